"""A deal's notes and terms, read from plain structures."""

import ast
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from notchwork.language.conditions import Expression
from notchwork.language.exact import Array
from notchwork.language.findings import UnreadableError, listing, suggestion
from notchwork.language.formulas import dotted_name, parse_formula
from notchwork.language.plugins import PluginError

MOST_NOTES, MOST_STEPS = 30, 200
MONTHS_BETWEEN_DATES = {"monthly": 1, "quarterly": 3}
_SHARES = ("pool_factor", "cumulative_defaults", "cumulative_losses")
MEASURES = ("month", "pool_balance", "note_balance", *_SHARES)


@dataclass(frozen=True)
class Note:
    """`coupon` is the margin of a floating note. One that is not `collateralised` bears no ledger."""

    name: str
    balance: float
    coupon: float
    floating: bool
    step_up_month: float
    step_up_coupon: float
    collateralised: bool

    def rate(self, index: Array, months_passed: int) -> Array:
        coupon = self.step_up_coupon if months_passed >= self.step_up_month else self.coupon
        return np.asarray(np.maximum(index + coupon, 0) if self.floating else coupon)


@dataclass(frozen=True)
class Account:
    """The target is a share of some notes' balance, or of the pool's if it names none."""

    opening: float
    target: float
    of: tuple[int, ...]
    floor: float
    releases_to: str


@dataclass(frozen=True)
class Swap:
    kind: str
    fixed_rate: float
    excess_margin: float
    notional: str
    notes: tuple[int, ...]
    subordinated_amount: float


@dataclass(frozen=True)
class Trigger:
    when: Expression
    curable: bool


@dataclass(frozen=True)
class PriorityItem:
    """One line of a priority of payments. `name` is that of its account or expense."""

    place: str
    pay: str
    notes: tuple[int, ...] = ()
    name: str = ""
    draw_on: tuple[str, ...] = ()
    when: Expression | None = None
    to_target: bool = False
    yearly_amount: float = 0.0
    yearly_rate: float = 0.0


@dataclass(frozen=True)
class Deal:
    """`priorities` holds `revenue` and `principal`, or `combined` alone, in the order in which they are paid."""

    notes: tuple[Note, ...]
    priorities: Mapping[str, tuple[PriorityItem, ...]]
    accounts: Mapping[str, Account]
    triggers: Mapping[str, Trigger]
    swap: Swap | None
    months_between_dates: int
    legal_maturity: int | None
    clean_up_call: float
    ledger_records: str
    opening_deficiency: float
    original_pool_balance: float | None
    defaults_to_date: float
    losses_to_date: float

    @property
    def is_combined(self) -> bool:
        return "combined" in self.priorities

    @property
    def steps(self) -> list[PriorityItem]:
        return [step for steps in self.priorities.values() for step in steps]

    @property
    def has_switches(self) -> bool:
        """Whether a note's loss can jump as the default rate rises."""
        return bool(self.clean_up_call or self.accounts or any(step.when for step in self.steps))


def formula_name(name: str) -> str:
    """How a formula spells the name of a note or an account."""
    return re.sub(r"\W", "_", name)


def read_deal(notes: Mapping[str, Array], terms: Mapping[str, Any] | None) -> Deal:
    return _DealReader(_read_notes(notes), terms or {}).deal()


def _read_notes(rows: Mapping[str, Array]) -> tuple[Note, ...]:
    if not 1 <= len(rows["name"]) <= MOST_NOTES:
        raise PluginError(f"a deal has 1 to {MOST_NOTES} notes, not {len(rows['name'])}")
    fields = ("name", "balance", "coupon", "floating", "step_up_month", "step_up_coupon", "collateralised")
    notes = tuple(Note(*values) for values in zip(*(rows[field].tolist() for field in fields), strict=True))
    if len({formula_name(note.name) for note in notes}) < len(notes):
        raise PluginError("the notes' names must differ in more than spaces and punctuation")
    return notes


def _limits_are_in_the_right_unit(place: str, text: str) -> None:
    """A share held against 2, or an amount against 2%, would always or never hold, and nothing would show it."""
    for node in (node for node in ast.walk(parse_formula(text).tree) if isinstance(node, ast.Compare)):
        for pair in pairwise((node.left, *node.comparators)):
            for measure, limit in (pair, pair[::-1]):
                name = dotted_name(measure)
                if not (name and isinstance(limit, ast.Constant) and isinstance(limit.value, int | float)):
                    continue
                if name in _SHARES and limit.value >= 1:
                    raise PluginError(f"{place}: {name} is a share, so its limit must be below 100%, as in 2% or 0.02")
                if name not in _SHARES and 0 < limit.value < 1:
                    raise PluginError(f"{place}: {name} is not a share; write its limit in full, or as 2% * a balance")


class _DealReader:
    def __init__(self, notes: tuple[Note, ...], terms: Mapping[str, Any]) -> None:
        self.notes, self.terms = notes, terms
        self.names = [note.name for note in notes]
        stated = [name for name in ("revenue", "principal", "combined") if name in terms]
        if stated not in ([], ["combined"], ["revenue", "principal"]):
            raise PluginError(f"the deal gives {listing(stated)}; give both revenue and principal, or combined alone")
        self.priorities = {name: terms[name] for name in stated} or {"combined": self._plain_priority()}
        self.measures = [
            *MEASURES,
            *(f"balance.{formula_name(name)}" for name in self.names),
            *(f"account.{formula_name(name)}" for name in terms.get("accounts", ())),
        ]
        if "revenue" in stated:
            self.measures += ["deficiency", *(f"ledger.{formula_name(n.name)}" for n in notes if n.collateralised)]

    def _plain_priority(self) -> list[dict[str, Any]]:
        accounts = list(self.terms.get("accounts", ()))
        return [
            {"pay": "senior_fees", "draw_on": accounts},
            *([{"pay": "swap", "draw_on": accounts}] if "swap" in self.terms else []),
            *({"pay": "interest", "notes": [name], "draw_on": accounts} for name in self.names),
            *({"pay": "account", "name": name} for name in accounts),
            *({"pay": "principal", "notes": [name]} for name in self.names),
            *([{"pay": "subordinated_swap"}] if "swap" in self.terms else []),
        ]

    def deal(self) -> Deal:
        terms = self.terms
        if sum(map(len, self.priorities.values())) > MOST_STEPS:
            raise PluginError(f"the priorities of payments have more than {MOST_STEPS} steps")
        triggers = {name: self._trigger(name, written) for name, written in terms.get("triggers", {}).items()}
        return Deal(
            notes=self.notes,
            priorities={
                name: tuple(self._step(f"{name} step {at}", step) for at, step in enumerate(steps, start=1))
                for name, steps in self.priorities.items()
            },
            accounts={name: self._account(name, written) for name, written in terms.get("accounts", {}).items()},
            triggers=triggers,
            swap=self._swap(terms["swap"]) if "swap" in terms else None,
            months_between_dates=MONTHS_BETWEEN_DATES[terms.get("payment_dates", "monthly")],
            legal_maturity=terms.get("legal_maturity_month"),
            clean_up_call=terms.get("clean_up_call", 0.0),
            ledger_records=terms.get("ledger_records", "defaults"),
            opening_deficiency=terms.get("opening_deficiency", 0.0),
            original_pool_balance=terms.get("original_pool_balance"),
            defaults_to_date=terms.get("defaults_to_date", 0.0),
            losses_to_date=terms.get("losses_to_date", 0.0),
        )

    def _positions(self, place: str, names: list[str]) -> tuple[int, ...]:
        for name in (name for name in names if name not in self.names):
            hint = suggestion(name, self.names) or f"the notes are {listing(self.names)}"
            raise PluginError(f"{place}: no note is named {name} ({hint})")
        return tuple(map(self.names.index, names))

    def _condition(self, place: str, text: str, known: list[str]) -> Expression:
        try:
            condition = Expression(text, known)
        except UnreadableError as error:
            raise PluginError(f"{place}: {error.message} ({error.hint})") from None
        _limits_are_in_the_right_unit(place, text)
        return condition

    def _trigger(self, name: str, written: Mapping[str, Any]) -> Trigger:
        if not name.isidentifier() or name in self.measures:
            raise PluginError(f"trigger {name}: name it with letters, digits and underscores, unlike any measure")
        return Trigger(self._condition(f"trigger {name}", written["when"], self.measures), written["curable"])

    def _account(self, name: str, written: Mapping[str, Any]) -> Account:
        if name == "principal":
            raise PluginError("an account cannot be named principal, which draw_on uses for principal collections")
        if "target" not in written and "floor" not in written:
            raise PluginError(f"account {name}: give its target, its floor or both")
        return Account(
            opening=written["opening"],
            target=written.get("target", 0.0),
            of=self._positions(f"account {name}", written.get("of", [])),
            floor=written.get("floor", 0.0),
            releases_to=written.get("releases_to", "revenue"),
        )

    def _swap(self, written: Mapping[str, Any]) -> Swap:
        kind, notional = written["kind"], written.get("notional", "")
        needed = ["excess_margin", "notes"] if kind == "total_return" else ["fixed_rate", "notional"]
        needed += ["notes"] if kind != "total_return" and notional == "notes" else []
        if set(needed) != written.keys() - {"kind", "subordinated_amount"}:
            raise PluginError(f"swap: this {kind} swap takes exactly {listing(needed)}")
        return Swap(
            kind=kind,
            fixed_rate=written.get("fixed_rate", 0.0),
            excess_margin=written.get("excess_margin", 0.0),
            notional=notional,
            notes=self._positions("swap", written.get("notes", [])),
            subordinated_amount=written.get("subordinated_amount", 0.0),
        )

    def _step(self, place: str, written: Mapping[str, Any]) -> PriorityItem:
        known = [*self.measures, *self.terms.get("triggers", ())]
        return PriorityItem(
            place=place,
            pay=written["pay"],
            notes=self._positions(place, written.get("notes", [])),
            name=written.get("name", ""),
            draw_on=tuple(written.get("draw_on", ())),
            when=self._condition(place, written["when"], known) if "when" in written else None,
            to_target=written.get("to_target", False),
            yearly_amount=written.get("yearly_amount", 0.0),
            yearly_rate=written.get("yearly_rate", 0.0),
        )
