"""Read a deal's notes and terms from the plain structures that the rules pass."""

from collections.abc import Callable, Mapping
from datetime import date
from itertools import pairwise
from math import inf, isnan
from typing import Any

from notchwork.language.conditions import Expression
from notchwork.language.dates import read_date
from notchwork.language.findings import UnreadableError, listing, suggestion
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.securitisation.measures import RESERVED_NAMES, measure_units
from notchwork.plugins.securitisation.payment_dates import EQUAL_MONTHS, MONTHS_BETWEEN_DATES, Calendar
from notchwork.plugins.securitisation.terms import (
    ENFORCEMENT,
    FACILITY,
    Account,
    Deal,
    DealFormula,
    Facility,
    Note,
    Notional,
    PriorityItem,
    RateCap,
    Swap,
    Target,
    Trigger,
    formula_name,
)
from notchwork.plugins.securitisation.units import TRUTH, Unit, check_amount, check_condition

MOST_NOTES, MOST_STEPS = 30, 200
_LONGEST_FIRST_PERIOD = 18  # months
_NEGLIGIBLE = 1e-6  # of the notes

Terms = Mapping[str, Any]
# For rules that pass no tables of their own: each item's rank, and whether it draws on the accounts.
_PLAIN_PRIORITY = {
    "senior_fees": True,
    "swap": True,
    "interest": True,
    "account": False,
    "principal": False,
    "subordinated_swap": False,
}
_PLAIN_TERMS = {"payment_dates": "monthly", "day_count": EQUAL_MONTHS, "ledger_records": "defaults"}


def read_deal(
    notes: Columns,
    terms: Terms | None,
    default_priority: Columns | None = None,
    default_terms: Columns | None = None,
    revolving_months: int | None = None,
) -> Deal:
    """`default_priority` and `default_terms` stand in for what the terms leave out."""
    usual = dict(zip(default_terms["name"], default_terms["value"], strict=True)) if default_terms else {}
    priority = _PLAIN_PRIORITY
    if default_priority:
        order = default_priority["rank"].argsort(kind="stable")
        priority = dict(zip(default_priority["pay"][order], default_priority["draws"][order].tolist(), strict=True))
    return _DealReader(notes, {**_PLAIN_TERMS, **usual, **(terms or {})}, priority, revolving_months or 0).deal()


def _rows_of(notes: Columns) -> list[dict[str, Any]]:
    """Each note's fields, without those that it leaves out."""
    if not 1 <= len(notes["name"]) <= MOST_NOTES:
        raise PluginError(f"a deal has 1 to {MOST_NOTES} notes, not {len(notes['name'])}")
    if len({formula_name(name) for name in notes["name"]}) < len(notes["name"]):
        raise PluginError("the notes' names must differ in more than spaces and punctuation")
    rows: list[dict[str, Any]] = [{} for _ in notes["name"]]
    for field, values in notes.items():
        for row, value in zip(rows, [] if values is None else values.tolist(), strict=False):
            if value is not None and not (isinstance(value, float) and isnan(value)):
                row[field] = value
    return rows


def _date(place: str, written: object) -> date:
    try:
        return read_date(str(written))
    except UnreadableError as error:
        raise PluginError(f"{place}: {error.message} ({error.hint})") from None


def _at_most_one(place: str, written: Terms, *keys: str) -> None:
    if all(key in written for key in keys):
        raise PluginError(f"{place}: give {listing(keys, 'or')}, not both")


class _DealReader:
    def __init__(self, notes: Columns, terms: Terms, plain_priority: Mapping[str, bool], revolving_months: int) -> None:
        self.rows, self.terms = _rows_of(notes), terms
        self.names = [row["name"] for row in self.rows]
        self.calendar = self._calendar(revolving_months)
        stated = [name for name in ("revenue", "principal", "combined") if name in terms]
        if stated not in ([], ["combined"], ["revenue", "principal"]):
            raise PluginError(f"the deal gives {listing(stated)}; give both revenue and principal, or combined alone")
        self.priorities = {name: terms[name] for name in stated} or {"combined": self._plain(plain_priority)}
        if ENFORCEMENT in terms:
            self.priorities[ENFORCEMENT] = terms[ENFORCEMENT]["priority"]
        with_ledgers = [row["name"] for row in self.rows if row["collateralised"]] if "revenue" in stated else None
        measures = measure_units(self.names, with_ledgers, list(terms.get("accounts", ())), FACILITY in terms)
        triggers = dict.fromkeys(terms.get("triggers", ()), TRUTH)
        self.measures = {name: unit for name, unit in measures.items() if name not in triggers}
        self.measures_and_triggers = self.measures | triggers

    def _plain(self, priority: Mapping[str, bool]) -> list[dict[str, Any]]:
        accounts = list(self.terms.get("accounts", ()))
        facility = [FACILITY] if FACILITY in self.terms else []
        stepping_up = [row["name"] for row in self.rows if row.get("subordinated_step_up")]
        payees: dict[str, list[dict[str, Any]]] = {
            "senior_fees": [{}],
            FACILITY: [{} for _ in facility],
            **{pay: [{}] if "swap" in self.terms else [] for pay in ("swap", "subordinated_swap")},
            **{pay: [{"notes": [name]} for name in self.names] for pay in ("interest", "principal")},
            "step_up": [{"notes": [name]} for name in stepping_up],
            "account": [{"name": name} for name in accounts],
        }
        for pay in priority.keys() - payees.keys():
            raise PluginError(f"the default priority of payments lists {pay}; it may list {listing(payees)}")
        return [
            {"pay": pay, "draw_on": accounts + facility if draws else [], **payee}
            for pay, draws in priority.items()
            for payee in payees[pay]
        ]

    def deal(self) -> Deal:
        terms = self.terms
        if sum(map(len, self.priorities.values())) > MOST_STEPS:
            raise PluginError(f"the priorities of payments have more than {MOST_STEPS} steps")
        call_month = self._call_month()
        legal_maturity = self._month("the deal", terms, "legal_maturity_")
        if self.calendar.start and legal_maturity is not None and legal_maturity < self.calendar.first_month:
            raise PluginError("the legal maturity is before the first payment date")
        return Deal(
            notes=tuple(self._note(row, call_month) for row in self.rows),
            triggers={name: self._trigger(name, written) for name, written in terms.get("triggers", {}).items()},
            priorities={
                name: tuple(self._step(f"{name} step {at}", step) for at, step in enumerate(steps, start=1))
                for name, steps in self.priorities.items()
            },
            accounts={name: self._account(name, written) for name, written in terms.get("accounts", {}).items()},
            enforcement=self._enforcement(terms[ENFORCEMENT]) if ENFORCEMENT in terms else None,
            facility=self._facility(terms[FACILITY]) if FACILITY in terms else None,
            swap=self._swap(terms["swap"]) if "swap" in terms else None,
            rate_cap=self._rate_cap(terms["interest_rate_cap"]) if "interest_rate_cap" in terms else None,
            calendar=self.calendar,
            day_count=self._day_count("the deal", terms),
            legal_maturity=legal_maturity,
            clean_up_call=terms.get("clean_up_call", 0.0),
            exercised_call_month=call_month if terms.get("call", {}).get("exercised") else None,
            ledger_records=terms["ledger_records"],
            default_after_months=terms.get("default_after_months", 1),
            arrears_from_months=terms.get("arrears_from_months", 1),
            opening_deficiency=self._amount("the deal", terms, "opening_deficiency"),
            original_pool_balance=terms.get("original_pool_balance"),
            defaults_to_date=self._amount("the deal", terms, "defaults_to_date"),
            losses_to_date=self._amount("the deal", terms, "losses_to_date"),
            unpaid_fees=terms.get("unpaid_fees", 0.0),
            unpaid_swap=terms.get("swap", {}).get("unpaid", 0.0),
        )

    def _amount(self, place: str, written: Terms, key: str) -> float:
        """A schema that does not type its amounts lets 2.5% through as a few cents."""
        amount: float = written.get(key, 0.0)
        if 0 < amount < min(1, _NEGLIGIBLE * sum(row["balance"] for row in self.rows)):
            raise PluginError(f"{place}: {key} is an amount, and {amount * 100:g}% is a share; write it in full")
        return amount

    def _calendar(self, revolving_months: int) -> Calendar:
        terms, gap = self.terms, MONTHS_BETWEEN_DATES[self.terms["payment_dates"]]
        if ("start_date" in terms) != ("first_payment_date" in terms):
            raise PluginError("give both start_date and first_payment_date, or neither")
        if "start_date" not in terms:
            return Calendar(gap, gap)
        start, first = (_date(key, terms[key]) for key in ("start_date", "first_payment_date"))
        if first <= start:
            raise PluginError(f"first_payment_date, {first}, must be after start_date, {start}")
        if (first - start).days > _LONGEST_FIRST_PERIOD * 31:
            raise PluginError(f"first_payment_date is more than {_LONGEST_FIRST_PERIOD} months after start_date")
        return Calendar.of_dates(gap, start, first, revolving_months)

    def _month(self, place: str, written: Terms, prefix: str = "") -> int | None:
        """A time that is written as a month, or as a date."""
        _at_most_one(place, written, f"{prefix}month", f"{prefix}date")
        if f"{prefix}date" not in written:
            return int(written[f"{prefix}month"]) if f"{prefix}month" in written else None
        if not self.calendar.start:
            raise PluginError(f"{place}: {prefix}date needs the deal's start_date and first_payment_date")
        return self.calendar.month_of(_date(f"{place}, {prefix}date", written[f"{prefix}date"]))

    def _call_month(self) -> int | None:
        month = self._month("call", self.terms.get("call", {}))
        if "call" in self.terms and month is None:
            raise PluginError("call: give its month or its date")
        return month

    def _day_count(self, place: str, written: Terms) -> str:
        day_count: str = written.get("day_count", self.terms["day_count"])
        if day_count != EQUAL_MONTHS and not self.calendar.start:
            raise PluginError(f"{place}: {day_count} needs the deal's start_date and first_payment_date")
        return day_count

    def _note(self, row: Terms, call_month: int | None) -> Note:
        place = f"note {row['name']}"
        step_up_month = self._month(place, row, "step_up_")
        if "step_up_coupon" in row and step_up_month is None:
            if call_month is None:
                raise PluginError(f"{place}: step_up_coupon needs step_up_month, step_up_date or the deal's call")
            step_up_month = call_month
        return Note(
            name=row["name"],
            balance=row["balance"],
            coupon=row["coupon"],
            floating=row["floating"],
            step_up_month=inf if step_up_month is None else step_up_month,
            step_up_coupon=row.get("step_up_coupon", row["coupon"]),
            subordinated_step_up=row.get("subordinated_step_up", False),
            collateralised=row["collateralised"],
            rate_cap=row.get("rate_cap", inf),
            rate_floor=row.get("rate_floor", 0.0),
            index_floor=row.get("index_floor", -inf),
            day_count=self._day_count(place, row),
            interest_on_deferred=row.get("interest_on_deferred", True),
            deferred_interest=row.get("deferred_interest", 0.0),
        )

    def _positions(self, place: str, names: list[str]) -> tuple[int, ...]:
        for name in (name for name in names if name not in self.names):
            hint = suggestion(name, self.names) or f"the notes are {listing(self.names)}"
            raise PluginError(f"{place}: no note is named {name} ({hint})")
        return tuple(map(self.names.index, names))

    def _formula(
        self, place: str, text: str, units: Mapping[str, Unit], check: Callable[[str, Mapping[str, Unit]], None]
    ) -> DealFormula:
        try:
            expression = Expression(text, units)
            check(text, units)
        except UnreadableError as error:
            raise PluginError(f"{place}: {error.message}" + (f" ({error.hint})" if error.hint else "")) from None
        return DealFormula(place, expression)

    def _trigger(self, name: str, written: Terms) -> Trigger:
        place = f"trigger {name}"
        if not name.isidentifier() or name in RESERVED_NAMES:
            raise PluginError(f"{place}: name it with letters, digits and underscores, unlike any measure")
        if written["curable"] and written.get("breached"):
            raise PluginError(f"{place}: a curable trigger is tested afresh on each date, so it takes no breached")
        when = self._formula(place, written["when"], self.measures, check_condition)
        return Trigger(when, written["curable"], written.get("breached", False))

    def _enforcement(self, written: Terms) -> Trigger:
        when = self._formula(ENFORCEMENT, written["when"], self.measures_and_triggers, check_condition)
        return Trigger(when, curable=False, breached=written.get("enforced", False))

    def _target(self, place: str, written: Terms, share_key: str, formula_key: str, floor: float) -> Target:
        formula = None
        if formula_key in written:
            formula = self._formula(place, written[formula_key], self.measures_and_triggers, check_amount)
        return Target(written.get(share_key, 0.0), formula, self._positions(place, written.get("of", [])), floor)

    def _account(self, name: str, written: Terms) -> Account:
        place = f"account {name}"
        if name == "principal":
            raise PluginError("an account cannot be named principal, which draw_on uses for principal collections")
        if name == FACILITY and FACILITY in self.terms:
            raise PluginError(f"an account cannot be named {FACILITY} in a deal that has one")
        if not written.keys() & {"target", "target_formula", "floor"}:
            raise PluginError(f"{place}: give its target, its floor or both")
        _at_most_one(place, written, "target", "target_formula")
        _at_most_one(place, written, "interest_rate", "interest_margin")
        opening = self._amount(place, written, "opening")
        return Account(
            opening=opening,
            opening_target=written.get("opening_target", opening),
            target=self._target(place, written, "target", "target_formula", self._amount(place, written, "floor")),
            releases_to=written.get("releases_to", "revenue"),
            interest_rate=written.get("interest_margin", written.get("interest_rate", 0.0)),
            floating="interest_margin" in written,
        )

    def _facility(self, written: Terms) -> Facility:
        if not written.keys() & {"limit", "limit_formula"}:
            raise PluginError(f"{FACILITY}: give its limit or its limit_formula")
        _at_most_one(FACILITY, written, "limit", "limit_formula")
        return Facility(
            limit=self._target(FACILITY, written, "", "limit_formula", written.get("limit", 0.0)),
            drawn=written.get("drawn", 0.0),
            margin=written["margin"],
            commitment_fee=written.get("commitment_fee", 0.0),
        )

    def _notional(self, place: str, subject: str, written: Terms, needed: list[str]) -> Notional:
        kind = written.get("notional", "")
        needed += [kind] if kind in ("notes", "schedule") and "notional" in needed else []
        if set(needed) != written.keys() - {"kind", "subordinated_amount", "unpaid", "end_month", "end_date"}:
            raise PluginError(f"{place}: this {subject} takes exactly {listing(needed)}")
        schedule = []
        for at, row in enumerate(written.get("schedule", []), start=1):
            month = self._month(f"{place}, schedule item {at}", row, "from_")
            if month is None:
                raise PluginError(f"{place}, schedule item {at}: give its from_month or its from_date")
            schedule.append((month, row["amount"]))
        for at, (earlier, later) in enumerate(pairwise(schedule), start=2):
            if later[0] <= earlier[0]:
                raise PluginError(f"{place}, schedule item {at}: it must start in a later month than the one before")
        end_month = self._month(place, written, "end_")
        notes = self._positions(place, written.get("notes", []))
        return Notional(kind, notes, tuple(schedule), inf if end_month is None else end_month)

    def _swap(self, written: Terms) -> Swap:
        kind = written["kind"]
        needed = ["excess_margin", "notes"] if kind == "total_return" else ["fixed_rate", "notional"]
        return Swap(
            kind=kind,
            fixed_rate=written.get("fixed_rate", 0.0),
            excess_margin=written.get("excess_margin", 0.0),
            notional=self._notional("swap", f"{kind} swap", written, needed),
            subordinated_amount=self._amount("swap", written, "subordinated_amount"),
        )

    def _rate_cap(self, written: Terms) -> RateCap:
        return RateCap(written["strike"], self._notional("interest_rate_cap", "cap", written, ["strike", "notional"]))

    def _step(self, place: str, written: Terms) -> PriorityItem:
        when = None
        if "when" in written:
            when = self._formula(place, written["when"], self.measures_and_triggers, check_condition)
        return PriorityItem(
            place=place,
            pay=written["pay"],
            notes=self._positions(place, written.get("notes", [])),
            name=written.get("name", ""),
            draw_on=tuple(written.get("draw_on", ())),
            when=when,
            to_target=written.get("to_target", False),
            yearly_amount=self._amount(place, written, "yearly_amount"),
            yearly_rate=written.get("yearly_rate", 0.0),
        )
