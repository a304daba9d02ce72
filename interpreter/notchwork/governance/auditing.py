"""`audit`: search a folder of records."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime
from functools import cache
from operator import itemgetter
from pathlib import Path
from typing import Any

from notchwork.governance.audit_queries import Query, is_asked, names_version, refuse_unusable
from notchwork.governance.audit_warnings import Result, Seen
from notchwork.governance.case_ids import case_ids
from notchwork.governance.inquiries import Inquiry, can_show_in_replay
from notchwork.governance.live import LatestRatings, LiveRating, SetAside
from notchwork.governance.record_folders import read_records
from notchwork.governance.record_uses import cases_in, cases_using, raised
from notchwork.governance.records import Record
from notchwork.language.columns import spread
from notchwork.language.findings import Finding
from notchwork.register.entries import Correction


@dataclass(frozen=True)
class Match:
    """One result. `cells`, `flags` and `doubts` are those that the query asked about.

    `by_hand` are its required steps that were not computed. `status`, `sealed`, `approved_by` and `warnings` tell where
    its versions stood when the record was written. Only a live rating has `age_days`, and is `overdue` after a year.
    `sets_approved_by` and `draft_sets` are about the table sets that its case chose.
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
    name: str = ""
    approved_by: list[str] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    age_days: int | None = None
    overdue: bool | None = None
    # What it is followed by from one record to the next. For a single case, `id` is its name or its file.
    case_id: str = ""
    sets_approved_by: dict[str, list[str]] = field(default_factory=dict)
    draft_sets: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Audit:
    """`damaged` records could not be searched, so the matches may be incomplete.

    In a search of live ratings, `results` counts those, `today` is their day, and `set_aside` is what could not be one.
    """

    records: int
    results: int
    matches: list[Match]
    damaged: list[Finding]
    warnings: list[str]
    today: date | None = None
    set_aside: list[SetAside] = field(default_factory=list)


def audit_folder(folder: Path, query: Query, progress: Callable[[float], None] | None = None) -> Audit:
    refuse_unusable(query)
    matches: dict[Result, Match] = {}
    seen, latest, counts = Seen(query), LatestRatings(query.today), list[int]()

    def search(record: Record) -> None:
        rated = _rated(record)
        cases = rated if query.covers(record.written_on) else []
        if query.correction and query.covers(record.written_on):
            cases = _affected(Inquiry(record, query.catalog), query.correction, seen)
        found = dict(_matches(record, cases, query))
        seen.add(record)
        if query.live:
            latest.add(record)
        # Only now is the record known to be sound.
        matches.update(found)
        counts.append(len({*rated, *cases}))

    reading = read_records(folder, search, progress)
    unseen = [*reading.warnings, *([] if reading.records else [f"{folder} holds no record"])]
    if not query.live:
        warnings = [*seen.warnings(None), *unseen]
        return Audit(reading.records, sum(counts), list(matches.values()), reading.damaged, warnings)

    today = query.today or datetime.now(UTC).date()
    live = {(rating.review.path, rating.case): rating for rating in latest.ratings()}
    found = [_as_live(matches[result], rating, today) for result, rating in live.items() if result in matches]
    hidden = ["a damaged record may hold a later rating than one that is listed"] if reading.damaged else []
    warnings = [*seen.warnings(live), *unseen, *hidden]
    return Audit(reading.records, len(live), found, reading.damaged, warnings, today, latest.set_aside)


def _as_live(match: Match, rating: LiveRating, today: date) -> Match:
    day = rating.review.created.date()
    # A review of 29 February is a year old on 1 March.
    overdue = (day.year + 1, day.month, day.day) <= (today.year, today.month, today.day)
    ahead = ["it is dated in the future, so the clock that wrote it may have been wrong"] if day > today else []
    warnings = [*match.warnings, *rating.notes, *ahead]
    return replace(
        match, id=rating.id, case_id=rating.id, age_days=(today - day).days, overdue=overdue, warnings=warnings
    )


def _rated(record: Record) -> list[int]:
    return [case for case, verdict in enumerate(record.verdicts) if not verdict.failed]


def _affected(inquiry: Inquiry, correction: Correction, seen: Seen) -> list[int]:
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
        seen.unmoved.update((record.name, case) for case in others - unknown)
        seen.unknown |= {(record.name, case): record.verdicts[case].id for case in sorted(unknown)}
    return sorted(affected)


def _by_case(
    record: Record, entries: Iterable[Mapping[str, Any]], words: Callable[[Mapping[str, Any]], str]
) -> dict[int, list[str]]:
    found = defaultdict(list)
    for entry in entries:
        for case in cases_in(record, record.cases_of(entry)):
            found[case].append(words(entry))
    return found


def _matches(record: Record, cases: list[int], query: Query) -> Iterator[tuple[Result, Match]]:
    if not cases:
        return
    usage = record["usage"]
    asked = [cell for cell in usage["cells"] if query.table and is_asked(cell["table"], cell["cell"], query)]
    cells = _by_case(record, asked, lambda cell: f"{cell['table']}: {cell['cell']}")
    by_hand = _by_case(record, usage["by_hand"], itemgetter("name"))
    flags = raised(record, query.flag, are_doubts=False) if query.flag else {}
    doubts = raised(record, query.doubt, are_doubts=True) if query.doubt else {}
    overrides = defaultdict(list)
    for override in usage["overrides"]:
        overrides[override["case"]].append({key: value for key, value in override.items() if key != "case"})

    # A step narrows the search for overrides and steps given by hand, as a band narrows a table.
    overriding = {each["case"] for each in usage["overrides"] if query.step in ("", each["name"])}
    giving = {case for case, names in by_hand.items() if not query.step or query.step in names}
    conditions: list[tuple[object, Collection[int]]] = [
        (query.table, cells),
        (query.overrides, overriding),
        (query.by_hand, giving),
        (query.flag, flags),
        (query.doubt, doubts),
    ]
    if query.version and not names_version(query.version, record.reference):
        of_the_set = (cell for cell in usage["cells"] if names_version(query.version, cell["table_set"]))
        conditions.append((True, _by_case(record, of_the_set, str)))
    if query.step and not query.overrides:
        conditions.append((True, cases_using(record, query.step)))
    cases = [case for case in cases if all(case in found for is_set, found in conditions if is_set)]
    if not cases:
        return

    stamp = {key: record[key] for key in ("created", "methodology", "version", "status", "digest")}
    stamp["sealed"] = bool(record.edition.seal)
    approvers = record.content.get("sets_approved_by", {})
    warnings = cache(record.warnings)
    known_as = None if query.live else case_ids(record)  # a live rating gets it later
    for case in cases:
        verdict, chosen = record.verdicts[case], record.sets_chosen_by(case)
        match = Match(
            record=record.name,
            id=verdict.id,
            case_id=known_as[case].id if known_as else "",
            name=verdict.name,
            rating=verdict.rating,
            cells=cells.get(case, []),
            overrides=overrides.get(case, []),
            by_hand=by_hand.get(case, []),
            flags=flags.get(case, []),
            doubts=doubts.get(case, []),
            approved_by=list(record.content.get("approved_by", ())),
            sets_approved_by={reference: approvers[reference] for reference in chosen if reference in approvers},
            draft_sets=[reference for reference in chosen if reference in record.draft_sets],
            warnings=list(warnings(frozenset(chosen))),
            **stamp,
        )
        yield (record.name, case), match
