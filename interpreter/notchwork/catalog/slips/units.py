"""A figure that has lost its percent sign, or that is not in the unit which its use implies."""

import ast
import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from notchwork.catalog.axis_checks import LARGEST_BARE_FRACTION, limits_are_percentages
from notchwork.catalog.declarations import period_counted
from notchwork.catalog.plugin_links import wanted_type
from notchwork.catalog.slips.slip import Slip, in_cell, in_rule
from notchwork.language.findings import UnreadableError
from notchwork.language.formulas import Formula, dotted_name
from notchwork.language.intervals import Interval
from notchwork.language.numbers import read_number, spell_out, write_number
from notchwork.language.references import DecisionOutput, Parameter, RuleValue, SlotItem
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import FormulaStep, Input, PluginStep, Rule, branches_of, formulas_of
from notchwork.language.tables import BandAxis, Cell, IndexedTable, LabelAxis, PointAxis, Table
from notchwork.language.tables.decisions import DecisionTable

# Their arguments are all in one unit, and so is their result.
_KEEPING_THE_UNIT = ("min", "max", "clamp", "abs", "average", "median", "fallback", "sum", "mean")
_DEEPEST = 6


def slips_in_table(table: Table) -> Iterator[Slip]:
    for cell in table.cells:
        if cell.type.name == "percent" and (_is_bare(cell) or _is_the_odd_one_out(table, cell)):
            yield _lost_its_sign(table, cell, "among percentages")
        counts = period_counted(cell.key, cell.type.unit) if table.kind == "parameters" else ""
        if counts and cell.suffix == "m":
            yield _in_millions(table, cell, counts)
    if isinstance(table, DecisionTable):
        for row, conditions in enumerate(table.conditions):
            for each, condition in zip(table.inputs, conditions, strict=True):
                if each.type.name == "percent" and (limit := _bare_limit(condition)):
                    message = f"{each.name} is a percentage, and its limit {limit:g} is {limit:.0%}"
                    yield in_cell(table, table.cells[row * len(table.outputs)], "type", message, _how_to_write(limit))


def _in_millions(table: Table, cell: Cell, period: str) -> Slip:
    message = f"{cell.key} counts {period}, and is written in millions"
    return in_cell(table, cell, "type", message, f"write the {period} as a plain number")


def _is_bare(cell: Cell) -> bool:
    return isinstance(cell.value, float) and not cell.suffix and abs(cell.value) > LARGEST_BARE_FRACTION


def _is_the_odd_one_out(table: Table, cell: Cell) -> bool:
    """A figure with no sign, among results of its type that are written with one."""
    if table.kind == "parameters" or cell.suffix or not cell.value:
        return False
    return any(other.suffix == "%" and other.type is cell.type for other in table.cells)


def _bare_limit(interval: Any) -> float | None:
    cuts = (interval.start, interval.end) if isinstance(interval, Interval) else ()
    return next(
        (cut.value for cut in cuts if not cut.suffix and LARGEST_BARE_FRACTION < abs(cut.value) < math.inf), None
    )


def _how_to_write(figure: float) -> str:
    return f"write {figure:g}% or {write_number(figure, '%')}"


def _lost_its_sign(table: Table, cell: Cell, where: str) -> Slip:
    message = f"{cell.key} is a bare {cell.value:g} {where}, where it is {write_number(cell.value, '%')}"
    return in_cell(table, cell, "type", message, _how_to_write(cell.value))


class UnitSlips:
    """A formula's types only say how a value is shown, so this follows the names that are declared as percentages."""

    def __init__(self, rulebook: Rulebook, rule: Rule) -> None:
        self.rulebook, self.rule = rulebook, rule

    def __iter__(self) -> Iterator[Slip]:
        yield from self._in_declaration()
        for formula in formulas_of(self.rule):
            for node in formula.types:
                yield from self._in_table_call(formula, node)
                peers = _peers(node)
                yield from self._millions_beside_time(formula, peers)
                if any(self._is_percentage(formula, peer) for peer in peers):
                    for peer in peers:
                        yield from self._bare_cells(formula, peer)
        for formula in self._taken_as_percentages():
            yield from self._bare_cells(formula, formula.tree)

    def _period_of(self, formula: Formula, node: ast.expr) -> str:
        reference = formula.references.get(node)
        return self.rulebook.rules[reference.name].type.period if isinstance(reference, RuleValue) else ""

    def _millions_beside_time(self, formula: Formula, peers: list[ast.expr]) -> Iterator[Slip]:
        period = next(filter(None, (self._period_of(formula, peer) for peer in peers)), "")
        for parameter in map(formula.references.get, peers if period else ()):
            if isinstance(parameter, Parameter) and (cell := parameter.table.cells[parameter.cell]).suffix == "m":
                yield _in_millions(parameter.table, cell, period)

    def _in_declaration(self) -> Iterator[Slip]:
        rule = self.rule
        figures = {key: _bare_limit(getattr(rule, key, None)) for key in ("range", "plausible")}
        with suppress(UnreadableError):
            default = spell_out(str(rule.written.get("default")))
            if not default.suffix and abs(default.value()) > LARGEST_BARE_FRACTION:
                figures["default"] = default.value()
            if default.suffix and rule.type.period:
                message = f"its default, {default.text}, is not a number of {rule.type.period}"
                yield in_rule(rule, "type", message, rule.place, "write a plain number")
        for key, figure in figures.items():
            if figure and rule.written.get("type") == "percent":
                message = f"it is a percentage, and the bare {figure:g} in its {key} is {figure:.0%}"
                yield in_rule(rule, "type", message, rule.place, _how_to_write(figure))

    def _taken_as_percentages(self) -> Iterator[Formula]:
        rule = self.rule
        outcomes = [branch.then for branch in branches_of(rule)]
        if rule.written.get("type") == "percent" or any(self._is_percentage(each, each.tree) for each in outcomes):
            yield from outcomes
        if isinstance(rule, FormulaStep):
            changed = self.rulebook.rules
            yield from (part for name, part in rule.what_if.items() if changed[name].written.get("type") == "percent")
        if isinstance(rule, PluginStep):
            for name, argument in rule.arguments.items():
                parts = argument if isinstance(argument, Mapping) else {"": argument}
                yield from (part for key, part in parts.items() if wanted_type(rule, name, key).startswith("percent"))

    def _is_percentage(self, formula: Formula, node: ast.expr, depth: int = 0) -> bool:
        reference = formula.references.get(node.func if isinstance(node, ast.Call) else node)
        if isinstance(reference, Parameter | SlotItem | IndexedTable | DecisionOutput):
            return node in formula.types and formula.types[node].name == "percent"
        if not isinstance(reference, RuleValue):
            return any(self._is_percentage(formula, part, depth) for part in _passed_on(node))
        rule = self.rulebook.rules[reference.name]
        if "type" in rule.written or depth > _DEEPEST:
            return bool(rule.written.get("type") == "percent")
        return any(self._is_percentage(branch.then, branch.then.tree, depth + 1) for branch in branches_of(rule))

    def _bare_cells(self, formula: Formula, node: ast.expr, depth: int = 0) -> Iterator[Slip]:
        """The parameters and cells that this part of the formula can hand on unchanged, and that lack a sign."""
        reference = formula.references.get(node.func if isinstance(node, ast.Call) else node)
        where = f"that {self.rule.name} uses as a percentage"
        if isinstance(reference, Parameter | IndexedTable | DecisionOutput):
            table, cells = _cells_of(reference)
            bare = [cell for cell in cells if cell.type.name in ("number", "integer") and _is_bare(cell)]
            yield from (_lost_its_sign(table, cell, where) for cell in bare[:1])
        elif isinstance(reference, RuleValue):
            rule = self.rulebook.rules[reference.name]
            if "type" not in rule.written and not isinstance(rule, Input) and depth <= _DEEPEST:
                for branch in branches_of(rule):
                    yield from self._bare_cells(branch.then, branch.then.tree, depth + 1)
        else:
            for part in _passed_on(node):
                yield from self._bare_cells(formula, part, depth)

    def _in_table_call(self, formula: Formula, node: ast.AST) -> Iterator[Slip]:
        table = formula.references.get(node.func) if isinstance(node, ast.Call) else None
        if not isinstance(node, ast.Call) or not isinstance(table, IndexedTable):
            return
        for axis, argument in zip(table.axes, node.args, strict=True):
            try:
                if isinstance(axis, LabelAxis) and formula.types[argument].kind == "number":
                    _numbers_stand_once(table, axis)
                elif not isinstance(axis, LabelAxis) and self._is_percentage(formula, argument):
                    limits_are_percentages(table, axis)
                elif not isinstance(axis, LabelAxis) and (period := self._period_of(formula, argument)):
                    _limits_are_plain(table, axis, period)
            except UnreadableError as error:
                yield in_rule(self.rule, error.code, error.message, formula.place, error.hint)


def _limits_are_plain(table: Table, axis: BandAxis | PointAxis, period: str) -> None:
    suffixes = [band.end.suffix for band in axis.intervals] if isinstance(axis, BandAxis) else [axis.suffix]
    if "m" in suffixes:
        message = f"the table {table.name} takes {period}, and has a limit in millions"
        raise UnreadableError(message, f"write the {period} as plain numbers in {table.place.file}", "type")


def _numbers_stand_once(table: Table, axis: LabelAxis) -> None:
    for label in axis.labels:
        try:
            last = axis.numbered[write_number(read_number(label), digits=10)]
        except UnreadableError:
            continue
        if last != label:
            message = f"the labels {label} and {last} of the table {table.name} are one number"
            raise UnreadableError(message, f"keep one of them in {table.place.file}", "overlap")


def _cells_of(reference: Parameter | IndexedTable | DecisionOutput) -> tuple[Table, list[Cell]]:
    if isinstance(reference, Parameter):
        return reference.table, [reference.table.cells[reference.cell]]
    if isinstance(reference, IndexedTable):
        return reference, list(reference.cells)
    table = reference.table
    return table, [table.cell_at(row, reference.output) for row in range(len(table.conditions))]


def _passed_on(node: ast.AST) -> list[ast.expr]:
    """The parts of a node that are in the node's own unit."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        return [node.left, node.right]
    if isinstance(node, ast.UnaryOp):
        return [node.operand]
    if isinstance(node, ast.IfExp):
        return [node.body, node.orelse]
    if isinstance(node, ast.Call) and dotted_name(node.func) in _KEEPING_THE_UNIT:
        return node.args
    if isinstance(node, ast.Call) and dotted_name(node.func) in ("weighted_mean", "blend"):
        return node.args[::2]
    return []


def _peers(node: ast.AST) -> list[ast.expr]:
    """The parts of a node that must all be in one unit."""
    return [node.left, *node.comparators] if isinstance(node, ast.Compare) else _passed_on(node)
