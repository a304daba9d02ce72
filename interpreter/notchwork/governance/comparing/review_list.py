"""The live ratings that a new version would change, and the date by which to review them."""

import calendar
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import polars as pl

from notchwork.catalog.editions import Edition
from notchwork.engine.result import as_json
from notchwork.language.findings import Finding

OTHER_METHODOLOGY = "rated under another methodology"
_MONTHS_TO_REVIEW = 6  # Regulation (EC) 1060/2009, Article 8(6)


@dataclass(frozen=True)
class ReviewList:
    """What a study of a folder of records adds. `records` counts the records, and `live` the live cases in them.

    `ratings` has a row for each rating to review. `review_by` is their date, and `note` says how it was found.
    `left_out` has the ratings that are no part of the study's counts, each with its reason in the column `left_out`.
    `reasons` counts their cases. `not_reproduced` counts those that were rated on the earlier version, if it no longer
    agrees or their record cannot be rated again.
    """

    records: int
    live: int
    review_by: date | None
    note: str
    reasons: dict[str, int]
    not_reproduced: int
    damaged: list[Finding]
    ratings: pl.DataFrame = field(repr=False)
    left_out: pl.DataFrame = field(repr=False)

    @property
    def left_out_to_list(self) -> pl.DataFrame:
        """A summary only counts the ratings of other methodologies, which would crowd out the rest."""
        return self.left_out.filter(~pl.col("left_out").str.starts_with(OTHER_METHODOLOGY))

    def rows_left_out(self) -> list[pl.DataFrame]:
        """With a row for each damaged record, so that a file of results tells of those too."""
        rows = [(finding.place.file, f"the record cannot be read: {finding.message}") for finding in self.damaged]
        return [self.left_out, pl.DataFrame(rows, {"record": pl.String, "left_out": pl.String}, orient="row")]

    def to_dict(self) -> dict[str, Any]:
        facts = {
            key: getattr(self, key) for key in ("records", "live", "review_by", "note", "reasons", "not_reproduced")
        }
        rows = {"ratings": self.ratings.to_dicts(), "left_out": self.left_out.to_dicts()}
        return dict(as_json({**facts, **rows, "damaged": [finding.to_dict() for finding in self.damaged]}))


def months_after(day: date, months: int) -> date:
    """The same day of the month, or the last day of a month that is too short to have it."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def review_date(later: Edition) -> tuple[date | None, str]:
    """The date, and in words what it rests on."""
    effective = later.date_of("effective")
    if effective is None:
        rule = "Reviews are due six months after it takes effect."
        return None, f"{later} has no effective date, so there is no review date. {rule}"
    review_by = months_after(effective, _MONTHS_TO_REVIEW)
    sentences = [f"Review by {review_by}, six months after {effective}, the effective date of {later}."]
    if later.manifest.get("effective_basis") == "assumed":
        sentences.append("That effective date is assumed, and is not the publisher's.")
    if later.status == "draft":
        sentences.append("It is a draft, so its date may change.")
    if review_by < later.today:
        sentences.append("The review date has passed.")
    return review_by, " ".join(sentences)
