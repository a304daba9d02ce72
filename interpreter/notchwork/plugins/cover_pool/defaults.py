"""How much of each segment defaults in each month, at a given percentile of the default distributions."""

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.distributions import InverseGaussian

_ROUNDING = 1e-13
_STEEP = 1.0  # a default rate that changes by more than this times its log probability is jumping
_MOST_JUMPS = 32


def default_rates(name: str, pools: Columns, tails: Columns, probabilities: Array) -> Array:
    """The pool's lifetime default rate that is exceeded with each probability."""
    simulated = tails["pool"] == name
    if simulated.any():
        grid = np.log(tails["probability"][simulated])
        return np.asarray(np.interp(np.log(probabilities), grid, tails["default_rate"][simulated]))
    row = pools["name"].tolist().index(name)
    if pools["mean"][row] == 0:
        return np.zeros(len(probabilities))
    return np.minimum(InverseGaussian(pools["mean"][row], pools["cov"][row]).exceeded_with(probabilities), 1)


def default_rate_jumps(tails: Columns, below: float) -> Array:
    """The likeliest tail probabilities at which a simulated default rate jumps, as when a large obligor defaults."""
    probability = tails["probability"]
    is_steep = np.abs(np.diff(tails["default_rate"])) > _STEEP * np.abs(np.diff(np.log(probability)))
    found = np.sqrt(probability[1:] * probability[:-1])[is_steep & (tails["pool"][1:] == tails["pool"][:-1])]
    return np.sort(found[found < below])[-_MOST_JUMPS:]


def default_intensity(name: str, timings: Columns, opening: Array, half_life: float | None) -> Array:
    """Defaults for each unit of scheduled balance, by month, up to a factor. It is level unless it was simulated."""
    intensity, simulated = np.ones(len(opening)), timings["pool"] == name
    if simulated.any():
        shares = np.bincount(timings["month"][simulated].astype(int) - 1, timings["share"][simulated], len(opening))
        intensity = np.divide(shares, opening, out=np.zeros(len(opening)), where=opening > 0)
    return intensity if half_life is None else intensity * 0.5 ** (np.arange(len(opening)) / 12 / half_life)


def defaulting_shares(rates: Array, intensity: Array, opening: Array) -> Array:
    """By month and default rate, the share of the scheduled balance that defaults.

    Without prepayments the amounts add up to the lifetime rate. A high rate would use up the borrowers before the
    schedule ends, so its defaults come faster, by just enough.
    """
    owed = (opening / opening[0])[:, None]
    progress = np.append(0, np.cumsum(intensity))[:, None] / (intensity * owed[:, 0]).sum()

    planned = progress * rates
    if (too_many := planned[-1] > 1).any():
        planned[:, too_many] = progress * _speeds(progress[:, 0], owed[:, 0], rates[too_many])
    return np.asarray(np.diff(np.minimum(planned, 1), axis=0))


def _speeds(progress: Array, owed: Array, rates: Array) -> Array:
    """The multiples of `progress` at which defaults add up to each rate, although they stop when no borrower is left.

    The total is linear in the speed between the speeds that use up the borrowers exactly as some month ends.
    """
    reached = progress[:0:-1]
    corners = 1 / reached[reached > 0]
    totals = np.cumsum(np.diff(progress) * owed)[::-1][reached > 0] * corners
    # Where more speed adds nothing, the least that is enough is wanted, whatever the rounding.
    return np.asarray(np.interp(rates * (1 - _ROUNDING), np.maximum.accumulate(totals), corners))
