"""The numeric outputs that an impact study follows beside the ratings, and how far each moved."""

from dataclasses import asdict, dataclass
from typing import Any

import polars as pl

from notchwork.language.types import ValueType

FIGURE_COLUMNS = pl.Schema(
    dict.fromkeys(["id", "output", "item"], pl.String)
    | dict.fromkeys(["before", "after", "change"], pl.Float64)
    | {"causes": pl.String}
)


@dataclass(frozen=True)
class FigureMoves:
    """How one output moved over a book. `one_sided` counts the values that only one version gives.

    The median and the largest change are among the values that moved, and are None if none did.
    """

    output: str
    label: str
    higher: int
    lower: int
    unchanged: int
    one_sided: int
    median_change: float | None
    largest_change: float | None
    type: str
    unit: str

    def shown(self, value: float | None) -> str:
        return ValueType(self.type, unit=self.unit).show(value)

    def shown_change(self, change: float | None) -> str:
        return "" if change is None else f"{'+' * (change > 0)}{self.shown(change)}"

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def moves_of(figures: pl.DataFrame, output: str, label: str, value_type: ValueType) -> FigureMoves:
    changes = figures.filter(pl.col("output") == output)["change"]
    moved = changes.filter(changes != 0).sort()
    median = moved.median()
    return FigureMoves(
        output,
        label,
        higher=int((moved > 0).sum()),
        lower=int((moved < 0).sum()),
        unchanged=int((changes == 0).sum()),
        one_sided=changes.null_count(),
        median_change=median if isinstance(median, float) else None,
        largest_change=max(moved[0], moved[-1], key=abs) if len(moved) else None,
        type=value_type.name,
        unit=value_type.unit,
    )
