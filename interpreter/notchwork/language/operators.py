"""The operators of the formula language, over arrays."""

import ast
from collections.abc import Callable

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array

Operator = Callable[[Array, Array], Array]

ARITHMETIC: dict[type[ast.AST], Operator] = {
    ast.Add: exact.add,
    ast.Sub: exact.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
}
COMPARISONS: dict[type[ast.AST], Operator] = {
    ast.Eq: exact.equal,
    ast.NotEq: exact.unequal,
    ast.Lt: exact.less,
    ast.LtE: exact.at_most,
    ast.Gt: exact.greater,
    ast.GtE: exact.at_least,
}
# A better rating has a smaller index, and counts as the greater.
INDEX_COMPARISONS: dict[type[ast.AST], Operator] = {
    ast.Eq: np.equal,
    ast.NotEq: np.not_equal,
    ast.Lt: np.greater,
    ast.LtE: np.greater_equal,
    ast.Gt: np.less,
    ast.GtE: np.less_equal,
}
