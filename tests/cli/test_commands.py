"""The command line as a user meets it: what it prints where, and how it exits."""

import csv
import json
import re
import subprocess
import sys

import pytest
import yaml
from jsonschema import Draft202012Validator

from notchwork.catalog.table_builder import kind_of
from notchwork.language.validation import bundled_schema, explain_schema_errors
from support import FICTIONAL, ROOT, copy_fictional, edit, run_cli

HILLSIDE = FICTIONAL / "rules/orchard/1/examples/hillside.yaml"


def cli(*arguments, status=0, workspace=FICTIONAL):
    done = run_cli(*arguments, "--workspace", workspace)
    assert done.returncode == status, done.stderr
    assert "Traceback" not in done.stderr
    assert "internal error" not in done.stderr
    return done


def test_rate_prints_a_scorecard_and_explains_it():
    printed = cli("rate", HILLSIDE, "--explain").stdout
    assert re.search(r"Debt +48% +30% < x <= 50% +2 +50%", printed)
    assert "\nGrade: B\n" in printed
    assert re.search(r"orchard@1\n.*\nsha256:[0-9a-f]{64}\n", printed)
    assert "debt(debt_ratio)\n      debt: 48% in 30% < x <= 50% -> 2  [Table 1; published]" in printed


def test_rate_as_json_with_only_and_set():
    result = json.loads(
        cli("rate", HILLSIDE, "--json", "--only", "debt_ratio,loans.grade", "--set", "land_value=4m").stdout
    )
    assert {
        "methodology",
        "version",
        "digest",
        "outputs",
        "assumptions",
        "overrides",
        "flags",
        "trace",
    } <= result.keys()
    assert result["outputs"] == {
        "debt_ratio": 0.24,
        "loans": [{"name": "Bank", "grade": "A"}, {"name": "Family", "grade": "A"}],
    }


def test_rate_exports_a_collection(tmp_path):
    cli("rate", HILLSIDE, "--export", f"loans={tmp_path / 'loans.csv'}")
    rows = list(csv.DictReader((tmp_path / "loans.csv").read_text().splitlines()))
    assert [(row["name"], float(row["recovery"])) for row in rows] == [
        ("Bank", 1),
        ("Family", pytest.approx(200 / 360)),
    ]


def test_a_failed_expectation_is_a_finding_and_bad_input_is_unusable(tmp_path):
    case = tmp_path / "case.yaml"
    case.write_text(HILLSIDE.read_text().replace("rating: B", "rating: A"))
    assert "case.yaml:11: expect: rating is B, and the case expects A" in cli("rate", case, status=1).stderr
    for arguments in (
        ["rate", tmp_path / "lost.yaml"],
        ["rate", case, "--set", "soil"],
        ["rate", case, "--only", "scor"],
        ["rate"],
    ):
        done = cli(*arguments, status=2)
        assert (done.stdout, bool(done.stderr)) == ("", True)
    assert "would replace" in cli("rate", case, "--record", case, status=2).stderr


def test_a_users_text_is_printed_as_text(tmp_path):
    (tmp_path / "case.json").write_text(json.dumps(yaml.safe_load(HILLSIDE.read_text()) | {"name": "[/bold] \x1b[2J"}))
    assert cli("rate", tmp_path / "case.json").stdout.startswith("[/bold] \ufffd[2J")


def test_list_show_and_check(tmp_path):
    assert re.search(r"orchard@1 +published +from 2024-01-01", cli("list").stdout)
    assert re.search(
        r"30% < x <= 50% +2\n.*\nx > 80% +4 \[1\]\n\n\[1\] interpreted", cli("show", "orchard", "Table 1").stdout
    )
    assert "hillside" in run_cli("--workspace", FICTIONAL, "show", "orchard@1").stdout
    workspace = copy_fictional(tmp_path)
    assert cli("check", "orchard", workspace=workspace).stdout.endswith("clean\n")
    edit(workspace / "tables/orchard-tables/1/debt.yaml", "30% < x <= 50%", "30% < x <= 45%")
    printed = cli("check", "orchard", status=1, workspace=workspace).stdout
    assert (
        "debt.yaml:7: gap: no band covers 45% < x <= 50%\n  the band above ends at 45% (line 6); this one starts at 50%"
        in printed
    )


def test_a_filled_template_rates_and_fits_its_schema(tmp_path):
    text = cli("template", "orchard").stdout
    for name, value in {"land_value": "2m", "soil": "clay", "debt_ratio": "40%"}.items():
        text = text.replace(f"\n  {name}:\n", f"\n  {name}: {value}\n")
    (tmp_path / "case.yaml").write_text(text, encoding="utf-8")
    assert "Grade: B" in cli("rate", tmp_path / "case.yaml").stdout
    schema = Draft202012Validator(json.loads(cli("template", "orchard", "--schema").stdout))
    assert schema.is_valid(yaml.safe_load(text) | {"name": "A"})
    assert not schema.is_valid({"inputs": {"soil": "mud"}})


def test_batch_writes_every_row_and_exits_1_for_a_bad_one(tmp_path):
    (tmp_path / "book.csv").write_text("id,land_value,soil,debt_ratio\na,2m,sand,40%\nb,2m,mud,40%\n")
    done = cli("batch", tmp_path / "book.csv", "--using", "orchard", "-o", tmp_path / "out.csv", status=1)
    assert "Rated 1 of 2 cases with orchard@1" in done.stdout
    assert "The soil survey would replace this." in done.stdout
    assert "b: soil: 'mud'" in done.stderr
    assert (
        cli("batch", tmp_path / "book.csv", "--using", "orchard", status=1).stdout == (tmp_path / "out.csv").read_text()
    )


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a pseudo-terminal")
def test_batch_shows_progress_on_a_terminal(tmp_path):
    command = [
        sys.executable,
        "-m",
        "notchwork",
        "batch",
        "example:reic-book.csv",
        "--using",
        "ethifinance-reic",
        "-o",
        "o.csv",
    ]
    script = f"import os, pty; os.environ['TERM'] = 'xterm'; pty.spawn({command!r})"
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, check=True
    )
    assert b"100%" in done.stdout.partition(b"Rated 60 of 60")[0]


def test_diff_in_each_form_and_a_draft_marked_in_every_output(tmp_path):
    sides = ("ethifinance-reic@2024-11", "ethifinance-reic@illustrative")
    assert "45% < x <= 50%: 4 → 5" in cli("diff", *sides).stdout
    assert (
        "| material | table `capitalisation` |"
        in cli("diff", *sides, "--markdown", "--fail-on-material", status=1).stdout
    )
    assert json.loads(cli("diff", *sides, "--json").stdout)["after"]["status"] == "draft"
    assert "No changes" in cli("diff", sides[0], sides[0], "--fail-on-material").stdout
    for arguments in (
        ["rate", "example:reic-offices", "--using", sides[1], "--only", "rating", "--record", tmp_path / "record.json"],
        ["batch", "example:reic-book.csv", "--using", sides[1], "-o", tmp_path / "out.csv"],
        ["impact", *sides, "example:reic-book.csv"],
        ["show", sides[1], "leverage"],
        ["replay", tmp_path / "record.json"],
        ["audit", tmp_path],
    ):
        assert "DRAFT" in cli(*arguments).stdout
    assert ",draft," in (tmp_path / "out.csv").read_text()
    edit(tmp_path / "record.json", '"rating": "A"', '"rating": "AA"')
    assert "is damaged" in cli("replay", tmp_path / "record.json", status=1).stdout


def test_rating_a_scorecard_loads_no_heavy_library():
    script = "import runpy, sys\ntry: runpy.run_module('notchwork', run_name='__main__')\nfinally: print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", script, "rate", "example:reic-offices"], capture_output=True, text=True, check=True
    )
    assert "numpy" in done.stdout.split()
    assert not {"polars", "scipy", "matplotlib", "jinja2", "fastapi"} & set(done.stdout.split())


def test_an_editor_that_reads_yaml_its_own_way_finds_the_bundled_files_valid():
    """An editor sees numbers where our reader sees text, so the schemas must allow both."""
    for path in (
        *ROOT.glob("rules/*/*/*.yaml"),
        *ROOT.glob("tables/*/*/*.yaml"),
        *ROOT.glob("rules/*/*/examples/*.yaml"),
    ):
        text = path.read_text(encoding="utf-8")
        document = json.loads(json.dumps(yaml.safe_load(re.sub(r"\byes\b|\bno\b|\bon\b", "word", text)), default=str))
        by_folder = (
            "case" if path.parent.name == "examples" else kind_of(document) if "tables" in path.parts[-4] else "rules"
        )
        schema = path.stem if path.stem in ("methodology", "set") else by_folder
        assert schema == "case" or text.startswith(
            f"# yaml-language-server: $schema=../../../schemas/{schema}.schema.json"
        ), path
        assert list(explain_schema_errors(document, bundled_schema(schema))) == [], path


def test_a_name_in_a_wide_table_is_not_broken():
    done = run_cli("rate", "example:project-logistics-development", "--set", "paths=100", "--full")
    assert re.search(r"^higher( inflation +\d| +\d.*\ninflation$)", done.stdout, re.MULTILINE)
