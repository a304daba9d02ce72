"""A result, laid out as its methodology asks: the same sections serve the terminal and the page."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from notchwork.cases.rating import Rated
from notchwork.engine.outcome import Outcome
from notchwork.engine.result import CellRead, Result, TraceEntry
from notchwork.language.columns import spread
from notchwork.language.formulas import dotted_name
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, ListedCollection, PickStep
from notchwork.language.tables import Weights
from notchwork.language.types import PERCENT

ROWS_SHOWN = 60
_SCORING_KINDS = ("bands", "lookup", "grid", "decision")


@dataclass(frozen=True)
class Line:
    """`marks` holds the words that qualify it: given, overridden, interpreted or assumed."""

    name: str
    label: str
    value: str
    band: str
    result: str
    weight: str
    marks: tuple[str, ...]
    cell: CellRead | None = None
    weight_is_assumed: bool = False
    value_is_given: bool = False


@dataclass(frozen=True)
class Section:
    """Either `lines`, or a table of a collection's rows."""

    title: str
    lines: list[Line] = field(default_factory=list)
    headers: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    rows_left_out: int = 0
    is_path: bool = False


def status_words(status: str, sealed: bool) -> str:
    if status == "draft":
        return "DRAFT, not a published version"
    return f"{status.upper() if status == 'withdrawn' else status}, {'sealed' if sealed else 'not sealed'}"


def verdicts(rated: Rated) -> list[tuple[str, str, bool]]:
    """The headline: each rated output that the case has, with its label, and whether the case itself gave it."""
    found, outputs = [], rated.result.outputs
    for rule in (rated.rulebook.rules[name] for name in rated.rulebook.rated):
        rows = [row for row in outputs.get(rule.collection, ()) if rule.short_name in row][:ROWS_SHOWN]
        values = [(f"{rule.label}, {row['name']}", row[rule.short_name]) for row in rows]
        if not rule.collection and rule.name in outputs:
            values = [(rule.label, outputs[rule.name])]
        stated = rated.outcome.run.facts.columns.get(rule.name)
        for at, (label, value) in enumerate(values):
            is_given = stated is not None and stated.value(at, rule.type) == value and value is not None
            found.append((label, rule.type.show(value), is_given))
    return found


def sections_of(rated: Rated) -> list[Section]:
    """The layout's sections that the case used, then any output that they do not show."""
    rulebook, result = rated.rulebook, rated.result
    entries, weights = {entry.name: entry for entry in result.trace}, _weights(rulebook, result)
    layout = [] if rated.request.only else list(rulebook.manifest.get("layout", ()))
    shown = {_row(row)["show"] for section in layout for row in (*section.get("rows", ()), *section.get("table", ()))}
    rest = [name for name in rated.outcome.names if name not in shown]
    layout.append(
        {
            "title": "Other results" if layout else "Results",
            "rows": [name for name in rest if "." not in name],
            "all": True,
        }
    )
    for name, collection in rulebook.collections.items():
        layout.append({"title": collection.label, "table": [field for field in rest if field.startswith(f"{name}.")]})
    sections = []
    for section in layout:
        rows = [row for row in map(_row, section.get("rows", ())) if row["show"] in entries]
        lines = [
            _line(rulebook, row, entries, weights) for row in rows if _is_worth_a_line(row, entries, weights, section)
        ]
        if lines:
            sections.append(Section(section["title"], lines, is_path=section.get("path", False)))
        if table := _table(
            rated.outcome, section["title"], [name for name in section.get("table", ()) if name in entries]
        ):
            sections.append(replace(table, is_path=section.get("path", False)))
    return sections


def _row(row: str | Mapping[str, str]) -> Mapping[str, str]:
    return {"show": row} if isinstance(row, str) else row


def _is_worth_a_line(
    row: Mapping[str, str], entries: Mapping[str, TraceEntry], weights: Mapping[str, float], section: Any
) -> bool:
    """An adjustment that was not made, and a step that does not apply, say nothing. A factor that dropped out does."""
    entry = entries[row["show"]]
    is_idle = entry.value is None or (entry.origin == "default" and not entry.value)
    return not is_idle or row["show"] in weights or bool(section.get("all"))


def _weights(rulebook: Rulebook, result: Result) -> dict[str, float]:
    cells = [cell for entry in result.trace for cell in entry.cells if cell.kind == "weights"]
    shares: dict[str, float] = {}
    for name in dict.fromkeys(cell.table for cell in cells):
        table = rulebook.tables[name]
        assert isinstance(table, Weights)
        shares |= table.effective_weights({cell.cell for cell in cells if cell.table == name})
    return shares


def _line(
    rulebook: Rulebook, row: Mapping[str, str], entries: Mapping[str, TraceEntry], weights: Mapping[str, float]
) -> Line:
    entry = entries[row["show"]]
    scoring = [cell for cell in entry.cells if cell.kind in _SCORING_KINDS and cell.argument]
    # A pick also reads the cells of the entries that it passes over.
    cell = scoring[0] if scoring and not isinstance(rulebook.rules[entry.name], PickStep) else None
    value = entries[row["value"]].shown if row.get("value") in entries else cell.argument if cell else ""
    weight = entries[row["weight"]].value if row.get("weight") in entries else weights.get(entry.name)
    bases = {entry.basis, *(found.basis for found in entry.cells)}
    marks = [*(["overridden"] if entry.origin == "overridden" else []), *sorted(bases & {"assumed", "interpreted"})]
    if _is_given_by_hand(rulebook, entry):
        marks.insert(0, "given")
    value_is_given = bool(value) and _is_given_by_hand(rulebook, _scored_entry(rulebook, row, entries, cell))
    is_spanned = cell is not None and cell.shown.startswith(f"{entry.shown} (")
    # A scored value keeps its digits, which may decide its band. A result needs fewer.
    brief = rulebook.rules[entry.name].type.show(entry.value, 4) if isinstance(entry.value, float) else entry.shown
    shown = cell.shown if cell and is_spanned else brief
    band = cell.cell if cell and cell.cell != cell.argument else ""
    share = PERCENT.show(weight, 3) if weight else ""
    is_assumed = bool(weight) and row.get("weight") in entries and _rests_on_a_stand_in(entries[row["weight"]])
    return Line(entry.name, entry.label, value, band, shown, share, tuple(marks), cell, is_assumed, value_is_given)


def _scored_entry(
    rulebook: Rulebook, row: Mapping[str, str], entries: Mapping[str, TraceEntry], cell: CellRead | None
) -> TraceEntry | None:
    """The input or step whose value the line shows beside its band."""
    if "value" in row or cell is None:
        return entries.get(row.get("value", ""))
    needs = sorted(rulebook.rules[row["show"]].needs & entries.keys())
    return next((entries[name] for name in needs if entries[name].shown == cell.argument), None)


def _is_given_by_hand(rulebook: Rulebook, entry: TraceEntry | None) -> bool:
    """Given, where the rules could have derived it from other inputs."""
    rule = rulebook.rules[entry.name] if entry and entry.origin == "given" else None
    if not isinstance(rule, Input) or not rule.derive or rule.replaceable:
        return False
    if rule.collection and all(dotted_name(branch.then.tree) for branch in rule.derive):
        return False  # the row only departs from a default
    sources = (rulebook.rules.get(name) for name in rulebook.sources_of(rule.name))
    return any(isinstance(source, Input | ListedCollection) for source in sources)


def given_by_hand(rated: Rated) -> list[str]:
    """The labels of the values that the result took from the case, in place of their derivations.

    A field of a list is only one way to describe its row, so it is left out unless the rules must compute it.
    """
    rules = rated.rulebook.rules
    given = [rules[entry.name] for entry in rated.result.trace if _is_given_by_hand(rated.rulebook, entry)]
    listed = [rule for rule in given if isinstance(rule, Input) and (rule.required_step or not rule.collection)]
    return list(dict.fromkeys(rule.label for rule in listed))


def _rests_on_a_stand_in(entry: TraceEntry) -> bool:
    return "assumed" in (entry.basis, *(cell.basis for cell in entry.cells))


def _table(outcome: Outcome, title: str, names: list[str]) -> Section | None:
    run, rules = outcome.run, [outcome.rulebook.rules[name] for name in names]
    if not rules or not (size := run.size(rules[0].collection)):
        return None
    rows, collection = np.arange(min(size, ROWS_SHOWN)), outcome.rulebook.collections[rules[0].collection]
    key = outcome.rulebook.rules.get(f"{collection.name}.{collection.key}")
    headers, columns = [key.label if key else ""], [run.row_names(collection.name, rows)]
    for rule in (rule for rule in rules if rule is not key):
        evaluation = run.get(rule.name)
        column = evaluation.column.take(rows)
        values = zip(column.values(len(rows), rule.type), spread(column.missing, len(rows)), strict=True)
        headers.append(rule.label)
        columns.append(["" if is_missing else rule.type.show(value, 4) for value, is_missing in values])
    # A row to which none of the columns applies says nothing.
    lines = [list(row) for row in zip(*columns, strict=True) if set(row[1:]) != {"n/a"}]
    if not lines and size == len(rows):
        return None
    return Section(title, headers=headers, rows=lines, rows_left_out=size - len(rows))
