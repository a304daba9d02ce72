"""Take a table out to a workbook, and bring one into a draft."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.table_builder import kind_of
from notchwork.catalog.table_sets import build_table_set, table_name
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.catalog.yaml_writer import write_yaml
from notchwork.governance.publishing import own_edition
from notchwork.governance.table_cells import KEY_PARTS, ONE_COLUMN, Cells, body_of, cells_of, row_titles
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError, listing, refusal, suggestion
from notchwork.language.numbers import read_number, spell_out, write_number
from notchwork.language.types import as_text
from notchwork.sheets.atomic import replacing, write_text
from notchwork.sheets.attachments import Source
from notchwork.sheets.number_formats import NumberFormat
from notchwork.sheets.opening import is_workbook
from notchwork.sheets.sheet import AS_PERCENT, STORED, plain_text
from notchwork.sheets.tabs import tab_named
from notchwork.sheets.workbooks import Workbook
from notchwork.sheets.writers import open_workbook, write_cells

TABLE_TAB, ABOUT_TAB, NOTES_TAB = "table", "about", "notes"
SheetRow = tuple[int, list[str | None]]  # its line, and its cells
_PROVENANCE = ("basis", "source", "note")
_DETAILS = (*_PROVENANCE, "label", "type", "scale", "unit")


def find_table_file(catalog: Catalog, reference: str, name: str) -> tuple[Edition, str]:
    """The set and the file of a table, in a set or in any that a methodology pins."""
    edition = catalog.find(catalog.kind_of(reference), reference)
    sets = catalog.sets_of(edition) if edition.kind == "rules" else [edition]
    files = {
        table_name(file): (each, file) for each in sets for file, found in each.documents.items() if kind_of(found)
    }
    name = table_name(name.removesuffix(".yaml") + ".yaml")
    if name not in files:
        hint = suggestion(name, files) or f"there are {listing(sorted(files))}"
        raise refusal("unknown name", f"{edition} has no table {name}", hint=hint)
    return files[name]


def _as_text(value: Any) -> str:
    is_nested = isinstance(value, list | Mapping)
    return (write_yaml(value, default_flow_style=True, width=10**6) if is_nested else as_text(value)).strip()


def _as_cell(value: Any) -> tuple[Any, bool]:
    """What a workbook cell holds for a written value, and whether it is a percentage."""
    text = _as_text(value)
    return (
        (read_number(text), text.endswith("%"))
        if re.fullmatch(r"[+-]?\d+(\.\d+)?(e[+-]?\d+)?%?", text)
        else (text, False)
    )


def export_table(catalog: Catalog, reference: str, name: str, path: Path) -> None:
    edition, file = find_table_file(catalog, reference, name)
    if findings := [
        found for found in catalog.table_set(edition).findings if found.place.file == edition.place(file).file
    ]:
        raise NotchworkError(*findings)
    document = edition.documents[file]
    kind = kind_of(document)
    cells = cells_of(kind, document)
    rows, columns = (list(dict.fromkeys(key[axis] for key in cells)) for axis in (0, 1))
    titles = row_titles(kind, document)
    with replacing(path) as draft, open_workbook(draft) as book:
        bold, percent = book.add_format({"bold": True}), book.add_format({"num_format": "0.00####%"})
        sheet, about, notes = (book.add_worksheet(tab) for tab in (TABLE_TAB, ABOUT_TAB, NOTES_TAB))
        for each in (sheet, about, notes):
            each.set_column(0, len(titles) - 1, 28)
        write_cells(sheet, 0, [*titles, *columns], bold)
        for at, row in enumerate(rows, start=1):
            write_cells(sheet, at, row.split(KEY_PARTS, len(titles) - 1), bold)
            for across, column in enumerate(columns, start=len(titles)):
                value, is_percent = _as_cell(cells[row, column]["value"])
                (sheet.write_string if isinstance(value, str) else sheet.write_number)(
                    at, across, value, percent if is_percent else None
                )
        for at, key in enumerate(key for key in document if key != kind):
            write_cells(about, at, [key, _as_text(document[key])])
        write_cells(notes, 0, ["row", "column", *_DETAILS], bold)
        for at, (key, cell) in enumerate(((key, cell) for key, cell in cells.items() if len(cell) > 1), start=1):
            write_cells(notes, at, [*key, *(cell.get(detail) for detail in _DETAILS)])


def _written(cell: str | None) -> Any:
    """A workbook cell as a rule file would write it."""
    text = plain_text(cell)
    if cell and cell.startswith(STORED):
        shown = NumberFormat.of_cell(cell)
        value = float(text) * 10.0 ** shown.power(shown.suffix)
        return write_number(value, "%" if cell.endswith(AS_PERCENT) else shown.suffix, digits=15)
    if text[:1] in ("[", "{"):
        return read_yaml(text, "")
    return {"true": True, "false": False}.get(text.lower(), text)


def _read_cells(workbook: Workbook, kind: str, head: Mapping[str, Any]) -> Cells:
    tab = tab_named(workbook, TABLE_TAB) or workbook.tabs[0]
    grid = workbook.grid(tab)
    used = [
        at for at in range(max(map(len, grid), default=0)) if any(at < len(row) and plain_text(row[at]) for row in grid)
    ]
    rows = [
        (line, [row[at] if at < len(row) else None for at in used])
        for line, row in enumerate(grid, start=1)
        if any(map(plain_text, row))
    ]
    two_way = kind in ("grid", "surface", "decision")
    if kind == "decision" and rows:
        rows = _with_conditions_as_headings(rows, head, Place(workbook.source.name, cell=f"sheet {tab}"))
    if len(rows) < 2 or len(used) < 2 or (len(used) > 2 and not two_way):
        shape = (
            "row headings down the side, and column headings along the top"
            if two_way
            else "two columns under a row of headings"
        )
        raise refusal("schema", f"a {kind} table needs {shape}", Place(workbook.source.name, cell=f"sheet {tab}"))
    columns = [as_text(_written(cell)) for cell in rows[0][1][1:]] if two_way else [ONE_COLUMN]
    cells: Cells = {}
    for line, (heading, *values) in rows[1:]:
        for column, value in zip(columns, values, strict=True):
            key, place = (
                (as_text(_written(heading)), column),
                Place(workbook.source.name, cell=f"sheet {tab}, row {line}"),
            )
            if key in cells or not all(key) or not plain_text(value):
                what = "stands twice" if key in cells else "or one of its headings is empty"
                raise refusal("incomplete", f"the cell {' | '.join(key)} {what}", place)
            cells[key] = {"value": _written(value)}
    return cells


def _with_conditions_as_headings(rows: list[SheetRow], head: Mapping[str, Any], place: Place) -> list[SheetRow]:
    """A decision table's rows as a grid's: one heading, and then the results. Its columns may be in any order."""
    if not all(isinstance(head.get(key), Mapping) for key in ("inputs", "outputs")):
        raise refusal("schema", f"the sheet {ABOUT_TAB} must give the inputs and the outputs", place)
    titles, wanted = [plain_text(cell) for cell in rows[0][1]], [*head["inputs"], *head["outputs"]]
    if sorted(titles) != sorted(wanted):
        hint = f"to add or remove a column, change the sheet {ABOUT_TAB} too"
        raise refusal("schema", f"the headings must be {listing(wanted)}, and are {listing(titles)}", place, hint)
    headed: list[SheetRow] = []
    for line, row in rows:
        conditions = [_as_text(_written(row[titles.index(name)])) for name in head["inputs"]]
        if not all(conditions):
            raise refusal("incomplete", f"row {line} has an empty condition", place, "write any for every value")
        headed.append((line, [KEY_PARTS.join(conditions), *(row[titles.index(name)] for name in head["outputs"])]))
    return headed


def _same(one: Any, other: Any) -> bool:
    try:
        return write_number(spell_out(as_text(one)).value()) == write_number(spell_out(as_text(other)).value())
    except UnreadableError:
        return bool(one == other)


def _no_basis_is_lost(details: Cells, cells: Cells, source: Source) -> None:
    """A cell whose heading was edited would take the table's basis, and a stand-in would pass for published."""
    for key, own in details.items():
        if key not in cells and own.get("basis") in ("interpreted", "assumed"):
            message = f"the cell {' | '.join(key)} is {own['basis']}, and the table no longer has it"
            hint = f"on the sheet {NOTES_TAB}, give that row the cell's new headings, or remove it"
            raise refusal("basis", message, Place(source.name), hint)


def import_table(catalog: Catalog, reference: str, name: str, source: Source, stated: Mapping[str, str]) -> Path:
    """Replace a draft's table. `stated` may give its basis, source and note, which then hold for every cell."""
    edition, file = find_table_file(catalog, reference, name)
    _, folder = own_edition(catalog, str(edition))
    if edition.status != "draft":
        raise refusal("seal", f"{edition} is {edition.status}, and is never edited", hint="draft it first")
    if not is_workbook(source):
        raise refusal("file", "this is not a workbook", Place(source.name), "save it as xlsx")
    workbook, old = Workbook(source), edition.documents[file]
    kind = kind_of(old)
    about_tab, notes_tab = tab_named(workbook, ABOUT_TAB), tab_named(workbook, NOTES_TAB)
    about = (
        {plain_text(row[0]): _written(row[1]) for row in workbook.grid(about_tab) if len(row) > 1 and row[1]}
        if about_tab
        else None
    )
    cells, old_cells = _read_cells(workbook, kind, about or old), cells_of(kind, old)
    if (about is None or stated.get("basis")) and not (stated.get("basis") and stated.get("source")):
        raise refusal("basis", "say whose figures these are", Place(source.name), "pass --basis and --source")
    notes = [[plain_text(cell) for cell in row] for row in workbook.grid(notes_tab)[1:]] if notes_tab else []
    details = (
        {(row[0], row[1]): dict(zip(_DETAILS, row[2:], strict=False)) for row in notes if len(row) > 2}
        if notes_tab
        else old_cells
    )
    if not stated.get("basis"):
        _no_basis_is_lost(details, cells, source)
    for key, cell in cells.items():
        was = old_cells.get(key, {})
        is_unchanged = _same(cell["value"], was.get("value", ""))
        own = {detail: text for detail, text in details.get(key, {}).items() if detail in _DETAILS and text}
        # A cell's basis spoke for its old figure, unless the workbook has restated it.
        is_stale = not is_unchanged and all(
            str(was.get(detail, "")).split() == own.get(detail, "").split() for detail in _PROVENANCE
        )
        keeps_basis = not stated.get("basis") and not (is_stale and own.get("basis") == "published")
        cell |= {detail: text for detail, text in own.items() if keeps_basis or detail not in _PROVENANCE}
        cell["value"] = was["value"] if is_unchanged else cell["value"]
    head = {
        key: value
        for key, value in (about or old).items()
        if key != kind and not (key == "note" and stated.get("basis"))
    }
    document = head | {key: value for key, value in stated.items() if value} | {kind: body_of(kind, cells)}
    comments = re.match(r"(#.*\n)*", edition.texts[file])
    text = (comments[0] if comments else "") + write_yaml(document, default_flow_style=None, width=118)
    trial = Edition(
        "tables", edition.name, edition.version, edition.location, given_texts={**edition.texts, file: text}
    )
    if findings := [found for found in build_table_set(trial).findings if found.place.file == edition.place(file).file]:
        moved = (replace(found, place=Place(source.name)) for found in findings)
        raise NotchworkError(Finding("import", "the table was not imported"), *moved)
    write_text(folder / file, text)
    return folder / file
