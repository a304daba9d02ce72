"""One country's nominal index from the residential property prices of the Bank for International Settlements.

The long layout has a row for each country and date. The wide one has a row for each series and a column for each
quarter, and holds real prices and yearly changes beside the nominal index.
"""

import calendar
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl

from notchwork.language.dates import date_readings
from notchwork.language.findings import listing, quoted, refusal, suggestion
from notchwork.sheets.attachments import Source
from notchwork.sheets.column_readers import as_text_cells
from notchwork.sheets.headers import name_key
from notchwork.sheets.opening import open_sheet
from notchwork.sheets.sheet import Sheet, plain_text

OPTIONS = ("country", "since", "until")

_LONG = ("country_code", "country", "date", "price")
_WIDE = ("REF_AREA", "Reference area", "VALUE", "UNIT_MEASURE")
_KNOWN = {name_key(header) for header in (*_LONG, *_WIDE)}
_NOMINAL, _INDEX = "N", "628"  # the BIS codes under VALUE and UNIT_MEASURE
_QUARTER = re.compile(r"(\d{4})[-_ ]?Q([1-4])", re.IGNORECASE)


@dataclass(frozen=True)
class _Row:
    line: int
    cells: tuple[str | None, ...]

    def text(self, column: int) -> str:
        return plain_text(self.cells[column])


@dataclass(frozen=True)
class _Price:
    """The cells stay as written, so that the usual reader judges them."""

    line: int
    date: str
    price: str | None


def recognises(source: Source, options: Mapping[str, Any]) -> bool:
    """A case that names a country means this layout, so `read` gets to say what the file lacks."""
    sheet = _open(source, options)
    return "country" in options or bool(_columns(sheet, _LONG) or _columns(sheet, _WIDE))


def read(source: Source, options: Mapping[str, Any]) -> Sheet:
    sheet = _open(source, options)
    wide = _columns(sheet, _WIDE)
    columns = wide or _columns(sheet, _LONG)
    if not columns:
        hint = f"its columns must include {listing(_LONG)}, or {listing(_WIDE)}"
        raise refusal("headers", "this is not a BIS file of property prices", sheet.place(sheet.header_line), hint)
    code, name, *rest = columns
    country, rows = _rows_of_country(sheet, code, name, str(options.get("country") or ""))
    if wide:
        prices = _quarters(sheet, _nominal_index(sheet, country, rows, *rest))
    else:
        prices = [_Price(row.line, row.cells[rest[0]] or "", row.cells[rest[1]]) for row in rows]
    kept = _within_years(sheet, prices, options)
    if not kept:
        raise refusal("value", f"{country} has no prices in the years asked for", sheet.place())
    kind = "the nominal index" if wide else "the prices, which must be a nominal index,"
    left_out = f"; {len(prices) - len(kept):,} in other years are left out" if len(kept) < len(prices) else ""
    span = f"{len(kept):,} dates, {plain_text(kept[0].date)} to {plain_text(kept[-1].date)}"
    sheet.notice("series", f"read {kind} of {country}: {span}{left_out}")
    cells = {"date": [each.date for each in kept], "price": [each.price for each in kept]}
    frame = pl.DataFrame(cells, schema=dict.fromkeys(cells, pl.String))
    series = Sheet.of_frame(sheet.file, frame, np.array([each.line for each in kept]))
    return replace(sheet, headers=series.headers, batches=series.batches)


def _open(source: Source, options: Mapping[str, Any]) -> Sheet:
    tab, encoding = str(options.get("sheet") or ""), str(options.get("encoding") or "")
    return open_sheet(source, lambda header: name_key(header) in _KNOWN, tab, encoding)


def _columns(sheet: Sheet, wanted: tuple[str, ...]) -> list[int]:
    """Where each wanted header is, or nothing if one is lacking."""
    keys = [name_key(header) for header in sheet.headers]
    found = [keys.index(name_key(header)) for header in wanted if name_key(header) in keys]
    return found if len(found) == len(wanted) else []


def _rows_of_country(sheet: Sheet, code: int, name: int, wanted: str) -> tuple[str, list[_Row]]:
    frame, lines = sheet.frame()
    cells = zip(*(as_text_cells(column).to_list() for column in frame.get_columns()), strict=True)
    by_code: dict[str, list[_Row]] = {}
    for row in (_Row(*pair) for pair in zip(lines.tolist(), cells, strict=True) if any(map(plain_text, pair[1]))):
        if not row.text(code):
            raise refusal("row", "the row has no country code", sheet.place(row.line), "fill it in, or remove the row")
        by_code.setdefault(row.text(code).upper(), []).append(row)
    names = {key: rows[0].text(name) for key, rows in by_code.items()}
    found = [key for key in names if not wanted or name_key(wanted) in (name_key(key), name_key(names[key]))]
    if len(found) == 1:
        for stray in (key for key in names if key != found[0] and names[key] and names[key] == names[found[0]]):
            message = f"{names[stray]} has two codes, {quoted(found[0])} and {quoted(stray)}"
            raise refusal("ambiguous", message, sheet.place(by_code[stray][0].line), "use one throughout")
        return f"{names[found[0]]} ({found[0]})", by_code[found[0]]
    if not names:
        raise refusal("file", "the file has no prices", sheet.place())
    if found:
        hint = f"add country: beside file:, as one of {listing(found, 'or', most=100)}"
        raise refusal("ambiguous", f"the file holds {len(found)} countries", sheet.place(), hint)
    hint = suggestion(wanted, names.values()) or f"it has {listing(names, most=100)}"
    raise refusal("unknown name", f"the file has no country {quoted(wanted)}", sheet.place(), hint)


def _nominal_index(sheet: Sheet, country: str, rows: list[_Row], value: int, unit: int) -> _Row:
    # The codes are under VALUE and their labels under Value, and either column may come first.
    nominal = [row for row in rows if row.text(value).upper() in (_NOMINAL, "NOMINAL")]
    found = [row for row in nominal if re.fullmatch(rf"{_INDEX}([.,]0+)?", row.text(unit))]
    if not found:
        hint = f"it is the series with VALUE {_NOMINAL} and UNIT_MEASURE {_INDEX}"
        raise refusal("missing", f"{country} has no nominal index", sheet.place(rows[0].line), hint)
    if len(found) > 1:
        raise refusal("duplicate", f"{country} has a second nominal index", sheet.place(found[1].line), "keep one")
    return found[0]


def _quarters(sheet: Sheet, series: _Row) -> list[_Price]:
    """An empty cell is a quarter that the series does not cover."""
    prices: list[_Price] = []
    for column, header in enumerate(map(plain_text, sheet.headers)):
        quarter = _QUARTER.fullmatch(header)
        if not series.text(column):
            continue
        if quarter:
            year, month = int(quarter[1]), 3 * int(quarter[2])
            last_day = f"{year}-{month:02}-{calendar.monthrange(year, month)[1]}"
            prices.append(_Price(series.line, last_day, series.cells[column]))
        elif header[:1].isdigit():
            place = sheet.place(sheet.header_line)
            raise refusal("headers", f"{quoted(header)} is not a quarter", place, "write it like 2024-Q1")
        elif name_key(header) == "breaks":
            sheet.notice("series", f"the series has breaks: {series.text(column)}")
    return prices


def _within_years(sheet: Sheet, prices: list[_Price], options: Mapping[str, Any]) -> list[_Price]:
    """A date that cannot be read is kept, so that it is reported and not lost."""
    limits = {"since": "0000", "until": "9999"} | {key: str(options[key]) for key in OPTIONS[1:] if key in options}
    for key, year in limits.items():
        if not re.fullmatch(r"[0-9]{4}", year):
            raise refusal("value", f"{key} must be a year, not {quoted(year)}", sheet.place(), "write it like 2005")
    years = range(int(limits["since"]), int(limits["until"]) + 1)
    return [each for each in prices if all(day.year in years for day in date_readings(plain_text(each.date)).values())]
