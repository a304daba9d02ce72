"""The loans' interest types after hedging, which the template reports only for the bonds."""

from typing import Any

from notchwork.adapters.imports._htt.report import Report
from notchwork.adapters.imports._htt.terms import interest_slices

Rows = list[dict[str, Any]]
_ROUNDING = 1e-9


def loans_after_hedging(report: Report, assets: Rows, bonds: Rows, outstanding: float) -> Rows:
    """Swapping the bonds alone could open a gap that the issuer has hedged, so loans are swapped to match."""
    if not report.parts("bond_interest", "before"):
        report.note("bond_interest is not reported before hedging, so no loan is taken to be swapped")
        return assets
    slices = interest_slices(report, "bond_interest", {"the bonds outstanding": outstanding}, "before")
    bonds_before = sum(share for share, kind, _ in slices if kind == "floating")
    loans = [row for row in assets if row["asset_type"] != "substitute"]
    before, bonds_after = _floating_share(loans), _floating_share(bonds)
    gap = abs(before - bonds_before)
    after = min(max(before, bonds_after - gap), bonds_after + gap)
    if abs(after - before) < _ROUNDING:
        return assets
    old, new, available = ("fixed", "floating", 1 - before) if after > before else ("floating", "fixed", before)
    swapped = abs(after - before) / available
    message = f"{swapped:.2%} of the {old}-rate loans are taken to be swapped to a {new} rate, as the bonds are"
    report.fill_gap("hedges counted in full", "assets", message)
    rows = []
    for row in assets:
        if row["asset_type"] == "substitute" or row["interest"] != old:
            rows.append(row)
            continue
        if swapped < 1 - _ROUNDING:
            rows.append(row | {"balance": row["balance"] * (1 - swapped)})
        rows.append(
            row | {"name": f"{row['name']} swapped to {new}", "balance": row["balance"] * swapped, "interest": new}
        )
    return rows


def _floating_share(rows: Rows) -> float:
    floating = sum(row["balance"] for row in rows if row["interest"] == "floating")
    return float(floating / sum(row["balance"] for row in rows))
