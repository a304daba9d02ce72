"""How much work a probe may do. Work is counted and never timed, so the same probe always finds the same things.

The unit of work is one row in one trial.
"""

import math
from collections.abc import Mapping

from notchwork.headroom.trials import Trials
from notchwork.language.findings import refusal
from notchwork.language.rules import PluginStep

_CASES = 100
_ROWS_TRIED_SINGLY = 8
_WORK_FOR_EACH_CASE = 8_000_000
_WORK_FOR_ALL_MODELS = 20_000_000
_ROWS_FOR_THE_CASE_ITSELF = 30
# A model that gives one number is quick. One with many results takes longer on a larger case, within limits.
_RUN_FOR_ONE_NUMBER = 1_000
_RUN_FOR_EACH_ROW, _LEAST_RUN, _MOST_RUN = 100, 50_000, 200_000
# However large the case, a group of inputs can afford this many trials.
_LEAST_TRIALS = 6


class Budget:
    """`effort` multiplies every limit."""

    def __init__(self, effort: float = 1) -> None:
        if not 0 < effort < math.inf:
            raise refusal("usage", f"the effort must be a number above zero, not {effort}")
        self.cases = math.ceil(_CASES * effort)
        self.rows = math.ceil(_ROWS_TRIED_SINGLY * effort)
        self.for_each_case = _WORK_FOR_EACH_CASE * effort
        self.left_for_models = _WORK_FOR_ALL_MODELS * effort


class Allowance:
    """The work that one group of a case's inputs may take."""

    def __init__(self, trials: Trials, work: float, runs_in_a_trial: Mapping[str, int]) -> None:
        """`runs_in_a_trial` goes by the name of each model that the inputs feed."""
        self.trials = trials
        long_run = min(max(trials.rows * _RUN_FOR_EACH_ROW, _LEAST_RUN), _MOST_RUN)
        models = [rule.plugin for rule in trials.rulebook.rules.values() if isinstance(rule, PluginStep)]
        self._run = {each.name: _RUN_FOR_ONE_NUMBER if isinstance(each.results, str) else long_run for each in models}
        self._trial = trials.rows + _ROWS_FOR_THE_CASE_ITSELF
        self._whole_trial = self._trial + self._work_of(runs_in_a_trial)
        self.work = max(work, _LEAST_TRIALS * self._whole_trial)
        self._before = self._done()

    def _work_of(self, runs: Mapping[str, int]) -> int:
        return sum(count * self._run[name] for name, count in runs.items())

    def _done(self) -> int:
        return self.trials.count * self._trial + self._work_of(self.trials.memory.runs)

    @property
    def spent(self) -> int:
        """A trial that leaves a model's arguments as they were is not charged for that model."""
        return self._done() - self._before

    def room(self, share: float = 1) -> int:
        """The trials that still fit in this share of the work, even if each should run every model."""
        return max(int((self.work * share - self.spent) / self._whole_trial), 0)
