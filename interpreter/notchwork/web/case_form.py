"""The form for a case, generated from a rulebook. What it has no field for is kept, as YAML."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from notchwork.cases.binding import givable
from notchwork.cases.templates import how_to_write, when_left_out
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.yaml_writer import write_yaml
from notchwork.language.findings import UnreadableError
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, Rule, Step
from notchwork.language.types import as_text
from notchwork.reports.html.manual import chapter_of
from notchwork.web.case_drafts import Draft

_MOST_ROWS = 60


@dataclass(frozen=True)
class Control:
    """A text box, a box of YAML, or with `options` a list to pick from."""

    key: str
    rule: Input
    value: str
    options: list[tuple[str, str]]
    is_yaml: bool = False

    @property
    def placeholder(self) -> str:
        rule = self.rule
        if rule.default is not None:
            return f"default: {rule.type.show(rule.default)}"
        return "derived" if rule.derive else "optional" if rule.optional else ""

    @property
    def help(self) -> str:
        return " ".join(
            filter(None, [self.rule.description, f"Write {how_to_write(self.rule)}.", when_left_out(self.rule)])
        )


@dataclass(frozen=True)
class RowsControl:
    """A list: a grid of `rows` that ends with a blank one, or else `written`, which may name a file."""

    rule: Rule
    rows: list[list[Control]]
    written: str = ""

    @property
    def value(self) -> bool:
        return bool(self.written) or len(self.rows) > 1


@dataclass
class CaseForm:
    name: str
    chapters: dict[str, list[Control | RowsControl]] = field(default_factory=dict)
    overrides: list[dict[str, str]] = field(default_factory=list)
    steps: dict[str, list[Rule]] = field(default_factory=dict)
    rest: str = ""


def _as_yaml(value: Any) -> str:
    return "" if value is None else write_yaml(value, default_flow_style=None, width=200).removesuffix("...\n")


def _in_one_line(value: Any) -> str | None:
    """As a text box would hold it, if it can."""
    if isinstance(value, Mapping | list):
        return None
    text = "" if value is None else as_text(value)
    return None if "\n" in text.strip() else text.strip()


def _control(catalog: Catalog, key: str, rule: Input, value: str) -> Control:
    options = [
        (label, rule.type.show(label == "true") if rule.type.kind == "boolean" else label) for label in rule.type.labels
    ]
    if rule.slot:
        options = [(name, name) for name in _fitting_sets(catalog, rule)]
    options += [("n/a", "n/a")] if options and rule.optional else []
    # What the case says stays on offer, even if it is spelt otherwise or is wrong.
    options += [(value, value)] if options and value and value not in dict(options) else []
    return Control(key, rule, value, options)


def _fitting_sets(catalog: Catalog, slot: Input) -> list[str]:
    fitting = []
    for reference in (str(edition) for edition in catalog.editions if edition.kind == "tables"):
        try:
            catalog.choose_set(slot, reference)
        except UnreadableError:
            continue
        fitting.append(reference)
    return fitting


def _rows_control(catalog: Catalog, rulebook: Rulebook, rule: Rule, value: Any) -> RowsControl:
    fields = rulebook.inputs(rule.name)
    rows: Any = [] if value is None else value
    fits = value != [] and isinstance(rows, list) and len(rows) <= _MOST_ROWS
    if not fits or not all(_fits_a_grid(row, fields) for row in rows):
        return RowsControl(rule, [], _as_yaml(value))
    filled: list[Mapping[str, Any]] = [*rows, {}]
    used = {name for row in filled for name in row}
    order = sorted(fields, key=lambda name: (name != rulebook.collections[rule.name].key, name not in used))
    grid = [
        [
            _control(catalog, f"row.{rule.name}.{at}.{name}", fields[name], _in_one_line(row.get(name)) or "")
            for name in order
        ]
        for at, row in enumerate(filled)
    ]
    return RowsControl(rule, grid)


def _fits_a_grid(row: Any, names: Any) -> bool:
    if not isinstance(row, Mapping):
        return False
    texts = [_in_one_line(value) for value in row.values()]
    return all(name in names for name in row) and None not in texts and any(texts)


def form_of(catalog: Catalog, rulebook: Rulebook, draft: Draft) -> CaseForm:
    edition, rest = catalog.find("rules", str(rulebook.identity)), dict(draft.document)
    form = CaseForm(str(rest.get("name") or ""))
    for key in ("methodology", "version", "name"):
        rest.pop(key, None)
    inputs, overrides = (dict(rest.pop(key, None) or {}) for key in ("inputs", "overrides"))
    for name, rule in sorted(givable(rulebook).items(), key=lambda item: (item[1].place.file, item[1].place.line or 0)):
        value, unread = inputs.pop(name, None), draft.unread.get(f"yaml.{name}")
        control: Control | RowsControl
        if not isinstance(rule, Input):
            control = RowsControl(rule, [], unread) if unread else _rows_control(catalog, rulebook, rule, value)
        elif unread or rule.type.kind == "structure" or (text := _in_one_line(value)) is None:
            control = Control(f"yaml.{name}", rule, unread or _as_yaml(value), [], is_yaml=True)
        else:
            control = _control(catalog, f"in.{name}", rule, text)
        form.chapters.setdefault(chapter_of(edition, rule), []).append(control)
    for rule in rulebook.rules.values():
        if rule.is_a_value and (isinstance(rule, Step) or (isinstance(rule, Input) and rule.derive)):
            form.steps.setdefault(chapter_of(edition, rule), []).append(rule)
    for step, entry in list(overrides.items()):
        entries = entry if isinstance(entry, list) else [entry]
        if all(_fits_a_grid(each, ("value", "reason", "row")) for each in entries):
            form.overrides += (
                {"step": step, **{k: _in_one_line(v) or "" for k, v in each.items()}} for each in entries
            )
            del overrides[step]
    rest |= {key: section for key, section in (("inputs", inputs), ("overrides", overrides)) if section}
    form.rest = draft.unread.get("rest") or (write_yaml(rest, width=200) if rest else "")
    return form
