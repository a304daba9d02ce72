"""`audit`: search a folder of records."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from notchwork.catalog.catalog import Catalog
from notchwork.governance.explaining import Inquiry, can_show_in_replay
from notchwork.governance.record_format import damaged, looks_like_a_record, read_record
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.language.columns import spread
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError, listing, refusal
from notchwork.language.intervals import looks_like_interval, read_interval
from notchwork.language.rulebook import name_in
from notchwork.language.tables.decisions import ANY
from notchwork.language.types import fold
from notchwork.register.entries import Correction
from notchwork.sheets.attachments import Source


@dataclass(frozen=True)
class Query:
    """A result must meet every condition that is set. `version` may name a methodology or a table set."""

    version: str = ""
    table: str = ""
    band: str = ""
    overrides: bool = False
    by_hand: bool = False
    correction: Correction | None = None
    # For a fault in the choice of a version: the versions that there were to choose from.
    catalog: Catalog | None = None


@dataclass(frozen=True)
class Match:
    """One result. `cells` are those that the query asked about; `by_hand` its required steps that were not computed.

    `status`, `sealed` and `warnings` tell where its versions stood when the record was written.
    """

    record: str
    created: str
    id: str
    methodology: str
    version: str
    status: str
    digest: str
    rating: str
    cells: list[str]
    overrides: list[dict[str, Any]]
    by_hand: list[str]
    sealed: bool = False
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Audit:
    """`damaged` records could not be searched, so the matches may be incomplete."""

    records: int
    results: int
    matches: list[Match]
    damaged: list[Finding]
    warnings: list[str]


@dataclass
class _Seen:
    """What the records hold, so that a misspelt name does not pass for an all-clear."""

    versions: set[str] = field(default_factory=set)
    tables: set[str] = field(default_factory=set)
    cells: set[tuple[str, str]] = field(default_factory=set)
    # Results that drew on the correction, and that its mend leaves as they were.
    unmoved: int = 0
    # Results that drew on it, and are now refused for another reason.
    unknown: list[str] = field(default_factory=list)

    def add(self, record: Record) -> None:
        for _, name, version, file in (path.split("/") for path in record["rules"]):
            self.versions.add(f"{name}@{version}")
            self.tables.add(_table_key(file))
        self.cells.update((each["table"], each["cell"]) for each in record["usage"]["cells"])
        self.tables |= {_table_key(each["cell"]) for each in record["usage"]["cells"]}

    def warnings(self, query: Query) -> Iterator[str]:
        if query.catalog and not query.catalog.workspace:
            yield "this fault turns on the versions that a workspace held, so name the one that wrote the records"
        if query.correction and self.unmoved:
            yield f"left out: {self.unmoved:,} that drew on {query.correction.id}, and that its mend does not change"
        if query.correction and self.unknown:
            lead = f"these drew on {query.correction.id}, and no longer run, so its effect on them is not known"
            yield f"{lead}: {listing(self.unknown)}"
        if query.version and not any(_names(query.version, version) for version in self.versions):
            yield f"no record holds {query.version}; they hold {listing(sorted(self.versions)) or 'nothing'}"
        if query.table and _table_key(query.table) not in self.tables:
            yield f"no record holds a table named {query.table}"
        elif query.band and not any(_is_asked(table, cell, query) for table, cell in self.cells):
            read = sorted({cell for table, cell in self.cells if _is_asked(table, cell, replace(query, band=""))})
            yield f"no result read {query.band} in {query.table}; they read {listing(read) or 'none of it'}"


def audit_folder(folder: Path, query: Query) -> Audit:
    if not folder.is_dir():
        raise refusal("file", "there is no such folder", Place(str(folder)))
    _refuse_unusable_band(query)
    records, results, matches, broken, seen = 0, 0, list[Match](), list[Finding](), _Seen()
    for path in sorted(path for path in folder.rglob("[!.]*") if path.is_file()):
        source = Source.at(path)
        try:
            if not source.size and source.suffix == ".json":
                raise damaged(source.name, "it is empty, and may have been a record")
            if not looks_like_a_record(source):
                continue
            records += 1
            record = Record(read_record(source), source.name)
            with shaped_as_a_record(source.name):
                cases = (
                    _affected(Inquiry(record, query.catalog), query.correction, seen)
                    if query.correction
                    else _rated(record)
                )
                matches += list(_matches(record, cases, query))
                seen.add(record)
                results += len({*_rated(record), *cases})
        except NotchworkError as error:
            broken += error.findings
    return Audit(records, results, matches, broken, list(seen.warnings(query)))


def _refuse_unusable_band(query: Query) -> None:
    if query.band and not query.table:
        raise refusal("usage", "a band belongs to a table", hint="name the table too")
    try:
        for part in filter(looks_like_interval, query.band.split("|")):
            read_interval(part)
    except UnreadableError as error:
        raise NotchworkError(error.at(Place("--band"))) from None


def _table_key(name: str) -> str:
    return fold(name.removesuffix(".yaml"))


def _rated(record: Record) -> list[int]:
    return [case for case, verdict in enumerate(record.verdicts) if not verdict.failed]


def _affected(inquiry: Inquiry, correction: Correction, seen: _Seen) -> list[int]:
    """The cases that drew on the fault. Where running them again would show its effect, only those that it moved."""
    record = inquiry.record
    if not correction.applies_to(record.versions, record["engine"]):
        return []
    drawing = spread(inquiry.footprint.cases_drawing_on(correction), len(record.verdicts))
    drew_on_it = {case for case in _rated(record) if drawing[case]}
    moved = {difference.case for difference in inquiry.explained_by(correction)}
    affected = {case for case in moved if case is not None}
    # A book that is now refused whole says nothing of any one case.
    if not can_show_in_replay(correction) or correction.moved == "neither" or None in moved:
        return sorted(affected | drew_on_it)
    if others := drew_on_it - affected:
        refused = {difference.case for difference in inquiry.rerun.differences if difference.is_refusal}
        unknown = others if None in refused else others & refused
        seen.unmoved += len(others - unknown)
        seen.unknown += [f"{record.name}: {record.verdicts[case].id}" for case in sorted(unknown)]
    return sorted(affected)


def _matches(record: Record, cases: list[int], query: Query) -> Iterator[Match]:
    usage, size = record["usage"], len(record.verdicts)

    def by_case(entries: list[Mapping[str, Any]], words: Any) -> dict[int, list[str]]:
        found: dict[int, list[str]] = {}
        for entry in entries:
            for case in np.flatnonzero(spread(record.cases_of(entry), size)).tolist():
                found.setdefault(case, []).append(words(entry))
        return found

    if query.version and not _names(query.version, record.reference):
        using = by_case([cell for cell in usage["cells"] if _names(query.version, cell["table_set"])], str)
        cases = [case for case in cases if case in using]
    asked = [cell for cell in usage["cells"] if _is_asked(cell["table"], cell["cell"], query)]
    cells = by_case(asked, lambda cell: f"{cell['table']}: {cell['cell']}")
    by_hand = by_case(usage["by_hand"], lambda entry: entry["name"])
    overrides: dict[int, list[dict[str, Any]]] = {}
    for override in usage["overrides"]:
        overrides.setdefault(override["case"], []).append(
            {key: value for key, value in override.items() if key != "case"}
        )
    conditions: list[tuple[object, Mapping[int, object]]] = [
        (query.table, cells),
        (query.overrides, overrides),
        (query.by_hand, by_hand),
    ]
    stamp = {key: record[key] for key in ("created", "methodology", "version", "status", "digest")}
    cases = [case for case in cases if all(case in found for is_set, found in conditions if is_set)]
    if not cases:
        return
    stamp["sealed"] = bool(record.edition.seal)
    chosen = by_case([cell for cell in usage["cells"] if cell["table_set"] not in record.pins], itemgetter("table_set"))
    warnings = cache(record.warnings)
    for case in cases:
        verdict = record.verdicts[case]
        yield Match(
            record=record.name,
            id=verdict.id,
            rating=verdict.rating,
            cells=cells.get(case, []),
            overrides=overrides.get(case, []),
            by_hand=by_hand.get(case, []),
            warnings=list(warnings(frozenset(chosen.get(case, ())))),
            **stamp,
        )


def _names(wanted: str, version: str) -> bool:
    return wanted in (version, name_in(version))


def _is_asked(table: str, cell: str, query: Query) -> bool:
    """A parameter may be asked for by its own name. An interval finds every band that it overlaps."""
    if not query.table or _table_key(query.table) not in (_table_key(table), _table_key(cell)):
        return False
    wanted, parts = query.band.split("|"), cell.split("|")
    # The key of a decision table's cell may end with the name of its output.
    if len(wanted) == len(parts) or 1 < len(wanted) == len(parts) - 1:
        return not query.band or all(map(_overlaps, wanted, parts))
    return not query.band or (len(wanted) == 1 and any(_overlaps(wanted[0], part) for part in parts))


def _overlaps(wanted: str, key: str) -> bool:
    if ANY in (key.strip(), wanted.strip()):
        return True
    with suppress(UnreadableError):
        one, other = (read_interval(text if looks_like_interval(text) else f"x = {text}") for text in (wanted, key))
        return one.start < other.end and other.start < one.end
    return fold(wanted) in (fold(key), *map(fold, key.split(",")))
