"""Make the rows of each kind of collection. A collection's own value is its count of rows."""

import numpy as np

from notchwork.engine.aggregates import rows_exist
from notchwork.engine.calls import whole_numbers
from notchwork.engine.evaluation import CollectionRows
from notchwork.engine.grouping import key_codes, subgroups
from notchwork.engine.routes import owners_of
from notchwork.engine.scope import Scope
from notchwork.language.columns import (
    MISSING,
    NO_ROW,
    Column,
    both,
    column_of,
    compact,
    spread,
    state_where,
    worst_state,
)
from notchwork.language.exact import Array
from notchwork.language.rules import (
    CASE,
    Collection,
    GroupedCollection,
    ListedCollection,
    RangedCollection,
    ReturnedCollection,
)

MAX_RANGE = 10_000
MAX_MADE_ROWS = 20_000_000


def make_rows(scope: Scope, rule: Collection) -> Column:
    if isinstance(rule, ListedCollection):
        rows, state = _listed(scope, rule)
    elif isinstance(rule, GroupedCollection):
        rows, state = _grouped(scope, rule)
    elif isinstance(rule, RangedCollection):
        rows, state = _ranged(scope, rule)
    else:
        assert isinstance(rule, ReturnedCollection)
        rows, state = _returned(scope, rule)
    scope.log.rows = rows
    return Column(np.bincount(rows.owner, minlength=scope.size).astype(float), state)


def _listed(scope: Scope, rule: ListedCollection) -> tuple[CollectionRows, Array]:
    given = scope.run.facts.rows.get(rule.name)
    scope.log.computed = NO_ROW
    scope.log.absent = NO_ROW if rule.empty_by_default else compact(~given.listed) if given else ~NO_ROW
    return CollectionRows(given.owner if given else np.zeros(0, dtype=np.intp)), state_where(scope.log.absent, MISSING)


def _grouped(scope: Scope, rule: GroupedCollection) -> tuple[CollectionRows, Array]:
    listed, members = rows_exist(scope, rule.members), scope.moved(rule.members, through=rule.parent)
    key, owner = members.compute(rule.by), scope.run.index(rule.members, rule.parent)
    # Free text has no order of its own, and the order of its codes depends on the rest of the book.
    is_free_text = rule.by.type.kind == "text" and not rule.by.type.choices
    key = key.relabelled(rule.by.type.choices) if rule.by.type.choices else key
    membership, first_rows = subgroups(owner, key_codes(key, owner), by_appearance=is_free_text)
    missed = state_where(owners_of(key.missing, owner, scope.size), MISSING)
    return CollectionRows(owner[first_rows], key.take(first_rows), membership=membership), worst_state(listed, missed)


def _ranged(scope: Scope, rule: RangedCollection) -> tuple[CollectionRows, Array]:
    if rule.entries:
        entries = column_of(rule.entries.values, rule.entries.type)
        owner, place, state = _expand(scope, Column(np.array([float(len(entries.data))])))
        return CollectionRows(owner, entries.take(place)), state
    if rule.limits:
        first, last = (whole_numbers(scope, scope.compute(limit), "a limit") for limit in rule.limits)
        counts = Column(np.maximum(last.data - first.data + 1, 0), worst_state(first.state, last.state))
        too_long = scope.fail(both(counts.data > MAX_RANGE, counts.present), f"more than {MAX_RANGE:,} rows")
        owner, place, state = _expand(scope, counts.blanked(too_long))
        return CollectionRows(owner, Column(first.take(owner).data + place)), state
    owner, place, state = _expand(scope, scope.use(rule.crossed_with))
    their_case = scope.run.index(rule.crossed_with, CASE)
    first_of_case = np.searchsorted(their_case, scope.run.index(rule.parent, CASE))
    return CollectionRows(owner, crossed=first_of_case[owner] + place), state


def _expand(scope: Scope, counts: Column) -> tuple[Array, Array, Array]:
    """Each new row's owner and its place among that owner's rows, and the owners' state. An n/a count is none."""
    lengths = spread(np.where(counts.present, counts.data, 0), scope.size).astype(np.intp)
    state = state_where(counts.missing, MISSING)
    if lengths.sum() > MAX_MADE_ROWS:
        lengths, state = lengths * 0, scope.fail(~NO_ROW, f"more than {MAX_MADE_ROWS:,} rows")
    owner = np.repeat(np.arange(scope.size), lengths)
    return owner, np.arange(len(owner)) - (np.cumsum(lengths) - lengths)[owner], state


def _returned(scope: Scope, rule: ReturnedCollection) -> tuple[CollectionRows, Array]:
    results = scope.use(rule.step)
    lengths = [
        len(next(iter(result[rule.result].values()))) if present else 0
        for result, present in zip(spread(results.data, scope.size), spread(results.present, scope.size), strict=True)
    ]
    owner, _, state = _expand(scope, Column(np.array(lengths, dtype=float), results.state))
    return CollectionRows(owner), state
