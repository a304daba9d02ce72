"""The verbs of the command line, as functions. Each imports the heavy parts only when it is called."""

import os
from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from notchwork.catalog.library import Catalog
from notchwork.engine.result import Result
from notchwork.files.case_templates import blank_case
from notchwork.files.cases import CaseLike, read_case
from notchwork.files.rating import Rated, Request, choose_version, rate_case
from notchwork.governance.checking import CheckReport, check_editions
from notchwork.governance.examples import EXAMPLE_PREFIX, find_example
from notchwork.language.dates import read_date
from notchwork.language.findings import NOWHERE, NotchworkError, UnreadableError
from notchwork.language.types import as_text
from notchwork.reports.overview import Version, describe, versions_in

PathLike = str | os.PathLike[str]


def located(catalog: Catalog, given: Any) -> Any:
    """The path of a bundled example, for `example:NAME`; anything else as it is."""
    is_example = isinstance(given, str) and given.startswith(EXAMPLE_PREFIX)
    return find_example(catalog, given.removeprefix(EXAMPLE_PREFIX)) if is_example else given


def as_date(written: date | str | None) -> date | None:
    try:
        return read_date(as_text(written)) if written else None
    except UnreadableError as error:
        raise NotchworkError(error.at(NOWHERE)) from None


def as_names(names: str | Sequence[str] | None) -> list[str]:
    return [name.strip() for name in (names.split(",") if isinstance(names, str) else names or ()) if name.strip()]


def rated_case(
    catalog: Catalog, case: CaseLike, using: str | None, as_of: date | str | None, request: Request
) -> Rated:
    read = read_case(located(catalog, case))
    rulebook, selection = choose_version(catalog, read, using or "", as_date(as_of))
    return rate_case(rulebook, read, request, selection)


def rate(
    case: CaseLike,
    *,
    using: str | None = None,
    as_of: date | str | None = None,
    only: str | Sequence[str] | None = None,
    inputs: Mapping[str, Any] | None = None,
    strict: bool = False,
    workspace: PathLike | None = None,
) -> Result:
    """Rate one case, given as a path or a mapping. `inputs` replace the case's own."""
    return rated_case(Catalog.open(workspace), case, using, as_of, Request(as_names(only), inputs or {}, strict)).result


def check(version: str | None = None, *, workspace: PathLike | None = None) -> CheckReport:
    """Check one version, every version of a name, or everything."""
    catalog = Catalog.open(workspace)
    if not version:
        return check_editions(catalog, catalog.editions)
    kind = catalog.kind_of(version)
    return check_editions(catalog, catalog.history(kind, version) or [catalog.find(kind, version)])


def versions(name: str | None = None, *, workspace: PathLike | None = None) -> list[Version]:
    """The history of each methodology and table set, or of the one named."""
    return versions_in(Catalog.open(workspace), name or "")


def show(version: str, table: str | None = None, *, workspace: PathLike | None = None) -> str:
    """A version's outline, or one of its tables as printed."""
    return describe(Catalog.open(workspace), version, table or "")


def template(version: str, *, workspace: PathLike | None = None) -> str:
    """A commented blank case."""
    return blank_case(Catalog.open(workspace).load(version))
