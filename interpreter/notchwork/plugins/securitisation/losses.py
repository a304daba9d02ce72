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
    *,
    points: int,
    rarest: float | None,
    timings: Columns,
    prepayments: Columns,
    rate_paths: Columns,
    **arguments: Any,
) -> dict[str, Any]:
    """The first timing, prepayment rate and rate path make the central case.

    Scenarios whose tail probability is below `rarest` are not run, and all that they could lose joins the error.
    """
    model, grid = build_model(**arguments), tail_quadrature(points)
    curves, speeds, paths = _curves(timings), _tested(prepayments, "rate"), tested_paths(rate_paths)
    # Paths that meet the index's floor coincide, and are run once.
    distinct = list(dict.fromkeys(paths.values()))
    if not (curves and speeds and paths and distinct[0] == UNSTRESSED):
        raise PluginError("the central case needs a timing, a prepayment rate and a rate path that does not move")
    _limit_work(model, points * len(curves) * len(speeds) * len(distinct))
    is_run = grid.tails >= min(rarest or 0, grid.tails[0])
    scenarios, rows = model.risk.at(grid.tails[is_run]), defaultdict[str, list[Any]](list)
    tested = list(product(curves, speeds, distinct))
    outcomes = outcomes_of(
        model, [Case(scenarios, curves[timing], speeds[speed], path) for timing, speed, path in tested]
    )
    outcomes = np.pad(outcomes, [(0, 0), (0, 0), (0, 0), (0, points - is_run.sum())], "edge")
    # A jump bends two points, and misplaces at most half of one's weight. This allows for twice as much.
    expected, errors = grid.integral(outcomes), grid.integral(_bends(outcomes[LOSS])) / 2
    errors += grid.weights[~is_run].sum()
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
        notes = [[names.index(name) for name in cases["note"][rows]] for rows in runs.values()]
        for rows, expected in zip(runs.values(), _refined(model, grid, chosen, notes), strict=True):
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


def _refined(model: Model, grid: Quadrature, cases: list[Case], notes: list[list[int]]) -> list[Array]:
    """In each case, its notes' expected outcomes, with more points where a trigger or a call makes one's loss jump."""
    plain = outcomes_of(model, cases)
    expected, finer = [], {}
    for at, wanted in enumerate(notes):
        outcomes = plain[:, wanted, at]
        parts = _extra_points(grid, outcomes[LOSS]) * model.deal.has_switches
        expected.append(grid.integral(outcomes * (parts == 0)))
        if parts.any():
            finer[at] = refined_quadrature(grid, parts)
    if finer:
        # Cases run side by side only with equally many scenarios, so the shorter grids repeat their last.
        size = max(len(points.tails) for points in finer.values())
        padded = {at: np.pad(points.tails, (0, size - len(points.tails)), "edge") for at, points in finer.items()}
        found = outcomes_of(model, [replace(cases[at], scenarios=model.risk.at(padded[at])) for at in finer])
        for row, (at, points) in enumerate(finer.items()):
            expected[at] += points.integral(found[:, notes[at], row, : len(points.tails)])
    return expected


def _extra_points(grid: Quadrature, losses: Array) -> Array:
    """Into how many parts each point of the grid is split. Zero leaves it as it is."""
    roughness = (_bends(losses) * grid.weights / np.maximum(grid.integral(losses), 1e-300)[:, None]).max(axis=0)
    if not roughness.any():
        return np.zeros(len(roughness), dtype=int)
    # Sharing points out by this power minimises the variance of the errors that the jumps leave.
    need = np.convolve(roughness, np.ones(3), "same") ** (2 / 3)
    parts = (need / need.sum() * _EXTRA_POINTS * len(need)).astype(int)
    return np.where(parts < 2, 0, parts)
