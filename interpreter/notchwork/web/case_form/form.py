"""The form for a case, generated from a rulebook. What it has no field for is kept, as YAML."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.yaml_writer import write_yaml
from notchwork.language.findings import UnreadableError
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, Rule, Step
from notchwork.language.types import as_text
from notchwork.reports.html.manual import chapter_of
from notchwork.web.case_form.case_text import Comment, case_text, comments_as_field, position_of
from notchwork.web.case_form.controls import Box, box_for, in_one_line
from notchwork.web.case_form.draft import Draft
from notchwork.web.case_form.lists import ListSheet, fits_a_grid, list_sheet
from notchwork.web.case_form.order import chapters_of
from notchwork.web.case_form.posted import WORDS
from notchwork.web.case_form.structures import Group, Structure


@dataclass(frozen=True)
class Field:
    """An input of the case. It has no `box` if its value can only be shown as YAML."""

    rule: Input
    box: Box | None
    comment: str = ""


@dataclass(frozen=True)
class StructureSheet:
    """It has no `group` if its value can only be shown as YAML."""

    rule: Input
    group: Group | None


@dataclass
class CaseForm:
    """`yaml` has the text of each box of YAML, by the name of its input. `comments` are those that no box shows."""

    words: dict[str, str] = field(default_factory=dict)
    chapters: dict[str, list[Field]] = field(default_factory=dict)
    lists: list[ListSheet] = field(default_factory=list)
    structures: list[StructureSheet] = field(default_factory=list)
    yaml: dict[str, str] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    overrides: list[dict[str, str]] = field(default_factory=list)
    steps: dict[str, list[Rule]] = field(default_factory=dict)
    rest: str = ""
    comments: str = ""


def _fitting_sets(catalog: Catalog, slot: Input) -> list[str]:
    fitting = []
    for reference in (str(edition) for edition in catalog.editions if edition.kind == "tables"):
        try:
            catalog.choose_set(slot, reference)
        except UnreadableError:
            continue
        fitting.append(reference)
    return fitting


def _as_yaml(value: Any) -> str:
    return "" if value is None else write_yaml(value, default_flow_style=None, width=200).removesuffix("...\n")


def _comment_on(name: str, comments: list[Comment]) -> str:
    return " ".join(each.text.strip() for each in comments if each.is_beside and each.path == ("inputs", name))


def _in_a_box(value: Any, rule: Input) -> str | None:
    """A list of figures has a spelling in one line too."""
    if rule.type.kind == "list" and isinstance(value, list) and value:
        items = list(map(in_one_line, value))
        return "; ".join(filter(None, items)) if all(item and ";" not in item for item in items) else None
    return in_one_line(value)


def _structure_sheet(rule: Input, draft: Draft) -> StructureSheet:
    structure, key = Structure(rule.type.schema or {}), f"part.{rule.name}"
    fields = {name: text for name, text in draft.unread.items() if name.startswith(f"{key}.")} or None
    if fields is None and f"yaml.{rule.name}" not in draft.unread:
        fields = structure.fields_for(draft.inputs.get(rule.name), key, rule.label)
    return StructureSheet(rule, None if fields is None else structure.group(key, rule.label, fields))


def _add_input(form: CaseForm, catalog: Catalog, rulebook: Rulebook, chapter: str, rule: Rule, draft: Draft) -> None:
    name, value = rule.name, draft.inputs.get(rule.name)
    unread = draft.unread.get(f"yaml.{name}")
    if not isinstance(rule, Input):
        form.lists.append(sheet := list_sheet(rulebook, rule, draft))
        value = sheet.written
    elif rule.type.kind == "structure":
        form.structures.append(_structure_sheet(rule, draft))
    else:
        text, choices = _in_a_box(value, rule), _fitting_sets(catalog, rule) if rule.slot else ()
        box = None if unread or text is None else box_for(f"in.{name}", rule, text, choices)
        form.chapters.setdefault(chapter, []).append(Field(rule, box, _comment_on(name, draft.comments)))
    form.yaml[name] = unread or _as_yaml(value)


def answers_of(draft: Draft) -> dict[str, str]:
    """Those that a box can hold."""
    written = draft.document.get("answers") or {}
    return {name: " ".join(reason.split()) for name, reason in written.items() if isinstance(reason, str)}


def _take_overrides(form: CaseForm, overrides: dict[str, Any]) -> None:
    for step, entry in list(overrides.items()):
        entries = entry if isinstance(entry, list) else [entry]
        if entries and all(fits_a_grid(each, ("value", "reason", "row")) for each in entries):
            texts = [{key: in_one_line(value) or "" for key, value in each.items()} for each in entries]
            form.overrides += ({"step": step, **each} for each in texts)
            del overrides[step]


def form_of(catalog: Catalog, rulebook: Rulebook, draft: Draft) -> CaseForm:
    edition, form = catalog.find("rules", str(rulebook.identity)), CaseForm()
    rest = {key: value for key, value in draft.document.items() if key not in ("methodology", "version")}
    for key in WORDS:
        value = rest.pop(key, None)
        form.words[key] = (
            "" if value is None else _as_yaml(value) if isinstance(value, Mapping | list) else as_text(value)
        )
    sections = {key: dict(rest.pop(key, None) or {}) for key in ("inputs", "sources", "overrides", "answers")}
    for chapter, rules in chapters_of(edition, rulebook).items():
        for rule in rules:
            _add_input(form, catalog, rulebook, chapter, rule, draft)
            sections["inputs"].pop(rule.name, None)
    for name, source in list(sections["sources"].items()):
        if name.partition(".")[0] in form.yaml and name in rulebook.rules and isinstance(source, str):
            form.sources[name] = " ".join(sections["sources"].pop(name).split())
    for rule in rulebook.rules.values():
        if rule.is_a_value and (isinstance(rule, Step) or (isinstance(rule, Input) and rule.derive)):
            form.steps.setdefault(chapter_of(edition, rule), []).append(rule)
    _take_overrides(form, sections["overrides"])
    for name in answers_of(draft):
        del sections["answers"][name]

    rest |= {key: section for key, section in sections.items() if section}
    shown = [each for each in draft.comments if position_of(rest, each) and "rest" not in draft.unread]
    form.rest = draft.unread.get("rest") or case_text(rest, shown)
    form.comments = comments_as_field([each for each in draft.comments if each not in shown])
    return form
