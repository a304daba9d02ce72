"""Paths of short rates and of exchange rates."""

from dataclasses import dataclass, field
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
    """A few parallel shifts of a curve. Prices at them give the price at any path's shift, by interpolation."""

    levels: Array
    polynomials: Array  # by month, path and degree: Chebyshev's, at each path's shift
    to_coefficients: Array  # by level and degree
    _weights: dict[int, Array] = field(default_factory=dict)

    def weights_in(self, month: int) -> Array:
        """By path and level. Every direction of the currencies and every prepayment rate asks for the same."""
        if month not in self._weights:
            self._weights[month] = np.einsum("pk,lk->pl", self.polynomials[month], self.to_coefficients)
        return self._weights[month]


@dataclass(frozen=True)
class Rates:
    """Yearly short rates during each month. The base currency is the first."""

    currencies: list[str]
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
            return ShiftGrid(np.array([middle]), np.ones((*shifts.shape, 1)), np.ones((1, 1)))
        count = _FEWEST_LEVELS + ceil(3 * reach * len(shifts) / 12)
        points = chebyshev.chebpts1(count)
        to_coefficients = chebyshev.chebvander(points, count - 1) * np.append(1, np.full(count - 1, 2)) / count
        polynomials = chebyshev.chebvander((shifts - middle) / reach, count - 1)
        return ShiftGrid(middle + reach * points, polynomials, to_coefficients)


@dataclass(frozen=True)
class Market:
    """One direction of the currencies, under every rate path. The base currency is the first."""

    rates: Rates
    values: Array  # by month and currency: its value in the base currency as the month ends, with today's as 1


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
    rates = np.repeat(forward[:, None], len(paths["name"]), axis=1)
    calm = np.where(paths["from_spot"], forward[0], rates)
    rates, arrival = _moved(rates, paths, paths["start_years"], paths["level"])
    reverts = ~np.isnan(paths["level"] + paths["held_years"])
    rates, _ = _moved(rates, paths, arrival + paths["held_years"], np.where(reverts, long_term, np.nan))
    return np.asarray(calm + stress * (rates - calm))


def _moved(rates: Array, paths: Columns, start: Array, target: Array) -> tuple[Array, Array]:
    """Each path's rates with a move to its target, if it has one, from its `start` on; and the time of its arrival."""
    years, moves = np.arange(len(rates)) / 12, ~np.isnan(target)
    origin = np.array([np.interp(time, years, path) for time, path in zip(start, rates.T, strict=True)])
    duration = np.where(target > origin, paths["rising_years"], paths["falling_years"])
    if len(timeless := paths["name"][moves & ~(duration > 0)]):
        raise PluginError(f"the rate scenario {timeless[0]} needs a time to rise and to fall, above zero")
    done = np.clip((years[:, None] - start) / np.where(moves, duration, 1), 0, 1) ** paths["curvature"]
    return np.where(moves & (years[:, None] >= start), origin + (target - origin) * done, rates), start + duration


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
