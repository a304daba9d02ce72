"""Put a pool, its risk and a deal together from a plugin's arguments."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil
from typing import Any

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.securitisation.assets import Pool, Segment, asset_flows
from notchwork.plugins.securitisation.review import checked_deal
from notchwork.plugins.securitisation.scenarios import PoolRisk, Scenarios
from notchwork.plugins.securitisation.terms import Deal
from notchwork.plugins.securitisation.waterfall import Waterfall

MOST_MONTHS = 1500


@dataclass(frozen=True)
class Model:
    deal: Deal
    pool: Pool
    risk: PoolRisk
    reference_rate: float
    rate_ramp_months: float

    @property
    def dates(self) -> Array:
        """The months of payment, up to the last recovery or the legal maturity, whichever comes first."""
        gap = self.deal.months_between_dates
        last = min(ceil(self.pool.last_cash_month / gap) * gap, self.deal.legal_maturity or MOST_MONTHS)
        return np.append(np.arange(gap, last, gap), last)

    def waterfall(self, scenarios: Scenarios, timing: Array, prepayment: float, rate_moves: Array) -> Waterfall:
        """Each rate path moves the index in a straight line, then holds. A period takes the rate of its first day."""
        if not (timing > 0).all():
            raise PluginError("the default timing needs a weight above zero in every year")
        dates = self.dates
        progress = np.minimum(np.append(0, dates[:-1]) / self.rate_ramp_months, 1)
        flows = asset_flows(self.pool, scenarios, timing, prepayment, dates)
        shifts = progress[:, None, None] * rate_moves[None, :, None]
        return Waterfall(self.deal, self.pool, flows, self.reference_rate, shifts)


def build_model(
    *,
    notes: Columns,
    terms: Mapping[str, Any] | None,
    segments: Columns,
    schedule: Columns,
    recovery_timing: Columns | None,
    recovery_months: int | None,
    default_shift: float,
    recovery_shift: float,
    reference_rate: float | None,
    rate_ramp_months: float | None,
    **pool_terms: Any,
) -> Model:
    deal = checked_deal(notes, terms)
    if reference_rate is None and (deal.swap or any(note.floating for note in deal.notes)):
        raise PluginError("floating notes and swaps need a reference rate")
    parts = [
        Segment(
            balance=schedule["balance"][rows],
            interest=schedule["interest"][rows],
            floating_balance=schedule["floating_balance"][rows],
            floating_interest=schedule["floating_interest"][rows],
            defaulted=defaulted,
        )
        for rows, defaulted in zip(
            schedule["segment"] == segments["number"][:, None], segments["defaulted"], strict=True
        )
    ]
    pool = Pool(parts, _recovery_timing(recovery_timing, recovery_months), **pool_terms)
    if pool.last_cash_month > MOST_MONTHS:
        raise PluginError(f"the pool pays for more than {MOST_MONTHS:,} months")
    if pool.balance <= 0 or pool.opening_loss >= 1:
        raise PluginError("no performing balance is left to project")
    if deal.original_pool_balance and exact.less(deal.original_pool_balance, pool.balance):
        raise PluginError(f"original_pool_balance is below today's performing balance, {pool.balance:,.0f}")
    risk = PoolRisk.of_rows(segments, default_shift, recovery_shift)
    return Model(deal, pool, risk, reference_rate or 0.0, rate_ramp_months or 1)


def _recovery_timing(rows: Columns | None, months: int | None) -> dict[int, float]:
    if rows is None:
        if months is None:
            raise PluginError("recoveries need a timing, or a number of months")
        return {months: 1.0}
    if exact.unequal(rows["share"].sum(), 1):
        raise PluginError(f"the shares of the recovery timing add up to {rows['share'].sum():.4%}, not 100%")
    shares = np.bincount(rows["month"].astype(int), rows["share"])
    return {month: share for month, share in enumerate(shares.tolist()) if share}
