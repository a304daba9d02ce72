import numpy as np
import pytest

from notchwork import PluginError
from notchwork.plugins.amortisation import pool_schedule


def test_the_pool_is_the_sum_of_loans_paid_one_month_at_a_time():
    random = np.random.default_rng(1)
    balance, term = random.uniform(0, 5e5, 90), random.integers(1, 361, 90)
    rate = random.choice([0, -0.002, 0.013, 0.07], 90)
    repayment = random.choice(["annuity", "linear", "bullet"], 90).astype(object)
    owed, interest = np.zeros(401), np.zeros(400)
    for left, monthly, months, kind in zip(balance, rate / 12, term, repayment, strict=True):
        for month in range(months):
            owed[month] += left
            interest[month] += left * monthly
            if kind == "annuity" and monthly:
                left -= left * monthly / (1 - (1 + monthly) ** (month - months)) - left * monthly
            elif kind != "bullet":
                left -= left / (months - month)
    schedule = pool_schedule(balance, rate, term, repayment, months=400)
    assert schedule.balance == pytest.approx(owed)
    assert schedule.interest == pytest.approx(interest)
    assert schedule.principal.sum() == pytest.approx(balance.sum())


@pytest.mark.parametrize(
    ("loan", "words"),
    [
        ((np.nan, 0.03, 12, "bullet"), "needs a balance"),
        ((1, np.nan, 12, "bullet"), "needs an interest rate"),
        ((1, 0.03, 0, "bullet"), "whole months left"),
        ((1, 0.03, 12, "balloon"), "repays as balloon"),
    ],
)
def test_an_unusable_loan_is_named(loan, words):
    with pytest.raises(PluginError, match=f"loan 2 .*{words}"):
        pool_schedule(*(np.array(pair) for pair in zip((1, 0.03, 12, "linear"), loan, strict=True)))


def test_few_annuities_and_many_follow_the_same_formula():
    random = np.random.default_rng(2)
    balance, rate, term = random.uniform(1, 9, 150), random.uniform(-0.01, 0.09, 150), random.integers(1, 120, 150)
    growth, month = 1 + rate[:, None] / 12, np.minimum(np.arange(term.max() + 1), term[:, None])
    owed = balance[:, None] * (growth ** term[:, None] - growth**month) / (growth ** term[:, None] - 1)
    for count in (1, 150):
        found = pool_schedule(balance[:count], rate[:count], term[:count], np.full(count, "annuity"), term.max())
        assert found.balance == pytest.approx(owed[:count].sum(axis=0))
