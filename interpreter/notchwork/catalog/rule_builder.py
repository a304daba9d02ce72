"""Turn the entries of rule files into rules. What their formulas mean is settled afterwards."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from notchwork.catalog.declarations import declared_type, note_explains_our_basis
from notchwork.catalog.plugin_registry import bundled_plugins, find_plugin
from notchwork.catalog.yaml_reader import place_of
from notchwork.language.findings import (
    Finding,
    NotchworkError,
    Place,
    UnreadableError,
    listing,
    refusal,
    suggestion,
    with_article,
)
from notchwork.language.formulas import RESERVED, Formula, parse_formula
from notchwork.language.intervals import BOTTOM, TOP, Interval, read_interval
from notchwork.language.provenance import Provenance
from notchwork.language.rules import (
    CASE,
    Acceptance,
    Branch,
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
    Slot,
    SlotTable,
    SolveStep,
    Step,
    qualified,
)
from notchwork.language.scales import Scale
from notchwork.language.types import INTEGER, ValueType, as_text

_DIRECTIONS = {**dict.fromkeys(["number", "date", "rating"], ("higher", "lower")), "boolean": ("true", "false")}
SECTIONS = ("inputs", "steps", "flags", "requirements")


@dataclass(frozen=True)
class Entry:
    """One input, step, collection, flag or requirement, as written. `path` leads to it in its file."""

    section: str
    collection: str
    short_name: str
    written: Any
    place: Place
    path: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return qualified(self.collection, self.short_name)


def entries_of(document: Any, collection: str = CASE, path: tuple[str, ...] = ()) -> Iterator[Entry]:
    """A file's entries, in the order written. It tolerates any shape, since the file may have failed its schema."""
    for section, group in document.items() if isinstance(document, Mapping) else ():
        if not isinstance(group, Mapping):
            continue
        for name, written in group.items():
            here = (*path, section, name)
            if section in SECTIONS:
                yield Entry(section, collection, name, written, place_of(group, name), here)
            elif section == "collections" and collection == CASE:
                if not (isinstance(written, Mapping) and written.get("extends")):
                    yield Entry(section, CASE, name, written, place_of(group, name), here)
                yield from entries_of(written, name, here)


class RuleBuilder:
    def __init__(self, entry: Entry, scales: Mapping[str, Scale], collections: set[str]) -> None:
        self.entry, self.written, self.scales, self.collections = entry, entry.written, scales, collections
        self.provenance = Provenance().refined_by(self.written)
        self.findings: list[Finding] = list(note_explains_our_basis(self.written, entry.place))

    def build(self) -> Rule:
        builders = {"inputs": self._input, "steps": self._step, "collections": self._collection}
        try:
            if self.entry.short_name in RESERVED:
                raise UnreadableError("formulas reserve this word", "choose another name", "name")
            return builders.get(self.entry.section, self._check)()
        except UnreadableError as error:
            raise NotchworkError(error.at(self.entry.place, self.entry.name)) from None

    def _shared(self) -> dict[str, Any]:
        return {
            "name": self.entry.name,
            "collection": self.entry.collection,
            "label": self.written.get("label", self.entry.short_name),
            "description": " ".join(self.written.get("description", "").split()),
            "provenance": self.provenance,
            "place": self.entry.place,
            "written": self.written,
            "required_step": self.written.get("required_step", False),
        }

    def _formula(self, container: Mapping[str, Any], key: str) -> Formula:
        place = place_of(container, key)
        try:
            return parse_formula(as_text(container[key]), place)
        except UnreadableError as error:
            raise NotchworkError(error.at(place, self.entry.name)) from None

    def _formula_if_any(self, container: Mapping[str, Any], key: str) -> Formula | None:
        return self._formula(container, key) if key in container else None

    def _branches(self, key: str) -> tuple[Branch, ...]:
        lines = self.written[key]
        if not isinstance(lines, list):
            return (Branch(None, self._formula(self.written, key)),)
        branches = []
        for at, line in enumerate(lines):
            parts = {"when", "then", "otherwise"} & line.keys()
            if parts != {"when", "then"} and not (parts == {"otherwise"} and at == len(lines) - 1):
                message = f"{self.entry.name}: each line has when and then; only the last may be otherwise"
                raise refusal("schema", message, place_of(lines, at))
            self.findings += note_explains_our_basis(line, place_of(lines, at))
            provenance = self.provenance.refined_by(line) if {"basis", "source"} & line.keys() else None
            then = self._formula(line, "then" if "then" in line else "otherwise")
            branches.append(Branch(self._formula_if_any(line, "when"), then, provenance))
        return tuple(branches)

    def _only_one_of(self, *keys: str) -> str:
        stated = [key for key in keys if key in self.written and (key, self.written[key]) != ("optional", False)]
        if len(stated) > 1:
            raise UnreadableError(f"{listing(stated)} cannot go together", code="schema")
        return stated[0] if stated else ""

    def _needs(self, key: str, *owners: str) -> None:
        if key in self.written and not any(owner in self.written for owner in owners):
            raise UnreadableError(f"{key} belongs with {listing(owners, 'or')}", code="schema")

    def _plausible(self) -> Interval | None:
        if "plausible" not in self.written:
            return None
        plausible = read_interval(self.written["plausible"])
        allowed = read_interval(self.written.get("range", "any x"))
        # An open end means as far as the range goes.
        start = allowed.start if plausible.start == BOTTOM else plausible.start
        end = allowed.end if plausible.end == TOP else plausible.end
        if not allowed.start <= start < end <= allowed.end:
            raise UnreadableError(f"the plausible range {plausible} must lie inside the range {allowed}", code="range")
        return plausible

    def _accepted(self) -> tuple[Acceptance, ...]:
        entries = self.written.get("accept", ())
        return tuple(Acceptance(e["finding"], e.get("output", ""), " ".join(e["reason"].split())) for e in entries)

    def _input(self) -> Input:
        written = self.written
        self._only_one_of("default", "derive")
        self._only_one_of("default", "optional")
        choices = written.get("choices")
        rule = Input(
            **self._shared(),
            type=declared_type(written, self.scales),
            range=read_interval(written["range"]) if "range" in written else None,
            plausible=self._plausible(),
            optional=written.get("optional", False),
            derive=self._branches("derive") if "derive" in written else (),
            guide=choices if isinstance(choices, Mapping) else written.get("guide", {}),
            ordered=written.get("ordered", False),
            accepted=self._accepted(),
        )
        if rule.range and rule.type.kind not in ("number", "list"):
            raise UnreadableError("only a number has a range", code="type")
        if rule.plausible and (rule.type.item or rule.type).kind != "number":
            raise UnreadableError("only a number has a plausible range", code="type")
        rule.better = _direction(rule)
        rule.replaceable = rule.written.get("replaceable", False)
        if rule.type.name == "tables":
            if rule.collection or rule.derive or "holds" not in written:
                raise UnreadableError("a table slot is an input of the case itself, with holds", code="schema")
            rule.slot = _slot(written["holds"])
        if "default" in written:
            rule.default = rule.type.read(written["default"])
            if rule.range and not rule.range.holds(rule.default).all():
                raise UnreadableError(f"the default lies outside {rule.range}")
        return rule

    def _step(self) -> Step:
        written = self.written
        self._needs("what_if", "formula")
        self._needs("with", "plugin")
        shared: dict[str, Any] = self._shared() | {
            "when": self._formula_if_any(written, "when"),
            "range": read_interval(written["range"]) if "range" in written else None,
            "plausible": self._plausible(),
        }
        if "type" in written or "scale" in written:
            shared |= {"type": declared_type(written, self.scales), "declares_type": True}
        kinds = [key for key in ("formula", "pick", "solve", "plugin") if key in written]
        if len(kinds) != 1:
            raise UnreadableError("a step needs exactly one of formula, pick, solve or plugin", code="schema")
        details = written[kinds[0]]
        if kinds == ["formula"]:
            changes = {name: self._formula(written["what_if"], name) for name in written.get("what_if", ())}
            return FormulaStep(**shared, branches=self._branches("formula"), what_if=changes)
        if kinds == ["pick"]:
            condition, otherwise = self._formula(details, "where"), self._formula_if_any(details, "otherwise")
            entries = Entries(written=details["over"])
            return PickStep(**shared, entries=entries, alias=details["as"], condition=condition, otherwise=otherwise)
        if kinds == ["solve"]:
            start, end, goal = (self._formula(details, key) for key in ("from", "to", "until_zero"))
            return SolveStep(**shared, vary=details["vary"], start=start, end=end, goal=goal)
        plugin = find_plugin(details)
        if plugin is None:
            raise UnreadableError(
                f"no plugin is named {details}", suggestion(details, bundled_plugins()), "unknown name"
            )
        arguments = {
            name: {field: self._formula(value, field) for field in value}
            if isinstance(value, Mapping)
            else self._formula(written["with"], name)
            for name, value in written.get("with", {}).items()
        }
        return PluginStep(**shared, plugin=plugin, arguments=arguments)

    def _collection(self) -> Collection:
        written = self.written
        for key, owner in (("by", "group"), ("group", "by"), ("each", "over")):
            self._needs(key, owner)
        self._only_one_of("default", "optional")
        kind = self._only_one_of("group", "over", "from", "accept")  # only a listed row can be repeated
        shared: dict[str, Any] = self._shared() | {"type": INTEGER, "key": written.get("key", "name")}
        if kind == "group":
            return GroupedCollection(**shared, members=written["group"], by=self._formula(written, "by"))
        if kind == "from":
            step, _, result = written["from"].rpartition(".")
            parent = step.rpartition(".")[0]
            return ReturnedCollection(**shared | {"collection": parent}, parent=parent, step=step, result=result)
        if kind == "over":
            over, parent = written["over"], written.get("each", CASE)
            rule = RangedCollection(**shared | {"collection": parent}, parent=parent)
            if isinstance(over, Mapping):
                rule.limits = (self._formula(over, "from"), self._formula(over, "to"))
            elif isinstance(over, str) and over in self.collections:
                rule.crossed_with = over
            else:
                rule.entries = Entries(written=over)
            return rule
        return ListedCollection(
            **shared,
            optional=written.get("optional", False),
            empty_by_default="default" in written,
            unique=written.get("unique", False),
            layouts=tuple(written.get("layouts", ())),
            accepted=self._accepted(),
            layout_tables=tuple(written.get("layout_tables", ())),
        )

    def _check(self) -> Check:
        refuses = self.entry.section == "requirements"
        message, concerns = " ".join(self.written["message"].split()), self.written.get("for", ())
        place = place_of(self.written, "message")
        return Check(
            **self._shared(),
            refuses=refuses,
            condition=self._formula(self.written, "require" if refuses else "when"),
            message=message,
            concerns=(concerns,) if isinstance(concerns, str) else tuple(concerns),
            prominent=self.written.get("prominent", False),
            is_doubt=self.written.get("kind") == "doubt",
            quotes={text: parse_formula(text, place) for text in re.findall(r"\{([^{}]*)\}", message)},
        )


def _direction(rule: Input) -> str:
    if "better" not in rule.written:
        return "first" if rule.ordered else ""
    better = as_text(rule.written["better"])
    if rule.ordered and better != "neither":
        if better != "higher":
            raise UnreadableError("ordered choices run from best to worst", "remove better", "type")
        return "first"
    kind = (rule.type.item or rule.type).kind
    allowed = ["neither", *_DIRECTIONS.get(kind, ())]
    if better not in allowed:
        hint = "for choices that run from best to worst, write ordered: true" if rule.type.choices else ""
        raise UnreadableError(
            f"better must be {listing(allowed, 'or')} for {with_article(rule.type.name)}", hint, "type"
        )
    return better


def _slot(holds: Mapping[str, Any]) -> Slot:
    parameters, tables = holds.get("parameters", {}), holds.get("tables", {})
    return Slot(
        {name: ValueType(written["type"]) for name, written in parameters.items()},
        {
            name: SlotTable(tuple(map(ValueType, written["takes"])), ValueType(written["gives"]))
            for name, written in tables.items()
        },
        frozenset(name for name, written in {**parameters, **tables}.items() if written.get("optional")),
        {name: read_interval(written["range"]) for name, written in parameters.items() if "range" in written},
    )
