"""What the issuer owes and holds. Every amount has a row for each rate path and a column for each scenario."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache, partial

import numpy as np

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.terms import Account, Deal, formula_name

NOTHING = np.zeros((1, 1))


@lru_cache(maxsize=16)
def _zeros(shape: tuple[int, ...]) -> Array:
    return np.zeros(shape)


def at_least_zero(amounts: Array) -> Array:
    # NumPy compares with an array of zeros several times faster than with the number.
    return np.asarray(np.maximum(amounts, _zeros(amounts.shape)))


def total(amounts: Iterable[Array]) -> Array:
    summed = None
    for amount in amounts:
        summed = amount if summed is None else summed + amount
    return NOTHING if summed is None else summed


class Position:
    """Arrays are replaced and never changed in place, so that they can be shared and can grow by broadcasting."""

    def __init__(self, deal: Deal, pool_balance: float, opening_loss: float) -> None:
        self.deal, self.month = deal, 0
        self.original_pool = deal.original_pool_balance or pool_balance
        self.pool = NOTHING + pool_balance - opening_loss
        self.balances = [NOTHING + note.balance for note in deal.notes]
        self.interest = [NOTHING for _ in deal.notes]
        self.accounts = {name: NOTHING + account.opening for name, account in deal.accounts.items()}
        # Fees, swap payments and expenses, by the kind of step that pays them and its name. They wait without interest.
        self.costs: dict[tuple[str, str], Array] = defaultdict(lambda: NOTHING)
        self.costs["subordinated_swap", ""] = NOTHING + (deal.swap.subordinated_amount if deal.swap else 0)
        self.deficiency = NOTHING + (0 if deal.is_combined else deal.opening_deficiency + opening_loss)
        self.defaults, self.losses = NOTHING + deal.defaults_to_date, NOTHING + deal.losses_to_date
        self.collateralised = [at for at, note in enumerate(deal.notes) if note.collateralised]
        self._junior_to = [[at for at in self.collateralised if at > senior] for senior in range(len(deal.notes))]

    def balance_of(self, notes: Iterable[int]) -> Array:
        return total(map(self.balances.__getitem__, notes))

    def ledger(self, notes: tuple[int, ...]) -> Array:
        """The deficiency fills the ledgers from the last note up, so clearing a senior one leaves the rest as is."""
        junior = self.balance_of(self._junior_to[max(notes)])
        return np.asarray(np.minimum(at_least_zero(self.deficiency - junior), self.balance_of(notes)))

    def target(self, account: Account) -> Array:
        """It falls to nothing once the notes that the account supports are repaid."""
        supported = self.balance_of(account.of or self.collateralised or range(len(self.balances)))
        target = np.maximum(account.target * (supported if account.of else self.pool), account.floor)
        return np.asarray(target * (supported > 0))

    def measures(self) -> dict[str, Callable[[], Array]]:
        """What the deal's formulas can read."""
        names = [formula_name(note.name) for note in self.deal.notes]
        return {
            "month": lambda: NOTHING + self.month,
            "pool_balance": lambda: self.pool,
            "pool_factor": lambda: self.pool / self.original_pool,
            "note_balance": lambda: total(self.balances),
            "cumulative_defaults": lambda: self.defaults / self.original_pool,
            "cumulative_losses": lambda: self.losses / self.original_pool,
            "deficiency": lambda: self.deficiency,
            **{f"balance.{name}": partial(self.balance_of, [at]) for at, name in enumerate(names)},
            **{f"ledger.{name}": partial(self.ledger, (at,)) for at, name in enumerate(names)},
            **{f"account.{formula_name(name)}": partial(self.accounts.__getitem__, name) for name in self.accounts},
        }
