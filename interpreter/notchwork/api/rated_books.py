"""Go back to a book that has been rated: for one of its rows as a case, or for its record."""

import tempfile
from pathlib import Path

import polars as pl

from notchwork.api.books import BookFiles, batch_in
from notchwork.books.batching import Progress
from notchwork.books.opening import open_book
from notchwork.books.row_cases import RowCase, case_at
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, refusal

__all__ = ["RowCase", "case_in_book", "record_of_book"]


def _rules_changed(using: str) -> NotchworkError:
    message = f"the rules or tables of {using} have changed since this book was rated"
    return refusal("version", message, hint="rate the book again")


def case_in_book(catalog: Catalog, files: BookFiles, using: str, digest: str, number: int) -> RowCase:
    """`digest` is that of the version when the book was rated. `number` counts its rows from 1."""
    rulebook = catalog.load(using)
    if rulebook.identity.digest != digest:
        raise _rules_changed(using)
    return case_at(open_book(files, [rulebook]), rulebook, number)


def record_of_book(
    catalog: Catalog, files: BookFiles, using: str, shown: pl.DataFrame, progress: Progress | None = None
) -> bytes:
    """It rates the book again, and refuses unless the results are those that were `shown`."""
    with tempfile.TemporaryDirectory() as folder:
        record = Path(folder, "record.json")
        again = batch_in(catalog, files, using, record=record, progress=progress).table
        if again is None or not again.equals(shown):
            raise _rules_changed(using)
        return record.read_bytes()
