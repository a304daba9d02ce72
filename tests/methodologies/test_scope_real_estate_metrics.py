"""Metrics from statements, rent rolls and projects. The expected values are worked out beside each test."""

from statistics import stdev

import pytest

from scope_corporate_cases import example, raised, rater, refusal, value


def outputs(inputs, names):
    return rater().result(inputs, list(names)).outputs


def test_the_landlord_from_its_statements():
    expected = {
        "asset_value": 1490e6,
        "lettable_area": 440e3,
        "region_count": 3,
        "top_three_share": (5 + 4 + 3) / 80,
        "top_ten_share": (5 + 4 + 3 + 7) / 80,
        "top_industry_share": (5 + 10) / 80,
        "economic_age": (500 * 6 + 300 * 13 + 400 * 10 + 200 * 17 + 90 * 24) / 1490,
        "occupancy": 80 / 86,
        "wault": (3 * 9 + 2 * 4 + 4 * 12 + 3 * 5 + 10 * 6 + 14 * 5 + 44 * 4) / 80,
        "ebitda_margin": 58 / 80,
        "margin_spread": stdev([56 / 78, 58 / 80, 60 / 82]),
        "ltv": (860 - 50) / (1570 - 50 - 10 - 20),
        "debt_to_ebitda": 810 / 58,
        "interest_cover": 58 / 29,
        "capex_cover_with_disposals": (27 + 9) / 40,
        "liquidity_cover": 70 * 0.9 / 80,
        "debt_exposed_to_rates": (430 * 0.2 + 80 + 100) / 860,
        "business_risk_score": (12 + 12 + (12 + 15 + 12 + 9 + 9) / 5 + (9 + 12 + 9 + 12) / 4 + (9 + 6) / 2) / 5,
        "financial_risk_score": 12,
        "unencumbered_asset_ratio": (590 + (0.6 * 900 - 450) + 60) / 430,
    }
    assert outputs(example("landlord"), expected) == pytest.approx(expected)
    carbon = sum(40 * 0.44 * 5 / 25 / 1.05**year for year in range(1, 26))
    at_default = (1490 * 0.65 - carbon) * 0.9 + 5
    assert value("debt.recovery_bb", **example("landlord")) == pytest.approx([1, 1, 1, (at_default - 450 - 330) / 100])


def test_the_homebuilder_from_its_statements():
    expected = {
        "apartments": 1600,
        "top_three_share": (14 + 2 * 0.3) / 200,
        "pre_sale_rate": (190 + 80) / (150 + 140),
        "backlog": (160 + 70 + 10) / 200,
        "levered_irr": (100 * 0.2 + 300 * 0.15 + 200 * 0.1) / 600,
        "irr_spread": ((100 * 0.2**2 + 300 * 0.15**2 + 200 * 0.1**2) / 600 - (85 / 600) ** 2) ** 0.5,
        "ltv": 240 / (450 - 30 - 10),
        "short_term_debt": 10e6,
        "profitability_score": (17 + 2 * 12 + 15 + 15) / 5,
        "business_risk_score": (12 + 15 + (12 + 12 + 6 + 9) / 4 + (9 + 12) / 2 + 14.2) / 5,
        "financial_risk_score": 0.4 * (12 + 2 * 15) / 3 + 0.4 * 15 + 0.2 * 15,
        "rate_exposure_notches": -1,
    }
    assert outputs(example("homebuilder"), expected) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("name", "forgotten"),
    [
        *(("landlord", name) for name in ["tenants", "cities", "properties", "years", "market_share", "volatility"]),
        *(("landlord", name) for name in ["tenant_quality", "assessment_date", "legal_costs", "decarbonisation_cost"]),
        *(("homebuilder", name) for name in ["projects", "tenants", "house_prices", "going_concern_multiple", "debt"]),
    ],
)
def test_a_forgotten_input_refuses_the_case(name, forgotten):
    assert "missing" in refusal((), **example(name, without=[forgotten]))


def test_a_metric_written_n_a_leaves_its_weight_and_is_flagged():
    case = example("landlord", volatility="n/a")
    assert value("profitability_score", **case) == 9
    assert "metric_left_out" in raised("business_risk_score", **case)
    assert "metric_left_out" not in raised("business_risk_score", **example("landlord"))


@pytest.mark.parametrize(
    ("source", "valued_on", "market_value"),
    [
        ("valuation", "2024-06-15", 100),
        ("valuation", "2024-06-14", 70),
        ("offer", "2024-06-15", 100),
        ("offer", "2024-06-14", 70),
        ("letter_of_intent", "2025-03-15", 100),
        ("letter_of_intent", "2025-03-14", 70),
        ("book_value", "2001-01-01", 100),
    ],
)
def test_old_evidence_gives_way_to_book_value(source, valued_on, market_value):
    site = {"name": "Site", "value": 100, "book_value": 70, "value_source": source, "valued_on": valued_on}
    case = {"assessment_date": "2025-06-15", "properties": [site]}
    assert value("asset_value", **case) == market_value
    assert ("stale_evidence" in raised("asset_value", **case)) == (market_value == 70)


def test_evidence_from_the_future_is_refused():
    assert "after the assessment_date" in refusal("asset_value", **example("landlord", assessment_date="2024-12-30"))


@pytest.mark.parametrize(("stake", "documented", "counted"), [(0.5, True, 0.5), (0.51, True, 1), (0.8, False, 0.8)])
def test_look_through_loan_to_value(stake, documented, counted):
    holding = {"name": "Venture", "adjusted_debt": 300, "adjusted_assets": 400, "carrying_value": 50}
    holdings = [{**holding, "stake": stake, "well_documented": documented}]
    ltv = value("ltv", adjusted_debt=100, adjusted_assets=500, holdings=holdings)
    assert ltv == pytest.approx((100 + counted * 300) / (450 + counted * 400))


@pytest.mark.parametrize(
    ("revenues", "count"),
    [([82] + [1] * 15, 1), ([1] * 6, 6), ([4] * 25, 13), ([95, 5], 2), ([95.1, 4.9], 1)],
)
def test_only_regions_with_enough_exposure_count(revenues, count):
    properties = [{"name": f"Site {at}", "region": f"R{at}", "revenue": x} for at, x in enumerate(revenues)]
    assert value("region_count", properties=properties) == count


def test_a_token_site_abroad_is_no_international_presence():
    home = [{"name": f"Site {at}", "region": f"R{at}", "country": "DE", "revenue": 10} for at in range(6)]
    abroad = {"name": "Abroad", "region": "AT13", "country": "AT"}
    assert [value("regions_category", properties=[*home, {**abroad, "revenue": x}]) for x in (1, 20)] == ["BBB", "A"]


def test_homes_use_the_length_of_tenancies():
    tenants = [{"name": "Old", "rent": 3, "tenancy_years": 12}, {"name": "New", "rent": 1, "tenancy_years": 4}]
    assert value("wault", business_model="multifamily", tenants=tenants) == 10


def test_only_active_projects_count_for_pre_letting_and_pre_sales():
    office = {"purpose": "hold", "rental_value": 10}
    projects = [
        {"name": "Active", "stage": "active", "secured_rent": 6, **office},
        {"name": "Planned", "stage": "planned", "secured_rent": 0, **office},
    ]
    rates = outputs({"projects": projects}, ["pre_letting_rate", "pre_sale_rate"])
    assert rates == {"pre_letting_rate": 0.6, "pre_sale_rate": None}


def test_a_sold_project_with_nothing_left_to_spend_has_the_best_pre_sale_category():
    projects = [{"name": "Last", "stage": "active", "purpose": "sell", "secured_sales": 9, "cost_to_complete": 0}]
    assert value("pre_sale_category", business_model="homebuilder", projects=projects) == "A"


@pytest.mark.parametrize(("flows", "cause"), [([230, -132], "2 IRRs, 10.00% and 20.00%"), ([-5, 0], "no IRR")])
def test_a_project_without_one_irr_is_named_and_can_be_given_one(flows, cause):
    project = {"name": "Quay", "stage": "active", "development_costs": 300, "project_debt": 200, "cash_flows": flows}
    message = refusal("levered_irr", projects=[project])
    assert cause in message
    assert "Quay" in message
    assert value("levered_irr", projects=[{**project, "irr": "10%"}]) == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("figures", "leverage", "cover"),
    [
        ({"ebitda": -5, "adjusted_debt": 100, "interest_expense": 4}, "CCC", "CCC"),
        ({"ebitda": 0, "adjusted_debt": -100, "interest_expense": 0}, "CCC", "CCC"),
        ({"ebitda": 5, "adjusted_debt": -100, "interest_expense": 0}, "AA", "AA"),
        ({"debt_to_ebitda": -20, "interest_cover": -1}, "CCC", "CCC"),
    ],
)
def test_losses_and_net_cash(figures, leverage, cover):
    found = outputs({"business_model": "commercial", **figures}, ["debt_to_ebitda_category", "interest_cover_category"])
    assert list(found.values()) == [leverage, cover]


def test_predictable_disposals_follow_the_business_model():
    record = [{"year": 2019 + at, "proceeds": x} for at, x in enumerate([1, 9, 6, 8, 7, 9])]
    case = {"signed_disposals": 10, "projected_disposals": 20, "order_backlog": 25, "past_disposals": record}
    models = ["commercial", "multifamily", "homebuilder"]
    assert [value("predictable_disposals", business_model=model, **case) for model in models] == [10, 16, 25]
    short = {**case, "past_disposals": record[2:], "business_model": "multifamily"}
    assert "each of the last 5 years" in refusal("predictable_disposals", **short)


def test_investment_grade_capex_cover_is_flagged_without_internal_funding():
    flags = [raised("capex_cover_category", capex_cover="solid", capex=10, operating_cash_flow=x) for x in (9, 10)]
    assert flags == [{"capex_not_funded_internally"}, set()]
