"""Read a collection from the file or data frame that a case gives for it."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from notchwork.adapters.layouts import layout_named
from notchwork.adapters.layouts._tape_maps import TapeMap
from notchwork.language.columns import Column
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, Place, listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Collection, ListedCollection
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.column_maps import CONVENTIONS, STATEMENTS, ColumnMap, column_map_of, read_column_map
from notchwork.sheets.frames import is_frame, read_frame, upright
from notchwork.sheets.opening import name_files_left, open_sheet
from notchwork.sheets.sheet import Sheet
from notchwork.sheets.sheet_rows import joined
from notchwork.sheets.table_reader import TableReader

_ERRORS_LISTED = 20
_OWN_OPTIONS = ("file", "columns", "layout", *CONVENTIONS, *STATEMENTS)


@dataclass(frozen=True)
class CollectionFile:
    columns: dict[str, Column]
    size: int
    place_of_row: Callable[[int], Place]
    notices: list[Finding]
    written_as: dict[str, Array]


def open_collection(
    rulebook: Rulebook, rule: ListedCollection, written: Any, attachments: Attachments, place: Place
) -> tuple[TableReader, Sheet]:
    """A reader, and the sheet for it. `written` is a path, a mapping with `file` and options, or a data frame."""
    options = {"file": written} if is_frame(written) or not isinstance(written, Mapping) else dict(written)
    columns = _column_map(options, attachments, place)

    def reader_with(columns: ColumnMap) -> TableReader:
        return TableReader(rulebook.inputs(rule.name), columns, (), f"{rule.name}.", rule.key, attachments)

    reader, file = reader_with(columns), options.get("file")
    is_in_memory = is_frame(file) or isinstance(file, list | tuple)
    if not is_in_memory and not isinstance(file, str | os.PathLike):
        raise refusal("schema", f"{rule.name} is a list of rows, or a file", place, "start each row with a dash")
    source = None if is_in_memory else unzipped(attachments.open(os.fspath(options["file"]), place))
    # A layout takes its conventions from the options, wherever they were stated.
    layout = _layout(rule, source, options | columns.conventions, columns, place)
    if source is None:
        sheet = upright(read_frame(file, rule.name), reader.is_header)
    elif layout:
        others = [key for key in getattr(layout, "FILE_OPTIONS", ()) if key in options]
        opened = {key: attachments.open(str(options[key]), place) for key in others}
        tape_map = TapeMap(columns, reader.prefix)
        given = {**options, **columns.conventions, **opened, "rulebook": rulebook, "columns": tape_map}
        sheet, left = tape_map.after(layout.read(source, given))
        reader = reader_with(left)
        name_files_left(sheet, source)
    else:
        tabs = other_lists(rulebook.collections, rule.name)
        sheet = open_sheet(
            source, reader.is_header, columns.sheet, columns.encoding, rule.name, may_turn=True, other_tabs=tabs
        )
    sheet.notices += columns.notices
    return reader, sheet


def read_collection(
    rulebook: Rulebook, rule: ListedCollection, written: Any, attachments: Attachments, place: Place
) -> CollectionFile:
    reader, sheet = open_collection(rulebook, rule, written, attachments, place)
    reader.attach(sheet)
    rows = reader.consume(joined)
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
    if isinstance(columns, ColumnMap):
        column_map = columns
    elif isinstance(columns, str):
        column_map = read_column_map(attachments.open(columns, place))
    else:
        column_map = column_map_of({"columns": columns}, place.file) if columns else ColumnMap()
    if stated := {key: options[key] for key in STATEMENTS if key in options}:
        column_map = column_map.with_statements(column_map_of(stated, place.file))
    return column_map.with_conventions(options, place)


def _layout(
    rule: ListedCollection, source: Source | None, options: Mapping[str, Any], columns: ColumnMap, place: Place
) -> ModuleType | None:
    """The layout that is named, or else the one that knows the file. It refuses an option that neither has."""
    named, layout = options.get("layout"), None
    if named and (named not in rule.layouts or source is None):
        hint = f"it may be {listing(rule.layouts, 'or')}" if rule.layouts else ""
        raise refusal("unknown name", f"{rule.name} has no layout {named}", place, hint)
    if named:
        layout = layout_named(named, place)
    # A map that names inputs describes a file of the user's own, unless the case says otherwise.
    elif source and not any(heading.name for heading in columns.headings.values()):
        candidates = (layout_named(name, place) for name in rule.layouts)
        layout = next((found for found in candidates if found.recognises(source, options)), None)
    known = (*_OWN_OPTIONS, *(layout.OPTIONS if layout else ()))
    for key in (key for key in options if key not in known):
        hint = suggestion(key, known) or f"the options here are {listing(known)}"
        raise refusal("unknown name", f"{rule.name} has no option {key}", place, hint)
    return layout


def other_lists(collections: Mapping[str, Collection], name: str) -> list[str]:
    """The names by which a sheet may hold one of the other lists."""
    return [word for other, rule in collections.items() if other != name for word in (other, rule.label)]
