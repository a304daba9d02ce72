"""Integrate the bonds' loss over default rates, and search for the overcollateralisation that makes it tolerable."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.cover_pool.defaults import default_rate_jumps
from notchwork.plugins.cover_pool.programme import Programme, Scenarios
from notchwork.plugins.cover_pool.waterfall import Paths
from notchwork.plugins.distributions import Quadrature, tail_quadrature

_TRIALS = 24  # levels of OC in one pass of the search, which costs little more than a pass with one
_REMOTE = 1e-3  # of the tolerated loss: points that together weigh less than this are merged
_MEDIAN = 0.5
_ROUNDING = 1e-12  # a loss rate this small is the noise of adding floats


@dataclass(frozen=True)
class Binding:
    """The scenario that needs the most steps of OC so far, or else that loses most with none."""

    scenarios: Scenarios
    path: int
    steps: int
    loss: float


def break_even_overcollateralisation(
    *,
    issuer_default_probability: float,
    tolerated_loss: float,
    sole_probability: float | None,
    points: int,
    step: float,
    limit: float,
    tested_oc: float | None,
    **arguments: Any,
) -> dict[str, Any]:
    if not 0 < step <= limit:
        raise PluginError("the step of the search must be above zero, and no more than its limit")
    programme = Programme(**arguments)
    jumps = default_rate_jumps(programme.tails, issuer_default_probability)
    quadrature = _default_scenarios(issuer_default_probability, tolerated_loss, sole_probability, points, jumps)
    tolerated = tolerated_loss + _ROUNDING * quadrature.weights.sum()
    # The manager need not draw on a liquidity line, so a line cannot raise the OC that is needed.
    choices = [programme, replace(programme, line_limit=None)] if programme.terms().line else [programme]
    results = [_analysis(choice, quadrature, tolerated, step, round(limit / step), tested_oc) for choice in choices]
    best = min(results, key=lambda result: np.inf if result["break_even"] is None else result["break_even"])
    return best if tested_oc is None else best | {"tested_loss": min(result["tested_loss"] for result in results)}


def _analysis(
    programme: Programme,
    quadrature: Quadrature,
    tolerated: float,
    step: float,
    most_steps: int,
    tested_oc: float | None,
) -> dict[str, Any]:
    binding, tested_losses = None, []
    for scenarios in programme.scenarios(quadrature.tails):
        binding = _more_binding(binding, scenarios, quadrature, tolerated, step, most_steps)
        if tested_oc is not None:
            tested_losses.append(quadrature.integral(scenarios.waterfall.losses(np.array([tested_oc]))).max())
    assert binding
    # The last scenarios are those of high prepayment.
    planned = float(quadrature.integral(scenarios.planned_defaults))
    oc = round(min(binding.steps, most_steps) * step, 12)
    return {
        "break_even": oc if binding.steps <= most_steps else None,
        "expected_loss": binding.loss,
        "tested_loss": max(tested_losses, default=None),
        "scenario": binding.scenarios.names[binding.path],
        "unallocated": round(float(quadrature.integral(scenarios.unallocated_defaults)) / planned, 12)
        if planned
        else 0,
        "ledger": _ledger(binding, oc, quadrature, programme.bond_balance),
    }


def _default_scenarios(
    issuer_default: float, tolerated_loss: float, sole: float | None, points: int, jumps: Array
) -> Quadrature:
    """The issuer defaults in the worst outcomes, and makes good the losses of all others."""
    if sole is not None:
        tail = np.array([min(sole, issuer_default)])
        return Quadrature(tail, tail)
    full = _split_at(tail_quadrature(points, issuer_default), jumps)
    remote = np.cumsum(full.weights[::-1])[::-1] < _REMOTE * min(tolerated_loss, issuer_default)
    if not remote.any():
        return full
    # The merged point is the most severe of them, which can only overstate the loss.
    return Quadrature(
        np.append(full.tails[~remote], full.tails[-1]), np.append(full.weights[~remote], full.weights[remote].sum())
    )


def _split_at(quadrature: Quadrature, jumps: Array) -> Quadrature:
    """A point that stood for both sides of a jump in the default rate would give all its weight to one of them."""
    if not len(jumps):
        return quadrature
    upper = np.union1d(np.cumsum(quadrature.weights[::-1]), jumps)
    weights = np.diff(upper, prepend=0)
    return Quadrature((upper - weights / 2)[::-1], weights[::-1])


def _more_binding(
    binding: Binding | None,
    scenarios: Scenarios,
    quadrature: Quadrature,
    tolerated: float,
    step: float,
    most_steps: int,
) -> Binding:
    """More OC never loses more, so only a path that fails at the level found so far needs a search of its own."""

    def losses(steps: Array, paths: Paths) -> Array:
        return quadrature.integral(scenarios.waterfall.losses(steps * step, paths))

    steps, suspects = binding.steps if binding else 0, np.arange(len(scenarios.names))
    while steps <= most_steps and len(suspects):
        found = losses(np.array([steps]), suspects if len(suspects) < len(scenarios.names) else slice(None))
        worst, worst_loss = int(suspects[found.argmax()]), float(found.max())
        if worst_loss <= tolerated:
            if binding is None or (not steps and worst_loss > binding.loss):
                binding = Binding(scenarios, worst, steps, worst_loss)
            break
        steps, loss = _fewest_steps(losses, slice(worst, worst + 1), tolerated, steps, most_steps)
        binding = Binding(scenarios, worst, steps, loss)
        suspects = suspects[(found > tolerated) & (suspects != worst)]
    assert binding
    return binding


def _fewest_steps(
    losses: Callable[[Array, slice], Array], path: slice, tolerated: float, failing: int, most_steps: int
) -> tuple[int, float]:
    """With its loss. One more than `most_steps`, and NaN, if none is enough."""
    passing, loss = most_steps + 1, np.nan
    while passing - failing > 1:
        # The answer is usually near the last level that failed, so the trials are closest there.
        trials = np.unique(failing + np.geomspace(1, passing - failing - 1, _TRIALS).round().astype(int))
        found = losses(trials, path)
        if len(passed := np.flatnonzero(found <= tolerated)):
            passing, loss = int(trials[passed[0]]), float(found[passed[0]])
        failing = int(trials[trials < passing].max(initial=failing))
    return passing, loss


def _ledger(binding: Binding, oc: float, quadrature: Quadrature, bond_balance: float) -> dict[str, Array]:
    (losses,), ledger = binding.scenarios.waterfall.ledger(np.array([oc]), slice(binding.path, binding.path + 1))
    heaviest = (losses * quadrature.weights).argmax()
    columns = {name: amounts[:, 0, heaviest] * bond_balance for name, amounts in ledger.items()}
    return {"month": np.arange(1, len(columns["cash"]) + 1), **columns}


def pass_through_life(*, exceeded_with: float | None = None, **arguments: Any) -> float:
    """For the pool as it stands, at low prepayment and forward rates.

    The default rate is the one that is exceeded with the given probability, or else the median.
    """
    programme = replace(Programme(**arguments), market_stress=0, pass_through=True)
    waterfall = next(programme.scenarios(np.array([_MEDIAN if exceeded_with is None else exceeded_with]))).waterfall
    _, ledger = waterfall.ledger(np.array([programme.assets.balance / programme.bond_balance - 1]))
    arrears = (ledger["bonds_due"] - ledger["bonds_paid"]).ravel()
    outstanding, late, months = 1.0, 0.0, 0.0
    for unpaid, maturing in zip(arrears.tolist(), waterfall.claims.liabilities.principal.tolist(), strict=True):
        months += outstanding + late
        outstanding -= maturing
        # Cash goes to interest first.
        late = min(late + maturing, unpaid)
    return months / 12
