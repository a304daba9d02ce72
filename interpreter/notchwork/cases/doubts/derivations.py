"""Doubt a given value that differs from what the case's other inputs derive."""

import ast
from collections.abc import Iterator

import numpy as np

from notchwork.cases.doubts.doubt import PREFIX, Doubt, doubt_about, subject
from notchwork.cases.doubts.use import Use
from notchwork.engine.branching import evaluate_branches
from notchwork.engine.citations import citations, follow
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.presence import derivation_of
from notchwork.engine.problems import describe, find_problems
from notchwork.engine.result import Flag
from notchwork.engine.scope import Scope
from notchwork.engine.terms import scope_of
from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, both, either, every, share_labels, some
from notchwork.language.exact import Array
from notchwork.language.formulas import Formula
from notchwork.language.references import PluginResult, RuleValue
from notchwork.language.rules import Input, ListedCollection, Rule
from notchwork.language.types import fold

# Less than this is rounding, or a figure from another date.
_MATERIAL_SHARE = 0.03
_MATERIAL_POINTS = 0.0025
_MATERIAL_DAYS = 31


def contradicted_values(use: Use) -> Iterator[Doubt]:
    """It also tells `use` of each derivation that bore the given value out, since its inputs were not ignored."""
    for name, given in use.facts.columns.items():
        rule = use.rulebook.rules.get(name)
        if not isinstance(rule, Input) or not rule.derive or rule.type.kind in ("list", "structure"):
            continue
        if rule.replaceable or not use.can_work_out(rule):
            continue
        rows = both(use.given_rows(name), use.rows_drawn_on(name))
        if not some(rows):
            continue
        scope = scope_of(use.run, Evaluation(rule))
        with np.errstate(all="ignore"):
            derivation = derivation_of(scope, rule)
            rows = both(rows, derivation.column.present)
            differing = both(rows, _differs(rule, given, derivation.column)) if some(rows) else NO_ROW
            use.note_comparison(derivation, both(rows, ~differing))
            if some(differing):
                differing = _resting_on_the_case(use, scope, derivation, differing)
        if some(differing):
            sources = use.sources_in_words(rule)
            opening = f"{subject(rule)} is given as ", (given, rule.type), ", but the case's other inputs give "
            advice = f". The given value is used. Remove it, or check it against {sources}."
            yield doubt_about(rule, differing, *opening, (derivation.column, rule.type), advice)


def comparisons_not_made(use: Use) -> Iterator[Flag]:
    """For a single case: each given value whose derivation fails only for a blank cell in a list."""
    for name in use.facts.columns if use.facts.rows else ():
        rule = use.rulebook.rules[name]
        known = use.run.derivations.get(name)
        if not isinstance(rule, Input) or rule.replaceable or known is None or every(known.column.present):
            continue
        rows = both(use.given_rows(name), use.rows_drawn_on(name))
        log = Evaluation(rule, stands_in=True)
        with np.errstate(all="ignore"):
            log.finish(evaluate_branches(scope_of(use.run, log), rule.derive, rule.type))
        problems = [problem for problem in find_problems(use.run, [(log, rows)]) if not problem.perhaps]
        if problems and all(each.collection and some(use.given_rows(each.rule.name)) for each in problems):
            reason = describe(use.run, problems, 0)[0]
            message = f"{name} was not compared with its derivation, because {reason.message}"
            yield Flag(PREFIX + name, "not checked", message, str(reason.place))


def _differs(rule: Input, given: Column, derived: Column) -> Array:
    if rule.type.kind == "date":
        return np.asarray(np.abs(given.data - derived.data) > _MATERIAL_DAYS)
    if rule.type.kind == "number":
        margin = _MATERIAL_SHARE * np.maximum(np.abs(given.data), np.abs(derived.data))
        least = _MATERIAL_POINTS if rule.type.name == "percent" else 0
        return np.asarray(np.abs(given.data - derived.data) > np.maximum(margin, least))
    given, derived = share_labels(given, derived)
    if rule.type.name != "text":
        return np.asarray(given.data != derived.data)
    folded = np.array([fold(label) for label in given.labels])
    return np.asarray(folded[given.data] != folded[derived.data])


def _resting_on_the_case(use: Use, scope: Scope, derivation: Evaluation, rows: Array) -> Array:
    """The rows whose derived value comes from what the case gave, and is no constant, stand-in or copied default."""
    rule = derivation.rule
    assert isinstance(rule, Input)
    found = NO_ROW
    for formula, node, taking, basis in _outcomes(scope, derivation):
        taking = both(taking, rows)
        if not some(taking) or basis == "assumed" or _is_copy(use, rule, formula, node):
            continue
        # Where every outcome is a constant, as in a score by thresholds, the conditions are the derivation.
        source = derivation if _has_only_constants(rule) else _log_of(scope, formula, node, taking)
        found = either(found, both(taking, use.rows_of_cases(rule.collection, _cases_giving(use, source, taking))))
    return found


def _outcomes(scope: Scope, derivation: Evaluation) -> Iterator[tuple[Formula, ast.expr, Array, str]]:
    """Each part of the derivation that gave a value, with the rows that took it and its basis."""
    for branch, route in derivation.branches:
        basis = (branch.provenance or derivation.rule.provenance).basis
        pending = [(branch.then.tree, route(EVERY_ROW))]
        while pending:
            node, rows = pending.pop()
            if isinstance(node, ast.IfExp) and some(rows):
                test = scope.narrowed(rows).compute(branch.then, node.test)
                pending += [(node.body, both(rows, test.true)), (node.orelse, both(rows, test.false))]
            else:
                yield branch.then, node, rows, basis


def _log_of(scope: Scope, formula: Formula, node: ast.expr, rows: Array) -> Evaluation:
    log = Evaluation(scope.log.rule, hypothetical=True)
    return log.finish(scope.logging_to(log).narrowed(rows).compute(formula, node))


def _has_only_constants(rule: Input) -> bool:
    def is_constant(formula: Formula, node: ast.expr) -> bool:
        if isinstance(node, ast.IfExp):
            return is_constant(formula, node.body) and is_constant(formula, node.orelse)
        return not any(isinstance(formula.references.get(part), RuleValue | PluginResult) for part in ast.walk(node))

    return all(is_constant(branch.then, branch.then.tree) for branch in rule.derive)


def _is_copy(use: Use, rule: Input, formula: Formula, node: ast.expr) -> bool:
    """A row that takes the case's own figure, or an input that takes a plain input's, has a default."""
    reference = formula.references.get(node)
    if not isinstance(reference, RuleValue):
        return False
    source = use.rulebook.rules[reference.name]
    return source.collection != rule.collection or (isinstance(source, Input) and not source.derive)


def _cases_giving(use: Use, source: Evaluation, rows: Array) -> Array:
    """The cases in which these rows drew on a figure that the case gave; or on its labels, and on no stand-in."""
    rows_used = follow([(source, rows)], by_value=True)
    figures = labels = NO_ROW
    for evaluation, used in rows_used.items():
        cases = use.cases_giving(evaluation.rule, used) if not evaluation.hypothetical else NO_ROW
        if _is_a_figure(evaluation.rule):
            figures = either(figures, cases)
        elif isinstance(evaluation.rule, Input) and not evaluation.rule.slot:
            labels = either(labels, cases)
    if some(both(labels, ~figures)):
        for citation, cases in citations(use.run, rows_used).items():
            if citation.provenance.basis == "assumed":
                labels = both(labels, ~cases)
    return either(figures, labels)


def _is_a_figure(rule: Rule) -> bool:
    return isinstance(rule, ListedCollection) or rule.type.kind in ("number", "date", "rating", "list")
