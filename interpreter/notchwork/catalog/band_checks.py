"""Checks on a run of bands. Each is named for what must be true."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from notchwork.language.findings import Finding, Place
from notchwork.language.intervals import Interval
from notchwork.language.tables import Cell

Band = tuple[Interval, Place]


def skips_only_fractions(gap: Interval) -> bool:
    """As between x <= 3 and 4 <= x. Such bands suit a whole number, which is checked where the table is called."""
    are_plain = not gap.start.suffix and not gap.end.suffix and float(gap.start.value).is_integer()
    return are_plain and gap.end.value == gap.start.value + 1 and not gap.whole_numbers()


def bands_adjoin(bands: Sequence[Band]) -> Iterator[Finding]:
    ordered = sorted(bands, key=lambda band: band[0])
    covered, covered_place = ordered[0]
    for interval, place in ordered[1:]:
        neighbour = "above" if (covered_place.line or 0) <= (place.line or 0) else "below"
        hint = f"the band {neighbour} ends at {covered.end} (line {covered_place.line})"
        hint += f"; this one starts at {interval.start}"
        if interval.start > covered.end and not skips_only_fractions(Interval(covered.end, interval.start)):
            yield Finding("gap", f"no band covers {Interval(covered.end, interval.start)}", place, hint)
        elif interval.start < covered.end:
            shared = Interval(interval.start, min(covered.end, interval.end))
            yield Finding("overlap", f"two bands cover {shared}", place, hint)
        if interval.end > covered.end:
            covered, covered_place = interval, place


def bands_cover_the_range(bands: Sequence[Band], wanted: Interval) -> Iterator[Finding]:
    hint = "leave the outer band open-ended, or state the table's range"
    lowest, lowest_place = min(bands, key=lambda band: band[0].start)
    highest, highest_place = max(bands, key=lambda band: band[0].end)
    if lowest.start > wanted.start:
        yield Finding("gap", f"no band covers {Interval(wanted.start, lowest.start)}", lowest_place, hint)
    if highest.end < wanted.end:
        yield Finding("gap", f"no band covers {Interval(highest.end, wanted.end)}", highest_place, hint)


def bands_run_one_way(bands: Sequence[Band]) -> Iterator[Finding]:
    rising = bands[0][0] <= bands[-1][0]
    for (before, _), (interval, place) in pairwise(bands):
        if (before <= interval) != rising:
            hint = "list the bands from low to high, or from high to low"
            yield Finding("order", f"the band {interval} is out of order after {before}", place, hint)
            return


def results_run_one_way(cells: Sequence[Cell]) -> Iterator[Finding]:
    filled = [cell for cell in cells if cell.value is not None and cell.type.kind in ("number", "rating")]
    ranks = [cell.type.labels.index(cell.value) if cell.type.scale else cell.value for cell in filled]
    for at in range(1, len(ranks)):
        if (ranks[at] < ranks[at - 1]) if ranks[0] <= ranks[-1] else (ranks[at] > ranks[at - 1]):
            message = f"the result {filled[at].shown()} is out of order after {filled[at - 1].shown()}"
            yield Finding(
                "order", message, filled[at].place, "if the results are meant to turn, write monotonic: false"
            )
            return
