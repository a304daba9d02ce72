"""What `explain` gives."""

from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True)
class Reviewed:
    """One of the two records. `rating` is as recorded."""

    record: str
    created: str
    methodology: str
    version: str
    status: str
    digest: str
    rating: str


@dataclass(frozen=True)
class Part:
    """A share of a move, in notches. It is None where the ratings are not on one scale.

    For an `input`, `list`, `table set`, `override` or `rule`, `rating` is what that change alone makes of the earlier
    review. `together` is what the changes do beyond their separate effects, `software` is the work of a registered
    correction, and `unexplained` is whatever is left. `names` are the inputs, steps, tables or corrections concerned.
    """

    kind: str
    names: list[str]
    words: str
    notches: int | None
    rating: str = ""


@dataclass(frozen=True)
class Move:
    """One rating, of the case or of the note or debt class `item`. The parts add up to `notches`; negative is worse."""

    output: str
    label: str
    item: str
    before: str
    after: str
    notches: int | None
    parts: list[Part]


@dataclass(frozen=True)
class Change:
    """One difference between the reviews, whether or not it moved a rating.

    `figure` says what it alone does to the methodology's leading number. `refusal` says why it cannot be rated alone.
    """

    kind: str
    name: str
    words: str
    figure: str = ""
    refusal: str = ""


@dataclass(frozen=True)
class Explanation:
    """`moves` has every rating of the case, those that stayed too. `figure` is the whole move of the leading number."""

    id: str
    name: str
    before: Reviewed
    after: Reviewed
    moves: list[Move]
    changes: list[Change]
    figure: str
    warnings: list[str]

    def to_dict(self) -> dict[str, Any]:
        """As `explain --json` prints it."""
        return asdict(self)
