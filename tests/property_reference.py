"""A plain scalar model of a let property, written from the docs page: a lease, a loan and a year at a time.

It takes a case's inputs as numbers, and shares no code with the plugin.
"""

import math
from collections import Counter


def overlap(start, end, year):
    return max(0.0, min(end, year) - max(start, year - 1))


def rate_of(loan, year, reference, case):
    if year > loan["years_to_maturity"]:
        today = loan["margin"] if "margin" in loan else loan["fixed_rate"] - case["reference_rate"]
        return max(reference + loan.get("refinancing_margin", max(today, case["refinancing_margin"])), 0.0)
    if "fixed_rate" in loan:
        return loan["fixed_rate"]
    return max(min(max(reference, loan.get("reference_floor", -1)), loan.get("reference_cap", 1)) + loan["margin"], 0.0)


def loan_year(loan, balance, year, reference, case):
    """The loan's year, before any sweep."""
    drawn = sum(
        row["amount"] for row in case.get("drawdowns", ()) if (row["loan"], row["year"]) == (loan["name"], year)
    )
    opening, rate = balance + drawn, rate_of(loan, year, reference, case)
    is_capitalised = year <= loan.get("capitalised_years", 0)
    owed = opening * (1 + rate) if is_capitalised else opening
    instalments_paid = year - 1 - max(loan.get("interest_only_years", 0), loan.get("capitalised_years", 0))
    principal = 0.0
    if loan["repayment"] != "bullet" and instalments_paid >= 0:
        left = loan["amortisation_years"] - instalments_paid
        if left <= 1:
            principal = owed
        elif loan["repayment"] == "linear":
            principal = owed / left
        else:
            principal = owed / sum((1 + rate) ** -ahead for ahead in range(1, left + 1)) - owed * rate
    if year == loan["years_to_maturity"] and not loan.get("refinanced", True):
        principal = owed
    interest = 0.0 if is_capitalised else opening * rate
    return {
        "terms": loan,
        "rank": loan.get("rank", 1),
        "drawn": drawn,
        "opening": opening,
        "is_serviced": opening > 0 and (not is_capitalised or principal > 0),
        "accrued": opening * rate,
        "interest": interest,
        "principal": principal,
        "service": interest + principal,
        "closing": owed - principal,
    }


def total(loans, field, through=math.inf):
    return sum(loan[field] for loan in loans if loan["rank"] <= through)


def income_year(case, year, prices, shock):
    """Rent, EBITDA, free cash flow, and the cost of the planned works within it."""
    in_use = year > case.get("building_years", 0)
    works = sum(work["cost"] for work in case["works"] if work["year"] == year)
    rent, investment = 0.0, case["capex"] * in_use + works
    for lease in case["leases"]:
        relet = lease["unexpired_years"] + lease.get("void_months", case["void_months"]) / 12
        indexed = lease["rent"] * (1 + lease["indexation"] * (prices - 1))
        rent += overlap(0, lease["unexpired_years"], year) * indexed * (1 + lease["fixed_uplift"]) ** (year - 1)
        level = lease["market_rent"] * prices * (1 + case["real_rent_growth"]) ** (year - 1)
        rent += overlap(relet, math.inf, year) * level * (1 + shock.get("market_rent_change", 0))
        investment += lease["market_rent"] * case["letting_cost"] if year - 1 <= relet < year else 0
    vacancy = min(max(case["vacancy"] + shock.get("vacancy_change", 0), 0), 1)
    rent *= (1 + case["rent_change"]) * (1 - vacancy) * (1 - shock.get("lost_rent", 0))
    ebitda = rent - in_use * case["operating_costs"] * prices * (1 + shock.get("cost_change", 0))
    dearer = 1 + shock.get("capex_change", 0)
    outflow = investment * dearer + in_use * case["other_outflow"] + shock.get("event_cost", 0)
    return rent, ebitda, ebitda - outflow * prices, works * dearer * prices


def value_of(case, year, shock):
    built = case["market_value"] + sum(work.get("added_value", 0) for work in case["works"] if work["year"] <= year)
    shocked = (1 + shock.get("market_rent_change", 0)) * (1 + shock.get("value_change", 0))
    return built * (1 + case["value_growth"]) ** year * shocked


def is_breached(loan, loans, tests_cover, available, ebitda, value):
    terms, rank = loan["terms"], loan["rank"]
    failed = ["max_ltv" in terms and total(loans, "closing", rank) > terms["max_ltv"] * value]
    if tests_cover:
        failed.append("min_dscr" in terms and available < terms["min_dscr"] * total(loans, "service", rank))
        least = terms.get("min_interest_cover")
        failed.append(least is not None and ebitda < least * total(loans, "accrued", rank))
    return loan["opening"] > 0 and any(failed)


def prepay(loans, cash):
    """Returns the cash that is left once every loan is repaid."""
    for rank in sorted({loan["rank"] for loan in loans}):
        members = [loan for loan in loans if loan["rank"] == rank]
        owed = total(members, "closing")
        for loan in members:
            loan["closing"] = 0.0 if cash >= owed else loan["closing"] * (1 - cash / owed)
        cash = max(cash - owed, 0)
    return cash


def tranche_years(case, year, loans, row):
    """Each rank's figures. The cash goes down the ranks, and so does what lenders advance."""
    found, refused = {}, 0.0
    before_reserve, after_reserve = row["available_cash"], row["available_cash"] + row["reserve_used"]
    for rank in sorted({loan["rank"] for loan in loans}):
        members = [loan for loan in loans if loan["rank"] == rank]
        due = sum(loan["closing"] for loan in members if loan["terms"]["years_to_maturity"] == year)
        limit = min(loan["terms"].get("refinancing_ltv", case["refinancing_ltv"]) for loan in members)
        room = max(limit * row["value"] - (total(loans, "closing", rank) - due - refused), 0)
        own, service, accrued = total(members, "service"), total(loans, "service", rank), total(loans, "accrued", rank)
        counts = total(members, "opening") > 0 and total(loans, "is_serviced", rank)
        ltv = (total(loans, "closing", rank) - row["cash"]) / row["value"]
        found[rank] = {
            "dscr": row["available_cash"] / service if counts and service else None,
            "interest_cover": row["ebitda"] / accrued if counts and accrued else None,
            "ltv": ltv if total(members, "closing") else None,
            "shortfall": max(own - max(before_reserve, 0), 0),
            "unpaid": max(own - max(after_reserve, 0), 0),
            "refinancing_gap": max(due - room, 0),
        }
        refused += found[rank]["refinancing_gap"]
        before_reserve, after_reserve = before_reserve - own, after_reserve - own
    return found


def share_out_unfunded(row, loans, field, cash, borne):
    """Adds to each rank's `field` its part of what the year's cash is below zero. `borne` holds its earlier parts."""
    left = max(-cash, 0)
    owed = sorted({loan["rank"] for loan in loans if loan["opening"] > 0})
    while owed:
        rank = owed.pop()
        claim = sum(loan["closing"] for loan in loans if loan["rank"] == rank)
        part = min(left, max(claim - borne[field, rank], 0)) if owed else left
        row["tranches"][rank][field] += part
        borne[field, rank] += part
        left -= part


def projected(case, shocks_in=lambda year: {}):
    """A row for each year. `shocks_in` gives a year's departures from the rating case."""
    rows, prices, balances = [], 1.0, [loan["balance"] for loan in case["loans"]]
    reserve, works_reserve = case.get("debt_service_reserve", 0), case.get("works_reserve", 0)
    target, served = case.get("reserve_target", reserve), case.get("reserve_rank", 1)
    free_cash, borne = case["cash"] - reserve - works_reserve, Counter()
    for year in range(1, case["horizon"] + 1):
        shock = shocks_in(year)
        rent, ebitda, free_cash_flow, works = income_year(case, year, prices, shock)
        value = value_of(case, year, shock)
        reference = case["reference_rate"] + case.get("reference_rate_change", 0) + shock.get("rate_change", 0)
        loans = [loan_year(*pair, year, reference, case) for pair in zip(case["loans"], balances, strict=True)]
        service, accrued = total(loans, "service"), total(loans, "accrued")

        works_reserve += total(loans, "drawn")
        works_reserve += sum(work.get("paid_by_owners", 0) for work in case["works"] if work["year"] == year)
        funding = min(works, works_reserve)
        works_reserve -= funding
        available = free_cash_flow + funding

        used = (
            min(reserve, max(total(loans, "service", served) - available, 0)) if total(loans, "opening", served) else 0
        )
        left = available + used - service
        unpaid = max(-left, 0) if total(loans, "opening") else 0
        left += unpaid
        top_up = min(max(target - reserve, 0), max(left, 0)) if total(loans, "closing", served) else 0
        reserve += top_up - used
        left -= top_up

        tests_cover = year > case.get("building_years", 0)
        in_breach = any(is_breached(loan, loans, tests_cover, available, ebitda, value) for loan in loans)
        offered = max(left, 0) * case.get("cash_sweep", 0) if in_breach else 0
        swept = offered - prepay(loans, offered)
        balances = [loan["closing"] for loan in loans]

        row = {
            "rent": rent,
            "ebitda": ebitda,
            "free_cash_flow": free_cash_flow,
            "available_cash": available,
            "interest": total(loans, "interest"),
            "principal": total(loans, "principal"),
            "capitalised_interest": accrued - total(loans, "interest"),
            "drawn": total(loans, "drawn"),
            "works_funding": funding,
            "works_reserve": works_reserve,
            "debt_service_reserve": reserve,
            "reserve_used": used,
            "shortfall": max(service - available, 0) if total(loans, "opening") else 0,
            "unpaid": unpaid,
            "in_breach": in_breach,
            "swept": swept,
            "paid_out": left - swept,
            "debt": sum(balances),
            "cash": free_cash + reserve + works_reserve,
            "value": value,
            "dscr": available / service if service else None,
            "interest_cover": ebitda / accrued if accrued and total(loans, "is_serviced") else None,
        }
        row["ltv"] = (row["debt"] - row["cash"]) / value
        row["tranches"] = tranche_years(case, year, loans, row)
        share_out_unfunded(row, loans, "shortfall", available, borne)
        share_out_unfunded(row, loans, "unpaid", available + used, borne)
        row["refinancing_gap"] = sum(tranche["refinancing_gap"] for tranche in row["tranches"].values())
        rows.append(row)
        prices *= 1 + case["inflation"] + shock.get("inflation_change", 0)
    return rows


def by_tranche(rows):
    """The worst of each tranche's years, the most senior first."""

    def values(rank, field):
        return [row["tranches"][rank][field] for row in rows if row["tranches"][rank][field] is not None]

    return [
        {
            "rank": rank,
            "lowest_dscr": min(values(rank, "dscr"), default=None),
            "lowest_interest_cover": min(values(rank, "interest_cover"), default=None),
            "highest_ltv": max(values(rank, "ltv"), default=None),
            "total_unpaid": sum(values(rank, "unpaid")),
            "refinancing_gap": max(values(rank, "refinancing_gap")),
        }
        for rank in rows[0]["tranches"]
    ]


def lowest_dscr(case, shocks_in=lambda year: {}):
    return min(row["dscr"] for row in projected(case, shocks_in) if row["dscr"] is not None)


def scenario_shocks(scenario, building_years=0):
    start = scenario.get("from_year", 1)
    lost_from = max(start, building_years + 1)

    def shocks_in(year):
        if year < start:
            return {}
        is_lost = lost_from <= year < lost_from + scenario.get("lost_rent_years", math.inf)
        return scenario if is_lost else scenario | {"lost_rent": 0}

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


def random_loan(draw, name):
    terms = {"name": name, "balance": draw.uniform(100, 600), "years_to_maturity": draw.randint(1, 14)}
    terms |= {"repayment": draw.choice(["bullet", "linear", "annuity"]), "refinanced": draw.random() < 0.7}
    if terms["repayment"] != "bullet":
        terms["amortisation_years"] = draw.randint(2, 30)
    limits = draw.choice([{}, {"reference_cap": 0.03}, {"reference_floor": 0.01, "reference_cap": 0.04}])
    return loan(**terms, **draw.choice([{"fixed_rate": draw.uniform(0, 0.08)}, {"margin": 0.015, **limits}]))


def random_project(draw):
    leases = [
        lease(
            rent=draw.uniform(5, 60),
            market_rent=draw.uniform(5, 60),
            unexpired_years=draw.choice([0, 3, draw.uniform(0, 15)]),
            indexation=draw.choice([0, 0.7, 1]),
            fixed_uplift=draw.choice([0, 0.02]),
            void_months=draw.choice([0, 6, 12, 20]),
        )
        for _ in range(draw.randint(1, 6))
    ]
    rates = ["rent_change", "inflation", "real_rent_growth", "value_growth", "reference_rate"]
    return flat_project(
        **{name: draw.uniform(-0.03, 0.06) for name in rates},
        **{name: draw.uniform(0, 15) for name in ("operating_costs", "capex", "other_outflow", "cash")},
        leases=leases,
        loans=[random_loan(draw, name) for name in "ABC"[: draw.randint(1, 3)]],
        works=[{"year": draw.randint(1, 12), "cost": 30} for _ in range(draw.randint(0, 3))],
        vacancy=draw.uniform(0, 0.2),
        letting_cost=0.2,
        market_value=draw.uniform(500, 2000),
        horizon=12,
    )


def random_scenario(draw):
    sizes = ("market_rent", "vacancy", "cost", "capex", "value")
    scenario = {f"{name}_change": draw.uniform(-0.3, 0.3) for name in sizes}
    scenario |= {"rate_change": draw.uniform(-0.04, 0.04), "inflation_change": draw.uniform(-0.02, 0.02)}
    scenario |= {"name": "Mixed", "from_year": draw.randint(1, 6), "lost_rent": 0.3}
    return scenario | draw.choice([{}, {"lost_rent_years": 2}])
