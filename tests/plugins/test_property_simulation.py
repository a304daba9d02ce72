"""The Monte Carlo run of the property cash-flow model, against closed forms and a scalar simulation."""

import math
import random
from itertools import combinations
from statistics import NormalDist

import pytest

from property_reference import flat_project, lease, loan, lowest_dscr, projected
from support import Rater, refusal_of

RATER = Rater("euler-hermes-project@2017-06")
DRIVERS = ["inflation", "rent", "vacancy", "rate", "value"]
NORMAL = NormalDist()
PATHS = 40_000
OUTPUTS = [
    "shortfall_probability",
    "shortfall_standard_error",
    "mean_shortfall",
    "refinancing_gap_probability",
    "refinancing_gap_standard_error",
    "simulated_years",
]


def simulated(moving=None, correlated=None, **changes):
    """Nothing is random but what is named. `moving` gives a driver its volatility and persistence."""
    settings = dict.fromkeys(DRIVERS, (0, 0)) | (moving or {})
    pairs = {"_".join(pair): 0 for pair in combinations(DRIVERS, 2)} | (correlated or {})
    calm = {
        "driver_settings": [{"name": name, "volatility": v, "persistence": p} for name, (v, p) in settings.items()],
        "correlations": [{"name": name, "correlation": value} for name, value in pairs.items()],
        "tenant_default_probability": 0,
        "damage_probability": 0,
        "paths": PATHS,
    }
    return RATER.result(flat_project(**calm | changes), OUTPUTS).outputs


def chance(expected, paths=PATHS):
    """Within four standard errors."""
    return pytest.approx(expected, abs=4 * math.sqrt(expected * (1 - expected) / paths))


def yearly(outputs, field):
    return [row[field] for row in outputs["simulated_years"]]


def test_with_nothing_random_every_path_is_the_rating_case():
    changes = {
        "leases": [lease(unexpired_years=2.5, indexation=1)],
        "loans": [loan(margin=0.01, repayment="annuity", amortisation_years=40, years_to_maturity=3)],
        "inflation": 0.02,
    }
    outputs, expected = simulated(paths=100, **changes), [row["dscr"] for row in projected(flat_project(**changes))]
    assert yearly(outputs, "dscr_low") == yearly(outputs, "dscr_high") == pytest.approx(expected)
    assert (outputs["shortfall_probability"], outputs["mean_shortfall"]) == (0, None)


def test_a_cover_of_exactly_one_is_no_shortfall():
    assert simulated(paths=100, vacancy=0.3)["shortfall_probability"] == 0
    assert simulated(paths=100, vacancy=0.300001)["shortfall_probability"] == 1


def test_the_rate_spreads_as_a_first_order_autoregression():
    outputs = simulated({"rate": (0.01, 0.8)}, loans=[loan(margin=0.035)])
    spreads = [0.01 * math.sqrt((1 - 0.64**year) / (1 - 0.64)) for year in range(1, 6)]
    # Cash flow of 80 pays a rate of 8%, and the loan starts at 6.5%.
    assert yearly(outputs, "shortfall_probability") == [chance(NORMAL.cdf(-0.015 / spread)) for spread in spreads]
    for field, level in (("dscr_low", 0.95), ("dscr_median", 0.5), ("dscr_high", 0.05)):
        expected = [0.08 / (0.065 + NORMAL.inv_cdf(level) * spread) for spread in spreads]
        assert yearly(outputs, field) == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("correlation", [-0.7, 0, 0.7, 1])
def test_correlated_drivers_add_their_covariance(correlation):
    moving = {"vacancy": (0.04, 0), "rate": (0.005, 0)}
    outputs = simulated(moving, {"vacancy_rate": correlation}, loans=[loan(margin=0.02)], vacancy=0.25, horizon=1)
    # The surplus is 5, less normal terms with deviations of 4 and 5.
    expected = NORMAL.cdf(-5 / math.sqrt(16 + 25 + 2 * correlation * 20))
    assert outputs["shortfall_probability"] == chance(expected)
    assert outputs["shortfall_standard_error"] == pytest.approx(math.sqrt(expected * (1 - expected) / PATHS), rel=0.04)


def test_market_rent_is_lognormal_and_reaches_only_leases_that_have_ended():
    outputs = simulated({"rent": (0.2, 1)}, leases=[lease(unexpired_years=3)], horizon=4)
    assert yearly(outputs, "shortfall_probability") == [0, 0, 0, chance(NORMAL.cdf((math.log(0.7) + 0.08) / 0.4))]


def test_inflation_reaches_costs_a_year_later():
    outputs = simulated({"inflation": (0.1, 0)}, operating_costs=45, horizon=2)
    assert yearly(outputs, "shortfall_probability") == [0, chance(NORMAL.cdf(-5 / 4.5))]


def test_the_chance_of_a_refinancing_gap_is_that_of_a_lognormal_value():
    outputs = simulated({"value": (0.1, 1)}, loans=[loan(years_to_maturity=4)])
    expected = NORMAL.cdf((math.log(1000 / 1200) + 0.02) / 0.2)
    assert outputs["refinancing_gap_probability"] == chance(expected)
    error = math.sqrt(expected * (1 - expected) / PATHS)
    assert outputs["refinancing_gap_standard_error"] == pytest.approx(error, rel=0.04)


def test_a_tenant_default_strikes_any_year_and_lasts_its_term():
    outputs = simulated(tenant_default_probability=0.1, tenant_default_years=2)
    assert outputs["shortfall_probability"] == chance(1 - 0.9**5)
    assert yearly(outputs, "shortfall_probability") == [chance(0.1)] + [chance(0.19)] * 4


def test_the_cases_events_come_on_top_of_the_standard_ones():
    # Damage costs 20 and the fine 25. Only both together exceed the surplus of 30.
    fine = {"name": "Fine", "probability": 0.5, "cost": 25}
    outputs = simulated(damage_probability=0.2, damage_cost=0.01, events=[fine], horizon=1)
    assert outputs["shortfall_probability"] == chance(0.1)
    assert outputs["mean_shortfall"] == pytest.approx(15)


def test_drivers_and_events_together_match_a_scalar_simulation():
    changes = {
        "leases": [lease(rent=60, market_rent=60, unexpired_years=1.5), lease(name="Bank", rent=50, indexation=1)],
        "loans": [loan(margin=0.01, repayment="annuity", amortisation_years=30, years_to_maturity=3)],
        "inflation": 0.02,
        "vacancy": 0.03,
    }
    draw, case, paths = random.Random(7), flat_project(**changes), 4_000

    def path_falls_short():
        inflation = rate = rent = vacancy = variance = 0.0
        shocks = {}
        for year in range(1, 6):
            first, second, third, fourth = (draw.gauss(0, 1) for _ in range(4))
            inflation, rate = 0.5 * inflation + 0.02 * first, 0.9 * rate + 0.01 * (0.6 * first + 0.8 * second)
            rent, vacancy = 0.9 * rent + 0.1 * third, 0.7 * vacancy + 0.05 * (-0.8 * third + 0.6 * fourth)
            variance = 0.81 * variance + 0.01
            shocks[year] = {"inflation_change": inflation, "rate_change": rate, "vacancy_change": vacancy}
            shocks[year] |= {"market_rent_change": math.exp(rent - variance / 2) - 1}
            shocks[year] |= {"lost_rent": 0.15 * (draw.random() < 0.05)}
        return lowest_dscr(case, shocks.get) < 1

    expected = sum(path_falls_short() for _ in range(paths)) / paths
    moving = {"inflation": (0.02, 0.5), "rate": (0.01, 0.9), "rent": (0.1, 0.9), "vacancy": (0.05, 0.7)}
    flood = {"name": "Flood", "probability": 0.05, "lost_rent": 0.15, "years": 1}
    outputs = simulated(moving, {"inflation_rate": 0.6, "rent_vacancy": -0.8}, events=[flood], **changes)
    assert 0.1 < expected < 0.9
    assert outputs["shortfall_probability"] == chance(expected, paths)


def test_the_seed_decides_the_result_and_an_added_event_leaves_the_other_draws_alone():
    def run(**changes):
        return simulated({"vacancy": (0.2, 0.5)}, paths=2_501, **changes)

    assert run() == run() == run(events=[{"name": "Never", "probability": 0, "cost": 99}])
    assert run() != run(seed=2)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"correlated": {"rent_vacancy": 0.9, "rent_value": 0.9, "vacancy_value": -0.9}}, "contradict each other"),
        ({"paths": 1_000_000, "horizon": 51}, "paths times years is 51,000,000"),
        ({"paths": 1_000_000, "horizon": 50, "loans": [loan(name=str(n)) for n in range(40)]}, "use fewer paths"),
        ({"events": [{"name": "Fire", "probability": 0.1}]}, "an event needs a lost_rent or a cost"),
        ({"events": [{"name": "Fire", "probability": 0.1, "lost_rent": 0.5}]}, "events.years is missing in row Fire"),
        ({"correlations": [{"name": "rent_vacancy"}]}, "correlations.correlation is missing"),
        ({"driver_settings": [{"name": "rents", "volatility": 0.1}]}, "not one of the choices"),
        ({"driver_settings": [{"volatility": 0.1, "persistence": 0.5}]}, "driver_settings.name is missing"),
    ],
)
def test_a_run_that_has_no_answer_is_refused_with_the_cause(changes, message):
    assert message in refusal_of(simulated, **changes)
