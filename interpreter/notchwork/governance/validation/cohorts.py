"""Yearly cohorts, and the period that they are taken from."""

from dataclasses import dataclass, field
from datetime import date

from notchwork.language.exact import Array
from notchwork.language.findings import refusal


@dataclass(frozen=True)
class Period:
    """What was asked for. A date that is left out comes from the file."""

    start: date | None = None
    end: date | None = None
    horizon: int = 1


@dataclass(frozen=True)
class Cohorts:
    """`obligors`, `defaults` and `withdrawn` have a row for each of `years`, and a column for each grade.

    `transitions` goes by year, grade and final state. Only a history gives that, and `withdrawn`.
    `distinct_defaults` counts a default once, though overlapping cohorts each count it.
    """

    start: date
    end: date
    horizon: int
    years: Array
    obligors: Array
    defaults: Array
    distinct_defaults: int
    withdrawn: Array | None = None
    transitions: Array | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def series(self) -> list[Array]:
        """The cohorts, split into as few series as keep the horizons within each series apart."""
        phases = self.years % self.horizon
        return [phases == phase for phase in sorted(set(phases.tolist()))]

    @property
    def overlap(self) -> int:
        """No default is counted by more cohorts than this."""
        return len(self.series)


def cohort_years(start: date, end: date, horizon: int) -> range:
    """The years whose 1 January is in the period, and whose horizon is over by its end."""
    if start > end:
        raise refusal(
            "usage", f"the period would start on {start}, after it ends on {end}", hint="check --from and --to"
        )
    first = start.year if (start.month, start.day) == (1, 1) else start.year + 1
    last_whole_year = end.year if (end.month, end.day) == (12, 31) else end.year - 1
    years = range(first, last_whole_year - horizon + 2)
    if not years:
        message = f"between {start} and {end}, no 1 January is followed by {horizon} whole year{'s' * (horizon > 1)}"
        raise refusal("usage", message, hint="widen the period with --from and --to, or shorten --horizon")
    return years
