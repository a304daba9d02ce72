"""A pool of loans, reduced to what the cash flows need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from notchwork.language.exact import Array
from notchwork.plugins.securitisation.rates import RatePath


@dataclass(frozen=True)
class Segment:
    """A contractual schedule, with balances at the start of each month, and the loans that are in default already.

    `recovery_timing` maps months after default to shares, and `defaulted` maps months in default to balances.
    `path_interest` is the floating interest on each rate path, for loans that do not simply follow the notes' index.
    """

    balance: Array
    interest: Array
    floating_balance: Array
    floating_interest: Array
    path_interest: Mapping[RatePath, Array]
    defaulted: Mapping[int, float]
    recovery_timing: Mapping[int, float]
    prepayment_shift: float


@dataclass(frozen=True)
class Pool:
    """`opening_loss` and `opening_defaults` are shares of the performing balance.

    `arrears` maps whole months in arrears to the balance of today's performing loans.
    """

    segments: Sequence[Segment]
    arrears: Mapping[int, float]
    cure_rate: float
    cure_months: int
    opening_loss: float
    opening_defaults: float
    yield_cut: float
    currency_loss: float
    commingling_months: float
    commingling_start: int
    senior_fee: float
    senior_fee_minimum: float

    @property
    def balance(self) -> float:
        return float(sum(segment.balance[:1].sum() for segment in self.segments))

    @property
    def defaulted(self) -> float:
        return sum(sum(segment.defaulted.values()) for segment in self.segments)

    @property
    def last_cash_month(self) -> int:
        cure_wait = self.cure_months if self.cure_rate else 0
        return max(len(segment.balance) + max(*segment.recovery_timing, cure_wait) for segment in self.segments)
