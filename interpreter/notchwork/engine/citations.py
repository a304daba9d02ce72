"""Follow the logs back from the outputs, to find the rows of each rule that a result really drew on."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from notchwork.engine.evaluation import Evaluation, TableRead
from notchwork.engine.routes import SAME_ROWS
from notchwork.engine.run import Run
from notchwork.language.columns import NO_ROW, both, either, others, some
from notchwork.language.exact import Array
from notchwork.language.provenance import Provenance
from notchwork.language.tables import Parameters

RowsUsed = dict[Evaluation, Array]
_FEW_CELLS = 8


def follow(
    roots: Iterable[tuple[Evaluation, Array]],
    onward: Callable[[Evaluation, Array], Array] = lambda _, rows: rows,
    by_value: bool = False,
) -> RowsUsed:
    """The rows reached in each evaluation. `onward` picks those from which to go on.

    With `by_value`, a test of whether a value is there does not count as a use of it.
    """
    rows_used: RowsUsed = {}
    # An evaluation finishes after all that it uses, so taking the latest first visits each one once.
    pending: list[tuple[int, Evaluation]] = []

    def arrive(evaluation: Evaluation, rows: Array) -> None:
        if not some(rows):
            return
        if evaluation in rows_used:
            rows_used[evaluation] = either(rows_used[evaluation], rows)
        else:
            rows_used[evaluation] = rows
            if evaluation.uses:
                heapq.heappush(pending, (-evaluation.order, evaluation))

    for root in roots:
        arrive(*root)
    while pending:
        evaluation = heapq.heappop(pending)[1]
        rows = both(onward(evaluation, rows_used[evaluation]), evaluation.computed)
        if not some(rows):
            continue
        for at, (used, route) in enumerate(evaluation.uses):
            if not (by_value and at in evaluation.presence_tests):
                arrive(used, rows if route is SAME_ROWS else route(rows))
    return dict(sorted(rows_used.items(), key=lambda item: item[0].order))


def cells_read(read: TableRead, rows: Array, only: frozenset[int] | None = None) -> Iterator[tuple[int, Array]]:
    """Each cell that a table read took on behalf of `rows` of its rule, with the rows that read it."""
    reached = read.route(rows)
    for index, answered in read.cells:
        reading = both(reached, answered)
        if not some(reading):
            continue
        if len(index) == 1:
            if only is None or int(index[0]) in only:
                yield int(index[0]), reading
            continue
        # Trying a few cells is quicker than counting which of them a large book has read.
        is_short = only is not None and len(only) <= _FEW_CELLS
        for cell in sorted(only) if only is not None and is_short else np.flatnonzero(np.bincount(index)).tolist():
            readers = both(reading, index == cell) if only is None or cell in only else NO_ROW
            if some(readers):
                yield cell, readers


@dataclass(frozen=True)
class Citation:
    """A rule, a table or one of its cells. `table_set` is empty for a rule."""

    name: str
    cell: str
    table_set: str
    label: str
    provenance: Provenance


def citations(run: Run, rows_used: RowsUsed, every_cell: bool = False) -> dict[Citation, Array]:
    """The interpreted and assumed items that were drawn on, each with its cases; or else every cell that was."""
    found: dict[Citation, Array] = {}
    for evaluation, used in rows_used.items():
        rows = both(used, evaluation.computed)
        cited: list[tuple[Citation, Array]] = []
        if not every_cell and (evaluation.rule.provenance.is_ours or evaluation.branches):
            cited += _rule_citations(run, evaluation, rows)
        for read in evaluation.table_reads:
            if every_cell or read.table.our_cells:
                cited += _cell_citations(run, read, rows, every_cell)
        for citation, cases in cited:
            if some(cases):
                found[citation] = either(found.get(citation, NO_ROW), cases)
    return found


def _rule_citations(run: Run, evaluation: Evaluation, rows: Array) -> Iterator[tuple[Citation, Array]]:
    rule, layout = evaluation.rule, evaluation.what_if or run

    def cite(provenance: Provenance, citing: Array) -> tuple[Citation, Array]:
        return Citation(rule.name, "", "", rule.label, provenance), layout.cases_of(rule.collection, citing)

    own_lines = [(branch.provenance, route(rows)) for branch, route in evaluation.branches if branch.provenance]
    yield from (cite(provenance, taken) for provenance, taken in own_lines if provenance.is_ours)
    if rule.provenance.is_ours and not evaluation.stands_in:
        # A rule that came out n/a did not apply, so its own reading played no part.
        inherits = both(rows, others(evaluation.column.not_applicable))
        for _, taken in own_lines:
            inherits = both(inherits, ~taken)
        yield cite(rule.provenance, inherits)


def _cell_citations(run: Run, read: TableRead, rows: Array, every_cell: bool) -> Iterator[tuple[Citation, Array]]:
    table, layout = read.table, read.what_if or run
    for at, readers in cells_read(read, rows, None if every_cell else table.our_cells):
        cell, is_parameter = table.cells[at], isinstance(table, Parameters)
        stands_alone = every_cell or is_parameter or cell.provenance != table.provenance
        label = cell.label if is_parameter and cell.label else table.title
        citation = Citation(table.name, cell.key if stands_alone else "", table.table_set, label, cell.provenance)
        yield citation, layout.cases_of(read.collection, readers)
