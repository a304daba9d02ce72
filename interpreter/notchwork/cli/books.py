"""The commands that rate a book: `batch` and `impact`."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import notchwork
from notchwork.cli.application import (
    FINDINGS,
    Command,
    app,
    as_of_option,
    fail_on_doubt_option,
    json_option,
    key_option,
    only_option,
    output_option,
    pairs,
    progress_bar,
    record_option,
    report_option,
    strict_option,
    tell,
    tell_notices,
    using_option,
    workspace_option,
)

with_option = click.option(
    "--with", "joined", multiple=True, metavar="COLLECTION=FILE", help="Rows to join on id. Repeatable."
)
columns_option = click.option(
    "--columns", type=Path, metavar="FILE", help="A column map, for your own headers and codes."
)
_READING_OPTIONS = [
    with_option,
    columns_option,
    click.option("--sheet", metavar="NAME", help="The sheet that holds the cases."),
    click.option("--decimal", metavar="MARK", help="The decimal mark of figures such as 1,234."),
    click.option("--dates", metavar="dmy|mdy", help="The order of dates such as 01/02/2025."),
    click.option("--encoding", metavar="NAME", help="The code page of text that is not Unicode."),
    click.option("--totals", metavar="refuse|skip", help="What to do with a row that totals others."),
    workspace_option,
]
_RUNNING_OPTIONS = [
    click.option("--regional", is_flag=True, help="Write CSV with semicolons and decimal commas."),
    click.option("--jobs", default=1, metavar="N", help="Share the work among N local processes."),
    click.option("--scheduler", metavar="ADDRESS", help="Share the work on a Dask cluster."),
]


def reading_options(command: Command) -> Command:
    for option in reversed(_READING_OPTIONS):
        command = option(command)
    return command


def _book_options(command: Command) -> Command:
    for option in reversed(_RUNNING_OPTIONS):
        command = option(command)
    return reading_options(command)


@app.command()
@click.argument("book")
@using_option(required=True)
@output_option("A .csv, .xlsx, .parquet or .jsonl file. Left out, CSV goes to standard output.")
@as_of_option
@only_option
@strict_option
@fail_on_doubt_option
@record_option
@key_option("An OpenSSH key, with which to sign the record.")
@_book_options
def batch(book: str, joined: Sequence[str], fail_on_doubt: bool, **options: Any) -> None:
    """Rate a book.

    BOOK is a table with a row for each case, or a folder of cases.
    """
    from notchwork.cli.book_view import print_book_summary
    from notchwork.sheets.writers import write_csv

    with progress_bar() as progress:
        result = notchwork.batch(book, collections=pairs(joined, "--with"), progress=progress, **options)
    if result.table is not None:
        write_csv(sys.stdout.buffer, [result.table], options["regional"])
    print_book_summary(result, stderr=result.table is not None)
    tell_notices([*result.strays, *result.notices])
    for case_id, error in result.first_errors:
        tell(f"{case_id}: {error}")
    if result.failed > len(result.first_errors):
        tell(f"and {result.failed - len(result.first_errors):,} more; each has its reason in the error column")
    if not result.is_complete or (fail_on_doubt and result.unanswered):
        sys.exit(FINDINGS)


@app.command()
@click.argument("before", metavar="ID@A")
@click.argument("after", metavar="ID@B")
@click.argument("book")
@click.option("--using", metavar="ID[@V]", help="The methodology, where the two versions are table sets.")
@click.option("--follow", multiple=True, metavar="NAME", help="A numeric output to follow beside the ratings.")
@output_option("A .csv, .xlsx, .parquet, .jsonl or .html file.")
@report_option
@json_option
@_book_options
def impact(before: str, after: str, book: str, as_json: bool, joined: Sequence[str], **options: Any) -> None:
    """Name the ratings that move between two versions, and the changes that moved each.

    BOOK is a table, a folder of cases, or a folder of records, whose live ratings are then studied.
    """
    from notchwork.cli.impact_view import print_impact, print_impact_json

    with progress_bar() as progress:
        study = notchwork.impact(before, after, book, collections=pairs(joined, "--with"), progress=progress, **options)
    if as_json:
        print_impact_json(study)
    else:
        print_impact(study)
    tell_notices([*study.strays, *study.notices])
    if not study.is_complete:
        sys.exit(FINDINGS)
