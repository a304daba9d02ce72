"""The spots in a case where a value can be changed: an input, a cell of a list, or a whole column."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from notchwork.engine.outcome import Outcome
from notchwork.headroom.changes import Change
from notchwork.language.columns import MISSING, blank_column, objects, spread
from notchwork.language.dates import from_day_number
from notchwork.language.exact import Array
from notchwork.language.numbers import SIGNED
from notchwork.language.rules import Input

_DIGITS = 12


def can_vary(rule: Input) -> bool:
    """Text, structures and table sets have no scale to move along."""
    if rule.type.item:
        return rule.type.item.kind == "number" and not rule.collection
    return rule.type.kind in ("number", "date") or bool(rule.type.labels)


def better_way(rule: Input) -> int:
    """1 if a greater number or a later label is better, -1 if it is worse, and 0 if the rules do not say."""
    if rule.type.scale:
        # A scale runs from best to worst, so a higher rating is an earlier label.
        return {"": -1, "higher": -1, "lower": 1}.get(rule.better, 0)
    return {"higher": 1, "true": 1, "lower": -1, "false": -1, "first": -1}.get(rule.better, 0)


@dataclass(frozen=True, eq=False)
class Spot:
    """`own` holds the case's value in each row of the list, or each item of a list of numbers, and NaN for none.

    A label is held as its place among the labels. `rows` are those that change, and `row_name` names a single one.
    """

    rule: Input
    own: Array
    is_given: Array
    rows: Array
    row_name: str = ""

    @property
    def is_column(self) -> bool:
        return len(self.rows) > 1

    @property
    def row(self) -> int | None:
        """As a person counts it."""
        has_rows = self.rule.collection or self.rule.type.item
        return int(self.rows[0]) + 1 if has_rows and not self.is_column else None

    @cached_property
    def item_rule(self) -> Input:
        """The input as if it held a single value."""
        return replace(self.rule, type=self.rule.type.item) if self.rule.type.item else self.rule

    def change(self, values: Array, written_as: int = SIGNED) -> Change:
        if not self.rule.type.item:
            return Change(self.rule, values, self.rows, written_as)
        lists = np.tile(self.own, (len(values), 1))
        lists[:, self.rows] = values.reshape(len(values), -1)
        return Change(self.rule, objects(lists.tolist()))

    def written(self, value: float) -> str:
        value_type = self.item_rule.type
        if value_type.labels:
            return value_type.labels[int(value)]
        if value_type.kind == "date":
            return str(from_day_number(value))
        return replace(value_type, unit="").show(value, _DIGITS)

    def __str__(self) -> str:
        noun = "item" if self.rule.type.item else "row"
        if self.is_column:
            return f"{self.rule.name} in every {noun}"
        named = f" ({self.row_name})" if self.row_name not in ("", str(self.row)) else ""
        return f"{self.rule.name} in {noun} {self.row}{named}" if self.row else self.rule.name


def spots_of(base: Outcome, rule: Input, drawn_on: Array, most_rows: int) -> Iterator[Spot]:
    """The whole column first. `drawn_on` are the rows that a rating read."""
    run = base.run
    size = run.size(rule.collection)
    column = base.column(rule.name)
    is_given = spread((run.facts.columns.get(rule.name) or blank_column(rule.type, MISSING)).present, size)
    if rule.type.item:
        own = np.array(column.value(0, rule.type) or [], dtype=float)
        is_given, rows = spread(is_given, len(own)), np.arange(len(own))
    else:
        column = column.relabelled(rule.type.labels) if rule.type.choices else column
        own = np.where(spread(column.present, size), spread(column.data, size), np.nan)
        rows = np.flatnonzero(spread(drawn_on, size))
    if len(rows) > 1:
        yield Spot(rule, own, is_given, np.arange(len(own)))
    rows = telling_rows(rows, own[rows], most_rows)
    names = run.row_names(rule.collection, rows) if rule.collection else [""] * len(rows)
    for at, name in enumerate(names):
        yield Spot(rule, own, is_given, rows[at : at + 1], name)


def telling_rows(rows: Array, values: Array, most: int) -> Array:
    """Of too many rows: those with the largest and the smallest value, and others evenly spaced."""
    if len(rows) <= most:
        return rows
    by_value = np.argsort(np.nan_to_num(values), kind="stable")
    spaced = np.linspace(0, len(rows) - 1, most).round().astype(int)
    chosen = list(dict.fromkeys([int(by_value[-1]), int(by_value[0]), *spaced.tolist()]))
    return np.asarray(rows[chosen[:most]])
