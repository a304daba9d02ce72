"""The slips that a person makes in typing a case, and whether the product would notice each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from notchwork.cases.doubts.finding import find_doubts
from notchwork.cases.doubts.use import Use
from notchwork.engine.facts import Facts
from notchwork.engine.outcome import Outcome
from notchwork.governance.probing.spots import Spot, telling_rows
from notchwork.headroom.changes import Change
from notchwork.headroom.trials import Trials
from notchwork.language.columns import spread
from notchwork.language.exact import Array, without_noise
from notchwork.language.intervals import Interval
from notchwork.language.numbers import BARE, CURRENCY_CODES, SIGNED, write_number
from notchwork.language.rules import ListedCollection, qualified
from notchwork.language.types import ValueType


@dataclass(frozen=True)
class _Mistyping:
    kind: str
    factor: float
    words: str
    written_as: int = SIGNED


_WRONG_SIGN = _Mistyping("sign", -1, "with the wrong sign")
_OF_AMOUNTS = (
    _Mistyping("thousands", 1e-3, "1,000 times too small"),
    _Mistyping("thousands", 1e3, "1,000 times too large"),
)
# 5% typed as a bare 5, and 0.05 typed as 0.05%.
_OF_PERCENTAGES = (
    _Mistyping("percent", 100, "100 times too large", BARE),
    _Mistyping("percent", 0.01, "100 times too small"),
)


@dataclass(frozen=True)
class Slip:
    """One trial. An `unreadable` one is refused as the case is read, so it needs no rating."""

    kind: str
    change: Change
    unreadable: bool
    row: int | None
    before: str
    after: str
    words: str


def _mistypings(value_type: ValueType) -> tuple[_Mistyping, ...]:
    if value_type.name == "amount" or (value_type.kind == "number" and value_type.unit in CURRENCY_CODES):
        return (*_OF_AMOUNTS, _WRONG_SIGN)
    if value_type.name == "percent":
        return (*_OF_PERCENTAGES, _WRONG_SIGN)
    return (_WRONG_SIGN,) if value_type.kind == "number" else ()


def mistyped(spot: Spot) -> Iterator[Slip]:
    """Only a figure that the case gives can be mistyped, and zero stays zero."""
    rows = spot.rows[spot.is_given[spot.rows] & (np.nan_to_num(spot.own[spot.rows]) != 0)]
    if len(rows) < (2 if spot.is_column else 1):
        return
    spot, rule, own = replace(spot, rows=rows), spot.item_rule, spot.own[rows]
    for how in _mistypings(rule.type):
        values = without_noise(own * how.factor)
        is_readable = (rule.range or Interval()).holds(values).all()
        is_readable &= rule.type.name != "integer" or (values == np.rint(values)).all()
        before = spot.written(own[0])
        after = write_number(values[0]) if how.written_as == BARE else spot.written(values[0])
        words = f"{spot} typed {how.words}" + (
            f", such as {after} for {before}" if spot.is_column else f": {after} for {before}"
        )
        yield Slip(
            how.kind, spot.change(values[None, :], how.written_as), not is_readable, spot.row, before, after, words
        )


def pasted_twice(rule: ListedCollection, facts: Facts, most_rows: int) -> Iterator[Slip]:
    size = len(facts.rows[rule.name].owner)
    keys = facts.columns.get(qualified(rule.name, rule.key))
    for row in telling_rows(np.arange(size), np.zeros(size), most_rows).tolist():
        repeats_a_key = rule.unique and keys is not None and bool(spread(keys.present, size)[row])
        words = f"row {row + 1} of {rule.name} listed twice"
        yield Slip("repeat", Change(rule, np.array([row])), repeats_a_key, row + 1, "once", "twice", words)


def pass_in_silence(trials: Trials, slips: Sequence[Slip]) -> Array:
    """For each slip, whether the case would be rated with no doubt that it did not have already."""
    is_silent = np.ones(len(slips), dtype=bool)
    known = (
        {*(doubt.name for doubt in find_doubts(Use(trials.base))), *trials.base.run.facts.answers} if slips else set()
    )
    changes = [slip.change for slip in slips]
    start = 0
    for outcome in trials.outcomes(changes, in_full=True):
        size = outcome.run.facts.size
        is_silent[start : start + size] = ~_noticed(outcome, known)
        start += size
    return is_silent


def _noticed(outcome: Outcome, known: set[str]) -> Array:
    noticed, use = spread(outcome.refused, outcome.run.facts.size).copy(), Use(outcome)
    for doubt in find_doubts(use):
        if doubt.name not in known:
            noticed |= use.run.cases_of(doubt.collection, doubt.rows)
    return noticed
