"""Weigh the evidence on each row: a total, perhaps a total, or a real row.

Arithmetic alone makes no total, and a label alone makes none. A row's own attributes, such as a rating, speak for it.
"""

from dataclasses import replace

import numpy as np

from notchwork.language.exact import Array
from notchwork.sheets.sums import Figures, group_sums, sums_in_place, sums_of_others

TO_KEEP = "if it is a real row, give it a name with no separate word like Total, as in TotalFitness"
FEWEST = 3  # a row that equals the sum of only two others is too common to remark on
_STALE = 0.1  # how far a total that was not kept up to date may be from the sum


@np.errstate(all="ignore")  # a figure near the largest float overflows a sum, and is then no total
def totals_and_suspects(figures: Figures, is_list: bool) -> tuple[Array, Array]:
    """The rows that are totals, and the others that equal a sum and may be."""
    figures = replace(figures, nameless=figures.nameless & ~figures.described)
    found, reprieved = _called_totals(figures, is_list)
    found |= _together_sum_the_rest(figures, found)
    if not figures.is_amount[figures.lead_column]:  # scores and shares often add up by chance
        return found, reprieved & ~found
    subtotals, may_be_subtotals = _unlabelled_totals(figures, found)
    found |= subtotals
    suspects = reprieved | may_be_subtotals | sums_in_place(figures, found, FEWEST)
    return found, suspects & ~found


@np.errstate(all="ignore")
def stale_totals(figures: Figures, found: Array) -> Array:
    """The rows that are called a total and are none: by a bare label, or by being near the sum of the rest."""
    rest = ~found & ~figures.labelled
    whole = figures.lead[rest].sum()
    is_near = (np.abs(figures.lead - whole) < _STALE * abs(whole)) & (rest.sum() > 1)
    return np.asarray(figures.labelled & ~found & (figures.alone | is_near))


def _called_totals(figures: Figures, is_list: bool) -> tuple[Array, Array]:
    """It also returns the row that only its attributes saved. One such row may be chance, and several are not."""
    found = sums_of_others(figures, is_list)
    weak = found & figures.described & ~figures.alone
    if weak.sum() == 1 and not _sum_the_rest(figures, weak, ~found, FEWEST):
        without = sums_of_others(replace(figures, labelled=figures.labelled & ~weak), is_list)
        # A higher total may show that the row does not count.
        if not (found & ~weak & ~without).any():
            return without, weak
    return found, np.zeros_like(found)


def _sum_the_rest(figures: Figures, rows: Array, rest: Array, fewest: int) -> bool:
    return bool(rest.sum() >= fewest and figures.balance(rows, rest))


def _together_sum_the_rest(figures: Figures, found: Array) -> Array:
    """Totals by kind, such as Total offices and Total retail, need not stand beside their rows."""
    called = figures.labelled & ~found & (figures.lead != 0)
    rest = ~found & ~figures.labelled & (figures.lead != 0)
    for rows in (called, called & ~figures.alone):
        if rows.sum() > 1 and _sum_the_rest(figures, rows, rest, rows.sum() + 1):
            return np.asarray(rows)
    return np.zeros_like(found)


def _unlabelled_totals(figures: Figures, found: Array) -> tuple[Array, Array]:
    """Subtotals such as North and South, which part the whole list among them. It returns the sure and the unsure.

    They are sure if a grand total counts their rows only once, or if they alone lack the attributes of a row.
    """
    kept, nothing = ~found & ~figures.alone & (figures.lead > 0), np.zeros_like(found)
    heads = group_sums(figures, kept)
    rest = kept & ~heads
    if rest.sum() <= heads.sum() or not heads.any():
        return nothing, nothing
    grand = nothing.copy()
    for row in np.flatnonzero(figures.alone):
        grand[row] = figures.balance(np.arange(len(found)) == row, rest)
    are_bare = heads.sum() > 1 and not figures.described[heads].any() and figures.described[rest].all()
    if grand.any() or are_bare:
        return heads | grand, nothing
    return nothing, heads if rest.sum() >= max(FEWEST, 2 * heads.sum()) else nothing
