"""Rate a case that is being filled in, and say which of its inputs and cells each finding or doubt concerns."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from notchwork.api.case_needs import what_is_lacking
from notchwork.api.case_values import WorkedOut, worked_out
from notchwork.api.cases import Rated, rate_in
from notchwork.cases.binding import Binding, givable
from notchwork.cases.doubts.finding import find_doubts
from notchwork.cases.doubts.use import Use
from notchwork.cases.reading import Case
from notchwork.cases.sources import is_given
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.yaml_reader import place_of
from notchwork.engine.interpreter import without_numpy_warnings
from notchwork.engine.outcome import Outcome
from notchwork.engine.problems import Problem, describe
from notchwork.language.columns import some, spread
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, listing
from notchwork.language.numbers import BARE
from notchwork.language.rules import Input, ListedCollection, Rule
from notchwork.language.types import PERCENT
from notchwork.reports.wording import Wording

# A finding about a step marks the inputs behind it, unless they are so many that the marks would say nothing.
_MOST_INPUTS_BEHIND = 5
_MOST_ROWS = 1000

Kind = Literal["error", "needed", "doubt", "bare", "skipped", "optional"]


@dataclass(frozen=True)
class Cell:
    """An input, a list, or a `list.field`. `row` counts from 0, and is None for the whole of it."""

    name: str
    row: int | None = None


@dataclass(frozen=True)
class Remark:
    """Something to tell the analyst, with the cells that it concerns.

    `bare` is a percentage with no sign. `skipped` is work left undone for a gap in a column that other rows fill, and
    `optional` is work for which the case gives nothing. `doubt` is the name under which a doubt is answered.
    """

    kind: Kind
    finding: Finding
    cells: tuple[Cell, ...] = ()
    doubt: str = ""


@dataclass
class Review:
    """`rated` is None where the case is refused. `derived` has what the rules make of the empty fields."""

    rated: Rated | None = None
    remarks: list[Remark] = field(default_factory=list)
    derived: dict[Cell, WorkedOut] = field(default_factory=dict)

    def of_kind(self, *kinds: Kind) -> list[Remark]:
        return [remark for remark in self.remarks if remark.kind in kinds]


def refused_review(findings: Iterable[Finding]) -> Review:
    return Review(remarks=[Remark("error", finding) for finding in findings])


@without_numpy_warnings()
def review_case(catalog: Catalog, case: Case, reference: str) -> Review:
    """The rating, or every reason why there is none. It raises only if the version itself cannot be used."""
    rulebook, review = catalog.load(reference), Review()
    try:
        review.rated = rate_in(catalog, case, reference)
        outcome = review.rated.outcome
        review.remarks += _doubts(review.rated)
    except NotchworkError as error:
        # A refusal keeps only its words, so the case is worked out again to learn which cells they are about.
        facts = Binding(rulebook, case).bind().facts
        outcome = Outcome(rulebook, facts, rulebook.outputs, rulebook.further_outputs)
        review.remarks += _refusals(outcome, case, error.findings)
    doubted = {cell for remark in review.remarks for cell in remark.cells}
    review.remarks += _bare_percentages(outcome, case, doubted)
    review.remarks += _skipped(outcome) if review.rated else ()
    review.derived = {Cell(name, row): value for name, row, value in worked_out(outcome, _MOST_ROWS)}
    return review


def _inputs_behind(outcome: Outcome, rule: Rule) -> list[Rule]:
    """The rule itself if a case can give it; or else the nearest inputs to it that this case gave."""
    if isinstance(rule, Input | ListedCollection):
        return [rule]
    rules, found = outcome.rulebook.rules, []
    seen, pending = set(rule.needs), sorted(rule.needs)
    while pending:
        other = rules.get(pending.pop())
        if other is None or isinstance(other, ListedCollection):
            continue
        if is_given(outcome.run.facts, other.name):
            found.append(other)
        else:
            pending += sorted(other.needs - seen)
            seen |= other.needs
    in_its_rows = [other for other in found if rule.collection and other.collection == rule.collection]
    found = in_its_rows or found
    return found if len(found) <= _MOST_INPUTS_BEHIND else []


def _cells(outcome: Outcome, rule: Rule, collection: str, rows: Array) -> tuple[Cell, ...]:
    """`rows` marks those of `collection` that are concerned."""
    numbers = []
    if collection in outcome.run.facts.rows and len(rows) in (1, size := outcome.run.size(collection)):
        numbers = np.flatnonzero(spread(rows, size))[:_MOST_ROWS].tolist()
    cells: list[Cell] = []
    for each in _inputs_behind(outcome, rule):
        is_in_rows = numbers and collection in (each.collection, each.name)
        cells += [Cell(each.name, row) for row in numbers] if is_in_rows else [Cell(each.name)]
    return tuple(cells)


def _problem_cells(outcome: Outcome, problem: Problem) -> tuple[Cell, ...]:
    rule = problem.rule if problem.is_fault else problem.lacking
    return _cells(outcome, rule, problem.collection, problem.rows)


def _refusals(outcome: Outcome, case: Case, refusing: Sequence[Finding]) -> Iterator[Remark]:
    findings, problems = what_is_lacking(outcome, refusing)
    by_message: dict[str, tuple[Cell, ...]] = {}
    for problem in (problem for problem in problems if not problem.perhaps):
        for described in describe(outcome.run, [problem], 0)[:1]:
            by_message[described.message] = _problem_cells(outcome, problem)
    for finding in findings:
        cells = by_message.get(finding.message) or _cells_at(outcome, case, finding)
        yield Remark("needed" if finding.code == "missing" else "error", finding, cells)


def _cells_at(outcome: Outcome, case: Case, finding: Finding) -> tuple[Cell, ...]:
    """For a value that could not be read: by the input that the finding opens with, and the line that it is on."""
    inputs, rules = case.section("inputs"), outcome.rulebook.rules
    subject = rules.get(re.split(r"[: ]", finding.message)[0])
    if finding.place.file != case.file:
        naming = (name for name, value in inputs.items() if finding.place.file and _names(value, finding.place.file))
        return tuple(Cell(name) for name in naming)
    line = finding.place.line or 0
    if _key_at(case.document, line) != "inputs" or finding.severity == "warning":
        return ()
    name = _key_at(inputs, line)
    if name not in givable(outcome.rulebook):
        return ()
    rows = inputs[name]
    if not isinstance(rules[name], ListedCollection) or not isinstance(rows, list):
        return (Cell(name),)
    row = max((at for at in range(len(rows)) if (place_of(rows, at).line or 0) <= line), default=None)
    return (Cell(subject.name if subject and subject.collection == name else name, row),)


def _key_at(mapping: Mapping[str, object], line: int) -> str:
    starts = {place_of(mapping, key).line or 0: key for key in mapping}
    return starts.get(max((start for start in starts if start <= line), default=-1), "")


def _names(written: object, file: str) -> bool:
    named = written.get("file") if isinstance(written, Mapping) else written
    return isinstance(named, str) and (file == named or file.startswith(f"{named}/"))


def _doubts(rated: Rated) -> Iterator[Remark]:
    if not rated.result.doubts:
        return
    wording = Wording(rated.outcome.run)
    # The result lists them in the order in which they are found.
    for flag, doubt in zip(rated.result.doubts, find_doubts(Use(rated.outcome)), strict=True):
        cells = _cells(rated.outcome, doubt.rule, doubt.collection, doubt.rows)
        yield Remark("doubt", Finding("doubt", wording.flag(flag), severity="warning"), cells, flag.name)


def _bare_percentages(outcome: Outcome, case: Case, doubted: set[Cell]) -> Iterator[Remark]:
    """A spreadsheet reads 1 in a column of percentages as 1%, so whoever types it here may mean that."""
    facts = outcome.run.facts
    for name, written_as in facts.written_as.items():
        rule, column = outcome.rulebook.rules[name], facts.columns[name]
        if rule.collection and not isinstance(case.section("inputs").get(rule.collection), list):
            continue
        rows = (written_as == BARE) & column.present & (column.data != 0)
        cells = tuple(cell for cell in _cells(outcome, rule, rule.collection, rows) if cell not in doubted)
        if some(rows) and cells:
            value = column.value(cells[0].row or 0, rule.type)
            message = f"{rule.label} has no percent sign, so {value:.12g} is read as {PERCENT.show(value, 12)}."
            finding = Finding("bare", message, hint="Add the sign to say which you mean.", severity="warning")
            yield Remark("bare", finding, cells)


def _skipped(outcome: Outcome) -> Iterator[Remark]:
    """Each input for want of which a further output, a flag or a check on the inputs was not worked out."""
    rules, facts = outcome.rulebook.rules, outcome.run.facts
    undone = [(rules[name].label, problems) for name, problems in outcome.lacking.items()]
    undone += [(f"the check “{verdict.check.label}”", verdict.problems) for verdict in outcome.verdicts]
    wanting: dict[str, tuple[dict[str, None], dict[Cell, None]]] = {}
    for label, problems in undone:
        for problem in (problem for problem in problems if not problem.is_fault and not problem.perhaps):
            # A gap in a column is named itself, even where it only keeps another input from being derived.
            is_gap = problem.rule.collection and is_given(facts, problem.rule.name)
            rule = problem.rule if is_gap else problem.lacking
            labels, cells = wanting.setdefault(rule.name, ({}, {}))
            labels[label] = None
            cells |= dict.fromkeys(_cells(outcome, rule, problem.collection, problem.rows))
    for name, (labels, cells) in wanting.items():
        rule, what = rules[name], listing(labels, most=5)
        subject = f"{rule.label} in {rules[rule.collection].label}" if rule.collection else rule.label
        if rule.collection and is_given(facts, name):
            rows = np.array([cell.row for cell in cells if cell.row is not None], dtype=int)
            where = listing(outcome.run.row_names(rule.collection, rows), most=5) or "some rows"
            message = f"{subject} is empty for {where}, so this was skipped: {what}."
            yield Remark("skipped", Finding("skipped", message, severity="warning"), tuple(cells))
        else:
            finding = Finding("skipped", subject, hint=what, severity="warning")
            yield Remark("optional", finding, (Cell(name),))
