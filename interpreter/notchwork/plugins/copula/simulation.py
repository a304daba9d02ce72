"""Simulate default times, with the common factors pushed toward bad outcomes so that the tail is well sampled."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from math import sqrt

import numpy as np
from scipy import special

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.copula.obligors import Obligors

MOST_DRAWS = 4_000_000_000  # obligors times paths
MOST_FACTOR_VALUES = 100_000_000  # factors times paths, which are held in memory
# Each path is pushed by one of these, in standard deviations. The unpushed third keeps every weight below three.
_PUSHES = np.array([0.0, 1.5, 3.0])
_NEVER = 1000.0  # standard deviations: a finite threshold for a default that is impossible or certain
_LOOKUP_CELLS = 8192
_DRAWS_AT_ONCE = 1_000_000

Factor = tuple[str, str]


@dataclass(frozen=True)
class Correlations:
    """Shares of the variance of an obligor's asset value."""

    world: float
    country: float
    sector: float

    def __post_init__(self) -> None:
        if min(self.world, self.country, self.sector) < 0 or self.own <= 0:
            raise PluginError("the correlation parameters must be zero or more, and add up to less than 100%")

    @property
    def own(self) -> float:
        return 1 - self.world - self.country - self.sector

    def loadings(self, group: Obligors) -> dict[Factor, float]:
        return {
            ("world", ""): sqrt(self.world),
            ("country", group.country): sqrt(self.country),
            ("sector", group.sector): sqrt(self.sector),
        }


@dataclass(frozen=True)
class Sample:
    """Each path's default rate and its weight, which averages one. `by_month` adds up to the mean default rate."""

    rates: Array
    weights: Array
    by_month: Array


def simulate(
    groups: list[Obligors],
    default_curve: Callable[[Obligors], Array],
    correlations: Correlations,
    paths: int,
    seed: int,
) -> Sample:
    """`default_curve` gives the probability of default by the end of each month of an obligor's life."""
    if (count := sum(group.count for group in groups)) * paths > MOST_DRAWS:
        raise PluginError(f"{count:,} obligors on {paths:,} paths are more than {MOST_DRAWS:,} draws; use fewer paths")
    random = np.random.Generator(np.random.SFC64(seed))
    groups = sorted(groups, key=lambda group: (group.country, group.sector))
    curves = [default_curve(group) for group in groups]
    factors, weights = _pushed_factors(random, _worst_direction(groups, curves, correlations), paths)
    own = sqrt(correlations.own)
    defaulted, by_month = np.zeros(paths), np.zeros(max(len(group.exposure) for group in groups))
    draws, loadings = _own_draws(random, count, paths), None
    for group, curve in zip(groups, curves, strict=True):
        if loadings != correlations.loadings(group):
            loadings = correlations.loadings(group)
            common = sum(factors[factor] * (loading / own) for factor, loading in loadings.items())
        thresholds = np.clip(special.ndtri(curve) / own, -_NEVER, _NEVER).astype(np.float32)
        month_of = _month_finder(thresholds)
        for value in islice(draws, group.count):
            value += common
            hit = np.flatnonzero(value < thresholds[-1])
            month = month_of(value[hit])
            np.add.at(defaulted, hit, group.exposure[month])
            by_month[: len(curve)] += np.bincount(month, weights[hit], len(curve)) * group.exposure
    total = sum(group.total for group in groups)
    return Sample(np.minimum(defaulted / total, 1), weights, by_month / total / paths)


def _own_draws(random: np.random.Generator, count: int, paths: int) -> Iterator[Array]:
    """Each obligor's own normal draws. They are half the work, so one thread makes them a block ahead, in order."""
    block = max(_DRAWS_AT_ONCE // paths, 1)
    with ThreadPoolExecutor(1) as drawer:
        ready = np.zeros((0, paths), np.float32)
        for done in range(0, count, block):
            coming = drawer.submit(random.standard_normal, (min(block, count - done), paths), np.float32)
            yield from ready
            ready = coming.result()
    yield from ready


def _month_finder(thresholds: Array) -> Callable[[Array], Array]:
    """The first month whose threshold lies above each value. Looking it up is several times quicker than searching."""
    lowest, width = thresholds[0], max(thresholds[-1] - thresholds[0], np.float32(1)) / _LOOKUP_CELLS

    def cell_of(values: Array) -> Array:
        return np.asarray((np.maximum(values - lowest, 0) / width).astype(np.intp))

    counts = np.bincount(cell_of(thresholds))
    months = np.where(counts, -1, np.cumsum(counts))  # a cell that holds a threshold cannot tell

    def month_of(values: Array) -> Array:
        month = months[cell_of(values)]
        unsure = np.flatnonzero(month < 0)
        month[unsure] = np.searchsorted(thresholds, values[unsure], side="right")
        return np.asarray(month)

    return month_of


def _worst_direction(groups: list[Obligors], curves: list[Array], correlations: Correlations) -> dict[Factor, float]:
    """The unit vector along which a fall in the factors adds most to expected defaults."""
    pull: dict[Factor, float] = defaultdict(float)
    for group, curve in zip(groups, curves, strict=True):
        for factor, loading in correlations.loadings(group).items():
            pull[factor] += loading * group.total * float(curve[-1])
    length = sqrt(sum(part**2 for part in pull.values()))
    return {factor: part / length if length else 0.0 for factor, part in pull.items()}


def _pushed_factors(
    random: np.random.Generator, direction: dict[Factor, float], paths: int
) -> tuple[dict[Factor, Array], Array]:
    """The factors on each path, and the likelihood ratio that undoes the push."""
    if len(direction) * paths > MOST_FACTOR_VALUES:
        raise PluginError(f"{len(direction):,} countries and sectors are too many for {paths:,} paths; use fewer paths")
    pushes = _PUSHES if any(direction.values()) else np.zeros(1)
    push = random.choice(pushes, paths)
    factors, fall = {}, np.zeros(paths)
    for factor, part in direction.items():
        values = random.standard_normal(paths) - push * part
        fall -= values * part
        factors[factor] = values.astype(np.float32)
    return factors, 1 / np.exp(pushes[:, None] * fall - pushes[:, None] ** 2 / 2).mean(axis=0)
