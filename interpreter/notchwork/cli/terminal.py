"""Tables and paragraphs on a terminal. Rich would do this too, but would add a seventh to the time of `rate`."""

import os
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from itertools import zip_longest
from typing import Any

import click

from notchwork.cli.application import printable

_PIPED_WIDTH = 120
_STYLES: dict[str, dict[str, Any]] = {"bold": {"bold": True}, "dim": {"dim": True}, "red": {"fg": "red"}}


def _width_of(text: str) -> int:
    """A Chinese character takes two places, and a combining accent none."""
    if text.isascii():
        return len(text)
    letters = (letter for letter in text if not unicodedata.combining(letter))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in letters)


def _wrapped(text: str, width: int) -> list[str]:
    lines = []
    for line in printable(text).expandtabs().split("\n"):
        fits = _width_of(line) <= width
        room = max(width * len(line) // max(_width_of(line), 1), 1)
        lines += [line] if fits else textwrap.wrap(line, room, break_on_hyphens=False) or [""]
    return lines


def _column_widths(columns: Sequence[Sequence[str]], room: int) -> list[int]:
    """The widest columns give way first, and a word is broken only where there is no other way."""
    widths = [max(_width_of(line) for cell in column for line in cell.split("\n")) or 1 for column in columns]
    longest_words = [
        max((_width_of(word) for cell in column for word in cell.split()), default=1) for column in columns
    ]
    widths = [min(width, max(room, 1)) for width in widths]
    for least in (longest_words, [1] * len(widths)):
        while sum(widths) > room:
            shrinkable = [at for at, width in enumerate(widths) if width > least[at]]
            if not shrinkable:
                break
            widths[max(shrinkable, key=widths.__getitem__)] -= 1
    return widths


class Terminal:
    """All text is taken literally; none is read as markup. A style is `bold`, `dim` or `red`, or several of them."""

    def __init__(self, stderr: bool = False) -> None:
        self.stream = sys.stderr if stderr else sys.stdout
        is_terminal = self.stream.isatty()
        self.width = shutil.get_terminal_size().columns if is_terminal else _PIPED_WIDTH
        self.is_styled = is_terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"

    def _write(self, line: str, style: str = "") -> None:
        line = line.rstrip()
        if style and self.is_styled:
            for word in style.split():
                line = click.style(line, **_STYLES[word])
        click.echo(line, self.stream)

    def line(self, text: str = "", style: str = "", indent: int = 0) -> None:
        for wrapped in _wrapped(text, self.width - indent):
            self._write(" " * indent + wrapped, style)

    def heading(self, text: str) -> None:
        self.line()
        self.line(text, "bold")

    def table(
        self,
        headers: Sequence[str],
        rows: Iterable[Sequence[str]],
        right: Collection[int] = (),
        bold: Collection[int] = (),
        dense: bool = False,
    ) -> None:
        """`right` holds the columns to align right, and `bold` the rows to stress."""
        rows, gap = list(rows), " " if dense else "   "
        columns = list(zip_longest(headers, *rows, fillvalue=""))
        gaps = len(gap) * (len(columns) - 1)
        widths = _column_widths(columns, self.width - gaps)

        def write_row(row: Sequence[str], style: str) -> None:
            cells = [_wrapped(row[at] if at < len(row) else "", width) for at, width in enumerate(widths)]
            for parts in zip_longest(*cells, fillvalue=""):
                paddings = (" " * (width - _width_of(part)) for part, width in zip(parts, widths, strict=True))
                pairs = enumerate(zip(parts, paddings, strict=True))
                self._write(gap.join(pad + part if at in right else part + pad for at, (part, pad) in pairs), style)

        write_row(headers, "bold")
        rule = "─" if (self.stream.encoding or "").lower().startswith("utf") else "-"
        self._write(rule * (sum(widths) + gaps))
        for at, row in enumerate(rows):
            write_row(row, "bold" if at in bold else "")
