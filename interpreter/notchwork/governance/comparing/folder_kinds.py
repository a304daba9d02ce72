"""Tell a folder of records from a folder of case files."""

from pathlib import Path

from notchwork.books.opening import BookFiles, visible_files
from notchwork.cases.reading import CASE_SUFFIXES, read_case
from notchwork.governance.record_format import looks_like_a_record
from notchwork.language.findings import NotchworkError, Place, listing, refusal
from notchwork.sheets.attachments import Source
from notchwork.sheets.column_maps import ColumnMap


def records_in(files: BookFiles) -> list[Path]:
    """The records, if the book is a folder of them. A folder of both kinds is refused, since their studies differ."""
    folder = files.main
    if isinstance(folder, Source) and folder.suffix == ".json" and looks_like_a_record(folder):
        raise refusal("file", "this is a record, and not a book", Place(folder.name), "name the folder of records")
    if not isinstance(folder, Path):
        return []
    every = visible_files(folder)
    records = [path for path in every if _is_a_record(path)]
    if not records:
        return []
    others = sorted(set(every) - set(records))
    if cases := [path for path in others if _is_a_case(path)]:
        found = [listing((path.relative_to(folder).as_posix() for path in paths), most=3) for paths in (records, cases)]
        message = f"the folder holds both records ({found[0]}) and case files ({found[1]})"
        raise refusal("file", message, Place(str(folder)), "name a folder that holds only one kind")
    if files.lists or files.columns != ColumnMap():
        raise refusal(
            "usage", "records hold their own lists and column maps, so they take no option for reading a book"
        )
    return records


def _is_a_record(path: Path) -> bool:
    try:
        if not looks_like_a_record(Source.at(path)):
            return False
    except NotchworkError:
        return False  # whichever kind of folder it is in will name it as unreadable
    # A case may speak of records in a comment, and no record is written as YAML.
    return not (path.suffix.lower() in (".yaml", ".yml") and _is_a_case(path))


def _is_a_case(path: Path) -> bool:
    """Other YAML and JSON may lie among records, such as a policy or the output of an audit."""
    if path.suffix.lower() not in CASE_SUFFIXES:
        return False
    try:
        case = read_case(path)
    except NotchworkError:
        return False
    return bool(case.section("inputs") or case.section("import"))
