"""Check that a deal's terms hang together, and report what the rules need to know of them."""

from collections.abc import Iterator, Mapping
from math import isfinite
from typing import Any

from notchwork.language.findings import listing
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.securitisation.measures import ARREARS_MEASURES
from notchwork.plugins.securitisation.reading import read_deal
from notchwork.plugins.securitisation.terms import ENFORCEMENT, FACILITY, Deal, Note, PriorityItem

_PAID_TO_NOTES = ("interest", "step_up", "ledger", "principal")
_NAMED = ("account", "expense")


def checked_deal(
    notes: Columns,
    terms: Mapping[str, Any] | None,
    default_priority: Columns | None,
    default_terms: Columns | None,
    revolving_months: int | None,
) -> Deal:
    deal = read_deal(notes, terms, default_priority, default_terms, revolving_months)
    faults = [
        f"{step.place}: {fault}"
        for priority, steps in deal.priorities.items()
        for step in steps
        for fault in _step_faults(deal, priority, step)
    ]
    faults += [f"note {note.name}: {fault}" for note in deal.notes for fault in _note_faults(note)]
    faults += _unpaid_claims(deal, deal.ordinary_steps)
    if deal.enforcement:
        faults += [f"{fault} after enforcement" for fault in _unpaid_claims(deal, list(deal.priorities[ENFORCEMENT]))]
    if faults := [*faults, *_idle_terms(deal), *_conflicts(deal)]:
        raise PluginError("; ".join(faults))
    return deal


def _step_faults(deal: Deal, priority: str, step: PriorityItem) -> Iterator[str]:
    for key, is_given, is_needed in (
        ("notes", bool(step.notes), step.pay in _PAID_TO_NOTES),
        ("name", bool(step.name), step.pay in _NAMED),
    ):
        if is_given != is_needed:
            yield f"pay: {step.pay} {'needs' if is_needed else 'takes no'} {key}"
    if (step.yearly_amount or step.yearly_rate) and step.pay != "expense":
        yield "only an expense takes yearly_amount or yearly_rate"
    if step.to_target and step.pay != "principal":
        yield "only principal takes to_target"
    if step.pay in ("swap", "subordinated_swap") and not deal.swap:
        yield "the deal has no swap"
    if step.pay == "ledger" and priority != "revenue":
        yield "a ledger is cleared only in the revenue priority"
    if step.pay == "ledger" and not all(deal.notes[at].collateralised for at in step.notes):
        yield "a note that is not collateralised has no ledger"
    if step.pay == "seller" and step.draw_on:
        yield "the seller takes only what is left, and draws on nothing"
    if step.pay == "seller" and not step.when and step is not deal.priorities[priority][-1]:
        yield "the seller takes all that is left, so the steps after it would never be paid"
    if "principal" in step.draw_on and (priority != "revenue" or step.pay in ("ledger", "principal")):
        yield "principal can be drawn on only for costs, interest and accounts in the revenue priority"
    if step.pay == FACILITY and not deal.facility:
        yield f"the deal has no {FACILITY}"
    if step.pay == "step_up" and not all(deal.notes[at].subordinated_step_up for at in step.notes):
        yield "only a note with subordinated_step_up is paid a step_up of its own"
    if deal.facility and FACILITY in step.draw_on and step.pay not in ("senior_fees", "swap", "expense", "interest"):
        yield f"the {FACILITY} can be drawn on only for fees, expenses, the swap and interest"
    if priority == ENFORCEMENT and (step.draw_on or step.pay == "account"):
        yield "after enforcement the accounts are part of the funds, so no step fills them or draws on anything"
    accounts = [name for name in step.draw_on if name != "principal" and not (deal.facility and name == FACILITY)]
    for name in (*accounts, *([step.name] if step.pay == "account" and step.name else [])):
        if name not in deal.accounts:
            yield f"no account is named {name} (the deal has {listing(deal.accounts) or 'none'})"
    if step.pay == "account" and step.name in accounts:
        yield "an account cannot be filled from itself"


def _note_faults(note: Note) -> Iterator[str]:
    if note.rate_floor > note.rate_cap:
        yield "its rate_floor is above its rate_cap"
    if not note.floating and (note.rate_floor or isfinite(note.rate_cap) or isfinite(note.index_floor)):
        yield "only a floating note takes rate_cap, rate_floor or index_floor"
    if note.subordinated_step_up and note.step_up_coupon <= note.coupon:
        yield "subordinated_step_up needs a step_up_coupon, which is the whole coupon, above its coupon"


def _unpaid_claims(deal: Deal, steps: list[PriorityItem]) -> Iterator[str]:
    """A claim that no step pays would flatter every other claim."""
    kinds = {step.pay for step in steps}
    if "senior_fees" not in kinds:
        yield "no step pays senior_fees"
    if deal.swap and "swap" not in kinds:
        yield "no step pays the swap"
    if deal.swap and deal.swap.subordinated_amount and "subordinated_swap" not in kinds:
        yield "no step pays the subordinated_swap"
    if deal.facility and FACILITY not in kinds:
        yield f"no step pays the {FACILITY}"
    for at, note in enumerate(deal.notes):
        paid = {step.pay for step in steps if at in step.notes}
        steps_up = note.step_up_coupon > 0 and not note.subordinated_step_up
        if "principal" not in paid:
            yield f"no step pays principal to {note.name}"
        if "interest" not in paid and (note.floating or note.coupon or steps_up or note.deferred_interest):
            yield f"no step pays interest to {note.name}"
        if "step_up" not in paid and note.subordinated_step_up:
            yield f"no step pays the step_up to {note.name}"


def _idle_terms(deal: Deal) -> Iterator[str]:
    """Terms that would do nothing."""
    used = {name for formula in deal.formulas for name in formula.expression.names}
    yield from (f"no step uses the trigger {name}" for name in deal.triggers if name not in used)
    if deal.is_combined and deal.opening_deficiency:
        yield "a combined priority has no ledger, so it takes no opening_deficiency"
    if deal.facility and not any(FACILITY in step.draw_on for step in deal.steps):
        yield f"no step draws on the {FACILITY}"
    tests_arrears = used & (ARREARS_MEASURES - deal.triggers.keys())
    if (tests_arrears or deal.arrears_from_months > 1) and deal.default_after_months <= deal.arrears_from_months:
        yield "no loan would ever count as in arrears; give default_after_months, above arrears_from_months"


def _conflicts(deal: Deal) -> Iterator[str]:
    """Terms that say two things, of which the waterfall would follow only one."""
    expenses: dict[str, tuple[float, float]] = {}
    cleared: set[int] = set()
    for step in deal.steps:
        cost = (step.yearly_amount, step.yearly_rate)
        if any(cost) and expenses.setdefault(step.name, cost) != cost:
            yield f"{step.place}: an earlier step gives the expense {step.name} another amount; name each differently"
        if step.pay == "ledger":
            for at in (at for at in step.notes if at not in cleared and at < max(cleared, default=0)):
                senior, junior = deal.notes[max(cleared)].name, deal.notes[at].name
                yield f"{step.place}: {junior}'s ledger is cleared after {senior}'s, so list {senior} first under notes"
            cleared.update(step.notes)


def states_a_priority(*, terms: Mapping[str, Any] | None) -> bool:
    return bool(terms and terms.keys() & {"revenue", "principal", "combined"})


def stated_default_definition(*, terms: Mapping[str, Any] | None) -> int | None:
    """It needs no notes, so that a tape can be read without them."""
    months: int | None = (terms or {}).get("default_after_months")
    return months


def review_deal(
    *,
    notes: Columns,
    terms: Mapping[str, Any] | None,
    default_priority: Columns | None,
    default_terms: Columns | None,
    revolving_months: int | None,
) -> dict[str, Any]:
    deal = checked_deal(notes, terms, default_priority, default_terms, revolving_months)
    steps, reserves, uses_principal, ranks = deal.ordinary_steps, [], [], []
    for at in range(len(deal.notes)):
        paying = deal.interest_ranks(at)
        sources = {name for rank in paying for name in steps[rank].draw_on}
        from_principal = any(
            step.pay == "interest" and at in step.notes for step in deal.priorities.get("principal", ())
        )
        reserves.append(sum(account.opening for name, account in deal.accounts.items() if name in sources))
        uses_principal.append(deal.is_combined or "principal" in sources or from_principal)
        ranks.append(min(paying, default=len(steps)))
    return {
        "has_swap": deal.swap is not None,
        "uses_index": deal.uses_index,
        "has_priority": states_a_priority(terms=terms),
        "has_call": deal.clean_up_call > 0,
        "has_exercised_call": deal.exercised_call_month is not None,
        "has_facility": deal.facility is not None,
        "defaults_to_date": (terms or {}).get("defaults_to_date"),
        "cash": sum(account.opening for account in deal.accounts.values()),
        "notes": {"reserves": reserves, "uses_principal": uses_principal, "interest_rank": ranks},
    }
