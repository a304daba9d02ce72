"""The earlier version with only some of the changes applied."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from notchwork.catalog.assembly import assemble
from notchwork.catalog.rule_builder import Entry
from notchwork.engine.facts import Facts
from notchwork.governance.comparing.alignment import Alignment
from notchwork.governance.comparing.changes import Unit
from notchwork.governance.comparing.diffing import Comparison, kind_word
from notchwork.governance.comparing.renames import Item
from notchwork.language.columns import MISSING, Column, state_where
from notchwork.language.rulebook import Rulebook, TableSet
from notchwork.language.rules import Check, Input, Rule
from notchwork.language.tables import Cell, IndexedTable, Parameters, ScaleTable, Table


class Hybrid:
    """It holds the items of both versions, under both names where one was renamed, so that any rule of either finds
    what it needs. What was only added or removed therefore does nothing until a changed formula uses it.

    `rulebook` is None where the chosen changes make no sense without others.
    """

    def __init__(self, comparison: Comparison, applied: Collection[Unit]) -> None:
        self.comparison, self.applied = comparison, applied
        self.items: dict[str, Item] = {}
        for later in dict.fromkeys([*comparison.new, *comparison.earlier_names]):
            earlier = comparison.earlier_names.get(later)
            item = self._chosen(later, comparison.old.get(earlier or ""), comparison.new.get(later))
            names = [name for name in (earlier, later if later in comparison.new else None) if name]
            self.items |= dict.fromkeys(names, item)
        self.rulebook = self._build()

    def _chosen(self, key: str, old: Item | None, new: Item | None) -> Item:
        parts = {part for kind, name, part in self.applied if key == (name if kind == "rule" else f"{kind}:{name}")}
        if isinstance(old, IndexedTable) and isinstance(new, IndexedTable) and parts and "" not in parts:
            return Alignment(old, new).mixed(parts)
        chosen = new if parts or old is None else old
        assert chosen
        return chosen

    def _build(self) -> Rulebook | None:
        before, after = self.comparison.before, self.comparison.after
        scales = {
            name.removeprefix("table:"): item.scale for name, item in self.items.items() if isinstance(item, ScaleTable)
        }

        def rescaled(item: Any, key: str) -> Any:
            value_type = getattr(item, key, None)
            return (
                replace(item, **{key: replace(value_type, scale=scales[value_type.scale.name])})
                if value_type and value_type.scale
                else item
            )

        named = {key: (key.rpartition(":")[2], item) for key, item in self.items.items()}
        tables: dict[str, Table] = {
            name: replace(rescaled(item, "gives"), name=name)
            for name, item in named.values()
            if isinstance(item, Table)
        }
        cells = [replace(rescaled(item, "type"), key=name) for name, item in named.values() if isinstance(item, Cell)]
        if cells:
            model = next(iter({**before.parameters, **after.parameters}.values())).table
            assert isinstance(model, Parameters)
            tables[" parameters"] = replace(model, cells=tuple(cells))
        entries = [
            Entry(f"{kind_word(item)}s", *name.rpartition(".")[::2], item.written, item.place)
            for name, item in named.values()
            if isinstance(item, Rule) and item.written and not isinstance(item, Check)
        ]

        def choose_set(slot: Input, reference: str) -> TableSet:
            return (after if self._is_later(slot.name) else before).choose_set(slot, reference)

        rulebook = Rulebook(
            identity=before.identity, manifest={}, pinned=[TableSet(before.identity, tables)], choose_set=choose_set
        )
        assemble(rulebook, entries, set())
        return None if any(finding.code != "unused" for finding in rulebook.findings) else rulebook

    def gives(self, outputs: Collection[str]) -> bool:
        """A what-if of the later version may change an input that no rule here reads yet. It is then left unbuilt."""
        if self.rulebook is None:
            return False
        unbuilt = {finding.message.partition(":")[0] for finding in self.rulebook.findings}
        return unbuilt.isdisjoint({*outputs, *self.rulebook.upstream(outputs)})

    def _is_later(self, name: str) -> bool:
        item = self.items.get(name)
        return isinstance(item, Rule) and self.comparison.after.rules.get(item.name) is item

    def facts(self, sides: Sequence[Facts]) -> Facts:
        """Each input as read by the version that its definition comes from."""
        assert self.rulebook
        comparison, columns = self.comparison, dict[str, Column]()
        for name, rule in self.rulebook.rules.items():
            source = self.items.get(name)
            if (
                isinstance(rule, Input)
                and isinstance(source, Input)
                and (column := sides[self._is_later(name)].columns.get(source.name))
            ):
                if rule.type.scale and source.type.scale != rule.type.scale:
                    moved = replace(column, labels=source.type.labels).relabelled(rule.type.labels)
                    column = Column(moved.data.clip(0), moved.state).blanked(state_where(moved.data < 0, MISSING))
                columns[name] = column
        overrides = [*sides[0].overrides, *(each for each in sides[1].overrides if each.step not in comparison.old)]
        return Facts(sides[0].size, columns, sides[1].rows | sides[0].rows, overrides)
