"""Paths of short rates and of exchange rates."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import ceil

import numpy as np
from numpy.polynomial import chebyshev

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError

MOST_FOREIGN_CURRENCIES = 6  # every one doubles the scenarios
_FEWEST_LEVELS = 10


@dataclass(frozen=True)
class ShiftGrid:
    """A few parallel shifts of a curve. `weights`, by month, path and level, turn prices at them into each path's."""

    levels: Array
    weights: Array


@dataclass(frozen=True)
class Rates:
    """Yearly short rates during each month. The base currency is the first."""

    short: Array  # by month, currency and path
    forward: Array  # by month and currency

    @cached_property
    def shifts(self) -> Array:
        """As each month ends, how far the next one's short rate is from the forward curve."""
        gaps = self.short - self.forward[..., None]
        return np.concatenate([gaps[1:], gaps[-1:]])

    @cached_property
    def shift_grid(self) -> ShiftGrid:
        """A price is smooth in the shift, so Chebyshev interpolation gives it to nine digits from a few levels."""
        shifts = self.shifts[:, 0]
        middle, reach = (shifts.max() + shifts.min()) / 2, np.ptp(shifts) / 2
        if not reach:
            return ShiftGrid(np.array([middle]), np.ones((*shifts.shape, 1)))
        count = _FEWEST_LEVELS + ceil(3 * reach * len(shifts) / 12)
        points = chebyshev.chebpts1(count)
        to_coefficients = chebyshev.chebvander(points, count - 1) * np.append(1, np.full(count - 1, 2)) / count
        weights = np.einsum("mpk,lk->mpl", chebyshev.chebvander((shifts - middle) / reach, count - 1), to_coefficients)
        return ShiftGrid(middle + reach * points, weights)


@dataclass(frozen=True)
class Market:
    """One direction of the currencies, under every rate path. The base currency is the first."""

    currencies: list[str]
    rates: Rates
    values: Array  # by month and currency: its value in the base currency as the month ends, with today's as 1

    def places(self, currencies: Array) -> Array:
        return np.array([self.currencies.index(currency) for currency in currencies], dtype=int)


def path_names(paths: Columns) -> list[str]:
    return [
        f"rates {name} from year {start + 1:g}" if start else f"rates on {'the' if np.isnan(level) else 'a'} {name}"
        for name, start, level in zip(paths["name"], paths["start_years"], paths["level"], strict=True)
    ]


def short_rates(
    forward_rates: Columns, currency: str, paths: Columns, long_term: float, stress: float, months: int
) -> Array:
    """By month and path. Without stress there is only the forward curve."""
    rows = np.flatnonzero(forward_rates["currency"] == currency)
    if not len(rows):
        raise PluginError(f"forward_rates has no row for {currency}")
    known, first, count = np.unique(forward_rates["years"][rows], return_index=True, return_counts=True)
    if count.max() > 1:
        raise PluginError(f"forward_rates gives {currency} twice at {known[count.argmax()]:g} years")
    years = np.arange(months) / 12
    forward = np.interp(years, known, forward_rates["rate"][rows[first]])
    if not stress:
        return forward[:, None]
    columns = []
    for row in range(len(paths["name"])):
        path = {field: values[row] for field, values in paths.items()}
        calm = forward[0] if path["from_spot"] else forward
        stressed = forward if np.isnan(path["level"]) else _stressed_path(years, forward, path, long_term)
        columns.append(calm + stress * (stressed - calm))
    return np.stack(columns, axis=1)


def _stressed_path(years: Array, forward: Array, path: dict[str, float], long_term: float) -> Array:
    def moved(rates: Array, start: float, target: float) -> tuple[Array, float]:
        """The rates with a move to the target from `start` on, and the time of its arrival."""
        origin = np.interp(start, years, rates)
        duration = path["rising_years"] if target > origin else path["falling_years"]
        if not duration > 0:
            raise PluginError(f"the rate scenario {path['name']} needs a time to rise and to fall, above zero")
        done = np.clip((years - start) / duration, 0, 1) ** path["curvature"]
        return np.where(years < start, rates, origin + (target - origin) * done), start + duration

    rates, arrival = moved(forward, path["start_years"], path["level"])
    return rates if np.isnan(path["held_years"]) else moved(rates, arrival + path["held_years"], long_term)[0]


def currency_directions(currencies: list[str], moves: Columns, stress: float, months: int) -> dict[str, Array]:
    """Every way in which the foreign currencies can each rise or fall, by name, as `Market.values`."""
    foreign = currencies[1:]
    if len(foreign) > MOST_FOREIGN_CURRENCIES:
        raise PluginError(
            f"the programme has {len(foreign)} foreign currencies, and the model takes {MOST_FOREIGN_CURRENCIES}; "
            "list the smallest under the currency that they follow most closely"
        )
    if not stress or not foreign:
        return {"": np.ones((months, len(currencies)))}

    def ways(currency: str) -> list[tuple[str, Array]]:
        rows = moves["currency"] == currency
        rise, fall = (
            np.interp(np.arange(1, months + 1), moves["month"][rows], moves[way][rows]) for way in ("rise", "fall")
        )
        return [(f"{currency} rises", 1 + stress * rise), (f"{currency} falls", 1 - stress * fall)]

    return {
        ", ".join(name for name, _ in chosen): np.stack([np.ones(months), *(values for _, values in chosen)], axis=1)
        for chosen in product(*map(ways, foreign))
    }
