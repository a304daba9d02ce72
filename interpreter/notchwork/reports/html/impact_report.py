"""The report on an impact study."""

import math
from dataclasses import dataclass
from typing import Any

from notchwork.governance.comparing.impact import Impact
from notchwork.governance.comparing.migration import Matrix
from notchwork.reports.html.rendering import render

ROWS_LISTED = 500
_SHADES = 4


@dataclass(frozen=True)
class Migration:
    """One cell of the matrix. `direction` is up, down or same, and `shade` runs from 1 to 4 with the count."""

    count: int
    direction: str
    shade: int


@dataclass(frozen=True)
class ImpactView:
    """`cells` holds the matrix of each rated output. `movers`, and the `figures` of each followed output, have the
    largest moves first.
    """

    study: Impact
    book: str
    cells: dict[str, dict[str, list[Migration]]]
    movers: list[dict[str, Any]]
    unrated: list[dict[str, Any]]
    figures: dict[str, list[dict[str, Any]]]
    most_rows: int = ROWS_LISTED


def _cells(matrix: Matrix) -> dict[str, list[Migration]]:
    counts = [(old == new, count) for old, row in matrix.migration.items() for new, count in row.items()]
    # Most ratings stay put, so moves are shaded against each other and not against the diagonal.
    most = {stays: max((count for same, count in counts if same == stays), default=1) for stays in (True, False)}

    def cell(old: str, new: str) -> Migration:
        count, steps = matrix.migration[old].get(new, 0), matrix.scale.index(old) - matrix.scale.index(new)
        direction = "up" if steps > 0 else "down" if steps else "same"
        return Migration(count, direction, math.ceil(_SHADES * count / most[not steps]))

    return {old: [cell(old, new) for new in matrix.scale] for old in matrix.migration}


def impact_view(study: Impact, book: str) -> ImpactView:
    rows = study.rows
    return ImpactView(
        study,
        book,
        cells={matrix.output: _cells(matrix) for matrix in study.matrices},
        movers=rows.largest_moves(ROWS_LISTED).to_dicts(),
        unrated=rows.first_unrated(ROWS_LISTED).to_dicts(),
        figures={output: rows.largest_changes(output, ROWS_LISTED).to_dicts() for output in rows.followed},
    )


def impact_report(study: Impact, book: str) -> str:
    return render("impact_report.html", view=impact_view(study, book))
