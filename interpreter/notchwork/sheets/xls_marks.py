"""The marks of a sheet in the old binary format, xls."""

import io
from itertools import pairwise
from typing import Any

from notchwork.sheets.cell_marks import UNCOMPUTED, Marks, text_of_runs
from notchwork.sheets.number_formats import says_something

_SUPERSCRIPT = 1


class XlsMarks:
    def __init__(self, content: bytes) -> None:
        import xlrd

        self.book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
        codes = {key: found.format_str or "" for key, found in self.book.format_map.items()}
        # A built-in currency format shows the reader's own currency, for which xlrd puts in a dollar sign.
        codes |= {
            key: ""
            for key, code in xlrd.formatting.std_format_strings.items()
            if codes.get(key) == code and "$" in code
        }
        self.formats = [codes.get(style.format_key, "") for style in self.book.xf_list]
        # A spreadsheet program signs its files. A library does not, and stores empty text for each formula.
        self.awaits_calculation = self.book.user_name.strip() in ("", "None")

    def of(self, tab: str) -> Marks:
        import xlrd

        sheet = self.book.sheet_by_name(tab)
        marks = Marks(
            merges=[(range(top, bottom), range(left, right)) for top, bottom, left, right in sheet.merged_cells],
            hidden_rows=[range(at, at + 1) for at, row in sheet.rowinfo_map.items() if row.hidden],
            hidden_columns=[range(at, at + 1) for at, column in sheet.colinfo_map.items() if column.hidden],
        )
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    marks.texts[row, column] = xlrd.error_text_from_code[cell.value]
                elif cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and self.awaits_calculation:
                    marks.texts[row, column] = UNCOMPUTED
                elif says_something(code := self.formats[cell.xf_index]):
                    marks.formats.setdefault(code, []).append((row, column))
        for (row, column), fonts in sheet.rich_text_runlist_map.items():
            marks.texts[row, column] = self._rich_text(sheet.cell_value(row, column), fonts)
        return marks

    def _rich_text(self, text: str, fonts: Any) -> str:
        """`fonts` pairs the start of each run with its font."""
        starts = [0, *(start for start, _ in fonts), len(text)]
        raised = [False, *(self.book.font_list[font].escapement == _SUPERSCRIPT for _, font in fonts)]
        return text_of_runs(zip((text[start:end] for start, end in pairwise(starts)), raised, strict=True))
