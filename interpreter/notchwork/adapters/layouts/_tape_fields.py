"""Read a template's fields from a sheet, as typed columns named by their roles."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from notchwork.adapters.layouts._tape_maps import TapeMap
from notchwork.adapters.layouts._tape_template import Field, Template
from notchwork.language.columns import spread
from notchwork.language.exact import Array
from notchwork.language.findings import NOWHERE, Finding, NotchworkError, listing, quoted, refusal
from notchwork.language.provenance import Provenance
from notchwork.language.rules import Input
from notchwork.language.types import ValueType
from notchwork.sheets.column_maps import ColumnMap
from notchwork.sheets.column_readers import as_labels, as_text_cells
from notchwork.sheets.headers import Heading, name_key
from notchwork.sheets.sheet import Batch, Sheet
from notchwork.sheets.sheet_rows import SheetRows, joined
from notchwork.sheets.table_reader import TableReader

LINE = "line"
_TYPES = {
    **dict.fromkeys(("balance", "prior_balance", "balloon", "valuation"), "amount"),
    **dict.fromkeys(("interest_rate", "original_ltv", "current_ltv"), "percent"),
    **dict.fromkeys(("cut_off_date", "origination_date", "maturity_date", "default_date"), "date"),
    **dict.fromkeys(
        ("rate_cap", "rate_floor", "revision_margin_1", "revision_margin_2", "revision_margin_3"), "percent"
    ),
    **dict.fromkeys(("revision_date_1", "revision_date_2", "revision_date_3"), "date"),
    **dict.fromkeys(("days_in_arrears", "reset_interval"), "number"),
}
_ZERO_IF_NOT_APPLICABLE = ("prior_balance", "days_in_arrears")
# A whole column at or under this, read as points, was surely written as fractions.
_TOO_LOW_FOR_POINTS = {"interest_rate": 0.002, "original_ltv": 0.03, "current_ltv": 0.03}
_ERRORS_LISTED = 20


def read_fields(template: Template, sheet: Sheet, options: Mapping[str, Any]) -> pl.DataFrame:
    """A column for each role that the sheet has, and one for the line. No-data codes are nulls."""
    percentages = options.get("percentages")
    if percentages not in (None, "points", "fractions"):
        raise refusal("value", f"percentages must be points or fractions, not {percentages}", sheet.place())
    tape_map: TapeMap = options.get("columns") or TapeMap()
    sheet = tape_map.before(template, sheet)
    fields, no_data = _fields_in(template, sheet), dict[str, Counter[str]]()
    in_points = {field.code for field in fields.values() if _TYPES.get(field.role) == "percent"}
    units = {code: Heading(code, "fraction" if percentages == "fractions" else "%") for code in in_points}
    headings = {name_key(code): heading for code, heading in (units | tape_map.units).items()}
    chosen = replace(
        sheet,
        headers=[field.code for field in fields.values()],
        batches=lambda: _cleaned_batches(template, sheet, fields, no_data),
    )
    reader = TableReader(
        {field.code: _input(field) for field in fields.values() if field.role in _TYPES},
        ColumnMap(headings).with_conventions(options, sheet.place()),
        texts=tuple(field.code for field in fields.values() if field.role not in _TYPES),
    )
    reader.attach(chosen)
    rows = reader.consume(joined)
    if not rows.size:
        raise refusal("row", "the tape has no rows", sheet.place(sheet.header_line))
    errors = [finding for row in sorted(rows.errors) for finding in rows.errors[row]]
    errors += (error for field in fields.values() for error in _unknown_codes(field, rows, sheet))
    if len(errors) > _ERRORS_LISTED:
        errors[_ERRORS_LISTED:] = [Finding("value", f"and {len(errors) - _ERRORS_LISTED:,} more", sheet.place())]
    if errors:
        raise NotchworkError(*errors)
    counts = [
        f"{code} ({', '.join(f'{n:,} {nd}' for nd, n in sorted(found.items()))})" for code, found in no_data.items()
    ]
    if counts:
        sheet.notice("no data", f"no-data codes in the fields read: {'; '.join(counts)}")
    frame = pl.DataFrame({LINE: rows.lines, **{field.role: _series(field, rows) for field in fields.values()}})
    if percentages != "fractions":
        _percentages_are_points(template, frame, sheet, tape_map, is_stated=bool(percentages))
    return frame


def _fields_in(template: Template, sheet: Sheet) -> dict[int, Field]:
    fields: dict[int, Field] = {}
    for at, header in enumerate(sheet.headers):
        if (field := template.field_under(header)) and field in fields.values():
            raise refusal("duplicate", f"two columns give {field.code}", sheet.place(sheet.header_line), "keep one")
        if field:
            fields[at] = field
    if not fields:
        raise refusal("headers", f"no row of {template.title} field codes was found", sheet.place())
    return fields


def _input(field: Field) -> Input:
    kind = ValueType(_TYPES[field.role])
    return Input(
        name=field.code,
        collection="",
        label=field.code,
        description="",
        provenance=Provenance(),
        place=NOWHERE,
        written={},
        type=kind,
    )


def _cleaned_batches(
    template: Template, sheet: Sheet, fields: Mapping[int, Field], no_data: dict[str, Counter[str]]
) -> Iterator[Batch]:
    no_data.clear()  # the reader starts again if late rows change how early ones read
    for number, batch in enumerate(sheet.batches()):
        columns = [_cleaned(template, field, batch.columns[at], no_data) for at, field in fields.items()]
        for line in _emptied_lines(batch, columns)[:1]:
            message = "the row has no data in any field that is read"
            raise refusal("row", message, sheet.place(int(line)), "fill it in, or remove it if it is no loan")
        if number == 0 and len(batch.lines) and _repeats_the_names(fields, batch):
            columns = [cells.scatter(0, None) for cells in columns]
            message = f"line {batch.lines[0]} read as the fields' names"
            if all(notice.message != message for notice in sheet.notices):
                sheet.notice("title", message)
        yield replace(batch, columns=columns)


def _emptied_lines(batch: Batch, cleaned: list[pl.Series]) -> Array:
    """Rows that hold something, but would pass for blank lines once cleaned."""
    empty = np.arange(len(batch.lines))
    for cells in cleaned:
        empty = empty[as_labels(cells.gather(empty)).is_null().to_numpy()]
    written = [as_labels(cells.gather(empty)).is_not_null().to_numpy() for cells in batch.columns]
    return np.asarray(batch.lines[empty[np.any(written, axis=0)]])


def _repeats_the_names(fields: Mapping[int, Field], batch: Batch) -> bool:
    firsts = [(name_key(str(batch.columns[at][0])), name_key(field.name)) for at, field in fields.items()]
    return sum(cell == name for cell, name in firsts if name) > len(firsts) / 2


def _cleaned(template: Template, field: Field, cells: pl.Series, no_data: dict[str, Counter[str]]) -> pl.Series:
    cells, labels = as_text_cells(cells).clone(), as_labels(cells)
    is_no_data = labels.str.contains(f"(?i)^(?:{template.no_data})$").fill_null(False)
    if is_no_data.any():
        for code, count in labels.filter(is_no_data).value_counts().iter_rows():
            no_data.setdefault(field.code, Counter())[re.sub(r"\W+\d{4}.*", "", code.upper())] += count
        cells = cells.set(is_no_data, None)
        if field.role in _ZERO_IF_NOT_APPLICABLE:
            cells = cells.set(labels.str.contains(f"(?i)^(?:{template.not_applicable})$").fill_null(False), "0")
    if field.codes:
        # Tools that hold a column as floats write the code 3 as 3.0.
        cells = as_labels(cells).str.replace(r"^(\d+)[.,]0+$", "${1}")
    if _TYPES.get(field.role) == "date":
        # A date given as a month is its last day.
        months = labels.set(~labels.str.contains(r"^\d{4}-\d\d$").fill_null(False), None)
        month_ends = (months + "-01").str.to_date("%Y-%m-%d", strict=False).dt.month_end().cast(pl.String)
        cells = month_ends.zip_with(month_ends.is_not_null(), cells)
    return cells


def _unknown_codes(field: Field, rows: SheetRows, sheet: Sheet) -> Iterator[Finding]:
    if field.codes:
        cells = rows.texts[field.code]
        unknown = cells.is_not_null() & ~cells.str.to_uppercase().is_in(list(field.codes))
        for row in unknown.arg_true():
            message = f"{field.code}: {quoted(cells[row])} is not one of its codes"
            yield Finding(
                "value", message, sheet.place(int(rows.lines[row])), f"they are {listing(field.codes, most=20)}"
            )


def _series(field: Field, rows: SheetRows) -> pl.Series:
    if field.codes:
        return rows.texts[field.code].str.to_uppercase().replace_strict(field.codes, return_dtype=pl.String)
    if field.role not in _TYPES:
        return rows.texts[field.code]
    column = rows.columns[field.code]
    values = pl.Series(spread(np.where(column.present, column.data, np.nan), rows.size), nan_to_null=True) * field.times
    return values.cast(pl.Int32).cast(pl.Date) if _TYPES[field.role] == "date" else values


def _percentages_are_points(
    template: Template, frame: pl.DataFrame, sheet: Sheet, tape_map: TapeMap, is_stated: bool
) -> None:
    """`is_stated` says that the case itself calls the whole tape points, which one column may still contradict."""
    for role, too_low in _TOO_LOW_FOR_POINTS.items():
        highest = frame[role].max() if role in frame.columns else None
        if isinstance(highest, float) and 0 < highest <= too_low and template.code_of(role) not in tape_map.units:
            if is_stated:
                tape_map.unsettled.add(role)
                continue
            message = (
                f"{template.code_of(role)} is never above {highest:.3%}, so it looks like fractions and not points"
            )
            hint = (
                "beside file, write percentages: fractions, or percentages: points if it is right; for this column "
                f"alone, write columns: {{{template.code_of(role)}: {{unit: fraction}}}}"
            )
            raise refusal("ambiguous", message, sheet.place(sheet.header_line), hint)
