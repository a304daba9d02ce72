"""The report on what differs between two versions."""

from dataclasses import dataclass, field

from notchwork.governance.comparing.changes import Change, Diff
from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.language.tables import Table
from notchwork.reports.html.rendering import render
from notchwork.reports.printed_tables import PrintedTable, print_table


@dataclass(frozen=True)
class ChangedItem:
    """The changes to one item. For a table, `tables` has each version of it, with the keys of its changed cells."""

    kind: str
    name: str
    label: str
    changes: list[Change]
    tables: list[tuple[PrintedTable | None, set[str]]] = field(default_factory=list)

    @property
    def reasons(self) -> list[str]:
        return list(dict.fromkeys(change.reason for change in self.changes))

    @property
    def reaches(self) -> list[str]:
        return list(dict.fromkeys(name for change in self.changes for name in change.reaches))


@dataclass(frozen=True)
class DiffView:
    diff: Diff
    material: list[ChangedItem]
    editorial: list[Change]


def _table_in(side: Side, name: str) -> Table | None:
    """`slot.table` is a table of the set that a slot takes by default."""
    slot, _, inner = name.rpartition(".")
    holder = side.compared_set(side.rulebook.rules[slot]) if slot in side.rulebook.rules else None if slot else side
    return holder.rulebook.tables.get(inner) if holder else None


def _item(comparison: Comparison, kind: str, name: str, changes: list[Change]) -> ChangedItem:
    if kind != "table":
        rule = comparison.after.rules.get(name) or comparison.before.rules.get(name)
        parameter = comparison.after.parameters.get(name) if kind == "parameter" else None
        label = parameter.table.cells[parameter.cell].label if parameter else rule.label if rule else ""
        return ChangedItem(kind, name, label or name, changes)
    earlier = comparison.earlier_names.get(f"table:{name}", name).rpartition(":")[2]
    tables = [_table_in(side, each) for side, each in zip(comparison.sides, (earlier, name), strict=True)]
    sides = [
        (print_table(table) if table else None, {key for change in changes for key in change.cells[at]})
        for at, table in enumerate(tables)
    ]
    return ChangedItem(kind, name, next((table.title for table in reversed(tables) if table), name), changes, sides)


def diff_view(comparison: Comparison) -> DiffView:
    diff, by_item = comparison.diff, dict[tuple[str, str], list[Change]]()
    for change in (change for change in diff.changes if change.material):
        by_item.setdefault((change.kind, change.name), []).append(change)
    items = [_item(comparison, *key, changes) for key, changes in by_item.items()]
    return DiffView(diff, items, [change for change in diff.changes if not change.material])


def diff_report(comparison: Comparison) -> str:
    return render("diff_report.html", view=diff_view(comparison))
