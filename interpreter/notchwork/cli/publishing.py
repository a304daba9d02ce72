"""The commands that change a workspace: `draft`, `publish`, `withdraw` and the exchange of tables."""

from pathlib import Path
from typing import Annotated

import typer

import notchwork
from notchwork.cli.application import FINDINGS, Version, Workspace, app, say, tell

Named = Annotated[str, typer.Argument(metavar="ID@V", help="A methodology or table set in the workspace.")]
TableName = Annotated[str, typer.Argument(metavar="TABLE", help="The table's name.")]


@app.command()
def draft(
    version: Version,
    new: Annotated[
        str, typer.Option("--as", metavar="NEW", help="The draft's version; or NAME@VERSION, to start another.")
    ],
    workspace: Workspace = None,
) -> None:
    """Copy a version and its table sets into the workspace, to be edited."""
    folders = notchwork.draft(version, new, workspace=workspace)
    say(f"Drafted {folders[0].parent.name}@{folders[0].name}. Edit the files in:")
    for folder in folders:
        say(f"  {folder}")


@app.command()
def publish(
    version: Named,
    effective: Annotated[str | None, typer.Option(metavar="DATE", help="The first day on which it applies.")] = None,
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="What changed, and why.")] = None,
    workspace: Workspace = None,
) -> None:
    """Check a draft, and seal it with its tables."""
    from notchwork.governance.publishing import NotCleanError

    try:
        digest = notchwork.publish(version, effective=effective, note=note, workspace=workspace)
    except NotCleanError as error:
        tell(str(error))
        raise typer.Exit(FINDINGS) from None
    say(f"Published and sealed {version}\n{digest}")


@app.command()
def withdraw(
    version: Named,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why it is withdrawn.")],
    on: Annotated[str | None, typer.Option(metavar="DATE", help="From when. Left out, from today.")] = None,
    workspace: Workspace = None,
) -> None:
    """Take a published version out of use. It can still be named, compared and replayed."""
    notchwork.withdraw(version, reason=reason, on=on, workspace=workspace)
    say(f"Withdrew {version}")


@app.command()
def export_table(
    version: Version,
    table: TableName,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The .xlsx file to write.")],
    workspace: Workspace = None,
) -> None:
    """Write a table to a workbook."""
    notchwork.export_table(version, table, output, workspace=workspace)
    say(f"Wrote {output}")


@app.command()
def import_table(
    version: Named,
    table: TableName,
    workbook: Annotated[Path, typer.Argument(metavar="WORKBOOK", help="Laid out as export-table writes it.")],
    basis: Annotated[
        str | None, typer.Option(metavar="WORD", help="published, interpreted or assumed, for every cell.")
    ] = None,
    source: Annotated[str | None, typer.Option(metavar="TEXT", help="Where the figures come from.")] = None,
    note: Annotated[str | None, typer.Option(metavar="TEXT", help="The table's note.")] = None,
    workspace: Workspace = None,
) -> None:
    """Replace a table of a draft with a workbook's."""
    file = notchwork.import_table(version, table, workbook, basis=basis, source=source, note=note, workspace=workspace)
    say(f"Wrote {file}")
