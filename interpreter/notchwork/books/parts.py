"""The parts that a book is cut into. Each can be rated on its own, in this process or in another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from notchwork.cases.binding import Binding
from notchwork.cases.expectations import read_expectations
from notchwork.cases.reading import Case, parse_case, read_case
from notchwork.engine.facts import Facts
from notchwork.language.exact import Array
from notchwork.language.findings import Finding, NotchworkError, refusal
from notchwork.language.rulebook import Rulebook, name_in
from notchwork.sheets.attachments import Attachments
from notchwork.sheets.headers import name_key

# For each input or step that only another version knows: its name in this one, or nothing to pass over it.
Aliases = Mapping[str, str]


def in_one_cell(findings: Sequence[Finding]) -> str:
    return "; ".join(" ".join(finding.in_one_line().split()) for finding in findings)


@dataclass
class Prepared:
    """Cases bound to one rulebook. `errors` holds those that could not be read."""

    ids: pl.Series
    names: pl.Series | None
    facts: Facts
    errors: dict[int, str] = field(default_factory=dict)
    expected: Sequence[str] = ()
    notices: Sequence[Finding] = ()

    def subset(self, cases: Array) -> "Prepared":
        errors = (
            {at: self.errors[case] for at, case in enumerate(cases.tolist()) if case in self.errors}
            if self.errors
            else {}
        )
        names = None if self.names is None else self.names.gather(cases)
        return replace(self, ids=self.ids.gather(cases), names=names, facts=self.facts.subset(cases), errors=errors)


@dataclass
class RowsPart:
    """Rows of a table, already read for each of the book's rulebooks."""

    sides: list[Prepared]
    done: float

    def prepared(self, side: int, rulebook: Rulebook) -> Prepared:
        return self.sides[side]

    def split(self, pieces: int) -> list["Part"]:
        runs = (run for run in np.array_split(np.arange(len(self.sides[0].ids)), pieces) if len(run))
        return [RowsPart([side.subset(run) for side in self.sides], self.done) for run in runs]


@dataclass
class CasePart:
    """One case file, or one line that holds a whole case. With `unreadable`, it could not even be opened.

    `settings` replace its inputs, as `--set` does.
    """

    id: str
    file: str
    text: str
    attachments: Attachments
    aliases: Sequence[Aliases]
    done: float
    unreadable: str = ""
    is_line: bool = False
    settings: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of_file(cls, path: Path, name: str, aliases: Sequence[Aliases], done: float) -> "CasePart":
        try:
            return cls(name, path.name, read_case(path).text, Attachments(path.parent), aliases, done)
        except NotchworkError as error:
            return cls(name, path.name, "", Attachments(), aliases, done, in_one_cell(error.findings))

    def case(self) -> Case:
        if self.unreadable:
            raise refusal("file", self.unreadable)
        return parse_case(self.text, self.file, self.attachments, is_flat=self.is_line)

    def named_files(self) -> dict[str, Path]:
        """The files beside it that the case may read."""
        try:
            case = self.case()
        except NotchworkError:
            return {}
        values = [*case.section("inputs").values(), *case.section("import").values()]
        names = [name for value in values for name in (value.values() if isinstance(value, Mapping) else [value])]
        return self.attachments.existing(name for name in names if isinstance(name, str))

    def file_contents(self) -> dict[str, bytes]:
        return {**self.attachments.contents, **{name: path.read_bytes() for name, path in self.named_files().items()}}

    def split(self, pieces: int) -> list["Part"]:
        """For another process, with its files by content."""
        return [replace(self, attachments=Attachments(contents=self.file_contents()))]

    def prepared(self, side: int, rulebook: Rulebook) -> Prepared:
        try:
            case = _translated(self.case(), self.aliases[side])
        except NotchworkError as error:
            return Prepared(
                pl.Series([self.id]), pl.Series([None], dtype=pl.String), Facts(1), {0: in_one_cell(error.findings)}
            )
        binding = Binding(rulebook, case).bind(_translated_inputs(self.settings, self.aliases[side]))
        findings, stated = binding.findings, name_in(case.word("methodology"))
        # What a case expects is for `rate` and `check`; here it only says which outputs the case is meant to give.
        expected = [each.rule.name for each in read_expectations(rulebook, case, [])]
        if stated and stated != rulebook.identity.name and not self.aliases[1:]:
            findings = [Finding("version", f"the case is for {stated}, not {rulebook.identity.name}")]
        ids, names = pl.Series([case.word("id") or self.id]), pl.Series([case.word("name") or None], dtype=pl.String)
        return Prepared(
            ids, names, binding.facts, {0: in_one_cell(findings)} if findings else {}, expected, binding.notices
        )


Part = RowsPart | CasePart


def _translated(case: Case, aliases: Aliases) -> Case:
    """The case with this version's names, and without what only the other version knows."""
    if not aliases:
        return case
    inputs = _translated_inputs(case.section("inputs"), aliases)
    sections = {"inputs": inputs, "overrides": _renamed(case.section("overrides"), aliases)}
    sections["answers"] = {}  # they move no rating, and may name a doubt that only one version has
    return replace(case, document={**case.document, **sections})


def _translated_inputs(inputs: Mapping[str, Any], aliases: Aliases) -> dict[str, Any]:
    return _renamed({name: _translated_rows(name, written, aliases) for name, written in inputs.items()}, aliases)


def _translated_rows(collection: str, written: Any, aliases: Aliases) -> Any:
    fields = {
        name.rpartition(".")[2]: own.rpartition(".")[2]
        for name, own in aliases.items()
        if name_key(name.rpartition(".")[0]) == name_key(collection)
    }
    if not isinstance(written, list):
        return written
    return [_renamed(row, fields) if isinstance(row, Mapping) else row for row in written]


def _renamed(written: Mapping[str, Any], aliases: Aliases) -> dict[str, Any]:
    by_key = {name_key(name): own for name, own in aliases.items()}
    return {own: value for name, value in written.items() if (own := by_key.get(name_key(name), name))}
