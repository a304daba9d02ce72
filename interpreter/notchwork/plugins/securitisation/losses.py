"""Each note's expected loss and average life: in every case on a plain grid, and in chosen cases on a finer one."""

from collections import defaultdict
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.distributions import Quadrature, refined_quadrature, tail_quadrature
from notchwork.plugins.securitisation.model import Case, Model, build_model
from notchwork.plugins.securitisation.outcomes import DUST, LOSS, outcomes_of
from notchwork.plugins.securitisation.rates import UNSTRESSED, tested_paths

MOST_WORK = 5_000_000_000  # scenarios x cases x dates x steps
_EXTRA_POINTS = 5  # for each point of the grid, where losses can jump
_FIGURES = ("expected_loss", "average_life", "late_probability")


def note_losses(
    *, points: int, timings: Columns, prepayments: Columns, rate_paths: Columns, **arguments: Any
) -> dict[str, Any]:
    """The first timing, prepayment rate and rate path make the central case."""
    model, grid = build_model(**arguments), tail_quadrature(points)
    curves, speeds, paths = _curves(timings), _tested(prepayments, "rate"), tested_paths(rate_paths)
    # Paths that meet the index's floor coincide, and are run once.
    distinct = list(dict.fromkeys(paths.values()))
    if not (curves and speeds and paths and distinct[0] == UNSTRESSED):
        raise PluginError("the central case needs a timing, a prepayment rate and a rate path that does not move")
    _limit_work(model, points * len(curves) * len(speeds) * len(distinct))
    scenarios, rows = model.risk.at(grid.tails), defaultdict[str, list[Any]](list)
    tested = list(product(curves, speeds, distinct))
    outcomes = outcomes_of(
        model, [Case(scenarios, curves[timing], speeds[speed], path) for timing, speed, path in tested]
    )
    # A jump bends two points, and misplaces at most half of one's weight. This allows for twice as much.
    expected, errors = grid.integral(outcomes), grid.integral(_bends(outcomes[LOSS])) / 2
    for number, (timing, speed, rates) in enumerate(product(curves, speeds, paths)):
        case = tested.index((timing, speed, paths[rates]))
        for at, note in enumerate(model.deal.notes):
            row = {
                "name": f"{note.name}: {timing}, {speed}, {rates}",
                "description": f"{timing}, {speed}, {rates}",
                "group_name": f"{note.name}: {timing}, {speed}",
                "note": note.name,
                "timing": timing,
                "prepayment": speed,
                "rates": rates,
                "central": number == 0,
                "loss_error": errors[at, case],
                **dict(zip(_FIGURES, _figures(expected[:, at, case]), strict=True)),
            }
            for name, value in row.items():
                rows[name].append(value)
    return {"cases": dict(rows)}


def refined_losses(
    *, cases: Columns, points: int, timings: Columns, prepayments: Columns, rate_paths: Columns, **arguments: Any
) -> dict[str, Any]:
    """A row for each of `cases`, which is n/a unless it is `chosen`."""
    model, grid = build_model(**arguments), tail_quadrature(points)
    curves, speeds, paths = _curves(timings), _tested(prepayments, "rate"), tested_paths(rate_paths)
    names, runs = [note.name for note in model.deal.notes], defaultdict(list)
    for row in np.flatnonzero(cases["chosen"]):
        runs[cases["timing"][row], cases["prepayment"][row], cases["rates"][row]].append(row)
    _limit_work(model, points * (1 + _EXTRA_POINTS) * len(runs))
    figures = np.full((len(_FIGURES), len(cases["chosen"])), np.nan)
    if runs:
        scenarios = model.risk.at(grid.tails)
        chosen = [Case(scenarios, curves[timing], speeds[speed], paths[rates]) for timing, speed, rates in runs]
        outcomes = outcomes_of(model, chosen)
        for at, rows in enumerate(runs.values()):
            notes = [names.index(name) for name in cases["note"][rows]]
            expected = _refined(model, grid, chosen[at], notes, outcomes[:, notes, at])
            figures[:, rows] = np.transpose([_figures(each) for each in expected.T])
    return {"cases": dict(zip(_FIGURES, figures, strict=True))}


def _tested(rows: Columns, figure: str) -> dict[str, float]:
    """A row whose figure is n/a is a case that the deal does not test."""
    return {name: value for name, value in zip(rows["name"], rows[figure], strict=True) if not np.isnan(value)}


def _curves(timings: Columns) -> dict[str, tuple[float, ...]]:
    return {name: tuple(timings["weight"][timings["name"] == name]) for name in _tested(timings, "weight")}


def _limit_work(model: Model, scenarios: int) -> None:
    if scenarios * len(model.periods.months) * len(model.deal.steps) > MOST_WORK:
        raise PluginError("this is too much work for one run; use fewer integration points, cases or steps")


def _figures(expected: Array) -> tuple[float, float, float]:
    loss, repaid, repaid_years, late = expected
    return min(loss, 1), repaid_years / repaid if repaid > DUST else 0.0, min(late, 1)


def _bends(losses: Array) -> Array:
    """How far each scenario's loss lies from the straight line through its neighbours', doubled."""
    return np.asarray(np.abs(np.diff(losses, n=2, prepend=losses[..., :1], append=losses[..., -1:])))


def _refined(model: Model, grid: Quadrature, case: Case, notes: list[int], outcomes: Array) -> Array:
    """These notes' expected `outcomes`, with more points where a trigger or a call makes one's loss jump."""
    losses = outcomes[LOSS]
    roughness = (_bends(losses) * grid.weights / np.maximum(grid.integral(losses), 1e-300)[:, None]).max(axis=0)
    if not (model.deal.has_switches and roughness.any()):
        return grid.integral(outcomes)
    # Sharing points out by this power minimises the variance of the errors that the jumps leave.
    need = np.convolve(roughness, np.ones(3), "same") ** (2 / 3)
    parts = (need / need.sum() * _EXTRA_POINTS * len(need)).astype(int)
    parts[parts < 2] = 0
    finer = refined_quadrature(grid, parts)
    finer_outcomes = outcomes_of(model, [replace(case, scenarios=model.risk.at(finer.tails))])[:, notes, 0]
    return np.asarray(grid.integral(outcomes * (parts == 0)) + finer.integral(finer_outcomes))
