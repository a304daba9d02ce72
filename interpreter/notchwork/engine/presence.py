"""Ask whether a value is there, without making its absence an error."""

import ast
from dataclasses import replace

import numpy as np

from notchwork.engine.branching import evaluate_branches
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.scope import Scope
from notchwork.language.columns import MISSING, NA, Column, both, compact, state_where
from notchwork.language.meanings import RuleValue
from notchwork.language.rules import Collection, Input, ListedCollection


def if_any(scope: Scope, name: str) -> Column:
    """A rule's value, in which an input or a list that the case left out is n/a instead of missing."""
    evaluation = scope.run.get(name)
    rule = evaluation.rule
    if not isinstance(rule, ListedCollection | Input) or (isinstance(rule, Input) and rule.derive):
        return scope.use(name)
    absent = scope.fetch(Column(evaluation.absent), rule.collection).data
    column = scope.narrowed(~absent).use(name)
    return replace(column, state=compact(np.where(absent, np.int8(NA), column.state)))


def given(scope: Scope, node: ast.expr) -> Column:
    meaning = scope.formula.meanings.get(node)
    column = if_any(scope, meaning.name) if isinstance(meaning, RuleValue) else scope.evaluate(node)
    present = column.present
    if isinstance(meaning, RuleValue) and isinstance(scope.run.rulebook.rules[meaning.name], Collection):
        present = both(present, column.data > 0)
    return Column(present, state_where(column.missing, MISSING))


def stated(scope: Scope, node: ast.expr) -> Column:
    """Whether the case itself gave or overrode the value, rather than leaving it to a default or a formula."""
    meaning = scope.formula.meanings[node]
    evaluation = scope.run.get(meaning.name)
    return scope.fetch(Column(both(~evaluation.computed, ~evaluation.absent)), evaluation.rule.collection)


def derived(scope: Scope, node: ast.expr) -> Column:
    """What an input's derivation gives, even where the case stated the input; n/a where it gives nothing."""
    rule = scope.run.rulebook.rules[scope.formula.meanings[node].name]
    assert isinstance(rule, Input)
    log = Evaluation(rule, hypothetical=True)
    column = evaluate_branches(Scope(scope.run, log, rule.collection), rule.derive, rule.type)
    scope.note_use(log.finish(replace(column, state=state_where(~column.present, NA))))
    return scope.fetch(log.column, rule.collection)
