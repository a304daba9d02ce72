"""Parse a formula, and refuse every piece of Python that the language does not have."""

import ast
import keyword
import re
import warnings
from dataclasses import dataclass, field
from typing import Any

from notchwork.language.findings import NOWHERE, Place, UnreadableError
from notchwork.language.numbers import read_number
from notchwork.language.types import ValueType

MAX_FORMULA_LENGTH = 4000
MAX_FORMULA_DEPTH = 50
CONSTANTS = {"true": True, "false": False, "na": None}
RESERVED = {*keyword.kwlist, *CONSTANTS, "case"}

_ALLOWED = (
    *(ast.Constant, ast.Name, ast.Attribute, ast.Call, ast.keyword, ast.List, ast.IfExp, ast.Load),
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.UnaryOp, ast.USub, ast.UAdd, ast.Not),
    *(ast.BoolOp, ast.And, ast.Or, ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.In, ast.NotIn),
)
_HINTS = {ast.BitXor: "write ** for a power", ast.BitAnd: "write and", ast.BitOr: "write or", ast.Tuple: "write [a, b]"}
# Quoted text is matched first, so that a figure inside it is left alone.
_SUFFIXED = re.compile(r""""[^"]*"|'[^']*'|(?<![\w.])(\d+(?:\.\d+)?(?: ?%|(?:bp|bn|[xkm])\b))""")


@dataclass(eq=False)
class Formula:
    """A parsed formula. Loading a rulebook fills in what each node means and what type it has."""

    text: str
    tree: ast.expr
    place: Place = NOWHERE
    types: dict[ast.AST, ValueType] = field(default_factory=dict)
    references: dict[ast.AST, Any] = field(default_factory=dict)
    # The column of each constant and parameter, once it has been evaluated.
    constants: dict[ast.AST, Any] = field(default_factory=dict, repr=False)

    @property
    def type(self) -> ValueType:
        return self.types[self.tree]


def dotted_name(node: ast.AST) -> str:
    """`a.b.c` for a chain of names, and nothing for anything else."""
    if isinstance(node, ast.Attribute):
        owner = dotted_name(node.value)
        return owner and f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else ""


def parse_formula(written: str, place: Place = NOWHERE) -> Formula:
    text = " ".join(written.split())
    if len(text) > MAX_FORMULA_LENGTH:
        raise UnreadableError(f"a formula may have {MAX_FORMULA_LENGTH:,} characters", "split it into steps", "limit")
    if "#" in re.sub(r""""[^"]*"|'[^']*'""", "", text):
        raise UnreadableError("a formula cannot hold a # comment", "put the comment on a line above it", "formula")
    source = _SUFFIXED.sub(lambda found: repr(read_number(found[1])) if found[1] else found[0], text)
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        reason = error.msg if isinstance(error, SyntaxError) else "it is nested too deeply"
        hint = "write == to compare" if re.search(r"(?<![<>=!])=(?!=)", text) else ""
        raise UnreadableError(f"cannot read the formula {text[:80]!r}: {reason}", hint, "formula") from None
    _refuse_other_python(tree, depth=1)
    return Formula(text, tree, place)


def _refuse_other_python(node: ast.AST, depth: int) -> None:
    if depth > MAX_FORMULA_DEPTH:
        raise UnreadableError(f"a formula may nest {MAX_FORMULA_DEPTH} deep", "split it into steps", "limit")
    if not isinstance(node, _ALLOWED):
        piece = repr(ast.unparse(node)[:60]) if isinstance(node, ast.expr) else "this operator"
        raise UnreadableError(f"{piece} is not part of the formula language", _HINTS.get(type(node), ""), "formula")
    refused = (
        (isinstance(node, ast.Attribute) and (not dotted_name(node) or node.attr.startswith("_")))
        or (isinstance(node, ast.Call) and not dotted_name(node.func))
        or (isinstance(node, ast.keyword) and node.arg is None)
        or (isinstance(node, ast.Constant) and not isinstance(node.value, int | float | str))
        or (isinstance(node, ast.Constant) and isinstance(node.value, int | float) and abs(node.value) > 1e300)
    )
    if refused:
        raise UnreadableError(f"{ast.unparse(node)[:60]!r} is not part of the formula language", code="formula")
    for child in ast.iter_child_nodes(node):
        _refuse_other_python(child, depth + 1)
