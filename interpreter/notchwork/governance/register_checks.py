"""What `check` asks of the register: that each file is well formed, and that all it names exists."""

from collections.abc import Collection, Iterator

from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.plugin_registry import bundled_plugins, find_plugin
from notchwork.language.findings import Finding, NotchworkError, listing, suggestion
from notchwork.language.release import RELEASES, VERSION
from notchwork.language.rulebook import Rulebook, TableSet
from notchwork.register.conditions import faults_in
from notchwork.register.entries import Entry, Register
from notchwork.register.mechanisms import MECHANISM_NAMES, MECHANISMS
from notchwork.register.readers import reader_key, reader_names


def register_findings(catalog: Catalog, register: Register, about: Collection[str] | None = None) -> list[Finding]:
    """With `about`, only the corrections that name one of those versions, and the files that cannot be read."""
    findings = list(register.findings)
    for entry in register.entries:
        if about is None or any(version in entry.text for version in about):
            findings += entry.findings or _entry_findings(catalog, entry)
    return findings


def _entry_findings(catalog: Catalog, entry: Entry) -> list[Finding]:
    correction = entry.correction
    known = [str(edition) for edition in catalog.editions]
    lost = list(_unknown(entry, ("affects", "versions"), known, "there is no version {}"))
    findings = [
        *lost,
        *_unknown(entry, ("mended_in", "versions"), known, "there is no version {}"),
        *_unknown(entry, ("affects", "releases"), {*RELEASES, VERSION}, "Notchwork has had no release {}"),
        *_mend_is_possible(entry),
        *_code_exists(entry),
    ]
    if lost:
        return findings
    names_rules = any(each.kind == "rules" and str(each) in correction.versions for each in catalog.editions)
    for kind in correction.concerns:
        if kind != "tables" and not names_rules and (correction.versions or kind == "steps"):
            message = f"{kind} belong to a methodology, and it affects none"
            return [*findings, Finding("missing", message, entry.place("concerns", kind), "list it under affects")]
    if correction.when and not names_rules:
        message = "when tests the values of a methodology, and it affects none"
        findings.append(Finding("missing", message, entry.place("when"), "list it under affects"))
    return [*findings, *_rules_exist(catalog, entry)]


def _unknown(entry: Entry, path: tuple[str, str], known: Collection[str], message: str) -> Iterator[Finding]:
    for at, name in enumerate(entry.document.get(path[0], {}).get(path[1], ())):
        if name not in known:
            hint = suggestion(name, known) or f"there are {listing(sorted(known)) or 'none'}"
            yield Finding("unknown name", message.format(name), entry.place(*path, at), hint)


def _mend_is_possible(entry: Entry) -> Iterator[Finding]:
    correction, place = entry.correction, entry.place("mended_in")
    release = correction.mended_in.get("release")
    for name in (*correction.mended_in.get("versions", ()), release):
        if name in (*correction.versions, *correction.releases):
            yield Finding("value", f"{name} cannot both have the fault and mend it", place)
    if release and not correction.releases:
        message = "a release mends it, so some earlier release had the fault"
        yield Finding("missing", message, place, "list those releases under affects")


def _code_exists(entry: Entry) -> Iterator[Finding]:
    correction = entry.correction
    plugins = {*bundled_plugins(), *filter(find_plugin, correction.concerned("plugins"))}
    yield from _unknown(entry, ("concerns", "plugins"), plugins, "no plugin is named {}")
    readers = reader_names()
    readers += [name for name in correction.concerned("readers") if reader_key(name) in readers]
    yield from _unknown(entry, ("concerns", "readers"), set(readers), "no reader is named {}")
    mechanisms = {*MECHANISMS, *MECHANISM_NAMES.intersection(correction.concerned("mechanisms"))}
    yield from _unknown(entry, ("concerns", "mechanisms"), mechanisms, "no mechanism or function is named {}")


def _rules_exist(catalog: Catalog, entry: Entry) -> Iterator[Finding]:
    correction = entry.correction
    if not correction.concerned("steps") and not correction.concerned("tables") and not correction.when:
        return
    affected = [each for each in catalog.editions if not correction.versions or str(each) in correction.versions]
    try:
        rulebooks, sets = _built(catalog, affected)
    except NotchworkError:  # the version's own faults are reported where it is checked
        return
    for rulebook in rulebooks if correction.versions else ():
        yield from (error.at(entry.place("when", name), name) for name, error in faults_in(correction.when, rulebook))
    where = listing(correction.versions, "or") or "any version"
    steps = {name for each in rulebooks for name in (*each.rules, *(check.name for check in each.checks))}
    yield from _unknown(entry, ("concerns", "steps"), steps, f"{{}} is no step, input, list or flag of {where}")
    tables = {name for each in sets for name in (*each.tables, *each.parameters)}
    slots = [rule.slot for each in rulebooks for rule in each.inputs().values() if rule.slot]
    tables |= {name for slot in slots for name in (*slot.tables, *slot.parameters)}
    yield from _unknown(entry, ("concerns", "tables"), tables, f"{{}} is no table or parameter of {where}")


def _built(catalog: Catalog, affected: list[Edition]) -> tuple[list[Rulebook], list[TableSet]]:
    """The methodologies, and the sets with those that the methodologies pin."""
    methodologies = [each for each in affected if each.kind == "rules"]
    sets = [each for each in affected if each.kind == "tables"]
    sets += [table_set for each in methodologies for table_set in catalog.sets_of(each)]
    return list(map(catalog.build, methodologies)), list(map(catalog.table_set, sets))
