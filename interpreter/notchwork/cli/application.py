"""What the commands share: the application, common options, and the two output streams."""

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import click

from notchwork.engine.result import as_json
from notchwork.language.findings import Finding, refusal
from notchwork.language.release import VERSION

FINDINGS, UNUSABLE = 1, 2
Command = TypeVar("Command", bound=Callable[..., Any])
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_NOTICES_TOLD = 20

# Most options are named as the Python API names its keywords, and pass straight through to it.
workspace_option = click.option(
    "--workspace",
    type=Path,
    metavar="DIR",
    help="A folder with its own rules/, tables/ and corrections/. Or set NOTCHWORK_WORKSPACE.",
)
as_of_option = click.option("--as-of", metavar="DATE", help="Use the version in force on this date.")
only_option = click.option("--only", multiple=True, metavar="NAME,...", help="Evaluate only these inputs or steps.")
strict_option = click.option("--strict", is_flag=True, help="Refuse a rating that rests on an assumed item.")
fail_on_doubt_option = click.option("--fail-on-doubt", is_flag=True, help="Exit 1 on a doubt that is not answered.")
record_option = click.option("--record", type=Path, metavar="FILE", help="Write a record that replays.")
report_option = click.option("--report", type=Path, metavar="FILE", help="Write a self-contained HTML report.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def output_option(kinds: str, required: bool = False) -> Callable[[Command], Command]:
    return click.option("--output", "-o", type=Path, metavar="FILE", required=required, help=kinds)


def key_option(purpose: str, required: bool = False) -> Callable[[Command], Command]:
    return click.option("--key", type=Path, metavar="FILE", required=required, help=purpose)


def using_option(required: bool = False) -> Callable[[Command], Command]:
    return click.option("--using", metavar="ID[@V]", required=required, help="The methodology and version to use.")


@click.group(context_settings={"terminal_width": 110})
@workspace_option
@click.version_option(VERSION, message="notchwork %(version)s")
@click.pass_context
def app(context: click.Context, workspace: Path | None) -> None:
    """Rate cases against versioned credit rating methodologies. Results are not credit ratings."""
    # --workspace may stand before the command as well as after it.
    context.default_map = {context.invoked_subcommand or "": {"workspace": workspace}}


def pairs(written: Iterable[str], option: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, equals, value in (each.partition("=") for each in written):
        if not equals or name.strip() in found:
            raise refusal("usage", f"{option} {name}: write NAME=VALUE, once for each name")
        found[name.strip()] = value
    return found


def version_words(result: Any) -> str:
    """The version of any kind of result, marked unless it is a published one."""
    status = "" if result.status == "published" else f" ({result.status.upper()})"
    return f"{result.methodology}@{result.version}{status}"


def printable(text: str) -> str:
    """Text from a user's file cannot steer the terminal."""
    return _CONTROL_CHARACTERS.sub("\ufffd", text)


def say(text: str) -> None:
    print(printable(text))


def say_json(document: Any) -> None:
    print(json.dumps(as_json(document), indent=2, allow_nan=False))


def tell(text: str) -> None:
    print(printable(text), file=sys.stderr)


@contextmanager
def progress_bar(doing: str = "Rating") -> Iterator[Callable[[float], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(doing, total=1)
        yield lambda done: bar.update(task, completed=done)


def tell_notices(notices: Sequence[Finding]) -> None:
    for notice in notices[:_NOTICES_TOLD]:
        tell(str(notice))
    if len(notices) > _NOTICES_TOLD:
        tell(f"and {len(notices) - _NOTICES_TOLD:,} more notices; rate a case on its own to see its notices")
