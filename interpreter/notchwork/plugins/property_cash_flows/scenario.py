"""One projection: the project's own forecast, with any shocks laid over it."""

from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.flows import Flows, flows_of
from notchwork.plugins.property_cash_flows.income import schedule_of
from notchwork.plugins.property_cash_flows.loans import Tranches, loans_of
from notchwork.plugins.property_cash_flows.measures import finite_or_na, ratio, through_rank
from notchwork.plugins.property_cash_flows.terms import Conditions, project_of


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
    lost_rent_from: int | None = None,
    **terms: Any,
) -> dict[str, Any]:
    """Shocks start in `from_year` and stay. Lost rent may start in a year of its own, and may come back."""
    plan = project_of(terms)

    def shock(size: float | None, start: int | None = None, lasting: int | None = None) -> Array:
        elapsed = plan.years - (start or from_year or 1)
        return np.where((elapsed >= 0) & (elapsed < (np.inf if lasting is None else lasting)), size or 0.0, 0.0)

    conditions = Conditions(
        inflation_shift=shock(inflation_change),
        vacancy_shift=shock(vacancy_change),
        rate_shift=shock(rate_change),
        market_rent_factor=1 + shock(market_rent_change),
        value_factor=1 + shock(value_change),
        collected_share=1 - shock(lost_rent, lost_rent_from, lost_rent_years),
        cost_factor=1 + shock(cost_change),
        capex_factor=1 + shock(capex_change),
    )
    loans = loans_of(plan)
    flows = flows_of(plan, schedule_of(plan), loans, conditions)
    by_year = {"year": plan.years, **_years(flows)}
    return {
        "years": {name: column[:, 0].tolist() for name, column in by_year.items()},
        "tranches": _tranches(flows, loans.tranches),
    }


def _years(flows: Flows) -> dict[str, Array]:
    debt = flows.debt.total()
    has_service = debt.serviced > 0
    interest_cover = ratio(flows.income.ebitda, debt.interest + debt.capitalised)
    return {
        "rent": flows.income.rent,
        "ebitda": flows.income.ebitda,
        "free_cash_flow": flows.income.free_cash_flow,
        "interest": debt.interest,
        "principal": debt.principal,
        "has_debt": flows.has_debt,
        "has_service": has_service,
        "debt": debt.closing,
        "value": flows.value,
        "refinancing_gap": flows.refinancing_gap.sum(axis=1),
        "dscr": finite_or_na(flows.dscr),
        "interest_cover": np.where(has_service, finite_or_na(interest_cover), np.nan),
        "ltv": finite_or_na(ratio(debt.closing - flows.cash, flows.value)),
        "drawn": flows.works.drawn,
        "capitalised_interest": debt.capitalised,
        "works_funding": flows.works.spent,
        "works_reserve": flows.works.closing,
        "debt_service_reserve": flows.waterfall.reserve,
        "unpaid": flows.unpaid,
        "in_breach": flows.waterfall.in_breach,
        "swept": debt.swept,
        "paid_out": flows.paid_out,
    }


def _tranches(flows: Flows, tranches: Tranches) -> dict[str, Any]:
    """A tranche's ratios count the debt that ranks with or before it, in the years in which it is owed."""
    debt = flows.debt
    is_serviced = (debt.opening > 0) & (through_rank(debt.serviced) > 0)
    dscr = ratio(flows.available[:, np.newaxis], through_rank(debt.service))
    interest_cover = ratio(flows.income.ebitda[:, np.newaxis], through_rank(debt.interest + debt.capitalised))
    ltv = ratio(through_rank(debt.closing) - flows.cash[:, np.newaxis], flows.value[:, np.newaxis])

    def over_years(extreme: np.ufunc, values: Array, counts: Array) -> Array:
        return np.asarray(extreme.reduce(np.where(counts, finite_or_na(values), np.nan))[:, 0])

    return {
        "name": tranches.names,
        "rank": tranches.ranks,
        "lowest_dscr": over_years(np.fmin, dscr, is_serviced),
        "lowest_interest_cover": over_years(np.fmin, interest_cover, is_serviced),
        "highest_ltv": over_years(np.fmax, ltv, debt.closing > 0),
        "total_unpaid": flows.unpaid_by_tranche.sum(axis=0)[:, 0],
        "refinancing_gap": flows.refinancing_gap.max(axis=0)[:, 0],
    }
