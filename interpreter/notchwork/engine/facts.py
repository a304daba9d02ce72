"""What a run starts from: the inputs of one case or of a whole book, as columns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from notchwork.language.columns import Column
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


@dataclass
class Facts:
    """Columns go by qualified name, and are MISSING where a case says nothing.

    `locate` gives the position of a rule's value in a row, for messages.
    """

    size: int
    columns: dict[str, Column] = field(default_factory=dict)
    rows: dict[str, ListedRows] = field(default_factory=dict)
    overrides: list[Override] = field(default_factory=list)
    locate: Callable[[str, int], Place] = lambda name, row: NOWHERE
