"""What every table has: a title, a provenance, and cells that a result can cite."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from notchwork.language.columns import Column
from notchwork.language.exact import Array
from notchwork.language.findings import Place
from notchwork.language.provenance import Provenance
from notchwork.language.scales import Scale
from notchwork.language.types import ValueType


@dataclass(frozen=True)
class Cell:
    """A band, entry, weight or parameter. `key` says which one; a value of None is n/a."""

    key: str
    value: Any
    type: ValueType
    provenance: Provenance
    place: Place
    label: str = ""
    # What followed the figure as it was written, such as `%`.
    suffix: str = field(default="", compare=False)

    def shown(self) -> str:
        return self._shown

    @cached_property
    def _shown(self) -> str:
        return self.type.show(self.value, digits=12)


@dataclass(eq=False, kw_only=True)
class Table:
    name: str
    kind: str
    table_set: str
    title: str
    provenance: Provenance
    place: Place
    cells: tuple[Cell, ...]
    written: Mapping[str, Any] = field(repr=False)

    @cached_property
    def our_cells(self) -> frozenset[int]:
        """The places of the cells that are interpreted or assumed."""
        return frozenset(at for at, cell in enumerate(self.cells) if cell.provenance.is_ours)


@dataclass(eq=False, kw_only=True)
class Parameters(Table):
    """Named values. Each cell's key is the name that formulas use."""


@dataclass(eq=False, kw_only=True)
class ScaleTable(Table):
    scale: Scale


@dataclass(slots=True)
class Reading:
    """A table's answer, with the cells that it drew on as (cell index, rows) and the rows that it cannot answer."""

    column: Column
    cells: list[tuple[Array, Array]]
    unanswered: Array
