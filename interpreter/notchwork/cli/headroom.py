"""The `headroom` command."""

from collections.abc import Sequence
from pathlib import Path

import click

from notchwork.api.cases import Request, rate_and_write
from notchwork.cli.application import (
    app,
    as_of_option,
    json_option,
    pairs,
    progress_bar,
    say_json,
    using_option,
    version_words,
    workspace_option,
)
from notchwork.cli.rating import settings_option


@app.command()
@click.argument("case")
@using_option()
@as_of_option
@settings_option
@click.option("--only", multiple=True, metavar="NAME,...", help="Search only these inputs.")
@click.option("--seconds", type=float, metavar="N", help="Stop after this long, in place of a count of trials.")
@json_option
@workspace_option
def headroom(
    case: str,
    using: str | None,
    as_of: str | None,
    settings: Sequence[str],
    only: Sequence[str],
    seconds: float | None,
    as_json: bool,
    workspace: Path | None,
) -> None:
    """Find the nearest value of each input that moves the rating up, and down."""
    from notchwork.api.headroom import headroom_of
    from notchwork.cli.result_view import print_warnings
    from notchwork.cli.terminal import Terminal
    from notchwork.reports.headroom_text import headroom_limits, headroom_notes, headroom_tables

    request = Request(settings=pairs(settings, "--set"))
    rated = rate_and_write(case, request, using=using, as_of=as_of, workspace=workspace)
    with progress_bar("Searching") as progress:
        found = headroom_of(rated, only, seconds, progress)
    if as_json:
        say_json(found.to_dict())
        return
    out = Terminal()
    out.line(found.name or rated.case.file or "Unnamed case", "bold")
    out.line(version_words(found))
    print_warnings(out, found.warnings)
    for limit in headroom_limits(found, rated.rulebook):
        out.line()
        out.line(limit)
    tables = headroom_tables(found)
    for table in tables:
        out.heading(f"{table.title}: {table.rating}")
        rows = [[row.label + " *" * row.is_key, row.now, *row.moves[0], *row.moves[1]] for row in table.movers]
        if rows:
            out.table(["Input", "Now", "Up if", "To", "Down if", "To"], rows)
        for note in table.notes:
            out.line(note)
    if any(row.is_key for table in tables for row in table.movers):
        out.line()
        out.line("* A key driver of the methodology.")
    for note in headroom_notes(found, rated.rulebook):
        out.line()
        out.line(note)
