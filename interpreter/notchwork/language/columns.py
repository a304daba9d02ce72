"""Columns of values, in which missing, not applicable and zero stay apart.

An array of length one stands for the same value in every row, so constants and defaults cost nothing.
"""

from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from typing import Any

import numpy as np

from notchwork.language.dates import day_number, from_day_number
from notchwork.language.exact import Array, without_noise
from notchwork.language.types import ValueType

# Ordered so that combining values takes the largest. MISSING also marks a value that could not be computed.
PRESENT, NA, MISSING = 0, 1, 2

EVERY_ROW, NO_ROW = np.array([True]), np.array([False])
# A single case is all constants, and NumPy is slow to make tiny arrays, so these are shared. Nothing may change them.
_UNIFORM_STATES = [np.array([state], dtype=np.int8) for state in (PRESENT, NA, MISSING)]
ALL_PRESENT = _UNIFORM_STATES[PRESENT]
_DTYPES = {"number": np.float64, "date": np.float64, "na": np.float64, "boolean": np.bool_}


def some(mask: Array) -> bool:
    """Whether any row is in the mask. On one row this is far faster than `any`, and a case asks it very often."""
    if mask is EVERY_ROW or mask is NO_ROW:
        return mask is EVERY_ROW
    return bool(mask.item() if len(mask) == 1 else mask.any())


def every(mask: Array) -> bool:
    return bool(mask.item() if len(mask) == 1 else mask.all())


def pick(values: Array, rows: Array) -> Array:
    """The values at `rows`; a constant stays a constant."""
    return values if len(values) == 1 else values[rows]


def spread(values: Array, size: int) -> Array:
    if len(values) == size:
        return values
    return np.broadcast_to(values, (size,)) if size else values[:0]


def compact(values: Array) -> Array:
    """A mask or state of length one, if every row agrees."""
    return values[:1].copy() if len(values) > 1 and values.min() == values.max() else values


def both(left: Array, right: Array) -> Array:
    """Rows in both masks. NumPy is slow to broadcast booleans, so constants take a short cut."""
    if left is EVERY_ROW:
        return right
    if len(left) == 1:
        return right if left.item() else left
    if len(right) == 1:
        return left if right.item() else right
    return np.asarray(left & right)


def either(left: Array, right: Array) -> Array:
    if len(left) == 1:
        return left if left.item() else right
    if len(right) == 1:
        return right if right.item() else left
    return np.asarray(left | right)


def others(rows: Array) -> Array:
    """The rows that are not in the mask."""
    if len(rows) == 1:
        return NO_ROW if rows.item() else EVERY_ROW
    return ~rows


def worst_state(*states: Array) -> Array:
    worst = ALL_PRESENT
    for state in states:
        if state is not ALL_PRESENT and (len(state) != 1 or state.item() != PRESENT):
            worst = state if worst is ALL_PRESENT else np.maximum(worst, state)
    return worst


def state_where(rows: Array, state: int) -> Array:
    rows = compact(rows)
    if len(rows) == 1:
        return _UNIFORM_STATES[state] if rows.item() else ALL_PRESENT
    return rows.astype(np.int8) * np.int8(state)


def _rows_in(states: Array, wanted: int) -> Array:
    if len(states) == 1:
        return EVERY_ROW if states.item() == wanted else NO_ROW
    return np.asarray(states == wanted)


def objects(items: Sequence[Any]) -> Array:
    return np.fromiter(items, dtype=object, count=len(items))


def _codes_of(labels: Iterable[str]) -> dict[str, int]:
    return {label: code for code, label in enumerate(labels)}


@dataclass(slots=True)
class Column:
    """Numbers and dates are floats, a rating is its index on the scale, and text is its index in `labels`.

    A column is never changed. It is not frozen only because that makes it three times as slow to make.
    """

    data: Array
    state: Array = field(default_factory=lambda: ALL_PRESENT)
    labels: Sequence[str] = ()

    @property
    def present(self) -> Array:
        return EVERY_ROW if self.state is ALL_PRESENT else _rows_in(self.state, PRESENT)

    @property
    def missing(self) -> Array:
        return NO_ROW if self.state is ALL_PRESENT else _rows_in(self.state, MISSING)

    @property
    def not_applicable(self) -> Array:
        return _rows_in(self.state, NA)

    @property
    def true(self) -> Array:
        return compact(both(self.data, self.present))

    @property
    def false(self) -> Array:
        return compact(both(others(self.data), self.present))

    def take(self, rows: Array) -> "Column":
        return Column(pick(self.data, rows), pick(self.state, rows), self.labels)

    def blanked(self, *states: Array) -> "Column":
        state = worst_state(self.state, *states)
        return self if state is self.state else Column(self.data, state, self.labels)

    def relabelled(self, labels: Sequence[str], index: Mapping[str, int] | None = None) -> "Column":
        """The same text, indexed in other labels. A label that they lack gets -1."""
        if self.labels is labels or self.labels == labels:
            return self
        index = index or _codes_of(labels)
        codes = np.array([index.get(label, -1) for label in self.labels], dtype=np.int32)
        return Column(codes[self.data], self.state, labels)

    def reported(self) -> "Column":
        """The column as a result gives it. Calculations go on with every digit."""
        return Column(without_noise(self.data), self.state) if self.data.dtype == np.float64 else self

    def value(self, row: int, value_type: ValueType) -> Any:
        """One row as plain Python, or None where it is blank."""
        is_constant = len(self.data) == len(self.state) == 1
        if is_constant and self.state.item() != PRESENT:
            return None
        return (self if is_constant else self.take(np.array([row]))).values(1, value_type)[0]

    def values(self, size: int, value_type: ValueType) -> list[Any]:
        present, data = spread(self.present, size), spread(self.data, size)
        items = (data if every(present) else data[present]).tolist()
        if value_type.kind in ("rating", "text"):
            labels = value_type.labels if value_type.scale else self.labels
            items = [labels[code] for code in items]
        elif value_type.kind == "date":
            items = [from_day_number(days) for days in items]
        elif value_type.name == "integer":
            items = [int(item) if float(item).is_integer() else item for item in items]
        elif value_type.kind in ("list", "structure"):
            items = deepcopy(items)  # a default belongs to the rulebook, which later cases share
        if len(items) == size:
            return list(items)
        remaining = iter(items)
        return [next(remaining) if has_value else None for has_value in present.tolist()]


def blank_column(value_type: ValueType, state: int) -> Column:
    column = _blank_data(value_type.kind, value_type.labels, value_type.scale is not None)
    return Column(column.data, _UNIFORM_STATES[state], column.labels)


@lru_cache(maxsize=256)
def _blank_data(kind: str, labels: tuple[str, ...], is_rating: bool) -> Column:
    if kind in ("text", "rating"):
        return Column(np.zeros(1, dtype=np.int32), labels=() if is_rating else labels or ("",))
    return Column(np.zeros(1, dtype=_DTYPES[kind]) if kind in _DTYPES else objects([None]))


def column_of(values: Sequence[Any], value_type: ValueType, blank: int = NA) -> Column:
    """Plain values as a column; None takes the state `blank`."""
    is_blank = [value is None for value in values]
    state = state_where(np.array(is_blank, dtype=bool), blank) if any(is_blank) or not is_blank else ALL_PRESENT
    if value_type.kind in ("text", "rating"):
        known = dict.fromkeys([*value_type.labels, *(value for value in values if value is not None)])
        index = _codes_of(known)
        codes = np.array([index.get(value, 0) for value in values], dtype=np.int32)
        return Column(codes, state, () if value_type.scale else tuple(index) or ("",))
    if value_type.kind not in _DTYPES:
        return Column(objects(values), state)
    if value_type.kind == "date":
        values = [value and day_number(value) for value in values]
    return Column(np.array([value or 0 for value in values], dtype=_DTYPES[value_type.kind]), state)


def share_labels(*columns: Column) -> list[Column]:
    if not any(column.labels for column in columns):
        return list(columns)
    labels = tuple(dict.fromkeys(chain.from_iterable(column.labels for column in columns)))
    # One index serves them all, since a tape comes in many parts, each with identifiers of its own.
    index = _codes_of(labels)
    return [column.relabelled(labels, index) for column in columns]


def choose(rows: Array, chosen: Column, otherwise: Column) -> Column:
    """`chosen` in the given rows, and `otherwise` elsewhere."""
    if len(rows) == 1:
        return chosen if rows[0] else otherwise
    chosen, otherwise = share_labels(chosen, otherwise)
    same_state = len(chosen.state) == len(otherwise.state) == 1 and chosen.state[0] == otherwise.state[0]
    state = chosen.state if same_state else compact(np.where(rows, chosen.state, otherwise.state))
    return Column(np.where(rows, chosen.data, otherwise.data), state, chosen.labels)


def stacked(columns: Sequence[Column], sizes: Sequence[int]) -> Column:
    """The columns one below the other."""
    parts = list(zip(share_labels(*columns), sizes, strict=True))
    data = np.concatenate([spread(column.data, size) for column, size in parts])
    state = np.concatenate([spread(column.state, size) for column, size in parts])
    return Column(data, compact(state), parts[0][0].labels)
