"""ESMA's Annex 2 loan tape as the auth.099 XML report. It is streamed, and only the mapped fields are kept."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from notchwork.adapters.layouts._tape_fields import read_fields
from notchwork.adapters.layouts._tape_loans import REPEATED_LOAN_HINT, loan_sheet
from notchwork.adapters.layouts._tape_tables import template_for
from notchwork.adapters.layouts._tape_template import Template
from notchwork.language.findings import NotchworkError, Place, refusal
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Source
from notchwork.sheets.sheet import STORED, Batch, Sheet, batch_of_rows

OPTIONS = ("percentages", "exchange_rates")
_RECORD, _COLLATERAL, _RESIDENTIAL, _CANCELLATION = "UndrlygXpsrRcrd", "Coll", "ResdtlRealEsttLn", "Cxl"
_NUMBERS = ("Amt", "Rate")
_DATE_OF_FUTURE_DATA = "/NoData4/Dt"  # it stands beside ND4, and is not the field's value
_BLOCK_BYTES = 2**24
_DEEPEST, _MOST_PATHS = 40, 20_000


def recognises(source: Source, options: Mapping[str, Any]) -> bool:
    head = unzipped(source).read(4096).replace(b"\0", b"")
    return b"auth.099" in head and head.lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<")


@dataclass
class _Element:
    """One path through the document, with the field that its text gives and the fields that its attributes give."""

    path: str
    name: str
    code: str
    attributes: Mapping[str, str]
    children: dict[str, "_Element"] = field(default_factory=dict)


class _Report:
    """Gathers a row for each collateral of each loan."""

    def __init__(self, template: Template, file: str) -> None:
        self.file = file
        self.fields = [each for each in template.fields.values() if each.xml]
        self.open, self.paths = [_Element("", "", "", {})], 0
        self.header: dict[str, str] = {}
        self.values, self.loan = self.header, dict[str, str]()
        self.collateral: list[dict[str, str]] = []
        self.text: list[str] = []
        self.is_residential, self.line = False, 0
        self.id_code, self.date_code = template.code_of("loan_id"), template.code_of("cut_off_date")
        self.line_of_loan: dict[str, int] = {}
        self.rows: list[list[str | None]] = []
        self.lines: list[int] = []
        self.parser = expat.ParserCreate(namespace_separator=" ")
        self.parser.buffer_text = True
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.StartDoctypeDeclHandler = self._refuse_document_type

    def _refusal(self, code: str, message: str) -> NotchworkError:
        return refusal(code, message, Place(self.file, self.parser.CurrentLineNumber))

    def _refuse_document_type(self, *_: object) -> None:
        # Entities can be declared nowhere else.
        raise self._refusal("file", "the report declares a document type, which ESMA's never do; remove it")

    def _child(self, parent: _Element, tag: str) -> _Element:
        self.paths += 1
        if self.paths > _MOST_PATHS or len(self.open) > _DEEPEST:
            raise self._refusal("limit", "the elements are too many or too deeply nested for an ESMA report")
        name = tag.rpartition(" ")[2]
        path = f"{parent.path}/{name}"
        code, attributes = "", dict[str, str]()
        for each in self.fields:
            element, _, attribute = each.xml.partition("/@")
            if f"/{element}/" in f"{path}/":
                code = code if attribute else each.code
                attributes |= {attribute: each.code} if attribute else {}
        in_a_record = f"/{_RECORD}/" in f"{parent.path}/"
        if name == _RECORD and in_a_record:
            raise self._refusal("row", f"one {_RECORD} stands inside another")
        if not in_a_record and (code not in ("", self.date_code) or name in (_RESIDENTIAL, _COLLATERAL)):
            raise self._refusal("row", f"{name} stands outside any {_RECORD}, so it belongs to no loan")
        child = parent.children[tag] = _Element(path, name, code, attributes)
        return child

    def _start(self, tag: str, attributes: Mapping[str, str]) -> None:
        parent = self.open[-1]
        element = parent.children.get(tag) or self._child(parent, tag)
        self.open.append(element)
        if element.code:
            self.text.clear()
            self.parser.CharacterDataHandler = self.text.append
            self.values |= {code: attributes[key] for key, code in element.attributes.items() if key in attributes}
        elif element.name == _RECORD:
            self.values = self.loan = dict(self.header)
            self.collateral, self.is_residential, self.line = [], False, self.parser.CurrentLineNumber
        elif element.name == _COLLATERAL:
            self.values = {}
            self.collateral.append(self.values)
        elif element.name == _RESIDENTIAL:
            self.is_residential = True
        elif element.name == _CANCELLATION:
            raise self._refusal("file", "the report cancels earlier records, which cannot be applied to a tape")

    def _end(self, _: str) -> None:
        element = self.open.pop()
        if element.code:
            self._keep(element, "".join(self.text).strip())
            self.text.clear()
            self.parser.CharacterDataHandler = None
        elif element.name == _COLLATERAL:
            self.values = self.loan
        elif element.name == _RECORD:
            if not self.is_residential:
                raise refusal("row", "this exposure is not a residential mortgage", Place(self.file, self.line))
            self._is_a_new_loan()
            for collateral in self.collateral or [{}]:
                row = self.loan | collateral
                self.rows.append([row.get(each.code) for each in self.fields])
                self.lines.append(self.line)
            self.values = self.header

    def _is_a_new_loan(self) -> None:
        loan, place = self.loan.get(self.id_code), Place(self.file, self.line)
        if loan is None:
            raise refusal("missing", f"the record has no {self.id_code}", place)
        if loan in self.line_of_loan:
            message = f"the loan {loan} also has the record on line {self.line_of_loan[loan]}"
            raise refusal("duplicate", message, place, REPEATED_LOAN_HINT)
        self.line_of_loan[loan] = self.line

    def _keep(self, element: _Element, text: str) -> None:
        if element.name == "Sgn":
            if text in ("false", "0") and element.code in self.values:
                self.values[element.code] = f"{STORED}-{self.values[element.code].removeprefix(STORED)}"
        elif text and not element.path.endswith(_DATE_OF_FUTURE_DATA):
            if element.code in self.values:
                raise self._refusal("duplicate", f"{element.code} is given twice in one record")
            self.values[element.code] = STORED + text if element.name in _NUMBERS else text


def _batches(template: Template, source: Source) -> Iterator[Batch]:
    report = _Report(template, source.name)
    with source.open() as file:
        while True:
            block = file.read(_BLOCK_BYTES)
            try:
                report.parser.Parse(block, not block)
            except expat.ExpatError as error:
                message = f"the XML is damaged or cut short: {expat.ErrorString(error.code)}"
                raise refusal("syntax", message, Place(source.name, error.lineno)) from None
            except (LookupError, ValueError):
                raise refusal("encoding", "cannot read this encoding; save it as UTF-8", Place(source.name)) from None
            if report.rows:
                yield batch_of_rows(report.rows, report.lines, len(report.fields), file.tell() / source.size)
                report.rows, report.lines = [], []
            if not block:
                return


def read(source: Source, options: Mapping[str, Any]) -> Sheet:
    template, source = template_for("esma", options), unzipped(source)
    headers = [each.code for each in template.fields.values() if each.xml]
    sheet = Sheet(source.name, headers, lambda: _batches(template, source))
    return loan_sheet(template, sheet, read_fields(template, sheet, options), None, options)
