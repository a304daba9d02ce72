"""A correction's `when`: the values that a case must have for the fault to touch it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import reduce
from itertools import product

import numpy as np

from notchwork.engine.run import Run
from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, both, either
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError, suggestion
from notchwork.language.intervals import Interval, looks_like_interval, read_interval
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Collection, Input, Rule

GIVEN_WORD = "given"
_OR = " or "  # between names, of which any one will do
When = Mapping[str, Sequence[str]]


def faults_in(when: When, rulebook: Rulebook) -> Iterator[tuple[str, UnreadableError]]:
    """Each name whose condition these rules cannot test, with the reason."""
    for key, wanted in when.items():
        try:
            for name, text in product(key.split(_OR), wanted):
                if name not in rulebook.rules:
                    raise UnreadableError(f"{rulebook.identity} has no such name", suggestion(name, rulebook.rules))
                _read(rulebook.rules[name], text)
        except UnreadableError as error:
            yield key, error


def cases_meeting(when: When, run: Run) -> Array:
    """Every name must have one of its values, in some row. A condition that cannot be tested rules no case out."""
    cases, rules = EVERY_ROW, run.rulebook.rules
    for key, wanted in when.items():
        names = key.split(_OR)
        if rules.keys() >= set(names):
            with suppress(UnreadableError):  # `check` reports it
                found = (_cases_with(run, rules[name], text) for name, text in product(names, wanted))
                cases = both(cases, reduce(either, found, NO_ROW))
    return cases


def _read(rule: Rule, text: str) -> Interval | str | bool | None:
    """None stands for any value that is given."""
    if text == GIVEN_WORD and text not in rule.type.labels:
        return None
    if not rule.is_a_value or rule.type.kind not in ("number", "text", "rating", "boolean"):
        raise UnreadableError("its value cannot be tested", f"write {GIVEN_WORD}")
    if rule.type.kind == "number":
        return read_interval(text if looks_like_interval(text) else f"x = {text}")
    value: str | bool = rule.type.read(text)
    return value


def _cases_with(run: Run, rule: Rule, text: str) -> Array:
    wanted, evaluation = _read(rule, text), run.get(rule.name)
    if isinstance(rule, Collection):
        return run.cases_of(rule.name, np.ones(run.size(rule.name), dtype=bool))
    column = evaluation.column
    if wanted is None:
        rows = ~evaluation.computed if isinstance(rule, Input) else EVERY_ROW
    else:
        rows = _rows_with(column, rule, wanted)
    return run.cases_of(rule.collection, both(rows, column.present))


def _rows_with(column: Column, rule: Rule, wanted: Interval | str | bool) -> Array:
    if isinstance(wanted, Interval):
        return wanted.holds(column.data)
    if isinstance(wanted, bool):
        return column.true if wanted else column.false
    labels = list(rule.type.labels if rule.type.scale else column.labels)
    return np.asarray(column.data == labels.index(wanted)) if wanted in labels else NO_ROW
