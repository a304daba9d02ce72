"""Rows that total others, which would count everything twice.

This gathers the evidence from a sheet, and `total_verdicts` weighs it. A tenant may be called Total, and a building
worth 50 may stand beside two worth 30 and 20.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import polars as pl

from notchwork.language.columns import Column, spread
from notchwork.language.exact import Array
from notchwork.sheets.cell_marks import UNCOMPUTED
from notchwork.sheets.column_readers import ColumnReader, as_labels
from notchwork.sheets.sheet import Batch
from notchwork.sheets.sums import Figures
from notchwork.sheets.total_verdicts import FEWEST, stale_totals, totals_and_suspects
from notchwork.sheets.total_words import COUNT, MEMO, NO_ATTRIBUTE, TOTAL, TOTAL_ALONE, TOTAL_BESIDE_A_NAME

_ALWAYS_SEARCHED = 2000  # rows
_EXACT = 1e-4
_EQUALS_A_SUM = "equals the sum of other rows, and may be their total"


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
    the column that parts a list among the cases of a book. `readers` makes new readers for the columns of figures,
    and `attributes` for those that describe a row. `summed` has the lines where a formula sums the rows beside it.
    """

    batches: Callable[[], Iterator[Batch]]
    names: Sequence[int]
    labels: Sequence[int]
    case: int | None
    readers: Callable[[], Mapping[int, ColumnReader]]
    attributes: Callable[[], Mapping[int, ColumnReader]]
    summed: Sequence[int]
    is_list: bool
    # Lines that were read as rows, each with why it may be a total.
    suspects: dict[int, str] = field(default_factory=dict)
    _rows_seen: int = 0
    _largest: dict[str, tuple[float, int]] = field(default_factory=dict)
    _sums: dict[str, float] = field(default_factory=dict)

    def start(self) -> None:
        self._rows_seen, self._largest, self._sums = 0, {}, {}

    def among(self, batch: Batch) -> Array:
        """The totals in a batch. A large sheet is searched only if some row looks like one, so that it reads once."""
        size = len(batch.lines)
        self._rows_seen += size
        is_last = batch.done >= 1 and size > 0
        is_searched = (
            "_lines" in vars(self)
            or (is_last and self._rows_seen == size <= _ALWAYS_SEARCHED)
            or (is_last and self._counts([cells.tail(1) for cells in batch.columns])[0] == self._rows_seen - 1)
            or self._has_a_likely_row(batch)
        )
        return np.isin(batch.lines, self._lines) if is_searched else np.zeros(size, dtype=bool)

    def watch(self, amounts: Mapping[str, Column], lines: Array) -> None:
        """Keep the sum and the largest of each amount. They show a row that sums all the rest, without a search."""
        for name, column in amounts.items() if "_lines" not in vars(self) else ():
            values = spread(column.data, len(lines))
            at = int(values.argmax())
            self._largest[name] = max(self._largest.get(name, (0.0, 0)), (float(values[at]), int(lines[at])))
            self._sums[name] = self._sums.get(name, 0.0) + float(values.sum())

    def finish(self, left_out: Sequence[int]) -> None:
        """Complete the suspects. `left_out` are the lines that were not read as rows."""
        if "_lines" in vars(self):
            # A grand total at the end of a long file may show up subtotals that have been read already.
            self.suspects |= dict.fromkeys(self._lines.tolist(), _EQUALS_A_SUM)
            for line in left_out:
                self.suspects.pop(line, None)
            return
        for name, (largest, line) in self._largest.items():
            if self._rows_seen > _ALWAYS_SEARCHED and abs(self._sums[name] - 2 * largest) < _EXACT * largest:
                self.suspects[line] = _EQUALS_A_SUM

    def _has_a_likely_row(self, batch: Batch) -> bool:
        nameless = self._nameless(batch)
        return bool(nameless.any() or self._called(batch, TOTAL, nameless).any())

    def _called(self, batch: Batch, pattern: str, nameless: Array) -> Array:
        """A named row is judged by its name, and by a plain Total in the first column: a loan may lie in the Somme."""
        found = _matching(batch, self.names, pattern)
        if self.summed:
            found |= np.isin(batch.lines, self.summed)
        if self.names and 0 not in (*self.names, self.case):
            found |= _matching(batch, [0], TOTAL_BESIDE_A_NAME)
        unnamed = nameless if self.names else ~found
        return found | (unnamed & _matching(batch, self.labels, pattern)) if unnamed.any() else found

    def _counts(self, columns: Sequence[pl.Series]) -> Array:
        """The number that each row has for a name, as in `4 assets`, or -1."""
        counts = pl.repeat(-1, len(columns[0]) if columns else 1, dtype=pl.Int64, eager=True)
        for at in self.names:
            counts = as_labels(columns[at]).str.extract(COUNT).cast(pl.Int64, strict=False).fill_null(counts)
        return counts.to_numpy()

    def _nameless(self, batch: Batch) -> Array:
        nameless = np.full(len(batch.lines), bool(self.names))
        for at in self.names:
            nameless &= as_labels(batch.columns[at]).is_null().to_numpy() if nameless.any() else False
        return nameless

    @cached_property
    def _lines(self) -> Array:
        readers, attributes = self.readers(), self.attributes()
        if not readers:
            return np.zeros(0, dtype=int)
        rows = pl.concat(self._surveyed(batch, readers, attributes) for batch in self.batches())
        if 2 * rows["nameless"].sum() > rows.height:  # where most rows have no name, that says nothing
            rows = rows.with_columns(nameless=False)
        if self.case is None:
            return self._totals_in(rows, readers).to_numpy()
        is_searched = (pl.col("labelled") | pl.col("nameless")).any().over("case")
        if rows.height <= _ALWAYS_SEARCHED:
            is_searched |= pl.len().over("case") > FEWEST
        found = [self._totals_in(part, readers) for part in rows.filter(is_searched).partition_by("case")]
        # A total over several cases has no case of its own.
        caseless = pl.col("case").is_null() | pl.col("case").str.contains(TOTAL)
        rows = rows.filter(~pl.col("line").is_in([line for lines in found for line in lines]))
        rows = rows.with_columns(pl.col("labelled", "nameless", "alone") & caseless)
        if (rows["labelled"] | rows["nameless"]).any():
            found.append(self._totals_in(rows, readers))
        return pl.concat([rows["line"].clear(), *found]).to_numpy()

    def _totals_in(self, rows: pl.DataFrame, readers: Mapping[int, ColumnReader]) -> pl.Series:
        # The last row may count the others, unless it only goes on with their numbering.
        counts_the_rest = (pl.col("count") == pl.len() - 1) & (pl.col("count") == pl.int_range(pl.len()))
        is_numbered = pl.col("count").shift(fill_value=-1) == pl.col("count") - 1
        rows = rows.with_columns(pl.col("labelled") | (counts_the_rest & ~is_numbered & (pl.len() > FEWEST)))
        figures = Figures(
            rows.select(map(str, readers)).to_numpy(),
            np.array([reader.rule.type.name == "amount" for reader in readers.values()]),
            *(rows[name].to_numpy() for name in ("line", "labelled", "nameless", "alone", "described")),
        )
        found, suspects = totals_and_suspects(figures, self.is_list)
        # A formula that was never calculated has no sum to check, so only the plainest label will do.
        found |= (rows["labelled"] & rows["alone"] & rows["uncomputed"]).to_numpy()
        for marked, why in (
            (rows["memo"].to_numpy(), "is called an average or a part of other rows"),
            (stale_totals(figures, found), "is called a total, but no rows were found that add up to it"),
            (suspects, _EQUALS_A_SUM),
        ):
            self.suspects |= dict.fromkeys(figures.lines[marked & ~found].tolist(), why)
        return rows["line"].filter(found)

    def _surveyed(
        self, batch: Batch, readers: Mapping[int, ColumnReader], attributes: Mapping[int, ColumnReader]
    ) -> pl.DataFrame:
        pending = {at: reader.read(batch.columns[at]) for at, reader in readers.items()}
        columns = {at: settle()[0] for at, settle in pending.items()}
        size = len(batch.lines)
        nameless = self._nameless(batch)
        described = np.zeros(size, dtype=bool)
        for at, reader in attributes.items():
            if not described.all():
                is_given = spread(reader.read(batch.columns[at])()[0].present, size)
                described |= is_given & ~_matching(batch, [at] if reader.rule.type.name == "text" else [], NO_ATTRIBUTE)
        return pl.DataFrame(
            {
                "line": batch.lines,
                "labelled": self._called(batch, TOTAL, nameless),
                "alone": self._called(batch, TOTAL_ALONE, nameless),
                "nameless": nameless,
                "described": described,
                "memo": _matching(batch, self.names, MEMO),
                "count": self._counts(batch.columns),
                "uncomputed": _matching(batch, list(readers), f"^{UNCOMPUTED}$"),
                **({} if self.case is None else {"case": as_labels(batch.columns[self.case])}),
                **{str(at): spread(np.where(each.present, each.data, 0.0), size) for at, each in columns.items()},
            }
        )
