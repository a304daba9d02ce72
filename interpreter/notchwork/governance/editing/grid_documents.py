"""Turn an edited grid back into its table's document. What was not retyped stays exactly as it was written."""

from collections.abc import Iterator, Mapping
from typing import Any

from notchwork.catalog.table_builder import kind_of
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.editing.file_bytes import as_read
from notchwork.governance.editing.grids import (
    TWO_WAY,
    Cell,
    Grid,
    about_keys,
    detail_keys,
    shown,
    value_key,
    written_rows,
)
from notchwork.language.findings import Finding, NotchworkError, Place, quoted, refusal

_NEEDED = ("title", "source", "basis")
_BASES = ("published", "interpreted", "assumed")


def document_of(grid: Grid, old: Mapping[str, Any], file: str) -> dict[str, Any]:
    kind = kind_of(old)
    _refuse_another_shape(grid, old, file)
    if faults := list(_faults(grid, file)):
        raise NotchworkError(*faults)
    about = {key: grid.about[key] for key in about_keys(kind) if key in grid.about}
    document = _with_texts(old, about)
    # New keys such as `note` go above the body, where a reader looks for them.
    above = [key for key in old if key in document][: list(document).index(kind)]
    order = dict.fromkeys([*above, *(key for key in document if key not in old), *document])
    return {key: document[key] for key in order} | {kind: _Body(old, file).of(grid)}


def tidied(typed: str) -> str:
    return " ".join(as_read(typed).split())


def _with_texts(old: Mapping[str, Any], typed: Mapping[str, str]) -> dict[str, Any]:
    """An empty text removes its key."""
    new = dict(old)
    for key, text in ((key, tidied(text)) for key, text in typed.items()):
        if text != shown(old.get(key)):
            new[key] = text
            if not text:
                del new[key]
    return new


class _Body:
    def __init__(self, old: Mapping[str, Any], file: str) -> None:
        self.kind, self.file, rows = kind_of(old), file, written_rows(old)
        self.cells = dict(enumerate(cell for row in rows for cell in row.cells))
        self.headings = {shown(heading): heading for row in rows for heading in row.headings}
        self.columns = {shown(each): each for each in old[self.kind]["columns"]} if self.kind in TWO_WAY else {}

    def of(self, grid: Grid) -> Any:
        rows = [
            (list(map(self._heading, row.headings)), [self._cell(cell, at) for cell in row.cells])
            for at, row in enumerate(grid.rows)
        ]
        if self.kind == "scale":
            return [cells[0] for _, cells in rows]
        if self.kind == "decision":
            return [[*headings, *cells] for headings, cells in rows]
        if self.kind in TWO_WAY:
            columns = [self.columns.get(text, text) for text in map(tidied, grid.columns)]
            return {"columns": columns, "rows": {headings[0]: cells for headings, cells in rows}}
        if self.kind == "weights":
            flat = [(row.depth, names[0], cells[0]) for row, (names, cells) in zip(grid.rows, rows, strict=True)]
            return _nested(flat, 0)
        return {headings[0]: cells[0] for headings, cells in rows}

    def _heading(self, typed: str) -> Any:
        text = tidied(typed)
        if text in self.headings:
            return self.headings[text]
        return self._value(text, text.startswith("["), Place(self.file)) if self.kind == "decision" else text

    def _cell(self, cell: Cell, row: int) -> Any:
        old = self.cells.get(cell.origin) if cell.origin is not None else None
        key = value_key(self.kind)
        parts = dict(old) if isinstance(old, Mapping) else {key: old}
        if (text := tidied(cell.value)) != shown(parts[key]):
            is_nested = self.kind == "parameters" and text[0] in "[{" and cell.details.get("type") != "text"
            parts[key] = self._value(text, is_nested, Place(self.file, cell=f"row {row + 1}"))
        parts = _with_texts(parts, {name: cell.details.get(name, "") for name in detail_keys(self.kind)})
        is_bare = len(parts) == 1 and not isinstance(parts[key], Mapping) and parts != old
        return parts[key] if is_bare else parts

    def _value(self, text: str, is_nested: bool, place: Place) -> Any:
        if not is_nested:
            return text if self.kind == "scale" else {"true": True, "false": False}.get(text.lower(), text)
        try:
            return read_yaml(text, self.file)
        except NotchworkError:
            raise refusal("value", f"{quoted(text)} is not a list", place, "write it like [a, b]") from None


def _nested(rows: list[tuple[int, str, Any]], depth: int) -> dict[str, Any]:
    """It takes from `rows` the weights of one group, with the groups within them."""
    group = {}
    while rows and rows[0][0] == depth:
        _, name, written = rows.pop(0)
        if items := _nested(rows, depth + 1):
            written = {**(written if isinstance(written, Mapping) else {"weight": written}), "items": items}
        elif isinstance(written, Mapping):
            written = {key: value for key, value in written.items() if key != "items"}
        group[name] = written
    return group


def _refuse_another_shape(grid: Grid, old: Mapping[str, Any], file: str) -> None:
    """Only a grid or a surface can gain or lose columns."""
    first, kind = written_rows(old)[:1], kind_of(old)
    headings = len(first[0].headings) if first else 1
    columns = len(first[0].cells) if first and kind not in TWO_WAY else len(grid.columns)
    are_even = all((len(row.headings), len(row.cells)) == (headings, columns) for row in grid.rows)
    if grid.kind != kind or not are_even or len(grid.columns) != columns:
        raise refusal("schema", "the grid does not have this table's shape", Place(file), "reload the page")
    if not grid.rows or not columns:
        raise refusal("incomplete", "a table needs at least one cell", Place(file))


def _faults(grid: Grid, file: str) -> Iterator[Finding]:
    """What no file could hold, or would hold in another sense. Gaps and the like are saved, and `check` names them."""
    for key in (key for key in _NEEDED if not tidied(grid.about.get(key, "n/a"))):
        yield Finding("missing", f"a table needs a {key}", Place(file))
    yield from _basis_faults(grid.about, Place(file))
    if grid.kind in TWO_WAY:
        yield from _heading_faults(grid.columns, "column", file, must_differ=True)
    for across in range(len(grid.rows[0].headings)):
        headings = [row.headings[across] for row in grid.rows]
        yield from _heading_faults(headings, "row", file, must_differ=grid.kind != "decision")
    deepest = 0
    for at, row in enumerate(grid.rows, start=1):
        if not 0 <= row.depth <= deepest:
            yield Finding("weights", "this item has no group above it", Place(file, cell=f"row {at}"))
        deepest = row.depth + 1 if grid.kind == "weights" else 0
        for across, cell in enumerate(row.cells, start=1):
            place = Place(file, cell=f"row {at}, column {across}")
            if not tidied(cell.value):
                yield Finding("incomplete", "this cell is empty", place, "write n/a where there is no value")
            yield from _basis_faults(cell.details, place)


def _heading_faults(headings: list[str], noun: str, file: str, must_differ: bool) -> Iterator[Finding]:
    first: dict[str, int] = {}
    for at, text in enumerate(map(tidied, headings), start=1):
        place = Place(file, cell=f"{noun} {at}")
        if not text:
            yield Finding("incomplete", "a heading is empty", place, "" if must_differ else "write any for every value")
        elif first.setdefault(text, at) != at and must_differ:
            yield Finding("duplicate", f"{quoted(text)} also heads {noun} {first[text]}", place)


def _basis_faults(texts: Mapping[str, str], place: Place) -> Iterator[Finding]:
    if texts.get("basis", "") not in ("", *_BASES):
        yield Finding("basis", f"{quoted(texts['basis'])} is no basis", place, "choose " + ", ".join(_BASES))
