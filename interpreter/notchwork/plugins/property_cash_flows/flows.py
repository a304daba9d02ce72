"""Set income against debt. One scenario and many simulated paths run through the same code."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.debt import Debt, debt_of
from notchwork.plugins.property_cash_flows.income import Income, Schedule, income_of, works_by_year
from notchwork.plugins.property_cash_flows.loans import Loans
from notchwork.plugins.property_cash_flows.measures import excess, ratio, through_rank
from notchwork.plugins.property_cash_flows.terms import Conditions, Project
from notchwork.plugins.property_cash_flows.waterfall import Waterfall
from notchwork.plugins.property_cash_flows.works import WorksReserve, works_reserve_of


@dataclass(frozen=True)
class Flows:
    """`available` is the cash for debt service: free cash flow, and what the works reserve paid toward the works."""

    project: Project
    loans: Loans
    income: Income
    works: WorksReserve
    available: Array
    value: Array
    debt: Debt
    waterfall: Waterfall

    @cached_property
    def has_debt(self) -> Array:
        return np.asarray((self.debt.opening > 0).any(axis=1))

    @cached_property
    def service(self) -> Array:
        return np.asarray(self.debt.service.sum(axis=1))

    @property
    def dscr(self) -> Array:
        """Not finite in a year with no debt service. A path that has repaid its debt ranks as the best."""
        return np.where(self.has_debt, ratio(self.available, self.service), np.inf)

    @cached_property
    def shortfall(self) -> Array:
        return np.asarray(excess(self.service, self.available) * self.has_debt)

    @cached_property
    def unpaid(self) -> Array:
        """The shortfall that the reserve leaves. The loans run on as if the owners had paid it."""
        return np.asarray(excess(self.service, self.available + self.waterfall.reserve_used) * self.has_debt)

    @property
    def shortfall_by_tranche(self) -> Array:
        return self._lacking_by_tranche(self.available)

    @property
    def unpaid_by_tranche(self) -> Array:
        return self._lacking_by_tranche(self.available + self.waterfall.reserve_used)

    def _lacking_by_tranche(self, cash: Array) -> Array:
        """The tranches' parts add up to the project's, with the works and costs that nothing funds."""
        service = self.debt.service
        unserved = np.minimum(excess(through_rank(service), cash[:, np.newaxis]), service)
        unfunded = np.maximum(-cash, 0) * self.has_debt
        return np.asarray(unserved + _borne_by_tranche(unfunded, self.debt))

    @cached_property
    def refinancing_gap(self) -> Array:
        """By tranche. Loans that run on keep their place, so those that fall due bear all that is not advanced."""
        gap = np.zeros(self.debt.closing.shape)
        rows = np.flatnonzero(self.loans.is_due.any(axis=(1, 2)))
        ahead = np.zeros(self.value[rows].shape)
        for tranche, limit in enumerate(self.loans.tranches.refinancing_ltv):
            owed = ahead + self.debt.closing[rows, tranche]
            gap[rows, tranche] = np.minimum(excess(owed, limit * self.value[rows]), self.debt.refinanced[rows, tranche])
            ahead = owed - gap[rows, tranche]
        return gap

    @property
    def cash(self) -> Array:
        """Both reserves are part of today's cash, and the rest of it stays as it is."""
        free = self.project.cash - self.project.debt_service_reserve - self.project.works_reserve
        return np.asarray(free + self.waterfall.reserve + self.works.closing)

    @property
    def paid_out(self) -> Array:
        """To the owners. It is negative where they bear a loss in a year with no debt."""
        kept = self.waterfall.top_up + self.debt.swept.sum(axis=1)
        return exact.subtract(self.available + self.waterfall.reserve_used + self.unpaid, self.service + kept)


def _borne_by_tranche(unfunded: Array, debt: Debt) -> Array:
    """Junior first, up to what a tranche is owed less what it has borne. The most senior one owed bears the rest."""
    borne = np.zeros(debt.closing.shape)
    so_far = np.zeros(borne.shape[1:])
    for row in np.flatnonzero(unfunded.any(axis=1)):
        is_owed = debt.opening[row] > 0
        left = unfunded[row]
        for tranche in reversed(range(len(so_far))):
            room = np.maximum(debt.closing[row, tranche] - so_far[tranche], 0)
            has_senior = is_owed[:tranche].any(axis=0)
            borne[row, tranche] = np.where(has_senior, np.minimum(left, room), left)
            left = left - borne[row, tranche]
        so_far += borne[row]
    return borne


def flows_of(project: Project, schedule: Schedule, loans: Loans, conditions: Conditions) -> Flows:
    income = income_of(project, schedule, conditions)
    works = works_reserve_of(project, loans, income.works)
    available = exact.add(income.free_cash_flow, works.spent) if works.spent.any() else income.free_cash_flow
    built = project.market_value + np.cumsum(works_by_year(project, "added_value"), axis=0)
    trend = built * (1 + project.value_growth) ** project.years
    value = trend * conditions.market_rent_factor * conditions.value_factor
    waterfall = Waterfall(project, loans, available, income.ebitda, value)
    debt = debt_of(loans, project.reference_rate + conditions.rate_shift, waterfall.settle)
    return Flows(project, loans, income, works, available, value, debt, waterfall)
