"""The sections that a validation is told in, and how its figures are written."""

from collections.abc import Sequence
from dataclasses import dataclass

from notchwork.governance.validation.limits import Limit
from notchwork.governance.validation.results import CountMatrix, Interval, Validation

NO_FIGURE = "–"
_SMALLEST_CHANCE = 0.0001


@dataclass(frozen=True)
class Grid:
    """A table of text. `figures` are the columns to align right. A detail is left to the report, where it unfolds."""

    title: str
    headers: list[str]
    rows: list[list[str]]
    is_detail: bool = False
    is_matrix: bool = False
    is_prose: bool = False

    @property
    def figures(self) -> range:
        return range(0) if self.is_prose else range(1, len(self.headers))


@dataclass(frozen=True)
class Section:
    """`key` lets the report place its charts. A block of text is a paragraph."""

    key: str
    title: str
    blocks: list[str | Grid]


def percent(share: float | None, decimals: int = 1) -> str:
    return NO_FIGURE if share is None else f"{share:.{decimals}%}"


def rate(share: float | None) -> str:
    """A default rate. One that is small is never shown as zero."""
    return f"{share * 100:.2g}%" if share and share < 0.001 else percent(share, 2)


def figure(value: float | None, decimals: int = 4) -> str:
    return NO_FIGURE if value is None else f"{value:,.{decimals}f}"


def chance(p: float | None) -> str:
    return f"<{_SMALLEST_CHANCE}" if p is not None and p < _SMALLEST_CHANCE else figure(p)


def span(interval: Interval | None, form: str) -> str:
    return f"{interval[0]:{form}} to {interval[1]:{form}}" if interval else NO_FIGURE


def limit_of(validation: Validation, name: str) -> Limit:
    return next(limit for limit in validation.limits if limit.name == name)


def stated(validation: Validation, name: str, unit: str = "") -> str:
    """A limit's value, marked if it is ours."""
    limit = limit_of(validation, name)
    return limit.shown + unit + ("" if limit.basis == "given" else f" ({limit.basis})")


def matrix_grid(
    title: str, corner: str, matrix: CountMatrix, scale: Sequence[str], as_shares: bool, is_detail: bool
) -> Grid:
    """With `as_shares`, each cell is a percentage of its row."""
    used = {*matrix, *(rating for row in matrix.values() for rating in row)}
    columns = [rating for rating in scale if rating in used]

    def cell(count: int, total: int) -> str:
        if not count or not as_shares:
            return f"{count:,}" if count else ""
        return f"{100 * count / total:.1f}" if count / total >= 0.0005 else "<0.1"

    rows = []
    for rating, row in matrix.items():
        total = sum(row.values())
        rows.append([rating, *(cell(row.get(column, 0), total) for column in columns), f"{total:,}"])
    return Grid(title, [corner, *columns, "Count"], rows, is_detail, is_matrix=True)
