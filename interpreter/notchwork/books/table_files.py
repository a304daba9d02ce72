"""The tables of a book: which sheet or file holds the cases and each list, and a reader for each version."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import permutations
from typing import Any

from notchwork.books.parts import Aliases
from notchwork.cases.collection_files import other_lists
from notchwork.cases.doubts.finding import doubt_names
from notchwork.language.findings import Place, closest, listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, Input, ListedCollection, Step
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.column_maps import IGNORE, ColumnMap
from notchwork.sheets.frames import read_frame, upright
from notchwork.sheets.headers import Heading, name_key
from notchwork.sheets.opening import is_workbook, name_files_left, open_sheet
from notchwork.sheets.sheet import Sheet
from notchwork.sheets.table_reader import TableReader
from notchwork.sheets.tabs import choose_tab, name_tabs_left, refuse_continuation, tab_named, tabs_left
from notchwork.sheets.workbooks import Workbook

CASES_TAB, OWN_TABS = "cases", ("guide", "choices")
OVERRIDE, REASON, ANSWER = "override:", "reason:", "answer:"


def _case_reader(rulebook: Rulebook, options: ColumnMap, attachments: Attachments) -> TableReader:
    """Beside the inputs, a step may have the columns `override:STEP` and `reason:STEP`, and a doubt `answer:NAME`."""
    rules = rulebook.rules.values()
    steps = [rule for rule in rules if isinstance(rule, Step | Input) and not rule.collection and rule.is_a_value]
    shared = {"collection": "", "description": "", "written": {}}
    replacements = {
        (name := OVERRIDE + step.name): Input(
            name=name,
            label=name,
            type=step.type,
            range=step.range,
            provenance=step.provenance,
            place=step.place,
            **shared,  # type: ignore[arg-type]
        )
        for step in steps
        if not isinstance(step, Input) or step.derive
    }
    reasons = [REASON + name.removeprefix(OVERRIDE) for name in replacements]
    answers = [ANSWER + name for name in doubt_names(rulebook)]
    texts, own_options = ("id", "name", *reasons, *answers), options.for_part_of_a_book(CASE)
    return TableReader(rulebook.inputs() | replacements, own_options, texts, attachments=attachments)


def _share_headers(readers: Mapping[int, TableReader], aliases: Sequence[Aliases]) -> None:
    """Under two versions, a column that one knows by name, label or map is the same column to the other."""

    def translated(other: TableReader, names: Aliases, header: str) -> list[Heading]:
        headings = []
        for heading in other.matcher.own_headings(header):
            role, colon, name = heading.name.rpartition(":")  # as in override:STEP
            own = names.get(other.prefix + name, name).rpartition(".")[2]
            headings.append(replace(heading, name=role + colon + own))
        return headings

    for side, other_side in permutations(readers, 2):
        readers[side].matcher.elsewhere = partial(translated, readers[other_side], aliases[side])


class TableFiles:
    """`main` has been unpacked. `sheet` holds the cases, and `lists` says where each collection is."""

    def __init__(
        self,
        main: Any,
        lists: Mapping[str, Any],
        options: ColumnMap,
        rulebooks: Sequence[Rulebook],
        aliases: Sequence[Aliases],
        attachments: Attachments,
    ) -> None:
        self.rulebooks, self.aliases, self.options, self.attachments = rulebooks, aliases, options, attachments
        self.readers = [_case_reader(rulebook, options, attachments) for rulebook in rulebooks]
        _share_headers(dict(enumerate(self.readers)), aliases)
        self.collections = {
            name: rule
            for rulebook in rulebooks
            for name, rule in rulebook.collections.items()
            if isinstance(rule, ListedCollection)
        }
        self._refuse_unknown_names(lists)
        self.sheet, tabs = self._open_main(main)
        self.lists: dict[str, Any] = tabs | dict(lists)
        self._refuse_nested_rows(set(self.lists))
        for name in options.sums:
            if name.rpartition(".")[0] not in (CASE, *self.lists):
                raise refusal("control total", f"the sum of {name} is stated, and the book has no such list")

    def _refuse_unknown_names(self, lists: Mapping[str, Any]) -> None:
        for name in (name for name in lists if name not in self.collections):
            hint = suggestion(name, self.collections) or f"the collections are {listing(self.collections) or 'none'}"
            raise refusal("unknown name", f"no collection is named {name}", hint=hint)
        rules = [
            name for rulebook in self.rulebooks for name, rule in rulebook.rules.items() if isinstance(rule, Input)
        ]
        headers = (name for reader in self.readers for name in reader.matcher.vocabulary.names)
        known = {"", IGNORE, *rules, *(name.rpartition(".")[2] for name in rules), *headers}
        named = [(key, heading.name) for key in self.options.headings for heading in self.options.under(key)]
        for key, name in [*named, *(("", name) for name in (*self.options.constants, *self.options.sums))]:
            if name not in known:
                place = self.options.places.get(key, Place())
                raise refusal("unknown name", f"no input is named {name}", place, suggestion(name, known))

    def _refuse_nested_rows(self, joined_names: set[str]) -> None:
        """Passing over a column that holds a collection would rate each case as if it had no rows."""
        absent = {name_key(name): name for name in self.collections if name not in joined_names}
        for header in self.sheet.headers:
            if (name := absent.get(name_key(header))) and not self.readers[0].is_header(header):
                hint = "give its rows in a sheet or file of their own, or mark the column ignore in a column map"
                place = self.sheet.place(self.sheet.header_line)
                raise refusal("headers", f"{name} is a collection, which one column cannot hold", place, hint)

    def _open_main(self, main: Any) -> tuple[Sheet, dict[str, tuple[Workbook, str, list[str]]]]:
        is_header = self.readers[0].is_header
        if not isinstance(main, Source):
            return upright(read_frame(main), is_header), {}
        if not is_workbook(main):
            return open_sheet(main, is_header, encoding=self.options.encoding, may_turn=True), {}
        workbook = Workbook(main)
        found = {name: tab_named(workbook, name, rule.label) for name, rule in self.collections.items()}
        others = [tab for tab in workbook.tabs if tab not in found.values() and name_key(tab) not in OWN_TABS]
        tab = choose_tab(workbook, is_header, self.options.sheet, others, CASES_TAB, may_turn=True)
        sheet = workbook.sheet(tab, is_header, may_turn=True)
        name_files_left(sheet, main)
        unused = [other for other in tabs_left(workbook, [tab]) if other in others]
        for other in unused:
            if close := closest(other, [name for name in found if not found[name]], closeness=0.8):
                raise refusal(
                    "unknown name", f"no collection is named {other}", Place(main.name), f"rename the sheet {close}"
                )
        name_tabs_left(sheet, workbook, unused, "rated")
        return sheet, {name: (workbook, other, unused) for name, other in found.items() if other and other != tab}

    def list_readers(self, name: str) -> dict[int, TableReader]:
        """For each version that has the list, under that version's name for it."""
        readers, options = {}, self.options.for_part_of_a_book(name)
        for side, rulebook in enumerate(self.rulebooks):
            own = self.aliases[side].get(name, name)
            if isinstance(rule := rulebook.collections.get(own), ListedCollection):
                fields = rulebook.inputs(own)
                readers[side] = TableReader(fields, options, ("id",), f"{own}.", rule.key, self.attachments)
        _share_headers(readers, self.aliases)
        return readers

    def open_list(self, name: str, reader: TableReader) -> Sheet:
        given, is_header = self.lists[name], reader.is_header
        if isinstance(given, Source):
            others = [CASES_TAB, *OWN_TABS, *other_lists(self.collections, name)]
            return open_sheet(given, is_header, "", self.options.encoding, name, may_turn=True, other_tabs=others)
        if isinstance(given, tuple):
            workbook, tab, unused = given
            refuse_continuation(workbook, tab, unused, is_header)
            sheet: Sheet = workbook.sheet(tab, is_header, may_turn=True)
            return sheet
        return upright(read_frame(given, name), is_header)
