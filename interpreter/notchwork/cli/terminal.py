"""Tables and paragraphs on a terminal."""

import sys
from collections.abc import Collection, Iterable, Sequence
from itertools import zip_longest

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from notchwork.cli.application import printable

_PIPED_WIDTH = 120
_COLUMN_GAP = 3


def _can_keep_names_whole(rows: Sequence[Sequence[str]], width: int) -> bool:
    """Whether each row is named by one word, and the other columns have room for their longest words beside it."""
    if any(" " in name for row in rows[1:] for name in row[:1]):
        return False
    names, *others = zip_longest(*rows, fillvalue="")
    longest = (max((len(word) for cell in column for word in cell.split()), default=0) for column in others)
    return max(map(len, names)) + sum(length + _COLUMN_GAP for length in longest) <= width


class Terminal:
    """All text is taken literally; none is read as markup."""

    def __init__(self, stderr: bool = False) -> None:
        is_terminal = (sys.stderr if stderr else sys.stdout).isatty()
        self.console = Console(stderr=stderr, width=None if is_terminal else _PIPED_WIDTH, highlight=False)

    def line(self, text: str = "", style: str = "", indent: int = 0) -> None:
        content = Text(printable(text), style)
        for wrapped in content.wrap(self.console, self.console.width - indent):
            wrapped.rstrip()
            self.console.print(Text(" " * indent) + wrapped, soft_wrap=True)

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
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=0 if dense else (0, 1))
        for at, header in enumerate(headers):
            table.add_column(Text(printable(header)), justify="right" if at in right else "left", overflow="fold")
        rows = list(rows)
        if headers:
            table.columns[0].no_wrap = _can_keep_names_whole([headers, *rows], self.console.width)
        for at, row in enumerate(rows):
            table.add_row(*(Text(printable(cell)) for cell in row), style="bold" if at in bold else None)
        with self.console.capture() as drawn:
            self.console.print(table)
        self.console.file.writelines(line.rstrip() + "\n" for line in drawn.get().splitlines())
