"""`verify` for a record: its own signature, and the approvals that it claims."""

from dataclasses import replace
from datetime import datetime

from notchwork.governance.approvals.events import events_in
from notchwork.governance.approvals.judging import Dossier
from notchwork.governance.approvals.openssh import Signed, signer_of
from notchwork.governance.approvals.policy import Policy
from notchwork.governance.approvals.verifying import Verification, expiry_warnings
from notchwork.governance.record_format import DamagedRecordError, read_record
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.language.findings import listing
from notchwork.sheets.attachments import Source


def verify_record(source: Source, signatures: list[bytes], policy: Policy) -> Verification:
    """One of `signatures` must hold. So must every approval that the record claims."""
    # It is read once, so that what is checked is what is reported.
    source = Source(source.name, content=source.read())
    try:
        record = Record(read_record(source), source.name)
        with shaped_as_a_record(source.name):
            return _verify_record(record, source.content, signatures, policy)
    except DamagedRecordError as error:
        return Verification(problems=[finding.message for finding in error.findings])


def _verify_record(record: Record, content: bytes, signatures: list[bytes], policy: Policy) -> Verification:
    found = _approvals_in(record, policy)
    if not signatures:
        return replace(found, problems=[f"it has no signature: there is no {record.name}.sig", *found.problems])
    messages = [Signed(content, signature, datetime.fromisoformat(record["created"])) for signature in signatures]
    checked = [(signed, signer_of(signed, policy.signers)) for signed in messages]
    signed, signer = next((pair for pair in checked if not pair[1].problem), checked[0])
    if signer.problem:
        return replace(found, problems=[f"the record's signature does not count: {signer.problem}", *found.problems])
    warnings = [*expiry_warnings(signed, signer, policy), *found.warnings]
    return replace(found, signed_by=signer.name, signed_at=record["created"], warnings=warnings)


def _approvals_in(record: Record, policy: Policy) -> Verification:
    """The approvals are judged afresh, from the rules and the statements that the record holds."""
    statements = record.content.get("approvals", {}).get("statements", {})
    found = Verification(record.reference, record["digest"], record["status"], warnings=record.approval_warnings)
    for edition in record.catalog.editions:
        files = {name: text.encode() for name, text in statements.get(edition.path, {}).items()}
        dossier = Dossier(record.catalog, edition, files, policy)
        if files:
            found.problems.extend(f"{edition}: {problem}" for problem in dossier.publication.problems)
        if edition is record.edition:
            found = replace(found, approved_by=dossier.approved_by, events=events_in(dossier) if files else [])
            if dossier.digest != record["digest"]:
                found.problems.append("the rules inside it do not have the digest that it states")
    claimed = record.content.get("approved_by", [])
    if len(claimed) > len(found.approved_by) and not found.problems:
        found.problems.append(f"it says that {listing(claimed)} approved {record.reference}, and not all of them count")
    if not claimed and not found.warnings:
        found.warnings.append(f"it holds no approval of {record.reference}")
    return found
