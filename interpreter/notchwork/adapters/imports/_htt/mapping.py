"""How the template is read, from the tables that a methodology's version pins."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from notchwork.adapters.imports._htt.cells import label_key
from notchwork.adapters.settings import setting_in
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, listing, refusal
from notchwork.language.tables import IndexedTable, Table

# For a version that pins no tables of its own for this reader. It is sealed, so such a version's results stay put.
_FIRST_SET = "transparency-template@2025"
_GRIDS, _LOOKUPS, _PARAMETERS = (
    ("htt_fields", "htt_columns"),
    ("htt_rows", "htt_countries"),
    ("htt_estimates", "htt_limits"),
)
_SPAN = re.compile(r"years \d+(\.\d+)?-(\d+(\.\d+)?)?|ltv \d+(\.\d+)?%?-(\d+(\.\d+)?%?)?")


@dataclass(frozen=True)
class TemplateMapping:
    """`countries` gives one key for every spelling of a country. `settings` lack the prefix of their parameters."""

    fields: dict[str, dict[str, Any]]
    columns: dict[str, dict[str, Any]]
    countries: dict[str, str]
    settings: dict[str, Any]

    def country_key(self, spelling: str) -> str:
        return self.countries.get(label_key(spelling), label_key(spelling))


def mapping_of(pinned: Mapping[str, Table]) -> TemplateMapping:
    names = (*_GRIDS, *_LOOKUPS, *_PARAMETERS)
    tables = pinned if pinned.keys() & names else _first_tables()
    if lacking := [name for name in names if name not in tables]:
        raise refusal("unknown name", f"the version pins some of the template's tables, but not {listing(lacking)}")
    _check(tables)
    breakdowns = defaultdict[str, dict[str, str]](dict)
    for cell in tables["htt_rows"].cells:
        kind, _, key = cell.key.partition(" ")
        breakdowns[kind][key] = cell.value
    fields = _rows_of_grid(tables["htt_fields"])
    for field in fields.values():
        if "rows" in field:
            _refuse_lacking(tables["htt_rows"], [field["rows"]], breakdowns)
            field["rows"] = breakdowns[field["rows"]]
    countries = {
        label_key(spelling): label_key(cell.value)
        for cell in tables["htt_countries"].cells
        for spelling in cell.key.split(",")
    }
    settings = {cell.key.removeprefix("htt_"): cell.value for name in _PARAMETERS for cell in tables[name].cells}
    return TemplateMapping(fields, _rows_of_grid(tables["htt_columns"]), countries, settings)


def _check(tables: Mapping[str, Table]) -> None:
    """The reader counts on each entry that the first set has, and on its kind. A version may add others."""
    first = _first_tables()
    for name in _GRIDS:
        _refuse_lacking(tables[name], _rows_of_grid(first[name]), _rows_of_grid(tables[name]))
    for name in _PARAMETERS:
        own = {cell.key: cell for cell in tables[name].cells}
        _refuse_lacking(tables[name], [cell.key for cell in first[name].cells], own)
        for usual in first[name].cells:
            setting_in(own[usual.key], usual.value)
    for name, column in _rows_of_grid(tables["htt_columns"]).items():
        if lacking := [part for part in ("group", "place", "heading") if part not in column]:
            raise refusal("missing", f"the column {name} lacks its {listing(lacking)}", tables["htt_columns"].place)
        if not re.fullmatch(r"[1-9]\d{0,3}", str(column["place"])):
            raise refusal("value", f"the place of {name} must be a whole number from 1 up", tables["htt_columns"].place)
    for cell in (cell for name in _LOOKUPS for cell in tables[name].cells):
        setting_in(cell, "text")
    for cell in tables["htt_rows"].cells:
        if cell.key.startswith(("years ", "ltv ")) and not _SPAN.fullmatch(cell.key):
            raise refusal("syntax", f"{cell.key} is no span", cell.place, "write it like years 5-10, or ltv 100%-")
    for cell in (cell for name in (*_GRIDS, "htt_rows", "htt_limits") for cell in tables[name].cells):
        try:
            re.compile(cell.value if isinstance(cell.value, str) else "")
        except re.error as error:
            raise refusal("syntax", f"{cell.value} is no regular expression: {error}", cell.place) from None


def _refuse_lacking(table: Table, needed: Iterable[str], held: Container[str]) -> None:
    if lacking := [key for key in needed if key not in held]:
        raise refusal("missing", f"{table.name} lacks {listing(lacking, most=5)}", table.place)


@cache
def _first_tables() -> Mapping[str, Table]:
    catalog = Catalog.open()
    table_set = catalog.table_set(catalog.find("tables", _FIRST_SET))
    if table_set.findings:
        raise NotchworkError(*table_set.findings)
    return table_set.tables


def _rows_of_grid(table: Table) -> dict[str, dict[str, Any]]:
    """Each row's cells by their column, without those that are n/a."""
    if not isinstance(table, IndexedTable) or table.kind != "grid":
        raise refusal("type", f"{table.name} must be a grid", table.place)
    rows, columns = (axis.keys for axis in table.axes)
    cells = iter(table.cells)
    return {row: {column: value for column in columns if (value := next(cells).value) is not None} for row in rows}
