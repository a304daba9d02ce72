"""The ways to search one input, from the most thorough to the cheapest."""

from dataclasses import dataclass

from notchwork.headroom.values import FULL_DIGITS


@dataclass(frozen=True)
class Effort:
    """After a first scan, a gap that holds a move is split by `splits` values at a time, down to `digits`.

    With `every_band`, so is each gap across which a band or a branch changes, so that no narrow band is stepped over.
    `scan` is `fine`, `coarse`, or `ends` for the farthest value on each side. `usual_trials` is for planning.
    """

    scan: str
    splits: int
    digits: int
    usual_trials: int
    most_trials: int = 100_000
    every_band: bool = False

    @property
    def is_one_by_one(self) -> bool:
        """Whether trials are so dear that each is chosen after the answer to the last."""
        return self.digits < FULL_DIGITS


THOROUGH = Effort("fine", 7, FULL_DIGITS, usual_trials=3000, every_band=True)
SCANNED = Effort("fine", 15, FULL_DIGITS, usual_trials=500)
PRECISE = Effort("coarse", 1, FULL_DIGITS, usual_trials=100, most_trials=5000)
# For inputs of a slow model: one that the user names, a key driver, and any other.
CLOSE = Effort("coarse", 1, 3, usual_trials=45, most_trials=300)
ROUGH = Effort("coarse", 1, 2, usual_trials=25, most_trials=150)
SKETCH = Effort("ends", 1, 2, usual_trials=12, most_trials=12)
