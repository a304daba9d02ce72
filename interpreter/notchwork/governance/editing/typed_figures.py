"""Refuse a figure in an edited grid that the file would hold in another sense than its author may mean.

A spreadsheet often keeps a unit in a column's heading, and its own marks in the figures. `check` cannot tell
afterwards, but what a figure replaces shows it.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from notchwork.governance.editing.grid_documents import tidied
from notchwork.governance.editing.grids import TWO_WAY, Grid
from notchwork.language.findings import Finding, Place, UnreadableError, quoted
from notchwork.language.numbers import SUFFIX_POWERS, Spelling, spell_out, write_number

_BETWEEN_FIGURES = re.compile(r"[<>=≤≥\[\]]|, ")
_COMMA_IN_A_FIGURE = re.compile(r"[0-9]+,[0-9]+")


@dataclass(frozen=True)
class _Typed:
    """A changed cell or heading. `earlier` holds the figures that it replaces, or else those that it joins."""

    text: str
    where: str
    earlier: list[Spelling]
    is_list: bool = False
    is_percentage: bool = False


def misread_figures(old: Grid, new: Grid, file: str) -> Iterator[Finding]:
    changed = [*_changed_headings(old, new), *_changed_cells(old, new)]
    has_decimal_commas = any(_has_a_decimal_comma(figure) for each in changed for figure in _figures_in(each.text))
    for typed in changed:
        try:
            _refuse_split_figures(typed)
            for figure in _figures_in(typed.text):
                _refuse_a_dot_for_thousands(figure, typed, has_decimal_commas)
                _refuse_a_lost_sign(figure, typed)
        except UnreadableError as error:
            yield error.at(Place(file, cell=typed.where))


def _figures_in(*texts: str) -> list[Spelling]:
    """Those of a cell, a band or a list. Zero is the same in any unit, and `check` names what is unreadable."""
    figures = []
    for part in (part for text in texts for part in _BETWEEN_FIGURES.split(text)):
        with suppress(UnreadableError):
            if (figure := spell_out(part)).value():
                figures.append(figure)
    return figures


def _changed_headings(old: Grid, new: Grid) -> Iterator[_Typed]:
    for at, text in enumerate(map(tidied, new.columns), start=1):
        if text not in old.columns:
            yield _Typed(text, f"column {at}", _figures_in(*old.columns))
    for across in range(len(old.titles)):
        before = [row.headings[across] for row in old.rows]
        for at, text in enumerate((tidied(row.headings[across]) for row in new.rows), start=1):
            if text not in before:
                yield _Typed(text, f"row {at}", _figures_in(*before), new.kind == "lookup" or text.startswith("["))


def _changed_cells(old: Grid, new: Grid) -> Iterator[_Typed]:
    before = {cell.origin: cell.value for row in old.rows for cell in row.cells}
    for at, row in enumerate(new.rows, start=1):
        for across, cell in enumerate(row.cells):
            text, was = tidied(cell.value), before.get(cell.origin, "")
            if text != was and cell.details.get("type") != "text":
                earlier = _figures_in(was) or _figures_in(*_alike(old, across))
                is_percentage = cell.details.get("type") == "percent"
                yield _Typed(text, f"row {at}, column {across + 1}", earlier, text.startswith("["), is_percentage)


def _alike(grid: Grid, across: int) -> list[str]:
    """The cells that are in one unit with a new cell of this column."""
    if grid.kind == "parameters":
        return []
    return [cell.value for row in grid.rows for cell in (row.cells if grid.kind in TWO_WAY else [row.cells[across]])]


def _has_a_decimal_comma(figure: Spelling) -> bool:
    return "," in figure.digits and list(figure.readings()) == [","]


def _refuse_split_figures(typed: _Typed) -> None:
    if typed.is_list and (found := _COMMA_IN_A_FIGURE.search(typed.text)):
        hint = "write decimals with a dot, and put a space after each comma that parts two items"
        raise UnreadableError(f"{quoted(found[0])} could be one figure or two", hint, "ambiguous")


def _refuse_a_dot_for_thousands(figure: Spelling, typed: _Typed, has_decimal_commas: bool) -> None:
    """A file reads 1.600 as 1.6. That is in doubt beside decimal commas, or where 1600 is nearer what was there."""
    readings = figure.readings()
    if len(set(readings.values())) < 2:
        return
    small, large = (abs(figure.value(mark)) for mark in ".,")
    midway = (small * large) ** 0.5
    were_large = bool(typed.earlier) and all(abs(each.value()) > midway for each in typed.earlier)
    if has_decimal_commas or were_large:
        thousands, decimals = readings[","] + figure.suffix, f"{readings['.']}0{figure.suffix}"
        message = f"{quoted(figure.text)} could have a dot for thousands, or a decimal dot"
        raise UnreadableError(message, f"write {thousands} or {decimals}", "ambiguous")


def _refuse_a_lost_sign(figure: Spelling, typed: _Typed) -> None:
    signs = [each.suffix for each in typed.earlier] or ["%" if typed.is_percentage else ""]
    if figure.suffix or not all(SUFFIX_POWERS[sign] for sign in signs):
        return
    sign, value = signs[0], figure.value()
    message = f"{quoted(figure.text)} lacks the {sign} that is used here, and would be {write_number(value, sign)}"
    hint = (
        f"write {write_number(value)}{sign} or {write_number(value, sign)}; to change the unit, edit the file as text"
    )
    raise UnreadableError(message, hint, "ambiguous")
