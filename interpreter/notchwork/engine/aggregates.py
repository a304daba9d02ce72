"""Aggregates: one value from the rows of a collection. Rows that are n/a are left out; a missing one is missed."""

import ast
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from notchwork.engine.grouping import first_of_run, key_codes, run_starts, subgroups, totals
from notchwork.engine.routes import owners_of
from notchwork.engine.scope import Scope
from notchwork.language.columns import (
    EVERY_ROW,
    MISSING,
    NA,
    NO_ROW,
    Column,
    blank_column,
    both,
    either,
    some,
    spread,
    state_where,
    worst_state,
)
from notchwork.language.exact import Array, add, less
from notchwork.language.references import Aggregation


@dataclass(frozen=True)
class Sample:
    """The rows that count: their values, the group of each among `size`, and their `by` or `order` keys."""

    values: list[Array]
    group: Array
    size: int
    key: Array | None

    @property
    def counts(self) -> Array:
        return np.bincount(self.group, minlength=self.size).astype(float)

    def total(self, values: Array) -> Array:
        return totals(values, self.group, self.size)

    def pooled(self) -> "Sample":
        """With `by`, the rows that share a key count as one."""
        if self.key is None:
            return self
        subgroup, first_rows = subgroups(self.group, self.key)
        values = [totals(self.values[0], subgroup, len(first_rows)), *(other[first_rows] for other in self.values[1:])]
        return Sample(values, self.group[first_rows], self.size, None)


Answer = tuple[Array, Array]  # the values, and the groups that have none


def _ratio(numerator: Array, denominator: Array) -> Answer:
    return numerator / denominator, denominator == 0


def _stdev(sample: Sample) -> Answer:
    deviations = sample.values[0] - (sample.total(sample.values[0]) / sample.counts)[sample.group]
    return np.sqrt(sample.total(deviations**2) / (sample.counts - 1)), sample.counts < 2


def _median(sample: Sample) -> Answer:
    counts = sample.counts.astype(np.intp)
    # The spare zero is what a group with no rows points at.
    rising = np.append(sample.values[0][np.lexsort((sample.values[0], sample.group))], 0.0)
    starts = np.cumsum(counts) - counts
    return add(rising[starts + (counts - 1) // 2], rising[starts + counts // 2]) / 2, counts == 0


def _end(sample: Sample, order: Array | None, last: bool) -> Answer:
    """The value of each group's first or last row, in the given order."""
    rows = np.lexsort((sample.group,) if order is None else (order, sample.group))
    rows = rows[::-1] if last else rows
    chosen = rows[run_starts(sample.group[rows])]
    result = np.zeros(sample.size, dtype=sample.values[0].dtype)
    result[sample.group[chosen]] = sample.values[0][chosen]
    return result, sample.counts == 0


def _top_share(rows: Sample) -> Answer:
    sample = rows.pooled()
    amounts, wanted = sample.values
    order = np.lexsort((-amounts, sample.group))
    place = np.arange(len(order)) - first_of_run(run_starts(sample.group[order]))
    top = order[less(place, wanted[order])]
    return _ratio(totals(amounts[top], sample.group[top], sample.size), sample.total(amounts))


def _effective_number(rows: Sample) -> Answer:
    sample = rows.pooled()
    return _ratio(sample.total(sample.values[0]) ** 2, sample.total(sample.values[0] ** 2))


def _count(sample: Sample) -> Answer:
    return Sample([np.ones(len(sample.group))], sample.group, sample.size, sample.key).pooled().counts, NO_ROW


_AGGREGATES: dict[str, Callable[[Sample], Answer]] = {
    "sum": lambda sample: (sample.total(sample.values[0]), NO_ROW),
    "mean": lambda sample: _ratio(sample.total(sample.values[0]), sample.counts),
    "weighted_mean": lambda s: _ratio(s.total(s.values[0] * s.values[1]), s.total(s.values[1])),
    "median": _median,
    "stdev": _stdev,
    **dict.fromkeys(["min", "best"], lambda sample: _end(sample, sample.values[0], last=False)),
    **dict.fromkeys(["max", "worst"], lambda sample: _end(sample, sample.values[0], last=True)),
    "first": lambda sample: _end(sample, sample.key, last=False),
    "last": lambda sample: _end(sample, sample.key, last=True),
    "any": lambda sample: (sample.total(sample.values[0]) > 0, NO_ROW),
    "all": lambda sample: (sample.total(~sample.values[0]) == 0, NO_ROW),
    "count": _count,
    "top_share": _top_share,
    "effective_number": _effective_number,
}


_OVER_NO_ROWS = {
    **dict.fromkeys(["sum", "count"], Column(np.zeros(1))),
    "any": Column(NO_ROW),
    "all": Column(EVERY_ROW),
}


def aggregate(scope: Scope, node: ast.Call, reference: Aggregation) -> Column:
    listed = rows_exist(scope, reference.collection)
    # An override of a row is checked only where its step is evaluated, so then there is no short cut.
    if not scope.run.size(reference.collection) and not scope.run.facts.overrides:
        return _OVER_NO_ROWS.get(reference.function, scope.blank(node)).blanked(listed)
    inner = scope.moved(reference.collection, through=reference.target)
    keywords = {keyword.arg: keyword.value for keyword in node.keywords}
    where = inner.evaluate(keywords.pop("where")) if "where" in keywords else Column(EVERY_ROW)
    kept = inner.narrowed(where.true)
    # In count(tenants) the argument is the collection itself, which has no type.
    arguments = [argument for argument in node.args if argument in scope.formula.types]
    columns = [
        kept.evaluate(part) if some(kept.active) else blank_column(scope.type_of(part), NA)
        for part in (*arguments, *keywords.values())
    ]
    state = worst_state(*(column.state for column in columns))
    group, size = scope.run.index(reference.collection, reference.target), scope.run.size(reference.target)
    rows = np.flatnonzero(spread(both(kept.active, state == 0), inner.size))
    values = [spread(column.data, inner.size)[rows] for column in columns[: len(arguments)]]
    key = key_codes(columns[-1].take(rows), group[rows]) if keywords else None
    data, undefined = _AGGREGATES[reference.function](Sample(values, group[rows], size, key))
    missed = owners_of(either(where.missing, both(kept.active, state == MISSING)), group, size)
    labels = columns[0].labels if reference.function in ("first", "last") else ()
    result = Column(data, worst_state(state_where(undefined, NA), state_where(missed, MISSING)), labels)
    return scope.fetch(result, reference.target).blanked(listed)


def rows_exist(scope: Scope, collection: str) -> Array:
    """The state that is missing where the collection, or one that owns it, could not be made."""
    states = []
    for name in scope.run.rulebook.lineage(collection)[:-1]:
        owner = scope.run.rulebook.rules[name].collection
        through = scope.run.shared_owner(scope.collection, owner)
        if through == owner:
            states.append(scope.use(name).state)
            continue
        missing = scope.moved(owner, through).use(name).missing
        missed = owners_of(missing, scope.run.index(owner, through), scope.run.size(through))
        states.append(scope.fetch(Column(EVERY_ROW, state_where(missed, MISSING)), through).state)
    return worst_state(*states)
