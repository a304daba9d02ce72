"""Reduce a loan tape to one contractual schedule for each segment, so that no scenario touches a loan again."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.amortisation import Schedule, balance_after, pool_schedule

MOST_SEGMENTS = 20
_AMOUNTS = ("balance", "interest", "floating_balance", "floating_interest")


@dataclass(frozen=True)
class Stretch:
    """The months from `start` to `end`, in which some loans keep their terms. Their figures are those at `start`.

    They follow an index from the month `floats_from`. `rows` are their places on the tape.
    """

    rows: Array
    start: int
    end: int
    floats_from: int
    balance: Array
    rate: Array
    term: Array
    repayment: Array

    def schedule(self) -> Schedule:
        return pool_schedule(self.balance, self.rate, self.term, self.repayment, self.end - self.start)


def contractual_schedules(*, loans: Columns) -> dict[str, Any]:
    """Balances are those at the start of each month. A loan with no term is not performing, and is left out.

    `fixed_months` is how long a loan follows no index; NaN means for life. After `reversion_month` it pays its
    `reverted_rate` at today's index, and an annuity's instalment is set anew.
    """
    segments = performing_segments(loans)
    parts = [_segment(loans, rows) for rows in segments.values()]
    lengths = [len(part["balance"]) for part in parts]
    rows = {
        "segment": np.repeat(list(segments), lengths),
        "month": np.concatenate([np.arange(1, length + 1) for length in lengths]),
        **{name: np.concatenate([part[name] for part in parts]) for name in _AMOUNTS},
    }
    return {"months": rows}


def performing_segments(loans: Columns) -> dict[float, Array]:
    """The rows of each segment's performing loans."""
    performing = ~np.isnan(loans["term"])
    numbers = np.unique(loans["segment"][performing]).tolist()
    if not 1 <= len(numbers) <= MOST_SEGMENTS:
        raise PluginError(f"the performing loans must form 1 to {MOST_SEGMENTS} segments, not {len(numbers)}")
    return {number: np.flatnonzero(performing & (loans["segment"] == number)) for number in numbers}


def alike(rows: Array, *keys: Array) -> list[Array]:
    """The rows, split into groups that agree in every key. The keys have a value for each of `rows`."""
    order = np.lexsort(keys)
    changes = np.any([np.diff(key[order]) != 0 for key in keys], axis=0)
    return np.split(rows[order], np.flatnonzero(changes) + 1) if len(rows) else []


def stretches(loans: Columns, rows: Array, months: int) -> Iterator[Stretch]:
    """A loan has one stretch, or two if its rate reverts before it matures."""
    floats_from, reverts = np.fmin(loans["fixed_months"][rows], months), np.full(len(rows), float(months))
    if loans["reversion_month"] is not None and loans["reverted_rate"] is not None:
        month = loans["reversion_month"][rows]
        reverts = np.where((month < loans["term"][rows]) & ~np.isnan(loans["reverted_rate"][rows]), month, months)
    for places in alike(np.arange(len(rows)), floats_from, reverts):
        some, floating, change = rows[places], int(floats_from[places[0]]), int(reverts[places[0]])
        balance, rate, term, repayment = (loans[name][some] for name in ("balance", "rate", "term", "repayment"))
        if change > 0:
            yield Stretch(some, 0, change, min(floating, change), balance, rate, term, repayment)
        if change < months:
            left, new_rate = balance_after(balance, rate, term, repayment, change), loans["reverted_rate"][some]
            yield Stretch(some, change, months, max(floating, change), left, new_rate, term - change, repayment)


def _segment(loans: Columns, rows: Array) -> dict[str, Array]:
    months = int(loans["term"][rows].max())
    totals = {name: np.zeros(months) for name in _AMOUNTS}
    for stretch in stretches(loans, rows, months):
        schedule, fixed_for = stretch.schedule(), stretch.floats_from - stretch.start
        totals["balance"][stretch.start : stretch.end] += schedule.balance[:-1]
        totals["interest"][stretch.start : stretch.end] += schedule.interest
        totals["floating_balance"][stretch.floats_from : stretch.end] += schedule.balance[fixed_for:-1]
        totals["floating_interest"][stretch.floats_from : stretch.end] += schedule.interest[fixed_for:]
    return totals
