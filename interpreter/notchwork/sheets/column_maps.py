"""A column map: a user's own headers and codes, and what else a file does not reveal."""

import codecs
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from notchwork.catalog.decoding import code_page_notices, decode
from notchwork.catalog.schema_check import schema_findings
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, place_of, read_yaml
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal
from notchwork.language.types import as_text
from notchwork.sheets.attachments import Source
from notchwork.sheets.headers import Heading, name_key

IGNORE = "ignore"
CONVENTIONS = {
    "decimal": (".", ","),
    "dates": ("dmy", "mdy"),
    "encoding": (),
    "sheet": (),
    "totals": ("refuse", "skip"),
}
# Beside a list's file, these stand as they do in a column map.
STATEMENTS = ("constants", "rows", "sums")


@dataclass(frozen=True)
class ColumnMap:
    """`headings` go by the key of the user's header, and `further` holds any other inputs that the same column gives.

    `blanks` are codes that mean an empty cell. `constants` and `sums` go by input. `rows` is the stated count.
    """

    headings: Mapping[str, Heading] = field(default_factory=dict)
    places: Mapping[str, Place] = field(default_factory=dict)
    blanks: tuple[str, ...] = ()
    decimal: str = ""
    dates: str = ""
    encoding: str = ""
    sheet: str = ""
    totals: str = ""
    further: Mapping[str, Sequence[Heading]] = field(default_factory=dict)
    constants: Mapping[str, str] = field(default_factory=dict)
    rows: int | None = None
    sums: Mapping[str, str] = field(default_factory=dict)
    notices: Sequence[Finding] = ()

    def under(self, key: str) -> list[Heading]:
        return [self.headings[key], *self.further.get(key, ())] if key in self.headings else []

    @property
    def conventions(self) -> dict[str, str]:
        return {key: getattr(self, key) for key in CONVENTIONS if getattr(self, key)}

    def with_conventions(self, stated: Mapping[str, Any], place: Place) -> "ColumnMap":
        changes = {key: str(stated[key]) for key in CONVENTIONS if stated.get(key)}
        for key, value in changes.items():
            if CONVENTIONS[key] and value not in CONVENTIONS[key]:
                raise refusal("value", f"{key} must be {listing(map(repr, CONVENTIONS[key]), 'or')}", place)
        try:
            b"a ".decode(changes.get("encoding", "ascii"), errors="ignore")
            codecs.getincrementaldecoder(changes.get("encoding", "ascii"))
        except (LookupError, ValueError):
            raise refusal("value", f"no encoding is named {changes['encoding']}", place, "try cp1250") from None
        return replace(self, **changes)  # type: ignore[arg-type]

    def with_statements(self, other: "ColumnMap") -> "ColumnMap":
        rows = self.rows if other.rows is None else other.rows
        return replace(
            self, constants={**self.constants, **other.constants}, sums={**self.sums, **other.sums}, rows=rows
        )

    def for_part_of_a_book(self, collection: str) -> "ColumnMap":
        """With only the constants and control totals of one collection, or with no name, those of the cases."""

        def own(stated: Mapping[str, str]) -> dict[str, str]:
            return {name: value for name, value in stated.items() if name.rpartition(".")[0] == collection}

        return replace(self, constants=own(self.constants), sums=own(self.sums), rows=None if collection else self.rows)

    def to_dict(self) -> dict[str, Any]:
        """As a record keeps it."""
        return {key: value for key, value in asdict(self).items() if key not in ("places", "notices")}

    @classmethod
    def from_dict(cls, kept: Mapping[str, Any]) -> "ColumnMap":
        headings = {key: Heading(**heading) for key, heading in kept["headings"].items()}
        further = {key: [Heading(**each) for each in listed] for key, listed in kept.get("further", {}).items()}
        return cls(**{**kept, "headings": headings, "further": further})


def read_column_map(source: Source) -> ColumnMap:
    content = source.read(MAX_YAML_BYTES + 1)
    column_map = column_map_of(read_yaml(decode(content, source.name), source.name), source.name)
    return replace(column_map, notices=tuple(code_page_notices(content, source.name)))


def _heading(written: Any) -> Heading:
    details = written if isinstance(written, Mapping) else {"input": written}
    codes = {as_text(code): value for code, value in details.get("codes", {}).items()}
    return Heading(details.get("input", ""), details.get("unit", ""), codes, details.get("format", ""))


def column_map_of(document: Any, file: str = "") -> ColumnMap:
    if faults := schema_findings(document, "columns", file):
        raise NotchworkError(*(finding for _, finding in faults))
    headings, further, places = {}, {}, {}
    for header, written in (document.get("columns") or {}).items():
        key = name_key(as_text(header))
        headings[key], *others = map(_heading, written if isinstance(written, list) else [written])
        places[key] = place_of(document["columns"], header)
        if others:
            further[key] = others
    rows = as_text(document.get("rows", ""))
    if rows and not rows.isdecimal():
        raise refusal("value", f"rows is a count, such as 9572, and not {rows}", place_of(document, "rows"))
    return ColumnMap(
        headings,
        places,
        blanks=tuple(map(as_text, document.get("blanks", ()))),
        further=further,
        constants={name: as_text(value) for name, value in document.get("constants", {}).items()},
        rows=int(rows) if rows else None,
        sums={name: as_text(value) for name, value in document.get("sums", {}).items()},
    ).with_conventions(document, place_of(document))
