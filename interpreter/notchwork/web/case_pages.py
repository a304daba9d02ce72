"""The pages for one case: its form, its result, and what can be downloaded."""

from typing import Any

from fastapi import APIRouter
from fastapi.responses import Response

from notchwork.api.cases import rate_in, record_of, report_of, version_for
from notchwork.cases.binding import givable
from notchwork.cases.reading import parse_case
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.decoding import decode
from notchwork.language.findings import NotchworkError, refusal
from notchwork.reports.html.rating_report import RatingView
from notchwork.reports.overview import versions_in
from notchwork.sheets.attachments import Attachments
from notchwork.web.case_drafts import CASE_FILE, Draft, draft_of, example_draft, posted_draft
from notchwork.web.case_form import form_of
from notchwork.web.posts import Posted
from notchwork.web.responses import download, file_stem, page
from notchwork.web.workbench import Bench, Workbench

router = APIRouter(prefix="/case", include_in_schema=False)


def _result(catalog: Catalog, reference: str, draft: Draft) -> dict[str, Any]:
    """What the result pane shows: the rating, or why there is none."""
    edition = catalog.find("rules", reference)
    shown = {"edition": edition, "case_file": CASE_FILE, "with_headroom": False, "view": None, "findings": ()}
    try:
        return shown | {"view": RatingView(rate_in(catalog, draft.case(), str(edition)))}
    except NotchworkError as error:
        return shown | {"findings": error.findings, "givable": givable(catalog.build(edition))}


def _case_page(bench: Workbench, catalog: Catalog, reference: str, draft: Draft, result: dict[str, Any]) -> Response:
    # A draft that is being edited may have errors. Its form still stands, so that nothing typed is lost.
    rulebook = catalog.build(catalog.find("rules", reference))
    return page(
        "case.html",
        identity=rulebook.identity,
        form=form_of(catalog, rulebook, draft),
        versions=[each for each in versions_in(catalog, rulebook.identity.name) if each.kind == "methodology"],
        held={bench.store.put(name, content): name for name, content in draft.files.items()},
        **result,
    )


@router.get("")
async def start(bench: Bench, using: str, example: str = "") -> Response:
    def work() -> Response:
        catalog = bench.catalog()
        draft = example_draft(catalog, using, example) if example else Draft({})
        # An example's expectations would only go stale as it is edited, unless they say which figures it is for.
        expected = draft.document.pop("expect", None)
        result = _result(catalog, using, draft)
        if expected and not result["view"]:
            draft.document["expect"] = expected
            result = _result(catalog, using, draft)
        return _case_page(bench, catalog, using, draft, result)

    return await bench.run(work)


@router.post("/open")
async def open_file(bench: Bench, post: Posted) -> Response:
    def work() -> Response:
        if not (source := post.file("case")):
            raise refusal("file", "choose a case file")
        catalog, case = bench.catalog(), parse_case(decode(source.content, source.name), source.name, Attachments())
        reference = version_for(catalog, case)
        draft = draft_of(case, {each.name: each.content for each in post.files.get("files", ())})
        return _case_page(bench, catalog, reference, draft, _result(catalog, reference, draft))

    return await bench.run(work)


@router.post("")
async def act(bench: Bench, post: Posted) -> Response:
    """`do` names a download or `headroom`. With `part`, the answer is the result pane alone."""
    action, reference = post.text("do"), post.text("using")

    def work() -> Response:
        catalog, draft, stem = bench.catalog(), posted_draft(post, bench.store), file_stem(post.text("name"))
        if action == "case" and not draft.findings:
            return download(*draft.as_file(stem))
        result = _result(catalog, reference, draft)
        result["with_headroom"] = action == "headroom"
        if result["view"] and action == "report":
            return download(f"{stem}-report.html", report_of(result["view"].rated))
        if result["view"] and action == "record":
            return download(f"{stem}-record.json", record_of(catalog, result["view"].rated))
        return (
            page("result_pane.html", **result)
            if post.text("part")
            else _case_page(bench, catalog, reference, draft, result)
        )

    return await bench.run(work, long=action in ("report", "headroom"))
