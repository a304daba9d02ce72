"""One rule's values, with a log of what they drew on.

A rule is evaluated once, for all rows. Which rows really need it is known only afterwards, so each entry of the
log carries a route: a function from the rows of this rule that matter to the rows of the entry that then matter.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, compact, spread
from notchwork.language.exact import Array
from notchwork.language.rulebook import TableSet
from notchwork.language.rules import Branch, Rule
from notchwork.language.tables import Table
from notchwork.language.types import ValueType

Route = Callable[[Array], Array]
Message = str | Callable[[int], str]  # a function takes the row, to quote its value

completions = count()


@dataclass(frozen=True)
class Hit:
    """A reading of a table, in the rows of `collection`. `cells` pairs each row's cell with the rows it holds for."""

    table: Table
    collection: str
    route: Route
    cells: Sequence[tuple[Array, Array]]
    arguments: Sequence[tuple[Column, ValueType]] = ()


@dataclass(frozen=True)
class Fault:
    collection: str
    route: Route
    message: Message


@dataclass(frozen=True)
class Rows:
    """The rows of a collection. Each array gives, row by row, an index into another collection."""

    owner: Array
    keys: Column | None = None
    crossed: Array | None = None
    # For a grouped collection: each member's group.
    membership: Array | None = None

    @property
    def size(self) -> int:
        return len(self.owner)


@dataclass(eq=False)
class Evaluation:
    rule: Rule
    # Made inside a what-if, so that its values are not the case's own.
    hypothetical: bool = False
    # A what-if's replacement for the rule, which owes nothing to the rule's own basis.
    stands_in: bool = False
    column: Column = field(init=False)
    order: int = 0
    uses: list[tuple["Evaluation", Route]] = field(default_factory=list)
    hits: list[Hit] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    branches: list[tuple[Branch, Route]] = field(default_factory=list)
    # Names in branches that could not be chosen between, for want of an input.
    undecided: list[tuple[set[str], Route]] = field(default_factory=list)
    # Rows whose value the rules worked out; the others were given or overridden.
    computed: Array = field(default_factory=lambda: EVERY_ROW)
    absent: Array = field(default_factory=lambda: NO_ROW)
    model: Column | None = None
    rows: Rows | None = None
    table_sets: dict[int, TableSet] = field(default_factory=dict)

    def finish(self, column: Column) -> "Evaluation":
        self.column, self.order = column, next(completions)
        return self


def owners_of(rows: Array, owner: Array, size: int) -> Array:
    """Which of `size` owners have a row in the mask."""
    if size == 1 or (len(rows) == 1 and not rows[0]):
        return np.array([len(owner) > 0 and rows.any()])
    marked = np.zeros(size, dtype=bool)
    marked[owner[spread(rows, len(owner))]] = True
    return compact(marked)
