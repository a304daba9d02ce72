"""A whole validation in words and tables."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePath

from notchwork.governance.validation.results import Validation
from notchwork.language.findings import listing
from notchwork.reports.validation.agreement import agreement_scope, agreement_sections
from notchwork.reports.validation.blocks import Section, limit_of
from notchwork.reports.validation.outcomes import outcome_scope, outcome_sections


@dataclass(frozen=True)
class Summary:
    """`verdict` follows the alerts, and says whose limits they rest on."""

    title: str
    scope: str
    sections: list[Section]
    verdict: str
    is_all_clear: bool


def summary_of(validation: Validation) -> Summary:
    status = "" if validation.status == "published" else f" ({validation.status.upper()})"
    source = f" on {PurePath(validation.file).name or validation.file}" if validation.file else ""
    title = f"Validation of {validation.methodology}@{validation.version}{status}{source}"
    if validation.agreement:
        scope, sections = agreement_scope(validation), list(agreement_sections(validation))
    else:
        scope, sections = outcome_scope(validation), outcome_sections(validation)
    caveats = list(_caveats(validation))
    return Summary(title, scope, sections, _verdict(validation, caveats), not (validation.alerts or caveats))


def _caveats(validation: Validation) -> Iterator[str]:
    """What keeps the lack of an alert from being good news."""
    if validation.too_thin and not validation.alerts:
        yield "With evidence this thin, that is no sign that the methodology is sound."
    if not validation.is_complete:
        yield "Some cases or records could not be used, so the figures are incomplete."
    if validation.chi_square and validation.chi_square.p < 1 - limit_of(validation, "confidence").value:
        yield "The chi-square test, which takes defaults as independent, rejects the expected rates."
    untested = [grade.rating for grade in validation.grades if grade.default_probability is None]
    if validation.expected and untested:
        yield f"The defaults of {listing(untested)} were not tested."


def _verdict(validation: Validation, caveats: list[str]) -> str:
    sentences = [f"Alerts: {len(validation.alerts):,}." if validation.alerts else "No limit is breached.", *caveats]
    if off := [limit.name for limit in validation.limits if limit.value is None]:
        sentences.append(f"These limits are turned off: {listing(off)}.")
    if any(limit.basis == "assumed" for limit in validation.limits if limit.name.startswith(("min_", "max_"))):
        sentences.append(
            "Unless you gave your own, the limits are assumed: they are ours, and no publisher's or regulator's."
        )
    return " ".join(sentences)
