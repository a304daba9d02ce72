"""The command `validate`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import notchwork
from notchwork.cli.application import (
    FINDINGS,
    app,
    json_option,
    pairs,
    progress_bar,
    report_option,
    say_json,
    tell_notices,
    using_option,
)
from notchwork.cli.books import reading_options

if TYPE_CHECKING:
    from notchwork.api.validating import Validation


@app.command()
@click.argument("file")
@using_option(required=True)
@click.option("--from", "start", metavar="DATE", help="The first cohort is the first 1 January from this date.")
@click.option("--to", "end", metavar="DATE", help="The last day that the history covers.")
@click.option("--horizon", default=1, metavar="YEARS", help="How long each cohort is followed. One year if left out.")
@click.option("--expected", metavar="FILE|SET", help="Expected default rates: a file, or a table set.")
@click.option("--against", metavar="ID[@V]", help="For a book or records: a second version, shown side by side.")
@click.option("--limits", type=Path, metavar="FILE", help="Your own alert limits, as YAML.")
@report_option
@json_option
@reading_options
def validate(file: str, as_json: bool, joined: Sequence[str], **options: Any) -> None:
    """Hold a methodology against defaults, or against assigned ratings.

    FILE is a history (id, date, rating), counts (year, rating, obligors, defaults), a book with a column assigned,
    or a folder of records. The exit status is 1 if a limit is breached, or a case cannot be rated.
    """
    with progress_bar("Validating") as progress:
        validation = notchwork.validate(file, collections=pairs(joined, "--with"), progress=progress, **options)
    if as_json:
        say_json(validation.to_dict())
    else:
        _print_validation(validation)
    tell_notices(validation.notices)
    if validation.alerts or not validation.is_complete:
        sys.exit(FINDINGS)


def _print_validation(validation: "Validation") -> None:
    from notchwork.cli.terminal import Terminal
    from notchwork.reports.validation.summary import summary_of

    terminal, summary = Terminal(), summary_of(validation)
    terminal.line(summary.title, "bold")
    terminal.line(summary.scope)
    for warning in validation.warnings:
        terminal.line(f"Warning: {warning}", "yellow")
    for section in summary.sections:
        terminal.heading(section.title)
        for block in section.blocks:
            if isinstance(block, str):
                terminal.line(block)
            elif not block.is_detail:
                terminal.line()
                terminal.table(block.headers, block.rows, right=block.figures, dense=len(block.headers) > 12)
    terminal.heading("Alerts")
    for alert in validation.alerts:
        terminal.line(alert.message, "red")
    terminal.line(summary.verdict)
