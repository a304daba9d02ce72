"""A deal's notes and terms, as the waterfall needs them. Times are months from the start of the projection."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from notchwork.language.conditions import Expression
from notchwork.plugins.securitisation.payment_dates import Calendar

FACILITY = "liquidity_facility"
ENFORCEMENT = "enforcement"


@dataclass(frozen=True)
class DealFormula:
    """`place` says where the deal writes it, and no two formulas share one."""

    place: str
    expression: Expression


@dataclass(frozen=True)
class Note:
    """`coupon` is the margin of a floating note. One that is not `collateralised` bears no ledger.

    A step-up or a limit that the note lacks is infinitely far away.
    """

    name: str
    balance: float
    coupon: float
    floating: bool
    step_up_month: float
    step_up_coupon: float
    subordinated_step_up: bool
    collateralised: bool
    rate_cap: float
    rate_floor: float
    index_floor: float
    day_count: str
    interest_on_deferred: bool
    deferred_interest: float


@dataclass(frozen=True)
class Target:
    """A formula, or else a share of the notes under `of`, or of the pool if it names none. It is at least `floor`."""

    share: float
    formula: DealFormula | None
    of: tuple[int, ...]
    floor: float


@dataclass(frozen=True)
class Account:
    """It earns `interest_rate`, on top of the index if it is `floating`."""

    opening: float
    opening_target: float
    target: Target
    releases_to: str
    interest_rate: float
    floating: bool


@dataclass(frozen=True)
class Facility:
    limit: Target
    drawn: float
    margin: float
    commitment_fee: float


@dataclass(frozen=True)
class Notional:
    """`schedule` gives the month from which each amount holds."""

    kind: str
    notes: tuple[int, ...]
    schedule: tuple[tuple[int, float], ...]
    end_month: float

    def scheduled_in(self, month: float) -> float:
        begun = [amount for start, amount in self.schedule if start <= month]
        return begun[-1] if begun else 0.0


@dataclass(frozen=True)
class Swap:
    kind: str
    fixed_rate: float
    excess_margin: float
    notional: Notional
    subordinated_amount: float


@dataclass(frozen=True)
class RateCap:
    strike: float
    notional: Notional


@dataclass(frozen=True)
class Trigger:
    when: DealFormula
    curable: bool
    breached: bool


@dataclass(frozen=True)
class PriorityItem:
    """One line of a priority of payments. `name` is that of its account or expense."""

    place: str
    pay: str
    notes: tuple[int, ...] = ()
    name: str = ""
    draw_on: tuple[str, ...] = ()
    when: DealFormula | None = None
    to_target: bool = False
    yearly_amount: float = 0.0
    yearly_rate: float = 0.0


@dataclass(frozen=True)
class Deal:
    """`priorities` holds `revenue` and `principal`, or `combined`, and then any for after `enforcement`."""

    notes: tuple[Note, ...]
    priorities: Mapping[str, tuple[PriorityItem, ...]]
    accounts: Mapping[str, Account]
    triggers: Mapping[str, Trigger]
    enforcement: Trigger | None
    facility: Facility | None
    swap: Swap | None
    rate_cap: RateCap | None
    calendar: Calendar
    day_count: str
    legal_maturity: int | None
    clean_up_call: float
    exercised_call_month: int | None
    ledger_records: str
    default_after_months: int
    arrears_from_months: int
    opening_deficiency: float
    original_pool_balance: float | None
    defaults_to_date: float
    losses_to_date: float
    unpaid_fees: float
    unpaid_swap: float

    @property
    def is_combined(self) -> bool:
        return "combined" in self.priorities

    @property
    def steps(self) -> list[PriorityItem]:
        return [step for steps in self.priorities.values() for step in steps]

    @property
    def ordinary_steps(self) -> list[PriorityItem]:
        """The steps that apply until enforcement."""
        return [step for name, steps in self.priorities.items() if name != ENFORCEMENT for step in steps]

    def interest_ranks(self, note: int) -> list[int]:
        """The places among the ordinary steps of those that pay this note's interest."""
        return [rank for rank, step in enumerate(self.ordinary_steps) if step.pay == "interest" and note in step.notes]

    @property
    def expenses(self) -> dict[str, PriorityItem]:
        """An expense that stands in two steps, as before and after a trigger, still accrues once."""
        return {step.name: step for step in self.steps if step.yearly_amount or step.yearly_rate}

    @property
    def formulas(self) -> list[DealFormula]:
        written = [trigger.when for trigger in (*self.triggers.values(), self.enforcement) if trigger]
        optional = [step.when for step in self.steps]
        optional += [account.target.formula for account in self.accounts.values()]
        optional += [self.facility.limit.formula] if self.facility else []
        return written + [formula for formula in optional if formula]

    @property
    def has_call(self) -> bool:
        return self.clean_up_call > 0 or self.exercised_call_month is not None

    @property
    def uses_index(self) -> bool:
        """Whether anything but the notes and the loans follows the index."""
        earns_the_index = any(account.floating for account in self.accounts.values())
        return bool(self.swap or self.rate_cap or self.facility or earns_the_index)

    @property
    def has_switches(self) -> bool:
        """Whether a note's loss can jump as the default rate rises."""
        return bool(self.has_call or self.accounts or self.facility or self.formulas)


def formula_name(name: str) -> str:
    """How a formula spells the name of a note or an account."""
    return re.sub(r"\W", "_", name)
