"""Follow the logs back from the outputs, to find the rows of each rule that a result really drew on."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from notchwork.engine.evaluation import Evaluation, Hit, owners_of
from notchwork.engine.run import Run
from notchwork.language.columns import NA, NO_ROW, both, either
from notchwork.language.exact import Array
from notchwork.language.provenance import Provenance
from notchwork.language.rules import CASE
from notchwork.language.tables import Parameters

Reach = dict[Evaluation, Array]


def follow(
    roots: Iterable[tuple[Evaluation, Array]], onward: Callable[[Evaluation, Array], Array] = lambda _, rows: rows
) -> Reach:
    """The rows reached in each evaluation. `onward` picks those from which to go on."""
    reach: Reach = {}
    # An evaluation finishes after all that it uses, so taking the latest first visits each one once.
    pending: list[tuple[int, Evaluation]] = []

    def arrive(evaluation: Evaluation, rows: Array) -> None:
        if rows.any():
            if evaluation not in reach:
                heapq.heappush(pending, (-evaluation.order, evaluation))
            reach[evaluation] = either(reach.get(evaluation, NO_ROW), rows)

    for root in roots:
        arrive(*root)
    while pending:
        evaluation = heapq.heappop(pending)[1]
        rows = both(onward(evaluation, reach[evaluation]), evaluation.computed)
        for used, route in evaluation.uses if rows.any() else ():
            arrive(used, route(rows))
    return dict(sorted(reach.items(), key=lambda item: item[0].order))


def cases_of(run: Run, collection: str, rows: Array) -> Array:
    return owners_of(rows, run.index(collection, CASE), run.facts.size) if collection else rows


def cells_read(hit: Hit, rows: Array, only: Iterable[int] | None = None) -> Iterator[tuple[int, Array]]:
    """Each cell that the hit read on behalf of `rows` of its rule, with the rows that read it."""
    reached, wanted = hit.route(rows), None if only is None else sorted(only)
    for index, answered in hit.cells:
        reading = both(reached, answered)
        if reading.any():
            if len(index) == 1:
                cells = [cell for cell in index.tolist() if wanted is None or cell in wanted]
            else:
                cells = np.flatnonzero(np.bincount(index)).tolist() if wanted is None else wanted
            matches = ((cell, both(reading, index == cell)) for cell in cells)
            yield from ((cell, matched) for cell, matched in matches if matched.any())


@dataclass(frozen=True)
class Touch:
    """A rule, a table or one of its cells. `table_set` is empty for a rule."""

    name: str
    cell: str
    table_set: str
    label: str
    provenance: Provenance


def touches(run: Run, reach: Reach, every_cell: bool = False) -> dict[Touch, Array]:
    """The interpreted and assumed items that were drawn on, each with its cases; or else every cell that was."""
    found: dict[Touch, Array] = {}

    def note(touch: Touch, collection: str, rows: Array) -> None:
        cases = cases_of(run, collection, rows)
        if cases.any():
            found[touch] = either(found.get(touch, NO_ROW), cases)

    for evaluation, reached in reach.items():
        rule, rows = evaluation.rule, both(reached, evaluation.computed)
        # A rule that came out n/a did not apply, so its own reading played no part.
        inherits = both(rows, evaluation.column.state != NA)
        for branch, route in evaluation.branches:
            if branch.provenance:
                inherits = both(inherits, ~route(rows))
                if branch.provenance.is_ours and not every_cell:
                    note(Touch(rule.name, "", "", rule.label, branch.provenance), rule.collection, route(rows))
        if rule.provenance.is_ours and not every_cell and not evaluation.stands_in:
            note(Touch(rule.name, "", "", rule.label, rule.provenance), rule.collection, inherits)
        for hit in evaluation.hits:
            table = hit.table
            ours = None if every_cell else [at for at, cell in enumerate(table.cells) if cell.provenance.is_ours]
            for at, reading in cells_read(hit, rows, ours) if ours != [] else ():
                cell = table.cells[at]
                on_its_own = every_cell or cell.provenance != table.provenance or isinstance(table, Parameters)
                label = cell.label if isinstance(table, Parameters) and cell.label else table.title
                touch = Touch(table.name, cell.key if on_its_own else "", table.table_set, label, cell.provenance)
                note(touch, hit.collection, reading)
    return found
