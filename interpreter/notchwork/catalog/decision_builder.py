"""Build a decision table, and find its gaps, its overlaps and the rows that can never decide."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from notchwork.catalog.declarations import declared_type, with_period
from notchwork.catalog.table_builder import TableBuilder, figure_in
from notchwork.catalog.yaml_reader import place_of
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError, refusal
from notchwork.language.intervals import looks_like_interval, read_interval
from notchwork.language.tables import Table
from notchwork.language.tables.decisions import ANY, Condition, DecisionInput, DecisionTable, condition_text
from notchwork.language.tables.regions import Space, decided_by_each_row, overlap
from notchwork.language.types import ValueType, as_text, is_not_applicable

_FINDINGS_LISTED = 25


class DecisionBuilder(TableBuilder):
    def build(self) -> Table:
        inputs = tuple(map(self._input, self.document["inputs"]))
        names = list(self.document["outputs"])
        if twice := set(names) & set(self.document["inputs"]):
            raise refusal("duplicate", f"{min(twice)} is an input and an output", place_of(self.document, "outputs"))
        places = [place_of(self.body, row) for row in range(len(self.body))]
        conditions = self._conditions(inputs, len(inputs) + len(names), places)
        outputs = {name: self._output_type(name, len(inputs) + at) for at, name in enumerate(names)}
        cells = []
        for row, row_conditions, place in zip(self.body, conditions, places, strict=True):
            for name, written in zip(names, row[len(inputs) :], strict=True):
                key = [*map(condition_text, row_conditions), *([name] if len(names) > 1 else [])]
                cells.append(self._cell(" | ".join(key), written, outputs[name], place))
        takes_first = self.document["match"] == "first"
        table = DecisionTable(
            **self._shared(cells), inputs=inputs, outputs=outputs, conditions=conditions, takes_first=takes_first
        )
        try:
            self.findings += _shortened(list(_coverage_findings(table, places)))
        except UnreadableError as error:
            self.findings.append(error.at(table.place))
        return table

    def _declaration(self, section: str, name: str) -> dict[str, Any]:
        written = self.document[section][name]
        if isinstance(written, list):
            return {"type": "choice", "choices": written}
        if not isinstance(written, Mapping):
            return {"type": written}
        return {"type": "choice" if "choices" in written else "rating" if "scale" in written else "number", **written}

    def _input(self, name: str) -> DecisionInput:
        written = self._declaration("inputs", name)
        try:
            value_type = with_period(declared_type(written, self.scales), name)
            if "range" in written and value_type.kind != "number":
                raise UnreadableError("only a number has a range", code="type")
            return DecisionInput(name, value_type, read_interval(written.get("range", "any x")))
        except UnreadableError as error:
            raise NotchworkError(error.at(place_of(self.document, "inputs", name), name)) from None

    def _output_type(self, name: str, column: int) -> ValueType:
        written = self._declaration("outputs", name)
        try:
            if written["type"] in ("text", "choice") and "choices" not in written:
                figures = (figure_in(row[column]) for row in self.body)
                labels = dict.fromkeys(as_text(figure) for figure in figures if not is_not_applicable(figure))
                return ValueType("choice", tuple(labels))
            return declared_type(written, self.scales)
        except UnreadableError as error:
            raise NotchworkError(error.at(place_of(self.document, "outputs", name), name)) from None

    def _conditions(
        self, inputs: Sequence[DecisionInput], width: int, places: Sequence[Place]
    ) -> tuple[tuple[Condition, ...], ...]:
        rows, faults = [], []
        for row, place in zip(self.body, places, strict=True):
            if len(row) != width:
                hint = "write several labels in one cell as [a, b]"
                faults.append(Finding("incomplete", f"the row has {len(row)} cells for {width} columns", place, hint))
                continue
            if any(isinstance(written, list) for written in row[len(inputs) :]):
                faults.append(Finding("schema", "a result is one value, not a list", place))
                continue
            conditions = []
            for each, written in zip(inputs, row, strict=False):
                try:
                    conditions.append(_condition(each, written))
                except UnreadableError as error:
                    faults.append(error.at(place, each.name))
            rows.append(tuple(conditions))
        if faults:
            raise NotchworkError(*faults)
        return tuple(rows)


def _condition(each: DecisionInput, written: Any) -> Condition:
    if isinstance(written, str) and written.strip().casefold() in (ANY, "any x"):
        if ANY in map(str.casefold, each.type.labels):
            raise UnreadableError("any means every value, so it cannot also be a choice", "rename the choice", "name")
        return None
    if each.type.kind == "number":
        text = as_text(written)
        interval = read_interval(text if looks_like_interval(text) else f"x = {text}")
        for cut in (interval.start, interval.end):
            if cut.suffix not in each.type.suffixes and (each.type.period or cut.suffix != "%"):
                wanted = f"number of {each.type.period}" if each.type.period else each.type.name
                raise UnreadableError(f"{cut} is not a {wanted}", code="unit")
        return interval
    items = (
        written
        if isinstance(written, list)
        else [written]
        if written in each.type.labels
        else as_text(written).split(",")
    )
    return tuple(dict.fromkeys(label for item in items for label in _labels(each.type, as_text(item))))


def _labels(value_type: ValueType, text: str) -> Sequence[str]:
    """One label; or, on a scale, every rating from one to another, as in `AAA to A-`."""
    if looks_like_interval(text) and text.strip() not in value_type.labels:
        raise UnreadableError("an interval is for a number", "list the labels, or write A to B for ratings", "type")
    if not value_type.scale or " to " not in text or text in value_type.labels:
        return [as_text(value_type.read(text))]
    first, last = sorted(value_type.labels.index(value_type.read(end)) for end in text.split(" to ", 1))
    return value_type.labels[first : last + 1]


def _coverage_findings(table: DecisionTable, places: Sequence[Place]) -> Iterator[Finding]:
    space = Space(table)
    regions = space.rows(table)
    decided, gaps = decided_by_each_row(space, table)
    for gap in gaps:
        hint = "add a row for it, whose results may be n/a; or state the input's range"
        yield Finding("gap", f"no row covers {space.in_words(gap)}", place_of(table.written, "decision"), hint)
    for region, own, place in zip(regions, decided, places, strict=True):
        if not all(region):
            yield Finding("dead row", "no value of the inputs meets this row", place, "check it against their ranges")
        elif table.takes_first and not own:
            message = "this row never decides, because earlier rows take all that it covers"
            yield Finding("dead row", message, place, "move it up, or remove it")
    if not table.takes_first:
        for (one, earlier), (other, place) in combinations(zip(regions, places, strict=True), 2):
            if shared := overlap(one, other):
                hint = f"the other is on line {earlier.line}; narrow one of them, or write match: first"
                yield Finding("overlap", f"two rows cover {space.in_words(shared)}", place, hint)


def _shortened(findings: list[Finding]) -> list[Finding]:
    if len(findings) <= _FINDINGS_LISTED:
        return findings
    first_unlisted = findings[_FINDINGS_LISTED]
    message = f"and {len(findings) - _FINDINGS_LISTED:,} more gaps, overlaps or dead rows"
    return [*findings[:_FINDINGS_LISTED], Finding(first_unlisted.code, message, first_unlisted.place)]
