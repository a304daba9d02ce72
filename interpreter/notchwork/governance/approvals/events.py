"""Who did what to a version, and when."""

from dataclasses import dataclass

from notchwork.governance.approvals.judging import LIFECYCLE, Decision, Dossier
from notchwork.governance.approvals.statements import (
    APPROVED,
    PROPOSED,
    PUBLICATION,
    PUBLISHED,
    WITHDRAWAL,
    WITHDRAWN,
    Entry,
)

DEEDS = {PUBLICATION: PUBLISHED, WITHDRAWAL: WITHDRAWN}


@dataclass(frozen=True)
class Event:
    """`action` is `proposed`, `approved`, `published` or `withdrawn`; `subject` is `publication` or `withdrawal`.

    `by` is a signer's name, or where `signed` is false, a login name that nothing vouches for. `problem` says why the
    statement in `file` does not count.
    """

    action: str
    subject: str
    by: str
    at: str
    signed: bool
    file: str = ""
    problem: str = ""

    def __str__(self) -> str:
        is_a_deed = self.action in DEEDS.values()
        what = self.action if is_a_deed or self.subject == PUBLICATION else f"withdrawal {self.action}"
        who = f" by {self.by}" if self.by else ""
        unsigned = " (a login name, not signed)" if self.by and not self.signed else ""
        problem = f"; this does not count, since {self.problem}" if self.problem else ""
        return f"{what}{who}{unsigned} on {self.at[:10]} at {self.at[11:16]} UTC{problem}"


def decisions_in(dossier: Dossier) -> list[Decision]:
    """Those that stand: on its publication, on its withdrawal, and on a withdrawal that is only proposed."""
    carried_out = [dossier.done(WITHDRAWAL)] if dossier.edition.has_withdrawal else []
    return [dossier.publication, *carried_out, dossier.pending(WITHDRAWAL)]


def events_in(dossier: Dossier) -> list[Event]:
    decisions = decisions_in(dossier)
    events = [
        _event(dossier, entry, _why_it_does_not_count(dossier, entry, decisions))
        for entry in dossier.entries
        if entry.statement.action in (PROPOSED, APPROVED)
    ]
    for subject, action in DEEDS.items():
        if deed := deed_in(dossier, subject):
            events.append(_event(dossier, deed, dossier.signer(deed).problem if deed.signed.signature else ""))
        elif moment := dossier.edition.lifecycle(LIFECYCLE[subject][2]):
            events.append(Event(action, subject, "", moment, signed=False))
    return sorted(events, key=lambda event: event.at)


def deed_in(dossier: Dossier, subject: str) -> Entry | None:
    """A deed is stated before it is sealed, so one whose moment is not the seal's was cut short or superseded."""
    edition = dossier.edition
    moment = edition.lifecycle(LIFECYCLE[subject][2])
    is_unsealed_withdrawal = subject == WITHDRAWAL and edition.has_withdrawal and not edition.seal
    for entry in reversed(dossier.entries):
        statement = entry.statement
        is_its_own = (statement.action, statement.version) == (DEEDS[subject], edition.path)
        if is_its_own and (statement.at == moment or is_unsealed_withdrawal):
            return entry
    return None


def _event(dossier: Dossier, entry: Entry, problem: str) -> Event:
    statement, is_signed = entry.statement, bool(entry.signed.signature)
    by = dossier.signer(entry).name if is_signed else statement.login
    return Event(statement.action, statement.subject, by, statement.at, is_signed, entry.file, problem)


def _why_it_does_not_count(dossier: Dossier, entry: Entry, decisions: list[Decision]) -> str:
    if problem := dossier.signer(entry).problem:
        return problem
    if not dossier.is_about_it(entry.statement):
        return f"it is about {entry.statement.version}"
    if dossier.was_edited_since(entry.statement):
        return "the version was edited afterwards"
    if any(entry in (decision.proposal, *decision.approvals) for decision in decisions):
        return ""
    standing = [decision.proposal for decision in decisions if decision.proposal]
    proposal = next((each for each in standing if each.id == entry.statement.proposal), None)
    if proposal is None:
        return "its proposal is not the one that stands"
    return "its signer is the author" if dossier.is_by_an_author(entry, proposal) else "its signer has approved already"
