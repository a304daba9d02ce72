"""Nested weights. An item that does not apply leaves its weight to the rest of its group."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from notchwork.language.columns import MISSING, NA, Column, blank_column, both, every, some, state_where, worst_state
from notchwork.language.exact import TOLERANCE, Array, cancelled
from notchwork.language.tables.base import Table
from notchwork.language.types import NUMBER


@dataclass(frozen=True)
class WeightItem:
    """A factor, or a group of them. Weights are shares of the whole, as publications print them."""

    name: str
    weight: float
    cell: int = -1
    items: tuple["WeightItem", ...] = ()

    @cached_property
    def with_parts(self) -> tuple["WeightItem", ...]:
        """The item, and then all that lies below it."""
        return (self, *(part for item in self.items for part in item.with_parts))

    def uncovered(self, names: Collection[str]) -> list[str]:
        """The items of this group that `names` leave out."""
        return [
            name
            for item in self.items
            if item.name not in names
            for name in (item.uncovered(names) if any(part.name in names for part in item.with_parts) else [item.name])
        ]


@dataclass(eq=False, kw_only=True)
class Weights(Table):
    root: WeightItem

    def group_holding(self, names: Collection[str]) -> WeightItem:
        """The smallest group that has every one of the names below it."""
        groups = [
            item for item in self.root.with_parts if set(names) <= {part.name for part in item.with_parts} - {item.name}
        ]
        return groups[-1]

    def effective_weights(self, counted: Collection[str]) -> dict[str, float]:
        """Each item's share of the whole, for a case in which the `counted` items had a value."""

        def applies(item: WeightItem) -> bool:
            return item.name in counted or any(map(applies, item.items))

        shares = {self.root.name: self.root.weight}
        for group in self.root.with_parts:
            total = sum(item.weight for item in group.items if applies(item))
            for item in group.items:
                shares[item.name] = shares[group.name] * item.weight / total if applies(item) and total else 0.0
        return shares


def weigh(group: WeightItem, scores: Mapping[str, Column]) -> Column:
    parts = [scores[item.name] if item.name in scores else weigh(item, scores) for item in group.items]
    return weighted_average(parts, [Column(np.array([item.weight])) for item in group.items])


def weighted_average(values: list[Column], weights: list[Column]) -> Column:
    """Values that are n/a are left out with their weights; with none left, the result is n/a."""
    if all(len(column.data) == len(column.state) == 1 for column in (*values, *weights)):
        return _average_of_constants(values, weights)
    pairs = list(zip(values, weights, strict=True))
    counted = [both(value.present, weight.present) for value, weight in pairs]

    def total_of(terms: Iterator[Array]) -> Array:
        """One term at a time, since holding them all is slow for a large book."""
        kept = zip(terms, counted, strict=True)
        return reduce(np.add, (term if every(counts) else np.where(counts, term, 0.0) for term, counts in kept))

    total = total_of(value.data * weight.data for value, weight in pairs)
    total_weight = total_of(weight.data for weight in weights)
    if any(some(column.data < 0) for column in (*values, *weights)):
        total = cancelled(total, total_of(np.abs(value.data * weight.data) for value, weight in pairs))
    missing = [state_where(column.missing, MISSING) for column in (*values, *weights)]
    return Column(total / total_weight, worst_state(state_where(total_weight == 0, NA), *missing))


def _average_of_constants(values: list[Column], weights: list[Column]) -> Column:
    """The same sums in the same order, in plain numbers, which for a single case is ten times as quick."""
    total = size = total_weight = 0.0
    for value, weight in zip(values, weights, strict=True):
        states = value.state.item(), weight.state.item()
        if MISSING in states:
            return blank_column(NUMBER, MISSING)
        if NA not in states:
            term = value.data.item() * weight.data.item()
            total, size, total_weight = total + term, size + abs(term), total_weight + weight.data.item()
    if total_weight == 0:
        return blank_column(NUMBER, NA)
    return Column(np.array([(0.0 if abs(total) <= TOLERANCE * size else total) / total_weight]))
