"""A history of rating actions, read and formed into cohorts."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np
import polars as pl

from notchwork.governance.validation.cohorts import Cohorts, Period, cohort_years
from notchwork.governance.validation.fields import plain_input
from notchwork.governance.validation.limits import Limits
from notchwork.governance.validation.states import States
from notchwork.governance.validation.tables import Table
from notchwork.language.dates import day_number, from_day_number
from notchwork.language.exact import Array
from notchwork.language.findings import listing, quoted, refusal
from notchwork.language.types import DATE, TEXT

HISTORY_FIELDS = {name: plain_input(name, kind) for name, kind in (("id", TEXT), ("date", DATE), ("rating", TEXT))}
_MOST_COHORTS = 200
_DAYS_IN_ALL = 2**23  # more than any two dates are apart, so that an obligor and a day make one number to sort by


@dataclass(frozen=True)
class History:
    """Actions in the order of obligor and day. Obligors are numbered from 0."""

    obligors: Array
    days: Array
    states: Array
    warnings: list[str]

    @property
    def span(self) -> tuple[date, date]:
        return from_day_number(self.days.min()), from_day_number(self.days.max())

    @cached_property
    def firsts(self) -> Array:
        """The place of each obligor's first action."""
        return np.flatnonzero(np.diff(self.obligors, prepend=-1))

    def latest(self, day: date) -> Array:
        """For each obligor, its last action up to the end of the day, or the place just before its first."""
        return np.asarray(self.firsts - 1 + np.add.reduceat(self.days <= day_number(day), self.firsts, dtype=np.int32))

    def new_defaults(self, states: States, after: date, until: date) -> Array:
        """Which actions between two days are the default of an obligor that was not in default already."""
        is_default = self.states == states.default
        was_in_default = np.roll(is_default, 1)
        was_in_default[self.firsts] = False
        return np.asarray(
            is_default & ~was_in_default & (self.days > day_number(after)) & (self.days <= day_number(until))
        )


def read_history(table: Table, states: States, period: Period) -> History:
    obligors, days = table.values("id").astype(np.int64), table.values("date").astype(np.int64)
    ratings = states.read(table)
    keys = obligors * _DAYS_IN_ALL + days
    for row, earlier in table.repeats(keys):
        who, when = quoted(table.labels("id")[obligors[row]]), from_day_number(days[row])
        now, then = (table.labels("rating")[table.values("rating")[at]] for at in (row, earlier))
        if ratings[row] == ratings[earlier]:
            message = f"{who} is rated {now} on {when}, which repeats {table.line(earlier)}"
            table.explain(row, "duplicate", message, "remove one of the two")
        else:
            message = f"{who} is rated {now} on {when}, and {then} on the same day in {table.line(earlier)}"
            hint = (
                "rows may come in any order, so keep only the action that stood at the end of the day, or the default"
            )
            table.explain(row, "contradiction", message, hint)
    # With no end given, a placeholder such as 9999-12-31 would set it, and add centuries without a default.
    for row in [] if period.end else table.mark(np.flatnonzero(days > day_number(date.today()))):
        table.explain(
            row, "range", f"date: {from_day_number(days[row])} is in the future", "correct it, or remove the row"
        )
    table.refuse_bad_rows()
    order = np.argsort(keys)
    return History(obligors[order], days[order], ratings[order], list(_doubts_about_ids(table)))


def _doubts_about_ids(table: Table) -> Iterator[str]:
    """An action under a second id belongs to no cohort, and leaves the first id as a survivor for ever."""
    ids = pl.DataFrame({"id": table.labels("id")}).filter(pl.col("id") != "")
    # A spreadsheet drops the zeros of 007, and a program that holds ids as numbers writes 7.0.
    plain = pl.col("id").str.to_lowercase().str.replace_all(r"\s|^0+|\.0+$", "")
    twins = ids.with_columns(plain=plain).filter(pl.col("plain").is_duplicated()).sort("plain", "id")
    if twins.height:
        yield (
            f"The ids {listing(map(quoted, twins['id']), most=6)} differ only in capitals, spaces or zeros. "
            "They count as different obligors, so if they are one, the figures are wrong until they are spelt alike."
        )
    if ids.height == table.rows.size > 1:
        yield "No id has a second action, so no rating can move or default. The id must name the obligor, not the row."


def _dates_of(history: History, period: Period) -> tuple[date, date, list[str]]:
    """The start and end of the period, with what a reader must know of them."""
    (first, last), today = history.span, date.today()
    end, warnings = min(period.end or last, today), []
    if not period.end:
        warnings.append(
            f"The period ends with the last action, on {last}. If the history is complete beyond, give --to."
        )
    elif period.end > today:
        warnings.append(f"The period ends today, since {period.end} is still to come.")
    if end.year - (end.month < 12) > last.year:
        warnings.append(f"The last action is of {last}. The years after it count as years with no default or move.")
    return period.start or first, end, warnings


def _follow(history: History, states: States, horizons: list[tuple[date, date]]) -> tuple[Array, Array]:
    """The transitions of each cohort, and which actions are defaults that a cohort counts."""
    size, grades, width = len(history.days), len(states.grades), len(states.labels)
    # For each place, the first default at or after it. It may be a later obligor's.
    defaults_at = np.append(np.where(history.states == states.default, np.arange(size), size), size)
    next_default = np.minimum.accumulate(defaults_at[::-1])[::-1]
    is_counted = np.zeros(size, dtype=bool)
    transitions = np.zeros((len(horizons), grades, width), dtype=np.int64)
    for at, (formed, ended) in enumerate(horizons):
        opening, closing = history.latest(formed), history.latest(ended)
        is_member = (opening >= history.firsts) & (history.states[opening] < grades)
        opening, closing = opening[is_member], closing[is_member]
        default = next_default[opening + 1]
        has_defaulted = default <= closing
        is_counted[default[has_defaulted]] = True
        final = np.where(has_defaulted, states.default, history.states[closing])
        cells = history.states[opening].astype(np.intp) * width + final
        transitions[at] = np.bincount(cells, minlength=grades * width).reshape(grades, width)
    return transitions, is_counted


def cohorts_of_history(history: History, states: States, period: Period, limits: Limits) -> Cohorts:
    start, end, warnings = _dates_of(history, period)
    years = cohort_years(start, end, period.horizon)
    if len(years) > _MOST_COHORTS:
        message = f"from {start} to {end}, the cohorts would span more than {_MOST_COHORTS} years"
        raise refusal("limit", message, hint="correct the date of the first action, or give a later --from")
    horizons = [(date(year, 1, 1), min(date(year + period.horizon, 1, 1), end)) for year in years]
    transitions, is_counted = _follow(history, states, horizons)
    defaults, withdrawn = transitions[:, :, states.default], transitions[:, :, states.withdrawn]
    obligors = transitions.sum(axis=2) - (withdrawn if limits["withdrawals"] == "left_out" else 0)
    kept = obligors.any(axis=1)
    if not kept.any():
        message = f"no cohort from {years[0]} to {years[-1]} has an obligor to follow"
        hint = f"the actions run from {history.span[0]} to {history.span[1]}"
        raise refusal("usage", message, hint=hint)
    in_the_period = history.new_defaults(states, horizons[0][0], horizons[-1][1])
    if missed := int((in_the_period & ~is_counted).sum()):
        warnings.append(
            f"Defaults in the period that no cohort counts: {missed:,}. "
            "The obligor had no rating on the cohort's 1 January, or had already defaulted since."
        )
    new_year = date(years[-1] + period.horizon, 1, 1)
    if late := int(history.new_defaults(states, horizons[-1][1], new_year).sum()):
        warnings.append(
            f"Defaults dated {new_year}, the day after the period: {late:,}. "
            f"A period that starts on that day does not count them either. To count them here, give --to {new_year}."
        )
    return Cohorts(
        *(start, end, period.horizon, np.array(years)[kept], obligors[kept], defaults[kept]),
        distinct_defaults=int(is_counted.sum()),
        withdrawn=withdrawn[kept],
        transitions=transitions[kept],
        warnings=[*warnings, *history.warnings],
    )
