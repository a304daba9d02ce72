"""Read one written value for a rule, and hold it to the rule's range."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from notchwork.catalog.yaml_reader import read_yaml
from notchwork.language.columns import MISSING, NA, Column, column_of
from notchwork.language.findings import NotchworkError, UnreadableError
from notchwork.language.numbers import BARE, SIGNED, UNSETTLED, spell_out, tidy
from notchwork.language.rules import Input, Rule, Step
from notchwork.language.types import as_text, is_not_applicable
from notchwork.sheets.headers import Heading
from notchwork.sheets.points import PointsEvidence


class NotApplicable:
    """What `n/a` reads as. None is a value that was left out."""


def is_blank(written: object) -> bool:
    # NaN is how pandas leaves a cell empty.
    return (
        written is None
        or (isinstance(written, str) and not tidy(written))
        or (isinstance(written, float) and written != written)
    )


def read_value(rule: Rule, written: object, suffix: str = "", decimal_mark: str = "") -> Any:
    """The plain value, None or NotApplicable. `suffix` is the unit of a number that is written without one."""
    if is_blank(written):
        return None
    if is_not_applicable(written):
        return NotApplicable
    if rule.type.kind == "structure" and isinstance(written, str):
        try:
            written = read_yaml(written, "")
        except NotchworkError as error:
            raise UnreadableError(error.findings[0].message) from None
    if rule.type.kind == "list" and rule.type.item and rule.type.item.kind == "number":
        items = written if isinstance(written, list | tuple) else as_text(written).split(";")
        return [_number(rule, item, suffix, decimal_mark) for item in items]
    return _number(rule, written, suffix, decimal_mark) if rule.type.kind == "number" else rule.type.read(written)


def _number(rule: Rule, written: object, suffix: str, decimal_mark: str) -> float:
    value_type = rule.type.item or rule.type
    spelling = spell_out(as_text(written), value_type.unit or value_type.period)
    is_in_doubt = decimal_mark and len(spelling.readings()) > 1
    value = value_type.read_spelling(spelling, decimal_mark if is_in_doubt else "", suffix)
    if isinstance(rule, Input | Step) and rule.range and not rule.range.holds(value):
        raise out_of_range(rule, value, is_bare=not (suffix or spelling.suffix))
    return value


def how_written(rule: Rule, written: object, unit: str) -> int:
    """For a percentage that was read: whether it was bare, or a likely fraction under %. `unit` is that of its key."""
    last = tidy(written)[-1:] if isinstance(written, str) else "0"
    if not last.isdecimal():
        return SIGNED
    with suppress(UnreadableError):
        if unit and isinstance(rule, Input) and Heading(rule.name, unit).suffix(rule.type) == "%":
            evidence = PointsEvidence(rule)
            evidence.add(np.array([spell_out(as_text(written)).value()]), np.zeros(0))
            return SIGNED if evidence.reading == "points" else UNSETTLED
    return SIGNED if unit else BARE


def out_of_range(rule: Input | Step, value: float, is_bare: bool) -> UnreadableError:
    value_type = rule.type.item or rule.type
    if is_bare and value_type.name == "percent" and rule.range and rule.range.holds(value / 100):
        message = f"{value:.12g} would be {value * 100:.12g}%, outside {rule.range}"
        return UnreadableError(message, f"write {value:.12g}% or {value / 100:.12g}", "range")
    return UnreadableError(
        f"{value_type.show(value, 12)} is outside {rule.range}", "correct the value or its unit", "range"
    )


def read_override(rule: Rule, value: Any, reason: Any) -> tuple[Any, str]:
    if is_blank(reason) or isinstance(reason, bool):
        raise UnreadableError("an override needs a reason", "say why the model's value does not hold", "override")
    replacement = read_value(rule, value)
    if replacement is None or replacement is NotApplicable:
        raise UnreadableError("an override needs a value", code="override")
    return replacement, " ".join(as_text(reason).split())


def column_of_read(values: Sequence[Any], rule: Rule) -> Column:
    """A column of what `read_value` returns."""
    column = column_of([None if value is NotApplicable else value for value in values], rule.type, blank=MISSING)
    not_applicable = np.array([value is NotApplicable for value in values], dtype=bool)
    state = np.where(not_applicable, np.int8(NA), column.state) if not_applicable.any() else column.state
    return Column(column.data, state, column.labels)
