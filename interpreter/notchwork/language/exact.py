"""Arithmetic that agrees with exact fractions at thresholds and rounding ties."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# A value this close, relatively, to a threshold or a tie is on it.
TOLERANCE = 1e-10
_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])


def _as_number(limit: Any, beside: Any) -> Any:
    """One limit for a row of values is quicker to work with as a plain number."""
    is_constant = type(limit) is type(beside) is np.ndarray and limit.shape == (1,) and beside.ndim > 0
    return limit.item() if is_constant else limit


def greater(left: Any, right: Any) -> Array:
    limit = _as_number(right, left)
    return np.asarray(left > limit + TOLERANCE * abs(limit))


def less(left: Any, right: Any) -> Array:
    limit = _as_number(right, left)
    return np.asarray(left < limit - TOLERANCE * abs(limit))


def at_least(left: Any, right: Any) -> Array:
    return ~less(left, right)


def at_most(left: Any, right: Any) -> Array:
    return ~greater(left, right)


def unequal(left: Any, right: Any) -> Array:
    return np.asarray(greater(left, right) | less(left, right))


def equal(left: Any, right: Any) -> Array:
    return ~unequal(left, right)


def without_noise(values: Array) -> Array:
    """Fifteen significant digits, which is all that a float holds of a decimal: 4.6, not 4.6000000000000005."""
    if len(values) == 1 and _is_short(values.item()):
        return values
    with np.errstate(all="ignore"):
        places = 14 - np.floor(np.log10(np.abs(values)))
        has_exact_scale = (places >= 0) & (places < len(_POWERS_OF_TEN))
        scale = _POWERS_OF_TEN[np.where(has_exact_scale, places, 0).astype(np.intp)]
        return np.where(has_exact_scale, np.rint(values * scale) / scale, values)


def _is_short(value: float) -> bool:
    """Whether it already has few digits. Most of a case's values do, and this is quick to see."""
    return float(f"{value:.12g}") == value


def cancelled(total: Array, magnitude: Array) -> Array:
    """Zero where terms of the given magnitude cancel, since no relative margin exists around a threshold of zero."""
    return np.where(np.abs(total) <= TOLERANCE * magnitude, 0.0, total)


def add(left: Array, right: Array) -> Array:
    if (left.size == 1 and left.item() == 0) or (right.size == 1 and right.item() == 0):
        return np.asarray(left + right)
    return cancelled(left + right, np.abs(right))


def subtract(left: Array, right: Array) -> Array:
    return add(left, -right)


def floor(values: Array) -> Array:
    nearest = np.rint(values)
    return np.where(equal(values, nearest), nearest, np.floor(values))


def ceiling(values: Array) -> Array:
    return -floor(-values) + 0.0


def round_half_up(values: Array, digits: Any = 0) -> Array:
    """Round to `digits` decimals; a tie goes to the larger number."""
    scaled = values * 10.0**digits
    whole = np.floor(scaled)
    # The second test keeps the margin of a very large number from reaching across half a unit.
    rounds_up = at_least(scaled, whole + 0.5) & (scaled - whole > 0.25)
    return np.asarray((whole + rounds_up) / 10.0**digits)
