"""The report on one rating."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from notchwork.cases.expectations import describe_miss
from notchwork.cases.rating import Rated
from notchwork.engine.result import Assumption
from notchwork.headroom.search import find_headroom
from notchwork.headroom.trials import targets_of
from notchwork.reports.headroom_text import HeadroomTable, headroom_notes, headroom_tables
from notchwork.reports.html.band_strips import Segment, strip_of, table_read
from notchwork.reports.html.chart_data import charts_of
from notchwork.reports.html.chart_drawing import draw
from notchwork.reports.html.rendering import render
from notchwork.reports.printed_tables import PrintedTable, print_table
from notchwork.reports.readings import Reading
from notchwork.reports.scorecard import Line, Section, given_by_hand, sections_of, verdicts

HEADROOM_SECONDS = 15.0
_LARGEST_GRID = 150


def grouped_by_note(assumptions: Iterable[Assumption]) -> list[Reading]:
    """The stand-ins first."""
    readings: dict[tuple[str, str], Reading] = {}
    for item in assumptions:
        reading = readings.setdefault((item.basis, item.note), Reading(item.basis, item.note, [], []))
        reading.items.extend({item.label} - set(reading.items))
        reading.sources.extend({item.source} - set(reading.sources))
    return sorted(readings.values(), key=lambda reading: reading.basis)


@dataclass
class RatingView:
    """What the templates show of a rated case. Headroom is searched only if a page asks for it."""

    rated: Rated

    def __post_init__(self) -> None:
        self.result, self.rulebook = self.rated.result, self.rated.rulebook
        self.given = given_by_hand(self.rated)
        self.verdicts, (drawable, self.not_drawn) = verdicts(self.rated), charts_of(self.rated)
        self.charts = list(map(draw, drawable))
        # A chart may draw on items of ours that no output does.
        charted = (item for chart in drawable for item in chart.assumptions)
        self.readings = grouped_by_note([*self.result.assumptions, *charted])
        self.misses = [describe_miss(each) for each in self.result.expectations if not each.met]
        sections = sections_of(self.rated)
        self.paths = [section for section in sections if section.is_path]
        # Sections of lines that follow each other share one table, so that their columns align.
        self.blocks: list[list[Section]] = []
        for section in (section for section in sections if not section.is_path):
            if section.lines and self.blocks and self.blocks[-1][0].lines:
                self.blocks[-1].append(section)
            else:
                self.blocks.append([section])

    def strip(self, line: Line) -> list[Segment]:
        return strip_of(self.rated.outcome.run, line)

    def grid(self, line: Line) -> PrintedTable | None:
        """The matrix that the line was read from, if it is small enough to print."""
        found = table_read(self.rated.outcome.run, line)
        is_grid = found and len(found[0].axes) == 2 and len(found[0].cells) <= _LARGEST_GRID
        return print_table(found[0]) if found and is_grid else None

    @property
    def has_ratings(self) -> bool:
        return bool(targets_of(self.rated.outcome))

    @cached_property
    def headroom(self) -> tuple[list[HeadroomTable], list[str]]:
        found = find_headroom(self.rated.outcome, seconds=HEADROOM_SECONDS)
        return headroom_tables(found), headroom_notes(found, self.rulebook)


def rating_report(rated: Rated) -> str:
    return render("rating_report.html", view=RatingView(rated))
