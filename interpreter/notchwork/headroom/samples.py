"""The values tried for one input, and where to look next."""

from collections.abc import Iterator, Sequence

import numpy as np

from notchwork.headroom.efforts import Effort
from notchwork.headroom.trials import NO_RATING, Target
from notchwork.headroom.values import FULL_DIGITS, NEAR_ZERO, allowed, every_value, is_stepped, rounded, size_of
from notchwork.language.exact import Array
from notchwork.language.rules import Input

_MOST_GAPS = 60
_HAIR = 1e-6  # a change of less than this share of an input's size is no change that a case could mean


class Samples:
    """In rising order of value. `own` holds the codes of the case as it stands."""

    def __init__(self, rule: Input, current: float, targets: Sequence[Target]) -> None:
        self.rule, self.current, self.targets = rule, current, targets
        self.own = np.array([target.code for target in targets])
        self.size, self.listed = size_of(rule, current), every_value(rule)
        self.values, self.marks = np.empty(0), np.empty(0, dtype=np.uint64)
        self.codes = np.empty((0, len(targets)), dtype=int)
        self.lacking = np.empty(0, dtype=object)  # the label of an input that the case needs at that value, or ""
        # Set when the search ends: the codes for the rounded values that a move may report.
        self.confirmed: dict[float, Array] = {}

    def codes_at(self, value: float) -> Array | None:
        tried = self.codes[self.values == value]
        return tried[0] if len(tried) else self.confirmed.get(value)

    def untried(self, values: Array) -> Array:
        return np.setdiff1d(values, self.values)

    def add(self, values: Array, codes: Array, marks: Array, lacking: Array) -> None:
        order = np.argsort(np.concatenate([self.values, values]), kind="stable")
        self.values = np.concatenate([self.values, values])[order]
        self.codes = np.concatenate([self.codes, codes])[order]
        self.marks = np.concatenate([self.marks, marks])[order]
        self.lacking = np.concatenate([self.lacking, lacking])[order]
        self._refuse_slivers()

    def _refuse_slivers(self) -> None:
        """A requirement that pins the input, such as weights that must add up, lets a sliver through as rounding."""
        for side in (1, -1):
            distances = (self.values - self.current) * side
            is_near = (distances > 0) & (distances <= self.size * _HAIR)
            beyond = np.flatnonzero((distances > 0) & ~is_near)[::side]
            if len(beyond) and (self.codes[beyond[0]] == NO_RATING).all():
                self.codes[is_near] = NO_RATING

    def moves(self, codes: Array, target: int, up: bool) -> Array:
        code = codes[..., target]
        return np.asarray((code != NO_RATING) & (code < self.own[target] if up else code > self.own[target]))

    def frontiers(self, target: int, up: bool) -> list[tuple[int, int]]:
        """On each side, the first sample that makes the move and the one before it. The nearer side comes first."""
        moved, found = np.flatnonzero(self.moves(self.codes, target, up)), []
        if len(below := moved[self.values[moved] < self.current]):
            found.append((int(below[-1]), int(below[-1]) + 1))
        if len(above := moved[self.values[moved] >= self.current]):
            # Merely stating a value that was derived can make the move, and then nothing comes before it.
            found.append((int(above[0]), int(above[0]) - int(self.values[above[0]] > self.current)))
        return sorted(found, key=lambda pair: self._distance(pair[0]))

    def _distance(self, at: int) -> float:
        return float(abs(self.values[at] - self.current))

    def horizon(self, target: int) -> float:
        """The distance beyond which no value can be this rating's nearest move, up or down."""
        code, worst = self.own[target], len(self.targets[target].rule.type.labels) - 1
        directions = [up for up, end in ((True, 0), (False, worst)) if code != end]
        nearest = (self.frontiers(target, up) for up in directions)
        return max((self._distance(each[0][0]) if each else np.inf for each in nearest), default=0)

    def could_hold_a_nearer_move(self, value: float) -> bool:
        """Whether a nearer move could lie at this value, or between it and the last one tried on the way."""
        low, high = sorted([self.current, value])
        passed = self.values[(self.values >= low) & (self.values <= high)]
        reached = abs(value - self.current) if self.listed is not None else abs(passed - self.current).max()
        return bool(reached < max(map(self.horizon, range(len(self.own)))))

    def _open_gaps(self, effort: Effort) -> Iterator[int]:
        """Each gap that may hold a nearer move, by its lower sample."""
        for target, up in ((target, up) for target in range(len(self.own)) for up in (True, False)):
            frontiers = self.frontiers(target, up)
            nearest = self._distance(frontiers[0][0]) if frontiers else np.inf
            yield from (min(pair) for pair in frontiers if pair[0] != pair[1] and self._distance(pair[1]) < nearest)
        if effort.every_band:
            gaps = np.flatnonzero((self.marks[1:] != self.marks[:-1]) | (self.codes[1:] != self.codes[:-1]).any(axis=1))
            distance = np.minimum(abs(self.values[gaps] - self.current), abs(self.values[gaps + 1] - self.current))
            order = np.argsort(distance, kind="stable")
            horizon = max(map(self.horizon, range(len(self.own))))
            yield from gaps[order][distance[order] < horizon][:_MOST_GAPS].tolist()

    def next_values(self, effort: Effort) -> Array:
        gaps = np.array(sorted(set(self._open_gaps(effort))), dtype=int)
        low, high = self.values[gaps], self.values[gaps + 1]
        is_whole = is_stepped(self.rule)
        is_wide = high - low > (1 if is_whole else self.size * 10.0**-effort.digits)
        is_wide &= is_whole | (np.maximum(abs(low), abs(high)) > self.size * NEAR_ZERO)
        low, high, digits = low[is_wide], high[is_wide], FULL_DIGITS if is_whole else effort.digits
        if effort.is_one_by_one:
            return self._best_value(low, high, digits)
        shares = np.arange(1, effort.splits + 1) / (effort.splits + 1)
        return allowed(self.rule, rounded((low[:, None] + (high - low)[:, None] * shares).ravel().tolist(), digits))

    def _best_value(self, low: Array, high: Array, digits: int) -> Array:
        """One short figure that lies inside a gap, if any does."""
        for start, telling, end in self._most_telling(low, high).tolist():
            for value in (telling, (start + end) / 2):
                short = allowed(self.rule, rounded([value], digits))
                if len(short) and start < short[0] < end:
                    return short
        return np.empty(0)

    def _most_telling(self, low: Array, high: Array) -> Array:
        """A value between the ends of each gap, starting with those that leave the distance to a move most in doubt."""
        near, far = np.sort(abs(np.stack([low, high]) - self.current), axis=0)
        least = 1 if is_stepped(self.rule) else self.size / 10
        doubt = (far + least) / (near + least)
        distance = np.sqrt((far + least) * (near + least)) - least
        distance = np.clip(distance, near + 1, far - 1) if is_stepped(self.rule) else distance
        values = self.current + np.sign(low + high - 2 * self.current) * distance
        return np.stack([low, values, high], axis=1)[np.argsort(-doubt, kind="stable")]
