"""The pages that take a book: rating it, and the impact of a new version on it."""

from pathlib import PurePosixPath
from typing import Any

import polars as pl
from fastapi import APIRouter
from fastapi.responses import Response

from notchwork.catalog.catalog import Catalog
from notchwork.files.books import BookFiles
from notchwork.files.column_maps import CONVENTIONS
from notchwork.files.writers import OUTPUT_SUFFIXES
from notchwork.language.findings import NotchworkError, listing, refusal
from notchwork.language.rulebook import Rulebook
from notchwork.reports.html.impact_report import impact_report, impact_view
from notchwork.reports.html.rating_report import grouped_by_note
from notchwork.reports.overview import versions_in
from notchwork.web.book_work import blank_book_file, book_files, rate_upload, study_upload, table_file
from notchwork.web.posts import Post, Posted
from notchwork.web.responses import REFUSED, download, file_stem, page
from notchwork.web.workbench import Bench, Workbench

router = APIRouter(include_in_schema=False)
_ROWS_SHOWN = 50


def _form(template: str, catalog: Catalog, chosen: dict[str, str], **shown: Any) -> Response:
    versions = [each for each in versions_in(catalog) if each.kind == "methodology"]
    shown = {"findings": (), "done": None, **shown}
    return page(template, REFUSED if shown["findings"] else 200, versions=versions, chosen=chosen, **shown)


def _uploaded(post: Post) -> BookFiles:
    if not (book := post.file("book")):
        raise refusal("file", "choose a book")
    lists = {PurePosixPath(each.name).stem.lower(): each for each in post.files.get("lists", ())}
    if len(lists) < len(post.files.get("lists", ())):
        raise refusal("duplicate", "two of the files are named for the same list")
    beside = {each.name: each.content for each in post.files.get("files", ())}
    return book_files(book, lists, beside, post.file("columns"), {key: post.text(key) for key in CONVENTIONS})


def _shelved(bench: Workbench, post: Post, name: str, table: pl.DataFrame) -> str:
    if (suffix := post.text("format") or ".csv") not in OUTPUT_SUFFIXES:
        raise refusal("value", f"the results can be {listing(OUTPUT_SUFFIXES, 'or')}")
    return bench.shelf.put(name + suffix, table_file(table, suffix))


def _first_rows(rulebook: Rulebook, table: pl.DataFrame) -> dict[str, Any]:
    """Without the columns that are empty, or that only repeat the version."""
    first = table.head(_ROWS_SHOWN).drop("methodology", "version", "status", "digest", strict=False)
    columns = [(column, rulebook.rules.get(column.name)) for column in first if column.null_count() < first.height]
    texts = [
        ["" if value is None else rule.type.show(value, 4) if rule else str(value) for value in column]
        for column, rule in columns
    ]
    headers = [rule.label if rule else column.name.capitalize() for column, rule in columns]
    return {"headers": headers, "rows": list(zip(*texts, strict=True))}


@router.get("/books")
def book_form(bench: Bench, using: str = "") -> Response:
    return _form("books.html", bench.catalog(), {"using": using})


@router.post("/books")
async def rate_book(bench: Bench, post: Posted) -> Response:
    def work() -> Response:
        catalog, using = bench.catalog(), post.text("using")
        try:
            files = _uploaded(post)
            result, table = rate_upload(catalog, using, files)
            key = _shelved(bench, post, f"{file_stem(PurePosixPath(files.main.name).stem)}-results", table)
        except NotchworkError as error:
            return _form("books.html", catalog, post.fields, findings=error.findings)
        rulebook = catalog.load(using)
        shown = {"rulebook": rulebook, "readings": grouped_by_note(result.assumptions), **_first_rows(rulebook, table)}
        return _form("books.html", catalog, post.fields, done=result, book=files.main.name, results=key, **shown)

    return await bench.run(work, long=True)


@router.get("/impact")
def impact_form(bench: Bench, before: str = "", after: str = "") -> Response:
    return _form("impact.html", bench.catalog(), {"before": before, "after": after})


@router.post("/impact")
async def impact(bench: Bench, post: Posted) -> Response:
    def work() -> Response:
        catalog = bench.catalog()
        try:
            files = _uploaded(post)
            study, book = study_upload(catalog, post.text("before"), post.text("after"), files), files.main.name
            stem = f"{file_stem(PurePosixPath(book).stem)}-impact"
            results = _shelved(bench, post, stem, study.stamped_table())
        except NotchworkError as error:
            return _form("impact.html", catalog, post.fields, findings=error.findings)
        report = bench.shelf.put(f"{stem}.html", impact_report(study, book).encode(errors="replace"))
        return _form("impact.html", catalog, post.fields, done=impact_view(study, book), results=results, report=report)

    return await bench.run(work, long=True)


@router.get("/versions/{reference}/book")
def blank_book(bench: Bench, reference: str) -> Response:
    return download(f"{file_stem(reference)}-book.xlsx", blank_book_file(bench.catalog().load(reference)))


@router.get("/downloads/{key}")
def shelved(bench: Bench, key: str) -> Response:
    return download(*bench.shelf.get(key))
