"""Formulas that a plugin evaluates itself, such as a deal's triggers."""

import ast
from collections.abc import Collection, Mapping
from functools import reduce
from typing import Any

import numpy as np
from simpleeval import SimpleEval

from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError, listing, suggestion
from notchwork.language.formulas import dotted_name, parse_formula
from notchwork.language.operators import ARITHMETIC, COMPARISONS

_FUNCTIONS = {"min": np.minimum, "max": np.maximum}
_TRUTHS = {"true": True, "false": False}


class Expression:
    """Arithmetic, comparisons, `and`, `or`, `not`, `if`, `min` and `max` over named arrays."""

    def __init__(self, text: str, known: Collection[str] | None = None) -> None:
        formula = parse_formula(text)
        self.text, self._tree = formula.text, formula.tree
        self.names: set[str] = set()
        self._collect(self._tree)
        for name in sorted(self.names):
            if known is not None and name not in known:
                hint = suggestion(name, known) or f"the names here are {listing(known)}"
                raise UnreadableError(f"unknown name {name} in {self.text!r}", hint, "unknown name")
        self._evaluator = _ArrayEvaluator()

    def _collect(self, node: ast.AST) -> None:
        if name := dotted_name(node):
            self.names |= {name} - set(_TRUTHS)
            return
        call = node if isinstance(node, ast.Call) else None
        if (
            (call and (dotted_name(call.func) not in _FUNCTIONS or call.keywords or len(call.args) < 2))
            or isinstance(node, ast.List | ast.In | ast.NotIn)
            or (isinstance(node, ast.Constant) and isinstance(node.value, str))
        ):
            raise UnreadableError(f"{self.text!r} may use only numbers, comparisons, min and max", code="formula")
        for child in call.args if call else ast.iter_child_nodes(node):
            self._collect(child)

    def __call__(self, values: Mapping[str, Any]) -> Array:
        """The result, as floats: a condition gives 1 or 0. A division by zero gives a value that is not finite."""
        self._evaluator.names = values
        with np.errstate(all="ignore"):
            return np.asarray(self._evaluator.eval(self.text, self._tree))


class _ArrayEvaluator(SimpleEval):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(functions={}, names={})
        self.nodes = {
            ast.Constant: lambda node: node.value,
            ast.Name: self._name,
            ast.Attribute: self._name,
            ast.UnaryOp: self._unary,
            ast.BinOp: lambda node: ARITHMETIC[type(node.op)](self._eval(node.left), self._eval(node.right)),
            ast.BoolOp: self._logic,
            ast.Compare: self._compare,
            ast.IfExp: lambda node: np.where(self._eval(node.test), self._eval(node.body), self._eval(node.orelse)),
            ast.Call: lambda node: reduce(_FUNCTIONS[node.func.id], map(self._eval, node.args)),
        }

    def _eval(self, node: ast.AST) -> Array:
        return np.asarray(super()._eval(node), dtype=float)

    def _name(self, node: ast.AST) -> Any:
        name = dotted_name(node)
        return _TRUTHS[name] if name in _TRUTHS else self.names[name]

    def _unary(self, node: ast.UnaryOp) -> Any:
        operand = self._eval(node.operand)
        return operand == 0 if isinstance(node.op, ast.Not) else -operand if isinstance(node.op, ast.USub) else operand

    def _logic(self, node: ast.BoolOp) -> Any:
        return reduce(np.logical_and if isinstance(node.op, ast.And) else np.logical_or, map(self._eval, node.values))

    def _compare(self, node: ast.Compare) -> Any:
        terms = [self._eval(term) for term in (node.left, *node.comparators)]
        tests = [COMPARISONS[type(op)](terms[at], terms[at + 1]) for at, op in enumerate(node.ops)]
        return reduce(np.logical_and, tests)
