"""Read a rating as an agency prints it, such as `Baa2` or `BBB-/Stable`, by the table rating-equivalents.yaml."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from notchwork.catalog.yaml_reader import read_yaml
from notchwork.language.findings import Finding, Place, listing, quoted
from notchwork.language.numbers import tidy
from notchwork.language.types import ValueType, fold
from notchwork.sheets.attachments import Attachments, Source

# The table can move a rating, so it travels among a record's files under this name, and a replay reads it from there.
EQUIVALENTS_FILE = "notchwork:rating-equivalents.yaml"
_LONGEST_RATING = 60


@cache
def bundled_equivalents() -> bytes:
    return Path(__file__).with_name("rating-equivalents.yaml").read_bytes()


def _key(text: str) -> str:
    # Unlike other labels, a rating keeps its hyphens: the short-term A-1 is not A1.
    return "".join(text.split()).casefold()


@lru_cache(maxsize=4)
def _table(content: bytes) -> Mapping[str, Any]:
    written = read_yaml(content.decode(errors="replace"), EQUIVALENTS_FILE) if content else {}
    return {
        "needs": set(written.get("for_scales_with", ())),
        "equivalents": {_key(printed): own for printed, own in written.get("equivalents", {}).items()},
        "not_given": set(map(_key, written.get("not_given", ()))),
        "beside": [re.compile(pattern, re.IGNORECASE) for pattern in written.get("beside_a_rating", ())],
    }


class Equivalents:
    """For one input. `used` keeps each printed rating that it replaced, with what that was read as."""

    def __init__(self, value_type: ValueType, attachments: Attachments) -> None:
        self.labels, self.attachments = value_type.labels if value_type.scale else (), attachments
        self.used: dict[str, str] = {}

    def _on_the_scale(self, text: str) -> str | None:
        return next((label for label in self.labels if fold(label) == fold(text)), None)

    def translate(self, written: Any) -> Any:
        """The rating on the input's own scale, or None where it is not given. Anything else comes back as it is."""
        if not self.labels or not isinstance(written, str) or len(written) > _LONGEST_RATING:
            return written
        if written in self.labels or self._on_the_scale(written):
            return written
        content = self.attachments.contents.get(EQUIVALENTS_FILE, bundled_equivalents())
        table, printed, before = _table(content), tidy(written), ""
        if not table["needs"] <= set(self.labels):
            return written
        while printed != before:
            before = printed
            for pattern in table["beside"]:
                printed = pattern.sub("", printed).strip()
        rating = self._on_the_scale(printed)
        if rating is None:
            rating = next((own for own in table["equivalents"].get(_key(printed), ()) if own in self.labels), None)
            if rating is None and _key(printed) not in table["not_given"]:
                return written
            self.used[tidy(written)] = rating or "not given"
        self.attachments.used[EQUIVALENTS_FILE] = Source(EQUIVALENTS_FILE, content=content)
        return rating

    def notices(self, name: str, place: Place) -> list[Finding]:
        readings = listing(f"{quoted(printed)} as {own}" for printed, own in self.used.items())
        message = f"{name}: read {readings}, by the table of rating equivalents, which is interpreted"
        return [Finding("equivalent", message, place, severity="warning")] if self.used else []
