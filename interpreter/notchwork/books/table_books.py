"""A book that is a table: a row for each case, with collections in further sheets or files, joined on `id`."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from itertools import chain, count
from pathlib import Path
from typing import TypeVar

import numpy as np
import polars as pl

from notchwork.books.parts import Part, Prepared, RowsPart, in_one_cell
from notchwork.books.role_columns import refuse_unknown_roles
from notchwork.books.table_files import ANSWER, OVERRIDE, REASON, TableFiles
from notchwork.cases.binding import repeated_keys
from notchwork.cases.doubts.finding import doubt_named, is_a_reason
from notchwork.engine.facts import Facts, ListedRows, Override
from notchwork.language.columns import MISSING, compact, pick, spread
from notchwork.language.findings import Finding, listing, refusal
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import ListedCollection, qualified
from notchwork.sheets.column_readers import as_labels, padded_figures
from notchwork.sheets.sheet_rows import SheetRows, joined
from notchwork.sheets.table_reader import TableReader, consume_together

Consumed = TypeVar("Consumed")
Errors = dict[int, list[Finding]]


class TableBook:
    def __init__(self, files: TableFiles, paths: list[Path]) -> None:
        self.files, self._paths = files, paths
        self.rulebooks, self.readers, self.sheet = files.rulebooks, files.readers, files.sheet
        refuse_unknown_roles(self.sheet, self.readers[0].is_header, self.rulebooks[-1])
        for reader in self.readers:
            reader.attach(self.sheet)
        self.sheets, self.strays = [self.sheet], list[Finding]()
        self.lists: list[dict[str, SheetRows]] = [{} for _ in self.rulebooks]
        # For each id that a number format pads with zeros, the figure that is stored.
        self._stored_ids: dict[str, str] = {}
        for name in files.lists:
            for side, reader in files.list_readers(name).items():
                if (rows := self._read_list(reader, name)).size:
                    self.lists[side][reader.prefix.removesuffix(".")] = rows
        self.repeated_ids = self._match_ids() if any(self.lists) else pl.Series(dtype=pl.String)

    @property
    def notices(self) -> list[Finding]:
        return list(dict.fromkeys(chain(self.files.options.notices, *(sheet.notices for sheet in self.sheets))))

    def paths(self) -> list[Path]:
        return self._paths

    def _read_list(self, reader: TableReader, name: str) -> SheetRows:
        sheet = self.files.open_list(name, reader)
        if not sheet.headers:
            return joined(iter(()))
        refuse_unknown_roles(sheet, reader.is_header, self.rulebooks[-1], name)
        reader.attach(sheet)
        rows = reader.consume(joined)
        for each, has_id in ((sheet, "id" in reader.positions), (self.sheet, "id" in self.readers[0].positions)):
            if rows.size and not has_id:
                raise refusal(
                    "headers", f"joining {name} to the cases needs an id column here", each.place(each.header_line)
                )
        self.sheets.append(sheet)
        if rows.size and sheet.tab:
            self._stored_ids |= padded_figures(sheet, reader.positions["id"])
        return replace(rows, place=sheet.place)

    def _match_ids(self) -> pl.Series:
        """Note the rows that belong to no case, and return the ids that several cases share."""
        at = self.readers[0].positions["id"]
        ids = pl.concat(
            [pl.Series(dtype=pl.String), *(as_labels(batch.columns[at]) for batch in self.sheet.batches())]
        ).drop_nulls()
        self._join_padded_ids(ids, padded_figures(self.sheet, at) if self.sheet.tab else {})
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

    def _join_padded_ids(self, ids: pl.Series, stored: Mapping[str, str]) -> None:
        """One sheet may show the number 7 as 0007 where another does not, and it is the same id."""
        shown = {figure: padded for padded, figure in stored.items()}
        for rows in (rows for lists in self.lists for rows in lists.values() if stored or self._stored_ids):
            own = rows.texts["id"]
            same = own.replace(self._stored_ids).replace(shown)
            rows.texts["id"] = same.zip_with(same.is_in(ids.implode()) & ~own.is_in(ids.implode()), own)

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
        facts.written_as = {name: how for name, how in rows.written_as.items() if name in facts.columns}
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
                filled = zip(reasons.is_not_null().arg_true(), reasons.drop_nulls(), strict=True)
                answered = {row: reason for row, reason in filled if is_a_reason(reason)}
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
