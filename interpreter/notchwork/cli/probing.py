"""The `probe` command."""

import sys
from collections.abc import Sequence
from pathlib import Path

import click

from notchwork.cli.application import FINDINGS, app, json_option, pairs, progress_bar, say_json, workspace_option
from notchwork.cli.books import columns_option, with_option


@app.command()
@click.argument("methodology", metavar="ID[@V]")
@click.argument("cases", required=False)
@with_option
@columns_option
@click.option("--effort", default=1.0, metavar="N", help="Multiply the budget of trials, rows and cases by N.")
@json_option
@workspace_option
def probe(
    methodology: str,
    cases: str | None,
    joined: Sequence[str],
    columns: Path | None,
    effort: float,
    as_json: bool,
    workspace: Path | None,
) -> None:
    """Find worse inputs that rate better, and slips that pass in silence."""
    from notchwork.api import probing
    from notchwork.cli.probe_view import print_probe

    with progress_bar("Probing") as progress:
        found = probing.probe(
            methodology,
            cases,
            collections=pairs(joined, "--with"),
            columns=columns,
            effort=effort,
            progress=progress,
            workspace=workspace,
        )
    if as_json:
        say_json(found.to_dict())
    else:
        print_probe(found)
    sys.exit(0 if found.is_clean else FINDINGS)
