"""Read cells that were copied from a spreadsheet, with the same readers as a file, and spell them as a case would."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from notchwork.books.inspecting import inspect_list, listed_collection
from notchwork.cases.collection_files import open_collection
from notchwork.cases.spelling import spelt_column
from notchwork.language.findings import Finding, NotchworkError, Place, refusal
from notchwork.language.numbers import UNSETTLED
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input
from notchwork.sheets.attachments import Attachments
from notchwork.sheets.headers import Vocabulary, unit_in_brackets
from notchwork.sheets.sheet import HEADER_SEARCH_ROWS
from notchwork.sheets.sheet_rows import joined
from notchwork.sheets.summaries import TableSummary

__all__ = [
    "PASTED",
    "Pasted",
    "TableSummary",
    "has_headers",
    "listed_collection",
    "read_as_rows",
    "read_pasted",
    "summary_of_file",
]

PASTED = "the pasted cells"


@dataclass
class Pasted:
    """`summary` says what was read. If it has problems, there are no `rows`.

    `rows` go by their offset from the first pasted row, and hold "" for an empty cell. `content` is the same table as a
    file, to be read with `options`.
    It `must_stay_a_file` if it is long, has a regulator's layout, or raises a doubt by how it is written.
    """

    summary: TableSummary
    content: bytes = b""
    options: dict[str, Any] = field(default_factory=dict)
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    must_stay_a_file: bool = False


def cells_of(text: str) -> list[list[str]]:
    """A spreadsheet copies tabs between cells, and quotes around a cell that holds a line break."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n")
    try:
        rows = list(csv.reader(io.StringIO(lines), delimiter="\t", strict=True))
    except csv.Error:  # it leaves other quote marks as they are, as in "Alder" Ltd
        rows = [line.split("\t") for line in lines.split("\n")]
    return [[cell.replace("\n", " ") for cell in row] for row in rows]


def has_headers(fields: Mapping[str, Input], text: str, is_turned: bool) -> bool:
    """One known name among the values, such as a tenant called Rent, does not make a row of headers."""
    vocabulary, rows = Vocabulary(fields), cells_of(text)[: 4 * HEADER_SEARCH_ROWS]
    if "\t" not in text:
        rows = [row[0].replace(";", ",").replace('"', "").split(",") for row in rows if row]
    known = [[heading.name for cell in row if (heading := vocabulary.match(cell))] for row in rows]
    starts_a_line = any(row and vocabulary.match(row[0]) for row in (rows if is_turned else rows[:2]))
    return len({name for row in known for name in row}) > 1 or any(known[:1]) or starts_a_line


def _as_file(rows: Sequence[Sequence[str]]) -> bytes:
    # Quotes keep the readers from taking the comma of 1,5 for the delimiter of a table with one column.
    text = io.StringIO()
    csv.writer(text, delimiter="\t", quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(rows)
    return text.getvalue().encode(errors="replace")


def read_pasted(
    rulebook: Rulebook,
    name: str,
    text: str,
    options: Mapping[str, Any],
    most_rows: int,
    under: Sequence[str] | None = None,
    is_turned: bool = False,
    unit: str = "",
) -> Pasted:
    """Cells for the list `name`. `options` are those that may stand beside a list's file.

    Cells with no headers of their own go `under` these fields in order: across, or with `is_turned`, down.
    `unit`, such as m, is that of the amounts whose headers state none.
    """
    rows = cells_of(text)
    if under is not None:
        rows = [list(row) for row in zip_longest(*rows, fillvalue="")] if is_turned else rows
        width = max((at for row in rows for at, cell in enumerate(row, start=1) if cell.strip()), default=0)
        if width > len(under):
            lines = "rows" if is_turned else "columns"
            message = f"they have {width} {lines}, and the grid has {len(under)} from where they were pasted"
            raise refusal("row", message, Place(PASTED), "copy their headers too, or paste them further back")
        rows = [list(under[:width]), *((row + [""] * width)[:width] for row in rows)]
    first_line = text.strip().partition("\n")[0]
    is_delimited = under is None and "\t" not in text and any(mark in first_line for mark in ",;|")
    content = text.encode(errors="replace") if is_delimited else _as_file(rows)
    written, files = {**options, "file": PASTED}, {PASTED: content}
    if unit:
        in_unit = _amounts_in(unit, summary_of_file(rulebook, name, written, files), rulebook.inputs(name))
        written["columns"] = {**options.get("columns", {}), **in_unit}
    pasted = read_as_rows(rulebook, name, written, files, most_rows)
    if under is not None:
        _count_from_the_first_value(pasted.summary, "column" if is_turned else "row")
    if not pasted.summary.rows and not pasted.summary.problems:
        raise refusal("row", "they hold no row of values", Place(PASTED))
    pasted.content, pasted.options = content, written
    return pasted


def _amounts_in(unit: str, table: TableSummary, fields: Mapping[str, Input]) -> dict[str, dict[str, str]]:
    """Entries of a column map, for the amounts whose headers state no unit. To the readers, (EUR) means whole euros."""
    vocabulary, entries = Vocabulary(fields), {}
    for column in table.columns:
        if column.header and column.type == "amount":
            known = vocabulary.match(column.header)
            stated = known.unit if known else unit_in_brackets(column.header)
            if not stated:
                entries[column.header] = {"input": column.input, "unit": unit}
    if not entries and any(column.type == "amount" for column in table.columns):
        raise refusal("unit", "each amount's header states its unit already", Place(PASTED), "change it there")
    return entries


def _count_from_the_first_value(table: TableSummary, line: str) -> None:
    """The row of headers was not the analyst's, so it is not counted."""

    def moved(finding: Finding) -> Finding:
        message = re.sub(r"^row (\d+)", lambda number: f"{line} {int(number[1]) - 1}", finding.message)
        number = (finding.place.line or 1) - 1
        return replace(finding, message=message, place=Place(PASTED, cell=f"{line} {number}" if number else ""))

    table.problems, table.notices = list(map(moved, table.problems)), list(map(moved, table.notices))
    table.rows_left_out = {reason: [each - 1 for each in lines] for reason, lines in table.rows_left_out.items()}
    table.turned = line == "column"


def read_as_rows(rulebook: Rulebook, name: str, written: Any, files: Mapping[str, bytes], most_rows: int) -> Pasted:
    """The file of one list, as rows that a case could list. `written` is what the case says of the list."""
    pasted, fields = Pasted(summary_of_file(rulebook, name, written, files)), rulebook.inputs(name)
    pasted.must_stay_a_file = pasted.summary.has_layout or pasted.summary.rows > most_rows
    if pasted.summary.problems or pasted.must_stay_a_file:
        return pasted
    rule = listed_collection(rulebook, name)
    reader, sheet = open_collection(rulebook, rule, written, Attachments(None, files), Place())
    reader.attach(sheet)
    read = reader.consume(joined)
    columns = {
        key: spelt_column(fields[key], column, read.size, read.written_as.get(key))
        for key, column in read.columns.items()
    }
    first = (sheet.header_line or 0) + 1
    for at, line in enumerate(read.lines.tolist()):
        pasted.rows[line - first] = {key: column[at] for key, column in columns.items()}
    pasted.must_stay_a_file = any((how == UNSETTLED).any() for how in read.written_as.values())
    return pasted


def summary_of_file(rulebook: Rulebook, name: str, written: Any, files: Mapping[str, bytes]) -> TableSummary:
    """What `inspect` reads from the file of one list. `written` is what the case says of the list."""
    try:
        return inspect_list(rulebook, name, written, Attachments(None, files)).tables[0]
    except NotchworkError as error:
        return TableSummary(name, "", problems=list(error.findings))
