"""Check that a deal's terms hang together, and report what the rules need to know of them."""

from collections.abc import Iterator, Mapping
from typing import Any

from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.plugins import PluginError
from notchwork.plugins.securitisation.terms import Deal, PriorityItem, read_deal

_PAID_TO_NOTES = ("interest", "ledger", "principal")
_NAMED = ("account", "expense")


def checked_deal(notes: Mapping[str, Array], terms: Mapping[str, Any] | None) -> Deal:
    deal = read_deal(notes, terms)
    faults = [
        f"{step.place}: {fault}"
        for priority, steps in deal.priorities.items()
        for step in steps
        for fault in _step_faults(deal, priority, step)
    ]
    if faults := [*faults, *_omissions(deal), *_conflicts(deal)]:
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
    accounts = [name for name in step.draw_on if name != "principal"]
    for name in (*accounts, *([step.name] if step.pay == "account" and step.name else [])):
        if name not in deal.accounts:
            yield f"no account is named {name} (the deal has {listing(deal.accounts) or 'none'})"
    if step.pay == "account" and step.name in accounts:
        yield "an account cannot be filled from itself"


def _omissions(deal: Deal) -> Iterator[str]:
    """A claim that no step pays would flatter every other claim, and a trigger that none uses would do nothing."""
    kinds = {step.pay for step in deal.steps}
    if "senior_fees" not in kinds:
        yield "no step pays senior_fees"
    if deal.swap and "swap" not in kinds:
        yield "no step pays the swap"
    if deal.swap and deal.swap.subordinated_amount and "subordinated_swap" not in kinds:
        yield "no step pays the subordinated_swap"
    for at, note in enumerate(deal.notes):
        paid = {step.pay for step in deal.steps if at in step.notes}
        if "principal" not in paid:
            yield f"no step pays principal to {note.name}"
        if "interest" not in paid and (note.floating or note.coupon or note.step_up_coupon > 0):
            yield f"no step pays interest to {note.name}"
    used = {name for step in deal.steps if step.when for name in step.when.names}
    yield from (f"no step uses the trigger {name}" for name in deal.triggers if name not in used)
    if deal.is_combined and deal.opening_deficiency:
        yield "a combined priority has no ledger, so it takes no opening_deficiency"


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


def review_deal(*, notes: Mapping[str, Array], terms: Mapping[str, Any] | None) -> dict[str, Any]:
    deal = checked_deal(notes, terms)
    reserves, uses_principal, ranks = [], [], []
    for at in range(len(deal.notes)):
        paying = [rank for rank, step in enumerate(deal.steps) if step.pay == "interest" and at in step.notes]
        sources = {name for rank in paying for name in deal.steps[rank].draw_on}
        from_principal = any(
            step.pay == "interest" and at in step.notes for step in deal.priorities.get("principal", ())
        )
        reserves.append(sum(account.opening for name, account in deal.accounts.items() if name in sources))
        uses_principal.append(deal.is_combined or "principal" in sources or from_principal)
        ranks.append(min(paying, default=len(deal.steps)))
    return {
        "has_swap": deal.swap is not None,
        "has_priority": bool(terms and terms.keys() & deal.priorities.keys()),
        "has_call": deal.clean_up_call > 0,
        "cash": sum(account.opening for account in deal.accounts.values()),
        "notes": {"reserves": reserves, "uses_principal": uses_principal, "interest_rank": ranks},
    }
