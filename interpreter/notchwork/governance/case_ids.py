"""What each case of a record is known by, so that it can be followed from one record to the next."""

import re
from pathlib import PurePosixPath
from typing import Literal, NamedTuple

from notchwork.cases.reading import parse_case
from notchwork.governance.records import Record
from notchwork.language.findings import NotchworkError
from notchwork.sheets.attachments import Attachments

# The key `id` in any spelling that a case may use. A text without it need not be parsed.
_MAY_STATE_AN_ID = re.compile(r"(?<![a-z])i[\W_]*d(?![a-z])", re.IGNORECASE)
# The usual ways to state it, on a line of their own: in YAML, and in the JSON of a case that was given as a mapping.
_YAML_LINE = re.compile(r'^id: +([\w./-]+|"[^"\\\n]*")\r?\n(?=[\w#])', re.MULTILINE)
_JSON_LINE = re.compile(r'^ "id": ("[^"\\\n]*"),?$', re.MULTILINE)


class CaseId(NamedTuple):
    """`known_by` says where the id came from. Both are empty for a case that has only its place in a book."""

    id: str
    name: str
    known_by: Literal["id", "name", "file", ""]


def case_ids(record: Record) -> list[CaseId]:
    """The stated id, or else the name, or else the name of the case's own file. It is the same alone and in a book."""
    if not record.is_book:
        case = record["case"]
        return [_first_of(_stated_id(case["text"]), record["result"]["name"], PurePosixPath(case["file"]).stem)]
    ids, names = [verdict.id for verdict in record.verdicts], [verdict.name for verdict in record.verdicts]
    if "cases" in record["book"]:
        return [
            # The id that a book makes up is a line's number, or a file's path within the folder.
            _first_of(_stated_id(case["text"], case["is_line"]), name, "" if case["is_line"] else case["id"])
            for case, name in zip(record["book"]["cases"], names, strict=True)
        ]
    if not _has_an_id_column(record, ids, names):
        ids = [""] * len(ids)
    return list(map(_first_of, ids, names))


def _first_of(stated: str, name: str, file: str = "") -> CaseId:
    if stated:
        return CaseId(stated, name, "id")
    if name:
        return CaseId(name, name, "name")
    return CaseId(file, "", "file" if file else "")


def _stated_id(text: str, is_line: bool = False) -> str:
    if not _MAY_STATE_AN_ID.search(text):
        return ""
    # Parsing the whole case would take as long as reading its record.
    lines = (_JSON_LINE if text.startswith('{\n "') else _YAML_LINE).findall(text)
    if len(lines) == 1:
        text = f"id: {lines[0]}"
    try:
        return parse_case(text, "", Attachments(), is_flat=is_line).word("id")
    except NotchworkError:
        return ""  # such a case has failed, and its record says why


def _has_an_id_column(record: Record, ids: list[str], names: list[str]) -> bool:
    """Without one, the results repeat the names or count the rows. Ids may count too, so then the book is opened."""
    if ids == names:
        return False
    if any(case_id != str(number) for number, case_id in enumerate(ids, start=1)):
        return True
    if "name" in record.results.columns:
        return True
    from notchwork.books.opening import open_book
    from notchwork.books.table_books import TableBook

    book = open_book(record.book_files(), [record.rulebook])
    return isinstance(book, TableBook) and "id" in book.readers[0].positions
