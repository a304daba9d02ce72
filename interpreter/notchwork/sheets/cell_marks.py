"""What the fast workbook reader leaves out: percent formats, error cells, and formulas that were never computed."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from notchwork.sheets.attachments import Source

PERCENT_FORMAT = "%"
UNCOMPUTED = "#NOT CALCULATED"
Marks = dict[tuple[int, int], str]

_ODS = "content.xml"
_SUSPECT_CELL = re.compile(rb"""t=["']e["']|(?:</(?:\w+:)?f>|<(?:\w+:)?f\b[^>]*/>)\s*(?:<(?:\w+:)?v\s*/>|<v></v>|</)""")
_PERCENT_STYLE = re.compile(rb"""%|numFmtId=["'](?:9|10)["']""")  # 9 and 10 are the built-in ones
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\b[^>]*?\br=["']([A-Z]{1,3})(\d+)["'][^>]*(?<!/)>""")


def is_percent_format(number_format: str) -> bool:
    """A quoted or escaped percent sign is only a label, and does not scale the number."""
    return "%" in re.sub(r'"[^"]*"|\\.', "", number_format)


def may_format_percentages(archive: zipfile.ZipFile | None) -> bool:
    """False only where the styles of an xlsx rule it out, which spares a slow look at every cell."""
    styles = [name for name in archive.namelist() if name.endswith("/styles.xml")] if archive else []
    return not archive or not styles or any(_PERCENT_STYLE.search(archive.read(name)) for name in styles)


def cell_marks(source: Source, archive: zipfile.ZipFile | None, tab: str, wants_formats: bool) -> Marks:
    """By (row, column) from zero: PERCENT_FORMAT, or the text to show for a cell that holds no value."""
    if archive is None:
        return _xls_marks(source, tab)
    if _ODS in archive.namelist():
        cells = (cell for cell in _ods_cells(archive) if cell[0] == tab and cell[3])
        return {(row, column): mark for _, rows, columns, mark in cells for row in rows for column in columns}
    if wants_formats or any(_SUSPECT_CELL.search(archive.read(name)) for name in _worksheets(archive)):
        return _xlsx_marks(source, tab)
    return {}


def largest_extent(archive: zipfile.ZipFile) -> int:
    """Rows times columns, up to the furthest filled cell of any sheet."""
    for member in archive.infolist():  # reading proves that the stated sizes are true
        with archive.open(member) as file:
            while file.read(2**24):
                pass
    if _ODS in archive.namelist():
        corners = [(rows.stop, columns.stop) for _, rows, columns, _ in _ods_cells(archive)]
        return max((row for row, _ in corners), default=0) * max((column for _, column in corners), default=0)
    extent = 0
    for name in _worksheets(archive):
        rows, letters = 0, set()
        for cell in _FILLED_CELL.finditer(archive.read(name)):
            rows = max(rows, int(cell[2]))
            letters.add(cell[1])
        widths = (sum((letter - 64) * 26**at for at, letter in enumerate(reversed(column))) for column in letters)
        extent = max(extent, rows * max(widths, default=0))
    return extent


def _worksheets(archive: zipfile.ZipFile) -> list[str]:
    return [name for name in archive.namelist() if name.endswith(".xml") and "sharedStrings" not in name]


def _xlsx_marks(source: Source, tab: str) -> Marks:
    from openpyxl import load_workbook

    marks: Marks = {}
    with warnings.catch_warnings(action="ignore"):
        stored, written = (
            load_workbook(io.BytesIO(source.read()), read_only=True, data_only=flag)[tab] for flag in (True, False)
        )
        stored.reset_dimensions()
        written.reset_dimensions()
        for row, (values, formulas) in enumerate(zip(stored.iter_rows(), written.iter_rows(), strict=True)):
            for column, (cell, formula) in enumerate(zip(values, formulas, strict=True)):
                if cell.data_type == "e":
                    marks[row, column] = str(cell.value)
                elif cell.value is None and formula.data_type == "f" and cell.data_type == "n":
                    marks[row, column] = UNCOMPUTED
                elif cell.value is not None and is_percent_format(cell.number_format or ""):
                    marks[row, column] = PERCENT_FORMAT
    return marks


def _xls_marks(source: Source, tab: str) -> Marks:
    import xlrd

    book = xlrd.open_workbook(file_contents=source.read(), formatting_info=True, logfile=io.StringIO())
    sheet, marks = book.sheet_by_name(tab), {}
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                marks[row, column] = xlrd.error_text_from_code[cell.value]
            elif is_percent_format(book.format_map[book.xf_list[cell.xf_index].format_key].format_str or ""):
                marks[row, column] = PERCENT_FORMAT
    return marks


def _ods_cells(archive: zipfile.ZipFile) -> Iterator[tuple[str, range, range, str]]:
    """Each run of filled cells: its sheet, rows, columns and mark."""
    tab, row, column, height = "", 0, 0, 1
    with archive.open(_ODS) as content:
        for event, element in ElementTree.iterparse(content, events=("start", "end")):
            tag = element.tag.rpartition("}")[2]
            attributes = {key.rpartition("}")[2]: value for key, value in element.attrib.items()}
            if (event, tag) == ("start", "table"):
                tab, row = attributes.get("name", ""), 0
            elif (event, tag) == ("start", "table-row"):
                column, height = 0, int(attributes.get("number-rows-repeated", 1))
            elif (event, tag) == ("end", "table-row"):
                row += height
                element.clear()
            elif event == "end" and tag in ("table-cell", "covered-table-cell"):
                width, kind = int(attributes.get("number-columns-repeated", 1)), attributes.get("value-type")
                mark = (
                    PERCENT_FORMAT if kind == "percentage" else "".join(element.itertext()) if kind == "error" else ""
                )
                if kind or "formula" in attributes:
                    yield tab, range(row, row + height), range(column, column + width), mark if kind else UNCOMPUTED
                column += width
