"""Read a sheet as the inputs of cases, or of a collection's rows."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np
import polars as pl

from notchwork.language.columns import Column, spread, stacked
from notchwork.language.exact import Array
from notchwork.language.findings import (
    Finding,
    NotchworkError,
    Place,
    UnreadableError,
    closest,
    listing,
    quoted,
    refusal,
)
from notchwork.language.rules import Input
from notchwork.sheets.cell_marks import RAISED, UNCOMPUTED
from notchwork.sheets.column_maps import IGNORE, ColumnMap
from notchwork.sheets.column_readers import ColumnReader, as_labels
from notchwork.sheets.headers import Heading, Vocabulary, name_key
from notchwork.sheets.sheet import Batch, Sheet
from notchwork.sheets.stray_units import is_scaling_unit, unit_in_title

Consumed = TypeVar("Consumed")
MAX_LISTED_ROWS = 20_000_000


@dataclass(frozen=True)
class SheetRows:
    """Rows that have been read. `texts` are the columns kept as text, such as `id`; `errors` go by row."""

    columns: dict[str, Column]
    texts: dict[str, pl.Series]
    lines: Array
    errors: dict[int, list[Finding]]
    done: float = 1.0
    place: Callable[[int], Place] = lambda line: Place(line=line)
    written_as: dict[str, Array] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return len(self.lines)


class _ConventionChangedError(Exception):
    """Later rows showed that earlier ones were read under the wrong convention."""


class TableReader:
    """`texts` names the columns to keep as text. In a column map, a collection's fields go by `prefix` + name."""

    def __init__(
        self, fields: Mapping[str, Input], options: ColumnMap, texts: tuple[str, ...] = (), prefix: str = ""
    ) -> None:
        self.fields, self.options, self.texts, self.prefix = fields, options, texts, prefix
        self.vocabulary = Vocabulary(fields, texts)
        # What a header means to another version that reads the same sheet, by this version's names.
        self.elsewhere: Callable[[str], Heading | None] = lambda header: None

    def heading(self, header: str) -> Heading | None:
        heading = self.own_heading(header) or self.elsewhere(header)
        return Heading(IGNORE) if heading and heading.name not in self.vocabulary.names else heading

    def own_heading(self, header: str) -> Heading | None:
        mapped = self.options.headings.get(name_key(header))
        name = mapped.name.removeprefix(self.prefix) if mapped else ""
        if mapped and (name == IGNORE or name in self.vocabulary.names):
            return replace(mapped, name=name, unit=mapped.unit or _unit_in(header))
        return self.vocabulary.match(header)

    def is_header(self, header: str) -> bool:
        return self.heading(header) is not None

    def attach(self, sheet: Sheet) -> None:
        """Match the sheet's headers. What is wrong with them refuses the whole sheet."""
        self.sheet, self.positions, self.readers = sheet, dict[str, int](), dict[str, ColumnReader]()
        place, findings, file_marks = sheet.place(sheet.header_line), [], set[str]()
        headings = [self.heading(header) for header in sheet.headers]
        for at, heading in enumerate(headings):
            if heading is None or heading.name == IGNORE:
                continue
            first = self.positions.setdefault(heading.name, at)
            if first != at:
                pair = f"{quoted(sheet.headers[first])} and {quoted(sheet.headers[at])}"
                message = f"the columns {pair} both give {heading.name}"
                findings.append(Finding("duplicate", message, place, "keep one of them"))
            try:
                if rule := self.fields.get(heading.name):
                    self.readers[heading.name] = ColumnReader(
                        rule, heading, self.options, sheet.dot_is_decimal, file_marks
                    )
            except UnreadableError as error:
                findings.append(error.at(place, sheet.headers[at]))
        self.unnamed = [at for at, header in enumerate(sheet.headers) if not header.strip()]
        unknown = [
            header for header, found in zip(sheet.headers, headings, strict=True) if header.strip() and not found
        ]
        findings += self._misspelt(unknown)
        findings += unit_in_title(sheet, self._inputs_under(headings))
        if not self.positions:
            found = f"; it starts with {listing(map(quoted, unknown), most=4)}" if unknown else ""
            examples = ", ".join(list(self.fields)[:3])
            hint = f"name the columns as the inputs are named ({examples}, ...), or give a column map"
            findings.append(Finding("headers", f"no row of known headers was found{found}", place, hint))
        if findings:
            raise NotchworkError(*findings)
        if unknown:
            sheet.notice("unknown column", f"not used: {listing(map(quoted, unknown))}")

    def _inputs_under(self, headings: Sequence[Heading | None]) -> dict[str, tuple[Input, Heading]]:
        pairs = zip(self.sheet.headers, headings, strict=True)
        return {header: (self.fields[each.name], each) for header, each in pairs if each and each.name in self.fields}

    def _refuse_row_of_units(self, name: str, batch: Batch) -> None:
        at = self.positions[name]
        cell = as_labels(batch.columns[at].head(1))[0]
        if cell and is_scaling_unit(cell, self.fields[name]):
            message = f"{quoted(cell)} under {quoted(self.sheet.headers[at])} is a unit, in a row of its own"
            hint = "move each unit into its header, in brackets, and remove the row"
            raise refusal("ambiguous", message, self.sheet.place(int(batch.lines[0])), hint)

    def _merged_amounts(self, name: str, batch: Batch) -> dict[int, UnreadableError]:
        """The rows of a list are added up, and an amount that is merged over several may be meant once or for each."""
        lines = self.sheet.merged.get(self.positions[name])
        if not lines or not self.prefix or self.fields[name].type.name != "amount":
            return {}
        message = "the amount is merged with the cell before it, so it could count once or for each"
        error = UnreadableError(message, "unmerge the cells, and give each its own amount", "ambiguous")
        return dict.fromkeys(np.flatnonzero(np.isin(batch.lines, lines)).tolist(), error)

    def _misspelt(self, unknown: list[str]) -> Iterator[Finding]:
        """A header close to an input that has no column is probably that input, which would then take its default."""
        absent = [name for name in self.fields if name not in self.positions]
        spellings = {name_key(word): name for name in absent for word in (name, self.fields[name].label)}
        for header in unknown:
            key = name_key(re.sub(r"[(\[].*", "", header))
            close = closest(key, spellings, closeness=0.8)
            # A column named for a step is an earlier result, and no attempt at the column that overrides it.
            if close and name_key(spellings[close].rpartition(":")[2]) != key:
                hint = f"did you mean {spellings[close]}? Rename it, or mark it ignore in a column map"
                yield Finding(
                    "unknown column",
                    f"no input is named {quoted(header)}",
                    self.sheet.place(self.sheet.header_line),
                    hint,
                )

    def consume(self, consumer: Callable[[Iterator[SheetRows]], Consumed]) -> Consumed:
        return consume_together([self], lambda batches: consumer(rows for (rows,) in batches))

    def read(self, batch: Batch) -> SheetRows:
        for at in [at for at in self.unnamed if as_labels(batch.columns[at]).is_not_null().any()]:
            across = "row" if self.sheet.line_is == "column" else "column"
            self.sheet.notice("unknown column", f"not used: {across} {at + 1}, which has values and no header")
            self.unnamed.remove(at)
        pending = {name: reader.read(batch.columns[self.positions[name]]) for name, reader in self.readers.items()}
        columns, errors = {}, dict[int, list[Finding]]()
        for name, settle in pending.items():
            columns[name], faults = settle()
            if 0 in faults:
                self._refuse_row_of_units(name, batch)
            for row, error in (faults | self._merged_amounts(name, batch)).items():
                error = _explained(error, batch.columns[self.positions[name]][row])
                errors.setdefault(row, []).append(error.at(self.sheet.place(int(batch.lines[row])), self.prefix + name))
        for row, message in batch.faults.items():
            hint = "" if "JSON" in message else "put quotes around a cell that holds the delimiter"
            errors[row] = [Finding("row", message, self.sheet.place(int(batch.lines[row])), hint)]
        texts = {name: as_labels(batch.columns[self.positions[name]]) for name in self.texts if name in self.positions}
        spelt = {name: reader.written_as for name, reader in self.readers.items() if reader.written_as is not None}
        return SheetRows(columns, texts, batch.lines, errors, batch.done, written_as=spelt)


def consume_together(
    readers: Sequence[TableReader], consumer: Callable[[Iterator[list[SheetRows]]], Consumed]
) -> Consumed:
    """Feed one sheet, as each reader reads it, to a consumer. It restarts if late rows reread early ones."""

    def batches() -> Iterator[list[SheetRows]]:
        conventions = set()
        for batch in map(_without_blank_rows, readers[0].sheet.batches()):
            if len(batch.lines):
                yield [reader.read(batch) for reader in readers]
                conventions.add(tuple(column.convention for reader in readers for column in reader.readers.values()))
        if len(conventions) > 1:
            raise _ConventionChangedError

    try:
        return consumer(batches())
    except _ConventionChangedError:
        return consumer(batches())


def _explained(error: UnreadableError, cell: object) -> UnreadableError:
    """With the cause, where that lies in how the cell was made."""
    if cell == UNCOMPUTED:
        return UnreadableError(
            error.message, "its formula was never calculated: recalculate in a spreadsheet, and save"
        )
    if isinstance(cell, str) and not cell.isascii() and any(sign in RAISED for sign in cell):
        return UnreadableError(error.message, "it has a raised footnote mark: remove the mark")
    return error


def _unit_in(header: str) -> str:
    """A unit in brackets counts in a mapped header too, so that (m) cannot be overlooked."""
    written = re.search(r"[(\[]([^()\[\]]*)[)\]]\s*$", header)
    return written[1] if written else ""


def _without_blank_rows(batch: Batch) -> Batch:
    blank = np.ones(len(batch.lines), dtype=bool)
    for cells in batch.columns:
        is_number = cells.dtype.is_numeric()
        blank &= np.isnan(cells.cast(pl.Float64).to_numpy()) if is_number else as_labels(cells).is_null().to_numpy()
        if not blank.any():
            return batch
    blank[list(batch.faults)] = False
    renumbered = np.cumsum(~blank) - 1
    faults = {int(renumbered[row]): message for row, message in batch.faults.items()}
    return Batch([cells.filter(~blank) for cells in batch.columns], batch.lines[~blank], faults, batch.done)


def joined(parts: Iterator[SheetRows]) -> SheetRows:
    """All the rows as one."""
    every, size = [], 0
    for part in parts:
        every.append(part)
        if (size := size + part.size) > MAX_LISTED_ROWS:
            raise refusal("limit", f"a collection may have {MAX_LISTED_ROWS:,} rows")
    if len(every) == 1:
        return every[0]
    starts = np.cumsum([0, *(part.size for part in every)]).tolist()
    sizes = [part.size for part in every]
    return SheetRows(
        {name: stacked([part.columns[name] for part in every], sizes) for name in (every[0].columns if every else ())},
        {name: pl.concat([part.texts[name] for part in every]) for name in (every[0].texts if every else ())},
        np.concatenate([np.zeros(0, dtype=int), *(part.lines for part in every)]),
        {start + row: found for start, part in zip(starts, every, strict=False) for row, found in part.errors.items()},
        written_as={
            name: np.concatenate([spread(part.written_as[name], part.size) for part in every])
            for name in (every[0].written_as if every else ())
        },
    )
