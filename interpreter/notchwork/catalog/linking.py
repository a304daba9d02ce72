"""Link the rules of a rulebook: resolve their names, find cycles, and type them in the order of their needs."""

from graphlib import CycleError, TopologicalSorter

from notchwork.catalog.declarations import with_period
from notchwork.catalog.names import AlreadyReportedError, NameResolver, needs_of
from notchwork.catalog.plugin_links import arguments_match_the_signature, wanted_type
from notchwork.catalog.rule_types import RuleTyper
from notchwork.language.findings import Finding, Place, UnreadableError, suggestion
from notchwork.language.formulas import Formula
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import (
    Check,
    Collection,
    Entries,
    FormulaStep,
    GroupedCollection,
    Input,
    ListedCollection,
    PickStep,
    PluginStep,
    RangedCollection,
    ReturnedCollection,
    Rule,
    SolveStep,
    Step,
    formulas_of,
)
from notchwork.language.tables import IndexedTable, LabelAxis, ScaleTable
from notchwork.language.types import ValueType, type_of_figures

MAX_CHAIN = 150


class Linker:
    def __init__(self, rulebook: Rulebook, broken: set[str]) -> None:
        self.rulebook, self.rules, self.broken = rulebook, rulebook.rules, broken
        self.untyped: set[Rule] = set()

    def link(self) -> None:
        everything = [*self.rules.values(), *self.rulebook.checks]
        for rule in everything:
            try:
                self._resolve(rule)
            except (UnreadableError, AlreadyReportedError) as error:
                self._report(rule, error, rule.place)
        for rule in [*self._in_order_of_needs(), *self.rulebook.checks]:
            if rule in self.untyped or any(self._lacks_type(name) for name in rule.needs):
                self.untyped.add(rule)
                continue
            typer = RuleTyper(self.rulebook, rule)
            try:
                typer.type_rule(rule)
            except UnreadableError as error:
                self._report(rule, error, typer.place)
        for rule in everything:
            rule.type = with_period(rule.type, rule.short_name)
            for formula in formulas_of(rule):
                scales = {found.scale.name for found in formula.types.values() if found.scale}
                rule.needs |= {f"table:{name}" for name in scales}
            rule.needs |= {f"table:{rule.type.scale.name}"} if rule.type.scale else set()

    def _lacks_type(self, name: str) -> bool:
        rule = self.rules.get(name)
        declared = isinstance(rule, Input) or (isinstance(rule, Step) and rule.declares_type)
        return rule in self.untyped and not declared

    def _report(self, rule: Rule, error: Exception, place: Place) -> None:
        self.untyped.add(rule)
        if isinstance(error, UnreadableError):
            self.rulebook.findings.append(error.at(place, rule.name))

    def _named(self, name: str, kind: type[Rule] | tuple[type[Rule], ...], noun: str) -> Rule:
        if name in self.broken:
            raise AlreadyReportedError
        if not isinstance(self.rules.get(name), kind):
            known = [other for other, rule in self.rules.items() if isinstance(rule, kind)]
            raise UnreadableError(f"no {noun} is named {name}", suggestion(name, known), "unknown name")
        return self.rules[name]

    def _resolve(self, rule: Rule) -> None:
        scopes: dict[Formula, str] = {}
        others = [rule.collection, rule.crossed_with if isinstance(rule, RangedCollection) else ""]
        if isinstance(rule, GroupedCollection):
            others.append(rule.members)
            scopes[rule.by] = rule.members
        rule.needs |= {self._named(name, Collection, "collection").name for name in others if name}
        if isinstance(rule, GroupedCollection):
            rule.parent = rule.collection = self.rules[rule.members].collection
        for name, formula in rule.what_if.items() if isinstance(rule, FormulaStep) else ():
            scopes[formula] = self._named(name, (Input, Step), "input or step").collection
            rule.needs.add(name)
        if isinstance(rule, SolveStep):
            rule.needs.add(self._named(rule.vary, (Input, Step), "input or step").name)
        if isinstance(rule, Check):
            for name in rule.concerns:
                self._named(name, Rule, "input or step")
        if isinstance(rule, ListedCollection):
            rule.needs |= {need for name in rule.layout_tables for need in self._whole_table(name)}
        if isinstance(rule, ReturnedCollection):
            self._adopt_returned_rows(rule)
        if isinstance(rule, PickStep | RangedCollection) and rule.entries:
            rule.needs |= self._list_entries(rule.entries)
        tables = set()
        if isinstance(rule, PluginStep):
            for error in arguments_match_the_signature(rule):
                self._report(rule, error, rule.place)
            tables = {
                id(value) for name, value in rule.arguments.items() if wanted_type(rule, name).startswith("table")
            }
        for formula in formulas_of(rule):
            local_names = [rule.alias] if isinstance(rule, PickStep) and formula is rule.condition else []
            resolver = NameResolver(self.rulebook, self.broken, scopes.get(formula, rule.collection), local_names)
            for problem in resolver.resolve(formula, is_table=id(formula) in tables):
                self._report(rule, problem, formula.place)
            rule.needs |= needs_of(formula)

    def _whole_table(self, name: str) -> set[str]:
        tables = {other: table for pinned in self.rulebook.pinned for other, table in pinned.tables.items()}
        if name not in tables:
            raise UnreadableError(f"no table is named {name}", suggestion(name, tables), "unknown name")
        if tables[name].kind == "parameters":
            return {f"parameter:{cell.key}" for cell in tables[name].cells}
        return {f"table:{name}"}

    def _adopt_returned_rows(self, rule: ReturnedCollection) -> None:
        step = self._named(rule.step, PluginStep, "plugin step")
        assert isinstance(step, PluginStep)
        results = {} if isinstance(step.plugin.results, str) else step.plugin.results
        new_rows = [name for name, kind in results.items() if not isinstance(kind, str) and name not in step.arguments]
        if rule.result not in new_rows or rule.result in step.row_collections:
            message = f"{step.name} returns no rows named {rule.result} for this collection to take"
            raise UnreadableError(message, suggestion(rule.result, new_rows), "unknown name")
        step.row_collections[rule.result] = rule.name
        rule.needs.add(step.name)

    def _list_entries(self, entries: Entries) -> set[str]:
        if isinstance(entries.written, list):
            entries.type = type_of_figures(entries.written)
            entries.values = tuple(map(entries.type.read, entries.written))
            return set()
        table = self.rulebook.tables.get(entries.written)
        if isinstance(table, ScaleTable):
            entries.values, entries.type = table.scale.ratings, ValueType("rating", scale=table.scale)
        elif isinstance(table, IndexedTable) and isinstance(table.axes[0], LabelAxis):
            entries.values = tuple(table.axes[0].labels)
            entries.type = ValueType("choice", entries.values)
        elif entries.written in self.broken:
            raise AlreadyReportedError
        else:
            hint = suggestion(entries.written, [*self.rulebook.tables, *self.rulebook.collections])
            raise UnreadableError(f"no scale or labelled table is named {entries.written}", hint, "unknown name")
        return {f"table:{entries.written}"}

    def _in_order_of_needs(self) -> list[Rule]:
        graph = {name: sorted(rule.needs & self.rules.keys()) for name, rule in self.rules.items()}
        while True:
            try:
                order = list(TopologicalSorter(graph).static_order())
                break
            except CycleError as error:
                cycle = error.args[1][::-1]
                message = f"these need each other: {' -> '.join(cycle)}"
                self.rulebook.findings.append(Finding("cycle", message, self.rules[cycle[0]].place))
                self.untyped |= {self.rules[name] for name in cycle}
                graph[cycle[0]] = []
        depth: dict[str, int] = {}
        for name in order:
            depth[name] = 1 + max((depth[need] for need in graph[name]), default=0)
            if depth[name] == MAX_CHAIN + 1:
                message = f"{name} ends a chain of more than {MAX_CHAIN} steps"
                self.rulebook.findings.append(Finding("limit", message, self.rules[name].place))
        return [self.rules[name] for name in order]
