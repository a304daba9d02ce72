"""Rate one case, and all that can be made of its result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

from notchwork.api.arguments import PathLike, as_date, as_names, as_path, located, report_path
from notchwork.api.papers import PaperRequest, paper_of
from notchwork.api.rule_warnings import rule_warnings
from notchwork.cases.rating import Rated, Request, choose_version, rate_case
from notchwork.cases.reading import Case, CaseLike, read_case
from notchwork.catalog.catalog import Catalog
from notchwork.engine.result import Result
from notchwork.governance.record_files import RecordFile
from notchwork.language.findings import refusal
from notchwork.register.entries import Register
from notchwork.register.notes import with_notes
from notchwork.sheets.atomic import keep_apart, write_text

__all__ = [
    "Rated",
    "Request",
    "rate",
    "rate_and_write",
    "rate_in",
    "record_of",
    "report_of",
    "version_for",
]


def rate_in(
    catalog: Catalog,
    case: Case,
    using: str | None = None,
    as_of: date | str | None = None,
    request: Request | None = None,
    for_record: bool = False,
) -> Rated:
    """Choose the version and rate the case. Every caller comes here, whether the case is a file or an upload."""
    request = request or Request()
    if for_record:
        from notchwork.governance.recording import recordable

        case, settings = recordable(case, request.settings)
        request = replace(request, settings=settings)
    rulebook, selection = choose_version(catalog, case, using or "", as_date(as_of))
    rated = with_notes(rate_case(rulebook, case, request, selection), Register(catalog.workspace))
    warnings = [*rated.result.warnings, *rule_warnings(catalog, rulebook)]
    return replace(rated, result=_with_approvals(catalog, replace(rated.result, warnings=warnings)))


def _with_approvals(catalog: Catalog, result: Result) -> Result:
    if not catalog.workspace:
        return result
    from notchwork.governance.approvals.in_use import vetting_of

    vetting = vetting_of(catalog, result)
    result = replace(result, approved_by=vetting.approved_by, sets_approved_by=vetting.sets_approved_by)
    return replace(result, warnings=[*result.warnings, *vetting.warnings])


def version_for(catalog: Catalog, case: Case) -> str:
    """The `ID@V` that would rate the case."""
    rulebook, _ = choose_version(catalog, case)
    return str(rulebook.identity)


def record_of(catalog: Catalog, rated: Rated) -> str:
    """The text of the record, for a case that was read from text or rated `for_record`."""
    from notchwork.governance.record_format import record_text
    from notchwork.governance.recording import case_record

    return record_text(case_record(catalog, rated))


def report_of(rated: Rated, progress: Callable[[float], None] | None = None) -> str:
    from notchwork.reports.html.rating_report import rating_report
    from notchwork.reports.html.rating_view import RatingView

    return rating_report(RatingView(rated, progress=progress))


def rate_and_write(
    case: CaseLike,
    request: Request,
    *,
    using: str | None = None,
    as_of: date | str | None = None,
    record: PathLike | None = None,
    key: PathLike | None = None,
    report: PathLike | None = None,
    paper: PaperRequest | None = None,
    exports: Mapping[str, Path] | None = None,
    workspace: PathLike | None = None,
) -> Rated:
    """Rate a file, an example or a mapping, and write the files that are asked for."""
    catalog = Catalog.open(workspace)
    given = located(catalog, case, using, as_of)
    record_path, page, exports = as_path(record), report_path(report), exports or {}
    record_file, paper = RecordFile(record_path, as_path(key)), paper or PaperRequest()
    if not page and not paper.is_plain:
        message = "a previous record, peers and the trace belong to a report, and none is asked for"
        raise refusal("option", message, hint="add --report FILE.html")
    rated = rate_in(catalog, read_case(given), using, as_of, request, for_record=bool(record or paper.previous))

    case_path = None if isinstance(given, Mapping) else Path(given)
    attached = [source.path for source in rated.case.attachments.used.values()]
    outputs = [*record_file.paths, page, *exports.values()]
    keep_apart(outputs, [case_path, record_file.key, *attached])
    # The paper is made first, so that a refusal of its peers or previous record leaves no file behind.
    paper_text = paper_of(catalog, rated, paper, outputs) if page else ""
    if exports:
        _export(rated, exports)
    if record_path:
        record_file.write(record_of(catalog, rated))
    if page:
        write_text(page, paper_text)
    return rated


def _export(rated: Rated, exports: Mapping[str, Path]) -> None:
    from notchwork.cases.exports import collection_table
    from notchwork.sheets.writers import write_table

    # Every table is made first, so that a refusal leaves no file behind.
    tables = {path: collection_table(rated, name, path) for name, path in exports.items()}
    for path, table in tables.items():
        write_table(path, [table])


def rate(
    case: CaseLike,
    *,
    using: str | None = None,
    as_of: date | str | None = None,
    only: str | Sequence[str] | None = None,
    inputs: Mapping[str, Any] | None = None,
    strict: bool = False,
    record: PathLike | None = None,
    key: PathLike | None = None,
    report: PathLike | None = None,
    previous: PathLike | None = None,
    peers: Any = None,
    trace: bool = True,
    workspace: PathLike | None = None,
) -> Result:
    """Rate one case.

    Args:
        case: The path of a YAML or JSON case, `example:NAME`, or a mapping of the same shape.
        using: `ID` or `ID@V`, in place of the methodology and version that the case names.
        as_of: Use the version that was in force on this date.
        only: The inputs or steps to work out, in place of the methodology's outputs.
        inputs: Values that replace the case's own.
        strict: Refuse a result that rests on a stand-in.
        record: A file to write, from which `replay` reproduces the result.
        key: An OpenSSH key, with which to sign the record.
        report: An HTML file to write: the paper for a rating committee.
        previous: The record of the last rating of this case. The report says what has changed since, and why.
        peers: A book, as `batch` takes it. The report places the case among its cases, rated under the same version.
        trace: Whether the report ends with the trace of every step.
        workspace: A folder with its own `rules/` and `tables/`.

    Returns:
        The outputs, with the flags, the readings and stand-ins that they rest on, and a trace.

    Raises:
        NotchworkError: The case cannot be rated. Its `findings` give every reason.

    >>> import notchwork
    >>> case = {"methodology": "ethifinance-reic", "inputs": {"debt_to_gav": "52%"}}
    >>> notchwork.rate(case, only="capitalisation_score").outputs
    {'capitalisation_score': 5.0}
    """
    request = Request(as_names(only), inputs or {}, strict)
    paper = PaperRequest(previous, peers, trace)
    rated = rate_and_write(
        case, request, using=using, as_of=as_of, record=record, key=key, report=report, paper=paper, workspace=workspace
    )
    return rated.result
