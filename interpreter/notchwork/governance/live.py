"""The live rating of each case: the latest record of its id, under each methodology."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from pathlib import Path

from notchwork.governance.case_ids import case_ids
from notchwork.governance.record_folders import read_records
from notchwork.governance.record_format import damaged, read_record
from notchwork.governance.record_uses import cases_in
from notchwork.governance.records import Record, Verdict
from notchwork.language.findings import Finding, listing
from notchwork.sheets.attachments import Source

_IDS_LISTED = 5


@dataclass(frozen=True, slots=True)
class Review:
    """The record that a rating comes from. `microsecond` is None where its release kept only the second."""

    path: str
    record_digest: str
    methodology: str
    version: str
    digest: str
    created: datetime
    microsecond: int | None

    def open(self) -> Record:
        """Read it again, since a folder's records are too large to keep in memory."""
        record = Record(read_record(Source.at(Path(self.path))), self.path)
        if record["record_digest"] != self.record_digest:
            raise damaged(self.path, "it was replaced while the folder was being read")
        return record


@dataclass(frozen=True, slots=True)
class LiveRating:
    """`case` is its index in the record. `notes` say what a reader must know before taking it for the live rating."""

    review: Review
    case: int
    id: str
    name: str
    known_by: str
    rating: str
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class SetAside:
    """Results of one record that cannot be live ratings, with the reason. A case with no id has its number here."""

    record: str
    methodology: str
    reason: str
    ids: list[str]

    def __str__(self) -> str:
        return f"{self.record}: set aside {listing(self.ids, most=_IDS_LISTED)}: {self.reason}"


@dataclass(frozen=True)
class LiveRatings:
    """`ratings` are in the order of methodology and id. A `damaged` record may hide a later rating of any case."""

    ratings: list[LiveRating]
    set_aside: list[SetAside]
    records: int
    damaged: list[Finding]
    other_files: list[str]
    warnings: list[str]


def live_ratings(
    folder: Path, today: date | None = None, progress: Callable[[float], None] | None = None
) -> LiveRatings:
    """With `today`, the ratings that were live at the end of that day."""
    latest = LatestRatings(today)
    reading = read_records(folder, latest.add, progress)
    return LiveRatings(latest.ratings(), latest.set_aside, **vars(reading))


Key = tuple[str, str]  # a methodology and a case id


@dataclass
class LatestRatings:
    """Takes records in any order, and keeps only what is latest so far."""

    today: date | None = None
    set_aside: list[SetAside] = field(default_factory=list)
    _latest: dict[Key, list[LiveRating]] = field(default_factory=dict)
    # For each case, its latest result that was set aside, and why.
    _passed_over: dict[Key, tuple[Review, str]] = field(default_factory=dict)
    # The names of each id that has had more than one, as when two books number their cases alike.
    _names: dict[Key, set[str]] = field(default_factory=dict)
    _record_digests: set[str] = field(default_factory=set)

    def add(self, record: Record) -> None:
        if record["record_digest"] in self._record_digests:
            return  # a copy
        review, notes = review_of(record), tuple(_notes_on(record))
        cases = list(zip(case_ids(record), record.verdicts, strict=True))
        is_too_late = self.today is not None and record.written_on > self.today
        for_all = f"it was recorded after {self.today}" if is_too_late else _why_no_case_counts(record)
        aside, on_drafts = defaultdict(list), _cases_on_draft_sets(record)
        for at, (case, verdict) in enumerate(cases):
            key = review.methodology, case.id
            reason = for_all or _why_it_does_not_count(record, case.id, verdict) or on_drafts.get(at)
            if not reason:
                self._keep(key, LiveRating(review, at, *case, verdict.rating, notes))
                continue
            aside[reason].append(case.id or f"case {at + 1}")
            if not is_too_late and (key not in self._passed_over or is_later(review, self._passed_over[key][0])):
                self._passed_over[key] = review, reason
        self.set_aside += [SetAside(record.name, review.methodology, reason, ids) for reason, ids in aside.items()]
        self._record_digests.add(review.record_digest)

    def _keep(self, key: Key, rating: LiveRating) -> None:
        """Results of which neither is the later are both kept."""
        held = self._latest.setdefault(key, [])
        if held and held[-1].name and rating.name and held[-1].name != rating.name:
            self._names.setdefault(key, set()).update((held[-1].name, rating.name))
        if held and held[-1].review is rating.review:
            held.append(rating)
        elif not any(is_later(each.review, rating.review) for each in held):
            self._latest[key] = [*(each for each in held if not is_later(rating.review, each.review)), rating]

    def ratings(self) -> list[LiveRating]:
        methodologies, stated_ids = defaultdict(list), {}
        for (methodology, case_id), held in self._latest.items():
            methodologies[case_id].append(methodology)
            if held[0].name and held[0].name != case_id:
                stated_ids[methodology, held[0].name] = case_id
        ratings = []
        for key, held in sorted(self._latest.items()):
            for rating in held:
                notes = [*self._notes_on_rivals(key, rating)]
                if len(methodologies[rating.id]) > 1:
                    others = sorted(set(methodologies[rating.id]) - {rating.review.methodology})
                    notes.append(f"this id also has a live rating under {listing(others)}")
                if rating.known_by == "name" and key in stated_ids:
                    notes.append(f"it has no id, and may be the same case as {stated_ids[key]}, which has this name")
                if rating.known_by == "file":
                    notes.append("it has no id or name, so it is followed by the name of its file")
                ratings.append(replace(rating, notes=(*rating.notes, *notes)) if notes else rating)
        return ratings

    def _notes_on_rivals(self, key: Key, rating: LiveRating) -> Iterator[str]:
        held = self._latest[key]
        if len(held) > 1 and held[0].review is held[-1].review:
            yield f"ambiguous: {len(held):,} cases of this record have this id, and each is listed"
        elif len(held) > 1:
            paths = listing(dict.fromkeys(each.review.path for each in held), most=_IDS_LISTED)
            yield f"ambiguous: {paths} were recorded in the same second, and each is listed"
        if key in self._names and len(held) == 1:
            others = sorted(self._names[key] - {rating.name})
            yield f"earlier records give this id to {listing(others, most=_IDS_LISTED)}, taken to be the same case"
        if key in self._passed_over:
            review, reason = self._passed_over[key]
            if not is_later(rating.review, review):
                yield f"its result in {review.path}, of {review.created.date()}, was set aside: {reason}"


def review_of(record: Record) -> Review:
    facts = {key: record[key] for key in ("record_digest", "methodology", "version", "digest")}
    microsecond = record.content.get("created_microsecond")
    return Review(record.name, **facts, created=record.written_at, microsecond=microsecond)


def is_later(one: Review, other: Review) -> bool:
    if one.created != other.created or one.microsecond is None or other.microsecond is None:
        return one.created > other.created
    return one.microsecond > other.microsecond


def _why_no_case_counts(record: Record) -> str:
    if record["status"] == "draft":
        return f"it was rated with the draft {record.reference}"
    if record["request"]["only"] and (lacking := record.ratings_left_out()):
        return f"it was rated with --only, and lacks {listing(lacking)}"
    return ""


def _cases_on_draft_sets(record: Record) -> dict[int, str]:
    """A trial of a draft addendum is no more a rating than a trial of a draft methodology."""
    return {
        case: f"it was rated with the draft {reference}"
        for reference in record.draft_sets
        for case in cases_in(record, record.chosen_sets[reference])
    }


def _why_it_does_not_count(record: Record, case_id: str, verdict: Verdict) -> str:
    if verdict.failed:
        return "it could not be rated"
    if record["rated"] and not verdict.rating:
        return "it holds no rating"
    if not case_id:
        return "it has no id or name, so it cannot be followed from one record to the next"
    return ""


def _notes_on(record: Record) -> Iterator[str]:
    if changed := record["request"].get("inputs"):
        yield f"it was rated with --set, which gave {listing(changed)}"
    if record.as_of and record.as_of != record.written_on:
        yield f"it was rated with the versions in force on {record.as_of}"
