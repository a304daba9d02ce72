"""Turn a caller's arguments into what the lower layers take."""

import os
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from notchwork.catalog.catalog import WORKSPACE_VARIABLE, Catalog
from notchwork.governance.examples import EXAMPLE_PREFIX, find_example
from notchwork.language.dates import read_date
from notchwork.language.findings import NOWHERE, NotchworkError, Place, UnreadableError, refusal
from notchwork.language.types import as_text

PathLike = str | os.PathLike[str]


def located(catalog: Catalog, given: Any, using: str | None = None, as_of: date | str | None = None) -> Any:
    """The path of an example, for `example:NAME`; anything else as it is. `using` and `as_of` say what will rate it."""
    if not isinstance(given, str) or not given.startswith(EXAMPLE_PREFIX):
        return given
    return find_example(catalog, given.removeprefix(EXAMPLE_PREFIX), using or "", as_date(as_of))


def as_path(given: PathLike | None) -> Path | None:
    return Path(given) if given else None


def report_path(given: PathLike | None) -> Path | None:
    if given and not is_html(given):
        raise refusal("file", "a report is an HTML file", Place(str(given)), "end its name in .html")
    return as_path(given)


def is_html(given: PathLike | None) -> bool:
    return Path(given or "").suffix.lower() in (".html", ".htm")


def workspace_path(given: PathLike | None) -> Path | None:
    return as_path(given or os.environ.get(WORKSPACE_VARIABLE))


def as_date(written: date | str | None) -> date | None:
    try:
        return read_date(as_text(written)) if written else None
    except UnreadableError as error:
        raise NotchworkError(error.at(NOWHERE)) from None


def as_names(names: str | Sequence[str] | None) -> list[str]:
    listed = [names] if isinstance(names, str) else names or ()
    return [name.strip() for each in listed for name in each.split(",") if name.strip()]
