"""Rate one case: choose its version, bind it, evaluate it, and say everything that is wrong at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from notchwork.cases.binding import Binding
from notchwork.cases.doubts.derivations import comparisons_not_made
from notchwork.cases.doubts.finding import as_flag, find_doubts
from notchwork.cases.doubts.unused import unused_inputs
from notchwork.cases.doubts.use import Use
from notchwork.cases.expectations import compare, read_expectations, read_tolerance
from notchwork.cases.expected_guards import read_expected_guards
from notchwork.cases.reading import Case
from notchwork.catalog.catalog import Catalog
from notchwork.engine.interpreter import without_numpy_warnings
from notchwork.engine.outcome import Outcome, expand_names
from notchwork.engine.problems import Problem
from notchwork.engine.result import Expectation, Flag, Result
from notchwork.engine.summary import result_of
from notchwork.language.columns import some
from notchwork.language.findings import NOWHERE, Finding, NotchworkError, listing, refusal
from notchwork.language.rulebook import Rulebook, name_in
from notchwork.language.rules import Input, PluginStep


@dataclass(frozen=True)
class Request:
    """What is asked of a case, beyond its file. `settings` replace its inputs."""

    only: Sequence[str] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    strict: bool = False


@dataclass(frozen=True)
class Rated:
    """A result, with what reports and records need beside it. `sources` say where the case's inputs came from."""

    result: Result
    outcome: Outcome
    case: Case
    request: Request
    sources: Mapping[str, str] = field(default_factory=dict)

    @property
    def rulebook(self) -> Rulebook:
        return self.outcome.rulebook


def choose_version(catalog: Catalog, case: Case, using: str = "", as_of: date | None = None) -> tuple[Rulebook, str]:
    """The rulebook, and how it was chosen. `using` and `as_of` outrank the case's own version."""
    own = name_in(case.reference)
    if not using and not own:
        missing = Finding("missing", "the case names no methodology", case.place(), "add methodology:, or pass --using")
        raise NotchworkError(*case.findings, missing)
    if as_of and "@" in using:
        raise refusal("version", f"{using} names a version, so a date cannot choose one", hint="drop one of the two")
    # Naming the case's own methodology leaves the case's own version standing.
    reference = (using or own) if as_of else case.reference if using in ("", own) else using
    rulebook = catalog.load(reference, as_of, case.place("methodology") if not using else NOWHERE)
    return rulebook, selection_of(rulebook, reference, as_of)


def selection_of(rulebook: Rulebook, reference: str, as_of: date | None) -> str:
    effective = rulebook.identity.effective
    if "@" in reference:
        return "named"
    if as_of:
        assumed = ", an assumed date" if rulebook.manifest.get("effective_basis") == "assumed" else ""
        return f"in force on {as_of} (from {effective}{assumed})"
    early = f"; not in force until {effective}" if effective and effective > date.today() else ""
    return f"latest published version{early}"


def wanted_outputs(
    rulebook: Rulebook, only: Sequence[str], expected: Sequence[str] = ()
) -> tuple[list[str], list[str]]:
    """The outputs that a case must have, and those that it has if its inputs allow."""
    if only:
        return expand_names(rulebook, only), []
    if expected:
        return list(expected), [*rulebook.outputs, *rulebook.further_outputs]
    return rulebook.outputs, rulebook.further_outputs


@without_numpy_warnings()  # once for the case, and not for each rule
def rate_case(rulebook: Rulebook, case: Case, request: Request | None = None, selection: str = "named") -> Rated:
    request = request or Request()
    binding = Binding(rulebook, case).bind(request.settings)
    findings = binding.findings
    expected, tolerance = read_expectations(rulebook, case, findings), read_tolerance(case, findings)
    guards = read_expected_guards(rulebook, case, findings)
    required, allowed = wanted_outputs(rulebook, request.only, [each.rule.name for each in expected])
    outcome = Outcome(rulebook, binding.facts, required, allowed, request.strict)
    if findings or some(outcome.refused):
        outcome.problems = [problem for problem in outcome.problems if not _is_reported(problem, binding)]
        raise NotchworkError(*findings, *outcome.findings(0))
    if request.strict and (assumed := [item for item in outcome.cited if item.provenance.basis == "assumed"]):
        raise NotchworkError(strict_refusal([f"{item.name} {item.cell}".strip() for item in assumed]))

    result = _with_doubts(result_of(outcome, case.word("name"), selection), outcome, request)
    notes = [Flag(notice.code, "note", str(notice.in_one_line()), str(notice.place)) for notice in binding.notices]
    expectations: list[Expectation] = []
    if not request.settings:
        expectations += compare([each for each in expected if each.rule.name in required], result.outputs, tolerance)
        expectations += guards.compare(result) if not request.only else ()
    elif case.section("expect"):
        message = "The case's expectations were not checked, because its inputs were changed"
        notes.append(Flag("expect", "note", message))
    result = replace(result, flags=[*result.flags, *notes], expectations=expectations)
    return Rated(result, outcome, case, request, binding.sources)


def _is_reported(problem: Problem, binding: Binding) -> bool:
    """What could not be read has its own finding. It is not also missing, and nor is what such a list would derive."""
    rulebook, names = binding.rulebook, {problem.rule.name, problem.via.name if problem.via else ""}
    if problem.is_fault and isinstance(problem.rule, PluginStep):
        # A plugin takes an unreadable optional input for one left out, and may complain of that.
        return not binding.spoiled.isdisjoint(problem.rule.needs)
    if isinstance(problem.rule, Input):
        names |= rulebook.upstream(names) & rulebook.collections.keys()
    return not problem.is_fault and bool(names & binding.spoiled)


def _with_doubts(result: Result, outcome: Outcome, request: Request) -> Result:
    use = Use(outcome)
    doubts = [as_flag(use, doubt) for doubt in find_doubts(use)]
    unused, notes = unused_inputs(use), list(comparisons_not_made(use))
    # Whoever asks for only some outputs knows that other inputs go unused.
    if unused and not request.only:
        notes.append(Flag("unused", "note", f"Given, and not used: {listing(unused)}"))
    raised = {doubt.name for doubt in doubts}
    if idle := [name for name in use.facts.answers if name not in raised]:
        notes.append(Flag("answers", "note", f"Answered, and not raised: {listing(idle)}"))
    return replace(result, flags=[*result.flags, *doubts, *notes], unused=unused)


def strict_refusal(assumed: Sequence[str]) -> Finding:
    message = f"the result rests on stand-ins: {listing(dict.fromkeys(assumed))}"
    return Finding("strict", message, hint="replace them, or rate without --strict to read their notes")
