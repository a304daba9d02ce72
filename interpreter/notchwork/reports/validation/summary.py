"""A whole validation in words and tables."""

from dataclasses import dataclass
from pathlib import PurePath

from notchwork.governance.validation.results import Validation
from notchwork.language.findings import listing
from notchwork.reports.validation.agreement import agreement_scope, agreement_sections
from notchwork.reports.validation.blocks import Section
from notchwork.reports.validation.outcomes import outcome_scope, outcome_sections


@dataclass(frozen=True)
class Summary:
    """`verdict` follows the alerts, and says whose limits they rest on."""

    title: str
    scope: str
    sections: list[Section]
    verdict: str


def summary_of(validation: Validation) -> Summary:
    status = "" if validation.status == "published" else f" ({validation.status.upper()})"
    source = f" on {PurePath(validation.file).name or validation.file}" if validation.file else ""
    title = f"Validation of {validation.methodology}@{validation.version}{status}{source}"
    if not validation.agreement:
        return Summary(title, outcome_scope(validation), outcome_sections(validation), _verdict(validation))
    sections = list(agreement_sections(validation))
    return Summary(title, agreement_scope(validation), sections, _verdict(validation))


def _verdict(validation: Validation) -> str:
    sentences = [f"Alerts: {len(validation.alerts):,}." if validation.alerts else "No limit is breached."]
    if validation.too_thin and not validation.alerts:
        sentences.append("With evidence this thin, that is no sign that the methodology is sound.")
    if not validation.is_complete:
        sentences.append("Some cases or records could not be used, so the figures are incomplete.")
    if off := [limit.name for limit in validation.limits if limit.value is None]:
        sentences.append(f"These limits are turned off: {listing(off)}.")
    if any(limit.basis == "assumed" for limit in validation.limits if limit.name.startswith(("min_", "max_"))):
        sentences.append(
            "Unless you gave your own, the limits are assumed: they are ours, and no publisher's or regulator's."
        )
    return " ".join(sentences)
