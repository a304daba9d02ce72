"""The pool's flows for several tested cases side by side, as one run of the waterfall reads them."""

from collections.abc import Sequence

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.assets import AssetFlows
from notchwork.plugins.securitisation.position import at_least_zero
from notchwork.plugins.securitisation.rates import RatePath


class CaseFlows:
    """`shifts` is the index's distance from today's level, by date and case."""

    def __init__(self, assets: Sequence[AssetFlows], paths: Sequence[RatePath], shifts: Array) -> None:
        # Cases that differ only in their rate path share their flows.
        self._distinct = list(dict.fromkeys(assets))
        is_one_each = len(self._distinct) in (1, len(assets))
        self._rows = None if is_one_each else np.array([self._distinct.index(each) for each in assets])
        self._flows: dict[str, list[Array]] = {}
        self.shifts = shifts[:, :, None]
        self.shape = (len(paths), assets[0].shape[1])
        segments = assets[0].pool.segments
        self._floats = any(segment.floating_balance.any() for segment in segments)
        self._moves = bool(shifts.any())
        self._path_interest = None
        if any(segment.path_interest for segment in segments):
            self._path_interest = [each.floating_interest_on(path) for each, path in zip(assets, paths, strict=True)]

    def on(self, period: int, name: str) -> Array:
        """One of the `AssetFlows` on one date, with a row for each case or one for all."""
        if name not in self._flows:
            self._flows[name] = [getattr(each, name)[:, None] for each in self._distinct]
        flows = self._flows[name]
        # Joining one date at a time spares a second copy of every flow.
        amounts: Array = flows[0][period] if len(flows) == 1 else np.concatenate([each[period] for each in flows])
        return amounts if self._rows is None else amounts.take(self._rows, axis=0)

    def interest(self, period: int) -> Array:
        fixed = self.on(period, "fixed_interest")
        if not self._floats:
            return fixed
        if self._path_interest is not None:
            floating = np.array([amounts[period] for amounts in self._path_interest])
        elif self._moves:
            floating = self.shifts[period] * self.on(period, "floating_exposure")
            floating += self.on(period, "floating_interest")
        else:
            floating = self.on(period, "floating_interest").copy()
        at_least_zero(floating, out=floating)
        floating += fixed
        return floating
