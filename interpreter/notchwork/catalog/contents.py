"""The files of a version, parsed once in a process.

Every catalog reads the files afresh, and work is shared only between files with the very same bytes. So an edit
always shows, whatever it does to a file's size or time.
"""

import hashlib
import json
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, Literal

from notchwork.catalog.decoding import decode, read_bytes
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, read_yaml
from notchwork.language.findings import Finding, NotchworkError, Place, refusal

Kind = Literal["rules", "tables"]
MANIFESTS = {"rules": "methodology.yaml", "tables": "set.yaml"}
SEAL = "seal.json"
SEAL_FORMAT = 1
# These say where a version stands in its life, and no result depends on them. The seal holds its dates and reasons.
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


def read_folder(folder: Path, location: str, is_wanted: Callable[[str], bool] = is_edition_file) -> dict[str, bytes]:
    with os.scandir(folder) as entries:
        paths = {entry.name: entry.path for entry in entries if is_wanted(entry.name) and entry.is_file()}
    return {name: read_bytes(paths[name], f"{location}/{name}", MAX_YAML_BYTES) for name in sorted(paths)}


@dataclass(eq=False)
class Content:
    """Nothing may change what it holds, because catalogs share it. `location` is the folder as messages name it."""

    kind: Kind
    location: str
    texts: Mapping[str, str]

    def place(self, file: str) -> Place:
        return Place(f"{self.location}/{file}")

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


@lru_cache(maxsize=256)
def content_of(kind: Kind, location: str, files: tuple[tuple[str, bytes | str], ...]) -> Content:
    texts = {name: data if isinstance(data, str) else decode(data, f"{location}/{name}") for name, data in files}
    return Content(kind, location, texts)
