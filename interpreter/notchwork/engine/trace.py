"""The trace of a single case: each value that its result drew on, in the order worked out."""

from copy import deepcopy

import numpy as np

from notchwork.engine.citations import cells_read
from notchwork.engine.evaluation import Evaluation, TableRead
from notchwork.engine.outcome import Outcome
from notchwork.engine.result import CellRead, TraceEntry
from notchwork.engine.run import Run
from notchwork.language.columns import both, others, some, spread
from notchwork.language.exact import Array
from notchwork.language.provenance import Provenance
from notchwork.language.rules import Collection, FormulaStep, Input, PickStep, PluginStep, Rule, SolveStep, Step

ROWS_TRACED = 25
_ROWS_SHOWN = 6


def trace(outcome: Outcome) -> list[TraceEntry]:
    return [
        _entry(outcome.run, evaluation, rows)
        for evaluation, rows in outcome.rows_used.items()
        if not evaluation.hypothetical and some(both(rows, others(evaluation.column.missing)))
    ]


def _entry(run: Run, evaluation: Evaluation, reached: Array) -> TraceEntry:
    rule, computed = evaluation.rule, both(reached, evaluation.computed)
    size = run.size(rule.collection)
    traced = evaluation.column if size <= ROWS_TRACED else evaluation.column.take(np.arange(ROWS_TRACED))
    values = traced.reported().values(min(size, ROWS_TRACED), rule.type)
    shown = [rule.type.show(value) for value in values[:_ROWS_SHOWN]]
    if isinstance(rule, Collection):
        values, shown = [run.size(rule.name)], [f"{run.size(rule.name):,} rows"]
    elif rule.type.kind in ("results", "structure"):
        values = [None] * len(values)
    is_single = not rule.collection or isinstance(rule, Collection)
    taken = [branch for branch, route in evaluation.branches if some(route(computed))]
    provenance = _least_published([branch.provenance or rule.provenance for branch in taken], rule.provenance)
    return TraceEntry(
        name=rule.name,
        label=rule.label,
        value=values[0] if is_single else values,
        shown=", ".join(shown) + ("" if is_single or size <= _ROWS_SHOWN else f", ... ({size:,} rows)"),
        origin=_origin(evaluation, reached),
        formula=describe_rule(rule, "; ".join(map(str, taken))) if some(computed) else "",
        source=provenance.source,
        basis=provenance.basis if some(computed) else "",
        cells=list(
            {(c.table, c.cell): c for read in evaluation.table_reads for c in _cells(run, read, computed)}.values()
        ),
        required_step=rule.required_step,
    )


def _least_published(of_lines: list[Provenance], of_rule: Provenance) -> Provenance:
    """Where rows took different lines, one of ours must not pass for the publisher's."""
    if len(of_lines) == 1:
        return of_lines[0]
    ours = [each for each in (of_rule, *of_lines) if each.is_ours]
    return min(ours, key=lambda each: each.basis != "assumed", default=of_rule)


def _origin(evaluation: Evaluation, reached: Array) -> str:
    rule, by_hand = evaluation.rule, some(both(reached, others(evaluation.computed)))
    if evaluation.model is not None and by_hand:
        return "overridden"
    if by_hand or (isinstance(rule, Input) and not rule.derive and rule.default is None):
        return "given"
    return "computed" if not isinstance(rule, Input) else "derived" if rule.derive else "default"


def describe_rule(rule: Rule, branches: str) -> str:
    """How a rule is worked out, in one line, given the text of its branches."""
    text = branches
    if isinstance(rule, PluginStep):
        text = f"the {rule.plugin.name} model"
    elif isinstance(rule, PickStep):
        text = f"the first {rule.alias} where {rule.condition.text}"
    elif isinstance(rule, SolveStep):
        text = f"the {rule.vary} at which {rule.goal.text} is zero"
    elif isinstance(rule, FormulaStep) and rule.what_if:
        text += ", if " + " and ".join(f"{name} were {formula.text}" for name, formula in rule.what_if.items())
    return f"{text or 'n/a'}; applies when {rule.when.text}" if isinstance(rule, Step) and rule.when else text


def _cells(run: Run, read: TableRead, rows: Array) -> list[CellRead]:
    table, reads = read.table, []
    if len(read.cells) == len(table.cells) > 1 and not read.arguments and table.kind != "weights":
        # A plugin was handed the table, and may have read any cell.
        whole = table.provenance
        return [CellRead(table.name, table.table_set, table.kind, "all", None, "", "", whole.source, whole.basis)]
    for at, reading in cells_read(read, rows):
        cell, readers = table.cells[at], spread(reading, (read.what_if or run).size(read.collection)).nonzero()[0]
        arguments = [kind.show(column.value(readers[0], kind)) for column, kind in read.arguments if len(readers) == 1]
        is_spanned = cell.label and table.kind not in ("parameters", "weights")
        reads.append(
            CellRead(
                table=table.name,
                table_set=table.table_set,
                kind=table.kind,
                cell=cell.key,
                value=deepcopy(cell.value) if cell.type.kind in ("list", "structure") else cell.value,
                shown=f"{cell.shown()} ({cell.label})" if is_spanned else cell.shown(),
                argument=", ".join(arguments),
                source=cell.provenance.source,
                basis=cell.provenance.basis,
                rows=len(readers),
            )
        )
    return reads
