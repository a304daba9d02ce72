"""A table as a publication would print it."""

from dataclasses import dataclass

from notchwork.language.provenance import Provenance
from notchwork.language.tables import Cell, IndexedTable, ScaleTable, Table, WeightItem, Weights
from notchwork.language.tables.decisions import DecisionTable, condition_text


@dataclass(frozen=True)
class PrintedCell:
    """`note` counts from 1 into the table's notes, for a cell with a basis of its own."""

    text: str
    key: str = ""
    note: int = 0

    def __str__(self) -> str:
        return f"{self.text} [{self.note}]" if self.note else self.text


@dataclass(frozen=True)
class PrintedTable:
    table: Table
    headers: list[str]
    rows: list[list[PrintedCell]]
    notes: list[Provenance]

    def as_text(self) -> str:
        table = self.table
        grid = [self.headers, *([str(cell) for cell in row] for row in self.rows)]
        widths = [max(len(row[at]) for row in grid) for at in range(len(self.headers))]
        lines = ["  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip() for row in grid]
        lines.insert(1, "  ".join("-" * width for width in widths))
        head = [table.title, f"{table.name} in {table.table_set}; {table.provenance.source}; {table.provenance.basis}"]
        head += filter(
            None,
            [table.provenance.note, table.written.get("column_title") and f"Columns: {table.written['column_title']}"],
        )
        notes = [
            f"[{number}] {note.basis}: {note.note or note.source}" for number, note in enumerate(self.notes, start=1)
        ]
        return "\n".join([*head, "", *lines, *([""] if notes else []), *notes])


def print_table(table: Table) -> PrintedTable:
    notes: list[Provenance] = []

    def printed(cell: Cell) -> PrintedCell:
        own = (cell.provenance.basis, cell.provenance.note) != (table.provenance.basis, table.provenance.note)
        notes.extend([cell.provenance] if own and cell.provenance not in notes else [])
        spans = cell.label and isinstance(table, IndexedTable | DecisionTable)
        text = f"{cell.shown()} ({cell.label})" if spans else cell.shown()
        return PrintedCell(text, cell.key, notes.index(cell.provenance) + 1 if own else 0)

    def weight_rows(group: WeightItem, depth: int) -> list[list[PrintedCell]]:
        rows = []
        for item in group.items:
            cell = table.cells[item.cell]
            rows += [
                [PrintedCell("\u00a0\u00a0" * depth + (cell.label or item.name)), printed(cell)],
                *weight_rows(item, depth + 1),
            ]
        return rows

    if isinstance(table, Weights):
        return PrintedTable(table, ["Item", "Weight"], weight_rows(table.root, 0), notes)
    if isinstance(table, ScaleTable):
        rows = [[PrintedCell(str(at)), PrintedCell(rating)] for at, rating in enumerate(table.scale.ratings, start=1)]
        return PrintedTable(
            table, ["Position", "Rating"], [*rows, [PrintedCell("Notching"), printed(table.cells[0])]], notes
        )
    if isinstance(table, DecisionTable):
        rows = [
            [PrintedCell(condition_text(condition)) for condition in conditions]
            + [printed(table.cell_at(row, output)) for output in table.outputs]
            for row, conditions in enumerate(table.conditions)
        ]
        if table.takes_first:
            rows = [[PrintedCell(str(number)), *row] for number, row in enumerate(rows, start=1)]
        headers = [*(each.name for each in table.inputs), *(f"→ {output}" for output in table.outputs)]
        return PrintedTable(table, ["First to match", *headers] if table.takes_first else headers, rows, notes)
    if not isinstance(table, IndexedTable):
        rows = [
            [PrintedCell(c.key), printed(c), PrintedCell(c.label), PrintedCell(c.provenance.source)]
            for c in table.cells
        ]
        return PrintedTable(table, ["Name", "Value", "Meaning", "Source"], rows, notes)
    columns = table.axes[1].keys if len(table.axes) == 2 else ["Result"]
    cells = [printed(cell) for cell in table.cells]
    rows = [
        [PrintedCell(key), *cells[at * len(columns) : (at + 1) * len(columns)]]
        for at, key in enumerate(table.axes[0].keys)
    ]
    # Bands are held in rising order; a publication may print them falling.
    if table.cells[0].place.line and (table.cells[-1].place.line or 0) < table.cells[0].place.line:
        rows.reverse()
    corner = table.written.get("row_title", {"bands": "Band", "curve": "Point"}.get(table.kind, ""))
    return PrintedTable(table, [corner, *columns], rows, notes)
