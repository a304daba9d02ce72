"""What a reader must know of a result before its detail. The terminal and the paper's first page both show it."""

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from notchwork.cases.rating import Rated
from notchwork.engine.citations import citations, follow
from notchwork.engine.result import AppliedOverride, Flag
from notchwork.engine.summary import assumption_of
from notchwork.language.columns import EVERY_ROW
from notchwork.reports.readings import Reading, grouped_by_note
from notchwork.reports.scorecard import OTHER_RESULTS, Line, Section, given_by_hand, sections_of, verdicts
from notchwork.reports.wording import Wording

_MOST_DRIVER_LINES = 18


@dataclass(frozen=True)
class StandIns:
    """Those of our stand-ins that `subject` rests on, and that nothing listed before it does."""

    subject: str
    readings: list[Reading]


class Summary:
    def __init__(self, rated: Rated) -> None:
        self.rated, self.result, self.rulebook = rated, rated.result, rated.rulebook
        self.wording = Wording(rated.outcome.run)
        self.verdicts = verdicts(rated, self.wording)
        self.sections = sections_of(rated, self.wording)
        self.given = given_by_hand(rated)

    @cached_property
    def paths(self) -> list[Section]:
        """The way to the rating: as the layout marks it, or else each of its sections that shows the rating."""
        paths = [section for section in self.sections if section.is_path]
        if not paths and self.verdicts:
            paths = [section for section in self.sections if self.verdicts[0].name in section.names]
        if not paths or not paths[0].lines:
            return paths
        return [replace(paths[0], lines=[*self._starting_ratings(paths[0]), *paths[0].lines]), *paths[1:]]

    def _starting_ratings(self, path: Section) -> list[Line]:
        """A rating that the case gives, and that the first rating of the path is built on."""
        first = self.rulebook.rules[path.lines[0].name]
        given = {entry.name for entry in self.result.trace if entry.origin == "given"}
        names = {name for name in given & first.needs if self.rulebook.rules[name].type.scale} - set(path.names)
        lines = {line.name: line for section in self.sections for line in section.lines if line.name in names}
        return list(lines.values()) if first.type.scale else []

    @cached_property
    def details(self) -> list[Section]:
        on_the_path = {(section.title, section.names) for section in self.paths}
        return [section for section in self.sections if (section.title, section.names) not in on_the_path]

    @cached_property
    def other_ratings(self) -> list[Line]:
        """Outputs that restate the first rating under other terms, such as a stricter reading, and differ from it."""
        if not self.verdicts:
            return []
        rating, rules = self.verdicts[0], self.rulebook.rules
        scale = rules[rating.name].type.scale
        return [
            line
            for section in self.details
            for line in section.lines
            if scale and rules[line.name].type.scale == scale and line.result not in (rating.value, "n/a")
            if rating.name in self.rulebook.sources_of(line.name) and line.name not in self.rulebook.rated
        ]

    @cached_property
    def drivers(self) -> list[Section]:
        """The sections that the layout marks as its summary, or else those that feed the rating most directly."""
        if marked := [section for section in self.details if section.is_summary]:
            return marked
        distances = self._distances()

        def distance(section: Section) -> float:
            found = [distances[name] for name in section.names if name in distances]
            return sum(found) / len(found) if 2 * len(found) >= len(section.names) else float("inf")

        chosen, room = [], _MOST_DRIVER_LINES
        for section in sorted(self.details, key=distance):
            is_a_driver = distance(section) < float("inf") and section.title != OTHER_RESULTS
            if section.length <= room and (is_a_driver or not self.verdicts):
                chosen.append(section)
                room -= section.length
        return [section for section in self.details if section in chosen]

    def _distances(self) -> dict[str, int]:
        """For each rule that the first rating drew on: how many lines of the scorecard lie between the two."""
        if not self.verdicts:
            return {}
        shown = {name for section in self.details for name in section.names}
        distances: dict[str, int] = {}
        pending = deque([(self.rated.outcome.run.get(self.verdicts[0].name), 0)])
        while pending:
            evaluation, distance = pending.popleft()
            name = evaluation.rule.name
            if name in distances or evaluation.hypothetical:
                continue
            distances[name] = distance
            for used, _ in evaluation.uses:
                if name in shown:
                    pending.append((used, distance + 1))
                else:
                    pending.appendleft((used, distance))
        return distances

    @cached_property
    def readings(self) -> list[Reading]:
        return grouped_by_note(self.result.assumptions)

    @cached_property
    def stand_ins_under(self) -> dict[str, list[Reading]]:
        """For each rated output."""
        return {name: self.stand_ins_of([name]) for name in dict.fromkeys(verdict.name for verdict in self.verdicts)}

    def stand_ins_of(self, names: Sequence[str]) -> list[Reading]:
        """Those that the named inputs and steps drew on."""
        run, rulebook = self.rated.outcome.run, self.rulebook
        collections = {each for name in names for each in rulebook.lineage(rulebook.rules[name].collection)[:-1]}
        cited = citations(run, follow((run.get(name), EVERY_ROW) for name in (*names, *collections)))
        return grouped_by_note(assumption_of(citation) for citation in cited if citation.provenance.basis == "assumed")

    @cached_property
    def stand_ins(self) -> list[StandIns]:
        """Under each rating in turn, and then under the other figures and the flags."""
        groups = [(self.rulebook.rules[name].label, found) for name, found in self.stand_ins_under.items()]
        assumed = [reading for reading in self.readings if reading.basis == "assumed"]
        groups.append(("Other figures" if self.verdicts else "The figures", assumed))
        listed, notes = [], set[str]()
        for subject, readings in groups:
            if new := [reading for reading in readings if reading.note not in notes]:
                listed.append(StandIns(subject, new))
                notes |= {reading.note for reading in new}
        return listed

    @property
    def alerts(self) -> list[Flag]:
        """The prominent flags that are not doubts."""
        return [flag for flag in self.result.flags if flag.prominent and flag.kind != "doubt"]

    @property
    def flags(self) -> list[Flag]:
        """The other flags that were raised, and the notes on what was given or how it was read."""
        return [flag for flag in self.result.flags if not flag.prominent and flag not in self.notes]

    @cached_property
    def notes(self) -> list[Flag]:
        """What could not be checked or worked out for want of an input. Nothing here warns of the result."""
        return [flag for flag in self.result.flags if flag.status == "not checked" or flag.name == "left out"]

    def flag_words(self, flag: Flag) -> str:
        is_cited = flag.source and flag.source not in flag.message
        return self.wording.flag(flag) + (f" ({flag.source})" if is_cited else "")

    def override_words(self, override: AppliedOverride) -> str:
        rule = self.rulebook.rules[override.name]
        value, model = (self.wording.value(rule.type, each) for each in (override.value, override.model_value))
        model = "the model has no value" if override.model_value is None else f"the model gives {model}"
        where = f"{rule.label}, {override.row}" if override.row else rule.label
        effect = "" if override.used else " No output drew on it."
        return f"{where}: {value}; {model}.{effect} {override.reason}"
