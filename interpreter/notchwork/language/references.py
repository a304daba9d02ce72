"""What a name or a call in a formula refers to. Loading decides this once; the engine only follows it."""

from dataclasses import dataclass

from notchwork.language.tables import Table, WeightItem, Weights


@dataclass(frozen=True)
class RuleValue:
    name: str


@dataclass(frozen=True)
class Local:
    """The entry that a step is trying, as it ranges over a list."""

    name: str


@dataclass(frozen=True)
class Parameter:
    table: Table
    cell: int


@dataclass(frozen=True)
class PluginResult:
    """A field of a plugin step's results. With `rows`, it has a value for each row of that set of rows."""

    step: str
    field: str
    rows: str


@dataclass(frozen=True)
class SlotItem:
    """A parameter or table of whichever set the case chose for the input `slot`."""

    slot: str
    name: str


@dataclass(frozen=True)
class Weighing:
    table: Weights
    group: WeightItem
    items: tuple[str, ...]


@dataclass(frozen=True)
class Aggregation:
    """Rows of `collection`, combined for each row of `target`."""

    function: str
    collection: str
    target: str


@dataclass(frozen=True)
class Match:
    collection: str
