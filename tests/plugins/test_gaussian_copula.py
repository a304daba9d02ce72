"""The simulated default distribution against exact results."""

import numpy as np
import pytest
from scipy import stats

from covered_programmes import NO_RUN_OFF, rows
from notchwork import PluginError
from notchwork.plugins.copula.distribution import Tail, gaussian_copula
from notchwork.plugins.copula.obligors import Obligors, obligors_of, with_sectors, with_top_share
from notchwork.plugins.copula.simulation import Correlations, _month_finder, simulate

PUBLIC = Correlations(0.02, 0.15, 0.10)
FIELDS = {
    **{"obligor": "a", "obligor_count": 1, "balance": 100, "rate": 0, "months": 12, "repayment": "bullet"},
    **{"rating": "BB", "country": "north", "sector": None},
}


def group(count=1, size=1.0, country="north", sector="coast"):
    return Obligors(count, np.array([size]), "BB", country, sector)


def sample_of(groups, probability, paths=100_000):
    return simulate(groups, lambda _: np.array([probability]), PUBLIC, paths, seed=7)


def estimate(sample, event):
    weighted = sample.weights * event
    return weighted.mean(), weighted.std() / np.sqrt(len(weighted))


def run(*loans, **changes):
    arguments = {
        "loans": rows(FIELDS, *loans),
        "run_off": NO_RUN_OFF,
        "default_probability": lambda rating, years: {"BB": 0.04, "AAA": 0.0002}[rating] * years,
        **{"global_correlation": 0.02, "country_correlation": 0.15, "sector_correlation": 0.1},
        **{"sectors_lie_within_countries": True, "top_count": 10, "top_share": None, "tail_rating": "AAA"},
        **{"paths": 20_000, "seed": 1},
    }
    return gaussian_copula(**arguments | changes)


@pytest.mark.parametrize("defaults", [1, 5, 12, 22])
def test_one_region_agrees_with_exact_one_factor_integration(defaults):
    factor, weights = np.polynomial.hermite_e.hermegauss(150)
    given_factor = stats.norm.cdf((stats.norm.ppf(0.02) - np.sqrt(0.27) * factor) / np.sqrt(0.73))
    exact = (stats.binom.sf(defaults - 1, 50, given_factor) * weights).sum() / weights.sum()
    sample = sample_of([group(50)], 0.02)
    found, error = estimate(sample, sample.rates > (defaults - 0.5) / 50)
    assert abs(found - exact) < 3 * error
    assert error < 0.03 * exact


def test_a_large_pool_reaches_the_vasicek_limit_far_into_the_tail():
    tail = Tail(sample_of([group(5000)], 0.02, paths=10_000))
    for probability in (0.1, 0.01, 0.001, 0.0001):
        limit = stats.norm.cdf((stats.norm.ppf(0.02) + np.sqrt(0.27) * stats.norm.isf(probability)) / np.sqrt(0.73))
        assert abs(tail.rate(probability) - limit) < 3 * tail.rate_error(probability) < 0.06 * limit


@pytest.mark.parametrize(
    ("other", "correlation"),
    [(group(), 0.27), (group(sector="hills"), 0.17), (group(country="south", sector="bay"), 0.02)],
)
def test_two_obligors_correlate_by_the_factors_that_they_share(other, correlation):
    sample = sample_of([group(), other], 0.5, paths=400_000)
    found, error = estimate(sample, sample.rates == 1)
    # Sheppard's formula gives the chance that two normal variables are both below zero.
    assert abs(found - (0.25 + np.arcsin(correlation) / (2 * np.pi))) < 3 * error < 0.004


def test_a_default_loses_what_is_outstanding_at_its_time():
    found = run({"obligor_count": 20, "months": 60, "repayment": "linear"})
    owed = 1 - np.arange(60) / 60
    assert abs(found["mean"] - owed.sum() * 0.04 / 12) < 3 * found["mean_error"] < 0.005
    assert found["timing"]["share"][:12].sum() == pytest.approx(owed[:12].sum() / owed.sum(), abs=0.01)


def test_the_reported_standard_error_is_the_spread_between_seeds():
    runs = [
        run({"obligor_count": 60, "months": 60, "repayment": "linear"}, paths=4000, seed=seed) for seed in range(40)
    ]
    for value, error in (("tail_default_rate", "tail_error"), ("mean", "mean_error")):
        assert np.std([each[value] for each in runs]) == pytest.approx(
            np.mean([each[error] for each in runs]), rel=0.35
        )


def test_the_result_depends_on_the_seed_and_not_on_the_order_of_rows():
    first, second = {"obligor": "a"}, {"obligor": "b", "balance": 30}
    assert run(first, second)["mean"] == run(second, first)["mean"] != run(first, second, seed=2)["mean"]


def test_the_loans_of_one_obligor_default_together():
    assert set(run({}, {"balance": 50})["tail"]["default_rate"]) == {0, 1}


def test_an_obligor_with_no_rating_defaults_at_once():
    found = run({"rating": None})
    assert set(found["tail"]["default_rate"]) == {1}
    assert found["timing"]["share"][0] == pytest.approx(1)


def test_obligors_with_no_sector_join_the_largest():
    groups = [group(sector="hills"), group(size=5), group(sector=""), group(country="south", sector="")]
    assert [each.sector for each in with_sectors(groups, True)] == [
        "north/hills",
        "north/coast",
        "north/coast",
        "south/",
    ]
    assert with_sectors(groups, False)[-1].sector == "/coast"


def test_a_proxy_portfolio_has_the_reported_top_share_and_keeps_its_size():
    groups = with_top_share([group(size=200), group(300, 2), group(200, 1)], 10, 0.38)
    sizes = sorted((each.size for each in groups for _ in range(each.count)), reverse=True)
    assert (len(sizes), sum(sizes), sum(sizes[:10])) == pytest.approx((501, 1000, 380))


def test_what_cannot_be_simulated_is_refused():
    with pytest.raises(PluginError, match="the rows of the obligor a differ in rating: AAA, BB"):
        obligors_of(rows(FIELDS, {}, {"rating": "AAA"}), np.zeros(0))
    with pytest.raises(PluginError, match="use fewer paths"):
        run({"obligor_count": 1_000_000})
    with pytest.raises(PluginError, match="no run_off profile"):
        run({"repayment": "run_off"})


@pytest.mark.parametrize("thresholds", [np.log(np.arange(1, 361)) / 3 - 4, [-1000, -2, -2, 0.5, 1000], [-2.5]])
def test_the_lookup_of_default_months_is_exact(thresholds):
    thresholds = np.array(thresholds, dtype=np.float32)
    values = np.append(np.random.default_rng(1).normal(-3, 1, 50_000).astype(np.float32), thresholds)
    values = values[values < thresholds[-1]]
    assert (_month_finder(thresholds)(values) == (values[:, None] >= thresholds).sum(axis=1)).all()
