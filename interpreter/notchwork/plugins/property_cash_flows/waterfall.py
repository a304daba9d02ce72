"""What happens to a year's cash once debt service is known: the reserve, the covenant tests and the sweep."""

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.debt import Debt
from notchwork.plugins.property_cash_flows.loans import Loans
from notchwork.plugins.property_cash_flows.measures import excess, through_rank
from notchwork.plugins.property_cash_flows.terms import Project


class Waterfall:
    """`settle` is called for each year in turn, and fills in that year of the four arrays."""

    def __init__(self, project: Project, loans: Loans, available: Array, ebitda: Array, value: Array) -> None:
        self._project, self._loans = project, loans
        self._available, self._ebitda, self._value = available, ebitda, value
        self._has_reserve = bool(project.debt_service_reserve or project.reserve_target)
        self._has_covenants = loans.covenants.exist
        self._served = loans.tranches.ranks <= project.reserve_rank
        self.reserve = np.zeros(available.shape)
        self.reserve_used = np.zeros(available.shape)
        self.top_up = np.zeros(available.shape)
        self.in_breach = np.zeros(available.shape, dtype=bool)

    def settle(self, row: int, debt: Debt, is_owed: Array) -> Array | None:
        if not self._has_reserve and not self._has_covenants:
            return None
        surplus = np.maximum(self._available[row] - debt.service.sum(axis=0), 0)
        if self._has_reserve:
            self._use_or_fill_reserve(row, debt, surplus)
        if self._has_covenants:
            self.in_breach[row] = (self._fails_a_test(row, debt) & is_owed).any(axis=0)
        if not self._project.cash_sweep:
            return None
        return np.asarray((surplus - self.top_up[row]) * self._project.cash_sweep * self.in_breach[row])

    def _use_or_fill_reserve(self, row: int, debt: Debt, surplus: Array) -> None:
        opening = self.reserve[row - 1] if row else self._project.debt_service_reserve
        has_debt = debt.opening[self._served].any(axis=0)
        lacking = excess(debt.service[self._served].sum(axis=0), self._available[row])
        self.reserve_used[row] = np.minimum(opening, lacking) * has_debt
        room = np.maximum(self._project.reserve_target - opening, 0)
        self.top_up[row] = np.minimum(room, surplus) * debt.closing[self._served].any(axis=0)
        self.reserve[row] = opening - self.reserve_used[row] + self.top_up[row]

    def _fails_a_test(self, row: int, debt: Debt) -> Array:
        """For each loan, on the debt that ranks with or before it. Cover is not tested while the property is built."""
        covenants, tranche = self._loans.covenants, self._loans.tranches.of_loan
        fails = exact.less(covenants.max_ltv * self._value[row], through_rank(debt.closing)[tranche])
        if row < self._project.building_years:
            return fails
        service = through_rank(debt.service)[tranche]
        interest = through_rank(debt.interest + debt.capitalised)[tranche]
        fails |= exact.less(self._available[row], covenants.min_dscr * service)
        fails |= exact.less(self._ebitda[row], covenants.min_interest_cover * interest)
        return fails
