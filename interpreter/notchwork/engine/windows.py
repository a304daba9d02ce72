"""Figures that each row draws from other rows: running sums, ranks, and matches by key."""

import ast

import numpy as np

from notchwork.engine.aggregates import rows_exist
from notchwork.engine.grouping import first_of_run, key_codes, run_starts, running_totals, subgroups, totals
from notchwork.engine.routes import owners_of
from notchwork.engine.scope import Scope
from notchwork.language.columns import (
    MISSING,
    NA,
    Column,
    blank_column,
    both,
    choose,
    pick,
    share_labels,
    spread,
    stacked,
    state_where,
    worst_state,
)
from notchwork.language.exact import Array
from notchwork.language.references import Aggregation, Match
from notchwork.language.rules import CASE


def window(scope: Scope, node: ast.Call, reference: Aggregation) -> Column:
    inner, size = scope.moved(scope.collection, through=reference.target), scope.size
    value = inner.evaluate(node.args[0])
    keys = {keyword.arg: inner.evaluate(keyword.value) for keyword in node.keywords}
    owner = scope.run.index(scope.collection, reference.target)
    state = worst_state(value.state, *(key.state for key in keys.values()))
    missed = state_where(pick(owners_of(state == MISSING, owner, scope.run.size(reference.target)), owner), MISSING)
    group = subgroups(owner, key_codes(keys["by"], owner))[0] if "by" in keys else owner
    order = key_codes(keys["order"], group) if "order" in keys else np.arange(size)
    own_state = worst_state(missed, *(key.state for key in keys.values()))
    if reference.function == "previous":
        rows = np.lexsort((order, group))
        is_first = run_starts(group[rows])
        # A first row points at itself, since the row before it is another case's, and may be missing.
        before = _unsorted(np.where(is_first, rows, np.roll(rows, 1)), rows)
        return value.take(before).blanked(own_state, state_where(_unsorted(is_first, rows), NA))
    counts = spread(state == 0, size)
    amounts = np.where(counts, value.data, 0.0)
    if reference.function == "group_sum":
        return Column(totals(amounts, group, 0)[group], own_state)
    if reference.function == "rank":
        rows = np.lexsort((-key_codes(Column(amounts), group), ~counts, group))
        places = np.arange(size) - first_of_run(run_starts(group[rows])) + 1.0
        return Column(_unsorted(places, rows), worst_state(own_state, value.state))
    return Column(_running(amounts, group, order, inclusive=reference.function == "running_sum"), own_state)


def _unsorted(values: Array, rows: Array) -> Array:
    result = np.empty_like(values)
    result[rows] = values
    return result


def _running(amounts: Array, group: Array, order: Array, inclusive: bool) -> Array:
    """Rows that tie in `order` rank equally: the inclusive sum holds them all, and the exclusive sum none."""
    rows = np.lexsort((order, group))
    group_starts, tie_starts = run_starts(group[rows]), run_starts(group[rows], order[rows])
    running = running_totals(amounts[rows], group_starts)
    if inclusive:
        tie_ends = np.flatnonzero(np.roll(tie_starts, -1))
        return _unsorted(running[tie_ends[np.cumsum(tie_starts) - 1]], rows)
    first = first_of_run(tie_starts)
    return _unsorted(np.where(group_starts[first], 0.0, running[first - 1]), rows)


def match(scope: Scope, node: ast.Call, reference: Match) -> Column:
    """The value in the one row of the case whose key is the wanted one; n/a if there is no such row."""
    listed, inner = rows_exist(scope, reference.collection), scope.moved(reference.collection, through=CASE)
    wanted, keys = share_labels(scope.evaluate(node.args[0]), inner.evaluate(node.args[1]))
    nothing = blank_column(scope.type_of(node), NA)
    if not inner.size:
        return nothing.blanked(wanted.state, listed)
    own_case, their_case = scope.run.index(scope.collection, CASE), scope.run.index(reference.collection, CASE)
    cases = np.concatenate([own_case, their_case])
    every_key = stacked([wanted, keys], [scope.size, inner.size])
    pairs = subgroups(cases, key_codes(every_key, cases), by_appearance=False)[0]
    ours, candidates = pairs[: scope.size], np.flatnonzero(spread(keys.present, inner.size))
    theirs = pairs[scope.size :][candidates]
    matches, row_of = np.bincount(theirs, minlength=len(cases))[ours], np.zeros(len(cases), dtype=np.intp)
    row_of[theirs] = candidates
    key_type = scope.type_of(node.args[0])
    repeated = scope.fail(
        both(matches > 1, wanted.present),
        lambda row: f"several rows of {reference.collection} have {key_type.show(wanted.value(row, key_type))}",
    )
    missed = state_where(pick(owners_of(keys.missing, their_case, scope.run.size(CASE)), own_case), MISSING)
    is_found = both(both(scope.active, wanted.present), matches > 0)
    found = inner.narrowed(owners_of(is_found, row_of[ours], inner.size)).evaluate(node.args[2]).take(row_of[ours])
    return choose(matches > 0, found, nothing).blanked(wanted.state, listed, repeated, missed)
