"""A cover pool's currencies, fees and swaps, in cases small enough for plain arithmetic."""

import pytest

from covered_programmes import model_arguments, rows
from notchwork.plugins.cover_pool.analysis import break_even_overcollateralisation

SEARCH = {
    **{"issuer_default_probability": 1, "tolerated_loss": 0, "sole_probability": None},
    **{"points": 16, "step": 1e-6, "limit": 10, "tested_oc": None},
}


def analyse(loans, bonds, search=(), **options):
    return break_even_overcollateralisation(**model_arguments(loans, bonds, **options), **SEARCH | dict(search))


def ledger_without_oc(loans, bonds, **options):
    """Any loss is tolerated, so the pool is as large as the bonds. It defaults at its median rate."""
    return analyse(loans, bonds, {"tolerated_loss": 1, "sole_probability": 0.5}, **options)["ledger"]


def dollar_moves(rise, fall):
    return rows({"currency": "USD", "month": 1, "rise": rise, "fall": fall}, {})


@pytest.mark.parametrize(
    ("asset_currency", "bond_currency", "stress", "direction", "needed"),
    [
        ("USD", "EUR", 1, "USD falls", 1 / 0.8 - 1),
        ("USD", "EUR", 0.5, "USD falls", 1 / 0.9 - 1),
        ("EUR", "USD", 1, "USD rises", 0.6),
        ("EUR", "USD", 0.5, "USD rises", 0.3),
    ],
)
def test_foreign_assets_meet_the_fall_and_foreign_bonds_the_rise(
    asset_currency, bond_currency, stress, direction, needed
):
    loans, bonds = [{"currency": asset_currency}], [{"currency": bond_currency}]
    found = analyse(loans, bonds, currency_moves=dollar_moves(rise=0.6, fall=0.2), market_stress=stress)
    assert found["break_even"] == pytest.approx(needed, abs=2e-6)
    assert direction in found["scenario"]


def test_the_fee_on_foreign_assets_moves_with_their_currency():
    """Each month's fee takes a thousandth of the pool, whatever the dollar is worth."""
    found = analyse([{"currency": "USD", "fee": 0.012}], [{}], usd_move=0.2)
    assert found["break_even"] == pytest.approx(1 / (0.8 * 0.999**12) - 1, abs=2e-6)


def test_each_loan_pays_its_own_fee():
    ledger = ledger_without_oc([{"balance": 75, "fee": 0.004}, {"balance": 25, "fee": 0.02}], [{}])
    assert ledger["senior_costs"][0] == pytest.approx((75 * 0.004 + 25 * 0.02) / 12)


def test_recovered_loans_pay_the_fee_again():
    """Two in a hundred default each month and recover in the next, so 98 always perform."""
    loans = [{"rate": 0.012, "fee": 0.012, "recovery": 1}]
    ledger = ledger_without_oc(loans, [{}], mean=0.24, cov=1e-4)
    assert ledger["senior_costs"].tolist() == pytest.approx([98 * 0.001] * 12)


@pytest.mark.parametrize(("side", "sign"), [("pay", 1), ("receive", -1)])
def test_a_floating_swap_leg_follows_the_short_rate_of_its_own_currency(side, sign):
    curves = rows({"currency": "EUR", "years": 0, "rate": 0.02}, {}, {"currency": "USD", "rate": 0.05})
    swap = {f"{side}_currency": "USD", f"{side}_floating": True}
    ledger = ledger_without_oc([{}], [{}], swaps=[swap], forward_rates=curves)
    assert ledger["senior_costs"].tolist() == pytest.approx([sign * 100 * 0.05 / 12] * 12)


def test_proportional_sales_keep_back_what_a_later_foreign_bond_has_come_to_be_worth():
    """The dollar rises by 60%, so claims of 50 and 80 share a pool of 100, and each loses 30 in 130."""
    bonds = [{"balance": 50}, {"balance": 50, "months": 24, "currency": "USD"}]
    found = analyse([{"months": 60}], bonds, {"tested_oc": 0}, usd_move=0.6, proportional_sales=True)
    assert found["tested_loss"] == pytest.approx(30 / 130)


def test_a_swap_receipt_does_not_shrink_the_share_that_a_bond_may_sell():
    """Half the bonds fall due, so half the pool is sold, at a discount of 1% for each of its last 48 months."""
    bonds = [{"balance": 50}, {"balance": 50, "months": 24}]
    options = {"swaps": [{"receive_rate": 0.12}], "proportional_sales": True}
    ledger = ledger_without_oc([{"months": 60, "premium": 0.12}], bonds, **options)
    assert ledger["sales"][:12].tolist() == pytest.approx([0] * 11 + [50 / 1.01**48])
