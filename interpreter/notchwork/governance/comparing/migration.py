"""Count how ratings move between two versions."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple


class Move(NamedTuple):
    output: str
    before: str
    after: str
    notches: int | None


@dataclass(frozen=True)
class Matrix:
    """The moves of one rated output. `migration[before][after]` is a count, and `scale` orders the ratings in it."""

    output: str
    label: str
    upgrades: int
    downgrades: int
    unchanged: int
    scale: list[str]
    migration: dict[str, dict[str, int]]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def matrix_of(moves: Mapping[Move, int], scale: Sequence[str], output: str = "", label: str = "") -> Matrix:
    """With no `output`, the moves of every output are pooled."""
    own = {move: count for move, count in moves.items() if output in ("", move.output)}
    cells = Counter[tuple[str, str]]()
    for move, count in own.items():
        cells[move.before, move.after] += count
    places = {rating: at for at, rating in enumerate(scale)}
    ratings = sorted({rating for cell in cells for rating in cell}, key=lambda rating: (places.get(rating, 0), rating))
    rows = {old: {new: cells[old, new] for new in ratings if (old, new) in cells} for old in ratings}
    return Matrix(
        output,
        label,
        upgrades=sum(count for move, count in own.items() if (move.notches or 0) > 0),
        downgrades=sum(count for move, count in own.items() if (move.notches or 0) < 0),
        unchanged=sum(count for move, count in own.items() if move.before == move.after),
        scale=ratings,
        migration={old: row for old, row in rows.items() if row},
    )
