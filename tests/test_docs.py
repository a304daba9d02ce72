"""The docs are true: their commands run as written, their links lead somewhere, and their lists are current."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import notchwork
from generated_docs import PAGES, regenerated
from notchwork.catalog.catalog import Catalog
from notchwork.cli import command_line
from support import ROOT, run_cli

EVERY_PAGE = [ROOT / "README.md", ROOT / "CHANGELOG.md", *PAGES]
# A fenced block, with the comment above it that says what it is: a file to write, or lines of the output.
BLOCK = re.compile(r"(?:<!-- (file: \S+|output) -->\n)?```(\w+)\n(.*?)```", re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize("page", [page for page in EVERY_PAGE if "```sh" in text_of(page)], ids=lambda page: page.stem)
def test_the_commands_run_as_written(page, tmp_path):
    script, expected = ["set -e"], []
    for mark, language, body in BLOCK.findall(text_of(page)):
        if mark.startswith("file"):
            script.append(f"mkdir -p $(dirname {mark[6:]}); cat > {mark[6:]} <<'END_OF_FILE'\n{body}END_OF_FILE")
        script += [body] if language == "sh" else []
        expected += body.splitlines() if mark == "output" else []
    environment = {key: value for key, value in os.environ.items() if not key.startswith("NOTCHWORK")}
    environment["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{environment['PATH']}"
    done = subprocess.run(
        ["bash", "-c", "\n".join(script)], cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    printed = " ".join(done.stdout.split())
    assert [line for line in expected if " ".join(line.split()) not in printed] == []


def test_the_readme_shows_what_make_run_prints():
    shown = re.search(r"<!-- make run -->\n```text\n(.*?)```", text_of(ROOT / "README.md"), re.DOTALL)[1]
    printed = [line.split() for line in run_cli("rate", "example:reic-statements").stdout.splitlines()]
    assert [line for line in shown.splitlines() if line.split() not in printed] == []


def test_the_api_page_runs_and_names_the_whole_api():
    text = text_of(ROOT / "docs/api.md")
    exec(BLOCK.search(text)[3], {})
    assert [name for name in notchwork.__all__ if f"`{name}" not in text and name != "Finding"] == []


def test_the_command_line_page_names_every_command_and_option():
    text = text_of(ROOT / "docs/command-line.md")
    commands = command_line().commands
    assert len(commands) > 12
    for command in commands:
        (row,) = re.findall(rf"(?m)^\| `{command}[ `].*", text)
        options = set(
            re.findall(r"(?m)^ +(?:-\w, )?(--[a-z-]+)", CliRunner().invoke(command_line(), [command, "--help"]).stdout)
        ) - {"--help"}
        assert [option for option in options if option not in row + text.partition("## Options")[2]] == []


@pytest.mark.parametrize("page", EVERY_PAGE, ids=lambda page: page.stem)
def test_links_lead_somewhere_and_generated_lists_are_current(page):
    text = text_of(page)
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in [
            re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"(?m)^#+ (.*)", text_of(linked))
        ]
    assert regenerated(text, Catalog.open()) == text, "run make docs"
