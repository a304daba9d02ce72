"""A blank book: a workbook with drop-downs, units and a guide, or just a row of headers."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import polars as pl

from notchwork.books.table_files import CASES_TAB, OVERRIDE, OWN_TABS, REASON
from notchwork.cases.binding import givable
from notchwork.cases.templates import how_to_write, when_left_out
from notchwork.language.rulebook import Rulebook
from notchwork.language.rules import Input
from notchwork.sheets.atomic import replacing
from notchwork.sheets.writers import open_workbook, write_cells, write_table

_ROWS_PREPARED = 100_000
_NUMBER_FORMATS = {"percent": "0.00%", "amount": "#,##0.##", "multiple": '0.00"x"', "date": "yyyy-mm-dd", "text": "@"}
_ADVICE = [
    f"Fill in a row for each case on the sheet {CASES_TAB}. Leave empty what does not apply.",
    "The other sheets are lists, such as tenants. Give each of their rows the id of its case.",
    f"To override a step, add the columns {OVERRIDE}STEP and {REASON}STEP.",
]


def header_of(name: str, rule: Input) -> str:
    # A percentage needs no unit in its header, since its cells are formatted as percentages.
    return f"{name} ({rule.type.unit})" if rule.type.unit else name


def write_blank_book(rulebook: Rulebook, path: Path) -> None:
    if path.suffix.lower() != ".xlsx":
        headers = ["id", "name", *(header_of(name, rule) for name, rule in rulebook.inputs().items())]
        write_table(path, [pl.DataFrame(schema=dict.fromkeys(headers, pl.String))])
        return
    lists = [name for name, rule in givable(rulebook).items() if not isinstance(rule, Input)]
    with replacing(path) as draft, open_workbook(draft) as book:
        sheets = {CASES_TAB: rulebook.inputs(), **{name: rulebook.inputs(name) for name in lists}}
        tabs = {name: book.add_worksheet(name[:31]) for name in (*sheets, *OWN_TABS)}
        guide, choices = (tabs[name] for name in OWN_TABS)
        choices.hide()
        menus: list[list[str]] = []
        for name, inputs in sheets.items():
            _write_columns(book, tabs[name], ["id", "name"] if name == CASES_TAB else ["id"], inputs, menus)
        for row, menu in enumerate(menus):
            write_cells(choices, row, menu)
        _write_guide(book, guide, rulebook, sheets)


def _write_columns(
    book: Any, sheet: Any, leading: list[str], inputs: Mapping[str, Input], menus: list[list[str]]
) -> None:
    from xlsxwriter.utility import xl_range_abs

    headers = [*leading, *(header_of(name, rule) for name, rule in inputs.items())]
    sheet.freeze_panes(1, len(leading))
    sheet.set_column(0, len(leading) - 1, 18, book.add_format({"num_format": "@"}))  # text keeps an id's leading zeros
    for at, rule in enumerate(inputs.values(), start=len(leading)):
        style = book.add_format({"num_format": _NUMBER_FORMATS.get(rule.type.name, "General")})
        sheet.set_column(at, at, max(len(headers[at]) + 3, 12), style)
        validation = {
            "validate": "any",
            "input_title": rule.label[:32],
            "input_message": f"{how_to_write(rule)}. {when_left_out(rule)}"[:255],
        }
        if rule.type.labels:
            menus.append(
                [
                    *(("yes", "no") if rule.type.kind == "boolean" else rule.type.labels),
                    *(["n/a"] if rule.optional else []),
                ]
            )
            cells = xl_range_abs(len(menus) - 1, 0, len(menus) - 1, len(menus[-1]) - 1)
            validation |= {"validate": "list", "source": f"={OWN_TABS[1]}!{cells}"}
        sheet.data_validation(1, at, _ROWS_PREPARED, at, validation)
    write_cells(sheet, 0, headers, book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EDF2"}))


def _write_guide(book: Any, sheet: Any, rulebook: Rulebook, sheets: Mapping[str, Mapping[str, Input]]) -> None:
    identity, bold = rulebook.identity, book.add_format({"bold": True})
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    for at, width in enumerate((12, 30, 36, 36, 30, 70, 16)):
        sheet.set_column(at, at, width)
    write_cells(sheet, 0, [f"{identity.title}: {identity}" + (" (DRAFT)" if identity.status == "draft" else "")], bold)
    advice = [*_ADVICE, f"Then run: notchwork batch THIS_FILE --using {identity} -o results.xlsx"]
    for row, line in enumerate(advice, start=1):
        write_cells(sheet, row, [line])
    row = len(advice) + 2
    write_cells(sheet, row, ["Sheet", "Column", "Meaning", "Write", "If empty", "Guide", "Source"], bold)
    for tab, name, rule in ((tab, name, rule) for tab, inputs in sheets.items() for name, rule in inputs.items()):
        guide = "\n".join(filter(None, [rule.description, *(f"{level}: {text}" for level, text in rule.guide.items())]))
        row += 1
        write_cells(
            sheet,
            row,
            [tab, name, rule.label, how_to_write(rule), when_left_out(rule), guide, rule.provenance.source],
            wrapped,
        )
