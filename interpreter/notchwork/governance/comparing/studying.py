"""`impact`: rate a book under two versions, a part at a time, and sum up what moves."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import polars as pl

from notchwork.books.batching import Progress
from notchwork.books.opening import Book, BookFiles, open_book
from notchwork.books.parts import Part
from notchwork.books.spool import Spool
from notchwork.books.workers import PortableRules, Workers
from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.governance.comparing.figures import FIGURE_COLUMNS, moves_of
from notchwork.governance.comparing.impact import Impact
from notchwork.governance.comparing.impact_rows import ImpactRows, figures_of
from notchwork.governance.comparing.migration import Move, matrix_of
from notchwork.governance.comparing.study import COLUMNS, Study
from notchwork.language.findings import Finding, NotchworkError, refusal


@lru_cache(maxsize=2)
def _study(before: PortableRules, after: PortableRules, follow: tuple[str, ...]) -> Study:
    return Study(Comparison(Side(before.catalog, before.rulebook), Side(after.catalog, after.rulebook)), follow)


@dataclass(frozen=True)
class Versions:
    """The two rulebooks, as they travel to a worker. `follow` names figures beyond those that they declare."""

    before: PortableRules
    after: PortableRules
    follow: tuple[str, ...]

    @property
    def study(self) -> Study:
        return _study(self.before, self.after, self.follow)

    def open(self, files: BookFiles) -> Book:
        return open_book(files, [self.before.rulebook, self.after.rulebook], self.study.aliases())


@dataclass
class RatedBook:
    """A book under both versions. `notices` and `strays` are as in `batch`."""

    ratings: Spool
    figures: Spool
    cases: int
    notices: list[Finding]
    strays: list[Finding]


def _under_rules(before: Side, after: Side, using: str) -> Iterator[Side]:
    """One methodology twice: cases that choose the earlier set, in any version, take each of the two in turn."""
    name = before.identity.name
    for side in (before, after):
        swapped = Side(side.catalog, side.catalog.load(using).swapping(name, str(side.identity)))
        slots = (swapped.compared_set(rule) for rule in swapped.rulebook.rules.values())
        if not any(found and found.identity == side.identity for found in slots):
            hint = "for a set that the methodology pins, draft the methodology and compare its two versions"
            raise refusal("usage", f"{side.identity} fits no table slot of {swapped.rulebook.identity}", hint=hint)
        yield swapped


def versions_for_impact(before: Side, after: Side, using: str | None = None, follow: Sequence[str] = ()) -> Versions:
    for rulebook in (before.rulebook, after.rulebook):
        if rulebook.findings:
            raise NotchworkError(Finding("rules", f"{rulebook.identity} cannot rate"), *rulebook.findings)
        if using and rulebook.manifest:
            raise refusal("usage", f"--using is for two table sets, and {rulebook.identity} is a methodology")
        if not (using or rulebook.manifest):
            hint = "give two versions of a methodology, or two table sets and --using ID[@V]"
            raise refusal("usage", f"{rulebook.identity} is a table set, which cannot rate alone", hint=hint)
    if using:
        before, after = _under_rules(before, after, using)
    earlier, later = (PortableRules(side.catalog, side.rulebook) for side in (before, after))
    return Versions(earlier, later, tuple(follow))


def _rate_part(versions: Versions, part: Part) -> tuple[pl.DataFrame, pl.DataFrame, int, Sequence[Finding]]:
    sides = [part.prepared(0, versions.before.rulebook), part.prepared(1, versions.after.rulebook)]
    return *versions.study.rows(sides), sides[0].facts.size, sides[1].notices


def rate_under_both(
    versions: Versions, book: Book, workers: Workers, progress: Progress | None = None, numbered: bool = False
) -> RatedBook:
    """With `numbered`, each row has a column `case`, which counts the cases of the book from 0."""

    def consume(parts: Iterator[Part]) -> RatedBook:
        rated = RatedBook(Spool(COLUMNS), Spool(FIGURE_COLUMNS), 0, [], book.strays)
        for (ratings, figures, size, notices), done in workers.map(partial(_rate_part, versions), parts):
            for spool, rows in ((rated.ratings, ratings), (rated.figures, figures)):
                spool.add(rows.with_columns(pl.col("case") + rated.cases) if numbered else rows.drop("case"))
            rated.cases += size
            rated.notices += notices
            if progress:
                progress(done)
        return rated

    rated = book.consume(consume)
    rated.notices = list(dict.fromkeys([*book.notices, *rated.notices]))
    return rated


def summed_up(versions: Versions, rated: RatedBook) -> Impact:
    study, earlier, later = versions.study, versions.before.rulebook, versions.after.rulebook
    moves, causes, unrated = Counter[Move](), Counter[str](), 0
    for part in rated.ratings.parts():
        counts = part.drop_nulls(["before", "after"]).group_by(Move._fields).len()
        moves.update({Move(*move): count for *move, count in counts.iter_rows()})
        causes.update(dict(part["causes"].drop_nulls().value_counts().iter_rows()))
        unrated += part["error"].count()
    pooled = matrix_of(moves, study.scale())
    matrices = [matrix_of(moves, study.scale(name), name, later.rules[name].label) for name in study.outputs]
    followed = [
        moves_of((part["change"] for part in rated.figures.parts(figures_of(name))), later.rules[name])
        for name in study.figures
    ]
    return Impact(
        study.comparison.diff,
        rated.cases,
        upgrades=pooled.upgrades,
        downgrades=pooled.downgrades,
        unchanged=pooled.unchanged,
        scale=pooled.scale,
        migration=pooled.migration,
        causes=dict(sorted(causes.items(), key=lambda cause: (-cause[1], cause[0]))),
        notices=rated.notices,
        strays=rated.strays,
        rows=ImpactRows(rated.ratings, rated.figures, list(study.figures), causes.total(), unrated),
        using=str(earlier.identity) if earlier.swap else None,
        followed=followed,
        matrices=[matrix for matrix in matrices if matrix.migration],
    )
