"""`audit`: search a folder of records."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from notchwork.governance.record_format import damaged, looks_like_a_record, rating_in, read_record, unpack
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError, listing, refusal
from notchwork.language.intervals import looks_like_interval, read_interval
from notchwork.language.rulebook import name_in
from notchwork.language.types import fold
from notchwork.sheets.attachments import Source


@dataclass(frozen=True)
class Query:
    """A result must meet every condition that is set. `version` may name a methodology or a table set."""

    version: str = ""
    table: str = ""
    band: str = ""
    overrides: bool = False
    by_hand: bool = False


@dataclass(frozen=True)
class Match:
    """One result. `cells` are those that the query asked about; `by_hand` its required steps that were not computed."""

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

    def add(self, record: Mapping[str, Any]) -> None:
        for _, name, version, file in (path.split("/") for path in record["rules"]):
            self.versions.add(f"{name}@{version}")
            self.tables.add(_table_key(file))
        self.cells.update((each["table"], each["cell"]) for each in record["usage"]["cells"])
        self.tables |= {_table_key(each["cell"]) for each in record["usage"]["cells"]}

    def warnings(self, query: Query) -> Iterator[str]:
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
            record = read_record(source)
            try:
                verdicts = _verdicts(record, source.name)
                matches += list(_matches(record, source.name, verdicts, query))
                seen.add(record)
            except (KeyError, TypeError, AttributeError, ValueError, IndexError) as error:
                raise damaged(source.name, f"it does not have the shape of a record ({error!r})") from None
            results += len(verdicts)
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


def _verdicts(record: Mapping[str, Any], name: str) -> dict[int, tuple[str, str]]:
    """For each case that was rated: its id and its rating."""
    if record["kind"] == "case":
        return {0: (record["result"]["name"] or record["case"]["file"], rating_in(record))}
    from notchwork.governance.book_records import read_results

    table = read_results(unpack(record["results"], name))
    rows = table.select("error", "id", *(rated for rated in record["rated"] if rated in table.columns)).iter_rows()
    return {
        at: (case_id or "", "; ".join(filter(None, ratings)))
        for at, (error, case_id, *ratings) in enumerate(rows)
        if not error
    }


def _matches(
    record: Mapping[str, Any], name: str, verdicts: Mapping[int, tuple[str, str]], query: Query
) -> Iterator[Match]:
    usage = record["usage"]

    def by_case(entries: list[Mapping[str, Any]], words: Any) -> dict[int, list[str]]:
        found: dict[int, list[str]] = {}
        for entry in entries:
            bits = (
                np.unpackbits(np.frombuffer(unpack(entry["cases"], name), np.uint8)) if "cases" in entry else np.ones(1)
            )
            for case in np.flatnonzero(bits).tolist():
                found.setdefault(case, []).append(words(entry))
        return found

    own = f"{record['methodology']}@{record['version']}"
    cases = dict(verdicts)
    if query.version and not _names(query.version, own):
        using = by_case([cell for cell in usage["cells"] if _names(query.version, cell["table_set"])], str)
        cases = {case: verdict for case, verdict in cases.items() if case in using}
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
    for case, (case_id, rating) in cases.items():
        if all(case in found for is_set, found in conditions if is_set):
            used: dict[str, Any] = {"cells": cells.get(case, []), "by_hand": by_hand.get(case, [])}
            yield Match(record=name, id=case_id, rating=rating, overrides=overrides.get(case, []), **stamp, **used)


def _names(wanted: str, version: str) -> bool:
    return wanted in (version, name_in(version))


def _is_asked(table: str, cell: str, query: Query) -> bool:
    """A parameter may be asked for by its own name. An interval finds every band that it overlaps."""
    if not query.table or _table_key(query.table) not in (_table_key(table), _table_key(cell)):
        return False
    wanted, parts = query.band.split("|"), cell.split("|")
    if len(wanted) == len(parts):
        return not query.band or all(map(_overlaps, wanted, parts))
    return not query.band or (len(wanted) == 1 and any(_overlaps(wanted[0], part) for part in parts))


def _overlaps(wanted: str, key: str) -> bool:
    with suppress(UnreadableError):
        one, other = (read_interval(text if looks_like_interval(text) else f"x = {text}") for text in (wanted, key))
        return one.start < other.end and other.start < one.end
    return fold(wanted) in (fold(key), *map(fold, key.split(",")))
