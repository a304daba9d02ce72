"""The rows of an impact study. They wait in a temporary file, and only those that are asked for are read back."""

from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from notchwork.books.spool import Spool

MOVED = pl.col("causes").is_not_null()
UNRATED = pl.col("error").is_not_null()


def figures_of(output: str) -> pl.Expr:
    return pl.col("output") == output


@dataclass(frozen=True)
class ImpactRows:
    """`moved` and `unrated` count rows of `ratings`. `followed` names the outputs in `figures`."""

    ratings: Spool
    figures: Spool
    followed: list[str]
    moved: int
    unrated: int

    def first_moved(self, count: int) -> pl.DataFrame:
        return self.ratings.first(min(count, self.moved), MOVED)

    def first_unrated(self, count: int) -> pl.DataFrame:
        return self.ratings.first(min(count, self.unrated), UNRATED)

    def largest_moves(self, count: int) -> pl.DataFrame:
        return self.ratings.largest(count, MOVED, pl.col("notches").abs().fill_null(-1))

    def largest_changes(self, output: str, count: int) -> pl.DataFrame:
        """A value that only one version gives comes before any change."""
        return self.figures.largest(count, figures_of(output) & MOVED, pl.col("change").abs())

    def figure_parts(self) -> Iterator[pl.DataFrame]:
        """One output after another, however the book was split into parts."""
        for output in sorted(self.followed):
            yield from self.figures.parts(figures_of(output))
