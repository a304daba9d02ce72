"""Turn the samples on either side of a boundary into a move, whose value has itself been rated."""

from collections.abc import Iterator, Sequence

import numpy as np

from notchwork.headroom.answers import Move
from notchwork.headroom.samples import Samples
from notchwork.headroom.values import (
    FULL_DIGITS,
    NEAR_ZERO,
    allowed,
    digits_in,
    is_stepped,
    just_beyond,
    round_figure_at,
    rounded_outward,
)
from notchwork.language.exact import Array
from notchwork.language.rules import Input

_SIGNS = {">": "> ", ">=": "≥ ", "<": "< ", "<=": "≤ ", "=": ""}
_READABLE_DIGITS = 4
Wording = tuple[float, float, bool]  # the value to give, the boundary, and whether that is included


def values_to_confirm(samples: Samples) -> Array:
    """Every value that a move might report."""
    pairs = {pair for at in range(len(samples.own)) for up in (True, False) for pair in samples.frontiers(at, up)[:1]}
    values = (wording[0] for pair in pairs for wording in _wordings(samples, *samples.values[list(pair)].tolist()))
    return np.empty(0) if samples.rule.type.labels else allowed(samples.rule, np.fromiter(values, dtype=float))


def nearest_move(samples: Samples, at: int, up: bool) -> Move | None:
    if not (frontiers := samples.frontiers(at, up)):
        return None
    moved, held = frontiers[0]
    held = _last_known(samples, moved, held)
    first, last = float(samples.values[moved]), float(samples.values[held])
    value_type, target, code = samples.rule.type, samples.targets[at], int(samples.codes[moved, at])
    rating, notches = target.rule.type.labels[code], target.code - code
    beyond = ">" if first > last else "<"
    for value, boundary, included in _wordings(samples, first, last):
        found = samples.codes_at(value)
        if found is None:
            if len(allowed(samples.rule, np.array([value]))):
                break  # time ran out before it was rated
            continue
        if found[at] == code:
            side = "=" if value_type.labels or moved == held else beyond + "=" * included
            limit, given = _plain(samples, boundary), _plain(samples, value)
            written = value_type.show(given, FULL_DIGITS)
            shown = value_type.show(given if included else limit, FULL_DIGITS if moved != held else _READABLE_DIGITS)
            return Move(rating, notches, side, limit, _SIGNS[side] + shown, True, given, written)

    step = 1 if moved > held else -1
    moves_at = _plain(samples, _plainest(samples, moved, step, samples.codes[:, at] == code))
    holds_at = _plain(samples, _plainest(samples, held, -step, _from_the_case_to(samples, last)))
    written = value_type.show(moves_at, FULL_DIGITS)
    is_own = holds_at == samples.current
    near_end = _shown_apart(samples.rule, holds_at, [moves_at]) if is_own else value_type.show(holds_at, FULL_DIGITS)
    ends = [near_end, written][::step]
    side = "=" if value_type.labels else beyond + "="
    return Move(rating, notches, side, moves_at, f"between {ends[0]} and {ends[1]}", False, moves_at, written, holds_at)


def _last_known(samples: Samples, moved: int, held: int) -> int:
    """A value at which the case lacks an input may make the move too, so the bracket must start before it."""
    on_the_way = _from_the_case_to(samples, float(samples.values[held]))
    unknown = np.flatnonzero(on_the_way & (samples.lacking != "") & (samples.values != samples.current))
    if not len(unknown):
        return held
    return int(unknown[0]) - 1 if moved > held else int(unknown[-1]) + 1


def inputs_needed(samples: Samples, at: int) -> str:
    """Where the case lacks an input nearer than a move, or in place of one, that stretch has not been searched."""
    distances = abs(samples.values - samples.current)
    unrated = np.flatnonzero((samples.lacking != "") & (distances < samples.horizon(at)))
    if not len(unrated):
        return ""
    nearest = int(unrated[np.argmin(distances[unrated])])
    step, label = 1 if samples.values[nearest] > samples.current else -1, samples.lacking[nearest]
    value = _plain(samples, _plainest(samples, nearest, step, samples.lacking == label))
    return f"at {samples.rule.type.show(value, _READABLE_DIGITS)} the case must also give “{label}”"


def shown_beside(rule: Input, value: str | float | None, moves: Sequence[Move | None]) -> str:
    """The case's value, with enough digits to tell it from each boundary."""
    return _shown_apart(rule, value, [move.boundary for move in moves if move])


def _shown_apart(rule: Input, value: str | float | None, others: Sequence[str | float]) -> str:
    others = [other for other in others if other != value]
    for digits in range(_READABLE_DIGITS, FULL_DIGITS + 1):
        shown = rule.type.show(value, digits)
        if all(rule.type.show(other, digits) != shown for other in others):
            return shown
    return rule.type.show(value, _READABLE_DIGITS)  # they differ only by binary rounding


def _from_the_case_to(samples: Samples, value: float) -> Array:
    low, high = sorted([samples.current, value])
    return np.asarray((samples.values >= low) & (samples.values <= high))


def _plainest(samples: Samples, start: int, step: int, is_alike: Array) -> float:
    """The first short figure in the run of like samples from `start`, so that no half-closed gap is printed."""
    run = []
    while 0 <= start < len(is_alike) and is_alike[start]:
        run.append(float(samples.values[start]))
        start += step
    if is_stepped(samples.rule):
        return run[0]
    return min(run, key=lambda value: max(0 if value == samples.current else digits_in(value), _READABLE_DIGITS))


def _plain(samples: Samples, value: float) -> str | float:
    value_type = samples.rule.type
    return value_type.labels[int(value)] if value_type.labels else int(value) if value_type.name == "integer" else value


def _wordings(samples: Samples, first: float, last: float) -> Iterator[Wording]:
    """The plainest first, and none if the gap is still open. `first` makes the move, and its neighbour `last` not."""
    rising, gap = first > last, abs(first - last)
    if is_stepped(samples.rule) or not gap:
        if gap <= 1:
            yield first, first, True
        return
    if gap > max(abs(first), samples.size) * 1e-10 and max(abs(first), abs(last)) > samples.size * NEAR_ZERO:
        return
    if (figure := round_figure_at(first, samples.size)) is not None:
        yield figure, figure, True
        yield from ((value, figure, False) for value in just_beyond(figure, rising, samples.size))
    for value in (rounded_outward(first, rising, _READABLE_DIGITS), rounded_outward(first, rising, 6), first):
        yield value, float(f"{first:.9g}"), True
