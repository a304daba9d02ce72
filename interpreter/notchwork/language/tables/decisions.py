"""Decision tables: a row for each rule, with a condition on each input and a result for each output."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from notchwork.language import exact
from notchwork.language.columns import (
    EVERY_ROW,
    NO_ROW,
    PRESENT,
    Column,
    both,
    column_of,
    compact,
    either,
    some,
    worst_state,
)
from notchwork.language.exact import Array
from notchwork.language.intervals import Interval
from notchwork.language.tables.base import Cell, Reading, Table
from notchwork.language.types import ValueType, fold

ANY = "any"
# An interval for a number, some labels for anything else, or None for any value.
Condition = Interval | tuple[str, ...] | None


def condition_text(condition: Condition) -> str:
    if condition is None:
        return ANY
    return str(condition) if isinstance(condition, Interval) else ", ".join(condition)


@dataclass(frozen=True)
class DecisionInput:
    name: str
    type: ValueType
    range: Interval

    def meets(self, condition: Condition, column: Column, value_type: ValueType) -> Array:
        if isinstance(condition, Interval):
            return condition.holds(column.data)
        wanted = {fold(label) for label in condition or ()}
        return np.array([fold(label) in wanted for label in column.labels or value_type.labels]).take(column.data)

    def is_outside(self, column: Column) -> Array:
        """The rows whose number the table was not written for."""
        if self.type.kind != "number":
            return NO_ROW
        outside = ~self.range.holds(column.data)
        if self.type.name == "integer":
            outside |= exact.unequal(column.data, np.rint(column.data))
        return both(outside, column.present)


@dataclass(eq=False, kw_only=True)
class DecisionTable(Table):
    """Cells are stored row by row, one for each output. Unless `takes_first`, no two rows overlap."""

    inputs: tuple[DecisionInput, ...]
    outputs: Mapping[str, ValueType]
    conditions: tuple[tuple[Condition, ...], ...]
    takes_first: bool

    def cell_at(self, row: int, output: str) -> Cell:
        return self.cells[self._place_of(row, output)]

    def _place_of(self, row: int, output: str) -> int:
        return row * len(self.outputs) + list(self.outputs).index(output)

    @cached_property
    def _results(self) -> dict[str, Column]:
        rows = range(len(self.conditions))
        return {
            name: column_of([self.cell_at(row, name).value for row in rows], value_type)
            for name, value_type in self.outputs.items()
        }

    @cached_property
    def limits(self) -> tuple[Array, ...]:
        """For each input, the figures at which some row's condition starts or ends, in rising order."""
        intervals = (
            [each for each in column if isinstance(each, Interval)] for column in zip(*self.conditions, strict=True)
        )
        ends = (np.unique([end.value for each in column for end in (each.start, each.end)]) for column in intervals)
        return tuple(figures[np.isfinite(figures)] for figures in ends)

    def read(self, output: str, arguments: Sequence[tuple[Column, ValueType]]) -> Reading:
        """An argument may be blank, if the row that matches takes any value of it."""
        index, found = self._matching_rows(arguments)
        outside = reduce(
            either, (each.is_outside(column) for each, (column, _) in zip(self.inputs, arguments, strict=True))
        )
        found = both(found, ~outside)
        blank = worst_state(*(column.state for column, _ in arguments))
        results = self._results[output].take(index)
        state = compact(np.where(found, results.state, blank))
        unanswered = compact(either(outside, both(~found, blank == PRESENT)))
        cells = index * len(self.outputs) + self._place_of(0, output)
        return Reading(Column(results.data, state, results.labels), [(cells, found)], unanswered)

    def _matching_rows(self, arguments: Sequence[tuple[Column, ValueType]]) -> tuple[Array, Array]:
        index, found, still_open = np.zeros(1, dtype=np.int32), NO_ROW, EVERY_ROW
        for row, conditions in enumerate(self.conditions):
            holds = may_hold = still_open
            for each, condition, (column, value_type) in zip(self.inputs, conditions, arguments, strict=True):
                if condition is not None and some(may_hold):
                    meets = each.meets(condition, column, value_type)
                    holds = both(holds, both(meets, column.present))
                    may_hold = both(may_hold, either(meets, ~column.present))
            if some(holds):
                index, found = np.where(holds, np.int32(row), index), either(found, holds)
            # A later row cannot be the first to match while this one might.
            still_open = both(still_open, ~(may_hold if self.takes_first else holds))
            if not some(still_open):
                break
        return index, found
