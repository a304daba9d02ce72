"""What the bonds and their swaps are owed in each month, in shares of the bonds' balance."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.cover_pool.bond_hedges import bonds_after_hedges, hedges_of, net_payments, shares_kept
from notchwork.plugins.cover_pool.bonds import Bond, repayments
from notchwork.plugins.cover_pool.markets import Market, Rates
from notchwork.plugins.cover_pool.swaps import Swap


@dataclass(frozen=True)
class Liabilities:
    """At today's exchange rates. The first four run by month, currency and rate path."""

    payments: Array
    floating_payments: Array
    rate_weighted_payments: Array  # times their bond's coupon or margin, which late payments go on earning
    swaps: Array  # the pool's net payment
    later: Array  # by month and currency: the principal that is not yet due
    worth: Array  # by month and path: the payments, each discounted at its bond's own rate. They add up to 1.
    principal: Array  # by month


def liabilities_of(
    bonds: list[Bond], swaps: list[Swap], rates: Rates, yearly_prepayment: float, unwinds: bool
) -> Liabilities:
    months, unhedged = len(rates.short), _owed_to(bonds, rates, yearly_prepayment)
    hedges = hedges_of(swaps, bonds, yearly_prepayment, months) if unwinds else []
    last_month = max(len(bond.scheduled) for bond in bonds) if unwinds else months
    net = net_payments(swaps, shares_kept(hedges, len(swaps), last_month, months), rates)
    if not hedges:
        return replace(unhedged, swaps=net)
    # The cash is the same. Only what a swap pays beyond its bond's needs ranks ahead of the bonds.
    hedged = _owed_to(bonds_after_hedges(hedges, swaps, bonds), rates, yearly_prepayment)
    return replace(hedged, swaps=net + unhedged.payments - hedged.payments)


def _owed_to(bonds: list[Bond], rates: Rates, yearly_prepayment: float) -> Liabilities:
    months, currencies, paths = rates.short.shape
    payments, floating, rate_weighted = np.zeros((3, months, currencies, paths))
    worth, later, principal = np.zeros((months, paths)), np.zeros((months, currencies)), np.zeros(months)
    for bond in bonds:
        opening, leg = bond.outstanding(yearly_prepayment), bond.leg
        term, currency, repaid = len(opening), rates.currencies.index(leg.currency), repayments(opening)
        monthly = leg.yearly(rates.short[:term, currency]) / 12
        paid = opening[:, None] * monthly + repaid[:, None]
        payments[:term, currency] += paid
        floating[:term, currency] += paid * leg.floating[:, None]
        rate_weighted[:term, currency] += paid * leg.rate[:, None]
        worth[:term] += paid / np.cumprod(1 + monthly, axis=0)
        later[: term - 1, currency] += opening[1:]
        principal[:term] += repaid
    return Liabilities(payments, floating, rate_weighted, np.zeros(payments.shape), later, worth, principal)


@dataclass(frozen=True)
class Claims:
    """The liabilities in the base currency, by month and rate path, under one direction of the currencies."""

    liabilities: Liabilities
    market: Market

    def _in_base(self, amounts: Array) -> Array:
        return np.asarray((amounts * self.market.values[..., None]).sum(axis=1))

    @cached_property
    def due(self) -> Array:
        return self._in_base(self.liabilities.payments)

    @cached_property
    def owed(self) -> Array:
        """What is due, with the principal that is not yet due."""
        return np.asarray(self.due + self._in_base(self.liabilities.later[..., None]))

    @cached_property
    def swaps(self) -> Array:
        return self._in_base(self.liabilities.swaps)
