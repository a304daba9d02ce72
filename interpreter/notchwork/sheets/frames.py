"""Parquet, JSON Lines and data frames."""

import io
import json
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from notchwork.catalog.decoding import WESTERN_CODE_PAGE, decode
from notchwork.language.findings import Place, refusal
from notchwork.language.types import as_text
from notchwork.sheets.attachments import Source
from notchwork.sheets.blocks import BLOCK_BYTES, encoding_of, text_blocks
from notchwork.sheets.sheet import MAX_COLUMNS, ROWS_PER_BATCH, STORED, Batch, Sheet, batch_of_rows, cell_text


def read_parquet(source: Source) -> Sheet:
    def scan() -> pl.LazyFrame:
        return pl.scan_parquet(source.path or io.BytesIO(source.content), glob=False, hive_partitioning=False)

    def collected(query: pl.LazyFrame) -> pl.DataFrame:
        try:
            return query.collect()
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
            raise refusal("file", f"cannot read the Parquet file: {str(error)[:120]}", Place(source.name)) from None

    height = collected(scan().select(pl.len())).item()

    def batches() -> Iterator[Batch]:
        for start in range(0, height, ROWS_PER_BATCH):
            frame = collected(scan().slice(start, ROWS_PER_BATCH))
            yield Batch(frame.get_columns(), np.arange(frame.height) + start + 1, done=(start + frame.height) / height)

    return Sheet(source.name, collected(scan().head(0)).columns, batches)


def json_lines(source: Source) -> Iterator[tuple[int, str]]:
    """Each line that is not blank, with its number."""
    encoding = encoding_of(source)
    if encoding == WESTERN_CODE_PAGE:
        decode(source.read(BLOCK_BYTES), source.name)  # refuses what is plainly another code page
    lines = (line for block, _ in text_blocks(source, encoding) for line in block.decode().split("\n")[:-1])
    return ((number, line) for number, line in enumerate(lines, start=1) if line.strip())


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
    return record if isinstance(record, dict) else "each line must be one JSON object"


def has_nested_values(source: Source) -> bool:
    records = (_record(line) for _, line in json_lines(source) if "[" in line or line.count("{") > 1)
    return any(
        isinstance(value, list | dict) for record in records if isinstance(record, dict) for value in record.values()
    )


def read_json_lines(source: Source) -> Sheet:
    """Any line may bring a new key, so the file is read once for its headers and again for its rows."""
    keys, size = dict[str, Any](), 0
    for _, line in json_lines(source):
        record, size = _record(line), size + 1
        keys.update(record if isinstance(record, dict) else ())
        if len(keys) > MAX_COLUMNS:
            raise refusal("limit", f"more than {MAX_COLUMNS:,} columns", Place(source.name))
    headers = list(keys)

    def batches() -> Iterator[Batch]:
        numbered = ((number, _record(line)) for number, line in json_lines(source))
        for start in range(0, size, ROWS_PER_BATCH):
            lines, records = zip(*islice(numbered, ROWS_PER_BATCH), strict=True)
            rows = [
                [_cell(record.get(key)) for key in headers] if isinstance(record, dict) else [] for record in records
            ]
            batch = batch_of_rows(rows, lines, len(headers), (start + len(rows)) / size)
            batch.faults.update({at: record for at, record in enumerate(records) if isinstance(record, str)})
            yield batch

    return Sheet(source.name, headers, batches)


def _cell(value: Any) -> str | None:
    if isinstance(value, list | tuple | np.ndarray):
        items = [_cell(item) or "" for item in value]
        is_stored = any(item.startswith(STORED) for item in items)
        return STORED * is_stored + "; ".join(item.lstrip(STORED) for item in items)
    if isinstance(value, np.generic):
        value = float(as_text(value)) if isinstance(value, np.floating) else value.item()
    text = cell_text(value)
    return text and text.encode(errors="replace").decode()


def is_frame(value: object) -> bool:
    return isinstance(value, pl.DataFrame | pl.LazyFrame) or (hasattr(value, "iloc") and hasattr(value, "columns"))


def read_frame(frame: Any, name: str = "the table") -> Sheet:
    """A Polars or pandas frame, or a list of mappings."""
    if isinstance(frame, pl.DataFrame | pl.LazyFrame):
        return Sheet.of_frame(name, frame.lazy().collect())
    if isinstance(frame, list | tuple):
        if not all(isinstance(row, Mapping) for row in frame):
            raise refusal("schema", "each row must be a mapping of names to values", Place(name))
        headers = list(dict.fromkeys(key for row in frame for key in row))
        columns = [pl.Series([_cell(row.get(key)) for row in frame], dtype=pl.String) for key in headers]
    elif not is_frame(frame):
        kind = "a folder" if isinstance(frame, Path) else f"a {type(frame).__name__}"
        raise refusal("file", f"rows come from a file, a data frame or a list of mappings, not {kind}", Place(name))
    else:
        frame = frame.reset_index() if any(frame.index.names) else frame
        headers = list(frame.columns)
        columns = [_pandas_column(frame.iloc[:, at]) for at in range(len(headers))]
    sheet = Sheet.of_frame(name, pl.DataFrame({str(at): column for at, column in enumerate(columns)}))
    sheet.headers = list(map(str, headers))
    return sheet


def _pandas_column(column: Any) -> pl.Series:
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "fiub":
        return pl.Series(column.to_numpy(), nan_to_null=True)
    cells = zip(column.tolist(), column.isna().tolist(), strict=True)
    return pl.Series([None if is_empty else _cell(value) for value, is_empty in cells], dtype=pl.String)
