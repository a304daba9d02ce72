"""Totals among the rows that a case writes out itself. `sheets.totals` finds those in files, by the same rule."""

import re
from collections.abc import Mapping

import numpy as np

from notchwork.language.columns import Column, spread
from notchwork.language.exact import Array
from notchwork.language.rules import Input
from notchwork.sheets.sums import Figures, sums_of_others
from notchwork.sheets.total_words import TOTAL, TOTAL_ALONE


def total_rows(columns: Mapping[str, Column], fields: Mapping[str, Input], key: str, size: int) -> list[int]:
    """The rows that are called a total, and sum others."""
    figures = [name for name in columns if fields[name].type.kind == "number"]
    if not figures or key not in columns or fields[key].type.name != "text":
        return []
    names = [name or "" for name in columns[key].values(size, fields[key].type)]

    def called(pattern: str) -> Array:
        return np.array([bool(re.search(pattern, name)) for name in names])

    labelled = called(TOTAL)
    if not labelled.any():
        return []
    rows = Figures(
        values=np.column_stack(
            [spread(np.where(columns[name].present, columns[name].data, 0.0), size) for name in figures]
        ),
        is_amount=np.array([fields[name].type.name == "amount" for name in figures]),
        lines=np.arange(size),
        labelled=labelled,
        nameless=np.zeros(size, dtype=bool),  # rows that are written out seldom have names
        alone=called(TOTAL_ALONE),
    )
    return [int(row) for row in np.flatnonzero(sums_of_others(rows, is_list=True))]
