"""Rate the live cases of many records under both versions, and lay each beside what its record holds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

from notchwork.books.batching import Progress
from notchwork.books.parts import CasePart, in_one_cell
from notchwork.books.spool import Spool
from notchwork.books.workers import Workers
from notchwork.governance.comparing.figures import FIGURE_COLUMNS
from notchwork.governance.comparing.live_books import CaseStream, LiveRows, holds_a_table, whole_cases
from notchwork.governance.comparing.origins import Origins
from notchwork.governance.comparing.recorded import (
    CASE_COLUMNS,
    LIVE_COLUMNS,
    RECORDED_COLUMNS,
    origin_of,
    recorded_ratings,
    side_by_side,
)
from notchwork.governance.comparing.study import COLUMNS
from notchwork.governance.comparing.studying import RatedBook, Versions, rate_under_both
from notchwork.governance.live import LiveRating
from notchwork.governance.records import Record, shaped_as_a_record
from notchwork.language.findings import Finding, NotchworkError

_FIGURE_COLUMNS = pl.Schema([("case", pl.Int64), *FIGURE_COLUMNS.items(), ("name", pl.String)])


@dataclass
class _Recorded:
    """What the records say of the cases of one book, in the book's order."""

    cases: list[dict[str, Any]] = field(default_factory=list)
    ratings: Spool = field(default_factory=lambda: Spool(RECORDED_COLUMNS))


class Rerating:
    """It gathers `rows` and `figures`, in which the column `case` numbers the cases across all the records."""

    def __init__(self, versions: Versions, origins: Origins, workers: Workers) -> None:
        self.versions, self.origins, self.workers = versions, origins, workers
        self.rows = [pl.DataFrame(schema={"case": pl.Int64, **LIVE_COLUMNS})]
        self.figures = [pl.DataFrame(schema=_FIGURE_COLUMNS)]
        self.notices: list[Finding] = []
        self.damaged: list[Finding] = []
        self._cases = 0

    def rate(self, ratings: Sequence[LiveRating], progress: Progress) -> None:
        """The whole cases of all records make one book, so that workers start once. Each table is a book of its own."""
        by_record = defaultdict(list)
        for rating in sorted(ratings, key=lambda rating: (rating.review.path, rating.case)):
            by_record[rating.review.path].append(rating)
        tables: list[list[LiveRating]] = []
        recorded = _Recorded()

        def parts() -> Iterator[CasePart]:
            for own in by_record.values():
                found = self._whole_cases(own, recorded)
                if found is None:
                    tables.append(own)
                yield from found or ()
                progress(len(recorded.cases) / len(ratings))

        self._add(rate_under_both(self.versions, CaseStream(parts()), self.workers, numbered=True), recorded)
        for own in tables:
            self._rate_table(own)
            progress(self._cases / len(ratings))

    @contextmanager
    def _reading(self, own: Sequence[LiveRating]) -> Iterator[None]:
        """One record that cannot be unpacked does not stop the study of the others."""
        try:
            with shaped_as_a_record(own[0].review.path):
                yield
        except NotchworkError as error:
            self.damaged += error.findings

    def _whole_cases(self, own: Sequence[LiveRating], recorded: _Recorded) -> list[CasePart] | None:
        """None for a record that holds a table."""
        with self._reading(own):
            record = own[0].review.open()
            if holds_a_table(record):
                return None
            parts = whole_cases(record, [rating.case for rating in own], self.versions.study.aliases())
            self._note(recorded, record, own)
            return parts
        return []

    def _rate_table(self, own: Sequence[LiveRating]) -> None:
        recorded = _Recorded()
        with self._reading(own):
            record = own[0].review.open()
            files, ids = record.book_files(), [verdict.id for verdict in record.verdicts]
            self._note(recorded, record, own)
        if not recorded.cases:
            return
        try:
            book = LiveRows(self.versions.open(files), np.array([rating.case for rating in own]), ids)
            rated = rate_under_both(self.versions, book, self.workers, numbered=True)
        except NotchworkError as error:
            if error.findings[0].code == "worker":
                raise
            rated = _refused(len(own), f"its record cannot be rated again: {in_one_cell(error.findings)}")
        self._add(rated, recorded)

    def _note(self, recorded: _Recorded, record: Record, own: Sequence[LiveRating]) -> None:
        cases, first = [rating.case for rating in own], len(recorded.cases)
        standings = self.origins.of_cases(record, cases)
        outputs = self.versions.study.outputs
        later_names = {earlier: later for later, earlier in outputs.items()} | {name: name for name in outputs}
        ratings = recorded_ratings(record).with_columns(
            pl.col("case").replace_strict(cases, list(range(first, first + len(cases))), default=None),
            pl.col("output").replace_strict(later_names, default=None),
        )
        recorded.ratings.add(ratings.drop_nulls(["case", "output"]))
        for rating, (reason, is_spared) in zip(own, standings, strict=True):
            recorded.cases.append({**origin_of(rating), "left_out": reason, "is_spared": is_spared})

    def _add(self, rated: RatedBook, recorded: _Recorded) -> None:
        if not recorded.cases:
            return
        cases = pl.DataFrame(recorded.cases, CASE_COLUMNS).with_columns(case=pl.int_range(pl.len()))
        in_turn = pl.col("case") + self._cases
        self.rows.append(side_by_side(rated.ratings.whole(), recorded.ratings.whole(), cases).with_columns(in_turn))
        figures = rated.figures.whole().drop("id", "name", strict=False).join(cases, on="case", maintain_order="left")
        self.figures.append(figures.select(_FIGURE_COLUMNS.keys()).with_columns(in_turn))
        self.notices += rated.notices
        self._cases += cases.height


def _refused(size: int, reason: str) -> RatedBook:
    blank = pl.DataFrame(schema=COLUMNS).clear(size)
    rows = blank.with_columns(case=pl.int_range(size), error=pl.lit(reason))
    return RatedBook(Spool(rows.schema, [rows]), Spool(_FIGURE_COLUMNS), size, [], [])
