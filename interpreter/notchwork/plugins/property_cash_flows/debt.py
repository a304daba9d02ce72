"""Interest, amortisation and refinancing. Interest runs on the opening balance; principal is paid at the year's end."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.terms import Project

Loan = Mapping[str, float]


@dataclass(frozen=True)
class Debt:
    """`refinanced` is what falls due in the year and is borrowed anew. It is no part of `principal`."""

    interest: Array
    principal: Array
    refinanced: Array
    closing: Array

    @property
    def is_owed(self) -> Array:
        """Whether the year opens with debt."""
        return np.asarray(self.closing + self.principal > 0)


def debt_of(project: Project, rate_shift: Array) -> Debt:
    reference = project.reference_rate + rate_shift
    debt = Debt(*(np.zeros(reference.shape) for _ in range(4)))
    for values in zip(*project.loans.values(), strict=True):
        _add_loan(debt, dict(zip(project.loans, values, strict=True)), reference)
    return debt


def _add_loan(debt: Debt, loan: Loan, reference: Array) -> None:
    balance: Array | float = loan["balance"]
    for row, reference_rate in enumerate(reference):
        rate = _rate(loan, row + 1, reference_rate)
        principal = balance * _share_repaid(loan, row + 1, rate)
        if row + 1 == loan["years_to_maturity"]:
            if np.isnan(loan["refinancing_margin"]):
                principal = balance
            debt.refinanced[row] += balance - principal
        debt.interest[row] += balance * rate
        debt.principal[row] += principal
        balance = balance - principal
        debt.closing[row] += balance
        if not np.any(balance):
            return


def _rate(loan: Loan, year: int, reference: Array) -> Array:
    """A lender never pays the borrower. A cap or floor ends with the loan's first term; an absent one is NaN."""
    if year > loan["years_to_maturity"]:
        rate = reference + loan["refinancing_margin"]
    elif loan["floats"]:
        rate = np.fmin(np.fmax(reference, loan["reference_floor"]), loan["reference_cap"]) + loan["rate"]
    else:
        rate = np.array([loan["rate"]])
    return np.asarray(np.maximum(rate, 0))


def _share_repaid(loan: Loan, year: int, rate: Array) -> Array | float:
    """Of the opening balance. An annuity is reset each year, to the rate then and the years that are left."""
    years_left = loan["amortisation_years"] - (year - 1)
    if np.isnan(years_left):
        return 0.0
    if years_left <= 1:
        return 1.0
    if not loan["is_annuity"]:
        return 1 / years_left
    compounded = np.expm1(years_left * np.log1p(rate))
    return np.asarray(np.divide(rate, compounded, out=np.full(rate.shape, 1 / years_left), where=rate > 0))
