"""Which readers a case or a book went through, and the inputs that each one fed.

It is worked out from the files alone, so that it also serves for a record that no longer runs.
"""

import os
import pkgutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from notchwork.adapters import imports, layouts
from notchwork.cases.binding import givable
from notchwork.cases.reading import Case
from notchwork.language.findings import NOWHERE, NotchworkError
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, ListedCollection
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Source
from notchwork.sheets.headers import Vocabulary
from notchwork.sheets.json_rows import holds_json_rows
from notchwork.sheets.opening import is_workbook

# For each reader, the inputs and lists that it fed.
Readers = dict[str, set[str]]
_FILE_KINDS = ("csv", "workbook", "parquet", "json", "xml", "yaml")


def reader_key(name: str) -> str:
    return name.replace("_", "-")


def reader_names() -> list[str]:
    modules = pkgutil.iter_modules([*layouts.__path__, *imports.__path__])
    return [*_FILE_KINDS, *(reader_key(module.name) for module in modules if not module.name.startswith("_"))]


def readers_of_case(rulebook: Rulebook, case: Case, settings: Mapping[str, Any] | None = None) -> Readers:
    readers: Readers = {}
    rules = givable(rulebook)
    vocabulary = Vocabulary(rules)
    for key, written in {**case.section("inputs"), **(settings or {})}.items():
        heading = vocabulary.match(str(key))
        if heading is None:
            continue
        rule = rules[heading.name]
        is_file = isinstance(rule, ListedCollection) and not isinstance(written, list | tuple | None)
        names = _file_readers(case, written, getattr(rule, "layouts", ())) if is_file else ["yaml"]
        _add(readers, names, _with_fields(rulebook, rule.name))
    for name, written in case.section("import").items():
        _add(readers, [name, *_file_readers(case, written, ())], _all_inputs(rulebook))
    return readers


def readers_of_table(rulebook: Rulebook, main: Any, lists: Mapping[str, Any]) -> Readers:
    """For a book with a row for each case. A workbook may hold the lists too, on its other sheets."""
    readers: Readers = {}
    joined = {name: _with_fields(rulebook, name) for name in lists}
    _add(readers, [_kind_of(main)], _all_inputs(rulebook).difference(*joined.values()))
    for name, given in lists.items():
        _add(readers, [_kind_of(given)], joined[name])
    return readers


def _add(readers: Readers, names: Iterable[str], fed: set[str]) -> None:
    for name in names:
        readers.setdefault(reader_key(name), set()).update(fed)


def _all_inputs(rulebook: Rulebook) -> set[str]:
    return {name for name, rule in rulebook.rules.items() if isinstance(rule, Input | ListedCollection)}


def _with_fields(rulebook: Rulebook, name: str) -> set[str]:
    return {name, *(rule.name for rule in rulebook.inputs(name).values())}


def _file_readers(case: Case, written: Any, known_layouts: Iterable[str]) -> Iterator[str]:
    options = dict(written) if isinstance(written, Mapping) else {"file": written}
    file = options.get("file")
    if not isinstance(file, str | os.PathLike):
        yield _kind_of(file)
        return
    if options.get("layout"):
        yield str(options["layout"])
    with suppress(NotchworkError):  # a file that cannot be opened went through no reader
        source = _unpacked(case.attachments.open(os.fspath(file)))
        yield _kind_of(source)
        for name in () if options.get("layout") else known_layouts:
            if layouts.layout_named(name, NOWHERE).recognises(source, options):
                yield name


def _kind_of(given: Any) -> str:
    """A data frame counts as Parquet, which is how a record holds it."""
    if not isinstance(given, Source):
        return "parquet"
    source = _unpacked(given)
    if is_workbook(source):
        return "workbook"
    if source.read(4) == b"PAR1":
        return "parquet"
    if holds_json_rows(source):
        return "json"
    return "xml" if source.suffix == ".xml" else "csv"


def _unpacked(source: Source) -> Source:
    with suppress(NotchworkError):  # an archive that is refused today may have been read by an earlier release
        return unzipped(source)
    return source
