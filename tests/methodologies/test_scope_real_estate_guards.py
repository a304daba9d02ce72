"""Cases that could give a plausible wrong rating. Each gets the right value, a refusal or a flag."""

import pytest

from scope_corporate_cases import example, raised, rater, refusal, value

LANDLORD = {
    "business_model": "commercial",
    "asset_value": "3bn",
    "lettable_area": "1.2m",
    "market_share": "good",
    "region_count": 4,
    "top_three_share": "25%",
    "top_ten_share": "60%",
    "tenant_quality": "good",
    "top_industry_share": "55%",
    "location": "a_and_b",
    "economic_age": 30,
    "occupancy": "96%",
    "wault": 3,
    "ebitda_margin": "80%",
    "volatility": "low",
    "ltv": "45%",
    "debt_to_ebitda": 9,
    "interest_cover": 2.5,
    "capex_cover": "solid",
    "debt_exposed_to_rates": "20%",
}
DEVELOPER = LANDLORD | {
    "business_model": "commercial_developer",
    "pre_sale_rate": "120%",
    "pre_letting_rate": "50%",
    "levered_irr": "20%",
    "backlog": 0.5,
}


def without(case, name):
    return {key: given for key, given in case.items() if key != name}


@pytest.mark.parametrize(
    ("case", "business", "financial", "rating"),
    [
        (LANDLORD, (12 + 9 + 67 / 5 + 47 / 4 + 6) / 5, 0.4 * 10 + 0.4 * 9 + 0.2 * 9, "BBB-"),
        (DEVELOPER, (15 + 9 + 67 / 5 + 32 / 3 + 53 / 5) / 5, 0.4 * 13 + 0.4 * 12 + 0.2 * 9, "BB"),
    ],
)
def test_a_company_from_its_ratios(case, business, financial, rating):
    assert value("business_risk_score", **case) == pytest.approx(business)
    assert value("financial_risk_score", **case) == pytest.approx(financial)
    assert value("issuer_rating", **case) == rating


@pytest.mark.parametrize(
    ("case", "metric", "rows"),
    [
        (LANDLORD, "top_industry_share", "tenants"),
        (LANDLORD, "economic_age", "properties"),
        (DEVELOPER, "pre_letting_rate", "projects"),
        (DEVELOPER, "pre_sale_rate", "projects"),
    ],
)
def test_an_empty_list_does_not_drop_a_metric(case, metric, rows):
    empty = {rows: [], "assessment_date": "2025-06-30"}
    assert f"give {metric}" in refusal("issuer_rating", **without(case, metric), **empty)
    assert value(metric, **case | empty | {metric: "n/a"}) is None


def test_the_ten_largest_can_be_written_n_a():
    assert value("diversification_score", **LANDLORD | {"top_ten_share": "n/a"}) == (9 + 17 + 9 + 17) / 4


def test_under_ten_tenants_is_the_worst_category_whatever_the_share():
    assert [value("top_ten_category", top_ten_share="99%", tenant_count=count) for count in (9, 10)] == ["CCC", "B"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"debt_to_ebitda": -9}, "net cash makes both negative"),
        ({"ltv": "-45%"}, "net cash makes both negative"),
        ({"ebitda_margin": "-5%"}, "means no earnings"),
    ],
)
def test_ratios_that_contradict_each_other_are_refused(change, cause):
    assert cause in refusal("issuer_rating", **LANDLORD | change)


def test_net_cash_given_as_ratios():
    assert value("leverage_score", **LANDLORD | {"ltv": "-5%", "debt_to_ebitda": -1}) == 3


def test_a_given_cover_outweighs_the_statements():
    figures = {"business_model": "commercial", "ebitda": 5, "interest_expense": 0}
    assert value("interest_cover_category", **figures, interest_cover=1.1) == "CCC"


def test_a_landlord_with_a_loss_is_flagged():
    loss = LANDLORD | {"ebitda_margin": "-5%", "debt_to_ebitda": -90, "interest_cover": -0.2}
    assert value("financial_risk_score", **loss) == pytest.approx(0.4 * 10 + 0.4 * 17 + 0.2 * 9)
    assert "landlord_has_no_earnings" in raised("leverage_score", **loss) - raised("leverage_score", **LANDLORD)


def test_holdings_that_cash_flow_ratios_leave_out_are_flagged():
    holdings = [{"name": "Venture"}]
    flags = [raised("debt_to_ebitda_category", ebitda=5, adjusted_debt=9, holdings=rows) for rows in (holdings, [])]
    assert flags == [{"holdings_count_only_in_ltv"}, set()]


def test_spellings_do_not_diversify():
    tenants = [{"name": name, "rent": 10} for name in ("Acme", "ACME", "acme", "B", "C", "D")]
    assert value("top_three_share", tenants=tenants) == pytest.approx(50 / 60)
    places = [("DE30", "DE"), ("de30", "de"), ("DE 30", "DE")]
    properties = [{"name": "Site", "region": region, "country": country, "rent": 1} for region, country in places]
    assert (value("region_count", properties=properties), value("international", properties=properties)) == (1, False)


def test_a_large_tenant_cannot_hide_in_a_row_of_many():
    tenants = [{"name": "Other", "rent": 50}, {"name": "Other", "rent": 50, "stands_for": 100}]
    assert "same stands_for" in refusal("top_three_share", tenants=tenants)


def test_mixed_tenants():
    bank = {"name": "Bank", "rent": 10, "industry": "financials"}
    mixed = {"name": "Rest", "rent": 90, "industry": "mixed", "stands_for": 3}
    assert value("top_industry_share", tenants=[bank, mixed]) == pytest.approx(0.3)
    flags = [raised("top_industry_share", tenants=[bank | {"rent": rent}, mixed]) for rent in (10, 90)]
    assert flags == [{"much_rent_is_mixed"}, set()]
    assert "names an industry" in refusal("top_industry_share", tenants=[mixed])


def test_old_evidence_never_raises_a_value():
    site = {"name": "Site", "value": 100, "book_value": 150, "value_source": "valuation", "valued_on": "2023-06-30"}
    assert value("asset_value", assessment_date="2025-06-30", properties=[site]) == 100


@pytest.mark.parametrize(("year", "flags"), [(2025, set()), (2052, {"renewed_in_the_future"})])
def test_a_building_from_the_future_is_flagged(year, flags):
    site = {"name": "Site", "value": 1, "value_source": "valuation", "valued_on": "2025-06-30", "renewed_in": year}
    assert raised("economic_age", assessment_date="2025-06-30", properties=[site]) == flags


def test_a_loss_on_a_fully_borrowed_project_is_no_return():
    project = {"name": "Quay", "stage": "active", "development_costs": 100, "project_debt": 120, "cash_flows": [-30]}
    assert "before any is paid in" in refusal("levered_irr", projects=[project])


def test_carbon_figures_without_the_intensity_are_refused():
    assert "carbon_intensity is missing" in refusal("debt.rating", **example("landlord", without=["carbon_intensity"]))


def test_prices_under_a_month_apart_are_refused():
    prices = [{"date": f"{year}-01-0{day}", "price": 100} for year in range(2000, 2004) for day in (1, 8)]
    assert "one price for each month" in refusal("price_volatility", house_prices=prices)


def test_secured_debt_needs_collateral():
    case = example("recovery-3", encumbered_assets=0, unencumbered_assets=300)
    assert "collateral is worth nothing" in refusal("debt.rating", **case)


def test_non_recourse_debt_does_not_share_other_loans_collateral():
    case = example("recovery-3")
    vehicle = {"name": "Vehicle", "rank": "secured", "amount": 5, "non_recourse": True}
    assert "name the collateral_pool" in refusal("debt.rating", **case | {"debt": [*case["debt"], vehicle]})
    flags = raised("debt.rating", **case | {"debt": [vehicle]}) - raised("debt.rating", **case)
    assert flags == {"non_recourse_debt_is_notched"}


@pytest.mark.parametrize(("name", "in_line", "above"), [("ltv", "75%", "76%"), ("adjusted_debt", 150, 151)])
def test_debt_below_the_given_leverage_is_flagged(name, in_line, above):
    flags = [raised("debt.rating", **example("recovery-3", **{name: leverage})) for leverage in (in_line, above)]
    assert ["debt_list_is_below_leverage" in each for each in flags] == [False, True]


@pytest.mark.parametrize("name", ["has_earnings", "leverage_score", "issuer_rating"])
def test_our_readings_are_listed(name):
    assert name in {item.name for item in rater().result(LANDLORD, name).assumptions}
