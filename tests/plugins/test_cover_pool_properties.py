"""What must hold for any programme, tried on seeded random ones."""

import numpy as np
import pytest

from covered_programmes import model_arguments
from notchwork.plugins.cover_pool.analysis import break_even_overcollateralisation
from notchwork.plugins.cover_pool.assets import project_assets
from notchwork.plugins.cover_pool.programme import Programme
from notchwork.plugins.distributions import tail_quadrature

SEEDS = range(12)
PROBABILITIES = np.array([0.5, 1e-2, 1e-6])


def random_programme(seed):
    random = np.random.default_rng(seed)

    def terms():
        currency = "USD" if random.random() < 0.3 else "EUR"
        return {"balance": random.uniform(20, 100), "currency": currency, "rate": random.uniform(0, 0.05)}

    loans = [
        terms()
        | {"pool": f"pool {at % 2}", "months": random.integers(12, 90), "reinstated": at == 1}
        | {
            "repayment": str(random.choice(["annuity", "linear", "bullet"])),
            "index_rate": random.choice([0.02, np.nan]),
        }
        | {"fee": 0.003, "recovery": random.random(), "recovery_months": 12, "premium": random.uniform(0, 0.04)}
        for at in range(3)
    ]
    bonds = [terms() | {"months": random.integers(1, 80), "floating": random.random() < 0.4} for _ in range(4)]
    swaps = [{"notional": 30, "months": 30, "pay_floating": True, "receive_currency": "USD", "receive_rate": 0.02}]
    return model_arguments(
        loans,
        bonds,
        swaps if seed % 2 else [],
        paths=[{}, {"name": "up", "level": 0.09, "held_years": 1}, {"name": "down", "level": -0.01, "start_years": 1}],
        **{"short_rate": 0.02, "mean": random.uniform(0.02, 0.2), "usd_move": 0.3, "reinvestment_discount": 0.0025},
        **{
            "low_prepayment": 0.01,
            "high_prepayment": 0.15,
            "market_stress": random.uniform(0.2, 1),
            "reserve": seed % 3,
        },
        **{
            "pass_through": seed % 4 == 1,
            "proportional_sales": seed % 4 == 2,
            "sale_cap": 0.6 if seed % 4 == 3 else None,
        },
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_cash_is_conserved(seed):
    for scenarios in Programme(**random_programme(seed)).scenarios(PROBABILITIES):
        _, ledger = scenarios.waterfall.ledger(np.array([0.1]))
        total = {name: amounts.sum(axis=0) for name, amounts in ledger.items()}
        came_in = scenarios.waterfall.terms.reserve + total["collections"] + total["reinvestment"] + total["sales"]
        assert came_in == pytest.approx(total["senior_costs"] + total["bonds_paid"] + ledger["cash"][-1])
        assert ((ledger["bonds_paid"] >= 0) & (ledger["bonds_paid"] <= ledger["bonds_due"])).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_every_unit_of_principal_is_collected_or_lost(seed):
    arguments = random_programme(seed)
    arguments["schedule"]["interest"] *= 0
    programme = Programme(**arguments)
    flows = project_assets(programme.assets, programme.planned_defaults(PROBABILITIES), 0.15)
    lost = flows.defaults * (1 - programme.assets.recovery[:, None])
    assert lost.sum() > 0
    assert (flows.collections + lost).sum(axis=(0, 1)) == pytest.approx(1)


def test_sales_make_no_money_where_cash_and_buyers_earn_nothing():
    arguments = model_arguments(
        [{"months": 60, "repayment": "linear", "recovery": 0.5}], [{"months": 6}, {"months": 80}], mean=0.2, cov=1e-9
    )
    _, ledger = next(Programme(**arguments).scenarios(np.array([0.5]))).waterfall.ledger(np.array([0.5]))
    assert ledger["sales"][5] > 0
    assert ledger["cash"][-1].item() == pytest.approx(1.5 * 0.9 - 1)


@pytest.mark.parametrize("seed", SEEDS)
def test_loss_never_rises_with_oc(seed):
    for scenarios in Programme(**random_programme(seed)).scenarios(PROBABILITIES):
        for path in range(3):
            losses = scenarios.waterfall.losses(np.linspace(-0.5, 1.5, 81), slice(path, path + 1))
            assert losses[0].min() > 0
            assert np.diff(losses, axis=0).max() < 1e-12


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reported_oc_passes_everywhere_and_a_tenth_of_a_point_less_does_not(seed):
    arguments, issuer_default, tolerated = random_programme(seed), 0.03, 2e-4
    search = {"sole_probability": None, "points": 32, "step": 0.001, "limit": 10, "tested_oc": None}
    oc = break_even_overcollateralisation(
        issuer_default_probability=issuer_default, tolerated_loss=tolerated, **search, **arguments
    )["break_even"]
    quadrature = tail_quadrature(32, issuer_default)

    def worst_loss(level):
        every = Programme(**arguments).scenarios(quadrature.tails)
        return max(quadrature.integral(each.waterfall.losses(np.array([level]))).max() for each in every)

    assert oc > 0
    assert worst_loss(oc) <= tolerated < worst_loss(oc - 0.001)
