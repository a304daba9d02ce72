"""Exact regions of a decision table's inputs, for finding its gaps and overlaps and for comparing two versions.

Each input's values are cut into pieces that no condition divides. A region holds some pieces of each input.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise

from notchwork.language.findings import UnreadableError, listing
from notchwork.language.intervals import Interval
from notchwork.language.tables.decisions import Condition, DecisionInput, DecisionTable
from notchwork.language.types import fold

Region = tuple[frozenset[int], ...]
MAX_REGIONS = 5000
_OTHER_TEXT = "any other"


class Space:
    """The pieces of one table's inputs, or of several versions of it, whose inputs have the same names and kinds."""

    def __init__(self, *tables: DecisionTable) -> None:
        self.inputs = tables[-1].inputs
        self.pieces = [_pieces(each, tables) for each in self.inputs]

    def whole(self, table: DecisionTable) -> Region:
        """All that the table is written for."""
        own = {each.name: each for each in table.inputs}
        return tuple(self._within(at, _extent(own[each.name])) for at, each in enumerate(self.inputs))

    def rows(self, table: DecisionTable) -> list[Region]:
        names, whole = [each.name for each in table.inputs], self.whole(table)
        return [
            tuple(whole[at] & self._within(at, row[names.index(each.name)]) for at, each in enumerate(self.inputs))
            for row in table.conditions
        ]

    def _within(self, at: int, condition: Condition) -> frozenset[int]:
        labels = {fold(label) for label in condition} if isinstance(condition, tuple) else set()

        def is_inside(piece: Interval | str) -> bool:
            if isinstance(condition, Interval) and isinstance(piece, Interval):
                return condition.start <= piece.start and piece.end <= condition.end
            return condition is None or fold(str(piece)) in labels

        return frozenset(place for place, piece in enumerate(self.pieces[at]) if is_inside(piece))

    def in_words(self, region: Region) -> str:
        """Such as `50% < ltv <= 60% and sector is office or retail`. An input that may be anything is left out."""
        parts = [
            self._input_in_words(at, places) for at, places in enumerate(region) if len(places) < len(self.pieces[at])
        ]
        return " and ".join(parts) or "any values"

    def _input_in_words(self, at: int, places: frozenset[int]) -> str:
        each, pieces = self.inputs[at], self.pieces[at]
        if each.type.kind != "number":
            return f"{each.name} is {listing((pieces[place] for place in sorted(places)), 'or', most=100)}"
        spans = []
        for _, run in groupby(enumerate(sorted(places)), key=lambda pair: pair[1] - pair[0]):
            adjoining = [piece for _, place in run if isinstance(piece := pieces[place], Interval)]
            span = Interval(adjoining[0].start, adjoining[-1].end)
            spans.append((span.whole_numbers() or span if each.type.name == "integer" else span).about(each.name))
        return spans[0] if len(spans) == 1 else f"({' or '.join(spans)})"


def _extent(each: DecisionInput) -> Condition:
    return each.range if each.type.kind == "number" else each.type.labels or None


def _pieces(each: DecisionInput, tables: Sequence[DecisionTable]) -> list[Interval | str]:
    extents: list[Condition] = []
    conditions: list[Condition] = []
    for table in tables:
        at = [other.name for other in table.inputs].index(each.name)
        extents.append(_extent(table.inputs[at]))
        conditions += (row[at] for row in table.conditions)
    if each.type.kind != "number":
        labels = {
            fold(label): label for found in (*extents, *conditions) if isinstance(found, tuple) for label in found
        }
        return [*labels.values(), *([_OTHER_TEXT] if None in extents else [])]
    ranges = [found for found in extents if isinstance(found, Interval)]
    intervals = [*ranges, *(found for found in conditions if isinstance(found, Interval))]
    cuts = sorted({cut for interval in intervals for cut in (interval.start, interval.end)})
    pieces = [Interval(*pair) for pair in pairwise(cuts)]
    pieces = [piece for piece in pieces if any(span.start <= piece.start < span.end for span in ranges)]
    return [piece for piece in pieces if each.type.name != "integer" or piece.whole_numbers()]


def overlap(one: Region, other: Region) -> Region | None:
    shared = tuple(mine & theirs for mine, theirs in zip(one, other, strict=True))
    return shared if all(shared) else None


def without(regions: Iterable[Region], removed: Region) -> list[Region]:
    left = [part for region in regions for part in _difference(region, removed)]
    if len(left) > MAX_REGIONS:
        raise UnreadableError(f"its rows cut it into more than {MAX_REGIONS:,} regions", "split the table", "limit")
    return left


def _difference(region: Region, removed: Region) -> Iterator[Region]:
    shared = overlap(region, removed)
    if shared is None:
        yield region
        return
    for at in range(len(region)):
        if rest := region[at] - removed[at]:
            yield (*shared[:at], rest, *region[at + 1 :])


def merged(regions: Iterable[Region]) -> list[Region]:
    """The same values in fewer regions: those that differ in only one input are joined."""
    current, count = list(regions), -1
    while current and len(current) != count:
        count = len(current)
        for at in range(len(current[0])):
            joined: dict[Region, frozenset[int]] = {}
            for region in current:
                others = (*region[:at], *region[at + 1 :])
                joined[others] = joined.get(others, frozenset()) | region[at]
            current = [(*others[:at], places, *others[at:]) for others, places in joined.items()]
    return sorted(current, key=lambda region: [sorted(places) for places in region])


def decided_by_each_row(space: Space, table: DecisionTable) -> tuple[list[list[Region]], list[Region]]:
    """Where each row is the first to match, and where none does."""
    remaining, decided = [space.whole(table)], []
    for row in space.rows(table):
        decided.append([shared for region in remaining if (shared := overlap(region, row))])
        remaining = without(remaining, row)
    return decided, merged(remaining)
