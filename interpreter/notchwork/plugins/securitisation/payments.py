"""Pay one step of a priority of payments out of the funds of a date."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.position import Position, at_least_zero, total
from notchwork.plugins.securitisation.terms import FACILITY, PriorityItem

_TINY = 1e-300  # keeps the share paid of a claim of nothing from being 0 / 0


@dataclass(frozen=True)
class Payment:
    """`drawn` is the part of `paid` that came from accounts, principal or the facility."""

    step: PriorityItem
    due: Array
    paid: Array
    drawn: Array


class Payer:
    """`funds` holds the cash of each priority, and what can still be drawn on the facility.

    It runs for every step on every date, so it works in place and in arrays that it keeps.
    """

    def __init__(self, position: Position) -> None:
        self.position = position
        names = {*position.deal.priorities, "revenue", "principal", *([FACILITY] if position.deal.facility else [])}
        self.funds = {name: position.filled() for name in names}
        self.itemised: list[Payment] | None = None
        self.facility_drawings = position.filled()
        self._claim, self._paid, self._short, self._taken = (position.filled() for _ in range(4))

    def _owed(self, step: PriorityItem) -> list[Array]:
        """The running balances that the step pays down, if it has any."""
        position, pay = self.position, step.pay
        if pay == "interest":
            return [position.interest[at] for at in step.notes]
        if pay == "principal":
            return [position.balances[at] for at in step.notes]
        if pay == "step_up":
            return [position.step_ups[at] for at in step.notes]
        if pay == FACILITY:
            return [position.costs[FACILITY, "charges"], position.costs[FACILITY, "drawn"]]
        return [] if pay in ("ledger", "account", "seller") else [position.costs[pay, step.name]]

    def claim(self, step: PriorityItem) -> Array:
        """What a step for the notes or a cost asks for."""
        return total(self._owed(step))

    def pay(self, priority: str, step: PriorityItem, applies: Array | None = None) -> None:
        position, funds, owed = self.position, self.funds[priority], self._owed(step)
        if owed:
            claim = owed[0] if len(owed) == 1 else total(owed)
        elif step.pay == "ledger":
            claim = position.ledger(step.notes, out=self._claim)
        elif step.pay == "account":
            claim = np.subtract(position.targets[step.name], position.accounts[step.name], out=self._claim)
            at_least_zero(claim, out=claim)
        else:
            claim = funds.copy()
        due = claim
        if step.to_target:
            due = np.minimum(due, at_least_zero(position.balance_of(position.collateralised) - position.pool))
        if applies is not None:
            due = np.where(applies, due, 0.0)
        own = paid = np.minimum(funds, due, out=self._paid)
        funds -= own
        if priority == "principal" and step.pay not in ("principal", "seller"):
            position.deficiency += own
        if step.draw_on and np.count_nonzero(due > own):
            # Working back from what is still short makes a claim that is met in full come to exactly nothing.
            short = self._draw(step, np.subtract(due, own, out=self._short))
            paid = np.maximum(np.subtract(due, short, out=short), own, out=short)
        if self.itemised is not None:
            self.itemised.append(Payment(step, due.copy(), paid.copy(), paid - own))
        self._settle(step, owed, claim, paid)

    def pay_in_full(self, step: PriorityItem, where: Array) -> None:
        """Out of cash that is in no fund, as on a call."""
        owed = self._owed(step)
        paid = total(owed) * where
        if self.itemised is not None:
            self.itemised.append(Payment(step, paid, paid, np.zeros_like(paid)))
        for balance in owed:
            balance *= ~where
        self.position.note_repayment()

    def _draw(self, step: PriorityItem, shortfall: Array) -> Array:
        """Take from each source in turn, and return what is still short."""
        position = self.position
        for source in step.draw_on:
            is_account = source in position.accounts
            held = position.accounts[source] if is_account else self.funds[source]
            taken = np.minimum(held, shortfall, out=self._taken)
            held -= taken
            shortfall -= taken
            if source == "principal":
                position.deficiency += taken
            elif not is_account:
                self.facility_drawings += taken
        return shortfall

    def _settle(self, step: PriorityItem, owed: list[Array], claim: Array, paid: Array) -> None:
        position = self.position
        if len(owed) == 1:
            claim -= paid
        elif step.pay == FACILITY:
            charges, drawn = owed
            np.minimum(drawn, claim - paid, out=drawn)
            at_least_zero(charges - paid, out=charges)
        elif owed:
            unpaid_share = 1 - paid / (claim + _TINY)
            for balance in owed:
                balance *= unpaid_share
        elif step.pay == "ledger":
            position.deficiency -= paid
            self.funds["principal"] += paid
        elif step.pay == "account":
            position.accounts[step.name] += paid
        if step.pay == "principal":
            position.note_repayment()
