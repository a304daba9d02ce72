"""Rows under the headers that are no part of the table: headings, notes, and a second row of headers."""

import re
from collections.abc import Sequence

import numpy as np
import polars as pl

from notchwork.language.findings import listing, quoted, refusal
from notchwork.sheets.cell_marks import RAISED
from notchwork.sheets.column_readers import as_labels
from notchwork.sheets.sheet import Batch, Sheet
from notchwork.sheets.stray_units import is_unit, states_a_unit

_NOTE = re.compile(
    r"(?:sources?|notes?|nb|quellen?|hinweis|anmerkung|fuente|nota|fonte|bron|källa) ?\d? ?:"
    rf"|(?:[*†‡]+|[{RAISED}]+) ?\w+ \w|(?:```|~~~)\w*$",
    re.IGNORECASE,
)
_RECENT_YEAR = re.compile(r"(?:FY ?)?20(?:0[1-9]|[1-4]\d)[AEFBP]?", re.IGNORECASE)


def remarks_in(sheet: Sheet, batch: Batch, figures: Sequence[int]) -> dict[int, str]:
    """The text of each heading or note, by row. A lone name is neither, since it may be a row that lacks its values."""
    if sum(not cells.null_count() for cells in batch.columns) > 1:
        return {}
    filled = sum((cells.is_not_null().to_numpy() for cells in batch.columns), np.zeros(len(batch.lines), np.int16))
    rows = np.flatnonzero(filled == 1)
    if not len(rows):
        return {}
    lone = pl.select(pl.coalesce([as_labels(cells.gather(rows)) for cells in batch.columns])).to_series()

    def is_remark(row: int, text: str) -> bool:
        if batch.lines[row] in sheet.banners or _NOTE.match(text):
            return True
        # In a table of one column every cell stands alone, and a currency there is a value.
        if len(batch.columns) == 1 or not states_a_unit(text):
            return False
        # Among figures it may be one, as 1 000 EUR is, or the unit of that column alone.
        is_among_figures = any(batch.columns[at][row] is not None for at in figures)
        return not (is_among_figures and (re.search("[1-9]", text) or (row == 0 and is_unit(text))))

    return {row: text for row, text in zip(rows.tolist(), lone, strict=True) if text and is_remark(row, text)}


def refuse_row_of_years(sheet: Sheet, batch: Batch, figures: Sequence[int], names: Sequence[int]) -> None:
    """Years just under the headers of `figures` would be read as figures. `names` are the columns that name a row."""
    if sheet.header_line is None or batch.lines[0] != sheet.header_line + 1:
        return
    cells = {at: cell for at, column in enumerate(batch.columns) if (cell := as_labels(column.head(1))[0])}
    misread = [at for at in figures if at in cells]
    if not misread or cells.keys() & set(names) or not all(map(_RECENT_YEAR.fullmatch, cells.values())):
        return
    shares_a_header = any(not sheet.headers[at].strip() for at in cells)
    alone_has_no_name = any(as_labels(batch.columns[at]).null_count() == 1 < len(batch.lines) for at in names)
    if shares_a_header or alone_has_no_name:
        years, header = listing(cells.values(), most=5), quoted(sheet.headers[misread[0]])
        message = f"only years stand here ({years}), as a second row of headers under {header}"
        hint = "keep one column for each input, and remove the row; if it is a real row, give it a name"
        raise refusal("ambiguous", message, sheet.place(int(batch.lines[0])), hint)
