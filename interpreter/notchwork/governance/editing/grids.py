"""Any table's file as a grid of texts, laid out as it is printed."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from notchwork.catalog.schema_check import only_lacks_description, schema_findings
from notchwork.catalog.table_builder import kind_of
from notchwork.catalog.yaml_reader import place_of
from notchwork.governance.editing.yaml_spelling import spelt
from notchwork.language.findings import Place
from notchwork.language.types import as_text

TWO_WAY = ("grid", "surface")
PROVENANCE = ("basis", "source", "note")
_WORDS = ("title", "description", *PROVENANCE)
# Keys of a table that can move a result.
SETTINGS = {
    "bands": ("range",),
    "curve": ("beyond",),
    "surface": ("beyond",),
    "decision": ("match",),
    "scale": ("notching_stops_at",),
}
_DETAILS = {"scale": (), "parameters": ("label", "type", "scale", "unit", *PROVENANCE)}


@dataclass
class Cell:
    """`origin` counts the cells as the file has them, and is None for a new one."""

    value: str
    details: dict[str, str] = field(default_factory=dict)
    origin: int | None = None


@dataclass
class Row:
    """It has one heading; or none in a scale, and a condition for each input in a decision table.

    A weight with a greater `depth` than the one above is an item of that group.
    """

    headings: list[str]
    cells: list[Cell]
    depth: int = 0
    line: int | None = None


@dataclass
class Grid:
    """`about` holds the table's own keys, and `details` names those that a cell may have."""

    kind: str
    about: dict[str, str]
    titles: list[str]
    columns: list[str]
    rows: list[Row]
    details: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class WrittenRow:
    """A row's parts as the file holds them."""

    headings: list[Any]
    cells: list[Any]
    place: Place
    depth: int = 0


def shown(value: Any) -> str:
    """On one line, as a field of a form holds it."""
    if value is None:
        return ""
    return spelt(value, True) if isinstance(value, list | Mapping) else " ".join(as_text(value).split())


def value_key(kind: str) -> str:
    return "weight" if kind == "weights" else "value"


def about_keys(kind: str) -> tuple[str, ...]:
    return (*_WORDS, *SETTINGS.get(kind, ()), *(("row_title", "column_title") if kind in TWO_WAY else ()))


def detail_keys(kind: str) -> tuple[str, ...]:
    return _DETAILS.get(kind, ("label", *PROVENANCE))


def written_rows(document: Mapping[str, Any]) -> list[WrittenRow]:
    kind = kind_of(document)
    body = document[kind]
    if kind == "weights":
        return list(_weights(body, 0))
    if kind == "scale":
        return [WrittenRow([], [rating], place_of(body, at)) for at, rating in enumerate(body)]
    if kind == "decision":
        width = len(document["inputs"])
        return [WrittenRow(row[:width], row[width:], place_of(body, at)) for at, row in enumerate(body)]
    if kind in TWO_WAY:
        return [WrittenRow([heading], row, place_of(body, "rows", heading)) for heading, row in body["rows"].items()]
    return [WrittenRow([heading], [cell], place_of(body, heading)) for heading, cell in body.items()]


def _weights(group: Mapping[str, Any], depth: int) -> Iterator[WrittenRow]:
    for name, written in group.items():
        yield WrittenRow([name], [written], place_of(group, name), depth)
        if isinstance(written, Mapping):
            yield from _weights(written.get("items", {}), depth + 1)


def grid_of(document: Any) -> Grid | None:
    """None for a file that is no table, or is too far from one to be laid out. That is mended as text."""
    kind = kind_of(document)
    if not kind or not all(only_lacks_description(found) for _, found in schema_findings(document, kind, "")):
        return None
    return laid_out(document)


def laid_out(document: Mapping[str, Any]) -> Grid | None:
    """For a document that has a table's shape."""
    kind = kind_of(document)
    titles, columns = [] if kind == "scale" else [""], [""]
    if kind == "decision":
        titles, columns = list(document["inputs"]), list(document["outputs"])
    elif kind in TWO_WAY:
        columns = list(map(shown, document[kind]["columns"]))
    rows = []
    for at, row in enumerate(written_rows(document)):
        if (len(row.headings), len(row.cells)) != (len(titles), len(columns)):
            return None
        cells = [cell_of(kind, each, at * len(columns) + across) for across, each in enumerate(row.cells)]
        rows.append(Row(list(map(shown, row.headings)), cells, row.depth, row.place.line))
    about = {key: shown(document.get(key)) for key in about_keys(kind)}
    return Grid(kind, about, titles, columns, rows, list(detail_keys(kind)))


def cell_of(kind: str, written: Any, origin: int | None = None) -> Cell:
    if not isinstance(written, Mapping):
        return Cell(shown(written), {}, origin)
    details = {key: shown(written[key]) for key in detail_keys(kind) if key in written}
    return Cell(shown(written.get(value_key(kind))), details, origin)
