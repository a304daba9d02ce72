"""Probe a version from many cases, and gather one answer."""

from collections.abc import Callable

from notchwork.books.opening import Book
from notchwork.governance.probing.answers import Probe
from notchwork.governance.probing.budget import Budget
from notchwork.governance.probing.cases import gather
from notchwork.governance.probing.coverage import Coverage
from notchwork.governance.probing.ledger import Ledger
from notchwork.governance.probing.search import CaseProbe
from notchwork.language.findings import Finding, NotchworkError, refusal
from notchwork.language.rulebook import Rulebook

_REASONS_TOLD = 10


def probe_rules(rulebook: Rulebook, book: Book, budget: Budget, progress: Callable[[float], None] | None) -> Probe:
    identity = rulebook.identity
    if not any(rulebook.rules[name].type.scale for name in rulebook.rated):
        raise refusal("usage", f"{identity} has no rated output on a rating scale, so there is nothing to probe")
    cases = gather(rulebook, book, budget.cases)
    if not cases.rated:
        reasons = [Finding("case", f"{name}: {reason}") for name, reason in cases.not_probed.items()]
        raise NotchworkError(Finding("usage", "no case gives a rating to probe from"), *reasons[:_REASONS_TOLD])

    ledger, coverage = Ledger(rulebook), Coverage(rulebook)
    probes = [CaseProbe(name, outcome, ledger, coverage) for name, outcome in cases.rated.items()]
    for at, each in enumerate(probes):
        deals_left = sum(bool(later.reading.models) for later in probes[at:])
        for share in each.run(budget, deals_left):
            if progress:
                progress((at + share) / len(probes))

    notices = [each.in_one_line() for each in (*book.notices, *book.strays)]
    if numbers := [name for name in rulebook.rated if not rulebook.rules[name].type.scale]:
        notices.append(f"Rated outputs that are on no rating scale, and not followed: {', '.join(numbers)}.")
    if cases.beyond:
        notices.append(f"Cases beyond the budget, and not probed: {cases.beyond:,}.")
    findings = list(ledger.findings())
    return Probe(
        *(identity.name, identity.version, identity.digest, identity.status),
        cases=list(cases.rated),
        trials=sum(each.trials.count for each in probes),
        findings=[each for each in findings if not each.reason],
        accepted=[each for each in findings if each.reason],
        unmatched=list(ledger.unmatched()),
        slips=ledger.slip_counts(),
        not_probed=cases.not_probed,
        not_tried=coverage.not_tried(),
        notices=notices,
    )
