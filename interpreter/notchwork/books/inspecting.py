"""`inspect`: what would be read from a book, or from the lists of a case."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from notchwork.books.opening import BookFiles, holds_whole_cases, open_book
from notchwork.books.table_files import CASES_TAB, TableFiles
from notchwork.cases.binding import givable
from notchwork.cases.collection_files import open_collection
from notchwork.cases.reading import Case
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import ListedCollection
from notchwork.language.types import is_not_applicable
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.headers import Vocabulary
from notchwork.sheets.sheet import Sheet
from notchwork.sheets.summaries import TableSummary, summary_of
from notchwork.sheets.table_reader import TableReader
from notchwork.sheets.values import is_blank


@dataclass(frozen=True)
class Inspection:
    """`tables` has a summary of each table. `notices` and `problems` are those that belong to no one table."""

    methodology: str
    version: str
    status: str
    tables: list[TableSummary]
    notices: list[Finding] = field(default_factory=list)
    problems: list[Finding] = field(default_factory=list)

    @property
    def is_readable(self) -> bool:
        return not self.problems and not any(table.problems for table in self.tables)

    def to_dict(self) -> dict[str, Any]:
        findings = {key: [each.to_dict() for each in getattr(self, key)] for key in ("notices", "problems")}
        return vars(self) | {"tables": [table.to_dict() for table in self.tables]} | findings


def _inspection(
    rulebook: Rulebook, tables: list[TableSummary], notices: list[Finding], problems: list[Finding]
) -> Inspection:
    identity = rulebook.identity
    return Inspection(identity.name, identity.version, identity.status, tables, notices, problems)


def _summary(name: str, opening: Callable[[], tuple[TableReader, Sheet]]) -> TableSummary:
    """One list that cannot be opened does not hide the others."""
    try:
        reader, sheet = opening()
        return summary_of(name, reader, sheet) if sheet.headers else TableSummary(name, sheet.file, sheet.tab)
    except NotchworkError as error:
        return TableSummary(name, error.findings[0].place.file, problems=list(error.findings))


def inspect_book(rulebook: Rulebook, files: BookFiles) -> Inspection:
    main = unzipped(files.main) if isinstance(files.main, Source) else files.main
    if holds_whole_cases(main):
        raise refusal("usage", "this book holds whole cases, and no table", hint="inspect one case file at a time")
    opened = TableFiles(main, files.lists, files.columns, [rulebook], [{}], Attachments(None, files.beside))

    def opened_list(name: str) -> tuple[TableReader, Sheet]:
        reader = opened.list_readers(name)[0]
        return reader, opened.open_list(name, reader)

    tables = [summary_of(CASES_TAB, opened.readers[0], opened.sheet)]
    lists = (_summary(name, partial(opened_list, name)) for name in opened.lists)
    tables += (table for table in lists if table.rows or table.problems)
    problems: list[Finding] = []
    if opened.lists and not any(table.problems for table in tables):
        try:  # only joining the lists shows the rows that belong to no case
            problems += open_book(files, [rulebook]).strays
        except NotchworkError as error:
            problems += error.findings
    return _inspection(rulebook, tables, list(files.columns.notices), problems)


def listed_collection(rulebook: Rulebook, name: str) -> ListedCollection:
    lists = {key: rule for key, rule in givable(rulebook).items() if isinstance(rule, ListedCollection)}
    if name not in lists:
        hint = suggestion(name, lists) or f"the collections are {listing(lists) or 'none'}"
        raise refusal("unknown name", f"no collection is named {name}", hint=hint)
    return lists[name]


def inspect_list(rulebook: Rulebook, name: str, written: Mapping[str, Any], attachments: Attachments) -> Inspection:
    """One list by itself. `written` is what a case would say of it."""
    opened = open_collection(rulebook, listed_collection(rulebook, name), written, attachments, Place())
    return _inspection(rulebook, [summary_of(name, *opened)], [], [])


def inspect_case(rulebook: Rulebook, case: Case, only: str = "") -> Inspection:
    wanted = listed_collection(rulebook, only) if only else None
    tables = [
        _summary(rule.name, partial(open_collection, rulebook, rule, written, case.attachments, place))
        for rule, written, place in _lists_of(rulebook, case)
        if wanted in (None, rule)
    ]
    imports = [
        Finding("import", f"what {name} imports is not shown here", case.place("import", name), severity="warning")
        for name in case.section("import")
    ]
    return _inspection(rulebook, tables, [*case.notices, *imports], list(case.findings))


def _lists_of(rulebook: Rulebook, case: Case) -> Iterator[tuple[ListedCollection, Any, Place]]:
    rules = givable(rulebook)
    vocabulary = Vocabulary(rules)
    for key, written in case.section("inputs").items():
        heading = vocabulary.match(str(key))
        rule = rules[heading.name] if heading else None
        if isinstance(rule, ListedCollection) and not is_blank(written) and not is_not_applicable(written):
            yield rule, written, case.place("inputs", key)
