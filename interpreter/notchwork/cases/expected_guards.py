"""What a case expects of the rules' guards: flags, doubts or a refusal."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from notchwork.cases.doubts.finding import doubt_named
from notchwork.cases.reading import Case
from notchwork.engine.result import Expectation, Result
from notchwork.language.findings import Finding, NotchworkError, UnreadableError, listing, suggestion
from notchwork.language.rulebook import Rulebook


def is_about_guards(rulebook: Rulebook, key: str) -> bool:
    """A rulebook's own step keeps its name, if it is one of these."""
    return key in ("flags", "doubts", "refusal") and key not in rulebook.rules


@dataclass(frozen=True)
class GuardExpectation(Expectation):
    def in_words(self) -> str:
        if self.name == "refusal":
            outcome = f"it is refused with: {self.found}" if self.found else "it is rated"
            return f"the case expects a refusal that says {self.expected!r}, and {outcome}"
        if self.name == "doubts":
            found, expected = (listing(names) or "none" for names in (self.found, self.expected))
            return f"the doubts raised are {found}, and the case expects {expected}"
        return f"{self.name} is {'raised' if self.found else 'not raised'}, and the case expects the opposite"


@dataclass
class ExpectedGuards:
    """`flags` says of each whether it must rise. `doubts` lists all that may. `refusal` is words of the reason."""

    flags: dict[str, bool] = field(default_factory=dict)
    doubts: list[str] | None = None
    refusal: str = ""

    def compare(self, result: Result) -> Iterator[Expectation]:
        raised = {flag.name for flag in result.flags if flag.status == "raised"}
        for name, is_expected in self.flags.items():
            yield GuardExpectation(f"flags[{name}]", is_expected, name in raised, met=is_expected == (name in raised))
        if self.doubts is not None:
            found = sorted({doubt.name for doubt in result.doubts})
            yield GuardExpectation("doubts", self.doubts, found, met=found == self.doubts)
        if self.refusal:
            yield GuardExpectation("refusal", self.refusal, None, met=False)

    def compare_refusal(self, error: NotchworkError) -> Expectation:
        reasons = " ".join("; ".join(finding.in_one_line() for finding in error.findings).split())
        return GuardExpectation("refusal", self.refusal, reasons, met=self.refusal.casefold() in reasons.casefold())


def read_expected_guards(rulebook: Rulebook, case: Case, findings: list[Finding]) -> ExpectedGuards:
    guards = ExpectedGuards()
    for key, written in case.section("expect").items():
        if not is_about_guards(rulebook, key):
            continue
        try:
            if key == "flags":
                guards.flags = _flags(rulebook, written)
            elif key == "doubts":
                guards.doubts = sorted({doubt_named(rulebook, name) for name in _names(written)})
            elif isinstance(written, str) and written.strip():
                guards.refusal = " ".join(written.split())
            else:
                raise UnreadableError("give some words of the reason, so that no other fault can pass for it")
        except UnreadableError as error:
            findings.append(error.at(case.place("expect", key), key))
    return guards


def _names(written: Any) -> list[str]:
    names = [] if written == "none" else [written] if isinstance(written, str) else written
    if not isinstance(names, list | tuple) or not all(isinstance(name, str) for name in names):
        raise UnreadableError("list them by name", "write [a, b], or [] for none")
    return list(names)


def _flags(rulebook: Rulebook, written: Any) -> dict[str, bool]:
    wanted = dict(written) if isinstance(written, Mapping) else dict.fromkeys(_names(written), True)
    if not wanted or not all(isinstance(rises, bool) for rises in wanted.values()):
        raise UnreadableError("list the flags that must rise", "write [a, b], or {a: true, b: false}")
    declared = [check.name for check in rulebook.checks if not check.refuses]
    flags = {}
    for name, rises in wanted.items():
        try:
            flags[name if name in declared else doubt_named(rulebook, name)] = rises
        except UnreadableError:
            raise UnreadableError(f"no flag is named {name}", suggestion(name, declared), "unknown name") from None
    return flags
