"""Routes: functions from the rows of a rule that matter, to the rows that then matter in something that it used.

A rule is evaluated once, for all rows. Which rows really need it is known only afterwards.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from notchwork.language.columns import EVERY_ROW, NO_ROW, both, compact, some, spread
from notchwork.language.exact import Array

Route = Callable[[Array], Array]


@dataclass(slots=True, eq=False)
class _Narrowed:
    """The rows of another route, or the rows themselves, that are also in `mask`."""

    before: Route | None
    mask: Array

    def __call__(self, rows: Array) -> Array:
        return both(self.before(rows) if self.before else rows, self.mask)


SAME_ROWS: Route = _Narrowed(None, EVERY_ROW)


def narrowed_route(route: Route, rows: Array) -> Route:
    # Masks are merged, so that a step with a thousand branches does not nest a thousand calls.
    if isinstance(route, _Narrowed):
        return _Narrowed(route.before, both(route.mask, rows))
    return _Narrowed(route, rows)


def owners_of(rows: Array, owner: Array, size: int) -> Array:
    """Which of `size` owners have a row in the mask."""
    if not len(owner) or not some(rows):
        return NO_ROW
    if size == 1:
        return EVERY_ROW
    marked = np.zeros(size, dtype=bool)
    marked[owner[spread(rows, len(owner))]] = True
    return compact(marked)
