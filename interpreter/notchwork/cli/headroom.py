"""The `headroom` command."""

from typing import Annotated

import typer

from notchwork.api.arguments import as_names
from notchwork.api.cases import rate_and_write
from notchwork.catalog.catalog import Catalog
from notchwork.cli.application import AsOf, Json, Using, Workspace, app, pairs, say_json, version_words
from notchwork.cli.rating import Case, Settings
from notchwork.files.rating import Request


@app.command()
def headroom(
    case: Case,
    using: Using = None,
    as_of: AsOf = None,
    settings: Settings = None,
    only: Annotated[list[str] | None, typer.Option(metavar="NAME,...", help="Search only these inputs.")] = None,
    seconds: Annotated[
        float | None, typer.Option(metavar="N", help="Stop searching after this long; 30 by default.")
    ] = None,
    as_json: Json = False,
    workspace: Workspace = None,
) -> None:
    """Find the nearest value of each input that moves the rating up, and down."""
    from notchwork.cli.terminal import Terminal
    from notchwork.engine.headroom.search import find_headroom
    from notchwork.reports.headroom_text import headroom_notes, headroom_tables

    rated = rate_and_write(Catalog.open(workspace), case, using, as_of, Request(settings=pairs(settings, "--set")))
    found = find_headroom(rated.outcome, rated.result.name, as_names(only), seconds)
    if as_json:
        say_json(found.to_dict())
        return
    out = Terminal()
    out.line(found.name or rated.case.file or "Unnamed case", "bold")
    out.line(version_words(found))
    for table in headroom_tables(found):
        out.heading(f"{table.title}: {table.rating}")
        rows = [[row.label, row.now, *row.moves[0], *row.moves[1]] for row in table.movers]
        if rows:
            out.table(["Input", "Now", "Up if", "To", "Down if", "To"], rows)
        for note in table.notes:
            out.line(note)
    for note in headroom_notes(found, rated.rulebook):
        out.line()
        out.line(note)
