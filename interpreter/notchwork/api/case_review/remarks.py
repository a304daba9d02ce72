"""A remark on a case, and the inputs and cells that it concerns."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from notchwork.cases.sources import is_given
from notchwork.engine.outcome import Outcome
from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.language.findings import Finding
from notchwork.language.rules import Input, ListedCollection, Rule

# A finding about a step marks the inputs behind it, unless they are so many that the marks would say nothing.
_MOST_INPUTS_BEHIND = 5
MOST_ROWS = 1000

Kind = Literal["error", "needed", "doubt", "bare", "skipped", "optional"]


@dataclass(frozen=True)
class Cell:
    """An input, a list, or a `list.field`. `row` counts from 0, and is None for the whole of it."""

    name: str
    row: int | None = None


@dataclass(frozen=True)
class Remark:
    """Something to tell the analyst, with the cells that it concerns.

    `bare` is a figure that may not be read as it was meant.
    `skipped` is work left undone for a gap in a column that other rows fill, and
    `optional` is work for which the case gives nothing. `doubt` is the name under which a doubt is answered.
    """

    kind: Kind
    finding: Finding
    cells: tuple[Cell, ...] = ()
    doubt: str = ""


def _inputs_behind(outcome: Outcome, rule: Rule) -> list[Rule]:
    """The rule itself if a case can give it; or else the nearest inputs to it that this case gave."""
    if isinstance(rule, Input | ListedCollection):
        return [rule]
    rules, found = outcome.rulebook.rules, []
    seen, pending = set(rule.needs), sorted(rule.needs)
    while pending:
        other = rules.get(pending.pop())
        if other is None or isinstance(other, ListedCollection):
            continue
        if is_given(outcome.run.facts, other.name):
            found.append(other)
        else:
            pending += sorted(other.needs - seen)
            seen |= other.needs
    in_its_rows = [other for other in found if rule.collection and other.collection == rule.collection]
    found = in_its_rows or found
    return found if len(found) <= _MOST_INPUTS_BEHIND else []


def cells_of(outcome: Outcome, rule: Rule, collection: str, rows: Array) -> tuple[Cell, ...]:
    """`rows` marks those of `collection` that are concerned."""
    numbers = []
    if collection in outcome.run.facts.rows and len(rows) in (1, size := outcome.run.size(collection)):
        numbers = np.flatnonzero(spread(rows, size))[:MOST_ROWS].tolist()
    cells: list[Cell] = []
    for each in _inputs_behind(outcome, rule):
        is_in_rows = numbers and collection in (each.collection, each.name)
        cells += [Cell(each.name, row) for row in numbers] if is_in_rows else [Cell(each.name)]
    return tuple(cells)
