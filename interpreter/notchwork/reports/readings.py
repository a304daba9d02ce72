"""Every reading and stand-in of a version, gathered from the YAML that runs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from notchwork.catalog.catalog import Catalog
from notchwork.engine.result import Assumption
from notchwork.language.provenance import Provenance
from notchwork.language.rules import branches_of
from notchwork.language.tables import Parameters, Table
from notchwork.reports.wording import spaced


@dataclass(frozen=True)
class Reading:
    """One note, with all the items that share it."""

    basis: str
    note: str
    items: list[str]
    sources: list[str]


def grouped_by_note(assumptions: Iterable[Assumption]) -> list[Reading]:
    """The stand-ins first."""
    readings: dict[tuple[str, str], Reading] = {}
    for item in assumptions:
        reading = readings.setdefault((item.basis, item.note), Reading(item.basis, item.note, [], []))
        # A flag has no label but its name.
        reading.items.extend({spaced(item.label)} - set(reading.items))
        reading.sources.extend({item.source} - set(reading.sources))
    return sorted(readings.values(), key=lambda reading: reading.basis)


def _of_table(table: Table) -> Iterator[tuple[str, Provenance]]:
    for cell in table.cells:
        yield cell.key if isinstance(table, Parameters) else table.name, cell.provenance


def readings_of(catalog: Catalog, reference: str) -> list[Reading]:
    """The stand-ins first. A table that the version pins and does not use is left out."""
    edition = catalog.find(catalog.kind_of(reference), reference)
    found: list[tuple[str, Provenance]] = []
    if edition.kind == "tables":
        found += (item for table in catalog.table_set(edition).tables.values() for item in _of_table(table))
    else:
        rulebook = catalog.load(str(edition))
        rules = [*rulebook.rules.values(), *rulebook.checks]
        for rule in rules:
            provenances = [rule.provenance, *(branch.provenance for branch in branches_of(rule))]
            found += ((rule.name, provenance) for provenance in provenances if provenance)
        used = {need.partition(":")[2] for rule in rules for need in rule.needs}
        for table_set in map(catalog.table_set, catalog.sets_of(edition)):
            items = (item for table in table_set.tables.values() for item in _of_table(table))
            found += (item for item in items if item[0] in used or table_set not in rulebook.pinned)
    return merged_readings(found)


def merged_readings(found: Iterable[tuple[str, Provenance]]) -> list[Reading]:
    """Those of the named provenances that are ours, by note. The stand-ins come first."""
    readings: dict[tuple[str, str], Reading] = {}
    for name, provenance in (item for item in found if item[1].is_ours):
        key = (provenance.basis, provenance.note)
        reading = readings.setdefault(key, Reading(*key, [], []))
        reading.items.extend({name} - set(reading.items))
        reading.sources.extend({provenance.source} - set(reading.sources))
    return sorted(readings.values(), key=lambda reading: reading.basis)


def markdown_row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _items_in_words(items: list[str], most: int | None) -> str:
    named = [f"`{item}`" for item in items[:most]]
    others = len(items) - len(named)
    return ", ".join(named) + (f" and {others} more" if others else "")


def readings_markdown(catalog: Catalog, reference: str, most_items: int | None = None) -> str:
    rows = [
        markdown_row(each.basis, _items_in_words(each.items, most_items), "; ".join(each.sources), each.note)
        for each in readings_of(catalog, reference)
    ]
    return "\n".join(["| Basis | Item | Source | Note |", "|---|---|---|---|", *rows])
