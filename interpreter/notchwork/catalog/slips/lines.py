"""A formula that gives n/a when its author meant a value. A weighted score then drops the factor in silence."""

import ast
import re
from collections.abc import Iterator

from notchwork.catalog.slips.conditions import Conditions
from notchwork.catalog.slips.logic import Statement, all_of, can_hold
from notchwork.catalog.slips.slip import Slip, in_rule
from notchwork.language.formulas import dotted_name
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, Rule, Step, branches_of

_TEST_IT = "test it with given() first; if n/a is meant, add a line that says so"


def lines_that_fall_through(rulebook: Rulebook, rule: Rule) -> Iterator[Slip]:
    # Where a required input's derivation is n/a, the case is asked for the input, so nothing is lost in silence.
    branches = () if isinstance(rule, Input) and not rule.optional else branches_of(rule)
    reached = Conditions(rulebook, rule.when).holds() if isinstance(rule, Step) and rule.when else True
    reached = all_of(reached, *_required_rows(rulebook))
    for at, branch in enumerate(branches):
        test = Conditions(rulebook, branch.when) if branch.when else None
        later = [line.then for line in branches[at + 1 :] if dotted_name(line.then.tree) != "na"]
        if branch.when and test and later and can_hold(all_of(test.is_na(), reached)):
            message = f"{branch.when.text[:70]} can be n/a, and the later lines are then skipped"
            yield in_rule(rule, "n/a", message, branch.when.place, _TEST_IT)
        taken = all_of(reached, test.holds()) if test else reached
        outcome = Conditions(rulebook, branch.then)
        for node in _tests_that_can_be_na(outcome, branch.then.tree, taken):
            message = f"{ast.unparse(node)[:70]} can be n/a, and neither side of the if is then taken"
            yield in_rule(rule, "n/a", message, branch.then.place, _TEST_IT)
        reached = all_of(reached, test.fails()) if test else False
    if isinstance(rule, Step) and branches and can_hold(reached):
        message = "every line can fail, which gives n/a"
        yield in_rule(rule, "n/a", message, rule.place, "end with otherwise; if n/a is meant, write otherwise: na")


def _required_rows(rulebook: Rulebook) -> list[Statement]:
    """A requirement such as `count(leases) > 0` keeps the aggregates of that list from being n/a."""
    about_rows = [check for check in rulebook.checks if check.refuses and not check.collection and not check.concerns]
    conditions = [
        check.condition for check in about_rows if re.fullmatch(r"(count|given)\(\w+\)[ <>=!01]*", check.condition.text)
    ]
    return [Conditions(rulebook, condition).holds() for condition in conditions]


def _tests_that_can_be_na(conditions: Conditions, node: ast.expr, reached: Statement) -> Iterator[ast.expr]:
    if not isinstance(node, ast.IfExp):
        is_guarded = isinstance(node, ast.Call) and dotted_name(node.func) in ("fallback", "given")
        # In `and`, `or` and an aggregate's `where`, other parts decide which rows get this far.
        if not is_guarded and not isinstance(node, ast.BoolOp) and not getattr(node, "keywords", None):
            for part in ast.iter_child_nodes(node):
                if isinstance(part, ast.expr):
                    yield from _tests_that_can_be_na(conditions, part, reached)
        return
    # If the other side would be n/a as well, nothing is lost.
    other_side_applies = conditions.applies(node.orelse)
    if can_hold(all_of(conditions.is_na(node.test), other_side_applies, reached)):
        yield node.test
    yield from _tests_that_can_be_na(conditions, node.body, all_of(reached, conditions.holds(node.test)))
    yield from _tests_that_can_be_na(conditions, node.orelse, all_of(reached, conditions.fails(node.test)))
