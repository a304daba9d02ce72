"""The parts of a rulebook: inputs, steps, collections and checks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from notchwork.language.findings import Place
from notchwork.language.formulas import Formula
from notchwork.language.intervals import Interval
from notchwork.language.plugins import Plugin
from notchwork.language.provenance import Provenance
from notchwork.language.types import NOT_APPLICABLE, ValueType

CASE = ""  # the collection name of everything that belongs to the case itself


def qualified(collection: str, name: str) -> str:
    return f"{collection}.{name}" if collection else name


@dataclass(eq=False, kw_only=True)
class Rule:
    """`name` is `collection.name` inside a collection.

    `needs` holds all that the rule can refer to, in any branch: rules by name, `table:NAME` and `parameter:NAME`.
    """

    name: str
    collection: str
    label: str
    description: str
    provenance: Provenance
    place: Place
    written: Mapping[str, Any] = field(repr=False)
    type: ValueType = NOT_APPLICABLE
    needs: set[str] = field(default_factory=set)
    required_step: bool = False

    @property
    def short_name(self) -> str:
        return self.name.rpartition(".")[2]

    @property
    def is_a_value(self) -> bool:
        """Whether it can be an output. A collection cannot, nor can a model's run with many results."""
        return not isinstance(self, Collection) and self.type.kind != "results"


@dataclass(frozen=True)
class Branch:
    """One line of a formula. The first branch whose condition holds gives the value; with none, it is n/a."""

    when: Formula | None
    then: Formula
    provenance: Provenance | None = None

    def __str__(self) -> str:
        return f"{self.then.text}, when {self.when.text}" if self.when else self.then.text


@dataclass(frozen=True)
class SlotTable:
    takes: tuple[ValueType, ...]
    gives: ValueType


@dataclass(frozen=True)
class Slot:
    """What a table set must hold for a case to choose it. A set may lack the names in `optional`."""

    parameters: Mapping[str, ValueType]
    tables: Mapping[str, SlotTable]
    optional: frozenset[str]
    ranges: Mapping[str, Interval]


@dataclass(frozen=True)
class Acceptance:
    """A kind of finding of `probe` that the author stands by: for one rated `output`, or for any."""

    finding: str
    output: str
    reason: str


@dataclass(eq=False, kw_only=True)
class Input(Rule):
    """`better` is `higher`, `lower`, `true`, `false` or `neither`; or `first`, for ordered choices."""

    range: Interval | None = None
    plausible: Interval | None = None
    better: str = ""
    replaceable: bool = False  # its derivation is only a default
    optional: bool = False
    default: Any = None
    derive: tuple[Branch, ...] = ()
    guide: Mapping[str, str] = field(default_factory=dict)
    ordered: bool = False
    slot: Slot | None = None
    accepted: tuple[Acceptance, ...] = ()

    @property
    def is_searchable(self) -> bool:
        """Whether its values lie in an order, so that one of them is the nearest to move a rating."""
        return self.type.kind in ("number", "rating") or self.ordered


@dataclass(eq=False, kw_only=True)
class Step(Rule):
    when: Formula | None = None
    range: Interval | None = None
    plausible: Interval | None = None
    declares_type: bool = False


@dataclass(eq=False, kw_only=True)
class FormulaStep(Step):
    """With `what_if`, the branches are evaluated as if the named rules had other values."""

    branches: tuple[Branch, ...]
    what_if: Mapping[str, Formula] = field(default_factory=dict)


@dataclass(eq=False, kw_only=True)
class Entries:
    """A list to range over: written out, or the entries of a scale or a table."""

    written: str | list[str]
    values: tuple[Any, ...] = ()
    type: ValueType = NOT_APPLICABLE


@dataclass(eq=False, kw_only=True)
class PickStep(Step):
    """The first entry that meets the condition."""

    entries: Entries
    alias: str
    condition: Formula
    otherwise: Formula | None


@dataclass(eq=False, kw_only=True)
class SolveStep(Step):
    """The value of `vary`, between `start` and `end`, at which `goal` is zero."""

    vary: str
    start: Formula
    end: Formula
    goal: Formula


@dataclass(eq=False, kw_only=True)
class PluginStep(Step):
    plugin: Plugin
    arguments: Mapping[str, Formula | Mapping[str, Formula]]
    # For each set of rows among the arguments or the results, the collection that they belong to.
    row_collections: dict[str, str] = field(default_factory=dict)


@dataclass(eq=False, kw_only=True)
class Collection(Rule):
    """Rows that belong to the case, or to each row of the collection `parent`. The field `key` names a row."""

    parent: str = CASE
    key: str = "name"


@dataclass(eq=False, kw_only=True)
class ListedCollection(Collection):
    """Rows that the case lists."""

    optional: bool = False
    empty_by_default: bool = False
    unique: bool = False
    layouts: tuple[str, ...] = ()
    accepted: tuple[Acceptance, ...] = ()
    layout_tables: tuple[str, ...] = ()


@dataclass(eq=False, kw_only=True)
class GroupedCollection(Collection):
    """A row for each value of `by` among the rows of `members`."""

    members: str
    by: Formula


@dataclass(eq=False, kw_only=True)
class RangedCollection(Collection):
    """A row for each entry of a list, each whole number between limits, or each row of another collection."""

    entries: Entries | None = None
    limits: tuple[Formula, Formula] | None = None
    crossed_with: str = ""


@dataclass(eq=False, kw_only=True)
class ReturnedCollection(Collection):
    """Rows that a plugin step returns."""

    step: str
    result: str


@dataclass(eq=False, kw_only=True)
class RowKey(Rule):
    """The entry or group value that a row of a ranged or grouped collection stands for."""


@dataclass(eq=False, kw_only=True)
class Check(Rule):
    """A flag, raised when its condition holds, or a requirement, which refuses the case when it does not.

    With `concerns`, it is checked only for cases whose results draw on one of those rules.
    """

    refuses: bool
    condition: Formula
    message: str
    concerns: tuple[str, ...] = ()
    prominent: bool = False
    is_doubt: bool = False
    quotes: dict[str, Formula] = field(default_factory=dict)


def branches_of(rule: Rule) -> tuple[Branch, ...]:
    return rule.derive if isinstance(rule, Input) else rule.branches if isinstance(rule, FormulaStep) else ()


def formulas_of(rule: Rule) -> Iterator[Formula]:
    formulas: list[Formula | None] = [part for branch in branches_of(rule) for part in (branch.when, branch.then)]
    formulas += [rule.when] if isinstance(rule, Step) else []
    if isinstance(rule, FormulaStep):
        formulas += rule.what_if.values()
    elif isinstance(rule, PickStep):
        formulas += [rule.condition, rule.otherwise]
    elif isinstance(rule, SolveStep):
        formulas += [rule.start, rule.end, rule.goal]
    elif isinstance(rule, PluginStep):
        for argument in rule.arguments.values():
            formulas += argument.values() if isinstance(argument, Mapping) else [argument]
    elif isinstance(rule, GroupedCollection):
        formulas.append(rule.by)
    elif isinstance(rule, RangedCollection):
        formulas += rule.limits or ()
    elif isinstance(rule, Check):
        formulas += [rule.condition, *rule.quotes.values()]
    return filter(None, formulas)
