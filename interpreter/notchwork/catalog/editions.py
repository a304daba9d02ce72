"""An edition: the files of one version of a methodology or of a table set."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from notchwork.catalog.contents import MANIFESTS, SEAL, Content, Kind, content_of, digest_of, read_folder
from notchwork.language.findings import Finding, Place, refusal
from notchwork.language.rulebook import Identity

_CORRECTED = re.compile(r"(.+?)((?:\.[0-9]+)*)")


def split_version(version: str) -> tuple[str, tuple[int, ...]]:
    """The version that was first published, and the number of its correction: `2024-11.2` is `2024-11` and (2,)."""
    match = _CORRECTED.fullmatch(version)
    if not match:
        return version, ()
    return match[1], tuple(int(number) for number in match[2].split(".")[1:])


@dataclass(eq=False)
class Edition:
    """`location` is the folder as messages name it. With no `folder`, the files are `given_texts`.

    `today` is the day on which its status is judged, which for a record is the day that it was written.
    """

    kind: Kind
    name: str
    version: str
    location: str
    folder: Path | None = None
    bundled: bool = False
    given_texts: Mapping[str, str] = field(default_factory=dict)
    today: date = field(default_factory=date.today)

    def __str__(self) -> str:
        return f"{self.name}@{self.version}"

    @property
    def path(self) -> str:
        """The folder within any workspace."""
        return f"{self.kind}/{self.name}/{self.version}"

    def is_corrected_by(self, name: str, version: str) -> bool:
        """Whether that name and version follow this one as its correction, as `2024-11.1` follows `2024-11`."""
        (first, number), (other_first, other_number) = split_version(self.version), split_version(version)
        return (self.name, first) == (name, other_first) and number < other_number

    def place(self, file: str) -> Place:
        return Place(f"{self.location}/{file}")

    @cached_property
    def content(self) -> Content:
        """Read once for this edition, and parsed only if no earlier edition had the very same files."""
        files = self.given_texts if self.folder is None else read_folder(self.folder, self.location)
        return content_of(self.kind, self.location, tuple(files.items()))

    @cached_property
    def heading(self) -> Content:
        """Only the manifest and the seal, which are all that choosing among versions needs."""
        if self.folder is None:
            return self.content
        files = read_folder(self.folder, self.location, (MANIFESTS[self.kind], SEAL).__contains__)
        return content_of(self.kind, self.location, tuple(files.items()))

    @property
    def texts(self) -> Mapping[str, str]:
        return self.content.texts

    @property
    def _latest(self) -> Content:
        # Once all the files are read, they alone speak, so that a seal is never matched with files of another moment.
        content: Content | None = vars(self).get("content")
        return content or self.heading

    @property
    def documents(self) -> dict[str, Any]:
        return self.content.documents

    @property
    def syntax_findings(self) -> list[Finding]:
        return self.content.syntax_findings

    @property
    def manifest(self) -> Mapping[str, Any]:
        return self._latest.manifest

    @property
    def seal(self) -> Mapping[str, Any] | None:
        return self._latest.seal

    @property
    def file_digests(self) -> dict[str, str]:
        return self.content.file_digests

    @property
    def status(self) -> str:
        """The seal decides that it is published: it is written first, in one step, and the manifest only follows it."""
        if self.has_withdrawal:
            # Until its date comes, a withdrawal changes nothing.
            return "published" if (self.date_of("withdrawn_on") or date.min) > self.today else "withdrawn"
        return "published" if self.seal else str(self.manifest.get("status") or "draft")

    @property
    def has_withdrawal(self) -> bool:
        """Whether it is withdrawn, or will be. The manifest speaks only where the seal says nothing of withdrawals."""
        if self.seal and "withdrawn_on" in self.seal:
            return bool(self.seal["withdrawn_on"])
        return self.manifest.get("status") == "withdrawn"

    @property
    def withdrawal_is_sealed(self) -> bool:
        return bool(self.seal and self.seal.get("withdrawn_on"))

    def lifecycle(self, key: str) -> str:
        return str((self.seal or {}).get(key) or self.manifest.get(key) or "")

    def date_of(self, key: str) -> date | None:
        try:
            return date.fromisoformat(self.lifecycle(key)) if self.lifecycle(key) else None
        except ValueError:
            place = self.place(MANIFESTS[self.kind])
            raise refusal("date", f"{key}: {self.lifecycle(key)!r} is not a date", place, "write 2025-06-30") from None

    @property
    def standing(self) -> Identity:
        """Its identity without the digest, which would need every file to be parsed."""
        return Identity(
            self.name,
            self.version,
            status=self.status,
            sealed=bool(self.seal),
            title=str(self.manifest.get("title", self.name)),
            effective=self.date_of("effective"),
            withdrawn_on=self.date_of("withdrawn_on") if self.has_withdrawal else None,
            withdrawal_reason=" ".join(self.lifecycle("withdrawal_reason").split()) if self.has_withdrawal else "",
        )

    def identity(self, digest: str = "") -> Identity:
        return replace(self.standing, digest=digest or digest_of(self.file_digests))
