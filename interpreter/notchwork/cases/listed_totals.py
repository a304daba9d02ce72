"""Totals among the rows that a case writes out itself. `sheets.totals` finds those in files, by the same rule."""

import re
from collections.abc import Mapping

import numpy as np

from notchwork.language.columns import Column, spread
from notchwork.language.exact import Array
from notchwork.language.rules import Input
from notchwork.sheets.sums import Figures
from notchwork.sheets.total_verdicts import FEWEST, totals_and_suspects
from notchwork.sheets.total_words import NO_ATTRIBUTE, TOTAL, TOTAL_ALONE


def total_rows(
    columns: Mapping[str, Column], fields: Mapping[str, Input], key: str, size: int
) -> tuple[list[int], list[int]]:
    """The rows that are totals, and those that may be."""
    figures = [name for name in columns if fields[name].type.kind == "number"]
    if not figures or key not in columns or fields[key].type.name != "text":
        return [], []
    names = [name or "" for name in columns[key].values(size, fields[key].type)]

    def called(pattern: str) -> Array:
        return np.array([bool(re.search(pattern, name)) for name in names])

    labelled = called(TOTAL)
    if not labelled.any() and size <= FEWEST:
        return [], []
    described = np.zeros(size, dtype=bool)
    for name in (name for name in columns if name != key and fields[name].type.kind not in ("number", "list")):
        is_given = spread(columns[name].present, size)
        if fields[name].type.name == "text":
            texts = columns[name].values(size, fields[name].type)
            is_given = is_given & np.array([not re.search(NO_ATTRIBUTE, str(text)) for text in texts])
        described |= is_given
    rows = Figures(
        values=np.column_stack(
            [spread(np.where(columns[name].present, columns[name].data, 0.0), size) for name in figures]
        ),
        is_amount=np.array([fields[name].type.name == "amount" for name in figures]),
        lines=np.arange(size),
        labelled=labelled,
        nameless=np.zeros(size, dtype=bool),  # rows that are written out seldom have names
        alone=called(TOTAL_ALONE),
        described=described,
    )
    found, suspects = totals_and_suspects(rows, is_list=True)
    # Rows that are typed one by one hold no pasted subtotals, and their round figures often add up by chance.
    suspects &= labelled | (np.arange(size) == size - 1)
    return np.flatnonzero(found).tolist(), np.flatnonzero(suspects).tolist()
