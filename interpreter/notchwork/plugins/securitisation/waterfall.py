"""Run a deal's priorities of payments, date by date, in every scenario and on every rate path at once."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from notchwork.language.conditions import Expression
from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.securitisation.assets import AssetFlows, Pool
from notchwork.plugins.securitisation.position import NOTHING, Position, at_least_zero, total
from notchwork.plugins.securitisation.terms import Deal, PriorityItem, Swap

_TINY = 1e-300  # keeps the share paid of a claim of nothing from being 0 / 0


@dataclass(frozen=True)
class Payment:
    step: PriorityItem
    due: Array
    paid: Array
    drawn: Array


@dataclass
class PaymentDate:
    """What happened on one date. `rates` is each note's promised interest for the period, per unit owed."""

    period: int
    month: int
    years: float
    index: Array
    interest: Array = field(default_factory=lambda: NOTHING)
    principal: Array = field(default_factory=lambda: NOTHING)
    recoveries: Array = field(default_factory=lambda: NOTHING)
    swap_receipt: Array = field(default_factory=lambda: NOTHING)
    call_proceeds: Array = field(default_factory=lambda: NOTHING)
    rates: list[Array] = field(default_factory=list)
    interest_due: list[Array] = field(default_factory=list)
    opening_balances: list[Array] = field(default_factory=list)
    payments: list[Payment] = field(default_factory=list)


class Waterfall:
    """`shifts` has the index's move from `reference_rate` for each date, with a row for each rate path."""

    def __init__(self, deal: Deal, pool: Pool, flows: AssetFlows, reference_rate: float, shifts: Array) -> None:
        self.deal, self.flows, self.reference_rate, self.shifts = deal, flows, reference_rate, shifts
        self.position = Position(deal, pool.balance, pool.balance * pool.opening_loss)
        self.measures = self.position.measures()
        self.breached = dict.fromkeys(deal.triggers, NOTHING > 0)
        self.conditional = [step for step in deal.steps if step.when]
        # An expense that stands in two steps, as before and after a trigger, still accrues once.
        self.expenses = {s.name: s for s in deal.steps if s.pay == "expense" and (s.yearly_amount or s.yearly_rate)}
        self.uncalled: Array | None = None
        self.funds: dict[str, Array] = {}
        self.targets: dict[str, Array] = {}

    def dates(self, itemised: bool = False) -> Iterator[PaymentDate]:
        """Each date in turn, with `position` as it stands after that date's payments.

        Only `itemised` dates list their steps. Keeping those arrays would push a large run out of the cache.
        """
        position = self.position
        for period, month in enumerate(self.flows.months.tolist()):
            date = PaymentDate(period, month, (month - position.month) / 12, self.reference_rate + self.shifts[period])
            position.month = month
            self._collect(date)
            # Conditions see the ledgers and accounts as the last date left them.
            applies = self._test_conditions()
            self._accrue(date)
            self._fill_funds(date)
            items = date.payments if itemised else None
            for priority, steps in self.deal.priorities.items():
                for step in steps:
                    self._pay(priority, step, applies.get(step.place), items)
                if itemised and (steps[-1].pay != "seller" or steps[-1].when):
                    self._pay(priority, PriorityItem(f"{priority} remainder", "seller"), None, items)
            if self.deal.clean_up_call:
                self._call(date)
            yield date

    def _live(self, amount: Array) -> Array:
        return amount if self.uncalled is None else amount * self.uncalled

    def _collect(self, date: PaymentDate) -> None:
        flows, at, position = self.flows, date.period, self.position
        floating = at_least_zero(flows.floating_interest[at] + self.shifts[at] * flows.floating_exposure[at])
        date.interest = self._live(flows.fixed_interest[at] + floating)
        date.principal, date.recoveries = self._live(flows.principal[at]), self._live(flows.recoveries[at])
        position.pool = self._live(flows.closing[at])
        position.defaults = position.defaults + self._live(flows.defaults[at])
        position.losses = position.losses + self._live(flows.write_offs[at])

    def _holds(self, place: str, condition: Expression) -> Array:
        values = {
            name: self.breached[name] if name in self.breached else self.measures[name]() for name in condition.names
        }
        try:
            result = condition(values)
        except PluginError as error:
            raise PluginError(f"{place}: {error}; test the divisor first, as in pool_balance > 0 and ...") from None
        holds = result == 1
        if not (holds | (result == 0)).all():
            raise PluginError(f"{place}: {condition.text!r} is a number, and a comparison is needed")
        return np.asarray(holds)

    def _test_conditions(self) -> dict[str, Array]:
        for name, trigger in self.deal.triggers.items():
            if trigger.curable:
                self.breached[name] = self._holds(f"trigger {name}", trigger.when)
            elif not self.breached[name].all():
                self.breached[name] = self.breached[name] | self._holds(f"trigger {name}", trigger.when)
                if self.breached[name].all():
                    self.breached[name] = NOTHING == 0  # one value for every scenario is quicker to test
        return {step.place: self._holds(step.place, step.when) for step in self.conditional if step.when}

    def _accrue(self, date: PaymentDate) -> None:
        position, costs = self.position, self.position.costs
        months_passed = date.month - round(date.years * 12)
        date.rates = [note.rate(date.index, months_passed) * date.years for note in self.deal.notes]
        date.opening_balances = list(position.balances)
        # Deferred interest bears interest at the note's own rate, so paying late loses nothing in present value.
        position.interest = [
            deferred + (balance + deferred) * rate
            for balance, deferred, rate in zip(position.balances, position.interest, date.rates, strict=True)
        ]
        date.interest_due = list(position.interest)
        fees, opening = self._live(self.flows.senior_fees[date.period]), self.flows.opening[date.period]
        costs["senior_fees", ""] = costs["senior_fees", ""] + fees
        for name, step in self.expenses.items():
            accrued = self._live((step.yearly_amount + step.yearly_rate * opening) * date.years)
            costs["expense", name] = costs["expense", name] + accrued
        if self.deal.swap:
            # What the issuer still owes is set against what it would receive.
            owed = costs["swap", ""] + self._live(self._net_swap_payment(self.deal.swap, date, fees))
            costs["swap", ""], date.swap_receipt = at_least_zero(owed), at_least_zero(-owed)

    def _net_swap_payment(self, swap: Swap, date: PaymentDate, fees: Array) -> Array:
        position, opening = self.position, self.flows.opening[date.period]
        if swap.kind == "total_return":
            paid = at_least_zero(date.interest - fees - swap.excess_margin * date.years * opening)
            # The counterparty covers interest only on the part of the notes that the performing pool backs.
            cover = np.minimum(opening / np.maximum(position.balance_of(swap.notes), 1), 1)
            return np.asarray(paid - cover * total(position.balances[at] * date.rates[at] for at in swap.notes))
        if swap.notional == "notes":
            notional = position.balance_of(swap.notes)
        else:
            notional = opening if swap.notional == "pool" else self.flows.opening_fixed[date.period]
        return np.asarray(notional * ((swap.fixed_rate - date.index) * date.years))

    def _fill_funds(self, date: PaymentDate) -> None:
        deal, flows, at, position = self.deal, self.flows, date.period, self.position
        funds = {"revenue": date.interest + date.swap_receipt, "principal": date.principal}
        if deal.ledger_records == "defaults":
            funds["revenue"] = funds["revenue"] + date.recoveries
            debit = flows.defaults[at] + flows.lost_principal[at]
        else:
            funds["principal"] = funds["principal"] + date.recoveries
            debit = flows.write_offs[at] + flows.lost_principal[at] + flows.lost_recoveries[at]
        for name, account in deal.accounts.items():
            self.targets[name] = NOTHING if date.month == flows.months[-1] else position.target(account)
            kept = np.minimum(position.accounts[name], self.targets[name])
            funds[account.releases_to] = funds[account.releases_to] + (position.accounts[name] - kept)
            position.accounts[name] = kept
        if deal.is_combined:
            self.funds = {"combined": total(funds.values())}
        else:
            self.funds, position.deficiency = funds, position.deficiency + self._live(debit)

    def _claim(self, priority: str, step: PriorityItem) -> Array:
        position = self.position
        if step.pay == "interest":
            return total(position.interest[at] for at in step.notes)
        if step.pay == "principal":
            return position.balance_of(step.notes)
        if step.pay == "ledger":
            return position.ledger(step.notes)
        if step.pay == "account":
            return at_least_zero(self.targets[step.name] - position.accounts[step.name])
        return self.funds[priority] if step.pay == "seller" else position.costs[step.pay, step.name]

    def _pay(self, priority: str, step: PriorityItem, applies: Array | None, items: list[Payment] | None) -> None:
        if items is None and applies is not None and not applies.any():
            return
        position = self.position
        claim = due = self._claim(priority, step)
        if step.to_target:
            due = np.minimum(due, at_least_zero(position.balance_of(position.collateralised) - position.pool))
        if applies is not None:
            due = due * applies
        own = np.minimum(self.funds[priority], due)
        self.funds[priority] = self.funds[priority] - own
        paid = own
        if priority == "principal" and step.pay not in ("principal", "seller"):
            position.deficiency = position.deficiency + own
        if step.draw_on and (due > own).any():
            # Working back from what is still short makes a claim that is met in full come to exactly nothing.
            paid = np.maximum(due - self._draw(step, due - own), own)
        self._settle(step, claim, paid)
        if items is not None:
            items.append(Payment(step, due, paid, paid - own))

    def _draw(self, step: PriorityItem, shortfall: Array) -> Array:
        """Take from each source in turn, and return what is still short."""
        for source in step.draw_on:
            holder = self.funds if source == "principal" else self.position.accounts
            taken = np.minimum(holder[source], shortfall)
            holder[source], shortfall = holder[source] - taken, shortfall - taken
            if source == "principal":
                self.position.deficiency = self.position.deficiency + taken
        return shortfall

    def _settle(self, step: PriorityItem, claim: Array, paid: Array) -> None:
        position = self.position
        if step.pay in ("interest", "principal"):
            owed = position.interest if step.pay == "interest" else position.balances
            if len(step.notes) == 1:
                owed[step.notes[0]] = claim - paid
                return
            unpaid_share = 1 - paid / (claim + _TINY)
            for at in step.notes:
                owed[at] = owed[at] * unpaid_share
        elif step.pay == "ledger":
            position.deficiency = position.deficiency - paid
            self.funds["principal"] = self.funds["principal"] + paid
        elif step.pay == "account":
            position.accounts[step.name] = position.accounts[step.name] + paid
        elif step.pay != "seller":
            position.costs[step.pay, step.name] = claim - paid

    def _call(self, date: PaymentDate) -> None:
        """The seller buys the performing loans at par, but only where that repays the notes and the senior costs."""
        position = self.position
        small = (position.pool <= self.deal.clean_up_call * position.original_pool) & (position.pool > 0)
        if not small.any():
            return
        everyone = tuple(range(len(position.balances)))
        steps = [
            PriorityItem("clean-up call", "senior_fees"),
            *([PriorityItem("clean-up call", "swap")] if self.deal.swap else []),
        ]
        steps += [PriorityItem("clean-up call", kind, everyone) for kind in ("interest", "principal")]
        claims = [self._claim("", step) for step in steps]
        surplus = position.pool + total(position.accounts.values()) - total(claims)
        called = small & (surplus >= 0)
        if not called.any():
            return
        for step, claim in zip(steps, claims, strict=True):
            paid = claim * called
            self._settle(step, claim, paid)
            date.payments.append(Payment(step, paid, paid, NOTHING))
        date.payments.append(
            Payment(PriorityItem("clean-up call", "seller"), surplus * called, surplus * called, NOTHING)
        )
        date.call_proceeds = position.pool * called
        self.uncalled = self._live(1.0 - called)
        position.pool, position.deficiency = self._live(position.pool), self._live(position.deficiency)
        for name, held in position.accounts.items():
            position.accounts[name] = self._live(held)
