"""Seeded books: the engine agrees with exact fractions, and a better input never gives a worse rating."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest

import ethifinance_reference as published
from ethifinance_cases import COMPANIES, FIRST_VERSIONS, OFFICES, REIC, RET, SITE, TRANSACTIONS, five_years, rated_book
from ethifinance_reference import SCALE

HAIR = Fraction(1, 10**8)
JUDGED = [Fraction(tenths, 10) for tenths in [*range(10, 80), *[10, 20, 30, 40, 50, 60, 70] * 10]]


def ladder(name, *ends):
    """Values on, beside and between the boundaries, from best to worst."""
    limits = published.limits_of(name)
    values = [limit * (1 + side * HAIR) for limit in limits for side in (-1, 0, 0, 1)]
    values += [*((one + other) / 2 for one, other in pairwise(limits)), *map(Fraction, ends)]
    return sorted(values, reverse=limits[0] > limits[-1])


# Each input's values, from best to worst.
SHARED = {
    "asset_attractiveness": sorted(JUDGED),
    "wault": ladder("wault", 0, 1, 25),
    "tenant_rating": SCALE,
    "main_tenant_rating": SCALE,
    "vacancy": ladder("vacancy", 0, 1),
    "energy_class": list("ABCDEFG"),
    "physical_risk_notches": [0, 0, 0, -1, -2, -9],
    "liquidity_notches": [0, 0, 0, -1, -7],
    "country_notches": [0, 0, 0, -2],
}
LADDERS = {
    REIC: SHARED
    | {
        "asset_classes": [3, 2, 1],
        "balanced_asset_classes": [True, False],
        "largest_asset_share": ladder("largest_asset_share", 1),
        "geographic_diversification": published.GEOGRAPHIES,
        "top_tenant_share": ladder("top_tenant_share", "0.6", "0.8", 1),
        "gav": ladder("gav"),
        "financial_policy_score": sorted(JUDGED),
        "shareholding_score": sorted(JUDGED),
        "net_debt_to_ebitda": ladder("net_debt_to_ebitda", -3, 0, 30),
        "interest_cover": ladder("interest_cover", -1, 0),
        "debt_to_gav": ladder("debt_to_gav", 0, 2),
        "unencumbered_share": ladder("unencumbered_share", 0, 1),
        "esg_notches": [0, 0, -1],
    },
    RET: SHARED
    | dict.fromkeys(published.CONSTRUCTION_WEIGHTS, tuple(published.CLASS_SCORES))
    | {
        "ltv": ladder("ltv", 0, 2),
        "loan_to_cost": ladder("ltv"),
        "icr": ladder("icr", -1),
        "dscr": [None] * 8 + ladder("dscr", -1),
        "completion": ladder("completion", 0, 1),
        "pre_let_share": ladder("pre_let_share", 0, 1),
        "maintenance_notches": [0, 0, -1],
        "insurance_notches": [0, 0, -1],
        "other_notches": [0, 0, -3],
    },
}


def drawn(using, chance):
    # A case leans good or bad as a whole, or the book would miss the ends of the scale.
    lean = chance.choice([0.1, 0.4, 1, 1, 2.5, 10])
    case = {name: values[int(len(values) * chance.random() ** lean)] for name, values in LADDERS[using].items()}
    case["residential"] = chance.random() < 0.25
    case["tenants_concentrated"] = True
    case["tenant_concentration_notches"] = 0 if case["residential"] else chance.choice([0, 0, -1, -2, -3])
    may_cap = using == RET or (case["top_tenant_share"] > 0.5 and case["asset_attractiveness"] >= 5)
    case["cap_at_main_tenant"] = may_cap and chance.random() < 0.3
    if using == RET:
        case["under_construction"] = chance.random() < 0.4
        months = chance.choice([None, None, 0, 6, 6.5, 11.5, 12, 30])
        case["months_since_delivery"] = None if case["under_construction"] else months
    return case


def assert_agree(cases, expected, rows):
    for case, exact, row in zip(cases, expected, rows, strict=True):
        for name, value in exact.items():
            assert abs(row[name] - value) < 1e-12 if isinstance(value, Fraction) else row[name] == value, (name, case)


@pytest.mark.parametrize(("using", "scorecard"), [(REIC, published.company), (RET, published.transaction)])
def test_the_engine_agrees_with_exact_fractions(using, scorecard):
    chance = random.Random(2024)
    cases = [drawn(using, chance) for _ in range(3000)]
    expected = [scorecard(case) for case in cases]
    assert {each["anchor_rating"] for each in expected} >= set(SCALE[:17])
    # The book must hold rounding ties, where plain floats go wrong.
    assert sum((each["anchor_score"] * 100) % 1 == Fraction(1, 2) for each in expected) > 30
    corrected = rated_book(using, cases)
    for rows in (rated_book(FIRST_VERSIONS[using], cases), corrected):
        assert_agree(cases, expected, rows)
    assert [row["stricter_rating"] for row in corrected] == [scorecard(case, stricter=True)["rating"] for case in cases]
    assert all(SCALE.index(row["stricter_rating"]) >= SCALE.index(row["rating"]) for row in corrected)


@pytest.mark.parametrize("using", [REIC, RET])
def test_improving_one_input_never_worsens_the_score_or_the_rating(using):
    chance, pairs = random.Random(11), []
    for name, values in list(LADDERS[using].items()) * 150:
        case = drawn(using, chance) | {"linear_within_bands": chance.random() < 0.5}
        better = case | {name: chance.choice(values[: values.index(case[name]) + 1])}
        if using == REIC and (better["top_tenant_share"] <= 0.5 or better["asset_attractiveness"] < 5):
            better["cap_at_main_tenant"] = False
        pairs.append((name, case, better))
    before, after = (rated_book(using, [pair[side] for pair in pairs]) for side in (1, 2))
    helped = set()
    for (name, case, _), old, new in zip(pairs, before, after, strict=True):
        assert new["anchor_score"] <= old["anchor_score"] + 1e-12, (name, case)
        assert SCALE.index(new["rating"]) <= SCALE.index(old["rating"]), (name, case)
        if any(new[output] != old[output] for output in old if output.endswith(("_score", "rating"))):
            helped.add(name)
    assert helped == set(LADDERS[using])


def assert_derives(rater, cases, expected):
    assert_agree(cases, expected, [rater.result(case, list(expected[0])).outputs for case in cases])


def drawn_rent_roll(chance):
    leases = []
    for name in "ABCDEFG"[: chance.randint(1, 7)]:
        rating = chance.choice(SCALE[:17])
        for spelling in (name, name.lower())[: chance.randint(1, 2)]:
            lease = {"name": spelling, "rent": chance.choice([20, 30, 50]), "unexpired_years": chance.randint(0, 12)}
            lease |= {"rating": rating} if spelling == name else {}
            lease |= {"years_to_break": chance.randint(0, 12)} if chance.random() < 0.4 else {}
            leases.append(lease | ({"main": False} if chance.random() < 0.4 else {}))
    leases += [{"name": "Kiosk", "rent": 1, "unexpired_years": 1}, {"name": "Unit 1", "rent": 0}]
    leases.append({"name": "Unit 2", "rent": 90, "vacant": True})
    return chance.sample(leases, len(leases))


@pytest.mark.parametrize("rater", [COMPANIES, TRANSACTIONS], ids=["reic", "ret"])
def test_the_rent_roll_agrees_with_exact_fractions(rater):
    chance = random.Random(5)
    cases = [{"tenants": drawn_rent_roll(chance)} for _ in range(40)]
    assert_derives(rater, cases, [published.rent_roll(case["tenants"]) for case in cases])


def test_debt_against_todays_value_agrees_with_exact_fractions():
    chance = random.Random(6)
    spans = {"ebitda": (-20, 90), "interest_expense": (10, 40), "gross_debt": (300, 700), "cash": (0, 80)}
    figures = [{name: [chance.randint(*span) for _ in range(5)] for name, span in spans.items()} for _ in range(40)]
    cases = [{"gav": 1000, "years": five_years(**each)} for each in figures]
    expected = [{"debt_to_gav": published.debt_to_todays_value(case["years"], 1000)} for case in cases]
    assert_derives(COMPANIES, cases, expected)


def drawn_loan(chance):
    """It is repaid in a year of the plan, or after it."""
    last, years = chance.randint(1, 7), []
    for at in range(6):
        year = {"year": 2026 + at, "forecast": True, "debt": chance.choice([60, 70, 80]) * (at < last)}
        year |= {"interest_expense": chance.randint(2, 5) * (at <= last), "principal": 2 * (at <= last)}
        year |= {"net_operating_income": chance.randint(4, 9), "maintenance_capex": 1, "cash": chance.randint(0, 9)}
        years.append(year)
    return {"years": years, "asset_value": 100, "under_construction": chance.random() < 0.4}


def test_a_loans_ratios_agree_with_exact_fractions():
    chance = random.Random(7)
    cases = [drawn_loan(chance) for _ in range(50)]
    expected = [published.loan_ratios(case["years"], 100, case["under_construction"]) for case in cases]
    assert_derives(TRANSACTIONS, cases, expected)


# The exceptions come from the publication, and the docs pages list them.


def test_time_since_delivery_can_lower_a_rating_as_vacancy_takes_over_from_pre_letting():
    empty = SITE | {"under_construction": False, "vacancy": 0.3}
    found = [TRANSACTIONS.value("anchor_rating", **empty, months_since_delivery=months) for months in (3, 12)]
    assert found == ["A+", "A"]


def test_repaying_faster_can_lower_a_rating_through_the_dscr():
    loan = {"net_operating_income": 10, "cash_flow": 10, "interest_expense": 2}
    assert [TRANSACTIONS.value("coverage_score", **loan, principal=each) for each in (0, 8)] == [3, 7]


def test_a_larger_property_can_weaken_diversification_by_more_than_it_adds_to_scale():
    rest = [{"name": f"Block {at}", "value": 2e8} for at in range(9)]
    start = OFFICES | {"gav": None, "largest_asset_share": None}
    found = [
        COMPANIES.value("anchor_score", **start, properties=[{"name": "Tower", "value": value}, *rest])
        for value in (2e8, 4e8)
    ]
    assert found == pytest.approx([3.6, 3.7])
