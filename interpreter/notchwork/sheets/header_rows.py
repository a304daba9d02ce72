"""Headers that take more than one row."""

from collections.abc import Sequence
from dataclasses import dataclass

from notchwork.sheets.cell_marks import Merge
from notchwork.sheets.headers import name_key
from notchwork.sheets.sheet import STORED, IsHeader, find_header, plain_text
from notchwork.sheets.stray_units import is_unit

Cells = Sequence[str | None]


@dataclass(frozen=True)
class Head:
    """The headers stand in `rows`, counted from zero. `known` says whether any of them was recognised."""

    headers: list[str]
    rows: range
    known: bool


def text_at(rows: Sequence[Cells], row: int, column: int) -> str:
    return plain_text(rows[row][column]) if 0 <= row < len(rows) and column < len(rows[row]) else ""


def with_unit(header: str, unit: str) -> str:
    return f"{header} ({unit.strip('()[]')})"


def head_of(rows: Sequence[Cells], is_header: IsHeader, merges: Sequence[Merge] = ()) -> Head:
    index, known = find_header(rows, is_header)
    if not known:
        # The row with the most words is the likeliest, and the one that a column map will have to name.
        index = find_header(rows, lambda cell: cell[:1].isalpha())[0]
        return Head([plain_text(cell) for cell in rows[index]] if rows else [], range(index, index + 1), False)
    # A header that is merged down over several rows shows how deep the headers are.
    deep = [down for down, across in merges if index in down and is_header(text_at(rows, down[0], across[0]))]
    first = min((down.start for down in deep), default=index)
    stop = min(max((down.stop for down in deep), default=index + 1), len(rows))
    if stop == index + 1 and _goes_on_below(rows, index, is_header):
        stop += 1
    if stop - first > 1:
        width = max(map(len, rows[first:stop]))
        stacks = [_stack(rows, range(first, stop), column, merges) for column in range(width)]
        return Head([_joined(stack, is_header) for stack in stacks], range(first, stop), True)
    headers = [_completed(rows, index, column, is_header) for column in range(len(rows[index]))]
    is_deeper = headers != [plain_text(cell) for cell in rows[index]]
    return Head(headers, range(index - is_deeper, stop), True)


def _goes_on_below(rows: Sequence[Cells], index: int, is_header: IsHeader) -> bool:
    """Whether the next row has only words, known headers among them, and none under a header that stands alone."""
    below = rows[index + 1] if index + 1 < len(rows) else ()
    if any(cell and cell.startswith(STORED) for cell in below):
        return False
    pairs = [(text_at(rows, index, at), plain_text(cell)) for at, cell in enumerate(below) if plain_text(cell)]
    has_values = any(is_header(upper) and not is_header(lower) and not is_unit(lower) for upper, lower in pairs)
    return not has_values and any(is_header(lower) and not is_header(upper) for upper, lower in pairs)


def _stack(rows: Sequence[Cells], depth: range, column: int, merges: Sequence[Merge]) -> list[str]:
    """The words over a column from the top down, with those that are merged across from its left."""
    words = [text_at(rows, row, column) for row in depth]
    for down, across in merges:
        if column in across[1:] and down[0] in depth and any(words[down[0] - depth[0] :]):
            words[down[0] - depth[0]] = text_at(rows, down[0], across[0])
    return [word for word in words if word]


def _joined(stack: list[str], is_header: IsHeader) -> str:
    if len(stack) < 2:
        return "".join(stack)
    upper, lower = stack[-2:]
    if is_unit(lower):
        return with_unit(_joined(stack[:-1], is_header), lower)
    if is_header(lower) and not is_header(f"{upper} {lower}"):
        return with_unit(lower, "%") if upper.strip("()[]") == "%" and is_header(with_unit(lower, "%")) else lower
    return f"{upper} {lower}"


def _completed(rows: Sequence[Cells], index: int, column: int, is_header: IsHeader) -> str:
    """A header, with the cell above it where that is plainly part of it. Merged headers are so when saved as text."""
    upper, lower = text_at(rows, index - 1, column), text_at(rows, index, column)
    if not upper or (is_header(lower) and upper.strip("()[]") != "%"):
        return lower
    whole = _joined([upper, lower] if lower else [upper], is_header)
    is_taken = name_key(whole) in (name_key(plain_text(cell)) for cell in rows[index])
    has_values = any(text_at(rows, row, column) for row in range(index + 1, len(rows)))
    return whole if is_header(whole) and has_values and not is_taken else lower
