"""One likely slip."""

from dataclasses import dataclass
from typing import Any

from notchwork.language.findings import Finding, Place
from notchwork.language.rules import Rule
from notchwork.language.tables import Cell, Table

_DESCRIPTIVE_KEYS = (
    "label",
    "description",
    "source",
    "note",
    "guide",
    "message",
    "plausible",
    "replaceable",
    "better",
    "accept",
)


@dataclass(frozen=True)
class Slip:
    """`written` is the rule or cell that holds it, so that a draft can be seen to have left it as it was."""

    finding: Finding
    written: Any

    def is_same_as(self, other: "Slip") -> bool:
        return self.finding.message == other.finding.message and bool(self.written == other.written)


def in_rule(rule: Rule, code: str, message: str, place: Place, hint: str) -> Slip:
    # Rewording a rule, or saying what is plausible, leaves its calculation as it was.
    calculation = {key: value for key, value in rule.written.items() if key not in _DESCRIPTIVE_KEYS}
    return Slip(Finding(code, f"{rule.name}: {message}", place, hint, "warning"), calculation)


def in_cell(table: Table, cell: Cell, code: str, message: str, hint: str) -> Slip:
    return Slip(Finding(code, f"{table.name}: {message}", cell.place, hint, "warning"), cell.value)
