"""Sort and filter a table of results, and spell out one page of it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from notchwork.language.findings import UnreadableError, refusal
from notchwork.language.types import ValueType

ROWS_ON_A_PAGE = 50
ROW_NUMBER = "#"


@dataclass(frozen=True)
class Heading:
    """One column. Its `choices` are in the order in which it sorts, and `is_filter` offers them as a filter.

    With `has_items`, a cell may hold several, as in `Senior: AAA; Junior: BB`. A number has its `type` and `unit`.
    """

    name: str
    label: str
    type: str = "text"
    unit: str = ""
    choices: list[str] = field(default_factory=list)
    is_filter: bool = False
    has_items: bool = False

    @property
    def value_type(self) -> ValueType:
        return ValueType(self.type, unit=self.unit)

    @property
    def is_number(self) -> bool:
        return self.value_type.kind == "number"

    def show(self, value: Any) -> str:
        return "" if value is None else self.value_type.show(value, 4)

    def values(self) -> pl.Expr:
        """For each row, a list of the choices that its cell holds."""
        cells = pl.col(self.name).cast(pl.String)
        if not self.has_items:
            return pl.concat_list(cells)
        return cells.str.split("; ").list.eval(pl.element().str.replace(r"^.*: ", ""))

    def sort_keys(self) -> list[pl.Expr]:
        column = pl.col(self.name)
        if self.choices:
            places = range(len(self.choices))
            return [self.values().list.first().replace_strict(self.choices, places, default=None), column]
        if self.type != "text":
            return [column]
        # So that P2 comes before P10.
        text = column.cast(pl.String).str.to_lowercase()
        last_number = text.str.extract(r"(\d+)$").cast(pl.Float64).fill_null(-1)
        return [text.str.replace(r"\d+$", ""), last_number]


@dataclass(frozen=True)
class Selection:
    """`chosen` holds a choice for some columns. `least` and `most` are limits for the column `figure`, as typed."""

    words: str = ""
    chosen: Mapping[str, str] = field(default_factory=dict)
    figure: str = ""
    least: str = ""
    most: str = ""
    sort: str = ""
    descending: bool = False


def _heading(headings: Sequence[Heading], name: str) -> Heading:
    for heading in headings:
        if heading.name == name:
            return heading
    raise refusal("unknown name", f"the results have no column {name}")


def _limit(heading: Heading, written: str) -> float:
    try:
        # A bare 45 would be read as 4500%, and would quietly match nothing.
        if heading.type == "percent" and re.search(r"\d$", written) and float(heading.value_type.read(written)):
            raise UnreadableError(f"write the limit {written} with its percent sign")
        return float(heading.value_type.read(written))
    except UnreadableError as error:
        raise refusal("value", f"{heading.label}: {error.message}", hint=error.hint) from None


def _conditions(headings: Sequence[Heading], selection: Selection) -> list[pl.Expr]:
    texts = [pl.col(each.name).cast(pl.String).str.to_lowercase() for each in headings if each.type == "text"]
    conditions = [
        pl.any_horizontal(text.str.contains(word, literal=True) for text in texts)
        for word in selection.words.lower().split()
    ]
    conditions += (_heading(headings, name).values().list.contains(each) for name, each in selection.chosen.items())
    if selection.least or selection.most:
        if not selection.figure or not _heading(headings, selection.figure).is_number:
            raise refusal("usage", "choose the figure that the limits are for")
        heading, figures = _heading(headings, selection.figure), pl.col(selection.figure)
        conditions += [figures >= _limit(heading, selection.least)] if selection.least else []
        conditions += [figures <= _limit(heading, selection.most)] if selection.most else []
    return conditions


def select(table: pl.DataFrame, headings: Sequence[Heading], selection: Selection) -> pl.DataFrame:
    """Each row keeps its number in the whole table. Empty cells come last, and equal rows keep their order."""
    rows = table.lazy().with_row_index(ROW_NUMBER, 1).filter(pl.lit(True), *_conditions(headings, selection))
    if selection.sort:
        keys = _heading(headings, selection.sort).sort_keys()
        is_empty = pl.col(selection.sort).is_null()
        directions = [False, *[selection.descending] * len(keys)]
        rows = rows.sort([is_empty, *keys], descending=directions, nulls_last=True, maintain_order=True)
    return rows.collect()
