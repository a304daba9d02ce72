"""Find a column of the template by the heading above its section."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from notchwork.adapters.imports._htt.cells import Row, label_key


def find_column(rows: Sequence[Row], row: Row, name: str, columns: Mapping[str, Any]) -> tuple[int, str]:
    """The column's offset in the row, and a note if the headings leave it in doubt.

    A column that the headings show to be absent is past the row's end, where every cell is blank.
    """
    usual, pattern = int(columns[name]["place"]) - 1, columns[name]["heading"]
    group = "|".join(f"({each['heading']})" for each in columns.values() if each["group"] == columns[name]["group"])
    for headings in _headings_above(rows, row):
        if not any(re.fullmatch(group, label_key(text)) for text in headings.values()):
            continue
        # Amounts are often repeated as percentages, further right and under much the same heading.
        if matches := [offset for offset, text in headings.items() if re.fullmatch(pattern, label_key(text))]:
            return min(matches, key=lambda offset: "%" in headings[offset]), ""
        if usual in headings and not re.fullmatch(group, label_key(headings[usual])):
            return (
                usual,
                f"no heading names the {name} column, so it is read at its usual place, under {headings[usual]}",
            )
        return len(row.cells), f"no heading names the {name} column, so it is taken as not reported"
    return usual, ""


def _headings_above(rows: Sequence[Row], row: Row) -> Iterator[dict[int, str]]:
    """Each row of text between this one and the section before, nearest first, by the offsets of this row's cells."""
    for above in reversed([each for each in rows if each.tab == row.tab and each.line < row.line]):
        if above.number and above.section != row.section:
            return
        texts = {above.column - row.column + at - 1: text for at, text in enumerate(above.texts())}
        headings = {offset: text for offset, text in texts.items() if offset >= 0 and text}
        if all(re.search(r"[^\W\d]{2}", text) or text == "%" for text in headings.values()):
            yield headings
