"""The terms of each swap, and what it hedges."""

from dataclasses import dataclass

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns
from notchwork.plugins.cover_pool.bonds import Bond, Leg, amortising, extended, leg_of, records_of, split_by_leg

ASSETS, BONDS = "assets", "bonds"
BALANCE_GUARANTEED = "balance_guaranteed"


@dataclass(frozen=True)
class Swap:
    """`notional` is the amount as each month opens. Both legs exchange it as it falls, which cancels in one currency.

    `hedges` is ASSETS or BONDS. A swap that hedges neither stays in place until the last bond is repaid.
    """

    name: str
    notional: Array
    pay: Leg
    receive: Leg
    hedges: str
    bond: str
    is_guaranteed: bool


def swaps_of(swaps: Columns, bond_balance: float, pool_balance: float) -> list[Swap]:
    """A hedge of assets is in shares of the pool, so that it grows with the OC. Others are in shares of the bonds."""
    found = []
    for row in records_of(swaps):
        months, extension = int(row["months"]), int(row.get("extension_months", 0))
        hedges, repayment = row.get("hedges", ""), row.get("repayment", "bullet")
        is_guaranteed = repayment == BALANCE_GUARANTEED
        shape = amortising("bullet" if is_guaranteed else repayment, row.get("annuity_rate", 0), months - extension)
        size = row["notional"] / (pool_balance if hedges == ASSETS else bond_balance)
        pay, receive = leg_of(row, months, "pay_"), leg_of(row, months, "receive_")
        name, bond = row.get("name", ""), row.get("bond", "")
        if size > 0:
            found.append(Swap(name, size * extended(shape, extension), pay, receive, hedges, bond, is_guaranteed))
    return found


def with_guaranteed_swaps(bonds: list[Bond], swaps: list[Swap]) -> list[Bond]:
    """A swap that follows its bond pays what the bond is paid, so to the pool that part is a bond on the pay leg."""
    found = []
    for bond in bonds:
        following = [swap for swap in swaps if swap.is_guaranteed and swap.hedges == BONDS and swap.bond == bond.name]
        # Rounded notionals may add up to a little more than the bond.
        whole = max(bond.scheduled[0], sum(swap.notional[0] for swap in following))
        found += split_by_leg(bond, [(swap.notional[0] / whole, swap.pay) for swap in following])
    return found
