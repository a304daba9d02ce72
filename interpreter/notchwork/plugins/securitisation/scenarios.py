"""Default and recovery scenarios. One tail probability sets both rates in every segment."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf, isnan
from typing import Any

import numpy as np
from scipy import optimize, special

from notchwork.language.exact import Array
from notchwork.plugins.distributions import Beta, InverseGaussian

_LOG_ODDS_SEARCHED = (-30.0, 20.0)
_CHARTED_LOG_ODDS = np.linspace(7, -8, 121)


@dataclass(frozen=True, eq=False)
class Scenarios:
    """A row for each segment, and a column for each scenario."""

    default_rates: Array
    recovery_rates: Array


@dataclass(frozen=True)
class PoolRisk:
    """The shifts move a whole distribution: defaults by a share of their mean, and recoveries by points."""

    defaults: Sequence[InverseGaussian]
    recoveries: Sequence[Beta]
    shares: Array
    default_shift: float = 0.0
    recovery_shift: float = 0.0

    @classmethod
    def of_rows(cls, rows: Mapping[str, Array], default_shift: float = 0, recovery_shift: float = 0) -> "PoolRisk":
        defaults = [InverseGaussian(*pair) for pair in zip(rows["mean_default"], rows["cov"], strict=True)]
        recoveries = [
            Beta(mean, inf) if isnan(alpha + beta) else Beta(alpha / (alpha + beta), alpha + beta)
            for mean, alpha, beta in zip(rows["mean_recovery"], rows["alpha"], rows["beta"], strict=True)
        ]
        return cls(defaults, recoveries, rows["balance"] / rows["balance"].sum(), default_shift, recovery_shift)

    def at(self, tails: Array) -> Scenarios:
        defaults = [each.exceeded_with(tails) + self.default_shift * each.mean for each in self.defaults]
        recoveries = [each.quantile(tails) + self.recovery_shift for each in self.recoveries]
        return Scenarios(np.clip(defaults, 0, 1), np.clip(recoveries, 0, 1))

    def pooled(self, rates: Array) -> Array:
        return np.asarray((rates * self.shares[:, None]).sum(axis=0))

    def pooled_recovery(self, scenarios: Scenarios) -> Array:
        """Weighted by what defaults in each segment, or by balance where nothing does."""
        weights = np.where(scenarios.default_rates.any(axis=0), scenarios.default_rates, 1)
        return np.asarray(self.pooled(weights * scenarios.recovery_rates) / self.pooled(weights))

    def with_default_rate(self, rate: float) -> tuple[Scenarios, float]:
        """The one scenario in which the pool defaults at this rate, and the probability of a worse one."""

        def excess(log_odds: float) -> float:
            return float(self.pooled(self.at(special.expit([log_odds])).default_rates)[0]) - rate

        severe, mild = _LOG_ODDS_SEARCHED
        found = mild if excess(mild) >= 0 else severe if excess(severe) <= 0 else optimize.brentq(excess, severe, mild)
        nearest, reached = self.at(special.expit([found])), rate + excess(found)
        # Past either end of the distribution, the segments move on in proportion.
        rates = nearest.default_rates
        if reached > rate:
            rates = rates * rate / reached
        elif reached < rate:
            rates = 1 - (1 - rates) * (1 - rate) / (1 - reached)
        return Scenarios(rates, nearest.recovery_rates), float(special.expit(found))


def pool_distribution(*, segments: Mapping[str, Array]) -> dict[str, Any]:
    risk, tails = PoolRisk.of_rows(segments), special.expit(_CHARTED_LOG_ODDS)
    scenarios = risk.at(tails)
    defaults, recoveries = risk.pooled(scenarios.default_rates), risk.pooled_recovery(scenarios)

    def density(rates: Array) -> Array:
        steps = np.abs(np.gradient(rates))
        return np.asarray(np.abs(np.gradient(tails)) / np.where(steps > 1e-12, steps, np.nan))

    points = {
        "tail": tails,
        "default_rate": defaults,
        "recovery_rate": recoveries,
        "default_density": density(defaults),
        "recovery_density": density(recoveries),
    }
    return {"points": points}
