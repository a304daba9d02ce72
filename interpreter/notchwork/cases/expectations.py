"""A case's `expect` section, which makes it a test."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from notchwork.cases.expected_guards import GuardExpectation, is_about_guards
from notchwork.cases.reading import Case
from notchwork.engine.result import Expectation
from notchwork.language.findings import Finding, UnreadableError, suggestion
from notchwork.language.numbers import read_number
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Rule, qualified
from notchwork.language.types import NUMBER, as_text, is_not_applicable

DEFAULT_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Expected:
    rule: Rule
    row: str
    value: Any


def read_expectations(rulebook: Rulebook, case: Case, findings: list[Finding]) -> list[Expected]:
    expected = []
    for name, row, written, path in _written(rulebook, case):
        rule = rulebook.rules.get(name)
        try:
            if rule is None or not rule.is_a_value or bool(rule.collection) != bool(row):
                hint = (
                    suggestion(name, rulebook.rules) if rule is None else "list a collection's rows, each with its name"
                )
                raise UnreadableError("nothing of this name can be expected here", hint, "unknown name")
            value_type = NUMBER if rule.type.name == "integer" else rule.type
            is_blank = written is None or is_not_applicable(written)
            expected.append(Expected(rule, row, None if is_blank else value_type.read(written)))
        except UnreadableError as error:
            findings.append(error.at(case.place("expect", *path), name))
    return expected


def _written(rulebook: Rulebook, case: Case) -> Iterator[tuple[str, str, Any, tuple[str | int, ...]]]:
    for name, value in case.section("expect").items():
        if is_about_guards(rulebook, name):
            continue
        if name in rulebook.collections and isinstance(value, list) and all(isinstance(row, Mapping) for row in value):
            for at, row in enumerate(value):
                fields = (field for field in row if field != "name")
                yield from ((qualified(name, f), str(row.get("name", "")), row[f], (name, at, f)) for f in fields)
        else:
            yield str(name), "", value, (name,)


def read_tolerance(case: Case, findings: list[Finding]) -> float:
    try:
        tolerance = read_number(as_text(case.document["tolerance"])) if case.word("tolerance") else DEFAULT_TOLERANCE
        if not 0 <= tolerance < 1:
            raise UnreadableError("it is relative, from 0 up to 1")
        return tolerance
    except UnreadableError as error:
        findings.append(error.at(case.place("tolerance"), "tolerance"))
        return DEFAULT_TOLERANCE


def compare(expected: list[Expected], outputs: Mapping[str, Any], tolerance: float) -> Iterator[Expectation]:
    for each in expected:
        rule, name = each.rule, each.rule.name
        if rule.collection:
            rows = [row for row in outputs[rule.collection] if row["name"] == each.row]
            name = f"{rule.collection}[{each.row}].{rule.short_name}"
            if len(rows) != 1:
                yield Expectation(name, each.value, f"{len(rows)} rows of that name", met=False)
                continue
        found = rows[0][rule.short_name] if rule.collection else outputs[rule.name]
        if isinstance(each.value, float) and found is not None:
            # Zero has no size to be relative to.
            yield Expectation(name, each.value, found, abs(found - each.value) <= tolerance * (abs(each.value) or 1e-6))
        else:
            yield Expectation(name, each.value, found, found == each.value)


def describe_miss(expectation: Expectation) -> str:
    if isinstance(expectation, GuardExpectation):
        return expectation.in_words()
    expected, found = (
        f"{value:.9g}" if isinstance(value, float) else "n/a" if value is None else value
        for value in (expectation.expected, expectation.found)
    )
    return f"{expectation.name} is {found}, and the case expects {expected}"
