"""The commands that rate a book: `batch` and `impact`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

import notchwork
from notchwork.cli.application import (
    FINDINGS,
    AsOf,
    Json,
    Only,
    Report,
    Side,
    Strict,
    Workspace,
    app,
    pairs,
    say_json,
    tell,
)

Book = Annotated[str, typer.Argument(metavar="BOOK", help="A table with a row for each case, or a folder of cases.")]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="A .csv, .xlsx, .parquet or .jsonl file.")
]
Joined = Annotated[
    list[str] | None, typer.Option("--with", metavar="COLLECTION=FILE", help="Rows to join on id. Repeatable.")
]
Columns = Annotated[Path | None, typer.Option(metavar="FILE", help="A column map, for your own headers and codes.")]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The sheet that holds the cases.")]
Decimal = Annotated[str | None, typer.Option(metavar="MARK", help="The decimal mark of figures such as 1,234.")]
Dates = Annotated[str | None, typer.Option(metavar="dmy|mdy", help="The order of dates such as 01/02/2025.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="The code page of text that is not Unicode.")]
Regional = Annotated[bool, typer.Option("--regional", help="Write CSV with semicolons and decimal commas.")]
Jobs = Annotated[int, typer.Option(metavar="N", help="Share the work among N local processes.")]
Scheduler = Annotated[str | None, typer.Option(metavar="ADDRESS", help="Share the work on a Dask cluster.")]


@contextmanager
def _progress_bar() -> Iterator[Callable[[float], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Rating", total=1)
        yield lambda done: bar.update(task, completed=done)


@app.command()
def batch(
    book: Book,
    using: Annotated[str, typer.Option(metavar="ID[@V]", help="The methodology and version to use.")],
    output: Output = None,
    as_of: AsOf = None,
    only: Only = None,
    joined: Joined = None,
    columns: Columns = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    dates: Dates = None,
    encoding: Encoding = None,
    regional: Regional = False,
    strict: Strict = False,
    record: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a record that replays.")] = None,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    workspace: Workspace = None,
) -> None:
    """Rate a book. With no -o, the rows go to standard output as CSV."""
    from notchwork.cli.book_view import print_book_summary
    from notchwork.files.writers import write_csv

    with _progress_bar() as progress:
        result = notchwork.batch(
            book,
            using=using,
            output=output,
            as_of=as_of,
            only=only,
            collections=pairs(joined, "--with"),
            columns=columns,
            sheet=sheet,
            decimal=decimal,
            dates=dates,
            encoding=encoding,
            regional=regional,
            strict=strict,
            record=record,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
            workspace=workspace,
        )
    if result.table is not None:
        write_csv(sys.stdout.buffer, [result.table], regional)
    print_book_summary(result, stderr=output is None)
    for finding in (*result.notices, *result.strays):
        tell(str(finding))
    for case_id, error in result.first_errors:
        tell(f"{case_id}: {error}")
    if result.failed > len(result.first_errors):
        tell(f"and {result.failed - len(result.first_errors):,} more; each has its reason in the error column")
    if not result.is_complete:
        raise typer.Exit(FINDINGS)


@app.command()
def impact(
    before: Side,
    after: Side,
    book: Book,
    output: Output = None,
    report: Report = None,
    as_json: Json = False,
    joined: Joined = None,
    columns: Columns = None,
    sheet: Sheet = None,
    decimal: Decimal = None,
    dates: Dates = None,
    encoding: Encoding = None,
    regional: Regional = False,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    workspace: Workspace = None,
) -> None:
    """Rate a book under two versions, and name the changes that moved each rating."""
    from notchwork.cli.book_view import print_impact

    with _progress_bar() as progress:
        study = notchwork.impact(
            before,
            after,
            book,
            output=output,
            report=report,
            collections=pairs(joined, "--with"),
            columns=columns,
            sheet=sheet,
            decimal=decimal,
            dates=dates,
            encoding=encoding,
            regional=regional,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
            workspace=workspace,
        )
    if as_json:
        say_json(study.to_dict())
    else:
        print_impact(study)
    for finding in (*study.notices, *study.strays):
        tell(str(finding))
    if study.unrated.height or study.strays:
        raise typer.Exit(FINDINGS)
