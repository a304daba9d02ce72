"""The pages that take a book: rating it, going through its results, and the impact of a new version on it."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import Response

from notchwork.api.books import BookFiles, batch_in
from notchwork.api.impact import impact_of
from notchwork.api.rated_books import case_in_book, record_of_book
from notchwork.api.versions import blank_book, side_named
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError
from notchwork.reports.html.impact_report import impact_report, impact_view
from notchwork.reports.overview import versions_in
from notchwork.sheets.writers import table_file
from notchwork.web import jobs
from notchwork.web.book_results import OUTCOME, RatedBook, rated_book
from notchwork.web.book_uploads import HeldBook, stem_of, uploaded_book
from notchwork.web.case_pages import open_case
from notchwork.web.held_rows import RowsPage, checked_suffix, find_held
from notchwork.web.jobs import Job
from notchwork.web.posts import Post, Posted
from notchwork.web.responses import REFUSED, download, file_stem, page
from notchwork.web.workbench import Bench, Workbench

router = APIRouter(include_in_schema=False)


def form_page(template: str, catalog: Catalog, chosen: Mapping[str, str], **shown: Any) -> Response:
    """A form that offers the methodologies, with what was `chosen`; and with its result, or its `findings`."""
    versions = [each for each in versions_in(catalog) if each.kind == "methodology"]
    shown = {"findings": (), "done": None, **shown}
    return page(template, REFUSED if shown["findings"] else 200, versions=versions, chosen=chosen, **shown)


def _results_page(bench: Workbench, key: str, query: Mapping[str, str]) -> Response:
    book = find_held(bench.store, key, RatedBook)
    rows = RowsPage.of(bench.store, f"/books/{key}", book, query)
    if "download" in rows.query:
        return rows.as_download(without=(OUTCOME,))
    chosen = {"using": str(book.identity), **book.upload.conventions}
    return form_page("book_results.html", bench.catalog(), chosen, done=book, rows=rows)


def _rate(post: Post, job: Job) -> Response:
    catalog, store, using = job.bench.catalog(), job.bench.store, post.text("using")
    try:
        files, suffix = uploaded_book(post), checked_suffix(post.text("format"))
        result, stem = batch_in(catalog, files, using, progress=job.progress), stem_of(files)
        assert result.table is not None
        results = store.put(f"{stem}-results{suffix}", table_file(result.table, suffix))
    except NotchworkError as error:
        return form_page("books.html", catalog, post.fields, findings=error.findings)
    book = rated_book(store, catalog.load(using), result, files.main.name, HeldBook.of(post, store), stem, results)
    return _results_page(job.bench, book.put(store), {})


@router.get("/books")
def book_form(bench: Bench, using: str = "") -> Response:
    return form_page("books.html", bench.catalog(), {"using": using})


@router.post("/books")
async def rate_book(request: Request, bench: Bench, post: Posted) -> Response:
    return await jobs.respond(request, bench, "Rating the book", partial(_rate, post))


@router.get("/books/{key}")
async def results(request: Request, bench: Bench, key: str) -> Response:
    return await bench.run(partial(_results_page, bench, key, request.query_params))


@router.get("/books/{key}/rows/{number}")
async def row_as_case(bench: Bench, key: str, number: int) -> Response:
    def work() -> Response:
        catalog, book = bench.catalog(), find_held(bench.store, key, RatedBook)
        using = str(book.identity)
        case = case_in_book(catalog, book.upload.open(bench.store), using, book.identity.digest, number)
        return open_case(bench, catalog, using, case.document, case.files, case.notices)

    return await bench.run(work)


def _record(key: str, job: Job) -> Response:
    store = job.bench.store
    book = find_held(store, key, RatedBook)
    files, shown = book.upload.open(store), book.table(store).drop(OUTCOME)
    record = record_of_book(job.bench.catalog(), files, str(book.identity), shown, job.progress)
    return download(f"{book.stem}-record.json", record)


@router.post("/books/{key}/record")
async def record(request: Request, bench: Bench, key: str) -> Response:
    return await jobs.respond(request, bench, "Making the record", partial(_record, key))


def impact_shown(job: Job, catalog: Catalog, post: Post, files: BookFiles) -> dict[str, Any]:
    """A study of the two versions that the form names, with the keys of its downloads."""
    suffix, store = checked_suffix(post.text("format")), job.bench.store
    before, after = side_named(catalog, post.text("before")), side_named(catalog, post.text("after"))
    study = impact_of(before, after, files, progress=job.progress)
    book, stem = files.main.name or "the workspace", f"{stem_of(files)}-impact"
    return {
        "done": impact_view(study, book),
        "results": store.put(stem + suffix, table_file(study.stamped_table(), suffix)),
        "report": store.put(f"{stem}.html", impact_report(study, book).encode(errors="replace")),
    }


def _study(post: Post, job: Job) -> Response:
    catalog = job.bench.catalog()
    try:
        shown = impact_shown(job, catalog, post, uploaded_book(post))
    except NotchworkError as error:
        shown = {"findings": error.findings}
    return form_page("impact.html", catalog, post.fields, **shown)


@router.get("/impact")
def impact_form(bench: Bench, before: str = "", after: str = "") -> Response:
    return form_page("impact.html", bench.catalog(), {"before": before, "after": after})


@router.post("/impact")
async def impact(request: Request, bench: Bench, post: Posted) -> Response:
    return await jobs.respond(request, bench, "Rating under both versions", partial(_study, post))


@router.get("/versions/{reference}/book")
def book_template(bench: Bench, reference: str) -> Response:
    return download(f"{file_stem(reference)}-book.xlsx", blank_book(reference, bench.workspace))


@router.get("/downloads/{key}")
def stored_file(bench: Bench, key: str) -> Response:
    return download(*bench.store.get(key))
