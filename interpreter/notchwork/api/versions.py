"""Read, check and compare versions."""

import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from notchwork.api.arguments import PathLike, report_path
from notchwork.cases.templates import blank_case, case_schema
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.editions import Edition
from notchwork.catalog.standing import withdrawn_set_findings
from notchwork.governance.approvals.policy import policy_of
from notchwork.governance.checking import CheckReport, check_editions
from notchwork.governance.comparing.changes import Diff
from notchwork.governance.comparing.diffing import Comparison, Side, open_side
from notchwork.governance.examples import example_paths
from notchwork.governance.register_checks import register_findings
from notchwork.language.findings import Finding, NotchworkError, Place, refusal
from notchwork.register.entries import Register
from notchwork.reports.overview import Version, describe, versions_in
from notchwork.sheets.atomic import keep_apart, write_text

__all__ = [
    "CheckReport",
    "blank_book",
    "check",
    "check_version",
    "compare_named",
    "diff",
    "examples_of",
    "schema_of_cases",
    "show",
    "side_named",
    "template",
    "versions",
]


def versions(name: str | None = None, *, workspace: PathLike | None = None) -> list[Version]:
    """List the history of each methodology and table set.

    Args:
        name: One methodology or table set, where not all are wanted.
        workspace: A folder with its own `rules/` and `tables/`, read beside the bundled ones.

    Returns:
        Each version with its status, effective date and change note, the oldest first.

    >>> import notchwork
    >>> first = notchwork.versions("scope-rmbs")[0]
    >>> first.version, first.sealed
    ('2025-07', True)
    """
    return versions_in(Catalog.open(workspace), name or "")


def show(
    version: str, table: str | None = None, *, report: PathLike | None = None, workspace: PathLike | None = None
) -> str:
    """Describe a version, or one of its tables.

    Args:
        version: `ID` or `ID@V`.
        table: A table's name, or its number in the publication.
        report: An HTML file to write, which gets the version's whole manual.

    Returns:
        The outline, or the table as it is printed.

    >>> import notchwork
    >>> "30% < x <= 50%" in notchwork.show("ethifinance-reic", "capitalisation")
    True
    """
    catalog = Catalog.open(workspace)
    text = describe(catalog, version, table or "")
    if page := report_path(report):
        from notchwork.reports.html.manual import manual_report

        keep_apart([page], [])
        write_text(page, manual_report(catalog, version))
    return text


def template(version: str, *, output: PathLike | None = None, workspace: PathLike | None = None) -> str:
    """Make a blank case or a blank book.

    Args:
        version: `ID` or `ID@V`.
        output: A new file. A YAML file gets the blank case, and any other a blank book.

    Returns:
        The blank case, with a comment on each input.

    >>> import notchwork
    >>> "  debt_to_gav:" in notchwork.template("ethifinance-reic").splitlines()
    True
    """
    rulebook = Catalog.open(workspace).load(version)
    if output:
        path = Path(output)
        keep_apart([path], [])
        if path.exists():  # it may be one that has been filled in
            raise refusal("file", "it exists already", Place(str(path)), "choose another name, or delete it first")
        if path.suffix.lower() in (".yaml", ".yml"):
            write_text(path, blank_case(rulebook))
        else:
            from notchwork.books.templates import write_blank_book

            write_blank_book(rulebook, path)
    return blank_case(rulebook)


def blank_book(version: str, workspace: PathLike | None) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "book.xlsx")
        template(version, output=path, workspace=workspace)
        return path.read_bytes()


def schema_of_cases(version: str, workspace: PathLike | None) -> dict[str, Any]:
    return case_schema(Catalog.open(workspace).load(version))


def examples_of(catalog: Catalog, version: str) -> dict[str, Path]:
    """The example cases of a version, by name."""
    return {path.stem: path for path in example_paths(catalog.find("rules", version))}


def check(version: str | None = None, *, workspace: PathLike | None = None) -> CheckReport:
    """Check schemas, tables, formulas and examples, and the register of corrections.

    Args:
        version: `ID@V` for one version, `ID` for all of its versions, or nothing for everything.

    Returns:
        Every finding, each with its place and a hint. `is_clean` is true where there is none.

    >>> import notchwork
    >>> notchwork.check("ethifinance-ret@2024-11").findings
    []
    """
    catalog = Catalog.open(workspace)
    editions = catalog.history(catalog.kind_of(version), version) if version else catalog.editions
    if version and not editions:
        editions = [catalog.find(catalog.kind_of(version), version)]
    report = _check_with_sets(catalog, editions)
    in_register = register_findings(catalog, Register(catalog.workspace), report.versions if version else None)
    return replace(report, findings=[*report.findings, *in_register, *_policy_findings(catalog)])


def _policy_findings(catalog: Catalog) -> list[Finding]:
    try:
        policy_of(catalog.workspace)
    except NotchworkError as error:
        return list(error.findings)
    return []


def check_version(catalog: Catalog, reference: str) -> CheckReport:
    """The one version that the reference names."""
    return _check_with_sets(catalog, [catalog.find(catalog.kind_of(reference), reference)])


def _check_with_sets(catalog: Catalog, editions: list[Edition]) -> CheckReport:
    report = check_editions(catalog, editions)
    withdrawn = [finding for edition in editions for finding in withdrawn_set_findings(catalog, edition)]
    return replace(report, findings=[*report.findings, *withdrawn])


def side_named(catalog: Catalog, reference: str) -> Side:
    """A version by its name alone, for a request that must not be able to name a folder."""
    return open_side(catalog, str(catalog.find(catalog.kind_of(reference), reference)))


def compare_named(catalog: Catalog, before: str, after: str) -> Comparison:
    return Comparison(side_named(catalog, before), side_named(catalog, after))


def diff(
    before: PathLike, after: PathLike, *, report: PathLike | None = None, workspace: PathLike | None = None
) -> Diff:
    """Find what differs in meaning between two methodologies, or between two table sets.

    Args:
        before: The earlier version, as `ID[@V]` or a folder. `after` is the later one.
        report: An HTML file to write.

    Returns:
        The changes, the material ones first. A material change can alter a result, or how a stored case
        is read, and its `reason` says why.

    >>> import notchwork
    >>> notchwork.diff("ethifinance-reic@2024-11", "ethifinance-reic@illustrative").material
    True
    """
    catalog = Catalog.open(workspace)
    comparison = Comparison(open_side(catalog, str(before)), open_side(catalog, str(after)))
    if page := report_path(report):
        from notchwork.reports.html.diff_report import diff_report

        keep_apart([page], [])
        write_text(page, diff_report(comparison))
    return comparison.diff
