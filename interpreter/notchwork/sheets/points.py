"""Figures under a header such as `Vacancy (%)`, which says points where people often keep fractions."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.intervals import Cut, Interval
from notchwork.language.rules import Input

Reading = Literal["points", "fractions", "unsettled"]
# A bare percentage beyond this suggests a column in points.
LIKELY_FRACTIONS = Interval(Cut(-2.0, False), Cut(2.0, True))
_NEAR = 1.25  # how far outside the span of other figures one may lie, and still be like them


@dataclass
class Span:
    """The least and the greatest size among some figures."""

    least: float = math.inf
    greatest: float = 0.0

    def add(self, figures: Array) -> None:
        self.least = min(self.least, np.abs(figures).min(initial=math.inf))
        self.greatest = max(self.greatest, np.abs(figures).max(initial=0))

    def covers(self, other: "Span", times: float) -> bool:
        return self.least / _NEAR <= other.least * times and other.greatest * times <= self.greatest * _NEAR


class PointsEvidence:
    """What one column shows, over all its batches. Zeros show nothing."""

    def __init__(self, rule: Input) -> None:
        self.rule = rule
        self.has_points = False
        self.is_complete = False  # a second reading of the sheet adds nothing
        self.count = self.up_to_one = self.plausible_as_points = self.plausible_as_fractions = 0
        self.plain, self.signed = Span(), Span()

    def add(self, plain: Array, signed: Array) -> None:
        """`plain` are figures as they were written. `signed` are the values of those that have their own sign."""
        if self.is_complete or self.has_points:
            return
        plain = plain[plain != 0]
        could_be_fractions = LIKELY_FRACTIONS.holds(plain) & (self.rule.range or Interval()).holds(plain)
        self.has_points = not could_be_fractions.all()
        self.count += len(plain)
        self.up_to_one += int((np.abs(plain) <= 1).sum())
        self.plain.add(plain)
        self.signed.add(signed[signed != 0])
        if self.rule.plausible:
            self.plausible_as_points += int(self.rule.plausible.holds(plain / 100).sum())
            self.plausible_as_fractions += int(self.rule.plausible.holds(plain).sum())

    @property
    def reading(self) -> Reading:
        if self.has_points or not self.count:
            return "points"
        if self.rule.plausible:
            mostly_plausible = 2 * self.plausible_as_fractions > self.count
            if mostly_plausible and not self.plausible_as_points:
                return "fractions"
            if not mostly_plausible and self.plausible_as_points > self.plausible_as_fractions:
                return "points"
        like_as_fractions, like_as_points = (self.signed.covers(self.plain, times) for times in (1, 0.01))
        if like_as_points and not like_as_fractions:
            return "points"
        if like_as_fractions and not like_as_points:
            return "fractions"
        return "unsettled" if 2 * self.up_to_one >= self.count or like_as_fractions else "points"
