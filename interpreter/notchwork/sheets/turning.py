"""Tables whose headers run down a column: statements with a year to a column, or a book with a case to a column."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from notchwork.language.findings import listing, quoted
from notchwork.sheets.header_rows import Cells, text_at, with_unit
from notchwork.sheets.headers import name_key
from notchwork.sheets.number_formats import NumberFormat
from notchwork.sheets.sheet import HEADER_SEARCH_ROWS, STORED, IsHeader, Rows, find_header, plain_text
from notchwork.sheets.stray_units import is_unit
from notchwork.sheets.year_headings import ACTUAL, FORECAST, Year, are_years, is_aside, kind_of, whole_years

_ROWS_SEARCHED, _COLUMNS_SEARCHED = 200, 6
_UNIT_HEADINGS = {"unit", "units", "einheit", "unité"}
UNMARKED = "not marked as actual or forecast"  # no yes or no, so the year is refused


def turned(rows: Sequence[Cells]) -> Rows:
    return [list(column) for column in zip_longest(*rows)]


def headers_down(rows: Sequence[Cells], is_header: IsHeader) -> int:
    """How many headers run down a column, if the table plainly lies that way; otherwise none."""
    # A word that is repeated along a row, such as Forecast, counts once.
    across = find_header([list(set(row)) for row in rows[:HEADER_SEARCH_ROWS]], is_header)[1]
    corner = turned([row[:_COLUMNS_SEARCHED] for row in rows[:_ROWS_SEARCHED]])
    # So does a value that is repeated down a column, such as the choice `rent`.
    down = find_header([list(set(column)) for column in corner], is_header)[1]
    if down == across == 1 and is_header("year"):  # one line of a statement, under its years
        at = find_header(rows, is_header)[0]
        return int(any(are_years(list(map(plain_text, row[1:]))) for row in rows[:at]))
    return down if down > across and (across == 1 or down >= 3 * across) else 0


class TurnedTable:
    """Rows that have been turned, so that `rows[index]` holds what was the column of labels.

    People leave more unsaid in this layout: the corner above the labels seldom names the years or the companies beside
    it. `titles` gathers what is no part of the table, and `remarks` what was made of the rest.
    """

    def __init__(self, rows: Rows, is_header: IsHeader) -> None:
        self.rows, self.is_header = rows, is_header
        self.index = find_header(rows, is_header)[0]
        self.labels, self.body = rows[self.index], rows[self.index + 1 :]
        self.titles: list[str] = []
        self.remarks: list[str] = []

    def complete(self) -> None:
        self._join_units()
        first = next(at for at, label in enumerate(self.labels) if self.is_header(plain_text(label)))
        self._name_the_years(first)
        self._name_the_cases(first)
        for at, label in enumerate(map(plain_text, self.labels)):
            # A section heading, a title or a footnote has nothing beside it, or stands above the table with no label.
            if not self.is_header(label) and (not any(self._values(at)) or (at < first and not label)):
                self.titles += filter(None, [label, *self._values(at)])
                for row in (self.labels, *self.body):
                    row[at] = None

    def _values(self, at: int) -> list[str]:
        return [plain_text(row[at]) for row in self.body]

    def _lacks(self, name: str) -> bool:
        return self.is_header(name) and name not in (name_key(plain_text(label)) for label in self.labels)

    def _relabel(self, at: int, name: str) -> None:
        self.titles.append(plain_text(self.labels[at]))
        self.labels[at] = name

    def _join_units(self) -> None:
        """A column of units may stand between the labels and the figures, or anywhere under the heading Unit."""
        labels = [plain_text(label) for label in self.labels]
        headed = (
            at for at, row in enumerate(self.body) if {plain_text(cell).casefold() for cell in row} & _UNIT_HEADINGS
        )
        column = next(headed, 0)
        units = {at: text_at(self.body, column, at) for at, label in enumerate(labels) if self.is_header(label)}
        units = {at: unit for at, unit in units.items() if unit and unit.casefold() not in _UNIT_HEADINGS}
        if units and all(map(is_unit, units.values())):
            for at, unit in units.items():
                self.labels[at] = with_unit(labels[at], unit)
            self.body[column][:] = [None] * len(self.labels)

    def _row_of_years(self, first: int) -> int | None:
        """Failing years, a row of other periods such as H1 24, so that they are refused by name."""
        named = [at for at, label in enumerate(self.labels) if name_key(plain_text(label)) == "year"]
        periods = [
            at
            for at in range(first)
            if 2 * sum(bool(re.search(r"\d\d", value)) for value in self._values(at)) > sum(map(any, self.body))
        ]
        years = [at for at in named or range(first) if are_years(self._values(at))]
        return next(iter(years or named or periods[-1:]), None)

    def _name_the_years(self, first: int) -> None:
        at = self._row_of_years(first) if self.is_header("year") else None
        if at is None:
            return
        if name_key(plain_text(self.labels[at])) != "year":
            self._relabel(at, "year")
        self._leave_out_asides(at)
        years = whole_years([plain_text(row[at]) + NumberFormat.of_cell(row[at]).letter for row in self.body])
        if split := next(
            ((row[at], year) for row, year in zip(self.body, years, strict=True) if year and year.is_split), None
        ):
            self.remarks.append(f"a year goes by its end, so {split[0]} is {split[1].number}")
        for row, year in zip(self.body, years, strict=True):
            row[at] = f"{STORED}{year.number}" if year else row[at]
        kinds = self._kinds(years, [other for other in range(max(first, at + 2)) if other != at])
        if any(kinds) and self._lacks("forecast"):
            self._add_forecasts(years, kinds)

    def _leave_out_asides(self, at: int) -> None:
        asides = [row for row in self.body if is_aside(plain_text(row[at]))]
        if asides:
            self.remarks.append(f"left out, as no years: {listing(quoted(plain_text(row[at])) for row in asides)}")
        for row in asides:
            # A comment may state a unit.
            self.titles += [plain_text(cell) for cell in row if cell and not cell.startswith(STORED)]
            row[:] = [None] * len(row)

    def _kinds(self, years: list[Year | None], near: list[int]) -> list[str]:
        """What each year's own heading says, or a row of words. An unknown word, or a clash, is UNMARKED."""
        kinds = [year.kind if year else "" for year in years]
        for at in near:
            is_free = at < len(self.labels) and not self.is_header(plain_text(self.labels[at]))
            words = self._values(at) if is_free else []
            if not any(map(kind_of, words)):
                continue
            for column, word in enumerate(words):
                said = {kinds[column], (kind_of(word) or UNMARKED) if word else ""} - {""}
                kinds[column] = UNMARKED if len(said) > 1 else "".join(said)
                self.body[column][at] = None
            self.titles += words
        return kinds

    def _add_forecasts(self, years: list[Year | None], kinds: list[str]) -> None:
        marked = [(year.number, kind) for year, kind in zip(years, kinds, strict=True) if year]
        start = min((number for number, kind in marked if kind == FORECAST), default=None)
        last_actual = max((number for number, kind in marked if kind == ACTUAL), default=0)

        def cell(year: Year, kind: str) -> str:
            # A year with no mark takes its kind from its place, before the forecasts or after their start.
            if not kind and start is not None:
                kind = FORECAST if year.number > start else ACTUAL
            elif not kind and year.number < last_actual:
                kind = ACTUAL
            return {ACTUAL: "no", FORECAST: "yes"}.get(kind, UNMARKED)

        self.labels.append("forecast")
        for row, year, kind in zip(self.body, years, kinds, strict=True):
            row.append(cell(year, kind) if year else None)
        forecasts = [str(year.number) for row, year in zip(self.body, years, strict=True) if year and row[-1] == "yes"]
        self.remarks.append(f"by their headings, the forecast years are: {', '.join(forecasts) or 'none'}")

    def _name_the_cases(self, first: int) -> None:
        name = next(filter(self._lacks, ("id", "name")), None)
        used = [any(row) for row in self.body]
        for at in range(first) if name else ():
            values = [value for value, is_used in zip(self._values(at), used, strict=True) if is_used]
            is_free = not self.is_header(plain_text(self.labels[at]))
            if name and is_free and all(values) and len(set(values)) == len(values):
                self._relabel(at, name)
                return
