"""`publish` and `withdraw`.

Publishing has one deciding step: the version's seal, which covers its tables too, appears in a single rename. What
follows only brings the manifests and the sets' own seals into line, and is finished by the next attempt if cut short.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import MANIFESTS, SEAL
from notchwork.catalog.editions import Edition
from notchwork.catalog.seals import broken_seal_findings, make_seal, with_facts
from notchwork.governance.approvals.gate import Gate
from notchwork.governance.approvals.statements import PUBLICATION, WITHDRAWAL
from notchwork.governance.checking import check_editions
from notchwork.governance.manifests import with_keys
from notchwork.language.findings import Finding, NotchworkError, Place, refusal
from notchwork.sheets.atomic import write_text


class NotCleanError(NotchworkError):
    """`check` has findings, so the version was not published."""


def own_edition(catalog: Catalog, reference: str) -> tuple[Edition, Path]:
    """A named version that lies in the workspace, with its folder."""
    if "@" not in reference:
        raise refusal("version", "name the version", hint=f"write {reference}@VERSION")
    edition = catalog.find(catalog.kind_of(reference), reference)
    if edition.folder is None or not catalog.owns(edition):
        raise refusal("workspace", f"{edition} comes with Notchwork, and is not yours to change", hint="draft it first")
    return edition, edition.folder


def corrected_edition(catalog: Catalog, edition: Edition) -> Edition | None:
    """The published version that this one corrects, as `2024-11.1` corrects `2024-11`."""
    earlier = (each for each in reversed(catalog.history(edition.kind, edition.name)) if each.status != "draft")
    return next((each for each in earlier if each.is_corrected_by(edition.name, edition.version)), None)


def publish_version(
    catalog: Catalog, reference: str, effective: date | None, note: str, key: Path | None = None
) -> tuple[str, list[str]]:
    """It returns the digest, and warnings."""
    edition, folder = own_edition(catalog, reference)
    sets = catalog.sets_of(edition)
    if edition.seal:
        if not broken_seal_findings(edition, sets):
            _follow_the_seal(catalog, edition, sets, edition.seal)
        raise refusal(
            "seal", f"{edition} is published already", Place(edition.location), "a correction is a new version"
        )
    gate = Gate.open(catalog, edition, PUBLICATION, key)
    day, note = terms_of_publication(catalog, edition, effective or gate.day, note or gate.note)
    facts = {"effective": day, "change_note": note}
    _refuse_lacking(edition, facts)
    refuse_unfit(catalog, edition, "published")
    warnings = list(_date_warnings(catalog, edition, date.fromisoformat(day)))
    seal = make_seal(edition, sets, **facts, sealed_at=gate.pass_through(day, note))
    _write_seal(folder, seal)
    _follow_the_seal(catalog, edition, sets, seal)
    return str(seal["digest"]), warnings


def terms_of_publication(catalog: Catalog, edition: Edition, effective: date | None, note: str) -> tuple[str, str]:
    """The date and the note that are given, or else the manifest's. A correction takes its predecessor's date."""
    predecessor = corrected_edition(catalog, edition)
    inherited = predecessor.date_of("effective") if predecessor else None
    day = effective or edition.date_of("effective") or inherited
    return str(day or ""), " ".join((note or edition.lifecycle("change_note")).split())


def _refuse_lacking(edition: Edition, facts: Mapping[str, str]) -> None:
    options = {"effective": ("an effective date", "--effective DATE"), "change_note": ("a change note", "--note TEXT")}
    place = edition.place(MANIFESTS[edition.kind])
    findings = [
        Finding("missing", f"publishing needs {noun}", place, f"pass {option}, or set {key}")
        for key, (noun, option) in options.items()
        if not facts[key]
    ]
    if findings:
        raise NotchworkError(*findings)


def refuse_unfit(catalog: Catalog, edition: Edition, deed: str) -> None:
    """A version must pass `check`, and it and its sets must be such that they can be sealed."""
    sets = catalog.sets_of(edition)
    if findings := check_editions(catalog, [edition, *sets]).findings:
        raise NotCleanError(Finding("check", f"{edition} is not {deed}, because check is not clean"), *findings)
    for each in (edition, *sets):
        if each.status == "withdrawn" or (each.status == "draft" and not catalog.owns(each)):
            standing = "a bundled draft" if each.status == "draft" else "withdrawn"
            raise refusal("version", f"{each} is {standing}, and cannot be published")
        if MANIFESTS[each.kind] not in each.texts:
            place = each.place(MANIFESTS[each.kind])
            raise refusal("file", "publishing needs this file", place, "give it a format, title and status")


def _date_warnings(catalog: Catalog, edition: Edition, effective: date) -> Iterator[str]:
    """What publishing with this date does to the answers that `--as-of` has already given."""
    predecessor = corrected_edition(catalog, edition)
    if predecessor and (inherited := predecessor.date_of("effective")) not in (effective, None):
        yield f"{edition} is numbered as a correction of {predecessor}, but does not share its date, {inherited}"
    if effective < edition.today:
        answer = "no version"
        with suppress(NotchworkError):
            answer = str(catalog.find(edition.kind, edition.name, effective))
        yield (
            f"{effective} is in the past, so this changes what --as-of answers for {edition.name}: "
            f"for that day it gave {answer}"
        )


def _follow_the_seal(catalog: Catalog, edition: Edition, sets: list[Edition], seal: Mapping[str, str]) -> None:
    for each in (each for each in (*sets, edition) if each.folder and catalog.owns(each)):
        assert each.folder
        # A set that was published before keeps its own date and note.
        keeps_its_own = each is not edition and each.status != "draft"
        facts = {key: seal[key] for key in ("effective", "change_note")}
        # A drafted set takes the methodology's date, and keeps any note that was written for it.
        own_keys = facts.keys() if keeps_its_own else () if each is edition else ("change_note",)
        facts |= {key: " ".join(each.lifecycle(key).split()) for key in own_keys if each.lifecycle(key)}
        if each is not edition and not each.seal:
            own_seal = make_seal(each, [], **facts, sealed_at=seal["sealed_at"])
            if each.has_withdrawal:
                withdrawal = {key: each.lifecycle(key) for key in ("withdrawn_on", "withdrawal_reason")}
                own_seal = with_facts(own_seal, **withdrawal)
            if keeps_its_own:
                _write_manifest(each, facts)
            _write_seal(each.folder, own_seal)
        if each.manifest.get("status") == "draft" or (each is edition and not edition.seal):
            _write_manifest(each, {"status": "published", **facts})


def _write_manifest(edition: Edition, keys: Mapping[str, str]) -> None:
    assert edition.folder
    file = MANIFESTS[edition.kind]
    changes = {key: value for key, value in keys.items() if str(edition.manifest.get(key, "")).split() != value.split()}
    if changes:
        write_text(edition.folder / file, with_keys(edition.texts[file], changes))


def withdraw_version(
    catalog: Catalog, reference: str, reason: str, on: date | None, key: Path | None = None
) -> list[str]:
    """Its content and digest stay as they are, so it can still be named, compared and replayed. It returns warnings."""
    edition, folder = own_edition(catalog, reference)
    if edition.status == "draft":
        raise refusal("version", f"{edition} is a draft")
    gate = Gate.open(catalog, edition, WITHDRAWAL, key)
    reason = reason or gate.note
    if not reason.strip():
        raise refusal("missing", "withdrawing needs a reason", hint="pass --reason TEXT")
    day = day_of_withdrawal(edition, on or gate.day)
    moment = gate.pass_through(str(day), reason)
    withdrawal = {"withdrawn_on": str(day), "withdrawal_reason": reason}
    sealed = {key: edition.lifecycle(key) for key in ("effective", "change_note") if edition.seal}
    # The manifest comes first. If this is cut short, the seal does not match it, and the next attempt finishes.
    _write_manifest(edition, {**sealed, "status": "withdrawn", **withdrawal})
    if edition.seal:
        _write_seal(folder, with_facts(edition.seal, **withdrawal, withdrawal_sealed_at=moment))
    warnings = [f"{user} uses {edition}, and its results will say so" for user in _users_of(catalog, edition)]
    if day < edition.today:
        warnings.append(f"{day} is in the past, so this changes what --as-of answers for {edition.name} from that day")
    return warnings


def day_of_withdrawal(edition: Edition, on: date | None) -> date:
    """A withdrawal that lies ahead may be brought forward, and one that was never sealed may be sealed as it stands."""
    if not edition.has_withdrawal:
        return on or edition.today
    stated = edition.date_of("withdrawn_on") or edition.today
    day = on or min(stated, edition.today)
    brings_forward = edition.status == "published" and day < stated
    seals_it = day == stated and edition.seal and not edition.withdrawal_is_sealed
    if not brings_forward and not seals_it:
        raise refusal("version", f"{edition} is withdrawn already, from {stated}")
    return day


def _users_of(catalog: Catalog, table_set: Edition) -> Iterator[Edition]:
    """The published methodologies that pin a set."""
    for edition in catalog.editions:
        with suppress(NotchworkError):  # `check` reports a damaged version
            if edition.kind == "rules" and edition.status == "published" and table_set in catalog.sets_of(edition):
                yield edition


def _write_seal(folder: Path, seal: Mapping[str, Any]) -> None:
    write_text(folder / SEAL, json.dumps(seal, indent=2) + "\n")
