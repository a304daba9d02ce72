"""Settle what each name in a formula refers to, in every branch."""

import ast
from collections.abc import Collection as Names
from typing import Any

from notchwork.language.findings import UnreadableError, listing, suggestion
from notchwork.language.formulas import CONSTANTS, Formula, dotted_name
from notchwork.language.functions import BUILT_INS, YIELDS_TO_TABLES
from notchwork.language.references import DecisionOutput, Local, Parameter, PluginResult, RuleValue, SlotItem
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, PluginStep, Rule, qualified
from notchwork.language.tables import Parameters, Table
from notchwork.language.tables.decisions import DecisionTable

TAKES_A_TABLE = ("highest_in", "lowest_in", "cell_label")


class AlreadyReportedError(Exception):
    """The formula draws on something whose fault has been reported."""


class NameResolver:
    """A bare name is looked for in the formula's own collection, in those that own it, then among the parameters."""

    def __init__(self, rulebook: Rulebook, broken: set[str], collection: str, local_names: Names[str] = ()) -> None:
        self.rulebook, self.broken, self.local_names = rulebook, broken, local_names
        self.lineage = rulebook.lineage(collection)

    def resolve(self, formula: Formula, is_table: bool = False) -> list[Exception]:
        """Fill in the formula's meanings, and return an error for each name that has none."""
        errors: list[Exception] = []
        pending: list[tuple[ast.AST, bool]] = [(formula.tree, is_table)]
        while pending:
            node, wants_table = pending.pop(0)
            name = dotted_name(node)
            if isinstance(node, ast.Call):
                function = dotted_name(node.func)
                pending += [] if self._is_built_in(function) else [(node.func, True)]
                pending += [(value, at == 0 and function in TAKES_A_TABLE) for at, value in enumerate(node.args)]
                pending += [(keyword.value, False) for keyword in node.keywords]
            elif not name:
                pending += [(child, False) for child in ast.iter_child_nodes(node)]
            elif wants_table or name not in CONSTANTS:
                try:
                    formula.references[node] = self.table(name) if wants_table else self.value(name)
                except (UnreadableError, AlreadyReportedError) as error:
                    errors.append(error)
        return errors

    def _is_built_in(self, function: str) -> bool:
        table = self.rulebook.tables.get(function)
        is_shadowed = function in YIELDS_TO_TABLES and table is not None and not isinstance(table, Parameters)
        return function in BUILT_INS and not is_shadowed

    def rule(self, name: str) -> Rule | None:
        scopes = [""] if name.startswith("case.") else self.lineage
        for candidate in (qualified(scope, name.removeprefix("case.")) for scope in scopes):
            if candidate in self.rulebook.rules:
                return self.rulebook.rules[candidate]
            if candidate in self.broken:
                raise AlreadyReportedError
        return None

    def table(self, name: str) -> Table | SlotItem | DecisionOutput:
        table_name, _, output = name.partition(".")
        decision = self.rulebook.tables.get(table_name)
        if isinstance(decision, DecisionTable):
            return _decision_output(decision, output)
        if table_name in self.broken:
            raise AlreadyReportedError
        table = self.rulebook.tables.get(name)
        if table and not isinstance(table, Parameters):
            return table
        owner, _, item = name.rpartition(".")
        slot = self.rule(owner) if owner else None
        if isinstance(slot, Input) and slot.slot:
            if item not in slot.slot.tables:
                raise self.unknown(item, slot.slot.tables, f"{owner} holds no table named")
            return SlotItem(slot.name, item)
        raise self.unknown(name, [*self.rulebook.tables, *BUILT_INS], "no table or function is named")

    def value(self, name: str) -> Any:
        if name in self.local_names:
            return Local(name)
        if rule := self.rule(name):
            return RuleValue(rule.name)
        if name in self.rulebook.parameters:
            return self.rulebook.parameters[name]
        parts = name.split(".")
        for cut in range(len(parts) - 1, 0, -1):
            owner, item = self.rule(".".join(parts[:cut])), ".".join(parts[cut:])
            if isinstance(owner, PluginStep):
                return self.plugin_result(owner, item)
            if isinstance(owner, Input) and owner.slot:
                if item not in owner.slot.parameters:
                    raise self.unknown(item, owner.slot.parameters, f"{owner.name} holds no parameter named")
                return SlotItem(owner.name, item)
        nearby = [rule.short_name for rule in self.rulebook.rules.values() if rule.collection in self.lineage]
        error = self.unknown(name, [*nearby, *self.rulebook.rules, *self.rulebook.parameters], "nothing is named")
        if name in self.rulebook.tables:
            error.hint = f"{name} is a table: call it with a value, like {name}(x)"
        raise error

    def plugin_result(self, step: PluginStep, item: str) -> PluginResult:
        results = {} if isinstance(step.plugin.results, str) else step.plugin.results
        known = [
            field
            for name, kind in results.items()
            for field in ([name] if isinstance(kind, str) else [f"{name}.{part}" for part in kind])
        ]
        if item not in known:
            hint = suggestion(item, known) or f"it returns {listing(known) or 'one value'}"
            raise UnreadableError(f"{step.name} returns no {item}", hint, "unknown name")
        rows, _, field = item.rpartition(".")
        return PluginResult(step.name, field, rows)

    def unknown(self, name: str, known: Names[str], phrase: str) -> UnreadableError:
        if name in self.broken:
            raise AlreadyReportedError
        return UnreadableError(f"{phrase} {name}", suggestion(name, known), "unknown name")


def _decision_output(table: DecisionTable, output: str) -> DecisionOutput:
    names = list(table.outputs)
    if output in names or (not output and len(names) == 1):
        return DecisionOutput(table, output or names[0])
    message = f"{table.name} has no output {output}" if output else f"{table.name} has several outputs"
    raise UnreadableError(message, f"call {listing((f'{table.name}.{name}' for name in names), 'or')}", "unknown name")


def needs_of(formula: Formula) -> set[str]:
    needs = set()
    for reference in formula.references.values():
        if isinstance(reference, RuleValue):
            needs.add(reference.name)
        elif isinstance(reference, PluginResult):
            needs.add(reference.step)
        elif isinstance(reference, SlotItem):
            needs.add(reference.slot)
        elif isinstance(reference, Parameter):
            needs.add(f"parameter:{reference.table.cells[reference.cell].key}")
        elif isinstance(reference, Table):
            needs.add(f"table:{reference.name}")
        elif isinstance(reference, DecisionOutput):
            needs.add(f"table:{reference.table.name}")
    return needs
