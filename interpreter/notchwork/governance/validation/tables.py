"""Read a plain table through the usual reader, and refuse it whole if any row is bad."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

from notchwork.books.batching import Progress
from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, listing, refusal
from notchwork.language.rules import Input
from notchwork.sheets.attachments import Source
from notchwork.sheets.column_maps import ColumnMap
from notchwork.sheets.frames import read_frame
from notchwork.sheets.opening import open_sheet
from notchwork.sheets.sheet import IsHeader, Sheet
from notchwork.sheets.sheet_rows import SheetRows, joined
from notchwork.sheets.table_reader import TableReader

_ROWS_NAMED = 50


def sheet_of(given: Any, is_header: IsHeader, options: ColumnMap) -> Sheet:
    """`given` is a file or a frame."""
    if isinstance(given, Source):
        return open_sheet(given, is_header, options.sheet, options.encoding)
    return read_frame(given)


@dataclass
class Table:
    """Rows as read. `faults` gathers the first finding on each bad row, and `bad` marks them all."""

    sheet: Sheet
    rows: SheetRows
    bad: Array
    faults: dict[int, list[Finding]] = field(default_factory=dict)

    def values(self, name: str) -> Array:
        return spread(self.rows.columns[name].data, self.rows.size)

    def labels(self, name: str) -> Sequence[str]:
        """For a column of text, what its values stand for."""
        return self.rows.columns[name].labels

    def line(self, row: int) -> str:
        return self.sheet.named(int(self.rows.lines[row]))

    def mark(self, rows: Array) -> list[int]:
        """Mark rows as bad. It returns the first few that were not, which are worth a finding."""
        fresh = np.sort(rows[~self.bad[rows]])
        self.bad[fresh] = True
        return list(fresh[:_ROWS_NAMED].tolist())

    def explain(self, row: int, code: str, message: str, hint: str = "") -> None:
        self.faults[row] = [Finding(code, message, self.sheet.place(int(self.rows.lines[row])), hint)]

    def repeats(self, keys: Array) -> Iterator[tuple[int, int]]:
        """Mark each sound row that has the key of an earlier one, and give it with that earlier row."""
        sound = np.flatnonzero(~self.bad)
        if pl.Series(keys[sound]).n_unique() == len(sound):
            return
        _, firsts, groups = np.unique(keys[sound], return_index=True, return_inverse=True)
        earliest = np.arange(len(keys))
        earliest[sound] = sound[firsts[groups]]
        for row in self.mark(np.flatnonzero(earliest != np.arange(len(keys)))):
            yield row, int(earliest[row])

    def refuse_bad_rows(self) -> None:
        """A statistic of the other rows would look right, and be wrong."""
        named = sorted(self.faults)[:_ROWS_NAMED]
        findings = [finding for row in named for finding in self.faults[row]]
        if more := int(self.bad.sum()) - len(named):
            findings.append(Finding("row", f"{more:,} more rows are refused", self.sheet.place()))
        if findings:
            raise NotchworkError(*findings)


def read_table(
    sheet: Sheet, fields: Mapping[str, Input], options: ColumnMap, progress: Progress | None = None
) -> Table:
    """Every field must have a column, and a value in every row."""
    reader = TableReader(fields, options)
    reader.attach(sheet)
    if lacking := [name for name in fields if name not in reader.readers]:
        hint = f"the columns needed are {listing(fields)}; rename yours, or give a column map"
        raise refusal("headers", f"no column gives {listing(lacking, 'or')}", sheet.place(sheet.header_line), hint)
    rows = reader.consume(lambda parts: joined(_reported(parts, progress)))
    if not rows.size:
        raise refusal("file", "there are no rows under the headers", sheet.place())
    table = Table(sheet, rows, np.zeros(rows.size, dtype=bool))
    for row in table.mark(np.array(list(rows.errors), dtype=np.intp)):
        table.faults[row] = rows.errors[row]
    for name, column in rows.columns.items():
        for row in table.mark(np.flatnonzero(~spread(column.present, rows.size))):
            table.explain(row, "missing", f"{name} has no value", "fill it in, or remove the row")
    return table


def _reported(parts: Iterable[SheetRows], progress: Progress | None) -> Iterator[SheetRows]:
    for part in parts:
        yield part
        if progress:
            progress(part.done)
