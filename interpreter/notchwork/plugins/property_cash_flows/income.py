"""What the property earns before its debt: rent, costs and capital expenditure."""

from dataclasses import dataclass

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.terms import Conditions, Project, field_of


@dataclass(frozen=True)
class Schedule:
    """Yearly totals at the first year's prices. Rent is linear in the indices, so paths never see single leases."""

    unindexed_rent: Array
    indexed_rent: Array
    market_rent: Array
    letting_costs: Array
    capex: Array
    works: Array


@dataclass(frozen=True)
class Income:
    rent: Array
    ebitda: Array
    free_cash_flow: Array
    works: Array


def schedule_of(project: Project) -> Schedule:
    leases, years = project.leases, project.years
    relet_at = leases["unexpired_years"] + leases["void_years"]
    under_contract = np.clip(leases["unexpired_years"] - (years - 1), 0, 1)
    contract_rent = under_contract * leases["rent"] * (1 + leases["fixed_uplift"]) ** (years - 1)
    works = works_by_year(project, "cost")
    return Schedule(
        unindexed_rent=_total(contract_rent * (1 - leases["indexation"])),
        indexed_rent=_total(contract_rent * leases["indexation"]),
        market_rent=_total(np.clip(years - relet_at, 0, 1) * leases["market_rent"]),
        letting_costs=_total((exact.floor(relet_at) == years - 1) * leases["letting_cost"]),
        capex=project.capex * project.is_operating + works,
        works=works,
    )


def works_by_year(project: Project, field: str) -> Array:
    if project.works is None:
        return np.zeros(project.years.shape)
    return _total((project.works["year"] == project.years) * field_of(project.works, field, absent=0))


def _total(by_row: Array) -> Array:
    return np.asarray(by_row.sum(axis=1, keepdims=True))


def income_of(project: Project, schedule: Schedule, conditions: Conditions) -> Income:
    # A year's inflation raises the next year's prices.
    growth = np.maximum(1 + project.inflation + conditions.inflation_shift, 0)
    prices = np.ones_like(growth)
    np.cumprod(growth[:-1], axis=0, out=prices[1:])
    market = (1 + project.real_rent_growth) ** (project.years - 1) * conditions.market_rent_factor
    due = schedule.unindexed_rent + (schedule.indexed_rent + schedule.market_rent * market) * prices
    occupancy = 1 - np.clip(project.vacancy + conditions.vacancy_shift, 0, 1)
    rent = due * (1 + project.rent_change) * occupancy * conditions.collected_share
    ebitda = rent - project.operating_costs * project.is_operating * conditions.cost_factor * prices
    investment = (schedule.capex + schedule.letting_costs) * conditions.capex_factor + conditions.event_cost
    free_cash_flow = ebitda - (investment + project.other_outflow * project.is_operating) * prices
    return Income(rent, ebitda, free_cash_flow, works=schedule.works * conditions.capex_factor * prices)
