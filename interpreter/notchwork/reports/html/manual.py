"""A methodology's manual, from the YAML that runs."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from notchwork.cases.templates import how_to_write, when_left_out
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.engine.trace import describe_rule
from notchwork.language.provenance import Provenance
from notchwork.language.rulebook import Identity, Rulebook
from notchwork.language.rules import (
    Check,
    Collection,
    GroupedCollection,
    Input,
    ListedCollection,
    PickStep,
    PluginStep,
    ReturnedCollection,
    RowKey,
    Rule,
    SolveStep,
    Step,
    branches_of,
)
from notchwork.language.tables import Parameters, ScaleTable, Table
from notchwork.reports.html.rendering import render
from notchwork.reports.overview import tables_of
from notchwork.reports.printed_tables import PrintedTable, print_table
from notchwork.reports.readings import Reading, readings_of


@dataclass(frozen=True)
class Entry:
    """One rule. `lines` are its formulas, each with its own provenance where it has one."""

    rule: Rule
    kind: str
    words: str
    lines: list[tuple[str, Provenance | None]]
    guide: Mapping[str, str]


@dataclass(frozen=True)
class Manual:
    """Of a methodology, or of a table set, which has no chapters."""

    identity: Identity
    manifest: Mapping[str, Any]
    change_note: str
    sets: list[str]
    chapters: dict[str, list[Entry]]
    tables: list[PrintedTable]
    readings: list[Reading]


def chapter_of(edition: Edition, rule: Rule) -> str:
    """The title of the file that holds the rule."""
    file = PurePosixPath(rule.place.file)
    return str(edition.documents.get(file.name, {}).get("title") or file.stem.replace("-", " ").capitalize())


def _rows_words(rule: Collection) -> str:
    if isinstance(rule, ListedCollection):
        return "Rows that the case lists."
    if isinstance(rule, GroupedCollection):
        return f"A row for each {rule.by.text} among {rule.members}."
    if isinstance(rule, ReturnedCollection):
        return f"Rows that {rule.step} returns."
    over = rule.written.get("over", "")
    if isinstance(over, Mapping):
        over = f"whole numbers from {over['from']} to {over['to']}"
    entries = ", ".join(map(str, over)) if isinstance(over, list) else over
    return f"A row for each of {entries}" + (f", within each of {rule.parent}." if rule.parent else ".")


def _details(rule: Rule) -> list[str]:
    if isinstance(rule, PluginStep):
        return [
            f"{name} = "
            + (", ".join(f"{k}: {v.text}" for k, v in given.items()) if isinstance(given, Mapping) else given.text)
            for name, given in rule.arguments.items()
        ]
    if isinstance(rule, PickStep):
        entries = ", ".join(rule.entries.type.show(value) for value in rule.entries.values)
        return [f"among {entries}", *([f"otherwise {rule.otherwise.text}"] if rule.otherwise else [])]
    return [f"between {rule.start.text} and {rule.end.text}"] if isinstance(rule, SolveStep) else []


def entry_of(rule: Rule) -> Entry:
    lines = [(str(branch), branch.provenance) for branch in branches_of(rule)]
    if isinstance(rule, Input):
        words = f"{how_to_write(rule)}. {when_left_out(rule)}"
        words += f" Plausible, by our own limits: {rule.plausible}." if rule.plausible else ""
        return Entry(rule, "input", words[0].upper() + words[1:] if not rule.type.choices else words, lines, rule.guide)
    if isinstance(rule, Collection):
        return Entry(rule, "list", _rows_words(rule), [], {})
    if isinstance(rule, Check):
        kind, lead = ("requirement", "refused unless") if rule.refuses else ("flag", "raised when")
        lead = "a doubt, raised when" if rule.is_doubt else lead
        return Entry(rule, kind, rule.message, [(f"{lead} {rule.condition.text}", None)], {})
    # What is said of the step as a whole, such as a what-if or a condition, follows its lines.
    rest = describe_rule(rule, "…").removeprefix("…").lstrip(",; ")
    words = f"Plausible, by our own limits: {rule.plausible}." if isinstance(rule, Step) and rule.plausible else ""
    return Entry(rule, "step", words, [*lines, *((text, None) for text in filter(None, [rest, *_details(rule)]))], {})


def _is_used(rulebook: Rulebook, table: Table) -> bool:
    """A pinned set may also hold the tables of another methodology."""
    rules = [*rulebook.rules.values(), *rulebook.checks]
    names = [cell.key for cell in table.cells] if isinstance(table, Parameters) else [table.name]
    is_named = any(need.partition(":")[2] in names for rule in rules for need in rule.needs)
    return is_named or isinstance(table, ScaleTable) or rulebook.tables.get(table.name) is not table


def _place_in_publication(table: Table) -> list[str]:
    """So that Table 2 comes before Table 10."""
    return [part.zfill(6) if part.isdigit() else part for part in re.split(r"(\d+)", table.provenance.source)]


def manual_of(catalog: Catalog, reference: str) -> Manual:
    kind = catalog.kind_of(reference)
    edition, (identity, tables) = catalog.find(kind, reference), tables_of(catalog, kind, reference)
    chapters: dict[str, list[Entry]] = {}
    if kind == "rules":
        rulebook = catalog.load(str(edition))
        tables = {name: table for name, table in tables.items() if _is_used(rulebook, table)}
        rules = [rule for rule in (*rulebook.rules.values(), *rulebook.checks) if not isinstance(rule, RowKey)]
        for rule in sorted(rules, key=lambda rule: (rule.place.file, rule.place.line or 0)):
            chapters.setdefault(chapter_of(edition, rule), []).extend([entry_of(rule)] if rule.written else [])
    printed = [print_table(table) for table in sorted(tables.values(), key=_place_in_publication)]
    sets = list(map(str, catalog.sets_of(edition)))
    note = edition.lifecycle("change_note")
    return Manual(identity, edition.manifest, note, sets, chapters, printed, readings_of(catalog, str(edition)))


def manual_report(catalog: Catalog, reference: str) -> str:
    return render("manual_report.html", manual=manual_of(catalog, reference))
