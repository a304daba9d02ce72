"""Declarations that tables and rules share: a value's type, and its basis."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

from notchwork.language.findings import Finding, Place, UnreadableError, listing, suggestion
from notchwork.language.scales import Scale
from notchwork.language.structures import StructureType, read_schema
from notchwork.language.types import ValueType, as_text, is_not_applicable

_PERIODS = ("days", "weeks", "months", "quarters", "years")


def declared_type(written: Mapping[str, Any], scales: Mapping[str, Scale]) -> ValueType:
    name = written.get("type") or "rating"
    for key, owner in {
        "scale": "rating",
        "choices": "choice",
        "of": "list",
        "schema": "structure",
        "holds": "tables",
    }.items():
        if key in written and name != owner:
            raise UnreadableError(f"{key} belongs with type: {owner}, not {name}", code="type")
    if name == "rating":
        scale = written.get("scale") or (next(iter(scales)) if len(scales) == 1 else "")
        if scale not in scales:
            hint = suggestion(scale, scales) or (f"write scale: {listing(scales, 'or')}" if scales else "")
            raise UnreadableError(
                f"no scale is named {scale}" if scale else "a rating needs a scale", hint, "unknown name"
            )
        return ValueType(name, scale=scales[scale])
    if name == "choice" and "choices" not in written:
        raise UnreadableError("a choice needs its choices", code="type")
    if any(map(is_not_applicable, written.get("choices", ()))):
        raise UnreadableError("n/a cannot be a choice", "write optional: true, or name it none", "type")
    if name == "structure":
        return StructureType(name, schema=read_schema(written["schema"]) if "schema" in written else None)
    choices = tuple(map(as_text, written.get("choices", ())))
    return ValueType(
        name,
        choices=choices,
        order=choices if written.get("ordered") else (),
        unit=written.get("unit", ""),
        item=ValueType(written.get("of", "number")) if name == "list" else None,
    )


def period_counted(name: str, unit: str) -> str:
    """`months`, `years` or the like, if the unit says that this is a count of them. With no unit, the name may."""
    if unit:
        words = re.findall(r"[a-z]+", unit.casefold())
        plural = words[0].removesuffix("s") + "s" if len(words) == 1 else ""
        return plural if plural in _PERIODS else ""
    words = name.split("_")
    for before, word in pairwise(["", *words]):
        # sales_per_month and sales_12_months count something else.
        period = "months" if word == "month" == words[-1] else word
        if period in _PERIODS and before != "per" and not before.isdecimal():
            return period
    return ""


def with_period(value_type: ValueType, name: str) -> ValueType:
    """The type, marked if it counts time."""
    period = period_counted(name, value_type.unit)
    if period and value_type.item and value_type.item.name in ("number", "integer"):
        return replace(value_type, item=replace(value_type.item, period=period))
    return replace(value_type, period=period) if value_type.name in ("number", "integer") else value_type


def note_explains_our_basis(written: Mapping[str, Any], place: Place) -> Iterator[Finding]:
    hints = {"interpreted": "give the reading and the reason", "assumed": "say what replaces this stand-in"}
    if written.get("basis") in hints and not written.get("note", "").strip():
        yield Finding("basis", f"what is {written['basis']} needs a note", place, hints[written["basis"]])
