"""The internal rate of return. Every root is found, so that cash flows with none or several are refused."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.polynomial.polynomial import polyder, polyval
from scipy.optimize import brentq

from notchwork.language.exact import Array
from notchwork.language.findings import listing
from notchwork.language.plugins import PluginError

MAX_PERIODS = 100
# A value this small beside the size of its terms is rounding error.
_NOISE = 1e-13


def internal_rate_of_return(outlay: float, cash_flows: Sequence[float]) -> float:
    if len(cash_flows) > MAX_PERIODS:
        raise PluginError(f"there are {len(cash_flows):,} cash flows, and the limit is {MAX_PERIODS}")
    flows = np.array([-outlay, *cash_flows], dtype=float)
    if not _sign_changes(flows):
        cause = "money is only paid in" if flows.min() < 0 else "no money is ever paid in"
        raise PluginError(f"the cash flows have no IRR, because {cause}; check their signs, or give the rate itself")
    rates = _rates_of_return(flows)
    if not rates:
        raise PluginError("the cash flows have no IRR: no rate makes their present value zero; give the rate itself")
    if len(rates) > 1:
        shown = listing(f"{rate:.2%}" for rate in rates)
        raise PluginError(f"the cash flows have {len(rates)} IRRs, {shown}; give the rate that you judge to apply")
    if np.trim_zeros(flows)[0] > 0:
        # The rate of a loan is a cost: the more that is lost, the higher it is.
        raise PluginError(
            "the cash flows have no IRR, because money comes out before any is paid in; "
            "check the outlay and their signs, or give the rate itself"
        )
    return rates[0]


def _rates_of_return(flows: Array) -> list[float]:
    """Losses are roots in 1 + r and gains are roots in 1 / (1 + r). Both lie up to 1, where no power overflows."""
    losses = [growth - 1 for growth in _roots_up_to_one(flows[::-1]) if growth < 1]
    return sorted([*losses, *(1 / discount - 1 for discount in _roots_up_to_one(flows))])


def _roots_up_to_one(coefficients: Array) -> list[float]:
    """The roots in (0, 1]. Between two turning points a polynomial has at most one, so none is missed."""
    changes = _sign_changes(coefficients)
    if not changes:
        return []
    scaled = np.trim_zeros(coefficients) / np.abs(coefficients).max()
    # With one change of sign there is exactly one positive root, by Descartes' rule.
    turning_points = _roots_up_to_one(polyder(scaled)) if changes > 1 else []
    roots = []
    for left, right in pairwise(sorted({0.0, *turning_points, 1.0})):
        if not _sign_at(right, scaled):
            roots.append(right)
        elif _sign_at(left, scaled) == -_sign_at(right, scaled):
            roots.append(float(brentq(polyval, left, right, args=(scaled,), xtol=1e-300, maxiter=2000)))
    return roots


def _sign_at(point: float, coefficients: Array) -> int:
    value = polyval(point, coefficients)
    return int(np.sign(value)) if abs(value) > _NOISE * polyval(point, np.abs(coefficients)) else 0


def _sign_changes(values: Array) -> int:
    return int(np.count_nonzero(np.diff(np.sign(values[values != 0]))))
