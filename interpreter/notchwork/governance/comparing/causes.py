"""Find the changes that moved each rating, by applying them one at a time."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

from notchwork.governance.comparing.changes import Unit
from notchwork.language.exact import Array

# For a set of changes: the value of each moved rating with only those applied, or "" where there is none.
Trial = Callable[[frozenset[Unit]], Array]
Cause = tuple[tuple[Unit, ...], tuple[Unit, ...]]  # those that move it alone; those that do so only together


def find_causes(units: Sequence[Unit], before: Array, after: Array, trial: Trial) -> list[Cause]:
    """If the changes that move a rating alone do not take it all the way, the rest of the way is a joint effect.

    Its members are what is left when each change is dropped in turn, and stays dropped if the rating holds.
    """
    if len(units) <= 1:
        return [(tuple(units), ())] * len(before)
    with_only = cache(trial)
    singly = {unit: with_only(frozenset([unit])) for unit in units}
    moves = {unit: ((found != before) & (found != "")).tolist() for unit, found in singly.items()}
    alone = [frozenset(unit for unit in units if moves[unit][row]) for row in range(len(before))]
    unexplained = [row for row, found in enumerate(alone) if not found or with_only(found)[row] != after[row]]
    needed = dict.fromkeys(unexplained, frozenset(units))
    for unit in units:
        by_set = defaultdict(list)
        for row in (row for row in unexplained if unit not in alone[row]):
            by_set[needed[row] - {unit}].append(row)
        for fewer, rows in by_set.items():
            needed |= {row: fewer for row in rows if fewer and with_only(fewer)[row] == after[row]}

    @cache
    def in_order(found: frozenset[Unit]) -> tuple[Unit, ...]:
        return tuple(unit for unit in units if unit in found)

    return [(in_order(found), in_order(needed.get(row, frozenset()))) for row, found in enumerate(alone)]
