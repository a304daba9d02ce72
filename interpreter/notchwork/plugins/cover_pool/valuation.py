"""The pool's cash in the base currency, and the price that the rest of it would fetch in each month."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.cover_pool.asset_hedges import Stream
from notchwork.plugins.cover_pool.markets import Market

_LEAST_PRICE = 1e-100  # a pool that fetches less is not sold


@dataclass(frozen=True)
class PoolCash:
    """For one unit of the pool with its hedges, over the first `months`.

    Amounts run by month, rate path and default rate. Fees are the same on every path.
    """

    streams: list[Stream]
    fee_streams: dict[str, Array]  # by currency
    market: Market
    months: int
    _prices: dict[int, tuple[Array, Array]] = field(default_factory=dict)

    def _place(self, currency: str) -> int:
        return self.market.rates.currencies.index(currency)

    def _in_base(self, amounts: Array, currency: str) -> Array:
        return np.asarray(amounts * self.market.values[:, self._place(currency), None])

    @cached_property
    def fees(self) -> Array:
        fees = np.sum([self._in_base(amounts, currency) for currency, amounts in self.fee_streams.items()], axis=0)
        return np.asarray(fees[: self.months, None])

    @cached_property
    def net_collections(self) -> Array:
        """After fees."""
        short_rates = self.market.rates.short[: self.months]
        # A last factor of one carries the cash that no short rate touches.
        factors = np.concatenate([short_rates / 12, np.ones_like(short_rates[:, :1])], axis=1)
        amounts = np.zeros((*factors.shape[:2], self.fees.shape[-1]))
        amounts[:, -1] = -self.fees[:, 0]
        for stream in self.streams:
            amounts[:, self._place(stream.currency)] += self._in_base(stream.floating, stream.currency)[: self.months]
            amounts[:, -1] += self._in_base(stream.known, stream.currency)[: self.months]
        return _weighted_sums(factors.swapaxes(1, 2), amounts)

    def price_in(self, month: int) -> tuple[Array, Array]:
        """By rate path and default rate: the price, and how much of the pool must be sold to raise one unit of cash.

        A buyer sees the forward curves shifted in parallel to the short rates of the day, not the path to come. The
        price is below zero where the pool's swaps are a greater burden than its assets are worth, and nothing is sold.
        """
        if month not in self._prices:
            rates = self.market.rates
            weights, (by_level, foreign_coupons) = rates.shift_grid.weights_in(month), self._values_by_level
            price = _weighted_sums(weights, by_level[month])
            # A foreign coupon follows its own curve, whose shift differs from that of the discount curve.
            for currency, value in foreign_coupons:
                gap = rates.shifts[month, currency] - rates.shifts[month, 0]
                price += gap[:, None] * _weighted_sums(weights, value[month])
            self._prices[month] = price, (price > _LEAST_PRICE) / np.maximum(price, _LEAST_PRICE)
        return self._prices[month]

    @cached_property
    def _values_by_level(self) -> tuple[Array, list[tuple[int, Array]]]:
        """The pool's value at each level of the shift, and what a unit of each foreign short rate adds to it."""
        rates, levels = self.market.rates, self.market.rates.shift_grid.levels
        by_level, foreign_coupons = np.zeros((self.months, len(levels), self.fees.shape[-1])), []
        for stream in self.streams:
            currency = self._place(stream.currency)
            known = self._in_base(stream.known, stream.currency)[:, None]
            floating = self._in_base(stream.floating / 12, stream.currency)[:, None]
            coupons = rates.forward[:, currency, None] + levels
            by_level += self._present_value(floating * coupons[..., None] + known, stream.premium)
            if currency and floating.any():
                foreign_coupons.append((currency, self._present_value(floating, stream.premium)))
        return by_level, foreign_coupons

    def _present_value(self, cash: Array, premium: float) -> Array:
        """Of the later months' cash. Both run by month, level of the shift and default rate.

        A sale takes the same share of every asset, so one backward pass prices a sale in any month.
        """
        rates = self.market.rates
        yields = rates.forward[:, :1] + premium + rates.shift_grid.levels
        discounts = np.cumprod(1 / (1 + yields / 12), axis=0)[..., None]
        discounted = cash * discounts
        later = np.empty((self.months, *discounted.shape[1:]))
        later[-1] = discounted[self.months :].sum(axis=0)
        for month in range(self.months - 1, 0, -1):
            np.add(later[month], discounted[month], out=later[month - 1])
        return np.asarray(np.divide(later, discounts[: self.months], out=later))


def _weighted_sums(weights: Array, amounts: Array) -> Array:
    """For each rate path and default rate, over the axis that the two share."""
    # Unlike a matrix product, einsum adds in an order that no thread count changes.
    return np.asarray(np.einsum("...pl,...ld->...pd", weights, amounts))
