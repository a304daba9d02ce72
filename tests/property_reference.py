"""A plain scalar model of a let property, written from the docs page: a lease, a loan and a year at a time.

It takes a case's inputs as numbers, and shares no code with the plugin.
"""

import math


def overlap(start, end, year):
    return max(0.0, min(end, year) - max(start, year - 1))


def loan_year(loan, balance, year, reference, case):
    """Interest, principal and the amount refinanced."""
    if year > loan["years_to_maturity"]:
        rate = reference + loan.get("refinancing_margin", case["refinancing_margin"])
    elif "fixed_rate" in loan:
        rate = loan["fixed_rate"]
    else:
        rate = min(max(reference, loan.get("reference_floor", -1)), loan.get("reference_cap", 1)) + loan["margin"]
    rate, principal = max(rate, 0.0), 0.0
    left = loan.get("amortisation_years", 0) - year + 1
    if left > 0 and loan["repayment"] == "linear":
        principal = loan["balance"] / loan["amortisation_years"]
    if left > 0 and loan["repayment"] == "annuity":
        principal = balance / sum((1 + rate) ** -ahead for ahead in range(1, left + 1)) - balance * rate
    is_due = year == loan["years_to_maturity"]
    if left == 1 or (is_due and not loan.get("refinanced", True)) or balance == 0:
        principal = balance
    return balance * rate, principal, balance - principal if is_due else 0.0


def projected(case, shocks_in=lambda year: {}):
    """A row for each year. `shocks_in` gives a year's departures from the rating case."""
    rows, prices, balances = [], 1.0, [loan["balance"] for loan in case["loans"]]
    for year in range(1, case["horizon"] + 1):
        shock = shocks_in(year)
        market = 1 + shock.get("market_rent_change", 0)
        rent, investment = 0.0, case["capex"] + sum(work["cost"] for work in case["works"] if work["year"] == year)
        for lease in case["leases"]:
            relet = lease["unexpired_years"] + lease.get("void_months", case["void_months"]) / 12
            indexed = lease["rent"] * (1 + lease["indexation"] * (prices - 1))
            rent += overlap(0, lease["unexpired_years"], year) * indexed * (1 + lease["fixed_uplift"]) ** (year - 1)
            level = lease["market_rent"] * prices * market * (1 + case["real_rent_growth"]) ** (year - 1)
            rent += overlap(relet, math.inf, year) * level
            investment += lease["market_rent"] * case["letting_cost"] if year - 1 <= relet < year else 0
        vacancy = min(max(case["vacancy"] + shock.get("vacancy_change", 0), 0), 1)
        rent *= (1 + case["rent_change"]) * (1 - vacancy) * (1 - shock.get("lost_rent", 0))
        ebitda = rent - case["operating_costs"] * prices * (1 + shock.get("cost_change", 0))
        outflow = investment * (1 + shock.get("capex_change", 0)) + case["other_outflow"] + shock.get("event_cost", 0)
        reference = case["reference_rate"] + shock.get("rate_change", 0)
        paid = [loan_year(*pair, year, reference, case) for pair in zip(case["loans"], balances, strict=True)]
        balances = [balance - part[1] for balance, part in zip(balances, paid, strict=True)]
        interest, principal, refinanced = map(sum, zip(*paid, strict=True))
        value = case["market_value"] * (1 + case["value_growth"]) ** year * market * (1 + shock.get("value_change", 0))
        room = max(case["refinancing_ltv"] * value - (sum(balances) - refinanced), 0)
        free_cash_flow = ebitda - outflow * prices
        rows.append(
            {
                "rent": rent,
                "free_cash_flow": free_cash_flow,
                "interest": interest,
                "principal": principal,
                "dscr": free_cash_flow / (interest + principal) if interest + principal else None,
                "interest_cover": ebitda / interest if interest else None,
                "ltv": (sum(balances) - case["cash"]) / value,
                "refinancing_gap": max(refinanced - room, 0),
            }
        )
        prices *= 1 + case["inflation"] + shock.get("inflation_change", 0)
    return rows


def lowest_dscr(case, shocks_in=lambda year: {}):
    return min(row["dscr"] for row in projected(case, shocks_in) if row["dscr"] is not None)


def scenario_shocks(scenario):
    def shocks_in(year):
        since = year - scenario.get("from_year", 1)
        over = since >= scenario.get("lost_rent_years", math.inf)
        return {} if since < 0 else {**scenario, "lost_rent": 0} if over else scenario

    return shocks_in


def lease(**terms):
    usual = {"name": "Shop", "rent": 100, "unexpired_years": 99, "indexation": 0, "fixed_uplift": 0, "market_rent": 100}
    return usual | terms


def loan(**terms):
    """A floating loan if it has a margin."""
    usual = {"name": "Loan", "balance": 1000, "repayment": "bullet", "years_to_maturity": 50}
    return usual | ({} if "margin" in terms else {"fixed_rate": 0.05}) | terms


def flat_project(**changes):
    """Rent of 100 and costs of 20 against interest of 50, for ever: a DSCR of 1.6."""
    nothing = ["rent_change", "vacancy", "inflation", "real_rent_growth", "value_growth", "capex", "other_outflow"]
    return {
        **dict.fromkeys([*nothing, "cash", "void_months", "letting_cost"], 0),
        "leases": [lease()],
        "loans": [loan()],
        "works": [],
        "horizon": 5,
        "operating_costs": 20,
        "reference_rate": 0.03,
        "market_value": 2000,
        "refinancing_margin": 0.02,
        "refinancing_ltv": 0.6,
        **changes,
    }
