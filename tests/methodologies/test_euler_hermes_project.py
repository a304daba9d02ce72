"""Project risk, the matrix, the modifications and the ratios of Appendix 2."""

from fractions import Fraction
from itertools import product

import pytest

import notchwork
from support import ROOT, Rater, refusal_of, shared_file

FIRST = "euler-hermes-project@2017-06"
RATER = Rater(FIRST)
EXAMPLES = ROOT / "rules" / "euler-hermes-project" / "2017-06" / "examples"
PROJECT_RISKS = ["very_low", "low", "moderate", "slightly_elevated", "highly_elevated"]
FINANCIAL_RISKS = ["very_low", "low", "moderate", "slightly_elevated", "elevated", "highly_elevated"]
MATRIX = """
    AA+  AA    A-    BBB-  BB-   B-
    AA   A+    BBB+  BB+   B+    CCC
    AA-  A     BBB   BB    B     CCC-
    A    BBB+  BB+   BB-   B-    CC
    BBB  BB+   BB-   B     CCC+  C
"""
BBB = {"project_risk": "moderate", "financial_risk": "moderate"}
BEST = {"project_risk": "very_low", "financial_risk": "very_low"}
YEAR = {
    "year": 2024,
    "forecast": False,
    "gross_revenue": 200,
    "other_income": 30,
    "non_recurring_income": 25,
    "operating_expenses": 65,
    "non_recurring_expenses": 10,
    "depreciation": 40,
    "interest_expense": 50,
    "principal": 20,
    "total_assets": 2100,
    "equity": 600,
    "asset_adjustment": -70,
    "window_dressing": 30,
    "equity_like_debt": 170,
    "debt": 1400,
    "cash": 130,
    "property_value": 2500,
    "operating_cash_flow": 140,
    "investing_cash_flow": -35,
}
# EBITDA is 150, EBIT 110, adjusted assets 2,000, economic capital 700, net debt 1,100 and free cash flow 105.
RATIOS = {
    "ebitda_margin": 150 / 200,
    "roce": 110 / 1800,
    "cash_flow_roi": 150 / 2000,
    "equity_ratio": 700 / 2000,
    "leverage": 1100 / 1800,
    "ltv": 1100 / 2500,
    "liabilities_to_ebitda": 1300 / 150,
    "net_debt_to_ebitda": 1100 / 150,
    "ebit_interest_cover": 110 / 50,
    "ebitda_interest_cover": 150 / 50,
    "dscr": 105 / 70,
}


def raised(inputs, only="rating"):
    """The version's own flags, without the doubts that the engine has for every version."""
    flags = RATER.result(inputs, only).flags
    return {flag.name for flag in flags if flag.status == "raised" and flag.kind != "doubt"}


def three_years(**changes):
    return {"statements": [YEAR | changes | {"year": year} for year in (2022, 2023, 2024)]}


def weighed(positions, weights):
    factors = list(zip(["location", "property", "leasing"], positions, weights, strict=True))
    risks = {f"{factor}_risk": PROJECT_RISKS[position - 1] for factor, position, _ in factors}
    return risks | {f"{factor}_weight": f"{weight}%" for factor, _, weight in factors}


def test_the_acceptance_case_is_bundled_unchanged():
    assert (EXAMPLES / "project-matrix.yaml").read_bytes() == shared_file("cases/project-matrix.yaml").read_bytes()


@pytest.mark.parametrize(("example", "rating"), [("project-matrix", "BB+"), ("project-business-park", "BBB-")])
def test_the_examples_give_their_ratings(example, rating):
    assert notchwork.rate(f"example:{example}", using=FIRST).outputs["rating"] == rating


def test_the_complete_example_gives_every_output_and_leaves_no_flag_unchecked():
    result = notchwork.rate("example:project-business-park", using=FIRST)
    for name in RATER.rulebook.further_outputs:
        rows, _, field = name.rpartition(".")
        assert (result.outputs[rows][0] if rows else result.outputs)[field] is not None
    assert result.flags == []


@pytest.mark.parametrize(
    ("risks", "rating"), list(zip(product(PROJECT_RISKS, FINANCIAL_RISKS), MATRIX.split(), strict=True))
)
def test_every_cell_of_the_matrix(risks, rating):
    assert RATER.value("rating", project_risk=risks[0], financial_risk=risks[1]) == rating


def test_aaa_is_taken_only_on_request_and_only_from_the_top_cell():
    assert RATER.value("rating", **BEST, top_cell_is_aaa=True) == "AAA"
    assert RATER.value("rating", **BEST | {"financial_risk": "low"}, top_cell_is_aaa=True) == "AA"


@pytest.mark.parametrize("weights", [(50, 30, 20), (10, 20, 70), (35, 15, 50)])
def test_project_risk_is_the_nearest_step_and_a_tie_goes_to_the_weaker(weights):
    for positions in product(range(1, 6), repeat=3):
        exact = sum(Fraction(weight, 100) * position for weight, position in zip(weights, positions, strict=True))
        expected = PROJECT_RISKS[int(exact + Fraction(1, 2)) - 1]
        assert RATER.value("project_risk", **weighed(positions, weights)) == expected


@pytest.mark.parametrize(
    ("inputs", "operational", "public", "standalone", "rating"),
    [
        (BBB, -3, 1, "BB", "BB+"),
        (BBB, 1, -2, "BBB+", "BBB-"),
        (BEST, 0, 3, "AA+", "AAA"),
        ({"project_risk": "moderate", "financial_risk": "highly_elevated"}, -5, 1, "C", "CC"),
    ],
)
def test_the_modifications_apply_in_turn(inputs, operational, public, standalone, rating):
    outputs = RATER.result(inputs | {"operational_notches": operational, "public_sector_notches": public}).outputs
    assert (outputs["standalone_rating"], outputs["rating"]) == (standalone, rating)


def test_a_departure_from_the_matrix_is_an_override():
    departure = {"anchor_rating": {"value": "BB", "reason": "One tenant pays all the rent."}}
    assert RATER.result(BBB | {"operational_notches": -1}, overrides=departure).outputs["rating"] == "BB-"


@pytest.mark.parametrize(
    ("inputs", "flags"),
    [
        ({}, set()),
        (BEST, {"aaa_is_open"}),
        ({"top_cell_is_aaa": True}, {"aaa_is_not_open"}),
        ({"under_construction": True}, {"construction_not_notched"}),
        ({"under_construction": True, "operational_notches": -1}, set()),
        ({"operational_notches": 1}, {"operational_uplift"}),
        ({"operational_notches": 2}, {"operational_uplift", "operational_uplift_is_large"}),
        ({"public_sector_link": "control"}, {"public_sector_review"}),
        ({"public_sector_notches": 2, "public_sector_rating": "A-"}, set()),
        ({"public_sector_notches": 3, "public_sector_rating": "A-"}, {"lifted_above_public_body"}),
        (weighed((1, 1, 1), (50, 30, 20)), {"project_risk_departs"}),
        ({"statements": [YEAR, YEAR | {"year": 2025}, YEAR | {"year": 2026, "forecast": True}]}, {"short_history"}),
        ({"free_cash_flow": 9, "interest_expense": 6, "principal": 4}, {"debt_service_uncovered"}),
        ({"ebit": -1}, {"operating_loss"}),
        ({"economic_capital": -1, "adjusted_assets": 10}, {"negative_equity"}),
        ({"net_debt": 11, "property_value": 10}, {"debt_exceeds_value"}),
        (three_years(), set()),
        (three_years(depreciation=151), {"operating_loss"}),
        (three_years(equity=-101), {"negative_equity"}),
        (three_years(property_value=1099), {"debt_exceeds_value"}),
        (three_years(principal=56), {"debt_service_uncovered"}),
    ],
)
def test_flags(inputs, flags):
    assert raised(BBB | inputs) == flags


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        (weighed((1, 2, 3), (50, 30, 30)) | {"financial_risk": "low"}, "add up to 110%"),
        (BBB | {"project_risk": "elevated"}, "not one of the choices"),
        ({"project_risk": "low", "statements": [YEAR]}, "financial_risk is missing"),
        (BBB | {"public_sector_link": "none", "public_sector_notches": 1}, "public_sector_link is none"),
        (BBB | {"statements": [YEAR | {"equity_like_debt": 1500}]}, "equity_like_debt is a part of debt"),
        (BBB | {"statements": [YEAR | {"equity": 600_000}]}, "equity exceeds total_assets"),
        (BBB | {"events": [{"name": "Fire", "probability": 0.1, "lost_rent": 0.5}]}, "years if it has a lost_rent"),
        (BBB | weighed((1, 2, 3), (50, 30, 30)), "add up to 110%"),
        (BBB | {"statements": [YEAR | {"non_recurring_expenses": 66}]}, "a non-recurring amount is a part"),
        (BBB | {"statements": [YEAR | {"non_recurring_income": 231}]}, "a non-recurring amount is a part"),
        (BBB | {"correlations": [{"name": "rent_rate"}]}, "needs a name and a correlation"),
        (BBB | {"driver_settings": [{"volatility": 0.1}]}, "needs the driver's name"),
        (BBB | {"leases": [{"rent": 10, "unexpired_years": 2}]}, "needs its tenant's name"),
    ],
)
def test_refusals_name_the_cause(inputs, message):
    assert message in refusal_of(RATER.result, inputs)


@pytest.mark.parametrize(("ratio", "expected"), RATIOS.items())
def test_each_ratio_of_appendix_2(ratio, expected):
    assert RATER.value(ratio, statements=[YEAR]) == pytest.approx(expected)
    assert RATER.value(f"statements.{ratio}", statements=[YEAR]) == pytest.approx([expected])


def test_a_ratio_through_the_cycle_is_the_ratio_of_the_means():
    statements = [YEAR, YEAR | {"year": 2025, "interest_expense": 10}]
    assert RATER.value("statements.ebitda_interest_cover", statements=statements) == [3, 15]
    assert RATER.value("ebitda_interest_cover", statements=statements) == 5


@pytest.mark.parametrize(
    ("changes", "ratio", "flag"),
    [
        ({"operating_expenses": 300}, "net_debt_to_ebitda", "no_earnings"),
        ({"equity": -1200}, "leverage", "no_capital_employed"),
        ({"interest_expense": 0}, "ebit_interest_cover", "no_interest"),
    ],
)
def test_a_ratio_without_meaning_is_not_applicable_and_flagged(changes, ratio, flag):
    assert RATER.value(ratio, statements=[YEAR | changes]) is None
    assert raised({"statements": [YEAR | changes]}, ratio) == {flag}


def test_a_year_that_lacks_a_figure_is_not_left_out_of_the_mean():
    statements = [YEAR, YEAR | {"year": 2025, "cash": None}]
    assert "statements.cash is missing in row 2025" in refusal_of(RATER.value, "ltv", statements=statements)


@pytest.mark.parametrize(
    "field",
    [
        *("gross_revenue", "operating_expenses", "depreciation", "interest_expense", "principal", "total_assets"),
        *("equity", "debt", "cash", "property_value", "operating_cash_flow", "investing_cash_flow", "forecast"),
    ],
)
def test_a_gap_in_the_statements_is_named_beside_the_rating(field):
    result = RATER.result(BBB | three_years(**{field: None}))
    assert any(f"statements.{field}" in flag.message for flag in result.flags if flag.status == "not checked")


def test_capital_expenditure_written_as_positive_is_flagged():
    assert raised(three_years(investing_cash_flow=35), "dscr") == {"statements.investing_inflow"}


def test_sub_factors_beside_a_given_project_risk_are_not_passed_over():
    flags = RATER.result(BBB | {"leasing_risk": "highly_elevated"}, "rating").flags
    assert [(flag.name, flag.status) for flag in flags] == [("project_risk_departs", "not checked")]
