"""Start a run, and evaluate one rule of any kind."""

import numpy as np

from notchwork.engine.deep_chains import with_room_to_recurse
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.facts import Facts
from notchwork.engine.row_making import make_rows
from notchwork.engine.run import Run
from notchwork.engine.steps import evaluate_input, evaluate_step
from notchwork.engine.terms import scope_of
from notchwork.language.columns import MISSING, PRESENT, Column, blank_column, choose, column_of, compact
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Check, Collection, Input, RowKey, Rule, Step


def start_run(rulebook: Rulebook, facts: Facts) -> Run:
    return Run(rulebook, facts, evaluate_rule)


def evaluate_rule(run: Run, rule: Rule) -> Evaluation:
    log = Evaluation(rule, what_if=run.if_hypothetical, hypothetical=run.base is not None)
    return log.finish(with_room_to_recurse(lambda: _values(run, log)))


def _values(run: Run, log: Evaluation) -> Column:
    rule, scope = log.rule, scope_of(run, log)
    if isinstance(rule, Step | Check) and rule.collection and not run.size(rule.collection):
        return blank_column(rule.type, PRESENT)  # there is no row to work out
    # Rows that are blank or in another branch hold arbitrary numbers; real faults are found by their masks.
    with np.errstate(all="ignore"):
        if isinstance(rule, Collection):
            return make_rows(scope, rule)
        if isinstance(rule, Check):
            return scope.compute(rule.condition)
        if isinstance(rule, RowKey):
            scope.use(rule.collection)
            keys = run.rows(rule.collection).keys
            assert keys is not None
            return keys
        assert isinstance(rule, Input | Step)
        column = evaluate_input(scope, rule) if isinstance(rule, Input) else evaluate_step(scope, rule)
    return _overridden(run, log, Column(column.data, compact(column.state), column.labels))


def _overridden(run: Run, log: Evaluation, model: Column) -> Column:
    overrides = [override for override in run.facts.overrides if override.step == log.rule.name]
    if not overrides:
        return model
    values = [None] * run.size(log.rule.collection)
    for override in overrides:
        for row in run.rows_named(log.rule.collection, override.case, override.row):
            values[row] = override.value
    replacement = column_of(values, log.rule.type, blank=MISSING)
    log.model = model
    log.computed = log.computed & replacement.missing
    log.absent = log.absent & replacement.missing
    return choose(replacement.present, replacement, model)
