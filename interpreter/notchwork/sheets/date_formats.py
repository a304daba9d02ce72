"""Dates in a form that a column map states, such as `yyyymm`."""

import calendar
import re
from contextlib import suppress
from datetime import date

from notchwork.language.findings import UnreadableError, quoted

_PARTS = {"yyyy": r"(?P<year>\d{4})", "mm": r"(?P<month>\d\d)", "dd": r"(?P<day>\d\d)"}
_MONTH = re.compile(r"(?:19|20)\d\d[-/.]?[01]\d|[01]\d[-/.]?(?:19|20)\d\d")


def read_formatted_date(text: str, form: str) -> date:
    """A month stands for its last day, as it does on a regulator's tape."""
    pattern = re.sub("|".join(_PARTS), lambda part: _PARTS[part[0]], re.escape(form.lower()))
    # A spreadsheet drops the leading zero of 062020.
    found = re.fullmatch(pattern, text.zfill(len(form)) if len(text) == len(form) - 1 else text)
    with suppress(ValueError):
        if found:
            year, month = int(found["year"]), int(found["month"])
            return date(year, month, int(found.groupdict().get("day") or calendar.monthrange(year, month)[1]))
    raise UnreadableError(f"{quoted(text)} is not a date in the form {form}", "correct it, or the column map's format")


def refuse_a_month(text: str) -> None:
    """Six digits may also be a day with a short year, so the user has to say."""
    if _MONTH.fullmatch(text):
        hint = "if it is a month, give its column a format in a column map, such as {input: NAME, format: yyyymm}"
        raise UnreadableError(f"{quoted(text)} is not a date", hint)
