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
# After these, the formula is as good as straight, and is not yet within the margin of zero.
_ROUGH_BISECTIONS = 20
# A root with no more digits than this may be a threshold.
_ROUND_DIGITS = 8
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
    rough, state = _bisect(searching, rule, whole, state, _ROUGH_BISECTIONS)
    wide, state = _bisect(searching, rule, rough, state, _BISECTIONS - _ROUGH_BISECTIONS - _CLOSING_BISECTIONS)
    narrow, state = _bisect(searching, rule, wide, state, _CLOSING_BISECTIONS)
    # The answer rests on what the formula reads there, and, if it is no root, on what it reads just before.
    found = searching.narrowed(state == PRESENT)
    _goal_at(found, rule, Column(narrow.far, state))
    is_no_root = both(found.active, ~_passes_through_zero(whole, wide, narrow))
    if some(is_no_root):
        _goal_at(found.narrowed(is_no_root), rule, Column(narrow.near, state))
    root = np.where(at_start.data == 0, start.data, _exact_root(found, rule, whole, rough, narrow))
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


def _exact_root(scope: Scope, rule: SolveStep, whole: _Bracket, rough: _Bracket, narrow: _Bracket) -> Array:
    """Terms that nearly cancel give zero, so the search stops just short of the root, where a band may be another.

    The formula's slope tells where the root really is. If that is a round figure, and the formula is zero there,
    it is the answer.
    """
    slope = (narrow.at_near - rough.at_near) / (narrow.near - rough.near)
    root, span = narrow.near - narrow.at_near / slope, np.abs(whole.far - whole.near)
    scale = 10.0 ** (_ROUND_DIGITS - 1 - np.floor(np.log10(np.abs(root))))
    figure = np.where(np.abs(root) < 1e-13 * span, 0.0, np.rint(root * scale) / scale)
    figure = np.where(np.abs(figure) >= 10.0**_ROUND_DIGITS, np.rint(figure), figure)
    is_round = np.abs(figure - root) <= 1e-12 * np.abs(root) + 1e-14 * span
    is_near = np.abs(figure - narrow.far) <= 1e-6 * span
    trying = scope.narrowed(is_round & is_near & (narrow.at_far == 0))
    if not some(trying.active):
        return narrow.far
    goal = _goal_at(trying.logging_to(Evaluation(rule)), rule, Column(np.where(trying.active, figure, narrow.far)))
    return np.where(both(trying.active, both(goal.present, goal.data == 0)), figure, narrow.far)


def _passes_through_zero(whole: _Bracket, wide: _Bracket, narrow: _Bracket) -> Array:
    closes_in = narrow.step <= wide.step / 2
    is_noise = narrow.step <= _NOISE * np.minimum(np.abs(whole.at_near), np.abs(whole.at_far))
    return np.asarray((narrow.at_far == 0) | closes_in | is_noise)
