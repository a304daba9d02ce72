"""Sort loans into segments that behave alike, and add up each one's contractual schedule."""

from collections import Counter, defaultdict
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.run_off import run_off_profile, schedule_of

MOST_SEGMENTS = 100
_KEY = ("pool", "currency", "recovery_months", "reinstated")


def segment_schedules(*, loans: Columns, run_off: Columns) -> dict[str, Any]:
    """Loans with no balance join no segment. A loan floats if it has an `index_rate`, which its `rate` includes.

    A fixed-rate loan with a `reset_month` floats at its `reset_margin` once that month has ended.
    """
    members = defaultdict(list)
    for row, key in enumerate(zip(*(loans[field].tolist() for field in _KEY), strict=True)):
        if loans["balance"][row] > 0:
            members[key].append(row)
    if not members:
        raise PluginError("the pool has no assets that count")
    if len(members) > MOST_SEGMENTS:
        raise PluginError(f"the pool has more than {MOST_SEGMENTS} mixes of asset type, currency and recovery time")
    profile, namesakes = run_off_profile(run_off), Counter(key[:2] for key in members)
    numbers = np.full(len(loans["balance"]), np.nan)
    segments, months = [], []
    for number, key in enumerate(sorted(members), 1):
        rows, (pool, currency, lag, reinstated) = np.array(members[key]), key
        numbers[rows] = number
        balance, schedule = loans["balance"][rows], _schedule(loans, rows, profile)
        months.append({"segment": np.full(len(schedule["month"]), number), **schedule})
        way = f", {'reinstated' if reinstated else 'recovers'} after {lag:g} months" if namesakes[key[:2]] > 1 else ""
        segments.append(
            dict(zip(_KEY, key, strict=True))
            | {
                "name": f"{pool}, {currency}{way}",
                "balance": balance.sum(),
                "life": np.average(schedule["month"], weights=schedule["principal"]) / 12,
                "fee": np.average(loans["fee"][rows], weights=balance),
            }
        )
    return {
        "loans": {"segment": numbers},
        "segments": {field: [segment[field] for segment in segments] for field in segments[0]},
        "months": {field: np.concatenate([part[field] for part in months]) for field in months[0]},
    }


def _schedule(loans: Columns, rows: Array, profile: Array) -> dict[str, Array]:
    whole = schedule_of(loans, rows, profile)
    interest, floating = whole.interest.copy(), np.zeros(len(whole.interest))
    index_rates = loans["index_rate"][rows]
    for index_rate in np.unique(index_rates[~np.isnan(index_rates)]):
        opening = schedule_of(loans, rows[index_rates == index_rate], profile).balance[:-1]
        floating[: len(opening)] += opening
        # Each scenario adds its own short rate back.
        interest[: len(opening)] -= opening * index_rate / 12
    resets = loans["reset_month"][rows]
    # Weighted so, a balance carries its margin too. The one keeps the weight above zero.
    with_margin = {**loans, "balance": loans["balance"] * (1 + loans["reset_margin"])}
    for reset in np.unique(resets[~np.isnan(resets)]):
        fixed, weighted = (schedule_of(terms, rows[resets == reset], profile) for terms in (loans, with_margin))
        after = slice(int(reset), len(fixed.interest))
        floating[after] += fixed.balance[after]
        interest[after] += (weighted.balance - fixed.balance)[after] / 12 - fixed.interest[after]
    month = np.arange(1, len(interest) + 1)
    return {"month": month, "principal": whole.principal, "floating_balance": floating, "interest": interest}
