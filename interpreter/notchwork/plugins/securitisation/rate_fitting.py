"""Fit a pool's default and recovery distributions, and extrapolate a lifetime rate from vintage data."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from notchwork.language import exact
from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.distributions import Beta, InverseGaussian


def fit_inverse_gaussian(*, mean: float, distressed: float, tail: float) -> float:
    return InverseGaussian.calibrated(mean, distressed, tail).cov


def fit_beta(*, mean: float, distressed: float, tail: float) -> dict[str, float | None]:
    fitted = Beta.calibrated(mean, distressed, tail)
    return {"alpha": None, "beta": None} if fitted.is_certain else {"alpha": fitted.alpha, "beta": fitted.beta}


def extrapolate_vintages(*, observations: Mapping[str, Array]) -> dict[str, Any]:
    """A chain ladder: each vintage grows from its last age as the older ones did, up to the oldest age seen."""
    curves = _curves(observations)
    ages = sorted({age for _, curve in curves.values() for age in curve})
    for name, (_, curve) in curves.items():
        if lacking := [age for age in ages if age < max(curve) and age not in curve]:
            raise PluginError(f"vintage {name} has no rate at age {lacking[0]:g}, which other vintages have")
    volumes = np.array([volume for volume, _ in curves.values()])
    rates = np.array([[curve.get(age, np.nan) for age in ages] for _, curve in curves.values()])
    for name, row in zip(curves, rates, strict=True):
        if (falls := exact.less(row[1:], row[:-1])).any():
            raise PluginError(f"vintage {name} falls at age {ages[falls.argmax() + 1]:g}; give cumulative rates")
    growth = 1.0
    for at in range(1, len(ages)):
        seen = ~np.isnan(rates[:, at])
        before, after = ((volumes * rates[:, column])[seen].sum() for column in (at - 1, at))
        if not before and after:
            # No ratio can be taken from nothing, so the younger vintages add what the older ones added.
            rates[~seen, at], growth = rates[~seen, at - 1] + after / volumes[seen].sum(), np.inf
        else:
            growth = after / before if before else 1.0
            rates[~seen, at] = rates[~seen, at - 1] * growth
    return {
        "lifetime_rate": float(np.average(np.minimum(rates[:, -1], 1), weights=volumes)),
        "last_age": ages[-1],
        "last_growth": 1 - 1 / growth if len(ages) > 1 else 1.0,
    }


def _curves(observations: Mapping[str, Array]) -> dict[str, tuple[float, dict[float, float]]]:
    curves: dict[str, tuple[float, dict[float, float]]] = {}
    for name, volume, age, rate in zip(
        *(observations[key] for key in ("vintage", "volume", "age", "rate")), strict=True
    ):
        first_volume, curve = curves.setdefault(name, (volume, {}))
        if age in curve:
            raise PluginError(f"vintage {name} has two rates at age {age:g}")
        if exact.unequal(volume, first_volume):
            raise PluginError(f"vintage {name} has two volumes; repeat its original volume in each row")
        curve[age] = rate
    if not curves:
        raise PluginError("there are no vintages")
    return curves
