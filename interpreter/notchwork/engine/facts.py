"""What a run starts from: the inputs of one case or of a whole book, as columns."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from notchwork.language.columns import Column, compact, pick
from notchwork.language.exact import Array
from notchwork.language.findings import NOWHERE, Place


@dataclass(frozen=True)
class ListedRows:
    """`owner` is each row's case, in rising order. `listed` marks the cases that give the list, even an empty one."""

    owner: Array
    listed: Array


@dataclass(frozen=True)
class Override:
    step: str
    value: Any
    reason: str
    case: int = 0
    row: str = ""
    place: Place = NOWHERE


def _nowhere(name: str, row: int) -> Place:
    return NOWHERE


@dataclass
class Facts:
    """Columns go by qualified name, and are MISSING where a case says nothing.

    `locate` gives the position of a rule's value in a row, for messages. `written_as` says, for each row of a
    percentage, how it was spelt. `answers` go by the name of a doubt, and then by case.
    """

    size: int
    columns: dict[str, Column] = field(default_factory=dict)
    rows: dict[str, ListedRows] = field(default_factory=dict)
    overrides: list[Override] = field(default_factory=list)
    locate: Callable[[str, int], Place] = _nowhere
    written_as: dict[str, Array] = field(default_factory=dict)
    answers: dict[str, dict[int, str]] = field(default_factory=dict)

    def subset(self, cases: Array) -> "Facts":
        """The facts of some cases, given in rising order."""
        renumbered = np.full(self.size, -1)
        renumbered[cases] = np.arange(len(cases))
        kept = {name: np.flatnonzero(renumbered[rows.owner] >= 0) for name, rows in self.rows.items()}

        def rows_of(name: str) -> Array:
            return kept.get(name.rpartition(".")[0], cases)

        def owners(name: str, rows: ListedRows) -> ListedRows:
            return ListedRows(renumbered[rows.owner[kept[name]]], compact(pick(rows.listed, cases)))

        def answered(reasons: dict[int, str]) -> dict[int, str]:
            return {int(renumbered[case]): reason for case, reason in reasons.items() if renumbered[case] >= 0}

        overrides = [each for each in self.overrides if renumbered[each.case] >= 0]
        return Facts(
            len(cases),
            columns={name: column.take(rows_of(name)) for name, column in self.columns.items()},
            rows={name: owners(name, rows) for name, rows in self.rows.items()},
            overrides=[replace(each, case=int(renumbered[each.case])) for each in overrides],
            written_as={name: pick(codes, rows_of(name)) for name, codes in self.written_as.items()},
            answers={name: answered(reasons) for name, reasons in self.answers.items()},
        )
