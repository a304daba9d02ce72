"""The types of calls: to tables, built-in functions and aggregates."""

import ast
from collections.abc import Sequence

from notchwork.catalog.axis_checks import (
    bands_leave_out_no_value,
    labels_cover_the_values,
    limits_are_percentages,
    otherwise_hides_no_slip,
)
from notchwork.catalog.formula_types import FormulaTyper, is_aggregate, merged_type, mismatch
from notchwork.language.findings import UnreadableError, listing, suggestion
from notchwork.language.formulas import dotted_name
from notchwork.language.functions import AGGREGATES, FUNCTIONS, WINDOWS
from notchwork.language.references import Aggregation, DecisionOutput, Match, RuleValue, SlotItem, Weighing
from notchwork.language.rules import Collection, Input
from notchwork.language.tables import BandAxis, IndexedTable, LabelAxis, ScaleTable, Weights
from notchwork.language.types import BOOLEAN, INTEGER, NUMBER, TEXT, ValueType, fold

_KEYWORD_KINDS = {
    "where": ("boolean",),
    "order": ("number", "date", "rating"),
    "by": ("text", "number", "boolean", "rating", "date"),
    "slide": ("number",),
}


class CallTyper(FormulaTyper):
    def call(self, node: ast.Call, here: str) -> ValueType:
        name, callee = dotted_name(node.func), self.formula.references.get(node.func)
        if isinstance(callee, Weights):
            return self._weights(node, callee, here)
        if isinstance(callee, DecisionOutput):
            return self._decision(node, callee, here)
        if isinstance(callee, IndexedTable):
            slides = callee.kind == "bands" and callee.gives.kind == "number"
            self._keywords(node, here, ["slide"] if slides else [])
            self._table_arguments(callee, node.args, here)
            between_integers = callee.kind in ("curve", "surface") and callee.gives.name == "integer"
            return NUMBER if node.keywords or between_integers else callee.gives
        if is_aggregate(self.formula, node):
            return self._aggregate(node, name, here)
        if name in WINDOWS:
            return self._window(node, name, here)
        self._keywords(node, here, [])
        if isinstance(callee, ScaleTable):
            return self._rating(node, callee, here)
        if isinstance(callee, SlotItem):
            return self._slot_table(node, callee, here)
        if name in FUNCTIONS:
            return self._result(FUNCTIONS[name].gives, self._arguments(node, FUNCTIONS[name].takes, here))
        if name in ("folded", "set_name"):
            self._arguments(node, ["text"], here)
            return ValueType("text")
        special = {
            "given": self._given,
            "stated": self._stated,
            "derived": self._derived,
            "notch": self._notch,
            "match": self._match,
            "average": self._average,
            "blend": self._average,
            "median": self._average,
            "fallback": self._fallback,
        }
        return special.get(name, self._about_a_table)(node, here)

    def _arguments(self, node: ast.Call, takes: Sequence[str], here: str) -> list[ValueType]:
        least = sum(not kind.endswith("?") for kind in takes)
        repeats = takes[-1].endswith("...")
        if len(node.args) < least or (len(node.args) > len(takes) and not repeats):
            count = f"{least} or more" if repeats else listing(range(least, len(takes) + 1), "or")
            noun = "argument" if count == "1" else "arguments"
            raise UnreadableError(f"{dotted_name(node.func)} takes {count} {noun}, not {len(node.args)}", code="arity")
        kinds = [takes[min(at, len(takes) - 1)].rstrip("?.") for at in range(len(node.args))]
        if set(kinds) == {"rating"}:
            common = self.unify(node.args, here)
            if common.kind != "rating":
                raise mismatch(node.args[0], common, "a rating", "min and max compare numbers")
            return [common]
        return [self.expect(value, here, *kind.split("|")) for value, kind in zip(node.args, kinds, strict=True)]

    def _keywords(self, node: ast.Call, here: str, allowed: Sequence[str]) -> None:
        names = [keyword.arg or "" for keyword in node.keywords]
        for name, keyword in zip(names, node.keywords, strict=True):
            if name not in allowed or names.count(name) > 1:
                hint = f"it takes {listing(allowed)}, once each" if allowed else ""
                raise UnreadableError(f"{dotted_name(node.func)} takes no such {name}=", hint, "arity")
            self.expect(keyword.value, here, *_KEYWORD_KINDS[name])

    def _result(self, gives: str, arguments: list[ValueType]) -> ValueType:
        return merged_type(arguments) if gives == "same" else ValueType(gives)

    def _table_arguments(self, table: IndexedTable, arguments: list[ast.expr], here: str) -> None:
        if len(arguments) != len(table.axes):
            wanted = "a row and a column" if len(table.axes) == 2 else "one value"
            raise UnreadableError(f"the table {table.name} takes {wanted}, not {len(arguments)}", code="arity")
        for axis, argument in zip(table.axes, arguments, strict=True):
            if not isinstance(axis, LabelAxis):
                self.expect(argument, here, "number")
                if self._is_declared_percentage(argument):
                    limits_are_percentages(table, axis)
                if isinstance(axis, BandAxis):
                    bands_leave_out_no_value(table, axis, self._is_whole_number(argument))
                continue
            found = self.expect(argument, here, "text", "rating", "boolean", "number")
            labels_cover_the_values(table, axis, found)
            otherwise_hides_no_slip(table, axis, found, self.rulebook)

    def _is_whole_number(self, node: ast.expr) -> bool:
        is_rounded = isinstance(node, ast.Call) and dotted_name(node.func) == "round" and len(node.args) == 1
        return is_rounded or self.formula.types[node].name == "integer"

    def _decision(self, node: ast.Call, callee: DecisionOutput, here: str) -> ValueType:
        table = callee.table
        names = [each.name for each in table.inputs]
        passed = [*names[: len(node.args)], *(keyword.arg or "" for keyword in node.keywords)]
        if len(node.args) > len(names) or sorted(passed) != sorted(names):
            hint = "pass each once, in that order or as name=value"
            raise UnreadableError(f"the table {table.name} takes {listing(names)}", hint, "arity")
        for each, argument in zip(table.inputs, callee.arguments_of(node), strict=True):
            found = self.expect(argument, here, each.type.kind)
            if each.type.scale:
                self.adopt(argument, each.type)
            if each.type.name == "integer" and not self._is_whole_number(argument):
                raise mismatch(argument, found, "a whole number", "round it, or give it type: integer")
            covered = {fold(label) for label in each.type.choices}
            if covered and (lacking := [label for label in found.choices if fold(label) not in covered]):
                message = f"{each.name} of the table {table.name} has no choice {listing(lacking)}"
                raise UnreadableError(message, f"add it in {table.place.file}", "incomplete")
            if covered and found.kind == "text" and not found.choices:
                raise mismatch(argument, found, f"one of {listing(each.type.choices, 'or')}", "give it type: choice")
        return table.outputs[callee.output]

    def _fallback(self, node: ast.Call, here: str) -> ValueType:
        self._arguments(node, ["any", "any..."], here)
        return self.unify(node.args, here)

    def _is_declared_percentage(self, node: ast.expr) -> bool:
        reference = self.formula.references.get(node)
        return isinstance(reference, RuleValue) and self.rulebook.rules[reference.name].written.get("type") == "percent"

    def _weights(self, node: ast.Call, table: Weights, here: str) -> ValueType:
        names = [dotted_name(value).rpartition(".")[2] for value in node.args]
        names += [keyword.arg or "" for keyword in node.keywords]
        known = [cell.key for cell in table.cells]
        for name in names or [""]:
            if name not in known:
                hint = suggestion(name, known) or "pass steps named as the items are, or write item=formula"
                raise UnreadableError(f"{table.name} has no weight named {name}", hint, "unknown name")
        group = table.group_holding(names)
        if lacking := group.uncovered(names):
            raise UnreadableError(f"{table.name} also weights {listing(lacking)}", "pass it, or na", "incomplete")
        inner = [
            part.name for item in group.with_parts if item.name in names for part in item.with_parts if part is not item
        ]
        if twice := {name for name in names if names.count(name) > 1 or name in inner}:
            raise UnreadableError(f"{listing(sorted(twice))} would count twice", code="arity")
        for value in (*node.args, *(keyword.value for keyword in node.keywords)):
            self.expect(value, here, "number")
        self.formula.references[node] = Weighing(table, group, tuple(names))
        return NUMBER

    def _rating(self, node: ast.Call, table: ScaleTable, here: str) -> ValueType:
        (found,) = self._arguments(node, ["number|text|rating"], here)
        if lacking := [label for label in found.choices if label not in table.scale.ratings]:
            raise UnreadableError(f"{listing(lacking)} is not on the scale {table.name}", code="unknown name")
        return ValueType("rating", scale=table.scale)

    def _slot_table(self, node: ast.Call, item: SlotItem, here: str) -> ValueType:
        slot = self.rulebook.rules[item.slot]
        assert isinstance(slot, Input) and slot.slot
        shape = slot.slot.tables[item.name]
        self._arguments(node, ["text|rating" if kind.kind == "text" else "number" for kind in shape.takes], here)
        return shape.gives

    def _collection_named(self, node: ast.expr) -> Collection | None:
        reference = self.formula.references.get(node)
        rule = self.rulebook.rules[reference.name] if isinstance(reference, RuleValue) else None
        return rule if isinstance(rule, Collection) else None

    def _given(self, node: ast.Call, here: str) -> ValueType:
        collection = self._collection_named(node.args[0]) if len(node.args) == 1 else None
        if collection is None or not self.rulebook.path(here, collection.parent):
            self._arguments(node, ["any"], here)
        return BOOLEAN

    def _stated(self, node: ast.Call, here: str) -> ValueType:
        self._arguments(node, ["any"], here)
        if not isinstance(self.formula.references.get(node.args[0]), RuleValue):
            raise UnreadableError("stated takes the name of an input or a step", code="type")
        return BOOLEAN

    def _derived(self, node: ast.Call, here: str) -> ValueType:
        found = self._arguments(node, ["any"], here)[0]
        reference = self.formula.references.get(node.args[0])
        rule = self.rulebook.rules[reference.name] if isinstance(reference, RuleValue) else None
        if not (isinstance(rule, Input) and rule.derive):
            raise UnreadableError("derived takes the name of an input that has a derive", code="type")
        return found

    def _notch(self, node: ast.Call, here: str) -> ValueType:
        rating = self._arguments(node, ["rating", "number"], here)[0]
        if not rating.scale:
            raise mismatch(node.args[0], rating, "a rating")
        return rating

    def _average(self, node: ast.Call, here: str) -> ValueType:
        types = self._arguments(node, ["number", "number..."], here)
        in_pairs = dotted_name(node.func) == "blend"
        if in_pairs and len(types) % 2:
            raise UnreadableError("blend takes pairs: a value, then its weight", code="arity")
        common = merged_type(types[::2] if in_pairs else types)
        return NUMBER if common == INTEGER else common

    def _about_a_table(self, node: ast.Call, here: str) -> ValueType:
        name = dotted_name(node.func)
        table = self.formula.references.get(node.args[0]) if node.args else None
        if not isinstance(table, IndexedTable) or table.kind in ("curve", "surface"):
            raise UnreadableError(f"{name} takes the name of a bands, lookup or grid table first", code="type")
        if name == "cell_label":
            self._table_arguments(table, node.args[1:], here)
            return TEXT
        if len(node.args) != 1 or table.gives.kind not in ("number", "rating") or not table.results.present.any():
            raise UnreadableError(f"{name} takes one table of numbers or ratings", code="type")
        return table.gives

    def _match(self, node: ast.Call, here: str) -> ValueType:
        if len(node.args) != 3:
            raise UnreadableError("match takes a key, a collection's keys and its values", code="arity")
        key, keys, values = node.args
        collection = self.finest([*self.collections_in(keys), *self.collections_in(values)], "match")
        if not collection:
            raise UnreadableError("match looks among the rows of a collection", code="type")
        wanted = self.expect(key, here, *_KEYWORD_KINDS["by"])
        self.type_of(keys, collection)
        self.adopt(keys, wanted)
        self.formula.references[node] = Match(collection)
        return self.expect(values, collection, "any")

    def _aggregate(self, node: ast.Call, name: str, here: str) -> ValueType:
        takes, gives, keywords = AGGREGATES[name]
        whole = self._collection_named(node.args[0]) if name == "count" and len(node.args) == 1 else None
        parts = [*node.args, *(keyword.value for keyword in node.keywords)]
        mentioned = [collection for part in parts for collection in self.collections_in(part)]
        collection = self.finest([*mentioned, whole.name if whole else ""], name)
        if not collection:
            hint = f"write {name}(collection.field)" + (", or give two values" if name in FUNCTIONS else "")
            raise UnreadableError(f"{name} runs over the rows of a collection", hint, "type")
        owners = (owner for owner in self.rulebook.lineage(here) if owner != collection)
        target = next(owner for owner in owners if self.rulebook.path(collection, owner))
        self.formula.references[node] = Aggregation(name, collection, target)
        self._keywords(node, collection, ["where", *keywords])
        result = self._result(gives, [] if whole else self._arguments(node, takes, collection)[:1])
        return NUMBER if result == INTEGER and name in ("mean", "median", "weighted_mean", "stdev") else result

    def _window(self, node: ast.Call, name: str, here: str) -> ValueType:
        if not here:
            raise UnreadableError(f"{name} belongs in a step of a collection", code="type")
        self.formula.references[node] = Aggregation(name, here, self.rulebook.lineage(here)[1])
        self._keywords(node, here, WINDOWS[name])
        (found,) = self._arguments(node, ["any" if name == "previous" else "number"], here)
        return INTEGER if name == "rank" else found
