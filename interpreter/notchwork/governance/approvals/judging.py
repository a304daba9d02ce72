"""Whether a version's statements add up to an approval, under a given list of signers."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from functools import cached_property

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import digest_of
from notchwork.catalog.editions import Edition
from notchwork.catalog.seals import broken_seal_findings, content_digest
from notchwork.governance.approvals.openssh import Signer, could_be_by, signer_of
from notchwork.governance.approvals.policy import Policy
from notchwork.governance.approvals.statements import (
    APPROVED,
    PROPOSED,
    PUBLICATION,
    WITHDRAWAL,
    Entry,
    Files,
    Statement,
    entries_in,
)

# The keys of a seal or manifest that hold a subject's date, its note, and the moment at which it was sealed.
LIFECYCLE = {
    PUBLICATION: ("effective", "change_note", "sealed_at"),
    WITHDRAWAL: ("withdrawn_on", "withdrawal_reason", "withdrawal_sealed_at"),
}


@dataclass(frozen=True)
class Decision:
    """Where a publication or a withdrawal stands. It is approved if it has no `problems`."""

    proposal: Entry | None = None
    approvals: list[Entry] = field(default_factory=list)
    needed: int = 1
    problems: list[str] = field(default_factory=list)


@dataclass
class Dossier:
    """A version with the statements about it. `at`, where set, is a moment at which the keys must hold too."""

    catalog: Catalog
    edition: Edition
    files: Files
    policy: Policy
    at: datetime | None = None

    def __post_init__(self) -> None:
        self.entries, self.unreadable = entries_in(self.files)

    @cached_property
    def sets(self) -> list[Edition]:
        return self.catalog.sets_of(self.edition)

    @cached_property
    def digest(self) -> str:
        return content_digest(self.edition, self.sets)

    def signer(self, entry: Entry) -> Signer:
        if not entry.signed.signature:
            return Signer(problem="it has no signature")
        signer = signer_of(entry.signed, self.policy.signers)
        if signer.problem or not self.at:
            return signer
        later = signer_of(replace(entry.signed, at=self.at), self.policy.signers)
        return replace(signer, problem=later.problem)

    def is_same_person(self, one: Entry, other: Entry) -> bool:
        if self.signer(one).fingerprint == self.signer(other).fingerprint:
            return True
        if not set(self.signer(one).names).isdisjoint(self.signer(other).names):
            return True
        return any(
            could_be_by(second.signed, name, self.policy.signers)
            for first, second in ((one, other), (other, one))
            for name in self.signer(first).names
        )

    def is_about_it(self, statement: Statement) -> bool:
        """A methodology's statement is about the sets that it pins too, once they are sealed."""
        is_covered = self.edition.kind == "tables" and str(self.edition) in statement.table_sets
        return statement.version == self.edition.path or (is_covered and bool(self.edition.seal))

    def was_edited_since(self, statement: Statement) -> bool:
        if statement.version != self.edition.path:
            return statement.table_sets.get(str(self.edition)) != self.digest
        if statement.digest != self.digest or self.edition.content.syntax_findings:
            return True
        if self.edition.status != "draft" or statement.subject == WITHDRAWAL:
            return False
        drafts = text_digests([self.edition, *self.sets])
        return any(statement.texts.get(path) != digest for path, digest in drafts.items())

    def proposals(self, *subjects: str) -> list[Entry]:
        """Those that an allowed key signed, the latest first. `follows` outranks their dates."""
        found = [
            entry
            for entry in reversed(self.entries)
            if entry.statement.action == PROPOSED and entry.statement.subject in subjects
            if self.is_about_it(entry.statement) and not self.signer(entry).problem
        ]
        followed = {entry.statement.follows for entry in found}
        return sorted(found, key=lambda entry: entry.id in followed)

    def is_by_an_author(self, approval: Entry, proposal: Entry) -> bool:
        """Whoever proposed the very same thing is its author too, so two people cannot swap places."""
        same = (proposal.statement.version, proposal.statement.digest)
        others = self.proposals(proposal.statement.subject)
        authors = [entry for entry in others if (entry.statement.version, entry.statement.digest) == same]
        return any(self.is_same_person(approval, author) for author in authors)

    def approvals_of(self, proposal: Entry) -> list[Entry]:
        """One for each person."""
        counted: list[Entry] = []
        for entry in self.entries:
            if entry.statement != approval_of(proposal, entry.statement.at) or self.signer(entry).problem:
                continue
            is_repeated = any(self.is_same_person(entry, earlier) for earlier in counted)
            if not is_repeated and not self.is_by_an_author(entry, proposal):
                counted.append(entry)
        return counted

    def pending(self, subject: str) -> Decision:
        """For what is yet to be done. A later proposal replaces an earlier one."""
        proposals = self.proposals(subject)
        if not proposals:
            return Decision(needed=self.policy.approvals, problems=[f"no allowed signer has proposed its {subject}"])
        return self._decision(proposals[0], self.policy.approvals)

    def done(self, subject: str) -> Decision:
        """For what has been done. Any proposal serves that was approved, and whose terms were kept."""
        decisions = []
        for proposal in self.proposals(subject):
            decision = self._decision(proposal, self.policy.approvals)
            problems = [*decision.problems, *self.broken_terms(proposal.statement)]
            decisions.append(replace(decision, problems=problems))
        if not decisions:
            return self.pending(subject)
        return next((decision for decision in decisions if not decision.problems), decisions[0])

    @cached_property
    def publication(self) -> Decision:
        """Whether its content is approved, be it a draft or published."""
        if self.edition.status == "draft":
            return self.pending(PUBLICATION)
        decision = self.done(PUBLICATION)
        faults = [f"{found.place}: {found.message}" for found in broken_seal_findings(self.edition, self.sets)]
        return replace(decision, problems=[*faults, *decision.problems])

    @property
    def approved_by(self) -> list[str]:
        return [] if self.publication.problems else [self.signer(each).name for each in self.publication.approvals]

    def _decision(self, proposal: Entry, least: int) -> Decision:
        needed = max(least, int(proposal.statement.approvals_needed or 0))
        if self.was_edited_since(proposal.statement):
            return Decision(proposal, [], needed, ["it was edited after it was proposed, which voids the signatures"])
        approvals = self.approvals_of(proposal)
        lacking = f"its {proposal.statement.subject} has {len(approvals)} of the {needed} approvals that it needs"
        return Decision(proposal, approvals, needed, [lacking] if len(approvals) < needed else [])

    def broken_terms(self, statement: Statement) -> Iterator[str]:
        day, note, sealed_at = map(self.edition.lifecycle, LIFECYCLE[statement.subject])
        if statement.version == self.edition.path:
            yield from unkept_terms(statement, day, note, sealed_at)
        elif self.edition.path in statement.texts:  # it was a draft, and so took the methodology's date
            yield from unkept_terms(replace(statement, note=""), day, note, sealed_at)


def text_digests(editions: list[Edition]) -> dict[str, str]:
    """For each draft, a digest of its very words. Only its line ends may change."""
    return {
        edition.path: digest_of({file: text.splitlines() for file, text in edition.texts.items()})
        for edition in editions
        if edition.status == "draft"
    }


def approval_of(proposal: Entry, at: str) -> Statement:
    return replace(proposal.statement, action=APPROVED, at=at, proposal=proposal.id)


def unkept_terms(statement: Statement, day: str, note: str, moment: str) -> Iterator[str]:
    """Where acting at this moment, with this date and note, departs from what was signed."""
    if statement.effective and statement.effective != day:
        yield f"the date that was signed is {statement.effective}, and not {day or 'none'}"
    if statement.note and statement.note.split() != note.split():
        yield f"the words that were signed are {statement.note!r}, and not {' '.join(note.split())!r}"
    if statement.consultation_ends and moment[:10] <= statement.consultation_ends:
        yield f"the consultation runs to the end of {statement.consultation_ends} (UTC)"


def now() -> datetime:
    return datetime.now(UTC)
