"""Pay the bonds from the pool, month by month, under many scenarios at once.

Fees and swaps rank first. Cash below zero is their arrears, or what is drawn on a liquidity line. Amounts are shares
of the bonds' balance.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.cover_pool.liabilities import Claims
from notchwork.plugins.cover_pool.markets import Market
from notchwork.plugins.cover_pool.valuation import PoolCash

Ledger = dict[str, Array]  # each entry by month, row and default rate
Paths = slice | Array
_ROUNDING = 1e-14  # a sale can miss its target by this much, and that is no loss
_TINY = 1e-300  # keeps nothing over nothing at zero


class _Month(NamedTuple):
    held: Array  # before any sale
    sales: Array
    due: Array
    paid: Array
    cash: Array  # as the month ends


@dataclass(frozen=True)
class LiquidityLine:
    """It is drawn before anything is sold, up to what the pool would fetch, and repaid from the next cash."""

    limit: float
    margin: float
    months: int


@dataclass(frozen=True)
class Terms:
    reserve: float
    reinvestment_discount: float
    pass_through: bool
    sale_cap: float | None
    proportional_sales: bool
    line: LiquidityLine | None
    holds_back_senior_costs: bool
    arrears_margin: float | None  # without one, senior arrears bear the yield on cash


@dataclass(frozen=True)
class Waterfall:
    """One direction of the currencies and one prepayment rate, under every rate path and default rate."""

    pool: PoolCash
    claims: Claims
    market: Market
    terms: Terms

    def losses(self, oc: Array, paths: Paths = slice(None)) -> Array:
        """The bonds' loss rate, by row and default rate. Rows are the rate paths, or the levels of OC on one path."""
        return self._run(oc, paths, None)

    def ledger(self, oc: Array, paths: Paths = slice(None)) -> tuple[Array, Ledger]:
        """The losses, with the cash flows behind them."""
        months: list[_Month] = []
        losses = self._run(oc, paths, months)
        held, sales, due, paid, cash = (np.array(amounts) for amounts in zip(*months, strict=True))
        opening_cash = np.concatenate([np.full_like(cash[:1], self.terms.reserve), cash[:-1]])
        fees = held * self.pool.fees
        senior_costs = fees + self._by_month(self.claims.swaps, paths)
        if self.terms.line:
            senior_costs += self._drawing_cost(-opening_cash, self.terms.line)
        senior_costs += np.maximum(-opening_cash, 0) * self._arrears_spread(paths)
        if not self.terms.pass_through:
            senior_costs[-1] += held[-1] * self._closing_cost(paths)
        return losses, {
            "collections": held * self.pool.net_collections[:, paths] + fees,
            "reinvestment": opening_cash * self._cash_yield(paths),
            "sales": sales,
            "senior_costs": senior_costs,
            "bonds_due": np.broadcast_to(due, paid.shape),
            "bonds_paid": paid,
            "cash": cash,
        }

    def _run(self, oc: Array, paths: Paths, months: list[_Month] | None) -> Array:
        held = (1 + oc[:, None]) * np.ones(self.pool.net_collections[0, paths].shape)
        losses = (self._passing_through if self.terms.pass_through else self._selling)(held, paths, months)
        return np.where(losses < _ROUNDING, 0, losses)

    def _by_month(self, amounts: Array, paths: Paths) -> Array:
        return amounts[: self.pool.months, paths, None]

    def _cash_yield(self, paths: Paths) -> Array:
        return (self._by_month(self.market.rates.short[:, 0], paths) - self.terms.reinvestment_discount) / 12

    def _arrears_spread(self, paths: Paths) -> Array:
        """A month's interest on unpaid senior costs, beyond the yield on cash that a deficit already bears."""
        cash_yield = self._cash_yield(paths)
        if self.terms.arrears_margin is None:
            return np.zeros(cash_yield.shape)
        short_rates = np.maximum(self._by_month(self.market.rates.short[:, 0], paths), 0)
        return np.asarray((short_rates + self.terms.arrears_margin) / 12 - cash_yield)

    def _held_back(self, held: Array, paths: Paths) -> list[Array]:
        """As each month ends, the cash that later senior costs need beyond what the pool collects by then."""
        collections, swaps = self.pool.net_collections[:, paths], self._by_month(self.claims.swaps, paths)
        needed = [np.zeros(held.shape)] * self.pool.months
        if not self.terms.holds_back_senior_costs:
            return needed
        growth = 1 + self._cash_yield(paths)
        costly_months = np.flatnonzero(((swaps > 0) | (collections < 0)).any(axis=(1, 2)))
        for month in range(costly_months.max(initial=0), 0, -1):
            shortfall = needed[month] + swaps[month] - held * collections[month]
            needed[month - 1] = np.maximum(shortfall, 0) / growth[month]
        return needed

    def _sale_caps(self, paths: Paths) -> Array | None:
        """The share of the remaining pool that each month's sale may take, if anything limits it."""
        if self.terms.sale_cap is None and not self.terms.proportional_sales:
            return None
        claims = self.claims
        due, owed, swaps = (self._by_month(amounts, paths) for amounts in (claims.due, claims.owed, claims.swaps))
        caps = np.full(due.shape, 1 if self.terms.sale_cap is None else self.terms.sale_cap, dtype=float)
        if not self.terms.proportional_sales:
            return caps
        senior = np.maximum(swaps, 0)
        return np.asarray(np.minimum(caps, (due + senior) / (owed + senior + _TINY)))

    def _selling(self, held: Array, paths: Paths, months: list[_Month] | None) -> Array:
        """A shortfall is met by a sale. What is still unpaid is lost, by every bond that is due in proportion."""
        claims, line, last = self.claims, self.terms.line, self.pool.months - 1
        due, swaps = self._by_month(claims.due, paths), self._by_month(claims.swaps, paths)
        growth, outgoings, caps = 1 + self._cash_yield(paths), due + swaps, self._sale_caps(paths)
        pool = self.pool
        # Most of the model's time is spent in this loop, so it works in place, and on the cash with its sign turned.
        deficit, zero = np.full(held.shape, -self.terms.reserve), np.zeros(held.shape)
        scratch, loss = np.empty(held.shape), np.zeros(held.shape)
        loss_per_unit = self._by_month(claims.liabilities.worth, paths) / (due + _TINY)
        for month, collections in enumerate(pool.net_collections[:, paths]):
            drawing_cost = self._drawing_cost(deficit, line) if line else None
            deficit *= growth[month]
            deficit -= np.multiply(held, collections, out=scratch)
            deficit += outgoings[month]
            if drawing_cost is not None:
                deficit += drawing_cost
            if month == last:
                deficit += held * self._closing_cost(paths)
            opening, sales, unpaid = held, zero, zero
            # In most months the collections are enough in every scenario, and nothing needs a price.
            if deficit.item(deficit.argmax()) > 0:  # quicker than max() on a small array
                prices, all_units_per_cash = pool.price_in(month)
                price, units_per_cash = prices[paths], all_units_per_cash[paths]
                limit = line.limit if line and month < min(line.months, last) else 0
                sold = np.maximum(_beyond_the_line(deficit, held, price, limit), zero) * units_per_cash
                np.minimum(sold, held if caps is None else held * caps[month], out=sold)
                held, sales = held - sold, sold * price
                deficit -= sales
                unpaid = np.minimum(np.maximum(_beyond_the_line(deficit, held, price, limit), zero), due[month])
                deficit -= unpaid
                loss += unpaid * loss_per_unit[month]
            if months is not None:
                months.append(_Month(opening, sales, due[month], due[month] - unpaid, -deficit))
        return loss

    def _drawing_cost(self, deficit: Array, line: LiquidityLine) -> Array:
        """A month's interest on the line, beyond the yield on cash that a deficit already bears."""
        return np.asarray(np.clip(deficit, 0, line.limit) * (line.margin + self.terms.reinvestment_discount) / 12)

    def _closing_cost(self, paths: Paths) -> Array:
        """The swaps that go with the assets end with the last bond, even where they cost more than those fetch."""
        return np.asarray(np.maximum(-self.pool.price_in(self.pool.months - 1)[0][paths], 0))

    def _passing_through(self, held: Array, paths: Paths, months: list[_Month] | None) -> Array:
        """Nothing is sold. Late payments earn their bond's rate and share all cash; what is left at the end is lost."""
        owed, growth = self.claims.liabilities, 1 + self._cash_yield(paths)
        worth, swaps = self._by_month(owed.worth, paths), self._by_month(self.claims.swaps, paths)
        falling_due = np.stack([owed.payments, owed.floating_payments, owed.rate_weighted_payments], axis=1)
        falling_due, collections = falling_due[..., paths, None], self.pool.net_collections[:, paths]
        short_rates = self.market.rates.short[..., paths, None]
        # Paying pro rata scales every late bond alike, so three sums for each currency stand for them all.
        arrears = np.zeros((*falling_due.shape[1:3], *held.shape))
        late, late_floating, late_rate_weighted = arrears
        cash, loss = np.full(held.shape, self.terms.reserve), np.zeros(held.shape)
        held_back, spread = self._held_back(held, paths), self._arrears_spread(paths)
        for month, values in enumerate(self.market.values):
            cash = cash * growth[month] + np.minimum(cash, 0) * spread[month]
            cash = cash + held * collections[month] - swaps[month]
            late_interest = np.maximum(late_rate_weighted + late_floating * short_rates[month], 0) / 12
            arrears *= 1 + late_interest / (late + _TINY)
            arrears += falling_due[month]
            due = (late * values[:, None, None]).sum(axis=0)
            paid = np.minimum(np.maximum(cash - held_back[month], 0), due)
            cash -= paid
            unpaid_share = (due - paid) / (due + _TINY)
            arrears *= unpaid_share
            loss = (loss + worth[month]) * unpaid_share
            if months is not None:
                months.append(_Month(held, np.zeros(held.shape), due, paid, cash))
        return loss


def _beyond_the_line(deficit: Array, held: Array, price: Array, limit: float) -> Array:
    return np.asarray(deficit - np.clip(held * price, 0, limit)) if limit else deficit
