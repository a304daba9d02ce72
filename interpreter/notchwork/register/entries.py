"""Read the register: the bundled corrections, and a workspace's own."""

import os
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import is_edition_file
from notchwork.catalog.decoding import decode, read_bytes
from notchwork.catalog.schema_check import schema_findings
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, place_of, read_yaml
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook, name_in
from notchwork.language.types import as_text
from notchwork.language.validation import BUNDLED

FOLDER = "corrections"


@dataclass(frozen=True)
class Correction:
    """One entry of the register, with the keys of its file. `moved` is what the fault did to ratings."""

    id: str
    title: str
    wrong: str
    moved: str
    source: str
    affects: dict[str, list[str]]
    concerns: dict[str, list[str]]
    when: dict[str, list[str]]
    mended_in: dict[str, Any]
    bundled: bool
    # Why a version under `mended_in` cannot be used, such as that it is withdrawn.
    unusable: dict[str, str] = field(default_factory=dict)

    @property
    def versions(self) -> list[str]:
        return self.affects.get("versions", [])

    @property
    def releases(self) -> list[str]:
        return self.affects.get("releases", [])

    def concerned(self, kind: str) -> list[str]:
        return self.concerns.get(kind, [])

    @property
    def mends(self) -> list[str]:
        """The versions that mend it, and then the release."""
        release = self.mended_in.get("release")
        versions = [
            f"{version} ({self.unusable[version]})" if version in self.unusable else version
            for version in self.mended_in.get("versions", [])
        ]
        return [*versions, *([f"Notchwork {release}"] if release else [])]

    def gives_refusal(self, message: str) -> bool:
        return any(words in message for words in self.mended_in.get("refusals", ()))

    def applies_to(self, versions: Collection[str], release: str) -> bool:
        """Whether a result of these methodologies and sets, under this release, can have the fault."""
        has_version = not self.versions or any(version in versions for version in self.versions)
        return has_version and (not self.releases or release in self.releases)


def own_versions(rulebook: Rulebook) -> list[str]:
    """The version and the sets that it pins, which every one of its cases uses."""
    pinned = [str(table_set.identity) for table_set in rulebook.pinned]
    return [str(rulebook.identity), *(each for each in pinned if is_named_apart(each, rulebook))]


def is_named_apart(table_set: str, rulebook: Rulebook) -> bool:
    """Where a set shares its methodology's name, the name means the methodology.

    A corrected version may pin its predecessor's set as it is, and does not have its predecessor's faults for that.
    """
    return name_in(table_set) != rulebook.identity.name


@dataclass(eq=False)
class Entry:
    """A file of the register, parsed when first needed. `file` is its name as messages give it."""

    file: str
    text: str = field(repr=False)
    bundled: bool

    @cached_property
    def id(self) -> str:
        return Path(self.file).stem

    @cached_property
    def document(self) -> Any:
        return read_yaml(self.text, self.file)

    def place(self, *path: str | int) -> Place:
        place = place_of(self.document, *path)
        return place if place.file else Place(self.file)

    @cached_property
    def findings(self) -> list[Finding]:
        """What keeps it from being read."""
        try:
            findings = [finding for _, finding in schema_findings(self.document, "correction", self.file)]
        except NotchworkError as error:
            return list(error.findings)
        if not findings and self.document["id"] != self.id:
            message = f"the id is {self.document['id']}, and the file is named {self.id}"
            return [Finding("name", message, self.place("id"), "make them the same")]
        return findings

    @cached_property
    def correction(self) -> Correction:
        fields: dict[str, Any] = {}
        for key in ("id", "title", "wrong", "moved", "source"):
            fields[key] = " ".join(self.document.get(key, "").split())
        for key in ("affects", "concerns", "mended_in"):
            fields[key] = _plain(self.document.get(key, {}))
        fields["when"] = {
            name: list(map(as_text, wanted if isinstance(wanted, list) else [wanted]))
            for name, wanted in self.document.get("when", {}).items()
        }
        return Correction(**fields, bundled=self.bundled)


def _plain(part: Mapping[str, Any]) -> dict[str, Any]:
    """Without the positions that YAML's lists carry."""
    return {key: list(value) if isinstance(value, list) else value for key, value in part.items()}


class Register:
    """`findings` name the files that cannot be read, whose corrections are left out of every answer."""

    def __init__(self, workspace: Path | None = None) -> None:
        is_checkout = workspace is not None and workspace.resolve() == BUNDLED
        # The bundled files come with the code, and like it are read once and trusted. Applying a schema is slow.
        self.entries = [] if is_checkout else list(_bundled_entries())
        self.findings: list[Finding] = []
        self.workspace = workspace
        if workspace:
            self._add(_entries_in(workspace / FOLDER, is_checkout, self.findings))

    def _add(self, entries: Iterator[Entry]) -> None:
        ids = {entry.id for entry in self.entries}
        for entry in entries:
            if entry.findings:
                self.findings += entry.findings
            elif entry.id in ids:
                message = f"another correction has the id {entry.id}"
                self.findings.append(Finding("duplicate", message, entry.place("id"), "give this one an id of its own"))
            else:
                ids.add(entry.id)
                self.entries.append(entry)

    def applying_to(self, versions: Collection[str], release: str) -> list[Correction]:
        # A file that names none of them cannot apply, and is not even parsed.
        words = (*versions, release)
        naming = (entry for entry in self.entries if not entry.bundled or any(word in entry.text for word in words))
        return [self._as_it_stands(entry) for entry in naming if entry.correction.applies_to(versions, release)]

    def _as_it_stands(self, entry: Entry) -> Correction:
        """A workspace may register a mend before publishing it, or withdraw it afterwards."""
        if entry.bundled:
            return entry.correction
        mends = entry.correction.mended_in.get("versions", ())
        statuses = {str(each): each.status for each in Catalog.open(self.workspace).editions if str(each) in mends}
        unusable = {
            version: "withdrawn" if statuses.get(version) == "withdrawn" else "not yet published"
            for version in mends
            if statuses.get(version) != "published"
        }
        return replace(entry.correction, unusable=unusable)

    def corrections(self) -> list[Correction]:
        """All of them. A list with one left out would mislead, so a file that cannot be read refuses it."""
        if self.findings:
            raise NotchworkError(*self.findings)
        return [self._as_it_stands(entry) for entry in self.entries]

    def find(self, correction_id: str) -> Correction:
        by_id = {correction.id: correction for correction in self.corrections()}
        if correction_id not in by_id:
            hint = suggestion(correction_id, by_id) or "notchwork corrections lists them"
            raise refusal("unknown name", f"no correction has the id {correction_id}", hint=hint)
        return by_id[correction_id]

    @property
    def warnings(self) -> list[str]:
        files = dict.fromkeys(finding.place.file for finding in self.findings)
        if not files:
            return []
        return [f"some corrections may not be named, because {listing(files)} cannot be read; check says why"]


@cache
def _bundled_entries() -> tuple[Entry, ...]:
    findings: list[Finding] = []
    entries = tuple(_entries_in(BUNDLED / FOLDER, True, findings))
    if findings:
        raise NotchworkError(*findings)
    return entries


def _entries_in(folder: Path, bundled: bool, findings: list[Finding]) -> Iterator[Entry]:
    location = FOLDER if bundled else folder.as_posix()
    try:
        with os.scandir(folder) as found:
            paths = {each.name: each.path for each in found if is_edition_file(each.name)}
    except FileNotFoundError:
        return
    except OSError as error:
        findings.append(Finding("file", f"cannot read it: {error.strerror}", Place(location)))
        return
    for name in sorted(paths):
        file = f"{location}/{name}"
        try:
            yield _entry(file, read_bytes(paths[name], file, MAX_YAML_BYTES), bundled)
        except NotchworkError as error:
            findings += error.findings


@lru_cache(maxsize=1024)
def _entry(file: str, content: bytes, bundled: bool) -> Entry:
    """Shared only between files with the very same bytes, so an edit always shows."""
    return Entry(file, decode(content, file), bundled)
