"""What a deal's formulas can read: each measure's unit, and its value in a position."""

from collections.abc import Callable
from functools import partial

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.position import Position, total
from notchwork.plugins.securitisation.terms import FACILITY, formula_name
from notchwork.plugins.securitisation.units import AMOUNT, MONTHS, SHARE, Unit

_OF_THE_POOL: dict[str, tuple[Unit, Callable[[Position], Array]]] = {
    "month": (MONTHS, lambda position: np.array([[position.month]], dtype=float)),
    "pool_balance": (AMOUNT, lambda position: position.pool),
    "note_balance": (AMOUNT, lambda position: total(position.balances)),
    "pool_factor": (SHARE, lambda position: position.pool / position.original_pool),
    "cumulative_defaults": (SHARE, lambda position: position.defaults / position.original_pool),
    "cumulative_losses": (SHARE, lambda position: position.losses / position.original_pool),
    "original_pool_balance": (AMOUNT, lambda position: np.array([[position.original_pool]])),
    "default_amount": (AMOUNT, lambda position: position.defaults),
    "loss_amount": (AMOUNT, lambda position: position.losses),
    "arrears_balance": (AMOUNT, lambda position: position.arrears),
    "arrears_share": (SHARE, lambda position: position.arrears_share()),
}
# A trigger may take the name of any other measure, which its deal then cannot read.
RESERVED_NAMES = ("month", "pool_balance", "note_balance", "pool_factor", "cumulative_defaults", "cumulative_losses")
ARREARS_MEASURES = {"arrears_balance", "arrears_share"}


def measure_units(
    notes: list[str], with_ledgers: list[str] | None, accounts: list[str], has_facility: bool
) -> dict[str, Unit]:
    """`with_ledgers` is None where the deal keeps no ledgers."""
    amounts = [f"{measure}.{formula_name(name)}" for measure in ("balance", "deferred_interest") for name in notes]
    amounts += [f"{measure}.{formula_name(name)}" for measure in ("account", "target") for name in accounts]
    if with_ledgers is not None:
        amounts += ["deficiency", *(f"ledger.{formula_name(name)}" for name in with_ledgers)]
    if has_facility:
        amounts.append("facility_drawn")
    return {name: unit for name, (unit, _) in _OF_THE_POOL.items()} | dict.fromkeys(amounts, AMOUNT)


def measure_readers(position: Position) -> dict[str, Callable[[], Array]]:
    readers: dict[str, Callable[[], Array]] = {
        name: partial(read, position) for name, (_, read) in _OF_THE_POOL.items()
    }
    readers["deficiency"] = lambda: position.deficiency
    readers["facility_drawn"] = lambda: position.costs[FACILITY, "drawn"]
    for at, note in enumerate(position.deal.notes):
        name = formula_name(note.name)
        readers[f"balance.{name}"] = partial(position.balances.__getitem__, at)
        readers[f"deferred_interest.{name}"] = partial(position.interest.__getitem__, at)
        readers[f"ledger.{name}"] = partial(position.ledger, (at,))
    for name in position.accounts:
        readers[f"account.{formula_name(name)}"] = partial(position.accounts.__getitem__, name)
        readers[f"target.{formula_name(name)}"] = partial(position.targets.__getitem__, name)
    return readers
