"""The parts of the engine that a correction can concern, and how to tell which rules use each."""

import ast
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from notchwork.language.formulas import Formula, dotted_name
from notchwork.language.functions import BUILT_INS
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import (
    Collection,
    FormulaStep,
    GroupedCollection,
    Input,
    PickStep,
    PluginStep,
    Rule,
    SolveStep,
    formulas_of,
)
from notchwork.language.tables import IndexedTable, LabelAxis
from notchwork.language.types import ValueType

_TWO_DIGITS = re.compile(r"\d[\s_-]*\d")


@dataclass(frozen=True)
class Circumstances:
    """How a result came about. `selection` says how its version was chosen, and is empty where that is not known.

    With `had_withdrawal_ahead`, there was a later version than the one used, whose withdrawal had not yet come.
    """

    rulebook: Rulebook
    is_book: bool
    selection: str = ""
    had_withdrawal_ahead: bool = False


def varied_by(rule: Rule) -> list[str]:
    """The rules to which a what-if or a solve gives other values."""
    if isinstance(rule, SolveStep):
        return [rule.vary]
    return list(rule.what_if) if isinstance(rule, FormulaStep) else []


def _calls(rule: Rule) -> Iterator[tuple[str, ast.Call, Formula]]:
    for formula in formulas_of(rule):
        yield from (
            (dotted_name(node.func), node, formula) for node in ast.walk(formula.tree) if isinstance(node, ast.Call)
        )


def _calls_function(rule: Rule, function: str) -> bool:
    return any(name == function for name, _, _ in _calls(rule))


def _changes_rows_in_a_book(rule: Rule, run: Circumstances) -> bool:
    if not run.is_book or not varied_by(rule):
        return False
    reached = run.rulebook.downstream(varied_by(rule)) & run.rulebook.upstream([rule.name])
    return any(isinstance(run.rulebook.rules.get(name), Collection) for name in reached)


def _asks_what_is_stated(rule: Rule, run: Circumstances) -> bool:
    varied = set(varied_by(rule))
    under = map(run.rulebook.rules.get, run.rulebook.upstream([rule.name]) if varied else ())
    asking = (other for other in under if other and other.needs & varied)
    return any(_calls_function(other, "stated") or _calls_function(other, "derived") for other in asking)


def _has_fractions(key: ValueType | None) -> bool:
    return key is not None and key.kind == "number" and key.name != "integer"


def _has_a_number_as_key(rule: Rule, _: Circumstances) -> bool:
    if isinstance(rule, GroupedCollection) and _has_fractions(rule.by.type):
        return True
    for name, call, formula in _calls(rule):
        keys = [keyword.value for keyword in call.keywords if keyword.arg in ("by", "order")]
        keys += call.args[: {"match": 2, "rank": 1}.get(name, 0)]
        if any(_has_fractions(formula.types.get(key)) for key in keys):
            return True
    return False


def _has_numbers_in_labels(rule: Rule, run: Circumstances) -> bool:
    labels = list(rule.type.labels) if isinstance(rule, Input) else []
    for need in rule.needs:
        table = run.rulebook.tables.get(need.removeprefix("table:")) if need.startswith("table:") else None
        axes = table.axes if isinstance(table, IndexedTable) else ()
        labels += (label for axis in axes if isinstance(axis, LabelAxis) for label in axis.labels)
    return any(map(_TWO_DIGITS.search, labels))


def _evaluates_conditions(rule: Rule, run: Circumstances) -> bool:
    if not isinstance(rule, PluginStep):
        return False
    schemas = (run.rulebook.rules[need].type.schema for need in rule.needs if need in run.rulebook.rules)
    return any('"format": "formula"' in json.dumps(schema, default=str) for schema in schemas if schema)


def _is_a_dated_slot(rule: Rule, run: Circumstances) -> bool:
    may_be_dated = not run.selection or run.selection.startswith("in force on")
    return isinstance(rule, Input) and rule.slot is not None and may_be_dated


MECHANISMS: dict[str, Callable[[Rule, Circumstances], bool]] = {
    "solve": lambda rule, _: isinstance(rule, SolveStep),
    "pick": lambda rule, _: isinstance(rule, PickStep),
    "what-if": lambda rule, _: isinstance(rule, FormulaStep) and bool(rule.what_if),
    "what-if-rows-in-a-book": _changes_rows_in_a_book,
    "stated-in-a-what-if": _asks_what_is_stated,
    "number-keys": _has_a_number_as_key,
    "periods": lambda rule, _: isinstance(rule, Input) and bool(rule.type.period),
    "numbers-in-labels": _has_numbers_in_labels,
    "plugin-conditions": _evaluates_conditions,
    "dated-table-set": _is_a_dated_slot,
    "withdrawal-ahead": lambda _, run: run.had_withdrawal_ahead,
}
# These choose the rules. A record holds the rules that were chosen, so replaying it cannot show such a fault.
CHOICES_OF_VERSION = {"dated-table-set", "withdrawal-ahead"}
MECHANISM_NAMES = {*MECHANISMS, *BUILT_INS}


def uses_mechanism(rule: Rule, mechanism: str, run: Circumstances) -> bool:
    """Any built-in function is a mechanism too."""
    return MECHANISMS[mechanism](rule, run) if mechanism in MECHANISMS else _calls_function(rule, mechanism)
