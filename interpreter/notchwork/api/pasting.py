"""Read cells that were copied from a spreadsheet, with the same readers as a file, and spell them as a case would."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from notchwork.api.pasted_cells import PASTED, as_file, cells_of, drop_signs, line_labels
from notchwork.books.inspecting import inspect_list, listed_collection
from notchwork.cases.collection_files import open_collection
from notchwork.cases.spelling import spelt_column
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal
from notchwork.language.numbers import UNSETTLED
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input
from notchwork.sheets.attachments import Attachments
from notchwork.sheets.headers import Vocabulary, unit_in_brackets
from notchwork.sheets.sheet_rows import joined
from notchwork.sheets.summaries import TableSummary

__all__ = [
    "PASTED",
    "Pasted",
    "TableSummary",
    "lines_without_years",
    "listed_collection",
    "read_as_rows",
    "read_pasted",
    "summary_of_file",
]


@dataclass
class Pasted:
    """`summary` says what was read. If it has problems, there are no `rows`.

    `rows` go by their offset from the first pasted row, and hold "" for an empty cell. `content` is the same table as a
    file, to be read with `options`.
    It `must_stay_a_file` if it is long, has a regulator's layout, or raises a doubt by how it is written.
    Cells with no headers cover the fields `covered` in `height` rows, counting the blank cells at their edges.
    """

    summary: TableSummary
    content: bytes = b""
    options: dict[str, Any] = field(default_factory=dict)
    rows: dict[int, dict[str, str]] = field(default_factory=dict)
    must_stay_a_file: bool = False
    covered: Sequence[str] = ()
    height: int = 0


def lines_without_years(rulebook: Rulebook, name: str, text: str) -> list[str]:
    """The labels of a statement's lines, if they were copied without the years above them."""
    labels = line_labels(rulebook.inputs(name), text)
    if not labels:
        return []
    table = summary_of_file(rulebook, name, PASTED, {PASTED: as_file(cells_of(text))})
    return [] if any(column.input == rulebook.collections[name].key for column in table.columns) else labels


def read_pasted(
    rulebook: Rulebook,
    name: str,
    text: str,
    options: Mapping[str, Any],
    most_rows: int,
    under: Sequence[str] | None = None,
    is_turned: bool = False,
    unit: str = "",
    has_negative_costs: bool = False,
) -> Pasted:
    """Cells for the list `name`. `options` are those that may stand beside a list's file.

    Cells with no headers of their own go `under` these fields in order: across, or with `is_turned`, down.
    `unit`, such as m, is that of the amounts whose headers state none.
    """
    rows, fields = cells_of(text), rulebook.inputs(name)
    if under is not None:
        rows = [list(row) for row in zip_longest(*rows, fillvalue="")] if is_turned else rows
        width = max((at for row in rows for at, cell in enumerate(row, start=1) if cell.strip()), default=0)
        if width > len(under):
            lines = "rows" if is_turned else "columns"
            message = f"they have {width} {lines}, and the grid has {len(under)} from where they were pasted"
            raise refusal("row", message, Place(PASTED), "copy their headers too, or paste them further back")
        covered = under[: max([1, *map(len, rows)])]
        rows = [list(under[:width]), *((row + [""] * width)[:width] for row in rows)]
    first_line = text.strip().partition("\n")[0]
    is_delimited = under is None and "\t" not in text and any(mark in first_line for mark in ",;|")
    content = text.encode(errors="replace") if is_delimited else as_file(rows)
    written, files = {**options, "file": PASTED}, {PASTED: content}
    costs = (
        _drop_signs_of_costs(rows, summary_of_file(rulebook, name, written, files), fields)
        if has_negative_costs
        else []
    )
    if costs:
        files[PASTED] = content = as_file(rows)
    if unit:
        in_unit = _amounts_in(unit, summary_of_file(rulebook, name, written, files), fields)
        written["columns"] = {**options.get("columns", {}), **in_unit}
    pasted = read_as_rows(rulebook, name, written, files, most_rows)
    if under is not None:
        _count_from_the_first_value(pasted.summary, "column" if is_turned else "row")
        pasted.covered = [heading.name for heading in map(Vocabulary(fields).match, covered) if heading]
        pasted.height = len(rows) - 1
    if costs:
        pasted.summary.notices.append(Finding("sign", f"made positive, as costs: {listing(costs)}", severity="warning"))
    if not pasted.summary.rows and not pasted.summary.problems:
        raise refusal("row", "they hold no row of values", Place(PASTED))
    pasted.content, pasted.options = content, written
    return pasted


def _may_be_a_cost(rule: Input) -> bool:
    """A loss or a cash flow may really be negative, and negative cash is an overdraft, so those keep their signs."""
    takes_no_negative = rule.range is not None and not rule.range.holds(-1)
    return rule.type.name == "amount" and takes_no_negative and rule.better != "higher"


def _drop_signs_of_costs(rows: list[list[str]], table: TableSummary, fields: Mapping[str, Input]) -> list[str]:
    """It gives the headers of the costs that it changed."""
    changed = []
    for column in table.columns:
        is_cost = column.input in fields and _may_be_a_cost(fields[column.input])
        if is_cost and column.header and drop_signs(rows, column.header.strip(), table.turned):
            changed.append(column.header)
    return changed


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
