"""The commands that change a workspace: `draft`, `publish`, `withdraw` and the exchange of tables."""

import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

import notchwork
from notchwork.cli.application import (
    FINDINGS,
    app,
    key_option,
    output_option,
    say,
    tell,
    workspace_option,
)


@contextmanager
def _warnings_told() -> Iterator[None]:
    from notchwork.api.publishing import VersionWarning

    with warnings.catch_warnings(record=True, action="always", category=VersionWarning) as caught:
        yield
    for warning in caught:
        tell(f"Warning: {warning.message}")


@app.command()
@click.argument("version", metavar="ID[@V]")
@click.option(
    "--as", "new", metavar="NEW", required=True, help="The draft's version; or NAME@VERSION, to start another."
)
@workspace_option
def draft(version: str, new: str, workspace: Path | None) -> None:
    """Copy a version and its table sets into the workspace, to be edited."""
    folders = notchwork.draft(version, new, workspace=workspace)
    say(f"Drafted {folders[0].parent.name}@{folders[0].name}. Edit the files in:")
    for folder in folders:
        say(f"  {folder}")


@app.command()
@click.argument("version", metavar="ID@V")
@click.option("--effective", metavar="DATE", help="The first day on which it applies.")
@click.option("--note", help="What changed, and why.")
@key_option("Under a policy: sign that you published it.")
@workspace_option
def publish(version: str, **options: Any) -> None:
    """Check a draft, and seal it with its tables."""
    from notchwork.api.publishing import NotCleanError

    try:
        with _warnings_told():
            digest = notchwork.publish(version, **options)
    except NotCleanError as error:
        tell(str(error))
        sys.exit(FINDINGS)
    say(f"Published and sealed {version}\n{digest}")


@app.command()
@click.argument("version", metavar="ID@V")
@click.option("--reason", help="Why it is withdrawn. Needed, unless an approved proposal states it.")
@click.option("--on", metavar="DATE", help="From when. Left out, from today.")
@key_option("Under a policy: sign that you withdrew it.")
@workspace_option
def withdraw(version: str, **options: Any) -> None:
    """Take a published version out of use. It can still be named, compared and replayed."""
    with _warnings_told():
        notchwork.withdraw(version, **options)
    say(f"Withdrew {version}" + (f" from {options['on']}" if options["on"] else ""))


@app.command("export-table")
@click.argument("version", metavar="ID[@V]")
@click.argument("table")
@output_option("The .xlsx file to write.", required=True)
@workspace_option
def export_table(version: str, table: str, output: Path, workspace: Path | None) -> None:
    """Write a table to a workbook."""
    notchwork.export_table(version, table, output, workspace=workspace)
    say(f"Wrote {output}")


@app.command("import-table")
@click.argument("version", metavar="ID@V")
@click.argument("table")
@click.argument("workbook", type=Path)
@click.option("--basis", metavar="WORD", help="published, interpreted or assumed, for every cell.")
@click.option("--source", help="Where the figures come from.")
@click.option("--note", help="The table's note.")
@workspace_option
def import_table(version: str, table: str, workbook: Path, **options: Any) -> None:
    """Replace a table of a draft with a workbook's, laid out as export-table writes it."""
    file = notchwork.import_table(version, table, workbook, **options)
    say(f"Wrote {file}")
