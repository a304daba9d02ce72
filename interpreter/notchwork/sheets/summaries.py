"""What a reader makes of a sheet, column by column, for a person to check before anything is rated."""

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
import polars as pl

from notchwork.language.columns import spread
from notchwork.language.dates import from_day_number
from notchwork.language.findings import Finding, NotchworkError, quoted
from notchwork.language.types import KINDS, PERCENT
from notchwork.sheets.column_maps import IGNORE
from notchwork.sheets.column_readers import as_labels
from notchwork.sheets.sheet import Sheet
from notchwork.sheets.sheet_rows import SheetRows
from notchwork.sheets.table_reader import TableReader

_PROBLEMS_KEPT = 20
_EXAMPLES = 3


@dataclass
class ColumnSummary:
    """`header` is None for a constant. `count` and `blanks` add up to the rows; an unreadable cell is a blank.

    `unit` is the one that figures with none are read in. The minimum, maximum and sum are of the values as read.
    """

    header: str | None
    input: str
    unit: str = ""
    count: int = 0
    blanks: int = 0
    minimum: Any = None
    maximum: Any = None
    sum: float | None = None
    type: str = "text"

    def add(self, rows: SheetRows) -> None:
        column = rows.columns.get(self.input)
        present = spread(column.present, rows.size) if column else rows.texts[self.input].is_not_null().to_numpy()
        self.count += int(present.sum())
        self.blanks += int((~present).sum())
        kind = KINDS[self.type]
        if column is None or kind not in ("number", "date") or not present.any():
            return
        values = spread(column.data, rows.size)[present]
        as_value = from_day_number if kind == "date" else float
        least, greatest = as_value(float(values.min())), as_value(float(values.max()))
        self.minimum = least if self.minimum is None else min(self.minimum, least)
        self.maximum = greatest if self.maximum is None else max(self.maximum, greatest)
        if kind == "number":
            self.sum = (self.sum or 0) + math.fsum(values)


@dataclass
class UnreadColumn:
    header: str
    reason: str
    examples: list[str] = field(default_factory=list)


@dataclass
class TableSummary:
    """`name` is a collection's, or `cases`. If `turned`, the headers run down a column, and rows are its columns.

    `problems` would refuse the file or a row of it; the first few are kept, and `rows_refused` counts the rows.
    """

    name: str
    file: str
    sheet: str = ""
    header_row: int | None = None
    turned: bool = False
    has_layout: bool = False
    rows: int = 0
    rows_refused: int = 0
    columns: list[ColumnSummary] = field(default_factory=list)
    columns_left_out: list[UnreadColumn] = field(default_factory=list)
    rows_left_out: dict[str, list[int]] = field(default_factory=dict)
    inputs_not_given: list[str] = field(default_factory=list)
    notices: list[Finding] = field(default_factory=list)
    problems: list[Finding] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {
            "columns": list(map(asdict, self.columns)),
            "columns_left_out": list(map(asdict, self.columns_left_out)),
            "notices": [finding.to_dict() for finding in self.notices],
            "problems": [finding.to_dict() for finding in self.problems],
        }


def shown_in_full(value: Any, type_name: str) -> str:
    """In full, since a sum is there to be compared with another."""
    if not isinstance(value, float):
        return str(value or "")
    if type_name == "percent":
        return PERCENT.show(value)
    return f"{value:.15g}" if type_name == "integer" else f"{round(value, 6):,.15g}"


def summary_of(name: str, reader: TableReader, sheet: Sheet) -> TableSummary:
    """What would refuse the sheet becomes a problem, and as much of it is read as can be."""
    table = TableSummary(name, sheet.file, sheet.tab, sheet.header_line, sheet.line_is == "column")
    table.has_layout = sheet.unread is not None
    table.problems = reader.match(sheet)

    def gather(batches: Iterator[SheetRows]) -> None:
        # The reader starts again if late rows change how early ones read.
        table.columns, table.rows, table.rows_refused = list(_columns_read(reader)), 0, 0
        faults.clear()
        lines.clear()
        for rows in batches:
            table.rows += rows.size
            table.rows_refused += len(rows.errors)
            faults.extend(found for row in sorted(rows.errors)[:_PROBLEMS_KEPT] for found in rows.errors[row])
            lines.append(rows.lines)
            for column in table.columns:
                column.add(rows)

    faults: list[Finding] = []
    lines: list[Any] = []
    try:
        reader.consume(gather)
        table.columns_left_out = list(_columns_left_out(reader))
    except NotchworkError as error:
        faults[:0] = error.findings
    for column in table.columns:
        if column.input in reader.readers and reader.readers[column.input].numbers.reading == "fractions":
            column.unit = "fraction"
    _note_unsettled_percentages(reader)
    if table.has_layout:  # a layout gives every column that it knows, whether the file has it or not
        table.columns = [column for column in table.columns if column.count]
    given = {column.input for column in table.columns}
    table.rows_left_out = _rows_left_out(reader, np.concatenate([np.zeros(0, dtype=int), *lines]))
    table.inputs_not_given = [each for each in reader.fields if each not in given and ":" not in each]
    table.problems += faults[:_PROBLEMS_KEPT]
    table.notices = sheet.notices
    return table


def _note_unsettled_percentages(reader: TableReader) -> None:
    """A rating doubts each such row, and nothing is rated here."""
    for name, column in reader.readers.items():
        if name in reader.positions and (column.numbers.reading == "unsettled" or name in reader.sheet.unsettled):
            header = quoted(reader.sheet.headers[reader.positions[name]])
            message = f"the plain figures under {header} may be fractions; they are read as points, so 0.5 is 0.5%"
            hint = "state the unit, fraction or %, in a column map; until then a rating doubts each row"
            reader.sheet.notice("fractions", message, hint)


def _columns_read(reader: TableReader) -> Iterator[ColumnSummary]:
    for name, at in reader.positions.items():
        if column := reader.readers.get(name):
            unit = column.heading.unit or column.rule.type.unit
            yield ColumnSummary(reader.sheet.headers[at], name, unit, type=column.rule.type.name)
        elif name in reader.texts:
            yield ColumnSummary(reader.sheet.headers[at], name)
    for name in (name for name in reader.readers if name not in reader.positions):
        yield ColumnSummary(None, name, reader.fields[name].type.unit, type=reader.fields[name].type.name)


def _columns_left_out(reader: TableReader) -> Iterator[UnreadColumn]:
    sheet = reader.sheet
    first = next(sheet.batches(), None)
    for at, header in enumerate(sheet.headers):
        names = [heading.name for heading in reader.matcher.headings(header)]
        if any(reader.positions.get(name) == at and (name in reader.readers or name in reader.texts) for name in names):
            continue
        cells = as_labels(first.columns[at] if first else pl.Series([], dtype=pl.String))
        cells = cells.drop_nulls().unique(maintain_order=True)
        reason = "ignored" if IGNORE in names else "refused" if names else "unknown" if header.strip() else "no header"
        if header.strip() or len(cells):
            yield UnreadColumn(header, reason, list(cells[:_EXAMPLES]))
    yield from (UnreadColumn(header, "not in the layout") for header in sheet.unread or ())


def _rows_left_out(reader: TableReader, read: Any) -> dict[str, list[int]]:
    """By the reason. A layout says in its notices why it passes over rows."""
    sheet = reader.sheet
    totals = reader.total_lines if reader.options.totals == "skip" else []
    first = (sheet.header_line or 0) + 1
    between = np.setdiff1d(
        np.arange(first, read.max(initial=0)), np.append(read, [*totals, *reader.remark_lines])
    ).tolist()
    found = {
        "above the headers": list(range(1, first - 1)),
        "totals": totals,
        "headings or notes": reader.remark_lines,
        "blank" if sheet.unread is None else "blank, merged or not in the pool": between,
    }
    return {reason: lines for reason, lines in found.items() if lines}
