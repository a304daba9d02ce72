"""Put a pool, its risk and a deal together from a plugin's arguments."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.securitisation.assets import AssetFlows
from notchwork.plugins.securitisation.case_flows import CaseFlows
from notchwork.plugins.securitisation.payment_dates import Periods
from notchwork.plugins.securitisation.pool import Pool, Segment
from notchwork.plugins.securitisation.position import OpeningPool
from notchwork.plugins.securitisation.rates import Index, RatePath
from notchwork.plugins.securitisation.review import checked_deal
from notchwork.plugins.securitisation.scenarios import PoolRisk, Scenarios
from notchwork.plugins.securitisation.terms import Deal
from notchwork.plugins.securitisation.waterfall import Waterfall

MOST_MONTHS = 1500


@dataclass(frozen=True)
class Case:
    """`timing` weighs each year's default intensity, and `prepayment` is yearly."""

    scenarios: Scenarios
    timing: tuple[float, ...]
    prepayment: float
    path: RatePath

    @property
    def assets_key(self) -> tuple[Scenarios, tuple[float, ...], float]:
        return self.scenarios, self.timing, self.prepayment


@dataclass(frozen=True)
class Model:
    deal: Deal
    pool: Pool
    risk: PoolRisk
    index: Index

    @cached_property
    def periods(self) -> Periods:
        """Up to the last recovery or the legal maturity, whichever comes first."""
        return self.deal.calendar.periods(self.pool.last_cash_month, self.deal.legal_maturity or MOST_MONTHS)

    def waterfalls(self, cases: Sequence[Case], itemised: bool = False) -> Callable[[frozenset[str]], Waterfall]:
        """A maker of waterfalls for these cases, given the formulas to take at their other extreme."""
        pool, periods = self.pool, self.periods
        assets = {}
        for scenarios, timing, prepayment in dict.fromkeys(case.assets_key for case in cases):
            if min(timing) <= 0:
                raise PluginError("the default timing needs a weight above zero in every year")
            flows = AssetFlows(pool, self.deal, periods, scenarios, np.array(timing), prepayment)
            assets[scenarios, timing, prepayment] = flows
        paths = [case.path for case in cases]
        # A period takes the index of its first day.
        by_case = CaseFlows(
            [assets[case.assets_key] for case in cases], paths, self.index.shifts(periods.starts, paths)
        )
        lost, defaulted = pool.balance * pool.opening_loss, pool.balance * pool.opening_defaults
        opening = OpeningPool(pool.balance, pool.defaulted, lost=lost, defaulted_since=defaulted)
        return lambda places: Waterfall(self.deal, opening, periods, by_case, self.index.level, itemised, places)


def build_model(
    *,
    notes: Columns,
    terms: Mapping[str, Any] | None,
    default_priority: Columns | None,
    default_terms: Columns | None,
    revolving_months: int | None,
    segments: Columns,
    schedule: Columns,
    path_interest: Columns | None,
    troubled_loans: Columns | None,
    recovery_timing: Columns | None,
    recovery_months: int | None,
    opening_defaults: float | None,
    default_shift: float,
    recovery_shift: float,
    reference_rate: float | None,
    rate_ramp_months: float | None,
    forward_curve: Columns | None,
    lowest_index: float | None,
    **pool_terms: Any,
) -> Model:
    deal = checked_deal(notes, terms, default_priority, default_terms, revolving_months)
    if reference_rate is None and (deal.uses_index or any(note.floating for note in deal.notes)):
        raise PluginError("floating notes and swaps need a reference rate")
    parts = []
    for at, number in enumerate(segments["number"]):
        rows, own_wait = schedule["segment"] == number, _optional(segments, "recovery_months", at)
        parts.append(
            Segment(
                balance=schedule["balance"][rows],
                interest=schedule["interest"][rows],
                floating_balance=schedule["floating_balance"][rows],
                floating_interest=schedule["floating_interest"][rows],
                path_interest=_path_interest(path_interest, number) if path_interest else {},
                defaulted=_defaults_by_age(troubled_loans, number, segments["defaulted"][at]),
                recovery_timing=_timing(recovery_timing, recovery_months) if own_wait is None else {int(own_wait): 1},
                prepayment_shift=_optional(segments, "prepayment_shift", at) or 0.0,
            )
        )
    arrears = _by_months(troubled_loans["months_in_arrears"], troubled_loans["balance"]) if troubled_loans else {}
    pool = Pool(parts, arrears, opening_defaults=opening_defaults or 0.0, **pool_terms)
    if pool.last_cash_month > MOST_MONTHS:
        raise PluginError(f"the pool pays for more than {MOST_MONTHS:,} months")
    if pool.balance <= 0 or pool.opening_loss >= 1:
        raise PluginError("no performing balance is left to project")
    if deal.original_pool_balance and exact.less(deal.original_pool_balance, pool.balance):
        raise PluginError(f"original_pool_balance is below today's performing balance, {pool.balance:,.0f}")
    risk = PoolRisk.of_rows(segments, default_shift, recovery_shift)
    return Model(deal, pool, risk, Index.of(reference_rate, rate_ramp_months, forward_curve, lowest_index))


def _optional(rows: Columns, field: str, at: int) -> float | None:
    return None if rows[field] is None or np.isnan(rows[field][at]) else float(rows[field][at])


def _by_months(months: Array, amounts: Array) -> dict[int, float]:
    """Rows whose months are n/a are left out."""
    known = ~np.isnan(months)
    sums = np.bincount(months[known].astype(int), amounts[known])
    return {month: amount for month, amount in enumerate(sums.tolist()) if amount}


def _defaults_by_age(loans: Columns | None, segment: float, defaulted: float) -> dict[int, float]:
    if not loans:
        return {0: float(defaulted)} if defaulted else {}
    rows = loans["segment"] == segment
    return _by_months(loans["months_in_default"][rows], loans["balance"][rows])


def _path_interest(rows: Columns, segment: float) -> dict[RatePath, Array]:
    mine = rows["segment"] == segment
    moves, shares, interest = (rows[field][mine] for field in ("move", "basis_share", "interest"))
    paths = {RatePath(*path) for path in zip(moves.tolist(), shares.tolist(), strict=True)}
    return {path: interest[(moves == path.move) & (shares == path.basis_share)] for path in paths}


def _timing(rows: Columns | None, months: int | None) -> dict[int, float]:
    if rows is None:
        if months is None:
            raise PluginError("recoveries need a timing, or a number of months")
        return {months: 1.0}
    if exact.unequal(rows["share"].sum(), 1):
        raise PluginError(f"the shares of the recovery timing add up to {rows['share'].sum():.4%}, not 100%")
    return _by_months(rows["month"], rows["share"])
