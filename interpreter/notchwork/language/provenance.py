"""Whose figure or rule this is: the publisher's, our reading, or our stand-in."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any


@dataclass(frozen=True)
class Provenance:
    basis: str = ""
    source: str = ""
    note: str = ""

    @cached_property
    def is_ours(self) -> bool:
        return self.basis in ("interpreted", "assumed")

    def refined_by(self, written: Mapping[str, Any]) -> "Provenance":
        """The provenance of a part that may state its own. A new basis does not inherit the old note."""
        note = written.get("note", "" if "basis" in written else self.note)
        source = str(written.get("source", self.source))
        return Provenance(written.get("basis", self.basis), source, " ".join(note.split()))
