"""The live cases of records, as books that can be rated under two other versions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from notchwork.books.opening import Book, CaseBook, Consumed
from notchwork.books.parts import Aliases, CasePart, Part, RowsPart
from notchwork.governance.records import Record
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, refusal


def holds_a_table(record: Record) -> bool:
    return record.is_book and "cases" not in record["book"]


def whole_cases(record: Record, cases: Sequence[int], aliases: Sequence[Aliases]) -> list[CasePart]:
    """Of a record that holds no table. Each has the files and the settings that it was rated with."""
    if record.is_book:
        book = record.book_files().main
        assert isinstance(book, CaseBook)
        return [replace(book.parts[case], aliases=aliases) for case in cases]
    case, settings = record.case(), record["request"]["inputs"]
    return [CasePart(case.file, case.file, case.text, case.attachments, aliases, 1.0, settings=settings)]


@dataclass
class CaseStream:
    """Whole cases that are unpacked only as their turn comes, since each may hold a loan tape."""

    parts: Iterator[CasePart]
    notices: list[Finding] = field(default_factory=list)
    strays: list[Finding] = field(default_factory=list)

    def consume(self, consumer: Callable[[Iterator[Part]], Consumed]) -> Consumed:
        return consumer(self.parts)

    def paths(self) -> list[Path]:
        return []


@dataclass
class LiveRows:
    """Some rows of a recorded table. `ids` are those that the record gives to all of its rows.

    The rows that belong to no case were named when the book was rated, and have no part in any live rating.
    """

    book: Book
    cases: Array
    ids: Sequence[str]
    strays: list[Finding] = field(default_factory=list)

    @property
    def notices(self) -> list[Finding]:
        return self.book.notices

    def consume(self, consumer: Callable[[Iterator[Part]], Consumed]) -> Consumed:
        return self.book.consume(lambda parts: consumer(self._chosen(parts)))

    def paths(self) -> list[Path]:
        return []

    def _chosen(self, parts: Iterator[Part]) -> Iterator[Part]:
        ids: list[str] = []
        for part in parts:
            assert isinstance(part, RowsPart)
            start = len(ids)
            ids += [str(case_id or "") for case_id in part.sides[0].ids]
            own = self.cases[slice(*np.searchsorted(self.cases, [start, len(ids)]))] - start
            if len(own):
                yield RowsPart([side.subset(own) for side in part.sides], part.done)
        # A case is found by its place, so a row that is now read differently would lend its rating to another.
        if ids != list(self.ids):
            raise refusal("row", "its book is no longer read as the same cases")
