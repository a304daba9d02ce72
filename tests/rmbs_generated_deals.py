"""Deals with any mix of the terms, as plain numbers that both the engine and the scalar reference read."""

from datetime import date, timedelta

import numpy as np

from rmbs_deal_reference import GAPS, months_later
from rmbs_support import RISK, loan

# Each path's move in the index, and its share of the basis stress.
PATHS = {"unstressed": (0, 0), "rising AAA": (0.06, 1), "rising BBB": (0.024, 0.4), "falling A": (-0.024, 0.6)}


class _Dealer:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.payment_dates, self.is_dated = self.pick("monthly", "quarterly", "half_yearly"), self.pick(False, True)
        self.first_payment = date(2027, self.pick(1, 2, 11), self.pick(5, 22))

    def pick(self, *choices):
        return choices[self.random.integers(len(choices))]

    def maybe(self, **terms):
        return self.pick({}, terms)

    def time(self, prefix, months):
        """A date falls on the payment date that many months after the first."""
        if self.is_dated:
            return {f"{prefix}date": months_later(self.first_payment, months)}
        return {f"{prefix}month": months}

    def loan(self, number):
        rate_type = self.pick("fixed", "floating", "resetting", "resetting")
        row = loan(
            str(number),
            balance=self.random.uniform(10e6, 20e6),
            remaining_months=int(self.random.integers(20, 70)),
            repayment=self.pick("annuity", "linear", "bullet"),
            rate_type=rate_type,
            interest_rate=self.random.uniform(0.035, 0.06),
            defaulted=False,
            days_in_arrears=self.pick(0, 0, 0, 0, 0, 100) if number == 3 else 0,
            rate_index=self.pick("notes", "own"),
        )
        if rate_type != "fixed":
            reset = self.maybe(months_to_reset=int(self.random.integers(1, 30)))
            row |= reset | self.maybe(reversion_margin=self.random.uniform(0.015, 0.04))
        return row

    def pool(self):
        loans = [self.loan(number) for number in range(6)]
        for row in loans if self.pick(False, True) else []:
            row |= self.maybe(rate_cap=0.07) | self.maybe(rate_floor=0.03) | self.maybe(reset_interval=self.pick(6, 12))
        if self.pick(False, True):
            loans.append(loans[0] | {"loan_id": "gone", "balance": 1e6, "defaulted": True})
            loans[-1] |= self.maybe(months_in_default=self.pick(4, 40))
        indices = [
            {"name": "notes", "level": 0.02, "basis_stress": 0},
            {"name": "own", "level": 0.03, "basis_stress": 0.01},
        ]
        inputs = (
            {"loans": loans, "reference_rate": 0.02, "prepayment_rate": 0.08, "recovery_months": self.pick(2, 14)}
            | {"senior_fee": 0.003, "senior_fee_minimum": self.pick(0, 60_000)}
            | self.maybe(loan_indices=indices)
            | self.maybe(forward_curve=[{"month": 10, "rate": 0.035}, {"month": 40, "rate": 0.005}])
            | self.maybe(default_timing=[{"year": 1, "intensity": 1}, {"year": 3, "intensity": 4}])
            | self.maybe(cure_rate=0.25, cure_months=self.pick(2, 8))
        )
        if self.pick(False, False, True):
            for number, row in enumerate(loans):
                row["segment"] = "xy"[number % 2]
            # The two share one distribution, so that each defaults at the scenario's rate.
            segments = [{"name": "x", "recovery_months": 7}, {"name": "y", "prepayment_rate": 0.2}]
            inputs |= {"distressed_default_rate": None}
            inputs |= {"segments": [row | {"distressed_default_rate": 0.3} for row in segments]}
        return inputs

    def notes(self, pool):
        senior = {"name": "A", "balance": 0.82 * pool, "coupon": 0.006, "rate_type": "floating"}
        senior |= self.maybe(step_up_coupon=0.015, subordinated_step_up=self.pick(False, True))
        middle = {"name": "B", "balance": 0.1 * pool, "coupon": 0.015, "rate_type": "floating"}
        middle |= self.maybe(rate_cap=0.06) | self.maybe(rate_floor=0.02) | self.maybe(index_floor=0)
        middle |= self.maybe(step_up_coupon=0.03, **self.time("step_up_", 12))
        junior = {"name": "C", "balance": 0.08 * pool, "coupon": 0.06} | self.maybe(day_count="30/360")
        junior |= self.maybe(interest_on_deferred=False) | self.maybe(deferred_interest=300_000)
        return [senior, middle, junior]

    def notional(self):
        schedule = [{**self.time("from_", months), "amount": amount} for months, amount in ((0, 60e6), (18, 25e6))]
        notional = self.pick(
            {"notional": "fixed_loans"},
            {"notional": "notes", "notes": ["A"]},
            {"notional": "schedule", "schedule": schedule},
        )
        return notional | self.maybe(**self.time("end_", 36))

    def terms(self, pool):
        stopping = "target.reserve if stop else min(0.02 * balance.A, target.reserve)"
        reserve = {"opening": 1e6, "floor": 2e5, "of": ["A"], "releases_to": self.pick("revenue", "principal")}
        reserve |= self.pick({"target": 0.015}, {"target_formula": stopping, "opening_target": 1.4e6})
        reserve |= self.pick({}, {"interest_margin": -0.01}, {"interest_rate": 0.01})
        limit = self.pick({"limit": 1.5e6}, {"limit_formula": "0.02 * balance.A", "of": ["A"]})
        facility = limit | {"margin": 0.012, "commitment_fee": 0.004} | self.maybe(drawn=250_000)
        triggers = ["cumulative_defaults > 0.04", "loss_amount > 0.01 * pool_balance + 1000"]
        deal = (
            {"payment_dates": self.payment_dates, "accounts": {"reserve": reserve}}
            | {"call": self.time("", 24) | {"exercised": self.pick(False, False, True)}}
            | self.maybe(ledger_records="losses")
            | self.maybe(clean_up_call=0.15)
            | self.maybe(liquidity_facility=facility)
            | self.maybe(swap={"kind": "fixed_for_floating", "fixed_rate": 0.025, "unpaid": 1e4, **self.notional()})
            | self.maybe(interest_rate_cap={"strike": 0.03, **self.notional()})
            | self.maybe(unpaid_fees=80_000, losses_to_date=4e5, defaults_to_date=2e6, original_pool_balance=1.4 * pool)
            | self.maybe(default_after_months=self.pick(4, 12), arrears_from_months=3)
        )
        triggers += ["arrears_share > 0.01"] * 2 * ("default_after_months" in deal)
        lasting = {"curable": False, "breached": self.pick(False, False, True)}
        deal["triggers"] = {"stop": {"when": self.pick(*triggers), **self.pick(lasting, {"curable": True})}}
        if self.is_dated:
            days = round(30.4 * GAPS[self.payment_dates]) + self.pick(-11, 0, 38)
            deal |= {"start_date": self.first_payment - timedelta(days), "first_payment_date": self.first_payment}
            deal |= self.maybe(day_count=self.pick("actual/360", "actual/365"))
        return deal

    def priorities(self, deal, notes):
        is_combined = self.pick(False, False, True)
        facility = ["liquidity_facility"] * ("liquidity_facility" in deal)
        support = ["reserve", *facility, *(["principal"] * (not is_combined))]
        costs = ["senior_fees", *(["swap"] * ("swap" in deal))]
        step_up = [{"pay": "step_up", "notes": ["A"]}] * notes[0].get("subordinated_step_up", False)
        revenue = [
            *({"pay": kind, "draw_on": support} for kind in costs),
            {"pay": "interest", "notes": ["A"], "draw_on": support},
            *({"pay": kind} for kind in facility),
            {"pay": "account", "name": "reserve"},
            {"pay": "ledger", "notes": ["A"]},
            *({"pay": kind, "notes": [name]} for name in "BC" for kind in ("interest", "ledger")),
        ]
        principal = [{"pay": "principal", "notes": ["A", "B"], "when": "not stop"}]
        principal += [{"pay": "principal", "notes": [name]} for name in "ABC"]
        priorities = {"revenue": revenue + step_up, "principal": principal}
        if is_combined:
            repayments = [step | self.maybe(to_target=True) for step in principal]
            priorities = {"combined": [*(step for step in revenue if step["pay"] != "ledger"), *repayments, *step_up]}
        in_turn = [{"pay": kind, "notes": [name]} for name in "ABC" for kind in ("interest", "principal")]
        enforcement = {
            "when": self.pick("deferred_interest.A > 1", "cumulative_defaults > 0.12"),
            "priority": [*({"pay": kind} for kind in costs + facility), *in_turn, *step_up],
        }
        return priorities | self.maybe(enforcement=enforcement)


def generated_case(seed):
    """A case, with an exported scenario from mild to ruinous."""
    dealer = _Dealer(seed)
    inputs = RISK | dealer.pool()
    pool = sum(row["balance"] for row in inputs["loans"] if not row["defaulted"])
    notes, deal = dealer.notes(pool), dealer.terms(pool)
    return inputs | {
        "notes": notes,
        "deal": deal | dealer.priorities(deal, notes),
        "scenario_default_rate": dealer.pick(0, 0.03, 0.2, 0.6, 0.95),
        "scenario_recovery_rate": dealer.pick(0.3, 0.7),
        "scenario_rates": dealer.pick(*PATHS),
    }
