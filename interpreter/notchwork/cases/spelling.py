"""Spell values that have been read, as a case would write them."""

from contextlib import suppress
from typing import Any

from notchwork.language.columns import NA, Column, spread
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError
from notchwork.language.numbers import BARE, SIGNED, write_number
from notchwork.language.rules import Rule
from notchwork.language.types import as_text

_SMALLEST_GROUPED = 10_000


def spelt(rule: Rule, value: Any, is_bare: bool = False) -> str:
    """Text that reads back as exactly this value. A bare percentage stays bare, so that it can still be doubted."""
    if isinstance(value, list):
        return "; ".join(map(as_text, value))
    if rule.type.kind != "number":
        return as_text(value)
    text = as_text(value)
    if rule.type.name == "percent" and not is_bare:
        text = write_number(value, "%", 15)
    elif rule.type.name == "amount" and abs(value) >= _SMALLEST_GROUPED:
        text = f"{value:,}".removesuffix(".0").replace(",", " ")
    with suppress(UnreadableError):
        if rule.type.read(text) == value:
            return text
    return as_text(value)


def spelt_column(rule: Rule, column: Column, size: int, written_as: Array | None) -> list[Any]:
    """An empty text for each row that has no value. A structure stays as it is."""
    states = spread(column.state, size).tolist()
    spellings = [SIGNED] * size if written_as is None else spread(written_as, size).tolist()
    cells = []
    for value, state, how in zip(column.values(size, rule.type), states, spellings, strict=True):
        if value is None:
            cells.append("n/a" if state == NA else "")
        else:
            cells.append(value if rule.type.kind == "structure" else spelt(rule, value, how == BARE))
    return cells
