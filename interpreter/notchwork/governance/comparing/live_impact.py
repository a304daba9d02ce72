"""`impact` on a folder of records: which live ratings count, which are left out, and which are to be reviewed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import polars as pl

from notchwork.books.batching import Progress
from notchwork.books.spool import Spool
from notchwork.books.workers import Workers
from notchwork.governance.comparing.impact import Impact
from notchwork.governance.comparing.origins import Origins
from notchwork.governance.comparing.recorded import LIVE_COLUMNS, NOT_REPRODUCED, origin_of
from notchwork.governance.comparing.rerating import Rerating
from notchwork.governance.comparing.review_list import OTHER_METHODOLOGY, ReviewList, review_date
from notchwork.governance.comparing.studying import RatedBook, Versions, summed_up
from notchwork.governance.live import LiveRating, LiveRatings, live_ratings
from notchwork.language.findings import Finding, Place

_SHARE_FOR_READING = 0.1  # of the progress bar


def study_records(versions: Versions, folder: Path, workers: Workers, progress: Progress | None = None) -> Impact:
    report = progress or (lambda done: None)
    origins = Origins(versions)
    live = live_ratings(folder, progress=lambda done: report(done * _SHARE_FOR_READING))
    studied = [rating for rating in live.ratings if origins.is_studied(rating.review.methodology)]
    rerating = Rerating(versions, origins, workers)
    rerating.rate(studied, lambda done: report(_SHARE_FOR_READING + done * (1 - _SHARE_FOR_READING)))

    review_by, note = review_date(origins.later)
    rows = pl.concat([*rerating.rows, _not_rated_again(live, origins)], how="diagonal")
    rows = rows.with_columns(
        review_by=pl.when("review").then(pl.lit(review_by, pl.Date)), review_note=pl.when("review").then(pl.lit(note))
    )
    counted, left_out = rows.filter(pl.col("left_out").is_null()), rows.drop_nulls("left_out")
    # The ratings of a case that was rated again share its number. Any other row is a case of its own.
    is_a_case = pl.col("case").is_null() | pl.col("case").is_first_distinct()
    reasons = Counter(left_out.filter(is_a_case)["left_out"])
    figures = pl.concat(rerating.figures, how="diagonal").filter(pl.col("case").is_in(counted["case"].implode()))
    ratings, figures = counted.drop("case"), figures.drop("case")
    notices = [*dict.fromkeys(rerating.notices), *_notices(studied, folder, origins)]
    notices += [Finding("records", warning, severity="warning") for warning in live.warnings]
    book = RatedBook(
        Spool(ratings.schema, [ratings]), Spool(figures.schema, [figures]), counted["case"].n_unique(), notices, []
    )
    review = ReviewList(
        live.records,
        len(live.ratings),
        review_by,
        note,
        reasons=dict(reasons),
        not_reproduced=reasons[NOT_REPRODUCED],
        damaged=[*live.damaged, *rerating.damaged],
        ratings=rows.filter("review").drop("case"),
        left_out=left_out.drop("case"),
    )
    return replace(summed_up(versions, book), review=review)


def _notices(studied: Sequence[LiveRating], folder: Path, origins: Origins) -> Iterator[Finding]:
    if not studied:
        message = f"no record holds a live rating under {origins.rules[0].name}, so nothing was studied"
        yield Finding("records", message, Place(str(folder)), severity="warning")
    for rating in studied:
        for note in rating.notes:
            yield Finding("live", f"{rating.id}: {note}", Place(rating.review.path), severity="warning")


def _not_rated_again(live: LiveRatings, origins: Origins) -> pl.DataFrame:
    """Results that are no live ratings, where their case has none, and then the ratings of other methodologies."""
    known = {(rating.review.methodology, rating.id) for rating in live.ratings}
    rows = [
        {"id": case_id, "record": aside.record, "left_out": f"no live rating: {aside.reason}"}
        for aside in live.set_aside
        for case_id in aside.ids
        if origins.is_studied(aside.methodology) and (aside.methodology, case_id) not in known
    ]
    for rating in live.ratings:
        if not origins.is_studied(rating.review.methodology):
            reason = f"{OTHER_METHODOLOGY}, {rating.review.methodology}"
            rows.append({**origin_of(rating), "recorded": rating.rating, "left_out": reason})
    return pl.DataFrame(rows, {"case": pl.Int64, **LIVE_COLUMNS}).with_columns(review=False)
