"""The template engine. Every value is escaped, so a user's text stays text."""

from datetime import date
from functools import cache
from string import ascii_lowercase
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from notchwork.language.release import VERSION
from notchwork.reports.correction_text import note_words
from notchwork.reports.scorecard import status_words
from notchwork.reports.wording import counted, spaced


def _letter(number: int) -> str:
    """A note's mark. A raised digit would read as a power."""
    return ascii_lowercase[number - 1] if number <= len(ascii_lowercase) else f"({number})"


def _signs(band: str) -> str:
    return band.replace("<=", "≤").replace(">=", "≥")


@cache
def environment() -> Environment:
    found = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    found.globals |= {"release": VERSION, "today": date.today, "status_words": status_words, "note_words": note_words}
    found.globals["as_written"] = str
    found.filters["thousands"] = "{:,}".format
    found.filters |= {"spaced": spaced, "counted": counted, "signs": _signs, "letter": _letter}
    found.filters["worded"] = str  # the workbench rewords a message for its own fields
    return found


def render(template: str, **values: Any) -> str:
    return environment().get_template(template).render(values)
