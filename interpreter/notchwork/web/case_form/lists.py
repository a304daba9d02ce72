"""How the form shows a list: as a grid, as a file with what was read from it, or failing those as YAML."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from notchwork.api.pasting import TableSummary, summary_of_file
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Rule
from notchwork.language.types import is_not_applicable
from notchwork.sheets.column_maps import CONVENTIONS
from notchwork.web.case_form.controls import Grid, box_for, in_one_line
from notchwork.web.case_form.draft import Draft, Incoming

_MOST_ROWS, _MOST_CELLS = 300, 4000
# The fields that the readers of sheets also know, for a table with its years across.
_YEAR, _FORECAST = "year", "forecast"


@dataclass
class Reading:
    """How a file or a paste is read: the options that have fields, the columns that are mapped, and the outcome."""

    options: dict[str, str]
    columns: dict[str, str]
    summary: TableSummary | None

    @property
    def headers(self) -> dict[str, list[str]]:
        """Those that the analyst has mapped, or could, each with a few of its values."""
        left_out = self.summary.columns_left_out if self.summary and not self.summary.has_layout else []
        unknown = {each.header.strip(): each.examples for each in left_out if each.reason in ("unknown", "ignored")}
        return {header: [] for header in self.columns} | unknown


@dataclass
class ListSheet:
    """It has a `grid`, or a `file`, or neither. `written` is the YAML of whatever has no field."""

    rule: Rule
    fields: list[tuple[str, str]]
    grid: Grid | None = None
    file: Reading | None = None
    written: Any = None
    incoming: Incoming = field(default_factory=Incoming)
    pasted: TableSummary | None = None
    most_rows: int = 0

    @property
    def size(self) -> int:
        if self.file and self.file.summary:
            return self.file.summary.rows
        return len(self.grid.filled) if self.grid else len(self.written) if isinstance(self.written, list) else 0

    @property
    def waiting(self) -> Reading:
        return _reading(dict(self.incoming.options), self.incoming.summary)


def most_rows(rulebook: Rulebook, name: str) -> int:
    """More than this would make the page slow."""
    return min(_MOST_ROWS, _MOST_CELLS // max(len(rulebook.inputs(name)), 1))


def is_turned(rulebook: Rulebook, name: str) -> bool:
    """Statements have a year to a column. A plain series of years and figures does not."""
    return rulebook.collections[name].key == _YEAR and len(rulebook.inputs(name)) > 3


def fits_a_grid(row: Any, names: Any) -> bool:
    if not isinstance(row, Mapping):
        return False
    texts = [in_one_line(value) for value in row.values()]
    return all(name in names for name in row) and None not in texts and any(texts)


def file_options(written: Any) -> dict[str, Any] | None:
    """What a case says of a list's file, if it names one."""
    if isinstance(written, str) and in_one_line(written) and not is_not_applicable(written):
        return {"file": written}
    return dict(written) if isinstance(written, Mapping) and in_one_line(written.get("file")) else None


def _reading(options: dict[str, Any], summary: TableSummary | None) -> Reading:
    """It takes out of `options` those that have fields."""
    own = [key for key in ("file", *CONVENTIONS) if in_one_line(options.get(key))]
    columns = options.get("columns")
    is_plain = isinstance(columns, Mapping) and all(isinstance(name, str) for name in columns.values())
    return Reading({key: options.pop(key) for key in own}, dict(options.pop("columns")) if is_plain else {}, summary)


def columns_of(rulebook: Rulebook, name: str, draft: Draft) -> list[str]:
    """As they were last shown; or the key, then those in use, then those that every row needs."""
    fields, key = rulebook.inputs(name), rulebook.collections[name].key
    if sorted(draft.columns.get(name, ())) == sorted(fields):
        return draft.columns[name]
    rows = draft.inputs.get(name)
    used = {each for row in rows if isinstance(row, Mapping) for each in row} if isinstance(rows, list) else set()

    def place(each: str) -> tuple[bool, ...]:
        rule = fields[each]
        if is_turned(rulebook, name):  # a statement keeps the order of its lines
            return each != key, each not in used, each != _FORECAST
        return each != key, each not in used, rule.optional or rule.default is not None

    return sorted(fields, key=place)


def list_sheet(rulebook: Rulebook, rule: Rule, draft: Draft) -> ListSheet:
    name, fields = rule.name, rulebook.inputs(rule.name)
    value, most = draft.inputs.get(name), most_rows(rulebook, name)
    sheet = ListSheet(rule, [(key, each.label) for key, each in fields.items()], written=value, most_rows=most)
    sheet.incoming, sheet.pasted = draft.incoming.get(name, Incoming()), draft.read.get(name)
    rows = [] if value is None else value
    if options := file_options(value):
        sheet.file = _reading(options, summary_of_file(rulebook, name, value, draft.files))
        sheet.written = options or None
    elif f"yaml.{name}" in draft.unread or value == [] or not isinstance(rows, list) or len(rows) > most:
        return sheet
    elif all(fits_a_grid(row, fields) for row in rows):
        columns = [box_for(key, fields[key]) for key in columns_of(rulebook, name, draft)]
        filled = [{key: in_one_line(cell) or "" for key, cell in row.items()} for row in rows]
        sheet.grid, sheet.written = Grid(f"row.{name}.", rule.label, columns, filled, is_turned(rulebook, name)), None
    return sheet
