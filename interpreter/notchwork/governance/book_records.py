"""The record of a whole book: its files going in, and a row of results for each case coming out."""

import io
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import polars as pl

from notchwork.books.batching import BookRequest, Sink
from notchwork.books.opening import Book, BookFiles, CaseBook
from notchwork.books.parts import CasePart
from notchwork.books.workers import PortableRules
from notchwork.engine.usage import Usage
from notchwork.governance.record_format import pack, unpack
from notchwork.governance.recording import dated, frame_source, run_facts
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.column_maps import ColumnMap
from notchwork.sheets.equivalents import EQUIVALENTS_FILE, bundled_equivalents


def as_files(files: BookFiles) -> BookFiles:
    """With each data frame as a file, so that what is rated is exactly what is recorded."""

    def file(given: Any, name: str) -> Any:
        return given if isinstance(given, Source | Path) else frame_source(given, name)

    return replace(
        files, main=file(files.main, "book"), lists={name: file(each, name) for name, each in files.lists.items()}
    )


class ResultsCopy:
    """Keeps the rows that pass through it, as CSV."""

    def __init__(self) -> None:
        self.content = io.BytesIO()

    def around(self, sink: Sink) -> Sink:
        def copied(frames: Iterator[pl.DataFrame]) -> Iterator[pl.DataFrame]:
            self.content = io.BytesIO()
            for at, frame in enumerate(frames):
                frame.write_csv(self.content, include_header=at == 0)
                yield frame

        return lambda frames: sink(copied(frames))


def read_results(content: bytes) -> pl.DataFrame:
    return pl.read_csv(content, infer_schema=False)


def book_record(
    rules: PortableRules, files: BookFiles, book: Book, request: BookRequest, usages: Sequence[Usage], results: bytes
) -> dict[str, Any]:
    def file(source: Source) -> dict[str, Any]:
        return {"name": Path(source.name).name, **pack(source.read())}

    if isinstance(book, CaseBook):
        given: dict[str, Any] = {"cases": [_case(part) for part in book.parts]}
    else:
        given = {
            "main": file(files.main),
            "lists": {name: file(each) for name, each in files.lists.items()},
            "columns": files.columns.to_dict(),
        }
    return {
        "kind": "book",
        "request": {"only": list(request.only), "strict": request.strict, **dated(rules.rulebook)},
        "selection": request.selection,
        "rated": rules.rulebook.rated,
        **run_facts(rules.catalog, rules.rulebook, usages),
        "book": {**given, "equivalents": pack(files.beside.get(EQUIVALENTS_FILE, bundled_equivalents()))},
        "results": pack(results),
    }


def _case(part: CasePart) -> dict[str, Any]:
    facts = {key: getattr(part, key) for key in ("id", "file", "text", "unreadable", "is_line")}
    return {**facts, "files": {name: pack(content) for name, content in part.file_contents().items()}}


def recorded_book(book: Mapping[str, Any], record_name: str) -> BookFiles:
    # A book that was recorded without the table of equivalents was rated without it.
    equivalents = {EQUIVALENTS_FILE: unpack(book["equivalents"], record_name) if "equivalents" in book else b""}

    def source(file: Mapping[str, Any]) -> Source:
        return Source(file["name"], content=unpack(file, record_name))

    def part(case: Mapping[str, Any]) -> CasePart:
        files = {name: unpack(file, record_name) for name, file in case["files"].items()}
        attachments = Attachments(contents=equivalents | files)
        return CasePart(
            case["id"], case["file"], case["text"], attachments, [{}], 1.0, case["unreadable"], case["is_line"]
        )

    if "cases" in book:
        return BookFiles(CaseBook(list(map(part, book["cases"])), []))
    lists = {name: source(file) for name, file in book["lists"].items()}
    return BookFiles(source(book["main"]), lists, ColumnMap.from_dict(book["columns"]), equivalents)
