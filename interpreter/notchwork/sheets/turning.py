"""Tables whose headers run down a column: statements with a year to a column, or a book with a case to a column."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from notchwork.sheets.header_rows import Cells, text_at, with_unit
from notchwork.sheets.headers import name_key
from notchwork.sheets.number_formats import NumberFormat
from notchwork.sheets.sheet import STORED, IsHeader, Rows, find_header, plain_text
from notchwork.sheets.stray_units import is_unit

_ROWS_SEARCHED, _COLUMNS_SEARCHED = 200, 6
_ACTUAL, _FORECAST = (
    ("a", "act", "actual", "ist"),
    ("e", "f", "b", "p", "est", "estimate", "forecast", "budget", "plan"),
)
_UNIT_HEADINGS = ("unit", "units", "einheit", "unité")
_UNMARKED = "not marked as actual or forecast"  # no yes or no, so the year is refused in these words
YEAR = re.compile(
    r"(?:fy|gj)? ?(?P<day>\d\d[./]\d\d[./])?(?P<year>(?:19|20)\d\d)(?P<iso_day>-\d\d-\d\d)?"
    rf" ?\(?(?P<kind>{'|'.join(_ACTUAL + _FORECAST)})?\)?",
    re.IGNORECASE,
)


def turned(rows: Sequence[Cells]) -> Rows:
    return [list(column) for column in zip_longest(*rows)]


def headers_down(rows: Sequence[Cells], is_header: IsHeader) -> int:
    """How many headers run down a column, if the table plainly lies that way; otherwise none."""
    across = find_header(rows, is_header)[1]
    corner = turned([row[:_COLUMNS_SEARCHED] for row in rows[:_ROWS_SEARCHED]])
    # A value that is repeated down a column, such as the choice `rent`, counts once.
    down = find_header([list(set(column)) for column in corner], is_header)[1]
    if down == across == 1 and is_header("year"):  # one line of a statement, under its years
        at = find_header(rows, is_header)[0]
        return int(any(_are_years(row[1:]) for row in rows[:at]))
    return down if down > across and (across == 1 or down >= 3 * across) else 0


def _are_years(cells: Cells) -> bool:
    words = [word for word in map(plain_text, cells) if word]
    return 2 * sum(YEAR.fullmatch(word) is not None for word in words) > len(words)


def _whole_years(headings: list[str]) -> list[re.Match[str] | None]:
    """Dates stand for years only if they all fall on one day of the year. Otherwise some period is shorter."""
    years = [YEAR.fullmatch(heading) for heading in headings]
    days = [year and (year["day"] or year["iso_day"]) for year in years]
    is_mixed = len({day for year, day in zip(years, days, strict=True) if year}) > 1
    return [None if day and is_mixed else year for year, day in zip(years, days, strict=True)]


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
        """A column of units may stand between the labels and the figures."""
        labels = [plain_text(label) for label in self.labels]
        units = {at: text_at(self.body, 0, at) for at, label in enumerate(labels) if self.is_header(label)}
        units = {at: unit for at, unit in units.items() if unit.casefold() not in ("", *_UNIT_HEADINGS)}
        if units and all(map(is_unit, units.values())):
            for at, unit in units.items():
                self.labels[at] = with_unit(labels[at], unit)
            self.body[0][:] = [None] * len(self.labels)

    def _name_the_years(self, first: int) -> None:
        named = [at for at, label in enumerate(self.labels) if name_key(plain_text(label)) == "year"]
        at = next((at for at in named or range(first) if _are_years(self._values(at))), None)
        if at is None or not self.is_header("year"):
            return
        if not named:
            self._relabel(at, "year")
        years = _whole_years([plain_text(row[at]) + NumberFormat.of_cell(row[at]).letter for row in self.body])
        kinds = [(year["kind"] or "").casefold() if year else "" for year in years]
        for above in range(first):  # or the words may have a row of their own
            words = [value.casefold() for value in self._values(above)]
            if any(words) and all(word in ("", *_ACTUAL, *_FORECAST) for word in words):
                kinds = words
        for row, year in zip(self.body, years, strict=True):
            row[at] = STORED + year["year"] if year else row[at]
        if any(kinds) and self._lacks("forecast"):
            self._add_forecasts([year["year"] if year else "" for year in years], kinds)

    def _add_forecasts(self, years: list[str], kinds: list[str]) -> None:
        forecasts = [year for year, kind in zip(years, kinds, strict=True) if year and kind in _FORECAST]
        self.labels.append("forecast")
        for row, year, kind in zip(self.body, years, kinds, strict=True):
            # A year with no mark is an actual one only if it comes before the forecasts.
            is_actual = kind in _ACTUAL or year < min(forecasts, default="")
            row.append(None if not year else "yes" if kind in _FORECAST else "no" if is_actual else _UNMARKED)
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
