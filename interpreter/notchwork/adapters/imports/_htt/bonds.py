"""Stand-in bonds, from the template's maturity buckets."""

from math import ceil
from typing import Any

from notchwork.adapters.imports._htt.averages import check_life, only_a_check
from notchwork.adapters.imports._htt.report import Report
from notchwork.adapters.imports._htt.terms import (
    Slices,
    crossed,
    currency_slices,
    hedging_column,
    interest_slices,
    maturity_spans,
)


def bond_inputs(report: Report, outstanding: float) -> dict[str, Any]:
    totals = {"the bonds outstanding": outstanding}
    life, extended_life = report.number("bond_life", "initial"), report.number("bond_life", "extended")
    maturities: Slices = []
    for start, end, share in maturity_spans(report, "bond_maturities", totals, "initial", life):
        count = ceil((end - start) * report.setting("bullets_a_year"))
        years = [start + (end - start) * (at + 0.5) / count for at in range(count)]
        maturities += [(share / count, f"{term:.1f} years", {"remaining_years": term}) for term in years]
    if not maturities:
        report.note(f"{report.title('bond_maturities')} is not reported, so the case must list its bonds")
        return {}
    currencies = currency_slices(report, "bond_currencies", totals)
    interest = interest_slices(report, "bond_interest", totals, hedging_column(report))
    # On the rows and not on the case, so that it does not reach real bonds that replace them.
    extension = _extension(report, extended_life - life) if life and extended_life else {}
    if extension:
        with only_a_check(report):
            extended = report.shares("bond_maturities", totals, "extended")
            check_life(report, "bond_maturities", "extended", extended_life, extended)
    rows = crossed("", report.amount(outstanding), maturities, currencies, interest)
    return {"bonds": [row | extension for row in rows]}


def _extension(report: Report, years: float) -> dict[str, int]:
    months = round(years * 12)
    if months > report.setting("longest_extension_months"):
        report.note(
            f"bond_life: an extension of {months} months is no soft bullet's, so the bonds are read at their initial "
            "maturities. If they pass through, say so in the input pass_through"
        )
        return {}
    if months <= 0:
        return {}
    report.note(f"bond_life: every bond is taken to extend by {months} months")
    return {"average_extension_months": months}
