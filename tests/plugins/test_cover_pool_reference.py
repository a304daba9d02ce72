"""Each kind of bond and swap, and the liquidity line, against the plain model in `covered_reference`."""

import numpy as np
import pytest

from covered_programmes import BOND_FIELDS, LOAN_FIELDS, NO_RUN_OFF, SWAP_FIELDS, model_arguments, rows
from covered_reference import FORWARD, Model, Scenario
from notchwork.plugins.cover_pool.bonds import bond_schedules
from notchwork.plugins.cover_pool.programme import Programme

LOAN = {"balance": 130, "repayment": "annuity", "rate": 0.04, "months": 96}
EARLY, LATE = {"balance": 40, "rate": 0.03, "months": 18}, {"balance": 60, "rate": 0.035, "months": 50}
DOLLAR = LATE | {"currency": "USD"}
TO_FLOATING = {"hedges": "assets", "notional": 130, "pay_rate": 0.04, "receive_floating": True, "receive_rate": 0.01}
TO_EUROS = {"notional": 60, "pay_floating": True, "pay_rate": 0.004, "receive_currency": "USD", "receive_rate": 0.035}
PROGRAMMES = {
    "linear bond": ([EARLY, LATE | {"repayment": "linear"}], []),
    "annuity bond that extends": ([EARLY, LATE | {"repayment": "annuity", "extension_months": 12}], []),
    "callable bond": ([EARLY, LATE | {"prepaid": True}], []),
    "called bond": ([EARLY, LATE | {"repayment": "linear", "call_month": 30}], []),
    "match-funded bond": ([EARLY, LATE | {"repayment": "match_funded", "months": 96, "prepaid": True}], []),
    "floating extension": ([EARLY, LATE | {"extension_months": 12, "extension_margin": 0.005}], []),
    "swap that outlives the bonds": ([EARLY, DOLLAR], [TO_EUROS | {"months": 80}]),
    "amortising swap": ([EARLY, DOLLAR], [TO_EUROS | {"months": 70, "repayment": "linear"}]),
    "swap that extends": (
        [EARLY, DOLLAR | {"extension_months": 12, "extension_margin": 0.005}],
        [TO_EUROS | {"months": 50, "extension_months": 12, "extension_margin": 0.005}],
    ),
    "dated hedge of assets": (
        [EARLY, LATE],
        [TO_FLOATING | {"months": 96, "repayment": "annuity", "annuity_rate": 0.04}],
    ),
    "balance-guaranteed swap": ([EARLY, LATE], [TO_FLOATING | {"months": 60, "repayment": "balance_guaranteed"}]),
    "balance-guaranteed currency swap": (
        [EARLY, DOLLAR],
        [TO_FLOATING | {"months": 70, "notional": 65, "repayment": "balance_guaranteed", "receive_currency": "USD"}],
    ),
}
SCENARIOS = [Scenario(0.09, 0.3, 0.01, 0.02, 0.2, 0.5, 12), Scenario(-0.01, -0.2, 0.15, 0.02, 0.3, 0.4, 12)]
EXTENSION = {"extension_months": 0, "extension_margin": np.nan}


def product_loss(bonds, swaps, scenario, oc, **line):
    loan = LOAN | {"recovery": scenario.recovery, "recovery_months": scenario.lag, "premium": scenario.premium}
    terms = rows(
        BOND_FIELDS | EXTENSION | {"name": "", "repayment": "bullet", "call_month": np.nan, "prepaid": False}, *bonds
    )
    funding = rows(LOAN_FIELDS | {"funded_by": None, "floating": False}, loan)
    schedules = bond_schedules(bonds=terms, loans=funding, run_off=NO_RUN_OFF)
    swap_terms = rows(SWAP_FIELDS | EXTENSION | {"hedges": "", "repayment": "bullet", "annuity_rate": 0}, *swaps)
    move = abs(scenario.dollar_move)
    arguments = model_arguments(
        [loan], bonds, paths=[{"level": scenario.level}], mean=scenario.default_rate, cov=1e-9
    ) | {
        "bonds": terms | {"months": np.array(schedules["bonds"]["months"])},
        "bond_schedule": schedules["months"],
        "swaps": swap_terms | {"months": swap_terms["months"] + swap_terms["extension_months"]},
        "low_prepayment": scenario.prepayment,
        "forward_rates": rows(
            {"currency": "", "years": 0, "rate": 0}, *({"currency": c, "rate": r} for c, r in FORWARD.items())
        ),
        "currency_moves": rows(
            {"currency": "USD", "month": 0, "rise": 0, "fall": 0}, {}, {"month": 60, "rise": move, "fall": move}
        ),
    }
    wrong_way = "USD falls" if scenario.dollar_move > 0 else "USD rises"
    every = Programme(**arguments, **line).scenarios(np.array([0.5]))
    return next(each for each in every if wrong_way not in each.names[0]).waterfall.losses(np.array([oc])).item()


@pytest.mark.parametrize("scenario", SCENARIOS, ids=["rates rise", "rates fall"])
@pytest.mark.parametrize("name", PROGRAMMES)
def test_the_loss_is_that_of_the_plain_model(name, scenario):
    expected = Model(LOAN, *PROGRAMMES[name], scenario).loss(-0.1)
    assert 0 < expected < 0.6
    assert product_loss(*PROGRAMMES[name], scenario, -0.1) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(("limit", "months"), [(10, 1000), (45, 1000), (45, 24), (500, 1000)])
def test_a_liquidity_line_is_drawn_and_repaid_as_in_the_plain_model(limit, months):
    model = Model(LOAN, [EARLY, LATE], [], SCENARIOS[0])
    expected = model.loss(0, limit, 0.01, months)
    assert expected != pytest.approx(model.loss(0), rel=1e-3)
    found = product_loss([EARLY, LATE], [], SCENARIOS[0], 0, line_limit=limit, line_margin=0.01, line_months=months)
    assert found == pytest.approx(expected, rel=1e-6)


def test_a_swap_that_costs_more_than_the_pool_is_worth_ranks_ahead_of_the_last_bond():
    programme = [LATE | {"months": 30}], [TO_FLOATING | {"months": 240, "pay_rate": 0.06}]
    model = Model(LOAN, *programme, SCENARIOS[1])
    assert model.price(29) < 0
    assert product_loss(*programme, SCENARIOS[1], 1) == pytest.approx(model.loss(1), rel=1e-6)
