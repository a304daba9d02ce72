"""Check a parameter by which a version tells a reader what to do. No formula reads it, so `check` cannot type it."""

from datetime import date
from typing import Any

from notchwork.language.findings import refusal
from notchwork.language.tables.base import Cell

# A boolean is also an int, so it comes first.
_KINDS = {bool: "true or false", int: "a number", float: "a number", date: "a date", str: "text"}


def _kind_of(value: Any) -> str:
    return next((words for kind, words in _KINDS.items() if isinstance(value, kind)), "")


def setting_in(cell: Cell, usual: Any) -> Any:
    """The cell's value, which must be of the same kind as the `usual` one."""
    if _kind_of(cell.value) != _kind_of(usual):
        raise refusal("type", f"{cell.key} must be {_kind_of(usual)}", cell.place)
    return cell.value
