"""What the pool pays on the swaps that stay when assets are sold, and what unwinding them costs or brings."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.cover_pool.bonds import Bond, Leg, repayments, split_by_leg
from notchwork.plugins.cover_pool.markets import Rates
from notchwork.plugins.cover_pool.swaps import BONDS, Swap

_ROUNDING = 1e-12  # of the bonds' balance


def net_payments(swaps: list[Swap], kept: Array, rates: Rates) -> Array:
    """By month, currency and rate path. `kept` is the share of each swap that is in force as each month opens."""
    net = np.zeros(rates.short.shape)
    for swap, in_force in zip(swaps, kept, strict=True):
        term, unwound = len(swap.notional), in_force[:-1] - in_force[1:]
        for sign, leg in ((1, swap.pay), (-1, swap.receive)):
            currency = rates.currencies.index(leg.currency)
            flows = _flows(swap.notional, leg.yearly(rates.short[:term, currency]))
            net[:term, currency] += sign * in_force[:term, None] * flows
            for month in np.flatnonzero(unwound[: term - 1]).tolist():
                net[month, currency] += sign * unwound[month] * _value(swap.notional, leg, rates, month)
    return net


def _flows(notional: Array, yearly_rates: Array) -> Array:
    return np.asarray(notional[:, None] * yearly_rates / 12 + repayments(notional)[:, None])


def _value(notional: Array, leg: Leg, rates: Rates, month: int) -> Array:
    """Of a leg's later payments as a month ends, on its currency's curve, shifted to each path's short rate."""
    currency, later = rates.currencies.index(leg.currency), slice(month + 1, len(notional))
    curve = rates.forward[later, currency, None] + rates.shifts[month, currency]
    flows = _flows(notional[later], leg.yearly(curve, later.start))
    return np.asarray((flows / np.cumprod(1 + curve / 12, axis=0)).sum(axis=0))


@dataclass(frozen=True)
class Hedge:
    """Some swaps and the bonds that they hedge, by their places. Amounts are those with which each month opens."""

    swaps: list[int]
    bonds: tuple[int, ...]
    notionals: Array  # by swap and month, up to one past the horizon
    owed: Array


def hedges_of(swaps: list[Swap], bonds: list[Bond], yearly_prepayment: float, months: int) -> list[Hedge]:
    groups = defaultdict(list)
    # Those that end soonest are the likeliest to belong to the bond that is repaid, so they are unwound first.
    for row in sorted(range(len(swaps)), key=lambda row: len(swaps[row].notional)):
        if hedged := _hedged_bonds(swaps[row], swaps, bonds):
            groups[hedged].append(row)
    return [
        Hedge(
            swaps=rows,
            bonds=hedged,
            notionals=np.array([_padded(swaps[row].notional, months + 1) for row in rows]),
            owed=np.sum([_padded(bonds[at].outstanding(yearly_prepayment), months + 1) for at in hedged], axis=0),
        )
        for hedged, rows in groups.items()
    ]


def bonds_after_hedges(hedges: list[Hedge], swaps: list[Swap], bonds: list[Bond]) -> list[Bond]:
    """A hedge shares its bond's shortfall, so the part that it covers, over amount and time, loses on the pay leg."""
    parts = defaultdict[int, list[tuple[float, Leg]]](list)
    for hedge in hedges:
        covered = np.minimum(hedge.notionals.sum(axis=0), hedge.owed).sum() / hedge.owed.sum()
        shares = covered * hedge.notionals.sum(axis=1) / hedge.notionals.sum()
        for place in hedge.bonds:
            parts[place] += [(share, swaps[row].pay) for share, row in zip(shares, hedge.swaps, strict=True)]
    return [part for place, bond in enumerate(bonds) for part in split_by_leg(bond, parts[place])]


def shares_kept(hedges: list[Hedge], swap_count: int, last_month: int, months: int) -> Array:
    """By swap, and by month up to one past the horizon. Swaps go as their bonds are repaid, and all with the last."""
    kept = np.ones((swap_count, months + 1))
    for hedge in hedges:
        rows, notionals, owed = hedge.swaps, hedge.notionals, hedge.owed
        for month in np.flatnonzero(np.diff(owed)) + 1:
            in_force = kept[rows, month] * notionals[:, month]
            excess = in_force.sum() - owed[month]
            if excess > _ROUNDING:
                unwound = np.clip(excess - (np.cumsum(in_force) - in_force), 0, in_force)
                kept[rows, month:] *= 1 - (unwound / np.where(in_force > 0, in_force, 1))[:, None]
    kept[:, last_month:] = 0
    return kept


def _hedged_bonds(swap: Swap, swaps: list[Swap], bonds: list[Bond]) -> tuple[int, ...]:
    """The bond that it names, or else those that pay what it receives and that no other swap names."""
    if swap.hedges != BONDS:
        return ()
    if swap.bond:
        return tuple(place for place, bond in enumerate(bonds) if bond.name == swap.bond)
    named = {other.bond for other in swaps if other.bond}
    received = swap.receive.currency, swap.receive.floating[0]
    return tuple(
        place
        for place, bond in enumerate(bonds)
        if (bond.leg.currency, bond.leg.floating[0]) == received and bond.name not in named
    )


def _padded(amounts: Array, months: int) -> Array:
    return np.append(amounts, np.zeros(months - len(amounts)))
