"""What a formula says about a case: when it is n/a, and when it is true."""

import ast
import operator
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from notchwork.catalog.formula_types import is_aggregate
from notchwork.catalog.slips.logic import Is, Statement, all_of, any_of, negated, unknown
from notchwork.language.formulas import Formula, dotted_name
from notchwork.language.references import Aggregation, DecisionOutput, Parameter, RuleValue, SlotItem, Weighing
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Branch, FormulaStep, Input, ListedCollection, PickStep, Rule, SolveStep, Step
from notchwork.language.tables import Table

# Steps are followed this far. Beyond it, a value is taken to apply.
_DEEPEST = 5
_OPERATORS: dict[type[ast.AST], Callable[[Any, Any], bool]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_SIGNS = (-1, 0, 1)
_NEVER_NA = ("sum", "count", "any", "all")
# These leave out an argument that is n/a.
_SKIPPING = ("average", "median", "fallback")


class Conditions:
    """Of one formula. It errs toward saying that a value applies, so that a finding is worth reading."""

    def __init__(self, rulebook: Rulebook, formula: Formula, depth: int = 0) -> None:
        self.rulebook, self.formula, self.depth = rulebook, formula, depth

    def _inside(self, formula: Formula) -> "Conditions":
        return Conditions(self.rulebook, formula, self.depth + 1)

    def holds(self, node: ast.expr | None = None) -> Statement:
        node = node or self.formula.tree
        return all_of(self._truth(node), negated(self.is_na(node)))

    def fails(self, node: ast.expr | None = None) -> Statement:
        node = node or self.formula.tree
        return all_of(negated(self._truth(node)), negated(self.is_na(node)))

    def applies(self, node: ast.expr) -> Statement:
        return negated(self.is_na(node))

    def is_na(self, node: ast.expr | None = None) -> Statement:
        node = node or self.formula.tree
        if isinstance(node, ast.Call):
            return self._call_is_na(node)
        if isinstance(node, ast.IfExp):
            body = all_of(self.holds(node.test), self.is_na(node.body))
            return any_of(self.is_na(node.test), body, all_of(self.fails(node.test), self.is_na(node.orelse)))
        if isinstance(node, ast.BoolOp):
            settles = self.holds if isinstance(node.op, ast.Or) else self.fails
            some_is_na = any_of(*map(self.is_na, node.values))
            return some_is_na and all_of(some_is_na, negated(any_of(*map(settles, node.values))))
        if dotted_name(node):
            return self._name_is_na(node)
        return any_of(*(self.is_na(part) for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)))

    def _name_is_na(self, node: ast.expr) -> Statement:
        reference = self.formula.references.get(node)
        if isinstance(reference, RuleValue):
            return self._rule_is_na(self.rulebook.rules[reference.name])
        if isinstance(reference, Parameter):
            return reference.table.cells[reference.cell].value is None
        if isinstance(reference, SlotItem):
            return self._set_lacks(reference)
        return dotted_name(node) == "na"

    def _set_lacks(self, item: SlotItem) -> Statement:
        slot = self.rulebook.rules[item.slot]
        is_optional = isinstance(slot, Input) and slot.slot is not None and item.name in slot.slot.optional
        return any_of(self._rule_is_na(slot), is_optional and unknown(("n/a", item)))

    def _rule_is_na(self, rule: Rule) -> Statement:
        maybe = unknown(("n/a", rule.name))
        if isinstance(rule, Input):
            return rule.optional and maybe
        if not isinstance(rule, Step) or self.depth >= _DEEPEST:
            return False
        does_not_apply = negated(self._inside(rule.when).holds()) if rule.when else False
        if isinstance(rule, FormulaStep) and not rule.what_if:
            return any_of(does_not_apply, self._lines_give_na(rule.branches))
        may_find_nothing = isinstance(rule, SolveStep) or (isinstance(rule, PickStep) and not rule.otherwise)
        return any_of(does_not_apply, may_find_nothing and maybe)

    def _lines_give_na(self, branches: Sequence[Branch]) -> Statement:
        ways: list[Statement] = []
        reached: Statement = True
        for branch in branches:
            test = self._inside(branch.when) if branch.when else None
            gives_na = self._inside(branch.then).is_na()
            ways.append(all_of(reached, test.is_na()) if test else False)
            ways.append(gives_na and all_of(reached, test.holds() if test else True, gives_na))
            reached = all_of(reached, test.fails()) if test else False
        return any_of(*ways, reached)

    def _call_is_na(self, node: ast.Call) -> Statement:
        name, callee = dotted_name(node.func), self.formula.references.get(node.func)
        arguments = [*node.args, *(keyword.value for keyword in node.keywords)]
        if callee is None and name in ("given", "stated"):
            return False
        if is_aggregate(self.formula, node):
            return name not in _NEVER_NA and self._has_no_rows(node)
        if callee is None and name in ("match", "previous", "derived"):
            return unknown(("n/a", self._key(node)))
        if callee is None and name in ("highest_in", "lowest_in"):
            return False
        if isinstance(self.formula.references.get(node), Weighing) or (callee is None and name in _SKIPPING):
            return all_of(*map(self.is_na, arguments))
        if callee is None and name == "blend":
            return all_of(*map(self.is_na, node.args[::2]))
        table = callee.table if isinstance(callee, DecisionOutput) else callee
        has_na_cell = isinstance(table, Table) and any(cell.value is None for cell in table.cells)
        lacks = self._set_lacks(callee) if isinstance(callee, SlotItem) else False
        return any_of(*map(self.is_na, arguments), lacks, has_na_cell and unknown(("n/a", self._key(node))))

    def _has_no_rows(self, node: ast.expr) -> Statement:
        """Of an aggregate over a list of the case's, or of the name of one."""
        reference = self.formula.references.get(node)
        name = reference.collection if isinstance(reference, Aggregation) and not reference.target else ""
        name = reference.name if isinstance(reference, RuleValue) else name
        return isinstance(self.rulebook.rules.get(name), ListedCollection) and unknown(("no rows", name))

    def _truth(self, node: ast.expr) -> Statement:
        """Where it is not n/a."""
        if isinstance(node, ast.BoolOp):
            return (any_of if isinstance(node.op, ast.Or) else all_of)(*map(self._truth, node.values))
        if isinstance(node, ast.UnaryOp):
            return negated(self._truth(node.operand))
        if isinstance(node, ast.Compare):
            terms = [node.left, *node.comparators]
            return all_of(*(self._compared(terms[at], op, terms[at + 1], node) for at, op in enumerate(node.ops)))
        if isinstance(node, ast.Call) and dotted_name(node.func) in ("given", "stated"):
            is_list = not isinstance(node.args[0], ast.Call)
            is_na = (is_list and self._has_no_rows(node.args[0])) or self.is_na(node.args[0])
            is_exact = is_na is not False and dotted_name(node.func) == "given"
            return all_of(negated(is_na), is_exact or unknown(self._key(node)))
        if dotted_name(node) in ("true", "false"):
            return dotted_name(node) == "true"
        return self._truth_of_name(node)

    def _truth_of_name(self, node: ast.expr) -> Statement:
        reference = self.formula.references.get(node)
        rule = self.rulebook.rules[reference.name] if isinstance(reference, RuleValue) else None
        is_plain_step = isinstance(rule, FormulaStep) and not rule.what_if and self.depth < _DEEPEST
        if is_plain_step and isinstance(rule, FormulaStep) and len(rule.branches) == 1:
            inner = rule.branches[0].then
            return self._inside(inner)._truth(inner.tree)
        return unknown(self._key(node))

    def _compared(self, left: ast.expr, op: ast.cmpop, right: ast.expr, whole: ast.Compare) -> Statement:
        if isinstance(op, ast.In | ast.NotIn) and isinstance(right, ast.List):
            found = any_of(*(self._compared(left, ast.Eq(), item, whole) for item in right.elts))
            return found if isinstance(op, ast.In) else negated(found)
        compare = _OPERATORS[type(op)]
        for term, other, direction in ((left, right, 1), (right, left, -1)):
            value_type = self.formula.types[term]
            labels = value_type.order or value_type.labels
            if isinstance(other, ast.Constant) and not isinstance(term, ast.Constant) and other.value in labels:
                # The better label stands first, and is the greater.
                place = labels.index(str(other.value))
                wanted = (label for at, label in enumerate(labels) if compare(direction * (place - at), 0))
                return Is(self._key(term), frozenset(wanted), value_type.labels)
        if isinstance(left, ast.Call) and dotted_name(left.func) == "count" and not left.keywords:
            empty = self._has_no_rows(left)
            if empty and isinstance(right, ast.Constant) and right.value in (0, 1):
                # With some rows the count may be 1 or more, which only a test against 1 can tell apart.
                outcomes = {compare(count, right.value) for count in (1, 2)}
                with_rows = outcomes.pop() if len(outcomes) == 1 else unknown(self._key(whole))
                return any_of(all_of(empty, compare(0, right.value)), all_of(negated(empty), with_rows))
        keys = [self._key(left), self._key(right)]
        direction = 1 if str(keys[0]) <= str(keys[1]) else -1
        wanted_signs = frozenset(sign for sign in _SIGNS if compare(direction * sign, 0))
        return Is(tuple(keys[::direction]), wanted_signs, _SIGNS)

    def _key(self, node: ast.expr) -> Hashable:
        """The same for two parts that have the same value."""
        reference = self.formula.references.get(node)
        return reference.name if isinstance(reference, RuleValue) else ast.dump(node)
