"""What a validation returns. Shares and probabilities are fractions, and a figure that cannot be had is None."""

from dataclasses import asdict, dataclass, field, replace
from datetime import date
from typing import Any

from notchwork.engine.result import Assumption, as_json
from notchwork.governance.validation.limits import Limit
from notchwork.language.findings import Finding

Interval = tuple[float, float]
Curve = list[tuple[float, float]]
# Counts by the rating down the side, and then by the one along the top. Empty cells are left out.
CountMatrix = dict[str, dict[str, int]]


@dataclass(frozen=True)
class Grade:
    """One rating, with all cohorts pooled. `withdrawn` is known only from a history."""

    rating: str
    obligors: int
    defaults: int
    default_rate: float
    default_rate_interval: Interval
    withdrawn: int | None = None
    default_probability: float | None = None
    binomial_p: float | None = None
    correlated_p: float | None = None


@dataclass(frozen=True)
class ChiSquare:
    """`groups` are the neighbouring grades that were tested together."""

    statistic: float
    degrees_of_freedom: int
    p: float
    groups: list[list[str]]


@dataclass(frozen=True)
class Moves:
    """Where the obligors stood at the end of the horizon. The five shares before `large_moves` add up to one."""

    obligors: int
    upgrades: float
    downgrades: float
    unchanged: float
    defaults: float
    withdrawn: float
    large_moves: float
    matrix: CountMatrix


@dataclass(frozen=True)
class Cohort:
    """`stability_index` sets its `distribution` against that of the cohort before it."""

    year: int
    obligors: int
    defaults: int
    distribution: dict[str, int]
    stability_index: float | None
    moves: Moves | None


@dataclass(frozen=True)
class Gap:
    """`notches` is positive where the model's rating is the better."""

    id: str
    model: str
    assigned: str
    notches: int


@dataclass(frozen=True)
class Agreement:
    """One rated output under one version. `bias` is in notches, and positive where the model's ratings are better.

    `matrix` has the assigned rating down the side. `by_notches` counts the ratings at each gap.
    """

    version: str
    digest: str
    status: str
    output: str
    ratings: int
    too_thin: bool
    exact: float
    exact_interval: Interval
    within_one_notch: float
    within_one_notch_interval: Interval
    bias: float
    bias_interval: Interval | None
    mean_gap: float
    rank_correlation: float | None
    by_notches: dict[int, int]
    scale: list[str]
    matrix: CountMatrix
    largest_gaps: list[Gap]


@dataclass(frozen=True)
class Refit:
    """How many ratings the second version brings closer to those assigned, or takes further. `p` is a sign test's."""

    output: str
    closer: int
    further: int
    same: int
    p: float | None


@dataclass(frozen=True)
class OverriddenStep:
    """Of the `cases` that override a step: which way the step's value went, and which way that moved the rating."""

    step: str
    cases: int
    share: float
    raised: int
    lowered: int
    upgrades: int
    downgrades: int


@dataclass(frozen=True)
class LeftOut:
    """A case that is not compared. It has `failed` unless it simply has nothing to compare."""

    id: str
    reason: str
    failed: bool


@dataclass(frozen=True)
class Alert:
    """`limit` is the key of the limit that was breached."""

    limit: str
    value: float
    message: str


@dataclass(frozen=True)
class Validation:
    """`kind` is `history`, `counts`, `book` or `records`. The fields of the other kinds are empty.

    If the evidence is `too_thin`, `accuracy_ratio` is still that of the sample, but only its interval should be quoted.
    It is None with no defaults, or no survivors.
    """

    kind: str
    methodology: str
    version: str
    digest: str
    status: str
    file: str
    scale: list[str]
    too_thin: bool = False
    alerts: list[Alert] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Against outcomes.
    start: date | None = None
    end: date | None = None
    horizon: int | None = None
    obligors: int | None = None
    defaults: int | None = None
    distinct_defaults: int | None = None
    accuracy_ratio: float | None = None
    accuracy_ratio_interval: Interval | None = None
    cap: Curve = field(default_factory=list)
    roc: Curve = field(default_factory=list)
    grades: list[Grade] = field(default_factory=list)
    expected: str | None = None
    chi_square: ChiSquare | None = None
    brier_score: float | None = None
    moves: Moves | None = None
    cohorts: list[Cohort] = field(default_factory=list)
    # Against assigned ratings.
    agreement: list[Agreement] = field(default_factory=list)
    refits: list[Refit] = field(default_factory=list)
    overrides: list[OverriddenStep] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    # What it rests on.
    limits: list[Limit] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    notices: list[Finding] = field(default_factory=list)

    @property
    def is_complete(self) -> bool:
        """Whether every case could be rated, and every record and row be used."""
        has_errors = any(notice.severity == "error" for notice in self.notices)
        return not has_errors and not any(case.failed for case in self.left_out)

    def to_dict(self) -> dict[str, Any]:
        document: dict[str, Any] = as_json(asdict(replace(self, notices=[])))
        return document | {"notices": [notice.to_dict() for notice in self.notices], "is_complete": self.is_complete}
