"""Rate one case: choose its version, bind it, evaluate it, and say everything that is wrong at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from notchwork.cases.binding import Binding
from notchwork.cases.expectations import compare, read_expectations, read_tolerance
from notchwork.cases.reading import Case
from notchwork.catalog.catalog import Catalog
from notchwork.engine.outcome import Outcome, expand_names
from notchwork.engine.result import Flag, Result
from notchwork.engine.summary import result_of
from notchwork.language.findings import NOWHERE, Finding, NotchworkError, listing, refusal
from notchwork.language.rulebook import Rulebook, name_in


@dataclass(frozen=True)
class Request:
    """What is asked of a case, beyond its file. `settings` replace its inputs."""

    only: Sequence[str] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    strict: bool = False


@dataclass(frozen=True)
class Rated:
    """A result, with what reports and records need beside it."""

    result: Result
    outcome: Outcome
    case: Case
    request: Request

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


def rate_case(rulebook: Rulebook, case: Case, request: Request | None = None, selection: str = "named") -> Rated:
    request = request or Request()
    binding = Binding(rulebook, case).bind(request.settings)
    findings = binding.findings
    expected, tolerance = read_expectations(rulebook, case, findings), read_tolerance(case, findings)
    required, allowed = wanted_outputs(rulebook, request.only, [each.rule.name for each in expected])
    outcome = Outcome(rulebook, binding.facts, required, allowed, request.strict)
    if findings or outcome.refused.any():
        outcome.problems = [
            problem
            for problem in outcome.problems
            if problem.is_fault or not {problem.rule.name, problem.via.name if problem.via else ""} & binding.spoiled
        ]
        raise NotchworkError(*findings, *outcome.findings(0))
    result = result_of(outcome, case.word("name"), selection)
    notes = [Flag(notice.code, "note", str(notice.in_one_line()), str(notice.place)) for notice in binding.notices]
    checked = [each for each in expected if each.rule.name in required and not request.settings]
    if expected and request.settings:
        notes.append(
            Flag("expect", "note", "The case's expectations were not checked, because its inputs were changed")
        )
    expectations = list(compare(checked, result.outputs, tolerance))
    result = replace(result, flags=[*result.flags, *notes], expectations=expectations)
    if request.strict and (assumed := [item for item in outcome.cited if item.provenance.basis == "assumed"]):
        raise NotchworkError(strict_refusal([f"{item.name} {item.cell}".strip() for item in assumed]))
    return Rated(result, outcome, case, request)


def strict_refusal(assumed: Sequence[str]) -> Finding:
    message = f"the result rests on stand-ins: {listing(dict.fromkeys(assumed))}"
    return Finding("strict", message, hint="replace them, or rate without --strict to read their notes")
