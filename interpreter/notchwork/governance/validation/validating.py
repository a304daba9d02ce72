"""`validate`: find out what kind of evidence was given, and hold the methodology against it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from notchwork.books.batching import Progress
from notchwork.books.opening import BookFiles, holds_whole_cases
from notchwork.books.table_books import TableBook
from notchwork.governance.comparing.diffing import Side
from notchwork.governance.comparing.folder_kinds import records_in
from notchwork.governance.validation.agreement import with_agreement
from notchwork.governance.validation.alerts import alerts_of
from notchwork.governance.validation.cohorts import Period
from notchwork.governance.validation.counts import COUNT_FIELDS, cohorts_of_counts
from notchwork.governance.validation.expected import read_expected
from notchwork.governance.validation.fields import plain_input
from notchwork.governance.validation.histories import HISTORY_FIELDS, cohorts_of_history, read_history
from notchwork.governance.validation.limits import Limits
from notchwork.governance.validation.outcomes import with_outcomes
from notchwork.governance.validation.pairs import ASSIGNED, AssignedBook
from notchwork.governance.validation.recorded_pairs import pairs_of_records
from notchwork.governance.validation.results import Validation
from notchwork.governance.validation.states import States, rated_outputs
from notchwork.governance.validation.tables import read_table, sheet_of
from notchwork.language.findings import NotchworkError, listing, quoted, refusal
from notchwork.language.types import TEXT
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Source
from notchwork.sheets.header_matching import HeaderMatcher
from notchwork.sheets.sheet import Sheet

EXAMPLES = Path(__file__).with_name("examples")
_KINDS = (
    f"give a history with {listing(HISTORY_FIELDS)}; counts with {listing(COUNT_FIELDS)}; "
    f"a book with a column {ASSIGNED}; or a folder of records. A column map names your own headers"
)


@dataclass(frozen=True)
class Question:
    """`versions` holds one, or two to set side by side. `expected` is a table set, a file or a frame."""

    versions: Sequence[Side]
    period: Period
    expected: Any
    limits: Limits


def run_validation(files: BookFiles, question: Question, progress: Progress | None = None) -> Validation:
    main, rulebook = files.main, question.versions[0].rulebook
    identity, scale = rulebook.identity, rulebook.rules[rated_outputs(rulebook)[0]].type.labels
    name = main.name if isinstance(main, Source) else str(main) if isinstance(main, Path) else ""
    blank = Validation("book", identity.name, identity.version, identity.digest, identity.status, name, list(scale))
    if records_in(files):
        _refuse_options_for_outcomes(question)
        pairs = pairs_of_records(main, question.versions, progress)
        validation = with_agreement(replace(blank, kind="records"), pairs, question.versions, question.limits)
    elif isinstance(found := _opened(files, question), AssignedBook):
        _refuse_options_for_outcomes(question)
        validation = with_agreement(blank, found.pairs(progress), question.versions, question.limits)
    else:
        validation = _against_outcomes(replace(blank, kind=found[0]), found[1], files, question, progress)
    alerts = alerts_of(validation, question.limits)
    return replace(validation, alerts=alerts, limits=question.limits.used())


def _refuse_options_for_outcomes(question: Question) -> None:
    if question.period != Period() or question.expected is not None:
        raise refusal(
            "usage", "--from, --to, --horizon and --expected are for a history or counts, not for ratings to compare"
        )


def _opened(files: BookFiles, question: Question) -> tuple[str, Sheet] | AssignedBook:
    """A sheet of outcomes with its kind, or else a book. The headers decide."""
    main = unzipped(files.main) if isinstance(files.main, Source) else files.main
    if holds_whole_cases(main):
        return AssignedBook.open(files, question.versions)
    fields = HISTORY_FIELDS | COUNT_FIELDS | {ASSIGNED: plain_input(ASSIGNED, TEXT)}
    matcher = HeaderMatcher(fields, files.columns, (), "")
    try:
        sheet = sheet_of(main, matcher.is_header, files.columns)
    except NotchworkError as error:
        # The sheets of a book may look alike by these few headers, and the book's own reader tells them apart.
        return _book_or(error, files, question)
    given = {heading.name for header in sheet.headers for heading in matcher.headings(header)}
    given |= files.columns.constants.keys()
    is_history, is_counts = given >= HISTORY_FIELDS.keys(), bool(given & {"obligors", "defaults"})
    if is_history and ASSIGNED in given:
        message = f"these headers suit a history, and with {ASSIGNED} also a book"
        hint = f"in a column map, mark {ASSIGNED} ignore for a history, or rating for a book"
        raise refusal("ambiguous", message, sheet.place(sheet.header_line), hint)
    if is_history or (is_counts and ASSIGNED not in given):
        return "history" if is_history else "counts", sheet
    if ASSIGNED in given:
        return AssignedBook.open(files, question.versions)
    message = f"the headers are {listing(map(quoted, filter(None, sheet.headers)), most=6) or 'missing'}"
    if len(lacking := HISTORY_FIELDS.keys() - given) == 1:
        message += f", and a history also needs {listing(lacking)}"
    return _book_or(refusal("headers", message, sheet.place(sheet.header_line), _KINDS), files, question)


def _book_or(error: NotchworkError, files: BookFiles, question: Question) -> AssignedBook:
    """The book, if one of its tables has the column `assigned`."""
    try:
        opened = AssignedBook.open(files, question.versions)
    except NotchworkError:
        if files.lists:  # then it is surely meant as a book
            raise
        raise error from None
    assert isinstance(opened.book, TableBook)
    in_a_list = any(ASSIGNED in rows.columns for rows in opened.book.lists[0].values())
    if not in_a_list and ASSIGNED not in opened.book.readers[0].readers:
        raise error
    return opened


def _against_outcomes(
    blank: Validation, sheet: Sheet, files: BookFiles, question: Question, progress: Progress | None
) -> Validation:
    if len(question.versions) > 1 or files.lists:
        raise refusal("usage", "--against and --with are for a book, and a history or counts holds no inputs to rate")
    period, limits = question.period, question.limits
    states = States.of(question.versions[0].rulebook, limits)
    if blank.kind == "history":
        history = read_history(read_table(sheet, HISTORY_FIELDS, files.columns, progress), states, period)
        cohorts = cohorts_of_history(history, states, period, limits)
    else:
        cohorts = cohorts_of_counts(read_table(sheet, COUNT_FIELDS, files.columns, progress), states, period)
    expected = None
    if question.expected is not None:
        grades = [grade for grade, counts in zip(states.grades, cohorts.obligors.T, strict=True) if counts.any()]
        expected = read_expected(question.expected, grades, states, period.horizon, files.columns)
    blank = replace(blank, notices=[*files.columns.notices, *sheet.notices])
    return with_outcomes(blank, cohorts, states, expected, limits)
