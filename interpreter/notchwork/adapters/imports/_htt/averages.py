"""Hold a reported average against the buckets that are reported with it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from notchwork.adapters.imports._htt.report import Report
from notchwork.language.findings import NotchworkError
from notchwork.language.numbers import read_number, write_number


def check_life(report: Report, name: str, column: str, life: float | None, shares: Mapping[str, float]) -> None:
    low, high = _reach(shares, report.setting("longest_years"))
    if shares and life is not None and not _fits(report, life, low, high):
        report.conflict(
            name,
            f"the {column} average life of {name} is {life:g} years, but its buckets allow only "
            f"{low:.1f} to {high:.1f}. Check both",
        )


def check_ltv(report: Report, name: str, ltv: float | None, shares: Mapping[str, float]) -> None:
    low, high = _reach(shares, report.setting("highest_ltv"))
    if ltv and not _fits(report, ltv, low, high):
        cause = "If each loan is sliced across the buckets, they flatter the recovery" if ltv > high else "Check both"
        report.conflict(
            name,
            f"the average of {name} is {write_number(ltv, '%', 4)}, but its buckets allow only "
            f"{low:.1%} to {high:.1%}. {cause}",
        )


@contextmanager
def only_a_check(report: Report) -> Iterator[None]:
    """A fault in a figure that no result uses is noted, and does not refuse the case."""
    try:
        yield
    except NotchworkError as error:
        for finding in error.findings:
            report.note(f"an average is not checked against its buckets: {finding.message}", finding.place)


def _reach(shares: Mapping[str, float], open_end: float) -> tuple[float, float]:
    """The least and the greatest average that buckets such as 5-10 and 10- can have."""
    low = high = 0.0
    for span, share in shares.items():
        start, end = span.split("-")
        low += share * read_number(start)
        high += share * (read_number(end) if end else open_end)
    return low, high


def _fits(report: Report, average: float, low: float, high: float) -> bool:
    tolerance: float = report.setting("tolerance")
    return low * (1 - tolerance) <= average <= high * (1 + tolerance)
