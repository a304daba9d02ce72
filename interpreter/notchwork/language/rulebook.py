"""A rulebook: one version of a methodology, ready to evaluate."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any, TypeVar, cast

from notchwork.language.findings import Finding
from notchwork.language.references import Parameter
from notchwork.language.rules import (
    CASE,
    Check,
    Collection,
    GroupedCollection,
    Input,
    RangedCollection,
    Rule,
    Step,
)
from notchwork.language.tables import Parameters, Table

Answer = TypeVar("Answer")


def name_in(reference: str) -> str:
    """The name of a methodology or set that is written `name[@version]`."""
    return reference.partition("@")[0].strip()


@dataclass(frozen=True)
class Identity:
    """Which version of a methodology or table set this is, and how far it can be trusted."""

    name: str
    version: str
    digest: str = ""
    status: str = "draft"
    sealed: bool = False
    title: str = ""
    effective: date | None = None
    # A withdrawal may lie ahead, and the status is then still `published`.
    withdrawn_on: date | None = None
    withdrawal_reason: str = ""

    def __str__(self) -> str:
        return f"{self.name}@{self.version}"


@dataclass(eq=False)
class TableSet:
    identity: Identity
    tables: dict[str, Table]
    findings: list[Finding] = field(default_factory=list)
    # Names of tables too damaged to build, so that formulas which use them raise no second error.
    broken: set[str] = field(default_factory=set)

    @property
    def parameters(self) -> dict[str, Parameter]:
        return {
            cell.key: Parameter(table, index)
            for table in self.tables.values()
            if isinstance(table, Parameters)
            for index, cell in enumerate(table.cells)
        }


@dataclass(eq=False, kw_only=True)
class Rulebook:
    identity: Identity
    manifest: Mapping[str, Any] = field(repr=False)
    pinned: list[TableSet]
    # Finds the set that a case chose for a slot, or raises UnreadableError.
    choose_set: Callable[[Input, str], TableSet] = field(repr=False)
    rules: dict[str, Rule] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    tables: dict[str, Table] = field(default_factory=dict)
    parameters: dict[str, Parameter] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    # The name of a set, and the `set@version` that stands in for it.
    swap: tuple[str, str] | None = None
    # The date that chooses the version of a set which a case names without one.
    as_of: date | None = None
    # Answers about the linked rules, which copies of this rulebook share.
    _known: dict[Any, Any] = field(default_factory=dict, repr=False)

    def remembered(self, question: Any, answer: Callable[[], Answer]) -> Answer:
        """Only for a rulebook that is fully linked, and an answer that nobody changes."""
        if question not in self._known:
            self._known[question] = answer()
        return cast(Answer, self._known[question])

    def swapping(self, name: str, reference: str) -> "Rulebook":
        """The same rules, in which a case that chooses any version of the set `name` gets `reference`."""

        def choose_set(slot: Input, chosen: str) -> TableSet:
            return self.choose_set(slot, reference if name_in(chosen) == name else chosen)

        return replace(self, choose_set=choose_set, swap=(name, reference))

    @property
    def outputs(self) -> list[str]:
        return list(self.manifest.get("outputs", []))

    @property
    def further_outputs(self) -> list[str]:
        """Outputs that are reported when the case's inputs allow."""
        return list(self.manifest.get("further_outputs", []))

    @property
    def rated(self) -> list[str]:
        """The outputs that are the methodology's verdict."""
        return list(self.manifest.get("rated", self.outputs[:1]))

    def _of_rules(self, question: str, answer: Callable[[], Answer]) -> Answer:
        """Rules are only ever added while it is built, so their count tells whether an answer still holds."""
        return self.remembered((question, len(self.rules)), answer)

    @property
    def followed(self) -> list[str]:
        """The numeric outputs that an impact study follows beside the verdict."""
        return list(self.manifest.get("followed", []))

    @property
    def key_drivers(self) -> list[str]:
        """The inputs whose headroom is searched first."""
        return list(self.manifest.get("key_drivers", []))

    @property
    def collections(self) -> Mapping[str, Collection]:
        rules = self.rules.items()
        return self._of_rules("collections", lambda: {name: r for name, r in rules if isinstance(r, Collection)})

    def inputs(self, collection: str = CASE) -> dict[str, Input]:
        """The inputs of the case or of one collection, by their short names."""
        rules = self.rules.values()
        own = (rule for rule in rules if isinstance(rule, Input) and rule.collection == collection)
        return dict(self._of_rules(f"inputs of {collection}", lambda: {rule.short_name: rule for rule in own}))

    def lineage(self, collection: str) -> list[str]:
        """The collection, then each one that owns it, ending with the case."""
        names = [collection]
        while isinstance(rule := self.rules.get(names[-1]), Collection) and rule.parent not in names:
            names.append(rule.parent)
        return names

    def path(self, start: str, end: str, seen: frozenset[str] = frozenset()) -> list[str] | None:
        """The hops by which each row of `start` leads to exactly one row of `end`, if there are any."""
        if start == end:
            return [start]
        rule = self.rules.get(start)
        if not isinstance(rule, Collection) or start in seen:
            return None
        hops = [rule.parent]
        if isinstance(rule, RangedCollection) and rule.crossed_with:
            hops.append(rule.crossed_with)
        if end != CASE:
            groups = (other for other in self.rules.values() if isinstance(other, GroupedCollection))
            hops += [group.name for group in groups if group.members == start]
        paths = [path for hop in hops if (path := self.path(hop, end, seen | {start}))]
        return [start, *min(paths, key=len)] if paths else None

    def upstream(self, names: Iterable[str]) -> set[str]:
        """The names, with everything that they can draw on."""
        found, pending = set(), list(names)
        while pending:
            name = pending.pop()
            if name not in found:
                found.add(name)
                pending += self.rules[name].needs if name in self.rules else ()
        return found

    def sources_of(self, name: str) -> set[str]:
        """Everything that one rule can draw on."""
        return self.remembered(("sources", name), lambda: self.upstream(self.rules[name].needs))

    @property
    def feeding_outputs(self) -> set[str]:
        return self.remembered("feeding outputs", lambda: self.upstream([*self.outputs, *self.further_outputs]))

    @property
    def with_plausible_range(self) -> list[Input | Step]:
        rules = self.rules.values()
        return self.remembered("plausible", lambda: [r for r in rules if isinstance(r, Input | Step) and r.plausible])

    def downstream(self, names: Iterable[str]) -> set[str]:
        """The names, with every rule that can draw on them."""
        found = set(names)
        while more := {name for name, rule in self.rules.items() if name not in found and rule.needs & found}:
            found |= more
        return found
