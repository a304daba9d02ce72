"""The points that a committee must weigh beside a result."""

import textwrap
from collections import Counter
from dataclasses import dataclass, replace

from notchwork.reports.changes import Changes
from notchwork.reports.correction_text import note_words
from notchwork.reports.html import heights
from notchwork.reports.html.rating_view import RatingView
from notchwork.reports.wording import counted

_POINT_LETTERS = 110


@dataclass(frozen=True)
class Points:
    """One kind of thing to weigh. With `is_list` the items run on in one paragraph, after `lead`.

    Urgent points are given room first, and then those that are the analyst's own judgement.
    """

    title: str
    items: list[str]
    is_list: bool = False
    is_urgent: bool = False
    is_judgement: bool = False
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
        Points("Overrides", list(map(view.override_words, result.overrides)), is_judgement=True),
        Points(
            "Given values",
            given,
            is_list=True,
            is_judgement=True,
            lead="Given by hand, and not derived. " if given else "",
        ),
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
        named = Counter(label + f" and {others} like it" * bool(others) for label, others in alike)
        # Cells of one table can be separate stand-ins under one name, and the list must add up to the count.
        labels = [label + f" ({times} stand-ins)" * (times > 1) for label, times in named.items()]
        points.append(Points("" if at else "Stand-ins", labels, is_list=True, lead=lead))
    return points or [Points("Stand-ins", [])]
