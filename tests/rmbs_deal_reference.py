"""A plain scalar model of any RMBS deal, written from the documentation. It shares no code with the engine.

It takes a case's inputs as plain numbers, follows each loan and each month's arrears, keeps a ledger for each note,
evaluates formulas with Python, and discounts each receipt.
"""

import calendar
from collections import defaultdict
from datetime import date
from itertools import pairwise
from math import inf
from types import SimpleNamespace

from scipy.optimize import brentq

GAPS = {"monthly": 1, "quarterly": 3, "half_yearly": 6, "yearly": 12}


def months_later(day, months):
    year, month = day.year + (day.month - 1 + months) // 12, (day.month - 1 + months) % 12 + 1
    return date(year, month, min(day.day, calendar.monthrange(year, month)[1]))


class Reference:
    """One scenario. `move` is the index's, and `stress` is the category's share of the basis stress."""

    def __init__(self, case, default_rate, recovery, move=0.0, stress=0.0):
        self.case, self.deal, self.move, self.stress = case, case["deal"], move, stress
        self.gap = GAPS[self.deal.get("payment_dates", "monthly")]
        self.start = self.deal.get("start_date")
        self.first = round((self.deal["first_payment_date"] - self.start).days / 30.4375) if self.start else self.gap
        self.months = defaultdict(lambda: defaultdict(float))
        self.last_cash = 0
        for segment in case.get("segments") or [{}]:
            loans = [loan for loan in case["loans"] if loan.get("segment") == segment.get("name") or not segment]
            self.project(segment, loans, default_rate, recovery)

    # The pool

    def index(self, month):
        points = [(0, self.case["reference_rate"])]
        points += [(row["month"], row["rate"]) for row in self.case.get("forward_curve", [])]
        level = points[-1][1]
        for (left, low), (right, high) in pairwise(points):
            if left <= month <= right:
                level = low + (high - low) * (month - left) / (right - left)
        target = max(level + self.move, min(level, -0.01))
        return level + (target - level) * min(month / 24, 1)

    def loan_rate(self, loan, base, month):
        """In the month that starts `month` months from now."""
        reset = {"fixed": inf, "floating": 0, "resetting": loan.get("months_to_reset", inf)}[loan["rate_type"]]
        if month < reset:
            return base
        listed = {row["name"]: row["basis_stress"] for row in self.case.get("loan_indices", [])}
        basis, interval = listed.get(loan.get("rate_index"), 0) * self.stress, loan.get("reset_interval")
        if not interval:
            fixings = [max(start for start in (0, *range(self.first, month + 1, self.gap)))]
        elif reset:
            fixings = [max(range(reset, month + 1, interval))]
        else:
            fixings = [max(month - back, 0) for back in range(interval)]
        shift = sum(self.index(at) - self.index(0) - basis * min(at / 24, 1) for at in fixings) / len(fixings)
        return min(max(base + shift, loan.get("rate_floor", -inf)), loan.get("rate_cap", inf))

    def schedule(self, loans):
        """For each month: the opening balance, its fixed part, and the interest."""
        rows = [[0.0, 0.0, 0.0] for _ in range(max(loan["remaining_months"] for loan in loans) + 1)]
        levels = {row["name"]: row["level"] for row in self.case.get("loan_indices", [])}
        for loan in loans:
            left, base, reset = loan["balance"], loan["interest_rate"], loan.get("months_to_reset", inf)
            for month in range(loan["remaining_months"]):
                if month == reset and "reversion_margin" in loan:
                    base = levels.get(loan.get("rate_index"), self.case["reference_rate"]) + loan["reversion_margin"]
                is_fixed = loan["rate_type"] == "fixed" or (loan["rate_type"] == "resetting" and month < reset)
                rows[month][0] += left
                rows[month][1] += left * is_fixed
                rows[month][2] += left * self.loan_rate(loan, base, month) / 12
                to_go = loan["remaining_months"] - month
                if loan["repayment"] == "annuity":
                    left -= left * base / 12 / (1 - (1 + base / 12) ** -to_go) - left * base / 12
                elif loan["repayment"] == "linear":
                    left -= left / to_go
        return rows

    def run_off(self, schedule, intensity, prepayment):
        """For each month: opening balance, its fixed part, what stops paying, interest, principal and what is left."""
        balance, weights = schedule[0][0], self.case.get("default_timing", [{"year": 1, "intensity": 1}])
        for month, ((owed, fixed, interest), (owed_next, _, _)) in enumerate(pairwise(schedule)):
            weight = [row["intensity"] for row in weights if row["year"] <= month // 12 + 1][-1]
            paying = balance * 0.5 ** (intensity * weight)
            left = paying * owed_next / owed * (1 - prepayment) ** (1 / 12)
            yield balance, balance * fixed / owed, balance - paying, paying * interest / owed, paying - left, left
            balance = left

    def project(self, segment, loans, default_rate, recovery):
        case, months = self.case | segment, self.months
        lag, definition = case["recovery_months"], self.deal.get("default_after_months", 1)
        counted_from, cure_rate = self.deal.get("arrears_from_months", 1), case.get("cure_rate", 0)
        performing = [loan for loan in loans if not loan.get("defaulted")]
        schedule = self.schedule(performing)

        def excess(intensity):
            stopped = sum(row[2] for row in self.run_off(schedule, intensity, case["prepayment_rate"]))
            return stopped / schedule[0][0] - default_rate

        intensity = brentq(excess, 0, 50, xtol=1e-16) if default_rate else 0
        for month, row in enumerate(self.run_off(schedule, intensity, case["prepayment_rate"]), start=1):
            for name, amount in zip(("opening", "fixed", "", "interest", "principal", "performing"), row, strict=True):
                months[month][name] += amount
            for share, wait, cures in ((cure_rate, case.get("cure_months", 0), True), (1 - cure_rate, lag, False)):
                amount, is_default = row[2] * share, False
                for age in range(wait + 1):
                    if not is_default and (age + 1 >= definition or (age == wait and not cures)):
                        months[month + age]["defaults"] += amount
                        is_default = True
                    if not is_default and age < wait:
                        months[month + age]["late"] += amount
                        months[month + age]["arrears"] += amount * (age + 1 >= counted_from)
                months[month + wait]["recoveries" if is_default else "principal"] += amount * (1 if cures else recovery)
                months[month + wait]["losses"] += 0 if cures else amount * (1 - recovery)
                self.last_cash = max(self.last_cash, month + wait * (share > 0))
        for loan in loans:
            if loan.get("defaulted"):
                month = max(lag - loan.get("months_in_default", 0), 1)
                months[month]["recoveries"] += loan["balance"] * recovery
                months[month]["losses"] += loan["balance"] * (1 - recovery)
            elif (age := loan.get("days_in_arrears", 0) // 30) >= counted_from:
                for month in range(1, max(definition - age - 1, self.first) + 1):
                    months[month]["arrears"] += loan["balance"]

    # The notes

    def day_of(self, month):
        return months_later(self.deal["first_payment_date"], month - self.first) if month else self.start

    def years(self, start, end, day_count):
        if day_count != "30/360":
            return (self.day_of(end) - self.day_of(start)).days / int(day_count[-3:])
        if not self.start:
            return (end - start) / 12
        one, other = self.day_of(start), self.day_of(end)
        return other.year - one.year + (other.month - one.month) / 12 + (other.day - one.day) / 360

    def has_come(self, terms, prefix, month):
        if f"{prefix}date" in terms:
            return self.day_of(month) >= terms[f"{prefix}date"]
        return month >= terms.get(f"{prefix}month", inf)

    def notional(self, hedge, start, balances):
        if self.has_come(hedge, "end_", start):
            return 0
        if hedge["notional"] == "schedule":
            return [0, *(row["amount"] for row in hedge["schedule"] if self.has_come(row, "from_", start))][-1]
        if hedge["notional"] == "notes":
            return sum(balances[name] for name in hedge["notes"])
        return self.months[start + 1]["opening" if hedge["notional"] == "pool" else "fixed"]

    def run(self):
        """For each note: its receipts as (month, interest, step-up, principal), and its loss."""
        issuer, start, end = Issuer(self), 0, self.first
        while not issuer.is_called and start < self.last_cash:
            issuer.pay_date(start, end)
            start, end = end, end + self.gap
        losses = {
            name: 1 - issuer.values[name] / (note["balance"] + note.get("deferred_interest", 0))
            for name, note in issuer.notes.items()
        }
        return issuer.receipts, losses


class Issuer:
    def __init__(self, model):
        self.model, self.deal, case = model, model.deal, model.case
        self.notes = {note["name"]: note for note in case["notes"]}
        self.owed = defaultdict(float)
        for name, note in self.notes.items():
            self.owed["principal", name], self.owed["interest", name] = (
                note["balance"],
                note.get("deferred_interest", 0),
            )
        self.facility, self.accounts = self.deal.get("liquidity_facility"), self.deal.get("accounts", {})
        self.owed["senior_fees", ""] = self.deal.get("unpaid_fees", 0)
        self.owed["swap", ""] = self.deal.get("swap", {}).get("unpaid", 0)
        self.drawn = self.facility.get("drawn", 0) if self.facility else 0
        self.cash = defaultdict(float, {name: account["opening"] for name, account in self.accounts.items()})
        self.targets = {name: terms.get("opening_target", terms["opening"]) for name, terms in self.accounts.items()}
        self.breached = {name: terms.get("breached", False) for name, terms in self.deal.get("triggers", {}).items()}
        self.deficiency, self.losses = self.deal.get("opening_deficiency", 0), self.deal.get("losses_to_date", 0)
        in_default = sum(loan["balance"] for loan in case["loans"] if loan.get("defaulted"))
        self.defaults = max(self.deal.get("defaults_to_date", 0), in_default)
        self.original = self.deal.get("original_pool_balance", sum(loan["balance"] for loan in case["loans"]))
        self.is_enforced = self.is_called = False
        self.receipts, self.values = defaultdict(list), defaultdict(float)
        self.discounts = dict.fromkeys(self.notes, 1.0)

    def by_note(self, kind):
        return {name: self.owed[kind, name] for name in self.notes}

    def ledgers(self):
        ledgers, left = {}, self.deficiency
        for name in reversed(self.notes):
            ledgers[name] = min(left, self.owed["principal", name])
            left -= ledgers[name]
        return ledgers

    def measures(self, month):
        arrears = self.model.months[month]["arrears"]
        return {
            "month": month,
            "pool_balance": self.pool,
            "pool_factor": self.pool / self.original,
            "cumulative_defaults": self.defaults / self.original,
            "cumulative_losses": self.losses / self.original,
            "loss_amount": self.losses,
            "arrears_share": arrears / self.pool if self.pool else 0,
            "deficiency": self.deficiency,
            "facility_drawn": self.drawn,
            "balance": SimpleNamespace(**self.by_note("principal")),
            "deferred_interest": SimpleNamespace(**self.by_note("interest")),
            "account": SimpleNamespace(**{name: self.cash[name] for name in self.accounts}),
            "target": SimpleNamespace(**self.targets),
        }

    def pay_date(self, start, end):
        model, deal, owed, cash = self.model, self.deal, self.owed, self.cash
        period = [model.months[month] for month in range(start + 1, end + 1)]
        flows = {name: sum(month[name] for month in period) for name in ("interest", "principal", "recoveries")}
        debits = {name: sum(month[name] for month in period) for name in ("defaults", "losses")}
        self.defaults, self.losses = self.defaults + debits["defaults"], self.losses + debits["losses"]
        self.pool = period[-1]["performing"] + period[-1]["late"]
        known = self.measures(end)
        for name, trigger in deal.get("triggers", {}).items():
            self.breached[name] = eval(trigger["when"], known) or (self.breached[name] and not trigger["curable"])
        known |= self.breached
        self.is_enforced = self.is_enforced or eval(deal.get("enforcement", {}).get("when", "False"), known)

        def wanted(terms, formula, least):
            supported = sum(owed["principal", name] for name in terms.get("of", self.notes))
            amount = terms.get("target", 0) * (supported if "of" in terms else self.pool)
            amount = eval(terms[formula], known) if formula in terms else amount
            return max(amount, terms.get(least, 0)) if supported > 1e-6 and end < model.last_cash else 0

        index, years = model.index(start), model.years(start, end, deal.get("day_count", "30/360"))
        self.accrue_notes(start, end, index)
        case = model.case
        owed["senior_fees", ""] += (
            sum(max(case["senior_fee"] * m["opening"], case["senior_fee_minimum"]) for m in period) / 12
        )
        records = deal.get("ledger_records", "defaults")
        cash["revenue"], cash["principal"] = flows["interest"], flows["principal"]
        cash["revenue" if records == "defaults" else "principal"] += flows["recoveries"]
        self.deficiency += 0 if "combined" in deal else debits[records]
        if swap := deal.get("swap"):
            net = (
                owed["swap", ""]
                + model.notional(swap, start, self.by_note("principal")) * (swap["fixed_rate"] - index) * years
            )
            owed["swap", ""], cash["revenue"] = max(net, 0), cash["revenue"] + max(-net, 0)
        if cap := deal.get("interest_rate_cap"):
            cash["revenue"] += (
                model.notional(cap, start, self.by_note("principal")) * max(index - cap["strike"], 0) * years
            )
        if self.facility:
            undrawn = max(wanted(self.facility, "limit_formula", "limit") - self.drawn, 0) * (not self.is_enforced)
            interest = self.drawn * max(index + self.facility["margin"], 0)
            owed["charges", ""] += (interest + undrawn * self.facility.get("commitment_fee", 0)) * years
            cash["liquidity_facility"] = undrawn
        self.targets = {name: wanted(terms, "target_formula", "floor") for name, terms in self.accounts.items()}
        for name, terms in self.accounts.items():
            rate = index + terms["interest_margin"] if "interest_margin" in terms else terms.get("interest_rate", 0)
            cash["revenue" if rate > 0 else name] += cash[name] * rate * years
            cash[terms.get("releases_to", "revenue")] += max(cash[name] - self.targets[name], 0)
            cash[name] = min(cash[name], self.targets[name])
        before = dict(owed)
        self.pay_priorities(known)
        self.call(end, period[-1]["performing"])
        for name in self.notes:
            paid = [before.get((kind, name), 0) - owed[kind, name] for kind in ("interest", "step_up", "principal")]
            self.receipts[name].append((end, *paid))
            self.values[name] += (paid[0] + paid[2]) * self.discounts[name]

    def accrue_notes(self, start, end, index):
        for name, note in self.notes.items():
            years = self.model.years(start, end, note.get("day_count", self.deal.get("day_count", "30/360")))
            base = max(index, note.get("index_floor", -inf)) if note.get("rate_type") == "floating" else 0
            has_own_time = note.keys() & {"step_up_month", "step_up_date"}
            timing = (note, "step_up_") if has_own_time else (self.deal.get("call", {}), "")
            coupon = (
                note.get("step_up_coupon", note["coupon"]) if self.model.has_come(*timing, start) else note["coupon"]
            )
            plain, whole = (
                min(max(base + each, note.get("rate_floor", 0)), note.get("rate_cap", inf)) * years
                for each in (note["coupon"], coupon)
            )
            rate, balance = plain if note.get("subordinated_step_up") else whole, self.owed["principal", name]
            self.owed["interest", name] += (
                balance + self.owed["interest", name] * note.get("interest_on_deferred", 1)
            ) * rate
            self.owed["step_up", name] += balance * (whole - rate)
            self.discounts[name] /= 1 + rate

    def pay_priorities(self, known):
        cash, priorities = self.cash, {name: self.deal[name] for name in ("revenue", "principal") if name in self.deal}
        if self.is_enforced or not priorities:
            pooled = ["revenue", "principal", *(self.accounts if self.is_enforced else [])]
            cash["all"] = sum(cash.pop(name, 0) for name in pooled)
            priorities = {"all": self.deal["enforcement"]["priority"] if self.is_enforced else self.deal["combined"]}
        undrawn = cash["liquidity_facility"]
        for fund, steps in priorities.items():
            for step in steps:
                if eval(step.get("when", "True"), known):
                    self.pay_step(fund, step)
        self.drawn += undrawn - cash["liquidity_facility"]

    def pay_step(self, fund, step):
        kind, owed, cash = step["pay"], self.owed, self.cash
        keys = [(kind, name) for name in step.get("notes", [""])]
        due = claim = sum(owed[key] for key in keys)
        if kind == "ledger":
            due = sum(self.ledgers()[name] for name in step["notes"])
        elif kind == "account":
            due = max(self.targets[step["name"]] - cash[step["name"]], 0)
        elif kind == "liquidity_facility":
            due = owed["charges", ""] + self.drawn
        elif step.get("to_target"):
            due = min(due, max(sum(self.by_note("principal").values()) - self.pool, 0))
        paid = 0.0
        for source in (fund, *step.get("draw_on", [])):
            taken = min(cash[source], due - paid)
            cash[source], paid = cash[source] - taken, paid + taken
            self.deficiency += taken if source == "principal" and kind != "principal" else 0
        if kind == "ledger":
            self.deficiency, cash["principal"] = self.deficiency - paid, cash["principal"] + paid
        elif kind == "account":
            cash[step["name"]] += paid
        elif kind == "liquidity_facility":
            self.drawn -= max(paid - owed["charges", ""], 0)
            owed["charges", ""] = max(owed["charges", ""] - paid, 0)
        elif claim:
            for key in keys:
                owed[key] -= paid * owed[key] / claim

    def call(self, month, price):
        call = self.deal.get("call", {})
        is_due = call.get("exercised") and self.model.has_come(call, "", month)
        is_small = self.pool <= self.deal.get("clean_up_call", 0) * self.original
        funds = price + sum(self.cash[name] for name in self.accounts)
        if price > 0 and (is_due or is_small) and funds >= sum(self.owed.values()) + self.drawn:
            self.owed.clear()
            self.is_called = True
