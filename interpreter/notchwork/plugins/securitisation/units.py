"""The units of a deal's formulas. A share held against an amount would always or never hold, unnoticed."""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise

from notchwork.language.findings import UnreadableError
from notchwork.language.formulas import dotted_name, parse_formula

_FIGURE = re.compile(r"(?<![\w.])(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][+-]?\d+)? ?(%|(?:bp|bn|[xkm])\b)?")
_LARGEST_MULTIPLIER = 1000  # a bare factor from here up may be an amount written out in full
_AMOUNTS_HINT = "default_amount, loss_amount and arrears_balance are the amounts behind the shares"


@dataclass(frozen=True)
class Unit:
    """`money` is the power of the currency, or None where a bare number leaves it open.

    `figures` are the numbers that the term may equal, where it is nothing but a number.
    """

    money: int | None
    kind: str = ""
    figures: tuple[float, ...] = ()

    def __str__(self) -> str:
        words = {1: "an amount", 0: "a share or a ratio", -1: "a share divided by an amount", None: "a number"}
        return "a number of months" if self.kind == "months" else words.get(self.money, "a product of amounts")


AMOUNT, SHARE, MONTHS, TRUTH = Unit(1), Unit(0, "share"), Unit(0, "months"), Unit(0, "truth")


def check_condition(text: str, units: Mapping[str, Unit]) -> None:
    unit = _UnitReader(text, units).unit
    if unit.money or unit.kind in ("share", "months"):
        raise UnreadableError(f"{text!r} is a number, and a comparison is needed")


def check_amount(text: str, units: Mapping[str, Unit]) -> None:
    unit = _UnitReader(text, units).unit
    if unit.money not in (1, None) or any(0 < figure < 1 for figure in unit.figures if unit.money is None):
        raise UnreadableError(f"{text!r} is not an amount", "write a share of a balance as 1.5% * pool_balance")


class _UnitReader:
    def __init__(self, text: str, units: Mapping[str, Unit]) -> None:
        formula = parse_formula(text)
        self.units = units
        # Parsing turns 2% into 0.02, so the suffixes are read from the text, in the same order.
        figures = [node for node in ast.walk(formula.tree) if isinstance(node, ast.Constant)]
        figures = [node for node in figures if not isinstance(node.value, bool)]
        figures.sort(key=lambda node: node.col_offset)
        self.suffixes = dict(zip(figures, _FIGURE.findall(formula.text), strict=False))
        self.unit = self._read(formula.tree)

    def _read(self, node: ast.expr) -> Unit:
        match node:
            case ast.Constant(value=int() | float() as figure):
                return _of_figure(figure, self.suffixes.get(node, ""))
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                unit = self._shared([node.left, node.right])
                return Unit(unit.money, {"months": "months", "share": "shares", "shares": "shares"}.get(unit.kind, ""))
            case ast.BinOp():
                return _of_product(node.op, self._read(node.left), self._read(node.right))
            case ast.Compare():
                for left, right in pairwise([node.left, *node.comparators]):
                    self._check_comparison(left, right)
                return TRUTH
            case ast.BoolOp():
                return self._conditions(node.values)
            case ast.UnaryOp(op=ast.Not()):
                return self._conditions([node.operand])
            case ast.UnaryOp():
                return self._read(node.operand)
            case ast.IfExp():
                self._conditions([node.test])
                return self._shared([node.body, node.orelse])
            case ast.Call():
                return self._shared(node.args)
        return self.units.get(dotted_name(node), TRUTH)

    def _conditions(self, nodes: list[ast.expr]) -> Unit:
        for node in nodes:
            if self._read(node).kind in ("share", "shares", "months"):
                raise UnreadableError(f"{ast.unparse(node)} is a number, and a comparison is needed")
        return TRUTH

    def _shared(self, nodes: list[ast.expr]) -> Unit:
        """The one unit of terms that are added up, or of which one is chosen."""

        def joined(known: tuple[ast.expr, Unit], node: ast.expr) -> tuple[ast.expr, Unit]:
            (first, unit), other = known, self._read(node)
            _check_alike(first, unit, node, other)
            leader, leading = (node, other) if unit.money is None else (first, unit)
            are_figures = unit.figures and other.figures
            return leader, Unit(leading.money, leading.kind, unit.figures + other.figures if are_figures else ())

        return reduce(joined, nodes[1:], (nodes[0], self._read(nodes[0])))[1]

    def _check_comparison(self, left: ast.expr, right: ast.expr) -> None:
        sides = [(left, self._read(left)), (right, self._read(right))]
        for (node, measure), (_, limit) in (sides, sides[::-1]):
            name, highest = ast.unparse(node), max(limit.figures, default=0)
            if (measure.kind == "share" and highest >= 1) or (measure.kind == "shares" and highest >= 2):
                raise UnreadableError(f"{name} is a share, so its limit must be below 100%, as in 2% or 0.02")
            is_counted = not measure.figures and (measure.money == 1 or measure.kind == "months")
            if is_counted and any(0 < figure < 1 for figure in limit.figures):
                raise UnreadableError(f"{name} is not a share; write its limit in full, or as 2% * a balance")
        _check_alike(*sides[0], *sides[1])


def _of_figure(figure: float, suffix: str) -> Unit:
    if suffix and figure:
        return Unit(1, "", (figure,)) if suffix in ("k", "m", "bn") else Unit(0, "percentage", (figure,))
    return Unit(None, "", (figure,))


def _of_product(operator: ast.operator, left: Unit, right: Unit) -> Unit:
    if isinstance(operator, ast.Pow):
        return Unit(0 if left.money == 0 else None)
    powers = []
    for factor, other in ((left, right), (right, left)):
        is_multiplier = factor.figures and not other.figures and max(factor.figures) < _LARGEST_MULTIPLIER
        if factor.money is None and not is_multiplier:
            return Unit(1 if other.money == 1 and isinstance(operator, ast.Mult) else None)
        powers.append(factor.money or 0)
    return Unit(powers[0] + powers[1] if isinstance(operator, ast.Mult) else powers[0] - powers[1])


def _check_alike(left: ast.expr, one: Unit, right: ast.expr, other: Unit) -> None:
    kinds = {one.kind, other.kind}
    mixes_months = "months" in kinds and bool(kinds & {"share", "shares", "percentage"})
    if mixes_months or (None not in (one.money, other.money) and one.money != other.money):
        message = f"{ast.unparse(left)} is {one}, and {ast.unparse(right)} is {other}"
        raise UnreadableError(message, "" if mixes_months else _AMOUNTS_HINT)
