"""The pages that take a book: rating it, and the impact of a new version on it."""

from pathlib import PurePosixPath
from typing import Any

import polars as pl
from fastapi import APIRouter
from fastapi.responses import Response

from notchwork.api.books import BookFiles, batch_in, book_files, impact_of
from notchwork.api.versions import blank_book, side_named
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import NotchworkError, listing, refusal
from notchwork.language.rulebook import Rulebook
from notchwork.reports.html.impact_report import impact_report, impact_view
from notchwork.reports.html.rating_report import grouped_by_note
from notchwork.reports.overview import versions_in
from notchwork.sheets.column_maps import CONVENTIONS
from notchwork.sheets.writers import OUTPUT_SUFFIXES, table_file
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
    conventions = {key: post.text(key) for key in CONVENTIONS}
    return book_files(book, lists, post.file("columns"), conventions, beside)


def _stored(bench: Workbench, post: Post, name: str, table: pl.DataFrame) -> str:
    if (suffix := post.text("format") or ".csv") not in OUTPUT_SUFFIXES:
        raise refusal("value", f"the results can be {listing(OUTPUT_SUFFIXES, 'or')}")
    return bench.store.put(name + suffix, table_file(table, suffix))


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
            result = batch_in(catalog, files, using)
            table = result.table
            assert table is not None
            key = _stored(bench, post, f"{file_stem(PurePosixPath(files.main.name).stem)}-results", table)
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
            before, after = side_named(catalog, post.text("before")), side_named(catalog, post.text("after"))
            study, book = impact_of(before, after, files), files.main.name
            stem = f"{file_stem(PurePosixPath(book).stem)}-impact"
            results = _stored(bench, post, stem, study.stamped_table())
        except NotchworkError as error:
            return _form("impact.html", catalog, post.fields, findings=error.findings)
        report = bench.store.put(f"{stem}.html", impact_report(study, book).encode(errors="replace"))
        return _form("impact.html", catalog, post.fields, done=impact_view(study, book), results=results, report=report)

    return await bench.run(work, long=True)


@router.get("/versions/{reference}/book")
def book_template(bench: Bench, reference: str) -> Response:
    return download(f"{file_stem(reference)}-book.xlsx", blank_book(reference, bench.workspace))


@router.get("/downloads/{key}")
def stored_file(bench: Bench, key: str) -> Response:
    return download(*bench.store.get(key))
