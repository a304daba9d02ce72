"""What the model starts from: the project's own terms, and the conditions that it meets on each path."""

from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError

MAX_YEARS = 100
MAX_LEASE_YEARS = 20_000_000


@dataclass(frozen=True, kw_only=True)
class Project:
    """Amounts are yearly, at the first year's prices. A loan with no refinancing margin is repaid at maturity."""

    horizon: int
    leases: Columns
    loans: Columns
    works: Columns | None
    rent_change: float
    vacancy: float
    inflation: float
    real_rent_growth: float
    reference_rate: float
    operating_costs: float
    capex: float
    other_outflow: float
    market_value: float
    value_growth: float
    cash: float
    refinancing_ltv: float

    def __post_init__(self) -> None:
        if not 1 <= self.horizon <= MAX_YEARS:
            raise PluginError(f"the horizon is {self.horizon} years, and the model runs from 1 to {MAX_YEARS}")
        if not len(self.leases["rent"]):
            raise PluginError("leases has no rows, and the model needs at least one")
        if not (self.loans["balance"] > 0).any():
            raise PluginError("loans holds no debt, so there is no debt service to cover")
        if len(self.leases["rent"]) * self.horizon > MAX_LEASE_YEARS:
            raise PluginError(f"leases times years exceeds {MAX_LEASE_YEARS:,}; merge leases with the same terms")

    @property
    def years(self) -> Array:
        """1, 2, ... as a column."""
        return np.arange(1, self.horizon + 1)[:, np.newaxis]


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """Departures from the project's own forecast. A shift is added to a rate; a factor multiplies a level."""

    inflation_shift: Array
    vacancy_shift: Array
    rate_shift: Array
    market_rent_factor: Array
    value_factor: Array
    collected_share: Array
    cost_factor: Array | float = 1.0
    capex_factor: Array | float = 1.0
    event_cost: Array | float = 0.0
