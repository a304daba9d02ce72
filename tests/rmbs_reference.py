"""A plain scalar model of one RMBS structure. It shares no code with the engine, and takes the long way round.

It keeps a ledger for each note, searches for the marginal default rate by running the pool, and discounts each receipt.
"""

from dataclasses import dataclass, field
from math import ceil

from scipy.optimize import brentq


@dataclass
class Terms:
    """Notes are (name, balance, margin). The last is repaid last; the others share until the trigger is hit."""

    notes: list
    index: float = 0.02
    step_up: tuple = (36, 0.005)  # on the first note: the month, and the margin added
    fee: float = 0.003
    least_fee: float = 60_000
    reserve: tuple = (1.2e6, 0.015, 400_000)  # opening, share of the first note, floor
    swap_rate: float = 0.024
    default_trigger: float = 0.03
    prepayment: float = 0.06
    lag: int = 12
    loans: list = field(default_factory=list)

    def inputs(self):
        """The same deal as a case."""
        names = [name for name, _, _ in self.notes]
        notes = [{"name": n, "balance": b, "coupon": m, "rate_type": "floating"} for n, b, m in self.notes]
        notes[0] |= {"step_up_month": self.step_up[0], "step_up_coupon": self.notes[0][2] + self.step_up[1]}
        support = ["reserve", "principal"]
        revenue = [
            {"pay": "senior_fees", "draw_on": support},
            {"pay": "swap", "draw_on": support},
            {"pay": "interest", "notes": names[:1], "draw_on": support},
            {"pay": "account", "name": "reserve"},
            {"pay": "ledger", "notes": names[:1]},
            *({"pay": kind, "notes": [name]} for name in names[1:] for kind in ("interest", "ledger")),
        ]
        opening, target, floor = self.reserve
        deal = {
            "payment_dates": "quarterly",
            "accounts": {"reserve": {"opening": opening, "target": target, "of": names[:1], "floor": floor}},
            "swap": {"kind": "fixed_for_floating", "fixed_rate": self.swap_rate, "notional": "fixed_loans"},
            "triggers": {"hit": {"when": f"cumulative_defaults > {self.default_trigger}", "curable": False}},
            "revenue": revenue,
            "principal": [
                {"pay": "principal", "notes": names[:-1], "when": "not hit"},
                *({"pay": "principal", "notes": [name]} for name in names),
            ],
        }
        return {
            "loans": self.loans,
            "notes": notes,
            "deal": deal,
            "reference_rate": self.index,
            "senior_fee": self.fee,
            "senior_fee_minimum": self.least_fee,
            "prepayment_rate": self.prepayment,
            "recovery_months": self.lag,
        }


def contractual_months(loans):
    """For each month: the opening balance, its floating part, and the interest."""
    months = [[0.0, 0.0, 0.0] for _ in range(max(loan["remaining_months"] for loan in loans))]
    for loan in loans:
        left, rate, term = loan["balance"], loan["interest_rate"] / 12, loan["remaining_months"]
        instalment = left * rate / (1 - (1 + rate) ** -term)
        for month in months[:term]:
            month[0] += left
            month[1] += left if loan["rate_type"] == "floating" else 0
            month[2] += left * rate
            left -= {"annuity": instalment - left * rate, "linear": loan["balance"] / term}.get(loan["repayment"], 0)
    return months


def pool_months(schedule, marginal, prepayment):
    """For each month: opening balance, floating share, defaults, interest and principal."""
    balance, prepaying = schedule[0][0], 1 - (1 - prepayment) ** (1 / 12)
    for (owed, floating, interest), (owed_next, _, _) in zip(schedule, [*schedule[1:], (0, 0, 0)], strict=True):
        paying = balance * (1 - marginal)
        closing = paying * owed_next / owed * (1 - prepaying)
        yield balance, floating / owed, balance - paying, paying * interest / owed, paying - closing
        balance = closing


def marginal_rate(schedule, lifetime, prepayment):
    def excess(marginal):
        return sum(month[2] for month in pool_months(schedule, marginal, prepayment)) / schedule[0][0] - lifetime

    return 1.0 if excess(1) <= 0 else brentq(excess, 0, 1, xtol=1e-15)


def run_pool(terms, schedule, lifetime):
    months = list(pool_months(schedule, marginal_rate(schedule, lifetime, terms.prepayment), terms.prepayment))
    return months + [(0, 0, 0, 0, 0)] * (3 * ceil((len(months) + terms.lag) / 3) - len(months))


def run_scenario(terms, schedule, lifetime, recovery, rate_move=0.0):
    return pay_notes(terms, run_pool(terms, schedule, lifetime), recovery, rate_move)


def pay_notes(terms, months, recovery, rate_move, ramp=24):
    """For each note, its receipts as (month, interest, principal), and its loss."""
    count = len(terms.notes)
    balances, deferred, ledgers = [balance for _, balance, _ in terms.notes], [0.0] * count, [0.0] * count
    receipts, values, discounts = [[] for _ in range(count)], [0.0] * count, [1.0] * count
    funds = {"reserve": terms.reserve[0]}
    fees = swap = defaulted = debits = 0.0

    def pay(due, *sources):
        nonlocal debits
        paid = 0.0
        for source in sources:
            taken = min(funds[source], due - paid)
            funds[source] -= taken
            paid += taken
            debits += taken if source == "principal" and len(sources) > 1 else 0
        return paid

    for start in range(0, len(months), 3):
        shift = rate_move * min(start / ramp, 1)
        index = terms.index + shift
        funds["revenue"] = funds["principal"] = 0.0
        for at in range(start, start + 3):
            opening, floating, defaults, interest, principal = months[at]
            funds["revenue"] += interest + (opening - defaults) * floating * shift / 12
            funds["revenue"] += recovery * months[at - terms.lag][2] if at >= terms.lag else 0
            funds["principal"] += principal
            fees += max(terms.fee * opening, terms.least_fee) / 12
            defaulted, debits = defaulted + defaults, debits + defaults
        swap += months[start][0] * (1 - months[start][1]) * (terms.swap_rate - index) / 4
        funds["revenue"], swap = funds["revenue"] + max(-swap, 0), max(swap, 0)
        needed = balances[0] > 0 and start + 3 < len(months)
        target = max(terms.reserve[1] * balances[0], terms.reserve[2]) if needed else 0
        released = pay(max(funds["reserve"] - target, 0), "reserve")
        funds["revenue"] += released
        for at, (_, _, margin) in enumerate(terms.notes):
            rate = max(index + margin + (terms.step_up[1] if at == 0 and start >= terms.step_up[0] else 0), 0) / 4
            deferred[at] += (balances[at] + deferred[at]) * rate
            discounts[at] /= 1 + rate
        fees -= pay(fees, "revenue", "reserve", "principal")
        swap -= pay(swap, "revenue", "reserve", "principal")
        interest = [pay(deferred[0], "revenue", "reserve", "principal")]
        topped_up = pay(target - funds["reserve"], "revenue")
        funds["reserve"] += topped_up
        debits += sum(ledgers)
        for at in reversed(range(count)):
            ledgers[at] = min(debits, balances[at])
            debits -= ledgers[at]
        for at in range(count):
            interest += [pay(deferred[at], "revenue")] if at else []
            cleared = pay(ledgers[at], "revenue")
            ledgers[at] -= cleared
            funds["principal"] += cleared
        principal, sharing = [0.0] * count, sum(balances[:-1])
        if defaulted <= terms.default_trigger * months[0][0] and sharing:
            share = pay(sharing, "principal") / sharing
            principal = [balance * share for balance in balances[:-1]] + [0.0]
        for at in range(count):
            balances[at] -= principal[at]
            in_turn = pay(balances[at], "principal")
            balances[at], deferred[at] = balances[at] - in_turn, deferred[at] - interest[at]
            receipts[at].append((start + 3, interest[at], principal[at] + in_turn))
            values[at] += (interest[at] + principal[at] + in_turn) * discounts[at]
    return receipts, [1 - value / balance for value, (_, balance, _) in zip(values, terms.notes, strict=True)]
