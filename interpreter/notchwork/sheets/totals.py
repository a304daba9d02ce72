"""A row that totals the others, which would count everything twice."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import polars as pl

from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.language.findings import Finding
from notchwork.language.rules import Input
from notchwork.sheets.sheet import Sheet
from notchwork.sheets.table_reader import SheetRows

_TOTAL = r"(?i)^(?:grand |sub-?)?(?:totals?|sum|summe|gesamt|totaal|totale)\b"
_ROUNDING = 0.005  # a printed total may differ a little from the sum of the printed rows


def with_totals_refused(rows: SheetRows, fields: Mapping[str, Input], sheet: Sheet) -> SheetRows:
    """A row is refused if it is both called a total and is one, since a tenant may be called Total."""
    is_called_total = np.zeros(rows.size, dtype=bool)
    for column in (column for name, column in rows.columns.items() if fields[name].type.name == "text"):
        is_called_total |= pl.Series(column.labels).str.contains(_TOTAL).to_numpy()[column.data]
    if not is_called_total.any():
        return rows
    errors = dict(rows.errors)
    for row in np.flatnonzero(is_called_total & _equals_the_rest(rows, fields, is_called_total)).tolist():
        place = sheet.place(int(rows.lines[row]))
        finding = Finding("row", "this row is the total of the others", place, "remove it, or it counts twice")
        errors[row] = [*errors.get(row, ()), finding]
    return replace(rows, errors=errors)


def _equals_the_rest(rows: SheetRows, fields: Mapping[str, Input], is_called_total: Array) -> Array:
    """The rows in which some amount is the sum of the other rows of the same case."""
    ids = rows.texts.get("id")
    case = np.zeros(rows.size, dtype=int) if ids is None else ids.rank("dense").fill_null(0).to_numpy().astype(int)
    numbers = [name for name in rows.columns if fields[name].type.kind == "number"]
    found = np.zeros(rows.size, dtype=bool)
    for name in [name for name in numbers if fields[name].type.name == "amount"] or numbers:
        values = spread(np.where(rows.columns[name].present, rows.columns[name].data, 0), rows.size)
        others = np.bincount(case, weights=values)[case] - values
        without_subtotals = np.bincount(case, weights=values * ~is_called_total)[case]
        for total in (others, without_subtotals):
            found |= (values != 0) & np.isclose(values, total, rtol=_ROUNDING)
    return found
