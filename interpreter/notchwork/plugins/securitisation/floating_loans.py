"""The contractual interest of floating loans that do not simply follow the notes' index, on each rate path."""

from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.amortisation import balance_after
from notchwork.plugins.securitisation.payment_dates import Calendar
from notchwork.plugins.securitisation.rates import Index, RatePath, tested_paths
from notchwork.plugins.securitisation.review import checked_deal
from notchwork.plugins.securitisation.schedules import Stretch, alike, performing_segments, stretches

_LOANS_AT_ONCE = 256  # keeps their monthly balances in the processor's cache
_FIELDS = ("segment", "move", "basis_share", "month", "interest")


def floating_loan_interest(
    *,
    is_needed: bool,
    loans: Columns,
    rate_paths: Columns,
    reference_rate: float | None,
    rate_ramp_months: float | None,
    forward_curve: Columns | None,
    lowest_index: float | None,
    **terms: Any,
) -> dict[str, Any]:
    """A row for each segment, path and month, or no rows unless it `is_needed`."""
    rows: dict[str, list[Array]] = {name: [np.zeros(0)] for name in _FIELDS}
    if is_needed:
        index = Index.of(reference_rate, rate_ramp_months, forward_curve, lowest_index)
        paths, calendar = list(dict.fromkeys(tested_paths(rate_paths).values())), checked_deal(**terms).calendar
        for number, members in performing_segments(loans).items():
            interest = _segment_interest(loans, members, index, paths, calendar)
            for path, amounts in zip(paths, interest.T, strict=True):
                values = np.broadcast_arrays(number, *path, np.arange(1, len(amounts) + 1), amounts)
                for name, value in zip(_FIELDS, values, strict=True):
                    rows[name].append(value)
    return {"months": {name: np.concatenate(parts) for name, parts in rows.items()}}


def _segment_interest(loans: Columns, members: Array, index: Index, paths: list[RatePath], calendar: Calendar) -> Array:
    months = int(loans["term"][members].max())
    interest = np.zeros((months, len(paths)))
    floating = members[loans["fixed_months"][members] < loans["term"][members]]
    intervals, basis_stresses = (np.nan_to_num(loans[name]) for name in ("reset_interval", "basis_stress"))
    every_month = np.arange(months)
    moves = index.shifts(every_month, paths)
    widening = index.progress(every_month)[:, None] * np.array([path.basis_share for path in paths])
    for rows in alike(floating, intervals[floating], basis_stresses[floating]):
        own_index = moves - basis_stresses[rows[0]] * widening
        for stretch in stretches(loans, rows, months):
            if stretch.floats_from < stretch.end:
                first_fixing = int(loans["fixed_months"][stretch.rows[0]])
                shifts = _as_fixed(own_index, int(intervals[rows[0]]), first_fixing, calendar)
                span = slice(stretch.floats_from, stretch.end)
                interest[span] += _stretch_interest(loans, stretch, shifts[span])
    return interest


def _as_fixed(shifts: Array, interval: int, first_fixing: int, calendar: Calendar) -> Array:
    """The shift in the index that loans bear in each month, given when their rates are fixed."""
    months = np.arange(len(shifts))
    if not interval:
        since_first_date = months - calendar.first_month
        return np.asarray(shifts[np.where(since_first_date < 0, 0, months - since_first_date % calendar.gap)])
    if first_fixing:
        return np.asarray(shifts[np.maximum(months - (months - first_fixing) % interval, 0)])
    # Loans that float already are fixed on dates that are spread evenly, so together they bear a moving average.
    running = np.cumsum(shifts, axis=0)
    running[interval:] -= running[:-interval].copy()
    return np.asarray(running / interval)


def _stretch_interest(loans: Columns, stretch: Stretch, shifts: Array) -> Array:
    schedule, fixed_for = stretch.schedule(), stretch.floats_from - stretch.start
    interest = schedule.interest[fixed_for:, None] + schedule.balance[fixed_for:-1, None] * shifts / 12
    # A floor adds what the rate falls short of it. A cap is the same thing with every sign turned.
    for limit, sign in (("rate_floor", 1), ("rate_cap", -1)):
        strikes = sign * (loans[limit][stretch.rows] - stretch.rate)
        interest += sign * _shortfalls(stretch, strikes, sign * shifts) / 12
    return np.asarray(interest)


def _shortfalls(stretch: Stretch, strikes: Array, shifts: Array) -> Array:
    """The sum over the loans of balance * max(strike - shift, 0), by month and path."""
    binding = np.flatnonzero(strikes > shifts.min())
    binding = binding[np.argsort(-strikes[binding], kind="stable")]
    elapsed, shortfalls = np.arange(stretch.floats_from, stretch.end) - stretch.start, np.zeros_like(shifts)
    months = np.arange(len(shifts))[:, None]
    for start in range(0, len(binding), _LOANS_AT_ONCE):
        some = binding[start : start + _LOANS_AT_ONCE]
        figures = (stretch.balance[some], stretch.rate[some], stretch.term[some], stretch.repayment[some])
        balances = balance_after(*figures, elapsed[:, None])
        # With the highest strikes first, the loans that a shift leaves short are a leading slice.
        short = np.searchsorted(-strikes[some], -shifts)
        owed = np.cumsum(balances, axis=1)[months, short - 1]
        at_strike = np.cumsum(balances * strikes[some], axis=1)[months, short - 1]
        shortfalls += np.where(short > 0, at_strike - shifts * owed, 0)
    return shortfalls
