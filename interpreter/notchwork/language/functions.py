"""Built-in functions that work row by row."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce

import numpy as np

from notchwork.language import exact
from notchwork.language.dates import EPOCH
from notchwork.language.exact import Array

DAYS_PER_YEAR = 365.25


@dataclass(frozen=True)
class Function:
    """`takes` lists argument kinds: `kind?` may be left out, and `kind...` repeats. `same` is the first one's type."""

    takes: tuple[str, ...]
    gives: str
    compute: Callable[..., Array]
    can_fail: bool = False


def _least(*values: Array) -> Array:
    return reduce(np.minimum, values)


def _most(*values: Array) -> Array:
    return reduce(np.maximum, values)


def _whole_months(start: Array, end: Array) -> Array:
    first, last = (days.astype("int64").astype("datetime64[D]") for days in (start, end))
    first_month, last_month = first.astype("datetime64[M]"), last.astype("datetime64[M]")
    is_month_end = (last + np.timedelta64(1, "D")).astype("datetime64[M]") != last_month
    unfinished = (last - last_month < first - first_month) & ~is_month_end
    return np.asarray((last_month - first_month).astype(float) - unfinished)


def _calendar_year(days: Array) -> Array:
    return np.asarray(days.astype("int64").astype("datetime64[D]").astype("datetime64[Y]").astype(float) + EPOCH.year)


FUNCTIONS = {
    "min": Function(("number", "number..."), "same", _least),
    "max": Function(("number", "number..."), "same", _most),
    "clamp": Function(("number", "number", "number"), "same", lambda x, low, high: _least(_most(x, low), high)),
    "abs": Function(("number",), "same", np.abs),
    "floor": Function(("number",), "integer", exact.floor),
    "ceil": Function(("number",), "integer", exact.ceiling),
    "round": Function(("number", "number?"), "same", exact.round_half_up, can_fail=True),
    "sqrt": Function(("number",), "number", np.sqrt, can_fail=True),
    "exp": Function(("number",), "number", np.exp, can_fail=True),
    "log": Function(("number",), "number", np.log, can_fail=True),
    "best": Function(("rating", "rating..."), "same", _least),
    "worst": Function(("rating", "rating..."), "same", _most),
    "cap": Function(("rating", "rating"), "same", _most),
    "notches_above": Function(("rating", "rating"), "integer", lambda rating, base: (base - rating).astype(float)),
    "position": Function(("rating",), "integer", lambda rating: rating + 1.0),
    "years_between": Function(("date", "date"), "number", lambda start, end: (end - start) / DAYS_PER_YEAR),
    "months_between": Function(("date", "date"), "integer", _whole_months),
    "year_of": Function(("date",), "integer", _calendar_year),
}

# Aggregates take the rows of a collection. Each lists its argument kinds, and the keywords it allows beside `where`.
AGGREGATES: dict[str, tuple[tuple[str, ...], str, tuple[str, ...]]] = {
    "sum": (("number",), "same", ()),
    "mean": (("number",), "same", ()),
    "weighted_mean": (("number", "number"), "same", ()),
    "median": (("number",), "same", ()),
    "stdev": (("number",), "same", ()),
    "min": (("number|date",), "same", ()),
    "max": (("number|date",), "same", ()),
    "best": (("rating",), "same", ()),
    "worst": (("rating",), "same", ()),
    "any": (("boolean",), "boolean", ()),
    "all": (("boolean",), "boolean", ()),
    "count": (("any",), "integer", ("by",)),
    "first": (("any",), "same", ("order",)),
    "last": (("any",), "same", ("order",)),
    "top_share": (("number", "number"), "percent", ("by",)),
    "effective_number": (("number",), "number", ("by",)),
}
# Windows give each row of a collection a figure drawn from the other rows of its case.
WINDOWS: dict[str, tuple[str, ...]] = {
    "running_sum": ("order", "by"),
    "sum_before": ("order", "by"),
    "group_sum": ("by",),
    "previous": ("order", "by"),
    "rank": ("by",),
}
SPECIAL_FORMS = (
    "given",
    "stated",
    "derived",
    "notch",
    "fallback",
    "average",
    "blend",
    "match",
    "highest_in",
    "lowest_in",
    "cell_label",
    "folded",
    "set_name",
)
BUILT_INS = {*FUNCTIONS, *AGGREGATES, *WINDOWS, *SPECIAL_FORMS}
# Stored rulebooks may have tables with these names, and there the name means the table.
YIELDS_TO_TABLES = {"fallback", "median"}
