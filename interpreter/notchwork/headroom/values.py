"""Which values of an input to try first, and which to report for a boundary."""

import math
from collections.abc import Iterable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.intervals import Interval
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input
from notchwork.language.tables import BandAxis, IndexedTable
from notchwork.language.tables.decisions import DecisionTable

FULL_DIGITS = 12
_ROUND_DIGITS = 6  # a boundary with no more digits than this is a figure that someone wrote down
# Closer to zero than this share of an input's size, a formula shows only its rounding.
NEAR_ZERO = 1e-8
_USUAL_SIZES = {"percent": 0.1, "amount": 1e6}
_MOST_LISTED = 200


def size_of(rule: Input, current: float) -> float:
    """The yardstick for steps away from the case's value."""
    return abs(current) or _USUAL_SIZES.get(rule.type.name, 1.0)


def rounded(values: Iterable[float], digits: int) -> Array:
    return np.array([float(f"{value:.{digits}g}") for value in values])


def digits_in(value: float) -> int:
    return len(Decimal(repr(value)).normalize().as_tuple().digits)


def is_stepped(rule: Input) -> bool:
    """Whether it moves in whole steps. A label is held as its place in the list."""
    return rule.type.name == "integer" or bool(rule.type.labels)


def allowed(rule: Input, values: Array) -> Array:
    values = np.unique(np.rint(values) if is_stepped(rule) else values) + 0.0
    return np.asarray(values[(rule.range or Interval()).holds(values)])


def every_value(rule: Input) -> Array | None:
    """All that the input can be, if that is few."""
    if rule.type.labels:
        return np.arange(len(rule.type.labels), dtype=float)
    if rule.type.name == "integer" and rule.range and rule.range.end.value - rule.range.start.value <= _MOST_LISTED:
        return allowed(rule, np.arange(math.floor(rule.range.start.value), rule.range.end.value + 1, dtype=float))
    return None


def _ends(rule: Input, margin: float) -> list[float]:
    """The limits of the range, or values just inside those that it excludes."""
    span = rule.range or Interval()
    start, end = span.start, span.end
    ends = [
        start.value + start.above * max(margin, abs(start.value) * 1e-6),
        end.value - (not end.above) * max(margin, abs(end.value) * 1e-6),
    ]
    return [value for value in ends if math.isfinite(value)]


def coarse_scan(rule: Input, current: float, digits: int = 3) -> Array:
    """A few values, close together near the case's own and far apart beyond."""
    size = size_of(rule, current)
    steps = size * np.array([-4, -1, -0.5, -0.15, 0.15, 0.5, 1, 4])
    inside = allowed(rule, np.append(rounded(current + steps, digits), rounded(_ends(rule, size / 1000), 7)))
    return allowed(rule, np.append(inside, [current - 1, current + 1])) if rule.type.name == "integer" else inside


def fine_scan(rule: Input, current: float, thresholds: Array) -> Array:
    """Even steps, doubling steps out to any plausible value, and each threshold that the rules hold."""
    size, span = size_of(rule, current), rule.range or Interval()
    doubling = size * 2.0 ** np.arange(-10, 31)
    low, high = max(span.start.value, current - 4 * size), min(span.end.value, current + 4 * size)
    parts = [
        current + doubling,
        current - doubling,
        size * 0.5 ** np.arange(24),
        np.linspace(low, high, 65),
        np.arange(11),
    ]
    if math.isfinite(span.end.value - span.start.value):
        parts.append(np.linspace(span.start.value, span.end.value, 65))
    ends = rounded(_ends(rule, size * NEAR_ZERO), 7)
    return allowed(rule, np.concatenate([rounded(np.concatenate(parts).tolist(), 6), ends, thresholds]))


def thresholds_beside(rulebook: Rulebook, rule: Input) -> Array:
    """The band limits and parameters of the rules that read this input, which may single out one value of it."""
    needs = {need for other in rulebook.rules.values() if rule.name in other.needs for need in other.needs}
    found: list[float] = []
    for kind, _, name in (need.partition(":") for need in needs):
        table = rulebook.tables.get(name) if kind == "table" else None
        if isinstance(table, DecisionTable):
            found += np.concatenate(table.limits).tolist()
        elif isinstance(table, IndexedTable):
            bands = (axis for axis in table.axes if isinstance(axis, BandAxis))
            found += (interval.start.value for axis in bands for interval in axis.intervals[1:])
        elif kind == "parameter" and (parameter := rulebook.parameters.get(name)):
            value = parameter.table.cells[parameter.cell].value
            found += [value] if isinstance(value, float) else []
    return np.array(found, dtype=float)


def round_figure_at(value: float, size: float) -> float | None:
    """The short figure that a boundary found by search stands for, if there is one."""
    if abs(value) <= size * NEAR_ZERO:
        return 0.0
    # An input with a small weight in a score is off its figure by many times the rounding that the score is allowed.
    margin = max(abs(value) * 5e-8, size * 1e-8)
    figures = (float(f"{value:.{digits}g}") for digits in range(1, _ROUND_DIGITS + 1))
    return next((figure for figure in figures if abs(figure - value) <= margin), None)


def rounded_outward(value: float, rising: bool, digits: int) -> float:
    return float(Context(prec=digits, rounding=ROUND_CEILING if rising else ROUND_FLOOR).plus(Decimal(repr(value))))


def just_beyond(boundary: float, rising: bool, size: float) -> Iterator[float]:
    """Values ever closer to a boundary, on its far side."""
    magnitude = math.floor(math.log10(abs(boundary) or size))
    for digits in (3, 5, 7):
        yield float(f"{boundary + (1 if rising else -1) * 10.0 ** (magnitude - digits):.12g}")
