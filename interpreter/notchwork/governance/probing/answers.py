"""What a probe finds, as plain data."""

from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True)
class RatingMove:
    """`item` names the note or debt class, where the output has one for each row."""

    item: str
    before: str
    after: str


@dataclass(frozen=True)
class Example:
    """A change to one case, and the ratings that it improves. Both sides have been rated.

    `row` counts from 1 among the rows of a list, or the items of a list of numbers. It is None where all of them
    change, and for an input with one value. `before` and `after` are spelt as a case would spell them.
    """

    case: str
    row: int | None
    before: str
    after: str
    change: str
    moves: list[RatingMove]


@dataclass(frozen=True)
class ProbeFinding:
    """One kind of finding, for one input or list and one rated output, over all the `cases` that show it.

    `kind` is `inversion`, or a silent slip: `thousands`, `sign`, `percent` or `repeat`. `example` is the smallest
    change that shows it. `reason` is the author's, for a finding that the rules accept.
    """

    kind: str
    input: str
    label: str
    output: str
    cases: list[str]
    example: Example
    reason: str = ""


@dataclass(frozen=True)
class UnmatchedAcceptance:
    """An acceptance in the rules that no finding of this probe answers to."""

    kind: str
    input: str
    output: str
    reason: str
    place: str


@dataclass(frozen=True)
class SlipCounts:
    """Of the slips `tried`, some are `refused` and some are `improving`: they are rated, and lift a rating.

    The `silent` ones are those improving slips that raise no new doubt. The rules have `accepted` some of them.
    """

    tried: int = 0
    refused: int = 0
    improving: int = 0
    silent: int = 0
    accepted: int = 0


@dataclass(frozen=True)
class Probe:
    """`cases` are those that were probed, and `not_probed` gives the reason for each of the others.

    `not_tried` lists, under each reason, the inputs and lists that were left out or only partly tried.
    """

    methodology: str
    version: str
    digest: str
    status: str
    cases: list[str]
    trials: int
    findings: list[ProbeFinding]
    accepted: list[ProbeFinding]
    unmatched: list[UnmatchedAcceptance]
    slips: SlipCounts
    not_probed: dict[str, str]
    not_tried: dict[str, list[str]]
    notices: list[str]

    @property
    def is_clean(self) -> bool:
        """Whether every finding is accepted."""
        return not self.findings

    def to_dict(self) -> dict[str, Any]:
        """As `probe --json` prints it."""
        return asdict(self)
