"""The axes of a table: bands, labels, or points to interpolate between."""

import math
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise

import numpy as np

from notchwork.language import exact
from notchwork.language.columns import NO_ROW, Column, either, every
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError
from notchwork.language.intervals import Interval
from notchwork.language.numbers import read_number, write_number
from notchwork.language.types import ValueType, fold

OTHERWISE = "otherwise"
_FEW_VALUES = 100


@dataclass(slots=True)
class Location:
    """Where each row falls: (entry index, share) pairs. Only points give two, and only they give a share."""

    entries: list[tuple[Array, Array | None]]
    outside: Array


@dataclass(frozen=True)
class BandAxis:
    """Intervals in rising order. They adjoin, except that bands of whole numbers may skip from 3 to 4."""

    intervals: tuple[Interval, ...]

    @cached_property
    def keys(self) -> list[str]:
        return [str(interval) for interval in self.intervals]

    @cached_property
    def skipped(self) -> list[Interval]:
        pairs = pairwise(self.intervals)
        return [Interval(lower.end, upper.start) for lower, upper in pairs if lower.end < upper.start]

    @cached_property
    def covers_every_number(self) -> bool:
        return not self.skipped and Interval(self.intervals[0].start, self.intervals[-1].end) == Interval()

    @cached_property
    def _limits(self) -> Array:
        """The least value in each band but the first."""
        return np.array([interval.start.least_beyond for interval in self.intervals[1:]])

    def index(self, values: Array) -> Array:
        if len(values) <= _FEW_VALUES:
            return self._limits.searchsorted(values, side="right")
        # Counting the boundaries passed is several times faster than a binary search, on many values.
        index = np.zeros(len(values), dtype=np.min_scalar_type(len(self.intervals)))
        for interval in self.intervals[1:]:
            index += interval.start.passed_by(values).view(np.uint8)
        return index

    def locate(self, column: Column, _: ValueType) -> Location:
        start, end = self.intervals[0].start, self.intervals[-1].end
        below = NO_ROW if start.value == -math.inf else ~start.passed_by(column.data)
        above = NO_ROW if end.value == math.inf else end.passed_by(column.data)
        outside = reduce(either, (gap.holds(column.data) for gap in self.skipped), either(below, above))
        return Location([(self.index(column.data), None)], outside)


@dataclass(frozen=True)
class LabelAxis:
    """Each entry holds one label or several. The entry `otherwise` takes every other label."""

    entries: tuple[tuple[str, ...], ...]

    @cached_property
    def keys(self) -> list[str]:
        return [", ".join(labels) for labels in self.entries]

    @property
    def labels(self) -> list[str]:
        return [label for labels in self.entries for label in labels if label != OTHERWISE]

    @cached_property
    def _index(self) -> dict[str, int]:
        exact_labels = {label: at for at, labels in enumerate(self.entries) for label in labels}
        return {fold(label): at for label, at in exact_labels.items()} | exact_labels

    def entry_of(self, label: str) -> int:
        """The entry that holds the label, or -1."""
        return self._index.get(label, self._index.get(fold(label), self._index.get(OTHERWISE, -1)))

    @cached_property
    def numbered(self) -> dict[str, str]:
        """The labels that are numbers, by one spelling of each."""
        labels = {}
        for label in self.labels:
            with suppress(UnreadableError):
                labels[write_number(read_number(label), digits=10)] = label
        return labels

    def locate(self, column: Column, value_type: ValueType) -> Location:
        if value_type.kind == "number":
            numbers, codes = np.unique(column.data, return_inverse=True)
            written = (write_number(number, digits=10) for number in numbers.tolist())
            labels = [self.numbered.get(number, number) for number in written]
        else:
            labels, codes = list(column.labels or value_type.labels), column.data
        entries = np.array([self.entry_of(label) for label in labels], dtype=np.int32)
        index = entries.take(codes)
        if every(entries >= 0):
            return Location([(index, None)], NO_ROW)
        return Location([(np.maximum(index, 0), None)], index < 0)


@dataclass(frozen=True)
class PointAxis:
    """Rising points. Beyond the ends, the table is flat or has no answer."""

    points: tuple[float, ...]
    flat_beyond: bool
    suffix: str = ""

    @cached_property
    def keys(self) -> list[str]:
        return [write_number(point, self.suffix) for point in self.points]

    def locate(self, column: Column, _: ValueType) -> Location:
        points, values = np.array(self.points), column.data
        lower = np.clip(np.searchsorted(points, values, side="right") - 1, 0, len(points) - 2)
        left, right = points[lower], points[lower + 1]
        share = np.where(
            exact.at_most(values, left),
            0.0,
            np.where(exact.at_least(values, right), 1.0, (values - left) / (right - left)),
        )
        outside = NO_ROW if self.flat_beyond else exact.less(values, points[0]) | exact.greater(values, points[-1])
        return Location([(lower, 1 - share), (lower + 1, share)], outside)


Axis = BandAxis | LabelAxis | PointAxis
