"""What a draft's edits do: its check, its diff, the ratings that move and a probe. Then publishing it."""

import shlex
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse, Response

import notchwork
from notchwork.api import editing
from notchwork.api.approvals import approval_state
from notchwork.api.books import book_files
from notchwork.api.editing import Draft
from notchwork.api.impact import impact_of
from notchwork.api.versions import compare_named, side_named
from notchwork.language.findings import Finding, NotchworkError, refusal
from notchwork.reports.html.diff_report import diff_view
from notchwork.reports.html.impact_report import impact_view
from notchwork.sheets.attachments import Source
from notchwork.web import jobs
from notchwork.web.editing.addresses import located
from notchwork.web.editing.draft_pages import draft_page
from notchwork.web.posts import Posted
from notchwork.web.responses import REFUSED, page
from notchwork.web.workbench import Bench, Workbench, Writable

router = APIRouter(include_in_schema=False)


def _review(bench: Workbench, draft: Draft) -> dict[str, Any]:
    reference, baseline = str(draft.edition), editing.baseline_of(draft)
    report = bench.check(draft.catalog, reference)
    shown: dict[str, Any] = {"report": report, "faults": located(draft, report.findings), "baseline": baseline}
    shown |= {"view": None, "uncompared": (), "approval": None, "policy_faults": ()}
    try:
        if baseline.before:
            shown["view"] = diff_view(compare_named(draft.catalog, baseline.before, reference))
    except NotchworkError as error:
        shown["uncompared"] = error.findings[:1]  # the check lists the rest
    try:
        shown["approval"] = approval_state(draft.catalog, reference)
    except NotchworkError as error:
        shown["policy_faults"] = error.findings
    return shown | {"workspace_option": f"--workspace {shlex.quote(str(draft.workspace.resolve()))}"}


@router.get("/drafts/{reference}/review")
async def review(_: Writable, bench: Bench, reference: str) -> Response:
    def work() -> Response:
        draft = Draft.named(bench.catalog(), reference)
        return draft_page("review.html", draft, **_review(bench, draft))

    return await bench.run(work)


@router.post("/drafts/{reference}/book")
def hold_book(_: Writable, bench: Bench, post: Posted) -> Response:
    """An uploaded book is kept in memory, so that it can be rated again after each save."""
    if not (book := post.file("book")):
        raise refusal("file", "choose a book")
    return JSONResponse({"key": bench.store.put(book.name, book.content), "name": book.name})


def _movers(reference: str, using: str, book: Path | Source, name: str, job: jobs.Job) -> Response:
    draft = Draft.named(job.bench.catalog(), reference)
    earlier = editing.baseline_of(draft).before
    if not earlier:
        raise refusal("version", f"there is no version to compare {reference} with")
    try:
        before, after = (side_named(draft.catalog, each) for each in (earlier, reference))
        study = impact_of(before, after, book_files(book, None, None, {}), using=using or None, progress=job.progress)
    except NotchworkError as error:
        # The check, just above, lists what is wrong with the rules.
        raise NotchworkError(error.findings[0]) if error.findings[0].code == "rules" else error from None
    return draft_page("movers.html", draft, view=impact_view(study, name))


@router.post("/drafts/{reference}/movers")
async def movers(_: Writable, request: Request, bench: Bench, reference: str, post: Posted) -> Response:
    using = post.text("using")

    def chosen() -> tuple[Path | Source, str]:
        books, name = editing.baseline_of(Draft.named(bench.catalog(), reference), using).books, post.text("book")
        if name in books:
            return books[name], name
        if not (held := bench.store.find(name)):
            raise refusal("file", "the workbench no longer holds this book", hint="upload it again")
        return Source(held[0], content=held[1]), held[0]

    book, name = await bench.run(chosen)
    return await jobs.respond(request, bench, "Ratings that move", partial(_movers, reference, using, book, name))


def _probe(reference: str, job: jobs.Job) -> Response:
    draft = Draft.named(job.bench.catalog(), reference)
    found = notchwork.probe(reference, progress=job.progress, workspace=draft.workspace)
    return draft_page("probe.html", draft, found=found)


@router.post("/drafts/{reference}/probe")
async def probe(_: Writable, request: Request, bench: Bench, reference: str) -> Response:
    return await jobs.respond(request, bench, "Probe", partial(_probe, reference))


def _publishing_page(
    bench: Workbench, reference: str, typed: Mapping[str, str], findings: Sequence[Finding] = ()
) -> Response:
    draft = Draft.named(bench.catalog(), reference)
    # Taken first: if a file changes while the page is made, publishing from it is refused.
    fingerprint = draft.fingerprint
    shown = _review(bench, draft)
    effective, note = editing.terms_of(draft)
    if approval := shown["approval"]:
        effective, note = approval.effective or effective, approval.note or note
    terms = {"effective": effective, "note": note, **typed, "fingerprint": fingerprint}
    return draft_page("publish.html", draft, REFUSED if findings else 200, terms=terms, findings=findings, **shown)


@router.get("/drafts/{reference}/publish")
async def before_publishing(_: Writable, bench: Bench, reference: str) -> Response:
    return await bench.run(lambda: _publishing_page(bench, reference, {}))


@router.post("/drafts/{reference}/publish")
async def publish(workspace: Writable, bench: Bench, reference: str, post: Posted) -> Response:
    """It is no background job, because a job can be stopped half way."""

    def work() -> Response:
        terms = (post.text(name) for name in ("fingerprint", "effective", "note"))
        try:
            digest, warnings = editing.publish_draft(workspace, reference, *terms)
        except NotchworkError as error:
            return _publishing_page(bench, reference, post.fields, error.findings)
        return page("editing/published.html", reference=reference, digest=digest, warnings=warnings)

    return await bench.run(work, long=True)
