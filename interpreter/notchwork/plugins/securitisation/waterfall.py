"""Run a deal's priorities of payments, date by date, in every scenario of several cases at once."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.case_flows import CaseFlows
from notchwork.plugins.securitisation.formulas import ALWAYS, NEVER, Formulas
from notchwork.plugins.securitisation.hedges import Hedges
from notchwork.plugins.securitisation.measures import ARREARS_MEASURES
from notchwork.plugins.securitisation.payment_dates import Periods
from notchwork.plugins.securitisation.payments import Payer, Payment
from notchwork.plugins.securitisation.position import (
    NOTHING,
    OpeningPool,
    Position,
    at_least_zero,
    exceeds_anywhere,
    total,
)
from notchwork.plugins.securitisation.rates import note_rates
from notchwork.plugins.securitisation.terms import ENFORCEMENT, FACILITY, Deal, Facility, PriorityItem


@dataclass
class PaymentDate:
    """What came in on one date, and, if it is itemised, what each step paid."""

    period: int
    month: int
    cash_in: dict[str, Array] = field(default_factory=dict)
    payments: list[Payment] = field(default_factory=list)


class Waterfall:
    """Only an `itemised` one lists its steps, and tracks the measures that none of the deal's formulas reads."""

    def __init__(
        self,
        deal: Deal,
        pool: OpeningPool,
        periods: Periods,
        flows: CaseFlows,
        index_level: float,
        itemised: bool = False,
        at_other_extreme: frozenset[str] = frozenset(),
    ) -> None:
        self.deal, self.periods, self.flows, self.itemised = deal, periods, flows, itemised
        self.position = Position(deal, pool, flows.shape)
        self.formulas, self.payer = Formulas(self.position, at_other_extreme), Payer(self.position)
        self.index = index_level + flows.shifts
        # By date, note and case: the period's promised interest per unit owed, and any subordinated step-up.
        rates = np.array([note_rates(note, self.index[:, :, 0], periods) for note in deal.notes])
        self.rates, self.step_up_rates = rates.transpose(1, 2, 0, 3)[..., None]
        self.hedges = Hedges(self.position, flows, periods, self.index, self.rates)
        self.uncalled: Array | None = None
        self._years, self._lengths = periods.accrual(deal.day_count).tolist(), periods.lengths.tolist()
        self._expenses = deal.expenses
        self._accrued = self.position.filled()
        read = {name for formula in deal.formulas for name in formula.expression.names}
        self._tracks_defaults = itemised or bool(read & {"cumulative_defaults", "default_amount"})
        self._tracks_losses = itemised or bool(read & {"cumulative_losses", "loss_amount"})
        self._tracks_arrears = itemised or bool(read & ARREARS_MEASURES)

    def dates(self) -> Iterator[PaymentDate]:
        """Each date in turn, with `position` as it stands after that date's payments."""
        deal = self.deal
        for period, month in enumerate(self.periods.months.tolist()):
            date = PaymentDate(period, month)
            self.position.month = month
            self.payer.itemised = date.payments if self.itemised else None
            self._collect(date)
            # Conditions and targets see the notes, ledgers and accounts as the last date left them.
            applies = self.formulas.test_conditions()
            self._set_targets(date)
            self._accrue_interest(period)
            self._accrue_costs(date)
            self._fill_funds(date)
            for priority, steps in deal.priorities.items():
                if self.formulas.enforced is not (NEVER if priority == ENFORCEMENT else ALWAYS):
                    self._pay(priority, steps, applies)
            if deal.facility:
                self._record_drawings(date)
            if deal.has_call:
                self._call(date)
            yield date

    def _live(self, amount: Array) -> Array:
        return amount if self.uncalled is None else amount * self.uncalled

    def _flow(self, name: str, period: int) -> Array:
        return self._live(self.flows.on(period, name))

    def _collect(self, date: PaymentDate) -> None:
        at, position = date.period, self.position
        date.cash_in["interest"] = self._live(self.flows.interest(at))
        date.cash_in["principal"] = self._flow("principal", at)
        date.cash_in["recoveries"] = self._flow("recoveries", at)
        position.pool = position.performing = self._flow("closing", at)
        if self.deal.default_after_months > 1:
            position.pool = position.performing + self._flow("not_yet_defaulted", at)
        if self._tracks_arrears:
            position.arrears = self._flow("arrears", at)
        if self._tracks_defaults:
            position.defaults = position.defaults + self._flow("defaults", at)
        if self._tracks_losses:
            position.losses = position.losses + self._flow("write_offs", at)

    def _set_targets(self, date: PaymentDate) -> None:
        """Nothing is kept back on the last date, and nothing is lent that could never be repaid."""
        deal, formulas = self.deal, self.formulas
        is_last = date.period == len(self._years) - 1
        if deal.facility:
            self._open_facility(
                deal.facility, date.period, NOTHING if is_last else formulas.target(deal.facility.limit)
            )
        self.position.targets |= {
            name: NOTHING if is_last else formulas.target(account.target) for name, account in deal.accounts.items()
        }

    def _open_facility(self, facility: Facility, period: int, limit: Array) -> None:
        drawn = self.position.costs[FACILITY, "drawn"]
        undrawn = at_least_zero(limit - drawn, out=self.payer.funds[FACILITY])
        if self.formulas.enforced is not NEVER:
            undrawn *= ~self.formulas.enforced
        rate = np.maximum(self.index[period] + facility.margin, 0)
        charges = (drawn * rate + undrawn * facility.commitment_fee) * self._years[period]
        self.position.costs[FACILITY, "charges"] += charges

    def _record_drawings(self, date: PaymentDate) -> None:
        """A drawing is owed from the next date, so the step that repays the facility never returns it at once."""
        date.cash_in["facility_drawn"] = self.payer.facility_drawings
        self.position.costs[FACILITY, "drawn"] += self.payer.facility_drawings
        self.payer.facility_drawings = self.position.filled()

    def _accrue_interest(self, period: int) -> None:
        position = self.position
        position.drop_settled_notes()
        for at in position.outstanding:
            note, balance, owed = self.deal.notes[at], position.balances[at], position.interest[at]
            bearing = np.add(balance, owed, out=self._accrued) if note.interest_on_deferred else balance
            # One rate for every case is quicker to multiply by.
            rate = self.rates[period, at] if note.floating else self.rates[period, at, 0, 0]
            owed += np.multiply(bearing, rate, out=self._accrued)
            if note.subordinated_step_up:
                position.step_ups[at] += balance * self.step_up_rates[period, at]

    def _accrue_costs(self, date: PaymentDate) -> None:
        deal, costs, at = self.deal, self.position.costs, date.period
        fees = self._flow("senior_fees", at)
        costs["senior_fees", ""] += fees
        for name, step in self._expenses.items():
            yearly = step.yearly_amount + step.yearly_rate * self.flows.on(at, "opening")
            costs["expense", name] += self._live(yearly * self._lengths[at])
        if deal.swap:
            # What the issuer still owes is set against what it would receive.
            spread = date.cash_in["interest"] - fees if deal.swap.kind == "total_return" else NOTHING
            owed = costs["swap", ""] + self._live(self.hedges.swap_payment(deal.swap, at, spread))
            date.cash_in["swap_received"] = at_least_zero(owed, out=costs["swap", ""]) - owed
        if deal.rate_cap:
            date.cash_in["cap_received"] = self._live(self.hedges.cap_receipt(deal.rate_cap, at))

    def _fill_funds(self, date: PaymentDate) -> None:
        deal, position, funds, cash_in = self.deal, self.position, self.payer.funds, date.cash_in
        revenue, principal = funds["revenue"], funds["principal"]
        revenue[:], principal[:] = cash_in["interest"], cash_in["principal"]
        for name in ("swap_received", "cap_received"):
            if name in cash_in:
                revenue += cash_in[name]
        funds["revenue" if deal.ledger_records == "defaults" else "principal"] += cash_in["recoveries"]
        for name, account in deal.accounts.items():
            held = position.accounts[name]
            if account.floating or account.interest_rate:
                rate = account.interest_rate + (self.index[date.period] if account.floating else 0)
                earned = held * (rate * self._years[date.period])
                cash_in["account_interest"] = cash_in.get("account_interest", NOTHING) + earned
                # The bank takes negative interest out of the account.
                revenue += at_least_zero(earned)
                held += np.minimum(earned, 0)
            if exceeds_anywhere(held, position.targets[name]):
                kept = np.minimum(held, position.targets[name])
                funds[account.releases_to] += held - kept
                held[:] = kept
        if deal.is_combined:
            np.add(revenue, principal, out=funds["combined"])
        else:
            position.deficiency += self._flow("debits", date.period)
        if self.formulas.enforced is not NEVER:
            self._enforce(self.formulas.enforced)

    def _enforce(self, enforced: Array) -> None:
        """All cash, the accounts too, goes to the one priority for after enforcement."""
        funds = self.payer.funds
        held = [funds[name] for name in self.deal.priorities if name != ENFORCEMENT]
        held += self.position.accounts.values()
        np.multiply(total(held), enforced, out=funds[ENFORCEMENT])
        for cash in held:
            cash *= ~enforced

    def _pay(self, priority: str, steps: tuple[PriorityItem, ...], applies: dict[str, Array]) -> None:
        ends_with_seller = steps[-1].pay == "seller" and not steps[-1].when
        if self.itemised and not ends_with_seller:
            steps = (*steps, PriorityItem(f"{priority} remainder", "seller"))
        elif ends_with_seller and not self.itemised:
            steps = steps[:-1]
        self.payer.pay_in_turn(priority, steps, applies)

    def _call(self, date: PaymentDate) -> None:
        """The seller buys the performing loans at par, but only where that repays the notes and the senior costs."""
        deal, position = self.deal, self.position
        is_due = deal.exercised_call_month is not None and date.month >= deal.exercised_call_month
        is_small = position.pool <= deal.clean_up_call * position.original_pool
        allowed = (position.performing > 0) & (is_small | is_due)
        if not allowed.any():
            return
        place, everyone = "call" if is_due else "clean-up call", tuple(range(len(deal.notes)))
        costs = ["senior_fees", *([FACILITY] if deal.facility else []), *(["swap"] if deal.swap else [])]
        steps = [PriorityItem(place, pay) for pay in costs]
        steps += [PriorityItem(place, pay, everyone) for pay in ("interest", "principal")]
        steps += [PriorityItem(place, "step_up", tuple(position.step_ups))] if position.step_ups else []
        surplus = position.performing + total(position.accounts.values()) - total(map(self.payer.claim, steps))
        called = allowed & (surplus >= 0)
        if not called.any():
            return
        for step in steps:
            self.payer.pay_in_full(step, called)
        date.payments.append(Payment(PriorityItem(place, "seller"), surplus * called, surplus * called, NOTHING))
        date.cash_in["call_proceeds"] = position.performing * called
        self.uncalled = self._live(1.0 - called)
        position.pool, position.arrears = self._live(position.pool), self._live(position.arrears)
        for amounts in (position.deficiency, *position.accounts.values()):
            amounts *= self.uncalled
