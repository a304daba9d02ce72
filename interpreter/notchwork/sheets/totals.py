"""Rows that total others, which would count everything twice.

A row is a total only if it both sums others and looks like one, by its label or by having no name. A tenant may be
called Total, and a building worth 50 may stand beside two worth 30 and 20.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import polars as pl

from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.sheets.cell_marks import UNCOMPUTED
from notchwork.sheets.column_readers import ColumnReader, as_labels
from notchwork.sheets.sheet import Batch
from notchwork.sheets.sums import Figures, sums_of_others
from notchwork.sheets.total_words import TOTAL, TOTAL_ALONE


def _matching(batch: Batch, columns: Sequence[int], pattern: str) -> Array:
    found = np.zeros(len(batch.lines), dtype=bool)
    for cells in (batch.columns[at] for at in columns):
        if cells.dtype in (pl.String, pl.Categorical, pl.Enum):
            found |= cells.cast(pl.String).str.contains(pattern).fill_null(False).to_numpy()
    return found


@dataclass
class TotalRows:
    """Finds the totals of one sheet. Columns go by position.

    A row with nothing in the columns `names` has no name, and its label may then stand in any of `labels`. `case` is
    the column that parts a list among the cases of a book. `readers` makes new readers for the columns of figures.
    """

    batches: Callable[[], Iterator[Batch]]
    names: Sequence[int]
    labels: Sequence[int]
    case: int | None
    readers: Callable[[], Mapping[int, ColumnReader]]
    is_list: bool

    def among(self, batch: Batch) -> Array:
        """The totals in a batch. The sheet is searched only if some row looks like one, so a large book reads once."""
        looks_like_one = self._called(batch, TOTAL) | self._nameless(batch)
        return np.isin(batch.lines, self._lines) if looks_like_one.any() else looks_like_one

    def called_totals(self, batch: Batch) -> Array:
        """The rows that are called a total and nothing else. It finds none until `among` has met a likely row."""
        return _matching(batch, self.names if "_lines" in vars(self) else (), TOTAL_ALONE)

    def _called(self, batch: Batch, pattern: str) -> Array:
        """A row that has a name is judged by that alone: a loan may lie in the Somme."""
        found = _matching(batch, self.names, pattern)
        unnamed = self._nameless(batch) if self.names else ~found
        return found | (unnamed & _matching(batch, self.labels, pattern)) if unnamed.any() else found

    def _nameless(self, batch: Batch) -> Array:
        nameless = np.full(len(batch.lines), bool(self.names))
        for at in self.names:
            nameless &= as_labels(batch.columns[at]).is_null().to_numpy() if nameless.any() else False
        return nameless

    @cached_property
    def _lines(self) -> Array:
        readers = self.readers()
        if not readers:
            return np.zeros(0, dtype=int)
        rows = pl.concat(self._surveyed(batch, readers) for batch in self.batches())
        if 2 * rows["nameless"].sum() > rows.height:  # where most rows have no name, that says nothing
            rows = rows.with_columns(nameless=False)
        is_amount = np.array([reader.rule.type.name == "amount" for reader in readers.values()])
        likely = pl.col("labelled") | pl.col("nameless")

        def totals_in(part: pl.DataFrame) -> pl.Series:
            values = part.select(map(str, readers)).to_numpy()
            marks = (part[name].to_numpy() for name in ("line", "labelled", "nameless", "alone"))
            is_sum = sums_of_others(Figures(values, is_amount, *marks), self.is_list)
            # A formula that was never calculated has no sum to check, so only the plainest label will do.
            return part["line"].filter(is_sum | (part["labelled"] & part["alone"] & part["uncomputed"]).to_numpy())

        if self.case is None:
            return totals_in(rows).to_numpy()
        found = [totals_in(part) for part in rows.filter(likely.any().over("case")).partition_by("case")]
        # A total over several cases has no case of its own.
        caseless = pl.col("case").is_null() | pl.col("case").str.contains(TOTAL)
        rows = rows.filter(~pl.col("line").is_in([line for lines in found for line in lines]))
        found.append(totals_in(rows.with_columns(pl.col("labelled", "nameless") & caseless)))
        return pl.concat(found).to_numpy()

    def _surveyed(self, batch: Batch, readers: Mapping[int, ColumnReader]) -> pl.DataFrame:
        pending = {at: reader.read(batch.columns[at]) for at, reader in readers.items()}
        columns = {at: settle()[0] for at, settle in pending.items()}
        size = len(batch.lines)
        return pl.DataFrame(
            {
                "line": batch.lines,
                "labelled": self._called(batch, TOTAL),
                "alone": self._called(batch, TOTAL_ALONE),
                "nameless": self._nameless(batch),
                "uncomputed": _matching(batch, list(readers), f"^{UNCOMPUTED}$"),
                **({} if self.case is None else {"case": as_labels(batch.columns[self.case])}),
                **{str(at): spread(np.where(each.present, each.data, 0.0), size) for at, each in columns.items()},
            }
        )
