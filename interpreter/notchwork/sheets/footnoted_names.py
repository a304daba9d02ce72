"""Names that differ only by a footnote mark, which would part one tenant or borrower into two."""

from collections import defaultdict

import polars as pl

from notchwork.sheets.cell_marks import RAISED
from notchwork.sheets.column_readers import as_labels

_MARK = rf"[{RAISED}*†‡][{RAISED}*†‡, ]*$"


def footnoted_twins(cells: pl.Series) -> list[list[str]]:
    """Each group of spellings that are one name without their marks."""
    if cells.dtype != pl.String or not cells.str.contains(_MARK).any():
        return []
    names = as_labels(cells).drop_nulls().unique(maintain_order=True)
    spellings = defaultdict(list)
    for name, bare in zip(names, names.str.replace(_MARK, "").str.strip_chars(), strict=True):
        spellings[bare.casefold()].append(name)
    return [group for group in spellings.values() if len({name.casefold() for name in group}) > 1]
