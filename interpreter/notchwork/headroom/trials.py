"""Rate one case many times over, each time with one input changed, as the rows of a single run."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from notchwork.engine.citations import RowsUsed
from notchwork.engine.evaluation import Evaluation, TableRead
from notchwork.engine.facts import Facts
from notchwork.engine.interpreter import evaluate_rule
from notchwork.engine.outcome import Outcome
from notchwork.engine.run import Run
from notchwork.headroom.changes import Change, changed_copies, in_runs
from notchwork.headroom.models import ModelMemory, for_trials
from notchwork.language.columns import EVERY_ROW, spread
from notchwork.language.exact import Array
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, ListedCollection, PluginStep, RangedCollection, Rule
from notchwork.language.tables import BandAxis, IndexedTable
from notchwork.language.tables.decisions import DecisionTable

NO_RATING = -1  # the trial is refused, or its rating is n/a
MOST_RATINGS = 60
_ROWS_PER_RUN = 300_000
_TRIALS_PER_RUN = 20_000
_TRIALS_WITH_ROW_OVERRIDES = 100  # each override looks its row up by name


class Depth(Enum):
    """How much of a case a trial works out."""

    RATINGS = auto()  # with the requirements, and the outputs that take no model
    DOUBTS = auto()  # and the flags that are doubts
    EVERYTHING = auto()  # as `rate` does, whatever it costs


@dataclass(frozen=True)
class Target:
    """A rating to follow. `code` is its place on the scale, where 0 is the best."""

    rule: Rule
    row: int
    item: str
    code: int


def is_costly(rule: Rule) -> bool:
    """A model, or rows whose number a value decides."""
    return isinstance(rule, PluginStep) or (isinstance(rule, RangedCollection) and rule.limits is not None)


def targets_of(outcome: Outcome) -> list[Target]:
    run, targets = outcome.run, list[Target]()
    for rule in (outcome.rulebook.rules[name] for name in outcome.rulebook.rated):
        if rule.type.scale and rule.name in outcome.names and outcome.available[rule.name].all():
            rows = np.arange(run.size(rule.collection))
            items = run.row_names(rule.collection, rows) if rule.collection else [""]
            values = outcome.column(rule.name).values(len(rows), rule.type)
            targets += (
                Target(rule, row, item, rule.type.labels.index(value))
                for row, (item, value) in enumerate(zip(items, values, strict=True))
                if value is not None
            )
    return targets


def _trial_run(rulebook: Rulebook, facts: Facts, own: Run, reached: set[str]) -> Run:
    """It takes the answers of models that no change can reach from the case's own run."""

    def evaluate(run: Run, rule: Rule) -> Evaluation:
        known = own.evaluations.get(rule.name) if isinstance(rule, PluginStep) else None
        if known is None or run.base or reached & {rule.name, *rulebook.lineage(rule.collection)}:
            return evaluate_rule(run, rule)
        rows = np.tile(np.arange(own.size(rule.collection)), facts.size)
        return Evaluation(rule).finish(known.column.take(rows))

    return Run(rulebook, facts, evaluate)


class Trials:
    def __init__(self, base: Outcome, targets: Sequence[Target]) -> None:
        self.base, self.targets, self.memory = base, targets, ModelMemory()
        whole = for_trials(base.rulebook, self.memory)
        self.rulebook = replace(whole, checks=[check for check in whole.checks if check.refuses])
        self._rulebooks = {
            Depth.RATINGS: self.rulebook,
            Depth.DOUBTS: replace(whole, checks=[check for check in whole.checks if check.refuses or check.is_doubt]),
            Depth.EVERYTHING: whole,
        }
        self.rated = list(dict.fromkeys(target.rule.name for target in targets))
        needed = base.rulebook.upstream(self.rated)
        # A fault in any output refuses a case, so the others are worked out too, unless they take a model.
        dear = base.rulebook.downstream(name for name, rule in base.rulebook.rules.items() if is_costly(rule))
        self.others = [name for name in base.names if name not in dear and base.available[name].all()]
        self.rows = sum(each.rows.size for name, each in base.run.evaluations.items() if each.rows and name in needed)
        overrides_rows = any(override.row for override in base.run.facts.overrides)
        most = _TRIALS_WITH_ROW_OVERRIDES if overrides_rows else _TRIALS_PER_RUN
        self.count = 0  # of the trials made so far
        self.per_run = min(most, max(_ROWS_PER_RUN // (self.rows + 1), 1))

    def outcomes(self, changes: Sequence[Change], depth: Depth = Depth.RATINGS) -> Iterator[Outcome]:
        """Each holds some of the trials, in turn, as its cases."""
        for some in in_runs(changes, self.per_run):
            self.memory.check_time()
            yield self.outcome(some, depth)

    def outcome(self, changes: Sequence[Change], depth: Depth = Depth.RATINGS) -> Outcome:
        base, rulebook = self.base, self._rulebooks[depth]
        reached = rulebook.downstream(change.rule.name for change in changes)
        run = _trial_run(rulebook, changed_copies(base.run.facts, changes), base.run, reached)
        self.count += run.facts.size
        if depth is Depth.EVERYTHING:
            return Outcome(rulebook, run, [name for name in base.names if name not in base.lacking], list(base.lacking))
        return Outcome(rulebook, run, self.rated, self.others)

    def rate(self, changes: Sequence[Change]) -> tuple[Array, Array]:
        """For each value in turn: the code of each target, and a mark that differs when the bands or branches do."""
        codes, marks = [np.empty((0, len(self.targets)), dtype=int)], [np.empty(0, dtype=np.uint64)]
        for outcome in self.outcomes(changes):
            codes.append(self.codes(outcome))
            marks.append(marks_of(outcome.run, outcome.rows_used))
        return np.concatenate(codes), np.concatenate(marks)

    def codes(self, outcome: Outcome) -> Array:
        """A row for each trial, and a column for each target."""
        run, size = outcome.run, outcome.run.facts.size
        codes = np.full((size, len(self.targets)), NO_RATING)
        for at, target in enumerate(self.targets):
            collection, column = target.rule.collection, outcome.column(target.rule.name)
            cases = run.index(collection, CASE)
            rows = np.arange(len(cases))
            if isinstance(self.rulebook.rules.get(collection), ListedCollection):
                rows = np.searchsorted(cases, np.arange(size)) + target.row
            elif collection:  # the rules make these rows, so an input may change which there are
                rows = rows[np.array(run.row_names(collection, rows), dtype=object) == target.item]
            found = column.take(rows)
            codes[cases[rows], at] = np.where(found.present, found.data, NO_RATING)
        codes[spread(outcome.refused, size)] = NO_RATING
        return codes


def lacking_in(outcome: Outcome) -> Array:
    """For each trial, the label of an input without which it cannot be rated, or else an empty text."""
    labels = np.full(outcome.run.facts.size, "", dtype=object)
    for problem in reversed(outcome.problems):
        if not problem.is_fault and not problem.perhaps:
            labels[spread(problem.cases, len(labels))] = problem.lacking.label
    return labels


def _weight_of(name: str, what: str) -> np.uint64:
    """Python's own hash of a text differs from one process to the next."""
    return np.uint64(int.from_bytes(hashlib.blake2b(f"{name} {what}".encode(), digest_size=8).digest()))


def marks_of(run: Run, rows_used: RowsUsed) -> Array:
    """Only the steps that a trial itself used count, so its mark does not depend on which trials shared its run."""
    marks = np.zeros(run.facts.size, dtype=np.uint64)
    for name, evaluation in run.evaluations.items():
        if evaluation.rule.collection or evaluation not in rows_used:
            continue
        used = rows_used[evaluation]
        choices = [(str(branch), route(used)) for branch, route in evaluation.branches]
        choices += (
            (read.table.name, band_read(read) * used)
            for read in evaluation.table_reads
            if not read.collection and has_bands(read.table)
        )
        for what, choice in choices:
            marks += choice.astype(np.uint64) * _weight_of(name, what)
    return marks


def has_bands(table: object) -> bool:
    if isinstance(table, DecisionTable):
        return any(len(limits) for limits in table.limits)
    return isinstance(table, IndexedTable) and any(isinstance(axis, BandAxis) for axis in table.axes)


def band_read(read: TableRead) -> Array:
    """For each row, a number for the band that it read, or 0 if it read none."""
    band = read.cells[0][0].astype(np.int64)
    if isinstance(read.table, DecisionTable):
        # One rule can match on both sides of a narrower one, so the limits passed count too.
        for limits, (column, _) in zip(read.table.limits, read.arguments, strict=True):
            if len(limits):
                band = band * (len(limits) + 1) + np.searchsorted(limits, column.data)
    return np.where(read.route(EVERY_ROW), band + 1, 0)
