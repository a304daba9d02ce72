"""A record that has been read: its rules, its case or book, and where its versions stood when it was written."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from notchwork.cases.reading import Case, parse_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.standing import standing_warnings
from notchwork.governance.record_format import damaged, rating_in, unpack
from notchwork.language.columns import EVERY_ROW, spread
from notchwork.language.exact import Array
from notchwork.language.rulebook import Rulebook
from notchwork.sheets.attachments import Attachments

if TYPE_CHECKING:
    import polars as pl

    from notchwork.books.opening import BookFiles


@contextmanager
def shaped_as_a_record(name: str) -> Iterator[None]:
    """A file with a good digest may still lack a part, if something else wrote it."""
    try:
        yield
    except (KeyError, TypeError, AttributeError, ValueError, IndexError) as error:
        raise damaged(name, f"it does not have the shape of a record ({error!r})") from None


@lru_cache(maxsize=64)
def _catalog_of(texts: tuple[tuple[str, str], ...], day: date) -> Catalog:
    """The records of one day mostly hold the same rules."""
    return Catalog.of_texts(dict(texts), day)


@dataclass(frozen=True)
class Verdict:
    """One case of a record. A case that failed has no rating."""

    id: str
    rating: str
    failed: bool = False
    name: str = ""


@dataclass
class Record:
    """`name` is the file's, for messages."""

    content: Mapping[str, Any]
    name: str

    def __getitem__(self, key: str) -> Any:
        return self.content[key]

    @property
    def is_book(self) -> bool:
        return bool(self["kind"] != "case")

    @property
    def reference(self) -> str:
        return f"{self['methodology']}@{self['version']}"

    @property
    def written_on(self) -> date:
        return date.fromisoformat(self["created"][:10])

    @property
    def written_at(self) -> datetime:
        moment = datetime.fromisoformat(self["created"])
        return moment if moment.tzinfo else moment.replace(tzinfo=UTC)

    @property
    def as_of(self) -> date | None:
        written = self["request"].get("as_of")
        return date.fromisoformat(written) if written else None

    @property
    def selection(self) -> str:
        """How its version was chosen. Release 0.1.0 did not record that for a book."""
        return str((self.content if self.is_book else self["result"]).get("selection", ""))

    @cached_property
    def catalog(self) -> Catalog:
        return _catalog_of(tuple(self["rules"].items()), self.written_on)

    @property
    def versions(self) -> list[str]:
        """The methodology and every table set that it holds."""
        return [str(edition) for edition in self.catalog.editions]

    @cached_property
    def edition(self) -> Edition:
        return self.catalog.find("rules", self.reference)

    @property
    def pins(self) -> list[str]:
        return list(self.edition.manifest.get("tables", []))

    @cached_property
    def rulebook(self) -> Rulebook:
        rulebook = self.catalog.load(self.reference, self.as_of)
        if rulebook.identity.digest != self["digest"]:
            raise damaged(self.name, "the rules inside it do not have the digest that it states")
        return rulebook

    def case(self) -> Case:
        with shaped_as_a_record(self.name):
            files = {file: unpack(packed, self.name) for file, packed in self["files"].items()}
            text, file = self["case"]["text"], self["case"]["file"]
        return parse_case(text, file, Attachments(contents=files))

    def book_files(self) -> "BookFiles":
        from notchwork.governance.book_records import recorded_book

        with shaped_as_a_record(self.name):
            return recorded_book(self["book"], self.name)

    @cached_property
    def results(self) -> "pl.DataFrame":
        """A book's rows of results, as text."""
        from notchwork.governance.book_records import read_results

        return read_results(unpack(self["results"], self.name))

    def ratings_left_out(self) -> list[str]:
        """The rated outputs that the run did not give."""
        if self.is_book:
            return [name for name in self["rated"] if name not in self.results.columns]
        outputs = self["result"]["outputs"]
        in_rows = {
            f"{name}.{key}" for name, rows in outputs.items() if isinstance(rows, list) for row in rows for key in row
        }
        return [name for name in self["rated"] if name not in outputs and name not in in_rows]

    @cached_property
    def verdicts(self) -> list[Verdict]:
        if not self.is_book:
            name = self["result"]["name"]
            return [Verdict(name or self["case"]["file"], rating_in(self.content), name=name)]
        table = self.results
        names = table["name"] if "name" in table.columns else [None] * table.height
        columns = ("error", "id", *(rated for rated in self["rated"] if rated in table.columns))
        rows = zip(*(table[name].to_list() for name in columns), strict=True)  # `select` fails on a repeated name
        return [
            Verdict(case_id or "", "; ".join(filter(None, ratings)), bool(error), name or "")
            for (error, case_id, *ratings), name in zip(rows, names, strict=True)
        ]

    def cases_of(self, entry: Mapping[str, Any]) -> Array:
        """The cases that an entry of `usage` holds for."""
        if "cases" not in entry:
            return EVERY_ROW
        bits = np.unpackbits(np.frombuffer(unpack(entry["cases"], self.name), np.uint8))
        return bits[: len(self.verdicts)].astype(bool)

    @cached_property
    def chosen_sets(self) -> dict[str, Array]:
        """Each table set that a case chose and read, with the cases that did."""
        pins, masks = self.pins, dict[str, Array]()
        for cell in self["usage"]["cells"]:
            if (reference := cell["table_set"]) not in pins:
                masks[reference] = spread(self.cases_of(cell), len(self.verdicts)) | masks.get(reference, False)
        return masks

    @cached_property
    def draft_sets(self) -> list[str]:
        return [reference for reference in self.chosen_sets if self.catalog.find("tables", reference).status == "draft"]

    def sets_chosen_by(self, case: int) -> list[str]:
        return [reference for reference, mask in self.chosen_sets.items() if mask[case]]

    def _dated(self) -> date:
        """The day that its results speak for. Release 0.1.0 gave an `as_of` only among the words of `selection`."""
        worded = re.match(r"in force on (\d{4}-\d\d-\d\d)", self.selection)
        return date.fromisoformat(worded[1]) if worded else self.written_on

    @property
    def approval_warnings(self) -> list[str]:
        """Those of its versions that the workspace's policy did not find approved."""
        return list(self.content.get("approvals", {}).get("warnings", []))

    def warnings(self, sets_read: Collection[str]) -> list[str]:
        """What `rate` warned of, or would have, on the day of the record, for a case that read these sets."""
        standing = _standing_warnings(self.catalog, self.edition, frozenset(sets_read), self._dated())
        # A book's warning about a set is not that of a case that chose another.
        others = tuple(f"{name} " for name in self.chosen_sets if name not in sets_read and name != self.reference)
        return [*standing, *(warning for warning in self.approval_warnings if not warning.startswith(others))]


@lru_cache(maxsize=64)
def _standing_warnings(catalog: Catalog, edition: Edition, sets_read: frozenset[str], day: date) -> tuple[str, ...]:
    pinned = [catalog.find("tables", pin).standing for pin in edition.manifest.get("tables", [])]
    held = {str(each) for each in catalog.editions}
    others = sorted((sets_read & held) - set(map(str, pinned)))
    chosen = [catalog.find("tables", reference).standing for reference in others]
    return tuple(standing_warnings(edition.standing, pinned, chosen, day))
