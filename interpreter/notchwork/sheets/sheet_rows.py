"""The rows of a sheet, once they have been read."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from notchwork.language.columns import Column, spread, stacked
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, Place, refusal

MAX_LISTED_ROWS = 20_000_000


@dataclass(frozen=True)
class SheetRows:
    """Rows that have been read. `texts` are the columns kept as text, such as `id`; `errors` go by row."""

    columns: dict[str, Column]
    texts: dict[str, pl.Series]
    lines: Array
    errors: dict[int, list[Finding]]
    done: float = 1.0
    place: Callable[[int], Place] = lambda line: Place(line=line)
    written_as: dict[str, Array] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return len(self.lines)


def joined(parts: Iterator[SheetRows]) -> SheetRows:
    """All the rows as one."""
    every, size = [], 0
    for part in parts:
        every.append(part)
        if (size := size + part.size) > MAX_LISTED_ROWS:
            raise refusal("limit", f"a collection may have {MAX_LISTED_ROWS:,} rows")
    if len(every) == 1:
        return every[0]
    starts = np.cumsum([0, *(part.size for part in every)]).tolist()
    sizes = [part.size for part in every]
    return SheetRows(
        {name: stacked([part.columns[name] for part in every], sizes) for name in (every[0].columns if every else ())},
        {name: pl.concat([part.texts[name] for part in every]) for name in (every[0].texts if every else ())},
        np.concatenate([np.zeros(0, dtype=int), *(part.lines for part in every)]),
        {start + row: found for start, part in zip(starts, every, strict=False) for row, found in part.errors.items()},
        written_as={
            name: np.concatenate([spread(part.written_as[name], part.size) for part in every])
            for name in (every[0].written_as if every else ())
        },
    )
