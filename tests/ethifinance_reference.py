"""EthiFinance's two scorecards in exact fractions, typed from the publication. It shares nothing with the YAML."""

import math
from collections import Counter
from fractions import Fraction
from functools import cache
from operator import ge, gt, le, lt

SCALE = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D".split()  # noqa: SIM905
# A value takes the first class whose limit it meets, and the last class if it meets none.
LIMITS = {
    "wault": [(gt, "10"), *((ge, limit) for limit in ("7", "5", "4", "3", "2"))],
    "vacancy": [(lt, limit) for limit in ("0.025", "0.04", "0.07", "0.10", "0.15", "0.20")],
    "gav": [(gt, limit) for limit in ("20e9", "10e9", "5e9", "1.5e9", "0.75e9", "0.5e9")],
    "net_debt_to_ebitda": [(le, limit) for limit in ("1", "2.5", "4", "6", "8", "12")],
    "interest_cover": [(ge, limit) for limit in ("10", "8", "6", "3", "1.8", "1.3")],
    "debt_to_gav": [(le, limit) for limit in ("0.10", "0.20", "0.30", "0.50", "0.65", "0.75")],
    "unencumbered_share": [(ge, limit) for limit in ("0.95", "0.90", "0.80", "0.65", "0.50", "0.35")],
    "ltv": [(lt, limit) for limit in ("0.4", "0.5", "0.6", "0.7", "0.8", "0.9")],
    "icr": [(gt, limit) for limit in ("10", "6.5", "4.5", "2.5", "1.8", "1.2")],
    "dscr": [(gt, limit) for limit in ("1.75", "1.40", "1.25", "1.175", "1.10", "1.05")],
    "completion": [(gt, limit) for limit in ("0.85", "0.66", "0.33")],
    "pre_let_share": [(gt, limit) for limit in ("0.75", "0.50", "0.25")],
    "top_tenant_share": [(le, "0.05"), (le, "0.25")],
    "largest_asset_share": [(le, "0.05"), (le, "0.10"), (lt, "0.15"), (le, "0.30"), (le, "0.50")],
}
TENANT_SCORES = dict(zip(SCALE, [1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 7, 7, 7, 7, 7], strict=True))
# Tables 11 and 12 have the same cells. Rows run from best to worst, and columns over attractiveness 1 to 7.
GAINS = [[1, 1, 1, 1, 1, 0, 0], [1, 1, 1, 0, 0, -1, -1], [0, 0, 0, -1, -1, -1, -1]]
GEOGRAPHIES = ["well", "mild", "poor"]
CLASS_SCORES = {"BBB": 4, "BB": 5, "B": 6, "CCC": 7}
CONSTRUCTION_WEIGHTS = {
    "constructors": 15,
    "project_complexity": 20,
    "execution_risk": 15,
    "financing": 10,
    "loan_administration": 10,
    "construction_insurance": 10,
}
WORST = Fraction("7.9")


@cache
def limits_of(name):
    return [Fraction(limit) for _, limit in LIMITS[name]]


def band(name, value):
    """Counted from 1."""
    met = [meets(value, limit) for (meets, _), limit in zip(LIMITS[name], limits_of(name), strict=True)]
    return [*met, True].index(True) + 1


def linear(name, value):
    """The band's number, and the share of the band that lies between the value and its strong end."""
    whole, limits = band(name, value), limits_of(name)
    if whole in (1, 7):
        return whole
    strong, weak = limits[whole - 2], limits[whole - 1]
    return whole + (value - strong) / (weak - strong)


def letter(score):
    category, hundredths = divmod(math.floor(score * 100 + Fraction(1, 2)), 100)
    return "AAA" if category == 1 else SCALE[3 * category - 5 + (hundredths > 33) + (hundredths > 67)]


@cache
def best_score_of(rating):
    scores = (Fraction(hundredths, 100) for hundredths in range(100, 791))
    return next((score for score in scores if letter(score) == rating), WORST)


def weakest(*ratings):
    return max(ratings, key=SCALE.index)


def lowered(rating, notches):
    return rating if rating == "D" else SCALE[min(SCALE.index(rating) - notches, SCALE.index("C"))]


def weighted(*pairs):
    return Fraction(sum(score * weight for score, weight in pairs), sum(weight for _, weight in pairs))


def notched(score, notches):
    return min(score - Fraction(notches, 3), WORST)


def asset_score(case, vacancy_score, scored):
    """Tables 2 and 19 both weigh attractiveness twice as much as each other factor."""
    pairs = [(case["asset_attractiveness"], 2), (vacancy_score, 1), ("ABCDEFG".index(case["energy_class"]) + 1, 1)]
    if not case["residential"]:
        tenants = notched(TENANT_SCORES[case["tenant_rating"]], case["tenant_concentration_notches"])
        pairs += [(scored("wault", case["wault"]), 1), (tenants, 1)]
    return notched(weighted(*pairs), case["physical_risk_notches"] + case.get("maintenance_notches", 0))


def asset_concentration(classes, balanced, largest):
    best_possible = 4 if classes == 1 else 2 if balanced else 3
    return max(band("largest_asset_share", largest) + 1, best_possible)


def company(case, stricter=False):
    scored = linear if stricter else band
    column = math.floor(case["asset_attractiveness"]) - 1
    gain = GAINS[GEOGRAPHIES.index(case["geographic_diversification"])][column]
    gain += GAINS[band("top_tenant_share", case["top_tenant_share"]) - 1][column]
    if stricter and gain > 0:
        gain = Fraction(gain, 3)
    diversification = (
        asset_concentration(case["asset_classes"], case["balanced_asset_classes"], case["largest_asset_share"]) - gain
    )
    business = weighted(
        (asset_score(case, scored("vacancy", case["vacancy"]), scored), 30),
        (min(max(diversification, 1), 7), 5),
        (scored("gav", case["gav"]), 5),
        (case["financial_policy_score"], 5),
        (case["shareholding_score"], 5),
    )
    financial = weighted(
        (scored("net_debt_to_ebitda", case["net_debt_to_ebitda"]) if case["interest_cover"] > 0 else 7, 10),
        (scored("interest_cover", case["interest_cover"]), 15),
        (scored("debt_to_gav", case["debt_to_gav"]), 15),
        (scored("unencumbered_share", case["unencumbered_share"]), 10),
    )
    score = (business + financial) / 2
    anchor = weakest(letter(score), case["main_tenant_rating"] if case["cap_at_main_tenant"] else "AAA")
    return {
        "business_risk_score": business,
        "financial_risk_score": financial,
        "anchor_score": score,
        "anchor_rating": anchor,
        "rating": lowered(anchor, case["liquidity_notches"] + case["country_notches"] + case["esg_notches"]),
    }


def transaction(case, stricter=False):
    scored = linear if stricter else band
    building, months = case["under_construction"], case["months_since_delivery"]
    pre_letting, vacancy = band("pre_let_share", case["pre_let_share"]) + 3, scored("vacancy", case["vacancy"])
    if building or (months is not None and months <= 6):
        vacancy = pre_letting
    elif months is not None and months < 12:
        vacancy = Fraction(vacancy + pre_letting, 2)
    asset = asset_score(case, vacancy, scored)
    cover = max(scored(name, case[name]) for name in ("icr", "dscr") if case[name] is not None)
    financial = weighted((scored("ltv", max(case["ltv"], case["loan_to_cost"] if building else 0)), 33), (cover, 7))
    if case["cap_at_main_tenant"]:
        financial = max(financial, best_score_of(case["main_tenant_rating"]))
    score = weighted((asset, 60), (financial, 40))
    construction = weighted(
        *((CLASS_SCORES[case[name]], weight) for name, weight in CONSTRUCTION_WEIGHTS.items()),
        (band("completion", case["completion"]) + 3, 10),
        (pre_letting, 10),
    )
    capped = weakest(letter(score), letter(construction), "BBB") if building else letter(score)
    notches = sum(case[f"{name}_notches"] for name in ("liquidity", "country", "insurance", "other"))
    return {
        "asset_risk_score": asset,
        "financial_risk_score": financial,
        "anchor_score": score,
        "anchor_rating": letter(score),
        "construction_score": construction if building else None,
        "rating": lowered(capped, notches),
    }


# From raw figures to the ratios. These follow the readings that the docs pages state.


def mean(rows, field):
    return Fraction(sum(row[field] for row in rows), len(rows))


def rent_roll(leases):
    let = [lease for lease in leases if lease["rent"] and not lease.get("vacant")]
    total = sum(lease["rent"] for lease in let)
    rents, ratings = Counter(), {}
    for lease in let:
        rents[lease["name"].lower()] += lease["rent"]
        if lease.get("rating"):
            ratings[lease["name"].lower()] = SCALE.index(lease["rating"])
    third = sorted(rents.values(), reverse=True)[:3][-1]
    terms, places = [], []
    for lease in let:
        name = lease["name"].lower()
        terms.append((min(lease["unexpired_years"], lease.get("years_to_break", math.inf)), lease["rent"]))
        if name in ratings and (lease.get("main", True) or rents[name] >= third):
            places.append((ratings[name], lease["rent"]))
    return {
        "wault": weighted(*terms),
        "tenant_rating": SCALE[math.floor(weighted(*places) + Fraction(1, 2))],
        "top_tenant_share": Fraction(max(rents.values()), total),
    }


def debt_to_todays_value(years, gav):
    """A fall in net debt that earnings cannot have paid for is a sale."""
    latest = [year for year in years if not year["forecast"]][-1]
    surplus = max(mean(years, "ebitda") - mean(years, "interest_expense"), 0)
    sold = 0
    for year in years:
        fall = (latest["gross_debt"] - latest["cash"]) - (year["gross_debt"] - year["cash"])
        sold += max(fall - surplus * abs(year["year"] - latest["year"]), 0)
    return mean(years, "gross_debt") / (gav - Fraction(sold, len(years)) + mean(years, "cash"))


def loan_ratios(years, value, building):
    life = [year for year in years if year["debt"] or year["interest_expense"]]
    peak = max(year["debt"] for year in years)
    near = [year["debt"] for year in years[:3]]
    ends = [
        year
        for at, year in enumerate(years[:3])
        if year["debt"] and (at > near.index(max(near)) or year["debt"] >= Fraction(4, 5) * max(near))
    ]
    if building:
        ends = [year for year in years if year["debt"] == peak][:1]
    income, interest = mean(life, "net_operating_income"), mean(life, "interest_expense")
    return {
        "ltv": mean(ends, "debt") / (value + mean(ends, "cash")),
        "icr": income / interest,
        "dscr": (income - mean(life, "maintenance_capex")) / (interest + mean(life, "principal")),
    }
