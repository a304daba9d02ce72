"""The monthly cash flows of one unit of the pool, before any sale."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns


@dataclass(frozen=True)
class Segments:
    """Monthly arrays run by month, then segment, in shares of the pool. The others have a value for each segment."""

    balance: float
    opening: Array
    amortisation: Array  # the share of the opening balance that falls due
    fixed_yield: Array  # monthly fixed interest and margins, for each unit of the opening balance
    floating_share: Array
    pool: Array
    currency: Array
    fee: Array
    lag: Array
    reinstated: Array
    recovery: Array
    premium: Array

    @classmethod
    def of(
        cls, segments: Columns, schedule: Columns, loans: Columns, margin_cut: float, least_months: int
    ) -> "Segments":
        count, lag = len(segments["pool"]), segments["recovery_months"].astype(int)
        months = max(int(schedule["month"].max() + lag.max()), least_months)

        def laid_out(field: str) -> Array:
            values = np.zeros((months, count))
            values[schedule["month"].astype(int) - 1, schedule["segment"].astype(int) - 1] = schedule[field]
            return values

        def weighted(field: str) -> Array:
            counted = loans["balance"] > 0
            segment, balance = loans["segment"][counted].astype(int) - 1, loans["balance"][counted]
            return np.asarray(np.bincount(segment, balance * loans[field][counted]) / np.bincount(segment, balance))

        principal = laid_out("principal")
        opening = np.cumsum(principal[::-1], axis=0)[::-1]
        divisor = np.where(opening > 0, opening, 1)
        floating_share = laid_out("floating_balance") / divisor
        return cls(
            balance=float(opening[0].sum()),
            opening=opening / opening[0].sum(),
            # What recovers after the schedule has ended is due at once.
            amortisation=np.where(opening > 0, principal / divisor, 1),
            fixed_yield=laid_out("interest") / divisor - floating_share * margin_cut / 12,
            floating_share=floating_share,
            pool=segments["pool"],
            currency=segments["currency"],
            fee=segments["fee"],
            lag=lag,
            reinstated=segments["reinstated"],
            recovery=weighted("recovery"),
            premium=weighted("premium"),
        )

    def for_recovered(self, terms: Array) -> Array:
        """A reinstated asset resumes its schedule where the moratorium stopped it. Others rejoin the running one."""
        month = np.arange(len(terms))[:, None] - np.where(self.reinstated, self.lag, 0)
        return np.take_along_axis(terms, np.maximum(month, 0), axis=0)


@dataclass(frozen=True)
class AssetFlows:
    """By month, segment and default rate, in each segment's currency. `collections` lacks only the short rate."""

    collections: Array
    floating_balance: Array
    fees: Array
    defaults: Array


def project_assets(segments: Segments, planned_defaults: Array, yearly_prepayment: float) -> AssetFlows:
    """Six of the seven monthly steps. The seventh, a sale, scales all that follows, and is the waterfall's."""
    prepayment = 1 - (1 - yearly_prepayment) ** (1 / 12)
    months, count, rates = planned_defaults.shape
    # Recovered assets are kept apart, because they do not default again and may run on a later schedule.
    balances = np.zeros((2, count, rates))
    performing, recovered = balances
    performing += segments.opening[0, :, None]
    amortisation, fixed_yield, floating_share = (
        np.stack([terms, segments.for_recovered(terms)], axis=1)[..., None]
        for terms in (segments.amortisation, segments.fixed_yield, segments.floating_share)
    )
    flows = AssetFlows(*np.zeros((4, months, count, rates)))
    recoveries, each = np.zeros((months + segments.lag.max(), count, rates)), np.arange(count)
    for month in range(months):
        # 1 and 2: recoveries and reinstatements
        recovered += recoveries[month]
        # 3: new defaults
        flows.defaults[month] = defaults = np.minimum(planned_defaults[month], performing)
        performing -= defaults
        recoveries[month + segments.lag, each] = defaults * segments.recovery[:, None]
        # 4: interest, and the fee, on what performs
        interest = balances * fixed_yield[month]
        flows.floating_balance[month] = (balances * floating_share[month]).sum(axis=0)
        flows.fees[month] = (performing + recovered) * segments.fee[:, None] / 12
        # 5: prepayments
        prepaid = balances * prepayment
        balances -= prepaid
        # 6: amortisation
        repaid = balances * amortisation[month]
        balances -= repaid
        flows.collections[month] = (interest + prepaid + repaid).sum(axis=0)
    return flows
