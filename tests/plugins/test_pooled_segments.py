"""The default and recovery rates of a pool of several segments, against SciPy's inverse Gaussian."""

import pytest
from scipy import stats

from support import sketch

RULES = """
    collections:
      parts:
        inputs: {number: integer, balance: amount, mean_default: percent, cov: number, mean_recovery: percent}
      points:
        from: pooled.points
        steps:
          tail: pooled.points.tail
          default_rate: pooled.points.default_rate
          recovery_rate: pooled.points.recovery_rate
    steps:
      pooled:
        plugin: pool_distribution
        with:
          segments:
            {number: parts.number, balance: parts.balance, defaulted: 0, mean_default: parts.mean_default,
             cov: parts.cov, mean_recovery: parts.mean_recovery, alpha: na, beta: na}
      point_count: count(points)
"""
SAFE = {"number": 1, "balance": 80, "mean_default": 0.01, "cov": 0.5, "mean_recovery": 0.9}
RISKY = {"number": 2, "balance": 20, "mean_default": 0.08, "cov": 0.7, "mean_recovery": 0.3}


def defaulted(part, tail):
    variance = part["cov"] ** 2
    return part["balance"] * stats.invgauss(variance, scale=part["mean_default"] / variance).isf(tail)


def test_the_pools_recovery_is_what_comes_back_over_what_defaulted():
    points = sketch(RULES).result({"parts": [SAFE, RISKY]}, "points").outputs["points"]
    tails = [point["tail"] for point in points]
    assert min(tails) < 0.001 < 0.999 < max(tails)
    safe, risky = defaulted(SAFE, tails), defaulted(RISKY, tails)
    assert [point["default_rate"] for point in points] == pytest.approx((safe + risky) / 100)
    assert [point["recovery_rate"] for point in points] == pytest.approx((0.9 * safe + 0.3 * risky) / (safe + risky))
