"""A rule taken apart into aspects that can be compared, each in a form that ignores how it was written."""

import ast
import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from notchwork.governance.comparing.table_changes import words
from notchwork.language.formulas import Formula, dotted_name
from notchwork.language.references import (
    ChoiceOrder,
    DecisionOutput,
    Local,
    Parameter,
    PluginResult,
    RuleValue,
    SlotItem,
    Weighing,
)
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
    branches_of,
)
from notchwork.language.tables import Table

# From a name as `needs` holds it, such as `rating` or `table:vacancy`, to its name in the later version.
Rename = Callable[[str], str]

LINE_BASES = "basis of its lines"
_ORDER_IS_FREE = ("min", "max", "best", "worst", "average")
_MIRRORED: dict[type[ast.AST], str] = {ast.Gt: "Lt", ast.GtE: "LtE"}


@dataclass(frozen=True)
class Aspect:
    """`meaning` is compared, and `shown` is what a reader sees."""

    meaning: Any
    shown: str
    material: bool = True


def canonical(formula: Formula | None, rename: Rename) -> str:
    """The same text for formulas that differ only in spacing, spelling of figures, names or the order of terms."""
    if formula is None:
        return ""

    def terms(node: ast.AST, operator: type[ast.AST]) -> list[str]:
        if isinstance(node, ast.BinOp) and isinstance(node.op, operator):
            return terms(node.left, operator) + terms(node.right, operator)
        return [text(node)]

    def text(node: ast.AST) -> str:
        meaning = formula.references.get(node)
        order = meaning.labels if isinstance(meaning, ChoiceOrder) else ""
        if isinstance(node, ast.Constant):
            return repr(node.value if isinstance(node.value, str | bool) else float(node.value))  # type: ignore[arg-type]
        if dotted_name(node):
            return _reference(meaning, rename) or dotted_name(node).capitalize()
        if isinstance(node, ast.Call):
            values = [text(value) for value in (*node.args, *(keyword.value for keyword in node.keywords))]
            if isinstance(meaning, Weighing):
                return f"{text(node.func)}{sorted(zip(map(rename, meaning.items), values, strict=True))}"
            keywords = sorted(f"{keyword.arg}={text(keyword.value)}" for keyword in node.keywords)
            values = values[: len(node.args)]
            return (
                f"{text(node.func)}{sorted(values) if dotted_name(node.func) in _ORDER_IS_FREE else values}{keywords}"
            )
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Mult):
            return f"{type(node.op).__name__}({','.join(sorted(terms(node, type(node.op))))})"
        if isinstance(node, ast.BoolOp):
            return f"{type(node.op).__name__}({','.join(sorted(map(text, node.values)))})"
        if isinstance(node, ast.Compare) and len(node.ops) == 1:
            operator, right = type(node.ops[0]), node.comparators[0]
            sides = [
                text(node.left),
                ",".join(sorted(map(text, right.elts))) if isinstance(right, ast.List) else text(right),
            ]
            sides = (
                sorted(sides) if operator in (ast.Eq, ast.NotEq) else sides[::-1] if operator in _MIRRORED else sides
            )
            return f"{_MIRRORED.get(operator, operator.__name__)}({';'.join(sides)}){order}"
        return f"{type(node).__name__}({','.join(text(child) for child in ast.iter_child_nodes(node))}){order}"

    return text(formula.tree).replace("\\", "")


def _reference(meaning: Any, rename: Rename) -> str:
    if isinstance(meaning, RuleValue):
        return rename(meaning.name)
    if isinstance(meaning, Parameter):
        return rename(f"parameter:{meaning.table.cells[meaning.cell].key}")
    if isinstance(meaning, Table):
        return rename(f"table:{meaning.name}")
    if isinstance(meaning, DecisionOutput):
        return rename(f"table:{meaning.table.name}") + f".{meaning.output}"
    if isinstance(meaning, PluginResult):
        return f"{rename(meaning.step)}:{meaning.rows}:{meaning.field}"
    if isinstance(meaning, SlotItem):
        return f"{rename(meaning.slot)}:{meaning.name}"
    return "local:" if isinstance(meaning, Local) else ""


def _without_prose(schema: Any) -> Any:
    if isinstance(schema, Mapping):
        return {
            key: _without_prose(value)
            for key, value in schema.items()
            if not (key == "description" and isinstance(value, str))
        }
    return [_without_prose(item) for item in schema] if isinstance(schema, list) else schema


def aspects_of(rule: Rule, rename: Rename) -> dict[str, Aspect]:
    def formula(part: Formula | None) -> Aspect:
        return Aspect(canonical(part, rename), part.text if part else "")

    def plain(value: Any, material: bool = True) -> Aspect:
        return Aspect(value, ", ".join(map(str, value)) if isinstance(value, list | tuple) else words(value), material)

    def named(name: str) -> Aspect:
        return Aspect(rename(name), name)

    def listed(entries: Entries) -> Aspect:
        """What a table lists is compared with that table."""
        is_table = isinstance(entries.written, str)
        return Aspect(rename(f"table:{entries.written}"), str(entries.written)) if is_table else plain(entries.values)

    branches = branches_of(rule)
    bases = [
        f"line {at}: {each.provenance.basis} ({each.provenance.source}) {each.provenance.note}"
        for at, each in enumerate(branches, start=1)
        if each.provenance
    ]
    aspects = {
        "label": plain(rule.label if "label" in rule.written else "", False),
        "description": plain(rule.description, False),
        "required_step": plain(rule.required_step, False),
        LINE_BASES: plain(bases, False),
        "derive" if isinstance(rule, Input) else "formula": Aspect(
            [(canonical(branch.when, rename), canonical(branch.then, rename)) for branch in branches],
            "; ".join(map(str, branches)),
        ),
    }
    if isinstance(rule, Input | Step):
        aspects["plausible"] = plain(rule.plausible, material=False)
    if isinstance(rule, Input | ListedCollection):
        accepted = [f"{each.finding} {each.output}".strip() + f": {each.reason}" for each in rule.accepted]
        aspects["accept"] = plain(sorted(accepted), material=False)
    if isinstance(rule, Input):
        aspects["replaceable"] = plain(rule.written.get("replaceable"), material=False)
        aspects["better"] = plain(rule.written.get("better"), material=False)
        aspects |= dict(_input_aspects(rule, plain))
    elif isinstance(rule, Step):
        aspects |= {
            "when": formula(rule.when),
            "range": plain(rule.range),
            # Other types only say how a value is shown, but an integer must come out whole.
            "type": plain(rule.written.get("type"), material=rule.written.get("type") == "integer"),
            "unit": plain(rule.written.get("unit"), material=False),
        }
        if rule.type.scale and rule.declares_type:
            aspects["scale"] = Aspect(rename(f"table:{rule.type.scale.name}"), rule.type.scale.name)
    elif isinstance(rule, Collection):
        aspects |= {
            "key": Aspect(rename(f"{rule.name}.{rule.key}").rpartition(".")[2], rule.key),
            "each": named(rule.parent),
        }
    if isinstance(rule, FormulaStep):
        changed = {rename(name): canonical(part, rename) for name, part in rule.what_if.items()}
        aspects["what_if"] = Aspect(
            sorted(changed.items()), "; ".join(f"{n} = {part.text}" for n, part in rule.what_if.items())
        )
    elif isinstance(rule, PickStep):
        aspects |= {
            "over": listed(rule.entries),
            "where": formula(rule.condition),
            "otherwise": formula(rule.otherwise),
        }
    elif isinstance(rule, SolveStep):
        aspects |= {
            "vary": named(rule.vary),
            "from": formula(rule.start),
            "to": formula(rule.end),
            "until_zero": formula(rule.goal),
        }
    elif isinstance(rule, PluginStep):
        aspects["plugin"] = plain(rule.plugin.name)
        for name, argument in rule.arguments.items():
            fields = (
                {f"{name}.{key}": part for key, part in argument.items()}
                if isinstance(argument, Mapping)
                else {name: argument}
            )
            aspects |= {f"with {key}": formula(part) for key, part in fields.items()}
    elif isinstance(rule, ListedCollection):
        aspects |= {
            "default": plain(rule.empty_by_default),
            "unique": plain(rule.unique),
            "layouts": plain(sorted(rule.layouts)),
        }
        aspects["optional"] = plain(rule.optional, False)
        aspects["layout_tables"] = plain(sorted(rule.layout_tables))
    elif isinstance(rule, GroupedCollection):
        aspects |= {"group": named(rule.members), "by": formula(rule.by)}
        aspects["order of groups"] = plain(rule.by.type.choices if rule.by.tree in rule.by.types else ())
    elif isinstance(rule, RangedCollection):
        aspects |= {"over": listed(rule.entries) if rule.entries else named(rule.crossed_with)}
        aspects |= {key: formula(limit) for key, limit in zip(("from", "to"), rule.limits or (), strict=False)}
    elif isinstance(rule, ReturnedCollection):
        aspects["from"] = Aspect((rename(rule.step), rule.result), f"{rule.step}.{rule.result}")
    elif isinstance(rule, Check):
        aspects |= {
            "condition": formula(rule.condition),
            "message": plain(rule.message, False),
            "refuses": plain(rule.refuses),
        }
        aspects |= {
            "for": Aspect(sorted(map(rename, rule.concerns)), ", ".join(rule.concerns)),
            "prominent": plain(rule.prominent, False),
            "doubt": plain(rule.is_doubt, False),
        }
    return aspects


def _input_aspects(rule: Input, plain: Callable[..., Aspect]) -> Iterator[tuple[str, Aspect]]:
    value_type = rule.type
    yield "type", plain(f"list of {value_type.item.name}" if value_type.item else value_type.name)
    yield "unit", plain(value_type.unit)
    yield "choices", Aspect(value_type.scale or sorted(value_type.choices), ", ".join(value_type.labels))
    yield "range", plain(rule.range)
    yield "optional", plain(rule.optional)
    is_plain_value = rule.default is not None and value_type.kind != "structure"
    yield "default", Aspect(rule.default, value_type.show(rule.default, 12) if is_plain_value else words(rule.default))
    guide = [f"{level}: {words(text)}" for level, text in rule.guide.items()]
    yield "guide", Aspect(sorted(guide), " ".join(guide), material=False)
    yield "ordered", plain(list(value_type.choices) if rule.ordered else [], False)
    for key, schema in (("schema", value_type.schema), ("holds", rule.written.get("holds"))):
        yield key, plain(json.dumps(_without_prose(schema), sort_keys=True) if schema else "")
