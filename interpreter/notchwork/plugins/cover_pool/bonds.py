"""The terms of each bond, and how much of it is outstanding in each month."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from notchwork.language.exact import Array
from notchwork.language.plugins import Columns, PluginError
from notchwork.plugins.amortisation import pool_schedule
from notchwork.plugins.run_off import run_off_profile, schedule_of

MATCH_FUNDED = "match_funded"


def records_of(rows: Columns) -> Iterator[dict[str, Any]]:
    """Each row, without the fields that the call left out or that are n/a."""
    given = {field: values.tolist() for field, values in rows.items() if values is not None}
    for values in zip(*given.values(), strict=True):
        # NaN is the one value that differs from itself.
        yield {field: value for field, value in zip(given, values, strict=True) if value is not None and value == value}


@dataclass(frozen=True)
class Leg:
    """Interest in one currency, month by month: the rate, and the short rate on top of it where it floats."""

    currency: str
    floating: Array
    rate: Array
    stops_at_zero: bool

    def floating_from(self, month: int, margin: float) -> "Leg":
        is_later = np.arange(len(self.rate)) >= month
        return replace(
            self, floating=np.where(is_later, 1.0, self.floating), rate=np.where(is_later, margin, self.rate)
        )

    def lasting(self, months: int) -> "Leg":
        """As a bond's interest, on its first month's terms throughout."""
        return Leg(self.currency, np.full(months, self.floating[0]), np.full(months, self.rate[0]), stops_at_zero=True)

    def yearly(self, short_rates: Array, start: int = 0) -> Array:
        """By month from `start`, and by rate path."""
        months = slice(start, start + len(short_rates))
        rates = self.rate[months, None] + self.floating[months, None] * short_rates
        return np.asarray(np.maximum(rates, 0) if self.stops_at_zero else rates)


def leg_of(row: Mapping[str, Any], months: int, side: str = "") -> Leg:
    """Of a bond, or of one side of a swap. With an `extension_margin`, what is received floats while extended."""
    floating, rate = (np.full(months, float(row[side + field])) for field in ("floating", "rate"))
    # Investors never pay the issuer, however low the short rate.
    leg = Leg(row[f"{side}currency"], floating, rate, stops_at_zero=row.get("stops_at_zero", not side))
    if side != "pay_" and "extension_margin" in row:
        return leg.floating_from(months - int(row.get("extension_months", 0)), row["extension_margin"])
    return leg


@dataclass(frozen=True)
class Bond:
    """`scheduled` is what it owes as each month opens, by its contract, in shares of all the bonds' balance."""

    name: str
    leg: Leg
    scheduled: Array
    follows_prepayments: bool

    def outstanding(self, yearly_prepayment: float) -> Array:
        if not self.follows_prepayments:
            return self.scheduled
        return np.asarray(self.scheduled * (1 - yearly_prepayment) ** (np.arange(len(self.scheduled)) / 12))


def split_by_leg(bond: Bond, parts: list[tuple[float, Leg]]) -> list[Bond]:
    """The bond as the pool sees it, when these shares of it are swapped into these legs."""
    months, rest = len(bond.scheduled), 1 - sum(share for share, _ in parts)
    swapped = [Bond("", leg.lasting(months), bond.scheduled * share, bond.follows_prepayments) for share, leg in parts]
    return [*swapped, replace(bond, scheduled=bond.scheduled * rest)] if rest > 0 else swapped


def repayments(opening: Array) -> Array:
    """What each month repays of the balances with which the months open."""
    return -np.diff(opening, append=0)


def bonds_of(bonds: Columns, schedule: Columns | None) -> list[Bond]:
    """Those with a balance. Without a schedule, each is a bullet."""
    found, total = [], bonds["balance"].sum()
    for number, row in enumerate(records_of(bonds), 1):
        months = int(row["months"])
        owed = np.ones(months) if schedule is None else schedule["outstanding"][schedule["bond"] == number]
        if row["balance"] > 0:
            scheduled = owed * row["balance"] / total
            found.append(Bond(row.get("name", ""), leg_of(row, months), scheduled, row.get("prepaid", False)))
    return found


def amortising(repayment: str, rate: float, months: int) -> Array:
    """The share of one loan, bond or notional that is outstanding as each month opens."""
    terms = np.ones(1), np.array([rate]), np.array([months]), np.array([repayment], dtype=object)
    return pool_schedule(*terms).balance[:-1]


def extended(opening: Array, months: int) -> Array:
    """An extension defers the last repayment."""
    return np.append(opening, np.full(months, opening[-1]))


def bond_schedules(*, bonds: Columns, loans: Columns | None, run_off: Columns) -> dict[str, Any]:
    """A match-funded bond repays as the loans that name it, or else as those like it that name no bond."""
    if not bonds["balance"].sum() > 0:
        raise PluginError("the programme has no bond that is outstanding")
    funded = _loans_by_funding(loans) if loans and MATCH_FUNDED in bonds["repayment"] else {}
    schedules = []
    for number, row in enumerate(records_of(bonds), 1):
        name = row.get("name", f"bond {number}")
        if row["repayment"] != MATCH_FUNDED:
            opening = amortising(row["repayment"], row.get("rate", 0), int(row["months"]))
        elif loans and (rows := funded.get(name) or funded.get((row["currency"], row["floating"]))):
            balance = schedule_of(loans, np.array(rows), run_off_profile(run_off)).balance
            opening = balance[:-1] / balance[0]
        else:
            kind = "floating" if row["floating"] else "fixed"
            raise PluginError(
                f"{name} is match-funded, but no asset names it in funded_by, "
                f"and no other {kind}-rate asset is in {row['currency']}"
            )
        opening = extended(opening[: int(row.get("months", len(opening)))], int(row["extension_months"]))
        schedules.append(opening[: int(row.get("call_month", len(opening)))])
    return {
        "bonds": {"months": list(map(len, schedules)), "life": [opening.sum() / 12 for opening in schedules]},
        "months": {
            "bond": np.repeat(np.arange(1, len(schedules) + 1), list(map(len, schedules))),
            "month": np.concatenate([np.arange(1, len(opening) + 1) for opening in schedules]),
            "outstanding": np.concatenate(schedules),
            "principal": np.concatenate(
                [balance * repayments(opening) for balance, opening in zip(bonds["balance"], schedules, strict=True)]
            ),
        },
    }


def _loans_by_funding(loans: Columns) -> dict[str | tuple[str, bool], list[int]]:
    rows = defaultdict(list)
    for row in np.flatnonzero(loans["balance"] > 0).tolist():
        kind = loans["currency"][row], bool(loans["floating"][row])
        rows[loans["funded_by"][row] or kind].append(row)
    return rows
