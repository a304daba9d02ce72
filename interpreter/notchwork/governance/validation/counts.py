"""Yearly counts of obligors and defaults, read as cohorts."""

from datetime import date

import numpy as np

from notchwork.governance.validation.cohorts import Cohorts, Period, cohort_years
from notchwork.governance.validation.fields import plain_input
from notchwork.governance.validation.states import States
from notchwork.governance.validation.tables import Table
from notchwork.language.exact import Array
from notchwork.language.findings import refusal
from notchwork.language.types import INTEGER, TEXT, ValueType, fold

# The reader looks for total rows among amounts, and not among whole numbers.
_AMOUNT = ValueType("amount")
_A_COUNT = "0 <= x <= 10m"
COUNT_FIELDS = {
    "year": plain_input("year", INTEGER, "1800 <= x <= 2200"),
    "rating": plain_input("rating", TEXT),
    "obligors": plain_input("obligors", _AMOUNT, _A_COUNT),
    "defaults": plain_input("defaults", _AMOUNT, _A_COUNT),
}


def _checked(table: Table, states: States) -> tuple[Array, Array, Array, Array]:
    grades = states.read(table)
    for name in ("obligors", "defaults"):
        for row in table.mark(np.flatnonzero(table.values(name) % 1)):
            table.explain(row, "value", f"{name}: {table.values(name)[row]:g} is not a whole number")
    years, obligors, defaults = (
        np.where(table.bad, 0, table.values(name)).astype(np.int64) for name in ("year", "obligors", "defaults")
    )
    written, codes = table.labels("rating"), table.values("rating")
    for row in table.mark(np.flatnonzero(grades >= len(states.grades))):
        message = f"rating: {written[codes[row]]} is no grade that a cohort can start from"
        table.explain(row, "value", message, "count each obligor under its rating of 1 January, and remove the row")
    for row in table.mark(np.flatnonzero(defaults > obligors)):
        table.explain(row, "range", f"there are {defaults[row]:,} defaults among only {obligors[row]:,} obligors")
    # Two ratings that are one grade here, as CCC+ and CCC may be, are added up. The same rating twice is a slip.
    spellings = np.unique([fold(text) for text in written], return_inverse=True)[1]
    for row, earlier in table.repeats(years * len(written) + spellings[codes]):
        message = f"{written[codes[row]]} in {years[row]} is counted in {table.line(earlier)} already"
        table.explain(row, "duplicate", message, "keep one row for each year and rating")
    table.refuse_bad_rows()
    return years, grades, obligors, defaults


def cohorts_of_counts(table: Table, states: States, period: Period) -> Cohorts:
    if period.horizon != 1:
        message = f"counts give the defaults of one year, so they cannot be followed for {period.horizon}"
        raise refusal("usage", message, table.sheet.place(), "drop --horizon, or give a history of actions")
    years, grades, obligors, defaults = _checked(table, states)
    start, end = period.start or date(years.min(), 1, 1), period.end or date(years.max(), 12, 31)
    kept = np.isin(years, cohort_years(start, end, 1)) & (obligors > 0)
    if not kept.any():
        hint = f"the counts run from {years.min()} to {years.max()}"
        raise refusal("usage", f"no obligor is counted between {start} and {end}", table.sheet.place(), hint)
    own_years, rows = np.unique(years[kept], return_inverse=True)

    def by_year_and_grade(counts: Array) -> Array:
        cells = np.zeros((len(own_years), len(states.grades)), dtype=np.int64)
        np.add.at(cells, (rows, grades[kept]), counts[kept])
        return cells

    total = int(defaults[kept].sum())
    return Cohorts(start, end, 1, own_years, by_year_and_grade(obligors), by_year_and_grade(defaults), total)
