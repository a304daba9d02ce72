"""Evaluate each kind of input and step."""

import numpy as np

from notchwork.engine.branching import Branching, evaluate_branches
from notchwork.engine.plugin_calls import call_plugin
from notchwork.engine.scope import Scope
from notchwork.engine.solving import solve
from notchwork.engine.what_ifs import supposing
from notchwork.language.columns import (
    MISSING,
    NO_ROW,
    Column,
    blank_column,
    both,
    choose,
    column_of,
    compact,
    either,
    some,
    state_where,
)
from notchwork.language.exact import Array, unequal
from notchwork.language.findings import UnreadableError
from notchwork.language.rules import FormulaStep, Input, PickStep, PluginStep, SolveStep, Step


def evaluate_input(scope: Scope, rule: Input) -> Column:
    log = scope.log
    column = scope.run.facts.columns.get(rule.name) or blank_column(rule.type, MISSING)
    # Only an optional input can be n/a. Elsewhere it would silently drop a factor from a weighted score.
    unusable = NO_ROW if rule.optional else column.not_applicable
    unstated = compact(either(column.missing, unusable) if rule.derive else column.missing)
    log.computed = unstated if rule.derive or rule.default is not None else NO_ROW
    if not rule.derive and some(unusable):
        column = column.blanked(scope.fail(unusable, "the case gives n/a, and the rules need a value here"))
    if rule.default is not None:
        column = choose(unstated, column_of([rule.default], rule.type), column)
    elif rule.derive and some(unstated):
        deriving = scope.narrowed(unstated)
        derived = _as_declared(deriving, rule, evaluate_branches(deriving, rule.derive, rule.type))
        if not rule.optional:
            log.absent = both(unstated, derived.not_applicable)
        column = choose(unstated, derived, column).blanked(state_where(log.absent, MISSING))
    else:
        log.absent = unstated
    return _choose_sets(scope, rule, column) if rule.slot else column


def _choose_sets(scope: Scope, rule: Input, column: Column) -> Column:
    for code, reference in enumerate(column.labels):
        chosen = both(column.data == code, column.present)
        try:
            if some(chosen):
                scope.log.table_sets[code] = scope.run.rulebook.choose_set(rule, reference)
        except UnreadableError as error:
            column = column.blanked(
                scope.fail(chosen, f"{error.message} ({error.hint})" if error.hint else error.message)
            )
    return column


def _as_declared(scope: Scope, rule: Input | Step, column: Column) -> Column:
    """Refuse a computed number that is outside the rule's range, or is not the whole number that it declares."""
    if not some(column.present):
        return column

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
    branching = Branching(scope, rule.type)
    applies = branching.split(scope.compute(rule.when))
    if scope.log.undecided:
        scope.log.undecided[-1][0].update(rule.needs)
    if some(applies.active):
        branching.add(applies, _as_declared(applies, rule, _by_kind(applies, rule)))
    return branching.finish()


def _by_kind(scope: Scope, rule: Step) -> Column:
    if isinstance(rule, PluginStep):
        return call_plugin(scope, rule)
    if isinstance(rule, PickStep):
        return _pick(scope, rule)
    if isinstance(rule, SolveStep):
        return solve(scope, rule)
    assert isinstance(rule, FormulaStep)
    if rule.what_if:
        scope = scope.in_run(supposing(scope.run, rule.what_if))
    return evaluate_branches(scope, rule.branches, rule.type)


def _pick(scope: Scope, rule: PickStep) -> Column:
    branching = Branching(scope, rule.type)
    for value in rule.entries.values:
        if branching.is_done:
            break
        entry = column_of([value], rule.entries.type)
        is_met = branching.open.with_locals({rule.alias: entry}).compute(rule.condition)
        taken = branching.split(is_met)
        if some(taken.active):
            branching.add(taken, entry)
    return branching.finish(
        branching.open.compute(rule.otherwise) if rule.otherwise and not branching.is_done else None
    )
