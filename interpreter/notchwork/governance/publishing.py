"""`publish` and `withdraw`.

Publishing has one deciding step: the version's seal, which covers its tables too, appears in a single rename. What
follows only brings the manifests and the sets' own seals into line, and is finished by the next attempt if cut short.
"""

import json
from collections.abc import Mapping
from datetime import UTC, date, datetime
from pathlib import Path

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import MANIFESTS, SEAL
from notchwork.catalog.editions import Edition
from notchwork.catalog.seals import broken_seal_findings, make_seal
from notchwork.governance.checking import check_editions
from notchwork.governance.manifests import with_keys
from notchwork.language.findings import Finding, NotchworkError, Place, refusal
from notchwork.language.validation import BUNDLED
from notchwork.sheets.atomic import write_text


class NotCleanError(NotchworkError):
    """`check` has findings, so the version was not published."""


def own_edition(catalog: Catalog, reference: str) -> tuple[Edition, Path]:
    """A named version that lies in the workspace, with its folder."""
    if "@" not in reference:
        raise refusal("version", "name the version", hint=f"write {reference}@VERSION")
    edition = catalog.find(catalog.kind_of(reference), reference)
    if edition.folder is None or not _is_own(catalog, edition):
        raise refusal("workspace", f"{edition} comes with Notchwork, and is not yours to change", hint="draft it first")
    return edition, edition.folder


def _is_own(catalog: Catalog, edition: Edition) -> bool:
    return not edition.bundled or (catalog.workspace is not None and catalog.workspace.resolve() == BUNDLED)


def corrected_edition(catalog: Catalog, edition: Edition) -> Edition | None:
    """The published version that this one corrects, as `2024-11.1` corrects `2024-11`."""
    earlier = (each for each in reversed(catalog.history(edition.kind, edition.name)) if each.status != "draft")
    return next((each for each in earlier if each.is_corrected_by(edition.name, edition.version)), None)


def publish_version(catalog: Catalog, reference: str, effective: date | None, note: str) -> str:
    """It returns the digest."""
    edition, folder = own_edition(catalog, reference)
    sets = catalog.sets_of(edition)
    if edition.seal:
        if not broken_seal_findings(edition, sets):
            _follow_the_seal(catalog, edition, sets, edition.seal)
        raise refusal(
            "seal", f"{edition} is published already", Place(edition.location), "a correction is a new version"
        )
    predecessor = corrected_edition(catalog, edition)
    inherited = predecessor.date_of("effective") if predecessor else None
    facts = {
        "effective": str(effective or edition.date_of("effective") or inherited or ""),
        "change_note": " ".join((note or edition.lifecycle("change_note")).split()),
    }
    options = {"effective": ("an effective date", "--effective DATE"), "change_note": ("a change note", "--note TEXT")}
    place = edition.place(MANIFESTS[edition.kind])
    if lacking := [key for key, value in facts.items() if not value]:
        raise NotchworkError(
            *(
                Finding(
                    "missing", f"publishing needs {options[key][0]}", place, f"pass {options[key][1]}, or set {key}"
                )
                for key in lacking
            )
        )
    if findings := check_editions(catalog, [edition, *sets]).findings:
        raise NotCleanError(Finding("check", f"{edition} is not published, because check is not clean"), *findings)
    for each in (edition, *sets):
        if each.status == "withdrawn" or (each.status == "draft" and not _is_own(catalog, each)):
            raise refusal(
                "version",
                f"{each} is {'a bundled draft' if each.status == 'draft' else 'withdrawn'}, and cannot be published",
            )
        if MANIFESTS[each.kind] not in each.texts:
            raise refusal(
                "file",
                "publishing needs this file",
                each.place(MANIFESTS[each.kind]),
                "give it a format, title and status",
            )
    seal = make_seal(edition, sets, **facts, sealed_at=datetime.now(UTC).isoformat())
    write_text(folder / SEAL, json.dumps(seal, indent=2) + "\n")
    _follow_the_seal(catalog, edition, sets, seal)
    return str(seal["digest"])


def _follow_the_seal(catalog: Catalog, edition: Edition, sets: list[Edition], seal: Mapping[str, str]) -> None:
    for each in (each for each in (*sets, edition) if each.folder and _is_own(catalog, each)):
        assert each.folder
        # A set that was published before keeps its own date and note.
        keeps_its_own = each is not edition and each.status != "draft"
        facts = {
            key: (each.lifecycle(key) if keeps_its_own else "") or seal[key] for key in ("effective", "change_note")
        }
        if each is not edition and not each.seal:
            own_seal = make_seal(each, [], **facts, sealed_at=seal["sealed_at"])
            if keeps_its_own:
                _write_manifest(each, facts)
            write_text(each.folder / SEAL, json.dumps(own_seal, indent=2) + "\n")
        if each.manifest.get("status") == "draft" or (each is edition and not edition.seal):
            _write_manifest(each, {"status": "published", **facts})


def _write_manifest(edition: Edition, keys: Mapping[str, str]) -> None:
    assert edition.folder
    file = MANIFESTS[edition.kind]
    changes = {key: value for key, value in keys.items() if str(edition.manifest.get(key, "")).split() != value.split()}
    if changes:
        write_text(edition.folder / file, with_keys(edition.texts[file], changes))


def withdraw_version(catalog: Catalog, reference: str, reason: str, on: date) -> None:
    """Its content and seal stay as they are, so it can still be named, compared and replayed."""
    edition, _ = own_edition(catalog, reference)
    if edition.status != "published":
        raise refusal("version", f"{edition} is {'a draft' if edition.status == 'draft' else 'withdrawn already'}")
    if not reason.strip():
        raise refusal("missing", "withdrawing needs a reason", hint="pass --reason TEXT")
    sealed = {key: edition.lifecycle(key) for key in ("effective", "change_note") if edition.seal}
    _write_manifest(edition, {**sealed, "status": "withdrawn", "withdrawn_on": str(on), "withdrawal_reason": reason})
