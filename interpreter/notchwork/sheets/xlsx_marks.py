"""The marks of an xlsx sheet, ordinary or strict. Patterns find the few cells that have one, which is far faster
than parsing them all."""

import html
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cache, cached_property
from xml.etree import ElementTree

from notchwork.sheets.cell_marks import UNCOMPUTED, Cell, Marks, Merge, text_of_runs
from notchwork.sheets.number_formats import says_something

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_NS = r"(?:\w+:)?"
_FILLED_CELL = re.compile(rf"""<{_NS}c\b[^>]*?\br=["']([A-Z]{{1,3}})(\d+)["'][^>]*(?<!/)>""".encode())
_WITHOUT_ADDRESS = re.compile(rf"<{_NS}(?:c|row)(?:>|/>|\s(?!r=)(?![^>]*\sr=))")
_ROW_OR_CELL = re.compile(rf"(<{_NS}(c|row))((?:\s[^>]*)?/?>)")
_ATTRIBUTE = re.compile(r"""(\w+)=["']([^"']*)""")
_FORMULA = re.compile(rf"<{_NS}f\b([^>]*)>")
_SUM = re.compile(r"\+?(?:SUM\(|SUBTOTAL\((?:9|109),)\$?([A-Z]+)\$?\d+:\$?([A-Z]+)\$?\d+\)")
_VALUE = re.compile(rf"<{_NS}v\b[^>/]*>([^<]*)")
_MERGE = re.compile(r"""mergeCell\s[^>]*?ref=["']([^"']*)""")
_HIDDEN = re.compile(rf"""<{_NS}(row|col)(\s[^>]*?\bhidden=["'](?:1|true)["'][^>]*)>""")
_FORMULA_WITH_A_RESULT = re.compile(rf"(?:</{_NS}f>|<{_NS}f\b[^>]*/>)\s*<{_NS}v>[^<]*[1-9]")
_CALCULATION_ID_OF_LIBRARIES = "124519"
_TRUE = ("1", "true")


def largest_xlsx_extent(archive: zipfile.ZipFile) -> int:
    """Rows times columns, up to the furthest filled cell of any sheet."""
    extent = 0
    for name in archive.namelist():
        if name.endswith(".xml") and "sharedStrings" not in name:
            rows, letters = 0, set()
            for cell in _FILLED_CELL.finditer(archive.read(name)):
                rows = max(rows, int(cell[2]))
                letters.add(cell[1])
            extent = max(extent, rows * max((_column(each.decode()) + 1 for each in letters), default=0))
    return extent


@cache
def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**at for at, letter in enumerate(reversed(letters.upper()))) - 1


def _cell(address: str) -> Cell:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]) - 1, _column(letters)


def _area(reference: str) -> Merge:
    corners = reference.replace("$", "").split(":")
    (top, left), (bottom, right) = _cell(corners[0]), _cell(corners[-1])
    return range(min(top, bottom), max(top, bottom) + 1), range(min(left, right), max(left, right) + 1)


def _with_addresses(xml: str) -> str:
    """Some writers leave out the address of a row or cell that follows the last one."""
    from xlsxwriter.utility import xl_rowcol_to_cell

    row, column = -1, -1

    def addressed(tag: re.Match[str]) -> str:
        nonlocal row, column
        stated = dict(_ATTRIBUTE.findall(tag[3])).get("r")
        if tag[2] == "row":
            row, column = int(stated) - 1 if stated else row + 1, -1
        else:
            column = _cell(stated)[1] if stated else column + 1
        address = row + 1 if tag[2] == "row" else xl_rowcol_to_cell(row, column)
        return tag[0] if stated else f'{tag[1]} r="{address}"{tag[3]}'

    return _ROW_OR_CELL.sub(addressed, xml)


def _runs(string: ElementTree.Element) -> list[tuple[str, bool]]:
    return [
        (run.findtext("{*}t", ""), run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None)
        for run in string.iterfind("{*}r")
    ]


class XlsxMarks:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.names = {name.replace("\\", "/").casefold(): name for name in archive.namelist()}
        self.book_part = next(
            (part for kind, part in self._related("").values() if kind == "officeDocument"), "xl/workbook.xml"
        )
        self.book, self.parts = self._tree(self.book_part), self._related(self.book_part)

    def _read(self, part: str) -> bytes:
        name = self.names.get(part.casefold())
        return self.archive.read(name) if name else b"<absent/>"

    def _tree(self, part: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._read(part))

    def _related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the path of each part that this one refers to, by id."""
        folder, name = posixpath.split(part)
        related = {}
        for link in self._tree(posixpath.join(folder, "_rels", f"{name}.rels")):
            path = posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            related[link.get("Id", "")] = link.get("Type", "").rpartition("/")[2], path
        return related

    def _part(self, wanted: str) -> str:
        return next((part for kind, part in self.parts.values() if kind == wanted), f"xl/{wanted}.xml")

    @cached_property
    def _formats(self) -> dict[str, str]:
        """The number formats that bear on reading, by the number of their style."""
        styles = self._tree(self._part("styles"))
        own = {each.get("numFmtId", ""): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
        known = _BUILT_IN_FORMATS | own
        codes = [known.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/*")]
        return {str(style): code for style, code in enumerate(codes) if says_something(code)}

    @cached_property
    def _raised_strings(self) -> dict[str, str]:
        """The shared strings that have a superscript, by number."""
        content = self._read(self._part("sharedStrings"))
        if b"superscript" not in content:
            return {}
        strings = enumerate(map(_runs, ElementTree.fromstring(content).iterfind("{*}si")))
        return {str(at): text_of_runs(runs) for at, runs in strings if any(raised for _, raised in runs)}

    def _zeros_are_placeholders(self, xml: str) -> bool:
        """A library that cannot calculate stores 0 for each formula, and leaves the work to whoever opens the file."""
        settings = next((each.attrib for each in self.book.iterfind("{*}calcPr")), {})
        is_left_to_the_reader = settings.get("fullCalcOnLoad") in _TRUE
        if settings.get("calcId") == _CALCULATION_ID_OF_LIBRARIES:
            return is_left_to_the_reader or settings.get("calcOnSave", "1") not in _TRUE
        # Some programs calculate, and ask for it to be done again all the same.
        return is_left_to_the_reader and not _FORMULA_WITH_A_RESULT.search(xml)

    def of(self, tab: str) -> Marks:
        sheet = next(each for each in self.book.iterfind("{*}sheets/*") if each.get("name") == tab)
        link = next(value for key, value in sheet.attrib.items() if key.endswith("}id"))
        xml = self._read(self.parts[link][1]).decode(errors="replace")
        if _WITHOUT_ADDRESS.search(xml):
            xml = _with_addresses(xml)
        marks = Marks(merges=[_area(reference) for reference in _MERGE.findall(xml)])
        for kind, written in _HIDDEN.findall(xml) if "hidden=" in xml else ():
            stated = dict(_ATTRIBUTE.findall(written))
            first, last = (stated["r"], stated["r"]) if kind == "row" else (stated["min"], stated["max"])
            (marks.hidden_rows if kind == "row" else marks.hidden_columns).append(range(int(first) - 1, int(last)))
        doubts_zeros = self._zeros_are_placeholders(xml)
        for attributes, content in self._cells_of_note(xml):
            self._mark(marks, attributes, content, doubts_zeros)
        return marks

    def _cells_of_note(self, xml: str) -> Iterator[tuple[dict[str, str], str]]:
        signs = [r"""[^>]*\bt=["']e["']""", rf"[^>]*>\s*<{_NS}f\b"]
        if self._formats:
            # A cell that names no style has the first.
            signs.append("" if "0" in self._formats else rf"""[^>]*\bs=["'](?:{"|".join(self._formats)})["']""")
        if self._raised_strings:
            signs.append(r"""[^>]*\bt=["']s["']""")
        if "superscript" in xml:
            signs.append(r"""[^>]*\bt=["']inlineStr["']""")
        if len(signs) == 2 and not any(sign in xml for sign in ("<f", ":f", '"e"', "'e'")):
            return
        cell = re.compile(rf"<{_NS}c(?=\s)(?={'|'.join(signs)})([^>]*)(?<!/)>(.*?)</{_NS}c>", re.DOTALL)
        for found in cell.finditer(xml):
            yield dict(_ATTRIBUTE.findall(found[1])), found[2]

    def _mark(self, marks: Marks, attributes: dict[str, str], content: str, doubts_zeros: bool) -> None:
        cell, kind = _cell(attributes["r"]), attributes.get("t", "n")
        if code := self._formats.get(attributes.get("s", "0")):
            marks.formats.setdefault(code, []).append(cell)
        formula = _FORMULA.search(content)
        if kind == "n" and not formula:
            return
        summed = formula and _SUM.fullmatch(content[formula.end() :].partition("<")[0])
        if summed and _column(summed[1]) == _column(summed[2]) == cell[1]:
            marks.summed.setdefault(cell[1], []).append(cell[0] + 1)
        stored = _VALUE.search(content)
        value = stored[1].strip() if stored else ""
        if kind == "e":
            marks.texts[cell] = html.unescape(value)
        elif kind == "s" and value in self._raised_strings:
            marks.texts[cell] = self._raised_strings[value]
        elif kind == "inlineStr" and "superscript" in content:
            without_prefixes = re.sub(r"(</?)\w+:", r"\1", content)
            marks.texts[cell] = text_of_runs(_runs(ElementTree.fromstring(without_prefixes)))
        elif formula and kind == "n" and (not value or (doubts_zeros and float(value) == 0)):
            stated = dict(_ATTRIBUTE.findall(formula[1]))
            rows, columns = _area(stated.get("ref", attributes["r"]) if stated.get("t") == "array" else attributes["r"])
            # The stated area is the file's own word, so it is held to the cells that the file could hold.
            area = ((row, column) for row in rows[:100_000] for column in columns[:100])
            marks.texts |= dict.fromkeys(area, UNCOMPUTED)
