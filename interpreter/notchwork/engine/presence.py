"""Ask whether a value is there, without making its absence an error."""

import ast

import numpy as np

from notchwork.engine.branching import Branching, evaluate_branches
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.scope import Scope
from notchwork.language.columns import (
    EVERY_ROW,
    MISSING,
    NA,
    Column,
    both,
    compact,
    either,
    every,
    others,
    some,
    state_where,
)
from notchwork.language.references import RuleValue
from notchwork.language.rules import Collection, Input, ListedCollection


def if_any(scope: Scope, name: str) -> Column:
    """A rule's value, in which an input or a list that the case left out is n/a instead of missing."""
    evaluation = scope.run.get(name)
    rule = evaluation.rule
    if not isinstance(rule, ListedCollection | Input) or (isinstance(rule, Input) and rule.derive):
        return scope.use(name)
    absent = scope.fetch(Column(evaluation.absent), rule.collection).data
    column = scope.narrowed(others(absent)).use(name)
    if not some(absent):
        return column
    state = state_where(absent, NA) if every(absent) else compact(np.where(absent, np.int8(NA), column.state))
    return Column(column.data, state, column.labels)


def given(scope: Scope, node: ast.expr) -> Column:
    reference = scope.formula.references.get(node)
    first_use = len(scope.log.uses)
    column = if_any(scope, reference.name) if isinstance(reference, RuleValue) else scope.evaluate(node)
    scope.log.presence_tests.update(range(first_use, len(scope.log.uses)))
    present = column.present
    if isinstance(reference, RuleValue) and isinstance(scope.run.rulebook.rules[reference.name], Collection):
        present = both(present, column.data > 0)
    return Column(present, state_where(column.missing, MISSING))


def fallback(scope: Scope, node: ast.Call) -> Column:
    """The first argument that has a value. A later one is needed only where the earlier ones are n/a or left out."""
    branching = Branching(scope, scope.type_of(node))
    for argument in node.args[:-1]:
        reference, trying = scope.formula.references.get(argument), branching.open.expecting_absence()
        column = if_any(trying, reference.name) if isinstance(reference, RuleValue) else trying.evaluate(argument)
        has_value = branching.split(Column(column.present, state_where(column.missing, MISSING)))
        if some(has_value.active):
            branching.add(has_value, column)
        if branching.is_done:
            return branching.finish()
    return branching.finish(branching.open.expecting_absence().evaluate(node.args[-1]))


def stated(scope: Scope, node: ast.expr) -> Column:
    """Whether the case itself gave or overrode the value, rather than leaving it to a default or a formula."""
    reference = scope.formula.references[node]
    evaluation = scope.run.get(reference.name)
    if evaluation.stands_in:
        # A what-if states its value, as a case would.
        return Column(EVERY_ROW, state_where(scope.use(reference.name).missing, MISSING))
    return scope.fetch(Column(others(either(evaluation.computed, evaluation.absent))), evaluation.rule.collection)


def derived(scope: Scope, node: ast.expr) -> Column:
    """What an input's derivation gives, even where the case stated the input; n/a where it gives nothing."""
    rule = scope.run.rulebook.rules[scope.formula.references[node].name]
    assert isinstance(rule, Input)
    derivation = derivation_of(scope, rule)
    scope.note_use(derivation)
    return scope.fetch(derivation.column, rule.collection)


def derivation_of(scope: Scope, rule: Input) -> Evaluation:
    """Worked out once in a run, for every row."""
    run = scope.run
    if rule.name not in run.derivations:
        log = Evaluation(rule, what_if=run.if_hypothetical, hypothetical=True)
        column = evaluate_branches(scope.start_of(log), rule.derive, rule.type)
        run.derivations[rule.name] = log.finish(
            Column(column.data, state_where(others(column.present), NA), column.labels)
        )
    return run.derivations[rule.name]
