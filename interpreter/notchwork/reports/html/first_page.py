"""The first page of a paper, which must stand alone and so must not run over."""

import textwrap
from dataclasses import dataclass, replace
from math import ceil

from notchwork.reports.changes import Changes
from notchwork.reports.correction_text import note_words
from notchwork.reports.html import heights
from notchwork.reports.html.rating_view import RatingView
from notchwork.reports.scorecard import Section
from notchwork.reports.wording import counted

_MOST_VERDICTS, _VERDICTS_ACROSS, _MOST_MOVES = 10, 5, 5
_MOST_PATH_LINES, _MOST_DRIVER_LINES = 22, 20
# The title, the facts under it, the statement of independence, and the headings.
_FIXED_HEIGHT = 56.0
_POINT_LETTERS = 110


@dataclass(frozen=True)
class Points:
    """One kind of thing to weigh. With `is_list` the items run on in one paragraph, after `lead`."""

    title: str
    items: list[str]
    is_list: bool = False
    is_urgent: bool = False
    lead: str = ""
    left_out: int = 0

    @property
    def height(self) -> float:
        more = " " * 45 * bool(self.left_out)
        texts = [self.lead + "; ".join(self.items)] if self.is_list else self.items or [""]
        return 1 + heights.of_texts([*texts[:-1], texts[-1] + more], _POINT_LETTERS) - 1.4 * len(texts)

    def first(self, count: int) -> "Points":
        """A long item is cut short, and then counts as left out."""
        items = [textwrap.shorten(item, 4 * _POINT_LETTERS, placeholder=" …") for item in self.items[:count]]
        whole = sum(short == " ".join(item.split()) for short, item in zip(items, self.items, strict=False))
        return replace(self, items=items, left_out=len(self.items) - whole)


def points_of(view: RatingView, changes: Changes | None) -> list[Points]:
    """In order of importance. A reader is told when there are no doubts, overrides, given values or stand-ins."""
    result, wording = view.result, view.wording
    doubts = [
        f"{wording.flag(doubt)} " + (f"Answered: {doubt.answer}" if doubt.answer else "Not answered.")
        for doubt in sorted(result.doubts, key=lambda doubt: bool(doubt.answer))
    ]
    warnings = [
        *result.warnings,
        *(f"Not as expected: {miss}" for miss in view.misses),
        *map(wording.flag, view.alerts),
    ]
    if view.replaced:
        warnings.insert(0, f"This is a what-if. These replace the case's own inputs: {'; '.join(view.replaced)}.")
    if changes:
        warnings += (f"On the previous rating: {warning}." for warning in changes.warnings)
    corrections = [f"{note.id}: {note_words(note)}" for note in result.corrections]
    given = [f"{entry.label}: {wording.entry(entry)}" for entry in view.given]
    points = [
        Points("Doubts", doubts, is_urgent=any(not doubt.answer for doubt in result.doubts)),
        *([Points("Warnings", warnings, is_urgent=True)] if warnings else []),
        *([Points("Known faults", corrections, is_urgent=True)] if corrections else []),
        Points("Overrides", list(map(view.override_words, result.overrides))),
        Points("Given values", given, is_list=True, lead="Given by hand, and not derived. " if given else ""),
    ]
    points += _stand_in_points(view)
    return [*points, *([Points("Flags", list(map(view.flag_words, view.flags)))] if view.flags else [])]


def _stand_in_points(view: RatingView) -> list[Points]:
    points = []
    for at, group in enumerate(view.stand_ins):
        count = counted(len(group.readings), "further stand-in" if at else "stand-in")
        lead = f"{group.subject}: {count} of ours, not the publisher's. "
        if view.verdicts and not any(view.stand_ins_under.values()):
            lead = f"No rating rests on one. {lead}"
        # Items that share a note are one stand-in.
        alike = ((reading.items[0], len(reading.items) - 1) for reading in group.readings)
        labels = [label + f" and {others} like it" * bool(others) for label, others in alike]
        points.append(Points("" if at else "Stand-ins", labels, is_list=True, lead=lead))
    return points or [Points("Stand-ins", [])]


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
    """The result and the points to weigh come first. The drivers, and then the nearest moves, take what is left.

    `continued` holds each kind of point that did not fit, in full.
    """

    def __init__(self, view: RatingView, changes: Changes | None, has_peers: bool) -> None:
        self.verdicts = view.verdicts[:_MOST_VERDICTS]
        self.paths = _cut(view.paths, _MOST_PATH_LINES, keep_end=True)
        self.is_path_cut = self.paths != view.paths
        self.drivers, self.moves = view.drivers, view.nearest_moves[:_MOST_MOVES]
        every = points_of(view, changes)
        self.points = [points.first(1) for points in every]
        name_lines = heights.lines_in(len(view.result.name), 52) - 1
        tiles = 21 * max(ceil(len(self.verdicts) / _VERDICTS_ACROSS), 1)
        notices = 10 * len(view.unpublished)
        self._room = heights.PAGE - _FIXED_HEIGHT - 7 * name_lines - tiles - notices
        self._room -= heights.of_texts([changes.headline] if changes else []) + 6 * has_peers

        # Nothing that asks for attention gives way to a table.
        self.drivers, moves, self.moves = [], self.moves, []
        self._add_points(every, [at for at, points in enumerate(every) if points.is_urgent])
        for lines in range(_MOST_DRIVER_LINES, 2, -1):
            self.drivers = _cut(view.drivers, lines)
            if self._fits():
                break
        else:
            self.drivers = []
        self._add_points(
            every, [at for at, points in enumerate(every) if not points.is_list and points.title != "Flags"]
        )
        self._add_points(every, [at for at, points in enumerate(every) if points.is_list], most=6)
        self.moves = moves
        while self.moves and not self._fits():
            self.moves = self.moves[:-1]
        self._add_points(every, list(range(len(every))))
        self.continued = [whole for whole, shown in zip(every, self.points, strict=True) if shown.left_out]

    def _add_points(self, every: list[Points], kinds: list[int], most: int = 1000) -> None:
        """An item of each kind in turn, while they fit."""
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
            columns = ((self.paths, heights.HALF - 6), (self.drivers, heights.HALF + 8))
            tables = max(sum(heights.of_section(section, width) for section in each) for each, width in columns)
        else:
            paths = sum(heights.of_section(section, heights.FULL) for section in self.paths)
            tables = paths + (heights.HEADING + heights.of_sections(self.drivers, False) if self.drivers else 0)
        moves = heights.HEADING + (len(self.moves) + 2) * heights.ROW if self.moves else 0
        return tables + moves + sum(points.height for points in self.points) <= self._room
