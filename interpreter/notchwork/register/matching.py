"""Which cases drew on a correction."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property, reduce

from notchwork.engine.outcome import Outcome
from notchwork.engine.usage import GIVEN, CellKey, cells_used, rules_used, with_checks
from notchwork.language.columns import EVERY_ROW, NO_ROW, both, either
from notchwork.language.exact import Array
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import PluginStep
from notchwork.register.entries import Correction
from notchwork.register.mechanisms import Circumstances, uses_mechanism


def any_of(masks: Iterable[Array]) -> Array:
    return reduce(either, masks, NO_ROW)


def own_versions(rulebook: Rulebook) -> list[str]:
    """The version and the sets that it pins, which every one of its cases uses."""
    return [str(rulebook.identity), *(str(table_set.identity) for table_set in rulebook.pinned)]


def calculating_rules(correction: Correction, run: Circumstances) -> set[str]:
    """The rules that hold the fault, by their name or by the plugin, mechanism or scale that they use."""
    rules = run.rulebook.rules.values()
    found = set(correction.concerned("steps"))
    if plugins := correction.concerned("plugins"):
        found |= {rule.name for rule in rules if isinstance(rule, PluginStep) and rule.plugin.name in plugins}
    # A scale has no cells to be read, so it is traced through the rules whose values lie on it.
    if tables := correction.concerned("tables"):
        found |= {rule.name for rule in rules if rule.type.scale and rule.type.scale.name in tables}
    for mechanism in correction.concerned("mechanisms"):
        found |= {rule.name for rule in (*rules, *run.rulebook.checks) if uses_mechanism(rule, mechanism, run)}
    return found


@dataclass
class Footprint:
    """What the cases of a run drew on. Each part is worked out only if a correction asks for it.

    `rules` is `rules_used` for the names asked. `readers` gives those in which a reader fed each input.
    """

    run: Circumstances
    rules: Callable[[Collection[str]], Mapping[str, Array]]
    find_cells: Callable[[], Mapping[CellKey, Array]]
    find_readers: Callable[[], Mapping[str, Mapping[str, Array]]]

    @cached_property
    def cells(self) -> Mapping[CellKey, Array]:
        return self.find_cells()

    @cached_property
    def readers(self) -> Mapping[str, Mapping[str, Array]]:
        return self.find_readers()

    def cases_drawing_on(self, correction: Correction) -> Array:
        drawn = any_of([*self.faulty_rules(correction).values(), *self._faulty_cells(correction)])
        return both(drawn, self._cases_with_an_affected_version(correction))

    def faulty_rules(self, correction: Correction) -> dict[str, Array]:
        """Each rule that holds the fault, or was fed by a reader that does, with the cases that drew on it."""
        using = calculating_rules(correction, self.run)
        steps = correction.concerned("steps")
        # A fault in the derivation of an input does not touch a case that gave it.
        faulty = {name: cases for name, cases in self.rules(steps).items() if name in steps}
        faulty |= self._given_or_derived(using.difference(steps))
        for reader in correction.concerned("readers"):
            fed = self.readers.get(reader.replace("_", "-"), {})
            for name, cases in self._given_or_derived(fed.keys()).items():
                faulty[name] = either(faulty.get(name, NO_ROW), both(cases, fed[name]))
        return {name: cases for name, cases in faulty.items() if cases.any()}

    def _given_or_derived(self, names: Collection[str]) -> dict[str, Array]:
        used = self.rules(names)
        return {name: either(used.get(name, NO_ROW), used.get(GIVEN + name, NO_ROW)) for name in names}

    def _faulty_cells(self, correction: Correction) -> list[Array]:
        tables = correction.concerned("tables")
        if not tables:
            return []
        # Where only sets are named, a table of the same name in another set is not the faulty one.
        in_any_set = not correction.versions or str(self.run.rulebook.identity) in correction.versions
        return [
            cases
            for (table_set, table, cell), cases in self.cells.items()
            if (table in tables or cell in tables) and (in_any_set or table_set in correction.versions)
        ]

    def _cases_with_an_affected_version(self, correction: Correction) -> Array:
        if not correction.versions or set(correction.versions) & set(own_versions(self.run.rulebook)):
            return EVERY_ROW
        return any_of(cases for (table_set, _, _), cases in self.cells.items() if table_set in correction.versions)


def footprint_of(outcome: Outcome, run: Circumstances, readers: Callable[[], Mapping[str, set[str]]]) -> Footprint:
    """For cases that have just been rated, and were all read in the same way."""
    rows_used = with_checks(outcome)
    return Footprint(
        run,
        lambda names: rules_used(outcome.run, rows_used, names),
        lambda: cells_used(outcome.run, rows_used),
        lambda: {reader: dict.fromkeys(fed, EVERY_ROW) for reader, fed in readers().items()},
    )
