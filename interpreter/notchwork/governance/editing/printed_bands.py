"""Respell a band that is written as in print, such as `≤ 25%` or `]25%; 45%]`, in the way of a table's file."""

import re
from contextlib import suppress
from copy import deepcopy

from notchwork.governance.editing.grids import Grid
from notchwork.language.findings import UnreadableError
from notchwork.language.intervals import read_interval

_SIGN, _FIGURE = r"(<=|>=|<|>)", r"([^<>=;]+?)"
_ONE_LIMIT = re.compile(rf"{_SIGN} *{_FIGURE}")
_TWO_LIMITS = re.compile(rf"(>=?) *{_FIGURE} *(?:and|but|to|[&,;–—-])? *(<=?) *{_FIGURE}")
_BRACKETS = re.compile(rf"([\[\](]) *{_FIGURE} *; *{_FIGURE} *([\[\])])")


def respelt_band(typed: str) -> str:
    """Other text stays as it is. So does `25% - 45%`, which does not say which band holds each limit."""
    text = typed.strip().replace("≤", "<=").replace("≥", ">=")
    if found := _ONE_LIMIT.fullmatch(text):
        band = f"x {found[1]} {found[2]}"
    elif found := _TWO_LIMITS.fullmatch(text):
        band = f"{found[2]} {found[1].replace('>', '<')} x {found[3]} {found[4]}"
    elif found := _BRACKETS.fullmatch(text):
        band = f"{found[2]} {'<=' if found[1] == '[' else '<'} x {'<=' if found[4] == ']' else '<'} {found[3]}"
    else:
        return typed
    with suppress(UnreadableError):
        read_interval(band)
        return band
    return typed


def with_bands_respelt(old: Grid, new: Grid) -> Grid:
    """A lookup's labels may look like bands, and are left alone. So is every heading that was not retyped."""
    if old.kind not in ("bands", "grid", "decision"):
        return new
    kept = {*old.columns, *(heading for row in old.rows for heading in row.headings)}
    grid = deepcopy(new)
    for headings in (grid.columns, *(row.headings for row in grid.rows)):
        headings[:] = [text if text in kept else respelt_band(text) for text in headings]
    return grid
