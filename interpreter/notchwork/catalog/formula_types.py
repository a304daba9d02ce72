"""Work out the type of every node of a formula, and refuse what does not fit."""

import ast
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from notchwork.language.findings import UnreadableError, listing, suggestion
from notchwork.language.formulas import CONSTANTS, Formula, dotted_name
from notchwork.language.functions import AGGREGATES, FUNCTIONS
from notchwork.language.references import ChoiceOrder, Local, Parameter, PluginResult, RuleValue, SlotItem
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Collection, Input, PluginStep
from notchwork.language.types import BOOLEAN, NOT_APPLICABLE, NUMBER, TEXT, ValueType

_KIND_WORDS = {"number": "a number", "boolean": "true or false", "text": "text", "na": "n/a"}


def kind_words(kind: str) -> str:
    return _KIND_WORDS.get(kind, f"a {kind}")


def mismatch(node: ast.AST, found: ValueType, wanted: str, hint: str = "") -> UnreadableError:
    described = f"a {found}" if found.scale else kind_words(found.kind)
    return UnreadableError(f"{ast.unparse(node)[:70]} is {described}, where {wanted} is needed", hint, "type")


def is_aggregate(formula: Formula, node: ast.AST) -> bool:
    """`min(a, b)` compares its arguments; `min(a)` runs over the rows of a collection."""
    if not isinstance(node, ast.Call) or node.func in formula.references:
        return False
    name = dotted_name(node.func)
    return name in AGGREGATES and (name not in (*FUNCTIONS, "median") or len(node.args) == 1)


def shared_order(types: list[ValueType]) -> tuple[str, ...]:
    """The one order of choices that holds all the values of these types, if there is one."""
    orders = {value_type.order for value_type in types if value_type.order}
    order = orders.pop() if len(orders) == 1 else ()
    return order if all(each.choices and set(each.choices) <= set(order) for each in types) else ()


def signature_type(written: str) -> ValueType:
    """A plugin passes ratings as their labels."""
    name = written.removesuffix("?")
    return TEXT if name == "rating" else ValueType(name)


def merged_type(types: Iterable[ValueType]) -> ValueType:
    """The type that shows values of all these types, which are of one kind."""
    known = [value_type for value_type in types if value_type.kind != "na"]
    if not known:
        return NOT_APPLICABLE
    if known[0].kind == "text":
        closed = all(value_type.choices for value_type in known)
        choices = tuple(dict.fromkeys(choice for value_type in known for choice in value_type.choices))
        return ValueType("choice", choices, order=shared_order(known)) if closed else TEXT
    if known[0].kind != "number":
        return next((value_type for value_type in known if value_type.scale), known[0])
    telling = [value_type for value_type in known if value_type.name != "integer"] or known
    return next((value_type for value_type in telling if value_type != NUMBER), NUMBER)


class FormulaTyper:
    """`here` is the collection whose rows a node is evaluated for. Calls are typed by the subclass."""

    def __init__(self, rulebook: Rulebook, formula: Formula, local_types: Mapping[str, ValueType]) -> None:
        self.rulebook, self.formula, self.local_types = rulebook, formula, local_types

    def type_of(self, node: ast.expr, here: str) -> ValueType:
        found = self.formula.types[node] = self._infer(node, here)
        return found

    def expect(self, node: ast.expr, here: str, *kinds: str) -> ValueType:
        found = self.type_of(node, here)
        if found.kind == "na" and kinds[0] != "any":
            self.adopt(node, ValueType(kinds[0]))
        elif found.kind not in kinds and (kinds[0] != "any" or found.kind == "results"):
            raise mismatch(node, found, listing(map(kind_words, kinds), "or") if kinds[0] != "any" else "one value")
        return found

    def adopt(self, node: ast.expr, wanted: ValueType) -> None:
        """Make a typed node fit `wanted`. `na` fits anything, and quoted text can be a rating."""
        found = self.formula.types[node]
        if isinstance(node, ast.IfExp):
            self.adopt(node.body, wanted)
            self.adopt(node.orelse, wanted)
        elif isinstance(node, ast.Constant) and found.kind == "text" and wanted.kind in ("rating", "text"):
            self.label_exists(node, wanted)
        elif found.kind != "na" and (found.kind, found.scale) != (wanted.kind, wanted.scale):
            hint = f"{wanted.scale.name}(x) turns a label or a position into a rating" if wanted.scale else ""
            raise mismatch(node, found, f"a {wanted}" if wanted.scale else kind_words(wanted.kind), hint)
        if found.kind != wanted.kind:
            self.formula.types[node] = wanted

    def label_exists(self, node: ast.expr, wanted: ValueType) -> None:
        if isinstance(node, ast.Constant) and wanted.labels and node.value not in wanted.labels:
            hint = suggestion(str(node.value), wanted.labels) or f"it may be {listing(wanted.labels, 'or')}"
            raise UnreadableError(f"{node.value!r} is not a possible value here", hint, "unknown name")

    def unify(self, nodes: list[ast.expr], here: str) -> ValueType:
        types = [self.type_of(node, here) for node in nodes]
        lead = next((found for found in types if found.scale), None) or next(
            (found for found in types if found.kind != "na"), NOT_APPLICABLE
        )
        common = merged_type(found for found in types if found.kind == lead.kind)
        for node in nodes:
            self.adopt(node, common)
        return common

    def collections_in(self, node: ast.AST) -> Iterator[str]:
        """The collections that a node refers to, outside any aggregate."""
        reference = self.formula.references.get(node)
        if isinstance(reference, RuleValue):
            rule = self.rulebook.rules[reference.name]
            yield rule.collection
        elif isinstance(reference, PluginResult):
            yield self._result_collection(reference)
        elif not is_aggregate(self.formula, node):
            is_match = isinstance(node, ast.Call) and dotted_name(node.func) == "match"
            for child in node.args[:1] if is_match else ast.iter_child_nodes(node):  # type: ignore[attr-defined]
                yield from self.collections_in(child)

    def finest(self, collections: Iterable[str], subject: str) -> str:
        """The one of these collections whose rows each lead to a row of all the others."""
        names = set(collections) | {""}
        for name in sorted(names):
            if all(self.rulebook.path(name, other) for other in names):
                return name
        raise UnreadableError(f"{subject} mixes the rows of {listing(sorted(names - {''}))}", code="type")

    def _result_collection(self, reference: PluginResult) -> str:
        step = self.rulebook.rules[reference.step]
        assert isinstance(step, PluginStep)
        if reference.rows and reference.rows not in step.row_collections:
            hint = f"declare a collection with from: {step.name}.{reference.rows}"
            raise UnreadableError(f"no collection holds the rows of {step.name}.{reference.rows}", hint, "unknown name")
        return step.row_collections[reference.rows] if reference.rows else step.collection

    def _infer(self, node: ast.expr, here: str) -> ValueType:
        if isinstance(node, ast.Constant):
            if isinstance(node.value, str):
                return ValueType("choice", (node.value,))
            return (
                BOOLEAN
                if isinstance(node.value, bool)
                else ValueType("integer" if isinstance(node.value, int) else "number")
            )
        if isinstance(node, ast.Name | ast.Attribute):
            return self._reference(node, here)
        if isinstance(node, ast.UnaryOp):
            return self.expect(node.operand, here, "boolean" if isinstance(node.op, ast.Not) else "number")
        if isinstance(node, ast.BinOp):
            return self._arithmetic(
                node, self.expect(node.left, here, "number"), self.expect(node.right, here, "number")
            )
        if isinstance(node, ast.BoolOp):
            for value in node.values:
                self.expect(value, here, "boolean")
            return BOOLEAN
        if isinstance(node, ast.Compare):
            return self._comparison(node, here)
        if isinstance(node, ast.IfExp):
            self.expect(node.test, here, "boolean")
            return self.unify([node.body, node.orelse], here)
        if isinstance(node, ast.List):
            return ValueType(
                "list", item=merged_type([self.expect(item, here, "number") for item in node.elts] or [NUMBER])
            )
        assert isinstance(node, ast.Call)
        return self.call(node, here)

    def call(self, node: ast.Call, here: str) -> ValueType:
        raise NotImplementedError

    def _reference(self, node: ast.expr, here: str) -> ValueType:
        name, reference = dotted_name(node), self.formula.references.get(node)
        if name in CONSTANTS:
            return NOT_APPLICABLE if name == "na" else BOOLEAN
        for collection in self.collections_in(node):
            if not self.rulebook.path(here, collection):
                hint = f"combine its rows with an aggregate, such as sum({name})"
                raise UnreadableError(f"{name} has a value for each row of {collection}", hint, "type")
        if isinstance(reference, Local):
            return self.local_types[reference.name]
        if isinstance(reference, Parameter):
            return reference.table.cells[reference.cell].type
        if isinstance(reference, SlotItem):
            slot = self.rulebook.rules[reference.slot]
            assert isinstance(slot, Input) and slot.slot
            return slot.slot.parameters[reference.name]
        if isinstance(reference, PluginResult):
            step = self.rulebook.rules[reference.step]
            assert isinstance(step, PluginStep) and not isinstance(step.plugin.results, str)
            result = step.plugin.results[reference.rows or reference.field]
            return signature_type(result if isinstance(result, str) else result[reference.field])
        assert isinstance(reference, RuleValue)
        rule = self.rulebook.rules[reference.name]
        if isinstance(rule, Collection):
            raise UnreadableError(f"{name} is a collection", f"name a field, or write count({name})", "type")
        return rule.type

    def _arithmetic(self, node: ast.BinOp, left: ValueType, right: ValueType) -> ValueType:
        if isinstance(node.op, ast.Pow) or "na" in (left.kind, right.kind):
            return NUMBER
        if isinstance(node.op, ast.Div):
            return (
                replace(left, name="number") if left.name == "integer" else NUMBER if right.name == left.name else left
            )
        if isinstance(node.op, ast.Mult):
            return merged_type(sorted([left, right], key=lambda factor: factor.name != "amount"))
        return merged_type([left, right])

    def _comparison(self, node: ast.Compare, here: str) -> ValueType:
        terms = [node.left, *node.comparators]
        if any(isinstance(op, ast.In | ast.NotIn) for op in node.ops):
            if len(terms) != 2 or not isinstance(terms[1], ast.List) or not terms[1].elts:
                raise UnreadableError('in takes a list, like usage in ["office", "retail"]', code="formula")
            terms = [node.left, *terms[1].elts]
        common = self.unify(terms, here)
        for open_term in (term for term in terms if not isinstance(term, ast.Constant)):
            for term in terms:
                own = self.formula.types[open_term]
                self.label_exists(term, replace(own, choices=own.order) if own.order else own)
        ordered = any(isinstance(op, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for op in node.ops)
        if ordered and common.order:
            self.formula.references[node] = ChoiceOrder(common.order)
        elif common.kind not in ("number", "date", "rating", *(() if ordered else ("text", "boolean"))):
            hint = "choices can be compared if they come from one list with ordered: true" if common.choices else ""
            raise mismatch(node.left, common, "a number, a date or a rating", hint)
        if any(dotted_name(term) == "na" for term in terms):
            raise UnreadableError("nothing can be compared with na", "test it with given(x)", "type")
        return BOOLEAN
