"""The bodies that the JSON API takes."""

import base64
import binascii
import json
from datetime import date
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from notchwork.api.books import BookFiles, book_files
from notchwork.api.cases import Rated, Request, rate_in
from notchwork.cases.reading import case_of, parse_case
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import Place, refusal
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.column_maps import CONVENTIONS
from notchwork.web import limits

Reference = Annotated[str, Field(description="A methodology, as ID or ID@VERSION.")]


class Body(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Upload(Body):
    """A file. Its name says what kind it is. Give its text, or else its bytes in Base64."""

    name: str
    text: str | None = None
    base64: str | None = None

    def source(self) -> Source:
        if (self.text is None) == (self.base64 is None):
            raise refusal("schema", "a file has either text or base64", Place(self.name))
        try:
            content = (
                self.text.encode() if self.text is not None else base64.b64decode(self.base64 or "", validate=True)
            )
        except (binascii.Error, ValueError):
            raise refusal("file", "its content is not valid Base64 or Unicode", Place(self.name)) from None
        return Source(self.name, content=content)


class WithFiles(Body):
    files: list[Upload] = Field(
        [], max_length=limits.FILES_PER_REQUEST, description="The files that a case names. It can open no others."
    )

    def contents(self) -> dict[str, bytes]:
        contents = {each.name: each.source().content for each in self.files}
        if len(contents) < len(self.files):
            raise refusal("duplicate", "two of the files have the same name")
        return contents


class CaseBody(WithFiles):
    case: dict[str, Any] | str = Field(description="A case, as an object or as the text of its YAML file.")
    using: str = Field("", description="The methodology and version, in place of the case's own.")
    as_of: date | None = Field(None, description="Use the version in force on this date.")
    inputs: dict[str, Any] = Field({}, description="Values that replace the case's own.")

    def rated(self, catalog: Catalog, only: list[str] | None = None, strict: bool = False) -> Rated:
        attachments = Attachments(None, self.contents())
        read = (
            parse_case(self.case, "case", attachments)
            if isinstance(self.case, str)
            else case_of(self.case, "case", attachments)
        )
        request = Request(only or (), self.inputs, strict)
        return rate_in(catalog, read, self.using, self.as_of, request, for_record=True)


class RateBody(CaseBody):
    only: list[str] = Field([], description="Evaluate only these inputs or steps.")
    strict: bool = Field(False, description="Refuse a result that rests on an assumed item.")


class HeadroomBody(CaseBody):
    only: list[str] = Field([], description="Search only these inputs.")
    seconds: float | None = Field(None, gt=0, le=limits.HEADROOM_SECONDS, description="Stop searching after this long.")


class BookBody(WithFiles):
    book: Upload | list[dict[str, Any]] = Field(description="A file, or an object for each case.")
    collections: dict[str, Upload] = Field({}, description="Files to join on id, by the name of their list.")
    columns: Upload | None = Field(None, description="A column map.")
    sheet: str | None = Field(None, description="The sheet that holds the cases.")
    decimal: Literal[".", ","] | None = Field(None, description="The decimal mark of figures such as 1,234.")
    dates: Literal["dmy", "mdy"] | None = Field(None, description="The order of dates such as 01/02/2025.")
    encoding: str | None = Field(None, description="The code page of text that is not Unicode.")
    totals: Literal["refuse", "skip"] | None = Field(None, description="What to do with a row that totals others.")

    def book_files(self) -> BookFiles:
        if isinstance(self.book, Upload):
            book = self.book.source()
        else:
            book = Source("book.jsonl", content="".join(json.dumps(row) + "\n" for row in self.book).encode())
        lists = {name: upload.source() for name, upload in self.collections.items()}
        columns = self.columns.source() if self.columns else None
        conventions = {key: getattr(self, key) for key in CONVENTIONS}
        return book_files(book, lists, columns, conventions, self.contents())


class BatchBody(BookBody):
    using: Reference
    only: list[str] = Field([], description="Evaluate only these inputs or steps.")
    strict: bool = Field(False, description="Refuse each result that rests on an assumed item.")


class ImpactBody(BookBody):
    before: Reference
    after: Reference


class Problem(BaseModel):
    code: str
    severity: str
    file: str
    line: int | None
    cell: str
    message: str
    hint: str


class Refusal(BaseModel):
    """Every reason why the request cannot be met."""

    findings: list[Problem]
