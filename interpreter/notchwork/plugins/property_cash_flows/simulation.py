"""The Monte Carlo run: the chance of a shortfall, and the range of the debt service cover by year."""

import math
from collections import defaultdict
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.property_cash_flows.flows import Flows, flows_of
from notchwork.plugins.property_cash_flows.income import schedule_of
from notchwork.plugins.property_cash_flows.loans import loans_of
from notchwork.plugins.property_cash_flows.measures import finite_or_na
from notchwork.plugins.property_cash_flows.random_paths import DRIVERS, Event, draw_conditions, drivers_of
from notchwork.plugins.property_cash_flows.terms import Project, project_of

# Small enough to stay in the cache. It decides which draws a path gets, so changing it changes every result.
BLOCK_PATHS = 2_000
# Every path's cover is kept for the quantiles, at eight bytes a year.
MAX_PATH_YEARS = 50_000_000
MAX_WORK = 2_000_000_000


def simulate(
    *,
    drivers: Columns,
    correlations: Columns,
    events: Columns | None,
    further_events: Columns | None,
    paths: int,
    seed: int,
    tail: float,
    **terms: Any,
) -> dict[str, Any]:
    plan, risks = project_of(terms), _events(events) + _events(further_events)
    _check_size(plan, paths, len(risks))
    schedule, loans, processes = schedule_of(plan), loans_of(plan), drivers_of(drivers, correlations)
    dscr, short_by_year = np.empty((plan.horizon, paths)), np.zeros(plan.horizon)
    project_paths: dict[str, Any] = defaultdict(int)
    tranche_paths: dict[str, Any] = defaultdict(int)
    total_shortfall = 0.0
    for block, start in enumerate(range(0, paths, BLOCK_PATHS)):
        shape = (plan.horizon, min(BLOCK_PATHS, paths - start))
        conditions = draw_conditions(processes, risks, shape, np.random.SeedSequence(seed, spawn_key=(block,)))
        flows = flows_of(plan, schedule, loans, conditions)
        dscr[:, start : start + BLOCK_PATHS] = flows.dscr
        short_by_year += (flows.shortfall > 0).sum(axis=1)
        total_shortfall += float(flows.shortfall.sum())
        _count_paths(project_paths, _project_troubles(flows))
        _count_paths(tranche_paths, _tranche_troubles(flows))
    # This method picks a path's own value, so it never interpolates toward an infinite cover.
    levels = np.quantile(dscr, [tail, 0.5, 1 - tail], axis=1, method="inverted_cdf", overwrite_input=True)
    low, median, high = finite_or_na(levels)
    short_paths = int(project_paths["shortfall"])
    return {
        **{f"{name}_probability": int(count) / paths for name, count in project_paths.items()},
        **{f"{name}_standard_error": _standard_error(int(count), paths) for name, count in project_paths.items()},
        "mean_shortfall": total_shortfall / short_paths if short_paths else None,
        "tranches": {
            "name": loans.tranches.names,
            "rank": loans.tranches.ranks,
            **{f"{name}_probability": counts / paths for name, counts in tranche_paths.items()},
        },
        "years": {
            "year": plan.years[:, 0],
            "dscr_low": low,
            "dscr_median": median,
            "dscr_high": high,
            "shortfall_probability": short_by_year / paths,
        },
    }


def _project_troubles(flows: Flows) -> dict[str, Array]:
    return {
        "shortfall": flows.shortfall,
        "unpaid": flows.unpaid,
        "breach": flows.waterfall.in_breach,
        "refinancing_gap": flows.refinancing_gap.sum(axis=1),
    }


def _tranche_troubles(flows: Flows) -> dict[str, Array]:
    return {
        "shortfall": flows.shortfall_by_tranche,
        "unpaid": flows.unpaid_by_tranche,
        "refinancing_gap": flows.refinancing_gap,
    }


def _count_paths(counts: dict[str, Any], troubles: dict[str, Array]) -> None:
    """Add the paths that meet each trouble in any year."""
    for name, by_year in troubles.items():
        counts[name] += (by_year > 0).any(axis=0).sum(axis=-1)


def _events(rows: Columns | None) -> list[Event]:
    if rows is None:
        return []
    return [Event(**dict(zip(rows, values, strict=True))) for values in zip(*rows.values(), strict=True)]


def _check_size(plan: Project, paths: int, events: int) -> None:
    path_years = paths * plan.horizon
    if not 1 <= path_years <= MAX_PATH_YEARS:
        raise PluginError(f"paths times years is {path_years:,}, and must be from 1 to {MAX_PATH_YEARS:,}")
    if path_years * (len(DRIVERS) + len(plan.loans["balance"]) + events) > MAX_WORK:
        raise PluginError(
            f"paths times years times the number of drivers, loans and events exceeds {MAX_WORK:,}; "
            "use fewer paths, or merge loans with the same terms"
        )


def _standard_error(hits: int, paths: int) -> float:
    return math.sqrt(hits * (paths - hits) / paths**3)
