"""What the templates show of a rated case, in the paper and in the workbench."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from notchwork.cases.binding import givable
from notchwork.cases.expectations import describe_miss
from notchwork.cases.rating import Rated
from notchwork.engine.result import ChosenSet, Flag
from notchwork.headroom.search import Progress, find_headroom
from notchwork.headroom.trials import targets_of
from notchwork.language.rulebook import Identity
from notchwork.language.rules import Collection, Input, ListedCollection
from notchwork.reports.headroom_text import HeadroomTable, headroom_limits, headroom_notes, headroom_tables
from notchwork.reports.html.band_strips import Segment, strip_of, table_read
from notchwork.reports.html.chart_data import charts_of
from notchwork.reports.html.chart_drawing import draw
from notchwork.reports.html.heights import is_narrow, runs_of
from notchwork.reports.printed_tables import PrintedTable, print_table
from notchwork.reports.readings import Reading, grouped_by_note
from notchwork.reports.scorecard import Line
from notchwork.reports.summary import Summary
from notchwork.reports.wording import TRACE_DIGITS
from notchwork.sheets.headers import Vocabulary

_LARGEST_GRID = 150

# From `rule` or `table`, its name and a table's set, to the address of its page. An empty address makes no link.
Link = Callable[..., str]


@dataclass(frozen=True)
class HeadroomText:
    """`limits` say what was not searched, and are read before the tables. The first of them sums up."""

    limits: list[str]
    tables: list[HeadroomTable]
    notes: list[str]


class RatingView(Summary):
    """Headroom is searched only if a page asks for it. `progress` is told the share of that search that is done."""

    is_narrow, runs_of, trace_digits = staticmethod(is_narrow), staticmethod(runs_of), TRACE_DIGITS

    def __init__(self, rated: Rated, link: Link = lambda *named: "", progress: Progress | None = None) -> None:
        super().__init__(rated)
        self.link, self._progress = link, progress
        drawable, self.not_drawn = charts_of(rated, self.wording)
        self.charts = [draw(chart, self.wording) for chart in drawable]
        misses = (each for each in self.result.expectations if not each.met)
        self.misses = [self.wording.sentence(describe_miss(each)) for each in misses]
        self.scorecard = [section for section in self.sections if not section.is_path]

    @cached_property
    def readings(self) -> list[Reading]:
        """A chart may draw on items of ours that no output does."""
        charted = (item for chart in self.charts for item in chart.data.assumptions)
        return grouped_by_note([*self.result.assumptions, *charted])

    @property
    def unpublished(self) -> list[Identity | ChosenSet]:
        versions: list[Identity | ChosenSet] = [self.rulebook.identity, *self.result.table_sets]
        return [version for version in versions if version.status != "published"]

    @cached_property
    def replaced(self) -> list[str]:
        """The labels of the inputs that were set for this run."""
        names = Vocabulary(givable(self.rulebook))
        found = (names.match(str(key)) for key in self.rated.request.settings)
        return [self.wording.label(heading.name) for heading in found if heading]

    @cached_property
    def inputs(self) -> list[list[str]]:
        """Each input that the result took from the case, and each other that has a source: label, value, source."""
        rows, sources = [], dict(self.rated.sources)
        for entry in self.result.trace:
            rule = self.rulebook.rules[entry.name]
            is_list = isinstance(rule, ListedCollection) and entry.name in self.rated.outcome.run.facts.rows
            is_given = isinstance(rule, Input) and not rule.collection and entry.origin == "given"
            if is_list or is_given or entry.name in sources:
                value = self.wording.entry(entry) if isinstance(rule, Collection) or is_given else ""
                rows.append([self.wording.label(entry.name), value, sources.pop(entry.name, "")])
        return rows + [[self.wording.label(name), "not used", source] for name, source in sources.items()]

    def flag_words(self, flag: Flag) -> str:
        """A page goes to other people, who have no use for the folder that the case was in."""
        words, folder = super().flag_words(flag), self.rated.case.attachments.folder
        return words.replace(f"{folder}{os.sep}", "") if folder and folder.name else words

    def strip(self, line: Line) -> list[Segment]:
        return strip_of(self.rated.outcome.run, line)

    @cached_property
    def grids(self) -> list[tuple[Line, PrintedTable]]:
        """Each matrix that a line of the path was read from, if it is small enough to print."""
        grids = []
        for line in (line for section in self.paths for line in section.lines):
            found = table_read(self.rated.outcome.run, line)
            if found and len(found[0].axes) == 2 and len(found[0].cells) <= _LARGEST_GRID:
                grids.append((line, print_table(found[0])))
        return grids

    @property
    def has_ratings(self) -> bool:
        return bool(targets_of(self.rated.outcome))

    @cached_property
    def headroom(self) -> HeadroomText:
        found, rulebook = find_headroom(self.rated.outcome, progress=self._progress), self.rulebook
        return HeadroomText(headroom_limits(found, rulebook), headroom_tables(found), headroom_notes(found, rulebook))

    @property
    def leading_headroom(self) -> list[HeadroomTable]:
        """That of the first rated output, which may have a rating for each row of a list."""
        labels = {verdict.label for verdict in self.verdicts if verdict.name == self.verdicts[0].name}
        return [table for table in self.headroom.tables if table.title in labels] if self.has_ratings else []
