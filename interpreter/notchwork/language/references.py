"""What a name or a call in a formula refers to. Loading decides this once; the engine only follows it."""

import ast
from dataclasses import dataclass

from notchwork.language.tables import Table, WeightItem, Weights
from notchwork.language.tables.decisions import DecisionTable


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
class DecisionOutput:
    table: DecisionTable
    output: str

    def arguments_of(self, call: ast.Call) -> list[ast.expr]:
        """In the order of the table's inputs."""
        named = {keyword.arg: keyword.value for keyword in call.keywords}
        return [*call.args, *(named[each.name] for each in self.table.inputs[len(call.args) :])]


@dataclass(frozen=True)
class ChoiceOrder:
    """For a comparison of ordered choices: all of them, from best to worst."""

    labels: tuple[str, ...]


@dataclass(frozen=True)
class Aggregation:
    """Rows of `collection`, combined for each row of `target`."""

    function: str
    collection: str
    target: str


@dataclass(frozen=True)
class Match:
    collection: str
