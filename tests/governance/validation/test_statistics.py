"""Each statistic against a brute-force calculation, and the tests' rejection rates in seeded simulations."""

import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import integrate, special, stats

from notchwork.governance.validation import calibration, ranking, stability


def by_obligor(counts):
    return np.repeat(np.arange(len(counts)), counts)


@pytest.mark.parametrize("seed", range(5))
def test_the_accuracy_ratio_and_its_variance_agree_with_every_pair(seed):
    draw = np.random.default_rng(seed)
    defaults, survivors = draw.integers(0, 9, 6), draw.integers(0, 40, 6)
    scores = (np.sign(by_obligor(defaults)[:, None] - by_obligor(survivors)) + 1) / 2
    variance = scores.mean(axis=1).var(ddof=1) / defaults.sum() + scores.mean(axis=0).var(ddof=1) / survivors.sum()
    assert ranking.accuracy_ratio(defaults, survivors) == pytest.approx(2 * scores.mean() - 1)
    assert ranking.delong_variance(defaults, survivors) == pytest.approx(variance)


def test_the_areas_under_both_curves_give_the_accuracy_ratio():
    defaults, survivors = np.array([1, 0, 4, 0, 9]), np.array([50, 0, 30, 8, 11])
    ratio, rate = ranking.accuracy_ratio(defaults, survivors), 14 / 113

    def area(across):
        x, y = zip(*ranking.curve(across, defaults), strict=True)
        return np.trapezoid(y, x)

    assert 2 * area(survivors) - 1 == pytest.approx(ratio)
    assert (area(survivors + defaults) - 0.5) / (0.5 - rate / 2) == pytest.approx(ratio)


@pytest.mark.parametrize("too_thin", [True, False])
@pytest.mark.parametrize("defaults", [[0, 2], [2, 0], [0, 1]])
def test_a_flawless_sample_does_not_shrink_the_interval_to_a_point(defaults, too_thin):
    survivors = np.array([0, 100] if defaults[0] else [100, 0])
    low, high = ranking.accuracy_interval(np.array(defaults), survivors, 0.95, 1, too_thin)
    assert high - low > 0.7
    assert (low if defaults[0] else high) == (-1 if defaults[0] else 1)


@pytest.mark.parametrize(("size", "least", "most"), [(40, 0.95, 1), (200, 0.93, 0.99), (2000, 0.93, 0.97)])
def test_the_interval_covers_the_true_accuracy_ratio(size, least, most):
    rates, shares = np.array([0.001, 0.004, 0.015, 0.05, 0.2]), np.array([2, 2, 1.5, 1.5, 0.25])
    true = ranking.accuracy_ratio(shares * rates, shares * (1 - rates))
    draw, obligors, covered = np.random.default_rng(1), (shares * size).astype(int), []
    for defaults in draw.binomial(obligors, rates, (1500, 5)):
        low, high = ranking.accuracy_interval(defaults, obligors - defaults, 0.95, 1, defaults.sum() < 20)
        covered.append(low <= true <= high)
    assert least <= np.mean(covered) <= most


@pytest.mark.parametrize(("obligors", "defaults"), [(60, 0), (60, 1), (60, 5), (60, 60), (400, 40)])
def test_the_binomial_p_is_the_exact_sum(obligors, defaults):
    p = Fraction(3, 100)
    exact = sum(math.comb(obligors, k) * p**k * (1 - p) ** (obligors - k) for k in range(defaults, obligors + 1))
    assert calibration.binomial_p(obligors, defaults, 0.03) == pytest.approx(float(exact), rel=1e-9, abs=0)


def test_the_interval_of_a_share_leaves_the_stated_chance_in_each_tail():
    low, high = calibration.share_interval(3, 40, 0.9)
    chances = [[math.comb(40, k) * p**k * (1 - p) ** (40 - k) for k in range(41)] for p in (low, high)]
    assert (sum(chances[0][3:]), sum(chances[1][:4])) == pytest.approx((0.05, 0.05))
    assert calibration.share_interval(0, 10, 0.95) == pytest.approx((0, 1 - 0.025**0.1))


def given_the_factor(probability, correlation, factor):
    return special.ndtr((special.ndtri(probability) - math.sqrt(correlation) * factor) / math.sqrt(1 - correlation))


@pytest.mark.parametrize(
    ("obligors", "defaults", "probability", "correlation"),
    [(1, 1, 0.1, 0.9), (50, 4, 0.02, 0.2), (3000, 70, 0.01, 0.05), (200_000, 30_000, 0.1, 0.12), (900, 3, 1e-5, 0.5)],
)
def test_the_correlated_p_of_one_cohort_agrees_with_adaptive_integration(obligors, defaults, probability, correlation):
    def chance(factor):
        tail = special.bdtrc(defaults - 1, obligors, given_the_factor(probability, correlation, factor))
        return tail * math.exp(-(factor**2) / 2) / math.sqrt(2 * math.pi)

    exact = integrate.quad(chance, -9, 9, points=np.arange(-8, 9), limit=400)[0]
    assert calibration.correlated_p([obligors], defaults, probability, correlation) == pytest.approx(exact, abs=1e-7)


def test_the_correlated_p_of_several_cohorts_agrees_with_simulated_obligors():
    draw, sizes, trials = np.random.default_rng(2), [30, 0, 12, 20], 60_000
    totals = np.zeros(trials)
    for size in sizes:
        assets = math.sqrt(0.3) * draw.normal(size=(trials, 1)) + math.sqrt(0.7) * draw.normal(size=(trials, size))
        totals += (assets < special.ndtri(0.05)).sum(axis=1)
    for defaults in (1, 4, 9):
        assert calibration.correlated_p(sizes, defaults, 0.05, 0.3) == pytest.approx(
            (totals >= defaults).mean(), abs=0.005
        )


def test_rates_of_nought_and_one_are_certainties():
    assert [calibration.correlated_p([10], defaults, 0, 0.1) for defaults in (0, 1)] == [1, 0]
    assert calibration.correlated_p([10], 10, 1, 0.1) == 1


def test_chi_square_and_brier_agree_with_a_calculation_by_hand():
    obligors, defaults, rates = (
        np.array([1000, 500, 100, 10]),
        np.array([2, 9, 14, 1]),
        np.array([0.001, 0.01, 0.1, 0.2]),
    )
    test = calibration.chi_square(["A", "BBB", "B", "CCC"], obligors, defaults, rates, fewest=5)
    statistic = (11 - 6) ** 2 / (0.999 + 4.95) + (15 - 12) ** 2 / (9 + 1.6)
    assert test.groups == [["A", "BBB"], ["B", "CCC"]]
    assert (test.statistic, test.p) == pytest.approx((statistic, math.exp(-statistic / 2)))
    assert calibration.chi_square(["A"], obligors[:1], defaults[:1], rates[:1], fewest=5) is None
    squares = [(rates[at] - (nth < defaults[at])) ** 2 for at in range(4) for nth in range(obligors[at])]
    assert calibration.brier_score(obligors, defaults, rates) == pytest.approx(np.mean(squares))


def test_the_stability_index_agrees_with_a_calculation_by_hand():
    index = stability.stability_index(np.array([50, 50, 0, 0]), np.array([120, 60, 0, 20]), empty_grade=0.5)
    assert index == pytest.approx(0.1 * math.log(1.2) + 0.2 * math.log(5 / 3) + 0.095 * math.log(20))


def test_with_true_rates_and_independent_defaults_the_tests_reject_one_time_in_twenty():
    obligors, rates = np.array([3000, 20_000, 8000, 5000]), np.array([0.0005, 0.01, 0.04, 0.15])
    samples = np.random.default_rng(3).binomial(obligors, rates, (2000, 4))
    binomial = [calibration.binomial_p(8000, sample[2], 0.04) for sample in samples]
    chi_square = [calibration.chi_square("ABCD", obligors, sample, rates, 5).p for sample in samples]
    assert np.mean(np.array(binomial) < 0.05) == pytest.approx(0.05, abs=0.013)
    assert np.mean(np.array(chi_square) < 0.05) == pytest.approx(0.05, abs=0.013)


def test_with_correlated_defaults_only_the_correlated_test_keeps_its_rate():
    draw, sizes = np.random.default_rng(4), [400, 600, 500, 500]
    totals = draw.binomial(sizes, given_the_factor(0.03, 0.1, draw.normal(size=(5000, 4)))).sum(axis=1)
    correlated = {total: calibration.correlated_p(sizes, total, 0.03, 0.1) for total in set(totals.tolist())}
    assert np.mean([correlated[total] < 0.05 for total in totals]) == pytest.approx(0.05, abs=0.01)
    assert np.mean(stats.binom.sf(totals - 1, 2000, 0.03) < 0.05) > 0.2
