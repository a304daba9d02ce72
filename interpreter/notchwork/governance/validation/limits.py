"""The alert limits and other choices of a validation: ours from limits.yaml, and a user's in their place."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from notchwork.catalog.decoding import decode
from notchwork.catalog.schema_check import schema_findings
from notchwork.catalog.yaml_reader import MAX_YAML_BYTES, place_of, read_yaml
from notchwork.governance.validation.fields import plain_input
from notchwork.language.findings import NotchworkError, UnreadableError
from notchwork.language.types import INTEGER, NUMBER, PERCENT, TEXT, ValueType
from notchwork.language.validation import bundled_schema
from notchwork.sheets.attachments import Source
from notchwork.sheets.values import NotApplicable, read_value

BUNDLED_LIMITS = Path(__file__).with_name("limits.yaml")
_SHARE = "0% <= x <= 100%"
_SYMBOLS = ValueType("list", item=TEXT)
_CHOICES = [
    plain_input("default_ratings", _SYMBOLS),
    plain_input("withdrawn_ratings", _SYMBOLS),
    plain_input("withdrawals", ValueType("choice", ("survive", "left_out"))),
    plain_input("large_move", INTEGER, "x >= 1"),
    plain_input("confidence", PERCENT, "50% <= x < 100%"),
    plain_input("correlation", PERCENT, "0% <= x <= 90%"),
    plain_input("fewest_defaults", INTEGER, "x >= 2"),
    plain_input("fewest_expected_defaults", NUMBER, "x > 0"),
    plain_input("fewest_obligors", INTEGER, "x >= 1"),
    plain_input("empty_grade", NUMBER, "0 < x <= 1"),
    plain_input("fewest_ratings", INTEGER, "x >= 1"),
]
_ALERTS = [
    plain_input("min_accuracy_ratio", ValueType("multiple"), "-1 <= x <= 1"),
    plain_input("min_correlated_p", PERCENT, _SHARE),
    plain_input("min_binomial_p", PERCENT, _SHARE),
    plain_input("min_chi_square_p", PERCENT, _SHARE),
    plain_input("max_large_moves", PERCENT, _SHARE),
    plain_input("max_stability_index", NUMBER, "x >= 0"),
    plain_input("min_within_one_notch", PERCENT, _SHARE),
    plain_input("max_bias", NUMBER, "x >= 0"),
]
_RULES = {rule.name: rule for rule in (*_CHOICES, *_ALERTS)}


@dataclass(frozen=True)
class Limit:
    """`basis` is `assumed` or `interpreted` for ours, and `given` for a user's. An alert that is off has no value."""

    name: str
    value: Any
    shown: str
    meaning: str
    basis: str
    note: str


@dataclass
class Limits:
    """It remembers which were read, so that a result lists just those that bore on it."""

    every: dict[str, Limit]
    _read: set[str] = field(default_factory=set)

    def __getitem__(self, name: str) -> Any:
        self._read.add(name)
        return self.every[name].value

    def used(self) -> list[Limit]:
        return [limit for name, limit in self.every.items() if name in self._read]


def read_limits(given: Source | Mapping[str, Any] | None = None) -> Limits:
    every = _limits_in(Source.at(BUNDLED_LIMITS), is_ours=True)
    return Limits(every | (_limits_in(given, is_ours=False) if given else {}))


def _limits_in(given: Source | Mapping[str, Any], is_ours: bool) -> dict[str, Limit]:
    file = given.name if isinstance(given, Source) else ""
    document = read_yaml(decode(given.read(MAX_YAML_BYTES + 1), file), file) if isinstance(given, Source) else given
    findings = [] if is_ours else [finding for _, finding in schema_findings(document, "limits", file)]
    if findings:
        raise NotchworkError(*findings)
    limits = {}
    for name, written in document.items():
        try:
            limits[name] = _limit(name, written if isinstance(written, Mapping) else {"value": written})
        except UnreadableError as error:
            findings.append(error.at(place_of(document, name), name))
    if findings:
        raise NotchworkError(*findings)
    return limits


def _limit(name: str, entry: Mapping[str, Any]) -> Limit:
    rule = _RULES[name]
    value = read_value(rule, entry["value"])
    if value in (None, []) or (value is NotApplicable and rule in _CHOICES):
        raise UnreadableError("a value is needed here", "only an alert can be turned off, with n/a")
    value = None if value is NotApplicable else value
    # A ratio may be written 0.5 or 50%, and is no multiple to a reader.
    shown = (NUMBER if rule.type.name == "multiple" else rule.type).show(value)
    meaning = bundled_schema("limits")["properties"][name]["description"]
    return Limit(name, value, shown, meaning, entry.get("basis", "given"), entry.get("note", ""))
