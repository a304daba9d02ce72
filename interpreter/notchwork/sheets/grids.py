"""A table in memory, as its author laid it out: with titles, merged cells and hidden rows, and lying either way."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from notchwork.language.findings import Place, listing, quoted, refusal
from notchwork.sheets.cell_marks import Merge
from notchwork.sheets.header_rows import head_of
from notchwork.sheets.sheet import (
    MAX_COLUMNS,
    ROWS_PER_BATCH,
    STORED,
    Batch,
    IsHeader,
    Rows,
    Sheet,
    batch_of_rows,
    plain_text,
)
from notchwork.sheets.turning import TurnedTable, headers_down, turned


@dataclass(frozen=True)
class Grid:
    rows: Rows
    merges: Sequence[Merge] = ()
    hidden_rows: Sequence[range] = ()
    hidden_columns: Sequence[range] = ()
    summed: Mapping[int, Sequence[int]] = field(default_factory=dict)

    def sheet(self, file: str, tab: str, is_header: IsHeader, may_turn: bool) -> Sheet:
        is_turned = may_turn and headers_down(self.rows, is_header) > 0
        if (len(self.rows) if is_turned else max(map(len, self.rows), default=0)) > MAX_COLUMNS:
            what = "rows of headers" if is_turned else "columns"
            raise refusal("limit", f"more than {MAX_COLUMNS:,} {what}", Place(file, cell=tab and f"sheet {tab}"))
        if not is_turned:
            return self._upright_sheet(file, tab, is_header, "row")
        merges = [(across, down) for down, across in self.merges]
        grid = Grid(turned(self.rows), merges, self.hidden_columns, self.hidden_rows)
        table = TurnedTable(grid.rows, is_header)
        # Headings such as Actual are merged across their years, and are needed before the table can be completed.
        grid._fill_merges(grid.rows, table.index + 1, [""] * len(table.labels))
        table.complete()
        sheet = grid._upright_sheet(file, tab, is_header, "column")
        sheet.titles = [*sheet.titles, *table.titles]
        for remark in table.remarks:
            sheet.notice("turned", remark)
        return sheet

    def _upright_sheet(self, file: str, tab: str, is_header: IsHeader, line_is: str) -> Sheet:
        head = head_of(self.rows, is_header, self.merges)
        rows, start = list(self.rows), head.rows.stop
        width = max(map(len, rows), default=0)
        headers = [*head.headers, *[""] * (width - len(head.headers))]

        def batches() -> Iterator[Batch]:
            for first in range(start, len(rows), ROWS_PER_BATCH):
                part = rows[first : first + ROWS_PER_BATCH]
                lines = range(first + 1, first + 1 + len(part))
                yield batch_of_rows(part, lines, width, (first + len(part)) / len(rows))

        # Numbers typed as text may follow any convention.
        sheet = Sheet(file, headers, batches, tab, start, dot_is_decimal=False, line_is=line_is)
        sheet.titles = [plain_text(cell) for row in rows[: start - 1] for cell in row]
        sheet.merged = self._fill_merges(rows, start, headers)
        sheet.summed = self.summed
        sheet.banners = {
            down[0] + 1
            for down, across in self.merges
            if start <= down[0] < len(rows)
            and sum(map(bool, headers[across.start : across.stop])) > 1
            and [cell[0] != STORED for cell in rows[down[0]] if cell] == [True]
        }
        if head.known and (titles := sum(any(row) for row in rows[: head.rows.start])):
            side = "above" if line_is == "row" else "before"
            sheet.notice("title", f"the headers are in {sheet.named(start)}; {titles} {side} them read as a title")
        self._name_what_is_hidden(sheet, start, is_header)
        return sheet

    def _fill_merges(self, rows: Rows, start: int, headers: list[str]) -> dict[int, list[int]]:
        """Give each cell of a merge its value. It returns, by column, the lines that took it from above."""
        merged: dict[int, list[int]] = {}
        for down, across in self.merges:
            top, left = down[0], across[0]
            value = self.rows[top][left] if start <= top < len(rows) and left < len(self.rows[top]) else None
            if value is None:
                continue
            # A heading or a note that is merged across its row is no value of the columns under it.
            is_banner = sum(map(bool, self.rows[top])) == 1
            columns = [left] if is_banner else [at for at in across[: len(headers) - left] if at == left or headers[at]]
            # A row that is merged whole into the one above is the same row, drawn taller.
            for row in (row for row in down[: len(rows) - top] if any(self.rows[row])):
                rows[row] = rows[row] if rows is self.rows else [*rows[row], *[None] * (len(headers) - len(rows[row]))]
                for column in columns:
                    rows[row][column] = value
                    if row != top:
                        merged.setdefault(column, []).append(row + 1)
        return merged

    def _name_what_is_hidden(self, sheet: Sheet, start: int, is_header: IsHeader) -> None:
        spans = (range(max(span.start, start), min(span.stop, len(self.rows))) for span in self.hidden_rows)
        if lines := sorted(row + 1 for span in spans for row in span if any(self.rows[row])):
            names = listing(map(sheet.named, lines), most=8)
            sheet.notice(
                "hidden", f"hidden or filtered out, and read like the rest: {names}", "delete what should not count"
            )
        headers = (header for span in self.hidden_columns for header in sheet.headers[span.start : span.stop])
        if read := [quoted(header) for header in headers if is_header(header)]:
            sheet.notice("hidden", f"hidden, and read like the rest: {listing(read, most=8)}")
