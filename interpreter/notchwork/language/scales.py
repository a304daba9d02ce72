"""Rating scales. A rating is held as its index, and 0 is the best."""

from dataclasses import dataclass, field

import numpy as np

from notchwork.language.exact import Array


@dataclass(frozen=True)
class Scale:
    ratings: tuple[str, ...]
    lowest_by_notching: int
    name: str = field(default="", compare=False)

    def notch(self, indices: Array, notches: Array) -> Array:
        """Move up by `notches`, or down if negative. A rating below the notching range, such as D, stays."""
        moved = np.clip(indices - notches, 0, self.lowest_by_notching)
        return np.where(indices > self.lowest_by_notching, indices, moved).astype(np.int32)
