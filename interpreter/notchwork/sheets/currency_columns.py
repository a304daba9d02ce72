"""A column that is no input, and says which currency or size each row's amounts are in."""

import re
from collections.abc import Iterator, Mapping

import numpy as np

from notchwork.language.columns import Column, spread
from notchwork.language.findings import Finding, quoted
from notchwork.language.numbers import CURRENCY_CODES, split_currency
from notchwork.sheets.column_readers import ColumnReader, as_labels
from notchwork.sheets.number_columns import distinct_cells
from notchwork.sheets.sheet import Batch, Sheet
from notchwork.sheets.unit_words import currencies_of, unit_in_words

_HEADER = re.compile(
    r"(?:^|[\W_])(?:currency|ccy|curr?|devise|divisa|moneda|moeda|waluta)(?:[\W_]|$)|währung|waehrung|valuta|^units?$",
    re.IGNORECASE,
)


def names_currencies(header: str) -> bool:
    return _HEADER.search(header) is not None


def foreign_rows(
    sheet: Sheet, batch: Batch, at: int, amounts: Mapping[str, tuple[ColumnReader, Column]]
) -> Iterator[tuple[int, Finding]]:
    """The rows whose cell in the column `at` contradicts how an amount is read. An amount's own header outranks it."""
    cells = as_labels(batch.columns[at])
    # A column called Unit may also hold the names of flats.
    is_strict = sheet.headers[at].casefold().startswith("unit")
    for cell, rows in distinct_cells(cells.drop_nulls(), np.flatnonzero(cells.is_not_null().to_numpy())):
        size, currency = unit_in_words(cell)
        if is_strict and (not currency or re.search(r"[1-9]", cell)):
            continue
        currency = currency or (cell if re.fullmatch("[A-Z]{3}", cell) else "")
        for name, (reader, column) in amounts.items():
            wanted, own = reader.rule.type.unit, reader.heading.unit
            is_foreign = currency and wanted in CURRENCY_CODES - currencies_of(currency) and not split_currency(own)[1]
            if is_foreign:
                cause, mend = f"the rules need {wanted} for {name}", "convert the amounts"
            elif currency and size and not own:
                cause, mend = f"no unit stands beside {name}", "put the size in its header, like (EUR m)"
            else:
                continue
            message = f"{quoted(sheet.headers[at])} gives {quoted(cell)} as the unit of the amounts, and {cause}"
            hint = f"{mend}; if this does not describe them, mark it ignore in a column map"
            for row in rows[spread(column.present, len(cells))[rows]].tolist():
                yield row, Finding("unit", message, sheet.place(int(batch.lines[row])), hint)
