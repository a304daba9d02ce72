"""Leverage, liquidity, the weights and the issuer rating."""

import pytest

from scope_corporate_cases import example, raised, rater, refusal, value
from support import run_cli

SCALE = ["AAA", "AA+", "AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB", "BB-", "B+", "B", "B-", "CCC"]
# Loan/value is BBB (9) and debt/EBITDA is B (15).
WIDE = {"business_model": "commercial", "ltv": "40%", "debt_to_ebitda": 10, "ebitda": 1, "wault": 6}
MITIGATED = {**WIDE, "well_hedged": True, "leverage_mitigation_notches": 1}


@pytest.mark.parametrize(
    ("case", "score"),
    [
        ({**WIDE, "debt_to_ebitda": 7}, 9),
        (WIDE, 10),
        ({**WIDE, "leverage_penalty_notches": -2}, 11),
        ({**WIDE, "ltv": "70%", "debt_to_ebitda": 3}, 15),
        (MITIGATED, 9),
        ({**MITIGATED, "wault": 5, "stable_debt_to_ebitda": True}, 9),
        ({**WIDE, "business_model": "homebuilder"}, (9 + 2 * 15) / 3),
        ({**WIDE, "business_model": "homebuilder", "debt_to_ebitda_weight": "50%"}, 12),
    ],
)
def test_leverage(case, score):
    assert value("leverage_score", **case) == pytest.approx(score)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"wault": 5.8}, "applies only to a landlord"),
        ({"well_hedged": False}, "applies only to a landlord"),
        ({"debt_to_ebitda": 7}, "applies only to a landlord"),
        ({"leverage_mitigation_notches": 2}, "cannot exceed the penalty"),
    ],
)
def test_mitigation_needs_its_grounds(change, cause):
    assert cause in refusal("leverage_score", **MITIGATED | change)


def test_possible_mitigation_is_flagged():
    assert [raised("leverage_score", **WIDE | {"wault": x}) for x in (6, 5)] == [
        {"leverage_penalty_may_be_mitigated"},
        set(),
    ]


@pytest.mark.parametrize(
    ("business", "financial", "weight", "rating"),
    [
        ("A", "BB+", 0.6, "BBB+"),
        ("BBB", "BB", 0.5, "BB+"),
        ("BBB", "BBB-", 0.5, "BBB-"),
        ("BBB", "B", 0.4, "BB-"),
        ("BB", "A", 0.6, "BBB-"),
        ("BB-", "A", 0.7, "BB"),
        ("B", "CCC", 0.4, "B-"),
    ],
)
def test_the_emphasis_between_the_profiles(business, financial, weight, rating):
    case = {"business_risk_profile": business, "financial_risk_profile": financial}
    assert (value("business_profile_weight", **case), value("anchor_rating", **case)) == (weight, rating)


def test_a_better_profile_never_gives_a_worse_rating():
    grid = [
        [
            SCALE.index(value("anchor_rating", business_risk_profile=one, financial_risk_profile=other))
            for other in SCALE
        ]
        for one in SCALE
    ]
    for line in (*grid, *zip(*grid, strict=True)):
        assert list(line) == sorted(line)


def test_supplementary_drivers_add_up_and_rate_risk_counts_once():
    profiles = {"business_risk_profile": "BB", "financial_risk_profile": "BB"}
    notches = {"financial_policy_notches": -1, "governance_notches": -2, "support_notches": 4, "peer_notches": 1}
    case = {**profiles, **notches, "liquidity_notches": -1, "ltv": "70%", "debt_exposed_to_rates": "80%"}
    assert value("rating_path.rating", **case) == ["BB", "BB", "BB", "BB-", "B-", "BB-"]
    assert value("issuer_rating", **case, rate_risk_counted=True) == "BB+"


def test_weights_that_a_case_gives_replace_the_stand_ins():
    def assumed(**weights):
        result = rater().result(example("landlord", **weights), "profitability_score")
        return result.outputs["profitability_score"], [item for item in result.assumptions if item.basis == "assumed"]

    assert assumed()[1]
    assert assumed(ebitda_margin_weight="80%", volatility_weight="20%") == (pytest.approx(0.8 * 9 + 0.2 * 6), [])
    drivers = {"industry_weight": "40%", "profitability_weight": "0%"}
    assert value("business_risk_score", **example("landlord", **drivers)) == pytest.approx(4.8 + 0.2 * 33.9)


@pytest.mark.parametrize(
    "name", ["industry", "market_share", "regions", "wault", "volatility", "capex_cover", "asset_quality", "backlog"]
)
def test_weights_must_add_up(name):
    assert "add up to 100%" in refusal("issuer_rating", **example("landlord", **{f"{name}_weight": "60%"}))


@pytest.mark.parametrize(("supported", "due"), [(False, 10), (True, 40)])
def test_non_recourse_debt_is_short_term_only_if_supported(supported, due):
    debt = [
        {"name": "Vehicle", "amount": 30, "years_to_maturity": 0.5, "non_recourse": True, "supported": supported},
        {"name": "Due", "amount": 10, "years_to_maturity": 1},
        {"name": "Later", "amount": 99, "years_to_maturity": 1.1},
    ]
    assert value("short_term_debt", debt=debt) == due


@pytest.mark.parametrize(("bond", "is_short"), [(80, False), (81, True)])
def test_two_years_of_unsecured_maturities(bond, is_short):
    debt = [
        {"name": "Bond", "rank": "senior_unsecured", "amount": bond, "years_to_maturity": 2},
        {"name": "Later bond", "rank": "senior_unsecured", "amount": 500, "years_to_maturity": 2.1},
        {"name": "Mortgage", "rank": "secured", "amount": 500, "years_to_maturity": 1.5},
    ]
    profiles = {"business_risk_profile": "BBB", "financial_risk_profile": "BBB", "rate_risk_counted": True}
    case = {**profiles, "debt": debt, "available_cash": 20, "unencumbered_assets": 100}
    assert value("two_year_cover", **case) == pytest.approx((20 + 60) / bond)
    assert ("two_years_not_covered" in raised("issuer_rating", **case)) == is_short


@pytest.mark.parametrize(
    ("change", "flagged"),
    [
        ({}, True),
        ({"issuer_rating": "BBB-"}, False),
        ({"liquidity_haircut": "10%"}, False),
        ({"liquid_property_markets": True}, False),
    ],
)
def test_a_missing_liquidity_haircut_is_flagged_below_investment_grade(change, flagged):
    flags = raised("liquidity_sources", **{"issuer_rating": "BB+", "available_cash": 1} | change)
    assert ("liquidity_has_no_haircut" in flags) == flagged


def test_the_printed_result_marks_the_weights_that_are_assumed():
    weights = ["--set", "ebitda_margin_weight=80%", "--set", "volatility_weight=20%"]
    printed = run_cli("rate", "example:corporate-landlord", "--full", *weights).stdout.splitlines()
    lines = {label: next(line for line in printed if label in line) for label in ("Occupancy", "EBITDA margin")}
    assert "(a) 25%" in lines["Occupancy"]
    assert "80%" in lines["EBITDA margin"]
    assert "(a)" not in lines["EBITDA margin"]
