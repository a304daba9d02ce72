"""The numbered rows of a template, wherever they stand, and the values in their cells."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from openpyxl.utils import get_column_letter

from notchwork.language.findings import Place, UnreadableError, quoted, refusal
from notchwork.language.numbers import spell_out
from notchwork.sheets.number_formats import NumberFormat
from notchwork.sheets.sheet import AS_PERCENT, FORMATTED, STORED, plain_text
from notchwork.sheets.workbooks import Workbook

_FIELD_NUMBER = re.compile(r"[A-Z]{1,3}(\.\d+[A-Z]?){2,4}")
_NO_DATA = re.compile(r"\[?(nd ?[1-5]|n/?a|-|\[.*\]|)\]?", re.IGNORECASE)  # such as ND2 or [For completion]


def label_key(label: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", label.casefold()))


@dataclass(frozen=True)
class Row:
    """`cells` are those to the right of the label; `column` is the first one's, counted from 1."""

    file: str
    tab: str
    line: int
    number: str
    label: str
    column: int
    cells: list[str | None]
    decimal_mark: str

    @property
    def section(self) -> str:
        """An optional row, such as OG.3.3.1, is in the section of G.3.3.1."""
        return self.number.removeprefix("O").rpartition(".")[0]

    def texts(self) -> list[str]:
        """The label, and then each cell."""
        return [self.label, *map(self.text, range(len(self.cells)))]

    def address(self, offset: int) -> str:
        return f"{get_column_letter(self.column + offset)}{self.line}"

    def place(self, offset: int = 0) -> Place:
        return Place(self.file, cell=f"sheet {self.tab}, cell {self.address(offset)}")

    def is_labelled(self, pattern: str) -> bool:
        return re.fullmatch(pattern, label_key(self.label)) is not None

    def _cell(self, offset: int) -> str:
        return (self.cells[offset] if offset < len(self.cells) else None) or ""

    def text(self, offset: int = 0) -> str:
        """Empty where the issuer gives no data."""
        text = plain_text(self._cell(offset))
        return "" if _NO_DATA.fullmatch(text) else text

    def is_marked_percent(self, offset: int = 0) -> bool:
        return self._cell(offset).strip().endswith((AS_PERCENT, "%")) or self._format(offset).suffix == "%"

    def _format(self, offset: int) -> NumberFormat:
        return NumberFormat.of_mark(self._cell(offset).partition(FORMATTED)[2])

    def _as_shown(self, stored: float, offset: int) -> float:
        """A format may show units as millions, or put a % sign after a figure in points."""
        shown = self._format(offset)
        if shown.suffix not in ("", "%", "m"):
            raise UnreadableError(f"its format shows the unit {shown.suffix}, and the template's amounts are millions")
        return float(stored / 10**shown.scale / (100 if shown.suffix == "%" else 1))

    def value(self, offset: int = 0) -> float | None:
        if not (text := self.text(offset)):
            return None
        try:
            if self._cell(offset).startswith(STORED):
                return self._as_shown(float(text), offset)
            spelling = spell_out(text)
            if spelling.suffix not in ("", "%"):
                raise UnreadableError(f"{quoted(text)} has a unit of its own, and the template's amounts have none")
            return spelling.value(self.decimal_mark)
        except UnreadableError as error:
            hint = "give the import's option decimal" if error.code == "ambiguous" else "write a number, or ND1 to ND3"
            raise refusal(error.code, f"{self.number}: {error.message}", self.place(offset), hint) from None


def rows_of(workbook: Workbook, decimal_mark: str) -> Iterator[Row]:
    """Every row that has a label. One that has no field number has an empty `number`."""
    for tab in workbook.tabs:
        for line, cells in enumerate(workbook.grid(tab), 1):
            filled = [at for at, cell in enumerate(cells) if plain_text(cell)]
            first = plain_text(cells[filled[0]]).upper().replace(" ", "").rstrip(".") if filled else ""
            number = first if _FIELD_NUMBER.fullmatch(first) else ""
            for at in filled[bool(number) :][:1]:
                label = plain_text(cells[at])
                yield Row(workbook.source.name, tab, line, number, label, at + 2, cells[at + 1 :], decimal_mark)
