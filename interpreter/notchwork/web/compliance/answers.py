"""What an audit, a replay or a verification found, as figures, notices and a table."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

import polars as pl

from notchwork.api.approvals import Verification
from notchwork.api.records import Audit, Match, Replay
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, listing
from notchwork.reports.result_rows import Heading
from notchwork.reports.scorecard import status_words

# A column that is not shown. It holds the query that compares a result with the one before it.
EARLIER = "#earlier"


@dataclass(frozen=True)
class Notice:
    """`level` is `good`, `bad` or nothing."""

    level: str
    lead: str
    lines: list[str] = field(default_factory=list)


@dataclass
class Answer:
    """A cell of `rows` is a text, a number, or a list of lines."""

    tiles: dict[str, int]
    notices: list[Notice]
    headings: list[Heading]
    rows: list[dict[str, Any]]

    def table(self) -> pl.DataFrame:
        def cell(value: Any) -> Any:
            text = "\n".join(value) if isinstance(value, list) else value
            return None if text == "" else text

        types = {each.name: pl.Int64 if each.is_number else pl.String for each in self.headings} | {EARLIER: pl.String}
        return pl.DataFrame({name: [cell(row.get(name)) for row in self.rows] for name in types}, schema=types)


def notice_of(level: str, lead: str, lines: Iterable[object]) -> list[Notice]:
    """One notice, or none if there are no lines."""
    texts = list(map(str, lines))
    return [Notice(level, lead, texts)] if texts else []


def _choice(name: str, label: str, choices: Iterable[str]) -> Heading:
    return Heading(name, label, choices=list(choices), is_filter=True)


def _version(found: Match | Replay) -> str:
    """With its standing, unless it was published and sealed."""
    standing = "" if found.status == "published" and found.sealed else f" ({status_words(found.status, found.sealed)})"
    return f"{found.methodology}@{found.version}{standing}" if found.methodology else ""


def _moment(created: str) -> str:
    return created.replace("T", " ").removesuffix("+00:00").removesuffix("Z")


def _rating_heading(catalog: Catalog, matches: Sequence[Match]) -> Heading:
    """Ratings sort by their scales, as far as the catalog knows those."""
    held = {item.rpartition(": ")[2] for each in matches for item in each.rating.split("; ") if item}
    known: list[str] = []
    for reference in sorted({f"{each.methodology}@{each.version}" for each in matches}):
        with suppress(NotchworkError):
            rulebook = catalog.load(reference)
            known += (label for name in rulebook.rated for label in rulebook.rules[name].type.labels)
    choices = [label for label in dict.fromkeys([*known, *sorted(held)]) if label in held]
    return Heading("rating", "Rating", choices=choices, is_filter=True, has_items=True)


def _details(match: Match) -> Iterator[str]:
    yield from (f"Warning: {warning}" for warning in match.warnings)
    yield from (f"Rated with the DRAFT table set {name}" for name in match.draft_sets)
    for each in match.overrides:
        step = " ".join(filter(None, [each["name"], each["row"]]))
        yield f"Override: {step} = {each['value']} (model: {each['model_value']}): {each['reason']}"
    if match.by_hand:
        yield f"Given by hand: {', '.join(match.by_hand)}"
    yield from (f"Read {cell}" for cell in match.cells)
    yield from (f"Flag: {flag}" for flag in match.flags)
    yield from (f"Doubt: {doubt.removeprefix('doubt:')}" for doubt in match.doubts)
    if match.approved_by:
        yield f"Version approved by {listing(match.approved_by)}"


def _earlier_results(matches: Sequence[Match]) -> dict[int, str]:
    """For each match that follows another of its case, what the page that explains the move needs."""
    last, queries = dict[tuple[str, str], Match](), {}
    for at, match in sorted(enumerate(matches), key=lambda pair: pair[1].created):
        before = last.get((match.methodology, match.case_id))
        # Within one second the order is not known here.
        if before and match.case_id and before.created < match.created:
            queries[at] = urlencode({"before": before.record, "after": match.record, "id": match.case_id})
        last[match.methodology, match.case_id] = match
    return queries


def audit_answer(catalog: Catalog, found: Audit) -> Answer:
    is_live, earlier = found.today is not None, _earlier_results(found.matches)
    rows = [
        {
            "id": match.case_id or match.id,
            "name": "" if match.name == match.case_id else match.name,
            "rating": match.rating,
            "version": _version(match),
            "recorded": _moment(match.created),
            "age_days": match.age_days,
            "review": "overdue" if match.overdue else "current",
            "details": list(_details(match)),
            "record": match.record,
            EARLIER: earlier.get(at),
        }
        for at, match in enumerate(found.matches)
    ]
    ages = [Heading("age_days", "Age in days", "integer"), _choice("review", "Review", ["overdue", "current"])]
    headings = [
        Heading("id", "Case"),
        Heading("name", "Name"),
        _rating_heading(catalog, found.matches),
        _choice("version", "Version", sorted(set(map(_version, found.matches)))),
        Heading("recorded", "Recorded (UTC)"),
        *(ages if is_live else ()),
        Heading("details", "Details"),
        Heading("record", "Record"),
    ]
    searched = f"Live on {found.today}" if is_live else "Results searched"
    tiles = {"Matches": len(rows), searched: found.results, "Records": found.records}
    if is_live:
        tiles["Matches not reviewed for a year"] = sum(bool(match.overdue) for match in found.matches)
    notices = [
        *notice_of("bad", "Damaged records could not be searched, so the matches may be incomplete.", found.damaged),
        *notice_of("", "Warnings", found.warnings),
        *notice_of("", "Results that cannot be live ratings", found.set_aside),
    ]
    return Answer(tiles, notices, headings, rows)


def _replay_outcome(found: Replay) -> str:
    if found.reproduced:
        return "reproduced"
    return "damaged" if found.damage else "differs, unexplained" if found.unexplained else "differs, explained"


def _replay_details(found: Replay) -> Iterator[str]:
    yield from found.damage
    yield from (f"Unexplained: {line}" for line in found.unexplained)
    yield from (line for line in found.differences if line not in found.unexplained)
    if found.corrections:
        yield f"Explained by corrections: {', '.join(found.corrections)}"
    yield from (f"Warning: {warning}" for warning in found.warnings)


def _verdict(good: int, every: int, word: str) -> Notice:
    if good == every:
        return Notice("good", f"All are {word}." if every > 1 else f"It is {word}.")
    return Notice("bad", f"NOT {word}: {every - good:,} of {every:,}.")


def replay_answer(replays: Mapping[str, Replay]) -> Answer:
    """What is worst comes first."""
    outcomes = ["damaged", "differs, unexplained", "differs, explained", "reproduced"]
    rows: list[dict[str, Any]] = [
        {
            "record": name,
            "outcome": _replay_outcome(found),
            "rating": found.rating,
            "cases": found.cases or None,
            "version": _version(found),
            "recorded": _moment(found.created),
            "release": found.recorded_engine,
            "details": list(_replay_details(found)),
        }
        for name, found in replays.items()
    ]
    rows.sort(key=lambda row: outcomes.index(row["outcome"]))
    counts = Counter(row["outcome"] for row in rows)
    tiles = {
        "Reproduced": counts["reproduced"],
        "Differ, as corrections explain": counts["differs, explained"],
        "Differ, unexplained": counts["differs, unexplained"],
        "Damaged": counts["damaged"],
    }
    headings = [
        Heading("record", "Record"),
        _choice("outcome", "Outcome", outcomes),
        Heading("details", "Details"),
        Heading("rating", "Recorded rating"),
        Heading("cases", "Cases", "integer"),
        Heading("version", "Version"),
        Heading("recorded", "Recorded (UTC)"),
        Heading("release", "By Notchwork"),
    ]
    return Answer(tiles, [_verdict(counts["reproduced"], len(rows), "reproduced")], headings, rows)


def verify_answer(verifications: Mapping[str, Verification]) -> Answer:
    rows = [
        {
            "subject": name,
            "outcome": "verified" if found.verified else "NOT verified",
            "signed_by": found.signed_by,
            "version": f"{found.version} ({found.status})" if found.status else found.version,
            "approved_by": ", ".join(found.approved_by),
            "details": [
                *(f"Problem: {problem}" for problem in found.problems),
                *(f"Warning: {warning}" for warning in found.warnings),
                *map(str, found.events),
                *(f"The table set {name} is approved by {listing(by)}" for name, by in found.sets_approved_by.items()),
                *([found.digest] if found.digest else []),
            ],
        }
        for name, found in sorted(verifications.items(), key=lambda pair: pair[1].verified)
    ]
    good = sum(found.verified for found in verifications.values())
    headings = [
        Heading("subject", "Record or version"),
        _choice("outcome", "Outcome", ["NOT verified", "verified"]),
        Heading("signed_by", "Signed by"),
        Heading("version", "Version"),
        Heading("approved_by", "Approved by"),
        Heading("details", "Details"),
    ]
    tiles = {"Verified": good, "Not verified": len(rows) - good}
    return Answer(tiles, [_verdict(good, len(rows), "verified")], headings, rows)
