"""Read a column of numbers. A value that is clear is read on its own; one in doubt is settled by its column."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from notchwork.language.columns import MISSING, NA, PRESENT, Column, compact
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError, quoted
from notchwork.language.numbers import BARE, SUFFIX_POWERS, UNSETTLED, Spelling, spell_out
from notchwork.language.rules import Input
from notchwork.language.types import is_not_applicable
from notchwork.sheets.number_formats import NumberFormat
from notchwork.sheets.points import LIKELY_FRACTIONS, PointsEvidence
from notchwork.sheets.sheet import AS_PERCENT, FORMATTED, STORED
from notchwork.sheets.values import is_blank, out_of_range

_COULD_BE_THOUSANDS = r"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$"
_QUICK_ROUNDS = 4

Errors = dict[int, UnreadableError]


@dataclass
class ParsedNumbers:
    """`plain` marks figures with no unit of their own. `doubtful` rows await a decimal mark."""

    values: Array
    state: Array
    plain: Array
    doubtful: list[tuple[Array, pl.Series, str]] = field(default_factory=list)  # rows, cells, the mark they use
    errors: Errors = field(default_factory=dict)


def distinct_cells(cells: pl.Series, rows: Array) -> Iterator[tuple[str, Array]]:
    """Each different text, with the rows that hold it."""
    groups = pl.DataFrame({"cell": cells, "row": rows}).group_by("cell", maintain_order=True).agg("row")
    return ((cell, np.array(found)) for cell, found in groups.iter_rows())


class NumberReader:
    """Evidence gathers over the batches of one column. `file_marks` is shared by all the columns of its file."""

    def __init__(self, rule: Input, suffix: str, stated_mark: str, dot_is_decimal: bool, file_marks: set[str]) -> None:
        self.rule, self.suffix, self.stated_mark, self.dot_is_decimal = rule, suffix, stated_mark, dot_is_decimal
        self.marks, self.file_marks = set[str](), file_marks
        self.has_settled = False
        self.in_points: float | None = None  # a bare percentage that only makes sense in points
        self.under_percent: PointsEvidence | None = None  # where a header's (%) is not taken on trust

    @property
    def convention(self) -> tuple[str, str, bool, str]:
        """The decimal mark for figures like 1,234 and like 1.234, and what is known of the percentages."""
        return self._mark_for(","), self._mark_for("."), self.in_points is not None, self.reading

    @property
    def reading(self) -> str:
        """How plain figures under (%) are read."""
        return self.under_percent.reading if self.under_percent else "points"

    def _bare(self, parsed: ParsedNumbers) -> Array:
        """The figures with no unit of their own or from the header."""
        return np.zeros_like(parsed.plain) if self.suffix else parsed.plain

    def written_as(self, parsed: ParsedNumbers) -> Array:
        if self.reading == "unsettled":
            return compact(parsed.plain & (parsed.values != 0)).astype(np.int8) * np.int8(UNSETTLED)
        return compact(self._bare(parsed)).astype(np.int8) * np.int8(BARE)

    def _mark_for(self, separator: str) -> str:
        settled = self.stated_mark or (next(iter(self.marks)) if len(self.marks) == 1 else "")
        file_uses_dots = self.file_marks == {"."} or (self.dot_is_decimal and not self.file_marks)
        dot_stands = separator == "." and not self.marks and file_uses_dots
        return settled or ("." if dot_stands else "")

    def parse(self, cells: pl.Series) -> ParsedNumbers:
        size = len(cells)
        if cells.dtype.is_numeric():
            # Single precision holds 0.3 as 0.30000001, which is past a threshold of 30%.
            exact = cells.cast(pl.String) if cells.dtype == pl.Float32 else cells
            numbers = exact.cast(pl.Float64)
            if not self.suffix and not np.isinf(values := numbers.to_numpy(writable=True)).any():
                values[blank := np.isnan(values)] = 0
                return self._surveyed(ParsedNumbers(values, blank.astype(np.int8) * np.int8(MISSING), ~blank))
            cells = STORED + numbers.fill_nan(None).cast(pl.String)
        parsed = ParsedNumbers(np.zeros(size), np.full(size, MISSING, np.int8), np.zeros(size, bool))
        rows = np.arange(size)
        if cells.null_count():
            rows, cells = np.flatnonzero(cells.is_not_null().to_numpy()), cells.drop_nulls()
        if (is_formatted := _formatted(cells)).any():
            self._parse_formatted(parsed, cells.filter(is_formatted), rows[is_formatted])
            rows, cells = rows[~is_formatted], cells.filter(~is_formatted)
        for _ in range(_QUICK_ROUNDS):
            if len(rows) and (left := self._parse_alike(parsed, cells, rows)) is not None:
                rows, cells = rows[left], cells.filter(left)
        for cell, found in distinct_cells(cells, rows) if len(rows) else ():
            self._parse_one(parsed, cell, found, mark="")
        return self._surveyed(parsed)

    def _parse_formatted(self, parsed: ParsedNumbers, cells: pl.Series, rows: Array) -> None:
        """Read stored figures as their number formats show them."""
        cells = cells.str.strip_prefix(STORED).str.replace(AS_PERCENT, FORMATTED + AS_PERCENT, literal=True)
        figures, marks = cells.str.split_exact(FORMATTED, 1).struct.unnest()
        for mark, found in distinct_cells(marks, np.arange(len(rows))):
            number_format = NumberFormat.of_mark(mark)
            try:
                unit = "x" if mark == AS_PERCENT else number_format.unit(self.rule, self.suffix)
            except UnreadableError as error:
                self._refuse(parsed, rows[found], error)
                continue
            numbers = _times_ten_to(figures.gather(found), number_format.power(unit))
            unread = self._store(parsed, rows[found], numbers, plain=mark != AS_PERCENT and not number_format.suffix)
            self._refuse(parsed, rows[found][unread], UnreadableError("the cell is not a number"))

    def _store(self, parsed: ParsedNumbers, rows: Array, numbers: pl.Series, plain: bool) -> Array:
        """Keep the finite numbers, and mark the rows that had none."""
        values = numbers.to_numpy()
        finite = np.isfinite(values)
        kept = slice(None) if len(rows) == len(parsed.values) and finite.all() else rows[finite]
        parsed.values[kept], parsed.state[kept], parsed.plain[kept] = (
            values if finite.all() else values[finite],
            PRESENT,
            plain,
        )
        return np.asarray(~finite)

    def _parse_alike(self, parsed: ParsedNumbers, cells: pl.Series, rows: Array) -> Array | None:
        """Read at once the plain figures that end as one of the first few does. It returns the rows left."""
        shapes = (re.fullmatch(rf"({STORED}?)[+-]?[0-9]*[.,]?[0-9]+( ?[a-z%]{{0,2}})", cell) for cell in cells.head(20))
        shape = next(filter(None, shapes), None)
        try:
            suffix = spell_out("0" + shape[2]).suffix if shape else ""
            self.rule.type.read_spelling(spell_out("0" + suffix))
        except UnreadableError:
            return None
        if shape is None:
            return None
        digits = _where(cells.str.ends_with(shape[2]), cells).str.strip_suffix(shape[2]) if shape[2] else cells
        digits = _where(digits.str.starts_with(STORED), digits).str.strip_prefix(STORED) if shape[1] else digits
        has_comma = not shape[1] and digits.str.contains(",", literal=True).any()
        plain = digits.str.replace(",", ".", literal=True) if has_comma else digits
        power = SUFFIX_POWERS[suffix or self.suffix]
        numbers = (plain + f"e{power}" if power else plain).cast(pl.Float64, strict=False)
        left = self._store(parsed, rows, numbers, plain=not suffix)
        for mark in () if shape[1] else ".," if has_comma else ".":
            self._weigh_evidence(parsed, cells, digits, rows, ~left, mark)
        return left

    def _weigh_evidence(
        self, parsed: ParsedNumbers, cells: pl.Series, digits: pl.Series, rows: Array, read: Array, mark: str
    ) -> None:
        if self.has_settled and self.marks == {mark} == {self._mark_for(mark)}:
            return  # nothing is left to learn, and if later rows differ, the whole file is read again
        marked = digits.str.contains(mark, literal=True).fill_null(False).to_numpy() & read
        if not marked.any():
            return
        doubtful = marked & (digits.str.slice(-4, 1) == mark).fill_null(False).to_numpy()
        if doubtful.any():
            doubtful &= digits.str.contains(_COULD_BE_THOUSANDS).fill_null(False).to_numpy()
            parsed.doubtful.append((rows[doubtful], cells.filter(doubtful), mark))
        if (marked & ~doubtful).any():
            self._saw(mark)

    def _saw(self, mark: str) -> None:
        self.marks.add(mark)
        self.file_marks.add(mark)

    def _parse_one(self, parsed: ParsedNumbers, cell: str, rows: Array, mark: str) -> None:
        if is_blank(cell) or is_not_applicable(cell):
            parsed.state[rows] = MISSING if is_blank(cell) else NA
            return
        try:
            spelling = spell_out(cell.strip(STORED), self.rule.type.unit or self.rule.type.period)
            readings = {".": ""} if cell.startswith(STORED) else spelling.readings()
            if not mark and len(set(readings.values())) > 1:
                parsed.doubtful.append((rows, pl.Series([cell] * len(rows)), ""))
                return
            if len(readings) == 1 and not cell.startswith(STORED):
                self._saw(*readings)
            parsed.values[rows] = self.rule.type.read_spelling(spelling, mark or next(iter(readings), ""), self.suffix)
            parsed.state[rows] = PRESENT
            parsed.plain[rows] = not spelling.suffix
        except UnreadableError as error:
            self._refuse(parsed, rows, error)

    def _refuse(self, parsed: ParsedNumbers, rows: Array, error: UnreadableError) -> None:
        parsed.state[rows] = MISSING
        parsed.errors |= dict.fromkeys(rows.tolist(), error.with_traceback(None))

    def _surveyed(self, parsed: ParsedNumbers) -> ParsedNumbers:
        if self.rule.type.name == "percent" and self.in_points is None and not self.suffix and parsed.plain.any():
            fractions, values = self.rule.range or LIKELY_FRACTIONS, parsed.values
            beyond = parsed.plain & ~fractions.holds(values)
            if beyond.any() and (points := values[beyond & fractions.holds(values / 100)]).size:
                self.in_points = float(points[0])
        return parsed

    def _settle_points(self, parsed: ParsedNumbers, evidence: PointsEvidence) -> None:
        present = parsed.state == PRESENT
        plain = parsed.plain & present
        evidence.add(parsed.values[plain] * 100, parsed.values[present & ~plain])
        if evidence.reading == "fractions":
            # By way of the text, so that the figure is again the float that was written.
            parsed.values[plain] = _times_ten_to(pl.Series(parsed.values[plain]).cast(pl.String), 2).to_numpy()

    def settle(self, parsed: ParsedNumbers) -> tuple[Column, Errors]:
        self.has_settled = True
        for rows, cells, used in parsed.doubtful:
            if used and self._mark_for(used) == used:
                continue
            for cell, found in distinct_cells(cells, rows):
                if mark := self._mark_for("." if "." in cell else ","):
                    self._parse_one(parsed, cell, found, mark)
                else:
                    self._refuse(
                        parsed, found, _in_doubt(spell_out(cell, self.rule.type.unit or self.rule.type.period))
                    )
        if self.under_percent:
            self._settle_points(parsed, self.under_percent)
        values, rule, bare = parsed.values, self.rule, self._bare(parsed)
        if rule.range:
            for row in np.flatnonzero(~rule.range.holds(values) & (parsed.state == PRESENT)).tolist():
                self._refuse(parsed, np.array([row]), out_of_range(rule, values[row], bare[row]))
        if rule.type.name == "integer":
            for row in np.flatnonzero((values != np.floor(values)) & (parsed.state == PRESENT)).tolist():
                self._refuse(parsed, np.array([row]), UnreadableError(f"{values[row]:.12g} is not a whole number"))
        if self.in_points is not None:
            message = f"the column also holds {self.in_points:.12g}, so its bare figures could be fractions or points"
            mixed = UnreadableError(
                message, "add % to each figure, or (%) to the header if all are points", "ambiguous"
            )
            self._refuse(parsed, np.flatnonzero(bare & (parsed.state == PRESENT) & (values != 0)), mixed)
        return Column(values, compact(parsed.state)), parsed.errors


def _formatted(cells: pl.Series) -> Array:
    is_stored = cells.str.starts_with(STORED)
    if is_stored.any():
        is_stored &= cells.str.contains(f"[{AS_PERCENT}{FORMATTED}]")
    return is_stored.to_numpy()


def _times_ten_to(figures: pl.Series, power: int) -> pl.Series:
    """In the text where it can be, so that 5.5% and 0.055 are the same float."""
    exact = (figures + f"e{power}").cast(pl.Float64, strict=False)
    return exact.fill_null(figures.cast(pl.Float64, strict=False) * 10.0**power)


def _where(kept: pl.Series, cells: pl.Series) -> pl.Series:
    return cells if kept.all() else cells.set(~kept.fill_null(False), None)


def _in_doubt(spelling: Spelling) -> UnreadableError:
    readings = " or ".join(spelling.readings().values())
    message = f"{quoted(spelling.text)} could be {readings}, and nothing in its column settles it"
    return UnreadableError(message, "state the decimal mark, with --decimal or decimal:", "ambiguous")
