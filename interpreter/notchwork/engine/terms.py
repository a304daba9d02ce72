"""The terms of a formula: constants, names, lists and calls. `language.evaluator` combines them."""

import ast

from notchwork.engine import calls, plugin_calls, table_calls
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.presence import if_any
from notchwork.engine.run import Run
from notchwork.engine.scope import Scope
from notchwork.language.columns import Column, column_of, objects, spread, worst_state
from notchwork.language.formulas import CONSTANTS, dotted_name
from notchwork.language.references import Local, Parameter, PluginResult, RuleValue, SlotItem
from notchwork.language.rules import Input


def scope_of(run: Run, log: Evaluation) -> Scope:
    """Where a rule's formulas start: every row of its own collection."""
    return Scope(run, log, log.rule.collection, read_term)


def read_term(scope: Scope, node: ast.expr) -> Column:
    if isinstance(node, ast.Call):
        return calls.evaluate_call(scope, node)
    if isinstance(node, ast.Constant):
        return _constant(scope, node, node.value)
    if isinstance(node, ast.List):
        return _list(scope, node)
    return _named_value(scope, node)


def _named_value(scope: Scope, node: ast.expr) -> Column:
    reference = scope.formula.references.get(node)
    if isinstance(reference, RuleValue):
        rule = scope.run.rulebook.rules[reference.name]
        may_be_absent = scope.expects_absence and isinstance(rule, Input) and rule.optional
        return if_any(scope, reference.name) if may_be_absent else scope.use(reference.name)
    if isinstance(reference, Parameter):
        scope.cite_cell(reference.table, reference.cell)
        return _constant(scope, node, reference.table.cells[reference.cell].value)
    if isinstance(reference, SlotItem):
        return table_calls.slot_parameter(scope, reference, scope.type_of(node))
    if isinstance(reference, PluginResult):
        return plugin_calls.result_field(scope, reference, scope.type_of(node))
    if isinstance(reference, Local):
        return scope.local_values[reference.name]
    return _constant(scope, node, CONSTANTS[dotted_name(node)])


def _constant(scope: Scope, node: ast.expr, value: object) -> Column:
    constants: dict[ast.AST, Column] = scope.formula.constants
    if node not in constants:
        constants[node] = column_of([value], scope.type_of(node))
    return constants[node]


def _list(scope: Scope, node: ast.List) -> Column:
    items = [scope.evaluate(item) for item in node.elts]
    size = 1 if all(len(item.data) == 1 for item in items) else scope.size
    columns = [spread(item.data, size).tolist() for item in items]
    lists = [[column[row] for column in columns] for row in range(size)]
    return Column(objects(lists), worst_state(*(item.state for item in items)))
