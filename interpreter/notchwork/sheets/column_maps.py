"""A column map: a user's own headers and codes, and the conventions that a file does not reveal."""

import codecs
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from notchwork.catalog.decoding import decode
from notchwork.catalog.schema_check import schema_findings
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, place_of, read_yaml
from notchwork.language.findings import NotchworkError, Place, listing, refusal
from notchwork.language.types import as_text
from notchwork.sheets.attachments import Source
from notchwork.sheets.headers import Heading, name_key

IGNORE = "ignore"
CONVENTIONS = {"decimal": (".", ","), "dates": ("dmy", "mdy"), "encoding": (), "sheet": ()}


@dataclass(frozen=True)
class ColumnMap:
    """`headings` go by the key of the user's header. `blanks` are codes that mean an empty cell."""

    headings: Mapping[str, Heading] = field(default_factory=dict)
    places: Mapping[str, Place] = field(default_factory=dict)
    blanks: tuple[str, ...] = ()
    decimal: str = ""
    dates: str = ""
    encoding: str = ""
    sheet: str = ""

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


def read_column_map(source: Source) -> ColumnMap:
    return column_map_of(read_yaml(decode(source.read(MAX_YAML_BYTES + 1), source.name), source.name), source.name)


def column_map_of(document: Any, file: str = "") -> ColumnMap:
    if faults := schema_findings(document, "columns", file):
        raise NotchworkError(*(finding for _, finding in faults))
    headings, places = {}, {}
    for header, written in document.get("columns", {}).items():
        details = written if isinstance(written, Mapping) else {"input": written}
        codes = {as_text(code): value for code, value in details.get("codes", {}).items()}
        headings[name_key(header)] = Heading(details["input"], details.get("unit", ""), codes)
        places[name_key(header)] = place_of(document["columns"], header)
    blanks = tuple(map(as_text, document.get("blanks", ())))
    return ColumnMap(headings, places, blanks).with_conventions(document, place_of(document))
