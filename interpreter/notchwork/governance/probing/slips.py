"""The slips that a person makes in typing a case, and whether the product would notice each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from notchwork.cases.doubts.finding import find_doubts
from notchwork.cases.doubts.use import Use
from notchwork.engine.facts import Facts
from notchwork.engine.outcome import Outcome
from notchwork.governance.probing.edges import sum_by_case
from notchwork.governance.probing.spots import Spot, better_way, telling_rows
from notchwork.headroom.changes import Change
from notchwork.headroom.trials import Depth, Trials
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


@dataclass(frozen=True, eq=False)
class Slip:
    """One trial. An `unreadable` one is refused as the case is read, so it needs no rating.

    One that `worsens` moves the input the way that the rules call worse.
    """

    kind: str
    change: Change
    unreadable: bool
    row: int | None
    before: str
    after: str
    words: str
    worsens: bool = False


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
        words = f"{spot} typed {how.words}{', such as' if spot.is_column else ':'} {after} for {before}"
        change = spot.change(values[None, :], how.written_as)
        worsens = bool((values[0] - own[0]) * better_way(spot.rule) < 0)
        yield Slip(how.kind, change, not is_readable, spot.row, before, after, words, worsens)


def pasted_twice(rule: ListedCollection, facts: Facts, most_rows: int) -> Iterator[Slip]:
    size = len(facts.rows[rule.name].owner)
    keys = facts.columns.get(qualified(rule.name, rule.key))
    for row in telling_rows(np.arange(size), np.zeros(size), most_rows).tolist():
        repeats_a_key = rule.unique and keys is not None and bool(spread(keys.present, size)[row])
        words = f"row {row + 1} of {rule.name} listed twice"
        yield Slip("repeat", Change(rule, np.array([row])), repeats_a_key, row + 1, "once", "twice", words)


class Listener:
    """Tells which slips a case would pass in silence: rated, and with no doubt that it did not have already."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self._own_doubts: dict[Depth, dict[str, Array]] = {}

    def silent(self, slips: Sequence[Slip]) -> list[Slip]:
        """Most are noticed without the outputs that take a model, so only the rest are worked out in full."""
        for depth in (Depth.DOUBTS, Depth.EVERYTHING):
            outcomes = self.trials.outcomes([slip.change for slip in slips], depth)
            noticed = [each for outcome in outcomes for each in self._noticed(outcome, depth)]
            slips = [slip for slip, is_noticed in zip(slips, noticed, strict=True) if not is_noticed]
        return list(slips)

    def _noticed(self, outcome: Outcome, depth: Depth) -> Array:
        if depth not in self._own_doubts:
            self._own_doubts[depth] = _rows_doubted(self.trials.outcome([], depth))
        noticed = spread(outcome.refused, outcome.run.facts.size).copy()
        for name, rows in _rows_doubted(outcome).items():
            # An answer covers every row, so it would hide one more.
            if name not in self.trials.base.run.facts.answers:
                noticed |= rows > self._own_doubts[depth].get(name, 0)
        return noticed


def _rows_doubted(outcome: Outcome) -> dict[str, Array]:
    """For each doubt, the number of rows that raise it in each case."""
    use, counts = Use(outcome), dict[str, Array]()
    for doubt in find_doubts(use):
        counts[doubt.name] = counts.get(doubt.name, 0) + sum_by_case(use.run, doubt.collection, doubt.rows.astype(int))
    return counts
