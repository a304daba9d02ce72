"""What the rules derive for the inputs that a case leaves empty, even while it cannot yet be rated."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from notchwork.engine.citations import citations, follow
from notchwork.engine.outcome import Outcome
from notchwork.engine.run import Run
from notchwork.language.columns import both, some, spread
from notchwork.language.rules import Input, PluginStep, SolveStep
from notchwork.reports.wording import Wording


@dataclass(frozen=True)
class WorkedOut:
    """`basis` is `assumed` or `interpreted` if the value rests on a stand-in or a reading of ours."""

    shown: str
    basis: str


def worked_out(outcome: Outcome, lists: Collection[str]) -> Iterator[tuple[str, int | None, WorkedOut]]:
    """Each derived input, with its row if it is a field of one of the `lists`."""
    run = outcome.run.fork()  # so that nothing worked out here leaves a mark on the result
    wording = Wording(outcome.run)
    for rule in outcome.rulebook.rules.values():
        if not isinstance(rule, Input) or not rule.derive or rule.type.kind == "structure":
            continue
        if rule.collection and not (rule.collection in lists and rule.collection in run.facts.rows):
            continue
        if _needs_a_model_run(run, rule):
            continue
        evaluation = run.get(rule.name)
        rows = both(evaluation.computed, evaluation.column.present)
        if not some(rows):
            continue
        bases = {citation.provenance.basis for citation in citations(run, follow([(evaluation, rows)]))}
        basis = next((each for each in ("assumed", "interpreted") if each in bases), "")
        column = evaluation.column.reported()
        for row in np.flatnonzero(spread(rows, run.size(rule.collection))).tolist():
            shown = wording.value(rule.type, column.value(row, rule.type))
            yield rule.name, row if rule.collection else None, WorkedOut(shown, basis)


def _needs_a_model_run(run: Run, rule: Input) -> bool:
    """A simulation that the rating did not need is too slow to run for a hint."""
    if rule.name in run.evaluations:
        return False
    waiting = run.rulebook.sources_of(rule.name) - run.evaluations.keys()
    return any(isinstance(run.rulebook.rules.get(name), PluginStep | SolveStep) for name in waiting)
