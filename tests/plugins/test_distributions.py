import numpy as np
import pytest
from scipy import integrate, stats

from notchwork import PluginError
from notchwork.plugins.distributions import Beta, InverseGaussian, tail_quadrature


def scipy_twin(mean, cov):
    return stats.invgauss(cov**2, scale=mean / cov**2)


@pytest.mark.parametrize("cov", [0.05, 0.55, 1.2, 6])
def test_the_inverse_gaussian_agrees_with_scipy(cov):
    ours, theirs = InverseGaussian(0.035, cov), scipy_twin(0.035, cov)
    tails = np.array([0.999, 0.5, 0.0026, 1e-9])
    rates = ours.exceeded_with(tails)
    assert theirs.sf(rates) == pytest.approx(tails, rel=1e-7, abs=0)
    assert ours.cdf(rates) == pytest.approx(theirs.cdf(rates))
    assert ours.density(rates) == pytest.approx(theirs.pdf(rates))
    assert ours.quantile(0.25) == pytest.approx(theirs.ppf(0.25))
    assert (ours.cdf(0), ours.tail(0), ours.density(0)) == (0, 1, 0)


@pytest.mark.parametrize("multiple", [1.01, 2, 9, 40, 77])
def test_calibration_takes_the_smaller_root(multiple):
    cov = InverseGaussian.calibrated(0.01, 0.01 * multiple, 0.0026).cov
    assert scipy_twin(0.01, cov).sf(0.01 * multiple) == pytest.approx(0.0026)
    assert scipy_twin(0.01, cov * 0.99).sf(0.01 * multiple) < 0.0026


@pytest.mark.parametrize(
    ("mean", "distressed", "words"),
    [(0.03, 0.03, "must be above the mean"), (0.01, 0.8, "80 times the mean"), (0, 0.2, "above zero")],
)
def test_a_distressed_rate_with_no_distribution_is_refused(mean, distressed, words):
    with pytest.raises(PluginError, match=words):
        InverseGaussian.calibrated(mean, distressed, 0.0026)


@pytest.mark.parametrize(("mean", "distressed"), [(0.65, 0.39), (0.95, 0.3), (0.1, 0.099), (0.5, 0.001)])
def test_the_beta_has_its_mean_and_its_distressed_quantile(mean, distressed):
    fitted = Beta.calibrated(mean, distressed, 0.0026)
    twin = stats.beta(fitted.alpha, fitted.beta)
    assert (twin.mean(), twin.ppf(0.0026)) == pytest.approx((mean, distressed))


def test_a_recovery_with_no_haircut_is_certain_and_an_impossible_one_is_refused():
    assert Beta.calibrated(0.6, 0.6, 0.0026).quantile([1e-9, 0.9]).tolist() == [0.6, 0.6]
    with pytest.raises(PluginError, match="strictly between"):
        Beta.calibrated(1.0, 0.6, 0.0026)


@pytest.mark.parametrize("attachment", [0, 0.01, 0.05, 0.31, 0.9, 1.4])
def test_the_quadrature_prices_a_layer_however_remote(attachment):
    exact = integrate.quad(scipy_twin(0.035, 1.2).sf, attachment, 10, epsabs=0)[0]
    grid = tail_quadrature(400)
    rates = InverseGaussian(0.035, 1.2).exceeded_with(grid.tails)
    assert grid.integral(np.maximum(rates - attachment, 0)) == pytest.approx(exact, rel=1e-3, abs=0)


def test_the_quadrature_can_take_only_the_tail():
    twin, grid = scipy_twin(0.035, 0.55), tail_quadrature(100, beyond=0.02)
    exact = integrate.quad(lambda rate: rate * twin.pdf(rate), twin.isf(0.02), 3)[0]
    assert grid.integral(InverseGaussian(0.035, 0.55).exceeded_with(grid.tails)) == pytest.approx(exact)
