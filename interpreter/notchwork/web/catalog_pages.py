"""The pages that read the catalog: the methodologies, a version with its tables, and two versions compared."""

from contextlib import suppress
from functools import partial

from fastapi import APIRouter
from fastapi.responses import Response

import notchwork
from notchwork.api.versions import compare_named, examples_of
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError
from notchwork.reports.html.diff_report import diff_report, diff_view
from notchwork.reports.html.manual import manual_of, manual_report
from notchwork.reports.overview import Version, versions_in
from notchwork.web.responses import REFUSED, download, file_stem, page
from notchwork.web.rule_links import address_of
from notchwork.web.workbench import Bench

router = APIRouter(include_in_schema=False)


def _examples(catalog: Catalog, version: Version) -> list[str]:
    if version.kind != "methodology":
        return []
    try:
        return list(examples_of(catalog, f"{version.name}@{version.version}"))
    except NotchworkError:  # two folders claim its name, which its own page explains
        return []


def browsable(catalog: Catalog) -> list[Version]:
    """A table set that shares a methodology's name is shown as part of that methodology."""
    return [
        each for each in versions_in(catalog) if each.kind == "methodology" or catalog.kind_of(each.name) == "tables"
    ]


def _version_named(catalog: Catalog, reference: str) -> Version:
    edition = catalog.find(catalog.kind_of(reference), reference)
    return next(each for each in versions_in(catalog, edition.name) if each.version == edition.version)


@router.get("/")
def home(bench: Bench) -> Response:
    catalog, histories = bench.catalog(), dict[tuple[str, str], list[tuple[Version, list[str]]]]()
    for version in browsable(catalog):
        histories.setdefault((version.kind, version.name), []).append((version, _examples(catalog, version)))
    return page("home.html", histories=histories)


@router.get("/versions/{reference}")
def version(bench: Bench, reference: str) -> Response:
    catalog, manual = bench.catalog(), None
    own = _version_named(catalog, reference)
    with suppress(NotchworkError):  # the findings of the check say why
        manual = manual_of(catalog, reference)
    history = [each for each in browsable(catalog) if each.name == own.name]
    return page(
        "version.html",
        link=partial(address_of, f"{own.name}@{own.version}"),
        can_edit=bench.can_edit,
        version=own,
        history=history,
        manual=manual,
        examples=_examples(catalog, own),
    )


@router.get("/versions/{reference}/check")
async def check(bench: Bench, reference: str) -> Response:
    def work() -> Response:
        catalog = bench.catalog()
        return page("check.html", version=_version_named(catalog, reference), report=bench.check(catalog, reference))

    return await bench.run(work)


@router.get("/versions/{reference}/manual")
def manual(bench: Bench, reference: str) -> Response:
    return download(f"{file_stem(reference)}-manual.html", manual_report(bench.catalog(), reference))


@router.get("/versions/{reference}/template")
def template(bench: Bench, reference: str) -> Response:
    return download(f"{file_stem(reference)}-blank.yaml", notchwork.template(reference, workspace=bench.workspace))


@router.get("/compare")
def compare(bench: Bench, before: str = "", after: str = "", report: bool = False) -> Response:
    catalog = bench.catalog()
    shown = {"versions": browsable(catalog), "before": before, "after": after, "view": None, "findings": ()}
    if not (before and after):
        return page("compare.html", 200, **shown)
    try:
        comparison = compare_named(catalog, before, after)
    except NotchworkError as error:
        return page("compare.html", REFUSED, **shown | {"findings": error.findings})
    if report:
        return download(f"{file_stem(before)}-to-{file_stem(after)}.html", diff_report(comparison))
    return page(
        "compare.html", 200, **shown | {"view": diff_view(comparison), "is_rules": bool(comparison.after.manifest)}
    )
