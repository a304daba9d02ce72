"""What the corrected version mends and adds. The expected values are worked out beside each test."""

import pytest

import notchwork
from scope_corporate_cases import doubts, example, raised, rater, refusal, value

PROFILES = {"business_risk_profile": "BB", "financial_risk_profile": "BB"}
TOWER = {"name": "Tower", "stage": "active", "purpose": "hold", "rental_value": "60m", "development_costs": "1.2bn"}


def test_a_commercial_developer_keeps_the_left_of_its_cell():
    assert value("industry_risk", business_model="commercial_developer", cyclicality="medium") == "BB"
    assert raised("industry_risk", business_model="homebuilder", cyclicality="medium") == {"developer_above_its_range"}


def test_a_second_business_counts_by_its_share():
    mixed = {"business_model": "multifamily", "second_business_model": "homebuilder"}
    # A is 6 and BB is 12.
    assert [value("industry_risk", **mixed, second_business_share=x) for x in ("5%", "25%", "50%")] == [
        "A",
        "BBB+",
        "BBB",
    ]
    assert "second_business_share" in refusal("industry_risk", **mixed)
    assert "without second_business_model" in refusal(
        "industry_risk", business_model="commercial", second_business_share="20%"
    )


def test_a_developer_that_also_lets_is_scored_on_its_portfolio_too():
    case = {"business_model": "homebuilder", "occupancy": "75%"}
    assert value("occupancy_category", **case) is None
    assert value("occupancy_category", **case, second_business_model="multifamily") == "B"


@pytest.mark.parametrize(("secured_rent", "score"), [(0, (42 + 17) / 5), ("60m", 42 / 4)])
def test_a_landlords_pipeline_weakens_asset_quality_and_never_lifts_it(secured_rent, score):
    case = example("landlord", projects=[TOWER | {"secured_rent": secured_rent}])
    assert value("asset_quality_score", **case) == pytest.approx(score)
    assert "landlord_has_a_large_pipeline" in raised("business_risk_score", **case)


@pytest.mark.parametrize(
    ("pipeline", "is_flagged"),
    [
        ({}, False),
        ({"pre_letting_rate": "10%"}, True),
        ({"projects": [TOWER | {"secured_rent": 0}]}, True),
        ({"pre_letting_rate": "10%", "pre_letting_weight": "0%"}, False),
        ({"pre_letting_rate": "10%", "pre_letting_weight": "0%", "pre_sale_rate": "20%"}, True),
    ],
)
def test_weights_that_leave_out_a_pipeline_are_flagged(pipeline, is_flagged):
    weights = {f"{name}_weight": "25%" for name in ("location", "economic_age", "occupancy", "wault")}
    case = example("landlord", **pipeline, **weights)
    assert value("asset_quality_score", **case) == 42 / 4
    assert ("pipeline_has_no_weight" in raised("asset_quality_score", **case)) == is_flagged


@pytest.mark.parametrize("terms", [{}, {"stage": "active"}, TOWER, {"stage": "active", "purpose": "sell"}])
def test_a_landlords_project_with_no_figures_is_left_out_and_flagged(terms):
    bare = terms | {"name": "Annex", "development_costs": "5m"}
    for others, score in (([], 42 / 4), ([TOWER | {"secured_rent": 0}], (42 + 17) / 5)):
        case = example("landlord", projects=[bare, *others])
        assert value("asset_quality_score", **case) == pytest.approx(score)
        assert "project_is_not_scored" in raised("asset_quality_score", **case)


def test_a_given_rate_stands_for_a_projects_figures_and_a_developer_needs_one_or_the_other():
    case = example("landlord", projects=[TOWER], pre_letting_rate="10%")
    assert "project_is_not_scored" not in raised("asset_quality_score", **case)
    assert "secured_rent" in refusal("pre_letting_category", business_model="homebuilder", projects=[TOWER])


def declining_landlord(first_year):
    figures = [(2021, 8, 1300), (2022, 9, 1250), (2023, 12, 1050), (2024, 24, 850), (2025, 33, 800)]
    steady = {"ebitda": 52, "gross_debt": 520, "cash": 20}
    years = [
        {"year": year, "forecast": year == 2025, "interest_expense": interest, "total_assets": assets, **steady}
        for year, interest, assets in figures
        if year >= first_year
    ]
    return {"business_model": "commercial", "capex_cover": "moderate_dependence", "years": years}


@pytest.mark.parametrize(
    ("first_year", "score", "is_flagged"),
    [
        (2021, 0.4 * 15 + 0.4 * 12 + 0.2 * 12, True),  # the last two years: 62% and 1.82x
        (2023, 0.4 * 12 + 0.4 * 9 + 0.2 * 12, True),  # all three: 57% and 2.26x
        (2024, 0.4 * 15 + 0.4 * 12 + 0.2 * 12, False),
    ],
)
def test_old_years_do_not_hide_a_decline(first_year, score, is_flagged):
    case = declining_landlord(first_year)
    assert value("financial_risk_score", **case) == pytest.approx(score)
    assert ("latest_years_are_weaker" in raised("financial_risk_score", **case)) == is_flagged


def test_undated_years_weigh_equally_and_are_flagged():
    case = declining_landlord(2021)
    assert "years_are_undated" not in raised("financial_risk_score", **case)
    del case["years"][0]["year"]
    assert value("ltv", **case) == pytest.approx(500 / 1030)
    assert value("financial_risk_score", **case) == rater("2025").value("financial_risk_score", **case)
    assert "years_are_undated" in raised("financial_risk_score", **case)


def test_the_only_reported_year_is_the_last_even_if_undated():
    case = declining_landlord(2024)
    del case["years"][0]["year"]
    assert value("financial_risk_score", **case) == pytest.approx(0.4 * 15 + 0.4 * 12 + 0.2 * 12)
    assert "years_are_undated" not in raised("financial_risk_score", **case)


def test_table_8_reads_the_latest_loan_to_value_of_a_long_history():
    assert value("rate_exposure_notches", **declining_landlord(2021), debt_exposed_to_rates="50%") == -1


def test_the_sensitivity_to_market_rates():
    # Debt of 450 on assets of 1,000, with EBITDA of 50 and interest of 20.
    case = {"business_model": "commercial", "ltv": "45%", "debt_to_ebitda": 9, "interest_cover": 2.5}
    case |= {"debt_exposed_to_rates": "80%"}
    assert value("ltv_after_yield_rise", **case) == pytest.approx(450 / (50 / 0.06))
    assert value("cover_after_rate_rise", **case) == pytest.approx(50 / (20 + 0.8 * 450 * 0.01))
    flags = [raised("ltv_category_after_rise", **case, yield_rise=rise) for rise in ("1%", "0.25%")]
    assert flags == [{"sensitive_to_market_rates"}, set()]


@pytest.mark.parametrize(
    ("other", "is_abroad", "doubted"),
    [
        ("Germany", False, set()),
        ("deu", False, set()),
        ("Austria", True, set()),
        ("Germny", True, {"properties.unknown_country"}),
    ],
)
def test_a_country_is_one_however_it_is_written(other, is_abroad, doubted):
    case = {"properties": [{"name": each, "region": each, "country": each, "rent": 1} for each in ("DE", other)]}
    assert (value("international", **case), doubts(case, "international")) == (is_abroad, doubted)


@pytest.mark.parametrize(
    ("standing", "category"), [("international", "A"), ("national", "BB"), ("regional", "CCC"), ("n/a", "A")]
)
def test_a_citys_standing_limits_its_class(standing, category):
    city = {"name": "Oakley", "growth_ten_years": "4%", "growth_three_years": "1%", "standing": standing}
    estate = {"name": "Estate", "city": "Oakley", "value": 9, "value_source": "book_value", "value_discount": "10%"}
    case = {"business_model": "multifamily", "cities": [city], "properties": [estate]}
    assert value("location_category", **case) == category
    assert ("class_rests_on_growth_alone" in raised("location_category", **case)) == (standing == "n/a")


def test_a_case_enters_with_its_two_profiles():
    assert value("issuer_rating", **PROFILES) == "BB"
    assert "rate_exposure_not_tested" in raised("issuer_rating", **PROFILES)
    assert "rate_exposure_not_tested" not in raised("issuer_rating", **PROFILES, rate_risk_counted=True)


@pytest.mark.parametrize(
    ("figures", "rating", "lacking"),
    [
        ({}, "BB", "ltv and debt_exposed_to_rates"),
        ({"ltv": "80%"}, "BB", "debt_exposed_to_rates"),
        ({"ltv": "85%"}, "BB-", "debt_exposed_to_rates"),  # Table 8: the last row is -1 at best
        ({"debt_exposed_to_rates": "90%"}, "BB", "ltv"),
        ({"debt_exposed_to_rates": "95%"}, "BB-", "ltv"),  # and so is the last column
        ({"debt": [{"name": "Bond", "amount": 70, "years_to_maturity": 1}]}, "BB-", "ltv"),
    ],
)
def test_one_figure_for_table_8_costs_the_notch_that_is_certain(figures, rating, lacking):
    result = rater().result(PROFILES | figures, "issuer_rating")
    assert result.outputs["issuer_rating"] == rating
    (flag,) = (flag for flag in result.flags if flag.name == "rate_exposure_not_tested")
    assert f"Give {lacking}, or" in flag.message


def test_an_override_of_table_8_is_used_beside_the_two_profiles():
    overrides = {"rate_exposure_notches": {"value": -2, "reason": "The hedges expire."}}
    result = notchwork.rate({"inputs": PROFILES, "overrides": overrides}, using="scope-real-estate@2025.1")
    assert result.outputs["issuer_rating"] == "B+"


def test_table_8_is_not_dropped_once_the_case_gives_its_figures():
    half_hedged = [bond("A", 9, years_to_maturity=5, hedged_share=1), bond("B", 9, years_to_maturity=5)]
    assert "hedged_share" in refusal("issuer_rating", **PROFILES, ltv="70%", debt=half_hedged)
    due = [{"name": "Bond", "amount": 70, "years_to_maturity": 1}]
    assert value("issuer_rating", **PROFILES, ltv="70%", debt=due) == "B+"


def test_the_committees_own_weight_replaces_the_limit_on_a_weak_business():
    case = {"business_risk_profile": "B", "financial_risk_profile": "A"}
    assert value("anchor_rating", **case) == "B+"
    assert value("anchor_rating", **case, business_profile_weight="70%") == "BB"  # 0.7 * 15 + 0.3 * 6
    assert "weight_bolsters_a_weak_business" in raised("anchor_rating", **case, business_profile_weight="70%")


def bond(name, amount, **terms):
    return {"name": name, "rank": "senior_unsecured", "amount": amount, **terms}


FREE_PROPERTY = {"encumbered_assets": 0, "unencumbered_assets": 200, "carbon_haircut": "1%"}


def test_a_subsidiarys_lenders_come_first():
    debt = [bond("Loan", 90, borrower="Estates", borrower_property=200), bond("Parent bond", 60)]
    case = example("recovery-3", **FREE_PROPERTY, debt=debt)
    assert value("debt.recovery_bb", **case) == pytest.approx([1, (115.2 - 90) / 60])
    assert value("debt.rating", **case) == ["BB", "B+"]


@pytest.mark.parametrize("listed", [0, 40, 100])
def test_an_undrawn_facility_is_a_claim_once(listed):
    case = example("recovery-3", **FREE_PROPERTY, undrawn_facilities=100, debt=[bond("Bond", 120, undrawn=listed)])
    assert value("unencumbered_asset_ratio", **case) == pytest.approx(200 / 220)
    assert value("debt.recovery_bb", **case) == pytest.approx([115.2 / 220])


def test_a_going_concern_pays_the_lender_that_has_every_asset():
    debt = [{"name": "Mortgage", "rank": "secured", "non_recourse": True, "amount": 85}, bond("Bond", 15)]
    case = example("recovery-3", unencumbered_assets=0, going_concern_value=80, debt=debt)
    assert value("debt.recovery_b", **case) == pytest.approx([80 / 85, 0])


def test_a_class_that_the_ceiling_lowers_asks_for_the_decline_of_its_new_category():
    case = example("landlord", without=["market_value_decline_b"], issuer_rating="BB-")
    assert "market_value_decline_b is missing" in refusal("debt.rating", **case)


def test_every_name_of_the_first_version_is_kept():
    first, corrected = rater("2025").rulebook, rater().rulebook
    assert set(first.rules) <= set(corrected.rules)
    assert set(first.further_outputs) <= set(corrected.further_outputs)


DEVELOPER = {"business_model": "commercial_developer"}
SHORTFALL = [{"name": "Mortgage", "rank": "secured", "amount": 500}]


@pytest.mark.parametrize(
    ("correction", "inputs", "output", "is_named"),
    [
        ("landlord-pipeline", example("landlord", pre_letting_rate="10%"), "issuer_rating", True),
        ("landlord-pipeline", example("landlord", pre_sale_rate="10%"), "issuer_rating", True),
        ("landlord-pipeline", example("landlord"), "issuer_rating", False),
        ("landlord-pipeline", DEVELOPER | {"pre_sale_rate": "10%"}, "pre_sale_category", False),
        ("developer-industry", DEVELOPER | {"cyclicality": "medium"}, "industry_risk", True),
        ("developer-industry", DEVELOPER | {"substitution_risk": "low"}, "industry_risk", True),
        ("developer-industry", DEVELOPER | {"substitution_risk": "high"}, "industry_risk", False),
        ("developer-industry", DEVELOPER, "industry_risk", False),
        ("subsidiary-debt", example("recovery-3", without=["issuer_rating"]), "debt.recovery_b", True),
        ("subsidiary-debt", example("recovery-3", debt=SHORTFALL), "debt.rating", True),
        ("undrawn-facilities", example("recovery-3", undrawn_facilities=9), "unencumbered_asset_ratio", True),
    ],
)
def test_a_result_of_the_first_version_names_its_corrections(correction, inputs, output, is_named):
    result = notchwork.rate({"inputs": inputs}, using="scope-real-estate@2025", only=[output])
    assert (f"scope-real-estate-{correction}" in {note.id for note in result.corrections}) == is_named
