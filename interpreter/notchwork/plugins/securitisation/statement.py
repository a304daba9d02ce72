"""The cash flows of one scenario, as rows: by date, by note and by step of the priorities of payments."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.securitisation.model import build_model
from notchwork.plugins.securitisation.position import total
from notchwork.plugins.securitisation.waterfall import PaymentDate, Waterfall

_PAID_OUT = {
    "senior_fees": ("senior_fees",),
    "swap_paid": ("swap", "subordinated_swap"),
    "expenses": ("expense",),
    "note_interest": ("interest",),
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
    **arguments: Any,
) -> dict[str, Any]:
    model = build_model(**arguments)
    scenario, tail = model.risk.with_default_rate(default_rate)
    if recovery_rate is not None:
        scenario = replace(scenario, recovery_rates=np.full_like(scenario.recovery_rates, recovery_rate))
    waterfall = model.waterfall(scenario, timing["weight"], prepayment, np.array([rate_move]))
    dates, notes, payments = list[Row](), list[Row](), list[Row]()
    defaults_before = waterfall.position.defaults
    for date in waterfall.dates(itemised=True):
        dates.append(_date_row(waterfall, date, waterfall.position.defaults - defaults_before))
        defaults_before = waterfall.position.defaults
        notes += _note_rows(waterfall, date)
        payments += _payment_rows(waterfall, date)
        if date.call_proceeds.any():
            break
    return {
        "tail_probability": tail,
        "recovery_rate": model.risk.pooled_recovery(scenario).item(),
        "dates": _columns(dates),
        "note_dates": _columns(notes),
        "payments": _columns(payments),
    }


def _columns(rows: list[Row]) -> dict[str, list[Any]]:
    return {
        name: [row[name].item() if isinstance(row[name], np.ndarray) else row[name] for row in rows] for name in rows[0]
    }


def _date_row(waterfall: Waterfall, date: PaymentDate, defaults: Array) -> Row:
    position = waterfall.position
    return {
        "month": date.month,
        "index": date.index,
        "pool_balance": position.pool,
        "defaults": defaults,
        "interest": date.interest,
        "principal": date.principal,
        "recoveries": date.recoveries,
        "swap_received": date.swap_receipt,
        "call_proceeds": date.call_proceeds,
        **{
            name: total(payment.paid for payment in date.payments if payment.step.pay in kinds)
            for name, kinds in _PAID_OUT.items()
        },
        "accounts": total(position.accounts.values()),
        "deficiency": position.deficiency,
        "triggers": ", ".join(name for name, breached in waterfall.breached.items() if breached.any()) or None,
    }


def _note_rows(waterfall: Waterfall, date: PaymentDate) -> Iterator[Row]:
    position = waterfall.position
    for at, note in enumerate(waterfall.deal.notes):
        yield {
            "month": date.month,
            "note": note.name,
            "rate": date.rates[at] / date.years,
            "interest": date.interest_due[at] - position.interest[at],
            "principal": date.opening_balances[at] - position.balances[at],
            "deferred_interest": position.interest[at],
            "ledger": position.ledger((at,)) if note.collateralised else 0.0,
            "balance": position.balances[at],
        }


def _payment_rows(waterfall: Waterfall, date: PaymentDate) -> Iterator[Row]:
    for payment in date.payments:
        step = payment.step
        payee = step.name or ", ".join(waterfall.deal.notes[at].name for at in step.notes)
        yield {
            "month": date.month,
            "step": step.place,
            "item": f"{step.pay} {payee}".strip(),
            "due": payment.due,
            "paid": payment.paid,
            "drawn": payment.drawn,
        }
