"""ESMA's Annex 2 loan tape as a table: flat, or with the collateral on another sheet or in another file."""

from collections.abc import Mapping
from typing import Any

from notchwork.adapters.layouts._tape_fields import read_fields
from notchwork.adapters.layouts._tape_loans import COLLATERAL_ROLES, loan_sheet
from notchwork.adapters.layouts._tape_tables import template_for
from notchwork.adapters.layouts._tape_template import template_named
from notchwork.language.findings import refusal
from notchwork.sheets.archives import unzipped
from notchwork.sheets.attachments import Source
from notchwork.sheets.opening import is_workbook, open_sheet
from notchwork.sheets.sheet import Sheet, find_header
from notchwork.sheets.tabs import choose_tab, name_tabs_left, tabs_left
from notchwork.sheets.workbooks import Workbook

OPTIONS = ("collateral", "percentages", "exchange_rates")
FILE_OPTIONS = ("collateral",)


def recognises(source: Source, options: Mapping[str, Any]) -> bool:
    return template_named("esma").is_mentioned_in(source)


def _is_collateral_header(header: str) -> bool:
    field = template_named("esma").field_under(header)
    return field is not None and field.role in (*COLLATERAL_ROLES, "secured_loan_id")


def _is_loan_header(header: str) -> bool:
    return template_named("esma").is_header(header) and not _is_collateral_header(header)


def _open(source: Source, options: Mapping[str, Any]) -> tuple[Sheet, Sheet | None]:
    encoding, source, collateral = options.get("encoding", ""), unzipped(source), None
    if "collateral" in options:
        collateral = open_sheet(options["collateral"], _is_collateral_header, encoding=encoding)
    if not is_workbook(source):
        return open_sheet(source, _is_loan_header, encoding=encoding), collateral
    workbook = Workbook(source)
    loans = workbook.sheet(choose_tab(workbook, _is_loan_header, options.get("sheet", "")), _is_loan_header)
    if collateral is None and not any(map(_is_collateral_header, loans.headers)):
        tabs = [tab for tab in workbook.tabs if find_header(workbook.grid(tab), _is_collateral_header)[1] > 1]
        if tabs:
            collateral = workbook.sheet(choose_tab(workbook, _is_collateral_header, among=tabs), _is_collateral_header)
    if not options.get("sheet"):
        name_tabs_left(loans, workbook, tabs_left(workbook, [loans.tab, collateral.tab if collateral else ""]))
    return loans, collateral


def read(source: Source, options: Mapping[str, Any]) -> Sheet:
    template = template_for("esma", options)
    sheet, collateral_sheet = _open(source, options)
    rows, collateral = read_fields(template, sheet, options), None
    if collateral_sheet:
        collateral = read_fields(template, collateral_sheet, options)
        sheet.notices += collateral_sheet.notices
        if "secured_loan_id" not in collateral.columns:
            message = f"the collateral has no {template.code_of('secured_loan_id')}, which names each row's loan"
            raise refusal("missing", message, collateral_sheet.place(collateral_sheet.header_line))
    return loan_sheet(template, sheet, rows, collateral, options)
