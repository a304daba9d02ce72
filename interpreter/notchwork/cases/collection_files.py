"""Read a collection from the file or data frame that a case gives for it."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from notchwork.adapters.layouts import layout_named
from notchwork.language.columns import Column
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Collection, Input, ListedCollection
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Attachments
from notchwork.sheets.column_maps import CONVENTIONS, ColumnMap, column_map_of, read_column_map
from notchwork.sheets.frames import is_frame, read_frame, upright
from notchwork.sheets.opening import open_sheet
from notchwork.sheets.sheet import Sheet
from notchwork.sheets.table_reader import TableReader, joined
from notchwork.sheets.totals import with_totals_refused

_ERRORS_LISTED = 20
_OWN_OPTIONS = ("file", "columns", "layout", *CONVENTIONS)


@dataclass(frozen=True)
class CollectionFile:
    columns: dict[str, Column]
    size: int
    place_of_row: Callable[[int], Place]
    notices: list[Finding]
    written_as: dict[str, Array]


def read_collection(
    rule: ListedCollection,
    fields: Mapping[str, Input],
    written: Any,
    attachments: Attachments,
    place: Place,
    rulebook: Rulebook,
) -> CollectionFile:
    """`written` is a path, a mapping with `file` and options, or a data frame."""
    options = {} if is_frame(written) else dict(written) if isinstance(written, Mapping) else {"file": written}
    reader = TableReader(fields, _column_map(options, attachments, place), prefix=f"{rule.name}.")
    if is_frame(written):
        sheet = upright(read_frame(written, rule.name), reader.is_header)
    elif isinstance(options.get("file"), str | os.PathLike):
        sheet = _open(rule, attachments, options, reader, place, rulebook)
    else:
        raise refusal("schema", f"{rule.name} is a list of rows, or a file", place, "start each row with a dash")
    reader.attach(sheet)
    rows = with_totals_refused(reader.consume(joined), fields, sheet)
    errors = [finding for row in sorted(rows.errors) for finding in rows.errors[row]]
    if len(errors) > _ERRORS_LISTED:
        errors[_ERRORS_LISTED:] = [Finding("value", f"and {len(errors) - _ERRORS_LISTED:,} more", sheet.place())]
    if errors:
        raise NotchworkError(*errors)
    return CollectionFile(
        rows.columns, rows.size, lambda row: sheet.place(int(rows.lines[row])), sheet.notices, rows.written_as
    )


def _column_map(options: Mapping[str, Any], attachments: Attachments, place: Place) -> ColumnMap:
    columns = options.get("columns")
    if isinstance(columns, str):
        column_map = read_column_map(attachments.open(columns, place))
    else:
        column_map = column_map_of({"columns": columns}, place.file) if columns else ColumnMap()
    return column_map.with_conventions(options, place)


def _open(
    rule: ListedCollection,
    attachments: Attachments,
    options: Mapping[str, Any],
    reader: TableReader,
    place: Place,
    rulebook: Rulebook,
) -> Sheet:
    source = unzipped(attachments.open(os.fspath(options["file"]), place))
    named = options.get("layout")
    if named and named not in rule.layouts:
        hint = f"it may be {listing(rule.layouts, 'or')}" if rule.layouts else ""
        raise refusal("unknown name", f"{rule.name} has no layout {named}", place, hint)
    candidates = (
        layout_named(name, place) for name in ([named] if named else () if "columns" in options else rule.layouts)
    )
    layout = next((found for found in candidates if named or found.recognises(source, options)), None)
    known = (*_OWN_OPTIONS, *(layout.OPTIONS if layout else ()))
    for key in (key for key in options if key not in known):
        hint = suggestion(key, known) or f"the options here are {listing(known)}"
        raise refusal("unknown name", f"{rule.name} has no option {key}", place, hint)
    if layout:
        others = [key for key in getattr(layout, "FILE_OPTIONS", ()) if key in options]
        opened = {key: attachments.open(str(options[key]), place) for key in others}
        sheet: Sheet = layout.read(source, {**options, **opened, "rulebook": rulebook})
        return sheet
    stated = reader.options
    others = other_lists(rulebook.collections, rule.name)
    return open_sheet(
        source, reader.is_header, stated.sheet, stated.encoding, rule.name, may_turn=True, other_tabs=others
    )


def other_lists(collections: Mapping[str, Collection], name: str) -> list[str]:
    """The names by which a sheet may hold one of the other lists."""
    return [word for other, rule in collections.items() if other != name for word in (other, rule.label)]
