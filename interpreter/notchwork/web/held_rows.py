"""Results that the server holds, so that a page can sort, filter and turn through them without running them again."""

import io
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar
from urllib.parse import urlencode

import polars as pl
from fastapi.responses import Response
from pydantic import BaseModel, ValidationError

from notchwork.language.findings import Finding, NotchworkError, listing, refusal
from notchwork.reports.result_rows import ROW_NUMBER, ROWS_ON_A_PAGE, Heading, Selection, select
from notchwork.sheets.writers import OUTPUT_SUFFIXES, table_file
from notchwork.web.file_store import FileStore
from notchwork.web.responses import download

_CHOICE = "is."


class Held(BaseModel):
    """It is stored as JSON, which cannot run. `rows` is the key of its table, and `stem` names its downloads."""

    stem: str
    rows: str
    headings: list[Heading]

    def put(self, store: FileStore) -> str:
        return store.put(f"{self.stem}.json", self.model_dump_json().encode())

    def table(self, store: FileStore) -> pl.DataFrame:
        return pl.read_ipc(store.get(self.rows)[1])


Kind = TypeVar("Kind", bound=Held)


def find_held(store: FileStore, key: str, kind: type[Kind]) -> Kind:
    try:
        return kind.model_validate_json(store.get(key)[1])
    except ValidationError:
        raise refusal("file", "this address does not hold such results") from None


def hold_table(store: FileStore, table: pl.DataFrame) -> str:
    content = io.BytesIO()
    table.write_ipc(content, compression="lz4")
    return store.put("rows.arrow", content.getvalue())


def checked_suffix(suffix: str) -> str:
    if (suffix or ".csv") not in OUTPUT_SUFFIXES:
        raise refusal("value", f"the results can be {listing(OUTPUT_SUFFIXES, 'or')}")
    return suffix or ".csv"


def _selection(query: Mapping[str, str]) -> Selection:
    return Selection(
        words=query.get("q", ""),
        chosen={key.removeprefix(_CHOICE): value for key, value in query.items() if key.startswith(_CHOICE)},
        figure=query.get("figure", ""),
        least=query.get("least", ""),
        most=query.get("most", ""),
        sort=query.get("sort", "").removeprefix("-"),
        descending=query.get("sort", "").startswith("-"),
    )


@dataclass
class RowsPage:
    """One page of the rows that `query` selects. If the query cannot be met, `findings` say why and no row is shown."""

    address: str
    held: Held
    query: dict[str, str]
    total: int
    selected: pl.DataFrame
    findings: tuple[Finding, ...] = ()

    @classmethod
    def of(cls, store: FileStore, address: str, held: Held, asked: Mapping[str, str]) -> "RowsPage":
        table, query = held.table(store), {key: value.strip() for key, value in asked.items() if value.strip()}
        try:
            return cls(address, held, query, table.height, select(table, held.headings, _selection(query)))
        except NotchworkError as error:
            return cls(address, held, query, table.height, table.clear(), error.findings)

    @property
    def pages(self) -> int:
        return max(math.ceil(self.selected.height / ROWS_ON_A_PAGE), 1)

    @property
    def number(self) -> int:
        asked = self.query.get("page", "")[:9]
        return min(max(int(asked), 1), self.pages) if asked.isdecimal() else 1

    @property
    def start(self) -> int:
        return (self.number - 1) * ROWS_ON_A_PAGE

    @property
    def rows(self) -> list[dict[str, Any]]:
        return self.selected.slice(self.start, ROWS_ON_A_PAGE).to_dicts()

    @property
    def is_filtered(self) -> bool:
        return bool(self.query.keys() - {"sort", "page", "figure"})

    def link(self, **changes: object) -> str:
        """The first page of the same selection, but for these changes."""
        query = {key: value for key, value in self.query.items() if key != "page"} | changes
        return f"{self.address}?{urlencode(query)}"

    def as_download(self, without: tuple[str, ...] = ()) -> Response:
        if self.findings:
            raise NotchworkError(*self.findings)
        suffix, rows = checked_suffix(self.query["download"]), self.selected.drop(ROW_NUMBER, *without, strict=False)
        return download(f"{self.held.stem}-rows{suffix}", table_file(rows, suffix))
