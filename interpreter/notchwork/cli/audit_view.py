"""The matches of an audit, on a terminal."""

from collections import Counter
from collections.abc import Iterator

from notchwork.api.records import Audit, Match
from notchwork.cli.application import say, version_words
from notchwork.language.findings import listing


def print_audit(found: Audit) -> None:
    for match in found.matches:
        say("\n  ".join([_heading(match), *_details(match)]))
    if found.today is None:
        say(f"Matches: {len(found.matches):,} of {found.results:,} results in {found.records:,} records")
        return
    say(f"Live on {found.today}: {len(found.matches):,} of {found.results:,} ratings in {found.records:,} records")
    for version, count in sorted(Counter(map(version_words, found.matches)).items()):
        say(f"  {version}: {count:,}")
    overdue = [match.id for match in found.matches if match.overdue]
    say(f"Not reviewed for a year: {len(overdue):,}" + (f" ({listing(overdue)})" if overdue else ""))
    if found.set_aside:
        say(f"Results set aside: {sum(len(each.ids) for each in found.set_aside):,}")


def _heading(match: Match) -> str:
    rating, stamp = match.rating or "no rating", f"{version_words(match)}, {match.created}"
    if match.age_days is None:
        return f"{match.record}: {match.id}: {rating}  [{stamp}]"
    case = match.id if match.name in ("", match.id) else f"{match.id} ({match.name})"
    return f"{match.record}: {case}: {rating}  [{stamp}, {_age(match.age_days)}]"


def _age(days: int) -> str:
    if days < 0:
        return "dated in the future"
    return "1 day old" if days == 1 else f"{days:,} days old"


def _details(match: Match) -> Iterator[str]:
    if match.overdue:
        yield "not reviewed for a year"
    if match.approved_by:
        yield f"version approved by {listing(match.approved_by)}"
    yield from (f"{name} approved by {listing(approvers)}" for name, approvers in match.sets_approved_by.items())
    yield from (f"rated with the DRAFT table set {name}" for name in match.draft_sets)
    yield from (f"warning: {warning}" for warning in match.warnings)
    yield from (f"read {cell}" for cell in match.cells)
    yield from (f"flag: {flag}" for flag in match.flags)
    yield from (f"doubt: {doubt.removeprefix('doubt:')}" for doubt in match.doubts)
    if match.age_days is None:
        yield from (f"given by hand: {name}" for name in match.by_hand)
    elif match.by_hand:  # a line for each would bury the list of live ratings
        yield f"given by hand: {', '.join(match.by_hand)}"
    for each in match.overrides:
        step = " ".join(filter(None, [each["name"], each["row"]]))
        yield f"override: {step} = {each['value']} (model: {each['model_value']}): {each['reason']}"
