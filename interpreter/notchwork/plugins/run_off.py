"""Schedules of loans of which some are known only by the pool's run-off profile."""

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.amortisation import Schedule, pool_schedule

RUN_OFF = "run_off"


def run_off_profile(spans: Columns) -> Array:
    """The share still owed after each month, from 1 down to 0. It is empty if there are no spans."""
    start, end, amount = spans["from_years"], spans["to_years"], spans["amount"]
    if len(backward := np.flatnonzero(end <= start)):
        raise PluginError(f"row {backward[0] + 1} of the run-off profile must end after it starts")
    if not amount.sum():
        return np.zeros(0)
    years = np.arange(np.ceil(end[amount > 0].max() * 12) + 1)[:, None] / 12
    return np.asarray((amount * np.clip((end - years) / (end - start), 0, 1)).sum(axis=1) / amount.sum())


def schedule_of(loans: Columns, rows: Array, profile: Array) -> Schedule:
    """The joint schedule of the loans at `rows`, to their last payment."""
    follows = np.asarray(loans["repayment"][rows] == RUN_OFF, dtype=bool)
    dated, profiled = rows[~follows], rows[follows]
    if len(profiled) and not len(profile):
        raise PluginError("some assets repay as run_off, and the case gives no run_off profile")
    months = max(int(loans["months"][dated].max(initial=0)), len(profile) - 1 if len(profiled) else 0)
    balance, rate, term, repayment = (loans[field][dated] for field in ("balance", "rate", "months", "repayment"))
    own = pool_schedule(balance, rate, term, repayment, months)
    if not len(profiled):
        return own
    owed, balance = np.pad(profile, (0, months + 1 - len(profile))), loans["balance"][profiled]
    monthly_interest = (balance * loans["rate"][profiled]).sum() / 12
    return Schedule(own.balance + owed * balance.sum(), own.interest + owed[:-1] * monthly_interest)
