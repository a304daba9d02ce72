"""The European Central Bank's RMBS loan tape, headed by AR codes."""

from collections.abc import Mapping
from typing import Any

from notchwork.adapters.layouts._tape_fields import read_fields
from notchwork.adapters.layouts._tape_loans import loan_sheet
from notchwork.adapters.layouts._tape_tables import template_for
from notchwork.adapters.layouts._tape_template import template_named
from notchwork.sheets.attachments import Source
from notchwork.sheets.opening import open_sheet
from notchwork.sheets.sheet import Sheet

OPTIONS = ("percentages", "exchange_rates")


def _open(source: Source, options: Mapping[str, Any]) -> Sheet:
    tab, encoding = options.get("sheet", ""), options.get("encoding", "")
    return open_sheet(source, template_named("ecb").is_header, tab, encoding)


def recognises(source: Source, options: Mapping[str, Any]) -> bool:
    # Loans can have identifiers such as AR1, so the codes must also stand in one row.
    template = template_named("ecb")
    return template.is_mentioned_in(source) and template.heads(_open(source, options).headers)


def read(source: Source, options: Mapping[str, Any]) -> Sheet:
    template, sheet = template_for("ecb", options), _open(source, options)
    return loan_sheet(template, sheet, read_fields(template, sheet, options), None, options)
