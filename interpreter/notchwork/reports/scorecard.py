"""A result, laid out as its methodology asks: the same sections serve the terminal and the page."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from notchwork.cases.rating import Rated
from notchwork.engine.result import CellRead, Result, TraceEntry
from notchwork.engine.run import Run
from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.language.formulas import dotted_name
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input, ListedCollection, PickStep, Rule
from notchwork.language.tables import Weights
from notchwork.language.types import PERCENT
from notchwork.reports.wording import Wording, spaced

ROWS_SHOWN = 60
OTHER_RESULTS = "Other results"
_SCORING_KINDS = ("bands", "lookup", "grid", "decision")


@dataclass(frozen=True)
class Line:
    """`marks` holds the words that qualify it: given, overridden, interpreted or assumed.

    `scored` names the input or step whose `value` stands beside the band. `share` is the weight as a number.
    """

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
    scored: str = ""
    share: float = 0.0


@dataclass(frozen=True)
class Section:
    """Either `lines`, or a table of a collection's rows. `names` are the inputs and steps that it shows."""

    title: str
    lines: list[Line] = field(default_factory=list)
    headers: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)
    rows_left_out: int = 0
    is_path: bool = False
    is_summary: bool = False
    names: tuple[str, ...] = ()

    @property
    def length(self) -> int:
        """In lines, with its heading."""
        return 1 + len(self.lines) if self.lines else 2 + len(self.rows)


@dataclass(frozen=True)
class Verdict:
    """One value of a rated output. `marks` say if the case itself gave it, or overrode it."""

    name: str
    label: str
    value: str
    marks: tuple[str, ...]


def status_words(status: str, sealed: bool) -> str:
    if status == "draft":
        return "DRAFT, not a published version"
    return f"{status.upper() if status == 'withdrawn' else status}, {'sealed' if sealed else 'not sealed'}"


def verdicts(rated: Rated, wording: Wording) -> list[Verdict]:
    """The headline: each rated output that the case has."""
    found, outputs = [], rated.result.outputs
    for rule in (rated.rulebook.rules[name] for name in rated.rulebook.rated):
        rows = [row for row in outputs.get(rule.collection, ()) if rule.short_name in row][:ROWS_SHOWN]
        values = [(str(row["name"]), row[rule.short_name]) for row in rows]
        if not rule.collection and rule.name in outputs:
            values = [("", outputs[rule.name])]
        stated = rated.outcome.run.facts.columns.get(rule.name)
        overridden = {override.row for override in rated.result.overrides if override.name == rule.name}
        for at, (row_name, value) in enumerate(values):
            is_given = stated is not None and stated.value(at, rule.type) == value and value is not None
            marks = ("overridden",) if row_name in overridden else ("given",) if is_given else ()
            label = f"{rule.label}, {row_name}" if rule.collection else rule.label
            found.append(Verdict(rule.name, label, wording.value(rule.type, value), marks))
    return found


def sections_of(rated: Rated, wording: Wording | None = None) -> list[Section]:
    """The layout's sections that the case used, then any output that they do not show."""
    rulebook, wording = rated.rulebook, wording or Wording(rated.outcome.run)
    entries, weights = {entry.name: entry for entry in rated.result.trace}, _weights(rulebook, rated.result)

    def laid_out(layout: Mapping[str, Any]) -> Iterator[Section]:
        roles = {"is_path": layout.get("path", False), "is_summary": layout.get("summary", False)}
        rows = [row for row in map(_row, layout.get("rows", ())) if row["show"] in entries]
        kept = (row for row in rows if _is_worth_a_line(row, entries, weights, layout))
        if lines := [_line(wording, row, entries, weights) for row in kept]:
            yield Section(layout["title"], lines, names=tuple(line.name for line in lines), **roles)
        if table := _table(wording, layout["title"], [name for name in layout.get("table", ()) if name in entries]):
            yield replace(table, **roles)

    layout = [] if rated.request.only else rulebook.manifest.get("layout", ())
    sections = [section for each in layout for section in laid_out(each)]
    shown = {_row(row)["show"] for each in layout for row in (*each.get("rows", ()), *each.get("table", ()))}
    shown |= {line.scored for section in sections for line in section.lines}
    rest = [name for name in rated.outcome.names if name not in shown]
    title = OTHER_RESULTS if layout else "Results"
    sections += laid_out({"title": title, "rows": [name for name in rest if "." not in name], "all": True})
    for name, collection in rulebook.collections.items():
        fields = [each for each in rest if each.startswith(f"{name}.")]
        sections += laid_out({"title": collection.label, "table": fields})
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
    wording: Wording, row: Mapping[str, str], entries: Mapping[str, TraceEntry], weights: Mapping[str, float]
) -> Line:
    entry, rulebook = entries[row["show"]], wording.run.rulebook
    scoring = [cell for cell in entry.cells if cell.kind in _SCORING_KINDS and cell.argument]
    # A pick also reads the cells of the entries that it passes over.
    cell = scoring[0] if scoring and not isinstance(rulebook.rules[entry.name], PickStep) else None
    argument = wording.argument(entry, cell) if cell else ""
    value = wording.entry(entries[row["value"]]) if row.get("value") in entries else argument
    weight = entries[row["weight"]].value if row.get("weight") in entries else weights.get(entry.name)
    bases = {entry.basis, *(found.basis for found in entry.cells)}
    marks = [*(["overridden"] if entry.origin == "overridden" else []), *sorted(bases & {"assumed", "interpreted"})]
    if _is_given_by_hand(rulebook, entry):
        marks.insert(0, "given")
    scored = _scored_entry(rulebook, row, entries, cell)
    value_is_given = bool(value) and _is_given_by_hand(rulebook, scored)
    is_spanned = cell is not None and cell.shown.startswith(f"{entry.shown} (")
    shown = cell.shown if cell and is_spanned else wording.entry(entry)
    band = " | ".join(map(spaced, cell.cell.split(" | "))) if cell else ""
    if band.replace(" | ", ", ") == argument:
        band = ""  # a label is its own band
    share = PERCENT.show(weight, 3) if weight else ""
    is_assumed = bool(weight) and row.get("weight") in entries and _rests_on_a_stand_in(entries[row["weight"]])
    line = Line(entry.name, entry.label, value, band, shown, share, tuple(marks), cell, is_assumed, value_is_given)
    return replace(line, scored=scored.name if scored else "", share=weight or 0.0)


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


def given_by_hand(rated: Rated) -> list[TraceEntry]:
    """The values that the result took from the case, in place of their derivations.

    A field of a list is only one way to describe its row, so it is left out unless the rules must compute it.
    """
    given = (entry for entry in rated.result.trace if _is_given_by_hand(rated.rulebook, entry))
    return [entry for entry in given if entry.required_step or not rated.rulebook.rules[entry.name].collection]


def _rests_on_a_stand_in(entry: TraceEntry) -> bool:
    return "assumed" in (entry.basis, *(cell.basis for cell in entry.cells))


def _table(wording: Wording, title: str, names: list[str]) -> Section | None:
    run, rules = wording.run, [wording.rules[name] for name in names]
    if not rules or not (size := run.size(rules[0].collection)):
        return None
    rows, collection = np.arange(min(size, ROWS_SHOWN)), run.rulebook.collections[rules[0].collection]
    key = wording.rules.get(f"{collection.name}.{collection.key}")
    row_names = run.row_names(collection.name, rows)
    headers = [key.label if key else ""]
    columns = [row_names if isinstance(collection, ListedCollection) else list(map(spaced, row_names))]
    for rule in (rule for rule in rules if rule is not key):
        headers.append(rule.label)
        columns.append(_cells(wording, rule, rows))
    # A row to which none of the columns applies says nothing, and nor does a column that applies to no row.
    lines = [list(row) for row in zip(*columns, strict=True) if set(row[1:]) != {"n/a"}]
    if not lines and size == len(rows):
        return None
    kept = [at for at, cells in enumerate(columns) if at == 0 or size > len(rows) or set(cells) != {"n/a"}]
    headers, lines = [headers[at] for at in kept], [[line[at] for at in kept] for line in lines]
    return Section(title, headers=headers, rows=lines, rows_left_out=size - len(rows), names=tuple(names))


def _cells(wording: Wording, rule: Rule, rows: Array) -> list[str]:
    column = wording.run.get(rule.name).column.take(rows)
    values = zip(column.values(len(rows), rule.type), spread(column.missing, len(rows)), strict=True)
    cells = ["" if is_missing else wording.of_rule(rule, value) for value, is_missing in values]
    overridden = _overridden_rows(wording.run, rule)
    return [
        f"{cell} (overridden)" if row in overridden else cell for row, cell in zip(rows.tolist(), cells, strict=True)
    ]


def _overridden_rows(run: Run, rule: Rule) -> set[int]:
    overrides = (override for override in run.facts.overrides if override.step == rule.name)
    return {int(row) for override in overrides for row in run.rows_named(rule.collection, override.case, override.row)}
