"""The index on each path, and what the notes promise on it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.securitisation.payment_dates import Periods
from notchwork.plugins.securitisation.terms import Note


class RatePath(NamedTuple):
    """`move` is that of the index. `basis_share` is how much of their basis stress the loans' own indices take."""

    move: float
    basis_share: float = 0.0


UNSTRESSED = RatePath(0.0)


def tested_paths(rows: Columns) -> dict[str, RatePath]:
    """A path whose move is n/a is one that the deal does not test."""
    shares = np.zeros(len(rows["move"])) if rows["basis_share"] is None else np.nan_to_num(rows["basis_share"])
    paths = zip(rows["name"], rows["move"].tolist(), shares.tolist(), strict=True)
    return {name: RatePath(move, share) for name, move, share in paths if not np.isnan(move)}


@dataclass(frozen=True)
class Index:
    """It follows the forward curve from today's `level`. A path moves it off that in a straight line, then holds."""

    level: float
    ramp_months: float
    curve: Columns | None
    lowest: float | None

    @classmethod
    def of(cls, level: float | None, ramp_months: float | None, curve: Columns | None, lowest: float | None) -> "Index":
        if curve and level is None:
            raise PluginError("a forward curve needs a reference rate to start from")
        return cls(level or 0.0, ramp_months or 1, curve, lowest)

    def progress(self, months: Array) -> Array:
        return np.asarray(np.clip(months / self.ramp_months, 0, 1))

    def shifts(self, months: Array, paths: list[RatePath]) -> Array:
        """The distance from today's level, with a row for each month and a column for each path."""
        progress, moves = self.progress(months)[:, None], np.array([path.move for path in paths])
        if not self.curve:
            return np.asarray(progress * moves)
        order = self.curve["month"].argsort()
        points, rates = np.append(0, self.curve["month"][order]), np.append(self.level, self.curve["rate"][order])
        forward = np.interp(months, points, rates - self.level)[:, None]
        if self.lowest is None:
            return np.asarray(forward + progress * moves)
        # Each month's fall is limited by that month's own level, so a distant point leaves the early months alone.
        deepest_fall = np.minimum(self.lowest - self.level - forward, 0)
        return np.asarray(forward + progress * np.maximum(moves, deepest_fall))


def yearly_rate(note: Note, index: Array, coupon: Array | float) -> Array:
    base = np.maximum(index, note.index_floor) if note.floating else np.zeros_like(index)
    return np.asarray(np.clip(base + coupon, note.rate_floor, note.rate_cap))


def note_rates(note: Note, index: Array, periods: Periods) -> tuple[Array, Array]:
    """Interest for each period per unit owed: what ranks as interest, and what a subordinated step-up adds.

    `index` has a row for each period and a column for each path.
    """
    years = periods.accrual(note.day_count)[:, None]
    coupons = np.where(periods.starts >= note.step_up_month, note.step_up_coupon, note.coupon)
    whole = yearly_rate(note, index, coupons[:, None]) * years
    senior = yearly_rate(note, index, note.coupon) * years if note.subordinated_step_up else whole
    return senior, whole - senior
