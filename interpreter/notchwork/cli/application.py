"""What the commands share: the application, common options, and the two output streams."""

import json
import re
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from notchwork.engine.result import as_json
from notchwork.language.findings import refusal

FINDINGS, UNUSABLE = 1, 2

app = typer.Typer(
    help="Rate cases against versioned credit rating methodologies. Results are not credit ratings.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

Workspace = Annotated[
    Path | None,
    typer.Option(
        "--workspace", metavar="DIR", help="A folder with its own rules/ and tables/. Or set NOTCHWORK_WORKSPACE."
    ),
]
Version = Annotated[str, typer.Argument(metavar="ID[@V]", help="A methodology, with a version or for its latest.")]
Side = Annotated[str, typer.Argument(metavar="ID@V", help="A version, or its folder.")]
Using = Annotated[str | None, typer.Option(metavar="ID[@V]", help="The methodology and version to use.")]
AsOf = Annotated[str | None, typer.Option(metavar="DATE", help="Use the version in force on this date.")]
Only = Annotated[list[str] | None, typer.Option(metavar="NAME,...", help="Evaluate only these inputs or steps.")]
Strict = Annotated[bool, typer.Option("--strict", help="Refuse a result that rests on an assumed item.")]
Report = Annotated[Path | None, typer.Option("--report", metavar="FILE", help="Write a self-contained HTML report.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _print_version(wanted: bool) -> None:
    if wanted:
        from notchwork.language.release import VERSION

        say(f"notchwork {VERSION}")
        raise typer.Exit


@app.callback()
def before_any_command(
    context: typer.Context,
    workspace: Workspace = None,
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    # --workspace may stand before the command as well as after it.
    context.default_map = {context.invoked_subcommand or "": {"workspace": workspace}}


def pairs(written: list[str] | None, option: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, equals, value in (each.partition("=") for each in written or ()):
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
