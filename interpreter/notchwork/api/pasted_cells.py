"""The text that a spreadsheet puts on the clipboard, as rows of cells. Nothing here reads a value."""

import csv
import io
import re
from collections.abc import Mapping, Sequence

from notchwork.language.findings import Place, refusal
from notchwork.language.rules import Input
from notchwork.sheets.headers import Vocabulary
from notchwork.sheets.sheet import HEADER_SEARCH_ROWS, refuse_too_many_columns

PASTED = "the pasted cells"
_MOST_CELLS = 1_000_000
# As in -28, (28), EUR (28,0) and 28-.
_NEGATIVE = re.compile(r"\D*[(\u2212\u2013-]\D*\d[^(\u2212\u2013-]*|[^(\u2212\u2013-]*\d\D*-\s*")
_NO_SIGNS = str.maketrans("", "", "()-\u2212\u2013")


def _refuse_too_many(cells: int) -> None:
    if cells > _MOST_CELLS:
        raise refusal("limit", f"a paste may have {_MOST_CELLS:,} cells", Place(PASTED), "upload them as a file")


def cells_of(text: str) -> list[list[str]]:
    """A spreadsheet copies tabs between cells, and quotes around a cell that holds a line break."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n") + "\n"
    _refuse_too_many(lines.count("\n") + lines.count("\t"))
    try:
        rows = list(csv.reader(io.StringIO(lines), delimiter="\t", strict=True))
    except csv.Error:  # it leaves other quote marks as they are, as in "Alder" Ltd
        rows = [line.split("\t") for line in lines.split("\n")[:-1]]
    width = max(map(len, rows), default=0)
    _refuse_too_many(len(rows) * width)  # short rows are filled out later
    refuse_too_many_columns(width, Place(PASTED))
    return [[cell.replace("\n", " ") for cell in row] for row in rows]


def has_headers(fields: Mapping[str, Input], text: str, is_turned: bool) -> bool:
    """One known name among the values, such as a tenant called Rent, does not make a row of headers."""
    vocabulary, rows = Vocabulary(fields), cells_of(text)[: 4 * HEADER_SEARCH_ROWS]
    if "\t" not in text:
        rows = [row[0].replace(";", ",").replace('"', "").split(",") for row in rows if row]
    known = [[heading.name for cell in row if (heading := vocabulary.match(cell))] for row in rows]
    starts_a_line = any(row and vocabulary.match(row[0]) for row in (rows if is_turned else rows[:2]))
    return len({name for row in known for name in row}) > 1 or any(known[:1]) or starts_a_line


def as_file(rows: Sequence[Sequence[str]]) -> bytes:
    # Quotes keep the readers from taking the comma of 1,5 for the delimiter of a table with one column.
    text = io.StringIO()
    csv.writer(text, delimiter="\t", quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(rows)
    return text.getvalue().encode(errors="replace")


def line_labels(fields: Mapping[str, Input], text: str) -> list[str]:
    """The first cell of each row, if each row has one, the first is a field's, and no header stands beside it."""
    vocabulary, rows = Vocabulary(fields), [row for row in cells_of(text) if "".join(row).strip()]
    if not rows or len(rows[0]) < 2 or not vocabulary.match(rows[0][0]) or any(map(vocabulary.match, rows[0][1:])):
        return []
    labels = [row[0].strip() for row in rows]
    return labels if all(labels) else []


def without_labels(text: str) -> str:
    """The values of the rows whose `line_labels` were taken."""
    return as_file([row[1:] for row in cells_of(text) if "".join(row).strip()]).decode()


def drop_signs(rows: list[list[str]], header: str, is_turned: bool) -> bool:
    """From the figures under or beside `header`, unless one is positive: that one would be income among the costs."""
    found = ((at, column) for at, row in enumerate(rows) for column, cell in enumerate(row) if cell.strip() == header)
    if (start := next(found, None)) is None:
        return False
    top, left = start
    if is_turned:
        places = [(top, column) for column in range(left + 1, len(rows[top]))]
    else:
        places = [(at, left) for at in range(top + 1, len(rows)) if left < len(rows[at])]
    figures = [(at, column) for at, column in places if re.search("[1-9]", rows[at][column])]
    if not figures or not all(_NEGATIVE.fullmatch(rows[at][column]) for at, column in figures):
        return False
    for at, column in figures:
        rows[at][column] = rows[at][column].translate(_NO_SIGNS)
    return True
