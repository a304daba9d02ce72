"""Formulas that a plugin evaluates itself, such as a deal's triggers."""

import ast
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from notchwork.language.columns import (
    ALL_PRESENT,
    EVERY_ROW,
    MISSING,
    NA,
    Column,
    blank_column,
    both,
    state_where,
    worst_state,
)
from notchwork.language.evaluator import evaluate
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError, listing, suggestion
from notchwork.language.formulas import dotted_name, parse_formula
from notchwork.language.functions import FUNCTIONS
from notchwork.language.plugins import PluginError
from notchwork.language.types import NUMBER

_FUNCTIONS = ("min", "max")
_TRUTHS = {"true": True, "false": False}


class Expression:
    """Arithmetic, comparisons, `and`, `or`, `not`, `if`, `min` and `max` over named arrays.

    It means what the same formula means in a step.

    >>> Expression("losses > 2% * pool")({"losses": [1, 3], "pool": 100}).tolist()
    [0.0, 1.0]
    """

    def __init__(self, text: str, known: Collection[str] | None = None) -> None:
        formula = parse_formula(text)
        self.text, self._tree = formula.text, formula.tree
        self.names: set[str] = set()
        self._is_condition = _is_condition(self._tree)
        self._collect(self._tree)
        for name in sorted(self.names):
            if known is not None and name not in known:
                hint = suggestion(name, known) or f"the names here are {listing(known)}"
                raise UnreadableError(f"unknown name {name} in {self.text!r}", hint, "unknown name")

    def _collect(self, node: ast.AST) -> None:
        if name := dotted_name(node):
            self.names |= {name} - set(_TRUTHS)
            return
        if not _is_allowed(node):
            raise UnreadableError(f"{self.text!r} may use only numbers, comparisons, min and max", code="formula")
        for child in node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node):
            self._collect(child)

    def __call__(self, values: Mapping[str, Any]) -> Array:
        """The result, as floats: a condition gives 1 or 0. NaN is n/a, both among the values and in the result.

        A number that needs a division by zero is NaN. A condition that needs one neither holds nor fails, so it
        raises `PluginError`, which refuses the case.
        """
        result = evaluate_on_arrays(self, values)
        if result.is_condition and result.fault:
            raise PluginError(f"{self.text!r} has no answer: {result.fault}")
        return result.values


@dataclass(frozen=True)
class ArrayResult:
    """`values` are NaN where there is none. `fault` is the first reason, other than n/a, that a row has none."""

    values: Array
    is_condition: bool
    fault: str


def evaluate_on_arrays(expression: Expression, values: Mapping[str, Any]) -> ArrayResult:
    arrays = {name: np.asarray(values[name]) for name in expression.names}
    shapes = {array.shape for array in arrays.values()}
    shape = shapes.pop() if len(shapes) == 1 else np.broadcast_shapes(*shapes)
    context = _ArrayContext({name: _as_column(array, shape) for name, array in arrays.items()}, [])
    with np.errstate(all="ignore"):
        column = evaluate(context, expression._tree)
    data = column.data.astype(float) if column.state is ALL_PRESENT else np.where(column.present, column.data, np.nan)
    # A fault in one side of `or` is harmless where the other side holds.
    fault = next((message for rows, message in context.faults if both(rows, column.missing).any()), "")
    shaped = np.full(shape, data[0]) if len(data) == 1 else data.reshape(shape)
    return ArrayResult(shaped, expression._is_condition, fault)


def _is_allowed(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return dotted_name(node.func) in _FUNCTIONS and not node.keywords and len(node.args) >= 2
    is_text = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return not is_text and not isinstance(node, ast.List | ast.In | ast.NotIn)


def _is_condition(node: ast.expr) -> bool:
    if isinstance(node, ast.IfExp):
        return _is_condition(node.body) or _is_condition(node.orelse)
    if isinstance(node, ast.UnaryOp):
        return isinstance(node.op, ast.Not)
    return isinstance(node, ast.Compare | ast.BoolOp) or dotted_name(node) in _TRUTHS


def _as_column(array: Array, shape: tuple[int, ...]) -> Column:
    is_laid_out = array.size == 1 or array.shape == shape
    data = np.empty(array.shape if is_laid_out else shape)
    data[...] = array
    # A plugin calls this on every date, and its values are seldom n/a.
    lacking = np.isnan(data.ravel())
    return Column(data.ravel(), state_where(lacking, NA) if np.count_nonzero(lacking) else ALL_PRESENT)


class _ArrayContext:
    """The evaluator's context where the names are plain arrays. `faults` gathers each fault with its rows."""

    def __init__(self, columns: dict[str, Column], faults: list[tuple[Array, str]], active: Array = EVERY_ROW) -> None:
        self.columns, self.faults, self.active = columns, faults, active

    def narrowed(self, rows: Array) -> "_ArrayContext":
        return _ArrayContext(self.columns, self.faults, both(self.active, rows))

    def term(self, node: ast.expr) -> Column:
        if isinstance(node, ast.Constant):
            return Column(np.array([node.value], dtype=float))
        if isinstance(node, ast.Call):
            arguments = [evaluate(self, argument) for argument in node.args]
            data = FUNCTIONS[dotted_name(node.func)].compute(*(argument.data for argument in arguments))
            return Column(data, worst_state(*(argument.state for argument in arguments)))
        name = dotted_name(node)
        return Column(np.array([_TRUTHS[name]])) if name in _TRUTHS else self.columns[name]

    def blank(self, node: ast.expr) -> Column:
        return blank_column(NUMBER, NA)

    def holds_labels(self, node: ast.expr) -> bool:
        return False

    def order_of(self, node: ast.Compare) -> tuple[str, ...]:
        return ()

    def fail(self, rows: Array, message: str) -> Array:
        failing = both(self.active, rows)
        self.faults.append((failing, message))
        return state_where(failing, MISSING)

    def note_undecided(self, rows: Array, branches: list[ast.expr]) -> None:
        """A plugin has no missing inputs to ask for."""
