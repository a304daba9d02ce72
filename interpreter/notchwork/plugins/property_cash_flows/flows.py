"""Set income against debt. One scenario and many simulated paths run through the same code."""

from dataclasses import dataclass

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.debt import Debt, debt_of
from notchwork.plugins.property_cash_flows.income import Income, Schedule, income_of
from notchwork.plugins.property_cash_flows.terms import Conditions, Project


@dataclass(frozen=True)
class Flows:
    """`dscr` is not finite in a year with no debt service."""

    income: Income
    debt: Debt
    value: Array
    dscr: Array
    shortfall: Array
    refinancing_gap: Array


def flows_of(project: Project, schedule: Schedule, conditions: Conditions) -> Flows:
    income, debt = income_of(project, schedule, conditions), debt_of(project, conditions.rate_shift)
    trend = project.market_value * (1 + project.value_growth) ** project.years
    value = trend * conditions.market_rent_factor * conditions.value_factor
    service = debt.interest + debt.principal
    shortfall = _excess(service, income.free_cash_flow) * debt.is_owed
    # Loans that run on keep their place, so those that fall due bear all that lenders would not advance.
    gap = np.minimum(_excess(debt.closing, project.refinancing_ltv * value), debt.refinanced)
    return Flows(income, debt, value, ratio(income.free_cash_flow, service), shortfall, gap)


def _excess(needed: Array, available: Array) -> Array:
    return np.where(exact.less(available, needed), needed - available, 0.0)


def ratio(numerator: Array, denominator: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.asarray(numerator / denominator)


def finite_or_na(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)
