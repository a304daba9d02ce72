"""The cash flows of one scenario, as rows: by date, by note and by step of the priorities of payments."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.securitisation.model import Case, build_model
from notchwork.plugins.securitisation.outcomes import checked_outcomes
from notchwork.plugins.securitisation.position import NOTHING, total
from notchwork.plugins.securitisation.rates import RatePath
from notchwork.plugins.securitisation.signature import CASH_IN
from notchwork.plugins.securitisation.terms import ENFORCEMENT, FACILITY
from notchwork.plugins.securitisation.waterfall import PaymentDate, Waterfall

_PAID_OUT = {
    "senior_fees": ("senior_fees",),
    "swap_paid": ("swap", "subordinated_swap"),
    "expenses": ("expense",),
    "facility_paid": (FACILITY,),
    "note_interest": ("interest", "step_up"),
    "note_principal": ("principal",),
    "to_seller": ("seller",),
}

Row = dict[str, Any]


def scenario_cash_flows(
    *,
    default_rate: float,
    recovery_rate: float | None,
    timing: Columns,
    prepayment: float,
    rate_move: float,
    basis_share: float | None,
    **arguments: Any,
) -> dict[str, Any]:
    model = build_model(**arguments)
    scenario, tail = model.risk.with_default_rate(default_rate)
    if recovery_rate is not None:
        scenario = replace(scenario, recovery_rates=np.full_like(scenario.recovery_rates, recovery_rate))
    case = Case(scenario, tuple(timing["weight"]), prepayment, RatePath(rate_move, basis_share or 0.0))
    waterfall = model.waterfalls([case], itemised=True)(frozenset())
    position = waterfall.position
    dates, notes, payments = list[Row](), list[Row](), list[Row]()
    defaults_before, before = position.defaults, _note_amounts(waterfall)
    for date in waterfall.dates():
        dates.append(_date_row(waterfall, date, position.defaults - defaults_before))
        notes += _note_rows(waterfall, date, before)
        payments += _payment_rows(waterfall, date)
        defaults_before, before = position.defaults, _note_amounts(waterfall)
        if "call_proceeds" in date.cash_in:
            break
    if waterfall.formulas.unanswered:
        checked_outcomes(model.waterfalls([case]))
    return {
        "tail_probability": tail,
        "recovery_rate": model.risk.pooled_recovery(scenario).item(),
        "dates": _columns(dates),
        "note_dates": _columns(notes),
        "payments": _columns(payments),
    }


def _columns(rows: list[Row]) -> dict[str, list[Any]]:
    return {name: [row[name] for row in rows] for name in rows[0]}


def _date_row(waterfall: Waterfall, date: PaymentDate, defaults: Array) -> Row:
    position, formulas, days = waterfall.position, waterfall.formulas, waterfall.periods.days
    amounts = {
        "index": waterfall.index[date.period],
        "pool_balance": position.pool,
        "arrears": position.arrears,
        "defaults": defaults,
        **{name: date.cash_in.get(name, NOTHING) for name in CASH_IN},
        **{
            name: total(payment.paid for payment in date.payments if payment.step.pay in kinds)
            for name, kinds in _PAID_OUT.items()
        },
        "accounts": total(position.accounts.values()),
        "facility_balance": position.costs[FACILITY, "drawn"],
        "deficiency": position.deficiency,
    }
    breached = [name for name, holds in (*formulas.breached.items(), (ENFORCEMENT, formulas.enforced)) if holds.any()]
    return {
        "month": date.month,
        "date": days[date.period + 1] if days else None,
        **{name: amount.item() for name, amount in amounts.items()},
        "triggers": ", ".join(breached) or None,
    }


def _note_amounts(waterfall: Waterfall) -> list[tuple[float, float, float]]:
    """Each note's balance, deferred interest and deferred step-up."""
    position = waterfall.position
    return [
        (position.balances[at].item(), position.interest[at].item(), position.step_ups.get(at, NOTHING).item())
        for at in range(len(position.balances))
    ]


def _note_rows(waterfall: Waterfall, date: PaymentDate, before: list[tuple[float, float, float]]) -> Iterator[Row]:
    for at, (balance, deferred, deferred_step_up) in enumerate(_note_amounts(waterfall)):
        note, (opening, opening_deferred, opening_step_up) = waterfall.deal.notes[at], before[at]
        rate, step_up_rate = waterfall.rates[date.period, at].item(), waterfall.step_up_rates[date.period, at].item()
        accrued = (opening + opening_deferred if note.interest_on_deferred else opening) * rate
        has_ledger = note.collateralised and not waterfall.deal.is_combined
        yield {
            "month": date.month,
            "note": note.name,
            "rate": rate / waterfall.periods.accrual(note.day_count)[date.period],
            "interest": opening_deferred + accrued - deferred,
            "step_up": opening_step_up + opening * step_up_rate - deferred_step_up,
            "principal": opening - balance,
            "deferred_interest": deferred,
            "ledger": waterfall.position.ledger((at,)).item() if has_ledger else 0.0,
            "balance": balance,
        }


def _payment_rows(waterfall: Waterfall, date: PaymentDate) -> Iterator[Row]:
    for payment in date.payments:
        step = payment.step
        payee = step.name or ", ".join(waterfall.deal.notes[at].name for at in step.notes)
        yield {
            "month": date.month,
            "step": step.place,
            "item": f"{step.pay} {payee}".strip(),
            "due": payment.due.item(),
            "paid": payment.paid.item(),
            "drawn": payment.drawn.item(),
        }
