"""Write a first column map, for the user to finish."""

import json
import re
import textwrap
from collections.abc import Iterator, Sequence

from notchwork.language.findings import closest
from notchwork.sheets.headers import name_key, unit_in_brackets
from notchwork.sheets.summaries import TableSummary

_OPENING = """\
# A first column map. Where a line has INPUT, put in the input that its column gives, or ignore, and remove the #.
# A column may also have a unit or codes: {input: INPUT, unit: EUR m}, {input: INPUT, codes: {Y: true, N: false}}
columns:"""


def _quoted(header: str) -> str:
    """YAML refuses some characters that JSON leaves as they are, and takes others for the end of a line."""
    text = json.dumps(header, ensure_ascii=False)
    return "".join(each if each.isprintable() else f"\\U{ord(each):08x}" for each in text)


def _comment(text: str) -> list[str]:
    return textwrap.wrap(text, 120, initial_indent="# ", subsequent_indent="#   ")


def map_draft(tables: Sequence[TableSummary]) -> str:
    """It guesses nothing: as it stands, the files are read just as they are with no map."""
    lines, seen = [_OPENING], set[str]()
    for table in tables:
        prefix = f"{table.name}." if table is not tables[0] else ""
        lines += _entries(table, prefix, seen)
    for table in tables:
        if table.inputs_not_given:
            lines += ["", *_comment(f"Inputs of {table.name} that have no column: {', '.join(table.inputs_not_given)}")]
    amounts = [column for column in tables[0].columns if column.type == "amount" and column.sum is not None]
    sums = ", ".join(f"{column.input}: {column.sum:.15g}" for column in amounts)
    lines += [
        "# constants: {INPUT: VALUE}",
        "",
        "# These are as read. Check them against the file's source, and remove the # to refuse a file that differs.",
        f"# rows: {tables[0].rows}",
        *([f"# sums: {{{sums}}}"] if sums else []),
    ]
    return "\n".join(lines) + "\n"


def _entries(table: TableSummary, prefix: str, seen: set[str]) -> Iterator[str]:
    """A header can stand in a map only once, so `seen` gathers those of all the tables."""
    for column in table.columns:
        if column.header is not None and name_key(column.header) not in seen:
            seen.add(name_key(column.header))
            entry = f"{_quoted(column.header)}: {prefix}{column.input}"
            # An entry would lose a unit that is not in brackets, and would turn a layout off.
            has_no_unit = name_key(column.header) == name_key(column.input)
            is_safe = (has_no_unit or column.unit in ("", unit_in_brackets(column.header))) and not table.has_layout
            yield f"  {entry}" if is_safe else f"  # {entry}   # known as it is"
    for left in table.columns_left_out:
        if left.header.strip() and name_key(left.header) not in seen:
            seen.add(name_key(left.header))
            close = closest(re.sub(r"\W+", "_", left.header), table.inputs_not_given, closeness=0.6)
            remarks = [f"perhaps {prefix}{close}"] if close else []
            remarks += [f"holds {', '.join(_quoted(cell[:30]) for cell in left.examples)}"] if left.examples else []
            yield f"  # {_quoted(left.header)}: INPUT" + (f"   # {'; '.join(remarks)}" if remarks else "")
