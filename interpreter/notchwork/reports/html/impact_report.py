"""The report on an impact study."""

import math
from dataclasses import dataclass
from typing import Any

import polars as pl

from notchwork.governance.comparing.impact import Impact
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
    """`movers`, and the `figures` of each followed output, have the largest moves first."""

    study: Impact
    book: str
    matrix: dict[str, list[Migration]]
    movers: list[dict[str, Any]]
    unrated: list[dict[str, Any]]
    figures: dict[str, list[dict[str, Any]]]


def impact_view(study: Impact, book: str) -> ImpactView:
    counts = [(old == new, count) for old, row in study.migration.items() for new, count in row.items()]
    # Most ratings stay put, so moves are shaded against each other and not against the diagonal.
    most = {stays: max((count for same, count in counts if same == stays), default=1) for stays in (True, False)}

    def cell(old: str, new: str) -> Migration:
        count, steps = study.migration[old].get(new, 0), study.scale.index(old) - study.scale.index(new)
        direction = "up" if steps > 0 else "down" if steps else "same"
        return Migration(count, direction, math.ceil(_SHADES * count / most[not steps]))

    movers = study.moved.sort(pl.col("notches").abs(), descending=True, nulls_last=True, maintain_order=True)
    matrix = {old: [cell(old, new) for new in study.scale] for old in study.migration}
    figures = {each.output: study.moved_figures(each.output).head(ROWS_LISTED).to_dicts() for each in study.followed}
    unrated = study.unrated.head(ROWS_LISTED).to_dicts()
    return ImpactView(study, book, matrix, movers.head(ROWS_LISTED).to_dicts(), unrated, figures)


def impact_report(study: Impact, book: str) -> str:
    return render("impact_report.html", view=impact_view(study, book))
