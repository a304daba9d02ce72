"""Runs in which some inputs or steps have other values."""

from collections.abc import Mapping

from notchwork.engine.evaluation import Evaluation
from notchwork.engine.run import Run
from notchwork.engine.terms import scope_of
from notchwork.language.columns import Column
from notchwork.language.formulas import Formula
from notchwork.language.rules import Rule


def supposing(run: Run, changes: Mapping[str, Formula]) -> Run:
    """The what-if run for these changes. Steps that make the same changes share it."""
    key = tuple(sorted((name, formula.text) for name, formula in changes.items()))
    if key not in run.what_ifs:
        replacements = {name: _replacement(run, name, formula) for name, formula in changes.items()}
        run.what_ifs[key] = _with_replacements(run, replacements)
    return run.what_ifs[key]


def with_values(run: Run, rule: Rule, values: Column) -> Run:
    """A trial, in which one rule of the case has these values."""
    replacement = Evaluation(rule, hypothetical=True, stands_in=True).finish(values)
    return _with_replacements(run, {rule.name: replacement})


def _replacement(run: Run, name: str, formula: Formula) -> Evaluation:
    rule = run.rulebook.rules[name]
    log = Evaluation(rule, what_if=run.if_hypothetical, hypothetical=True, stands_in=True, formula=formula)
    return log.finish(scope_of(run, log).compute(formula))


def _with_replacements(run: Run, replacements: Mapping[str, Evaluation]) -> Run:
    """A what-if inside a what-if keeps the outer changes, even where the inner ones reach them."""
    affected = run.rulebook.remembered(("affected", *replacements), lambda: run.rulebook.downstream(replacements))
    outer = {name: log for name, log in run.replacements.items() if name not in replacements}
    # An outer change to a field has values for the old rows only, so its formula is applied to the new rows.
    to_redo = {name: log.formula for name, log in outer.items() if log.formula and log.rule.collection in affected}
    kept = {name: log for name, log in outer.items() if name not in to_redo}
    inner = run.variant(kept | dict(replacements), affected)
    if not to_redo:
        return inner
    redone = {name: _replacement(inner, name, formula) for name, formula in to_redo.items()}
    return inner.variant(inner.replacements | redone, run.rulebook.downstream(redone))
