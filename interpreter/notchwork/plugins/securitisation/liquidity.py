"""What would pay each note's interest if collections stopped today, and what ranks ahead of it."""

from typing import Any

import numpy as np

from notchwork.plugins.securitisation.formulas import NEVER, Formulas
from notchwork.plugins.securitisation.payment_dates import EQUAL_MONTHS
from notchwork.plugins.securitisation.position import OpeningPool, Position
from notchwork.plugins.securitisation.rates import yearly_rate
from notchwork.plugins.securitisation.review import checked_deal
from notchwork.plugins.securitisation.terms import FACILITY, Deal, Note, PriorityItem

_YEARLY_ACCRUAL = {EQUAL_MONTHS: 1, "actual/365": 1, "actual/360": 365 / 360}


def opening_liquidity(
    *, performing_balance: float, defaulted_balance: float, reference_rate: float | None, **terms: Any
) -> dict[str, Any]:
    deal = checked_deal(**terms)
    position = Position(deal, OpeningPool(performing_balance, defaulted_balance), (1, 1))
    position.month = deal.calendar.first_month
    formulas = Formulas(position)
    applies = formulas.test_conditions()
    sources = _lasting_sources(deal, formulas)
    # A step that does not apply today neither draws nor ranks ahead.
    steps = [step for step in deal.ordinary_steps if not step.when or applies[step.place] is not NEVER]
    support, senior_expenses = [], []
    for at in range(len(deal.notes)):
        paying = [step for step in steps if step.pay == "interest" and at in step.notes]
        drawn_on = dict.fromkeys(name for step in paying for name in step.draw_on)
        support.append(sum(sources.get(name, 0.0) for name in drawn_on))
        ahead = steps[: steps.index(paying[0])] if paying else steps
        senior_expenses.append(_yearly_expenses(deal, ahead, performing_balance))
    rates = [_rate_today(note, reference_rate or 0.0) for note in deal.notes]
    return {"notes": {"support": support, "rate": rates, "senior_expenses": senior_expenses}}


def _lasting_sources(deal: Deal, formulas: Formulas) -> dict[str, float]:
    """What an account holds above its target is released on the first date, and supports nothing after it."""
    sources = {
        name: min(account.opening, formulas.target(account.target).item()) for name, account in deal.accounts.items()
    }
    if deal.facility:
        sources[FACILITY] = max(formulas.target(deal.facility.limit).item() - deal.facility.drawn, 0)
    return sources if formulas.enforced is NEVER else {}


def _yearly_expenses(deal: Deal, steps: list[PriorityItem], pool_balance: float) -> float:
    paid = {step.name for step in steps if step.pay == "expense"}
    return sum(
        step.yearly_amount + step.yearly_rate * pool_balance for name, step in deal.expenses.items() if name in paid
    )


def _rate_today(note: Note, index: float) -> float:
    has_stepped_up = note.step_up_month <= 0 and not note.subordinated_step_up
    coupon = note.step_up_coupon if has_stepped_up else note.coupon
    return float(yearly_rate(note, np.array(index), coupon)) * _YEARLY_ACCRUAL[note.day_count]
