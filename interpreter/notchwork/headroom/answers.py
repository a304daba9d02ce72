"""What a search for headroom finds, as plain data."""

from dataclasses import asdict, dataclass, field
from typing import Any


@dataclass(frozen=True)
class Move:
    """The rating becomes `rating` where the input is `side` (`>`, `>=`, `<`, `<=` or `=`) `boundary`.

    `value` has been rated and does move it; `written` spells it for a case, and `condition` is in words.
    Unless the move is `exact`, `boundary` is that value, and the true one lies between it and `holds_at`, the last
    value tried that does not make the move.
    """

    rating: str
    notches: int
    side: str
    boundary: Any
    condition: str
    exact: bool
    value: Any
    written: str
    holds_at: Any = None


@dataclass(frozen=True)
class InputHeadroom:
    """`search` is `full` where a missing move means that no value makes it, `sampled` where only some values could be
    tried, and `cut short` where time ran out. `tried` says which.

    `needs` is set where a value could not be rated for want of another input, and might have made a nearer move.
    """

    name: str
    label: str
    value: Any
    shown: str
    origin: str
    up: Move | None
    down: Move | None
    search: str
    tried: str
    is_key: bool = False
    needs: str = ""


@dataclass(frozen=True)
class RatingHeadroom:
    """One rating: an output, or with `item` one note or debt class of it."""

    output: str
    item: str
    label: str
    rating: str
    is_best: bool
    inputs: list[InputHeadroom]


@dataclass(frozen=True)
class Headroom:
    """`not_searched` gives the reason for each input or list that could matter and was left alone.

    `unused` are the numeric and ordered inputs that the case gives and no rating draws on. `key_drivers` are
    those of the methodology's that the ratings draw on. `cut_short` is set if a time limit ended the search.
    """

    name: str
    methodology: str
    version: str
    digest: str
    status: str
    ratings: list[RatingHeadroom]
    not_searched: dict[str, str]
    unused: list[str]
    warnings: list[str] = field(default_factory=list)
    key_drivers: list[str] = field(default_factory=list)
    cut_short: bool = False

    def to_dict(self) -> dict[str, Any]:
        """As `headroom --json` prints it."""
        return asdict(self)
