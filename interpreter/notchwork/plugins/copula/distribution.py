"""The distribution of a simulated portfolio's lifetime default rate, with its standard errors."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.copula.obligors import LARGEST, obligors_of, with_sectors, with_top_share
from notchwork.plugins.copula.simulation import Correlations, Sample, simulate
from notchwork.plugins.run_off import run_off_profile

_REPORTED_PROBABILITIES = np.logspace(-8, 0, 321)
_LEAST_JUMP = 0.01  # in the default rate, between neighbouring paths


class Tail:
    """The weighted paths, from the worst to the mildest."""

    def __init__(self, sample: Sample) -> None:
        order, paths = np.argsort(-sample.rates, kind="stable"), len(sample.rates)
        self.rates, weights = sample.rates[order], sample.weights[order]
        self.probabilities = np.cumsum(weights) / paths
        self.errors = np.sqrt(np.maximum(np.cumsum(weights**2) / paths - self.probabilities**2, 0) / paths)

    def _place(self, probability: ArrayLike) -> Array:
        return np.asarray(np.minimum(np.searchsorted(self.probabilities, probability), len(self.rates) - 1))

    def rate(self, probability: ArrayLike) -> Array:
        """The default rate that is exceeded with this probability."""
        return np.asarray(self.rates[self._place(probability)])

    def reported_probabilities(self) -> Array:
        """An even grid, and both sides of each jump in the rate, so that interpolation keeps the jump in its place."""
        jumps = self.probabilities[:-1][-np.diff(self.rates) > _LEAST_JUMP]
        return np.union1d(_REPORTED_PROBABILITIES, np.outer(jumps[jumps < 1 - 1e-6], [1 - 1e-9, 1 + 1e-9]))

    def probability_error(self, probability: ArrayLike) -> Array:
        return np.asarray(self.errors[self._place(probability)])

    def rate_error(self, probability: ArrayLike) -> Array:
        """How far the rate moves for one standard error of its probability."""
        error = self.probability_error(probability)
        return np.asarray((self.rate(probability - error) - self.rate(probability + error)) / 2)


def gaussian_copula(
    *,
    loans: Columns,
    run_off: Columns,
    default_probability: Callable[..., Array],
    global_correlation: float,
    country_correlation: float,
    sector_correlation: float,
    sectors_lie_within_countries: bool,
    top_count: int,
    top_share: float | None,
    tail_rating: str,
    paths: int,
    seed: int,
    missing_sector: str | None = None,
) -> dict[str, Any]:
    groups = obligors_of(loans, run_off_profile(run_off))
    groups = with_sectors(groups, sectors_lie_within_countries, missing_sector or LARGEST)
    if top_share is not None:
        groups = with_top_share(groups, top_count, top_share)
    longest = max(len(group.exposure) for group in groups)

    @cache
    def by_month(rating: str) -> Array:
        return np.maximum.accumulate(default_probability(rating, np.maximum(np.arange(1, longest + 1) / 12, 1)))

    def default_curve(rating: str | None, months: int) -> Array:
        if rating is None:
            return np.ones(months)
        # The tables start at one year, whose probability is spread over the months of it that the obligor has.
        return np.asarray(by_month(rating)[:months] * np.minimum(np.arange(1, months + 1) / min(months, 12), 1))

    correlations = Correlations(global_correlation, country_correlation, sector_correlation)
    sample = simulate(groups, lambda group: default_curve(group.rating, len(group.exposure)), correlations, paths, seed)
    tail, weighted = Tail(sample), sample.rates * sample.weights
    mean = weighted.mean()
    life = sum(group.count * group.exposure.sum() for group in groups) / sum(group.total for group in groups) / 12
    rare = float(default_probability(tail_rating, np.array([life]))[0])
    reported = tail.reported_probabilities()
    return {
        "obligors": sum(group.count for group in groups),
        "mean": mean,
        "mean_error": weighted.std() / np.sqrt(paths),
        "cov": np.sqrt(((sample.rates - mean) ** 2 * sample.weights).mean()) / mean if mean else None,
        "tail_default_rate": float(tail.rate(rare)),
        "tail_error": float(tail.rate_error(rare)),
        "tail_probability_error": float(tail.probability_error(rare)) / rare if rare else None,
        "tail": {
            "probability": reported,
            "default_rate": tail.rate(reported),
            "standard_error": tail.rate_error(reported),
        },
        "timing": {
            "month": np.arange(1, longest + 1),
            "share": sample.by_month / mean if mean else np.full(longest, 1 / longest),
        },
    }
