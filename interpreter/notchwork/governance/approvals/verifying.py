"""`verify`: check a version against signers that the verifier brings."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.governance.approvals import judging
from notchwork.governance.approvals.events import Event, deed_in, events_in
from notchwork.governance.approvals.gathering import dossier_of
from notchwork.governance.approvals.judging import Decision, Dossier
from notchwork.governance.approvals.openssh import NoOpenSSHError, Signed, Signer, signer_of
from notchwork.governance.approvals.policy import Policy
from notchwork.governance.approvals.statements import PUBLICATION, WITHDRAWAL, WITHDRAWN
from notchwork.language.findings import NotchworkError


@dataclass(frozen=True)
class Verification:
    """`version` is the one checked, or the one that a record used. `signed_by` and `signed_at` are a record's.

    `sets_approved_by` has the approvers of each approved table set that a record's cases chose.
    It is `verified` where there are no `problems`. `warnings` tell what the signatures leave open.
    """

    version: str = ""
    digest: str = ""
    status: str = ""
    approved_by: list[str] = field(default_factory=list)
    events: list[Event] = field(default_factory=list)
    signed_by: str = ""
    signed_at: str = ""
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    sets_approved_by: dict[str, list[str]] = field(default_factory=dict)

    @property
    def verified(self) -> bool:
        return not self.problems


def verify_version(catalog: Catalog, edition: Edition, policy: Policy) -> Verification:
    if not catalog.owns(edition):
        return Verification(str(edition), problems=[f"{edition} comes with Notchwork, and carries no signatures"])
    try:
        return _verify_dossier(dossier_of(catalog, edition, policy))
    except NoOpenSSHError:
        raise
    except NotchworkError as error:
        return Verification(str(edition), problems=[f"{each.place}: {each.message}" for each in error.findings])


def _verify_dossier(dossier: Dossier) -> Verification:
    edition = dossier.edition
    problems = [*dossier.publication.problems, *problems_of_deeds(dossier)]
    return Verification(
        *(str(edition), dossier.digest, edition.status, dossier.approved_by, events_in(dossier)),
        problems=problems,
        warnings=[] if problems else list(dict.fromkeys(_left_open(dossier))),
    )


def problems_of_deeds(dossier: Dossier) -> Iterator[str]:
    """What is wrong with how it was published and withdrawn, beyond the approval of its content."""
    edition = dossier.edition
    if edition.status != "draft" and not edition.seal:
        yield "it is marked as published, and has no seal"
    if edition.has_withdrawal:
        yield from dossier.done(WITHDRAWAL).problems
    elif any(each.statement.action == WITHDRAWN and dossier.is_about_it(each.statement) for each in dossier.entries):
        yield "a statement says that it was withdrawn, and its seal does not; run withdraw again, or restore the seal"
    for subject in (PUBLICATION, WITHDRAWAL):
        deed = deed_in(dossier, subject)
        if deed and deed.signed.signature and not dossier.signer(deed).problem:
            # The deed's own date and note are signed, even where the proposal left them open.
            yield from dossier.broken_terms(deed.statement)


def _left_open(dossier: Dossier) -> Iterator[str]:
    yield from left_open_of_a_publication(dossier)
    yield from _left_open_of_a_withdrawal(dossier)
    for name in dossier.unreadable:
        yield f"{name} cannot be read as a statement, and was left out"


def left_open_of_a_publication(dossier: Dossier) -> Iterator[str]:
    """For a version whose content is approved."""
    edition, decision = dossier.edition, dossier.publication
    if edition.status == "draft":
        yield f"{edition} is approved, and not yet published"
    elif not _is_dated(dossier, decision, PUBLICATION):
        yield f"no signature covers the effective date of {edition}, {edition.lifecycle('effective')}"
    if edition.seal and any(each.statement.at > edition.lifecycle("sealed_at") for each in decision.approvals):
        yield f"{edition} was approved after it was published"
    yield from _expired_approvals(dossier, decision)


def _left_open_of_a_withdrawal(dossier: Dossier) -> Iterator[str]:
    edition = dossier.edition
    if not edition.has_withdrawal:
        if not dossier.pending(WITHDRAWAL).problems:
            yield f"the withdrawal of {edition} is approved, and nobody has run withdraw"
        return
    decision, day = dossier.done(WITHDRAWAL), edition.lifecycle("withdrawn_on")
    yield f"{edition} is withdrawn from {day}: {edition.lifecycle('withdrawal_reason')}"
    if not _is_dated(dossier, decision, WITHDRAWAL):
        yield f"no signature covers the date of the withdrawal of {edition}, {day}"
    yield from _expired_approvals(dossier, decision)


def _is_dated(dossier: Dossier, decision: Decision, subject: str) -> bool:
    deed = deed_in(dossier, subject)
    is_stated = decision.proposal is not None and bool(decision.proposal.statement.effective)
    return is_stated or (deed is not None and not dossier.signer(deed).problem)


def _expired_approvals(dossier: Dossier, decision: Decision) -> Iterator[str]:
    for entry in filter(None, (decision.proposal, *decision.approvals)):
        yield from expiry_warnings(entry.signed, dossier.signer(entry), dossier.policy)


def expiry_warnings(signed: Signed, signer: Signer, policy: Policy) -> Iterator[str]:
    if signer_of(replace(signed, at=judging.now()), policy.signers).problem:
        yield f"the key of {signer.name} has expired since it signed, and the time of signing is the signer's own word"
