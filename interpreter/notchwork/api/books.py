"""Rate a book, under one version or under two."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from notchwork.api.arguments import PathLike, as_date, as_names, as_path, is_html, located, report_path
from notchwork.catalog.catalog import Catalog
from notchwork.files.atomic import keep_apart, write_text
from notchwork.files.attachments import Source
from notchwork.files.batching import BookRequest, BookResult, rate_book
from notchwork.files.books import BookFiles, as_source, open_book
from notchwork.files.column_maps import ColumnMap, column_map_of, read_column_map
from notchwork.files.workers import PortableRules, Workers
from notchwork.files.writers import check_output_name, plain, write_table
from notchwork.governance.book_records import ResultsCopy, as_files, book_record
from notchwork.governance.comparing.diffing import open_side
from notchwork.governance.comparing.impact import Impact, open_for_impact, study_impact
from notchwork.governance.record_format import write_record
from notchwork.language.findings import NOWHERE, refusal

Columns = PathLike | Mapping[str, Any] | None


def _book_files(
    catalog: Catalog, book: Any, lists: Mapping[str, Any] | None, columns: Columns, **conventions: str | None
) -> BookFiles:
    if isinstance(columns, Mapping):
        column_map = column_map_of(columns)
    else:
        column_map = read_column_map(Source.at(Path(columns))) if columns else ColumnMap()
    joined = {name: as_source(given) for name, given in (lists or {}).items()}
    return BookFiles(as_source(located(catalog, book)), joined, column_map.with_conventions(conventions, NOWHERE))


def _map_path(columns: Columns) -> Path | None:
    return None if isinstance(columns, Mapping) else as_path(columns)


def batch(
    book: Any,
    *,
    using: str,
    output: PathLike | None = None,
    as_of: date | str | None = None,
    only: str | Sequence[str] | None = None,
    collections: Mapping[str, Any] | None = None,
    columns: Columns = None,
    sheet: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    regional: bool = False,
    strict: bool = False,
    record: PathLike | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[float], None] | None = None,
    workspace: PathLike | None = None,
) -> BookResult:
    """Rate a file, a folder of cases, a Polars or pandas frame, or a list of mappings.

    `collections` are files or frames to join on `id`; `columns` is a column map. With no `output`, the rows come
    back as a Polars frame in the result's `table`.
    """
    catalog, workers, path = Catalog.open(workspace), Workers(jobs, scheduler or ""), as_path(output)
    if as_of and "@" in using:
        raise refusal("version", f"{using} names a version, so a date cannot choose one", hint="drop one of the two")
    if path:
        check_output_name(path)
    rules = PortableRules(catalog, catalog.load(using, as_date(as_of)))
    files = _book_files(
        catalog, book, collections, columns, sheet=sheet, decimal=decimal, dates=dates, encoding=encoding
    )
    files = as_files(files) if record else files
    opened, request = open_book(files, [rules.rulebook]), BookRequest(as_names(only), strict, wants_usage=bool(record))
    keep_apart([path, as_path(record)], [*opened.paths(), _map_path(columns)])
    kept, copy = list[pl.DataFrame](), ResultsCopy()

    def sink(frames: Iterator[pl.DataFrame]) -> None:
        if path:
            write_table(path, frames, regional)
        else:
            kept[:] = list(frames)

    result, usages = rate_book(rules, opened, copy.around(sink) if record else sink, request, workers, progress)
    if record:
        write_record(Path(record), book_record(rules, files, opened, request, usages, copy.content.getvalue()))
    return result if path else replace(result, table=pl.concat(map(plain, kept)))


def impact(
    before: PathLike,
    after: PathLike,
    book: Any,
    *,
    using: str | None = None,
    output: PathLike | None = None,
    report: PathLike | None = None,
    collections: Mapping[str, Any] | None = None,
    columns: Columns = None,
    sheet: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    regional: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[float], None] | None = None,
    workspace: PathLike | None = None,
) -> Impact:
    """Rate a book under two versions, each `ID[@V]` or a folder, and find the changes that moved each rating.

    Two table sets are compared under the methodology that `using` names.
    """
    if is_html(output) and not report:
        output, report = None, output
    catalog, path, page = Catalog.open(workspace), as_path(output), report_path(report)
    if path:
        check_output_name(path)
    sides = [open_side(catalog, str(reference)) for reference in (before, after)]
    files = _book_files(
        catalog, book, collections, columns, sheet=sheet, decimal=decimal, dates=dates, encoding=encoding
    )
    opened = open_for_impact(sides[0], sides[1], files, using)
    keep_apart([path, page], [*opened.book.paths(), _map_path(columns)])
    study = study_impact(opened, Workers(jobs, scheduler or ""), progress)
    if path:
        write_table(path, [study.stamped_table()], regional)
    if page:
        from notchwork.reports.html.impact_report import impact_report

        write_text(page, impact_report(study, Path(book).name if isinstance(book, str | os.PathLike) else ""))
    return study
