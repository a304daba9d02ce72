"""`impact`: rate a book under two versions, and say which ratings and figures move and why."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

import polars as pl

from notchwork.books.batching import Progress
from notchwork.books.opening import Book, BookFiles, open_book
from notchwork.books.parts import Part
from notchwork.books.workers import PortableRules, Workers
from notchwork.governance.comparing.changes import Diff
from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.governance.comparing.figures import FIGURE_COLUMNS, FigureMoves, moves_of
from notchwork.governance.comparing.study import COLUMNS, Study
from notchwork.language.findings import Finding, NotchworkError, refusal


@dataclass(frozen=True)
class Impact:
    """`table` has a row for each rating: `id`, `output`, `item` (a note or debt class), `before`, `after`, `notches`
    (negative is worse), `causes` and `error`. `migration` counts each move, and `scale` orders the ratings.

    `figures` has a row for each value of a followed number, with its `change` in place of notches, and `followed` sums
    up each such output. They are no part of the counts of ratings.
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
    table: pl.DataFrame = field(repr=False)
    using: str | None = None  # the methodology, where the two versions are table sets
    figures: pl.DataFrame = field(repr=False, default_factory=lambda: pl.DataFrame(schema=FIGURE_COLUMNS))
    followed: list[FigureMoves] = field(default_factory=list)

    @property
    def moved(self) -> pl.DataFrame:
        return self.table.filter(pl.col("causes").is_not_null())

    @property
    def unrated(self) -> pl.DataFrame:
        """The cases that one version, or both, cannot rate."""
        return self.table.filter(pl.col("error").is_not_null())

    def moved_figures(self, output: str) -> pl.DataFrame:
        """The largest change first, after any value that only one version gives."""
        moved = self.figures.filter(pl.col("output") == output, pl.col("causes").is_not_null())
        return moved.sort(pl.col("change").abs(), descending=True, maintain_order=True)

    def stamped_table(self) -> pl.DataFrame:
        """The ratings and then any figures, with the two versions named on each row, for a file that travels alone."""
        figures = self.figures.with_columns(pl.col("before", "after").cast(pl.String))
        table = pl.concat([self.table, figures], how="diagonal") if self.followed else self.table
        sides = {"version_before": self.diff.before, "version_after": self.diff.after}
        stamps = {key: f"{side}{' (draft)' * (side.status == 'draft')}" for key, side in sides.items()}
        stamps |= {"using": self.using} if self.using else {}
        return table.with_columns(**{key: pl.lit(text, pl.Enum([text])) for key, text in stamps.items()})

    def to_dict(self) -> dict[str, Any]:
        counts = {
            key: getattr(self, key) for key in ("cases", "upgrades", "downgrades", "unchanged", "migration", "causes")
        }
        rows = {
            "moved": self.moved.drop("error").to_dicts(),
            "unrated": self.unrated.drop("notches", "causes").to_dicts(),
        }
        return {
            **self.diff.to_dict(),
            "using": self.using,
            **counts,
            **rows,
            "followed": [moves.to_dict() for moves in self.followed],
            "moved_figures": self.figures.drop_nulls("causes").to_dicts(),
            "strays": [finding.to_dict() for finding in self.strays],
        }


@lru_cache(maxsize=2)
def _study(before: PortableRules, after: PortableRules, follow: tuple[str, ...]) -> Study:
    return Study(Comparison(Side(before.catalog, before.rulebook), Side(after.catalog, after.rulebook)), follow)


def _study_part(
    before: PortableRules, after: PortableRules, follow: tuple[str, ...], part: Part
) -> tuple[pl.DataFrame, pl.DataFrame, int, Sequence[Finding]]:
    sides = [part.prepared(0, before.rulebook), part.prepared(1, after.rulebook)]
    return *_study(before, after, follow).rows(sides), sides[0].facts.size, sides[1].notices


@dataclass(frozen=True)
class OpenedBook:
    """A book, opened for both versions. `follow` names figures beyond those that the versions declare."""

    rules: tuple[PortableRules, PortableRules]
    book: Book
    follow: tuple[str, ...]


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


def open_for_impact(
    before: Side, after: Side, files: BookFiles, using: str | None = None, follow: Sequence[str] = ()
) -> OpenedBook:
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
    rules = PortableRules(before.catalog, before.rulebook), PortableRules(after.catalog, after.rulebook)
    aliases = _study(*rules, tuple(follow)).aliases()
    return OpenedBook(rules, open_book(files, [before.rulebook, after.rulebook], aliases), tuple(follow))


def study_impact(opened: OpenedBook, workers: Workers, progress: Progress | None = None) -> Impact:
    rules, book, study = opened.rules, opened.book, _study(*opened.rules, opened.follow)

    def consume(parts: Iterator[Part]) -> tuple[pl.DataFrame, pl.DataFrame, int, list[Finding]]:
        frames, cases, notices = [pl.DataFrame(schema=COLUMNS)], 0, list[Finding]()
        figure_frames = [pl.DataFrame(schema=FIGURE_COLUMNS)]
        for (frame, figures, size, noticed), done in workers.map(partial(_study_part, *rules, opened.follow), parts):
            frames.append(frame)
            figure_frames.append(figures)
            cases += size
            notices += noticed
            if progress:
                progress(done)
        return pl.concat(frames), pl.concat(figure_frames), cases, notices

    table, figures, cases, notices = book.consume(consume)
    # One output after another, however the book was split into parts.
    figures = figures.sort("output", maintain_order=True)
    followed = (rules[1].rulebook.rules[name] for name in study.figures)
    moves = table.drop_nulls(["before", "after"]).group_by("before", "after", "notches").len().rows()
    order = {label: at for at, label in enumerate(study.scale())}
    migration: dict[str, dict[str, int]] = {}
    for old, new, _, count in sorted(moves, key=lambda move: (order.get(move[0], 0), order.get(move[1], 0), move[:2])):
        migration.setdefault(old, {})[new] = migration.get(old, {}).get(new, 0) + count
    causes = Counter(dict(sorted(table["causes"].drop_nulls().value_counts().iter_rows())))
    return Impact(
        study.comparison.diff,
        cases,
        upgrades=sum(count for *_, notches, count in moves if (notches or 0) > 0),
        downgrades=sum(count for *_, notches, count in moves if (notches or 0) < 0),
        unchanged=sum(count for old, new, _, count in moves if old == new),
        scale=sorted({label for move in moves for label in move[:2]}, key=lambda label: (order.get(label, 0), label)),
        migration=migration,
        causes=dict(causes.most_common()),
        notices=list(dict.fromkeys([*book.notices, *notices])),
        strays=book.strays,
        table=table,
        using=str(rules[0].rulebook.identity) if rules[0].rulebook.swap else None,
        figures=figures,
        followed=[moves_of(figures, rule.name, rule.label, rule.type) for rule in followed],
    )
