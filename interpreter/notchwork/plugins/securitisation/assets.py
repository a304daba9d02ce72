"""What the pool pays and loses on each payment date, in many scenarios at once."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.intensity import default_intensity
from notchwork.plugins.securitisation.payment_dates import Periods
from notchwork.plugins.securitisation.pool import Pool, Segment
from notchwork.plugins.securitisation.position import total
from notchwork.plugins.securitisation.rates import RatePath
from notchwork.plugins.securitisation.scenarios import Scenarios
from notchwork.plugins.securitisation.terms import Deal

_FASTEST_PREPAYMENT = 0.99  # a year


class _Outcome(NamedTuple):
    """How a `share` of the loans that stop paying ends, `wait` months later.

    They are in arrears for the first `in_arrears` of those months. Then the deal counts them as defaulted, if it does.
    """

    share: float
    wait: int
    in_arrears: int
    is_cure: bool
    is_default: bool


class _SegmentRun:
    """One segment month by month. In each month loans default first; the rest pay, and then some prepay."""

    def __init__(
        self, pool: Pool, segment: Segment, default_rates: Array, recovery: Array, timing: Array, prepayment: float
    ) -> None:
        self.segment, self.recovery = segment, recovery
        months = np.arange(len(segment.balance))
        prepayment = min(max(prepayment + segment.prepayment_shift, 0), _FASTEST_PREPAYMENT)
        self.unprepaid = (1 - pool.opening_loss) * (1 - prepayment) ** (months / 12)
        self.opening = segment.balance * self.unprepaid
        self.closing = np.append(self.opening, 0)[1:]
        # The share that has not defaulted after each month, from none.
        self.surviving = np.ones((len(months) + 1, len(default_rates)))
        self.paying = self.surviving[1:]
        if segment.balance.any():
            clock = np.cumsum(timing[np.minimum(months // 12, len(timing) - 1)])
            intensity = default_intensity(self.opening - self.closing, clock, default_rates)
            np.exp(np.multiply.outer(-clock, intensity, out=self.paying), out=self.paying)
        self.stopping = self.surviving[:-1] - self.paying

    def balance_after(self, months: Array, schedule: Array) -> Array:
        reached = np.minimum(months, len(schedule))
        balances: Array = self.surviving[reached]
        balances *= np.append(schedule, 0)[reached, None]
        return balances

    @cached_property
    def stopped(self) -> Array:
        """The balance that has stopped paying after each month, from none."""
        amounts = np.zeros_like(self.surviving)
        np.cumsum(self.stopping * self.opening[:, None], axis=0, out=amounts[1:])
        return amounts


class AssetFlows:
    """Each flow has a row for each payment date and a column for each scenario, and is worked out only if it is read.

    Cash is what reaches the issuer. `timing` weighs each year's default intensity, and `prepayment` is yearly.
    """

    def __init__(
        self, pool: Pool, deal: Deal, periods: Periods, scenarios: Scenarios, timing: Array, prepayment: float
    ) -> None:
        self.pool, self.deal, self.periods = pool, deal, periods
        self.shape = (len(periods.months), scenarios.default_rates.shape[1])
        self.runs = [
            _SegmentRun(pool, *parts, timing, prepayment)
            for parts in zip(pool.segments, scenarios.default_rates, scenarios.recovery_rates, strict=True)
        ]
        into_commingling = np.arange(max(pool.last_cash_month, periods.months[-1])) + 1 - pool.commingling_start
        commingled = np.where(into_commingling >= 0, np.clip(pool.commingling_months - into_commingling, 0, 1), 0)
        self.kept = (1 - commingled) * (1 - pool.currency_loss)
        self.loses_cash = bool((self.kept < 1).any())

    def _by_date(self, shares: Array, amounts: Array, wait: int = 0, kept: Array | None = None) -> Array:
        """Add up `amounts` times each scenario's `shares` of them, by the date that falls `wait` months later."""
        months = len(amounts)
        if not (months and amounts.any()):
            return np.zeros(self.shape)
        weights = amounts if kept is None else amounts * kept[wait : wait + months]
        bounds = np.clip(np.append(0, self.periods.months) - wait, 0, months)
        # A sparse product makes one pass, in an order that no thread count changes.
        return np.asarray(csr_array((weights, np.arange(months), bounds), shape=(self.shape[0], months)) @ shares)

    def _collected(self, schedule: Callable[[Segment], Array]) -> Array:
        return total(
            self._by_date(run.paying, schedule(run.segment) * run.unprepaid, 0, self.kept) for run in self.runs
        )

    def _outcomes(self, segment: Segment) -> Iterator[_Outcome]:
        # A loan that stops paying in a month ends that month one month in arrears.
        until_default, pool = self.deal.default_after_months - 1, self.pool
        if pool.cure_rate:
            wait = pool.cure_months
            yield _Outcome(pool.cure_rate, wait, min(wait, until_default), True, wait >= until_default)
        for wait, share in segment.recovery_timing.items():
            yield _Outcome(share * (1 - pool.cure_rate), wait, min(wait, until_default), False, True)

    @cached_property
    def opening(self) -> Array:
        return total(run.balance_after(self.periods.starts, run.opening) for run in self.runs)

    @cached_property
    def opening_fixed(self) -> Array:
        return total(
            run.balance_after(self.periods.starts, (run.segment.balance - run.segment.floating_balance) * run.unprepaid)
            for run in self.runs
        )

    @cached_property
    def closing(self) -> Array:
        return total(run.balance_after(self.periods.months, run.opening) for run in self.runs)

    @cached_property
    def fixed_interest(self) -> Array:
        def interest(segment: Segment) -> Array:
            cut = self.pool.yield_cut / 12 * (segment.balance - segment.floating_balance)
            return np.asarray(np.maximum(segment.interest - segment.floating_interest - cut, 0))

        return self._collected(interest)

    @cached_property
    def floating_interest(self) -> Array:
        """At today's index."""
        return self._collected(lambda part: part.floating_interest - self.pool.yield_cut / 12 * part.floating_balance)

    @cached_property
    def floating_exposure(self) -> Array:
        """Balance times years: what one unit of index adds to the interest."""
        return self._collected(lambda segment: segment.floating_balance / 12)

    def floating_interest_on(self, path: RatePath) -> Array:
        def interest(segment: Segment) -> Array:
            if not len(segment.balance):
                return segment.balance
            return np.asarray(segment.path_interest[path] - self.pool.yield_cut / 12 * segment.floating_balance)

        return self._collected(interest)

    def _principal(self, kept: Array) -> Iterator[Array]:
        for run in self.runs:
            yield self._by_date(run.paying, run.opening - run.closing, 0, kept)
            for outcome in self._outcomes(run.segment):
                if not outcome.is_default:
                    yield self._by_date(run.stopping, outcome.share * run.opening, outcome.wait, kept)

    @cached_property
    def principal(self) -> Array:
        """With the loans that cure before the deal counts them as defaulted."""
        return total(self._principal(self.kept))

    def _resolved(self, run: _SegmentRun, kept: Array | None = None) -> Array:
        """The defaulted balance whose work-out ends on each date."""
        resolved = total(
            self._by_date(run.stopping, outcome.share * run.opening, outcome.wait, kept)
            for outcome in self._outcomes(run.segment)
            if not outcome.is_cure
        )
        for month, amount in _work_out_months(run.segment.defaulted, run.segment.recovery_timing):
            period = int(np.searchsorted(self.periods.months, month))
            if period < len(resolved):
                resolved[period] += amount * (1 if kept is None else kept[month - 1])
        return resolved

    def _recoveries(self, kept: Array) -> Iterator[Array]:
        for run in self.runs:
            yield self._resolved(run, kept) * run.recovery
            for outcome in self._outcomes(run.segment):
                if outcome.is_cure and outcome.is_default:
                    yield self._by_date(run.stopping, outcome.share * run.opening, outcome.wait, kept)

    @cached_property
    def recoveries(self) -> Array:
        return total(self._recoveries(self.kept))

    @cached_property
    def write_offs(self) -> Array:
        return total(self._resolved(run) * (1 - run.recovery) for run in self.runs)

    @cached_property
    def defaults(self) -> Array:
        """As the deal counts them."""
        if self.deal.default_after_months == 1:
            return total(self._by_date(run.stopping, run.opening) for run in self.runs)
        return total(
            self._by_date(run.stopping, outcome.share * run.opening, outcome.in_arrears)
            for run in self.runs
            for outcome in self._outcomes(run.segment)
            if outcome.is_default
        )

    @cached_property
    def debits(self) -> Array:
        """What the ledgers record, with the principal that is collected but lost to commingling or currency."""
        records_defaults = self.deal.ledger_records == "defaults"
        debits = [self.defaults if records_defaults else self.write_offs]
        if self.loses_cash:
            debits += self._principal(1 - self.kept)
            debits += [] if records_defaults else self._recoveries(1 - self.kept)
        return total(debits)

    def _in_arrears(self, least_months: int) -> Array:
        months, amounts = self.periods.months, np.zeros(self.shape)
        for run in self.runs:
            for outcome in self._outcomes(run.segment):
                if outcome.in_arrears >= least_months:
                    newest = np.clip(months - least_months + 1, 0, len(run.opening))
                    oldest = np.clip(months - outcome.in_arrears, 0, len(run.opening))
                    amounts += outcome.share * (run.stopped[newest] - run.stopped[oldest])
        return amounts

    @cached_property
    def not_yet_defaulted(self) -> Array:
        """Loans that have stopped paying, and that the deal still counts in its pool."""
        return self._in_arrears(1)

    @cached_property
    def arrears(self) -> Array:
        """What the deal's arrears tests count. The tape's own arrears count until they would become defaults."""
        deal, amounts = self.deal, self._in_arrears(self.deal.arrears_from_months)
        for age, balance in self.pool.arrears.items():
            if age >= deal.arrears_from_months:
                last_month = max(deal.default_after_months - age - 1, self.periods.months[0])
                amounts[self.periods.months <= last_month] += balance
        return amounts

    @cached_property
    def senior_fees(self) -> Array:
        fee, least, months = self.pool.senior_fee, self.pool.senior_fee_minimum, np.arange(self.periods.months[-1])
        if not least:
            return total(self._by_date(run.surviving[:-1], fee / 12 * run.opening) for run in self.runs)
        # Once even a pool with no defaults pays the least fee, every scenario does.
        most = total(np.append(fee * run.opening, np.zeros(len(months)))[months] for run in self.runs)
        varying = months[most > least]
        yearly = total(run.balance_after(varying, fee * run.opening) for run in self.runs)
        above_least = np.maximum(np.subtract(yearly, least, out=yearly), np.zeros(self.shape[1]), out=yearly)
        return self._by_date(above_least, np.full(len(varying), 1 / 12)) + least * self.periods.lengths[:, None]


def _work_out_months(defaulted: Mapping[int, float], timing: Mapping[int, float]) -> Iterator[tuple[int, float]]:
    """When the loans that are in default already are resolved: over what is left of the timing, or else at once."""
    for age, balance in defaulted.items():
        to_come = {wait: share for wait, share in timing.items() if wait > age or not age} or {age: 1.0}
        for wait, share in to_come.items():
            yield max(wait - age, 1), balance * share / sum(to_come.values())
