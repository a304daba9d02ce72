"""Read a sheet as the inputs of cases, or of a collection's rows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np
import polars as pl

from notchwork.language.columns import Column
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, UnreadableError, listing, quoted, refusal
from notchwork.language.numbers import UNSETTLED
from notchwork.language.rules import Input
from notchwork.sheets.attachments import Attachments
from notchwork.sheets.cell_causes import with_cause
from notchwork.sheets.column_maps import IGNORE, ColumnMap
from notchwork.sheets.column_readers import ColumnReader, as_labels, without_blank_rows
from notchwork.sheets.control_totals import ControlTotals
from notchwork.sheets.currency_columns import foreign_rows, names_currencies
from notchwork.sheets.footnoted_names import footnoted_twins
from notchwork.sheets.header_matching import HeaderMatcher
from notchwork.sheets.headers import Heading
from notchwork.sheets.points import PointsEvidence
from notchwork.sheets.remark_rows import refuse_row_of_years, remarks_in
from notchwork.sheets.sheet import Batch, Sheet
from notchwork.sheets.sheet_rows import SheetRows
from notchwork.sheets.stray_units import is_scaling_unit, unit_in_remark, unit_in_title
from notchwork.sheets.total_verdicts import TO_KEEP
from notchwork.sheets.totals import TotalRows
from notchwork.sheets.values import read_value

Consumed = TypeVar("Consumed")
_SUSPECTS_NAMED = 8


class _ConventionChangedError(Exception):
    """Later rows showed that earlier ones were read under the wrong convention."""


class TableReader:
    """`texts` names the columns to keep as text. A collection has a `prefix`, as in `tenants.`, and the field `key`.

    `attachments` may hold a record's table of rating equivalents.
    """

    def __init__(
        self,
        fields: Mapping[str, Input],
        options: ColumnMap,
        texts: tuple[str, ...] = (),
        prefix: str = "",
        key: str = "id",
        attachments: Attachments | None = None,
    ) -> None:
        self.fields, self.options, self.texts, self.prefix, self.key = fields, options, texts, prefix, key
        self.attachments = attachments or Attachments()
        self.matcher = HeaderMatcher(fields, options, texts, prefix)
        self.is_header = self.matcher.is_header
        self.positions, self.readers = dict[str, int](), dict[str, ColumnReader]()
        self.constants: dict[str, str] = {}
        self.total_lines: list[int] = []
        self.remark_lines: list[int] = []

    def attach(self, sheet: Sheet) -> None:
        """Match the sheet's headers. What is wrong with them refuses the whole sheet."""
        if findings := self.match(sheet):
            raise NotchworkError(*findings)

    def match(self, sheet: Sheet) -> list[Finding]:
        """Match what can be matched, and return what is wrong with the rest."""
        self.sheet, self.positions, self.readers, self._file_marks = sheet, {}, {}, set[str]()
        place = sheet.place(sheet.header_line)
        findings = [finding for at in range(len(sheet.headers)) for finding in self._attach_column(at)]
        self._inputs = {
            sheet.headers[self.positions[name]]: (each.rule, each.heading) for name, each in self.readers.items()
        }
        self.constants = self.matcher.by_field(self.options.constants, place)
        findings += self._attach_constants()
        findings += self.matcher.faults(sheet, [*self.positions, *self.constants])
        findings += unit_in_title(sheet, self._inputs)
        self.controls = ControlTotals(
            self.options.rows, self.matcher.by_field(self.options.sums, place), self.fields, sheet.place()
        )
        self._amounts = [
            name for name in self.readers if name in self.positions and self.fields[name].type.name == "amount"
        ]
        self.totals = self._total_rows()
        self.unnamed = [at for at, header in enumerate(sheet.headers) if not header.strip()]
        if unknown := self.matcher.unknown(sheet):
            sheet.notice("unknown column", f"not used: {listing(map(quoted, unknown))}")
        self._currency_columns = [sheet.headers.index(header) for header in unknown if names_currencies(header)]
        return findings

    def _column_reader(self, heading: Heading) -> ColumnReader:
        rule, dot_is_decimal = self.fields[heading.name], self.sheet.dot_is_decimal
        return ColumnReader(rule, heading, self.options, dot_is_decimal, self._file_marks, self.attachments)

    def _attach_column(self, at: int) -> Iterator[Finding]:
        header, place = self.sheet.headers[at], self.sheet.place(self.sheet.header_line)
        for heading in self.matcher.headings(header):
            if heading.name == IGNORE:
                continue
            first = self.positions.setdefault(heading.name, at)
            if first != at:
                pair = f"{quoted(self.sheet.headers[first])} and {quoted(header)}"
                yield Finding("duplicate", f"the columns {pair} both give {heading.name}", place, "keep one of them")
            if heading.name not in self.fields:
                continue
            try:
                reader = self.readers[heading.name] = self._column_reader(heading)
            except UnreadableError as error:
                yield error.at(place, header)
                continue
            if reader.suffix == "%" and reader.rule.type.name == "percent" and not self.matcher.states_unit(header):
                reader.numbers.under_percent = PointsEvidence(reader.rule)

    def _attach_constants(self) -> Iterator[Finding]:
        place = self.sheet.place(self.sheet.header_line)
        for name, value in self.constants.items():
            if name in self.positions:
                message = f"{name} is a constant, and has the column {quoted(self.sheet.headers[self.positions[name]])}"
                yield Finding("duplicate", message, place, "drop the constant, or mark the column ignore")
                continue
            # It was written in YAML, so the conventions of the file do not apply to it.
            reader = ColumnReader(self.fields[name], Heading(name), ColumnMap(), True, set(), self.attachments)
            try:
                read_value(reader.rule, reader.equivalents.translate(value))
                self.readers[name] = reader
            except UnreadableError as error:
                yield error.at(self.sheet.place(), f"the constant {name}")

    def _total_rows(self) -> TotalRows:
        positions, is_list = self.positions, bool(self.prefix)
        read = {name: reader for name, reader in self.readers.items() if name in positions}
        first = [0] if self.sheet.headers else []
        names = [positions[name] for name in dict.fromkeys((self.key, "name")) if name in positions]
        texts = [positions[name] for name, reader in read.items() if reader.rule.type.name == "text"]
        case = positions.get("id") if is_list and "id" in self.texts else None
        # The rows of a book are not added up, so only its amounts can have a total.
        kinds = ("amount", "number", "percent", "integer", "multiple") if is_list else ("amount",)
        figures = [
            reader.heading for name, reader in read.items() if reader.rule.type.name in kinds and name != self.key
        ]
        attributes = [
            reader.heading
            for name, reader in read.items()
            if reader.rule.type.kind not in ("number", "list") and positions[name] not in (*names, case)
        ]
        return TotalRows(
            lambda: map(without_blank_rows, self.sheet.batches()),
            names or [at for at in first if at not in positions.values()],
            list({*first, *names, *texts, *([] if case is None else [case])}),
            case,
            lambda: {positions[heading.name]: self._column_reader(heading) for heading in figures},
            lambda: {positions[heading.name]: self._column_reader(heading) for heading in attributes},
            [line for name in self._amounts for line in self.sheet.summed.get(positions[name], ())],
            is_list,
        )

    def _refuse_row_of_units(self, name: str, batch: Batch) -> None:
        at = self.positions[name]
        cell = as_labels(batch.columns[at].head(1))[0]
        if cell and is_scaling_unit(cell, self.fields[name]):
            message = f"{quoted(cell)} under {quoted(self.sheet.headers[at])} is a unit, in a row of its own"
            hint = "move each unit into its header, in brackets, and remove the row"
            raise refusal("ambiguous", message, self.sheet.place(int(batch.lines[0])), hint)

    def _merged_amounts(self, name: str, batch: Batch) -> dict[int, UnreadableError]:
        """The rows of a list are added up, and an amount that is merged over several may be meant once or for each."""
        lines = self.sheet.merged.get(self.positions.get(name, -1))
        if not lines or not self.prefix or self.fields[name].type.name != "amount":
            return {}
        message = "the amount is merged with the cell before it, so it could count once or for each"
        error = UnreadableError(message, "unmerge the cells, and give each its own amount", "ambiguous")
        return dict.fromkeys(np.flatnonzero(np.isin(batch.lines, lines)).tolist(), error)

    def consume(self, consumer: Callable[[Iterator[SheetRows]], Consumed]) -> Consumed:
        return consume_together([self], lambda batches: consumer(rows for (rows,) in batches))

    def _cells(self, name: str, batch: Batch) -> pl.Series:
        if name in self.positions:
            return batch.columns[self.positions[name]]
        return pl.repeat(self.constants[name], len(batch.lines), dtype=pl.String, eager=True)

    def read(self, batch: Batch, totals: Array) -> SheetRows:
        """`totals` marks the rows that are refused as totals of others."""
        for at in [at for at in self.unnamed if as_labels(batch.columns[at]).is_not_null().any()]:
            across = "row" if self.sheet.line_is == "column" else "column"
            self.sheet.notice("unknown column", f"not used: {across} {at + 1}, which has values and no header")
            self.unnamed.remove(at)
        pending = {name: reader.read(self._cells(name, batch)) for name, reader in self.readers.items()}
        columns, errors = {}, dict[int, list[Finding]]()
        for name, settle in pending.items():
            columns[name], faults = settle()
            if 0 in faults and name in self.positions:
                self._refuse_row_of_units(name, batch)
            for row, error in (faults | self._merged_amounts(name, batch)).items():
                is_heading = name == "year" and self.sheet.line_is == "column"
                error = with_cause(error, self._cells(name, batch)[row], is_heading)
                errors.setdefault(row, []).append(error.at(self.sheet.place(int(batch.lines[row])), self.prefix + name))
        amounts = {name: columns[name] for name in self._amounts}
        self.totals.watch(amounts, batch.lines)
        for row, finding in self._foreign_rows(batch, amounts).items():
            errors.setdefault(row, []).append(finding)
        self._note_footnoted_names(batch)
        for row in np.flatnonzero(totals).tolist():
            place = self.sheet.place(int(batch.lines[row]))
            hint = f"remove it, or leave it out with totals: skip; {TO_KEEP}"
            errors[row] = [Finding("row", f"this {self.sheet.line_is} is the total of the others", place, hint)]
        for row, message in batch.faults.items():
            hint = "" if "JSON" in message else "put quotes around a cell that holds the delimiter"
            errors[row] = [Finding("row", message, self.sheet.place(int(batch.lines[row])), hint)]
        texts = {name: as_labels(batch.columns[self.positions[name]]) for name in self.texts if name in self.positions}
        spelt = {name: reader.written_as for name, reader in self.readers.items() if reader.written_as is not None}
        spelt |= {name: np.array([UNSETTLED], np.int8) for name in self.sheet.unsettled & spelt.keys()}
        self.controls.add(columns, len(batch.lines))
        return SheetRows(columns, texts, batch.lines, errors, batch.done, written_as=spelt)

    def _foreign_rows(self, batch: Batch, columns: Mapping[str, Column]) -> dict[int, Finding]:
        amounts = {self.prefix + name: (self.readers[name], column) for name, column in columns.items()}
        return dict(found for at in self._currency_columns for found in foreign_rows(self.sheet, batch, at, amounts))

    def _note_footnoted_names(self, batch: Batch) -> None:
        """Only the rows of a list are grouped by their names."""
        for name in (name for name, each in self.readers.items() if self.prefix and each.rule.type.name == "text"):
            for twins in footnoted_twins(self._cells(name, batch))[:5]:
                message = f"{listing(map(quoted, twins), most=4)} differ only by a footnote mark, and count separately"
                self.sheet.notice("footnote", f"{self.prefix}{name}: {message}", "remove the mark if they are one")

    def without_remarks(self, batch: Batch) -> Batch:
        """The batch without its headings and notes. A unit in one counts as a unit in a title."""
        names = [self.positions[name] for name in (self.key, "name", "id") if name in self.positions]
        numbers = [name for name, each in self.readers.items() if each.rule.type.kind == "number"]
        figures = [self.positions[name] for name in numbers if name in self.positions]
        if len(batch.lines):
            refuse_row_of_years(self.sheet, batch, figures, names)
        remarks = remarks_in(self.sheet, batch, figures)
        for row, text in remarks.items():
            self.remark_lines.append(line := int(batch.lines[row]))
            if findings := list(unit_in_remark("a note", text, self.sheet.place(line), self._inputs)):
                raise NotchworkError(*findings)
        return batch.without(np.isin(np.arange(len(batch.lines)), list(remarks))) if remarks else batch

    def without_totals(self, batch: Batch) -> tuple[Batch, Array]:
        """The batch without the totals that are to be skipped, and a mask of those that are to be refused."""
        totals = self.totals.among(batch)
        self.total_lines += batch.lines[totals].tolist()
        if self.options.totals == "skip" and totals.any():
            return batch.without(totals), totals[~totals]
        return batch, totals

    def start(self) -> None:
        self.total_lines, self.remark_lines = [], []
        self.controls.start()
        self.totals.start()

    def finish(self) -> None:
        """Say what was made of the whole sheet, and hold it to its control totals."""
        if self.total_lines and self.options.totals == "skip":
            lines = listing(map(self.sheet.named, self.total_lines), most=8)
            self.sheet.notice("total", f"left out, as totals of the others: {lines}")
        self.totals.finish([*self.total_lines, *self.remark_lines])
        for line, why in sorted(self.totals.suspects.items())[:_SUSPECTS_NAMED]:
            message = f"{self.sheet.named(line)} {why}; it was read like the rest"
            self.sheet.notice("total", message, "remove it if it repeats other rows")
        if self.remark_lines:
            lines = listing(map(self.sheet.named, self.remark_lines), most=8)
            self.sheet.notice("title", f"left out, as headings or notes: {lines}")
        for name, reader in self.readers.items():
            self.sheet.notices += reader.equivalents.notices(self.prefix + name, self.sheet.place())
            if reader.numbers.reading == "fractions":
                header = quoted(self.sheet.headers[self.positions[name]])
                message = f"the plain figures under {header} make sense only as fractions, so 0.5 is read as 50%"
                self.sheet.notice("fractions", message, "if they are points, state the unit % in a column map")
        # A total that is refused explains any difference better than the difference does.
        if (differences := list(self.controls.differences())) and (
            self.options.totals == "skip" or not self.total_lines
        ):
            raise NotchworkError(*differences)


def consume_together(
    readers: Sequence[TableReader], consumer: Callable[[Iterator[list[SheetRows]]], Consumed]
) -> Consumed:
    """Feed one sheet, as each reader reads it, to a consumer. It restarts if late rows reread early ones."""

    def batches(may_restart: bool) -> Iterator[list[SheetRows]]:
        conventions = set()
        for reader in readers:
            reader.start()
        for whole in map(without_blank_rows, readers[0].sheet.batches()):
            batch, totals = readers[0].without_totals(readers[0].without_remarks(whole))
            if len(batch.lines):
                yield [reader.read(batch, totals) for reader in readers]
                conventions.add(tuple(column.convention for reader in readers for column in reader.readers.values()))
        for column in (column for reader in readers for column in reader.readers.values()):
            if column.numbers.under_percent:
                column.numbers.under_percent.is_complete = True
        if len(conventions) > 1 and may_restart:
            raise _ConventionChangedError
        for reader in readers:
            reader.finish()

    try:
        return consumer(batches(may_restart=True))
    except _ConventionChangedError:
        return consumer(batches(may_restart=False))
