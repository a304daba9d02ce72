"""Show what would be read from a file, before anything is rated."""

import os
from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

from notchwork.api.arguments import PathLike, as_date, located
from notchwork.api.books import Columns, book_files
from notchwork.books.inspecting import Inspection, inspect_book, inspect_case, inspect_list
from notchwork.cases.rating import choose_version
from notchwork.cases.reading import CASE_SUFFIXES, read_case
from notchwork.catalog.catalog import Catalog
from notchwork.language.findings import Place, listing, refusal
from notchwork.sheets.atomic import keep_apart, write_text
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.json_rows import holds_json_rows
from notchwork.sheets.map_drafts import map_draft
from notchwork.sheets.summaries import TableSummary

__all__ = ["Inspection", "TableSummary", "inspect"]


def _is_case(given: Any) -> bool:
    if isinstance(given, str | os.PathLike) and Path(given).suffix.lower() in CASE_SUFFIXES:
        return not holds_json_rows(Source.at(Path(given)))
    return isinstance(given, Mapping)


def inspect(
    file: Any,
    *,
    using: str | None = None,
    as_of: date | str | None = None,
    collection: str | None = None,
    collections: Mapping[str, Any] | None = None,
    columns: Columns = None,
    sheet: str | None = None,
    decimal: str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    totals: str | None = None,
    write_map: PathLike | None = None,
    workspace: PathLike | None = None,
) -> Inspection:
    """Show what would be read from a book, a list, or the lists of a case. Nothing is rated.

    Args:
        file: A book that is a table, as `batch` takes it, or a case, as `rate` takes it.
        using: `ID` or `ID@V`. A case may name its own. `as_of` and `workspace` are as for `rate`.
        collection: The list that `file` holds, such as `loans`. For a case, the only list to show.
        collections: For a book, its lists. This and the other options for reading are as for `batch`.
        write_map: A new YAML file for a first column map.

    Returns:
        A summary of each table: where its headers are, each column's input, unit, count, blanks, minimum, maximum and
        sum, and what is left out. What would refuse a table or a row is among its `problems`, and raises nothing.

    >>> import notchwork
    >>> rows = [{"name": "Ash", "rent": "1.5m", "floor": 2}, {"name": "Elm", "rent": "500k", "floor": 3}]
    >>> table = notchwork.inspect(rows, using="ethifinance-reic", collection="tenants").tables[0]
    >>> table.rows, table.columns[1].sum, table.columns_left_out[0].header
    (2, 2000000.0, 'floor')
    """
    catalog = Catalog.open(workspace)
    given = located(catalog, file, using, as_of)
    conventions = {"sheet": sheet, "decimal": decimal, "dates": dates, "encoding": encoding, "totals": totals}
    if write_map:
        keep_apart([Path(write_map)], [])
        if Path(write_map).exists():
            raise refusal("file", "it exists, and may hold your own work", Place(str(write_map)), "choose another name")
    if _is_case(given):
        if collections or columns or any(conventions.values()):
            raise refusal("usage", "a case says itself how its lists are read", hint="put the option beside its file:")
        case = read_case(given)
        found = inspect_case(choose_version(catalog, case, using or "", as_date(as_of))[0], case, collection or "")
        if write_map and len(found.tables) != 1:
            names = listing(table.name for table in found.tables) or "none"
            raise refusal(
                "usage", f"a column map is for one list, and the case has {names}", hint="name the collection"
            )
    else:
        if not using or (as_of and "@" in using) or (collection and collections):
            message = "a table needs a methodology, with a version or a date, and is either one list or a book"
            raise refusal("usage", message, hint="pass --using ID")
        rulebook = catalog.load(using, as_date(as_of))
        files = book_files(given, collections, columns, conventions)
        if collection:
            found = inspect_list(rulebook, collection, {"file": given, "columns": files.columns}, Attachments(Path()))
        else:
            found = inspect_book(rulebook, files)
    if write_map:
        write_text(Path(write_map), map_draft(found.tables))
    return found
