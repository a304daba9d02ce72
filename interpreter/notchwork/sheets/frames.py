"""Parquet and data frames."""

import io
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from notchwork.language.findings import Place, refusal
from notchwork.sheets.attachments import Source
from notchwork.sheets.column_readers import as_text_cells
from notchwork.sheets.grids import Grid
from notchwork.sheets.json_rows import cell_of
from notchwork.sheets.sheet import MAX_COLUMNS, ROWS_PER_BATCH, Batch, IsHeader, Rows, Sheet, refuse_too_many_columns
from notchwork.sheets.turning import headers_down
from notchwork.sheets.year_headings import year_of


def read_parquet(source: Source) -> Sheet:
    def scan() -> pl.LazyFrame:
        return pl.scan_parquet(source.path or io.BytesIO(source.content), glob=False, hive_partitioning=False)

    def collected(query: pl.LazyFrame) -> pl.DataFrame:
        try:
            return query.collect()
        except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
            raise refusal("file", f"cannot read the Parquet file: {str(error)[:120]}", Place(source.name)) from None

    height, headers = collected(scan().select(pl.len())).item(), collected(scan().head(0)).columns

    def batches() -> Iterator[Batch]:
        for start in range(0, height, ROWS_PER_BATCH):
            frame = collected(scan().slice(start, ROWS_PER_BATCH))
            yield Batch(frame.get_columns(), np.arange(frame.height) + start + 1, done=(start + frame.height) / height)

    refuse_too_many_columns(len(headers), Place(source.name))
    return Sheet(source.name, headers, batches)


def upright(sheet: Sheet, is_header: IsHeader) -> Sheet:
    """A frame's sheet, turned if its headers run down a column."""
    if sum(map(is_header, sheet.headers)) > 1:
        return sheet
    rows: Rows = [list(sheet.headers)]
    for batch in sheet.batches():
        if len(rows) + len(batch.lines) > MAX_COLUMNS:
            return sheet
        rows += map(list, zip(*(as_text_cells(cells).to_list() for cells in batch.columns), strict=True))
    return Grid(rows).sheet(sheet.file, "", is_header, may_turn=True) if headers_down(rows, is_header) else sheet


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
        columns = [pl.Series([cell_of(row.get(key)) for row in frame], dtype=pl.String) for key in headers]
    elif not is_frame(frame):
        kind = "a folder" if isinstance(frame, Path) else f"a {type(frame).__name__}"
        raise refusal("file", f"rows come from a file, a data frame or a list of mappings, not {kind}", Place(name))
    else:
        # Under a column for each year, the index holds the labels though it has no name.
        is_by_year = len(frame.columns) > 0 and all(year_of(str(header)) for header in frame.columns)
        frame = frame.reset_index() if any(frame.index.names) or is_by_year else frame
        headers = list(frame.columns)
        columns = [_pandas_column(frame.iloc[:, at]) for at in range(len(headers))]
    sheet = Sheet.of_frame(name, pl.DataFrame({str(at): column for at, column in enumerate(columns)}))
    sheet.headers = list(map(str, headers))
    return sheet


def _pandas_column(column: Any) -> pl.Series:
    if isinstance(column.dtype, np.dtype) and column.dtype.kind in "fiub":
        return pl.Series(column.to_numpy(), nan_to_null=True)
    cells = zip(column.tolist(), column.isna().tolist(), strict=True)
    return pl.Series([None if is_empty else cell_of(value) for value, is_empty in cells], dtype=pl.String)
