"""What the issuer owes and holds. Every amount has a row for each tested case and a column for each scenario."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import prod

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.terms import FACILITY, Deal

NOTHING = np.zeros((1, 1))
_CACHE_LINE = 64  # bytes


def zeros(*shape: int) -> Array:
    """Zeros that start on a cache line, which vector instructions read and write faster."""
    spare = np.zeros(prod(shape) + _CACHE_LINE // 8)
    start = -spare.ctypes.data % _CACHE_LINE // 8
    return spare[start : start + prod(shape)].reshape(shape)


@lru_cache(maxsize=32)
def _constant(shape: tuple[int, ...], value: float) -> Array:
    amounts = zeros(*shape)
    amounts += value
    return amounts


def at_least(amounts: Array, least: float, out: Array | None = None) -> Array:
    # NumPy compares with an array several times faster than with a number.
    result: Array = np.maximum(amounts, _constant(amounts.shape, least), out=out)
    return result


def at_least_zero(amounts: Array, out: Array | None = None) -> Array:
    return at_least(amounts, 0.0, out)


def is_empty(amounts: Array) -> bool:
    """Whether it is zero throughout. The mildest or the most severe scenario usually says no at once."""
    return not (amounts.item(0) or amounts.item(-1) or np.count_nonzero(amounts.view(np.int64)))


def exceeds_anywhere(amounts: Array, limits: Array) -> bool:
    return bool(amounts.item(-1) > limits.item(-1) or np.count_nonzero(amounts > limits))


def total(amounts: Iterable[Array]) -> Array:
    summed = None
    for amount in amounts:
        summed = amount if summed is None else summed + amount
    return NOTHING if summed is None else summed


@dataclass(frozen=True)
class OpeningPool:
    """Amounts. `lost` and `defaulted_since` arise between the tape and the projection, as while a pool revolves."""

    performing: float
    in_default: float
    lost: float = 0.0
    defaulted_since: float = 0.0


class Position:
    """The pool's figures and the targets are replaced on each date. Every other array is changed in place."""

    def __init__(self, deal: Deal, pool: OpeningPool, shape: tuple[int, int]) -> None:
        self.deal, self.shape, self.month = deal, shape, 0
        self.original_pool = deal.original_pool_balance or pool.performing + pool.in_default
        # The pool includes loans in arrears, until the deal counts them as defaulted.
        self.pool = self.performing = NOTHING + pool.performing - pool.lost
        self.arrears = NOTHING
        # What is in default on the tape has defaulted, whatever the terms say of the past.
        self.defaults = NOTHING + max(deal.defaults_to_date, pool.in_default) + pool.defaulted_since
        self.losses = NOTHING + deal.losses_to_date + pool.lost
        self.balances = [self.filled(note.balance) for note in deal.notes]
        self.interest = [self.filled(note.deferred_interest) for note in deal.notes]
        self.outstanding = list(range(len(deal.notes)))
        self.step_ups: dict[int, Array] = defaultdict(self.filled)
        self.accounts = {name: self.filled(account.opening) for name, account in deal.accounts.items()}
        self.targets = {name: NOTHING + account.opening_target for name, account in deal.accounts.items()}
        # Fees, swap payments and expenses, by the kind of step that pays them and its name. They wait without interest.
        self.costs: dict[tuple[str, str], Array] = defaultdict(self.filled)
        self.costs["senior_fees", ""] += deal.unpaid_fees
        if deal.swap:
            self.costs["swap", ""] += deal.unpaid_swap
            self.costs["subordinated_swap", ""] += deal.swap.subordinated_amount
        if deal.facility:
            self.costs[FACILITY, "drawn"] += deal.facility.drawn
        self.deficiency = self.filled(0 if deal.is_combined else deal.opening_deficiency + pool.lost)
        self.collateralised = [at for at, note in enumerate(deal.notes) if note.collateralised]
        self._junior_balances: dict[int, Array | None] = {}
        self._ledger = self.filled()

    def filled(self, amount: float = 0.0) -> Array:
        amounts = zeros(*self.shape)
        amounts += amount
        return amounts

    def drop_settled_notes(self) -> None:
        """A note that is owed nothing in any scenario needs no more work."""
        self.outstanding = [
            at for at in self.outstanding if not (is_empty(self.balances[at]) and is_empty(self.interest[at]))
        ]

    def balance_of(self, notes: Sequence[int]) -> Array:
        return total(map(self.balances.__getitem__, notes))

    def note_repayment(self) -> None:
        """To be called whenever a balance changes."""
        self._junior_balances.clear()

    def _junior_to(self, senior: int) -> Array | None:
        if senior not in self._junior_balances:
            below = next((at for at in self.collateralised if at > senior), None)
            junior = None
            if below is not None:
                further = self._junior_to(below)
                junior = self.balances[below] if further is None else further + self.balances[below]
            self._junior_balances[senior] = junior
        return self._junior_balances[senior]

    def may_have_ledger(self, notes: tuple[int, ...]) -> bool:
        """A quick test, which spares working out the senior ledgers while the last note bears the whole deficiency."""
        last = self.collateralised[-1]
        if last in notes:
            return not is_empty(self.deficiency)
        return any(at in self.outstanding for at in notes) and exceeds_anywhere(self.deficiency, self.balances[last])

    def ledger(self, notes: tuple[int, ...], out: Array | None = None) -> Array:
        """The deficiency fills the ledgers from the last note up, so clearing a senior one leaves the rest as is."""
        junior, reaching = self._junior_to(max(notes)), self.deficiency
        if junior is not None:
            reaching = at_least_zero(np.subtract(self.deficiency, junior, out=self._ledger), out=self._ledger)
        ledger: Array = np.minimum(reaching, self.balance_of(notes), out=out)
        return ledger

    def arrears_share(self) -> Array:
        """An empty pool has no arrears."""
        return np.asarray(np.minimum(self.arrears / np.where(self.pool > 0, self.pool, np.inf), 1))
