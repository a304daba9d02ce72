"""The default probability that each grade is expected to have, from a file or from a table set."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import pairwise
from typing import Any

import numpy as np

from notchwork.catalog.standing import standing_warnings
from notchwork.engine.result import Assumption
from notchwork.governance.validation.fields import plain_input
from notchwork.governance.validation.states import States
from notchwork.governance.validation.tables import read_table, sheet_of
from notchwork.language.columns import column_of
from notchwork.language.findings import Finding, NotchworkError, listing, refusal
from notchwork.language.rulebook import TableSet
from notchwork.language.tables import IndexedTable, LabelAxis
from notchwork.language.types import NUMBER, PERCENT, TEXT
from notchwork.sheets.column_maps import ColumnMap
from notchwork.sheets.table_reader import TableReader

_PROBABILITY = "default_probability"
_FIELDS = {"rating": plain_input("rating", TEXT), _PROBABILITY: plain_input(_PROBABILITY, PERCENT, "0% <= x <= 100%")}


@dataclass(frozen=True)
class Expected:
    """`probabilities` go by grade, over the whole horizon. `assumptions` are the cells among them that are ours."""

    name: str
    probabilities: dict[str, float]
    assumptions: list[Assumption] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notices: list[Finding] = field(default_factory=list)


def read_expected(given: Any, grades: Sequence[str], states: States, horizon: int, options: ColumnMap) -> Expected:
    """`given` is a table set, a file or a frame. `grades` are those that have obligors."""
    if isinstance(given, TableSet):
        return _from_set(given, grades, horizon)
    # The map's headers, codes and conventions serve this file too. What it states of the main file does not.
    return _from_file(given, grades, states, replace(options, sheet="", constants={}, rows=None, sums={}))


def _from_file(given: Any, grades: Sequence[str], states: States, options: ColumnMap) -> Expected:
    sheet = sheet_of(given, TableReader(_FIELDS, options).is_header, options)
    table = read_table(sheet, _FIELDS, options)
    ratings = states.read(table)
    # Several ratings may be one grade here, and then none of their rates is plainly the grade's.
    own_keys = np.where(ratings < len(states.grades), ratings, -1 - np.arange(len(ratings)))
    for row, earlier in table.repeats(own_keys):
        message = f"{states.labels[ratings[row]]} has a {_PROBABILITY} in {table.line(earlier)} already"
        table.explain(row, "duplicate", message, "keep one row for each rating of the methodology's scale")
    table.refuse_bad_rows()
    found = {states.labels[at]: float(value) for at, value in zip(ratings, table.values(_PROBABILITY), strict=True)}
    if lacking := [grade for grade in grades if grade not in found]:
        message = f"there is no {_PROBABILITY} for {listing(lacking, 'or')}"
        raise refusal("missing", message, sheet.place(), "add a row for each rating that has obligors")
    # The tests by grade are one-sided, so a rate that is a hundred times too high would pass them.
    warnings = [
        f"The expected rate of {better}, {PERCENT.show(found[better])}, is above that of {worse}, "
        f"{PERCENT.show(found[worse])}. A figure with no % is read as a fraction."
        for better, worse in pairwise(grades)
        if found[better] > found[worse]
    ]
    return Expected(sheet.file, {grade: found[grade] for grade in grades}, warnings=warnings, notices=sheet.notices)


def _probability_table(table_set: TableSet) -> IndexedTable:
    if table_set.findings:
        raise NotchworkError(Finding("rules", f"{table_set.identity} has errors"), *table_set.findings)
    table = table_set.tables.get(_PROBABILITY)
    if not (isinstance(table, IndexedTable) and isinstance(table.axes[0], LabelAxis) and table.gives.kind == "number"):
        hint = "it needs default-probability.yaml: a lookup by rating, or a surface by rating and years"
        raise refusal("usage", f"{table_set.identity} has no table of default probabilities", hint=hint)
    return table


def _from_set(table_set: TableSet, grades: Sequence[str], horizon: int) -> Expected:
    table, name = _probability_table(table_set), str(table_set.identity)
    probabilities, assumptions = {}, []
    for grade in grades:
        keys = [(column_of([grade], TEXT), TEXT), (column_of([float(horizon)], NUMBER), NUMBER)]
        reading = table.read(keys[: len(table.axes)])
        if reading.unanswered.any() or not reading.column.present.all():
            continue
        probabilities[grade] = float(reading.column.data[0])
        cells = [table.cells[int(index[0])] for index, is_read in reading.cells if is_read.any()]
        if not 0 <= probabilities[grade] <= 1:
            raise refusal("range", f"{probabilities[grade]:g} is no probability, for {grade}", cells[0].place)
        for cell in cells:
            if (ours := cell.provenance).is_ours:
                assumptions.append(
                    Assumption(table.name, cell.key, name, table.title, ours.basis, ours.source, ours.note)
                )
    if not probabilities:
        message = f"{name} has no default probability for {listing(grades, 'or')} at a horizon of {horizon}"
        raise refusal("missing", message, table.place)
    warnings = standing_warnings(table_set.identity, [], [], date.today())
    if table_set.identity.status == "draft":
        warnings.append(f"The expected rates are those of a draft, {name}.")
    if lacking := [grade for grade in grades if grade not in probabilities]:
        warnings.append(f"{name} has no default probability for {listing(lacking, 'or')}. Those grades are not tested.")
    return Expected(name, probabilities, assumptions, warnings)
