"""The marks of the sheets of an OpenDocument spreadsheet."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from xml.etree import ElementTree

from notchwork.sheets.cell_marks import UNCOMPUTED, Marks, text_of_runs
from notchwork.sheets.number_formats import says_something

ODS_CONTENT = "content.xml"
_CALCULATING_PROGRAMS = re.compile(rb"office/|gnumeric|calligra|google", re.IGNORECASE)


def _name(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.attrib.items()}


def _section(style: ElementTree.Element) -> str:
    """A number style as a section of a format code, with only what bears on reading."""
    code = ""
    for part in style:
        stated, text = _attributes(part), (part.text or "").replace('"', "")
        if _name(part) == "number":
            thousands = (len(str(int(float(stated.get("display-factor", 1))))) - 1) // 3
            is_plain = stated.get("decimal-places", "0") == "0" and stated.get("grouping") != "true"
            code += ("0" * min(int(stated.get("min-integer-digits", 1)), 40) if is_plain else "") or "#"
            code += "," * thousands
        elif _name(part) in ("text", "currency-symbol"):
            code += "%" if _name(style) == "percentage-style" and "%" in text else f'"{text}"'
    return code


@dataclass(frozen=True)
class _Run:
    """Like cells that stand together."""

    rows: range
    columns: range
    text: str
    code: str


class OdsMarks:
    """All the sheets are in one part, so one pass surveys them all."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        self.number_styles: dict[str, ElementTree.Element] = {}
        self.styles: dict[str, dict[str, str]] = {}
        self.raised_styles: set[str] = set()
        self.marks: dict[str, Marks] = {}
        self.runs: dict[str, list[_Run]] = {}
        self.last_row = self.last_column = 0
        names = archive.namelist()
        generator = re.search(rb"generator>([^<]*)", archive.read("meta.xml")) if "meta.xml" in names else None
        self.awaits_calculation = not (generator and _CALCULATING_PROGRAMS.search(generator[1]))
        for name in ("styles.xml", ODS_CONTENT):
            if name in names:
                self._survey(name)

    @property
    def extent(self) -> int:
        return self.last_row * self.last_column

    def of(self, tab: str) -> Marks:
        marks = self.marks[tab]
        for run in self.runs.pop(tab, ()):
            cells = [(row, column) for row in run.rows for column in run.columns]
            if run.text:
                marks.texts |= dict.fromkeys(cells, run.text)
            else:
                marks.formats.setdefault(run.code, []).extend(cells)
        return marks

    def _survey(self, part: str) -> None:
        tab, row = "", 0
        column_styles: list[tuple[range, str]] = []
        with self.archive.open(part) as content:
            for event, element in ElementTree.iterparse(content, events=("start", "end")):
                name = _name(element)
                if event == "start":
                    if name == "table":
                        tab, row, column_styles = _attributes(element).get("name", ""), 0, []
                        self.marks[tab], self.runs[tab] = Marks(), []
                elif name.endswith("style"):
                    self._keep_style(element)
                elif name == "table-column":
                    stated, start = _attributes(element), column_styles[-1][0].stop if column_styles else 0
                    columns = range(start, start + int(stated.get("number-columns-repeated", 1)))
                    column_styles.append((columns, stated.get("default-cell-style-name", "")))
                    if stated.get("visibility", "visible") != "visible":
                        self.marks[tab].hidden_columns.append(columns)
                elif name == "table-row":
                    row = self._survey_row(tab, row, element, column_styles)
                    element.clear()

    def _keep_style(self, element: ElementTree.Element) -> None:
        stated = _attributes(element)
        name = stated.get("name", "")
        if _name(element) in ("number-style", "currency-style", "percentage-style"):
            self.number_styles[name] = element
        elif _name(element) == "style":
            self.styles[name] = self.styles.get(stated.get("parent-style-name", ""), {}) | stated
            if any(re.match(r"super|[1-9]", _attributes(part).get("text-position", "")) for part in element):
                self.raised_styles.add(name)

    def _code(self, style_name: str) -> str:
        stated = self.styles.setdefault(style_name, {})
        if "code" not in stated:
            style = self.number_styles.get(stated.get("data-style-name", ""), ElementTree.Element(""))
            sections = []
            for choice in (_attributes(part) for part in style if _name(part) == "map"):
                condition = choice.get("condition", "").removeprefix("value()").replace("!=", "<>")
                sections.append(f"[{condition}]{_section(self.number_styles.get(choice['apply-style-name'], style))}")
            stated["code"] = ";".join([*sections, _section(style)])
        return stated["code"]

    def _survey_row(self, tab: str, row: int, element: ElementTree.Element, styles: list[tuple[range, str]]) -> int:
        """It returns the next row."""
        marks, of_row, column = self.marks[tab], _attributes(element), 0
        rows = range(row, row + int(of_row.get("number-rows-repeated", 1)))
        if of_row.get("visibility", "visible") != "visible":
            marks.hidden_rows.append(rows)
        for cell in element:
            stated = _attributes(cell)
            columns = range(column, column + int(stated.get("number-columns-repeated", 1)))
            height, width = (int(stated.get(f"number-{side}-spanned", 1)) for side in ("rows", "columns"))
            if height * width > 1:
                marks.merges.append((range(row, row + height), range(column, column + width)))
            if "value-type" in stated or "formula" in stated:
                self.last_row, self.last_column = max(self.last_row, rows.stop), max(self.last_column, columns.stop)
                style = stated.get("style-name") or next((name for span, name in styles if column in span), "")
                text, code = self._text(cell, stated), self._format(stated, style)
                if text or says_something(code):
                    self.runs[tab].append(_Run(rows, columns, text, code))
            column = columns.stop
        return rows.stop

    def _format(self, stated: dict[str, str], style: str) -> str:
        if stated.get("value-type") == "percentage":
            return "0%"
        return self._code(style) or (f'0"{stated["currency"]}"' if "currency" in stated else "")

    def _text(self, cell: ElementTree.Element, stated: dict[str, str]) -> str:
        """What replaces the value that the fast reader finds, if anything does."""
        kind = stated.get("value-type")
        if kind == "error":
            return "".join(cell.itertext())
        if "formula" in stated and self.awaits_calculation and (not kind or float(stated.get("value", 1)) == 0):
            return UNCOMPUTED
        if not kind:  # a formula that gives empty text has an empty paragraph
            return "" if len(cell) else UNCOMPUTED
        lines = [list(self._pieces(line, False)) for line in cell if _name(line) == "p"] if self.raised_styles else []
        has_raised = any(raised for line in lines for _, raised in line)
        return "\n".join(map(text_of_runs, lines)) if kind == "string" and has_raised else ""

    def _pieces(self, element: ElementTree.Element, raised: bool) -> Iterator[tuple[str, bool]]:
        raised = raised or _attributes(element).get("style-name") in self.raised_styles
        yield " " if _name(element) == "s" else element.text or "", raised
        for child in element:
            yield from self._pieces(child, raised)
            yield child.tail or "", raised
