"""Build a table set, and check that one fits a slot."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from notchwork.catalog.contents import MANIFESTS
from notchwork.catalog.decision_builder import DecisionBuilder
from notchwork.catalog.editions import Edition
from notchwork.catalog.schema_check import only_lacks_description, schema_findings
from notchwork.catalog.seals import broken_seal_findings
from notchwork.catalog.table_builder import TABLE_KINDS, TableBuilder, kind_of
from notchwork.language.findings import Finding, NotchworkError, Place, listing, suggestion
from notchwork.language.rulebook import TableSet
from notchwork.language.rules import Slot
from notchwork.language.scales import Scale
from notchwork.language.tables import BandAxis, IndexedTable, LabelAxis, ScaleTable


def table_name(file: str) -> str:
    """A file's name is its table's name in formulas, with underscores for hyphens."""
    return file.rpartition(".")[0].replace("-", "_")


def build_table_set(edition: Edition) -> TableSet:
    broken_seal = broken_seal_findings(edition)
    table_set = TableSet(edition.identity(), {}, [*edition.syntax_findings, *broken_seal])
    table_set.broken |= {table_name(file) for file in edition.texts.keys() - edition.documents.keys()}
    # An intact seal shows that these very files passed their schemas, which are slow to apply.
    validate = not edition.seal or bool(broken_seal)
    scales: dict[str, Scale] = {}
    for file, document in sorted(edition.documents.items(), key=lambda item: kind_of(item[1]) != "scale"):
        shown = edition.place(file).file
        if file == MANIFESTS["tables"]:
            table_set.findings += [found for _, found in schema_findings(document, "set", shown)] if validate else []
            continue
        name = table_name(file)
        faults = list(_file_faults(name, document, shown, table_set, validate))
        table_set.findings += faults
        if all(map(only_lacks_description, faults)):
            builder = (DecisionBuilder if kind_of(document) == "decision" else TableBuilder)(
                name, str(edition), document, scales
            )
            try:
                table = table_set.tables[name] = builder.build()
                scales |= {name: table.scale} if isinstance(table, ScaleTable) else {}
            except NotchworkError as error:
                builder.findings += error.findings
            table_set.findings += builder.findings
        if name not in table_set.tables:
            parameters = document.get("parameters") if isinstance(document, Mapping) else None
            table_set.broken |= {name, *(parameters if isinstance(parameters, Mapping) else ())}
    table_set.findings += _parameter_names_are_unique(table_set)
    return table_set


def _file_faults(name: str, document: Any, file: str, table_set: TableSet, validate: bool) -> Iterator[Finding]:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        yield Finding("name", "name a table's file with lower-case letters, digits and hyphens", Place(file))
    elif name in table_set.tables:
        yield Finding("duplicate", f"two files give the table {name}", Place(file))
    elif not kind_of(document):
        keys = document if isinstance(document, Mapping) else ()
        hint = next(filter(None, (suggestion(key, TABLE_KINDS) for key in keys)), "")
        yield Finding("schema", f"a table needs one of {listing(TABLE_KINDS, 'or')}", Place(file, 1), hint)
    elif validate:
        yield from (finding for _, finding in schema_findings(document, kind_of(document), file))


def _parameter_names_are_unique(table_set: TableSet) -> Iterator[Finding]:
    last = table_set.parameters
    for table in table_set.tables.values():
        for cell in table.cells if table.kind == "parameters" else ():
            if last[cell.key].table is not table:
                yield Finding("duplicate", f"{cell.key} is also in {last[cell.key].table.place.file}", cell.place)


def slot_misfits(table_set: TableSet, slot: Slot) -> Iterator[str]:
    """Each way in which the set falls short of the slot, or goes beyond it."""
    parameters = table_set.parameters
    tables = {name: table for name, table in table_set.tables.items() if table.kind not in ("parameters", "scale")}
    for noun, held, wanted in (("parameter", parameters, slot.parameters), ("table", tables, slot.tables)):
        yield from (f"it lacks the {noun} {name}" for name in wanted if name not in {*held, *slot.optional})
        # A misspelt optional name would otherwise pass for one that was left out.
        for name in (name for name in held if name not in wanted):
            yield f"the rules know no {noun} {name} {suggestion(name, wanted)}".strip()
    for name in sorted(parameters.keys() & slot.parameters.keys()):
        cell, wanted_type = parameters[name].table.cells[parameters[name].cell], slot.parameters[name]
        if cell.value is None:
            yield from [] if name in slot.optional else [f"{name} has no value ({cell.place})"]
        elif cell.type.kind != wanted_type.kind:
            yield f"{name} must be a {wanted_type} ({cell.place})"
        elif name in slot.ranges and not slot.ranges[name].holds(cell.value):
            yield f"{name} is {cell.shown()}, outside {slot.ranges[name]} ({cell.place})"
    for name in sorted(tables.keys() & slot.tables.keys()):
        table, shape = tables[name], slot.tables[name]
        fits = (
            isinstance(table, IndexedTable)
            and table.gives.kind == shape.gives.kind
            and [isinstance(axis, LabelAxis) for axis in table.axes] == [kind.kind == "text" for kind in shape.takes]
        )
        if fits and isinstance(table, IndexedTable):
            for axis, taken in zip(table.axes, shape.takes, strict=True):
                if isinstance(axis, BandAxis) and axis.skipped and taken.name != "integer":
                    yield f"no band of {name} covers {listing(axis.skipped)} ({table.place})"
        if not fits:
            yield f"{name} must take {listing(shape.takes)} and give a {shape.gives} ({table.place})"
