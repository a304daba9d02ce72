"""Bands, lookups, grids, curves and surfaces: cells found along one axis or two."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import groupby, product
from typing import Any

import numpy as np

from notchwork.language.columns import EVERY_ROW, NO_ROW, Column, both, column_of, compact, either, others, worst_state
from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.language.tables.axes import Axis, BandAxis
from notchwork.language.tables.base import Reading, Table
from notchwork.language.types import NUMBER, TEXT, ValueType


@dataclass(eq=False, kw_only=True)
class IndexedTable(Table):
    """Cells are stored row by row."""

    axes: tuple[Axis, ...]
    gives: ValueType

    @cached_property
    def results(self) -> Column:
        return column_of([cell.value for cell in self.cells], self.gives)

    def read(self, arguments: Sequence[tuple[Column, ValueType]]) -> Reading:
        if len(self.axes) == 1 and isinstance(self.axes[0], BandAxis) and self.axes[0].covers_every_number:
            return self._read_bands(self.axes[0], arguments[0][0])
        state = worst_state(*(column.state for column, _ in arguments))
        locations = [axis.locate(*argument) for axis, argument in zip(self.axes, arguments, strict=True)]
        is_asked = Column(EVERY_ROW, state).present
        unanswered = compact(both(reduce(either, (location.outside for location in locations)), is_asked))
        answered = both(is_asked, others(unanswered))
        corners = [self._corner(entries) for entries in product(*(location.entries for location in locations))]
        index, share = corners[0]
        if share is None:
            return Reading(self._results_at(index, state), [(index, answered)], unanswered)
        shares = [(index, share) for index, share in corners if share is not None]
        data = reduce(np.add, (self.results.data.take(index) * share for index, share in shares))
        return Reading(Column(data, state), [(index, both(answered, share > 0)) for index, share in shares], unanswered)

    def _read_bands(self, axis: BandAxis, column: Column) -> Reading:
        """The commonest read, which always has an answer."""
        index = axis.index(column.data)
        return Reading(self._results_at(index, column.state), [(index, column.present)], NO_ROW)

    def _results_at(self, index: Array, state: Array) -> Column:
        results = self.results
        states = results.state if len(results.state) == 1 else results.state.take(index)
        return Column(results.data.take(index), worst_state(state, states), results.labels)

    def _corner(self, entries: Sequence[tuple[Array, Array | None]]) -> tuple[Array, Array | None]:
        index = entries[0][0]
        if len(entries) == 2:
            index = index.astype(np.int32) * len(self.axes[1].keys) + entries[1][0]
        shares = [share for _, share in entries if share is not None]
        return index, reduce(np.multiply, shares) if shares else None

    def rise_within_band(self, values: Array) -> tuple[Array, Array]:
        """How far each value moves toward the next higher result, and the cell of that. The outer bands stay put."""
        axis = self.axes[0]
        assert isinstance(axis, BandAxis)
        index = axis.index(values)
        low, width, rise_up, rise_down, toward = self._slopes.take(index, axis=1)
        progress = np.minimum(np.maximum((values - low) / width, 0), 1)
        return progress * rise_up + (1 - progress) * rise_down, toward.astype(np.intp)

    @cached_property
    def _slopes(self) -> Array:
        """For each band: the start and width of its run of equal results, the rise each way, and the cell toward it."""
        axis = self.axes[0]
        assert isinstance(axis, BandAxis)
        slopes: list[tuple[float, ...]] = [(0.0, 1.0, 0.0, 0.0, float(at)) for at in range(len(self.cells))]
        runs = [list(run) for _, run in groupby(range(len(self.cells)), key=lambda at: self.cells[at].value)]
        for run in runs[1:-1]:
            first, last = run[0], run[-1]
            low, high = axis.intervals[first].start.value, axis.intervals[last].end.value
            before, own, after = (self.cells[at].value for at in (first - 1, first, last + 1))
            if high > low and None not in (before, own, after):
                rises = (after - own, 0.0, last + 1) if after > own else (0.0, max(before - own, 0), first - 1)
                slopes[first : last + 1] = [(low, high - low, *rises)] * len(run)
        return np.array(slopes).T

    def extreme(self, highest: bool) -> Reading:
        """The highest or lowest result. The best rating is the highest."""
        filled = [at for at, cell in enumerate(self.cells) if cell.value is not None]
        sign = -1 if self.gives.scale else 1
        index = np.array([(max if highest else min)(filled, key=lambda at: sign * self.results.data[at])])
        return Reading(Column(self.results.data[index]), [(index, EVERY_ROW)], ~EVERY_ROW)

    def __call__(self, *keys: Any) -> Array:
        """For plugins: the numeric results at labels or arrays of numbers."""
        types = [TEXT if isinstance(key, str) else NUMBER for key in keys]
        columns = [
            column_of([key], TEXT) if isinstance(key, str) else Column(np.asarray(key, dtype=float).ravel())
            for key in keys
        ]
        reading = self.read(list(zip(columns, types, strict=True)))
        if reading.unanswered.any() or not reading.column.present.all():
            raise PluginError(f"the table {self.name} has no value for {', '.join(map(str, keys))[:80]}")
        return reading.column.data
