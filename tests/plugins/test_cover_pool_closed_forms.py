"""The cover pool's cash flows against answers worked out by hand."""

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from covered_programmes import PATH_FIELDS, model_arguments, rows
from notchwork import PluginError
from notchwork.plugins.cover_pool.analysis import break_even_overcollateralisation, pass_through_life
from notchwork.plugins.cover_pool.assets import project_assets
from notchwork.plugins.cover_pool.defaults import default_intensity, defaulting_shares
from notchwork.plugins.cover_pool.markets import short_rates
from notchwork.plugins.cover_pool.programme import Programme

STEP = 1e-6
SEARCH = {"issuer_default_probability": 1, "tolerated_loss": 0, "sole_probability": None, "points": 16}
UP = {"name": "up", "level": 0.09}
DOWN = {"name": "down", "level": -0.01}


def analyse(*programme, search=(), **options):
    settings = {**SEARCH, "step": STEP, "limit": 10, "tested_oc": None, **dict(search)}
    return break_even_overcollateralisation(**model_arguments(*programme, **options), **settings)


def break_even(*programme, **options):
    return pytest.approx(analyse(*programme, **options)["break_even"], abs=STEP)


def loss_at(oc, *programme, **options):
    return analyse(*programme, search={"tested_oc": oc}, **options)["tested_loss"]


@pytest.mark.parametrize("pass_through", [False, True])
def test_a_matched_pool_with_no_defaults_and_no_fees_needs_no_oc(pass_through):
    loans = [
        {"rate": 0.04, "months": 60, "premium": 0.02},
        {"rate": 0.035, "index_rate": 0.02, "months": 96, "currency": "USD", "premium": 0.02},
    ]
    bonds = [{"rate": 0.04, "months": 60}, {"rate": 0.015, "floating": True, "months": 96, "currency": "USD"}]
    options = {"paths": [{}, UP, DOWN], "short_rate": 0.02, "usd_move": 0.4, "pass_through": pass_through}
    assert analyse(loans, bonds, **options)["break_even"] == 0
    loans[0]["fee"] = 0.001
    assert analyse(loans, bonds, **options)["break_even"] > 0


def test_a_one_period_pool_needs_the_oc_of_a_direct_integral():
    mean, cov, recovery, issuer_default, tolerated = 0.08, 0.6, 0.4, 0.02, 1e-4
    rates = stats.invgauss(cov**2, scale=mean / cov**2)

    def expected_loss(oc):
        def weighted(rate):
            return max(1 - (1 + oc) * (1 - min(rate, 1) * (1 - recovery)), 0) * rates.pdf(rate)

        return integrate.quad(weighted, rates.isf(issuer_default), 5, points=[0.3, 0.4, 1], limit=200)[0]

    search = {"issuer_default_probability": issuer_default, "tolerated_loss": tolerated, "points": 1000}
    found = analyse([{"months": 1, "recovery": recovery}], [{"months": 1}], mean=mean, cov=cov, search=search)
    assert found["break_even"] == pytest.approx(
        optimize.brentq(lambda oc: expected_loss(oc) - tolerated, 0, 1), abs=2e-4
    )


def test_a_single_forced_sale_costs_its_discount():
    found = analyse([{"months": 60, "premium": 0.015}], [{"months": 12}], short_rate=0.03)
    assert found["break_even"] == pytest.approx((1 + 0.045 / 12) ** 48 - 1, abs=STEP)
    assert found["ledger"]["sales"].tolist() == pytest.approx([0] * 11 + [100])


def test_a_sale_in_a_spike_is_priced_as_if_the_spike_lasted():
    spike = {**UP, "start_years": 1, "held_years": 1}
    assert break_even([{"months": 156}], [{"months": 42}], paths=[spike]) == (1 + 0.09 / 12) ** 114 - 1


@pytest.mark.parametrize(("term", "forward"), [(90, 0.02), (720, 0.02), (360, 0.3)])
def test_a_price_is_the_sum_of_figure_7_on_shifted_curves(term, forward):
    loans = [
        {"months": term, "rate": 0.04, "premium": 0.015},
        {"months": 60, "rate": 0.03, "index_rate": 0.02, "pool": "shops", "premium": 0.035},
        {"months": 80, "rate": 0.025, "index_rate": 0.02, "currency": "USD", "premium": 0.01},
    ]
    curves = rows(
        {"currency": "EUR", "years": 0, "rate": 0.01},
        {},
        {"years": 60, "rate": forward},
        {"currency": "USD", "rate": 0.05},
    )
    arguments = model_arguments(loans, [{"months": 40}], paths=[UP, DOWN], usd_move=0.2, forward_rates=curves)
    price, _ = next(Programme(**arguments).scenarios(np.array([0.5]))).waterfall.pool.price_in(29)
    for path, level in enumerate([0.09, -0.01]):
        # After 30 months each path has reached its level, in both currencies.
        rise = (np.arange(30, term) - 30) / 720 * (forward - 0.01)
        euro, expected = level + rise, 0
        for loan, coupons, value in ((loans[0], 0.04, 1), (loans[1], euro + 0.01, 1), (loans[2], level + 0.005, 1.2)):
            left = loan["months"] - 30
            cash = np.broadcast_to(coupons, euro.shape)[:left] / 12 + (np.arange(left) == left - 1)
            expected += value * (cash / np.cumprod(1 + (euro[:left] + loan["premium"]) / 12)).sum() / 3
        assert price[path, 0] == pytest.approx(expected, rel=1e-8)


def test_a_fixed_rate_floats_at_its_margin_from_its_reset():
    loan = {"months": 4, "repayment": "linear", "rate": 0.12, "reset_month": 2, "reset_margin": 0.024}
    schedule = model_arguments([loan], [{}])["schedule"]
    assert schedule["floating_balance"] == pytest.approx([0, 0, 50, 25])
    assert schedule["interest"] == pytest.approx([1, 0.75, 0.1, 0.05])


def test_each_segment_is_sold_at_its_own_premium():
    loans = [{"months": 36, "premium": 0.012}, {"months": 24, "premium": 0.036, "pool": "shops", "balance": 300}]
    assert break_even(loans, [{}]) == 1 / (0.25 / 1.001**24 + 0.75 / 1.003**12) - 1


def test_the_worst_rate_path_binds_and_is_named():
    paths = [DOWN, {**UP, "start_years": 1}, {}]
    found = analyse([{"months": 60}], [{"months": 36}], paths=paths)
    assert found["break_even"] == pytest.approx((1 + 0.09 / 12) ** 24 - 1, abs=STEP)
    assert found["scenario"] == "rates up from year 2, prepayment 0%"


def test_either_direction_of_a_currency_can_bind():
    assert break_even([{}], [{"currency": "USD"}], usd_move=0.3) == 0.3
    assert break_even([{"currency": "USD"}], [{}], usd_move=0.3, market_stress=0.5) == 1 / 0.85 - 1
    assert "USD falls" in analyse([{"currency": "USD"}], [{}], usd_move=0.3)["scenario"]


def test_a_swap_removes_the_risk_that_it_hedges():
    bonds, options = [{"currency": "USD", "rate": 0.05}], {"usd_move": 0.3, "paths": [UP, DOWN]}
    loans = [{"rate": 0.02, "index_rate": 0}]
    swap = {"pay_floating": True, "pay_rate": 0.02, "receive_currency": "USD", "receive_rate": 0.05}
    assert analyse(loans, bonds, [swap], **options)["break_even"] == 0
    assert analyse(loans, bonds, **options)["break_even"] > 0.3


def test_idle_cash_earns_the_short_rate_less_the_discount():
    options = {"short_rate": 0.01, "reinvestment_discount": 0.022}
    assert break_even([{"months": 1}], [{"months": 25}], **options) == 1 / 0.999**24 - 1


def test_fees_and_margin_cuts_come_out_of_the_pool_and_a_reserve_adds_to_it():
    assert break_even([{"months": 1, "fee": 0.12}], [{"months": 1}]) == 1 / 0.99 - 1
    assert break_even([{"months": 1, "index_rate": 0}], [{"months": 1}], margin_cut=0.12) == 1 / 0.99 - 1
    assert break_even([{"months": 1, "fee": 0.12}], [{"months": 1}], reserve=0.5) == 0.995 / 0.99 - 1


def test_high_prepayment_binds_where_it_takes_away_the_margin():
    programme = [{"months": 24, "rate": 0.05}], [{"months": 24, "rate": 0.05}]
    kept = 0.85 ** (np.arange(24) / 12)
    found = analyse(*programme, low_prepayment=0.01, high_prepayment=0.15)
    assert found["break_even"] == pytest.approx(1.1 / (1 + kept.sum() * 0.05 / 12) - 1, abs=STEP)
    assert found["scenario"].endswith("prepayment 15%")


def test_a_cap_on_each_sale_leaves_part_of_a_bond_unpaid():
    assert loss_at(0.5, [{"months": 60}], [{}], sale_cap=0.4) == pytest.approx(1 - 1.5 * 0.4)
    assert analyse([{"months": 60}], [{}], sale_cap=0)["break_even"] is None


def test_proportional_sales_keep_the_later_bond_its_share():
    programme, price = ([{"months": 24, "premium": 0.12}], [{"months": 12}, {"months": 24}]), 1 / 1.01**12
    assert loss_at(0, *programme) == pytest.approx(0.5 - (1 - 0.5 / price))
    assert loss_at(0, *programme, proportional_sales=True) == pytest.approx(0.5 * (1 - price))


def test_a_loss_is_discounted_at_the_bonds_own_rate():
    # The pool is sold bit by bit at par, so it lacks only the 24 coupons, and the last payment bears that.
    assert loss_at(0, [{"months": 24}], [{"months": 24, "rate": 0.12}]) == pytest.approx(0.24 / 1.01**24)


def test_a_pass_through_bond_waits_for_the_pool_and_earns_its_rate_meanwhile():
    programme = [{"months": 36, "premium": 0.5}], [{"months": 12, "rate": 0.06}]
    assert break_even(*programme, pass_through=True) == 1.005**36 - 1
    assert loss_at(0, *programme, pass_through=True) == pytest.approx(1 - 1 / 1.005**37 - 0.005 / 1.005**37)
    assert pass_through_life(**model_arguments([{"months": 36}], [{"months": 12}])) == pytest.approx(3)


def flows_of(loan, defaults, prepayment=0):
    assets = Programme(**model_arguments([loan], [{}])).assets
    planned = np.zeros((*assets.opening.shape, 1))
    planned[list(defaults), 0, 0] = list(defaults.values())
    return project_assets(assets, planned, prepayment).collections[:, 0, 0]


def test_a_month_takes_defaults_then_interest_then_prepayment_then_amortisation():
    loan = {"months": 4, "repayment": "linear", "rate": 0.12, "recovery": 0.5, "recovery_months": 1}
    flows = flows_of(loan, {0: 0.2}, prepayment=1 - 0.9**12)
    assert flows[0] == pytest.approx(0.008 + 0.08 + 0.72 / 4)
    assert flows[1] == pytest.approx((0.54 + 0.1) * (0.01 + 0.1 + 0.9 / 3))


def test_a_public_debtor_resumes_its_schedule_after_the_moratorium():
    loan = {"months": 24, "rate": 0.12, "recovery": 0.75, "recovery_months": 48, "reinstated": True}
    expected = np.zeros(72)
    expected[:6], expected[54:] = 0.01, 0.0075
    expected[-1] += 0.75
    assert flows_of(loan, {6: 1}) == pytest.approx(expected)


def test_a_mortgage_that_recovers_after_its_schedule_pays_at_once():
    flows = flows_of({"months": 12, "recovery": 0.6, "recovery_months": 24}, {6: 1})
    assert flows[30] == flows.sum() == pytest.approx(0.6)


@pytest.mark.parametrize("half_life", [None, 2])
def test_without_prepayments_defaults_add_up_to_the_lifetime_rate(half_life):
    opening, rates = np.linspace(1, 0, 121)[:-1], np.array([0, 0.05, 0.5, 0.9, 1])
    intensity = default_intensity("homes", rows({"pool": "", "month": 0, "share": 0}), opening, half_life)
    shares = defaulting_shares(rates, intensity, opening)
    assert (shares * opening[:, None]).sum(axis=0) == pytest.approx(rates)
    assert shares[24, 1] / shares[0, 1] == pytest.approx(0.5 if half_life else 1)


def test_high_prepayment_leaves_defaults_unallocated():
    # Month one takes 40% and prepays nine tenths of the rest, so month two finds 6% where it plans 40%.
    found = analyse([{"months": 2}], [{}], mean=0.8, cov=1e-6, high_prepayment=1 - 0.1**12)
    assert found["unallocated"] == pytest.approx(0.34 / 0.8, rel=1e-4)


@pytest.mark.parametrize(
    ("path", "stress", "expected"),
    [
        ({**UP, "start_years": 2, "held_years": 2}, 1, {2: 2, 3: 5.5, 4: 9, 6: 9, 6.5: 6, 7: 3, 20: 3}),
        ({**DOWN, "start_years": 2, "held_years": 2}, 1, {2: 2, 3: -1, 5: -1, 6: 1, 7: 3}),
        ({**DOWN, "start_years": 2}, 0.5, {1: 1.5, 3: 1, 20: 1.5}),
        ({**UP, "rising_years": 5, "curvature": 0.5, "from_spot": True}, 0.5, {0: 1, 1.25: 3, 5: 5, 20: 5}),
    ],
)
def test_rate_paths(path, stress, expected):
    curve = rows(
        {"currency": "EUR", "years": 0, "rate": 0.01},
        {"years": 3, "rate": 0.03},
        {},
        {"years": 2, "rate": 0.02},
        {"years": 10, "rate": 0.04},
    )
    rates = short_rates(curve, "EUR", rows(PATH_FIELDS, path), 0.03, stress, 300)[:, 0]
    assert {years: 100 * rates[round(years * 12)] for years in expected} == pytest.approx(expected)


def test_work_has_a_bound():
    with pytest.raises(PluginError, match="use fewer points"):
        analyse([{"months": 600}], [{}], paths=[{}] * 40, search={"points": 2000})


@pytest.mark.parametrize(("margin", "first_year"), [(0, 0.12), (0.12, 1.01**12 - 1)])
def test_a_pass_through_keeps_cash_for_its_swaps_and_pays_interest_on_their_arrears(margin, first_year):
    # The swap costs 1% a month for two years. The pool's only cash comes after one, when the bond is due.
    swap = {"months": 24, "pay_rate": 0.12}
    terms = {"swaps": [swap], "pass_through": True, "holds_back_senior_costs": True, "arrears_margin": margin}
    needed = first_year + 0.12
    assert loss_at(needed + 1e-9, [{}], [{}], **terms) == 0
    assert loss_at(needed - 0.05, [{}], [{}], **terms) == pytest.approx(0.05)
