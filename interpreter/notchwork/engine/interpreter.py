"""Start a run, and evaluate one rule of any kind."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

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

# Whether an outer rule has already turned off NumPy's warnings, which is too slow to do for each rule.
_is_quiet = ContextVar("is_quiet", default=False)


def start_run(rulebook: Rulebook, facts: Facts) -> Run:
    return Run(rulebook, facts, evaluate_rule)


def evaluate_rule(run: Run, rule: Rule) -> Evaluation:
    log = Evaluation(rule, what_if=run.if_hypothetical, hypothetical=run.base is not None)
    return log.finish(with_room_to_recurse(_quietly, run, log))


@contextmanager
def without_numpy_warnings() -> Iterator[None]:
    """Rows that are blank or in another branch hold arbitrary numbers; real faults are found by their masks."""
    token = _is_quiet.set(True)
    try:
        with np.errstate(all="ignore"):
            yield
    finally:
        _is_quiet.reset(token)


def _quietly(run: Run, log: Evaluation) -> Column:
    if _is_quiet.get():
        return _values(run, log)
    with without_numpy_warnings():
        return _values(run, log)


def _values(run: Run, log: Evaluation) -> Column:
    rule, scope = log.rule, scope_of(run, log)
    if isinstance(rule, Input):
        return _overridden(run, log, evaluate_input(scope, rule))
    if isinstance(rule, Collection):
        return make_rows(scope, rule)
    if isinstance(rule, RowKey):
        scope.use(rule.collection)
        keys = run.rows(rule.collection).keys
        assert keys is not None
        return keys
    if rule.collection and not run.size(rule.collection):
        return blank_column(rule.type, PRESENT)  # there is no row to work out
    if isinstance(rule, Check):
        return scope.compute(rule.condition)
    assert isinstance(rule, Step)
    return _overridden(run, log, evaluate_step(scope, rule))


def _overridden(run: Run, log: Evaluation, model: Column) -> Column:
    if len(model.state) > 1:
        model = Column(model.data, compact(model.state), model.labels)
    overrides = run.facts.overrides and [each for each in run.facts.overrides if each.step == log.rule.name]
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
