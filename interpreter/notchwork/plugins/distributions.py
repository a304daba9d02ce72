"""Distributions of a pool's default and recovery rates, and the points at which to integrate over them."""

from dataclasses import dataclass
from math import exp, inf, isinf, log, pi

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError

FEWEST_POINTS, MOST_POINTS = 16, 20_000
_LOG_COV_RANGE = (log(1e-12), log(1e4))
_LOG_CONCENTRATION_RANGE = (log(1e-3), log(1e15))
_LOG_MULTIPLE_RANGE = (-40.0, 40.0)  # of the mean
_HALVINGS = 60  # takes that range down to the precision of a float
_FIRST_HALVINGS, _NEWTON_STEPS = 13, 3
_SETTLED = 1e-8  # a last step this small leaves an error of about its square
_LOG_ODDS_RANGE = (-30.0, 4.7)  # tail probabilities from 1e-13 to, once stretched, within 1e-8 of one
_STRETCH_FROM = 2.0


@dataclass(frozen=True)
class InverseGaussian:
    """Given by its mean and coefficient of variation. Rates are not capped: callers stop them at 100%."""

    mean: float
    cov: float

    def __post_init__(self) -> None:
        if not (self.mean > 0 and self.cov > 0):
            raise PluginError("an inverse Gaussian needs a mean and a coefficient of variation above zero")

    def _terms(self, rate: ArrayLike) -> tuple[Array, Array]:
        """The normal score, and the reflected term in a form that does not overflow for a small variance."""
        multiple = np.maximum(np.asarray(rate, dtype=float) / self.mean, 1e-200)
        spread = self.cov * np.sqrt(multiple)
        score = (multiple - 1) / spread
        return score, np.exp(-(score**2) / 2) * special.erfcx((multiple + 1) / spread / np.sqrt(2)) / 2

    def cdf(self, rate: ArrayLike) -> Array:
        score, reflected = self._terms(rate)
        return np.asarray(special.ndtr(score) + reflected)

    def tail(self, rate: ArrayLike) -> Array:
        """The probability of exceeding the rate."""
        score, reflected = self._terms(rate)
        return np.asarray(np.maximum(special.ndtr(-score) - reflected, 0))

    def density(self, rate: ArrayLike) -> Array:
        multiple = np.maximum(np.asarray(rate, dtype=float) / self.mean, 1e-200)
        score, _ = self._terms(rate)
        return np.asarray(np.exp(-(score**2) / 2) / (self.mean * self.cov * np.sqrt(2 * pi) * multiple**1.5))

    def exceeded_with(self, tail: ArrayLike) -> Array:
        """The rate that is exceeded with each probability."""
        # SciPy's own inverse loses accuracy in the far tail, where senior notes take their losses.
        wanted = np.asarray(tail, dtype=float)
        low, high = (np.full(wanted.shape, end) for end in _LOG_MULTIPLE_RANGE)
        low, high = self._narrowed(wanted, low, high, _FIRST_HALVINGS)
        # Newton's steps then reach the answer sooner than halving does. Where they have not, halving goes on.
        found = (low + high) / 2
        with np.errstate(all="ignore"):
            for _ in range(_NEWTON_STEPS):
                rates = self.mean * np.exp(found)
                tails = self.tail(rates)
                step = np.log(tails / wanted) * tails / (self.density(rates) * rates)
                found = np.clip(found + step, low, high)
        found, unsettled = np.asarray(found), ~(np.abs(step) < _SETTLED)
        if unsettled.any():
            low, high = self._narrowed(wanted[unsettled], low[unsettled], high[unsettled], _HALVINGS - _FIRST_HALVINGS)
            found[unsettled] = (low + high) / 2
        return np.asarray(self.mean * np.exp(found))

    def _narrowed(self, wanted: Array, low: Array, high: Array, halvings: int) -> tuple[Array, Array]:
        """Closer bounds on the logarithm of the rate, as a multiple of the mean."""
        for _ in range(halvings):
            middle = (low + high) / 2
            too_low = self.tail(self.mean * np.exp(middle)) > wanted
            low, high = np.where(too_low, middle, low), np.where(too_low, high, middle)
        return low, high

    def quantile(self, probability: ArrayLike) -> Array:
        return self.exceeded_with(1 - np.asarray(probability, dtype=float))

    @classmethod
    def calibrated(cls, mean: float, distressed: float, tail: float) -> "InverseGaussian":
        """The one that exceeds `distressed` with probability `tail`. Of the two that do, the less dispersed."""
        from scipy import optimize  # slow to import, and models that only integrate never need it

        if mean <= 0:
            raise PluginError("the mean default rate must be above zero to fit a distribution")
        if exact.at_most(distressed, mean):
            raise PluginError(f"the distressed default rate, {distressed:.2%}, must be above the mean, {mean:.2%}")

        def excess(log_cov: float) -> float:
            return float(cls(mean, exp(log_cov)).tail(distressed)) - tail

        # The tail probability first rises with dispersion, then falls, so the smaller root lies before the peak.
        trials = np.linspace(*_LOG_COV_RANGE, 75)
        near = trials[np.argmax([excess(trial) for trial in trials])]
        peak = optimize.minimize_scalar(lambda at: -excess(at), bounds=(near - 1, near + 1), method="bounded").x
        if excess(peak) < 0:
            raise PluginError(
                f"no inverse Gaussian with a mean of {mean:.3%} exceeds {distressed:.2%} with probability {tail:.2%}: "
                f"the distressed default rate is {distressed / mean:.0f} times the mean, which is too far above it"
            )
        return cls(mean, exp(optimize.brentq(excess, _LOG_COV_RANGE[0], peak, xtol=1e-14)))


@dataclass(frozen=True)
class Beta:
    """Given by its mean and its concentration, alpha + beta. An infinite concentration is a certain rate."""

    mean: float
    concentration: float

    @property
    def is_certain(self) -> bool:
        return isinf(self.concentration)

    @property
    def alpha(self) -> float:
        return self.mean * self.concentration

    @property
    def beta(self) -> float:
        return (1 - self.mean) * self.concentration

    def cdf(self, rate: ArrayLike) -> Array:
        if self.is_certain:
            return np.asarray(np.asarray(rate) >= self.mean, dtype=float)
        return np.asarray(special.betainc(self.alpha, self.beta, np.clip(rate, 0, 1)))

    def quantile(self, probability: ArrayLike) -> Array:
        if self.is_certain:
            return np.full(np.shape(probability), self.mean)
        return np.asarray(special.betaincinv(self.alpha, self.beta, probability))

    @classmethod
    def calibrated(cls, mean: float, distressed: float, probability: float) -> "Beta":
        """The one that falls below `distressed` with that probability."""
        from scipy import optimize

        if not exact.unequal(distressed, mean):
            return cls(mean, inf)
        if not 0 < distressed < mean < 1:
            raise PluginError(
                f"no Beta distribution has a mean recovery of {mean:.2%} and a distressed one of {distressed:.2%}: "
                "both must lie strictly between 0% and 100%, and the distressed one must not be the higher"
            )

        def excess(log_concentration: float) -> float:
            return float(cls(mean, exp(log_concentration)).cdf(distressed)) - probability

        trials = np.linspace(*_LOG_CONCENTRATION_RANGE, 80)
        too_wide = np.flatnonzero([excess(trial) > 0 for trial in trials])
        if not len(too_wide):
            raise PluginError(
                f"no Beta distribution with a mean of {mean:.2%} falls below {distressed:.2%} "
                f"with probability {probability:.2%}"
            )
        if too_wide[-1] == len(trials) - 1:
            return cls(mean, inf)
        return cls(mean, exp(optimize.brentq(excess, *trials[too_wide[-1] : too_wide[-1] + 2], xtol=1e-14)))


@dataclass(frozen=True)
class Quadrature:
    """Scenarios from mild to severe. `tails` is the probability of a worse one, and `weights` that of each."""

    tails: Array
    weights: Array

    def integral(self, values: Array) -> Array:
        """The sum of probability times value over the last axis, in an order that no thread count changes."""
        return np.asarray((values * self.weights).sum(axis=-1))


def tail_quadrature(points: int, beyond: float = 1.0) -> Quadrature:
    """Points for the worst `beyond` of all outcomes, whose weights add up to `beyond`.

    They are evenly spaced in the log-odds of the tail probability, so a loss that starts at one chance in a billion
    is integrated as accurately as one that starts at one in ten. The mildest outcomes, where little happens, get fewer.
    Outcomes rarer than 1e-13 of `beyond` are left out. Default rates at the points are
    `InverseGaussian.exceeded_with(tails)`.
    """
    if not FEWEST_POINTS <= points <= MOST_POINTS:
        raise PluginError(f"the integration takes {FEWEST_POINTS} to {MOST_POINTS:,} points, not {points:,}")
    if not 0 < beyond <= 1:
        raise PluginError(f"the tail to integrate needs a probability above 0 and up to 1, not {beyond}")
    tails, weights = _placed((np.arange(points) + 0.5) / points)
    return Quadrature(beyond * tails, beyond * weights / weights.sum())


def refined_quadrature(grid: Quadrature, parts: Array) -> Quadrature:
    """Each point of a whole `tail_quadrature` split into `parts` that share its weight. Zero parts leave it out."""
    replaced = np.repeat(np.arange(len(parts)), parts)
    within = np.arange(len(replaced)) - (np.cumsum(parts) - parts)[replaced]
    tails, weights = _placed((replaced + (within + 0.5) / parts[replaced]) / len(parts))
    return Quadrature(tails, weights / np.bincount(replaced, weights)[replaced] * grid.weights[replaced])


def _placed(progress: Array) -> tuple[Array, Array]:
    """The tail probability, and its relative density, at each share of the way from mild to severe."""
    severe, mild = _LOG_ODDS_RANGE
    even = mild + (severe - mild) * progress
    stretch = np.exp(even - _STRETCH_FROM)
    log_odds = even + stretch
    return special.expit(log_odds), special.expit(log_odds) * special.expit(-log_odds) * (1 + stretch)
