"""The pool's flows for several tested cases side by side, as one run of the waterfall reads them."""

from collections.abc import Sequence

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.assets import AssetFlows
from notchwork.plugins.securitisation.position import at_least_zero
from notchwork.plugins.securitisation.rates import RatePath


class CaseFlows:
    """Each flow is by date, case and scenario. Cases that differ only in their rate path share one row.

    `shifts` is the index's distance from today's level, by date and case.
    """

    def __init__(self, assets: Sequence[AssetFlows], paths: Sequence[RatePath], shifts: Array) -> None:
        self.assets = assets[:1] if all(each is assets[0] for each in assets) else assets
        self.shifts = shifts[:, :, None]
        self.shape = (len(paths), assets[0].shape[1])
        self._stacked: dict[str, Array] = {}
        segments = assets[0].pool.segments
        self._floats = any(segment.floating_balance.any() for segment in segments)
        self._path_interest = None
        if any(segment.path_interest for segment in segments):
            by_case = [each.floating_interest_on(path) for each, path in zip(assets, paths, strict=True)]
            self._path_interest = np.stack(by_case, axis=1)

    def __getitem__(self, name: str) -> Array:
        if name not in self._stacked:
            flows = [getattr(each, name) for each in self.assets]
            self._stacked[name] = flows[0][:, None] if len(flows) == 1 else np.stack(flows, axis=1)
        return self._stacked[name]

    def interest(self, period: int) -> Array:
        fixed: Array = self["fixed_interest"][period]
        if not self._floats:
            return fixed
        if self._path_interest is not None:
            return fixed + at_least_zero(self._path_interest[period])
        interest: Array = self.shifts[period] * self["floating_exposure"][period]
        interest += self["floating_interest"][period]
        at_least_zero(interest, out=interest)
        interest += fixed
        return interest
