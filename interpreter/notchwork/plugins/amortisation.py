"""The contractual monthly schedule of a pool of loans, with no defaults or prepayments."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError

REPAYMENTS = ("annuity", "linear", "bullet")
LONGEST_TERM = 1200  # months
_FEW_LOANS = 100  # up to here, one array of loans by months is quicker than a loop over the months
_LOANS_AT_ONCE, _MONTHS_AT_ONCE = 2048, 32  # a block that stays in the processor's cache


@dataclass(frozen=True)
class Schedule:
    """`balance[t]` is owed after t months. `interest[t]` and `principal[t]` are paid in month t + 1."""

    balance: Array
    interest: Array

    @property
    def principal(self) -> Array:
        return np.asarray(self.balance[:-1] - self.balance[1:])


def pool_schedule(balance: Array, rate: Array, term: Array, repayment: Array, months: int | None = None) -> Schedule:
    """The sum of the loans' schedules, over `months` or else to the last maturity.

    `rate` is nominal and yearly, and a twelfth of it accrues each month. `term` is the whole months left, at least one.
    `repayment` holds labels from REPAYMENTS.
    """
    _check(balance, rate, term)
    is_annuity, is_linear, is_bullet = (np.asarray(repayment == kind, dtype=bool) for kind in REPAYMENTS)
    if len(unknown := np.flatnonzero(~(is_annuity | is_linear | is_bullet))):
        raise PluginError(f"loan {unknown[0] + 1} repays as {repayment[unknown[0]]}; use {', '.join(REPAYMENTS)}")
    term, monthly = term.astype(np.int64), rate / 12
    horizon = max(int(term.max(initial=0)), months or 0)
    interest_free = is_annuity & (monthly == 0)
    principal, interest = np.zeros(horizon), np.zeros(horizon)
    for chosen, flows in (
        (is_annuity & ~interest_free, _annuities),
        (is_linear | interest_free, _linear_loans),
        (is_bullet, _bullets),
    ):
        if chosen.any():
            repaid, earned = flows(balance[chosen], monthly[chosen], term[chosen], horizon)
            principal += repaid
            interest += earned
    # Adding up from the end makes the last balance exactly zero.
    owed = np.append(_from_here_on(principal), 0.0)
    kept = horizon if months is None else months
    return Schedule(owed[: kept + 1], interest[:kept])


def balance_after(balance: Array, rate: Array, term: Array, repayment: Array, months: Array | int) -> Array:
    """What each loan owes after so many months. The arguments broadcast against each other."""
    elapsed, growth = np.minimum(months, term), np.log1p(rate / 12)
    with np.errstate(invalid="ignore"):
        annuity = np.expm1(elapsed * growth) / np.expm1(term * growth)
    repaid = np.where((repayment == "annuity") & (growth != 0), annuity, elapsed / term)
    return np.asarray(balance * (1 - np.where(repayment == "bullet", elapsed == term, repaid)))


def _check(balance: Array, rate: Array, term: Array) -> None:
    for usable, need in (
        (np.isfinite(balance) & (balance >= 0), "a balance of zero or more"),
        (np.abs(rate) <= 1, "an interest rate between -100% and 100%"),
        ((term >= 1) & (term <= LONGEST_TERM) & (term == np.floor(term)), f"1 to {LONGEST_TERM} whole months left"),
    ):
        if not usable.all():
            raise PluginError(f"loan {np.argmin(usable) + 1} needs {need}")


def _from_here_on(amounts: Array) -> Array:
    return np.cumsum(amounts[::-1])[::-1]


def _at_maturity(amounts: Array, term: Array, horizon: int) -> Array:
    return np.bincount(term - 1, amounts, horizon)


def _until_maturity(amounts: Array, term: Array, horizon: int) -> Array:
    return _from_here_on(_at_maturity(amounts, term, horizon))


def _bullets(balance: Array, monthly: Array, term: Array, horizon: int) -> tuple[Array, Array]:
    return _at_maturity(balance, term, horizon), _until_maturity(balance * monthly, term, horizon)


def _linear_loans(balance: Array, monthly: Array, term: Array, horizon: int) -> tuple[Array, Array]:
    instalment = balance / term
    # Each instalment bears interest in every month until it is paid.
    interest = _from_here_on(_until_maturity(instalment * monthly, term, horizon))
    return _until_maturity(instalment, term, horizon), interest


def _annuities(balance: Array, monthly: Array, term: Array, horizon: int) -> tuple[Array, Array]:
    first_principal = balance * monthly / np.expm1(term * np.log1p(monthly))
    payments = _until_maturity(first_principal + balance * monthly, term, horizon)
    if len(balance) <= _FEW_LOANS:
        elapsed, grown = np.arange(horizon), np.zeros((len(term), horizon))
        np.exp(np.log1p(monthly)[:, None] * elapsed, where=elapsed < term[:, None], out=grown)
        principal = (first_principal[:, None] * grown).sum(axis=0)
        return principal, payments - principal
    order, principal = np.argsort(-term, kind="stable"), np.zeros(horizon + _MONTHS_AT_ONCE)
    for start in range(0, len(order), _LOANS_AT_ONCE):
        some = order[start : start + _LOANS_AT_ONCE]
        _add_growing_repayments(principal, first_principal[some], np.log1p(monthly[some]), term[some])
    return principal[:horizon], payments - principal[:horizon]


def _add_growing_repayments(principal: Array, repaying: Array, log_growth: Array, term: Array) -> None:
    """The longest loans come first, so those that pay throughout a block of months are a leading slice."""
    within = np.arange(_MONTHS_AT_ONCE)[:, None]
    growth, growth_in_a_block = np.exp(within * log_growth), np.exp(_MONTHS_AT_ONCE * log_growth)
    for start in range(0, term[0], _MONTHS_AT_ONCE):
        throughout, paying = np.searchsorted(-term, [-(start + _MONTHS_AT_ONCE - 1), -start])
        block, ending = principal[start : start + _MONTHS_AT_ONCE], slice(throughout, paying)
        block += np.einsum("ml,l->m", growth[:, :throughout], repaying[:throughout])
        block += np.einsum("ml,l->m", growth[:, ending] * (start + within < term[ending]), repaying[ending])
        repaying[:paying] *= growth_in_a_block[:paying]
