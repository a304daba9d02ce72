"""`check`: everything that is wrong with a version, in one run."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from notchwork.cases.expectations import describe_miss
from notchwork.cases.expected_guards import ExpectedGuards, read_expected_guards
from notchwork.cases.rating import rate_case
from notchwork.cases.reading import read_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.governance.examples import example_paths
from notchwork.governance.slips import sort_slips
from notchwork.language.findings import Finding, NotchworkError
from notchwork.language.rulebook import Rulebook, TableSet
from notchwork.language.tables import Parameters


@dataclass(frozen=True)
class CheckReport:
    """`versions` names what was checked. A warning does not stop a version from rating, but it is not clean.

    `inherited` are likely slips in what is already released. They cannot be mended there, so they stop nothing.
    """

    versions: list[str]
    examples: int
    findings: list[Finding]
    inherited: list[Finding] = field(default_factory=list)

    @property
    def is_clean(self) -> bool:
        return not self.findings

    def to_dict(self) -> dict[str, Any]:
        """As `check --json` prints it."""
        lists = {"findings": self.findings, "inherited": self.inherited}
        listed = {key: [finding.to_dict() for finding in findings] for key, findings in lists.items()}
        return {"versions": self.versions, "examples": self.examples, **listed}


def check_editions(catalog: Catalog, editions: list[Edition]) -> CheckReport:
    findings, inherited, examples = list[Finding](), list[Finding](), 0
    for edition in editions:
        try:
            catalog.find(edition.kind, str(edition))  # refuses a name that two folders claim
            added, taken_over = sort_slips(catalog, edition)
            findings += added
            inherited += taken_over
            if edition.kind == "tables":
                findings += catalog.table_set(edition).findings
                continue
            rulebook = catalog.build(edition)
        except NotchworkError as error:
            findings += error.findings
            continue
        findings += rulebook.findings
        findings += (found for table_set in rulebook.pinned for found in tables_are_used(catalog, table_set))
        for path in example_paths(edition) if not rulebook.findings else ():
            examples += 1
            findings += example_passes(rulebook, path)
    return CheckReport([str(edition) for edition in editions], examples, _in_order(findings), _in_order(inherited))


def _in_order(findings: list[Finding]) -> list[Finding]:
    return sorted(set(findings), key=lambda found: (found.place.file, found.place.line or 0, found.message))


def _users_of(catalog: Catalog, table_set: TableSet) -> Iterator[Edition]:
    """A methodology that pins only other versions of the set counts too: a draft of a shared set keeps its tables."""
    for name in catalog.names("rules"):
        pins: dict[Edition, list[str]] = {}
        for edition in catalog.history("rules", name):
            with suppress(NotchworkError):
                pins[edition] = [
                    pin for pin, _ in catalog.pins(edition) if pin.startswith(f"{table_set.identity.name}@")
                ]
        exact = [edition for edition in pins if str(table_set.identity) in pins[edition]]
        yield from exact or (edition for edition in pins if pins[edition])


def tables_are_used(catalog: Catalog, table_set: TableSet) -> Iterator[Finding]:
    used = {cell.type.scale.name for table in table_set.tables.values() for cell in table.cells if cell.type.scale}
    for edition in _users_of(catalog, table_set):
        with suppress(NotchworkError):
            rulebook = catalog.build(edition)
            needs = {name for rule in (*rulebook.rules.values(), *rulebook.checks) for name in rule.needs}
            used |= {name.partition(":")[2] for name in needs}
            # Where rules are broken, their needs are not all known.
            used |= set(re.findall(r"\w+", " ".join(edition.texts.values()))) if rulebook.findings else set()
    for table in table_set.tables.values():
        parts = (
            {cell.key: cell.place for cell in table.cells}
            if isinstance(table, Parameters)
            else {table.name: table.place}
        )
        noun = "parameter" if isinstance(table, Parameters) else "table"
        for name in (name for name in parts if name not in used):
            message = f"no methodology that pins {table_set.identity.name} uses the {noun} {name}"
            yield Finding("unused", message, parts[name], "use it, or remove it", "warning")


def example_passes(rulebook: Rulebook, path: Path) -> Iterator[Finding]:
    """An example runs against the version that holds it, whichever one it names."""
    guards = ExpectedGuards()
    try:
        case = read_case(path)
        guards = read_expected_guards(rulebook, case, [])
        expectations = rate_case(rulebook, case).result.expectations
    except NotchworkError as error:
        if not guards.refusal:
            yield from (replace(found, code="example", severity="warning") for found in error.findings)
            return
        expectations = [guards.compare_refusal(error)]
    for missed in (each for each in expectations if not each.met):
        hint = "mend the rules, or update the example if the change is meant"
        yield Finding(
            "example", describe_miss(missed), case.place("expect", missed.name.partition("[")[0]), hint, "warning"
        )
