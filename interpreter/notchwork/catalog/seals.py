"""Seals: the digests that a published version's files must keep."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from notchwork.catalog.contents import MANIFESTS, SEAL, SEAL_FORMAT, digest_of
from notchwork.catalog.editions import Edition
from notchwork.language.findings import Finding, Place

_REMEDY = "a sealed version is never edited: restore the file, and make the change in a draft"
_WITHDRAWAL_KEYS = ("withdrawn_on", "withdrawal_reason")


def content_digest(edition: Edition, sets: Sequence[Edition]) -> str:
    """One digest for a version and the table sets that it pins."""
    if edition.kind == "tables":
        return digest_of(edition.file_digests)
    return digest_of({"rules": edition.file_digests, "tables": {str(other): other.file_digests for other in sets}})


def _file_digests(editions: Sequence[Edition]) -> dict[str, str]:
    return {f"{each.path}/{file}": digest for each in editions for file, digest in each.file_digests.items()}


def make_seal(edition: Edition, sets: Sequence[Edition], **facts: str) -> dict[str, Any]:
    seal = {
        "format": SEAL_FORMAT,
        "seals": edition.path,
        **facts,
        # Stated though empty, so that a withdrawal which is only typed into the manifest breaks the seal.
        **dict.fromkeys(_WITHDRAWAL_KEYS, ""),
        "digest": content_digest(edition, sets),
        "files": _file_digests([edition, *sets]),
    }
    return with_facts(seal)


def with_facts(seal: Mapping[str, Any], **facts: str) -> dict[str, Any]:
    """The seal with these facts added, under a digest that covers them."""
    content = {key: value for key, value in seal.items() if key != "seal_digest"} | facts
    return {**content, "seal_digest": digest_of(content)}


def broken_seal_findings(edition: Edition, sets: Sequence[Edition] = ()) -> list[Finding]:
    seal = edition.seal
    if seal is None:
        return []
    if seal.get("seals") != edition.path:
        message = f"this seal belongs to {seal.get('seals')}"
        return [Finding("seal", message, edition.place(SEAL), "start a new version with the draft command")]
    now, sealed = _file_digests([edition, *sets]), seal["files"]
    locations = {each.path: each.location for each in (edition, *sets)}
    findings = []
    for path in sorted(path for path in now.keys() | sealed.keys() if now.get(path) != sealed.get(path)):
        folder, _, file = path.rpartition("/")
        what = "has changed" if path in now and path in sealed else "was added" if path in now else "was lost"
        place = Place(f"{locations.get(folder, folder)}/{file}")
        findings.append(Finding("seal", f"this file {what} since {edition} was sealed", place, _REMEDY))
    if edition.manifest.get("status") != "draft":
        for key in ("effective", "change_note"):
            if str(edition.manifest.get(key, "")).split() != str(seal.get(key, "")).split():
                message = f"{key} has changed since {edition} was sealed"
                findings.append(Finding("seal", message, edition.place(MANIFESTS[edition.kind]), _REMEDY))
    return [*findings, *_withdrawal_findings(edition, seal)]


def _withdrawal_findings(edition: Edition, seal: Mapping[str, Any]) -> Iterator[Finding]:
    # A seal of release 0.1.0 says nothing of withdrawals.
    if "withdrawn_on" not in seal:
        return
    manifest, place = edition.manifest, edition.place(MANIFESTS[edition.kind])
    says_withdrawn = manifest.get("status") == "withdrawn"
    if not seal["withdrawn_on"]:
        if says_withdrawn:
            hint = "run the withdraw command to seal it, or restore the file"
            yield Finding("seal", f"the withdrawal of {edition} is not sealed", place, hint)
        return
    changed = [key for key in _WITHDRAWAL_KEYS if str(manifest.get(key, "")).split() != str(seal.get(key, "")).split()]
    for key in changed if says_withdrawn else ["status"]:
        hint = "a withdrawal is never edited: restore the file"
        yield Finding("seal", f"{key} has changed since the withdrawal of {edition} was sealed", place, hint)
