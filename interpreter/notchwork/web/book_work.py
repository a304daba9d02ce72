"""Rate an uploaded book, under one version or two. Nothing here opens a path that a request named."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import polars as pl

from notchwork.catalog.catalog import Catalog
from notchwork.files.attachments import Source
from notchwork.files.batching import BookRequest, BookResult, rate_book
from notchwork.files.book_templates import write_blank_book
from notchwork.files.books import BookFiles, open_book
from notchwork.files.column_maps import ColumnMap, read_column_map
from notchwork.files.workers import PortableRules, Workers
from notchwork.files.writers import plain, write_table
from notchwork.governance.comparing.impact import Impact, open_for_impact, study_impact
from notchwork.language.findings import NOWHERE
from notchwork.language.rulebook import Rulebook
from notchwork.web.workbench import side_named


def book_files(
    book: Source,
    lists: Mapping[str, Source],
    beside: Mapping[str, bytes],
    columns: Source | None,
    conventions: Mapping[str, str | None],
) -> BookFiles:
    column_map = read_column_map(columns) if columns else ColumnMap()
    return BookFiles(book, lists, column_map.with_conventions(conventions, NOWHERE), beside)


def rate_upload(
    catalog: Catalog, using: str, files: BookFiles, only: Sequence[str] = (), strict: bool = False
) -> tuple[BookResult, pl.DataFrame]:
    rules, kept = PortableRules(catalog, catalog.load(using)), list[pl.DataFrame]()

    def keep(frames: Iterator[pl.DataFrame]) -> None:
        kept[:] = list(frames)

    result, _ = rate_book(rules, open_book(files, [rules.rulebook]), keep, BookRequest(only, strict), Workers())
    return result, pl.concat(map(plain, kept))


def study_upload(catalog: Catalog, before: str, after: str, files: BookFiles) -> Impact:
    return study_impact(open_for_impact(side_named(catalog, before), side_named(catalog, after), files), Workers())


def table_file(table: pl.DataFrame, suffix: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"results{suffix}")
        write_table(path, [table])
        return path.read_bytes()


def blank_book_file(rulebook: Rulebook) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsx")
        write_blank_book(rulebook, path)
        return path.read_bytes()
