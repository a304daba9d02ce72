"""The European Central Bank's history of reference rates: a row for each day, and a column for each currency."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from notchwork.language.findings import NotchworkError, listing, quoted, refusal
from notchwork.sheets.attachments import Source
from notchwork.sheets.opening import open_sheet
from notchwork.sheets.sheet import Batch, Sheet

OPTIONS = ("currencies",)
_ANCHOR = "EUR"
_NO_QUOTE = ["", "N/A"]


def _is_code(header: str) -> bool:
    return re.fullmatch(r"[A-Z]{3}", header.strip().upper()) is not None and header.strip().lower() != "per"


def _is_date(header: str) -> bool:
    return header.strip().lower() == "date"


def _open(source: Source, options: Mapping[str, Any]) -> Sheet:
    return open_sheet(
        source,
        lambda header: _is_date(header) or _is_code(header),
        options.get("sheet", ""),
        options.get("encoding", ""),
    )


def recognises(source: Source, options: Mapping[str, Any]) -> bool:
    try:
        headers = [header.strip().lower() for header in _open(source, options).headers]
    except NotchworkError:
        return False
    return "date" in headers and "currency" not in headers and any(map(_is_code, headers))


def read(source: Source, options: Mapping[str, Any]) -> Sheet:
    """A row for each day and currency that has a quote."""
    wide = _open(source, options)
    frame, lines = wide.frame()
    place = wide.place(wide.header_line)
    dates = [at for at, header in enumerate(wide.headers) if _is_date(header)]
    codes = [(header.strip().upper(), at) for at, header in enumerate(wide.headers) if _is_code(header)]
    if len(dates) != 1 or not codes:
        raise refusal("headers", "the file needs one column Date, and a column for each currency", place)
    if len(columns := dict(codes)) < len(codes):
        twice = next(code for code, at in codes if columns[code] != at)
        raise refusal("duplicate", f"two columns give {twice}", place, "keep one of them")
    written = options.get("currencies", list(columns))
    wanted = list(dict.fromkeys(str(code).upper() for code in (written if isinstance(written, list) else [written])))
    if absent := [code for code in wanted if code not in columns and code != _ANCHOR]:
        raise refusal("unknown name", f"the file has no column {listing(absent)}", place, f"it has {listing(columns)}")

    kept = [code for code in wanted if code in columns]
    if not kept:
        raise refusal("value", f"currencies must name one other than {_ANCHOR}", place)

    # One batch, so that each date is read once and not once for every currency.
    def batches() -> Iterator[Batch]:
        rates = pl.concat([frame.to_series(columns[code]).alias("rate") for code in kept])
        is_quoted = ~rates.cast(pl.String).fill_null("").str.strip_chars().str.to_uppercase().is_in(_NO_QUOTE)
        which, row = np.divmod(np.flatnonzero(is_quoted.to_numpy()), max(frame.height, 1))
        anchor = pl.repeat(_ANCHOR, len(row), eager=True)
        yield Batch(
            [frame.to_series(dates[0])[row], pl.Series(kept)[which], anchor, rates.filter(is_quoted)], lines[row]
        )

    sheet = replace(wide, headers=["date", "currency", "per", "rate"], batches=batches)
    sheet.notice(
        "layout", f"read as ECB reference rates per {_ANCHOR} on {frame.height:,} rows; N/A is a day with no quote"
    )
    if others := [
        header for header in wide.headers if header.strip() and not _is_code(header) and not _is_date(header)
    ]:
        sheet.notice("unknown column", f"not used: {listing(map(quoted, others))}")
    return sheet
