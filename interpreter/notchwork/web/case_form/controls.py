"""The boxes and grids that a form is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from notchwork.cases.templates import how_to_write, when_left_out
from notchwork.language.findings import quoted, refusal
from notchwork.language.rules import Input
from notchwork.language.types import ValueType, as_text

# A bare % beside the box would suggest that 5 means 5%.
_UNITS = {"percent": "with %", "amount": "amount", "multiple": "times", "date": "YYYY-MM-DD", "list": "a; b; c"}
_BLANK_ROWS = 3


@dataclass(frozen=True)
class Box:
    """One value to type, or with `options` to pick. In a grid it describes a column, and `key` ends its cells' keys."""

    key: str
    label: str
    unit: str = ""
    help: str = ""
    placeholder: str = ""
    options: Sequence[tuple[str, str]] = ()
    is_figure: bool = False
    value: str = ""


@dataclass(frozen=True)
class Grid:
    """A cell's key is `prefix`, its row's number, a dot and its column's key.

    With `is_turned`, each row is shown as a column. With `is_ordered`, the order of the rows matters.
    """

    prefix: str
    label: str
    columns: Sequence[Box]
    filled: Sequence[Mapping[str, str]] = field(default_factory=list)
    is_turned: bool = False
    is_ordered: bool = False

    @property
    def rows(self) -> list[Mapping[str, str]]:
        """There is always a blank one to type in."""
        return [*self.filled, *[{}] * (1 if self.filled or self.is_ordered else _BLANK_ROWS)]


def in_one_line(value: Any) -> str | None:
    """As a text box would hold it, if it can."""
    if isinstance(value, Mapping | list):
        return None
    text = "" if value is None else as_text(value).strip()
    return None if len(text.splitlines()) > 1 else text


def as_written(text: str) -> str | bool:
    """What a box holds, as a case file would have it."""
    return {"true": True, "false": False}.get(text, text)


def unit_of(value_type: ValueType) -> str:
    own = value_type.unit or value_type.period
    return own if own and value_type.name != "percent" else _UNITS.get(value_type.name, "")


def box_for(key: str, rule: Input, value: str = "", choices: Sequence[str] = ()) -> Box:
    """`choices` are offered in place of the type's own."""
    value_type = rule.type
    labels = choices or value_type.labels
    options = [(label, value_type.show(label == "true") if value_type.kind == "boolean" else label) for label in labels]
    options += [("n/a", "n/a")] if options and rule.optional else []
    # What the case says stays on offer, even if it is spelt otherwise or is wrong.
    options += [(value, value)] if options and value and value not in dict(options) else []
    placeholder = "derived" if rule.derive else "optional" if rule.optional else ""
    if rule.default is not None:
        whose = "our default" if rule.provenance.is_ours else "default"
        placeholder = f"{whose}: {value_type.show(rule.default)}"
    words = " ".join(filter(None, [rule.description, f"Write {how_to_write(rule)}.", when_left_out(rule)]))
    return Box(key, rule.label, unit_of(value_type), words, placeholder, options, value_type.kind == "number", value)


def numbered_rows(fields: Mapping[str, str]) -> dict[int, dict[str, str]]:
    """From fields named NUMBER.COLUMN, in the order of their numbers."""
    rows = grouped(fields)
    if strays := [number for number in rows if not (number.isdecimal() and len(number) < 9)]:
        raise refusal("schema", f"a row of the form is numbered {quoted(strays[0])}")
    return {int(number): rows[number] for number in sorted(rows, key=int)}


def grouped(fields: Mapping[str, str]) -> dict[str, dict[str, str]]:
    """By the first part of each name, and then by the rest."""
    groups: dict[str, dict[str, str]] = {}
    for key, value in fields.items():
        group, _, rest = key.partition(".")
        groups.setdefault(group, {})[rest] = value
    return groups
