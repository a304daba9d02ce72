"""The arithmetic of totals and subtotals: which of the likely rows are the sum of a block of others."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from notchwork.language.exact import Array

_ROUNDING = 0.005  # a printed total may differ a little from the sum of the printed rows
_STARTS_KEPT = 200  # how many subtotals a higher one may span, unless it spans them all


@dataclass(frozen=True)
class Figures:
    """`values` has a column for each column of numbers, with 0 for a blank. The rest go by row, but for `is_amount`.

    `labelled` rows have a word such as Total in their label, and those that are `alone` have no other word.
    """

    values: Array
    is_amount: Array
    lines: Array
    labelled: Array
    nameless: Array
    alone: Array

    @cached_property
    def last_digits(self) -> Array:
        """For each column, the place to which its figures were rounded."""
        places = np.zeros(self.values.shape[1])
        for place in 10.0 ** np.arange(-4, 10):
            counts = self.values[:1000] / place
            places[np.isclose(counts, np.round(counts), rtol=1e-12, atol=1e-6).all(axis=0)] = place
        return places

    def agrees(self, row: int, sums: Array, counts: Array, is_loose: bool = False) -> Array:
        """Which of several blocks the row sums. Each block has its sums, and its count of rows."""
        own = self.values[row]
        filled = own != 0
        compared = filled & self.is_amount if (filled & self.is_amount).any() else filled
        slack = _ROUNDING * np.abs(own)
        if not is_loose:
            slack = np.minimum(slack, np.outer(counts + 1, self.last_digits) / 2 + 1e-9 * np.abs(own))
        matches = ((np.abs(sums - own) <= slack) & compared).sum(axis=1)
        # A label is evidence of its own. A row that only lacks a name must agree in half of its figures.
        return np.asarray(matches >= (1 if self.labelled[row] else max(compared.sum() / 2, 1)))


def sums_of_others(figures: Figures, is_list: bool) -> Array:
    """The likely rows that sum a block above or below them, or all the rest."""
    found, has_long_block = _block_totals(figures, shortest=1)
    # A tenant called Total may pay the same rent as the one before. Only among other subtotals does one row prove it.
    if found.any() and not has_long_block:
        found = _block_totals(figures, shortest=2)[0]
    likely = figures.labelled | figures.nameless
    groups = [(figures.values[kept].sum(axis=0), kept.sum(), kept) for kept in (~found, ~likely)]
    for row in np.flatnonzero(likely & ~found).tolist():
        sums = np.array([total - figures.values[row] * kept[row] for total, _, kept in groups])
        counts = np.array([count - kept[row] for _, count, kept in groups])
        fewest = 1 if figures.alone[row] or (is_list and figures.labelled[row]) else 2
        found[row] = (figures.agrees(row, sums, counts, figures.labelled[row]) & (counts >= fewest)).any()
    return found


def _block_totals(figures: Figures, shortest: int) -> tuple[Array, bool]:
    """It also says whether any of the blocks has several rows."""
    found, has_long_block = np.zeros(len(figures.lines), dtype=bool), False
    for order in (np.arange(len(found)), np.arange(len(found))[::-1]):
        # The last column counts the ordinary rows, so that one running sum gives a block's sums and its size.
        has_figures = np.asarray(figures.values[order].any(axis=1))
        counted = np.column_stack([figures.values[order], has_figures & ~figures.labelled[order]]) * ~found[order, None]
        before = np.cumsum(counted, axis=0) - counted
        # A block starts after a total, a blank line or a heading.
        after_a_gap = np.abs(np.diff(figures.lines[order])) > 1
        breaks = np.flatnonzero(after_a_gap | ~has_figures[:-1] | found[order][:-1]) + 1
        starts, dropped, passed = [np.zeros(counted.shape[1])], np.zeros(counted.shape[1]), 0
        for at in np.flatnonzero(((figures.labelled | figures.nameless) & ~found)[order]).tolist():
            row, reached = order[at], int(np.searchsorted(breaks, at, side="right"))
            starts += list(before[breaks[passed:reached][-_STARTS_KEPT:]] - dropped)
            starts[1:], passed = starts[1:][-_STARTS_KEPT:], reached
            blocks = before[at] - dropped - np.array(starts)
            counts = blocks[:, -1]
            summed = figures.agrees(row, blocks[:, :-1], counts) & (
                counts >= (shortest if figures.labelled[row] else 2)
            )
            if summed.any():
                found[row], has_long_block = True, has_long_block or bool((counts[summed] > 1).any())
                starts.append(before[at] - dropped)
                dropped = dropped + counted[at]
            elif figures.labelled[row]:  # it may head the rows after it
                starts.append(before[at] + counted[at] - dropped)
    return found, has_long_block
