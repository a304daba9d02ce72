"""What an impact study found: which ratings and figures move between two versions, and why."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, cast

import polars as pl

from notchwork.governance.comparing.changes import Diff
from notchwork.governance.comparing.figures import FigureMoves
from notchwork.governance.comparing.impact_rows import MOVED, UNRATED, ImpactRows, figures_of
from notchwork.governance.comparing.migration import Matrix
from notchwork.governance.comparing.review_list import ReviewList
from notchwork.governance.comparing.study import COLUMNS
from notchwork.language.findings import Finding


def _table(study: "Impact") -> pl.DataFrame:
    return study.rows.ratings.whole()


@dataclass(frozen=True)
class Impact:
    """`matrices` counts the moves of each rated output. `migration`, `scale` and the three counts pool them all.

    `table` has a row for each rating: `id`, `output`, `item` (a note or debt class), `before`, `after`, `notches`
    (negative is worse), `causes` and `error`, and then `name` if the book has names.
    `followed` sums up each followed number. Those are no part of the counts of ratings.
    `review` is set where the book was a folder of records.
    The frames are read back from `rows` when they are asked for, so a study of a long book takes little memory.
    """

    diff: Diff
    cases: int
    upgrades: int
    downgrades: int
    unchanged: int
    scale: list[str]
    migration: dict[str, dict[str, int]]
    causes: dict[str, int]
    notices: list[Finding]
    strays: list[Finding]
    rows: ImpactRows = field(repr=False, compare=False)
    using: str | None = None  # the methodology, where the two versions are table sets
    followed: list[FigureMoves] = field(default_factory=list)
    matrices: list[Matrix] = field(default_factory=list)
    review: ReviewList | None = None
    # Programs find it among the fields, as `asdict` does. The property reads it only when it is asked for.
    table: pl.DataFrame = field(default=cast(Any, property(_table)), init=False, repr=False, compare=False)

    @property
    def figures(self) -> pl.DataFrame:
        """A row for each value of a followed number, with its `change` in place of notches."""
        return self.rows.figures.whole().sort("output", maintain_order=True)

    @property
    def moved(self) -> pl.DataFrame:
        return self.rows.ratings.matching(MOVED)

    @property
    def unrated(self) -> pl.DataFrame:
        """The cases that one version, or both, cannot rate."""
        return self.rows.ratings.matching(UNRATED)

    @property
    def is_complete(self) -> bool:
        has_gaps = self.review and (self.review.damaged or self.review.not_reproduced)
        return not (self.rows.unrated or self.strays or has_gaps)

    def moved_figures(self, output: str) -> pl.DataFrame:
        """The largest change first, after any value that only one version gives."""
        moved = self.rows.figures.matching(figures_of(output) & MOVED)
        return moved.sort(pl.col("change").abs(), descending=True, maintain_order=True)

    def stamped_table(self) -> pl.DataFrame:
        """The ratings and then any figures, with the two versions named on each row, for a file that travels alone."""
        return pl.concat(stamped_parts(self))

    def to_dict(self) -> dict[str, Any]:
        document = lazy_document(self)
        return {key: list(value) if isinstance(value, Iterator) else value for key, value in document.items()}


def stamped_parts(study: Impact) -> Iterator[pl.DataFrame]:
    """`stamped_table`, a part at a time."""
    sides = {"version_before": study.diff.before, "version_after": study.diff.after}
    texts = {key: f"{side}{' (draft)' * (side.status == 'draft')}" for key, side in sides.items()}
    texts |= {"using": study.using} if study.using else {}
    stamps = {key: pl.lit(text, pl.Enum([text])) for key, text in texts.items()}
    # The columns that every study has come first, so that each is always in the same place.
    schema = COLUMNS | ({"change": pl.Float64} if study.followed else {})
    order = list(dict.fromkeys([*schema, *stamps, *study.rows.ratings.blank.columns]))
    blank = pl.concat([pl.DataFrame(schema=schema), study.rows.ratings.blank], how="diagonal")
    figures = (part.with_columns(pl.col("before", "after").cast(pl.String)) for part in study.rows.figure_parts())
    left_out = study.review.rows_left_out() if study.review else ()
    for part in chain(study.rows.ratings.parts(), left_out, figures):
        yield pl.concat([blank, part], how="diagonal").with_columns(**stamps).select(order)


def lazy_document(study: Impact) -> dict[str, Any]:
    """`to_dict`, with an iterator for each list that grows with the book."""
    counts = ("cases", "upgrades", "downgrades", "unchanged", "migration", "causes")
    ratings = study.rows.ratings
    return {
        **study.diff.to_dict(),
        "using": study.using,
        **{key: getattr(study, key) for key in counts},
        "matrices": [matrix.to_dict() for matrix in study.matrices],
        "moved": _dicts(part.drop("error") for part in ratings.parts(MOVED)),
        "unrated": _dicts(part.drop("notches", "causes") for part in ratings.parts(UNRATED)),
        "followed": [moves.to_dict() for moves in study.followed],
        "moved_figures": _dicts(part.filter(MOVED) for part in study.rows.figure_parts()),
        "strays": [finding.to_dict() for finding in study.strays],
        "review": study.review and study.review.to_dict(),
    }


def _dicts(parts: Iterable[pl.DataFrame]) -> Iterator[dict[str, Any]]:
    for part in parts:
        yield from part.with_columns(pl.col(pl.Date).cast(pl.String)).iter_rows(named=True)
