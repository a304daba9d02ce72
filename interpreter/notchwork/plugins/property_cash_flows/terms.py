"""What the model starts from: the project's own terms, and the conditions that it meets on each path."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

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
    works: Columns | None = None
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
    drawdowns: Columns | None = None
    building_years: int = 0
    works_reserve: float = 0
    debt_service_reserve: float = 0
    reserve_target: float = 0
    reserve_rank: float = np.inf
    cash_sweep: float = 0

    def __post_init__(self) -> None:
        if not 1 <= self.horizon <= MAX_YEARS:
            raise PluginError(f"the horizon is {self.horizon} years, and the model runs from 1 to {MAX_YEARS}")
        if not len(self.leases["rent"]):
            raise PluginError("leases has no rows, and the model needs at least one")
        will_draw = self.drawdowns is not None and (self.drawdowns["amount"] > 0).any()
        if not len(self.loans["balance"]) or not ((self.loans["balance"] > 0).any() or will_draw):
            raise PluginError("loans holds no debt, so there is no debt service to cover")
        if len(self.leases["rent"]) * self.horizon > MAX_LEASE_YEARS:
            raise PluginError(f"leases times years exceeds {MAX_LEASE_YEARS:,}; merge leases with the same terms")

    @property
    def years(self) -> Array:
        """1, 2, ... as a column."""
        return np.arange(1, self.horizon + 1)[:, np.newaxis]

    @property
    def is_operating(self) -> Array:
        return np.asarray(self.years > self.building_years)


def project_of(terms: Mapping[str, Any]) -> Project:
    """An optional argument that the rules leave out arrives as None, and takes its default."""
    return Project(**{name: value for name, value in terms.items() if value is not None})


def field_of(rows: Columns, name: str, absent: float) -> Array:
    """A field as numbers, with `absent` where it is n/a or the rules do not pass it."""
    values = rows.get(name)
    if values is None:
        size = max(len(column) for column in rows.values() if column is not None)
        return np.full(size, float(absent))
    return np.where(np.isnan(values), absent, values)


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
