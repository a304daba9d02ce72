"""The largest moves that a history of exchange rates has seen, on rolling horizons."""

from datetime import date
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError

_DAYS_A_YEAR = 365.25
# A horizon ends on the nearest quoted day. Half a month suits monthly data, and bridges no real gap in a history.
_NEAREST_DAYS = 16


def extreme_currency_moves(
    *,
    base_currency: str,
    assets: Columns,
    bonds: Columns,
    swaps: Columns,
    history: Columns,
    history_from: date | None,
    history_years: int,
    horizon_months: int,
) -> dict[str, Any]:
    used = {*assets["currency"], *bonds["currency"], *swaps["pay_currency"], *swaps["receive_currency"]}
    moves: dict[str, list[Any]] = {"currency": [], "month": [], "rise": [], "fall": []}
    for currency in sorted(used - {base_currency}):
        days, value = _value_in_base(history, currency, base_currency)
        first = max(days[-1] - history_years * _DAYS_A_YEAR, history_from.toordinal() if history_from else 0)
        days, value = days[days >= first], value[days >= first]
        changes = [_changes(days, value, month) for month in range(1, horizon_months + 1)]
        if gaps := [month for month, found in enumerate(changes, 1) if not len(found)]:
            raise PluginError(
                f"the history of {currency} has no two dates {gaps[0]} months apart: "
                f"it must be monthly or finer, and span at least {horizon_months} months"
            )
        moves["currency"] += [currency] * horizon_months
        moves["month"] += range(1, horizon_months + 1)
        # A move that has happened within a shorter time can happen within a longer one.
        moves["rise"] += np.maximum.accumulate([max(found.max(), 0) for found in changes]).tolist()
        moves["fall"] += np.maximum.accumulate([max(-found.min(), 0) for found in changes]).tolist()
    return {"moves": moves}


def _value_in_base(history: Columns, currency: str, base: str) -> tuple[Array, Array]:
    """The days with a quote, and the value of one unit of the currency on each."""
    anchors = sorted(set(history["per"]))
    if len(anchors) > 1:
        raise PluginError(f"the exchange rates are quoted per {' and per '.join(anchors)}; quote all per one currency")
    if not anchors:
        raise PluginError(f"the programme uses {currency}, so it needs exchange_rates, a history against {base}")
    if base == anchors[0]:
        days, rate = _quotes(history, currency)
        return days, 1 / rate
    if currency == anchors[0]:
        return _quotes(history, base)
    (own_days, own), (base_days, base_rate) = _quotes(history, currency), _quotes(history, base)
    days, at_own, at_base = np.intersect1d(own_days, base_days, return_indices=True)
    if not len(days):
        raise PluginError(f"the exchange rates of {currency} and {base} share no date")
    return days, base_rate[at_base] / own[at_own]


def _quotes(history: Columns, currency: str) -> tuple[Array, Array]:
    rows = np.flatnonzero(history["currency"] == currency)
    if not len(rows):
        raise PluginError(f"the exchange rates have no row for {currency}")
    days, first, count = np.unique(
        [day.toordinal() for day in history["date"][rows]], return_index=True, return_counts=True
    )
    if count.max() > 1:
        raise PluginError(f"the exchange rates give {currency} twice on {date.fromordinal(days[count.argmax()])}")
    return days, history["rate"][rows[first]]


def _changes(days: Array, value: Array, months: int) -> Array:
    if not len(days):
        return value
    wanted = days + months * _DAYS_A_YEAR / 12
    nearest = np.searchsorted((days[1:] + days[:-1]) / 2, wanted)
    found = np.abs(days[nearest] - wanted) <= _NEAREST_DAYS
    return np.asarray(value[nearest[found]] / value[found] - 1)
