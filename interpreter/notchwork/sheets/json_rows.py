"""Rows as JSON: an object to a line, or an array of objects."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from notchwork.catalog.decoding import WESTERN_CODE_PAGE, code_page_notices, decode
from notchwork.language.findings import Place, refusal
from notchwork.language.types import as_text
from notchwork.sheets.attachments import Source
from notchwork.sheets.blocks import BLOCK_BYTES, encoding_of, text_blocks
from notchwork.sheets.sheet import (
    ROWS_PER_BATCH,
    STORED,
    Batch,
    Sheet,
    batch_of_rows,
    cell_text,
    refuse_too_many_columns,
)

_LINES_SUFFIXES = (".jsonl", ".ndjson")
_BEFORE_AN_ITEM, _END_OF_ARRAY = re.compile(r"\s*(,?)\s*"), re.compile(r"\s*\]\s*\Z")


def _is_array(source: Source) -> bool:
    # The bytes skipped are those of byte-order marks, and the zeros of UTF-16.
    return source.suffix == ".json" and source.read(4096).lstrip(b"\xef\xbb\xbf\xfe\xff\0 \t\r\n").startswith(b"[")


def holds_json_rows(source: Source) -> bool:
    return source.suffix in _LINES_SUFFIXES or _is_array(source)


def json_rows(source: Source) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, or each item of an array, with its number."""
    if _is_array(source):
        return enumerate(_items(decode(source.read(), source.name), source.name), start=1)
    encoding = encoding_of(source)
    if encoding == WESTERN_CODE_PAGE:
        decode(source.read(BLOCK_BYTES), source.name)  # refuses what is plainly another code page
    lines = (line for block, _ in text_blocks(source, encoding) for line in block.decode().split("\n")[:-1])
    return ((number, line) for number, line in enumerate(lines, start=1) if line.strip())


def _items(text: str, file: str) -> Iterator[str]:
    """The text of each item of an array, so that it is read just as a line would be."""
    decoder, at = json.JSONDecoder(parse_float=str, parse_int=str), text.index("[") + 1
    try:
        while not _END_OF_ARRAY.match(text, at):
            separator = _BEFORE_AN_ITEM.match(text, at)
            if separator is None or bool(separator[1]) == (text[at - 1] == "["):
                raise json.JSONDecodeError("a comma or the end of the array is out of place", text, at)
            at = decoder.raw_decode(text, separator.end())[1]
            yield text[separator.end() : at]
    except json.JSONDecodeError as error:
        raise refusal("syntax", f"not valid JSON: {error.msg}", Place(file, error.lineno)) from None
    except RecursionError:
        raise refusal("limit", "nested too deeply", Place(file)) from None


def _record(line: str) -> dict[str, Any] | str:
    """The line's object, with numbers as they were written; or else what is wrong with it."""

    def no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            raise ValueError(f"{max(keys, key=keys.count)} stands twice")
        return dict(pairs)

    try:
        record = json.loads(line, parse_float=STORED.__add__, parse_int=STORED.__add__, object_pairs_hook=no_repeats)
    except (ValueError, RecursionError) as error:
        return f"not valid JSON: {getattr(error, 'msg', error)}"
    return record if isinstance(record, dict) else "each row must be one JSON object"


def has_nested_values(source: Source) -> bool:
    records = (_record(line) for _, line in json_rows(source) if "[" in line or line.count("{") > 1)
    return any(
        isinstance(value, list | dict) for record in records if isinstance(record, dict) for value in record.values()
    )


def read_json_rows(source: Source) -> Sheet:
    """Any line may bring a new key, so the file is read once for its headers and again for its rows."""
    keys, size = dict[str, Any](), 0
    for _, line in json_rows(source):
        record, size = _record(line), size + 1
        keys.update(record if isinstance(record, dict) else ())
        refuse_too_many_columns(len(keys), Place(source.name))
    headers = list(keys)

    def batches() -> Iterator[Batch]:
        numbered = ((number, _record(line)) for number, line in json_rows(source))
        for start in range(0, size, ROWS_PER_BATCH):
            lines, records = zip(*islice(numbered, ROWS_PER_BATCH), strict=True)
            rows = [
                [cell_of(record.get(key)) for key in headers] if isinstance(record, dict) else [] for record in records
            ]
            batch = batch_of_rows(rows, lines, len(headers), (start + len(rows)) / size)
            batch.faults.update({at: record for at, record in enumerate(records) if isinstance(record, str)})
            yield batch

    sheet = Sheet(source.name, headers, batches, line_is="item" if _is_array(source) else "row")
    sheet.notices += code_page_notices(source.read(BLOCK_BYTES).rpartition(b"}")[0], source.name)
    return sheet


def cell_of(value: Any) -> str | None:
    if isinstance(value, list | tuple | np.ndarray):
        items = [cell_of(item) or "" for item in value]
        is_stored = any(item.startswith(STORED) for item in items)
        return STORED * is_stored + "; ".join(item.lstrip(STORED) for item in items)
    if isinstance(value, np.generic):
        value = float(as_text(value)) if isinstance(value, np.floating) else value.item()
    text = cell_text(value)
    return text and text.encode(errors="replace").decode()
