"""The first page of a paper, which must stand alone and so must not run over."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import ceil

from notchwork.reports.changes import Changes
from notchwork.reports.html import heights
from notchwork.reports.html.points import Points, points_of
from notchwork.reports.html.rating_view import RatingView
from notchwork.reports.scorecard import Section
from notchwork.reports.wording import spaced

_MOST_VERDICTS, _VERDICTS_ACROSS, _MOST_MOVES = 10, 5, 5
_MOST_PATH_LINES, _MOST_DRIVER_LINES = 22, 20
# The title, the facts under it, the statement of independence, and the headings.
_FIXED_HEIGHT = 56.0
_TILE_LETTERS, _TITLE_LETTERS = 20, 52


@dataclass(frozen=True)
class NearMove:
    subject: str
    ways: list[str]


def nearest_moves(view: RatingView) -> list[NearMove]:
    """Where there are several ratings, they take turns."""
    tables = view.leading_headroom
    moves = []
    for rows in zip_longest(*(table.movers for table in tables)):
        for table, row in ((table, row) for table, row in zip(tables, rows, strict=True) if row):
            found = zip("▲▼", row.moves, strict=True)
            ways = [f"{arrow} {rating} if {spaced(condition)}" for arrow, (condition, rating) in found if rating]
            whose = f"{table.title}. " if len(tables) > 1 else ""
            moves.append(NearMove(f"{whose}{row.label}, now {spaced(row.now)}:", ways))
    return moves


def _cut(sections: list[Section], room: int, keep_end: bool = False) -> list[Section]:
    """At most `room` lines in all. A table gives up rows before a later section is lost."""
    tables = [section for section in sections if not section.lines]
    spare = room - sum(section.length if section.lines else 2 for section in sections)
    most_rows = max(spare // max(len(tables), 1), 3)
    kept = []
    for section in sections[::-1] if keep_end else sections:
        count = min(room - 1, len(section.lines)) if section.lines else min(room - 2, most_rows, len(section.rows))
        if count < 1:
            break
        if section.lines:
            kept.append(replace(section, lines=section.lines[-count:] if keep_end else section.lines[:count]))
        else:
            left_out = section.rows_left_out + len(section.rows) - count
            kept.append(replace(section, rows=section.rows[:count], rows_left_out=left_out))
        room -= kept[-1].length
    return kept[::-1] if keep_end else kept


class FirstPage:
    """The result, its path and one point of each kind are always there. The rest is added while it fits.

    `continued` holds each kind of point that did not fit, in full.
    """

    def __init__(self, view: RatingView, changes: Changes | None, has_peers: bool) -> None:
        self.verdicts = view.verdicts[:_MOST_VERDICTS]
        self.other_ratings = view.other_ratings[:_VERDICTS_ACROSS]
        self.paths = _cut(view.paths, _MOST_PATH_LINES, keep_end=True)
        self.is_path_cut = self.paths != view.paths
        self.drivers: list[Section] = []
        self.moves: list[NearMove] = []
        limits = view.headroom.limits[:1] if view.has_ratings else []
        self.moves_note = " ".join([*limits, "Each is one input on its own. “Headroom” has the others."])
        every = points_of(view, changes)
        self.points = [points.first(1) for points in every]
        name_lines = heights.lines_in(len(view.result.name), _TITLE_LETTERS) - 1
        labels = [each.label for each in self.verdicts] + [each.label for each in self.other_ratings]
        label_lines = max((heights.lines_in(len(label), _TILE_LETTERS) for label in labels), default=1)
        tiles = (14 + 4 * label_lines) * max(ceil(len(labels) / _VERDICTS_ACROSS), 1)
        notices = 10 * len(view.unpublished)
        self._room = heights.PAGE - _FIXED_HEIGHT - 7 * name_lines - tiles - notices
        self._room -= heights.of_texts([changes.headline] if changes else []) + 6 * has_peers

        urgent = [at for at, points in enumerate(every) if points.is_urgent]
        sentences = [at for at, points in enumerate(every) if not points.is_list]
        self._add_points(every, urgent, most=3)
        self._add_drivers(view.drivers)
        self._add_points(every, urgent)
        self._add_points(every, [at for at, points in enumerate(every) if points.is_judgement], most=10)
        self._add_points(every, sentences, most=3)
        self._add_points(every, range(len(every)), most=3)
        self.moves = nearest_moves(view)[:_MOST_MOVES]
        while self.moves and not self._fits():
            self.moves.pop()
        self._add_points(every, range(len(every)))
        self.continued = [whole for whole, shown in zip(every, self.points, strict=True) if shown.left_out]

    def _add_drivers(self, drivers: list[Section]) -> None:
        for lines in range(_MOST_DRIVER_LINES, -1, -1):
            self.drivers = _cut(drivers, lines)
            if self._fits():
                return

    def _add_points(self, every: list[Points], places: Iterable[int], most: int = 1000) -> None:
        """An item of each kind in turn, while they fit."""
        kinds = list(places)
        while kinds:
            at, *kinds = kinds
            before = self.points[at]
            if len(before.items) < min(len(every[at].items), most):
                self.points[at] = every[at].first(len(before.items) + 1)
                if self._fits():
                    kinds.append(at)
                else:
                    self.points[at] = before

    @property
    def is_side_by_side(self) -> bool:
        return bool(self.paths and self.drivers) and all(section.lines for section in (*self.paths, *self.drivers))

    def _fits(self) -> bool:
        if self.is_side_by_side:
            left = sum(heights.of_section(section, heights.HALF - 8) for section in self.paths)
            right = sum(heights.of_section(section, heights.HALF + 8) for section in self.drivers)
            tables = max(left + self._moves_height(heights.HALF - 4), right) + heights.ROW
        else:
            tables = sum(heights.of_section(section, heights.FULL) for section in self.paths)
            tables += heights.HEADING + heights.of_sections(self.drivers, False) if self.drivers else 0
            tables += self._moves_height(heights.FULL)
        return tables + sum(points.height for points in self.points) <= self._room

    def _moves_height(self, width: int) -> float:
        texts = [f"{move.subject} {'; '.join(move.ways)}" for move in self.moves]
        return heights.HEADING + heights.of_texts([*texts, self.moves_note], width) if texts else 0.0
