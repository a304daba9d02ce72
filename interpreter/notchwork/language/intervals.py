"""Intervals that say which side of each boundary is closed, such as `10% < x <= 20%`."""

import math
import re
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from notchwork.language.exact import TOLERANCE, Array
from notchwork.language.findings import UnreadableError, quoted
from notchwork.language.numbers import spell_out, write_number

_COMPARISON = re.compile(r"(<=|>=|==|<|>|=)")
_FLIPPED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "=", "==": "="}


@dataclass(frozen=True, order=True)
class Cut:
    """A cut through the number line, just below `value` or just above it."""

    value: float
    above: bool
    suffix: str = field(default="", compare=False)

    def __str__(self) -> str:
        return write_number(self.value, self.suffix)

    @cached_property
    def least_beyond(self) -> float:
        """The least value that lies beyond the cut, given that one within the margin is on it."""
        margin = TOLERANCE * abs(self.value) if math.isfinite(self.value) else 0.0
        return math.nextafter(self.value + margin, math.inf) if self.above else self.value - margin

    def passed_by(self, values: Array) -> Array:
        """Which values lie beyond the cut."""
        return values > self.value if self.value == math.inf else values >= self.least_beyond


BOTTOM, TOP = Cut(-math.inf, False), Cut(math.inf, True)


@dataclass(frozen=True, order=True)
class Interval:
    start: Cut = BOTTOM
    end: Cut = TOP

    def __str__(self) -> str:
        return self._written

    @cached_property
    def _written(self) -> str:
        return self.about("x")

    def about(self, name: str) -> str:
        if self.start.value == self.end.value:
            return f"{name} = {self.start}"
        upper = f"{name} {'<=' if self.end.above else '<'} {self.end}"
        if self.start == BOTTOM:
            return f"any {name}" if self.end == TOP else upper
        if self.end == TOP:
            return f"{name} {'>' if self.start.above else '>='} {self.start}"
        return f"{self.start} {'<' if self.start.above else '<='} {upper}"

    def whole_numbers(self) -> "Interval | None":
        """From the first whole number in it to the last, if it holds any."""
        start, end = self.start, self.end
        if start != BOTTOM:
            start = Cut(math.floor(start.value) + 1 if start.above else math.ceil(start.value), above=False)
        if end != TOP:
            end = Cut(math.floor(end.value) if end.above else math.ceil(end.value) - 1, above=True)
        return Interval(start, end) if start < end else None

    def holds(self, values: Array | float) -> Array:
        column = np.asarray(values)
        if column.size == 1:
            value = column.item()
            return np.array(self.start.passed_by(value) and not self.end.passed_by(value), ndmin=column.ndim)
        return np.asarray(self.start.passed_by(column) & ~self.end.passed_by(column))


def looks_like_interval(text: str) -> bool:
    return bool(re.search("[<>=≤≥]", text)) or text.strip() == "any x"


def read_interval(text: str) -> Interval:
    """Read `x <= 10%`, `10% < x <= 20%`, `20 >= x > 10`, `x = 3` or `any x`."""
    if text.strip() == "any x":
        return Interval()
    parts = [part.strip() for part in _COMPARISON.split(text.replace("≤", "<=").replace("≥", ">="))]
    malformed = UnreadableError(
        f"{quoted(text)} is not an interval", "write it like x <= 10%, 10% < x <= 20% or x = 3", code="interval"
    )
    if len(parts) not in (3, 5) or parts.count("x") != 1 or (len(parts) == 5 and parts[2] != "x"):
        raise malformed
    position = parts.index("x")
    limits = [(_FLIPPED[parts[position - 1]], parts[position - 2])] if position else []
    if position + 1 < len(parts):
        limits.append((parts[position + 1].replace("==", "="), parts[position + 2]))
    starts, ends = [], []
    for comparison, number in limits:
        spelling = spell_out(number)
        if comparison in (">", ">=", "="):
            starts.append(Cut(spelling.value(), comparison == ">", spelling.suffix))
        if comparison in ("<", "<=", "="):
            ends.append(Cut(spelling.value(), comparison != "<", spelling.suffix))
    if len(starts) > 1 or len(ends) > 1:
        raise malformed
    interval = Interval(starts[0] if starts else BOTTOM, ends[0] if ends else TOP)
    if interval.start >= interval.end:
        raise UnreadableError(f"no value lies in {text.strip()}", "its limits are the wrong way round", "interval")
    return interval
