"""Assemble a rulebook from a version's files, gathering every fault on the way."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from notchwork.catalog import rule_checks
from notchwork.catalog.contents import MANIFESTS
from notchwork.catalog.editions import Edition
from notchwork.catalog.linking import Linker
from notchwork.catalog.rule_builder import Entry, RuleBuilder, entries_of
from notchwork.catalog.schema_check import only_lacks_description, schema_findings
from notchwork.language.findings import Finding, NotchworkError
from notchwork.language.provenance import Provenance
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import (
    Check,
    Collection,
    GroupedCollection,
    Input,
    ListedCollection,
    RangedCollection,
    RowKey,
    Rule,
    qualified,
)
from notchwork.language.tables import ScaleTable
from notchwork.language.types import TEXT


def read_entries(edition: Edition, validate: bool) -> tuple[list[Entry], set[str], list[Finding]]:
    """The entries that can be built, the names of those that cannot, and the reasons."""
    entries, broken, findings = [], set(), list(edition.syntax_findings)
    for file, document in edition.documents.items():
        if file == MANIFESTS["rules"]:
            continue
        faults = schema_findings(document, "rules", edition.place(file).file) if validate else []
        findings += [finding for _, finding in faults]
        in_file = list(entries_of(document))
        spoiled = set()
        for path, finding in faults:
            owners = [entry.path for entry in in_file if path[: len(entry.path)] == entry.path]
            if owners and not only_lacks_description(finding):
                spoiled.add(max(owners, key=len))
        entries += [entry for entry in in_file if entry.path not in spoiled]
        broken |= {entry.name for entry in in_file if entry.path in spoiled}
    return _in_layout_order(entries, edition), broken, findings


def _in_layout_order(entries: list[Entry], edition: Edition) -> list[Entry]:
    """Files follow the layout, not the alphabet, so that templates and forms read as the scorecard does."""
    shown = list(dict.fromkeys(re.findall(r"[a-z][\w.]*", str(edition.manifest.get("layout", "")))))
    first_shown: dict[str, int] = {}
    for entry in sorted((entry for entry in entries if entry.name in shown), key=lambda each: shown.index(each.name)):
        first_shown.setdefault(entry.place.file, len(first_shown))
    return sorted(entries, key=lambda entry: first_shown.get(entry.place.file, len(first_shown)))


def assemble(rulebook: Rulebook, entries: list[Entry], broken: set[str], texts: str = "") -> Rulebook:
    """Fill an empty rulebook with its tables and rules, and add to its findings. `texts` is all its rule files."""
    broken = broken.union(*(table_set.broken for table_set in rulebook.pinned))
    rulebook.findings += _gather_tables(rulebook)
    rulebook.findings += _build_rules(rulebook, entries, broken)
    for collection in rulebook.collections.values():
        rulebook.findings += _add_key(rulebook, collection)
    before_linking = len(rulebook.findings)
    Linker(rulebook, broken).link()
    rulebook.findings += rule_checks.manifest_names_exist(rulebook, broken)
    if any(finding.code == "syntax" for finding in rulebook.findings):
        # Any name may be defined in the file that could not be read.
        later = [finding for finding in rulebook.findings[before_linking:] if finding.code != "unknown name"]
        rulebook.findings[before_linking:] = later
    for check in (
        rule_checks.figures_live_in_tables,
        rule_checks.tables_keep_clear_of_functions,
        rule_checks.names_mean_one_thing,
        rule_checks.only_listed_rows_have_inputs,
        rule_checks.default_sets_fit_their_slots,
    ):
        rulebook.findings += check(rulebook)
    # A rule that could not be read may be the one that uses an input, so then any second mention counts.
    unread = broken or any(finding.code in ("syntax", "duplicate") for finding in rulebook.findings)
    mentioned = {word for word, count in Counter(re.findall(r"\w+", texts if unread else "")).items() if count > 1}
    rulebook.findings += rule_checks.inputs_are_used(rulebook, mentioned)
    return rulebook


def _gather_tables(rulebook: Rulebook) -> Iterator[Finding]:
    for table_set in rulebook.pinned:
        yield from table_set.findings
        for name, table in table_set.tables.items():
            if (first := rulebook.tables.setdefault(name, table)) is not table:
                yield Finding("duplicate", f"{first.table_set} also has a table named {name}", table.place)
        for name, parameter in table_set.parameters.items():
            if (other := rulebook.parameters.setdefault(name, parameter)) != parameter:
                place = parameter.table.cells[parameter.cell].place
                yield Finding("duplicate", f"{name} is also in {other.table.place.file}", place)


def _build_rules(rulebook: Rulebook, entries: list[Entry], broken: set[str]) -> Iterator[Finding]:
    scales = {name: table.scale for name, table in rulebook.tables.items() if isinstance(table, ScaleTable)}
    collections = {entry.name for entry in entries if entry.section == "collections"}
    checks: dict[str, Rule] = {}
    for entry in entries:
        builder = RuleBuilder(entry, scales, collections)
        try:
            rule = builder.build()
        except NotchworkError as error:
            broken.add(entry.name)
            builder.findings += error.findings
        else:
            first = (checks if isinstance(rule, Check) else rulebook.rules).setdefault(rule.name, rule)
            if first is not rule:
                yield Finding("duplicate", f"{rule.name} is also defined at {first.place}", rule.place)
        yield from builder.findings
    rulebook.checks = [check for check in checks.values() if isinstance(check, Check)]


def _add_key(rulebook: Rulebook, collection: Collection) -> Iterator[Finding]:
    """Give a collection the field that names its rows, unless its file declares one."""
    name = qualified(collection.name, collection.key)
    made_by_rules = isinstance(collection, GroupedCollection) or (
        isinstance(collection, RangedCollection) and not collection.crossed_with
    )
    if name in rulebook.rules:
        if made_by_rules:
            yield Finding("duplicate", f"{name} already holds each row's entry", rulebook.rules[name].place)
        return
    shared: dict[str, Any] = {
        "name": name,
        "collection": collection.name,
        "label": collection.key.replace("_", " ").capitalize(),
        "description": "",
        "provenance": Provenance(source=collection.provenance.source),
        "place": collection.place,
        "written": {},
    }
    if made_by_rules:
        rulebook.rules[name] = RowKey(**shared)
    elif isinstance(collection, ListedCollection):
        rulebook.rules[name] = Input(**shared, type=TEXT, optional=True)
