"""A column of values as a column of a data frame."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from notchwork.language.columns import EVERY_ROW, Column, both, compact, spread
from notchwork.language.exact import Array
from notchwork.language.types import ValueType


def series_of(column: Column, value_type: ValueType, size: int, shown: Array = EVERY_ROW) -> pl.Series:
    """A column for a data frame, empty where it is blank or not `shown`."""
    kept, data = compact(both(column.present, shown)), spread(column.reported().data, size)
    if value_type.kind in ("rating", "text"):
        series = labelled(column.labels or value_type.labels, data)
    elif value_type.kind == "date":
        series = pl.Series(np.where(kept, data, 0).astype(np.int32)).cast(pl.Date)
    elif data.dtype == object:
        series = pl.Series([None if value is None else _list_text(value) for value in data], dtype=pl.String)
    else:
        series = pl.Series(np.ascontiguousarray(data))
    series = series if kept.all() else series.set(pl.Series(~spread(kept, size)), None)
    return series.round().cast(pl.Int64, strict=False) if value_type.name == "integer" else series


def _list_text(value: object) -> str:
    return "; ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def labelled(labels: Sequence[str], codes: Array) -> pl.Series:
    """Few labels are held as codes, which is far cheaper than a text for each row."""
    is_few = len(labels) <= 255 and len(set(labels)) == len(labels)
    return pl.Series(labels, dtype=pl.Enum(labels) if is_few else pl.String).gather(codes.astype(np.uint32))
