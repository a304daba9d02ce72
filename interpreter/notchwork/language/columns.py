"""Columns of values, in which missing, not applicable and zero stay apart.

An array of length one stands for the same value in every row, so constants and defaults cost nothing.
"""

from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import chain
from typing import Any

import numpy as np

from notchwork.language.dates import day_number, from_day_number
from notchwork.language.exact import Array, without_noise
from notchwork.language.types import ValueType

# Ordered so that combining values takes the largest. MISSING also marks a value that could not be computed.
PRESENT, NA, MISSING = 0, 1, 2

EVERY_ROW, NO_ROW = np.array([True]), np.array([False])
ALL_PRESENT = np.array([PRESENT], dtype=np.int8)
_DTYPES = {"number": np.float64, "date": np.float64, "na": np.float64, "boolean": np.bool_}


def some(mask: Array) -> bool:
    """Whether any row is in the mask. On one row this is far faster than `any`, and a case asks it very often."""
    return bool(mask[0] if len(mask) == 1 else mask.any())


def pick(values: Array, rows: Array) -> Array:
    """The values at `rows`; a constant stays a constant."""
    return values if len(values) == 1 else values[rows]


def spread(values: Array, size: int) -> Array:
    return values if len(values) == size else np.broadcast_to(values, (size,))


def compact(values: Array) -> Array:
    """A mask or state of length one, if every row agrees."""
    return values[:1].copy() if len(values) > 1 and values.min() == values.max() else values


def both(left: Array, right: Array) -> Array:
    """Rows in both masks. NumPy is slow to broadcast booleans, so constants take a short cut."""
    if len(left) == 1:
        return right if left[0] else left
    if len(right) == 1:
        return left if right[0] else right
    return np.asarray(left & right)


def either(left: Array, right: Array) -> Array:
    if len(left) == 1:
        return left if left[0] else right
    if len(right) == 1:
        return right if right[0] else left
    return np.asarray(left | right)


def worst_state(*states: Array) -> Array:
    blanks = [state for state in states if len(state) != 1 or state[0] != PRESENT]
    return reduce(np.maximum, blanks) if blanks else ALL_PRESENT


def state_where(rows: Array, state: int) -> Array:
    return compact(rows).astype(np.int8) * np.int8(state)


def objects(items: Sequence[Any]) -> Array:
    return np.fromiter(items, dtype=object, count=len(items))


def _codes_of(labels: Iterable[str]) -> dict[str, int]:
    return {label: code for code, label in enumerate(labels)}


@dataclass(frozen=True)
class Column:
    """Numbers and dates are floats, a rating is its index on the scale, and text is its index in `labels`."""

    data: Array
    state: Array = field(default_factory=lambda: ALL_PRESENT)
    labels: Sequence[str] = ()

    @property
    def present(self) -> Array:
        return np.asarray(self.state == PRESENT)

    @property
    def missing(self) -> Array:
        return np.asarray(self.state == MISSING)

    @property
    def true(self) -> Array:
        return compact(both(self.data, self.present))

    @property
    def false(self) -> Array:
        return compact(both(~self.data, self.present))

    def take(self, rows: Array) -> "Column":
        return Column(pick(self.data, rows), pick(self.state, rows), self.labels)

    def blanked(self, *states: Array) -> "Column":
        return Column(self.data, worst_state(self.state, *states), self.labels)

    def relabelled(self, labels: Sequence[str], index: Mapping[str, int] | None = None) -> "Column":
        """The same text, indexed in other labels. A label that they lack gets -1."""
        if self.labels is labels or self.labels == labels:
            return self
        index = index or _codes_of(labels)
        codes = np.array([index.get(label, -1) for label in self.labels], dtype=np.int32)
        return Column(codes[self.data], self.state, labels)

    def reported(self) -> "Column":
        """The column as a result gives it. Calculations go on with every digit."""
        return replace(self, data=without_noise(self.data)) if self.data.dtype == np.float64 else self

    def value(self, row: int, value_type: ValueType) -> Any:
        """One row as plain Python, or None where it is blank."""
        return self.take(np.array([row])).values(1, value_type)[0]

    def values(self, size: int, value_type: ValueType) -> list[Any]:
        present = spread(self.present, size)
        items = spread(self.data, size)[present].tolist()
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
    return column_of([None], value_type, blank=state)


def column_of(values: Sequence[Any], value_type: ValueType, blank: int = NA) -> Column:
    """Plain values as a column; None takes the state `blank`."""
    state = state_where(np.array([value is None for value in values], dtype=bool), blank)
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
