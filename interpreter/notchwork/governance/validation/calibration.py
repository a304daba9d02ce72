"""Do defaults match? Tests of the observed defaults against the expected rates."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import fft, special, stats

from notchwork.governance.validation.results import ChiSquare, Interval
from notchwork.language.exact import Array

_DEVIATIONS = 8  # a normal variable lies further out with a chance of 1e-15
_NODES_AT_ONCE = 32


def share_interval(count: float, total: float, confidence: float) -> Interval:
    """Clopper and Pearson's exact interval for a binomial share."""
    tail = (1 - confidence) / 2
    low = special.betaincinv(count, total - count + 1, tail) if count else 0.0
    high = special.betaincinv(count + 1, total - count, 1 - tail) if count < total else 1.0
    return float(low), float(high)


def binomial_p(obligors: int, defaults: int, probability: float) -> float:
    """The chance of at least so many defaults, if they are independent."""
    return float(stats.binom.sf(defaults - 1, obligors, probability))


def _chances_below(most: int, obligors: int, probability: float, correlation: float) -> Array:
    """The chance of each number of defaults below `most` in one cohort, whose obligors share one normal factor."""
    loading = math.sqrt(correlation / (1 - correlation))
    # In a large cohort each value of the factor gives a narrow peak, and the nodes must be closer than it is wide.
    step = min(0.25, 0.8 / (loading * math.sqrt(obligors + 4)))
    factor = np.arange(-_DEVIATIONS, _DEVIATIONS + step, step)
    weights = step * np.exp(-(factor**2) / 2) / math.sqrt(2 * math.pi)
    thresholds = special.ndtri(probability) / math.sqrt(1 - correlation) + loading * factor
    log_default, log_survival = special.log_ndtr(thresholds), special.log_ndtr(-thresholds)
    means = obligors * np.exp(log_default)
    reach = _DEVIATIONS * (np.sqrt(means * np.exp(log_survival)) + 2)
    chances = np.zeros(min(most, obligors + 1))
    for start in range(0, len(factor), _NODES_AT_ONCE):
        nodes = slice(start, start + _NODES_AT_ONCE)
        low, high = (means - reach)[nodes].min(), (means + reach)[nodes].max()
        counts = np.arange(max(int(low), 0), min(int(high) + 1, len(chances)))
        log_ways = -math.log1p(obligors) - special.betaln(obligors - counts + 1, counts + 1)
        logs = log_ways + np.outer(log_default[nodes], counts) + np.outer(log_survival[nodes], obligors - counts)
        chances[counts] += weights[nodes] @ np.exp(logs)
    return chances


def correlated_p(obligors: Sequence[int], defaults: int, probability: float, correlation: float) -> float:
    """The chance of at least so many defaults in all, where each cohort of `obligors` has a factor of its own."""
    if not defaults or not correlation or probability in (0, 1):
        return binomial_p(sum(obligors), defaults, probability)
    chances, size = np.ones(1), fft.next_fast_len(2 * defaults, real=True)
    for cohort in filter(None, obligors):
        own = _chances_below(defaults, cohort, probability, correlation)
        chances = fft.irfft(fft.rfft(chances, size) * fft.rfft(own, size), size)[:defaults]
    return float(np.clip(1 - chances.sum(), 0, 1))


def _groups(obligors: Array, probabilities: Array, fewest: float) -> list[list[int]]:
    """Neighbouring grades, merged from the best down until each group expects enough of both outcomes."""
    groups: list[list[int]] = []
    pending: list[int] = []
    for grade in range(len(obligors)):
        pending.append(grade)
        expected = obligors[pending] @ probabilities[pending]
        variance = obligors[pending] @ (probabilities * (1 - probabilities))[pending]
        if min(expected, obligors[pending].sum() - expected) >= fewest and variance > 0:
            groups.append(pending)
            pending = []
    if groups:
        groups[-1] += pending
    return groups


def chi_square(
    ratings: Sequence[str], obligors: Array, defaults: Array, probabilities: Array, fewest: float, overlap: int = 1
) -> ChiSquare | None:
    """The rates were not fitted to these defaults, so each group is one degree of freedom."""
    groups = _groups(obligors, probabilities, fewest * overlap)
    if not groups:
        return None
    expected = obligors * probabilities
    excess, variance = defaults - expected, expected * (1 - probabilities)
    statistic = float(sum(excess[group].sum() ** 2 / variance[group].sum() for group in groups)) / overlap
    p = float(stats.chi2.sf(statistic, len(groups)))
    return ChiSquare(statistic, len(groups), p, [[ratings[at] for at in group] for group in groups])


def brier_score(obligors: Array, defaults: Array, probabilities: Array) -> float:
    """The mean squared gap between an obligor's probability and its outcome, which is 1 for a default and else 0."""
    squares = defaults @ (1 - probabilities) ** 2 + (obligors - defaults) @ probabilities**2
    return float(squares / obligors.sum())
