"""The pool's cash in the base currency, and the price that the rest of it would fetch in each month."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.cover_pool.assets import AssetFlows, Segments
from notchwork.plugins.cover_pool.markets import Market


@dataclass(frozen=True)
class PoolCash:
    """By month, rate path and default rate, for one unit of the pool. Fees are the same on every path."""

    collections: Array
    price: Array
    fees: Array


def pool_cash(segments: Segments, flows: AssetFlows, market: Market) -> PoolCash:
    """A sale takes the same share of every asset, so one backward pass prices a sale in any month."""
    currency = market.places(segments.currency)
    values = market.values[:, currency, None]
    known, floating = ((amounts * values)[:, :, None] for amounts in (flows.collections, flows.floating_balance))
    monthly_rates = market.rates[:, currency, :, None] / 12
    discounts = 1 / (1 + (market.rates[:, :1, :, None] + segments.premium[:, None, None]) / 12)
    months, count, paths, _ = monthly_rates.shape
    rates = known.shape[-1]
    collections, price = np.empty((2, months, paths, rates))
    remaining = np.zeros((count, paths, rates))
    for month in reversed(range(months)):
        remaining.sum(axis=0, out=price[month])
        cash = floating[month] * monthly_rates[month]
        cash += known[month]
        cash.sum(axis=0, out=collections[month])
        remaining += cash
        remaining *= discounts[month]
    return PoolCash(collections, np.maximum(price, 0, out=price), (flows.fees * values).sum(axis=1)[:, None])
