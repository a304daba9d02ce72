"""Workbooks: xlsx, xls and ods."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from notchwork.language.findings import NotchworkError, Place, refusal
from notchwork.sheets.archives import ZIP_MAGIC, open_archive
from notchwork.sheets.attachments import Source
from notchwork.sheets.cell_marks import Marks
from notchwork.sheets.grids import Grid
from notchwork.sheets.number_formats import format_mark
from notchwork.sheets.ods_marks import ODS_CONTENT, OdsMarks
from notchwork.sheets.sheet import STORED, IsHeader, Rows, Sheet, cell_text
from notchwork.sheets.xls_marks import XlsMarks
from notchwork.sheets.xlsx_marks import XlsxMarks, largest_xlsx_extent

MAX_CELLS = 50_000_000
OLE_MAGIC = b"\xd0\xcf\x11\xe0"


class Workbook:
    """A fast reader gives the values. What it leaves out comes from the marks of each kind of file."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.archive = open_archive(source) if source.read(4) == ZIP_MAGIC else None
        if self.archive and "xl/workbook.bin" in self.archive.namelist():
            raise refusal("file", "a binary workbook hides its error cells", Place(source.name), "save it as xlsx")
        self._grids: dict[str, Grid] = {}

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (NotchworkError, KeyboardInterrupt, SystemExit):
            raise
        except BaseException as error:  # a panic in the Rust reader is no Exception
            message, hint = (
                f"cannot read the workbook: {str(error)[:120]}",
                "if it has a password, save a copy without one",
            )
            raise refusal("file", message, Place(self.source.name), hint) from None

    @cached_property
    def _marks(self) -> XlsxMarks | XlsMarks | OdsMarks:
        if self.archive is None:
            return XlsMarks(self.source.read())
        return OdsMarks(self.archive) if ODS_CONTENT in self.archive.namelist() else XlsxMarks(self.archive)

    @cached_property
    def _book(self) -> CalamineWorkbook:
        with self._reading():
            # The reader lays out every cell up to the furthest one, so a lone distant cell would exhaust memory.
            if self._extent() > MAX_CELLS:
                hint = "clear the cells that lie far outside the table"
                raise refusal("limit", f"a sheet spans more than {MAX_CELLS:,} cells", Place(self.source.name), hint)
            return CalamineWorkbook.from_filelike(io.BytesIO(self.source.read()))

    def _extent(self) -> int:
        if self.archive is None:
            return 0
        for member in self.archive.infolist():  # reading proves that the stated sizes are true
            with self.archive.open(member) as file:
                while file.read(2**24):
                    pass
        return self._marks.extent if isinstance(self._marks, OdsMarks) else largest_xlsx_extent(self.archive)

    @property
    def tabs(self) -> list[str]:
        return [sheet.name for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]

    def is_hidden(self, tab: str) -> bool:
        return any(each.name == tab and each.visible != SheetVisibleEnum.Visible for each in self._book.sheets_metadata)

    def grid(self, tab: str) -> Rows:
        """Every cell from A1 on. An error such as #DIV/0! stays that text, so that it is not taken for a blank."""
        return self._grid(tab).rows

    def _grid(self, tab: str) -> Grid:
        if tab not in self._grids:
            book = self._book
            with self._reading():
                marks = self._marks.of(tab)
                rows: list[list[Any]] = book.get_sheet_by_name(tab).to_python(skip_empty_area=False)
            if any(not span or span.start < 0 for merge in marks.merges for span in merge):
                place = Place(self.source.name, cell=f"sheet {tab}")
                raise refusal("file", "a merge of cells is damaged", place, "open the workbook, and save it again")
            for row in rows:
                row[:] = map(cell_text, row)
            _apply(marks, rows)
            self._grids[tab] = Grid(rows, marks.merges, marks.hidden_rows, marks.hidden_columns, marks.summed)
        return self._grids[tab]

    def sheet(self, tab: str, is_header: IsHeader, may_turn: bool = False) -> Sheet:
        """With `may_turn`, the headers may also run down a column."""
        sheet = self._grid(tab).sheet(self.source.name, tab, is_header, may_turn)
        if self.is_hidden(tab):
            sheet.notice("hidden", f"the sheet {tab} is hidden, and was read")
        return sheet


def _apply(marks: Marks, rows: Rows) -> None:
    for code, cells in marks.formats.items():
        for row, column in cells:
            cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else None
            if cell and cell.startswith(STORED):
                rows[row][column] = cell + format_mark(code, float(cell[1:]))
    for (row, column), text in marks.texts.items():
        rows.extend([] for _ in range(row + 1 - len(rows)))
        rows[row].extend([None] * (column + 1 - len(rows[row])))
        rows[row][column] = text
