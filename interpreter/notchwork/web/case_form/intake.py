"""Take pasted cells and uploaded files into a case's lists. What cannot be read waits, and replaces nothing."""

from collections.abc import Collection, Mapping
from typing import Any

from notchwork.api.pasted_cells import has_headers, without_labels
from notchwork.api.pasting import (
    PASTED,
    Pasted,
    TableSummary,
    lines_without_years,
    listed_collection,
    read_as_rows,
    read_pasted,
    summary_of_file,
)
from notchwork.api.saved_cases import file_names_in
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError
from notchwork.language.rulebook import Rulebook
from notchwork.language.types import as_text
from notchwork.sheets.attachments import Source
from notchwork.web.case_form.controls import as_written
from notchwork.web.case_form.draft import Draft, Incoming
from notchwork.web.case_form.files import free_name
from notchwork.web.case_form.lists import columns_of, file_options, is_turned, most_rows
from notchwork.web.field_names import with_the_forms_hint

Row = dict[str, Any]


def _filled(row: Mapping[str, Any]) -> Row:
    return {key: as_written(cell) if isinstance(cell, str) else cell for key, cell in row.items() if cell != ""}


class Intake:
    """For one list. `taken` are the names that a new file may not have."""

    VERBS = ("take", "discard", "unfold", "empty")

    def __init__(self, rulebook: Rulebook, name: str, draft: Draft, taken: Collection[str]) -> None:
        self.rulebook, self.name, self.draft, self.taken = rulebook, name, draft, taken
        self.label = listed_collection(rulebook, name).label
        self.held: Any = draft.inputs.get(name)

    def _replace(self, value: Any, words: str) -> None:
        """A file that the list no longer names goes with it, unless something else names it."""
        before = file_names_in(self.draft.document)
        self.draft.set_input(self.name, value)
        self.draft.incoming.pop(self.name, None)
        for name in set(before) - set(file_names_in(self.draft.document)):
            self.draft.files.pop(name, None)
        self.held = value
        self.draft.notices.append(f"{self.label}: {words}.")

    def _count(self, rows: int) -> str:
        noun = "column" if is_turned(self.rulebook, self.name) else "row"
        return f"1 {noun}" if rows == 1 else f"{rows:,} {noun}s"

    def _in_place_of(self) -> str:
        if options := file_options(self.held):
            return f", in place of {options['file']}"
        return f", in place of {self._count(len(self.held))}" if self.held and isinstance(self.held, list) else ""

    def _keep(self, name: str, content: bytes) -> str:
        if self.draft.files.get(name) != content:
            named_by_others = file_names_in(self.draft.document | {"inputs": self.draft.inputs | {self.name: None}})
            name = free_name(name, [*self.draft.files, *self.taken, *named_by_others])
        self.draft.files[name] = content
        return name

    def empty(self) -> None:
        self._replace(None, "the list is empty" + self._in_place_of())

    def discard(self) -> None:
        waiting = self.draft.incoming.pop(self.name, Incoming())
        if waiting.file not in file_names_in(self.draft.document):
            self.draft.files.pop(waiting.file, None)

    def upload(self, source: Source) -> None:
        self.discard()
        self.draft.incoming[self.name] = Incoming(file=self._keep(source.name, source.content))
        self.take()

    def unfold(self) -> None:
        """Put the rows of the list's file into its grid."""
        most = most_rows(self.rulebook, self.name)
        read = read_as_rows(self.rulebook, self.name, self.held, self.draft.files, most)
        if read.summary.problems or read.must_stay_a_file:
            self.draft.notices.append(f"{self.label}: a grid could not hold this file as it is read, so it stays.")
            return
        self.draft.read[self.name] = read.summary
        self._replace(list(map(_filled, read.rows.values())), self._count(len(read.rows)) + self._in_place_of())

    def take(self) -> None:
        incoming = self.draft.incoming.get(self.name)
        if incoming is None:
            return
        try:
            if incoming.text:
                self._take_cells(incoming)
            else:
                self._take_file(incoming)
        except UnreadableError as error:
            incoming.summary = TableSummary(self.name, PASTED, problems=[error.at(Place(PASTED))])
        except NotchworkError as error:
            incoming.summary = TableSummary(self.name, PASTED, problems=list(error.findings))

    def _take_file(self, incoming: Incoming) -> None:
        options = {**(file_options(self.held) or {}), **incoming.options, "file": incoming.file}
        written = options if len(options) > 1 else incoming.file
        # A list that has nothing to lose takes the file as it is, and the rating then says what is wrong with it.
        earlier = file_options(self.held)
        if self.held and not (earlier and earlier["file"] not in self.draft.files):
            incoming.summary = summary_of_file(self.rulebook, self.name, written, self.draft.files)
            if incoming.summary.problems:
                return
        self._replace(written, f"read from {incoming.file}{self._in_place_of()}")

    def _take_cells(self, incoming: Incoming) -> None:
        rulebook, name = self.rulebook, self.name
        turned, order = is_turned(rulebook, name), columns_of(rulebook, name, self.draft)
        is_headed = incoming.headers == "yes"
        if not incoming.headers:
            is_headed = has_headers(rulebook.inputs(name), incoming.text, turned)
        number, _, column = incoming.at.removeprefix(f"row.{name}.").partition(".")
        under = None if is_headed else order[order.index(column) if column in order else 0 :]
        text = incoming.text
        if is_headed and turned and (labels := lines_without_years(rulebook, name, text)):
            text, under, is_headed = without_labels(text), labels, False
        # A row of totals is named under what was read, so it need not hold the paste up.
        options = {"totals": "skip", **incoming.options}
        most = most_rows(rulebook, name)
        pasted = read_pasted(rulebook, name, text, options, most, under, turned, incoming.unit, bool(incoming.costs))
        incoming.summary = summary = pasted.summary
        summary.problems = [with_the_forms_hint(problem, is_pasted=True) for problem in summary.problems]
        if summary.problems or any(each.reason == "unknown" for each in summary.columns_left_out):
            return
        start = int(number[:9]) if number.isdecimal() else None
        mode = incoming.mode or self._plain_mode(summary, start, is_headed)
        if self.held and mode != "replace" and (pasted.must_stay_a_file or not isinstance(self.held, list)):
            message = "these cells can only replace the list, because one of the two is kept as a file"
            summary.problems.append(Finding("usage", message, hint="choose to replace the rows"))
        elif not mode:
            message = f"the list has {self._count(len(self.held))} already"
            summary.problems.append(
                Finding("usage", message, hint="choose whether to add to them, paste over them or replace them")
            )
        elif pasted.must_stay_a_file:
            file = self._keep(f"{name}-pasted.txt", pasted.content)
            self._replace(pasted.options | {"file": file}, f"the pasted cells are kept as {file}{self._in_place_of()}")
        else:
            self._take_rows(pasted, mode, start or 0)
            if is_headed:
                self.draft.columns.pop(name, None)

    def _plain_mode(self, table: TableSummary, start: int | None, is_headed: bool) -> str:
        """None is plain where a whole table meets rows: it may be the rest of a rent roll, or a newer one."""
        if start is not None and not is_headed:
            return "over"
        if not self.held:
            return "replace"
        numbers = self.draft.row_numbers.get(f"row.{self.name}.", [])
        is_below = start is not None and all(number < start for number in numbers)
        has_key = any(column.input == self.rulebook.collections[self.name].key for column in table.columns)
        return "add" if is_below or (has_key and is_turned(self.rulebook, self.name)) else ""

    def _take_rows(self, pasted: Pasted, mode: str, start: int) -> None:
        if mode == "replace" or not self.held:
            rows, words = list(pasted.rows.values()), f"{self._count(len(pasted.rows))} pasted{self._in_place_of()}"
        else:
            rows, words = self._laid_over(pasted, start) if mode == "over" else self._added(pasted)
        for reason, lines in pasted.summary.rows_left_out.items():
            words += f"; {len(lines)} left out ({reason})" if reason != "blank" else ""
        kept = [row for row in map(_filled, rows) if row]
        # The next column that is pasted beside these would be out of line.
        has_gaps = len(pasted.rows) <= max(pasted.rows) or (start > 0 and not self.held)
        if mode == "over" and (len(kept) < len(rows) or (has_gaps and not self.held)):
            words += "; empty rows were closed up, so check that the next cells you paste line up"
        self.draft.read[self.name] = pasted.summary
        self._replace(kept, words)

    def _laid_over(self, pasted: Pasted, start: int) -> tuple[list[Row], str]:
        """As a spreadsheet pastes: from one cell, over whatever is there."""
        numbers = self.draft.row_numbers.get(f"row.{self.name}.", [])
        if len(numbers) != len(self.held):  # the list is written as YAML
            return self._added(pasted)
        rows = dict(zip(numbers, self.held, strict=True))
        # A blank row among the cells empties the cells under it. So does a total, which would otherwise leave them.
        blank, emptied = dict.fromkeys([*next(iter(pasted.rows.values())), *pasted.covered], ""), 0
        for offset in range(max(max(pasted.rows) + 1, pasted.height)):
            if offset <= max(pasted.rows) or start + offset in rows:
                earlier, cells = rows.get(start + offset, {}), blank | pasted.rows.get(offset, {})
                emptied += sum(cells.get(key) == "" for key in earlier)
                rows[start + offset] = {**earlier, **cells}
        words = f"cells pasted into {self._count(len(pasted.rows))}"
        return [rows[number] for number in sorted(rows)], words + (f"; cells emptied: {emptied}" if emptied else "")

    def _added(self, pasted: Pasted) -> tuple[list[Row], str]:
        """Statements come in parts, so a year that is there already is filled in. Any other row is added."""
        rows, key = list(self.held), self.rulebook.collections[self.name].key
        years = {}
        if is_turned(self.rulebook, self.name):
            years = {as_text(row[key]): at for at, row in enumerate(rows) if isinstance(row, Mapping) and row.get(key)}
        for row in pasted.rows.values():
            if (at := years.pop(row.get(key, ""), None)) is None:
                rows.append(row)
            else:
                rows[at] = {**rows[at], **row}
        added = len(rows) - len(self.held)
        updated = len(pasted.rows) - added
        return rows, f"{added} added, {updated} filled in, and {len(self.held) - updated} left as before"
