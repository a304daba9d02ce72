"""A plain model of one cover pool in one scenario, month by month and loan by loan. It shares no code with the product.

Forward rates are flat. The short rates move in a straight line to a level, and the dollar to its stressed value.
"""

from dataclasses import dataclass

FORWARD = {"EUR": 0.02, "USD": 0.04}


@dataclass
class Scenario:
    level: float
    dollar_move: float  # reached after five years
    prepayment: float
    premium: float
    default_rate: float
    recovery: float
    lag: int

    def short(self, currency, month):
        """During this month, counted from 0. A rise takes two years, and a fall one."""
        months = 24 if self.level > FORWARD[currency] else 12
        return FORWARD[currency] + (self.level - FORWARD[currency]) * min(month / months, 1)

    def value(self, currency, month):
        return 1 + self.dollar_move * min((month + 1) / 60, 1) if currency == "USD" else 1

    def not_prepaid(self, months):
        return (1 - self.prepayment) ** (months / 12)


def share_owed(repayment, rate, term, month):
    """As the month opens."""
    if month >= term:
        return 0
    if repayment == "annuity":
        growth = 1 + rate / 12
        return (growth**term - growth**month) / (growth**term - 1)
    return 1 - month / term if repayment == "linear" else 1


def loan_months(loan, scenario):
    """For one unit: the balance that pays in each month, and the principal collected from it."""
    owed = [share_owed(loan["repayment"], loan["rate"], loan["months"], month) for month in range(loan["months"] + 1)]
    performing, recovered, recoveries, months = 1.0, 0.0, {}, []
    for month in range(loan["months"] + scenario.lag):
        running = month < loan["months"]
        defaults = min(scenario.default_rate * owed[month] / sum(owed), performing) if running else 0
        recoveries[month + scenario.lag] = defaults * scenario.recovery
        performing, recovered = performing - defaults, recovered + recoveries.get(month, 0)
        kept = scenario.not_prepaid(1) * owed[month + 1] / owed[month] if running else 0
        months.append((performing + recovered, (performing + recovered) * (1 - kept)))
        performing, recovered = performing * kept, recovered * kept
    return months


def outstanding(item, loan, scenario, month):
    """Of a bond or a dated swap, as the month opens."""
    if month >= item.get("call_month", item["months"] + item.get("extension_months", 0)):
        return 0
    terms = loan if item.get("repayment") == "match_funded" else item
    rate = terms.get("annuity_rate", terms.get("rate"))
    share = share_owed(terms.get("repayment"), rate, terms["months"], min(month, item["months"] - 1))
    return (
        item.get("balance", item.get("notional")) * share * (scenario.not_prepaid(month) if item.get("prepaid") else 1)
    )


def yearly_rate(item, side, month, short):
    if side != "pay_" and month >= item["months"] and "extension_margin" in item:
        return short + item["extension_margin"]
    return item.get(f"{side}rate", 0) + short * item.get(f"{side}floating", False)


def legs(swap):
    return [(sign, side, swap.get(f"{side}currency", "EUR")) for sign, side in ((-1, "pay_"), (1, "receive_"))]


class Model:
    """One loan, whose balance is the pool. Swaps of bonds hedge nothing in particular, and end with the last bond."""

    def __init__(self, loan, bonds, swaps, scenario):
        self.loan, self.bonds, self.scenario, self.months = loan, bonds, scenario, loan_months(loan, scenario)
        self.asset_swaps = [swap for swap in swaps if swap.get("hedges") == "assets"]
        self.bond_swaps = [swap for swap in swaps if swap not in self.asset_swaps]
        self.horizon = max(len(self.months), *(item["months"] + 24 for item in (*bonds, *swaps)))

    def owed(self, item, month):
        return outstanding(item, self.loan, self.scenario, month)

    def leg_flow(self, item, side, month, short):
        opening = self.owed(item, month)
        return opening * yearly_rate(item, side, month, short) / 12 + opening - self.owed(item, month + 1)

    def pool_cash(self, month, short_of):
        """For one unit of the pool with its swaps, in euros."""
        loan, value = self.loan, self.scenario.value
        balance, principal = self.months[month] if month < len(self.months) else (0, 0)
        currency = loan.get("currency", "EUR")
        # What recovers after the last instalment is due at once, and bears no interest.
        cash = (balance * loan["rate"] / 12 * (month < loan["months"]) + principal) * value(currency, month)
        for swap in self.asset_swaps:
            for sign, side, currency in legs(swap):
                if swap.get("repayment") != "balance_guaranteed":
                    flow = self.leg_flow(swap, side, month, short_of(currency))
                elif month < swap["months"]:
                    exchanged = balance if month == swap["months"] - 1 else principal
                    flow = swap["notional"] * (
                        balance * yearly_rate(swap, side, month, short_of(currency)) / 12 + exchanged
                    )
                else:
                    flow = 0
                cash += sign * flow / loan["balance"] * value(currency, month)
        return cash

    def price(self, month):
        """Figure 7: the later cash, discounted at the next month's short rate and the premium."""
        rates = {currency: self.scenario.short(currency, month + 1) for currency in FORWARD}
        growth = 1 + (rates["EUR"] + self.scenario.premium) / 12
        return sum(
            self.pool_cash(later, rates.get) / growth ** (later - month) for later in range(month + 1, self.horizon)
        )

    def swap_receipts(self, month, closing):
        total = 0
        for swap in self.bond_swaps:
            for sign, side, currency in legs(swap):
                flow = self.leg_flow(swap, side, month, self.scenario.short(currency, month))
                rate = self.scenario.short(currency, month + 1)
                for later in range(month + 1, self.horizon) if closing else ():
                    flow += self.leg_flow(swap, side, later, rate) / (1 + rate / 12) ** (later - month)
                total += sign * flow * self.scenario.value(currency, month)
        return total

    def loss(self, oc, line=0, line_margin=0, line_months=1000):
        scenario, total = self.scenario, sum(bond["balance"] for bond in self.bonds)
        last = max(month for month in range(self.horizon) for bond in self.bonds if self.owed(bond, month))
        held, cash, loss, discounts = total * (1 + oc), 0.0, 0.0, [1.0] * len(self.bonds)
        for month in range(last + 1):
            shorts = {currency: scenario.short(currency, month) for currency in FORWARD}
            cash += cash * shorts["EUR"] / 12 - min(max(-cash, 0), line) * line_margin / 12
            cash += held * self.pool_cash(month, shorts.get) + self.swap_receipts(month, closing=month == last)
            due, worth = 0.0, 0.0
            for place, bond in enumerate(self.bonds):
                currency, opening = bond.get("currency", "EUR"), self.owed(bond, month)
                rate = max(yearly_rate(bond, "", month, shorts[currency]), 0) / 12
                payment = opening * (1 + rate) - self.owed(bond, month + 1)
                discounts[place] /= 1 + rate
                due += payment * scenario.value(currency, month)
                worth += payment * discounts[place]
            if cash < due or month == last:
                price, limit = self.price(month), line if month < min(line_months, last) else 0
                cash += held * min(price, 0) * (month == last)
                worth_of_pool = held * max(price, 0)
                sales = min(max(due - cash - min(limit, worth_of_pool), 0), worth_of_pool)
                held -= sales / price if sales else 0
                cash += sales
                paid = min(max(cash + min(limit, worth_of_pool - sales), 0), due)
            else:
                paid = due
            cash -= paid
            loss += worth * (1 - paid / due) / total if due else 0
        return loss
