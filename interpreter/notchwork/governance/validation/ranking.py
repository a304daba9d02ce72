"""Does it rank? The accuracy ratio, its interval and its curves, from counts by grade with the best grade first."""

import math

import numpy as np
from scipy import optimize, special

from notchwork.governance.validation.results import Curve, Interval
from notchwork.language.exact import Array


def _share_better(counts: Array) -> Array:
    """For each grade, the share of these obligors that is rated better, with its own counted half."""
    return np.asarray((np.cumsum(counts) - counts / 2) / counts.sum())


def _area(defaults: Array, survivors: Array) -> float:
    """The chance that a survivor was rated better than a defaulter, which is the area under the ROC curve."""
    return float(defaults @ _share_better(survivors) / defaults.sum())


def accuracy_ratio(defaults: Array, survivors: Array) -> float | None:
    return 2 * _area(defaults, survivors) - 1 if defaults.any() and survivors.any() else None


def delong_variance(defaults: Array, survivors: Array) -> float:
    """Of the area: each side adds the variance of its obligors' places among the other side."""
    area, variance = _area(defaults, survivors), 0.0
    for counts, places in ((defaults, _share_better(survivors)), (survivors, 1 - _share_better(defaults))):
        size = float(counts.sum())
        variance += float(counts @ (places - area) ** 2) / (size * max(size - 1, 1))
    return variance


def _score_interval(area: float, defaults: float, survivors: float, z: float) -> Interval:
    """The true areas from which the sample's lies within `z` deviations, by a variance that needs only the counts."""

    def excess(true: float, found: float) -> float:
        pairs = ((defaults + survivors) / 2 - 1) * ((1 - true) / (2 - true) + true / (1 + true))
        variance = true * (1 - true) * (1 + pairs) / (defaults * survivors)
        return abs(found - true) - z * math.sqrt(variance)

    # A few obligors allow only a few areas, so each end starts half a pair further out.
    half_a_pair = 0.5 / (defaults * survivors)
    below, above = area - half_a_pair, area + half_a_pair
    low = optimize.brentq(excess, 0, below, args=(below,)) if below > 0 else 0.0
    high = optimize.brentq(excess, above, 1, args=(above,)) if above < 1 else 1.0
    return low, high


def accuracy_interval(defaults: Array, survivors: Array, confidence: float, overlap: int, too_thin: bool) -> Interval:
    """Counting each obligor up to `overlap` times can multiply the variance by no more than that."""
    if not (defaults.any() and survivors.any()):
        return -1.0, 1.0
    area, deviation = _area(defaults, survivors), math.sqrt(delong_variance(defaults, survivors))
    z = special.ndtri((1 + confidence) / 2) * math.sqrt(overlap)
    bounds = [area]
    has_spread = deviation > 1e-12 and 0 < area < 1
    if has_spread:
        # On the logit scale the interval stays within its range, and leans away from the nearer end.
        reach = z * deviation / (area * (1 - area))
        bounds += [special.expit(special.logit(area) + sign * reach) for sign in (-1, 1)]
    if too_thin or not has_spread:
        # A few defaults in one grade show no spread, and DeLong's interval would shrink to a point.
        bounds += _score_interval(area, float(defaults.sum()), float(survivors.sum()), z)
    return float(2 * min(bounds) - 1), float(2 * max(bounds) - 1)


def curve(across: Array, defaults: Array) -> Curve:
    """From the worst grade up: the share of `across` so far, against the share of the defaults so far."""
    if not (across.any() and defaults.any()):
        return []
    x, y = (np.cumsum([0, *counts[::-1]]) / counts.sum() for counts in (across, defaults))
    return list(dict.fromkeys(zip(x.tolist(), y.tolist(), strict=True)))
