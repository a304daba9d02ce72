"""Small sums on the model's arrays."""

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array


def excess(needed: Array, available: Array) -> Array:
    """What is lacking. A difference that is only rounding error is none."""
    return np.where(exact.less(available, needed), needed - available, 0.0)


def through_rank(by_tranche: Array) -> Array:
    """Each tranche with those that rank before it. Tranches are the last axis but one."""
    # Several times faster than np.cumsum, which is slow along so short an axis.
    totals = by_tranche.copy()
    for tranche in range(1, totals.shape[-2]):
        totals[..., tranche, :] += totals[..., tranche - 1, :]
    return totals


def ratio(numerator: Array, denominator: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(numerator / denominator)


def finite_or_na(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)
