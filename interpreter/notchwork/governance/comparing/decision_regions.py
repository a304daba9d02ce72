"""Lay two versions of a decision table over each other, so that the order and the splitting of rows do not count."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from notchwork.governance.comparing.alignment import figure_of
from notchwork.language.tables import Cell
from notchwork.language.tables.decisions import DecisionTable
from notchwork.language.tables.regions import Region, Space, decided_by_each_row, merged, overlap, without


@dataclass(frozen=True)
class Overlay:
    """A region in which one output has the same cells throughout. A version has none where it gives no answer."""

    key: str
    before: list[Cell]
    after: list[Cell]


def have_the_same_inputs(before: DecisionTable, after: DecisionTable) -> bool:
    old, new = ({each.name: each.type.kind == "number" for each in table.inputs} for table in (before, after))
    return old == new


def differing_regions(before: DecisionTable, after: DecisionTable) -> Iterator[Overlay]:
    """Where an output that both have differs in its value, its label or its basis."""
    space = Space(before, after)
    overlaid = list(_overlaid_rows(space, before, after))
    for output in (name for name in after.outputs if name in before.outputs):
        groups: dict[tuple[Any, Any], list[tuple[Region, Cell | None, Cell | None]]] = {}
        for region, old_row, new_row in overlaid:
            old = None if old_row is None else before.cell_at(old_row, output)
            new = None if new_row is None else after.cell_at(new_row, output)
            if _content(old) != _content(new):
                groups.setdefault((_content(old), _content(new)), []).append((region, old, new))
        for parts in groups.values():
            for joined in merged(region for region, _, _ in parts):
                inside = [(old, new) for region, old, new in parts if overlap(region, joined)]
                key = space.in_words(joined)
                key = f"{output} where {key}" if len(after.outputs) > 1 else key
                yield Overlay(key, [old for old, _ in inside if old], [new for _, new in inside if new])


def _content(cell: Cell | None) -> Any:
    return cell and (figure_of(cell), cell.label, cell.provenance)


def _overlaid_rows(
    space: Space, before: DecisionTable, after: DecisionTable
) -> Iterator[tuple[Region, int | None, int | None]]:
    """Each region with the row that decides it in each version."""
    old, new = (
        [(region, row) for row, regions in enumerate(decided_by_each_row(space, table)[0]) for region in regions]
        for table in (before, after)
    )
    for old_region, old_row in old:
        yield from ((shared, old_row, row) for region, row in new if (shared := overlap(old_region, region)))
        yield from ((lost, old_row, None) for lost in without([old_region], space.whole(after)))
    for region, row in new:
        yield from ((gained, None, row) for gained in without([region], space.whole(before)))
