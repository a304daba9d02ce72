"""Solve for the monthly intensity of default that delivers a lifetime default rate."""

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError

_NEWTON_STEPS = 100
_LEAST_SURVIVAL = 1e-15  # no finite intensity delivers exactly 100%
_GUIDE_POINTS = 40


def default_intensity(repaid: Array, clock: Array, lifetime_rates: Array) -> Array:
    """The intensity at which each lifetime rate is delivered.

    Principal that would come back in month t defaults first with probability 1 - exp(-intensity * clock[t]), where the
    clock adds up the timing weights. The logarithm of what survives is convex, so Newton's steps always converge.
    """
    paying = repaid > 0
    shares, first = repaid[paying] / repaid[paying].sum(), clock[paying][0]
    later = clock[paying] - first

    def hazard_and_slope(intensity: Array) -> tuple[Array, Array]:
        surviving = np.multiply.outer(-intensity, later)
        np.exp(surviving, out=surviving)
        survival = np.einsum("sm,m->s", surviving, shares)
        slope = first + np.einsum("sm,m->s", surviving, shares * later) / survival
        return first * intensity - np.log(survival), slope

    # Many severe scenarios stop at 100%, and are solved once.
    rates, rate_of_scenario = np.unique(lifetime_rates, return_inverse=True)
    wanted = -np.log(np.maximum(1 - rates, _LEAST_SURVIVAL))
    first_slope = first + (shares * later).sum()
    intensity = wanted / first_slope
    if len(rates) > _GUIDE_POINTS:
        # A few points of the curve give every scenario a start that is two steps from its answer.
        guide = np.geomspace(1e-3 / first_slope, -np.log(_LEAST_SURVIVAL) / first, _GUIDE_POINTS)
        hazards, _ = hazard_and_slope(guide)
        intensity = wanted * np.interp(wanted, hazards, guide / hazards)
    unsettled = np.arange(len(wanted))
    for _ in range(_NEWTON_STEPS):
        hazards, slopes = hazard_and_slope(intensity[unsettled])
        gap = wanted[unsettled] - hazards
        intensity[unsettled] = np.maximum(intensity[unsettled] + gap / slopes, 0)
        unsettled = unsettled[np.abs(gap) > 1e-7 * wanted[unsettled] + 1e-14]  # the step just taken squares this error
        if not len(unsettled):
            return np.where(rates > 0, intensity, 0)[rate_of_scenario]
    raise PluginError("no monthly default rate delivers the lifetime rate under this timing")
