"""Type one rule, once everything that it needs has a type."""

import ast
from collections.abc import Mapping
from dataclasses import replace

from notchwork.catalog.call_types import CallTyper
from notchwork.catalog.formula_types import merged_type, mismatch, signature_type
from notchwork.catalog.names import needs_of
from notchwork.catalog.plugin_links import wanted_type
from notchwork.language.findings import UnreadableError
from notchwork.language.formulas import Formula
from notchwork.language.references import SlotItem
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import (
    Branch,
    Check,
    Collection,
    FormulaStep,
    GroupedCollection,
    Input,
    PickStep,
    PluginStep,
    RangedCollection,
    RowKey,
    Rule,
    SolveStep,
    Step,
    qualified,
)
from notchwork.language.tables import IndexedTable
from notchwork.language.types import BOOLEAN, INTEGER, NOT_APPLICABLE, NUMBER, ValueType


class RuleTyper:
    """`place` follows the formula in hand, so that an error names its line."""

    def __init__(self, rulebook: Rulebook, rule: Rule) -> None:
        self.rulebook, self.rules, self.place = rulebook, rulebook.rules, rule.place

    def _typer(self, formula: Formula, local_types: Mapping[str, ValueType] | None = None) -> CallTyper:
        self.place = formula.place
        return CallTyper(self.rulebook, formula, local_types or {})

    def _fit(self, formula: Formula | None, here: str, wanted: ValueType, **local_types: ValueType) -> None:
        if formula:
            typer = self._typer(formula, local_types)
            typer.type_of(formula.tree, here)
            typer.adopt(formula.tree, wanted)

    def _branches(self, rule: Rule, branches: tuple[Branch, ...], declared: ValueType | None) -> ValueType:
        types = []
        for branch in branches:
            self._fit(branch.when, rule.collection, BOOLEAN)
            types.append(self._typer(branch.then).expect(branch.then.tree, rule.collection, "any"))
        lead = next((found for found in types if found.scale), merged_type(types))
        common = declared or merged_type(found for found in types if found.kind == lead.kind)
        for branch in branches:
            self._typer(branch.then).adopt(branch.then.tree, common)
            if common.choices and set(branch.then.type.choices or [""]) - set(common.choices):
                raise mismatch(branch.then.tree, branch.then.type, f"one of {', '.join(common.choices)}")
        return common

    def type_rule(self, rule: Rule) -> None:
        here = rule.collection
        if isinstance(rule, Input):
            self._branches(rule, rule.derive, rule.type)
        elif isinstance(rule, Step):
            self._fit(rule.when, here, BOOLEAN)
            found = self._step_type(rule)
            self.place = rule.place
            if rule.declares_type and (found.kind, found.scale) != (rule.type.kind, rule.type.scale):
                raise mismatch(ast.Name("the result"), found, f"a {rule.type}")
            rule.type = rule.type if rule.declares_type else replace(found, unit=rule.written.get("unit", found.unit))
            if (rule.range or rule.plausible) and rule.type.kind != "number":
                raise UnreadableError("only a number has a range", code="type")
        elif isinstance(rule, Check):
            self._fit(rule.condition, here, BOOLEAN)
            for quote in rule.quotes.values():
                self._typer(quote).expect(quote.tree, here, "any")
            rule.type = BOOLEAN
        elif isinstance(rule, GroupedCollection):
            kinds = ("text", "number", "boolean", "rating", "date")
            self._set_key_type(rule, self._typer(rule.by).expect(rule.by.tree, rule.members, *kinds))
        elif isinstance(rule, RangedCollection):
            for limit in rule.limits or ():
                self._fit(limit, here, NUMBER)
            crossed = self.rules.get(rule.crossed_with)
            if crossed and crossed.collection:
                raise UnreadableError(f"over needs a collection of the case itself, not {crossed.name}", code="type")
            self._set_key_type(rule, rule.entries.type if rule.entries else INTEGER)

    def _set_key_type(self, collection: Collection, key_type: ValueType) -> None:
        key = self.rules.get(qualified(collection.name, collection.key))
        if isinstance(key, RowKey):
            key.type = key_type

    def _step_type(self, rule: Step) -> ValueType:
        here = rule.collection
        if isinstance(rule, PluginStep):
            return self._plugin_type(rule)
        if isinstance(rule, PickStep):
            self._fit(rule.condition, here, BOOLEAN, **{rule.alias: rule.entries.type})
            self._fit(rule.otherwise, here, replace(rule.entries.type, choices=()))
            return merged_type([rule.entries.type, rule.otherwise.type if rule.otherwise else NOT_APPLICABLE])
        if isinstance(rule, SolveStep):
            varied = self.rules[rule.vary]
            if varied.type.kind != "number" or varied.collection or here:
                raise UnreadableError("solve belongs to the case itself, and varies one of its numbers", code="type")
            for formula in (rule.start, rule.end, rule.goal):
                self._fit(formula, here, NUMBER)
            self._change_reaches(rule, [rule.vary], [rule.goal])
            return NUMBER if varied.type == INTEGER else varied.type
        assert isinstance(rule, FormulaStep)
        for name, formula in rule.what_if.items():
            if self.rules[name].type.name == "tables":
                raise UnreadableError(f"a what-if cannot change the table slot {name}", "add a second slot", "type")
            self._fit(formula, self.rules[name].collection, self.rules[name].type)
        parts = [formula for branch in rule.branches for formula in (branch.when, branch.then) if formula]
        self._change_reaches(rule, list(rule.what_if), parts)
        return self._branches(rule, rule.branches, rule.type if rule.declares_type else None)

    def _change_reaches(self, rule: Step, changed: list[str], formulas: list[Formula]) -> None:
        if not changed:
            return
        drawn_on = self.rulebook.upstream(name for formula in formulas for name in needs_of(formula))
        if idle := [name for name in changed if name not in drawn_on]:
            raise UnreadableError(f"changing {idle[0]} cannot alter this step's formula", code="unused")
        held = self.rulebook.upstream([rule.collection, *(self.rules[name].collection for name in changed)])
        if moved := held & set(changed):
            raise UnreadableError(f"changing {min(moved)} would alter which rows there are", code="type")

    def _plugin_type(self, rule: PluginStep) -> ValueType:
        results = rule.plugin.results
        for name, argument in rule.arguments.items():
            formulas = dict(argument) if isinstance(argument, Mapping) else {"": argument}
            here = rule.collection
            if isinstance(argument, Mapping):
                typers = [self._typer(formula) for formula in formulas.values()]
                mentioned = [found for typer in typers for found in typer.collections_in(typer.formula.tree)]
                here = rule.row_collections[name] = typers[0].finest(mentioned, name) if typers else ""
                returned = not isinstance(results, str) and name in results
                if here in ("", rule.collection) or (returned and not self.rulebook.path(here, rule.collection)):
                    raise UnreadableError(f"{name} must be the rows of a collection below this step", code="type")
            for field, formula in formulas.items():
                wanted = wanted_type(rule, name, field).removesuffix("?")
                if wanted != "table":
                    kinds = ("text", "rating") if wanted in ("text", "rating") else (ValueType(wanted).kind,)
                    self._typer(formula).expect(formula.tree, here, *kinds)
                elif not isinstance(formula.references.get(formula.tree), IndexedTable | SlotItem):
                    raise UnreadableError(f"{name} must be the name of a table with axes", code="type")
        return signature_type(results) if isinstance(results, str) else ValueType("results")
