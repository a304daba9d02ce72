"""The works reserve. Drawdowns and the owners pay into it, and it pays for planned works and nothing else."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.income import works_by_year
from notchwork.plugins.property_cash_flows.loans import Loans
from notchwork.plugins.property_cash_flows.terms import Project


@dataclass(frozen=True)
class WorksReserve:
    drawn: Array
    spent: Array
    closing: Array


def works_reserve_of(project: Project, loans: Loans, cost: Array) -> WorksReserve:
    """What it cannot pay falls on the year's cash flow. What it does not need stays in it."""
    drawn = loans.drawn.sum(axis=1)
    paid_in = drawn + works_by_year(project, "paid_by_owners")
    reserve = WorksReserve(drawn, spent=np.zeros(cost.shape), closing=np.zeros(cost.shape))
    if not project.works_reserve and not paid_in.any():
        return reserve
    balance = np.array([project.works_reserve])
    for row in range(project.horizon):
        balance = balance + paid_in[row]
        reserve.spent[row] = np.minimum(balance, cost[row])
        balance = reserve.closing[row] = balance - reserve.spent[row]
    return reserve
