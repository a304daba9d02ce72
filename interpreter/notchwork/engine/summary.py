"""Turn the outcome of a single case into its result."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from notchwork.engine.citations import Citation
from notchwork.engine.outcome import Outcome, Verdict
from notchwork.engine.problems import describe, missing_names
from notchwork.engine.result import AppliedOverride, Assumption, ChosenSet, Flag, Result
from notchwork.engine.run import Run
from notchwork.engine.trace import trace
from notchwork.language.columns import both, every, pick, some, spread
from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.rulebook import Identity

_ROWS_NAMED = 5


def result_of(outcome: Outcome, name: str = "", selection: str = "") -> Result:
    identity = outcome.rulebook.identity
    return Result(
        name=name,
        methodology=identity.name,
        version=identity.version,
        digest=identity.digest,
        status=identity.status,
        sealed=identity.sealed,
        selection=selection,
        outputs=outputs_of(outcome, 0),
        assumptions=[assumption_of(citation) for citation in outcome.cited_with_flags()],
        overrides=list(overrides_of(outcome)),
        flags=[*(flag for verdict in outcome.verdicts for flag in _flags(outcome, verdict)), *_left_out(outcome)],
        table_sets=list(chosen_sets(outcome)),
        trace=trace(outcome),
    )


def assumption_of(citation: Citation) -> Assumption:
    provenance = citation.provenance
    return Assumption(
        citation.name,
        citation.cell,
        citation.table_set,
        citation.label,
        provenance.basis,
        provenance.source,
        provenance.note,
    )


def outputs_of(outcome: Outcome, case: int) -> dict[str, Any]:
    run, outputs = outcome.run, dict[str, Any]()
    for name in (name for name in outcome.names if pick(outcome.available[name], np.array([case]))[0]):
        rule = outcome.rulebook.rules[name]
        rows = run.rows_of_case(rule.collection, case)
        values = outcome.column(name).take(rows).reported().values(len(rows), rule.type)
        if not rule.collection:
            outputs[name] = values[0]
            continue
        if rule.collection not in outputs:
            outputs[rule.collection] = [{"name": row_name} for row_name in run.row_names(rule.collection, rows)]
        for row, value in zip(outputs[rule.collection], values, strict=True):
            row.setdefault(rule.short_name, value)
    return outputs


def overrides_of(outcome: Outcome) -> Iterator[AppliedOverride]:
    """In the order of the facts' overrides."""
    run = outcome.run
    for override in run.facts.overrides:
        evaluation = run.evaluations.get(override.step)
        rule = outcome.rulebook.rules[override.step]
        rows = run.rows_named(rule.collection, override.case, override.row) if evaluation else []
        model = (
            evaluation.model.reported().value(rows[0], rule.type) if evaluation and evaluation.model and rows else None
        )
        used = evaluation in outcome.rows_used and bool(
            some(pick(outcome.rows_used[evaluation], np.array(rows, dtype=int)))
        )
        yield AppliedOverride(override.step, override.row, override.value, model, override.reason, used)


def sets_chosen(outcome: Outcome) -> Iterator[tuple[str, Identity]]:
    """Each slot, with each set that an output drew on through it."""
    for evaluation, rows in outcome.rows_used.items():
        for code, table_set in evaluation.table_sets.items():
            if some(both(rows, evaluation.column.data == code)):
                yield evaluation.rule.name, table_set.identity


def chosen_sets(outcome: Outcome) -> Iterator[ChosenSet]:
    for slot, found in sets_chosen(outcome):
        yield ChosenSet(slot, found.name, found.version, found.digest, found.status)


def _left_out(outcome: Outcome) -> Iterator[Flag]:
    lacking = {name: missing_names(problems, 0) for name, problems in outcome.lacking.items()}
    withheld = [name for name, cases in outcome.withheld.items() if some(cases)]
    if withheld:
        yield Flag(
            "withheld", "note", f"Left out of a strict result, as resting on stand-ins: {listing(withheld, most=8)}"
        )
    if names := [name for name in lacking if not every(outcome.available[name]) and name not in withheld]:
        needs = listing(dict.fromkeys(need for name in names for need in lacking[name]), most=8)
        yield Flag("left out", "note", f"Left out for want of {needs}: {listing(names, most=8)}")


def _flags(outcome: Outcome, verdict: Verdict) -> Iterator[Flag]:
    run, check = outcome.run, verdict.check
    # A raised doubt is worded with the other doubts.
    if some(verdict.cases) and not check.is_doubt:
        rows = np.flatnonzero(spread(verdict.rows, run.size(check.collection)))
        wording = outcome.wording(check)
        message = wording if isinstance(wording, str) else wording(int(rows[0]))
        message += rows_in_words(run, check.collection, rows)
        yield Flag(check.name, "raised", message, check.provenance.source, check.prominent)
    if check.is_doubt:
        return  # a guard that the case gives too little to apply is nothing to report
    if verdict.problems and (reasons := describe(run, verdict.problems, 0)):
        names = missing_names(verdict.problems, 0)
        yield Flag(
            check.name,
            "not checked",
            f"needs {listing(names)}" if names else reasons[0].message,
            check.provenance.source,
        )


def rows_in_words(run: Run, collection: str, rows: Array) -> str:
    """To follow a message, as in ` (tenants: Alder, Birch)`."""
    if not collection:
        return ""
    more = f", and {len(rows) - _ROWS_NAMED:,} more" if len(rows) > _ROWS_NAMED else ""
    return f" ({collection}: {', '.join(run.row_names(collection, rows[:_ROWS_NAMED]))}{more})"
