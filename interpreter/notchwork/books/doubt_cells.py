"""The doubts of a book, spelt out in one cell for each case."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from notchwork.cases.doubts.doubt import DIGITS, Doubt, Phrase
from notchwork.cases.doubts.use import Use
from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.language.rules import CASE
from notchwork.sheets.series import series_of


def doubt_cells(use: Use, doubts: Sequence[Doubt], rated: Array) -> pl.Series:
    cells = pl.repeat(None, use.facts.size, dtype=pl.String, eager=True)
    for doubt in doubts:
        cases, messages = _messages(use, doubt, rated)
        if len(cases):
            earlier = cells.gather(cases)
            cells = cells.scatter(cases, (earlier + " | " + messages).fill_null(messages))
    return cells


def _messages(use: Use, doubt: Doubt, rated: Array) -> tuple[Array, pl.Series]:
    """Each rated case that raises the doubt, with the message of its first such row."""
    owner = use.run.index(doubt.collection, CASE)
    rows = np.flatnonzero(spread(doubt.rows, len(owner)) & spread(rated, use.facts.size)[owner])
    cases, first, counts = np.unique(owner[rows], return_index=True, return_counts=True)
    rows = rows[first]
    pieces = [pl.repeat("", len(rows)), *(_words(phrase, rows) for phrase in doubt.phrases)]
    if doubt.collection:
        names = pl.Series(use.run.row_names(doubt.collection, rows), dtype=pl.String)
        others = pl.lit(pl.Series(counts - 1))
        more = pl.when(others > 0).then(pl.format(", and {} more", others)).otherwise(pl.lit(""))
        pieces += [pl.lit(f" ({doubt.collection}: "), pl.lit(names), more, pl.lit(")")]
    if answers := use.facts.answers.get(doubt.name):
        reasons = pl.Series([answers.get(case) for case in cases.tolist()], dtype=pl.String)
        pieces.append(pl.lit((" Answered: " + reasons).fill_null("")))
    return cases, pl.select(pl.concat_str(pieces)).to_series()


def _words(phrase: Phrase, rows: Array) -> pl.Expr:
    if isinstance(phrase, str):
        return pl.lit(phrase)
    column, value_type = phrase
    values = series_of(column.take(rows), value_type, len(rows))
    if values.dtype == pl.Boolean:
        values = values.replace_strict({True: "yes", False: "no"}, return_dtype=pl.String)
    elif values.dtype.is_float():
        scaled = values * 100 if value_type.name == "percent" else values
        rounded = scaled.round_sig_figs(DIGITS).zip_with(scaled.abs() < 10**DIGITS, scaled.round())
        suffix = {"percent": "%", "multiple": "x"}.get(value_type.name, "")
        values = rounded.cast(pl.String).str.strip_suffix(".0") + suffix
    return pl.lit(values.cast(pl.String).fill_null("n/a"))
