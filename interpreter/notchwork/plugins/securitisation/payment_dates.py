"""When a deal pays, and how long each period counts.

The pool is projected in whole months, so each payment date also has the nearest whole month of collections.
"""

from calendar import monthrange
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import pairwise
from math import ceil

import numpy as np

from notchwork.language.exact import Array

MONTHS_BETWEEN_DATES = {"monthly": 1, "quarterly": 3, "half_yearly": 6, "yearly": 12}
EQUAL_MONTHS = "30/360"
_DAYS_IN_A_YEAR = {"actual/360": 360, "actual/365": 365}
_MEAN_YEAR = 365.25


def add_months(day: date, months: int) -> date:
    """The last day of a month leads to the last day of another, but the 28th is a usual payment day, and stays."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    last_day = monthrange(year, month + 1)[1]
    is_month_end = day.day == monthrange(day.year, day.month)[1] and day.day > 28
    return date(year, month + 1, last_day if is_month_end else min(day.day, last_day))


def nearest_months(start: date, end: date) -> int:
    return round((end - start).days / _MEAN_YEAR * 12)


@dataclass(frozen=True)
class Periods:
    """`months` are those of payment. `days` holds the start and then each payment date, if the deal has real dates."""

    months: Array
    days: tuple[date, ...]

    @property
    def starts(self) -> Array:
        return np.append(0, self.months[:-1])

    @property
    def lengths(self) -> Array:
        """In years of twelve equal months, as the pool counts them."""
        return np.asarray((self.months - self.starts) / 12)

    @property
    def elapsed(self) -> Array:
        """In years as they pass, for average lives."""
        return self._actual_days / _MEAN_YEAR if self.days else self.lengths

    def accrual(self, day_count: str) -> Array:
        """The part of a year's interest that each period bears."""
        if day_count != EQUAL_MONTHS:
            return self._actual_days / _DAYS_IN_A_YEAR[day_count]
        years = self.lengths
        if self.days:
            start, end = self.days[:2]
            whole_months = (end.year - start.year) * 12 + end.month - start.month
            odd_days = 0 if add_months(start, whole_months) == end else min(end.day, 30) - min(start.day, 30)
            years[0] = max(whole_months * 30 + odd_days, 1) / 360
        return years

    @cached_property
    def _actual_days(self) -> Array:
        return np.array([(end - start).days for start, end in pairwise(self.days)])


@dataclass(frozen=True)
class Calendar:
    """Payments fall in `first_month` and every `gap` months after it.

    With real dates, the projection begins on `start`, and `anchor` is the payment date of `anchor_month`.
    """

    gap: int
    first_month: int
    start: date | None = None
    anchor: date | None = None
    anchor_month: int = 0

    @classmethod
    def of_dates(cls, gap: int, start: date, first_payment: date, months_skipped: int) -> "Calendar":
        """`months_skipped` is a revolving period, whose payment dates are not projected."""
        start, passed = add_months(start, months_skipped), 0
        while add_months(first_payment, passed) <= start:
            passed += gap
        first_month = max(nearest_months(start, add_months(first_payment, passed)), 1)
        return cls(gap, first_month, start, first_payment, first_month - passed)

    def month_of(self, day: date) -> int:
        assert self.anchor
        return self.anchor_month + nearest_months(self.anchor, day)

    def periods(self, last_cash_month: int, last_month: int) -> Periods:
        """Up to the date that pays out the last cash, or to `last_month` if that comes first."""
        later_dates = max(ceil((last_cash_month - self.first_month) / self.gap), 0)
        last = min(self.first_month + later_dates * self.gap, last_month)
        months = np.append(np.arange(self.first_month, last, self.gap), last)
        if not (self.start and self.anchor):
            return Periods(months, ())
        days = [add_months(self.anchor, month - self.anchor_month) for month in months.tolist()]
        return Periods(months, (self.start, *days))
