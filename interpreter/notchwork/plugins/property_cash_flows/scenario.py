"""One projection: the project's own forecast, with any shocks laid over it."""

from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.flows import finite_or_na, flows_of, ratio
from notchwork.plugins.property_cash_flows.income import schedule_of
from notchwork.plugins.property_cash_flows.terms import Conditions, Project


def project(
    *,
    from_year: int | None,
    market_rent_change: float | None,
    vacancy_change: float | None,
    rate_change: float | None,
    inflation_change: float | None,
    cost_change: float | None,
    capex_change: float | None,
    value_change: float | None,
    lost_rent: float | None,
    lost_rent_years: int | None,
    **terms: Any,
) -> dict[str, Any]:
    """Shocks start in `from_year` and stay. Only the lost rent comes back, if `lost_rent_years` is given."""
    plan = Project(**terms)
    elapsed = plan.years - (from_year or 1)

    def shock(size: float | None, lasting: int | None = None) -> Array:
        return np.where((elapsed >= 0) & (elapsed < (np.inf if lasting is None else lasting)), size or 0.0, 0.0)

    conditions = Conditions(
        inflation_shift=shock(inflation_change),
        vacancy_shift=shock(vacancy_change),
        rate_shift=shock(rate_change),
        market_rent_factor=1 + shock(market_rent_change),
        value_factor=1 + shock(value_change),
        collected_share=1 - shock(lost_rent, lost_rent_years),
        cost_factor=1 + shock(cost_change),
        capex_factor=1 + shock(capex_change),
    )
    flows = flows_of(plan, schedule_of(plan), conditions)
    columns = {
        "year": plan.years,
        "rent": flows.income.rent,
        "ebitda": flows.income.ebitda,
        "free_cash_flow": flows.income.free_cash_flow,
        "interest": flows.debt.interest,
        "principal": flows.debt.principal,
        "has_debt": flows.debt.is_owed,
        "debt": flows.debt.closing,
        "value": flows.value,
        "refinancing_gap": flows.refinancing_gap,
        "dscr": finite_or_na(flows.dscr),
        "interest_cover": finite_or_na(ratio(flows.income.ebitda, flows.debt.interest)),
        "ltv": finite_or_na(ratio(flows.debt.closing - plan.cash, flows.value)),
    }
    return {"years": {name: column[:, 0].tolist() for name, column in columns.items()}}
