"""How statements head their columns: with years, with words such as Actual, and with things that are no period."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

ACTUAL, FORECAST = "actual", "forecast"
_KINDS = {
    ACTUAL: r"a|act|actuals?|ist|historic|historicals?|history|reported|audited|restated|réel|réalisé",
    FORECAST: r"[efbp]|fc|fcst|est|estimate[sd]?|forecasts?|budget(?:ed)?|plan(?:ned)?|proj|projected|projections?"
    r"|expected|prognose|planung|prévisions?|previsión|(?:rating|base) case",
}
_KIND = "|".join(_KINDS.values())
_MONTH = r"(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_FISCAL = r"(?:fye?|gj|cy)"
_YEAR = re.compile(
    rf"(?:(?P<before>{_KIND}) )?(?:"
    rf"{_FISCAL}? ?(?P<first>(?:19|20)?\d\d)[/–-](?P<second>(?:19|20)?\d\d)"
    rf"|{_FISCAL}? ?(?P<day>\d\d[./]\d\d[./])?(?P<year>(?:19|20)\d\d)(?P<iso_day>-\d\d-\d\d)?"
    rf"|(?:{_FISCAL}|(?P<month>(?:\d\d?[ -])?{_MONTH}))[ '’-]?(?P<short>(?:19|20)?\d\d)"
    rf") ?\(?(?P<after>{_KIND})?\)?[*¹²³]*",
    re.IGNORECASE,
)
# Columns that stand beside the years, and hold no figures of a period.
_ASIDE = re.compile(
    r"(?:notes?|comments?|commentary|remarks?|sources?|ref|anhang|kommentar|cagr|growth|change|yoy|y/y|var|variance"
    r"|average|avg)\b|[%Δ∆]",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Year:
    """`number` is the year in which the period ends, and `end` the day or the month, if the heading gives it."""

    number: int
    kind: str
    end: str
    is_split: bool


def _in_full(digits: str) -> int:
    return int(digits) if len(digits) == 4 else int(digits) + (1900 if int(digits) >= 70 else 2000)


def year_of(heading: str) -> Year | None:
    found = _YEAR.fullmatch(heading)
    if not found:
        return None
    number = _in_full(found["second"] or found["year"] or found["short"])
    if found["first"] and _in_full(found["first"]) + 1 != number:  # a month, or a span of years
        return None
    end = found["day"] or found["iso_day"] or found["month"] or ""
    return Year(number, kind_of(found["before"] or found["after"] or ""), end.casefold(), bool(found["first"]))


def whole_years(headings: Sequence[str]) -> list[Year | None]:
    """Dates stand for years only if they all fall on one day of the year. Otherwise some period is shorter."""
    years = list(map(year_of, headings))
    is_mixed = len({year.end for year in years if year}) > 1
    return [None if year and year.end and is_mixed else year for year in years]


def kind_of(words: str) -> str:
    """Whether words such as `Own estimates` mark actual years or forecasts. It is empty for neither or both."""
    kinds = [
        kind
        for kind, pattern in _KINDS.items()
        # A letter counts only on its own, and not in a title such as Fund A.
        if re.fullmatch(rf"(?i)\W*(?:{pattern})\W*|(?:\w+ )?(?=\w{{4}})(?:{pattern})(?: \w+)?", words)
    ]
    return kinds[0] if len(kinds) == 1 else ""


def is_aside(heading: str) -> bool:
    return _ASIDE.match(heading) is not None


def are_years(headings: Sequence[str]) -> bool:
    periods = [heading for heading in headings if heading and not is_aside(heading)]
    return 2 * sum(year_of(heading) is not None for heading in periods) > len(periods)
