"""From a folder of records: each live rating as the committee left it, beside the model's without overrides."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl

from notchwork.books.batching import Progress
from notchwork.books.opening import Consumed, open_book
from notchwork.books.parts import Aliases, Part
from notchwork.books.results import PartOutcome
from notchwork.governance.comparing.diffing import Side
from notchwork.governance.comparing.live_books import LiveRows, holds_a_table, whole_cases
from notchwork.governance.comparing.recorded import recorded_ratings
from notchwork.governance.comparing.study import KEYS
from notchwork.governance.live import LiveRating, LiveRatings, Review, live_ratings
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.governance.validation.overrides import count_overrides, overridden_steps
from notchwork.governance.validation.pairs import Pairs, Ratings, aliases_between, common_outputs, without_overrides
from notchwork.governance.validation.results import LeftOut
from notchwork.language.findings import Finding, NotchworkError, Place, listing
from notchwork.language.rulebook import Rulebook


def pairs_of_records(folder: Path, versions: Sequence[Side], progress: Progress | None = None) -> Pairs:
    report = progress or (lambda done: None)
    live = live_ratings(folder, progress=lambda done: report(done / 4))
    methodologies = {version.identity.name for version in versions}
    by_record: dict[Review, list[LiveRating]] = defaultdict(list)
    for rating in live.ratings:
        if rating.review.methodology in methodologies:
            by_record[rating.review].append(rating)
    reader = _RecordReader(versions)
    for done, (review, ratings) in enumerate(by_record.items(), start=1):
        reader.add(review, sorted(ratings, key=lambda rating: rating.case))
        report((1 + 3 * done / len(by_record)) / 4)
    pairs = reader.pairs
    pairs.overrides = overridden_steps(reader.overrides, len(pairs.ids))
    pairs.notices += [*live.damaged, *_notes(live, methodologies, folder)]
    for aside in live.set_aside:
        if aside.methodology in methodologies:
            pairs.left_out += [LeftOut(case_id, f"in {aside.record}, {aside.reason}", False) for case_id in aside.ids]
    digests = {version.identity.digest for version in versions}
    others = Counter(
        f"{review.methodology}@{review.version}"
        for review, ratings in by_record.items()
        for _ in ratings
        if review.digest not in digests
    )
    if others:
        pairs.warnings.append(
            f"Cases that were recorded under {listing(others)}: {others.total():,}. "
            "Their gaps come from the change of version as well as from overrides."
        )
    return pairs


def _notes(live: LiveRatings, methodologies: set[str], folder: Path) -> Iterator[Finding]:
    def note(message: str, file: str = str(folder)) -> Finding:
        return Finding("records", message, Place(file), severity="warning")

    others = Counter(rating.review.methodology for rating in live.ratings)
    for name in sorted(others.keys() - methodologies):
        yield note(f"not used: the live ratings under {name} ({others[name]:,})")
    yield from map(note, live.warnings)
    if live.other_files:
        yield note(f"not used, as they are no records: {listing(live.other_files, most=5)}")
    for rating in live.ratings:
        if rating.review.methodology in methodologies:
            yield from (note(f"{rating.id}: {words}", rating.review.path) for words in rating.notes)


def _consume(
    record: Record,
    cases: Sequence[int],
    rulebooks: Sequence[Rulebook],
    aliases: Sequence[Aliases],
    consumer: Callable[[Iterator[Part]], Consumed],
) -> Consumed:
    """Feed some cases of a record, as these rulebooks read them, to a consumer."""
    if not holds_a_table(record):
        return consumer(iter(whole_cases(record, cases, aliases)))
    book = open_book(record.book_files(), rulebooks, aliases)
    return LiveRows(book, np.array(cases), [verdict.id for verdict in record.verdicts]).consume(consumer)


class _RecordReader:
    def __init__(self, versions: Sequence[Side]) -> None:
        self.versions, self.outputs = versions, common_outputs(versions)
        self.pairs, self.overrides = Pairs([Ratings() for _ in versions]), Counter[tuple[str, str]]()
        self._aliases: dict[tuple[str, str], Sequence[Aliases]] = {}

    def add(self, review: Review, ratings: Sequence[LiveRating]) -> None:
        """A record that cannot be rated again leaves out its cases, and no others."""
        first, cases = len(self.pairs.ids), [rating.case for rating in ratings]
        try:
            record = review.open()
            with shaped_as_a_record(record.name):
                assigned = self._assigned(record, cases, first)
                models = [self._modelled(record, cases, version, first) for version in self.versions]
                overrides = self._overrides(record, cases)
        except NotchworkError as error:
            reason = f"{review.path} cannot be rated again: {error.findings[0].in_one_line()}"
            self.pairs.left_out += [LeftOut(rating.id, reason, failed=True) for rating in ratings]
            return
        self.pairs.ids += [rating.id for rating in ratings]
        self.pairs.assigned.frames.append(assigned)
        self.overrides.update(overrides)
        for whole, own in zip(self.pairs.models, models, strict=True):
            whole.frames += own.frames
            whole.errors |= own.errors
            whole.tally.add(own.tally)

    def _assigned(self, record: Record, cases: Sequence[int], first: int) -> pl.DataFrame:
        rows = recorded_ratings(record).filter(pl.col("case").is_in(cases), pl.col("output").is_in(self.outputs))
        rules = self.versions[0].rulebook.rules
        for output, rating in rows.select("output", "recorded").unique(maintain_order=True).iter_rows():
            if rating not in rules[output].type.labels:
                raise NotchworkError(Finding("value", f"its {rating} is not on the scale of this version's {output}"))
        renumbered = pl.col("case").replace_strict(cases, range(first, first + len(cases)), return_dtype=pl.Int64)
        return rows.with_columns(renumbered, pl.col("item").fill_null("")).select(*KEYS, rating="recorded")

    def _modelled(self, record: Record, cases: Sequence[int], version: Side, first: int) -> Ratings:
        key = record["digest"], version.identity.digest
        if key not in self._aliases:
            self._aliases[key] = aliases_between(Side(record.catalog, record.rulebook), version)

        def rate(parts: Iterator[Part]) -> Ratings:
            ratings = Ratings()
            for part in parts:
                prepared = without_overrides(part.prepared(1, version.rulebook))
                rated = PartOutcome(version.rulebook, prepared, verdicts=self.outputs)
                ratings.add(rated, self.outputs, first + ratings.tally.cases)
            return ratings

        return _consume(record, cases, [record.rulebook, version.rulebook], self._aliases[key], rate)

    def _overrides(self, record: Record, cases: Sequence[int]) -> Counter[tuple[str, str]]:
        """They are judged under the rules that the committee saw."""
        overridden = sorted({override["case"] for override in record["usage"]["overrides"]} & set(cases))
        if not overridden:
            return Counter()
        return _consume(record, overridden, [record.rulebook], [{}], partial(count_overrides, record.rulebook))
