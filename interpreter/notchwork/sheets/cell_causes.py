"""Why a cell cannot be read, where the cause lies in how the sheet was made."""

from notchwork.language.findings import UnreadableError, quoted
from notchwork.sheets.cell_marks import RAISED, UNCOMPUTED
from notchwork.sheets.sheet import plain_text
from notchwork.sheets.turning import UNMARKED


def with_cause(error: UnreadableError, cell: object, is_heading: bool) -> UnreadableError:
    """With the cause, where that lies in how the cell was made. `is_heading` is for a year across the columns."""
    if is_heading:
        hint = "head it like 2024, FY24 or 2025E, with one year-end for all, or remove the column"
        return UnreadableError(f"{quoted(plain_text(str(cell)))} is not known as a whole year", hint)
    if cell == UNMARKED:
        hint = "write Actual or Forecast above each year, or end it in A or E, as in 2025E"
        return UnreadableError(f"the year is {UNMARKED}, or its marks are unknown or differ", hint)
    if cell == UNCOMPUTED:
        return UnreadableError(
            error.message, "its formula was never calculated: recalculate in a spreadsheet, and save"
        )
    if isinstance(cell, str) and not cell.isascii() and any(sign in RAISED for sign in cell):
        return UnreadableError(error.message, "it has a raised footnote mark: remove the mark")
    return error
