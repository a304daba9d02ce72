"""Where a piece of a formula is being evaluated: for which rows, on behalf of which rule."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from notchwork.engine.evaluation import Evaluation, Fault, Hit, Message, Route, owners_of
from notchwork.language.columns import EVERY_ROW, MISSING, Column, both, compact, pick, state_where
from notchwork.language.exact import Array
from notchwork.language.formulas import Formula
from notchwork.language.tables import Table
from notchwork.language.types import ValueType

if TYPE_CHECKING:
    from notchwork.engine.run import Run


@dataclass(frozen=True)
class Scope:
    """`active` marks the rows that took every branch on the way here. Values in other rows mean nothing."""

    run: "Run"
    log: Evaluation
    collection: str
    active: Array = field(default_factory=lambda: EVERY_ROW)
    route: Route = lambda rows: rows
    formula: Formula = None  # type: ignore[assignment]  # set by `compute`, before any node is evaluated
    local_values: Mapping[str, Column] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return self.run.size(self.collection)

    def compute(self, formula: Formula) -> Column:
        return replace(self, formula=formula).evaluate(formula.tree)

    def evaluate(self, node: ast.AST) -> Column:
        return self.run.evaluator.within(self, node)

    def type_of(self, node: ast.AST) -> ValueType:
        return self.formula.types[node]

    def narrowed(self, rows: Array) -> "Scope":
        if len(rows) == 1 and rows[0]:
            return self
        route = self.route
        return replace(self, active=compact(both(self.active, rows)), route=lambda reach: both(route(reach), rows))

    def moved(self, collection: str, through: str) -> "Scope":
        """The rows of another collection that share a row of `through` with the active ones."""
        route, lift, index = self.route, self._lift(through), self.run.index(collection, through)
        local_values = {name: value for name, value in self.local_values.items() if len(value.data) == 1}
        return replace(
            self,
            collection=collection,
            active=pick(lift(self.active), index),
            route=lambda reach: pick(lift(route(reach)), index),
            local_values=local_values,
        )

    def _lift(self, collection: str) -> Route:
        if collection == self.collection:
            return lambda rows: rows
        index, size = self.run.index(self.collection, collection), self.run.size(collection)
        return lambda rows: owners_of(rows, index, size)

    def fetch(self, column: Column, collection: str) -> Column:
        """A column of a collection that these rows lead to, laid out for these rows."""
        return column if collection == self.collection else column.take(self.run.index(self.collection, collection))

    def note_use(self, evaluation: Evaluation) -> None:
        route, lift = self.route, self._lift(evaluation.rule.collection)
        self.log.uses.append((evaluation, lambda reach: lift(route(reach))))

    def use(self, name: str) -> Column:
        evaluation = self.run.get(name)
        self.note_use(evaluation)
        column = self.fetch(evaluation.column, evaluation.rule.collection)
        return column.blanked(self.groups_state(evaluation.rule.collection))

    def groups_state(self, collection: str) -> Array:
        """Blank where a group on the way to `collection` could not be formed."""
        state = Column(EVERY_ROW).state
        hops = self.run.path(self.collection, collection)
        for hop in (hop for hop in hops[1:] if hop and self.run.rows(hop).membership is not None):
            groups = self.run.get(hop)
            self.note_use(groups)
            state = np.maximum(state, self.fetch(groups.column, groups.rule.collection).state)
        return state

    def fail(self, rows: Array, message: Message) -> Array:
        """Log a fault, and return the state that marks its rows."""
        failing = self.narrowed(rows)
        if not failing.active.any():
            return Column(EVERY_ROW).state
        self.log.faults.append(Fault(self.collection, failing.route, message))
        return state_where(failing.active, MISSING)

    def touch(
        self, table: Table, cells: Sequence[tuple[Array, Array]], arguments: Sequence[tuple[Column, ValueType]] = ()
    ) -> None:
        self.log.hits.append(Hit(table, self.collection, self.route, cells, arguments))

    def touch_cell(self, table: Table, cell: int, rows: Array = EVERY_ROW) -> None:
        self.touch(table, [(np.array([cell]), rows)])
