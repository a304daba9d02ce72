"""One rule's values, with a log of what they drew on. Each entry of the log carries a route to its own rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Protocol

from notchwork.engine.routes import Route
from notchwork.language.columns import EVERY_ROW, NO_ROW, Column
from notchwork.language.exact import Array
from notchwork.language.formulas import Formula
from notchwork.language.rulebook import TableSet
from notchwork.language.rules import Branch, Rule
from notchwork.language.tables import Table
from notchwork.language.types import ValueType

Message = str | Callable[[int], str]  # a function takes the row, to quote its value

_completions = count()


class RowLayout(Protocol):
    """Which rows each collection has. A what-if may have other rows than the run that it starts from."""

    def size(self, collection: str) -> int: ...

    def cases_of(self, collection: str, rows: Array) -> Array: ...

    def rows_of_case(self, collection: str, case: int) -> Array: ...

    def row_names(self, collection: str, rows: Array) -> list[str]: ...


@dataclass(slots=True)
class TableRead:
    """A reading of a table, in the rows of `collection`. `cells` pairs each row's cell with the rows it holds for."""

    table: Table
    collection: str
    route: Route
    cells: Sequence[tuple[Array, Array]]
    arguments: Sequence[tuple[Column, ValueType]] = ()
    what_if: RowLayout | None = None


@dataclass(slots=True)
class Fault:
    collection: str
    route: Route
    message: Message
    what_if: RowLayout | None = None


@dataclass(frozen=True)
class CollectionRows:
    """The rows of a collection. Each array gives, row by row, an index into another collection."""

    owner: Array
    keys: Column | None = None
    crossed: Array | None = None
    # For a grouped collection: each member's group.
    membership: Array | None = None

    @property
    def size(self) -> int:
        return len(self.owner)


class Evaluation:
    """`what_if` is the what-if run whose rows these are. The case's own run is not held, so that a book's parts are
    freed at once. A `hypothetical` one was made inside a what-if, so its values are not the case's own. One that
    `stands_in` is a what-if's replacement, given by `formula`, which owes nothing to the rule's own basis.
    """

    column: Column
    order = 0
    # Rows whose value the rules worked out; the others were given or overridden.
    computed = EVERY_ROW
    absent = NO_ROW
    model: Column | None = None
    rows: CollectionRows | None = None

    def __init__(
        self,
        rule: Rule,
        what_if: RowLayout | None = None,
        hypothetical: bool = False,
        stands_in: bool = False,
        formula: Formula | None = None,
    ) -> None:
        self.rule, self.what_if, self.hypothetical = rule, what_if, hypothetical
        self.stands_in, self.formula = stands_in, formula
        self.uses: list[tuple[Evaluation, Route]] = []
        # The places among `uses` of those that only asked whether a value is there.
        self.presence_tests: set[int] = set()
        self.table_reads: list[TableRead] = []
        self.faults: list[Fault] = []
        self.branches: list[tuple[Branch, Route]] = []
        # Names in branches that could not be chosen between, for want of an input.
        self.undecided: list[tuple[set[str], Route]] = []
        self.table_sets: dict[int, TableSet] = {}

    def finish(self, column: Column) -> "Evaluation":
        self.column, self.order = column, next(_completions)
        return self
