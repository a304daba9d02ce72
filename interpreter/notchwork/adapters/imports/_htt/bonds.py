"""Stand-in bonds, from the template's maturity buckets."""

from math import ceil
from typing import Any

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
    life, extended_life = report.number("bond_life"), report.number("bond_life", 1)
    maturities: Slices = []
    for start, end, share in maturity_spans(report, "bond_maturities", totals, life):
        count = ceil(end - start)
        years = [start + (end - start) * (at + 0.5) / count for at in range(count)]
        maturities += [(share / count, f"{term:.1f} years", {"remaining_years": term}) for term in years]
    if not maturities:
        report.note(f"{report.title('bond_maturities')} is not reported, so the case must list its bonds")
        return {}
    currencies = currency_slices(report, "bond_currencies", totals)
    interest = interest_slices(report, "bond_interest", totals, hedging_column(report))
    # On the rows and not on the case, so that it does not reach real bonds that replace them.
    extension: dict[str, int] = {}
    if life and extended_life and extended_life > life:
        extension["average_extension_months"] = months = round((extended_life - life) * 12)
        report.note(f"bond_life: every bond is taken to extend by {months} months")
    rows = crossed("", report.amount(outstanding), maturities, currencies, interest)
    return {"bonds": [row | extension for row in rows]}
