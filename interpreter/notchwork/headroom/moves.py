"""Turn the samples on either side of a boundary into a move, whose value has itself been rated."""

from collections.abc import Iterator

import numpy as np

from notchwork.headroom.answers import Move
from notchwork.headroom.samples import Samples
from notchwork.headroom.trials import Target
from notchwork.headroom.values import (
    FULL_DIGITS,
    NEAR_ZERO,
    allowed,
    is_stepped,
    just_beyond,
    round_figure_at,
    rounded_outward,
)
from notchwork.language.exact import Array

_SIGNS = {">": "> ", ">=": "≥ ", "<": "< ", "<=": "≤ ", "=": ""}
Wording = tuple[float, float, bool, bool]  # the value to give, the boundary, whether that is included, and exact


def values_to_confirm(samples: Samples) -> Array:
    """Every value that a move might report."""
    pairs = {pair for at in range(len(samples.own)) for up in (True, False) for pair in samples.frontiers(at, up)[:1]}
    values = (wording[0] for pair in pairs for wording in _wordings(samples, *samples.values[list(pair)].tolist()))
    return np.empty(0) if samples.rule.type.labels else allowed(samples.rule, np.fromiter(values, dtype=float))


def nearest_move(samples: Samples, at: int, target: Target, up: bool) -> Move | None:
    rule = samples.rule
    for moved, held in samples.frontiers(at, up)[:1]:
        first, last = float(samples.values[moved]), float(samples.values[held])
        for value, boundary, included, exact in _wordings(samples, first, last):
            code, found = int(samples.codes[moved, at]), samples.codes_at(value)
            if found is None or found[at] != code:
                continue
            side = "=" if rule.type.labels or moved == held else (">" if first > last else "<") + "=" * included
            plain = [_plain(samples, each) for each in (boundary, value)]
            shown = rule.type.show(plain[included], FULL_DIGITS)
            ends = [rule.type.show(_plain(samples, last), 5), shown][:: 1 if first > last else -1]
            return Move(
                rating=target.rule.type.labels[code],
                notches=target.code - code,
                side=side,
                boundary=plain[0],
                condition=_SIGNS[side] + shown if exact else f"between {ends[0]} and {ends[1]}",
                exact=exact,
                value=plain[1],
                written=rule.type.show(plain[1], FULL_DIGITS),
                holds_at=None if exact else _plain(samples, last),
            )
    return None


def _plain(samples: Samples, value: float) -> str | float:
    value_type = samples.rule.type
    return value_type.labels[int(value)] if value_type.labels else int(value) if value_type.name == "integer" else value


def _wordings(samples: Samples, first: float, last: float) -> Iterator[Wording]:
    """The plainest first. `first` makes the move, and its neighbour `last` does not."""
    rising, gap = first > last, abs(first - last)
    if is_stepped(samples.rule) or not gap:
        yield first, first, True, gap <= 1
        return
    if gap > max(abs(first), samples.size) * 1e-10 and max(abs(first), abs(last)) > samples.size * NEAR_ZERO:
        yield first, first, True, False
        return
    if (figure := round_figure_at(first, samples.size)) is not None:
        yield figure, figure, True, True
        yield from ((value, figure, False, True) for value in just_beyond(figure, rising, samples.size))
    for value in (rounded_outward(first, rising, 6), first):
        yield value, float(f"{first:.9g}"), True, True
