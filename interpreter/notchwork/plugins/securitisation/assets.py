"""What the pool pays and loses, month by month, in many scenarios at once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.securitisation.scenarios import Scenarios

_NEWTON_STEPS = 100
_LEAST_SURVIVAL = 1e-15  # no finite intensity delivers exactly 100%


@dataclass(frozen=True)
class Segment:
    """A contractual schedule, with balances at the start of each month, and the loans that are in default already."""

    balance: Array
    interest: Array
    floating_balance: Array
    floating_interest: Array
    defaulted: float


@dataclass(frozen=True)
class Pool:
    """`opening_loss` is a share of the performing balance. `recovery_timing` maps months after default to shares."""

    segments: Sequence[Segment]
    recovery_timing: Mapping[int, float]
    cure_rate: float
    cure_months: int
    opening_loss: float
    yield_cut: float
    currency_loss: float
    commingling_months: float
    commingling_start: int
    senior_fee: float
    senior_fee_minimum: float

    @property
    def balance(self) -> float:
        return float(sum(segment.balance[:1].sum() for segment in self.segments))

    @property
    def last_cash_month(self) -> int:
        wait = max(*self.recovery_timing, self.cure_months if self.cure_rate else 0)
        return max(len(segment.balance) for segment in self.segments) + wait


@dataclass(frozen=True)
class AssetFlows:
    """A row for each payment date, and a column for each scenario. Cash is what reaches the issuer."""

    months: Array
    opening: Array
    opening_fixed: Array
    closing: Array
    fixed_interest: Array
    floating_interest: Array
    floating_exposure: Array  # balance times years: what one unit of index adds to the interest
    principal: Array
    recoveries: Array
    defaults: Array
    write_offs: Array
    lost_principal: Array  # collected, but lost to commingling or currency
    lost_recoveries: Array
    senior_fees: Array


def default_intensity(repaid: Array, clock: Array, lifetime_rates: Array) -> Array:
    """The intensity at which each lifetime rate is delivered.

    Principal that would come back in month t defaults first with probability 1 - exp(-intensity * clock[t]), where the
    clock adds up the timing weights. The logarithm of what survives is convex, so Newton's steps never overshoot.
    """
    paying = repaid > 0
    shares, first = (repaid[paying] / repaid[paying].sum())[:, None], clock[paying][0]
    later = (clock[paying] - first)[:, None]
    wanted = np.log(np.maximum(1 - lifetime_rates, _LEAST_SURVIVAL))
    # The first step, from zero, has the same slope in every scenario.
    intensity, unsettled = -wanted / (first + (shares * later).sum()), np.arange(len(wanted))
    for _ in range(_NEWTON_STEPS):
        surviving = -later * intensity[unsettled]
        np.exp(surviving, out=surviving)
        surviving *= shares
        total = surviving.sum(axis=0)
        surviving *= later
        gap = np.log(total) - first * intensity[unsettled] - wanted[unsettled]
        intensity[unsettled] += gap / (first + surviving.sum(axis=0) / total)
        unsettled = unsettled[np.abs(gap) > 1e-9]  # the step just taken squares this error
        if not len(unsettled):
            return np.where(lifetime_rates > 0, np.maximum(intensity, 0), 0)
    raise PluginError("no monthly default rate delivers the lifetime rate under this timing")


def asset_flows(pool: Pool, scenarios: Scenarios, timing: Array, prepayment: float, dates: Array) -> AssetFlows:
    """`timing` weighs each year's default intensity, `prepayment` is yearly, and `dates` are the months of payment."""
    shape = (max(pool.last_cash_month, dates[-1]), scenarios.default_rates.shape[1])
    monthly: dict[str, Array] = defaultdict(lambda: np.zeros(shape))
    for segment, default_rates, recovery_rates in zip(
        pool.segments, scenarios.default_rates, scenarios.recovery_rates, strict=True
    ):
        defaults = np.zeros((0, shape[1]))
        for name, amounts in _performing(pool, segment, default_rates, timing, prepayment):
            monthly[name][: len(amounts)] += amounts
            defaults = amounts if name == "defaults" else defaults
        _work_out(pool, monthly, defaults, segment.defaulted, recovery_rates)
    return _by_date(pool, monthly, dates)


def _performing(
    pool: Pool, segment: Segment, rates: Array, timing: Array, prepayment: float
) -> Iterator[tuple[str, Array]]:
    """In each month loans default first; the rest pay interest and principal, and then some prepay."""
    if not segment.balance.any():
        return
    months = np.arange(len(segment.balance))
    unprepaid = (1 - pool.opening_loss) * (1 - prepayment) ** (months / 12)
    opening = segment.balance * unprepaid
    closing = np.append(opening[1:], 0)
    clock = np.cumsum(timing[np.minimum(months // 12, len(timing) - 1)])
    after = np.exp(-clock[:, None] * default_intensity(opening - closing, clock, rates))
    before = np.vstack([np.ones_like(rates), after[:-1]])
    fixed_balance = segment.balance - segment.floating_balance
    fixed_interest = segment.interest - segment.floating_interest - pool.yield_cut / 12 * fixed_balance
    floating_interest = segment.floating_interest - pool.yield_cut / 12 * segment.floating_balance
    yield "opening", before * opening[:, None]
    yield "opening_fixed", before * (fixed_balance * unprepaid)[:, None]
    yield "closing", after * closing[:, None]
    yield "defaults", (before - after) * opening[:, None]
    yield "principal", after * (opening - closing)[:, None]
    yield "fixed_interest", after * (np.maximum(fixed_interest, 0) * unprepaid)[:, None]
    yield "floating_interest", after * (floating_interest * unprepaid)[:, None]
    yield "floating_exposure", after * (segment.floating_balance * unprepaid / 12)[:, None]


def _work_out(pool: Pool, monthly: Mapping[str, Array], defaults: Array, defaulted: float, recovery: Array) -> None:
    recoveries, write_offs = monthly["recoveries"], monthly["write_offs"]
    if pool.cure_rate:
        recoveries[pool.cure_months : pool.cure_months + len(defaults)] += pool.cure_rate * defaults
    for wait, share in pool.recovery_timing.items():
        resolved = share * (1 - pool.cure_rate) * defaults
        recoveries[wait : wait + len(defaults)] += resolved * recovery
        write_offs[wait : wait + len(defaults)] += resolved * (1 - recovery)
        # Loans that are in default already wait as if they had defaulted on the cut-off date.
        recoveries[max(wait - 1, 0)] += share * defaulted * recovery
        write_offs[max(wait - 1, 0)] += share * defaulted * (1 - recovery)


def _by_date(pool: Pool, monthly: Mapping[str, Array], dates: Array) -> AssetFlows:
    starts, into_commingling = np.append(0, dates[:-1]), np.arange(len(monthly["opening"])) + 1 - pool.commingling_start
    commingled = np.where(into_commingling >= 0, np.clip(pool.commingling_months - into_commingling, 0, 1), 0)
    kept = ((1 - commingled) * (1 - pool.currency_loss))[:, None]
    lost = {"principal": np.zeros_like(kept), "recoveries": np.zeros_like(kept)}
    if (kept < 1).any():
        lost = {name: monthly[name] * (1 - kept) for name in lost}
        for name in ("fixed_interest", "floating_interest", "floating_exposure", "principal", "recoveries"):
            np.multiply(monthly[name], kept, out=monthly[name])
    is_monthly = len(dates) == dates[-1]

    def summed(amounts: Array) -> Array:
        return amounts if is_monthly else np.add.reduceat(amounts[: dates[-1]], starts)

    def taken(amounts: Array, months: Array) -> Array:
        return amounts if is_monthly else amounts[months]

    return AssetFlows(
        months=dates,
        opening=taken(monthly["opening"], starts),
        opening_fixed=taken(monthly["opening_fixed"], starts),
        closing=taken(monthly["closing"], dates - 1),
        fixed_interest=summed(monthly["fixed_interest"]),
        floating_interest=summed(monthly["floating_interest"]),
        floating_exposure=summed(monthly["floating_exposure"]),
        principal=summed(monthly["principal"]),
        recoveries=summed(monthly["recoveries"]),
        defaults=summed(monthly["defaults"]),
        write_offs=summed(monthly["write_offs"]),
        lost_principal=summed(lost["principal"]),
        lost_recoveries=summed(lost["recoveries"]),
        senior_fees=summed(np.maximum(pool.senior_fee * monthly["opening"], pool.senior_fee_minimum) / 12),
    )
