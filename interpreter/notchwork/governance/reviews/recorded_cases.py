"""One case of a record: find it, and read its inputs and its recorded ratings."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from notchwork.cases.binding import Binding
from notchwork.engine.facts import Facts
from notchwork.governance.case_ids import CaseId, case_ids
from notchwork.governance.records import Record
from notchwork.language.findings import NotchworkError, Place, listing, refusal, suggestion
from notchwork.language.rulebook import Rulebook
from notchwork.language.types import ValueType, as_text

# For each row of one output, its value in words. The one row of a case's own output has no name.
Values = dict[str, str]


def values_in_words(rows: Iterable[tuple[str, Any]], value_type: ValueType) -> Values:
    """Rows that share a name are numbered. A value that is n/a is left out, as a book's results leave it out."""
    values, turns = {}, Counter[str]()
    for name, value in rows:
        if value is None:
            continue
        turns[name] += 1
        words = value_type.show(float(value)) if value_type.kind == "number" else as_text(value)
        values[name if turns[name] == 1 else f"{name} ({turns[name]})"] = words
    return values


@dataclass
class RecordedCase:
    """`index` is its place in the record."""

    record: Record
    index: int
    known_as: CaseId

    @property
    def rulebook(self) -> Rulebook:
        return self.record.rulebook

    @property
    def rating(self) -> str:
        return self.record.verdicts[self.index].rating

    @cached_property
    def facts(self) -> Facts:
        """Its inputs and overrides, as today's software reads them. It raises if they are refused."""
        if self.record.is_book:
            return self._facts_in_book()
        binding = Binding(self.rulebook, self.record.case()).bind(self.record["request"]["inputs"])
        if binding.findings:
            raise NotchworkError(*binding.findings)
        return binding.facts

    def _facts_in_book(self) -> Facts:
        from notchwork.books.opening import CaseBook, open_book
        from notchwork.books.parts import Part, Prepared

        def own_row(parts: Iterator[Part]) -> Prepared | None:
            found, start = None, 0
            for part in parts:
                prepared = part.prepared(0, self.rulebook)
                if 0 <= self.index - start < prepared.facts.size:
                    found = prepared.subset(np.array([self.index - start]))
                start += prepared.facts.size
            # With another count of rows, the same place may hold another case.
            return found if start == len(self.record.verdicts) else None

        book = open_book(self.record.book_files(), [self.rulebook])
        is_whole = isinstance(book, CaseBook)
        row = book.parts[self.index].prepared(0, self.rulebook) if isinstance(book, CaseBook) else book.consume(own_row)
        if row is None or (not is_whole and str(row.ids[0] or "") != self.record.verdicts[self.index].id):
            raise refusal("file", "its book is no longer read into the same rows", Place(self.record.name))
        if row.errors:
            raise refusal("value", row.errors[0], Place(self.record.name))
        return row.facts

    def recorded(self, output: str) -> Values:
        """What the record says that a rated output was."""
        rule = self.rulebook.rules[output]
        if self.record.is_book:
            results = self.record.results
            cell = results[output][self.index] if output in results.columns else None
            rows = _rows_in_cell(cell or "", rule.type) if rule.collection else [("", cell)]
        elif rule.collection:
            listed = self.record["result"]["outputs"].get(rule.collection, ())
            rows = [(row["name"], row.get(rule.short_name)) for row in listed]
        else:
            rows = [("", self.record["result"]["outputs"].get(output))]
        return values_in_words(rows, rule.type)


def _rows_in_cell(cell: str, value_type: ValueType) -> list[tuple[str, Any]]:
    """From `Bank: B; Family: C`. A row's name may itself hold a colon or a semicolon."""
    value = "|".join(map(re.escape, value_type.labels)) or "[^;:]*"
    return re.findall(rf"(.*?): ({value})(?:; |$)", cell, re.DOTALL)


def choose_cases(before: Record, after: Record, wanted: str) -> tuple[RecordedCase, RecordedCase]:
    """With nothing `wanted`, a record of one case says which case of a book is meant."""
    sides = [(record, case_ids(record)) for record in (before, after)]
    alone = [ids[0] for _, ids in sides if len(ids) == 1]
    if not wanted and len(alone) == 2:
        return _rated(before, 0, alone[0]), _rated(after, 0, alone[1])
    wanted = wanted or (alone[0].id if alone else "")
    if not wanted:
        moved = _ids_that_moved(sides)
        hint = f"the rating moved for {listing(moved, most=10)}" if moved else "no id has another rating in the second"
        raise refusal("usage", "a record of a book holds many cases, so name one with --id", hint=hint)
    return _find(*sides[0], wanted), _find(*sides[1], wanted)


def _ids_that_moved(sides: list[tuple[Record, list[CaseId]]]) -> list[str]:
    old, new = (
        {case.id: verdict.rating for case, verdict in zip(ids, record.verdicts, strict=True) if case.id}
        for record, ids in sides
    )
    return [case_id for case_id in old if new.get(case_id, old[case_id]) != old[case_id]]


def _find(record: Record, ids: list[CaseId], wanted: str) -> RecordedCase:
    """By its id; or else by its name; or else by what `audit` and the results call it, such as a row's number."""
    places = (
        [at for at, case in enumerate(ids) if case.id == wanted]
        or [at for at, case in enumerate(ids) if case.name == wanted]
        or [at for at, verdict in enumerate(record.verdicts) if verdict.id == wanted]
    )
    if not places:
        known = [case.id for case in ids[:10_000] if case.id]
        hint = suggestion(wanted, known) or (f"it holds {listing(known, most=5)}" if known else "")
        raise refusal("unknown name", f"it holds no case with the id or name {wanted}", Place(record.name), hint)
    if len(places) > 1:
        message = f"{len(places):,} of its cases are called {wanted}, so which is meant cannot be told"
        raise refusal("duplicate", message, Place(record.name))
    return _rated(record, places[0], ids[places[0]])


def _rated(record: Record, index: int, known_as: CaseId) -> RecordedCase:
    verdict = record.verdicts[index]
    if verdict.failed:
        message = f"{verdict.id} could not be rated: {record.results['error'][index]}"
        raise refusal("missing", message, Place(record.name))
    if not verdict.rating:
        hint = "it was rated with --only" if record["request"]["only"] else ""
        raise refusal("missing", f"it holds no rating of {verdict.id or 'its case'}", Place(record.name), hint)
    return RecordedCase(record, index, known_as)
