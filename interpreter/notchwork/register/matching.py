"""Which cases drew on a correction."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, reduce

from notchwork.engine.citations import RowsUsed
from notchwork.engine.outcome import Outcome
from notchwork.engine.usage import GIVEN, CellKey, cells_used, rules_used, with_checks
from notchwork.language.columns import EVERY_ROW, NO_ROW, both, either
from notchwork.language.exact import Array
from notchwork.language.rules import PluginStep
from notchwork.language.tables import Table
from notchwork.register.conditions import When, cases_meeting
from notchwork.register.entries import Correction, is_named_apart
from notchwork.register.mechanisms import Circumstances, uses_mechanism


def any_of(masks: Iterable[Array]) -> Array:
    return reduce(either, masks, NO_ROW)


def calculating_rules(correction: Correction, run: Circumstances) -> set[str]:
    """The rules that hold the fault, by their name or by the plugin or mechanism that they use."""
    rules = run.rulebook.rules.values()
    found = set(correction.concerned("steps"))
    if plugins := correction.concerned("plugins"):
        found |= {rule.name for rule in rules if isinstance(rule, PluginStep) and rule.plugin.name in plugins}
    for mechanism in correction.concerned("mechanisms"):
        found |= {rule.name for rule in (*rules, *run.rulebook.checks) if uses_mechanism(rule, mechanism, run)}
    return found


@dataclass
class Footprint:
    """What the cases of a run drew on. Each part is worked out only if a correction asks for it.

    `rules` and `cells` give the cases for the names asked. `readers` gives those in which a reader fed each input.
    `meeting` gives those that have the values which a correction asks for.
    """

    run: Circumstances
    rules: Callable[[Collection[str]], Mapping[str, Array]]
    cells: Callable[[Collection[str]], Mapping[CellKey, Array]]
    find_readers: Callable[[], Mapping[str, Mapping[str, Array]]]
    meeting: Callable[[When], Array]

    @cached_property
    def readers(self) -> Mapping[str, Mapping[str, Array]]:
        return self.find_readers()

    def cases_drawing_on(self, correction: Correction) -> Array:
        if str(self.run.rulebook.identity) in correction.mended_in.get("versions", ()):
            return NO_ROW
        cases = any_of([*self.faulty_rules(correction).values(), *self._faulty_tables(correction)])
        return both(cases, self.meeting(correction.when)) if correction.when and cases.any() else cases

    def _has_the_rules(self, correction: Correction) -> bool:
        """Sharing an affected table set is not enough, since another methodology may use the same names."""
        return not correction.versions or str(self.run.rulebook.identity) in correction.versions

    def faulty_rules(self, correction: Correction) -> dict[str, Array]:
        """Each rule that holds the fault, or was fed by a reader that does, with the cases that drew on it."""
        if not self._has_the_rules(correction):
            return {}
        steps = correction.concerned("steps")
        # A fault in the derivation of an input does not touch a case that gave it.
        faulty = {name: cases for name, cases in self.rules(steps).items() if name in steps}
        faulty |= self._given_or_derived(calculating_rules(correction, self.run).difference(steps))
        for reader in correction.concerned("readers"):
            fed = self.readers.get(reader.replace("_", "-"), {})
            for name, cases in self._given_or_derived(fed.keys()).items():
                faulty[name] = either(faulty.get(name, NO_ROW), both(cases, fed[name]))
        return {name: cases for name, cases in faulty.items() if cases.any()}

    def _given_or_derived(self, names: Collection[str]) -> dict[str, Array]:
        used = self.rules(names) if names else {}
        return {name: either(used.get(name, NO_ROW), used.get(GIVEN + name, NO_ROW)) for name in names}

    def _faulty_tables(self, correction: Correction) -> Iterator[Array]:
        names, rulebook = correction.concerned("tables"), self.run.rulebook

        def is_affected(table_set: str) -> bool:
            is_listed = table_set in correction.versions and is_named_apart(table_set, rulebook)
            return is_listed or self._has_the_rules(correction)

        for (table_set, table, cell), cases in self.cells(names).items() if names else ():
            if (table in names or cell in names) and is_affected(table_set):
                yield cases
        # A scale has no cells to be read, so it is traced through the rules whose values lie on it.
        for scale in filter(None, map(rulebook.tables.get, names)):
            if scale.kind == "scale" and is_affected(scale.table_set):
                rules = rulebook.rules.values()
                on_it = [rule.name for rule in rules if rule.type.scale and rule.type.scale.name == scale.name]
                yield from self._given_or_derived(on_it).values()


def footprint_of(outcome: Outcome, run: Circumstances, readers: Callable[[], Mapping[str, set[str]]]) -> Footprint:
    """For cases that have just been rated, and were all read in the same way."""
    rows_used = with_checks(outcome)
    by_rule: dict[str, RowsUsed] = {}
    for evaluation, rows in rows_used.items():
        by_rule.setdefault(evaluation.rule.name, {})[evaluation] = rows

    def rules(names: Collection[str]) -> dict[str, Array]:
        asked = {evaluation: rows for name in names for evaluation, rows in by_rule.get(name, {}).items()}
        return rules_used(outcome.run, asked)

    def cells(names: Collection[str]) -> dict[CellKey, Array]:
        asked = {
            evaluation: rows
            for evaluation, rows in rows_used.items()
            if any(_holds_one_of(read.table, names) for read in evaluation.table_reads)
        }
        return cells_used(outcome.run, asked)

    def fed() -> dict[str, dict[str, Array]]:
        return {reader: dict.fromkeys(inputs, EVERY_ROW) for reader, inputs in readers().items()}

    return Footprint(run, rules, cells, fed, lambda when: cases_meeting(when, outcome.run.fork()))


def _holds_one_of(table: Table, names: Collection[str]) -> bool:
    return table.name in names or (table.kind == "parameters" and any(cell.key in names for cell in table.cells))
