"""An edition: the files of one version of a methodology or of a table set."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from notchwork.catalog.decoding import decode, read_bytes
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, read_yaml
from notchwork.language.findings import Finding, NotchworkError, Place, refusal
from notchwork.language.rulebook import Identity

Kind = Literal["rules", "tables"]
MANIFESTS = {"rules": "methodology.yaml", "tables": "set.yaml"}
SEAL = "seal.json"
SEAL_FORMAT = 1
# These say where a version stands in its life, and no result depends on them. The seal holds the first two.
LIFECYCLE_KEYS = (
    "effective",
    "change_note",
    "effective_basis",
    "status",
    "based_on",
    "withdrawn_on",
    "withdrawal_reason",
)
_LABEL_LISTS = ("lookup", "rows", "choices")


def digest_of(content: Any) -> str:
    canonical = json.dumps(content, sort_keys=True, separators=(",", ":"), ensure_ascii=True)
    return "sha256:" + hashlib.sha256(canonical.encode()).hexdigest()


def _with_label_order(content: Any) -> Any:
    """Steps and collections run through a table's labels, or an input's choices, in the order written."""
    if isinstance(content, list):
        return list(map(_with_label_order, content))
    if not isinstance(content, Mapping):
        return content
    kept = {key: _with_label_order(value) for key, value in content.items()}
    return kept | {key: list(kept[key].items()) for key in _LABEL_LISTS if isinstance(kept.get(key), Mapping)}


def is_edition_file(name: str) -> bool:
    # Editors leave hidden and lock files beside the one that is open.
    return name == SEAL or (name.lower().endswith((".yaml", ".yml")) and not name.startswith((".", "~", "#")))


@dataclass(eq=False)
class Edition:
    """`location` is the folder as messages name it. With no `folder`, the files are `given_texts`."""

    kind: Kind
    name: str
    version: str
    location: str
    folder: Path | None = None
    bundled: bool = False
    given_texts: Mapping[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return f"{self.name}@{self.version}"

    @property
    def path(self) -> str:
        """The folder within any workspace."""
        return f"{self.kind}/{self.name}/{self.version}"

    def place(self, file: str) -> Place:
        return Place(f"{self.location}/{file}")

    @cached_property
    def texts(self) -> Mapping[str, str]:
        if self.folder is None:
            return self.given_texts
        paths = sorted(path for path in self.folder.iterdir() if is_edition_file(path.name) and path.is_file())
        shown = {path: self.place(path.name).file for path in paths}
        return {path.name: decode(read_bytes(path, name, MAX_YAML_BYTES), name) for path, name in shown.items()}

    @cached_property
    def _parsed(self) -> tuple[dict[str, Any], list[Finding]]:
        documents, findings = {}, list[Finding]()
        for file in sorted(self.texts.keys() - {SEAL}):
            try:
                documents[file] = read_yaml(self.texts[file], self.place(file).file)
            except NotchworkError as error:
                findings += error.findings
        return documents, findings

    @property
    def documents(self) -> dict[str, Any]:
        """Each file that parses, the manifest included."""
        return self._parsed[0]

    @property
    def syntax_findings(self) -> list[Finding]:
        return self._parsed[1]

    @cached_property
    def manifest(self) -> Mapping[str, Any]:
        """Read on its own, so that choosing among versions does not parse them all."""
        file = MANIFESTS[self.kind]
        document = read_yaml(self.texts[file], self.place(file).file) if file in self.texts else None
        return document if isinstance(document, Mapping) else {}

    @cached_property
    def seal(self) -> Mapping[str, Any] | None:
        if SEAL not in self.texts:
            return None
        try:
            seal = json.loads(self.texts[SEAL])
            if seal["format"] != SEAL_FORMAT:
                raise refusal("format", f"the seal has format {seal['format']}", self.place(SEAL), "upgrade Notchwork")
            intact = seal["seal_digest"] == digest_of({key: seal[key] for key in seal if key != "seal_digest"})
            intact = intact and isinstance(seal["files"], dict) and bool(date.fromisoformat(seal["effective"]))
        except (ValueError, KeyError, TypeError, RecursionError):
            intact = False
        if not intact:
            raise refusal("seal", "the seal is damaged", self.place(SEAL), "restore it from your copy of the version")
        return dict(seal)

    @cached_property
    def file_digests(self) -> dict[str, str]:
        """A digest of each file's parsed content, so comments, layout and the order of most keys do not count."""
        digests = {}
        for file, document in self.documents.items():
            if file == MANIFESTS[self.kind] and isinstance(document, Mapping):
                document = {key: value for key, value in document.items() if key not in LIFECYCLE_KEYS}
            digests[file] = digest_of(_with_label_order(document))
        return digests

    @property
    def status(self) -> str:
        """The seal decides: it is written first, in one step, and the manifest only follows it."""
        stated = str(self.manifest.get("status", "draft"))
        return "published" if self.seal and stated != "withdrawn" else stated

    def lifecycle(self, key: str) -> str:
        return str((self.seal or {}).get(key) or self.manifest.get(key) or "")

    def date_of(self, key: str) -> date | None:
        try:
            return date.fromisoformat(self.lifecycle(key)) if self.lifecycle(key) else None
        except ValueError:
            place = self.place(MANIFESTS[self.kind])
            raise refusal("date", f"{key}: {self.lifecycle(key)!r} is not a date", place, "write 2025-06-30") from None

    def identity(self, digest: str = "") -> Identity:
        title = str(self.manifest.get("title", self.name))
        digest = digest or digest_of(self.file_digests)
        return Identity(self.name, self.version, digest, self.status, bool(self.seal), title, self.date_of("effective"))
