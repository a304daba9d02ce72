"""A figure that is smuggled into a formula, where it has no source and no basis."""

import ast
from collections.abc import Iterator

from notchwork.catalog.slips.slip import Slip, in_rule
from notchwork.language.formulas import dotted_name
from notchwork.language.rules import Rule, formulas_of

# Whole numbers that convert units of time or of money.
_CONVERSIONS = {4, 7, 12, 24, 30, 52, 60, 360, 365, 1000, 10**6, 10**9}
_PRODUCTS, _SUMS = (ast.Mult, ast.Div), (ast.Add, ast.Sub)


def smuggled_figures(rule: Rule) -> Iterator[Slip]:
    for formula in formulas_of(rule):
        for node in _smuggling_parts(formula.tree):
            message = f"{ast.unparse(node)[:70]} holds a figure in disguise"
            hint = "name the figure in a parameters table, where it has a source and a basis"
            yield in_rule(rule, "bare threshold", message, formula.place, hint)


def _smuggling_parts(node: ast.AST) -> Iterator[ast.AST]:
    if _builds_a_figure(node) or _counts_several_notches(node):
        yield node
        return
    for child in ast.iter_child_nodes(node):
        yield from _smuggling_parts(child)


def _figure(node: ast.AST) -> float | None:
    """Its size, if the node is a figure with or without a sign."""
    node = node.operand if isinstance(node, ast.UnaryOp) else node
    is_figure = isinstance(node, ast.Constant) and type(node.value) in (int, float)
    return abs(node.value) if is_figure else None  # type: ignore[attr-defined]


def _terms(node: ast.AST, operators: tuple[type[ast.AST], ...]) -> list[ast.AST]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, operators):
        return [*_terms(node.left, operators), *_terms(node.right, operators)]
    return [node]


def _builds_a_figure(node: ast.AST) -> bool:
    """As `45 / 100`, `x * 45 / 100` and `x - 1 - 1` do. `x / 12 / 30` only converts."""
    if not isinstance(node, ast.BinOp):
        return False
    is_product = isinstance(node.op, _PRODUCTS)
    terms = _terms(node, _PRODUCTS if is_product else _SUMS if isinstance(node.op, _SUMS) else ())
    terms = terms if len(terms) > 1 else [node.left, node.right]
    figures = [figure for term in terms if (figure := _figure(term))]
    if not is_product:
        return len(figures) + sum(isinstance(term, ast.BinOp) and not _holds_a_name(term) for term in terms) > 1
    factors = [figure for figure in figures if figure != 1]
    if len(factors) > 1:
        return not set(factors) <= _CONVERSIONS
    return len(figures) == len(terms) and bool(factors) and factors[0] not in _CONVERSIONS


def _holds_a_name(node: ast.AST) -> bool:
    return any(isinstance(part, ast.Name) for part in ast.walk(node))


def _counts_several_notches(node: ast.AST) -> bool:
    return _fixed_notches(node) > 1


def _fixed_notches(node: ast.AST) -> float:
    """The notches that are written as figures in this call of `notch`, and in those directly inside it."""
    if not (isinstance(node, ast.Call) and dotted_name(node.func) == "notch" and len(node.args) == 2):
        return 0
    rating, count = node.args
    return (_figure(count) or 0) + _fixed_notches(rating)
