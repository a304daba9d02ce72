"""Validate a methodology against what happened, or against the ratings that were assigned."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from notchwork.api.arguments import PathLike, as_date, located, report_path
from notchwork.api.books import Columns, book_files
from notchwork.api.rule_warnings import rule_warnings
from notchwork.books.batching import Progress
from notchwork.books.opening import BookFiles, as_source
from notchwork.catalog.catalog import Catalog
from notchwork.governance.comparing.diffing import Side
from notchwork.governance.examples import EXAMPLE_PREFIX
from notchwork.governance.validation.cohorts import Period
from notchwork.governance.validation.limits import read_limits
from notchwork.governance.validation.results import Validation
from notchwork.governance.validation.validating import EXAMPLES, Question, run_validation
from notchwork.language.findings import listing, refusal
from notchwork.language.rulebook import name_in
from notchwork.register.notes import warnings_of
from notchwork.sheets.atomic import keep_apart, write_text
from notchwork.sheets.attachments import Source

__all__ = ["Validation", "validate", "validate_in"]

_LONGEST_HORIZON = 100
Day = date | str | int | None


def _located(catalog: Catalog, given: Any, using: str) -> Any:
    """The examples of `validate` belong to no version, so they are looked for first."""
    own = {EXAMPLE_PREFIX + path.name: path for path in EXAMPLES.iterdir()}
    return own[given] if isinstance(given, str) and given in own else located(catalog, given, using)


def _day(written: Day, month_and_day: str) -> date | None:
    """A year alone stands for its first day or its last."""
    if written is not None and re.fullmatch(r"\d{4}", str(written).strip()):
        return as_date(f"{str(written).strip()}-{month_and_day}")
    return as_date(str(written) if isinstance(written, int) else written)


def _period(start: Day, end: Day, horizon: int) -> Period:
    if horizon not in range(1, _LONGEST_HORIZON + 1):
        raise refusal("usage", f"the horizon is a whole number of years from 1 to {_LONGEST_HORIZON}, not {horizon!r}")
    return Period(_day(start, "01-01"), _day(end, "12-31"), int(horizon))


def validate_in(
    catalog: Catalog,
    files: BookFiles,
    using: str,
    *,
    against: str | None = None,
    start: Day = None,
    end: Day = None,
    horizon: int = 1,
    expected: Any = None,
    limits: Source | Mapping[str, Any] | None = None,
    progress: Progress | None = None,
) -> Validation:
    """Every caller comes here, with files or uploads. A text under `expected` names a table set, and never a file."""
    references = [using, against] if against else [using]
    versions = [Side(catalog, catalog.load(reference)) for reference in references]
    rates = catalog.table_set(catalog.find("tables", expected)) if isinstance(expected, str) else expected
    question = Question(versions, _period(start, end, horizon), rates, read_limits(limits))
    validation = run_validation(files, question, progress)
    warnings = list(validation.warnings)
    for version in versions if validation.agreement else ():
        warnings += [*warnings_of(version.rulebook, []), *rule_warnings(catalog, version.rulebook)]
    return replace(validation, warnings=list(dict.fromkeys(warnings)))


def _expected_rates(catalog: Catalog, given: Any) -> Any:
    """A file as a Source, and the name of a table set or a frame as it is."""
    if not isinstance(given, str) or os.path.isfile(given):  # noqa: PTH113  (it takes any text without raising)
        return as_source(given)
    if name_in(given) not in catalog.names("tables"):
        hint = f"the table sets are {listing(catalog.names('tables'))}"
        raise refusal("file", f"there is no file or table set {given}", hint=hint)
    return given


def validate(
    file: Any,
    *,
    using: str,
    against: str | None = None,
    start: date | str | int | None = None,
    end: date | str | int | None = None,
    horizon: int = 1,
    expected: Any = None,
    limits: PathLike | Mapping[str, Any] | None = None,
    report: PathLike | None = None,
    collections: Mapping[str, Any] | None = None,
    columns: Columns = None,
    sheet: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    totals: str | None = None,
    progress: Callable[[float], None] | None = None,
    workspace: PathLike | None = None,
) -> Validation:
    """Hold a methodology against the defaults that followed its ratings, or against the ratings that were assigned.

    Args:
        file: A history with `id`, `date` and `rating`; counts with `year`, `rating`, `obligors` and `defaults`; a book
            with a column `assigned`; or a folder of records. A table may be a file, a frame or a list of mappings.
        using: `ID` or `ID@V`. For a book or records, `against` is a second version to show beside it.
        start: The first day of the period, as `--from` gives it, and `end` the last, as `--to` does. A year will do.
        horizon: The years for which each cohort of a history is followed.
        expected: A file or frame with `rating` and `default_probability`, or the name of a table set.
        limits: Your own alert limits and choices, as a YAML file or a mapping.
        report: An HTML file to write. The options for reading, `progress` and `workspace` are as for `batch`.

    Returns:
        The `alerts`, and whether the evidence is `too_thin`. Against outcomes: `accuracy_ratio` with its interval,
        `grades`, `chi_square`, `brier_score`, `moves` and `cohorts`. Against assigned ratings: `agreement`, `refits`,
        `overrides` and `left_out`. `to_dict()` gives what `--json` prints.

    >>> import notchwork
    >>> counts = [
    ...     {"year": 2020, "rating": "BBB", "obligors": 900, "defaults": 10},
    ...     {"year": 2020, "rating": "B", "obligors": 100, "defaults": 30},
    ... ]
    >>> round(notchwork.validate(counts, using="ethifinance-reic").accuracy_ratio, 4)
    0.6771
    """
    catalog, page = Catalog.open(workspace), report_path(report)
    conventions = {"sheet": sheet, "decimal": decimal, "dates": dates, "encoding": encoding, "totals": totals}
    files = book_files(_located(catalog, file, using), collections, columns, conventions)
    rates = _expected_rates(catalog, _located(catalog, expected, using))
    own_limits = limits if limits is None or isinstance(limits, Mapping) else Source.at(Path(limits))
    sources = (files.main, *files.lists.values(), rates, own_limits)
    keep_apart([page], [files.map_path, *(each.path for each in sources if isinstance(each, Source))])
    validation = validate_in(
        catalog,
        files,
        using,
        against=against,
        start=start,
        end=end,
        horizon=horizon,
        expected=rates,
        limits=own_limits,
        progress=progress,
    )
    if page:
        from notchwork.reports.html.validation_report import validation_report

        write_text(page, validation_report(validation))
    return validation
