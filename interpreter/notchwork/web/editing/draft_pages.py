"""The list of drafts, starting one, and a draft's own page."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Any

from fastapi import APIRouter, Query
from fastapi.responses import RedirectResponse, Response

from notchwork.api import editing
from notchwork.api.editing import Draft
from notchwork.language.findings import Finding, NotchworkError
from notchwork.reports.overview import versions_in
from notchwork.web.editing.addresses import draft_address, file_address
from notchwork.web.posts import Posted
from notchwork.web.responses import REFUSED, page
from notchwork.web.workbench import Bench, Workbench, Writable

router = APIRouter(include_in_schema=False)


def draft_page(template: str, draft: Draft, status: int = 200, **values: Any) -> Response:
    shared = {"draft": draft, "address": draft_address(draft.edition), "file_address": file_address}
    return page(f"editing/{template}", status, **shared, **values)


def _drafts_page(bench: Workbench, chosen: Mapping[str, str], findings: Sequence[Finding] = ()) -> Response:
    catalog = bench.catalog()
    # A set that has a methodology's name is drafted with that methodology.
    versions = [
        each for each in versions_in(catalog) if each.kind == "methodology" or catalog.kind_of(each.name) == "tables"
    ]
    listed = {str(each) for each in editing.drafts_in(catalog)}
    templates = {str(each) for each in editing.templates_in(catalog)}
    return page(
        "editing/drafts.html",
        REFUSED if findings else 200,
        can_edit=bench.can_edit,
        drafts=[each for each in versions if f"{each.name}@{each.version}" in listed],
        versions=versions,
        templates=[each for each in versions if f"{each.name}@{each.version}" in templates],
        chosen=chosen,
        findings=findings,
        draft_address=draft_address,
    )


@router.get("/drafts")
def drafts(bench: Bench, origin: Annotated[str, Query(alias="from")] = "") -> Response:
    return _drafts_page(bench, {"form": "draft", "origin": origin})


@router.post("/drafts")
async def start_draft(workspace: Writable, bench: Bench, post: Posted) -> Response:
    def work() -> Response:
        name, version = post.text("name"), post.text("version")
        new = f"{name}@{version}" if name else version
        try:
            return RedirectResponse(draft_address(editing.start(workspace, post.text("origin"), new)), 303)
        except NotchworkError as error:
            return _drafts_page(bench, post.fields, error.findings)

    return await bench.run(work)


def _overview(
    bench: Workbench, reference: str, chosen: Mapping[str, str], findings: Sequence[Finding] = ()
) -> Response:
    draft = Draft.named(bench.catalog(), reference)
    return draft_page(
        "draft.html",
        draft,
        REFUSED if findings else 200,
        listings={each: list(editing.listed_files(draft, each)) for each in (*draft.sets, draft.edition)},
        baseline=editing.baseline_of(draft),
        kinds=editing.FILE_KINDS,
        chosen=chosen,
        findings=findings,
    )


@router.get("/drafts/{reference}")
def overview(_: Writable, bench: Bench, reference: str) -> Response:
    return _overview(bench, reference, {})


@router.post("/drafts/{reference}/add")
async def add_file(workspace: Writable, bench: Bench, reference: str, post: Posted) -> Response:
    def work() -> Response:
        try:
            key = editing.add_file(workspace, reference, post.text("folder"), post.text("name"), post.text("kind"))
        except NotchworkError as error:
            return _overview(bench, reference, post.fields, error.findings)
        return RedirectResponse(file_address(reference, key), 303)

    return await bench.run(work)


@router.post("/drafts/{reference}/remove")
async def remove_file(workspace: Writable, bench: Bench, reference: str, post: Posted) -> Response:
    await bench.run(lambda: editing.remove_file(workspace, reference, post.text("file"), post.text("fingerprint")))
    return RedirectResponse(draft_address(reference), 303)
