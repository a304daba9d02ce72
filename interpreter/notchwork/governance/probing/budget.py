"""How many trials a case gets. Work is counted and never timed, so the same probe always finds the same things."""

import math
from dataclasses import dataclass

from notchwork.language.findings import refusal

_CASES = 100
_ROWS_TRIED_SINGLY = 8
# For each case. A trial costs its rows, and a few more for the case itself.
_ROWS_OF_WORK, _ROWS_FOR_THE_CASE = 4_000_000, 30
# For the whole probe.
_MODEL_TRIALS = 100


@dataclass(frozen=True)
class Budget:
    """`effort` multiplies every limit."""

    effort: float = 1

    def __post_init__(self) -> None:
        if not 0 < self.effort < math.inf:
            raise refusal("usage", f"the effort must be a number above zero, not {self.effort}")

    def _times(self, limit: float) -> int:
        return math.ceil(limit * self.effort)

    @property
    def cases(self) -> int:
        return self._times(_CASES)

    @property
    def rows(self) -> int:
        return self._times(_ROWS_TRIED_SINGLY)

    def plain_trials(self, rows: int) -> int:
        return self._times(_ROWS_OF_WORK / (rows + _ROWS_FOR_THE_CASE))

    def model_trials(self, deals: int) -> int:
        """For one of so many cases whose ratings rest on a model."""
        return self._times(_MODEL_TRIALS / deals)
