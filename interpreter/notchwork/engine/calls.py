"""Evaluate a call: hand it to the right kind of callee, and run the functions that work row by row."""

import ast
from collections.abc import Callable

import numpy as np

from notchwork.engine import aggregates, table_calls, windows
from notchwork.engine.presence import derived, fallback, given, stated
from notchwork.engine.scope import Scope
from notchwork.language import exact
from notchwork.language.columns import MISSING, NA, Column, both, state_where, worst_state
from notchwork.language.evaluator import finite
from notchwork.language.exact import Array
from notchwork.language.formulas import dotted_name
from notchwork.language.functions import FUNCTIONS, WINDOWS
from notchwork.language.numbers import write_number
from notchwork.language.references import Aggregation, Match
from notchwork.language.rulebook import name_in
from notchwork.language.tables.weights import weighted_average
from notchwork.language.types import fold

_ABOUT_A_TABLE = ("highest_in", "lowest_in", "cell_label")
_ABOUT_PRESENCE = {"given": given, "stated": stated, "derived": derived}
_RESPELLINGS: dict[str, Callable[[str], str]] = {
    "folded": fold,
    "set_name": name_in,
}


def evaluate_call(scope: Scope, node: ast.Call) -> Column:
    name, reference = dotted_name(node.func), scope.formula.references.get(node)
    if isinstance(reference, Aggregation):
        return (windows.window if name in WINDOWS else aggregates.aggregate)(scope, node, reference)
    if isinstance(reference, Match):
        return windows.match(scope, node, reference)
    if node.func in scope.formula.references or name in _ABOUT_A_TABLE:
        return table_calls.evaluate_table_call(scope, node)
    if name in _ABOUT_PRESENCE:
        return _ABOUT_PRESENCE[name](scope, node.args[0])
    if name == "fallback":
        return fallback(scope, node)
    if name in _RESPELLINGS:
        return _respelt(scope.evaluate(node.args[0]), _RESPELLINGS[name])
    arguments = [scope.evaluate(argument) for argument in node.args]
    if name == "notch":
        return _notch(scope, node, *arguments)
    if name == "average":
        return weighted_average(arguments, [Column(np.ones(1))] * len(arguments))
    if name == "median":
        return _median(arguments)
    if name == "blend":
        return weighted_average(arguments[::2], arguments[1::2])
    function = FUNCTIONS[name]
    state = worst_state(*(argument.state for argument in arguments))
    result = Column(function.compute(*(argument.data for argument in arguments)), state)
    if name == "clamp":
        return result.blanked(_limits_are_in_order(scope, node, *arguments[1:]))
    return finite(scope, node, result) if function.can_fail else result


def _limits_are_in_order(scope: Scope, node: ast.Call, low: Column, high: Column) -> Array:
    limit_type = scope.type_of(node)

    def message(row: int) -> str:
        lower, upper = (limit_type.show(limit.value(row, limit_type)) for limit in (low, high))
        return f"the lower limit of clamp, {lower}, is above its upper limit, {upper}"

    is_crossed = both(exact.greater(low.data, high.data), both(low.present, high.present))
    return scope.fail(is_crossed, message)


def _median(values: list[Column]) -> Column:
    """Of those that apply."""
    rows = np.broadcast_arrays(*(np.where(value.present, value.data, np.nan) for value in values))
    rising = np.sort(rows, axis=0)  # NaN sorts last
    count, each_row = np.count_nonzero(~np.isnan(rising), axis=0), np.arange(rising.shape[1])
    middle = exact.add(rising[(count - 1) // 2, each_row], rising[count // 2, each_row]) / 2
    missing = (state_where(value.missing, MISSING) for value in values)
    return Column(middle, worst_state(state_where(count == 0, NA), *missing))


def _respelt(text: Column, respell: Callable[[str], str]) -> Column:
    """Spellings that come out alike share one code, so that they group and compare as one."""
    if not text.labels:
        return text
    spellings = Column(text.data, text.state, [respell(label) for label in text.labels])
    return spellings.relabelled(list(dict.fromkeys(spellings.labels)))


def whole_numbers(scope: Scope, column: Column, noun: str) -> Column:
    whole = np.rint(column.data)

    def message(row: int) -> str:
        return f"{noun} must be a whole number, not {write_number(column.take(np.array([row])).data[0])}"

    fault = scope.fail(both(exact.unequal(column.data, whole), column.present), message)
    return Column(np.nan_to_num(whole), worst_state(column.state, fault))


def _notch(scope: Scope, node: ast.Call, rating: Column, notches: Column) -> Column:
    scale = scope.type_of(node).scale
    assert scale
    notches = whole_numbers(scope, notches, "a count of notches")
    scope.cite_cell(scope.run.rulebook.tables[scale.name], 0, notches.data != 0)
    return Column(scale.notch(rating.data, notches.data), worst_state(rating.state, notches.state))
