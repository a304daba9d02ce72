"""What the bonds and the swaps are owed in each month, in shares of the bonds' balance."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.cover_pool.markets import Market


@dataclass(frozen=True)
class Claims:
    """The first three run by month, currency and rate path, at today's exchange rates; the rest by month and path."""

    payments: Array
    floating_payments: Array
    rate_weighted_payments: Array  # times their bond's coupon or margin, which late payments go on earning
    due: Array  # in the base currency
    owed: Array  # the same, with the principal that is not yet due
    worth: Array  # the payments, each discounted at its bond's own rate. Over all months this adds up to 1.
    swaps: Array  # the pool's net payment
    principal: Array  # by month alone


def claims_of(bonds: Columns, swaps: Columns, market: Market) -> Claims:
    months, currencies, paths = market.rates.short.shape
    payments, floating, rate_weighted = np.zeros((3, months, currencies, paths))
    worth, later, principal = np.zeros((months, paths)), np.zeros(months), np.zeros(months)
    total = bonds["balance"].sum()
    for row, currency in enumerate(market.places(bonds["currency"])):
        share, term, floats = bonds["balance"][row] / total, int(bonds["months"][row]), bonds["floating"][row]
        # Investors never pay the issuer, however low the short rate.
        monthly = np.maximum(bonds["rate"][row] + floats * market.rates.short[:term, currency], 0) / 12
        paid = share * monthly
        paid[-1] += share
        payments[:term, currency] += paid
        floating[:term, currency] += paid * floats
        rate_weighted[:term, currency] += paid * bonds["rate"][row]
        worth[:term] += paid / np.cumprod(1 + monthly, axis=0)
        later[: term - 1] += share * market.values[: term - 1, currency]
        principal[term - 1] += share
    due = (payments * market.values[..., None]).sum(axis=1)
    net_swaps = (_swap_legs(swaps, "pay", market) - _swap_legs(swaps, "receive", market)) / total
    return Claims(payments, floating, rate_weighted, due, due + later[:, None], worth, net_swaps, principal)


def _swap_legs(swaps: Columns, side: str, market: Market) -> Array:
    """Each leg returns its notional at the end. In one currency the two cancel."""
    legs = np.zeros(market.rates.short[:, 0].shape)
    for row, currency in enumerate(market.places(swaps[f"{side}_currency"])):
        term = int(swaps["months"][row])
        flows = (swaps[f"{side}_rate"][row] + swaps[f"{side}_floating"][row] * market.rates.short[:term, currency]) / 12
        flows[-1] += 1
        legs[:term] += swaps["notional"][row] * flows * market.values[:term, currency, None]
    return legs
