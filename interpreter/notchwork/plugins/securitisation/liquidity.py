"""What would pay each note's interest if collections stopped today, and what ranks ahead of it."""

from typing import Any

import numpy as np

from notchwork.plugins.securitisation.formulas import NEVER, Formulas
from notchwork.plugins.securitisation.payment_dates import EQUAL_MONTHS
from notchwork.plugins.securitisation.position import OpeningPool, Position
from notchwork.plugins.securitisation.rates import yearly_rate
from notchwork.plugins.securitisation.review import checked_deal
from notchwork.plugins.securitisation.terms import FACILITY, Deal, Note, Notional, PriorityItem

_YEARLY_ACCRUAL = {EQUAL_MONTHS: 1, "actual/365": 1, "actual/360": 365 / 360}


def opening_liquidity(
    *,
    performing_balance: float,
    defaulted_balance: float,
    fixed_balance: float,
    reference_rate: float | None,
    **terms: Any,
) -> dict[str, Any]:
    deal = checked_deal(**terms)
    position = Position(deal, OpeningPool(performing_balance, defaulted_balance), (1, 1))
    position.month = deal.calendar.first_month
    formulas = Formulas(position)
    applies = formulas.test_conditions()
    sources = _lasting_sources(deal, formulas)
    # A step that does not apply today neither draws nor ranks ahead.
    steps = [step for step in deal.ordinary_steps if not step.when or applies[step.place] is not NEVER]
    index = reference_rate or 0.0
    costs = _yearly_costs(position, sources.get(FACILITY, 0.0), fixed_balance, index)
    support, senior_costs, arrears = [], [], []
    for at in range(len(deal.notes)):
        paying = [step for step in steps if step.pay == "interest" and at in step.notes]
        drawn_on = dict.fromkeys(name for step in paying for name in step.draw_on)
        support.append(sum(sources.get(name, 0.0) for name in drawn_on))
        down_to_it = steps[: steps.index(paying[0]) + 1] if paying else steps
        payees = dict.fromkeys((step.pay, step.name) for step in down_to_it)
        senior_costs.append(sum(costs.get(payee, 0.0) for payee in payees))
        arrears.append(_arrears(position, down_to_it))
    rates = [_rate_today(note, index) for note in deal.notes]
    return {"notes": {"support": support, "rate": rates, "senior_costs": senior_costs, "arrears": arrears}}


def _lasting_sources(deal: Deal, formulas: Formulas) -> dict[str, float]:
    """What an account holds above its target is released on the first date, and supports nothing after it."""
    sources = {
        name: min(account.opening, formulas.target(account.target).item()) for name, account in deal.accounts.items()
    }
    if deal.facility:
        sources[FACILITY] = max(formulas.target(deal.facility.limit).item() - deal.facility.drawn, 0)
    return sources if formulas.enforced is NEVER else {}


def _yearly_costs(
    position: Position, undrawn: float, fixed_balance: float, index: float
) -> dict[tuple[str, str], float]:
    """At today's balances and index, by the kind of step that pays each and its name."""
    deal, pool_balance = position.deal, position.pool.item()
    accrual = _YEARLY_ACCRUAL[deal.day_count]
    costs = {
        ("expense", name): step.yearly_amount + step.yearly_rate * pool_balance for name, step in deal.expenses.items()
    }
    if facility := deal.facility:
        interest = facility.drawn * max(index + facility.margin, 0)
        costs[FACILITY, ""] = (interest + undrawn * facility.commitment_fee) * accrual
    # A total return swap takes only what is collected. What any swap would pay in is no support.
    if deal.swap and deal.swap.kind != "total_return":
        notional = _notional_today(deal.swap.notional, position, fixed_balance)
        costs["swap", ""] = notional * max(deal.swap.fixed_rate - index, 0) * accrual
    return costs


def _notional_today(notional: Notional, position: Position, fixed_balance: float) -> float:
    if notional.end_month <= 0:
        return 0.0
    if notional.kind == "schedule":
        return notional.scheduled_in(0)
    if notional.kind == "notes":
        return float(position.balance_of(notional.notes).item())
    return float(position.pool.item()) if notional.kind == "pool" else fixed_balance


def _arrears(position: Position, steps: list[PriorityItem]) -> float:
    """What these steps owe already. A drawing on the facility is left out, as it has cut the support once."""
    payees = {(step.pay, step.name) for step in steps}
    notes = {at for step in steps if step.pay == "interest" for at in step.notes}
    unpaid = sum(owed.item() for payee, owed in position.costs.items() if payee in payees)
    return float(unpaid + sum(position.deal.notes[at].deferred_interest for at in notes))


def _rate_today(note: Note, index: float) -> float:
    has_stepped_up = note.step_up_month <= 0 and not note.subordinated_step_up
    coupon = note.step_up_coupon if has_stepped_up else note.coupon
    return float(yearly_rate(note, np.array(index), coupon)) * _YEARLY_ACCRUAL[note.day_count]
