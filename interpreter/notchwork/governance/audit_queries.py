"""What an audit asks for, and which names and table cells answer to it."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, Place, UnreadableError, refusal
from notchwork.language.intervals import looks_like_interval, read_interval
from notchwork.language.rulebook import name_in
from notchwork.language.tables.decisions import ANY
from notchwork.language.types import fold
from notchwork.register.entries import Correction

# In place of the name of a flag or a doubt.
ANY_NAME = "*"


@dataclass(frozen=True)
class Query:
    """A result must meet every condition that is set. `version` may name a methodology or a table set."""

    version: str = ""
    table: str = ""
    band: str = ""
    overrides: bool = False
    by_hand: bool = False
    correction: Correction | None = None
    # For a fault in the choice of a version: the versions that there were to choose from.
    catalog: Catalog | None = None
    step: str = ""
    flag: str = ""
    doubt: str = ""
    since: date | None = None
    until: date | None = None
    live: bool = False
    # The day for which the live ratings are wanted, if it is not the present one.
    today: date | None = None

    def covers(self, day: date) -> bool:
        return (self.since or date.min) <= day <= (self.until or date.max)


def refuse_unusable(query: Query) -> None:
    if query.today and not query.live:
        raise refusal("usage", "--today gives the day for --live", hint="add --live, or search with --until")
    if query.since and query.until and query.since > query.until:
        raise refusal("usage", f"no day is both since {query.since} and until {query.until}")
    if query.band and not query.table:
        raise refusal("usage", "a band belongs to a table", hint="name the table too")
    try:
        for part in filter(looks_like_interval, query.band.split("|")):
            read_interval(part)
    except UnreadableError as error:
        raise NotchworkError(error.at(Place("--band"))) from None


def table_key(name: str) -> str:
    return fold(name.removesuffix(".yaml"))


def names_version(wanted: str, version: str) -> bool:
    return wanted in (version, name_in(version))


def is_asked(table: str, cell: str, query: Query) -> bool:
    """A parameter may be asked for by its own name. An interval finds every band that it overlaps."""
    if not query.table or table_key(query.table) not in (table_key(table), table_key(cell)):
        return False
    wanted, parts = query.band.split("|"), cell.split("|")
    # The key of a decision table's cell may end with the name of its output.
    if len(wanted) == len(parts) or 1 < len(wanted) == len(parts) - 1:
        return not query.band or all(map(_overlaps, wanted, parts))
    return not query.band or (len(wanted) == 1 and any(_overlaps(wanted[0], part) for part in parts))


def _overlaps(wanted: str, key: str) -> bool:
    if ANY in (key.strip(), wanted.strip()):
        return True
    with suppress(UnreadableError):
        one, other = (read_interval(text if looks_like_interval(text) else f"x = {text}") for text in (wanted, key))
        return one.start < other.end and other.start < one.end
    return fold(wanted) in (fold(key), *map(fold, key.split(",")))
