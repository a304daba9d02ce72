"""Where a piece of a formula is being evaluated: for which rows, on behalf of which rule."""

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from notchwork.engine.evaluation import Evaluation, Fault, Message, TableRead
from notchwork.engine.routes import SAME_ROWS, Route, narrowed_route, owners_of
from notchwork.engine.run import Run
from notchwork.language.columns import (
    ALL_PRESENT,
    EVERY_ROW,
    MISSING,
    NA,
    Column,
    blank_column,
    both,
    compact,
    pick,
    some,
    state_where,
    worst_state,
)
from notchwork.language.evaluator import evaluate
from notchwork.language.exact import Array
from notchwork.language.formulas import Formula
from notchwork.language.references import ChoiceOrder, PluginResult, RuleValue
from notchwork.language.tables import Table
from notchwork.language.types import ValueType


@lru_cache(maxsize=1024)
def cell_index(cell: int) -> Array:
    """The same cell for every row."""
    return np.array([cell])


class Scope:
    """The evaluator's context in a run. It is never changed: each method that differs returns a copy."""

    # The rows that took every branch on the way here. Values in other rows mean nothing.
    active: Array = EVERY_ROW
    route: Route = SAME_ROWS
    # Set by `compute`, before any node is evaluated.
    formula: Formula
    local_values: Mapping[str, Column] = {}
    # Inside `fallback`, an optional input that is left out is n/a and not missing.
    expects_absence = False

    def __init__(
        self, run: Run, log: Evaluation, collection: str, read_term: Callable[["Scope", ast.expr], Column]
    ) -> None:
        self.run, self.log, self.collection, self._read_term = run, log, collection, read_term

    def _with(self, **changes: object) -> "Scope":
        # A case makes hundreds of scopes, and this is several times faster than dataclasses.replace.
        other = object.__new__(Scope)
        other.__dict__ = self.__dict__ | changes
        return other

    def in_run(self, run: Run) -> "Scope":
        return self._with(run=run)

    def logging_to(self, log: Evaluation) -> "Scope":
        return self._with(log=log)

    def with_locals(self, local_values: Mapping[str, Column]) -> "Scope":
        return self._with(local_values=local_values)

    def expecting_absence(self) -> "Scope":
        return self._with(expects_absence=True)

    def start_of(self, log: Evaluation) -> "Scope":
        """Every row of another rule, in the same run."""
        return Scope(self.run, log, log.rule.collection, self._read_term)

    def narrowed(self, rows: Array) -> "Scope":
        if len(rows) == 1 and rows.item():
            return self
        return self._with(active=compact(both(self.active, rows)), route=narrowed_route(self.route, rows))

    def moved(self, collection: str, through: str) -> "Scope":
        """The rows of another collection that share a row of `through` with the active ones."""
        route, lift, index = self.route, self._lift(through), self.run.index(collection, through)
        return self._with(
            collection=collection,
            active=pick(lift(self.active), index),
            route=lambda rows: pick(lift(route(rows)), index),
            local_values={name: value for name, value in self.local_values.items() if len(value.data) == 1},
        )

    def _lift(self, collection: str) -> Route:
        if collection == self.collection:
            return SAME_ROWS
        index, size = self.run.index(self.collection, collection), self.run.size(collection)
        return lambda rows: owners_of(rows, index, size)

    @property
    def size(self) -> int:
        return self.run.size(self.collection)

    def compute(self, formula: Formula, part: ast.expr | None = None) -> Column:
        return evaluate(self._with(formula=formula), part or formula.tree)

    def evaluate(self, node: ast.expr) -> Column:
        return evaluate(self, node)

    def term(self, node: ast.expr) -> Column:
        return self._read_term(self, node)

    def type_of(self, node: ast.AST) -> ValueType:
        return self.formula.types[node]

    def blank(self, node: ast.expr) -> Column:
        return blank_column(self.type_of(node), NA)

    def holds_labels(self, node: ast.expr) -> bool:
        return self.type_of(node).kind not in ("number", "date")

    def order_of(self, node: ast.Compare) -> tuple[str, ...]:
        reference = self.formula.references.get(node)
        return reference.labels if isinstance(reference, ChoiceOrder) else ()

    def fetch(self, column: Column, collection: str) -> Column:
        """A column of a collection that these rows lead to, laid out for these rows."""
        return column if collection == self.collection else column.take(self.run.index(self.collection, collection))

    def use(self, name: str) -> Column:
        evaluation = self.run.get(name)
        collection = evaluation.rule.collection
        if collection == self.collection:
            self.log.uses.append((evaluation, self.route))
            return evaluation.column
        self.note_use(evaluation)
        return self.fetch(evaluation.column, collection).blanked(self._state_of_groups(collection))

    def _state_of_groups(self, collection: str) -> Array:
        """Blank where a group on the way to `collection` could not be formed."""
        state = ALL_PRESENT
        for hop in self.run.path(self.collection, collection)[1:]:
            if hop and self.run.rows(hop).membership is not None:
                groups = self.run.get(hop)
                self.note_use(groups)
                state = worst_state(state, self.fetch(groups.column, groups.rule.collection).state)
        return state

    def note_use(self, evaluation: Evaluation) -> None:
        route, lift = self.route, self._lift(evaluation.rule.collection)
        self.log.uses.append((evaluation, route if lift is SAME_ROWS else lambda rows: lift(route(rows))))

    def note_undecided(self, rows: Array, branches: list[ast.expr]) -> None:
        self.note_unreached(rows, ((self.formula, branch) for branch in branches))

    def note_unreached(self, rows: Array, parts: Iterable[tuple[Formula, ast.AST]]) -> None:
        """These rows lack a condition, so a refusal can say what the parts behind it may also need."""
        blocked = self.narrowed(rows)
        if not some(blocked.active):
            return
        references = [formula.references.get(node) for formula, root in parts for node in ast.walk(root)]
        names = {found.name for found in references if isinstance(found, RuleValue)}
        names |= {found.step for found in references if isinstance(found, PluginResult)}
        self.log.undecided.append((names, blocked.route))

    def fail(self, rows: Array, message: Message) -> Array:
        """Log a fault, and return the state that marks its rows."""
        if not some(both(self.active, rows)):
            return ALL_PRESENT
        failing = self.narrowed(rows)
        self.log.faults.append(Fault(self.collection, failing.route, message, self.run.if_hypothetical))
        return state_where(failing.active, MISSING)

    def cite(
        self, table: Table, cells: Sequence[tuple[Array, Array]], arguments: Sequence[tuple[Column, ValueType]] = ()
    ) -> None:
        read = TableRead(table, self.collection, self.route, cells, arguments, self.run.if_hypothetical)
        self.log.table_reads.append(read)

    def cite_cell(self, table: Table, cell: int, rows: Array = EVERY_ROW) -> None:
        self.cite(table, [(cell_index(cell), rows)])
