"""Lay two versions of a table over each other, cut finely enough that each piece has one value in each."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Any

import numpy as np

from notchwork.language.columns import Column
from notchwork.language.intervals import Interval
from notchwork.language.tables import Axis, BandAxis, Cell, IndexedTable, LabelAxis, PointAxis
from notchwork.language.tables.axes import OTHERWISE
from notchwork.language.types import NUMBER, ValueType

Shares = list[tuple[int, float]]  # the entries of an old axis that a piece draws on; none if it lies outside


@dataclass(frozen=True)
class Piece:
    """A cell is None where that version has no answer."""

    key: str
    before: Cell | None
    after: Cell | None

    @property
    def moves(self) -> bool:
        return bool(figure_of(self.before) != figure_of(self.after))


def figure_of(cell: Cell | None) -> Any:
    """A cell's value in a form that ignores the last bits of a float."""
    if cell is None:
        return ()
    return float(f"{cell.value:.13g}") if isinstance(cell.value, float) else cell.value


def can_align(before: IndexedTable, after: IndexedTable) -> bool:
    same_axes = [type(axis) for axis in before.axes] == [type(axis) for axis in after.axes]
    return same_axes and before.gives.kind == after.gives.kind


def _common_axis(before: Axis, after: Axis) -> Axis:
    if isinstance(before, BandAxis) and isinstance(after, BandAxis):
        cuts = {cut for band in (*before.intervals, *after.intervals) for cut in (band.start, band.end)}
        pieces = [Interval(*pair) for pair in pairwise(sorted(cuts))]
        takes_whole_numbers = bool(before.skipped or after.skipped)
        return BandAxis(tuple(piece for piece in pieces if not takes_whole_numbers or piece.whole_numbers()))
    if isinstance(before, PointAxis) and isinstance(after, PointAxis):
        return replace(after, points=tuple(sorted({*before.points, *after.points})))
    assert isinstance(before, LabelAxis) and isinstance(after, LabelAxis)
    labels = dict.fromkeys(label for entry in (*before.entries, *after.entries) for label in entry)
    return LabelAxis(tuple((label,) for label in sorted(labels, key=OTHERWISE.__eq__)))


def _shares(common: Axis, own: Axis) -> list[Shares]:
    if isinstance(common, BandAxis) and isinstance(own, BandAxis):
        bands = list(enumerate(own.intervals))
        return [[(at, 1.0) for at, band in bands if band.start <= piece.start < band.end] for piece in common.intervals]
    if isinstance(common, LabelAxis) and isinstance(own, LabelAxis):
        return [[(at, 1.0)] if (at := own.entry_of(label)) >= 0 else [] for (label,) in common.entries]
    assert isinstance(common, PointAxis)
    found = [own.locate(Column(np.array([point])), NUMBER) for point in common.points]
    return [
        []
        if each.outside[0]
        else [(int(at[0]), float(share[0])) for at, share in each.entries if share is not None and share[0]]
        for each in found
    ]


def _cells(table: IndexedTable, axes: list[Axis]) -> list[Cell | None]:
    width = len(table.axes[1].keys) if len(table.axes) == 2 else 1
    shares = [_shares(common, own) for common, own in zip(axes, table.axes, strict=True)]
    cells: list[Cell | None] = []
    for down, across in product(shares[0], shares[1] if len(shares) == 2 else [[(0, 1.0)]]):
        parts = [(table.cells[row * width + column], a * b) for row, a in down for column, b in across]
        blended = len(parts) > 1 and replace(parts[0][0], value=sum(cell.value * share for cell, share in parts))
        cells.append(blended or (parts[0][0] if parts else None))
    return cells


class Alignment:
    def __init__(self, before: IndexedTable, after: IndexedTable) -> None:
        self.before, self.after = before, after
        self.axes = [_common_axis(*pair) for pair in zip(before.axes, after.axes, strict=True)]
        keys = (" | ".join(parts) for parts in product(*(axis.keys for axis in self.axes)))
        self.pieces = [
            Piece(*each) for each in zip(keys, _cells(before, self.axes), _cells(after, self.axes), strict=True)
        ]

    @property
    def is_whole(self) -> bool:
        """Whether both versions answer everywhere, so that pieces can be changed one at a time."""
        return (
            all(piece.before and piece.after for piece in self.pieces)
            and self.before.gives.scale == self.after.gives.scale
        )

    def moved(self) -> list[tuple[str, list[int]]]:
        """Each range or cell whose result moves, with its pieces. Adjoining bands that move alike are one range."""
        axis, runs = self.axes[0], list[list[int]]()
        joins = len(self.axes) == 1 and isinstance(axis, BandAxis)
        for at in (at for at, piece in enumerate(self.pieces) if piece.moves):
            last, piece = self.pieces[at - 1], self.pieces[at]
            alike = (figure_of(last.before), figure_of(last.after)) == (figure_of(piece.before), figure_of(piece.after))
            if joins and runs and runs[-1][-1] == at - 1 and alike:
                runs[-1].append(at)
            else:
                runs.append([at])
        if joins and isinstance(axis, BandAxis):
            return [(str(Interval(axis.intervals[run[0]].start, axis.intervals[run[-1]].end)), run) for run in runs]
        return [(self.pieces[run[0]].key, run) for run in runs]

    def mixed(self, applied: Collection[str]) -> IndexedTable:
        """The earlier table, with the named ranges or cells taken from the later."""
        later = {at for key, run in self.moved() if key in applied for at in run}
        cells = [piece.after if at in later else piece.before for at, piece in enumerate(self.pieces)]
        choices = tuple(dict.fromkeys([*self.before.gives.choices, *self.after.gives.choices]))
        used = tuple(choice for choice in choices if any(cell and cell.value == choice for cell in cells))
        gives = ValueType("choice", used) if choices else self.before.gives
        return replace(self.before, axes=tuple(self.axes), cells=tuple(filter(None, cells)), gives=gives)
