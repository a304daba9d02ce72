"""When one band's limit moves, the band beside it follows."""

import re
from contextlib import suppress

from notchwork.catalog.band_checks import skips_only_fractions
from notchwork.governance.editing.printed_bands import respelt_band
from notchwork.language.findings import UnreadableError
from notchwork.language.intervals import BOTTOM, TOP, Cut, Interval, read_interval
from notchwork.language.numbers import read_number

_COMPARISON = re.compile(r"(\s*(?:<=|>=|==|[<>=≤≥])\s*)")
_OTHER_SIDE = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "≤": "<", "≥": ">"}


def with_neighbours_moved(headings: list[str], at: int, was: str) -> list[str]:
    """The heading at `at` has been retyped, and read `was` before. Labels are left alone.

    Raises:
        UnreadableError: The new band is no interval, or would leave nothing of its neighbour.
    """
    if not (old := _interval(was)):
        return headings
    headings = [*headings[:at], respelt_band(headings[at]), *headings[at + 1 :]]
    new, moved = read_interval(headings[at]), list(headings)
    others = {each: band for each, text in enumerate(headings) if each != at and (band := _interval(text))}
    if not all(map(str.strip, headings)) or any(
        old.start <= band.start < band.end <= old.end for band in others.values()
    ):
        return headings  # a band is being split, and the new one takes the ground that this one gives up
    below = {each: band.end for each, band in others.items() if band.end <= old.start}
    above = {each: band.start for each, band in others.items() if band.start >= old.end}
    for limits, before, after in ((below, old.start, new.start), (above, old.end, new.end)):
        if before == after or {before, after} & {BOTTOM, TOP}:
            continue
        # A band of one point moves whole, so the band beyond it moves too.
        for each in (each for each, limit in limits.items() if limit.value == before.value):
            moved[each] = _followed(headings[each], limits[each], before, after, headings[at])
        if before not in limits.values() and float(after.value).is_integer():
            for each, limit in limits.items():
                if skips_only_fractions(Interval(min(limit, before), max(limit, before))):
                    moved[each] = _shifted(others[each], limit, after.value - before.value)
    for each in (each for each in others if not _interval(moved[each])):
        raise UnreadableError(f"that leaves nothing of the band {headings[each]}", "move or remove that band first")
    return moved


def _interval(text: str) -> Interval | None:
    with suppress(UnreadableError):
        return read_interval(text)
    return None


def _followed(text: str, limit: Cut, before: Cut, after: Cut, typed: str) -> str:
    """The heading with its `limit` at the new boundary. The rest of its spelling stays."""
    parts, typed_parts = _COMPARISON.split(text), _COMPARISON.split(typed.strip())
    number = _position_of(limit, parts)
    sign = number + 1 if number == 0 else number - 1
    if after.value != before.value:
        parts[number] = typed_parts[_position_of(after, typed_parts)]
    if limit == before and after.above != before.above and (written := parts[sign].strip()) in _OTHER_SIDE:
        parts[sign] = parts[sign].replace(written, _OTHER_SIDE[written])
    return "".join(parts)


def _shifted(band: Interval, limit: Cut, step: float) -> str:
    """For bands of whole numbers, which leave a step between them. It is empty if no number is left."""
    start, end = (Cut(cut.value + step, cut.above) if cut == limit else cut for cut in (band.start, band.end))
    return str(Interval(start, end)) if start < end else ""


def _position_of(cut: Cut, parts: list[str]) -> int:
    return next(
        at for at in range(0, len(parts), 2) if parts[at].strip() != "x" and read_number(parts[at]) == cut.value
    )
