"""What `inspect` found, on the terminal."""

from collections.abc import Sequence

from notchwork.api.inspecting import Inspection, TableSummary
from notchwork.cli.application import version_words
from notchwork.cli.terminal import Terminal
from notchwork.language.findings import Finding, listing, quoted
from notchwork.sheets.sheet import column_letters
from notchwork.sheets.summaries import shown_in_full


def print_inspection(found: Inspection) -> None:
    out = Terminal()
    out.line(f"As read for {version_words(found)}", "bold")
    if not found.tables:
        out.line("There are no lists to show.")
    for table in found.tables:
        _print_table(out, table)
    _print_findings(out, found.notices, found.problems)


def _print_table(out: Terminal, table: TableSummary) -> None:
    line, name_of = ("column", column_letters) if table.turned else ("row", str)
    where = [table.file, f"sheet {table.sheet}" if table.sheet else ""]
    where += [f"headers in {line} {name_of(table.header_row)}"] if table.header_row else []
    out.heading(f"{table.name}: {', '.join(filter(None, where))}")
    out.line(f"{line.capitalize()}s read: {table.rows:,}. Refused: {table.rows_refused:,}.")
    if table.columns:
        out.table(
            ["Header", "Input", "Unit", "Count", "Blanks", "Minimum", "Maximum", "Sum"],
            [
                [
                    *(each.header or "(constant)", each.input, each.unit, f"{each.count:,}", f"{each.blanks:,}"),
                    *(shown_in_full(value, each.type) for value in (each.minimum, each.maximum, each.sum)),
                ]
                for each in table.columns
            ],
            right=range(3, 8),
        )
    for reason, lines in table.rows_left_out.items():
        out.line(f"{line.capitalize()}s left out ({reason}): {listing(map(name_of, lines), most=12)}")
    for reason in dict.fromkeys(each.reason for each in table.columns_left_out):
        headers = (quoted(each.header or each.examples[0]) for each in table.columns_left_out if each.reason == reason)
        out.line(f"{'Rows' if table.turned else 'Columns'} left out ({reason}): {listing(headers)}")
    said_above = ("not used: ", "left out, as")
    _print_findings(out, [each for each in table.notices if not each.message.startswith(said_above)], table.problems)


def _print_findings(out: Terminal, notices: Sequence[Finding], problems: Sequence[Finding]) -> None:
    for notice in notices:
        out.line(f"Note: {notice.in_one_line()}")
    for problem in problems:
        out.line(f"Problem: {': '.join(filter(None, [str(problem.place), problem.in_one_line()]))}", "red")
