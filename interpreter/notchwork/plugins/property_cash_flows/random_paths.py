"""Draw the conditions of each path: correlated drivers, and events that strike at random."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.property_cash_flows.terms import Conditions

DRIVERS = ("inflation", "rent", "vacancy", "rate", "value")
# Lets a correlation of exactly 1 through the factorisation.
_JITTER = 1e-12


@dataclass(frozen=True)
class Event:
    probability: float
    lost_rent: float
    years: float
    cost: float


@dataclass(frozen=True)
class Drivers:
    """Each driver's departure from the forecast keeps `persistence` of last year's, and takes a normal step."""

    volatility: Array
    persistence: Array
    loadings: Array


def drivers_of(drivers: Columns, correlations: Columns) -> Drivers:
    """A correlation is named for its two drivers, as `rent_vacancy`. A pair that is left out has none."""
    names = drivers["name"].tolist()
    if sorted(names) != sorted(DRIVERS):
        raise PluginError(f"the drivers must be {listing(DRIVERS)}, once each")
    pairs = {f"{DRIVERS[row]}_{DRIVERS[column]}": (row, column) for row in range(len(DRIVERS)) for column in range(row)}
    pairs |= {f"{DRIVERS[column]}_{DRIVERS[row]}": (row, column) for row, column in pairs.values()}
    matrix = np.eye(len(DRIVERS)) * (1 + _JITTER)
    for name, correlation in zip(correlations["name"], correlations["correlation"], strict=True):
        if name not in pairs:
            raise PluginError(f"the correlation {name} names no pair of drivers; write it as rent_vacancy")
        matrix[pairs[name]] = matrix[pairs[name][::-1]] = correlation
    try:
        loadings = np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        raise PluginError(
            "the correlations contradict each other: their matrix is not positive semi-definite. "
            "Bring the strongest nearer to zero, or restate the other pairs of the same drivers"
        ) from None
    order = [names.index(name) for name in DRIVERS]
    return Drivers(drivers["volatility"][order], drivers["persistence"][order], loadings)


def draw_conditions(
    drivers: Drivers, events: Sequence[Event], shape: tuple[int, int], seed: np.random.SeedSequence
) -> Conditions:
    """Each source of chance has a stream of its own, so adding an event leaves the other draws as they were."""
    streams = [np.random.Generator(np.random.PCG64(child)) for child in seed.spawn(1 + len(events))]
    independent = streams[0].standard_normal((len(DRIVERS), *shape))
    departures = {name: _departure(drivers, at, independent) for at, name in enumerate(DRIVERS)}
    collected, cost = np.ones(shape), np.zeros(shape)
    years = np.arange(shape[0])[:, np.newaxis]
    for event, stream in zip(events, streams[1:], strict=True):
        strikes = stream.random(shape) < event.probability
        cost += strikes * event.cost
        # A second strike restarts the loss, and does not deepen it.
        last_strike = np.maximum.accumulate(np.where(strikes, years, -np.inf), axis=0)
        collected *= 1 - (years - last_strike < event.years) * event.lost_rent
    return Conditions(
        inflation_shift=departures["inflation"],
        vacancy_shift=departures["vacancy"],
        rate_shift=departures["rate"],
        market_rent_factor=_factor(drivers, DRIVERS.index("rent"), departures["rent"]),
        value_factor=_factor(drivers, DRIVERS.index("value"), departures["value"]),
        collected_share=collected,
        event_cost=cost,
    )


def _departure(drivers: Drivers, at: int, independent: Array) -> Array:
    # Summed term by term: the last bits of a matrix product depend on the thread count.
    path = np.zeros(independent.shape[1:])
    for loading, draws in zip(drivers.loadings[at, : at + 1], independent, strict=False):
        path += drivers.volatility[at] * loading * draws
    for year in range(1, len(path)):
        path[year] += drivers.persistence[at] * path[year - 1]
    return path


def _factor(drivers: Drivers, at: int, departure: Array) -> Array:
    """Lognormal with a mean of one, so that volatility adds no growth."""
    variance = drivers.volatility[at] ** 2 * np.cumsum(drivers.persistence[at] ** (2 * np.arange(len(departure))))
    return np.asarray(np.exp(departure - variance[:, np.newaxis] / 2))
