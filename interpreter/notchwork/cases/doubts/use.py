"""What each case gave, and how much of that was used."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from notchwork.engine.citations import RowsUsed, follow
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.outcome import Outcome
from notchwork.language.columns import NO_ROW, both, compact, either, pick, some
from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.rules import CASE, ListedCollection, Rule


class Use:
    """`run` is a fork of the outcome's, so that what a doubt works out leaves no mark on the result."""

    def __init__(self, outcome: Outcome) -> None:
        self.outcome, self.rulebook, self.facts = outcome, outcome.rulebook, outcome.run.facts
        self.run = outcome.run.fork()
        self._comparisons: list[tuple[Evaluation, Array]] = []
        self._given_names = {*self.facts.columns, *self.facts.rows}

    def given_rows(self, name: str) -> Array:
        column = self.facts.columns.get(name)
        return column.present if column else NO_ROW

    def cases_giving(self, rule: Rule, rows: Array) -> Array:
        """The cases that gave this input in one of these rows, or that gave this list with a row in it."""
        if not isinstance(rule, ListedCollection):
            return self.run.cases_of(rule.collection, both(rows, self.given_rows(rule.name)))
        listed = self.facts.rows.get(rule.name)
        has_rows = compact(np.bincount(listed.owner, minlength=self.facts.size) > 0) if listed else NO_ROW
        return both(rows, has_rows)

    def rows_of_cases(self, collection: str, cases: Array) -> Array:
        return pick(cases, self.run.index(collection, CASE)) if collection else cases

    def can_work_out(self, rule: Rule) -> bool:
        """False where no case gives anything that the rule could draw on, which saves trying."""
        return not self.rulebook.sources_of(rule.name).isdisjoint(self._given_names)

    def sources_in_words(self, rule: Rule) -> str:
        """The given inputs and lists that a rule can draw on, for a person to check."""
        sources = self.rulebook.sources_of(rule.name) & self._given_names
        return listing(sorted(name for name in sources if not self.rulebook.rules[name].collection), most=6)

    def rows_drawn_on(self, name: str) -> Array:
        """The rows of a rule that the outputs drew on, outside any what-if."""
        evaluation = self.outcome.run.evaluations.get(name)
        return self.outcome.rows_used.get(evaluation, NO_ROW) if evaluation else NO_ROW

    def cases_supposing(self, rule: Rule) -> Array:
        """The cases whose outputs drew on the rule inside a what-if or a solve."""
        return self._cases_in(used for used in self._by_outputs.get(rule.name, ()) if used[0].hypothetical)

    def note_comparison(self, evaluation: Evaluation, rows: Array) -> None:
        self._comparisons.append((evaluation, rows))

    def cases_using(self, rule: Rule, cases: Array) -> Array:
        """Those of the cases in which an output, a flag, a requirement or a cross-check used the input or list."""
        using = self._cases_in(self._by_outputs.get(rule.name, ()))
        if some(both(cases, ~using)):
            by_checks = self._by_list_checks if isinstance(rule, ListedCollection) else self._by_checks
            using = either(using, self._cases_in(by_checks.get(rule.name, ())))
        return both(cases, using)

    def _cases_in(self, used: Iterable[tuple[Evaluation, Array]]) -> Array:
        cases = NO_ROW
        for evaluation, rows in used:
            cases = either(cases, (evaluation.what_if or self.run).cases_of(evaluation.rule.collection, rows))
        return cases

    @cached_property
    def _by_outputs(self) -> dict[str, list[tuple[Evaluation, Array]]]:
        return _by_name(self.outcome.rows_used)

    @cached_property
    def _by_checks(self) -> dict[str, list[tuple[Evaluation, Array]]]:
        return _by_name(follow([*(verdict.checked for verdict in self.outcome.verdicts), *self._comparisons]))

    @cached_property
    def _by_list_checks(self) -> dict[str, list[tuple[Evaluation, Array]]]:
        """Checking a list's own rows, or only that it is there, makes no use of it, unless it exists to be checked."""
        verdicts = self.outcome.verdicts
        feeds_outputs = self.rulebook.feeding_outputs
        roots = [verdict.checked for verdict in verdicts if not verdict.check.collection]
        found = _by_name(follow([*roots, *self._comparisons], by_value=True))
        for verdict in verdicts:
            collection = verdict.check.collection
            if collection and collection not in feeds_outputs:
                found.setdefault(collection, []).append(verdict.checked)
        return found


def _by_name(rows_used: RowsUsed) -> dict[str, list[tuple[Evaluation, Array]]]:
    found: dict[str, list[tuple[Evaluation, Array]]] = {}
    for evaluation, rows in rows_used.items():
        if not evaluation.stands_in:
            found.setdefault(evaluation.rule.name, []).append((evaluation, rows))
    return found
