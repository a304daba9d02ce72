"""What a policy asks of `publish` and `withdraw`."""

import getpass
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.governance.approvals import judging
from notchwork.governance.approvals.events import DEEDS, events_in
from notchwork.governance.approvals.gathering import dossier_of
from notchwork.governance.approvals.judging import Decision, Dossier, unkept_terms
from notchwork.governance.approvals.openssh import Signed, sign, signer_of
from notchwork.governance.approvals.policy import Policy, policy_of, required_policy
from notchwork.governance.approvals.statements import PUBLICATION, Entry, Statement, write_statement
from notchwork.language.findings import Finding, NotchworkError, Place, refusal


def signed_entry(statement: Statement, key: Path, policy: Policy) -> tuple[Entry, str]:
    """The statement signed, with its signer's name. It refuses a key that the policy does not allow."""
    message = statement.as_bytes()
    signed = Signed(message, sign(message, key), judging.now())
    signer = signer_of(signed, policy.signers)
    if signer.problem:
        hint = f"whoever keeps {policy.signers.file} lists there the public keys that may sign"
        raise refusal("key", f"nothing was signed, since {signer.problem}", Place(str(key)), hint)
    return Entry("", statement, signed), signer.name


def next_step(edition: Edition, subject: str, decision: Decision, is_void: bool) -> str:
    """The command that brings an approval nearer."""
    if decision.proposal and not is_void:
        return f"notchwork approve {edition} --key FILE"
    withdrawal = "" if subject == PUBLICATION else " --withdraw --reason TEXT"
    return f"notchwork propose {edition}{withdrawal} --key FILE"


@dataclass
class Gate:
    """With no policy it lets all through, and writes nothing."""

    edition: Edition
    subject: str
    key: Path | None
    dossier: Dossier | None = None
    terms: Statement | None = None

    @classmethod
    def open(cls, catalog: Catalog, edition: Edition, subject: str, key: Path | None) -> "Gate":
        """It refuses what is not approved."""
        policy = required_policy(catalog.workspace) if key else policy_of(catalog.workspace)
        if policy is None:
            return cls(edition, subject, key)
        dossier = dossier_of(catalog, edition, policy, judging.now())
        decision = dossier.pending(subject)
        if decision.problems or not decision.proposal:
            raise _not_approved(dossier, subject, decision)
        return cls(edition, subject, key, dossier, decision.proposal.statement)

    @property
    def day(self) -> date | None:
        return date.fromisoformat(self.terms.effective) if self.terms and self.terms.effective else None

    @property
    def note(self) -> str:
        return self.terms.note if self.terms else ""

    def pass_through(self, day: str, note: str) -> str:
        """Hold the deed to the terms that were approved, and state who does it. It returns the deed's moment."""
        moment = judging.now().isoformat()
        if not self.dossier or not self.terms:
            return moment
        if unkept := list(unkept_terms(self.terms, day, note, moment)):
            lead, hint = f"{self.edition} is not {DEEDS[self.subject]}", "keep to the proposal, or make a new one"
            raise NotchworkError(*(Finding("approval", f"{lead}, since {each}", hint=hint) for each in unkept))
        deed = Statement(DEEDS[self.subject], self.subject, self.edition.path, self.dossier.digest, moment, day, note)
        assert self.edition.folder
        if self.key:
            entry, name = signed_entry(deed, self.key, self.dossier.policy)
            write_statement(self.edition.folder, deed, entry.signed.signature, name)
        else:
            write_statement(self.edition.folder, replace(deed, login=_login()), b"", "unsigned")
        return moment


def _not_approved(dossier: Dossier, subject: str, decision: Decision) -> NotchworkError:
    is_void = decision.proposal is not None and dossier.was_edited_since(decision.proposal.statement)
    message = f"{dossier.edition} is not {DEEDS[subject]}, since {'; '.join(decision.problems)}"
    hint = f"next: {next_step(dossier.edition, subject, decision, is_void)}"
    uncounted = (event for event in events_in(dossier) if event.problem and event.subject == subject)
    notes = (Finding("approval", str(event), Place(event.file)) for event in uncounted)
    return NotchworkError(Finding("approval", message, hint=hint), *notes)


def _login() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):  # a container's user may have no name
        return ""
