"""The paper on one rating: a first page that stands alone, at most five more, and then the annexes."""

import textwrap
from collections.abc import Sized
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import TYPE_CHECKING

from notchwork.reports.changes import ChangeRow, Changes
from notchwork.reports.html import heights
from notchwork.reports.html.chart_drawing import Chart
from notchwork.reports.html.first_page import FirstPage
from notchwork.reports.html.points import Points
from notchwork.reports.html.rating_view import HeadroomText, RatingView
from notchwork.reports.html.rendering import render
from notchwork.reports.scorecard import Section

if TYPE_CHECKING:
    from notchwork.reports.peers import Peers

# A table or chart that does not fit at the foot of a page moves to the next, and leaves a gap.
_BODY_HEIGHT = 5 * heights.PAGE * 0.9
_RATIONALE_HEIGHT, _POINTS_HEIGHT, _CHANGES_HEIGHT, _HEADROOM_HEIGHT = 240.0, 130.0, 120.0, 200.0


@dataclass
class Contents:
    """What the body holds, or what had no room there and follows in an annex."""

    points: list[Points] = field(default_factory=list)
    rationale: list[str] = field(default_factory=list)
    changes: list[ChangeRow] = field(default_factory=list)
    sections: list[Section] = field(default_factory=list)
    has_grids: bool = False
    charts: list[Chart] = field(default_factory=list)
    headroom: HeadroomText | None = None

    @property
    def titles(self) -> list[str]:
        parts: list[tuple[str, Sized]] = [
            ("Points to weigh", self.points),
            ("The rest of the rationale", self.rationale),
        ]
        parts.append(("The rest of what changed", self.changes))
        titles = [title for title, is_there in parts if is_there]
        titles += [section.title for section in self.sections] + [chart.data.title for chart in self.charts]
        return titles + ["The matrices that were read"] * self.has_grids + ["Headroom"] * bool(self.headroom)


class Paper:
    """The parts are given room in order of importance. Nothing is dropped: what does not fit is `annexed`."""

    def __init__(self, view: RatingView, changes: Changes | None, peers: "Peers | None") -> None:
        self.changes, self.peers = changes, peers
        self.first_page = FirstPage(view, changes, has_peers=bool(peers))
        self.body, self.annexed = Contents(), Contents()
        self._room = _BODY_HEIGHT - 6 * heights.HEADING - 3 * heights.LINE
        self._room -= _peers_height(peers)

        continued = self.first_page.continued
        self._place(sum(points.height for points in continued), _POINTS_HEIGHT).points = continued
        self._place_rationale(view.rated.case.word("rationale"))
        if changes:
            self._place_changes(changes)
        sections = [*(view.paths if self.first_page.is_path_cut else ()), *view.scorecard]
        sections = [section for at, section in enumerate(sections) if section not in sections[:at]]
        # Lines are the scorecard itself. Of the tables, the longest are the likeliest to be working detail.
        self._place_sections(sections, [section for section in sections if section.lines or section.is_path])
        for chart in view.charts:
            more = heights.of_charts([*self.body.charts, chart]) - heights.of_charts(self.body.charts)
            self._place(more).charts.append(chart)
        if view.has_ratings:
            self._place_headroom(view)
        if view.grids:
            rows = sum(len(grid.rows) + len(grid.notes) + 5 for _, grid in view.grids)
            self._place(rows * heights.ROW).has_grids = True
        self._place_sections(sections, sorted(sections, key=lambda section: section.length))
        self.annexed.sections = [section for section in sections if section not in self.body.sections]

    def _place(self, height: float, most: float = _BODY_HEIGHT) -> Contents:
        if height > min(self._room, most):
            return self.annexed
        self._room -= height
        return self.body

    def _place_sections(self, sections: list[Section], candidates: list[Section]) -> None:
        """They keep the layout's order, whatever the order in which they are given room."""
        for candidate in candidates:
            widened = [section for section in sections if section is candidate or section in self.body.sections]
            if self._place(heights.of_sections(widened) - heights.of_sections(self.body.sections)) is self.body:
                self.body.sections = widened

    def _place_headroom(self, view: RatingView) -> None:
        """If the whole goes to the annex, the body keeps the key drivers of the leading rating."""
        whole = view.headroom
        self._place(_headroom_height(whole), _HEADROOM_HEIGHT).headroom = whole
        keyed = [
            replace(each, movers=[row for row in each.movers if row.is_key], notes=[]) for each in view.leading_headroom
        ]
        if self.annexed.headroom and (tables := [table for table in keyed if table.movers]):
            part = HeadroomText(
                whole.limits[:1], tables, ["These are the key drivers. Annex A has every input and rating."]
            )
            if self._place(_headroom_height(part), _HEADROOM_HEIGHT) is self.body:
                self.body.headroom = part

    def _place_changes(self, changes: Changes) -> None:
        """The rows that have no room follow from a heading, if that leaves some in the body."""
        ends = accumulate(heights.of_texts([row.text], heights.FULL - 26) for row in changes.rows)
        count = sum(end <= _CHANGES_HEIGHT for end in ends)
        if count < len(changes.rows):
            count = max((at for at in range(1, count + 1) if changes.rows[at].is_heading), default=count)
        self.body.changes, self.annexed.changes = changes.rows[:count], changes.rows[count:]
        self._room -= heights.of_texts([changes.previous, "", "", *(row.text for row in self.body.changes)])

    def _place_rationale(self, text: str) -> None:
        paragraphs = [line.strip() for line in text.splitlines() if line.strip()]
        room = _RATIONALE_HEIGHT
        while paragraphs and heights.of_texts(paragraphs[:1]) <= room:
            room -= heights.of_texts(paragraphs[:1])
            self.body.rationale.append(paragraphs.pop(0))
        if paragraphs and not self.body.rationale:
            start = textwrap.wrap(paragraphs[0], int(room / heights.LINE - 1) * heights.FULL)[0]
            self.body.rationale, paragraphs[0] = [f"{start} …"], f"… {paragraphs[0][len(start) :].strip()}"
        self._room -= heights.of_texts(self.body.rationale)
        self.annexed.rationale = paragraphs


def _peers_height(peers: "Peers | None") -> float:
    if not peers:
        return 0.0
    return 45 + heights.of_table(peers.headers, peers.rows + peers.quartiles) + 4 * heights.LINE


def _headroom_height(headroom: HeadroomText) -> float:
    rows = sum(len(table.movers) + 3 for table in headroom.tables)
    notes = [*headroom.limits, *headroom.notes, *(note for table in headroom.tables for note in table.notes)]
    # Some rows take two lines.
    return (rows + 2) * heights.ROW * 1.2 + heights.of_texts(notes)


def rating_report(
    view: RatingView, changes: Changes | None = None, peers: "Peers | None" = None, trace: bool = True
) -> str:
    return render("rating_report.html", view=view, paper=Paper(view, changes, peers), with_trace=trace)
