"""Find what an edit would newly present as the publisher's. It is saved only once the author says whose it is."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from notchwork.governance.editing.grids import PROVENANCE, SETTINGS, Cell, Grid
from notchwork.language.findings import NotchworkError, refusal

PUBLISHED = "published"
_WORDING = (*PROVENANCE, "label", "title", "description", "guide")
_SENSE = ("type", "scale", "unit")  # details that change what a figure means
_TABLE_SENSE = ("gives", "scale", "unit", "inputs", "outputs")


@dataclass(frozen=True)
class Answer:
    """Whose the changed figures are. An empty `source` leaves them the one that they have."""

    basis: str
    source: str = ""
    note: str = ""


@dataclass
class Claims:
    """`cells` are positions in the new grid. `is_whole` marks a change that no cell carries, such as a removed row.

    `has_stale_note` is true where a table of ours becomes published, and still has the note that said why it was ours.
    """

    words: list[str] = field(default_factory=list)
    cells: list[tuple[int, int]] = field(default_factory=list)
    is_whole: bool = False
    has_stale_note: bool = False


class UnansweredError(NotchworkError):
    """The author has yet to say whose the changes are. Each finding names one."""


def _keyed(grid: Grid) -> dict[tuple[str, ...], tuple[int, int, Cell]]:
    """Each cell by its headings. A weight goes by its groups too, and a rating by its position."""
    cells, path = {}, list[str]()
    for at, row in enumerate(grid.rows):
        path = [*path[: row.depth], *(row.headings or [str(at + 1)])]
        for across, cell in enumerate(row.cells):
            key = (*path, grid.columns[across])
            while key in cells:  # a decision table may repeat its conditions
                key += ("",)
            cells[key] = (at, across, cell)
    return cells


def _is_published(grid: Grid, cell: Cell) -> bool:
    return (cell.details.get("basis") or grid.about["basis"]) == PUBLISHED


def _figure(cell: Cell) -> list[str]:
    return [cell.value, *(cell.details.get(key, "") for key in _SENSE)]


def table_claims(old: Grid | None, new: Grid, documents: tuple[Any, Any]) -> Claims:
    """With no `old` grid, every published cell is a new claim. `documents` are the two files, parsed."""
    before, after, claims = _keyed(old) if old else {}, _keyed(new), Claims()
    for key, (at, across, cell) in after.items():
        was = before[key][2] if key in before else None
        stands = old and was and _figure(was) == _figure(cell) and _is_published(old, was)
        if _is_published(new, cell) and not stands:
            change = f"{was.value} → {cell.value}" if was and was.value != cell.value else cell.value
            claims.words.append(f"{' | '.join(filter(None, key))}: {change}")
            claims.cells.append((at, across))
    if old and new.about["basis"] == PUBLISHED:
        whole = list(_changes_to_the_whole(old, new, documents))
        claims.words[:0] = whole
        claims.has_stale_note = old.about["basis"] != PUBLISHED and old.about["note"] == new.about["note"]
        claims.is_whole = bool(whole) or (new.kind == "scale" and bool(claims.cells))
    return claims


def _changes_to_the_whole(old: Grid, new: Grid, documents: tuple[Any, Any]) -> Iterator[str]:
    if old.about["basis"] != PUBLISHED:
        yield "the table's basis becomes published"
    for key in (*SETTINGS.get(new.kind, ()), *_TABLE_SENSE):
        if key != new.kind and documents[0].get(key) != documents[1].get(key):
            yield f"the table's {key} changes"
    before, after = _keyed(old), _keyed(new)
    # A band that goes leaves its ground to a neighbour, whose own cell carries the change.
    if len(before.keys() - after.keys()) > len(after.keys() - before.keys()) and new.kind != "bands":
        yield "rows or columns are removed"
    if [key for key in before if key in after] != [key for key in after if key in before]:
        yield "the order changes"


def answered(grid: Grid, claims: Claims, answer: Answer) -> Grid:
    """The grid with the answer on each changed cell, or on the table where no cell carries the change."""
    if answer.basis != PUBLISHED and not answer.note.strip():
        raise refusal("basis", f"what is {answer.basis} needs a note", hint="give your reason, or what will replace it")
    stated = {"source": answer.source} if answer.source.strip() else {}
    if answer.basis != PUBLISHED:
        stated |= {"basis": answer.basis, "note": answer.note}
    grid = deepcopy(grid)
    if claims.has_stale_note:
        grid.about["note"] = ""
    if claims.is_whole:
        grid.about |= stated
    for cell in (grid.rows[at].cells[across] for at, across in claims.cells):
        if not claims.is_whole or cell.details.keys() & stated.keys():
            cell.details |= stated
            if cell.details.get("source") == grid.about["source"]:
                del cell.details["source"]
    return grid


def rule_claims(old: Any, new: Any, name: str = "") -> Iterator[str]:
    """Each part of a file that is marked published, and is new, is changed or was not marked so."""
    if isinstance(new, list):
        earlier = old if isinstance(old, list) else []
        for at, item in enumerate(new):
            if item not in earlier:
                yield from rule_claims(earlier[at] if at < len(earlier) else None, item, f"{name} {at + 1}")
    elif isinstance(new, Mapping):
        was = old if isinstance(old, Mapping) else {}
        if new.get("basis") == PUBLISHED and (was.get("basis") != PUBLISHED or _substance(was) != _substance(new)):
            yield name.strip() or "the file"
        else:
            for key, value in new.items():
                yield from rule_claims(was.get(key), value, f"{name}: {key}" if name else key)


def _substance(written: Any, is_top: bool = True) -> Any:
    """Without its wording, and without the lines that are marked as ours."""
    if isinstance(written, list):
        return [_substance(item, False) for item in written]
    if not isinstance(written, Mapping):
        return written.split() if isinstance(written, str) else written
    if not is_top and written.get("basis") not in (None, PUBLISHED):
        return None
    return {key: _substance(value, False) for key, value in written.items() if key not in _WORDING}
