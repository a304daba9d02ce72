"""One doubt, over all the cases that raise it."""

from collections.abc import Sequence
from dataclasses import dataclass

from notchwork.language.columns import Column
from notchwork.language.exact import Array
from notchwork.language.rules import Rule
from notchwork.language.types import ValueType

# It starts the name of each doubt that no rulebook declared.
PREFIX = "doubt:"
DIGITS = 4

# Words, or a value for each row. A book spells out a million messages at once, so they are kept in pieces.
Phrase = str | tuple[Column, ValueType]


@dataclass(frozen=True)
class Doubt:
    """`rows` are those of `collection` that raise it. `rule` is the input, step, list or flag that it concerns."""

    name: str
    rule: Rule
    collection: str
    rows: Array
    phrases: Sequence[Phrase]

    def message(self, row: int) -> str:
        return "".join(_words(phrase, row) for phrase in self.phrases)


def _words(phrase: Phrase, row: int) -> str:
    if isinstance(phrase, str):
        return phrase
    column, value_type = phrase
    return value_type.show(column.value(row, value_type), DIGITS)


def doubt_about(rule: Rule, rows: Array, *phrases: Phrase) -> Doubt:
    return Doubt(PREFIX + rule.name, rule, rule.collection, rows, phrases)


def subject(rule: Rule) -> str:
    """As a person knows it, and as a case names it."""
    return f"{rule.label} ({rule.name})"
