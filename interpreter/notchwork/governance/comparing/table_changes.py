"""The differences between two versions of a table or a parameter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from notchwork.governance.comparing.alignment import Alignment, can_align, figure_of
from notchwork.governance.comparing.bases import provenance_changes
from notchwork.governance.comparing.changes import Change
from notchwork.governance.comparing.decision_regions import differing_regions, have_the_same_inputs
from notchwork.language.tables import Cell, IndexedTable, LabelAxis, PointAxis, ScaleTable, Table, Weights
from notchwork.language.tables.decisions import DecisionTable

_HEADING_KEYS = ("title", "description", "row_title", "column_title", "unit")


@dataclass(frozen=True)
class TableUse:
    """Whether rules read its cells' labels, and whether they run through its rows' labels in order."""

    reads_labels: bool
    runs_through: bool


def words(value: Any) -> str:
    return "" if value is None else " ".join(str(value).split())


def _shown(cell: Cell | None) -> str:
    return cell.shown() if cell else ""


def _keys(before: Sequence[Cell | None], after: Sequence[Cell | None]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    return tuple(cell.key for cell in before if cell), tuple(cell.key for cell in after if cell)


def parameter_changes(name: str, before: Cell, after: Cell) -> Iterator[Change]:
    if (figure_of(before), before.type.scale) != (figure_of(after), after.type.scale):
        old, new = (words(cell.value) if cell.type.kind == "structure" else cell.shown() for cell in (before, after))
        yield Change(
            "parameter", name, "", old, new, True, unit=("parameter", name, ""), cells=_keys([before], [after])
        )
    if before.label != after.label:
        yield Change("parameter", name, "label", before.label, after.label, material=False)
    yield from provenance_changes("parameter", name, "", before.provenance, after.provenance)


def table_changes(before: Table, after: Table, items: dict[str, str], use: TableUse) -> Iterator[Change]:
    """`items` gives the later name of each renamed item. A weights table names steps, and any table its scale."""
    name = after.name
    for key in _HEADING_KEYS:
        if words(before.written.get(key)) != words(after.written.get(key)):
            yield Change(
                "table", name, key, words(before.written.get(key)), words(after.written.get(key)), material=False
            )
    is_inherited = any(
        cell.provenance.basis == each.provenance.basis for each in (before, after) for cell in each.cells
    )
    yield from provenance_changes("table", name, "", before.provenance, after.provenance, is_inherited)
    whole = Change("table", name, "", "", "", material=True, unit=("table", name, ""))
    pairs: list[tuple[str, Cell | None, Cell | None]] = []
    if isinstance(before, IndexedTable) and isinstance(after, IndexedTable) and can_align(before, after):
        alignment = Alignment(before, after)
        outline = list(_outline_changes(before, after, items, use, whole))
        yield from outline
        yield from _moved_cells(alignment, whole, one_at_a_time=alignment.is_whole and not outline)
        pairs = [(piece.key, piece.before, piece.after) for piece in alignment.pieces]
    elif isinstance(before, DecisionTable) and isinstance(after, DecisionTable) and have_the_same_inputs(before, after):
        yield from _column_changes(before, after, whole)
        for region in differing_regions(before, after):
            old_cell, new_cell = next(iter(region.before), None), next(iter(region.after), None)
            if figure_of(old_cell) != figure_of(new_cell):
                keys = _keys(region.before, region.after)
                yield replace(whole, part=region.key, before=_shown(old_cell), after=_shown(new_cell), cells=keys)
            pairs.append((region.key, old_cell, new_cell))
    elif isinstance(before, Weights) and isinstance(after, Weights):
        old, new = _weights(before, items), _weights(after, {})
        for key in {**old, **new}:
            (old_group, old_cell), (new_group, new_cell) = old.get(key, ("", None)), new.get(key, ("", None))
            if figure_of(old_cell) != figure_of(new_cell):
                yield replace(
                    whole,
                    part=key,
                    before=_shown(old_cell),
                    after=_shown(new_cell),
                    cells=_keys([old_cell], [new_cell]),
                )
            if old_cell and new_cell and old_group != new_group:
                yield replace(whole, part=f"{key} group", before=old_group, after=new_group)
            pairs.append((key, old_cell, new_cell))
    elif isinstance(before, ScaleTable) and isinstance(after, ScaleTable):
        if before.scale.ratings != after.scale.ratings:
            yield replace(
                whole, part="ratings", before=", ".join(before.scale.ratings), after=", ".join(after.scale.ratings)
            )
        if before.cells[0].value != after.cells[0].value:
            yield replace(whole, part="notching", before=before.cells[0].value, after=after.cells[0].value)
    else:
        yield replace(whole, part="shape", before=_shape(before), after=_shape(after))
    for key, old_cell, new_cell in pairs:
        if old_cell and new_cell and old_cell.label != new_cell.label:
            yield replace(
                whole, part=f"{key} label", before=old_cell.label, after=new_cell.label, material=use.reads_labels
            )
        # What a cell only inherits from its table has been reported with the table.
        if (
            old_cell
            and new_cell
            and (old_cell.provenance, new_cell.provenance) != (before.provenance, after.provenance)
        ):
            yield from provenance_changes("table", name, key, old_cell.provenance, new_cell.provenance)


def _column_changes(before: DecisionTable, after: DecisionTable, whole: Change) -> Iterator[Change]:
    old, new = (", ".join(each.name for each in table.inputs) for table in (before, after))
    if old != new:
        yield replace(whole, part="order of inputs", before=old, after=new)
    old_types = {each.name: each.type for each in before.inputs} | dict(before.outputs)
    new_types = {each.name: each.type for each in after.inputs} | dict(after.outputs)
    for name in old_types | new_types:
        old, new = (str(types.get(name, "")) for types in (old_types, new_types))
        if old != new:
            yield replace(whole, part=f"column {name}", before=old, after=new, material=bool(old))
    if before.takes_first != after.takes_first:
        # What that does to the results shows in the regions.
        yield replace(whole, part="match", before=before.written["match"], after=after.written["match"], material=False)


def _shape(table: Table) -> str:
    if isinstance(table, DecisionTable):
        return f"decision on {', '.join(f'{each.name} ({each.type})' for each in table.inputs)}"
    if not isinstance(table, IndexedTable):
        return table.kind
    return f"{table.kind} of {' by '.join(str(len(axis.keys)) for axis in table.axes)}, giving a {table.gives}"


def _outline_changes(
    before: IndexedTable, after: IndexedTable, items: dict[str, str], use: TableUse, whole: Change
) -> Iterator[Change]:
    """What can alter a result though every cell keeps its value."""
    if before.gives.scale and after.gives.scale:
        old, new = before.gives.scale.name, after.gives.scale.name
        if items.get(f"table:{old}", f"table:{old}") != f"table:{new}":
            yield replace(whole, part="scale", before=old, after=new)
    old_rows, new_rows = before.axes[0], after.axes[0]
    if use.runs_through and isinstance(old_rows, LabelAxis) and isinstance(new_rows, LabelAxis):
        old, new = ", ".join(old_rows.labels), ", ".join(new_rows.labels)
        if old != new:
            yield replace(whole, part="labels in order", before=old, after=new)


def _moved_cells(alignment: Alignment, whole: Change, one_at_a_time: bool) -> Iterator[Change]:
    before, after = alignment.before, alignment.after
    for key, run in alignment.moved():
        old, new = [alignment.pieces[at].before for at in run], [alignment.pieces[at].after for at in run]
        unit = ("table", after.name, key if one_at_a_time else "")
        yield replace(whole, part=key, before=_shown(old[0]), after=_shown(new[0]), unit=unit, cells=_keys(old, new))
    ends = [
        ["flat" if axis.flat_beyond else "refuse" for axis in table.axes if isinstance(axis, PointAxis)]
        for table in (before, after)
    ]
    if ends[0] != ends[1]:
        yield replace(whole, part="beyond", before=ends[0][0], after=ends[1][0])


def _weights(table: Weights, items: dict[str, str]) -> dict[str, tuple[str, Cell | None]]:
    """Each item with its group and its cell."""
    return {
        items.get(item.name, item.name): (items.get(group.name, group.name), table.cells[item.cell])
        for group in table.root.with_parts
        for item in group.items
    }
