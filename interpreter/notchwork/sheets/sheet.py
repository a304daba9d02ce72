"""A table of raw cells under its headers, whatever file it came from."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime

import numpy as np
import polars as pl

from notchwork.language.exact import Array
from notchwork.language.findings import Finding, Place, refusal
from notchwork.language.types import as_text

# Cells are text. One that its file stored as a number starts with STORED, so its dot is surely a decimal mark.
# If it was also formatted as a percentage, it ends with AS_PERCENT, so a (%) in the header does not divide it again.
# Any other number format that bears on the figure follows it, after FORMATTED.
STORED, AS_PERCENT, FORMATTED = "\ue000", "\ue001", "\ue002"
ROWS_PER_BATCH = 131_072
HEADER_SEARCH_ROWS = 50
MAX_COLUMNS = 2000

IsHeader = Callable[[str], bool]
Rows = list[list[str | None]]


@dataclass(frozen=True)
class Batch:
    """Some rows. `faults` holds the rows that could not be split into cells, and `done` the share read so far."""

    columns: Sequence[pl.Series]
    lines: Array
    faults: dict[int, str] = field(default_factory=dict)
    done: float = 1.0

    def without(self, dropped: Array) -> "Batch":
        renumbered = np.cumsum(~dropped) - 1
        faults = {int(renumbered[row]): message for row, message in self.faults.items() if not dropped[row]}
        return Batch([cells.filter(~dropped) for cells in self.columns], self.lines[~dropped], faults, self.done)


@dataclass
class Sheet:
    """`dot_is_decimal` is true where the kind of file implies it, as commas between the cells do."""

    file: str
    headers: list[str]
    batches: Callable[[], Iterator[Batch]]
    tab: str = ""
    header_line: int | None = None
    dot_is_decimal: bool = True
    notices: list[Finding] = field(default_factory=list)
    titles: Sequence[str] = ()  # the cells above the headers
    unsettled: set[str] = field(default_factory=set)  # what a layout read as points, and looks like fractions
    unread: Sequence[str] | None = None  # only for a layout's sheet: the file's headers that it passed over
    line_is: str = "row"  # or a column, where the table was turned, or an item of a JSON array
    merged: Mapping[int, Sequence[int]] = field(default_factory=dict)  # by column, the lines merged with one above
    summed: Mapping[int, Sequence[int]] = field(default_factory=dict)  # by column, the lines with a formula like =SUM
    banners: set[int] = field(default_factory=set)  # the lines that are one text, merged across several columns

    def named(self, line: int) -> str:
        """A line as the file's author would call it."""
        return f"{self.line_is} {column_letters(line) if self.line_is == 'column' else line}"

    def place(self, line: int | None = None) -> Place:
        if not self.tab and self.line_is == "row":
            return Place(self.file, line)
        parts = [f"sheet {self.tab}" if self.tab else "", self.named(line) if line else ""]
        return Place(self.file, cell=", ".join(filter(None, parts)))

    def notice(self, code: str, message: str, hint: str = "") -> None:
        notice = Finding(code, message, self.place(self.header_line), hint, "warning")
        if notice not in self.notices:  # a sheet may be read more than once
            self.notices.append(notice)

    def frame(self) -> tuple[pl.DataFrame, Array]:
        """All the rows, with their lines. It is for layouts, which refuse a file with a broken row."""
        batches = list(self.batches())
        for batch in (batch for batch in batches if batch.faults):
            row, message = next(iter(batch.faults.items()))
            raise refusal("row", message, self.place(int(batch.lines[row])))
        names = [
            name if name and name not in self.headers[:at] else f"{name}#{at + 1}"
            for at, name in enumerate(self.headers)
        ]
        frames = [pl.DataFrame(dict(zip(names, batch.columns, strict=True))) for batch in batches]
        lines = np.concatenate([np.zeros(0, dtype=int), *(batch.lines for batch in batches)])
        return pl.concat(frames or [pl.DataFrame(schema=dict.fromkeys(names, pl.String))]), lines

    @classmethod
    def of_frame(cls, file: str, frame: pl.DataFrame, lines: Array | None = None) -> "Sheet":
        """Columns may be text, numbers, booleans or dates."""
        numbers = np.arange(1, frame.height + 1) if lines is None else lines

        def batches() -> Iterator[Batch]:
            for start in range(0, frame.height, ROWS_PER_BATCH):
                end = min(start + ROWS_PER_BATCH, frame.height)
                yield Batch(frame[start:end].get_columns(), numbers[start:end], done=end / frame.height)

        return cls(file, list(frame.columns), batches)


def column_letters(number: int) -> str:
    """A for 1, and AA for 27."""
    before, last = divmod(number - 1, 26)
    return (column_letters(before) if before else "") + chr(ord("A") + last)


def refuse_too_many_columns(count: int, place: Place) -> None:
    if count > MAX_COLUMNS:
        raise refusal("limit", f"more than {MAX_COLUMNS:,} columns", place)


def cell_text(value: object) -> str | None:
    """A typed cell as text, or None if it is empty."""
    if type(value) is str:  # nearly every cell is one of these two, and the general tests below are slow
        return value or None
    if type(value) is float and value == value:
        return STORED + repr(value).removesuffix(".0")
    if value is None or value == "" or value != value:
        return None
    if isinstance(value, int | float) and not isinstance(value, bool):
        return STORED + as_text(value)
    return as_text(value) if isinstance(value, str | bool | date | datetime) else str(value)


def plain_text(cell: str | None) -> str:
    return (cell or "").partition(FORMATTED)[0].strip(STORED + AS_PERCENT).strip()


def find_header(rows: Sequence[Sequence[str | None]], is_header: IsHeader) -> tuple[int, int]:
    """Among the first rows, the earliest with the most known names, and how many it has."""
    counts = [
        sum(is_header(plain_text(cell)) for cell in row[:MAX_COLUMNS] if cell) for row in rows[:HEADER_SEARCH_ROWS]
    ]
    return (counts.index(max(counts)), max(counts)) if counts else (0, 0)


def batch_of_rows(rows: Sequence[Sequence[str | None]], lines: Sequence[int], width: int, done: float = 1.0) -> Batch:
    # Some tools end every row with a delimiter. A spare empty cell in only some rows is a split figure, like 5,000.
    usual = min((len(row) for row in rows if len(row) >= width and any(row)), default=width)
    faults = {
        at: f"the row has {len(row)} cells under {width} headers"
        for at, row in enumerate(rows)
        if len(row) > width and any(map(plain_text, row if len(row) > usual else row[width:]))
    }
    columns = [
        pl.Series([row[at] or None if at < len(row) else None for row in rows], dtype=pl.String) for at in range(width)
    ]
    return Batch(columns, np.array(lines, dtype=int), faults, done)
