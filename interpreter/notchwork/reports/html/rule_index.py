"""For each rule and table of a version: what it rests on, and what uses it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, UnreadableError, refusal, suggestion
from notchwork.language.provenance import Provenance
from notchwork.language.references import SlotItem
from notchwork.language.rulebook import Rulebook, TableSet
from notchwork.language.rules import Check, Input, Rule, branches_of, formulas_of
from notchwork.language.tables import Table
from notchwork.reports.readings import Reading, merged_readings


@dataclass(frozen=True)
class Read:
    """A rule's use of a table, or of one `parameter` in it.

    With a `slot`, the case chooses the set. `table` is None if the set in question lacks `name`, or there is none.
    """

    name: str
    table: Table | None
    parameter: str = ""
    slot: str = ""

    def provenances(self) -> Iterator[Provenance]:
        cells = self.table.cells if self.table else ()
        return (cell.provenance for cell in cells if self.parameter in ("", cell.key))


def _read_in(holder: Rulebook | TableSet | None, name: str, slot: str = "") -> Read:
    if holder and (parameter := holder.parameters.get(name)):
        return Read(name, parameter.table, name, slot)
    return Read(name, holder.tables.get(name) if holder else None, slot=slot)


@dataclass(frozen=True)
class RuleIndex:
    """Each slot is taken to hold `chosen`, if that set fits it, and otherwise its default."""

    rulebook: Rulebook
    chosen: str = ""

    @property
    def rules(self) -> list[Rule]:
        """With the checks, in the order of the files."""
        every = [*self.rulebook.rules.values(), *self.rulebook.checks]
        return sorted(every, key=lambda rule: (rule.place.file, rule.place.line or 0))

    def find(self, name: str, is_check: bool = False) -> Rule:
        """A check may have the name of a step."""
        known = {rule.name: rule for rule in self.rules if isinstance(rule, Check) == is_check}
        if name not in known:
            message = f"{self.rulebook.identity} has no {'check' if is_check else 'rule'} {name}"
            raise refusal("unknown name", message, hint=suggestion(name, known))
        return known[name]

    def _set_in(self, slot_name: str) -> TableSet | None:
        slot = self.rulebook.rules[slot_name]
        assert isinstance(slot, Input)
        for reference in filter(None, [self.chosen, slot.default]):
            with suppress(UnreadableError):
                return self.rulebook.choose_set(slot, reference)
        return None

    def reads(self, rule: Rule) -> list[Read]:
        found = []
        for kind, _, name in sorted(need.partition(":") for need in rule.needs if ":" in need):
            found.append(Read(name, self.rulebook.tables[name]) if kind == "table" else _read_in(self.rulebook, name))
        references = (each for formula in formulas_of(rule) for each in formula.references.values())
        for item in dict.fromkeys(each for each in references if isinstance(each, SlotItem)):
            found.append(_read_in(self._set_in(item.slot), item.name, item.slot))
        return found

    def _named(self, names: Iterable[str]) -> list[Rule]:
        wanted = set(names)
        return [rule for rule in self.rules if rule.name in wanted and not isinstance(rule, Check)]

    def needs(self, rule: Rule) -> list[Rule]:
        return self._named(rule.needs)

    def beneath(self, rule: Rule) -> list[Rule]:
        """Every rule that it can draw on, in any branch and at any remove."""
        return self._named(self.rulebook.upstream(rule.needs))

    def tables_beneath(self, rule: Rule) -> list[Table]:
        reads = (read for each in (rule, *self.beneath(rule)) for read in self.reads(each))
        return list(dict.fromkeys(read.table for read in reads if read.table))

    def readings_beneath(self, rule: Rule) -> list[Reading]:
        found: list[tuple[str, Provenance]] = []
        for each in (rule, *self.beneath(rule)):
            provenances = [each.provenance, *(branch.provenance for branch in branches_of(each))]
            found += ((each.name, provenance) for provenance in provenances if provenance)
            found += ((read.name, provenance) for read in self.reads(each) for provenance in read.provenances())
        return merged_readings(found)

    def users(self, rule: Rule) -> list[Rule]:
        return [] if isinstance(rule, Check) else [each for each in self.rules if rule.name in each.needs]

    def readers(self, table: Table) -> list[tuple[Rule, list[str]]]:
        """Each rule that reads the table, with the parameters that it takes from it."""
        found = []
        for rule in self.rules:
            if reads := [read for read in self.reads(rule) if _is_same(read.table, table)]:
                found.append((rule, [read.parameter for read in reads if read.parameter]))
        return found

    def outputs_above(self, rules: Iterable[Rule]) -> list[Rule]:
        """The outputs that can draw on any of these rules."""
        reached = self.rulebook.downstream(rule.name for rule in rules if not isinstance(rule, Check))
        return [self.rulebook.rules[name] for name in self.rulebook.outputs if name in reached]


def _is_same(one: Table | None, other: Table) -> bool:
    return one is not None and (one.table_set, one.name) == (other.table_set, other.name)


def sound_rulebooks(catalog: Catalog, references: Iterable[str]) -> tuple[list[Rulebook], list[str]]:
    """Those that load, and the names of those that have errors."""
    loaded, broken = [], []
    for reference in references:
        try:
            loaded.append(catalog.load(reference))
        except NotchworkError:
            broken.append(reference)
    return loaded, broken


def find_table(catalog: Catalog, reference: str, name: str, table_set: str = "") -> tuple[TableSet, Table]:
    """In `table_set` if one is named, and otherwise among the version's own sets."""
    edition = catalog.find(catalog.kind_of(reference), reference)
    own = [edition] if edition.kind == "tables" else catalog.sets_of(edition)
    sets = [catalog.table_set(each) for each in ([catalog.find("tables", table_set)] if table_set else own)]
    for each in sets:
        if each.findings:
            raise NotchworkError(*each.findings)
        if name in each.tables:
            return each, each.tables[name]
    hint = suggestion(name, [known for each in sets for known in each.tables])
    raise refusal("unknown name", f"{table_set or reference} has no table {name}", hint=hint)
