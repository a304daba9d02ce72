"""The pool's cash with that of the swaps that hedge it. They are scaled, priced and sold together."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import PluginError
from notchwork.plugins.cover_pool.assets import AssetFlows, Segments
from notchwork.plugins.cover_pool.bonds import repayments
from notchwork.plugins.cover_pool.swaps import Swap


@dataclass(frozen=True)
class Stream:
    """Cash in one currency that a buyer discounts at one premium. It runs by month and default rate."""

    currency: str
    premium: float
    known: Array  # all but the short rate
    floating: Array  # the balance that earns the short rate


def streams_of(segments: Segments, flows: AssetFlows, swaps: list[Swap]) -> list[Stream]:
    """For one unit of the pool. Those that share a currency and a premium are added up."""
    streams = [
        Stream(currency, premium, flows.collections[:, place], flows.floating_balance[:, place])
        for place, (currency, premium) in enumerate(zip(segments.currency, segments.premium, strict=True))
    ]
    for swap in swaps:
        streams += _legs(swap, segments, flows)
    merged: dict[tuple[str, float], Stream] = {}
    for stream in streams:
        key = stream.currency, stream.premium
        if earlier := merged.get(key):
            merged[key] = Stream(*key, earlier.known + stream.known, earlier.floating + stream.floating)
        else:
            merged[key] = stream
    return list(merged.values())


def _legs(swap: Swap, segments: Segments, flows: AssetFlows) -> Iterator[Stream]:
    """The swap is shared among the segments that earn what it pays, and takes each one's premium."""
    floats, term = bool(swap.pay.floating[0]), len(swap.notional)
    of_type = segments.floating_share[0] if floats else 1 - segments.floating_share[0]
    hedged = segments.opening[0] * of_type * (segments.currency == swap.pay.currency)
    if swap.is_guaranteed and not hedged.sum() > 0:
        raise PluginError(f"{swap.name} follows the assets that earn what it pays, and the pool has none")
    weights = hedged / hedged.sum() if hedged.sum() > 0 else segments.opening[0]
    for place in np.flatnonzero(weights).tolist():
        if swap.is_guaranteed:
            share = swap.notional[0] / hedged.sum()
            opening, closing = flows.balances_of(place, floats)
            notional = share * opening[:term]
            # What defaults leaves the swap with no exchange. What still performs is exchanged when the swap ends.
            exchanged = notional - share * closing[:term]
            exchanged[-1] = notional[-1]
        else:
            notional = weights[place] * swap.notional[:, None]
            exchanged = weights[place] * repayments(swap.notional)[:, None]
        for sign, leg in ((-1, swap.pay), (1, swap.receive)):
            known, floating = np.zeros((2, *flows.collections[:, place].shape))
            known[:term] = sign * (notional * leg.rate[:, None] / 12 + exchanged)
            floating[:term] = sign * notional * leg.floating[:, None]
            yield Stream(leg.currency, segments.premium[place], known, floating)
