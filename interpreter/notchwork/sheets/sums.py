"""The arithmetic of totals and subtotals: which of the likely rows are the sum of a block of others."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from notchwork.language.exact import Array

_ROUNDING = 0.005  # a printed total may differ a little from the sum of the printed rows
_COARSE_ROUNDING = 0.05  # and by more where they have few digits, as 12, 8, 15 and 9 may add up to 45
_MOST_GROUPS = 2000
_STARTS_KEPT = 200  # how many subtotals a higher one may span, unless it spans them all


@dataclass(frozen=True)
class Figures:
    """`values` has a column for each column of numbers, with 0 for a blank. The rest go by row, but for `is_amount`.

    `labelled` rows have a word such as Total in their label, and those that are `alone` have no other word.
    A `described` row has attributes of its own, such as a rating or a date.
    """

    values: Array
    is_amount: Array
    lines: Array
    labelled: Array
    nameless: Array
    alone: Array
    described: Array

    @cached_property
    def lead_column(self) -> int:
        """The amount that most rows have, or failing an amount, the figure."""
        filled = (self.values != 0).sum(axis=0)
        return int(np.argmax(filled + len(self.lines) * (self.is_amount & (filled > 0))))

    @property
    def lead(self) -> Array:
        return self.values[:, self.lead_column]

    def slack(self, own: Array, counts: Array | int) -> Array:
        """How far a figure of the lead column may be from the sum of so many rows, by rounding."""
        rounding = (counts + 1) * self.last_digits[self.lead_column] / 2
        return np.asarray(np.minimum(_ROUNDING * np.abs(own), rounding + 1e-9 * np.abs(own)))

    def balance(self, some: Array, others: Array) -> bool:
        """Whether two sets of rows add up to the same."""
        own = self.lead[some].sum()
        return bool(own and abs(own - self.lead[others].sum()) <= self.slack(own, int(others.sum())))

    @cached_property
    def last_digits(self) -> Array:
        """For each column, the place to which its figures were rounded."""
        places = np.zeros(self.values.shape[1])
        for place in 10.0 ** np.arange(-4, 10):
            counts = self.values[:1000] / place
            # A figure far below the place is close to a count of zero, and is no multiple of it.
            is_whole = np.isclose(counts, np.round(counts), rtol=1e-12, atol=1e-6 * (np.abs(counts) > 0.5))
            places[is_whole.all(axis=0)] = place
        return places

    def agrees(self, row: int, sums: Array, counts: Array, is_loose: bool = False) -> Array:
        """Which of several blocks the row sums. Each block has its sums, and its count of rows."""
        own = self.values[row]
        filled = own != 0
        compared = filled & self.is_amount if (filled & self.is_amount).any() else filled
        rounding = np.outer(counts + 1, self.last_digits) / 2 + 1e-9 * np.abs(own)
        slack = np.minimum(rounding, (_COARSE_ROUNDING if self.alone[row] else _ROUNDING) * np.abs(own))
        if is_loose:
            slack = np.maximum(slack, _ROUNDING * np.abs(own))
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


def sums_in_place(figures: Figures, found: Array, fewest: int) -> Array:
    """The rows of any name that sum all the rest, or a whole block that a blank line, a heading or a total bounds."""
    rows = np.flatnonzero(~found & ~figures.alone & (figures.lead != 0))
    blocks = np.cumsum(np.diff(figures.lines[rows], prepend=0) > 1)
    is_edge = (np.diff(blocks, prepend=-1) != 0) | (np.diff(blocks, append=-1) != 0)
    own, is_sum = figures.lead[rows], np.zeros(len(found), dtype=bool)
    for block, is_placed in ((np.zeros_like(blocks), True), (blocks, is_edge)):
        others, counts = np.bincount(block, own)[block] - own, np.bincount(block)[block] - 1
        is_sum[rows] |= is_placed & (counts >= fewest) & (np.abs(others - own) <= figures.slack(own, counts))
    # A row that lacks the attributes of the others is held against the rows back to the last such row, too.
    bare = np.flatnonzero(~figures.described[rows])
    if 0 < 2 * len(bare) < len(rows):
        between = np.diff([0, *np.cumsum(own * figures.described[rows])[[*bare, -1]]])
        sizes = np.diff([-1, *bare, len(rows)]) - 1
        for side in (slice(None, -1), slice(1, None)):
            is_close = np.abs(between[side] - own[bare]) <= figures.slack(own[bare], sizes[side])
            is_sum[rows[bare]] |= is_close & (sizes[side] >= fewest)
    return is_sum


def group_sums(figures: Figures, kept: Array) -> Array:
    """Where the kept rows fall wholly into groups, each with its sum first or each with it last: those sums."""
    heads = np.zeros(len(kept), dtype=bool)
    for rows in (np.flatnonzero(kept), np.flatnonzero(kept)[::-1]):
        own = figures.lead[rows]
        running, at, starts = np.cumsum(own), 0, list[int]()
        while at < len(rows) - 1 and len(starts) < _MOST_GROUPS:
            wanted = running[at] + own[at]
            after = min(int(np.searchsorted(running, wanted)), len(rows) - 1)
            last = after - 1 if wanted - running[after - 1] < running[after] - wanted else after
            if abs(running[last] - wanted) > figures.slack(own[at], last - at):
                break
            starts.append(at)
            at = last + 1
        if at == len(rows):
            heads[rows[starts]] = True
            break
    return heads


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
