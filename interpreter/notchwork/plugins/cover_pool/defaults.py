"""How much of each segment defaults in each month, at a given percentile of the default distributions."""

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.distributions import InverseGaussian

_HALVINGS = 50
_MOST_LOG_SPEED = 30.0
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

    def shares(log_speed: Array) -> Array:
        return np.asarray(np.diff(np.minimum(progress * rates * np.exp(log_speed), 1), axis=0))

    slow, fast = np.zeros(len(rates)), np.where(progress[-1] * rates > 1, _MOST_LOG_SPEED, 0)
    for _ in range(_HALVINGS if fast.any() else 0):
        middle = (slow + fast) / 2
        too_slow = (shares(middle) * owed).sum(axis=0) < rates
        slow, fast = np.where(too_slow, middle, slow), np.where(too_slow, fast, middle)
    return shares(fast)
