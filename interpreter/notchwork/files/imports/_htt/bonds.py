"""Stand-in bonds, from the template's maturity buckets."""

from math import ceil
from typing import Any

from notchwork.files.imports._htt.report import Report
from notchwork.files.imports._htt.terms import (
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
    report.note("each bucket of bonds is spread over its years, with a bullet in the middle of each")
    currencies = currency_slices(report, "bond_currencies", totals)
    interest = interest_slices(report, "bond_interest", totals, hedging_column(report))
    inputs: dict[str, Any] = {"bonds": list(crossed("", report.amount(outstanding), maturities, currencies, interest))}
    if life and extended_life and extended_life > life:
        inputs["extension_months"] = months = round((extended_life - life) * 12)
        report.note(f"every bond is taken to extend by {months} months, the gap between the two average lives")
    return inputs
