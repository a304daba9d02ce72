"""Read tables and parameters, pinned or chosen by the case, and log the cells that were used."""

import ast
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import islice

import numpy as np

from notchwork.engine.branching import Branching
from notchwork.engine.scope import Scope, cell_index
from notchwork.language import exact
from notchwork.language.columns import NA, Column, blank_column, both, column_of, either, some, worst_state
from notchwork.language.formulas import dotted_name
from notchwork.language.references import DecisionOutput, Parameter, SlotItem, Weighing
from notchwork.language.rulebook import TableSet
from notchwork.language.tables import IndexedTable, Reading, ScaleTable, Table
from notchwork.language.tables.weights import weigh
from notchwork.language.types import TEXT, ValueType


def parameter_value(scope: Scope, parameter: Parameter, value_type: ValueType) -> Column:
    scope.cite_cell(parameter.table, parameter.cell)
    return column_of([parameter.table.cells[parameter.cell].value], value_type)


def per_chosen_set(
    scope: Scope, slot: str, value_type: ValueType, read: Callable[[Scope, TableSet], Column | None]
) -> Column:
    """Read from each set for the cases that chose it. What a set lacks is n/a."""
    choice, branching = scope.use(slot), Branching(scope, value_type)
    for code, table_set in scope.run.get(slot).table_sets.items() or [(-1, None)]:
        taken = branching.split(Column(choice.data == code, choice.state))
        if table_set and some(taken.active):
            branching.add(taken, read(taken, table_set) or blank_column(value_type, NA))
    return branching.finish()


def slot_parameter(scope: Scope, item: SlotItem, value_type: ValueType) -> Column:
    def read(taken: Scope, table_set: TableSet) -> Column | None:
        parameter = table_set.parameters.get(item.name)
        return parameter_value(taken, parameter, value_type) if parameter else None

    return per_chosen_set(scope, item.slot, value_type, read)


def evaluate_table_call(scope: Scope, node: ast.Call) -> Column:
    references = scope.formula.references
    callee = references.get(node.func)
    if isinstance(weighing := references.get(node), Weighing):
        return _weigh(scope, node, weighing)
    if isinstance(callee, DecisionOutput):
        return _read(scope, callee, callee.arguments_of(node)).column
    if isinstance(callee, ScaleTable):
        return _rating(scope, node, callee)
    if isinstance(callee, SlotItem):

        def read(taken: Scope, table_set: TableSet) -> Column | None:
            table = table_set.tables.get(callee.name)
            return _read(taken, table, node.args).column if isinstance(table, IndexedTable) else None

        return per_chosen_set(scope, callee.slot, scope.type_of(node), read)
    if isinstance(callee, IndexedTable):
        return _slid(scope, node, callee, _read(scope, callee, node.args).column)
    table, function = references[node.args[0]], dotted_name(node.func)
    if function == "cell_label":
        reading = _read(scope, table, node.args[1:])
        labels = column_of([cell.label or cell.shown() for cell in table.cells], TEXT)
        return Column(labels.data.take(reading.cells[0][0]), reading.column.state, labels.labels)
    reading = table.extreme(highest=function == "highest_in")
    scope.cite(table, reading.cells)
    return reading.column  # type: ignore[no-any-return]


def _read(scope: Scope, callee: IndexedTable | DecisionOutput, nodes: Sequence[ast.expr]) -> Reading:
    arguments = [(scope.evaluate(node), scope.type_of(node)) for node in nodes]
    table: Table
    if isinstance(callee, DecisionOutput):
        table, reading = callee.table, callee.table.read(callee.output, arguments)
    else:
        table, reading = callee, callee.read(arguments)
    scope.cite(table, reading.cells, arguments)
    if not some(reading.unanswered):
        return reading

    def message(row: int) -> str:
        keys = ", ".join(value_type.show(column.value(row, value_type)) for column, value_type in arguments)
        return f"the table {table.name} of {table.table_set} has no entry for {keys}"

    return Reading(reading.column.blanked(scope.fail(reading.unanswered, message)), reading.cells, reading.unanswered)


def _slid(scope: Scope, node: ast.Call, table: IndexedTable, result: Column) -> Column:
    """With `slide=`, a result moves that share of the way to the next band's as the value crosses its band."""
    if not node.keywords:
        return result
    slide = scope.evaluate(node.keywords[0].value)
    if not some(slide.data):
        return result.blanked(slide.state)
    rise, toward = table.rise_within_band(scope.evaluate(node.args[0]).data)
    slid = Column(result.data + slide.data * rise, worst_state(result.state, slide.state))
    scope.cite(table, [(toward, both(slid.present, slide.data * rise != 0))])
    return slid


def _weigh(scope: Scope, node: ast.Call, weighing: Weighing) -> Column:
    nodes = [*node.args, *(keyword.value for keyword in node.keywords)]
    scores = {name: scope.evaluate(value) for name, value in zip(weighing.items, nodes, strict=True)}
    cells = []
    for item in islice(weighing.group.with_parts, 1, None):
        # A group's own weight counts wherever one of its items does.
        if counted := [scores[part.name].present for part in item.with_parts if part.name in scores]:
            cells.append((cell_index(item.cell), reduce(either, counted)))
    scope.cite(weighing.table, cells)
    return weigh(weighing.group, scores)


def _rating(scope: Scope, node: ast.Call, table: ScaleTable) -> Column:
    """A rating from its label, or from its position counted from 1."""
    column, found, ratings = scope.evaluate(node.args[0]), scope.type_of(node.args[0]), table.scale.ratings
    if found.kind == "number":
        index = np.where(exact.equal(column.data, np.rint(column.data)), np.rint(column.data) - 1, -1)
    else:
        index = Column(column.data, labels=column.labels or found.labels).relabelled(ratings).data
    on_scale = (index >= 0) & (index < len(ratings))
    fault = scope.fail(
        both(~on_scale, column.present),
        lambda row: f"{found.show(column.value(row, found))} is not on the scale {table.name}",
    )
    return Column(np.where(on_scale, index, 0).astype(np.int32), worst_state(column.state, fault))
