"""Shares of the loans that a tab reports for each kind of property, and for all mortgages together."""

from collections.abc import Mapping, Sequence
from math import isclose

from notchwork.adapters.imports._htt.cells import Row
from notchwork.adapters.imports._htt.report import Report

TOTAL = "total"
_PROPERTY_COLUMNS = ("residential", "commercial", TOTAL)


def breakdown_column(report: Report, name: str, column: str) -> str:
    """The column of all mortgages stands in for a kind whose own is blank."""
    if column not in _PROPERTY_COLUMNS or report.parts(name, column) or not report.parts(name, TOTAL):
        return column
    report.note(f"{report.title(name)} is blank for {column} loans, so they take that of all mortgages")
    return TOTAL


def loan_share(report: Report, tab: str, field: str, column: str) -> float | None:
    """It is in points if its column's interest types are, or if another cell of its row shows that it is."""
    if not (row := report.row(f"{tab}_{field}")):
        return None
    interest = report.parts(f"{tab}_interest", breakdown_column(report, f"{tab}_interest", column))
    beside = _PROPERTY_COLUMNS if column in _PROPERTY_COLUMNS else ()
    signs = [sum(value for _, value in interest.values()), *(report.bare(row, each) or 0 for each in beside)]
    in_points = max(signs) >= report.setting("surely_points") or _repeats_a_percentage(report, row, column, beside)
    share = report.ratio(row, column, in_points)
    if share is not None and not 0 <= share <= 1 + report.setting("tolerance"):
        message = f"{row.number} {row.label} is read as {share:.1%}, which is no share of the loans"
        raise report.refuse(message, "correct it, or write it with a % sign", row.place(report.offset(row, column)))
    return share


def _repeats_a_percentage(report: Report, row: Row, column: str, beside: Sequence[str]) -> bool:
    """As a bare 0.8 does beside 0.8%."""
    figure = report.bare(row, column)
    offsets = [report.offset(row, each) for each in beside]
    shares = [row.value(offset) or 0 for offset in offsets if row.is_marked_percent(offset)]
    return figure is not None and any(isclose(figure / 100, share) for share in shares)


def non_performing(report: Report, tab: str, balances: Mapping[str, float]) -> float:
    """The amount that does not perform. `balances` are by the column that reports on them."""
    name = f"{tab}_non_performing"
    shares = {column: loan_share(report, tab, "non_performing", column) for column in balances}
    reported = {column: share for column, share in shares.items() if share is not None}
    amount = sum(share * balances[column] for column, share in reported.items())
    total = loan_share(report, tab, "non_performing", TOTAL) if tab == "mortgage" else None
    if total is None:
        for column in sorted(shares.keys() - reported.keys()):
            kind = column if tab == "mortgage" else "public_sector"
            report.fill_gap("no arrears", tab, f"{report.title(name)} is not reported, so all {kind} assets perform")
        return amount
    # A total is an average of the kinds, so one above them all holds loans that their cells leave out.
    if len(reported) == len(shares) and total <= max(reported.values()):
        return amount
    report.note(f"{report.title(name)}: the kinds of property do not account for the total, so it is used as well")
    return max(amount, total * sum(balances.values()))
