"""The routes for one case: opening it, changing its form, rating it, downloading it and saving it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import quote, urlencode

from fastapi import APIRouter, Request
from fastapi.responses import RedirectResponse, Response

from notchwork.api.cases import record_of, report_of, version_for
from notchwork.api.saved_cases import file_names_in, names_taken, open_saved, save_case, saved_cases
from notchwork.cases.reading import case_of
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, listing, refusal
from notchwork.sheets.attachments import Attachments, Source
from notchwork.web import jobs
from notchwork.web.case_form.draft import CASE_FILE, Draft, draft_of, example_draft, opened_draft
from notchwork.web.case_form.files import attach_files
from notchwork.web.case_form.intake import Intake
from notchwork.web.case_form.posted import posted_draft
from notchwork.web.case_form.showing import CasePage
from notchwork.web.posts import Post, Posted
from notchwork.web.responses import REFUSED, download, file_stem, page
from notchwork.web.workbench import Bench, Workbench, Writable

router = APIRouter(include_in_schema=False)
_CONFLICT = 409
_LONG_WORK = {"headroom": "Finding headroom", "report": "Writing the report"}


def _sources(files: Mapping[str, bytes]) -> list[Source]:
    return [Source(name, content=content) for name, content in files.items()]


def open_case(
    bench: Workbench,
    catalog: Catalog,
    reference: str,
    document: Mapping[str, Any],
    files: Mapping[str, bytes] | None = None,
    notices: Sequence[str] = (),
) -> Response:
    """The page of a case that comes from elsewhere, such as a row of a book."""
    draft = draft_of(case_of(document, CASE_FILE, Attachments()), _sources(files or {}))
    draft.notices += notices
    shown = CasePage(bench, catalog, reference, draft)
    if not shown.is_slow:
        shown.rate()
    return shown.whole()


@router.get("/case")
async def start(bench: Bench, using: str, example: str = "", work: str = "") -> Response:
    """`work` names entries that the browser has kept. Its script puts them in the form, so nothing is rated here."""

    def opened() -> Response:
        catalog = bench.catalog()
        draft = example_draft(catalog, using, example) if example else Draft({"methodology": using})
        shown = CasePage(bench, catalog, using, draft)
        # An example's expectations would only go stale as it is edited, unless they say which figures it is for.
        expected = draft.document.pop("expect", None)
        names_figures = any(name in shown.rulebook.rules for name in expected or ())
        # A whole deal is left to the page's script, which shows progress and can cancel.
        is_left = bool(example) and shown.is_slow and not names_figures
        if not work and not is_left and not shown.rate().rated and expected:
            draft.document["expect"] = expected
            shown.rate()
        return shown.whole("/case?" + urlencode({"using": using} | ({"example": example} if example else {})))

    return await bench.run(opened)


@router.post("/case/open")
async def open_file(bench: Bench, post: Posted) -> Response:
    def opened() -> Response:
        if not (source := post.file("case")):
            raise refusal("file", "choose a case file")
        catalog, draft = bench.catalog(), opened_draft(source, post.files.get("files", ()))
        shown = CasePage(bench, catalog, version_for(catalog, draft.case()), draft)
        if post.text("part") != "form":
            shown.rate()
        return shown.whole()

    return await bench.run(opened)


def _posted_page(bench: Workbench, post: Post) -> CasePage:
    """With its uploads taken in, and with what `do` asks of a list done."""
    shown = CasePage(bench, bench.catalog(), post.text("using"), posted_draft(post, bench.store))
    draft = shown.draft
    lacking = [name for name in file_names_in(draft.document) if name not in draft.files]
    if draft.saved and lacking:
        with suppress(NotchworkError):  # the store forgets files when the server stops, and the workspace does not
            draft.files = open_saved(bench.workspace, draft.saved.folder)[1] | draft.files
    taken = names_taken(bench.workspace, draft.saved)
    draft.notices += attach_files(draft.document, draft.files, post.files.get("files", ()), taken)
    for key, sources in post.files.items():
        if key.startswith("file."):
            Intake(shown.rulebook, key.removeprefix("file."), draft, taken).upload(sources[0])
    verb, _, name = post.text("do").partition(".")
    if verb in Intake.VERBS and name:
        getattr(Intake(shown.rulebook, name, draft, taken), verb)()
    return shown


def _uploads_not_used(post: Post, draft: Draft) -> list[str]:
    """Those that were sent to take the place of a list's rows or of a named file, and did not."""
    waiting = [source.name for name in draft.incoming for source in post.files.get(f"file.{name}", ())]
    named = draft.named_files()
    rivals = [each for each in post.files.get("files", ()) if each.name in named and each.content not in named.values()]
    return [*waiting, *(each.name for each in rivals)]


def _answer(shown: CasePage, action: str, part: str) -> Response:
    stem = file_stem(str(shown.draft.document.get("name", "")))
    if action == "case" and not shown.draft.findings:
        return download(*shown.draft.as_file(stem))
    if part == "form":
        return shown.whole()
    rated, shown.with_headroom = shown.rate().rated, action == "headroom"
    if rated and action == "report":
        return download(f"{stem}-report.html", report_of(rated, progress=shown.progress))
    if rated and action == "record":
        return download(f"{stem}-record.json", record_of(shown.catalog, rated))
    return shown.pane() if part else shown.whole()


def _answer_in_job(reference: str, draft: Draft, can_save: bool, action: str, part: str, job: jobs.Job) -> Response:
    shown = CasePage(job.bench, job.bench.catalog(), reference, draft, progress=job.progress, can_save=can_save)
    return _answer(shown, action, part)


@router.post("/case")
async def act(request: Request, bench: Bench, post: Posted) -> Response:
    """`do` names a download, `headroom`, or a change to a list. `part` asks for only the `result` or the `form`."""
    action, part = post.text("do"), post.text("part")
    shown = await bench.run(partial(_posted_page, bench, post))
    if action in ("record", "report") and (not_used := _uploads_not_used(post, shown.draft)):
        # A download has no place to say that its rating rests on the earlier rows.
        shown.draft.notices.append(f"No {action} was made, because the case does not use this {listing(not_used)}.")
        action = "rate"
    can_be_cancelled = "respond-async" in request.headers.get("prefer", "")
    is_slow_rating = shown.is_slow and can_be_cancelled and action != "case" and part != "form"
    if action not in _LONG_WORK and not is_slow_rating:
        return await bench.run(partial(_answer, shown, action, part))
    work = partial(_answer_in_job, shown.reference, shown.draft, bench.can_edit, action, part)
    return await jobs.respond(request, bench, _LONG_WORK.get(action, "Rating"), work)


def _saved_address(folder: str) -> str:
    return f"/cases/{quote(folder, safe='')}"


@router.get("/cases")
async def listed(bench: Bench) -> Response:
    return await bench.run(lambda: page("cases.html", cases=saved_cases(bench.workspace), can_save=bench.can_edit))


@router.get("/cases/{folder}")
async def reopen(bench: Bench, folder: str, work: str = "") -> Response:
    def opened() -> Response:
        catalog, (case, files, saved) = bench.catalog(), open_saved(bench.workspace, folder)
        draft = draft_of(case, _sources(files))
        draft.saved = saved
        shown = CasePage(bench, catalog, version_for(catalog, case), draft)
        if not work and not shown.is_slow:
            shown.rate()
        return shown.whole(_saved_address(folder))

    return await bench.run(opened)


@router.post("/cases")
async def save(bench: Bench, workspace: Writable, post: Posted) -> Response:
    """With `do` as `copy`, a case that was saved before is saved again as a new one."""

    def saved() -> Response:
        shown = _posted_page(bench, post)
        draft, stem = shown.draft, file_stem(post.text("name"))
        earlier = None if post.text("do") == "copy" else draft.saved
        try:
            draft.saved = save_case(workspace, stem, draft.text(), draft.named_files(), earlier)
        except NotchworkError as error:
            return shown.whole(status=_CONFLICT if error.findings[0].code == "conflict" else REFUSED, refused=error)
        address = _saved_address(draft.saved.folder)
        if draft.incoming or draft.files != draft.named_files():
            draft.notices.append("The case is saved, without the cells and files that no list uses yet.")
            return shown.whole()
        return shown.whole(address) if post.text("part") else RedirectResponse(address, 303)

    return await bench.run(saved)
