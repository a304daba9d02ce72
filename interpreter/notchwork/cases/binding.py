"""Bind a case to a rulebook: read each value by its input's type, and gather every fault."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from notchwork.cases.doubts.finding import doubt_named, is_a_reason
from notchwork.cases.listed_totals import total_rows
from notchwork.cases.reading import Case
from notchwork.cases.sources import is_given, read_sources
from notchwork.catalog.yaml_reader import place_of
from notchwork.engine.facts import Facts, ListedRows, Override
from notchwork.engine.grouping import key_codes, subgroups
from notchwork.language.columns import EVERY_ROW, Column
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, Place, UnreadableError, listing, suggestion
from notchwork.language.numbers import SIGNED
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import CASE, Input, ListedCollection, Rule, Step, qualified
from notchwork.language.types import as_text, is_not_applicable
from notchwork.sheets.equivalents import Equivalents
from notchwork.sheets.headers import Heading, Vocabulary
from notchwork.sheets.total_verdicts import TO_KEEP
from notchwork.sheets.values import column_of_read, how_written, is_blank, read_override, read_value

Written = tuple[Any, Place, Heading]


def givable(rulebook: Rulebook) -> dict[str, Rule]:
    """What may stand under `inputs`."""
    lists = {name: rule for name, rule in rulebook.collections.items() if isinstance(rule, ListedCollection)}
    return {**rulebook.inputs(), **lists}


@dataclass
class Binding:
    """`findings` refuse the case; `notices` tell how its files were read. `spoiled` inputs have a finding already."""

    rulebook: Rulebook
    case: Case
    facts: Facts = field(default_factory=lambda: Facts(1))
    findings: list[Finding] = field(default_factory=list)
    notices: list[Finding] = field(default_factory=list)
    spoiled: set[str] = field(default_factory=set)
    sources: dict[str, str] = field(default_factory=dict)
    _places: dict[str, Any] = field(default_factory=dict)

    def bind(self, settings: Mapping[str, Any] | None = None) -> "Binding":
        """`settings` replace the case's own inputs."""
        self.findings += self.case.findings
        self.notices += self.case.notices
        rules = givable(self.rulebook)
        written = self._named(self.case.section("inputs"), rules, CASE)
        replaced = self._named(settings or {}, rules, CASE, Place("--set"))
        written |= replaced
        for name, (value, place, heading) in (self._imported(written) | written).items():
            rule = rules[name]
            self._places[name] = place
            if isinstance(rule, ListedCollection):
                self._bind_rows(rule, value, place)
            else:
                self.facts.columns[name] = column_of_read([self._read(rule, (value, place, heading))], rule)
                self._note_spellings(rule, [(value, place, heading)])
        for name, reason in self.case.section("answers").items():
            self._bind_answer(str(name), reason, self.case.place("answers", name))
        for name, entry in self.case.section("overrides").items():
            for each in entry if isinstance(entry, list) else [entry]:
                self._bind_override(str(name), each, self.case.place("overrides", name))
        if self.case.section("sources"):
            self._bind_sources(replaced.keys())
        places, fallback = self._places, self.case.place("inputs")
        self.facts.locate = lambda name, row: _locate(places, name, row) or fallback
        return self

    def _named(
        self, mapping: Mapping[str, Any], rules: Mapping[str, Rule], collection: str, fallback: Place | None = None
    ) -> dict[str, Written]:
        found: dict[str, Written] = {}
        vocabulary = None
        for key, value in mapping.items():
            place = place_of(mapping, key)
            place = place if place.file else fallback or Place(self.case.file)
            vocabulary = vocabulary or (None if key in rules else Vocabulary(rules))
            heading = vocabulary.match(str(key)) if vocabulary else Heading(key)
            if heading is None:
                self.findings.append(self._unknown(str(key), rules, collection, place))
            elif heading.name in found:
                self.findings.append(Finding("duplicate", f"{heading.name} is given twice", place))
            else:
                found[heading.name] = (value, place, heading)
        return found

    def _unknown(self, key: str, rules: Mapping[str, Rule], collection: str, place: Place) -> Finding:
        name = qualified(collection, key)
        if isinstance(self.rulebook.rules.get(name), Step):
            hint = "to replace its value, put it under overrides, with a reason"
            return Finding("unknown name", f"{name} is a step, which the rules compute", place, hint)
        hint = suggestion(key, rules) or f"notchwork template {self.rulebook.identity} lists the inputs"
        return Finding("unknown name", f"{self.rulebook.identity} has no input {name}", place, hint)

    def _read(self, rule: Rule, written: Written) -> Any:
        value, place, heading = written
        try:
            read = read_value(rule, self._on_own_scale(rule, value, place), heading.suffix(rule.type))
            if isinstance(rule, Input) and rule.slot and isinstance(read, str):
                self.rulebook.choose_set(rule, read)
            return read
        except UnreadableError as error:
            self.findings.append(error.at(place, rule.name))
            self.spoiled.add(rule.name)
            return None

    def _on_own_scale(self, rule: Rule, value: Any, place: Place) -> Any:
        equivalents = Equivalents(rule.type, self.case.attachments)
        rating = equivalents.translate(value)
        self.notices += equivalents.notices(rule.name, place)
        return rating

    def _note_spellings(self, rule: Rule, rows: Sequence[Written | None]) -> None:
        if rule.type.name == "percent":
            codes = [how_written(rule, row[0], row[2].unit) if row else SIGNED for row in rows]
            self.facts.written_as[rule.name] = np.array(codes, dtype=np.int8)

    def _bind_sources(self, replaced: Collection[str]) -> None:
        """A source vouches for a value that the case gives, and not for a default or a value set for one run."""
        sources = read_sources(self.rulebook, givable(self.rulebook), self.case, self.findings)
        idle = [name for name in sources if not is_given(self.facts, name)]
        if idle:
            message = f"a source is named for {listing(idle)}, which the case does not give"
            self.notices.append(Finding("sources", message, self.case.place("sources"), severity="warning"))
        for name, source in sources.items():
            if name not in idle and name.partition(".")[0] not in replaced:
                self.sources[name] = source

    def _bind_answer(self, written: str, reason: Any, place: Place) -> None:
        try:
            name = doubt_named(self.rulebook, written)
            if not is_a_reason(reason):
                raise UnreadableError("an answer is a reason", "say in words why the input is right", "answer")
            if name in self.facts.answers:
                raise UnreadableError("it is answered twice", code="duplicate")
            self.facts.answers[name] = {0: " ".join(reason.split())}
        except UnreadableError as error:
            self.findings.append(error.at(place, written))

    def _imported(self, stated: Mapping[str, Written]) -> dict[str, Written]:
        imported: dict[str, Written] = {}
        for name, reference in self.case.section("import").items():
            from notchwork.adapters.imports import import_inputs

            place = self.case.place("import", name)
            try:
                inputs, notices = import_inputs(name, reference, self.case.attachments, place, self.rulebook)
            except NotchworkError as error:
                self.findings += error.findings
                continue
            imported |= self._named(inputs, givable(self.rulebook), CASE, place)
            self.notices += notices
        if replaced := sorted(imported.keys() & stated.keys()):
            message = f"the case's own {listing(replaced)} replaced what was imported"
            self.notices.append(Finding("import", message, self.case.place("import"), severity="warning"))
        return imported

    def _bind_rows(self, rule: ListedCollection, written: Any, place: Place) -> None:
        if is_blank(written) or is_not_applicable(written):
            return
        fields = self.rulebook.inputs(rule.name)
        try:
            if isinstance(written, list | tuple):
                columns, places, size = self._listed_rows(rule, written, fields, place)
            else:
                from notchwork.cases.collection_files import read_collection

                read = read_collection(self.rulebook, rule, written, self.case.attachments, place)
                columns, places, size = read.columns, read.place_of_row, read.size
                self.notices += read.notices
                self.facts.written_as |= {qualified(rule.name, name): how for name, how in read.written_as.items()}
        except NotchworkError as error:
            self.findings += error.findings
            self.spoiled.add(rule.name)
            return
        self.facts.columns |= {qualified(rule.name, name): column for name, column in columns.items()}
        self.facts.rows[rule.name] = ListedRows(np.zeros(size, dtype=np.intp), EVERY_ROW)
        self._places[f"{rule.name}."] = places
        if rule.unique and rule.key in columns:
            for row, key in islice(
                repeated_keys(columns[rule.key], fields[rule.key], np.zeros(size, dtype=np.intp)), 10
            ):
                self.findings.append(
                    Finding("duplicate", f"two rows of {rule.name} have the {rule.key} {key}", places(row))
                )

    def _listed_rows(
        self, rule: ListedCollection, rows: Sequence[Any], fields: Mapping[str, Input], place: Place
    ) -> tuple[dict[str, Column], Callable[[int], Place], int]:
        places = [found if (found := place_of(rows, at)).file else place for at in range(len(rows))]
        if strays := [places[at] for at, row in enumerate(rows) if not isinstance(row, Mapping)]:
            message = f"each row of {rule.name} is a mapping, such as {{{listing(list(fields)[:1])}: ...}}"
            raise NotchworkError(Finding("schema", message, strays[0]))
        named = [self._named(row, fields, rule.name, row_place) for row, row_place in zip(rows, places, strict=True)]
        columns = {
            name: column_of_read([self._read(field, row[name]) if name in row else None for row in named], field)
            for name, field in fields.items()
            if any(name in row for row in named)
        }
        for name in columns:
            self._note_spellings(fields[name], [row.get(name) for row in named])
        totals, suspects = total_rows(columns, fields, rule.key, len(rows))
        for at in suspects:
            message = f"row {at + 1} of {rule.name} equals the sum of other rows, and may be their total"
            self.notices.append(Finding("total", message, places[at], "remove it if it is", "warning"))
        for at in totals:
            message = f"row {at + 1} of {rule.name} is the total of the others"
            self.findings.append(Finding("row", message, places[at], f"remove it; {TO_KEEP}"))
        return columns, places.__getitem__, len(rows)

    def _bind_override(self, name: str, entry: Any, place: Place) -> None:
        rule = self.rulebook.rules.get(name)
        try:
            if not isinstance(rule, Step | Input) or not rule.is_a_value:
                steps = [step for step, found in self.rulebook.rules.items() if isinstance(found, Step)]
                raise UnreadableError("no step has this name", suggestion(name, steps), "unknown name")
            if isinstance(rule, Input) and not rule.derive:
                raise UnreadableError("this is an input", "give its value under inputs", "override")
            keys = ["value", "reason", *(["row"] if rule.collection else [])]
            if not isinstance(entry, Mapping) or entry.keys() - set(keys) or (rule.collection and "row" not in entry):
                shape = ", ".join(f"{key}: ..." for key in keys)
                raise UnreadableError(f"an override has {listing(keys)}", f"write {{{shape}}}", "override")
            value, reason = read_override(
                rule, self._on_own_scale(rule, entry.get("value"), place), entry.get("reason")
            )
            override = Override(name, value, reason, row=as_text(entry.get("row") or ""), place=place)
            if any((other.step, other.row) == (name, override.row) for other in self.facts.overrides):
                raise UnreadableError("it is overridden twice", code="duplicate")
            self.facts.overrides.append(override)
        except UnreadableError as error:
            self.findings.append(error.at(place, name))


def repeated_keys(keys: Column, rule: Rule, owner: Array) -> Iterator[tuple[int, str]]:
    """Each row whose key an earlier row of the same case has, with that key."""
    subgroup, first_rows = subgroups(owner, key_codes(keys, owner), by_appearance=False)
    repeats = (first_rows[subgroup] != np.arange(len(owner))) & keys.present
    return ((row, rule.type.show(keys.value(row, rule.type))) for row in np.flatnonzero(repeats).tolist())


def _locate(places: Mapping[str, Any], name: str, row: int) -> Place | None:
    collection = name.rpartition(".")[0]
    of_row = places.get(f"{collection}.")
    place: Place | None = of_row(row) if of_row else places.get(name)
    return place
