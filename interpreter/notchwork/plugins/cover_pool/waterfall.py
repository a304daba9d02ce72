"""Pay the bonds from the pool, month by month, under many scenarios at once.

Fees and swaps rank first; cash below zero is their arrears. Amounts are shares of the bonds' balance.
"""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.cover_pool.liabilities import Claims
from notchwork.plugins.cover_pool.markets import Market
from notchwork.plugins.cover_pool.valuation import PoolCash

Ledger = list[dict[str, Array]]
_TINY = 1e-300  # keeps nothing over nothing at zero


@dataclass(frozen=True)
class Terms:
    reserve: float
    reinvestment_discount: float
    pass_through: bool
    sale_cap: float | None
    proportional_sales: bool


@dataclass(frozen=True)
class Waterfall:
    """One direction of the currencies and one prepayment rate, under every rate path and default rate."""

    pool: PoolCash
    claims: Claims
    market: Market
    terms: Terms

    def losses(self, oc: Array, paths: slice = slice(None), ledger: Ledger | None = None) -> Array:
        """The bonds' loss rate, by row and default rate. Rows are the rate paths, or the levels of OC on one path."""
        held = (1 + oc[:, None]) * np.ones(self.pool.collections[0, paths].shape)
        return (self._passing_through if self.terms.pass_through else self._selling)(held, paths, ledger)

    def _cash_yield(self, paths: slice) -> Array:
        return (self.market.rates.short[:, 0, paths, None] - self.terms.reinvestment_discount) / 12

    def _sale_caps(self, paths: slice) -> Array:
        """The share of the remaining pool that each month's sale may take."""
        due, owed, swaps = (values[:, paths, None] for values in (self.claims.due, self.claims.owed, self.claims.swaps))
        caps = np.full(due.shape, 1 if self.terms.sale_cap is None else self.terms.sale_cap, dtype=float)
        if not self.terms.proportional_sales:
            return caps
        senior = np.maximum(swaps, 0)
        return np.asarray(np.minimum(caps, (due + senior) / (owed + senior + _TINY)))

    def _selling(self, held: Array, paths: slice, ledger: Ledger | None) -> Array:
        """A shortfall is met by a sale. What is still unpaid is lost, by every bond that is due in proportion."""
        due, worth, swaps = (
            values[:, paths, None] for values in (self.claims.due, self.claims.worth, self.claims.swaps)
        )
        cash_yield, caps, loss_per_unit = self._cash_yield(paths), self._sale_caps(paths), worth / (due + _TINY)
        cash, loss = np.full(held.shape, self.terms.reserve), np.zeros(held.shape)
        for month in range(np.flatnonzero(self.claims.principal)[-1] + 1):
            collections, reinvestment = held * self.pool.collections[month, paths], cash * cash_yield[month]
            senior_costs = held * self.pool.fees[month] + swaps[month]
            cash = cash + collections + reinvestment - senior_costs
            price = self.pool.price[month, paths]
            sales = np.minimum(np.maximum(due[month] - cash, 0), held * price * caps[month])
            held = np.maximum(held - sales / (price + _TINY), 0)
            cash += sales
            paid = np.minimum(np.maximum(cash, 0), due[month])
            cash -= paid
            loss += (due[month] - paid) * loss_per_unit[month]
            if ledger is not None:
                ledger.append(_entry(collections, reinvestment, sales, senior_costs, due[month], paid, cash))
        return loss

    def _passing_through(self, held: Array, paths: slice, ledger: Ledger | None) -> Array:
        """Nothing is sold. Late payments earn their bond's rate and share all cash; what is left at the end is lost."""
        claims, cash_yield = self.claims, self._cash_yield(paths)
        worth, swaps = claims.worth[:, paths, None], claims.swaps[:, paths, None]
        falling_due = np.stack([claims.payments, claims.floating_payments, claims.rate_weighted_payments], axis=1)
        # Paying pro rata scales every late bond alike, so three sums for each currency stand for them all.
        arrears = np.zeros((*falling_due.shape[1:3], *held.shape))
        late, late_floating, late_rate_weighted = arrears
        cash, loss = np.full(held.shape, self.terms.reserve), np.zeros(held.shape)
        for month, (rates, values) in enumerate(zip(self.market.rates.short, self.market.values, strict=True)):
            collections, reinvestment = held * self.pool.collections[month, paths], cash * cash_yield[month]
            senior_costs = held * self.pool.fees[month] + swaps[month]
            cash = cash + collections + reinvestment - senior_costs
            late_interest = np.maximum(late_rate_weighted + late_floating * rates[:, paths, None], 0) / 12
            arrears *= 1 + late_interest / (late + _TINY)
            arrears += falling_due[month, :, :, paths, None]
            due = (late * values[:, None, None]).sum(axis=0)
            paid = np.minimum(np.maximum(cash, 0), due)
            cash -= paid
            unpaid_share = (due - paid) / (due + _TINY)
            arrears *= unpaid_share
            loss = (loss + worth[month]) * unpaid_share
            if ledger is not None:
                ledger.append(_entry(collections, reinvestment, np.zeros(held.shape), senior_costs, due, paid, cash))
        return loss


def _entry(*amounts: Array) -> dict[str, Array]:
    names = ("collections", "reinvestment", "sales", "senior_costs", "bonds_due", "bonds_paid", "cash")
    return dict(zip(names, amounts, strict=True))
