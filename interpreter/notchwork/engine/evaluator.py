"""The one evaluator: simpleeval's walk over a formula's nodes, with columns for values."""

import ast
from functools import reduce

import numpy as np
from simpleeval import SimpleEval

from notchwork.engine import calls, plugin_calls, table_calls
from notchwork.engine.branching import evaluate_if
from notchwork.engine.scope import Scope
from notchwork.language.columns import (
    NO_ROW,
    PRESENT,
    Column,
    both,
    column_of,
    compact,
    either,
    objects,
    share_labels,
    spread,
    worst_state,
)
from notchwork.language.formulas import CONSTANTS, dotted_name
from notchwork.language.meanings import Local, Parameter, PluginResult, RuleValue, SlotItem
from notchwork.language.operators import ARITHMETIC, COMPARISONS, INDEX_COMPARISONS


class Evaluator(SimpleEval):  # type: ignore[misc]
    """simpleeval's own handlers are all replaced, so nothing of Python's is within a formula's reach."""

    scope: Scope

    def __init__(self) -> None:
        super().__init__(functions={}, names={})
        self.nodes = {
            ast.Constant: lambda node: column_of([node.value], self.scope.type_of(node)),
            ast.Name: self._reference,
            ast.Attribute: self._reference,
            ast.UnaryOp: self._unary,
            ast.BinOp: self._arithmetic,
            ast.BoolOp: self._logic,
            ast.Compare: self._comparison,
            ast.IfExp: lambda node: evaluate_if(self.scope, node),
            ast.List: self._list,
            ast.Call: lambda node: calls.evaluate_call(self.scope, node),
        }

    def within(self, scope: Scope, node: ast.AST) -> Column:
        outer, self.scope = getattr(self, "scope", None), scope
        try:
            column: Column = self._eval(node)
            return column
        finally:
            self.scope = outer  # type: ignore[assignment]

    def _reference(self, node: ast.expr) -> Column:
        scope, meaning = self.scope, self.scope.formula.meanings.get(node)
        if isinstance(meaning, RuleValue):
            return scope.use(meaning.name)
        if isinstance(meaning, Parameter):
            return table_calls.parameter_value(scope, meaning, scope.type_of(node))
        if isinstance(meaning, SlotItem):
            return table_calls.slot_parameter(scope, meaning, scope.type_of(node))
        if isinstance(meaning, PluginResult):
            return plugin_calls.result_field(scope, meaning, scope.type_of(node))
        if isinstance(meaning, Local):
            return scope.local_values[meaning.name]
        return column_of([CONSTANTS[dotted_name(node)]], scope.type_of(node))

    def _unary(self, node: ast.UnaryOp) -> Column:
        operand: Column = self._eval(node.operand)
        if isinstance(node.op, ast.UAdd):
            return operand
        return Column(~operand.data if isinstance(node.op, ast.Not) else 0.0 - operand.data, operand.state)

    def _arithmetic(self, node: ast.BinOp) -> Column:
        left, right = self._eval(node.left), self._eval(node.right)
        result = Column(ARITHMETIC[type(node.op)](left.data, right.data), worst_state(left.state, right.state))
        if isinstance(node.op, ast.Div):
            message = f"division by zero: {ast.unparse(node.right)} is 0"
            result = result.blanked(self.scope.fail(both(right.data == 0, result.present), message))
        return calls.finite(self.scope, node, result)

    def _logic(self, node: ast.BoolOp) -> Column:
        """One operand can settle the result, whatever the others are: `false and missing` is false."""
        is_or, scope = isinstance(node.op, ast.Or), self.scope
        settled, states = NO_ROW, []
        for operand in node.values:
            if not scope.active.any():
                break
            column = scope.evaluate(operand)
            settled = either(settled, both(scope.active, column.true if is_or else column.false))
            states.append(column.state)
            scope = scope.narrowed(~settled)
        state = worst_state(*states)
        if state.any():
            state = compact(np.where(settled, np.int8(PRESENT), state))
        return Column(settled if is_or else ~settled, state)

    def _comparison(self, node: ast.Compare) -> Column:
        choices = node.comparators[0].elts if isinstance(node.ops[0], ast.In | ast.NotIn) else None  # type: ignore[attr-defined]
        terms = share_labels(*(self._eval(term) for term in (node.left, *(choices or node.comparators))))
        operators = COMPARISONS if self.scope.type_of(node.left).kind in ("number", "date") else INDEX_COMPARISONS
        if choices:
            found = reduce(either, (operators[ast.Eq](terms[0].data, term.data) for term in terms[1:]))
            holds = found if isinstance(node.ops[0], ast.In) else ~found
        else:
            tests = (operators[type(op)](terms[at].data, terms[at + 1].data) for at, op in enumerate(node.ops))
            holds = reduce(both, tests)
        return Column(holds, worst_state(*(term.state for term in terms)))

    def _list(self, node: ast.List) -> Column:
        items = [self._eval(item) for item in node.elts]
        size = 1 if all(len(item.data) == 1 for item in items) else self.scope.size
        columns = [spread(item.data, size).tolist() for item in items]
        lists = [[column[row] for column in columns] for row in range(size)]
        return Column(objects(lists), worst_state(*(item.state for item in items)))
