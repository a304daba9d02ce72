"""Merge what each case shows into one finding for each input, kind and output, and apply the author's acceptances."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from notchwork.governance.probing.answers import Example, ProbeFinding, SlipCounts, UnmatchedAcceptance
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Acceptance, Input, ListedCollection

Subject = Input | ListedCollection
Key = tuple[str, Subject, str]  # the kind of finding, what was changed, and the rated output


def subjects_of(rulebook: Rulebook) -> list[Subject]:
    return [rule for rule in rulebook.rules.values() if isinstance(rule, Input | ListedCollection)]


def _acceptances(kind: str, rule: Subject, output: str) -> list[Acceptance]:
    return [each for each in rule.accepted if each.finding == kind and each.output in ("", output)]


class Ledger:
    def __init__(self, rulebook: Rulebook) -> None:
        self.rulebook = rulebook
        self.slips: Counter[str] = Counter()
        self._cases: dict[Key, dict[str, None]] = defaultdict(dict)
        self._smallest: dict[Key, tuple[tuple[float, ...], Example]] = {}

    def note(self, key: Key, example: Example, size: tuple[float, ...]) -> None:
        """Of two examples, the one of lesser `size` is kept, or else the earlier."""
        self._cases[key][example.case] = None
        if key not in self._smallest or size < self._smallest[key][0]:
            self._smallest[key] = size, example

    def count_silent(self, kind: str, rule: Subject, outputs: Iterable[str]) -> None:
        self.slips["silent"] += 1
        self.slips["accepted"] += all(_acceptances(kind, rule, output) for output in outputs)

    def slip_counts(self) -> SlipCounts:
        return SlipCounts(**self.slips)

    def findings(self) -> Iterator[ProbeFinding]:
        """Inversions first, and then in the order of the rules."""
        names = list(self.rulebook.rules)

        def order(key: Key) -> tuple[bool, int, str, str]:
            kind, rule, output = key
            return kind != "inversion", names.index(rule.name), kind, output

        for key in sorted(self._cases, key=order):
            kind, rule, output = key
            found = ProbeFinding(kind, rule.name, rule.label, output, list(self._cases[key]), self._smallest[key][1])
            yield replace(found, reason=" ".join(each.reason for each in _acceptances(*key)))

    def unmatched(self) -> Iterator[UnmatchedAcceptance]:
        matched = {(key[1], each) for key in self._cases for each in _acceptances(*key)}
        for rule in subjects_of(self.rulebook):
            for each in rule.accepted:
                if (rule, each) not in matched:
                    yield UnmatchedAcceptance(each.finding, rule.name, each.output, each.reason, str(rule.place))
