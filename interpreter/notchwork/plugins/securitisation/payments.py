"""Pay one step of a priority of payments out of the funds of a date."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.formulas import ALWAYS, NEVER
from notchwork.plugins.securitisation.position import Position, at_least_zero, exceeds_anywhere, is_empty, total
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
        self._owed_at: dict[str, list[Array]] = {}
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

    def pay_in_turn(self, priority: str, steps: Sequence[PriorityItem], applies: Mapping[str, Array]) -> None:
        """Unless they are itemised, steps that can move no cash in any scenario are passed over."""
        funds, has_run_dry = self.funds[priority], False
        for step in steps:
            if step.place not in self._owed_at:
                self._owed_at[step.place] = self._owed(step)
            owed, where = self._owed_at[step.place], applies[step.place] if step.when else ALWAYS
            if self.itemised is None:
                if where is NEVER or (has_run_dry and not step.draw_on) or (owed and all(map(is_empty, owed))):
                    continue
                if step.pay == "ledger" and not self.position.may_have_ledger(step.notes):
                    continue
            self._pay(priority, step, owed, where)
            has_run_dry = has_run_dry or is_empty(funds)

    def _pay(self, priority: str, step: PriorityItem, owed: list[Array], applies: Array) -> None:
        position, funds = self.position, self.funds[priority]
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
        if applies is not ALWAYS:
            due = due * applies
        own = paid = np.minimum(funds, due, out=self._paid)
        funds -= own
        if priority == "principal" and step.pay not in ("principal", "seller"):
            position.deficiency += own
        if step.draw_on and exceeds_anywhere(due, own):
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
            if is_empty(held):
                continue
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
