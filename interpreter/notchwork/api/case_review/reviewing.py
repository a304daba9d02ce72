"""Rate a case that is being filled in, and say which of its inputs and cells each finding or doubt concerns."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from notchwork.api.case_review.derived import WorkedOut, worked_out
from notchwork.api.case_review.figures import bare_percentages, dots_for_thousands
from notchwork.api.case_review.needs import what_is_lacking
from notchwork.api.case_review.remarks import MOST_ROWS, Cell, Kind, Remark, cells_of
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
from notchwork.language.findings import Finding, NotchworkError, listing
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import ListedCollection, Rule
from notchwork.reports.wording import Wording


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
    review.remarks += bare_percentages(outcome, case, doubted)
    review.remarks += dots_for_thousands(outcome, case)
    review.remarks += _skipped(outcome) if review.rated else ()
    typed = [name for name, rows in case.section("inputs").items() if isinstance(rows, list) and len(rows) <= MOST_ROWS]
    review.derived = {Cell(name, row): value for name, row, value in worked_out(outcome, typed)}
    _forget_what_errors_touch(rulebook, review)
    return review


def _forget_what_errors_touch(rulebook: Rulebook, review: Review) -> None:
    """A value that cannot be read counts as left out, so whatever was derived without it may be plausible and wrong."""
    for error in review.of_kind("error"):
        touched = rulebook.downstream(cell.name for cell in error.cells)
        touched |= rulebook.downstream(name for name, rule in rulebook.rules.items() if rule.collection in touched)
        # An error with no cell, such as a misspelt name, could touch anything.
        review.derived = {
            cell: value for cell, value in review.derived.items() if error.cells and cell.name not in touched
        }


def _problem_cells(outcome: Outcome, problem: Problem) -> tuple[Cell, ...]:
    rule = problem.rule if problem.is_fault else problem.lacking
    return cells_of(outcome, rule, problem.collection, problem.rows)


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
        cells = cells_of(rated.outcome, doubt.rule, doubt.collection, doubt.rows)
        yield Remark("doubt", Finding("doubt", wording.flag(flag), severity="warning"), cells, flag.name)


def _check_words(check: Rule) -> str:
    return f"the check “{check.label.replace('_', ' ')}”"


def _skipped(outcome: Outcome) -> Iterator[Remark]:
    """Each input for want of which a further output, a flag or a check on the inputs was not worked out."""
    rules, facts = outcome.rulebook.rules, outcome.run.facts
    undone = [(rules[name].label, problems) for name, problems in outcome.lacking.items()]
    undone += [(_check_words(verdict.check), verdict.problems) for verdict in outcome.verdicts]
    wanting: dict[str, tuple[dict[str, None], dict[Cell, None]]] = {}
    for label, problems in undone:
        for problem in (problem for problem in problems if not problem.is_fault and not problem.perhaps):
            # A gap in a column is named itself, even where it only keeps another input from being derived.
            is_gap = problem.rule.collection and is_given(facts, problem.rule.name)
            rule = problem.rule if is_gap else problem.lacking
            labels, cells = wanting.setdefault(rule.name, ({}, {}))
            labels[label] = None
            cells |= dict.fromkeys(cells_of(outcome, rule, problem.collection, problem.rows))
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
