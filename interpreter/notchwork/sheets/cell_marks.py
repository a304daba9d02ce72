"""What the fast workbook reader leaves out of a sheet, whichever kind of workbook it is."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

UNCOMPUTED = "#NOT CALCULATED"
RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"
_RAISE = str.maketrans("0123456789+-()abcdefghijklmnoprstuvwxyz", RAISED)
_FOOTNOTE = re.compile(r"[\s\d(),*+-]*|\s*\(?[a-z]\)?\s*", re.IGNORECASE)

Cell = tuple[int, int]  # a row and a column, counted from zero
Merge = tuple[range, range]  # the rows and the columns of cells that are merged into one


@dataclass
class Marks:
    """`texts` replace what was read, as for an error cell. `formats` lists the cells of each number format."""

    texts: dict[Cell, str] = field(default_factory=dict)
    formats: dict[str, list[Cell]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    summed: dict[int, list[int]] = field(default_factory=dict)  # by column, the lines whose formula sums that column


def text_of_runs(runs: Iterable[tuple[str, bool]]) -> str:
    """Text from its pieces, each raised or not. A footnote mark stays raised, so that 3¹ cannot be read as 31."""
    pieces = (text.lower().translate(_RAISE) if raised and _FOOTNOTE.fullmatch(text) else text for text, raised in runs)
    return "".join(pieces)
