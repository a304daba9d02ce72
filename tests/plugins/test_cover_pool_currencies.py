"""Cover pools with foreign currencies, in cases small enough for plain arithmetic."""

import pytest

from covered_programmes import model_arguments, rows
from notchwork.plugins.cover_pool.analysis import break_even_overcollateralisation

SEARCH = {
    **{"issuer_default_probability": 1, "tolerated_loss": 0, "sole_probability": None},
    **{"points": 16, "step": 1e-6, "limit": 10, "tested_oc": None},
}


def analyse(loans, bonds, **options):
    return break_even_overcollateralisation(**model_arguments(loans, bonds, **options), **SEARCH)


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
