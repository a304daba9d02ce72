"""Reduce a loan tape to one contractual schedule for each segment, so that no scenario touches a loan again."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.amortisation import pool_schedule

MOST_SEGMENTS = 20
_AMOUNTS = ("balance", "interest", "floating_balance", "floating_interest")


def contractual_schedules(*, loans: Mapping[str, Array]) -> dict[str, Any]:
    """Balances are those at the start of each month. A loan with no term is not performing, and is left out.

    `fixed_months` is how long a loan's rate stays as it is; NaN means for life.
    """
    performing = ~np.isnan(loans["term"])
    segments = np.unique(loans["segment"][performing])
    if not 1 <= len(segments) <= MOST_SEGMENTS:
        raise PluginError(f"the performing loans must form 1 to {MOST_SEGMENTS} segments, not {len(segments)}")
    parts = [_segment(loans, np.flatnonzero(performing & (loans["segment"] == number))) for number in segments]
    lengths = [len(part["balance"]) for part in parts]
    rows = {
        "segment": np.repeat(segments, lengths),
        "month": np.concatenate([np.arange(1, length + 1) for length in lengths]),
        **{name: np.concatenate([part[name] for part in parts]) for name in _AMOUNTS},
    }
    return {"months": rows}


def _segment(loans: Mapping[str, Array], rows: Array) -> dict[str, Array]:
    months = int(loans["term"][rows].max())
    totals = {name: np.zeros(months) for name in _AMOUNTS}
    fixed_for = np.fmin(loans["fixed_months"][rows], months).astype(int)
    order = np.argsort(fixed_for, kind="stable")
    resets, starts = np.unique(fixed_for[order], return_index=True)
    for reset, alike in zip(resets, np.split(rows[order], starts[1:]), strict=True):
        balance, rate, term, repayment = (loans[name][alike] for name in ("balance", "rate", "term", "repayment"))
        schedule = pool_schedule(balance, rate, term, repayment, months)
        totals["balance"] += schedule.balance[:-1]
        totals["interest"] += schedule.interest
        totals["floating_balance"][reset:] += schedule.balance[reset:-1]
        totals["floating_interest"][reset:] += schedule.interest[reset:]
    return totals
