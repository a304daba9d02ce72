"""`verify` for a record: its own signature, and the approvals of the versions that it used."""

from dataclasses import replace

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.seals import content_digest
from notchwork.governance.approvals.events import events_in
from notchwork.governance.approvals.judging import Dossier
from notchwork.governance.approvals.openssh import Signed, as_signed, signer_of
from notchwork.governance.approvals.policy import Policy
from notchwork.governance.approvals.verifying import Verification, expiry_warnings, left_open_of_a_publication
from notchwork.governance.record_format import DamagedRecordError, read_record
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.language.findings import listing
from notchwork.language.validation import BUNDLED
from notchwork.sheets.attachments import Source

_CONVERTED = "its line ends were converted after it was signed, so ssh-keygen alone refuses it until they are restored"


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
    messages = [Signed(as_signed(content), signature, record.written_at) for signature in signatures]
    checked = [(signed, signer_of(signed, policy.signers)) for signed in messages]
    signed, signer = next((pair for pair in checked if not pair[1].problem), checked[0])
    if signer.problem:
        return replace(found, problems=[f"the record's signature does not count: {signer.problem}", *found.problems])
    converted = [_CONVERTED] if signed.message != content else []
    warnings = [*expiry_warnings(signed, signer, policy), *converted, *found.warnings]
    return replace(found, signed_by=signer.name, signed_at=record["created"], warnings=list(dict.fromkeys(warnings)))


def _approvals_in(record: Record, policy: Policy) -> Verification:
    """The approvals are judged afresh, from the rules and the statements that the record holds."""
    dossier = _dossier_in(record, record.edition, policy)
    found = Verification(record.reference, record["digest"], record["status"], dossier.approved_by)
    if dossier.files:
        found.events.extend(events_in(dossier))
    if dossier.digest != record["digest"]:
        found.problems.append("the rules inside it do not have the digest that it states")
    _judge(dossier, record.content.get("approved_by", []), found)
    claims = record.content.get("sets_approved_by", {})
    for reference in sorted({*record.chosen_sets, *claims}):
        dossier = _dossier_in(record, record.catalog.find("tables", reference), policy)
        _judge(dossier, claims.get(reference, []), found)
        if dossier.approved_by:
            found.sets_approved_by[reference] = dossier.approved_by
    return found


def _dossier_in(record: Record, edition: Edition, policy: Policy) -> Dossier:
    statements = record.content.get("approvals", {}).get("statements", {}).get(edition.path, {})
    return Dossier(record.catalog, edition, {name: text.encode() for name, text in statements.items()}, policy)


def _judge(dossier: Dossier, claimed: list[str], found: Verification) -> None:
    """Add what is wrong with the approval of one version, or left open by it. `claimed` is what `audit` shows."""
    edition, claim = dossier.edition, f"it says that {listing(claimed)} approved {dossier.edition}"
    if dossier.files and dossier.publication.problems:
        found.problems.extend(f"{edition}: {problem}" for problem in dossier.publication.problems)
    elif len(claimed) > len(dossier.approved_by):
        found.problems.append(f"{claim}, and not all of them count")
    elif dossier.files:
        found.warnings.extend(left_open_of_a_publication(dossier))
        if not set(claimed) <= {name for each in dossier.publication.approvals for name in dossier.signer(each).names}:
            found.warnings.append(f"{claim}, and your signers give those keys to {listing(dossier.approved_by)}")
    elif _comes_with_notchwork(dossier):
        found.warnings.append(f"{edition} comes with Notchwork, and carries no signatures")
    else:
        lack = f"it holds no approval of {edition}" + (", which is a draft" if edition.status == "draft" else "")
        (found.problems if dossier.policy.refuses_unapproved else found.warnings).append(lack)


def _comes_with_notchwork(dossier: Dossier) -> bool:
    """By its content, since a record may give any name to its rules."""
    bundled = Catalog.open(BUNDLED)
    namesakes = (each for each in bundled.editions if each.path == dossier.edition.path and each.status != "draft")
    return any(content_digest(each, bundled.sets_of(each)) == dossier.digest for each in namesakes)
