"""Read the cells under one header as the values of one input."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import timedelta
from typing import Any

import numpy as np
import polars as pl

from notchwork.language.columns import MISSING, NA, PRESENT, Column, compact
from notchwork.language.dates import EPOCH, TIME_OF_DAY, date_readings, read_date
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError
from notchwork.language.rules import Input
from notchwork.language.types import NOT_APPLICABLE_WORDS, as_text, fold, is_not_applicable
from notchwork.sheets.attachments import Attachments
from notchwork.sheets.column_maps import ColumnMap
from notchwork.sheets.date_formats import read_formatted_date, refuse_a_month
from notchwork.sheets.equivalents import Equivalents
from notchwork.sheets.headers import Heading
from notchwork.sheets.number_columns import Errors, NumberReader, ParsedNumbers
from notchwork.sheets.number_formats import NumberFormat
from notchwork.sheets.sheet import AS_PERCENT, FORMATTED, STORED, Batch, Sheet, plain_text
from notchwork.sheets.values import NotApplicable, column_of_read, is_blank, read_value

Pending = Callable[[], tuple[Column, Errors]]
_SPREADSHEET_ERROR = r"^#(DIV/0!|N/A|NAME\?|NULL!|NUM!|REF!|VALUE!|NOT CALCULATED)$"
_WHOLE_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_TIMESTAMP = rf"(?i)^([0-9]{{1,4}}[-/.][0-9]{{1,2}}[-/.][0-9]{{1,4}}){TIME_OF_DAY.pattern}"
# A spreadsheet counts days from the end of 1899. These are the counts for 1970, and for 1954 and 2119.
_SERIAL_OF_EPOCH, _LIKELY_SERIALS = 25569, range(20_000, 80_000)


def as_text_cells(cells: pl.Series) -> pl.Series:
    """A typed column as the text of its cells, with whole numbers free of `.0`."""
    if cells.dtype == pl.String:
        return cells
    if isinstance(cells.dtype, pl.List):
        items = cells.cast(pl.List(pl.String)).list.join("; ")
        return STORED + items if cells.dtype.inner.is_numeric() else items
    if cells.dtype.is_nested() or cells.dtype in (pl.Object, pl.Binary, pl.Duration):
        return pl.Series([None if cell is None else str(cell) for cell in cells], dtype=pl.String)
    if cells.dtype.is_float():
        return STORED + cells.fill_nan(None).cast(pl.String).str.strip_suffix(".0")
    return STORED + cells.cast(pl.String) if cells.dtype.is_numeric() else cells.cast(pl.String)


def as_labels(cells: pl.Series) -> pl.Series:
    """Identifiers and names: trimmed text, with None for a blank."""
    text = as_text_cells(cells).str.strip_chars(f" \t\n\u00a0\u202f\u200b\ufeff{STORED}{AS_PERCENT}")
    if (text.str.len_bytes() != text.str.len_chars()).any():
        # The same name may be typed with a combining accent, or with a non-breaking space.
        text = text.str.normalize("NFC").str.replace_all("\u00a0", " ", literal=True)
        text = _as_padded(text) if text.str.contains(FORMATTED, literal=True).any() else text
    return text.set(text == "", None) if (text == "").any() else text


def without_blank_rows(batch: Batch) -> Batch:
    blank = np.ones(len(batch.lines), dtype=bool)
    for cells in batch.columns:
        is_number = cells.dtype.is_numeric()
        blank &= np.isnan(cells.cast(pl.Float64).to_numpy()) if is_number else as_labels(cells).is_null().to_numpy()
        if not blank.any():
            return batch
    blank[list(batch.faults)] = False
    return batch.without(blank)


def _as_padded(text: pl.Series) -> pl.Series:
    """A number that is shown as 0007 keeps its zeros. Of any other format, only the figure is kept."""
    figures, marks = text.str.split_exact(FORMATTED, 1).struct.unnest()
    widths = {mark: NumberFormat.of_mark(mark).width for mark in marks.drop_nulls().unique()}
    return figures.str.zfill(marks.replace_strict(widths, default=0, return_dtype=pl.UInt64))


def padded_figures(sheet: Sheet, at: int) -> dict[str, str]:
    """Each number of a column that is shown with leading zeros, and the figure that is stored for it."""
    columns = (as_text_cells(batch.columns[at]) for batch in sheet.batches())
    formatted = (cells.filter(cells.str.contains(FORMATTED, literal=True)).unique() for cells in columns)
    return {shown: plain_text(cell) for cells in formatted for cell, shown in zip(cells, as_labels(cells), strict=True)}


def _encoded(cells: pl.Series) -> tuple[pl.Series, Any]:
    """The different texts, and each row's index among them. An empty cell gets the index just past the end."""
    distinct = cells.drop_nulls().unique(maintain_order=True)
    codes = cells.cast(pl.Enum(distinct)).to_physical().cast(pl.Int32).fill_null(len(distinct))
    return distinct, codes.to_numpy()


def codes_of(heading: Heading, options: ColumnMap) -> dict[str, str | None]:
    """What each of the user's codes stands for, by its fold."""
    codes: dict[str, str | None] = {fold(code): None for code in options.blanks}
    return codes | {fold(code): None if value is None else as_text(value) for code, value in heading.codes.items()}


def recoded(cells: pl.Series, codes: Mapping[str, str | None]) -> pl.Series:
    if not codes:
        return cells
    cells = as_text_cells(cells)
    known = [cell for cell in cells.drop_nulls().unique() if fold(plain_text(cell)) in codes]
    return cells.replace(known, pl.Series([codes[fold(plain_text(cell))] for cell in known], dtype=pl.String))


class ColumnReader:
    """`read` surveys a batch and returns the rest of the work, so that every column is surveyed before any settles."""

    def __init__(
        self,
        rule: Input,
        heading: Heading,
        options: ColumnMap,
        dot_is_decimal: bool,
        file_marks: set[str],
        attachments: Attachments,
    ) -> None:
        if heading.date_format and rule.type.kind != "date":
            raise UnreadableError(f"only a date has a format, and {rule.name} is none")
        self.rule, self.heading, self.stated_order = rule, heading, options.dates
        self.suffix, self.codes = heading.suffix(rule.type), codes_of(heading, options)
        self.numbers = NumberReader(rule, self.suffix, options.decimal, dot_is_decimal, file_marks)
        self.equivalents = Equivalents(rule.type, attachments)
        self.date_orders: set[str] = set()
        # For a percentage: how each row of the latest batch was spelt.
        self.written_as: Array | None = None

    @property
    def date_order(self) -> str:
        return self.stated_order or (next(iter(self.date_orders)) if len(self.date_orders) == 1 else "")

    @property
    def convention(self) -> object:
        """It changes when later rows throw new light on how the earlier ones are written."""
        return self.numbers.convention if self.rule.type.kind == "number" else self.date_order

    def read(self, cells: pl.Series) -> Pending:
        cells = recoded(cells, self.codes)
        if self.rule.type.kind == "number":
            parsed = self.numbers.parse(cells if cells.dtype.is_numeric() else as_text_cells(cells))
            return lambda: self._settled_numbers(parsed)
        if self.rule.type.name == "text":
            return lambda: _free_text(as_labels(cells))
        cells = as_text_cells(cells)
        if self.rule.type.kind == "date" and not self.heading.date_format:
            # Each different cell is read apart, and timestamps would make them all different.
            cells = cells.str.replace(_TIMESTAMP, "${1}")
        distinct, codes = _encoded(cells)
        for cell in distinct if self.rule.type.kind == "date" else ():
            if len(readings := date_readings(cell)) == 1:
                self.date_orders.update(readings)
        return lambda: self._by_distinct_value(distinct.to_list(), codes)

    def _settled_numbers(self, parsed: ParsedNumbers) -> tuple[Column, Errors]:
        settled = self.numbers.settle(parsed)
        if self.rule.type.name == "percent":
            self.written_as = self.numbers.written_as(parsed)
        return settled

    def _by_distinct_value(self, distinct: list[str], codes: Any) -> tuple[Column, Errors]:
        values: list[Any] = [None] * (len(distinct) + 1)
        faults = {}
        for code, cell in enumerate(distinct):
            try:
                values[code] = self._one(cell)
            except UnreadableError as error:
                faults[code] = error.with_traceback(None)
        column = column_of_read(values, self.rule).take(codes)
        rows = np.flatnonzero(np.isin(codes, list(faults))).tolist() if faults else []
        return Column(column.data, compact(column.state), column.labels), {row: faults[codes[row]] for row in rows}

    def _one(self, cell: str) -> Any:
        text = plain_text(cell)
        if self.rule.type.kind != "date" or is_blank(text):
            return read_value(
                self.rule,
                self.equivalents.translate(text),
                self.suffix,
                "." if STORED in cell else self.numbers.stated_mark,
            )
        if is_not_applicable(text):
            return NotApplicable
        if self.heading.date_format and not _WHOLE_DATE.fullmatch(text):  # a workbook's own dates are whole already
            return read_formatted_date(text, self.heading.date_format)
        with suppress(ValueError, OverflowError):
            if cell.startswith(STORED) and int(float(text)) in _LIKELY_SERIALS:
                return EPOCH + timedelta(days=int(float(text)) - _SERIAL_OF_EPOCH)
        refuse_a_month(text)
        is_clear = len(set(date_readings(text).values())) == 1
        try:
            return read_date(text, self.stated_order if is_clear else self.date_order)
        except UnreadableError as error:
            if error.code != "ambiguous":
                raise
            hint = f"state the order with --dates or dates:, or {error.hint}"
            raise UnreadableError(error.message, hint, error.code) from None


def _free_text(cells: pl.Series) -> tuple[Column, Errors]:
    distinct, codes = _encoded(cells)
    is_error = np.append(distinct.str.contains(_SPREADSHEET_ERROR).to_numpy(), False)
    is_na = distinct.str.to_lowercase().is_in(NOT_APPLICABLE_WORDS).to_numpy()
    state = np.append(np.where(is_na, NA, PRESENT), MISSING).astype(np.int8)
    state[is_error] = MISSING
    labels = [*distinct.to_list(), ""]
    rows = np.flatnonzero(is_error[codes]).tolist()
    errors = {row: UnreadableError(f"the cell holds the error {labels[codes[row]]}") for row in rows}
    return Column(codes, compact(state[codes]), labels), errors
