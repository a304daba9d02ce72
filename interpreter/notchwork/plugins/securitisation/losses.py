"""Each note's expected loss and average life, in every combination of timing, prepayment and rates."""

from collections import defaultdict
from itertools import product
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.distributions import Quadrature, refined_quadrature, tail_quadrature
from notchwork.plugins.securitisation.model import Model, Rows, build_model
from notchwork.plugins.securitisation.position import NOTHING
from notchwork.plugins.securitisation.scenarios import Scenarios
from notchwork.plugins.securitisation.waterfall import Waterfall

MOST_WORK = 5_000_000_000  # scenarios x cases x dates x steps
LOSS, REPAID, REPAID_YEARS, LATE = range(4)
_SCENARIOS_AT_ONCE = 1024  # bounds the memory of the monthly asset flows
_DUST = 1e-11  # of a note's balance: what rounding can leave unpaid
_EXTRA_POINTS = 5  # for each point of the grid, where losses can jump


def note_outcomes(waterfall: Waterfall) -> Array:
    """LOSS, REPAID, REPAID_YEARS and LATE, each by note, rate path and scenario."""
    position, notes = waterfall.position, waterfall.deal.notes
    growth, balance_years, most_deferred = ([NOTHING + start for _ in notes] for start in (1, 0, 0))
    for date in waterfall.dates():
        for at in range(len(notes)):
            growth[at] = growth[at] * (1 + date.rates[at])
            balance_years[at] = balance_years[at] + date.opening_balances[at] * date.years
            most_deferred[at] = np.maximum(most_deferred[at], position.interest[at])
    outcomes = np.zeros((4, len(notes), waterfall.shifts.shape[1], waterfall.flows.opening.shape[1]))
    for at, note in enumerate(notes):
        unpaid = position.balances[at] / note.balance
        # What is owed grows at the promised rate, so the present value of what is never paid is the loss.
        # Unlike one less the present value of the receipts, this keeps its precision when it is tiny.
        loss = (unpaid + position.interest[at] / note.balance) / growth[at]
        outcomes[LOSS, at] = np.where(loss > _DUST, np.minimum(loss, 1), 0)
        outcomes[REPAID, at] = 1 - unpaid
        outcomes[REPAID_YEARS, at] = np.maximum(balance_years[at] / note.balance - unpaid * position.month / 12, 0)
        outcomes[LATE, at] = most_deferred[at] > _DUST * note.balance
    return outcomes


def _outcomes(model: Model, scenarios: Scenarios, timing: Array, prepayment: float, rate_moves: Array) -> Array:
    parts = []
    for start in range(0, scenarios.default_rates.shape[1], _SCENARIOS_AT_ONCE):
        some = slice(start, start + _SCENARIOS_AT_ONCE)
        part = Scenarios(scenarios.default_rates[:, some], scenarios.recovery_rates[:, some])
        parts.append(note_outcomes(model.waterfall(part, timing, prepayment, rate_moves)))
    return np.concatenate(parts, axis=-1)


def _refined(model: Model, grid: Quadrature, outcomes: Array, timing: Array, prepayment: float) -> Array:
    """Expected outcomes at unstressed rates, with more points where a trigger or a call makes a loss jump."""
    losses = outcomes[LOSS]
    bends = np.abs(np.diff(np.pad(losses, ((0, 0), (1, 1)), mode="edge"), n=2)) * grid.weights
    roughness = (bends / np.maximum(grid.integral(losses), 1e-300)[:, None]).max(axis=0)
    if not roughness.any():
        return grid.integral(outcomes)
    # Sharing points out by this power minimises the variance of the errors that the jumps leave.
    need = np.convolve(roughness, np.ones(3), "same") ** (2 / 3)
    parts = (need / need.sum() * _EXTRA_POINTS * len(need)).astype(int)
    parts[parts < 2] = 0
    finer = refined_quadrature(grid, parts)
    finer_outcomes = _outcomes(model, model.risk.at(finer.tails), timing, prepayment, np.zeros(1))[:, :, 0]
    return np.asarray(grid.integral(outcomes * (parts == 0)) + finer.integral(finer_outcomes))


def note_losses(*, points: int, timings: Rows, prepayments: Rows, rate_paths: Rows, **arguments: Any) -> dict[str, Any]:
    """Rows whose figure is n/a are cases that the deal does not test. The first of each kind is the central one."""
    model, grid = build_model(**arguments), tail_quadrature(points)
    tested = ~np.isnan(timings["weight"])
    curves = {name: timings["weight"][timings["name"] == name] for name in dict.fromkeys(timings["name"][tested])}
    speeds = {name: rate for name, rate in zip(prepayments["name"], prepayments["rate"], strict=True) if rate == rate}
    paths = ~np.isnan(rate_paths["move"])
    moves = rate_paths["move"][paths]
    if not (curves and speeds and len(moves) and moves[0] == 0):
        raise PluginError("the central case needs a timing, a prepayment rate and a rate path that does not move")
    if points * len(curves) * len(speeds) * len(moves) * len(model.dates) * len(model.deal.steps) > MOST_WORK:
        raise PluginError("this is too much work for one run; use fewer integration points, cases or steps")
    scenarios, rows = model.risk.at(grid.tails), defaultdict[str, list[Any]](list)
    for number, (timing, speed) in enumerate(product(curves, speeds)):
        outcomes = _outcomes(model, scenarios, curves[timing], speeds[speed], moves)
        expected = grid.integral(outcomes)
        if number == 0 and model.deal.has_switches:
            expected[:, :, 0] = _refined(model, grid, outcomes[:, :, 0], curves[timing], speeds[speed])
        for (path, rates), (at, note) in product(enumerate(rate_paths["name"][paths]), enumerate(model.deal.notes)):
            loss, repaid, repaid_years, late = expected[:, at, path]
            row = {
                "name": f"{note.name}: {timing}, {speed}, {rates}",
                "description": f"{timing}, {speed}, {rates}",
                "group_name": f"{note.name}: {timing}, {speed}",
                "note": note.name,
                "timing": timing,
                "prepayment": speed,
                "rates": rates,
                "central": number == 0 and path == 0,
                "expected_loss": min(loss, 1),
                "average_life": repaid_years / repaid if repaid > _DUST else 0.0,
                "late_probability": min(late, 1),
            }
            for name, value in row.items():
                rows[name].append(value)
    return {"cases": dict(rows)}
