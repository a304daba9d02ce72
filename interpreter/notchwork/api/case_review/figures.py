"""Typed figures that are valid, and may still not be read as they were meant."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from notchwork.api.case_review.remarks import Cell, Remark, cells_of
from notchwork.cases.reading import Case
from notchwork.engine.outcome import Outcome
from notchwork.language.columns import some
from notchwork.language.findings import Finding, UnreadableError
from notchwork.language.numbers import BARE
from notchwork.language.rules import Input
from notchwork.language.types import PERCENT

_COULD_BE_THOUSANDS = re.compile(r"[^\d.,]*[1-9]\d{0,2}\.\d{3}[^\d.,]*")


def bare_percentages(outcome: Outcome, case: Case, doubted: set[Cell]) -> Iterator[Remark]:
    """A spreadsheet reads 1 in a column of percentages as 1%, so whoever types it here may mean that."""
    facts = outcome.run.facts
    for name, written_as in facts.written_as.items():
        rule, column = outcome.rulebook.rules[name], facts.columns[name]
        if rule.collection and not isinstance(case.section("inputs").get(rule.collection), list):
            continue
        rows = (written_as == BARE) & column.present & (column.data != 0)
        cells = tuple(cell for cell in cells_of(outcome, rule, rule.collection, rows) if cell not in doubted)
        if some(rows) and cells:
            value = column.value(cells[0].row or 0, rule.type)
            message = f"{rule.label} has no percent sign, so {value:.12g} is read as {PERCENT.show(value, 12)}."
            finding = Finding("bare", message, hint="Add the sign to say which you mean.", severity="warning")
            yield Remark("bare", finding, cells)


def _typed_cells(case: Case) -> Iterator[tuple[Cell, object]]:
    for name, written in case.section("inputs").items():
        yield Cell(name), written
        for at, row in enumerate(written if isinstance(written, list) else ()):
            if isinstance(row, Mapping):
                yield from ((Cell(f"{name}.{key}", at), text) for key, text in row.items())


def dots_for_thousands(outcome: Outcome, case: Case) -> Iterator[Remark]:
    """An amount or an area typed as 1.250 is read as one and a quarter, which is seldom what is meant."""
    for cell, text in _typed_cells(case):
        rule = outcome.rulebook.rules.get(cell.name)
        if not isinstance(rule, Input) or not isinstance(text, str) or not _COULD_BE_THOUSANDS.fullmatch(text):
            continue
        if rule.type.name == "amount" or (rule.type.name == "number" and rule.type.unit and not rule.type.period):
            with suppress(UnreadableError):
                if abs(value := rule.type.read(text)) < 1000:
                    message = f"{rule.label} is {text}, which is read as {rule.type.show(value, 12)}."
                    hint = "If the dot parts thousands, remove it."
                    yield Remark("bare", Finding("dot", message, hint=hint, severity="warning"), (cell,))
