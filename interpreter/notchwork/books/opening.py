"""Open a book: a table with a row for each case, or a folder of case files."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol, TypeVar

from notchwork.books.parts import Aliases, CasePart, Part
from notchwork.books.table_books import TableBook
from notchwork.books.table_files import TableFiles
from notchwork.cases.reading import CASE_SUFFIXES
from notchwork.catalog.decoding import code_page_notices, decode
from notchwork.language.findings import Finding, Place, listing, refusal
from notchwork.language.rulebook import Rulebook
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.column_maps import ColumnMap
from notchwork.sheets.json_rows import has_nested_values, holds_json_rows, json_rows

Consumed = TypeVar("Consumed")


@dataclass
class BookFiles:
    """A book as given. `main` is a file, a folder, a data frame, or case files by name. `lists` go by collection.

    `beside` holds the files that cases may name, when the book is not on disk. `map_path` is the column map's file.
    """

    main: Any
    lists: Mapping[str, Any] = field(default_factory=dict)
    columns: ColumnMap = field(default_factory=ColumnMap)
    beside: Mapping[str, bytes] = field(default_factory=dict)
    map_path: Path | None = None


class Book(Protocol):
    """`notices` tell how it was read. `strays` are rows of a collection that belong to no case."""

    strays: list[Finding]

    @property
    def notices(self) -> list[Finding]: ...

    def consume(self, consumer: Callable[[Iterator[Part]], Consumed]) -> Consumed: ...

    def paths(self) -> list[Path]: ...


@dataclass
class CaseBook:
    parts: list[CasePart]
    own_paths: list[Path]
    notices: list[Finding] = field(default_factory=list)
    strays: list[Finding] = field(default_factory=list)

    def consume(self, consumer: Callable[[Iterator[Part]], Consumed]) -> Consumed:
        return consumer(iter(self.parts))

    def paths(self) -> list[Path]:
        return [*self.own_paths, *(path for part in self.parts for path in part.named_files().values())]


def as_source(given: Any) -> Any:
    """A path as a Source; a folder, a frame or a Source as it is."""
    if not isinstance(given, str | os.PathLike):
        return given
    return Path(given) if Path(given).is_dir() else Source.at(Path(given))


def holds_whole_cases(main: Any) -> bool:
    """As a folder does, and a table does not. A file has been unpacked."""
    if not isinstance(main, Source):
        return isinstance(main, Path | CaseBook)
    return has_nested_values(main) if holds_json_rows(main) else main.suffix in CASE_SUFFIXES


def open_book(files: BookFiles, rulebooks: Sequence[Rulebook], aliases: Sequence[Aliases] = ({},)) -> Book:
    main = files.main
    inside = unzipped(main) if isinstance(main, Source) else main
    if not holds_whole_cases(inside):
        tables = TableFiles(inside, files.lists, files.columns, rulebooks, aliases, Attachments(None, files.beside))
        sources = (given for given in (main, *files.lists.values()) if isinstance(given, Source))
        return TableBook(tables, [source.path for source in sources if source.path])
    if files.lists:
        raise refusal("usage", "whole cases name their own collections, so no file can be joined to them")
    if files.columns != ColumnMap():
        raise refusal("usage", "whole cases take no column map, sheet, decimal mark, date order, encoding or totals")
    if isinstance(main, CaseBook):
        return main
    if isinstance(main, Path):
        return _folder(main, aliases)
    folder = main.path.parent if main.path else None
    attachments = Attachments(folder, files.beside)
    is_lines = holds_json_rows(inside)
    lines = list(json_rows(inside)) if is_lines else [(0, decode(inside.read(), main.name))]
    parts = [
        CasePart(
            str(number or Path(main.name).stem),
            Path(main.name).name,
            text,
            attachments,
            aliases,
            at / len(lines),
            is_line=is_lines,
        )
        for at, (number, text) in enumerate(lines, start=1)
    ]
    return CaseBook(parts, [main.path] if main.path else [], code_page_notices(inside.read(), main.name))


def visible_files(folder: Path) -> list[Path]:
    """Without what is hidden, and what an editor or a write that was cut short has left behind."""
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return [path for path in paths if not any(step[0] in ".~" for step in path.relative_to(folder).parts)]


def _folder(folder: Path, aliases: Sequence[Aliases]) -> CaseBook:
    """Its case files, with those of its subfolders, in the order of their names."""
    paths = [path for path in visible_files(folder) if path.suffix.lower() in CASE_SUFFIXES]
    every = [
        CasePart.of_file(path, path.relative_to(folder).with_suffix("").as_posix(), aliases, at / len(paths))
        for at, path in enumerate(paths, start=1)
    ]
    # A column map that a case names is YAML too, and is no case.
    named = {path.resolve() for part in every for path in part.named_files().values()}
    parts = [part for part, path in zip(every, paths, strict=True) if path.resolve() not in named]
    if not parts:
        raise refusal("file", f"the folder has no {listing(CASE_SUFFIXES, 'or')} file", Place(str(folder)))
    readable = (path for part, path in zip(every, paths, strict=True) if not part.unreadable)
    return CaseBook(
        parts, paths, [each for path in readable for each in code_page_notices(path.read_bytes(), str(path))]
    )
