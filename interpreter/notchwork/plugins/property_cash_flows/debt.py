"""Run the loans forward. Drawdowns come at the start of a year, and principal and any sweep at its end."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.property_cash_flows.loans import Loans, Tranches
from notchwork.plugins.property_cash_flows.measures import through_rank


class Debt(NamedTuple):
    """Amounts by year, tranche and path, or one year of them.

    `opening` includes the year's drawdowns, and `serviced` is the part of it on which a payment falls due. `interest`
    is paid, and `capitalised` is added to the debt. `refinanced` falls due and is borrowed anew, so it is no principal.
    """

    opening: Array
    serviced: Array
    interest: Array
    capitalised: Array
    principal: Array
    swept: Array
    refinanced: Array
    closing: Array

    @property
    def service(self) -> Array:
        return np.asarray(self.interest + self.principal)

    def total(self) -> "Debt":
        """All tranches together."""
        return Debt(*(amounts.sum(axis=-2) for amounts in self))


# From the year's row, its debt before any sweep, and which loans are owed: the cash that prepays debt, if any.
Settle = Callable[[int, Debt, Array], Array | None]


def debt_of(loans: Loans, reference: Array, settle: Settle) -> Debt:
    horizon, paths = reference.shape
    tranches = loans.tranches
    amounts = np.zeros((len(Debt._fields), horizon, len(tranches.ranks), paths))
    balance = np.repeat(loans.balance, paths, axis=1)
    for row in range(horizon):
        year = Debt(*amounts[:, row])
        opening = balance + loans.drawn[row]
        rate = loans.rate(row, reference[row])
        share = loans.share_repaid(row, rate)
        accrued = opening * rate
        tranches.add_up(opening, into=year.opening)
        if loans.is_capitalised[row].any():
            capitalised = accrued * loans.is_capitalised[row]
            tranches.add_up(capitalised, into=year.capitalised)
            tranches.add_up(opening * (~loans.is_capitalised[row] | (share > 0)), into=year.serviced)
            balance, accrued = opening + capitalised, accrued - capitalised
        else:
            year.serviced[:] = year.opening
            balance = opening
        principal = balance * share
        balance = balance - principal
        tranches.add_up(accrued, into=year.interest)
        tranches.add_up(principal, into=year.principal)
        tranches.add_up(balance, into=year.closing)
        sweep = settle(row, year, opening > 0)
        if sweep is not None:
            balance = _prepay(sweep, balance, year, tranches)
        if loans.is_due[row].any():
            tranches.add_up(balance * loans.is_due[row], into=year.refinanced)
    return Debt(*amounts)


def _prepay(sweep: Array, balance: Array, year: Debt, tranches: Tranches) -> Array:
    """The most senior tranche goes first, and its loans share in proportion. Returns the loans' new balances."""
    ahead = through_rank(year.closing) - year.closing
    year.swept[:] = np.minimum(np.maximum(sweep - ahead, 0), year.closing)
    share = np.divide(year.swept, year.closing, out=np.zeros(year.swept.shape), where=year.closing > 0)
    year.closing[:] -= year.swept
    return np.asarray(balance * (1 - share[tranches.of_loan]))
