"""A `solve` step: find by bisection the value at which a formula is zero."""

from dataclasses import dataclass

import numpy as np

from notchwork.engine.evaluation import Evaluation
from notchwork.engine.scope import Scope
from notchwork.engine.what_ifs import with_values
from notchwork.language.columns import NA, PRESENT, Column, both, some, state_where, worst_state
from notchwork.language.exact import Array
from notchwork.language.rules import SolveStep

# Enough halvings to pin a break-even to the last digit that a float holds.
_BISECTIONS = 52
# Over these last halvings, a formula that passes through zero closes in on it, and one that jumps does not.
_CLOSING_BISECTIONS = 8
# A step this small, beside the formula's values at both ends, is the noise of a model and no jump.
_NOISE = 1e-9


@dataclass(frozen=True)
class _Bracket:
    """Two values with the formula's value at each. It has the sign of the start at `near`, and not at `far`."""

    near: Array
    far: Array
    at_near: Array
    at_far: Array

    @property
    def step(self) -> Array:
        return np.asarray(np.abs(self.at_far - self.at_near))

    def halved(self, middle: Array, at_middle: Array) -> "_Bracket":
        is_near = np.sign(at_middle) * np.sign(self.at_near) > 0
        return _Bracket(
            near=np.where(is_near, middle, self.near),
            far=np.where(is_near, self.far, middle),
            at_near=np.where(is_near, at_middle, self.at_near),
            at_far=np.where(is_near, self.at_far, at_middle),
        )


def solve(scope: Scope, rule: SolveStep) -> Column:
    """n/a where the formula has one sign at both ends, or changes sign by a jump or a pole."""
    start, end = scope.compute(rule.start), scope.compute(rule.end)
    at_start, at_end = _goal_at(scope, rule, start), _goal_at(scope, rule, end)
    state = worst_state(start.state, end.state, at_start.state, at_end.state)
    has_one_sign = np.sign(at_start.data) * np.sign(at_end.data) > 0
    state = worst_state(state, state_where(has_one_sign, NA))
    searching = scope.narrowed(both(state == PRESENT, at_start.data != 0))
    if not some(searching.active):
        return Column(start.data, state)

    whole = _Bracket(start.data, end.data, at_start.data, at_end.data)
    wide, state = _bisect(searching, rule, whole, state, _BISECTIONS - _CLOSING_BISECTIONS)
    narrow, state = _bisect(searching, rule, wide, state, _CLOSING_BISECTIONS)
    # The answer rests on what the formula reads there, and, if it is no root, on what it reads just before.
    found = searching.narrowed(state == PRESENT)
    _goal_at(found, rule, Column(narrow.far, state))
    is_no_root = both(found.active, ~_passes_through_zero(whole, wide, narrow))
    if some(is_no_root):
        _goal_at(found.narrowed(is_no_root), rule, Column(narrow.near, state))
    root = np.where(at_start.data == 0, start.data, narrow.far)
    return Column(root, worst_state(state, state_where(is_no_root, NA)))


def _goal_at(scope: Scope, rule: SolveStep, values: Column) -> Column:
    varied = scope.run.rulebook.rules[rule.vary]
    return scope.in_run(with_values(scope.run, varied, values)).compute(rule.goal)


def _bisect(scope: Scope, rule: SolveStep, bracket: _Bracket, state: Array, times: int) -> tuple[_Bracket, Array]:
    for _ in range(times):
        middle = Column((bracket.near + bracket.far) / 2, state)
        # The values tried on the way are no part of the answer, so their log is thrown away.
        goal = _goal_at(scope.logging_to(Evaluation(rule)), rule, middle)
        has_no_value = both(~goal.present, state == PRESENT)
        if some(both(scope.active, has_no_value)):
            _goal_at(scope.narrowed(has_no_value), rule, middle)
            state = worst_state(state, scope.fail(has_no_value, f"{rule.goal.text} has no value on the way"))
        bracket = bracket.halved(middle.data, goal.data)
    return bracket, state


def _passes_through_zero(whole: _Bracket, wide: _Bracket, narrow: _Bracket) -> Array:
    closes_in = narrow.step <= wide.step / 2
    is_noise = narrow.step <= _NOISE * np.minimum(np.abs(whole.at_near), np.abs(whole.at_far))
    return np.asarray((narrow.at_far == 0) | closes_in | is_noise)
