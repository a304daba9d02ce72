"""The pool's cash in the base currency, and the price that the rest of it would fetch in each month."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.cover_pool.assets import AssetFlows, Segments
from notchwork.plugins.cover_pool.markets import Market


@dataclass(frozen=True)
class PoolCash:
    """For one unit of the pool. Amounts run by month, rate path and default rate; fees are the same on every path."""

    segments: Segments
    flows: AssetFlows
    market: Market

    @cached_property
    def _currency(self) -> Array:
        return self.market.places(self.segments.currency)

    def _in_base(self, amounts: Array) -> Array:
        return np.asarray(amounts * self.market.values[:, self._currency, None])

    @cached_property
    def fees(self) -> Array:
        return np.asarray(self._in_base(self.flows.fees).sum(axis=1)[:, None])

    @cached_property
    def collections(self) -> Array:
        monthly_rates = self.market.rates.short[:, self._currency] / 12
        floating = np.einsum("msp,msd->mpd", monthly_rates, self._in_base(self.flows.floating_balance))
        return np.asarray(floating + self._in_base(self.flows.collections).sum(axis=1)[:, None])

    @cached_property
    def price(self) -> Array:
        """A buyer sees the forward curves shifted in parallel to the short rates of the day, not the path to come."""
        rates = self.market.rates
        known, floating = (
            self._in_base(amounts)[:, :, None] for amounts in (self.flows.collections, self.flows.floating_balance / 12)
        )
        coupons = (rates.forward[:, self._currency, None] + rates.shift_grid.levels)[..., None]
        price = self._present_value(lambda month: known[month] + floating[month] * coupons[month])
        # A foreign coupon follows its own curve, whose shift differs from that of the discount curve.
        for currency in np.unique(self._currency[(self._currency > 0) & floating.any(axis=(0, 2, 3))]):
            gap = rates.shifts[:, currency] - rates.shifts[:, 0]
            own = self._currency == currency
            price += gap[..., None] * self._present_value(floating[:, own].__getitem__, own)
        return np.asarray(np.maximum(price, 0, out=price))

    def _present_value(self, cash_in: Callable[[int], Array], segments: Array | slice = slice(None)) -> Array:
        """Of the later months' cash, which in each runs by segment, level of the shift and default rate.

        A sale takes the same share of every asset, so one backward pass prices a sale in any month.
        """
        rates, grid = self.market.rates, self.market.rates.shift_grid
        yields = rates.forward[:, :1, None] + self.segments.premium[segments, None] + grid.levels
        discounts = 1 / (1 + yields[..., None] / 12)
        remaining = np.zeros((*yields.shape[1:], self.flows.collections.shape[-1]))
        by_level = np.empty((len(yields), *remaining.shape[1:]))
        for month in reversed(range(len(yields))):
            remaining.sum(axis=0, out=by_level[month])
            remaining += cash_in(month)
            remaining *= discounts[month]
        # Unlike a matrix product, einsum adds in an order that no thread count changes.
        return np.asarray(np.einsum("mpl,mld->mpd", grid.weights, by_level))
