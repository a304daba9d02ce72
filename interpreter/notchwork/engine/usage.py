"""What each case of a run used, in the form that an audit searches."""

from dataclasses import dataclass

import numpy as np

from notchwork.engine.citations import citations, follow
from notchwork.engine.outcome import Outcome
from notchwork.engine.result import AppliedOverride
from notchwork.engine.summary import overrides_of
from notchwork.language.columns import EVERY_ROW, both, pick
from notchwork.language.exact import Array


@dataclass(frozen=True)
class Usage:
    """Each mask runs over the `size` cases. `cells` go by table set, table and cell."""

    size: int
    cells: dict[tuple[str, str, str], Array]
    by_hand: dict[str, Array]
    overrides: list[tuple[int, AppliedOverride]]
    # Every set that a case names for a slot, whether or not its result drew on it.
    named_sets: set[str]


def usage_of(outcome: Outcome, rated: Array = EVERY_ROW) -> Usage:
    run, facts = outcome.run, outcome.run.facts
    # A figure that only a flag or a requirement read has still had a part in the result.
    rows_used = follow([*outcome.rows_used.items(), *(verdict.checked for verdict in outcome.verdicts)])
    cited = citations(run, rows_used, every_cell=True)
    cells = {
        (citation.table_set, citation.name, citation.cell): both(cases, rated) for citation, cases in cited.items()
    }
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
    return Usage(facts.size, cells, by_hand, overrides, named_sets)
