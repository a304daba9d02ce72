"""Values and messages as people read them: labels in place of names, and no more digits than matter."""

import math
import re
from functools import cached_property
from typing import Any

from notchwork.engine.result import CellRead, Flag, TraceEntry
from notchwork.engine.run import Run
from notchwork.language.rules import Collection, ListedCollection, Rule
from notchwork.language.types import ValueType
from notchwork.reports.thresholds import Thresholds

DIGITS, TRACE_DIGITS, _ALL_DIGITS = 3, 4, 12
_ROWS_TRACED = 6
_NAME = r"[a-z][a-z0-9_]*(?:\.[a-z][a-z0-9_]*)?"
# In a sentence, only a name that cannot be an ordinary word. In a list of names, any.
_NAME_IN_A_SENTENCE = re.compile(rf"(?<![\w./\\-])(?=\w*[_.]\w){_NAME}(?![\w/\\-]|\.\w)")
_NAME_IN_A_LIST = re.compile(rf"(?:(?<=[:,] )|(?<=\band )|(?<=\bof )|(?<=needs )){_NAME}(?=[,:]| and |$)")
_NOTES_THAT_LIST_NAMES = ("unused", "left out", "withheld")


def spaced(text: str) -> str:
    """Labels such as `very_low`, alone or in a list, as words. Other text keeps its underscores."""
    parts = text.split(", ")
    return ", ".join(part.replace("_", " ") if re.fullmatch(r"[a-z]+(_[a-z0-9]+)+", part) else part for part in parts)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Wording:
    """For one rated case, since the digits that matter depend on what its values were tested against."""

    def __init__(self, run: Run) -> None:
        self.run, self.rules = run, run.rulebook.rules

    @cached_property
    def _thresholds(self) -> Thresholds:
        return Thresholds(self.run)

    def value(self, kind: ValueType, value: Any, digits: int = DIGITS) -> str:
        if isinstance(value, str) and kind.name in ("choice", "text"):
            return value.replace("_", " ") if kind.choices else spaced(value)
        if kind.kind != "number" or not isinstance(value, int | float) or not math.isfinite(value):
            return kind.show(value)
        rounded = value if kind.name == "integer" else self._rounded(value, digits)
        # Short of all the digits, an amount below a million is shown in whole units.
        text = kind.show(rounded, _ALL_DIGITS if rounded != round(rounded) else _ALL_DIGITS - 1)
        return re.sub(r"(?<![\d.,])\d{5,}", lambda whole: f"{int(whole[0]):,}", text)

    def _rounded(self, value: float, digits: int) -> float:
        """It moves less than half way to any threshold, so two values that were compared cannot meet or cross."""

        def to(figures: int) -> float:
            return float(f"{value:.{figures}g}")

        if to(digits + 1) == to(_ALL_DIGITS) or self._thresholds.is_a_limit(value):
            return to(_ALL_DIGITS)
        whole_digits = len(str(int(abs(value)))) if abs(value) < 1e6 else 0
        room = self._thresholds.distance(value) / 2
        candidates = map(to, range(max(digits, whole_digits), _ALL_DIGITS))
        return next((rounded for rounded in candidates if abs(rounded - value) < room), value)

    def entry(self, entry: TraceEntry, digits: int = DIGITS) -> str:
        """An entry's value; in a collection, that of its first rows."""
        rule = self.rules[entry.name]
        if isinstance(rule, Collection):
            return counted(entry.value, "row")
        if not rule.is_a_value or rule.type.kind == "structure":
            return entry.shown
        if not rule.collection:
            return self.of_rule(rule, entry.value, digits)
        size = self.run.size(rule.collection)
        shown = ", ".join(self.of_rule(rule, value, digits) for value in entry.value[:_ROWS_TRACED])
        return shown + (f", ... ({size:,} rows)" if size > _ROWS_TRACED else "")

    def of_rule(self, rule: Rule, value: Any, digits: int = DIGITS) -> str:
        """The names in a case's own lists are the analyst's, and stay as they were written."""
        is_own_text = rule.type.name == "text" and isinstance(self.rules.get(rule.collection), ListedCollection)
        return rule.type.show(value) if is_own_text else self.value(rule.type, value, digits)

    def argument(self, entry: TraceEntry, cell: CellRead, digits: int = DIGITS) -> str:
        """What a step of the case asked a table about."""
        is_single = not self.rules[entry.name].collection
        for read in self.run.get(entry.name).table_reads if is_single and cell.argument else ():
            keys = [(kind, column.value(0, kind)) for column, kind in read.arguments]
            if read.table.name == cell.table and ", ".join(kind.show(key) for kind, key in keys) == cell.argument:
                return ", ".join(self.value(kind, key, digits) for kind, key in keys)
        return cell.argument

    def label(self, name: str) -> str:
        """A field of a list is named with its list."""
        rule = self.rules[name]
        is_field = rule.collection and not isinstance(rule, Collection)
        return f"{self.rules[rule.collection].label}: {rule.label}" if is_field else rule.label

    def sentence(self, text: str, names: re.Pattern[str] = _NAME_IN_A_SENTENCE) -> str:
        """Each input or step that the text names is called by its label."""

        def repeated(found: re.Match[str]) -> str:
            rule = self.rules.get(found[1])
            return "" if rule and found.string[: found.start()].endswith(rule.label) else found[0]

        def of_rows(found: re.Match[str]) -> str:
            rule = self.rules.get(found[1])
            return f" ({rule.label}: " if isinstance(rule, Collection) else found[0]

        text = re.sub(rf" \(({_NAME})\)", repeated, text)
        text = re.sub(rf" \(({_NAME}): ", of_rows, text)
        return names.sub(lambda found: self._called(found[0]), text)

    def _called(self, name: str) -> str:
        if name in self.rules:
            return f"“{self.label(name)}”"
        if name in self.run.rulebook.tables and "_" in name:
            return f"“{self.run.rulebook.tables[name].title}”"
        # A collection's own flag may name a field without its collection.
        fields = {rule.label for rule in self.rules.values() if rule.short_name == name}
        if len(fields) == 1:
            return f"“{fields.pop()}”"
        is_choice = any(name in rule.type.choices for rule in self.rules.values())
        return spaced(name) if fields or is_choice or name in self.run.rulebook.parameters else name

    def flag(self, flag: Flag) -> str:
        if flag.status == "not checked":
            check = flag.name.rpartition(".")[2].replace("_", " ")
            return f"The check “{check}” was not made: {self.sentence(flag.message, _NAME_IN_A_LIST)}"
        if flag.status == "note" and flag.source:
            return flag.message  # it tells how a file was read, and quotes the file's own headers
        lists_names = flag.status == "note" and flag.name in _NOTES_THAT_LIST_NAMES
        return self.sentence(flag.message, _NAME_IN_A_LIST if lists_names else _NAME_IN_A_SENTENCE)
