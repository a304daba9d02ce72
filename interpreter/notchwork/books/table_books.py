"""A book that is a table: a row for each case, with collections in further sheets or files, joined on `id`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, count, permutations
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import polars as pl

from notchwork.books.parts import Aliases, Part, Prepared, RowsPart, in_one_cell
from notchwork.cases.binding import repeated_keys
from notchwork.cases.collection_files import other_lists
from notchwork.cases.doubts.finding import doubt_named, doubt_names
from notchwork.engine.facts import Facts, ListedRows, Override
from notchwork.language.columns import MISSING, compact, pick, spread
from notchwork.language.findings import Finding, Place, closest, listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, Input, ListedCollection, Step, qualified
from notchwork.sheets.attachments import Attachments, Source
from notchwork.sheets.column_maps import IGNORE, ColumnMap
from notchwork.sheets.column_readers import as_labels
from notchwork.sheets.frames import read_frame, upright
from notchwork.sheets.headers import Heading, name_key
from notchwork.sheets.opening import is_workbook, name_files_left, open_sheet
from notchwork.sheets.sheet import IsHeader, Sheet
from notchwork.sheets.sheet_rows import SheetRows, joined
from notchwork.sheets.table_reader import TableReader, consume_together
from notchwork.sheets.tabs import choose_tab, name_tabs_left, refuse_continuation, tab_named, tabs_left
from notchwork.sheets.workbooks import Workbook

Consumed = TypeVar("Consumed")
CASES_TAB, OWN_TABS = "cases", ("guide", "choices")
OVERRIDE, REASON, ANSWER = "override:", "reason:", "answer:"
Errors = dict[int, list[Finding]]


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


class TableBook:
    def __init__(
        self,
        main: Any,
        lists: Mapping[str, Any],
        options: ColumnMap,
        rulebooks: Sequence[Rulebook],
        aliases: Sequence[Aliases],
        path: Path | None,
        attachments: Attachments,
    ) -> None:
        """`main` has been unpacked, and `path` is the file that it came from."""
        self.rulebooks, self.options, self.attachments = rulebooks, options, attachments
        self._paths = [path, *(given.path for given in lists.values() if isinstance(given, Source))]
        self.strays: list[Finding] = []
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
        for reader in self.readers:
            reader.attach(self.sheet)
        self._refuse_nested_rows({*tabs, *lists})
        self.sheets = [self.sheet]
        self.lists: list[dict[str, SheetRows]] = [{} for _ in rulebooks]
        for name, given in (tabs | dict(lists)).items():
            self._read_collection(name, given, aliases)
        self.repeated_ids = self._match_ids() if any(self.lists) else pl.Series(dtype=pl.String)

    @property
    def notices(self) -> list[Finding]:
        return list(dict.fromkeys(chain(self.options.notices, *(sheet.notices for sheet in self.sheets))))

    def paths(self) -> list[Path]:
        return list(filter(None, self._paths))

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

    def _read_collection(self, name: str, given: Any, aliases: Sequence[Aliases]) -> None:
        """For each version that has it, under that version's name for it."""
        names = [each.get(name, name) for each in aliases]
        readers, options = {}, self.options.for_part_of_a_book(name)
        for side, (rulebook, own) in enumerate(zip(self.rulebooks, names, strict=True)):
            if isinstance(rule := rulebook.collections.get(own), ListedCollection):
                readers[side] = TableReader(
                    rulebook.inputs(own), options, ("id",), f"{own}.", rule.key, self.attachments
                )
        _share_headers(readers, aliases)
        for side, reader in readers.items():
            if (rows := self._read_list(reader, name, given)).size:
                self.lists[side][names[side]] = rows

    def _open_list(self, is_header: IsHeader, name: str, given: Any) -> Sheet:
        if isinstance(given, Source):
            others = [CASES_TAB, *OWN_TABS, *other_lists(self.collections, name)]
            return open_sheet(given, is_header, "", self.options.encoding, name, may_turn=True, other_tabs=others)
        if isinstance(given, tuple):
            workbook, tab, unused = given
            refuse_continuation(workbook, tab, unused, is_header)
            sheet: Sheet = workbook.sheet(tab, is_header, may_turn=True)
            return sheet
        return upright(read_frame(given, name), is_header)

    def _read_list(self, reader: TableReader, name: str, given: Any) -> SheetRows:
        sheet = self._open_list(reader.is_header, name, given)
        if not sheet.headers:
            return joined(iter(()))
        reader.attach(sheet)
        rows = reader.consume(joined)
        for each, has_id in ((sheet, "id" in reader.positions), (self.sheet, "id" in self.readers[0].positions)):
            if rows.size and not has_id:
                raise refusal(
                    "headers", f"joining {name} to the cases needs an id column here", each.place(each.header_line)
                )
        self.sheets.append(sheet)
        return replace(rows, place=sheet.place)

    def _match_ids(self) -> pl.Series:
        """Note the rows that belong to no case, and return the ids that several cases share."""
        at = self.readers[0].positions["id"]
        ids = pl.concat(
            [pl.Series(dtype=pl.String), *(as_labels(batch.columns[at]) for batch in self.sheet.batches())]
        ).drop_nulls()
        for name, rows in {name: rows for lists in self.lists for name, rows in lists.items()}.items():
            lost = np.flatnonzero(~rows.texts["id"].is_in(ids.implode()).fill_null(False).to_numpy())
            if len(lost):
                names = listing(
                    map(repr, rows.texts["id"].gather(lost).fill_null("").unique(maintain_order=True)), most=5
                )
                message = f"{len(lost):,} of the rows of {name} belong to no case; their id is {names}"
                self.strays.append(
                    Finding("row", message, rows.place(int(rows.lines[lost[0]])), "correct the id, or remove them")
                )
        return ids.filter(ids.is_duplicated())

    def consume(self, consumer: Callable[[Iterator[Part]], Consumed]) -> Consumed:
        def parts(batches: Iterator[list[SheetRows]]) -> Iterator[Part]:
            first = 1
            for sides in batches:
                yield RowsPart([self._prepared(side, rows, first) for side, rows in zip(count(), sides)], sides[0].done)
                first += sides[0].size

        return consume_together(self.readers, lambda batches: consumer(parts(batches)))

    def _prepared(self, side: int, rows: SheetRows, first: int) -> Prepared:
        numbers = pl.int_range(first, first + rows.size, eager=True)
        ids = rows.texts.get("id", rows.texts.get("name", numbers))
        facts = Facts(
            rows.size, {name: column for name, column in rows.columns.items() if not name.startswith(OVERRIDE)}
        )
        facts.written_as = dict(rows.written_as)
        self._add_answers(self.rulebooks[side], rows, facts)
        errors = {row: list(findings) for row, findings in rows.errors.items()}
        self._add_overrides(self.rulebooks[side], rows, facts, errors)
        for name, listed in self.lists[side].items():
            self._join(self.rulebooks[side], name, listed, ids, facts, errors)
        for row in ids.is_in(self.repeated_ids.implode()).arg_true() if len(self.repeated_ids) else ():
            errors.setdefault(row, []).append(
                Finding("duplicate", "another case has this id, so their rows cannot be told apart")
            )
        return Prepared(ids, rows.texts.get("name"), facts, {row: in_one_cell(found) for row, found in errors.items()})

    def _add_answers(self, rulebook: Rulebook, rows: SheetRows, facts: Facts) -> None:
        for header, reasons in rows.texts.items():
            if header.startswith(ANSWER):
                answered = zip(reasons.is_not_null().arg_true(), reasons.drop_nulls(), strict=True)
                facts.answers.setdefault(doubt_named(rulebook, header.removeprefix(ANSWER)), {}).update(answered)

    def _add_overrides(self, rulebook: Rulebook, rows: SheetRows, facts: Facts, errors: Errors) -> None:
        for name in (name.removeprefix(OVERRIDE) for name in rows.columns if name.startswith(OVERRIDE)):
            column, reasons = rows.columns[OVERRIDE + name], rows.texts.get(REASON + name)
            for row in np.flatnonzero(spread(column.state != MISSING, rows.size)).tolist():
                value, reason = column.value(row, rulebook.rules[name].type), None if reasons is None else reasons[row]
                if value is None or not reason:
                    message = f"{name}: an override needs a value, and a reason under {REASON}{name}"
                    errors.setdefault(row, []).append(Finding("override", message))
                else:
                    facts.overrides.append(Override(name, value, reason, case=row))

    def _join(
        self, rulebook: Rulebook, name: str, listed: SheetRows, ids: pl.Series, facts: Facts, errors: Errors
    ) -> None:
        cases = pl.DataFrame({"id": ids}).with_row_index("case")
        pairs = cases.join(pl.DataFrame({"id": listed.texts["id"]}).with_row_index("row"), on="id").sort("case", "row")
        owner, rows = (pairs[key].to_numpy().astype(np.intp) for key in ("case", "row"))
        facts.rows[name] = ListedRows(owner, compact(np.bincount(owner, minlength=facts.size) > 0))
        facts.columns |= {qualified(name, field): column.take(rows) for field, column in listed.columns.items()}
        facts.written_as |= {qualified(name, field): pick(how, rows) for field, how in listed.written_as.items()}
        for at in np.flatnonzero(np.isin(rows, list(listed.errors))).tolist():
            located = (replace(found, message=f"{found.place}: {found.message}") for found in listed.errors[rows[at]])
            errors.setdefault(int(owner[at]), []).extend(located)
        rule = rulebook.collections[name]
        assert isinstance(rule, ListedCollection)
        key = qualified(name, rule.key)
        for at, value in (
            repeated_keys(facts.columns[key], rulebook.rules[key], owner)
            if rule.unique and key in facts.columns
            else ()
        ):
            errors.setdefault(int(owner[at]), []).append(
                Finding("duplicate", f"two rows of {name} have the {rule.key} {value}")
            )
