"""A programme at one stress level, and the scenarios under which it is tested."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.numbers import write_number
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.cover_pool.asset_hedges import streams_of
from notchwork.plugins.cover_pool.assets import Segments, project_assets
from notchwork.plugins.cover_pool.bonds import bonds_of
from notchwork.plugins.cover_pool.defaults import default_intensity, default_rates, defaulting_shares
from notchwork.plugins.cover_pool.liabilities import Claims, liabilities_of
from notchwork.plugins.cover_pool.markets import Market, Rates, currency_directions, path_names, short_rates
from notchwork.plugins.cover_pool.swaps import ASSETS, Swap, swaps_of, with_guaranteed_swaps
from notchwork.plugins.cover_pool.valuation import PoolCash
from notchwork.plugins.cover_pool.waterfall import LiquidityLine, Terms, Waterfall

MOST_CELLS = 20_000_000  # months times default rates times rate paths or segments: 160 MB for each such array


@dataclass(frozen=True)
class Scenarios:
    """A waterfall with the name of each of its rate paths, and the defaults that found no balance left."""

    waterfall: Waterfall
    names: list[str]
    planned_defaults: Array
    unallocated_defaults: Array


@dataclass(frozen=True)
class Programme:
    """The fields are the arguments that the plugins' signatures share."""

    base_currency: str
    segments: Columns
    schedule: Columns
    loans: Columns
    pools: Columns
    tails: Columns
    timings: Columns
    default_half_life: float | None
    margin_cut: float
    low_prepayment: float
    high_prepayment: float
    bonds: Columns
    swaps: Columns
    reserve: float
    pass_through: bool
    sale_cap: float | None
    proportional_sales: bool
    forward_rates: Columns
    rate_paths: Columns
    long_term_rate: float
    currency_moves: Columns
    reinvestment_discount: float
    market_stress: float
    bond_schedule: Columns | None = None
    line_limit: float | None = None
    line_margin: float | None = None
    line_months: float | None = None
    holds_back_senior_costs: bool | None = None
    arrears_margin: float | None = None

    @cached_property
    def bond_balance(self) -> float:
        if not self.bonds["balance"].sum() > 0:
            raise PluginError("the programme has no bonds outstanding")
        return float(self.bonds["balance"].sum())

    @cached_property
    def assets(self) -> Segments:
        last_claim = max(self.bonds["months"].max(initial=0), self.swaps["months"].max(initial=0))
        return Segments.of(self.segments, self.schedule, self.loans, self.margin_cut, int(last_claim))

    def planned_defaults(self, probabilities: Array) -> Array:
        """By month, segment and probability. Every pool is at the same percentile of its own distribution."""
        opening = self.assets.opening
        planned = np.zeros((*opening.shape, len(probabilities)))
        for name in sorted(set(self.assets.pool)):
            members = self.assets.pool == name
            owed = opening[:, members].sum(axis=1)
            rates = default_rates(name, self.pools, self.tails, probabilities)
            shares = defaulting_shares(rates, default_intensity(name, self.timings, owed, self.default_half_life), owed)
            planned[:, members] = opening[:, members, None] * shares[:, None]
        return planned

    @cached_property
    def hedges(self) -> list[Swap]:
        return swaps_of(self.swaps, self.bond_balance, self.assets.balance)

    def markets(self) -> dict[str, Market]:
        months, stress = len(self.assets.opening), self.market_stress
        used = {
            *self.assets.currency,
            *self.bonds["currency"],
            *self.swaps["pay_currency"],
            *self.swaps["receive_currency"],
        }
        currencies = [self.base_currency, *sorted(used - {self.base_currency})]

        def paths_at(level: float) -> Array:
            terms = self.rate_paths, self.long_term_rate, level, months
            return np.stack([short_rates(self.forward_rates, currency, *terms) for currency in currencies], axis=1)

        rates = Rates(currencies, paths_at(stress), paths_at(0)[..., 0])
        directions = currency_directions(currencies, self.currency_moves, stress, months)
        return {name: Market(rates, values) for name, values in directions.items()}

    def terms(self) -> Terms:
        line = None
        if self.line_limit and not self.pass_through:
            months = len(self.assets.opening) if self.line_months is None else int(self.line_months)
            line = LiquidityLine(self.line_limit / self.bond_balance, self.line_margin or 0, months)
        reserve, discount = self.reserve / self.bond_balance, self.reinvestment_discount * self.market_stress
        return Terms(
            reserve=reserve,
            reinvestment_discount=discount,
            pass_through=self.pass_through,
            sale_cap=self.sale_cap,
            proportional_sales=self.proportional_sales,
            line=line,
            holds_back_senior_costs=bool(self.holds_back_senior_costs),
            arrears_margin=self.arrears_margin if self.pass_through else None,
        )

    def scenarios(self, probabilities: Array) -> Iterator[Scenarios]:
        """At the default rates that are exceeded with these probabilities. One at a time, to bound the memory."""
        months, count = self.assets.opening.shape
        if months * len(probabilities) * max(count, len(self.rate_paths["name"])) > MOST_CELLS:
            raise PluginError(
                f"{len(probabilities):,} default rates over {months} months are too many; use fewer points"
            )
        terms, markets, planned = self.terms(), self.markets(), self.planned_defaults(probabilities)
        paths = path_names(self.rate_paths) if self.market_stress else ["rates on the forward curve"]
        rates = next(iter(markets.values())).rates
        bonds = with_guaranteed_swaps(bonds_of(self.bonds, self.bond_schedule), self.hedges)
        of_assets = [swap for swap in self.hedges if swap.hedges == ASSETS]
        others = [swap for swap in self.hedges if swap.hedges != ASSETS and not swap.is_guaranteed]
        # Pass-through bonds may be paid until the pool ends, and nothing is sold or unwound for them.
        paying_months = months if self.pass_through else max(len(bond.scheduled) for bond in bonds)
        liabilities = None
        for prepayment in (self.low_prepayment, self.high_prepayment):
            if liabilities is None or any(bond.follows_prepayments for bond in bonds):
                liabilities = liabilities_of(bonds, others, rates, prepayment, unwinds=not self.pass_through)
            flows = project_assets(self.assets, planned, prepayment)
            streams = streams_of(self.assets, flows, of_assets)
            fees = {name: flows.fees[:, self.assets.currency == name].sum(axis=1) for name in self.assets.currency}
            pool, is_domestic = None, all(stream.currency == self.base_currency for stream in streams)
            for direction, market in markets.items():
                if pool is None or not is_domestic:
                    pool = PoolCash(streams, fees, market, paying_months)
                rest = ", ".join(filter(None, [direction, f"prepayment {write_number(prepayment, '%')}"]))
                yield Scenarios(
                    Waterfall(pool, Claims(liabilities, market), market, terms),
                    [f"{path}, {rest}" for path in paths],
                    planned.sum(axis=(0, 1)),
                    (planned - flows.defaults).sum(axis=(0, 1)),
                )
