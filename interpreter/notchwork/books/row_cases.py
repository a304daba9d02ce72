"""Take one row out of a book as a case of its own, with the rows of the lists that were joined to it."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from notchwork.books.opening import Book
from notchwork.books.parts import CasePart, Part, Prepared
from notchwork.books.results import PartOutcome
from notchwork.cases.binding import Binding
from notchwork.cases.spelling import spelt, spelt_column
from notchwork.engine.facts import Facts
from notchwork.language.findings import refusal
from notchwork.language.rulebook import Rulebook, name_in
from notchwork.language.rules import CASE
from notchwork.sheets.attachments import Attachments


@dataclass
class RowCase:
    """`files` are those that the case names. `notices` say where it is not as it was in the book."""

    document: Mapping[str, Any]
    files: dict[str, bytes] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)


def _rows_of(rulebook: Rulebook, facts: Facts, collection: str, size: int) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = [{} for _ in range(size)]
    for name, rule in rulebook.inputs(collection).items():
        if rule.name in facts.columns:
            cells = spelt_column(rule, facts.columns[rule.name], size, facts.written_as.get(rule.name))
            for row, cell in zip(rows, cells, strict=True):
                row.update({} if cell == "" else {name: cell})
    return rows


def _document(rulebook: Rulebook, row: Prepared) -> dict[str, Any]:
    facts = row.facts
    inputs = _rows_of(rulebook, facts, CASE, 1)[0]
    for name, rows in facts.rows.items():
        if rows.listed.any():
            inputs[name] = _rows_of(rulebook, facts, name, len(rows.owner))
    overrides = {
        each.step: {"value": spelt(rulebook.rules[each.step], each.value), "reason": each.reason}
        for each in facts.overrides
    }
    parts = {
        "methodology": rulebook.identity.name,
        "version": rulebook.identity.version,
        "id": "" if row.ids[0] is None else str(row.ids[0]),
        "name": None if row.names is None else row.names[0],
        "inputs": inputs,
        "overrides": overrides,
        "answers": {name: reasons[0] for name, reasons in facts.answers.items() if reasons},
    }
    return {key: value for key, value in parts.items() if value}


def _case_of_table_row(rulebook: Rulebook, row: Prepared) -> RowCase:
    if row.errors:
        # Without the cell that could not be read, the case might take a default and give a plausible rating.
        message = f"{row.ids[0] or 'the row'} cannot be opened, because it cannot be read: {row.errors[0]}"
        raise refusal("row", message, hint="correct it in the book, and rate the book again")
    case = RowCase(_document(rulebook, row))
    part = CasePart("", "case.json", json.dumps(case.document, ensure_ascii=False), Attachments(), [{}], 1.0)
    in_book, alone = (PartOutcome(rulebook, each) for each in (row, part.prepared(0, rulebook)))
    if alone.errors and not in_book.errors:
        case.notices.append("The book rated this row, and as a case of its own it is refused.")
    elif any(not in_book.values(name)[1].equals(alone.values(name)[1]) for name in in_book.outputs):
        raise refusal("row", f"{row.ids[0] or 'the row'} cannot be written as a case that gives the same results")
    elif lost := sorted(in_book.doubted.keys() - alone.doubted.keys()):
        case.notices += (f"In the book, the way that this row was written raised {name}. Check it." for name in lost)
    return case


def case_at(book: Book, rulebook: Rulebook, number: int) -> RowCase:
    """`number` counts from 1, in the order of the results."""

    def find(parts: Iterator[Part]) -> CasePart | Prepared | None:
        # The whole book is read, because a later row can change how a column is read.
        found, passed = None, 0
        for part in parts:
            size = 1 if isinstance(part, CasePart) else len(part.sides[0].ids)
            if passed < number <= passed + size:
                found = part if isinstance(part, CasePart) else part.sides[0].subset(np.array([number - passed - 1]))
            passed += size
        return found

    found = book.consume(find)
    if found is None:
        raise refusal("row", f"the book has no row {number:,}")
    if isinstance(found, Prepared):
        return _case_of_table_row(rulebook, found)
    case = found.case()
    # A whole case that is refused in the book must not open without the part that is wrong.
    faults = [each.in_one_line() for each in case.findings]
    if name_in(case.word("methodology")) not in ("", rulebook.identity.name):
        faults.append(f"it is a case for {case.word('methodology')}")
    if faults:
        raise refusal("row", f"{found.id} cannot be opened: {'; '.join(faults)}")
    document = {**case.document, "id": case.word("id") or found.id}
    document.setdefault("methodology", rulebook.identity.name)
    Binding(rulebook, case).bind()  # which notes the files that it reads
    return RowCase(document, {name: source.read() for name, source in case.attachments.used.items()})
