"""Rate a book."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from notchwork.api.arguments import PathLike, as_date, as_names, as_path, located
from notchwork.api.rule_warnings import rule_warnings
from notchwork.books.batching import BookRequest, BookResult, Progress, rate_book
from notchwork.books.opening import BookFiles, as_source, open_book
from notchwork.books.workers import PortableRules, Workers
from notchwork.cases.rating import selection_of
from notchwork.catalog.catalog import Catalog
from notchwork.governance.approvals.in_use import Vetting
from notchwork.governance.book_records import ResultsCopy, as_files, book_record
from notchwork.governance.record_files import RecordFile
from notchwork.governance.record_format import record_text
from notchwork.language.findings import NOWHERE, Finding, refusal
from notchwork.language.release import VERSION
from notchwork.register.entries import Register, own_versions
from notchwork.register.readers import readers_of_table
from notchwork.sheets.atomic import keep_apart
from notchwork.sheets.attachments import Source
from notchwork.sheets.column_maps import ColumnMap, column_map_of, read_column_map
from notchwork.sheets.writers import check_output_name, plain, write_table

__all__ = [
    "BookFiles",
    "BookRequest",
    "BookResult",
    "batch",
    "batch_in",
    "book_files",
]

Columns = PathLike | Mapping[str, Any] | None


def book_files(
    book: Any,
    lists: Mapping[str, Any] | None,
    columns: Columns | Source,
    conventions: Mapping[str, str | None],
    beside: Mapping[str, bytes] | None = None,
) -> BookFiles:
    """A book with its lists and its column map. Each is a path, an upload or a frame."""
    map_path = None
    if isinstance(columns, Mapping):
        column_map = column_map_of(columns)
    elif columns:
        source = columns if isinstance(columns, Source) else Source.at(Path(columns))
        column_map, map_path = read_column_map(source), source.path
    else:
        column_map = ColumnMap()
    joined = {name: as_source(given) for name, given in (lists or {}).items()}
    column_map = column_map.with_conventions(conventions, NOWHERE)
    return BookFiles(as_source(book), joined, column_map, beside or {}, map_path)


def batch_in(
    catalog: Catalog,
    files: BookFiles,
    using: str,
    request: BookRequest | None = None,
    *,
    as_of: date | None = None,
    output: Path | None = None,
    regional: bool = False,
    record: Path | None = None,
    key: Path | None = None,
    workers: Workers | None = None,
    progress: Progress | None = None,
) -> BookResult:
    """Choose the version and rate the book. Every caller comes here, whether the book is a file or an upload."""
    if as_of and "@" in using:
        raise refusal("version", f"{using} names a version, so a date cannot choose one", hint="drop one of the two")
    if output:
        check_output_name(output)
    rules, register = PortableRules(catalog, catalog.load(using, as_of)), Register(catalog.workspace)
    record_file, vetting = RecordFile(record, key), Vetting(catalog, str(rules.rulebook.identity))
    selection = selection_of(rules.rulebook, using, as_of)
    request = replace(request or BookRequest(), wants_usage=bool(record), selection=selection)
    files = as_files(files) if record else files
    book = open_book(files, [rules.rulebook])
    keep_apart([output, *record_file.paths], [*book.paths(), files.map_path, key])
    request = _with_corrections(request, rules, files, register)
    kept: list[pl.DataFrame] = []
    written: list[Finding] = []
    copy = ResultsCopy()

    def sink(frames: Iterator[pl.DataFrame]) -> None:
        if output:
            written[:] = write_table(output, frames, regional)
        else:
            kept[:] = list(frames)

    whole_sink = copy.around(sink) if record else sink
    result, usages = rate_book(rules, book, whole_sink, request, workers or Workers(), progress, vetting.add_sets)
    if record:
        content = book_record(rules, files, book, request, usages, copy.content.getvalue())
        record_file.write(record_text(content | vetting.for_a_record()))
    result = replace(result, approved_by=vetting.approved_by, sets_approved_by=vetting.sets_approved_by)
    result = replace(result, warnings=[*result.warnings, *vetting.warnings])
    result = replace(result, warnings=[*result.warnings, *register.warnings, *rule_warnings(catalog, rules.rulebook)])
    result = replace(result, notices=[*result.notices, *written])
    return result if output else replace(result, table=pl.concat(map(plain, kept)))


def _with_corrections(request: BookRequest, rules: PortableRules, files: BookFiles, register: Register) -> BookRequest:
    """Those that some case of the book may draw on. A case may choose any set for a slot."""
    rulebook = rules.rulebook
    versions = own_versions(rulebook)
    if any(rule.slot for rule in rulebook.inputs().values()):
        versions += [str(edition) for edition in rules.catalog.editions if edition.kind == "tables"]
    corrections = register.applying_to(versions, VERSION)
    if any(correction.concerned("readers") for correction in corrections):
        request = replace(request, readers=readers_of_table(rulebook, files.main, files.lists))
    return replace(request, corrections=corrections)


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
    totals: str | None = None,
    regional: bool = False,
    strict: bool = False,
    record: PathLike | None = None,
    key: PathLike | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    progress: Callable[[float], None] | None = None,
    workspace: PathLike | None = None,
) -> BookResult:
    """Rate many cases. One that fails has its reason in the `error` column, and raises nothing.

    Args:
        book: A file, a folder of cases, `example:NAME`, a Polars or pandas frame, or a list of mappings.
        using: `ID` or `ID@V`. `as_of`, `only`, `strict`, `record`, `key` and `workspace` are as for `rate`.
        output: A CSV, xlsx, Parquet or JSON Lines file for the rows of results.
        collections: For each list, such as `tenants`, a file or frame to join on `id`.
        columns: A column map, as a path or a mapping.
        sheet: The sheet that holds the cases. `decimal`, `dates` and `encoding` settle what a file leaves open.
        totals: `skip` leaves out a row that totals others. Left out, such a row is refused.
        regional: Write CSV with semicolons and decimal commas.
        jobs: Share the work among this many processes. `scheduler` is the address of a Dask cluster instead.
        progress: Called with the share of the book that is done.

    Returns:
        Counts of the ratings, flags and stand-ins. With no `output`, `table` holds the rows as a Polars frame.

    >>> import notchwork
    >>> rows = [{"id": "a", "debt_to_gav": 0.45}, {"id": "b", "debt_to_gav": "52%"}]
    >>> book = notchwork.batch(rows, using="ethifinance-reic", only="capitalisation_score")
    >>> book.table["capitalisation_score"].to_list()
    [4.0, 5.0]
    """
    catalog = Catalog.open(workspace)
    conventions = {"sheet": sheet, "decimal": decimal, "dates": dates, "encoding": encoding, "totals": totals}
    return batch_in(
        catalog,
        book_files(located(catalog, book, using, as_of), collections, columns, conventions),
        using,
        BookRequest(as_names(only), strict),
        as_of=as_date(as_of),
        output=as_path(output),
        regional=regional,
        record=as_path(record),
        key=as_path(key),
        workers=Workers(jobs, scheduler or ""),
        progress=progress,
    )
