"""The numeric outputs that an impact study follows beside the ratings, and how far each moved."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

import polars as pl

from notchwork.language.rules import Rule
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

    @property
    def moved(self) -> int:
        return self.higher + self.lower + self.one_sided

    def shown(self, value: float | None) -> str:
        return ValueType(self.type, unit=self.unit).show(value)

    def shown_change(self, change: float | None) -> str:
        return "" if change is None else f"{'+' * (change > 0)}{self.shown(change)}"

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def moves_of(changes: Iterable[pl.Series], rule: Rule) -> FigureMoves:
    """`changes` come a part at a time. Only those that are not zero are kept, for the median."""
    kept, unchanged, one_sided = [], 0, 0
    for part in changes:
        kept.append(part.filter(part != 0))
        unchanged += int((part == 0).sum())
        one_sided += part.null_count()
    moved = pl.concat(kept).sort()
    median = moved.median()
    return FigureMoves(
        rule.name,
        rule.label,
        higher=int((moved > 0).sum()),
        lower=int((moved < 0).sum()),
        unchanged=unchanged,
        one_sided=one_sided,
        median_change=median if isinstance(median, float) else None,
        largest_change=max(moved[0], moved[-1], key=abs) if len(moved) else None,
        type=rule.type.name,
        unit=rule.type.unit,
    )
