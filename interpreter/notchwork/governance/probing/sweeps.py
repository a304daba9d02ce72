"""Move one value from one end of its range to the other, and find where a worse value gives a better rating."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np

from notchwork.governance.probing.edges import crosses_an_edge
from notchwork.governance.probing.spots import Spot, better_way
from notchwork.headroom.trials import NO_RATING
from notchwork.headroom.values import allowed, coarse_scan, every_value, fine_scan, is_stepped, rounded, size_of
from notchwork.language.dates import day_number
from notchwork.language.exact import Array

# An edge is narrowed until no figure of so many digits lies inside it: more of them where it shows an inversion.
_DIGITS, _INVERSION_DIGITS = 3, 4
_FARTHEST = 2000  # times the case's own value
_NEAR_ZERO = 1e-3  # as a share of the case's own value
# A figure that the rules round has hundreds of edges, so the search among them is limited.
_ROUNDS_AT_EDGES, _MOST_GAPS = 5, 60
_QUARTERS = np.array([0.25, 0.5, 0.75])
_YEAR = 365
_SOME_DAY = day_number(date(2025, 1, 1))  # where to start for a date that the case leaves out


@dataclass(frozen=True)
class Tried:
    """A row for each trial: its value, the code of each rating, and what `edges` needs."""

    values: Array
    codes: Array
    bands: Array
    levels: Array

    def joined(self, other: "Tried") -> "Tried":
        """In rising order of value."""
        order = np.argsort(np.concatenate([self.values, other.values]), kind="stable")
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Tried(*(np.concatenate(pair)[order] for pair in pairs))


@dataclass(frozen=True)
class Inversion:
    """Going from the `better` value to the `worse` one lifts a rating. The codes are those of every rating."""

    better: float
    worse: float
    codes_before: Array
    codes_after: Array


class Sweep:
    """It looks ever closer: beside the case's own value, then coarsely, then finely, and then at each edge."""

    def __init__(self, spot: Spot, thresholds: Array, steps: Array) -> None:
        """`steps` are the columns of the levels that this input can move."""
        self.spot, self.rule, self.steps = spot, spot.item_rule, steps
        self.is_date = self.rule.type.kind == "date"
        self.is_stepped = self.is_date or is_stepped(self.rule)
        known = np.sort(spot.own[spot.rows][~np.isnan(spot.own[spot.rows])])
        self.current = float(known[len(known) // 2]) if len(known) else _SOME_DAY * self.is_date
        self.size = _YEAR if self.is_date else 1.0 if self.rule.type.labels else size_of(self.rule, self.current)
        self.scans = self._scans(thresholds)
        self.stage: Array = np.empty(0)
        self.tried: Tried | None = None
        self.rounds_at_edges = 0

    def _scans(self, thresholds: Array) -> list[Array]:
        rule, current = self.rule, self.current
        if self.is_date:
            days = np.concatenate([2.0 ** np.arange(15), np.rint(np.arange(1, 61) * _YEAR / 4)])
            return [current + np.array([-_YEAR, 0, _YEAR]), np.concatenate([current - days, current + days])]
        if (listed := every_value(rule)) is not None:
            return [np.append(listed[[0, -1]], allowed(rule, np.array([current]))), listed]
        coarse, fine = coarse_scan(rule, current), fine_scan(rule, current, thresholds)
        fine = fine[(abs(fine) >= self.size * _NEAR_ZERO) & (abs(fine) <= self.size * _FARTHEST)]
        beside = [current, *rounded([current - self.size / 2, current + self.size / 2], _DIGITS)]
        fine = np.concatenate([rounded(fine.tolist(), _DIGITS), thresholds, [0]])
        return [allowed(rule, np.array(beside)), coarse, allowed(rule, fine)]

    @property
    def count(self) -> int:
        return len(self.tried.values) if self.tried else 0

    @property
    def has_compared(self) -> bool:
        """Whether two values were rated, and not refused."""
        return self.tried is not None and bool(((self.tried.codes != NO_RATING).sum(axis=0) > 1).any())

    def add(self, tried: Tried) -> None:
        self.tried = self.tried.joined(tried) if self.tried else tried

    def _untried(self, values: Array) -> Array:
        return np.setdiff1d(values, self.tried.values if self.tried else [])

    def next_values(self) -> Array:
        """Nothing, once the sweep is complete."""
        while not len(values := self._untried(self.stage)) and (stage := self._next_stage()) is not None:
            self.stage = stage
        return np.union1d(values, self._inside_inversions(list(self.inversions()), _QUARTERS))

    def _next_stage(self) -> Array | None:
        if self.scans:
            return self.scans.pop(0)
        if not self.tried or self.rounds_at_edges == _ROUNDS_AT_EDGES:
            return None
        self.rounds_at_edges += 1
        values, codes = self.tried.values, self.tried.codes
        is_open = crosses_an_edge(self.tried.bands, self.tried.levels) | (codes[1:] != codes[:-1]).any(axis=1)
        return self._inside(values[:-1][is_open], values[1:][is_open], _QUARTERS, _DIGITS)

    def narrowing_values(self) -> Array:
        """Halfway across the nearest inversion, so that a short budget still shows a small change."""
        return self._inside_inversions(sorted(self.inversions(), key=self.distance)[:1], np.array([0.5]))

    def _inside_inversions(self, found: list[Inversion], shares: Array) -> Array:
        if not found:
            return np.empty(0)
        low, high = np.sort([[each.better, each.worse] for each in found]).T
        return self._inside(low, high, shares, _INVERSION_DIGITS)

    def _inside(self, low: Array, high: Array, shares: Array, digits: int) -> Array:
        """New values in the gaps that can still be split, or in the widest of them."""
        farther = np.maximum(abs(low), abs(high))
        is_wide = high - low > 1 if self.is_stepped else farther > self.size * _NEAR_ZERO
        widest = np.argsort(((low - high) / farther)[is_wide], kind="stable")[:_MOST_GAPS]
        low, high = low[is_wide][widest, None], high[is_wide][widest, None]
        values = low + (high - low) * shares
        values = np.rint(values) if self.is_stepped else rounded(values.ravel().tolist(), digits).reshape(values.shape)
        return self._untried(values[(low < values) & (values < high)])

    def inversions(self) -> Iterator[Inversion]:
        """Between neighbours among the values that were rated. Any inversion between two values has one of these."""
        if not self.tried:
            return
        from_best = slice(None, None, -better_way(self.spot.rule))
        values, codes = self.tried.values[from_best], self.tried.codes[from_best]
        pairs: set[tuple[int, int]] = set()
        for rating in codes.T:
            rated = np.flatnonzero(rating != NO_RATING)
            lifts = np.flatnonzero(np.diff(rating[rated]) < 0)
            pairs.update(zip(rated[lifts].tolist(), rated[lifts + 1].tolist(), strict=True))
        for better, worse in sorted(pairs):
            yield Inversion(float(values[better]), float(values[worse]), codes[better], codes[worse])

    def distance(self, inversion: Inversion) -> float:
        """How far the case has to go from its own value to show it."""
        return (abs(inversion.better - self.current) + abs(inversion.worse - self.current)) / self.size
