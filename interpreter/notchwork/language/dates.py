"""Dates as people write them. A date is held as its count of days from 1970."""

import re
from contextlib import suppress
from datetime import date, timedelta

from notchwork.language.findings import UnreadableError, quoted
from notchwork.language.numbers import tidy

EPOCH = date(1970, 1, 1)
_MONTHS = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
]
TIME_OF_DAY = re.compile(r"[T ]\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([AP]M)?(Z|[+-]\d\d:?\d\d)?$", re.IGNORECASE)


def day_number(day: date) -> float:
    return float(day.toordinal() - EPOCH.toordinal())


def from_day_number(days: float) -> date:
    return EPOCH + timedelta(days=round(days))


def _month_named(word: str) -> int | None:
    matches = {
        number
        for number, names in enumerate(_MONTHS, start=1)
        if len(word) >= 3 and any(name.startswith(word.casefold()) for name in names.split())
    }
    return matches.pop() if len(matches) == 1 else None


def date_readings(text: str) -> dict[str, date]:
    """The date that the text means under each order, `dmy` or `mdy`, that makes sense of it."""
    body = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", TIME_OF_DAY.sub("", tidy(text)[:60]))
    compact = re.fullmatch(r"([12]\d{3})(\d\d)(\d\d)", body)
    parts = list(compact.groups()) if compact else re.split(r"[-/., ]+", body.rstrip("."))
    if len(parts) != 3:
        return {}
    first, second, third = parts
    if len(first) == 4 and first.isdecimal():
        orders = dict.fromkeys(("dmy", "mdy"), (first, second, third))
    elif _month_named(second) or _month_named(first):
        orders = dict.fromkeys(("dmy", "mdy"), (third, second, first) if first.isdecimal() else (third, first, second))
    elif "." in body:  # no country writes the month first with dots
        orders = {"dmy": (third, second, first)}
    else:
        orders = {"dmy": (third, second, first), "mdy": (third, first, second)}
    readings = {}
    for order, (year, month, day) in orders.items():
        with suppress(ValueError, OverflowError):
            if len(year) == 4:
                readings[order] = date(int(year), _month_named(month) or int(month), int(day))
    return readings


def read_date(text: str, order: str = "") -> date:
    readings = date_readings(text)
    if not readings:
        raise UnreadableError(f"{quoted(text)} is not a date", "write it like 2025-06-30, with a four-digit year")
    if order and order not in readings:
        raise UnreadableError(f"{quoted(text)} is not a date in the order {order}", "write it like 2025-06-30")
    if order:
        return readings[order]
    if len(set(readings.values())) > 1:
        raise UnreadableError(
            f"{quoted(text)} could be {readings['dmy']} or {readings['mdy']}",
            "write the year first, like 2025-06-30",
            code="ambiguous",
        )
    return next(iter(readings.values()))
