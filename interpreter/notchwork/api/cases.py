"""Rate one case."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from notchwork.api.arguments import PathLike, as_date, as_names, as_path, located, report_path
from notchwork.catalog.catalog import Catalog
from notchwork.engine.headroom.answers import Headroom
from notchwork.engine.result import Result
from notchwork.files.atomic import keep_apart, write_text
from notchwork.files.cases import CaseLike, read_case
from notchwork.files.rating import Rated, Request, choose_version, rate_case


def rate_and_write(
    catalog: Catalog,
    case: CaseLike,
    using: str | None,
    as_of: date | str | None,
    request: Request,
    record: Path | None = None,
    exports: Mapping[str, Path] | None = None,
    report: PathLike | None = None,
) -> Rated:
    given, exports = located(catalog, case), exports or {}
    read, page = read_case(given), report_path(report)
    if record:
        from notchwork.governance.recording import recordable

        read, settings = recordable(read, request.settings)
        request = replace(request, settings=settings)
    rulebook, selection = choose_version(catalog, read, using or "", as_date(as_of))
    rated = rate_case(rulebook, read, request, selection)
    tables = {}
    if exports:
        from notchwork.files.exports import collection_table
        from notchwork.files.writers import write_table

        tables = {path: collection_table(rated, name, path) for name, path in exports.items()}
    inputs = [
        None if isinstance(given, Mapping) else Path(given),
        *(each.path for each in read.attachments.used.values()),
    ]
    keep_apart([record, page, *exports.values()], inputs)
    for path, table in tables.items():
        write_table(path, [table])
    if record:
        from notchwork.governance.record_format import write_record
        from notchwork.governance.recording import case_record

        write_record(record, case_record(catalog, rated))
    if page:
        from notchwork.reports.html.rating_report import rating_report

        write_text(page, rating_report(rated))
    return rated


def rate(
    case: CaseLike,
    *,
    using: str | None = None,
    as_of: date | str | None = None,
    only: str | Sequence[str] | None = None,
    inputs: Mapping[str, Any] | None = None,
    strict: bool = False,
    record: PathLike | None = None,
    report: PathLike | None = None,
    workspace: PathLike | None = None,
) -> Result:
    """Rate one case, given as a path or a mapping. `inputs` replace the case's own."""
    request = Request(as_names(only), inputs or {}, strict)
    return rate_and_write(Catalog.open(workspace), case, using, as_of, request, as_path(record), report=report).result


def headroom(
    case: CaseLike,
    *,
    using: str | None = None,
    as_of: date | str | None = None,
    inputs: Mapping[str, Any] | None = None,
    only: str | Sequence[str] | None = None,
    seconds: float | None = None,
    workspace: PathLike | None = None,
) -> Headroom:
    """The nearest value of each input, or of those in `only`, that moves each rating up, and down."""
    from notchwork.engine.headroom.search import find_headroom

    rated = rate_and_write(Catalog.open(workspace), case, using, as_of, Request(settings=inputs or {}))
    return find_headroom(rated.outcome, rated.result.name, as_names(only), seconds)
