"""A draft's files, and which of them may be written."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.contents import MANIFESTS, SEAL, digest_of, is_edition_file
from notchwork.catalog.decoding import read_bytes
from notchwork.catalog.editions import Edition
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES
from notchwork.governance.examples import example_paths
from notchwork.governance.publishing import own_edition
from notchwork.language.findings import NotchworkError, Place, refusal

Role = Literal["table", "rules", "example", "manifest"]


def refuse_links(workspace: Path, paths: Iterable[Path]) -> None:
    """A link could lead out of the workspace, or into a sealed version."""
    for path in paths:
        if path.resolve() != workspace.resolve() / path.relative_to(workspace):
            place = Place(path.relative_to(workspace).as_posix())
            raise refusal("workspace", "it is reached through a link", place, "put a real copy in the workspace")


def fingerprint_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


@dataclass(frozen=True)
class DraftFile:
    """`name` is within its version's folder."""

    edition: Edition
    name: str
    role: Role

    @property
    def key(self) -> str:
        """Its path within the workspace, by which a request names it."""
        return f"{self.edition.path}/{self.name}"

    @property
    def path(self) -> Path:
        assert self.edition.folder
        return self.edition.folder / self.name

    def read(self) -> bytes:
        return read_bytes(self.path, self.key, MAX_YAML_BYTES)


@dataclass
class Draft:
    """A draft of the workspace. It opens even if its files are broken, since that is when they need editing."""

    catalog: Catalog
    edition: Edition
    workspace: Path

    @classmethod
    def named(cls, catalog: Catalog, reference: str) -> "Draft":
        edition, folder = own_edition(catalog, reference)
        assert catalog.workspace
        refuse_links(catalog.workspace, [folder])
        if not is_draft(edition):
            raise refusal("seal", f"{edition} is {edition.status}, and is never edited", hint="start a draft from it")
        return cls(catalog, edition, catalog.workspace)

    @cached_property
    def sets(self) -> list[Edition]:
        return _sets_of(self.catalog, self.edition)

    def users_of(self, table_set: Edition) -> list[Edition]:
        """The other versions that pin a set."""
        others = (each for each in self.catalog.editions if each.kind == "rules" and each is not self.edition)
        return [each for each in others if not each.bundled and table_set in _sets_of(self.catalog, each)]

    def why_fixed(self, edition: Edition) -> str:
        """Why the draft or one of its sets cannot be edited. It is empty if it can be."""
        if not self.catalog.owns(edition):
            return f"{edition} comes with Notchwork"
        if not is_draft(edition):
            return f"{edition} is {edition.status}"
        # A version's seal covers its sets, even one whose own manifest still says draft.
        sealed = [each for each in self.users_of(edition) if not is_draft(each)]
        return f"{edition} is part of {sealed[0]}, which is {sealed[0].status}" if sealed else ""

    def files_of(self, edition: Edition) -> list[DraftFile]:
        assert edition.folder
        role: Role = "table" if edition.kind == "tables" else "rules"
        paths = sorted(path for path in edition.folder.iterdir() if path.is_file() and path.name != SEAL)
        names = [path.name for path in paths if is_edition_file(path.name)]
        files = [DraftFile(edition, name, "manifest" if name == MANIFESTS[edition.kind] else role) for name in names]
        examples = [path.name for path in example_paths(edition) if is_edition_file(path.name) and path.is_file()]
        return [*files, *(DraftFile(edition, f"examples/{name}", "example") for name in examples)]

    @property
    def files(self) -> list[DraftFile]:
        return [file for edition in (self.edition, *self.sets) for file in self.files_of(edition)]

    def file(self, key: str) -> DraftFile:
        """A request can only choose among the draft's own files, so no path of its own is ever opened."""
        found = next((file for file in self.files if file.key == key), None)
        if found is None:
            raise refusal("file", f"{self.edition} has no such file", Place(key))
        self.refuse_fixed(found)
        return found

    def refuse_fixed(self, file: DraftFile) -> None:
        if reason := self.why_fixed(file.edition):
            raise refusal("seal", f"{reason}, and is never edited", Place(file.key), "start a draft of the set")
        refuse_links(self.workspace, [file.path])

    @property
    def fingerprint(self) -> str:
        """It changes with any of the files, so that what is published is what was on the page."""
        return digest_of({file.key: fingerprint_of(file.read()) for file in self.files})


def is_draft(edition: Edition) -> bool:
    try:
        return edition.status == "draft"
    except NotchworkError:  # its manifest or its seal cannot be read
        return bool(edition.folder) and not Path(edition.folder or "", SEAL).exists()


def _sets_of(catalog: Catalog, edition: Edition) -> list[Edition]:
    """Those that can be found. `check` reports the others."""
    found = []
    with suppress(NotchworkError):
        for pin, _ in catalog.pins(edition):
            with suppress(NotchworkError):
                found.append(catalog.find("tables", pin))
    return list(dict.fromkeys(found))
