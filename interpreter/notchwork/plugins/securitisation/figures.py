"""List the figures in a deal's terms by kind, so that the rules can test whether each is plausible."""

import ast
from collections.abc import Iterator
from itertools import pairwise
from math import nan
from typing import Any, NamedTuple

from notchwork.language.conditions import Expression
from notchwork.language.formulas import dotted_name, parse_formula
from notchwork.plugins.securitisation.formulas import Formulas
from notchwork.plugins.securitisation.position import OpeningPool, Position
from notchwork.plugins.securitisation.review import checked_deal
from notchwork.plugins.securitisation.terms import FACILITY, Deal, DealFormula, Notional

# The kind of figure that a condition holds each measure against.
_LIMITS = {
    "pool_factor": "pool_factor",
    **dict.fromkeys(("cumulative_defaults", "cumulative_losses", "arrears_share"), "share_limit"),
    **dict.fromkeys(("default_amount", "loss_amount", "arrears_balance", "deficiency", "ledger"), "amount_limit"),
    **dict.fromkeys(("pool_balance", "note_balance"), "amount_limit"),
}


class Figure(NamedTuple):
    """`name` says where the deal writes it. It is an amount, or else a rate or a share."""

    name: str
    kind: str
    amount: float = nan
    rate: float = nan


def deal_figures(*, performing_balance: float, defaulted_balance: float, **terms: Any) -> dict[str, Any]:
    """A figure of zero is left out, since no slip of units makes one."""
    deal = checked_deal(**terms)
    position = Position(deal, OpeningPool(performing_balance, defaulted_balance), (1, 1))
    position.month = deal.calendar.first_month
    formulas = Formulas(position)
    formulas.test_conditions()
    found = (*_history(deal), *_support(deal, formulas), *_costs(deal), *_hedges(deal), *_limits(deal, formulas))
    figures = [figure for figure in found if figure.amount != 0 and figure.rate != 0]
    return {
        "original_pool": position.original_pool,
        "losses_to_date": deal.losses_to_date,
        "figures": {field: [getattr(figure, field) for figure in figures] for field in Figure._fields},
    }


def _history(deal: Deal) -> Iterator[Figure]:
    for key in ("defaults_to_date", "losses_to_date", "opening_deficiency"):
        yield Figure(key, "damage", getattr(deal, key))
    yield Figure("unpaid_fees", "arrears", deal.unpaid_fees)
    yield Figure("swap unpaid", "arrears", deal.unpaid_swap)
    for note in deal.notes:
        yield Figure(f"note {note.name} deferred_interest", "arrears", note.deferred_interest)
    yield Figure("clean_up_call", "pool_factor", rate=deal.clean_up_call)


def _support(deal: Deal, formulas: Formulas) -> Iterator[Figure]:
    for name, account in deal.accounts.items():
        place, target = f"account {name}", account.target
        yield Figure(f"{place} opening", "cash", account.opening)
        yield Figure(f"{place} floor", "support", target.floor)
        yield Figure(f"{place} target", "margin", rate=target.share)
        if account.opening_target != account.opening:
            yield Figure(f"{place} opening_target", "support", account.opening_target)
        if target.formula or target.share:
            yield Figure(f"{place} target today", "support", formulas.target(target).item())
    if facility := deal.facility:
        yield Figure(f"{FACILITY} limit", "support", formulas.target(facility.limit).item())
        yield Figure(f"{FACILITY} drawn", "cash", facility.drawn)
        yield Figure(f"{FACILITY} margin", "margin", rate=facility.margin)
        yield Figure(f"{FACILITY} commitment_fee", "margin", rate=facility.commitment_fee)


def _costs(deal: Deal) -> Iterator[Figure]:
    for name, step in deal.expenses.items():
        yield Figure(f"expense {name} yearly_amount", "expense", step.yearly_amount)
        yield Figure(f"expense {name} yearly_rate", "expense_rate", rate=step.yearly_rate)


def _hedges(deal: Deal) -> Iterator[Figure]:
    if swap := deal.swap:
        yield Figure("swap fixed_rate", "hedge_rate", rate=swap.fixed_rate)
        yield Figure("swap excess_margin", "margin", rate=swap.excess_margin)
        yield Figure("swap subordinated_amount", "arrears", swap.subordinated_amount)
        yield from _schedule("swap", swap.notional)
    if cap := deal.rate_cap:
        yield Figure("interest_rate_cap strike", "hedge_rate", rate=cap.strike)
        yield from _schedule("interest_rate_cap", cap.notional)


def _schedule(place: str, notional: Notional) -> Iterator[Figure]:
    """The largest amount, and the sharpest change from one amount to the next."""
    items = [(amount, at) for at, (_, amount) in enumerate(notional.schedule, start=1) if amount]
    if items:
        amount, at = max(items)
        yield Figure(f"{place} schedule item {at}", "notional", amount)
    if changes := [(min(one, other) / max(one, other), at, to) for (one, at), (other, to) in pairwise(items)]:
        ratio, at, to = min(changes)
        yield Figure(f"{place} schedule items {at} and {to}", "notional_change", rate=ratio)


def _limits(deal: Deal, formulas: Formulas) -> Iterator[Figure]:
    """What each comparison holds a measure against, as it stands today."""
    for formula in deal.formulas:
        comparisons = (n for n in ast.walk(parse_formula(formula.expression.text).tree) if isinstance(n, ast.Compare))
        pairs = [pair for node in comparisons for pair in pairwise([node.left, *node.comparators])]
        for measure, limit in (sides for pair in pairs for sides in (pair, pair[::-1])):
            name = dotted_name(measure)
            kind = _LIMITS.get(name.partition(".")[0])
            if kind and name not in deal.triggers and not dotted_name(limit):
                value = formulas.number(DealFormula(formula.place, Expression(ast.unparse(limit)))).item()
                place = f"{formula.place}, limit on {name}"
                yield Figure(place, kind, value) if kind == "amount_limit" else Figure(place, kind, rate=value)
