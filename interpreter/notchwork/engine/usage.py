"""What each case of a run used, in the form that an audit searches."""

from dataclasses import dataclass

import numpy as np

from notchwork.engine.citations import RowsUsed, citations, follow
from notchwork.engine.evaluation import Evaluation
from notchwork.engine.outcome import Outcome
from notchwork.engine.result import AppliedOverride
from notchwork.engine.run import Run
from notchwork.engine.summary import overrides_of
from notchwork.language.columns import EVERY_ROW, NO_ROW, both, either, pick, some
from notchwork.language.exact import Array
from notchwork.language.rules import Input, Rule, Step

# A table set, a table and a cell.
CellKey = tuple[str, str, str]
# Before an input's name: the case gave it, so the rules did not derive it.
GIVEN = "given:"


@dataclass(frozen=True)
class Usage:
    """Each mask runs over the `size` cases. `rules` are as `rules_used` gives them."""

    size: int
    cells: dict[CellKey, Array]
    rules: dict[str, Array]
    by_hand: dict[str, Array]
    overrides: list[tuple[int, AppliedOverride]]
    # Every set that a case names for a slot, whether or not its result drew on it.
    named_sets: set[str]


def with_checks(outcome: Outcome) -> RowsUsed:
    """A figure that only a flag or a requirement read has still had a part in the result."""
    rows_used = dict(outcome.rows_used)

    def not_yet_followed(evaluation: Evaluation, rows: Array) -> Array:
        return both(rows, ~outcome.rows_used.get(evaluation, NO_ROW))

    for evaluation, rows in follow((verdict.checked for verdict in outcome.verdicts), not_yet_followed).items():
        rows_used[evaluation] = either(rows_used.get(evaluation, NO_ROW), rows)
    return dict(sorted(rows_used.items(), key=lambda item: item[0].order))


def cells_used(run: Run, rows_used: RowsUsed) -> dict[CellKey, Array]:
    cited = citations(run, rows_used, every_cell=True)
    return {(citation.table_set, citation.name, citation.cell): cases for citation, cases in cited.items()}


def has_own_formula(rule: Rule) -> bool:
    """Whether a case that gives or overrides it passes over a formula."""
    return isinstance(rule, Step) or (isinstance(rule, Input) and bool(rule.derive))


def may_not_apply(rule: Rule) -> bool:
    """Whether n/a means that it played no part."""
    return isinstance(rule, Input) or (isinstance(rule, Step) and rule.when is not None)


def rules_used(run: Run, rows_used: RowsUsed) -> dict[str, Array]:
    """The cases that drew on each rule, in what-ifs too.

    A step counts where it applied and was not overridden. An input that can be derived counts where it was, and
    under `given:NAME` where the case gave it.
    """
    found: dict[str, Array] = {}
    for evaluation, reached in rows_used.items():
        rule, column = evaluation.rule, evaluation.column
        if evaluation.stands_in:
            continue
        rows = both(reached, column.present if may_not_apply(rule) else ~column.missing)
        uses = {rule.name: both(rows, evaluation.computed) if has_own_formula(rule) else rows}
        if isinstance(rule, Input) and rule.derive:
            uses[GIVEN + rule.name] = both(rows, ~evaluation.computed)
        for name, used in uses.items():
            if some(used):
                cases = (evaluation.what_if or run).cases_of(rule.collection, used)
                found[name] = either(found.get(name, NO_ROW), cases)
    return found


def usage_of(outcome: Outcome, rated: Array = EVERY_ROW) -> Usage:
    run, facts = outcome.run, outcome.run.facts
    rows_used = with_checks(outcome)
    cells = {key: both(cases, rated) for key, cases in cells_used(run, rows_used).items()}
    rules = {name: both(cases, rated) for name, cases in rules_used(run, rows_used).items()}
    by_hand = {
        evaluation.rule.name: both(run.cases_of(evaluation.rule.collection, both(rows, ~evaluation.computed)), rated)
        for evaluation, rows in outcome.rows_used.items()
        if evaluation.rule.required_step and not evaluation.hypothetical
    }
    overrides = [
        (override.case, applied)
        for override, applied in zip(facts.overrides, overrides_of(outcome), strict=True)
        if pick(rated, np.array([override.case]))[0]
    ]
    slots = (name for name, rule in outcome.rulebook.inputs().items() if rule.slot and name in facts.columns)
    named_sets = {label for name in slots for label in facts.columns[name].labels if label}
    return Usage(facts.size, cells, rules, by_hand, overrides, named_sets)
