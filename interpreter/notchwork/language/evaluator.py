"""The one evaluator: what each operator of a formula means, over columns.

A formula has the same meaning in a step and in a plugin's condition, because both come here. They differ only in
their context, which supplies the names and the calls.
"""

import ast
from collections.abc import Sequence
from functools import reduce
from typing import Protocol, Self

import numpy as np

from notchwork.language.columns import (
    ALL_PRESENT,
    NO_ROW,
    PRESENT,
    Column,
    both,
    choose,
    compact,
    either,
    every,
    others,
    share_labels,
    some,
    worst_state,
)
from notchwork.language.exact import Array
from notchwork.language.operators import ARITHMETIC, COMPARISONS, INDEX_COMPARISONS


class Context(Protocol):
    """Where a piece of a formula is evaluated."""

    @property
    def active(self) -> Array:
        """The rows that took every branch on the way here. Values in other rows mean nothing."""

    def narrowed(self, rows: Array) -> Self:
        """The same context, for only those of the active rows."""

    def term(self, node: ast.expr) -> Column:
        """The value of a constant, a name, a list or a call."""

    def blank(self, node: ast.expr) -> Column:
        """A column of the node's type that has no value."""

    def holds_labels(self, node: ast.expr) -> bool:
        """Whether the node's values are text, ratings or truths, which compare without a margin."""

    def order_of(self, node: ast.Compare) -> Sequence[str]:
        """If it compares ordered choices: all of them, from best to worst."""

    def fail(self, rows: Array, message: str) -> Array:
        """Note a fault in these rows, and return the state that marks them as missing."""

    def note_undecided(self, rows: Array, branches: list[ast.expr]) -> None:
        """Note that these rows reach neither branch, because their condition is missing."""


def evaluate(context: Context, node: ast.expr) -> Column:
    match node:
        case ast.BinOp():
            return _arithmetic(context, node)
        case ast.Compare():
            return _comparison(context, node)
        case ast.BoolOp():
            return _logic(context, node)
        case ast.IfExp():
            return _conditional(context, node)
        case ast.UnaryOp():
            return _unary(context, node)
    return context.term(node)


def finite(context: Context, node: ast.expr, result: Column) -> Column:
    """Refuse the rows that have no finite value, before a table or a comparison can place them."""
    is_finite = np.isfinite(result.data)
    if every(is_finite):
        return result
    failing = both(~is_finite, result.present)
    if not some(both(failing, context.active)):
        return result
    return result.blanked(context.fail(failing, f"{ast.unparse(node)[:80]} has no finite value"))


def _as_type(context: Context, node: ast.expr, dtype: type) -> Column:
    """A plugin's names have no declared types, so there a truth may stand for a number, and a number for a truth."""
    column = evaluate(context, node)
    return column if column.data.dtype == dtype else Column(column.data.astype(dtype), column.state)


def _unary(context: Context, node: ast.UnaryOp) -> Column:
    if isinstance(node.op, ast.Not):
        truth = _as_type(context, node.operand, bool)
        return Column(~truth.data, truth.state)
    number = _as_type(context, node.operand, float)
    return number if isinstance(node.op, ast.UAdd) else Column(0.0 - number.data, number.state)


def _arithmetic(context: Context, node: ast.BinOp) -> Column:
    left = _as_type(context, node.left, float)
    right = _as_type(context, node.right, float)
    operator = ARITHMETIC[type(node.op)]
    result = Column(operator(left.data, right.data), worst_state(left.state, right.state))
    if isinstance(node.op, ast.Div) and not every(right.data):
        by_zero = both(right.data == 0, result.present)
        result = result.blanked(context.fail(by_zero, f"division by zero: {ast.unparse(node.right)} is 0"))
    return finite(context, node, result)


def _logic(context: Context, node: ast.BoolOp) -> Column:
    """One operand can settle the result, whatever the others are: `false and missing` is false."""
    is_or = isinstance(node.op, ast.Or)
    settled, states = NO_ROW, []
    for operand in node.values:
        if not some(context.active):
            break
        column = _as_type(context, operand, bool)
        settling = column.true if is_or else column.false
        settled = either(settled, both(context.active, settling))
        states.append(column.state)
        context = context.narrowed(others(settled))
    state = worst_state(*states)
    if some(state):
        state = ALL_PRESENT if every(settled) else compact(np.where(settled, np.int8(PRESENT), state))
    return Column(settled if is_or else others(settled), state)


def _comparison(context: Context, node: ast.Compare) -> Column:
    operators = INDEX_COMPARISONS if context.holds_labels(node.left) else COMPARISONS
    first, right = node.ops[0], node.comparators[0]
    is_membership = isinstance(first, ast.In | ast.NotIn)
    others = right.elts if is_membership and isinstance(right, ast.List) else node.comparators
    terms = share_labels(*(evaluate(context, term) for term in (node.left, *others)))
    if order := context.order_of(node):
        terms = [term.relabelled(order) for term in terms]
    state = worst_state(*(term.state for term in terms))
    if is_membership:
        found = reduce(either, (operators[ast.Eq](terms[0].data, term.data) for term in terms[1:]))
        return Column(found if isinstance(first, ast.In) else ~found, state)
    tests = (operators[type(op)](terms[at].data, terms[at + 1].data) for at, op in enumerate(node.ops))
    return Column(reduce(both, tests), state)


def _conditional(context: Context, node: ast.IfExp) -> Column:
    """A branch that no row takes is never evaluated. Where the test is blank, so is the result."""
    test = _as_type(context, node.test, bool)
    if some(test.state):
        context.note_undecided(test.missing, [node.body, node.orelse])
    when_true, when_false = context.narrowed(test.true), context.narrowed(test.false)
    if some(when_true.active) and some(when_false.active):
        result = choose(when_true.active, evaluate(when_true, node.body), evaluate(when_false, node.orelse))
    elif some(when_true.active):
        result = evaluate(when_true, node.body)
    elif some(when_false.active):
        result = evaluate(when_false, node.orelse)
    else:
        result = context.blank(node)
    if not some(test.state):
        return result
    return Column(result.data, compact(np.where(test.present, result.state, test.state)), result.labels)
