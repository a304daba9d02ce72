"""`propose` and `approve`."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.seals import broken_seal_findings
from notchwork.governance.approvals import judging
from notchwork.governance.approvals.gate import signed_entry
from notchwork.governance.approvals.gathering import dossier_of
from notchwork.governance.approvals.judging import Dossier, approval_of, text_digests, unkept_terms
from notchwork.governance.approvals.openssh import refuse_missing_key
from notchwork.governance.approvals.policy import required_policy
from notchwork.governance.approvals.statements import (
    PROPOSED,
    PUBLICATION,
    WITHDRAWAL,
    Entry,
    Statement,
    write_statement,
)
from notchwork.governance.comparing.changes import Diff
from notchwork.governance.comparing.diffing import Comparison, open_side
from notchwork.governance.publishing import day_of_withdrawal, own_edition, refuse_unfit, terms_of_publication
from notchwork.language.findings import NotchworkError, refusal


@dataclass(frozen=True)
class Terms:
    """What a proposal states. For a withdrawal, `day` is its first day and `note` its reason."""

    day: date | None = None
    note: str = ""
    consultation_ends: date | None = None


@dataclass(frozen=True)
class Review:
    """What an approver is shown. `diff` is None for a withdrawal, and where there is nothing to compare with."""

    version: str
    proposal: Statement
    author: str
    compared_with: str = ""
    diff: Diff | None = None


def propose_version(catalog: Catalog, reference: str, subject: str, terms: Terms, key: Path) -> Path:
    """It returns the statement's file."""
    edition, folder = own_edition(catalog, reference)
    dossier = dossier_of(catalog, edition, required_policy(catalog.workspace))
    refuse_missing_key(key)
    moment = judging.now()
    if terms.consultation_ends and terms.consultation_ends < moment.date():
        message = f"the consultation would end on {terms.consultation_ends}, which is past"
        raise refusal("date", message, hint="give its last day, or leave it out")
    day, note = _publication(dossier, terms) if subject == PUBLICATION else _withdrawal(edition, terms)
    statement = Statement(
        *(PROPOSED, subject, edition.path, dossier.digest, moment.isoformat(), day, note),
        consultation_ends=str(terms.consultation_ends or ""),
        approvals_needed=str(dossier.policy.approvals),
        follows=next((each.id for each in _own_proposals(dossier)), ""),
    )
    if subject == PUBLICATION:
        covered = {str(each): each.identity().digest for each in dossier.sets}
        statement = replace(statement, table_sets=covered, texts=text_digests([edition, *dossier.sets]))
    entry, name = signed_entry(statement, key, dossier.policy)
    return write_statement(folder, statement, entry.signed.signature, name)


def _publication(dossier: Dossier, terms: Terms) -> tuple[str, str]:
    edition = dossier.edition
    if not edition.seal:
        refuse_unfit(dossier.catalog, edition, "proposed")
        return terms_of_publication(dossier.catalog, edition, terms.day, terms.note)
    # What was published before the workspace had a policy can still be approved, just as it stands.
    if faults := broken_seal_findings(edition, dossier.sets):
        raise NotchworkError(*faults)
    if not dossier.publication.problems:
        raise refusal("version", f"{edition} is approved and published already", hint="a correction is a new version")
    day, note = edition.lifecycle("effective"), edition.lifecycle("change_note")
    asked = Statement(PROPOSED, PUBLICATION, "", "", effective=str(terms.day or ""), note=terms.note)
    if terms.consultation_ends or any(unkept_terms(asked, day, note, "")):
        message = f"{edition} is published already, so it can only be approved as it stands"
        raise refusal("version", message, hint="leave out the date, the note and the consultation")
    return day, note


def _withdrawal(edition: Edition, terms: Terms) -> tuple[str, str]:
    if edition.status == "draft":
        raise refusal("version", f"{edition} is a draft")
    reason = " ".join(terms.note.split())
    if not reason:
        raise refusal("missing", "withdrawing needs a reason", hint="pass --reason TEXT")
    # A withdrawal from before the workspace had a policy can be approved just as it stands.
    if (terms.day, reason.split()) != (edition.date_of("withdrawn_on"), edition.lifecycle("withdrawal_reason").split()):
        day_of_withdrawal(edition, terms.day)
    return str(terms.day or ""), reason


def approve_version(catalog: Catalog, reference: str, key: Path, show: Callable[[Review], None]) -> Path:
    """It signs the latest proposal once `show` has returned, and returns the statement's file."""
    edition, folder = own_edition(catalog, reference)
    dossier = dossier_of(catalog, edition, required_policy(catalog.workspace), judging.now())
    refuse_missing_key(key)
    proposal = _open_proposal(dossier)
    show(_review(dossier, proposal))
    statement = approval_of(proposal, judging.now().isoformat())
    entry, name = signed_entry(statement, key, dossier.policy)
    if dossier.is_by_an_author(entry, proposal):
        message = f"nothing was signed, since {name} is the author of the proposal"
        raise refusal("approval", message, hint="someone else must approve it")
    if any(dossier.is_same_person(entry, earlier) for earlier in dossier.approvals_of(proposal)):
        raise refusal("approval", f"nothing was signed, since {name} has approved this proposal already")
    return write_statement(folder, statement, entry.signed.signature, name)


def _own_proposals(dossier: Dossier) -> list[Entry]:
    """The latest first, without those of a methodology that pins it."""
    proposals = dossier.proposals(PUBLICATION, WITHDRAWAL)
    return [each for each in proposals if each.statement.version == dossier.edition.path]


def _open_proposal(dossier: Dossier) -> Entry:
    edition = dossier.edition
    hint = f"its author runs: notchwork propose {edition} --key FILE"
    proposals = _own_proposals(dossier)
    if not proposals:
        raise refusal("approval", f"no allowed signer has proposed {edition}", hint=hint)
    if dossier.was_edited_since(proposals[0].statement):
        raise refusal("approval", f"{edition} was edited after it was proposed, which voids the proposal", hint=hint)
    return proposals[0]


def _review(dossier: Dossier, proposal: Entry) -> Review:
    catalog, edition = dossier.catalog, dossier.edition
    review = Review(str(edition), proposal.statement, dossier.signer(proposal).name)
    earlier = version_to_compare(catalog, edition) if proposal.statement.subject == PUBLICATION else None
    if earlier is None:
        return review
    comparison = Comparison(open_side(catalog, earlier), open_side(catalog, str(edition)))
    return replace(review, compared_with=earlier, diff=comparison.diff)


def version_to_compare(catalog: Catalog, edition: Edition) -> str | None:
    """The one in force today. A version with none before it is compared with what it was drafted from."""
    others = Catalog((each for each in catalog.editions if each is not edition), catalog.workspace)
    for reference, day in (
        (edition.name, edition.today),
        (edition.name, None),
        (edition.manifest.get("based_on"), None),
    ):
        with suppress(NotchworkError):
            return str(others.find(edition.kind, str(reference or ""), day))
    return None
