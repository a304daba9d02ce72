"""Recognise an item that was renamed, and is not one removed and another added."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any

from notchwork.governance.comparing.alignment import figure_of
from notchwork.governance.comparing.rule_aspects import aspects_of
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Check, Collection, Input, Rule
from notchwork.language.tables import Cell, Parameters, Table

Item = Rule | Table | Cell


def items_of(rulebook: Rulebook) -> dict[str, Item]:
    """Everything that has a name, spelt as `needs` spells it."""
    return {
        **{f"table:{name}": table for name, table in rulebook.tables.items() if not isinstance(table, Parameters)},
        **{f"parameter:{name}": found.table.cells[found.cell] for name, found in rulebook.parameters.items()},
        **rulebook.rules,
        **{f"check:{check.name}": check for check in rulebook.checks},
    }


class Renames:
    """From each earlier name to the later one. A pair counts only if neither item has another match."""

    def __init__(self, before: Mapping[str, Item], after: Mapping[str, Item]) -> None:
        self.pairs: dict[str, str] = {}
        self.before, self.after = before, after
        # What has the same content comes first. Each pair found can make the rules that use it match too.
        while any(self._pair_by(mark) for mark in (self._content_and_label, self._content, self._label)):
            pass

    def __call__(self, name: str) -> str:
        collection, dot, field = name.rpartition(".")
        prefix, colon, owner = collection.rpartition(":")
        moved = f"{prefix}{colon}{self.pairs[owner]}{dot}{field}" if owner in self.pairs else name
        return self.pairs.get(name, moved)

    def _pair_by(self, mark: Callable[[Item, bool], Any]) -> bool:
        taken = set(map(self, self.before))
        candidates: dict[str, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for name, item in self.before.items():
            if self(name) not in self.after and (found := mark(item, True)):
                candidates[repr((type(item), self._home(item, True), found))][0].append(name)
        for name, item in self.after.items():
            if name not in taken and (found := mark(item, False)):
                candidates[repr((type(item), self._home(item, False), found))][1].append(name)
        pairs = {old[0]: new[0] for old, new in candidates.values() if len(old) == len(new) == 1}
        self.pairs |= pairs
        return bool(pairs)

    def _home(self, item: Item, is_earlier: bool) -> str:
        collection = item.collection if isinstance(item, Rule) else ""
        return self(collection) if is_earlier else collection

    def _content(self, item: Item, is_earlier: bool) -> Any:
        if isinstance(item, Cell):
            return figure_of(item), item.provenance.source
        if isinstance(item, Table):
            return item.kind, sorted((cell.key, repr(figure_of(cell))) for cell in item.cells)
        aspects = aspects_of(item, self if is_earlier else str)
        rules = (self.before if is_earlier else self.after).values()
        fields = sorted(
            r.short_name
            for r in rules
            if isinstance(r, Rule) and r.collection == item.name and not isinstance(r, Check)
        )
        meaning = sorted((key, repr(aspect.meaning)) for key, aspect in aspects.items() if aspect.material)
        # Two inputs of one type differ only in what they stand for, which the source hints at.
        return (
            meaning,
            fields if isinstance(item, Collection) else [],
            item.provenance.source if isinstance(item, Input) else "",
        )

    def _label(self, item: Item, _: bool) -> Any:
        return item.title if isinstance(item, Table) else item.label

    def _content_and_label(self, item: Item, is_earlier: bool) -> Any:
        return self._content(item, is_earlier), self._label(item, is_earlier)
