"""Evaluate each kind of input and step."""

from dataclasses import replace

import numpy as np

from notchwork.engine.branching import Patchwork, evaluate_branches
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.plugin_calls import call_plugin
from notchwork.engine.scope import Scope
from notchwork.language.columns import (
    MISSING,
    NA,
    Column,
    blank_column,
    both,
    choose,
    column_of,
    compact,
    either,
    state_where,
    worst_state,
)
from notchwork.language.exact import Array, unequal
from notchwork.language.findings import UnreadableError
from notchwork.language.rules import FormulaStep, Input, PickStep, PluginStep, SolveStep, Step

# Enough halvings to pin a break-even to the last digit that a float holds.
_BISECTIONS = 52


def evaluate_input(scope: Scope, rule: Input) -> Column:
    log = scope.log
    column = scope.run.facts.columns.get(rule.name) or blank_column(rule.type, MISSING)
    # Only an optional input can be n/a. Elsewhere it would silently drop a factor from a weighted score.
    unusable = both(column.state == NA, np.array([not rule.optional]))
    unstated = compact(either(column.missing, both(unusable, np.array([bool(rule.derive)]))))
    log.computed = both(unstated, np.array([bool(rule.derive) or rule.default is not None]))
    if not rule.derive:
        column = column.blanked(scope.fail(unusable, "the case gives n/a, and the rules need a value here"))
    if rule.default is not None:
        column = choose(unstated, column_of([rule.default], rule.type), column)
    elif rule.derive and unstated.any():
        deriving = scope.narrowed(unstated)
        derived = _as_declared(deriving, rule, evaluate_branches(deriving, rule.derive, rule.type))
        if not rule.optional:
            log.absent = both(unstated, derived.state == NA)
        column = choose(unstated, derived, column).blanked(state_where(log.absent, MISSING))
    else:
        log.absent = unstated
    return _choose_sets(scope, rule, column) if rule.slot else column


def _choose_sets(scope: Scope, rule: Input, column: Column) -> Column:
    for code, reference in enumerate(column.labels):
        chosen = both(column.data == code, column.present)
        try:
            if chosen.any():
                scope.log.table_sets[code] = scope.run.rulebook.choose_set(rule, reference)
        except UnreadableError as error:
            column = column.blanked(
                scope.fail(chosen, f"{error.message} ({error.hint})" if error.hint else error.message)
            )
    return column


def _as_declared(scope: Scope, rule: Input | Step, column: Column) -> Column:
    """Refuse a computed number that is outside the rule's range, or is not the whole number that it declares."""

    def refuse(rows: Array, reason: str) -> Array:
        def message(row: int) -> str:
            return f"the rules give {rule.type.show(column.value(row, rule.type))}, {reason}"

        return scope.fail(both(rows, column.present), message)

    faults = []
    if rule.range and rule.type.kind == "number":
        faults.append(refuse(~rule.range.holds(column.data), f"outside {rule.range}"))
    if rule.written.get("type") == "integer":
        faults.append(refuse(unequal(column.data, np.rint(column.data)), "which is not a whole number"))
    return column.blanked(*faults)


def evaluate_step(scope: Scope, rule: Step) -> Column:
    if rule.when is None:
        return _as_declared(scope, rule, _by_kind(scope, rule))
    patchwork = Patchwork(scope, rule.type)
    applies = patchwork.split(scope.compute(rule.when))
    if scope.log.undecided:
        scope.log.undecided[-1][0].update(rule.needs)
    if applies.active.any():
        patchwork.add(applies, _as_declared(applies, rule, _by_kind(applies, rule)))
    return patchwork.finish()


def _by_kind(scope: Scope, rule: Step) -> Column:
    if isinstance(rule, PluginStep):
        return call_plugin(scope, rule)
    if isinstance(rule, PickStep):
        return _pick(scope, rule)
    if isinstance(rule, SolveStep):
        return _solve(scope, rule)
    assert isinstance(rule, FormulaStep)
    if rule.what_if:
        scope = replace(scope, run=scope.run.supposing(rule.what_if))
    return evaluate_branches(scope, rule.branches, rule.type)


def _pick(scope: Scope, rule: PickStep) -> Column:
    patchwork = Patchwork(scope, rule.type)
    for value in rule.entries.values:
        if patchwork.is_done:
            break
        entry = column_of([value], rule.entries.type)
        taken = patchwork.split(replace(patchwork.open, local_values={rule.alias: entry}).compute(rule.condition))
        if taken.active.any():
            patchwork.add(taken, entry)
    return patchwork.finish(
        patchwork.open.compute(rule.otherwise) if rule.otherwise and not patchwork.is_done else None
    )


def _solve(scope: Scope, rule: SolveStep) -> Column:
    varied = scope.run.rulebook.rules[rule.vary]

    def goal_at(values: Column, logged: bool) -> Column:
        change = Evaluation(varied, hypothetical=True, stands_in=True).finish(values)
        trial = replace(
            scope, run=scope.run.changed({rule.vary: change}), log=scope.log if logged else Evaluation(rule)
        )
        return trial.compute(rule.goal)

    start, end = scope.compute(rule.start), scope.compute(rule.end)
    at_start, at_end = goal_at(start, logged=True), goal_at(end, logged=True)
    state = worst_state(start.state, end.state, at_start.state, at_end.state)
    state = worst_state(state, state_where(np.sign(at_start.data) * np.sign(at_end.data) > 0, NA))
    near, far = start.data, end.data
    for _ in range(_BISECTIONS if both(scope.active, state == 0).any() else 0):
        middle = (near + far) / 2
        goal = goal_at(Column(middle, state), logged=False)
        state = worst_state(
            state, scope.fail(both(~goal.present, state == 0), f"{rule.goal.text} has no value on the way")
        )
        same_side = np.sign(goal.data) * np.sign(at_start.data) > 0
        near, far = np.where(same_side, middle, near), np.where(same_side, far, middle)
    return Column(np.where(at_start.data == 0, start.data, far), state)
