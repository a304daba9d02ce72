"""Workbooks: xlsx, xls and ods."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import cached_property

from python_calamine import CalamineWorkbook, SheetTypeEnum

from notchwork.language.findings import NotchworkError, Place, refusal
from notchwork.sheets.attachments import Source
from notchwork.sheets.cell_marks import PERCENT_FORMAT, cell_marks, largest_extent, may_format_percentages
from notchwork.sheets.sheet import (
    AS_PERCENT,
    MAX_COLUMNS,
    ROWS_PER_BATCH,
    STORED,
    Batch,
    IsHeader,
    Sheet,
    batch_of_rows,
    cell_text,
    find_header,
    plain_text,
)

MAX_UNPACKED_BYTES = 2**30
MAX_CELLS = 50_000_000
_POINTS = re.compile(r"%|percent|pct|bps?\b", re.IGNORECASE)
ZIP_MAGIC, OLE_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_archive(source: Source) -> zipfile.ZipFile:
    """Python reads no more of a member than its stated size, so the stated sizes bound the work."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(source.read()))
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError):
        raise refusal("file", "the file is damaged or cut short", Place(source.name)) from None
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise refusal("limit", f"it unpacks to more than {MAX_UNPACKED_BYTES // 2**20:,} MB", Place(source.name))
    return archive


class Workbook:
    """`in_points` says that bare percentages will be read as points though no header says so."""

    def __init__(self, source: Source, in_points: bool = False) -> None:
        self.source, self.in_points = source, in_points
        self.archive = open_archive(source) if source.read(4) == ZIP_MAGIC else None
        if self.archive and "xl/workbook.bin" in self.archive.namelist():
            raise refusal("file", "a binary workbook hides its error cells", Place(source.name), "save it as xlsx")
        self._grids: dict[str, list[list[str | None]]] = {}

    def _unreadable(self, error: BaseException) -> NotchworkError:
        hint = "if it has a password, save a copy without one"
        return refusal("file", f"cannot read the workbook: {str(error)[:120]}", Place(self.source.name), hint)

    @cached_property
    def _book(self) -> CalamineWorkbook:
        try:
            # The reader lays out every cell up to the furthest one, so a lone distant cell would exhaust memory.
            if self.archive and largest_extent(self.archive) > MAX_CELLS:
                hint = "clear the cells that lie far outside the table"
                raise refusal("limit", f"a sheet spans more than {MAX_CELLS:,} cells", Place(self.source.name), hint)
            return CalamineWorkbook.from_filelike(io.BytesIO(self.source.read()))
        except (NotchworkError, KeyboardInterrupt):
            raise
        except BaseException as error:  # a panic in the Rust reader is no Exception
            raise self._unreadable(error) from None

    @property
    def tabs(self) -> list[str]:
        return [sheet.name for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]

    def grid(self, tab: str) -> list[list[str | None]]:
        """Every cell from A1 on. An error such as #DIV/0! stays that text, so that it is not taken for a blank."""
        if tab not in self._grids:
            book = self._book
            try:
                values = book.get_sheet_by_name(tab).to_python(skip_empty_area=False)
                rows = [[cell_text(value) for value in row] for row in values]
                in_points = self.in_points or any(_POINTS.search(cell) for row in rows[:60] for cell in row if cell)
                wants_formats = in_points and may_format_percentages(self.archive)
                marks = cell_marks(self.source, self.archive, tab, wants_formats)
            except KeyboardInterrupt:
                raise
            except BaseException as error:
                raise self._unreadable(error) from None
            for (row, column), mark in marks.items():
                _apply_mark(rows, row, column, mark)
            self._grids[tab] = rows
        return self._grids[tab]

    def sheet(self, tab: str, is_header: IsHeader) -> Sheet:
        rows = self.grid(tab)
        index, known = find_header(rows, is_header)
        width = max(map(len, rows), default=0)
        if width > MAX_COLUMNS:
            raise refusal("limit", f"the sheet {tab} has more than {MAX_COLUMNS:,} columns", Place(self.source.name))
        headers = [*map(plain_text, rows[index]), *[""] * (width - len(rows[index]))] if rows else []

        def batches() -> Iterator[Batch]:
            for start in range(index + 1, len(rows), ROWS_PER_BATCH):
                part = rows[start : start + ROWS_PER_BATCH]
                yield batch_of_rows(
                    part, range(start + 1, start + 1 + len(part)), width, (start + len(part)) / len(rows)
                )

        # Numbers typed as text may follow any convention.
        sheet = Sheet(self.source.name, headers, batches, tab, index + 1, dot_is_decimal=False)
        sheet.titles = [plain_text(cell) for row in rows[:index] for cell in row]
        if known and (titles := sum(any(row) for row in rows[:index])):
            sheet.notice("title", f"the headers are in row {index + 1}; {titles} above them read as a title")
        return sheet


def _apply_mark(rows: list[list[str | None]], row: int, column: int, mark: str) -> None:
    if mark == PERCENT_FORMAT:
        cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else None
        if cell and cell.startswith(STORED):
            rows[row][column] = cell + AS_PERCENT
        return
    rows.extend([] for _ in range(row + 1 - len(rows)))
    rows[row].extend([None] * (column + 1 - len(rows[row])))
    rows[row][column] = mark
