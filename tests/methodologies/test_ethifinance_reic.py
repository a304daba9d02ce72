"""Companies: ratios from statements and properties, the net-debt option, the cap and the refinancing test."""

import pytest

from ethifinance_cases import COMPANIES, OFFICES, five_years, raised, weak_years
from support import refusal_of

RATIOS = ["net_debt_to_ebitda", "interest_cover", "debt_to_gav", "unencumbered_share"]
NO_RATIOS = OFFICES | dict.fromkeys([*RATIOS, "gav"])
# The means are 100m, 30m, 800m, 50m, 10m, 1,950m and 1,365m.
FIGURES = {
    "ebitda": [60e6, 80e6, 100e6, 120e6, 140e6],
    "interest_expense": [10e6, 20e6, 30e6, 40e6, 50e6],
    "gross_debt": 800e6,
    "cash": 50e6,
    "short_term_investments": [50e6, None, None, None, None],
    "gav": [1400e6, 1600e6, 2000e6, 2250e6, 2500e6],
    "unencumbered_assets": 1365e6,
}
FIELDS = ["name", "value", "asset_class", "country", "region", "mortgaged", "central"]
PROPERTIES = [
    dict(zip(FIELDS, row, strict=True))
    for row in [
        ("Tower", 800e6, "office", "FR", "Paris", True, True),
        ("Court", 600e6, "office", "FR", "Paris", False, True),
        ("Mall", 400e6, "retail", "FR", "Lyon", False, False),
        ("Plaza", 200e6, "office", "ES", "Madrid", False, True),
    ]
]
LEANING = OFFICES | {"top_tenant_share": 0.5001, "asset_attractiveness": 5, "main_tenant_rating": "BB"}
MATURING = OFFICES | {"maturing_debt": 100e6, "central_unencumbered_assets": 200e6}


def statements(**changes):
    return NO_RATIOS | {"years": five_years(**FIGURES | changes)}


def test_ratios_are_those_of_the_period_means_and_scale_is_that_of_the_last_past_year():
    outputs = COMPANIES.result(statements(), [*RATIOS, "gav"]).outputs
    assert list(outputs.values()) == pytest.approx([7.4, 10 / 3, 0.4, 0.7, 1600e6])
    assert raised(COMPANIES, statements()) == set()


@pytest.mark.parametrize("blank", [None, "n/a"])
@pytest.mark.parametrize("field", sorted(FIGURES.keys() - {"short_term_investments"}))
def test_a_year_that_lacks_a_figure_is_not_left_out_of_the_mean(field, blank):
    case = statements()
    case["years"][3][field] = blank
    message = refusal_of(COMPANIES.result, case)
    assert f"years.{field}" in message
    assert "2026" in message


@pytest.mark.parametrize(
    ("case", "leverage", "cover"),
    [
        (statements(ebitda=-1e6), 7, 7),
        (statements(ebitda=0), 7, 7),
        (statements(ebitda=-1e6, cash=900e6, interest_expense=0), 7, 7),
        (statements(cash=900e6), 1, 4),
        (statements(interest_expense=0), 5, 1),
        (statements(interest_expense=0) | {"interest_cover": 1.5}, 5, 6),
        (OFFICES | {"net_debt_to_ebitda": -2}, 1, 4),
        (OFFICES | {"net_debt_to_ebitda": -2, "interest_cover": 0}, 7, 7),
    ],
)
def test_losses_net_cash_and_no_interest(case, leverage, cover):
    outputs = COMPANIES.result(case, ["leverage_score", "interest_cover_score"]).outputs
    assert outputs == {"leverage_score": leverage, "interest_cover_score": cover}


def test_figures_from_the_properties():
    expected = {
        "gav": 2000e6,
        "asset_classes": 2,
        "largest_asset_share": 0.4,
        "unencumbered_share": 0.6,
        "geographic_diversification": "well",
    }
    assert COMPANIES.result({"properties": PROPERTIES}, list(expected)).outputs == pytest.approx(expected)
    assert [COMPANIES.value("geographic_diversification", properties=PROPERTIES[:n]) for n in (2, 3)] == [
        "poor",
        "mild",
    ]


@pytest.mark.parametrize(
    ("field", "output"),
    [
        ("value", "gav"),
        ("asset_class", "asset_classes"),
        ("country", "geographic_diversification"),
        ("mortgaged", "unencumbered_share"),
    ],
)
def test_a_gap_in_the_properties_refuses_the_case(field, output):
    properties = [PROPERTIES[0] | {field: None}, *PROPERTIES[1:]]
    assert f"properties.{field} is missing in row Tower" in refusal_of(COMPANIES.value, output, properties=properties)


def test_a_misspelt_asset_class_does_not_count_as_another():
    properties = [PROPERTIES[0] | {"asset_class": "offices"}, PROPERTIES[1]]
    assert "not one of the choices" in refusal_of(COMPANIES.value, "asset_classes", properties=properties)


@pytest.mark.parametrize(
    ("changes", "score"),
    [
        ({"balanced_asset_classes": True, "largest_asset_share": 0.01}, 1),
        ({"largest_asset_share": 0.2}, 3),
        ({"largest_asset_share": 0.2, "asset_attractiveness": 6}, 7),
        ({"largest_asset_share": 0.9, "asset_attractiveness": 6}, 7),
    ],
)
def test_both_diversification_adjustments_apply_within_1_to_7(changes, score):
    assert COMPANIES.value("diversification_score", **OFFICES | changes) == score


def test_net_debt_is_offered_above_a_tenth_of_gross_debt_and_used_only_on_request():
    case = statements(cash=80.1e6)
    assert raised(COMPANIES, case) == {"net_debt_option"}
    assert COMPANIES.value("capitalisation_ratio", **case) == pytest.approx(800 / 2030.1)
    assert COMPANIES.value("capitalisation_ratio", **case, use_net_debt=True) == pytest.approx(719.9 / 1950)
    assert raised(COMPANIES, statements(cash=80e6)) == set()


def test_net_debt_may_be_used_on_the_cash_of_the_latest_balance_sheet_and_not_on_a_forecasts():
    case = statements(cash=[20e6, 300e6, 20e6, 20e6, 20e6])
    assert raised(COMPANIES, case) == {"net_debt_option"}
    assert COMPANIES.value("capitalisation_ratio", **case, use_net_debt=True) == pytest.approx(724 / 1950)
    hoped_for = statements(cash=[20e6, 20e6, 20e6, 300e6, 20e6]) | {"use_net_debt": True}
    assert "only when cash exceeds 10%" in refusal_of(COMPANIES.result, hoped_for)


@pytest.mark.parametrize(
    ("debt", "ratio", "flags"),
    [
        ([780, 780, 500, 400, 400], 572 / 1048, {"gav_by_year_needed"}),  # 250, 320 and 290 are sold
        ([300, 780, 780, 780, 780], 684 / 1130, {"gav_by_year_needed"}),  # 450 was bought
        ([780, 780, 900, 900, 900], 852 / 1220, {"gav_by_year_needed"}),  # a purchase is not counted on
        ([800, 780, 750, 720, 690], 748 / 1220, set()),
    ],
)
def test_todays_value_does_not_stand_behind_debt_that_a_sale_repays(debt, ratio, flags):
    years = five_years(ebitda=60e6, interest_expense=30e6, cash=20e6, gross_debt=[each * 1e6 for each in debt])
    case = NO_RATIOS | {"gav": 1200e6, "unencumbered_assets": 600e6, "years": years}
    outputs = COMPANIES.result(case, ["debt_to_gav", "unencumbered_share"]).outputs
    assert outputs == pytest.approx({"debt_to_gav": ratio, "unencumbered_share": 0.5})
    assert raised(COMPANIES, case) == flags


@pytest.mark.parametrize(
    ("places", "spread"),
    [
        ([("DE", "Berlin"), ("Germany", "BERLIN"), ("deu", "berlin")], "poor"),
        ([("UK", "Leeds"), ("united kingdom", "York")], "mild"),
        ([("Japan", "Tokyo"), ("JAPAN", "Tokyo")], "poor"),
        ([("Japan", "Tokyo"), ("Korea", "Seoul")], "well"),
        ([("UK", "London"), ("England", "London")], "poor"),
        ([("France", "Paris"), ("Frnace", "Paris")], "poor"),
        ([("NO", "Oslo"), ("Sweden", "Lund")], "well"),
    ],
)
def test_a_place_counts_once_however_it_is_spelt(places, spread):
    properties = [{"name": str(at), "country": place[0], "region": place[1]} for at, place in enumerate(places)]
    assert COMPANIES.value("geographic_diversification", properties=properties) == spread


@pytest.mark.parametrize(
    ("countries", "flags"),
    [(["France", "Frnace"], {"properties.country_unknown"}), (["Kenya", "KENYA"], set()), (["UK", "Wales"], set())],
)
def test_an_unknown_country_beside_another_is_doubted(countries, flags):
    properties = [{"name": str(at), "country": name, "region": "Capital"} for at, name in enumerate(countries)]
    assert raised(COMPANIES, {"properties": properties}, "geographic_diversification") == flags


@pytest.mark.parametrize(("loss", "debt"), [(-8e6, [440, 445, 445, 445, 445]), (-40e6, [440, 445, 505, 505, 505])])
def test_a_year_with_a_loss_is_flagged_has_no_leverage_and_is_no_purchase(loss, debt):
    ebitda, cash = [36e6, 33e6, loss, 29e6, 26e6], [14e6, 11e6, 9e6, 7e6, 5e6]
    years = five_years(ebitda=ebitda, interest_expense=22e6, cash=cash, gross_debt=[each * 1e6 for each in debt])
    case = NO_RATIOS | {"gav": 620e6, "unencumbered_assets": 70e6, "years": years}
    assert raised(COMPANIES, case) == {"years.loss_making_year"}
    assert COMPANIES.result(case).outputs["years"][2]["net_debt_to_ebitda"] is None


def test_each_ratio_is_shown_by_year():
    first = COMPANIES.result(statements(vacancy=0.055)).outputs["years"][0]
    assert first.pop("name") == "2023"
    assert list(first.values()) == pytest.approx([0.055, 700 / 60, 6, 800 / 1450, 1365 / 1400])


def test_a_weak_year_is_flagged_if_it_is_the_latest_or_a_forecast():
    # The period has 7.4x, 3.3x, 40% and 70%. 2023 is weaker too, and is history.
    expected = {"leverage": "2024", "cover": "2027", "availability": "2026, 2027"}
    assert weak_years(COMPANIES, statements()) == expected
    assert weak_years(COMPANIES, statements(gav=[2500e6, 1400e6, 2000e6, 2000e6, 2000e6]))["capitalisation"] == "2024"
    assert weak_years(COMPANIES, statements(ebitda=[2e8, 2e8, 2e8, -1e7, 0]))["leverage"] == "2026, 2027"


def test_the_stricter_rating_keeps_an_override():
    overrides = {"business_risk_score": {"value": 6, "reason": "A test."}}
    # Linear scores of 5.55, 4.87, 4.6 and 4.67 make the financial profile 4.88.
    outputs = COMPANIES.result(OFFICES, overrides=overrides).outputs
    assert (outputs["rating"], outputs["stricter_rating"]) == ("BB+", "BB")


def test_the_anchor_is_capped_at_a_dominant_tenant_only_on_request():
    assert "main_tenant_cap" in raised(COMPANIES, LEANING)
    assert COMPANIES.value("rating", **LEANING) == "A-"
    capped = LEANING | {"cap_at_main_tenant": True, "esg_notches": -1}
    assert COMPANIES.value("rating", **capped) == "BB-"
    assert COMPANIES.value("rating", **capped | {"main_tenant_rating": "AA"}) == "BBB+"


@pytest.mark.parametrize("changes", [{"top_tenant_share": 0.5}, {"asset_attractiveness": 4.9}])
def test_the_cap_needs_both_conditions(changes):
    assert "main_tenant_cap" not in raised(COMPANIES, LEANING | changes)
    assert "applies only when one tenant" in refusal_of(
        COMPANIES.result, LEANING | changes | {"cap_at_main_tenant": True}
    )


def test_modifiers_add_up_and_stop_at_c():
    assert COMPANIES.value("rating", **OFFICES, liquidity_notches=-1, country_notches=-2, esg_notches=-3) == "BB"
    assert COMPANIES.value("rating", **OFFICES, liquidity_notches=-20) == "C"


@pytest.mark.parametrize(
    ("changes", "steps", "assumed"),
    [
        ({}, {}, True),
        ({"central_unencumbered_assets": 199.99e6}, {}, False),
        ({"unencumbered_share": 0.4}, {}, True),
        ({"unencumbered_share": 0.3999}, {}, False),
        ({}, {"financial_risk_score": 5.99}, True),
        ({}, {"financial_risk_score": 6}, False),
        ({"market_price_fall": 0.1999}, {"anchor_rating": "BB+"}, True),
        ({"market_price_fall": 0.2}, {"anchor_rating": "BB+"}, False),
        ({"market_crisis": True}, {"anchor_rating": "BB+"}, False),
        ({"market_price_fall": 0.2}, {"anchor_rating": "BBB-"}, True),
        ({"maturing_debt": None}, {}, None),
    ],
)
def test_each_condition_of_the_refinancing_test(changes, steps, assumed):
    overrides = {name: {"value": value, "reason": "A test."} for name, value in steps.items()}
    result = COMPANIES.result(MATURING | changes, overrides=overrides)
    assert result.outputs["refinancing_assumed"] is assumed
    assert ("refinancing_not_assumed" in {flag.name for flag in result.flags}) == (assumed is False)


def test_central_assets_count_only_in_the_country_of_the_loan():
    name = "central_unencumbered_assets"
    assert COMPANIES.value(name, properties=PROPERTIES, loan_country="ES") == 200e6
    assert COMPANIES.value(name, properties=PROPERTIES[:3]) == 600e6
    assert "loan_country" in refusal_of(COMPANIES.value, name, properties=PROPERTIES)
    assert "no property lies in" in refusal_of(COMPANIES.value, name, properties=PROPERTIES, loan_country="Italy")
    assert COMPANIES.value(name, properties=PROPERTIES, loan_country="Spain") == 200e6


DERIVED = ["largest_asset_share", "gav", "unencumbered_share", "geographic_diversification"]
HOMES = {"residential": True, "wault": None, "tenant_rating": None}
COMPANY_LEASES = [{"name": name, "rent": 30e6, "rating": "B"} for name in "ABCD"]
LISTED = {"properties": PROPERTIES, **dict.fromkeys(DERIVED)}


@pytest.mark.parametrize(
    ("case", "flags"),
    [
        (statements() | {"net_debt_to_ebitda": 7.4, "debt_to_gav": 0.41}, set()),
        (statements() | {"net_debt_to_ebitda": 6}, {"ratio_conflicts", "doubt:net_debt_to_ebitda"}),
        (statements() | {"interest_cover": 4}, {"doubt:interest_cover"}),
        (statements(gross_debt=1010e6) | {"debt_to_gav": 0.5}, {"ratio_conflicts"}),
        (statements() | {"ebitda": 140e6}, {"amount_conflicts", "doubt:ebitda"}),
        (statements() | {"short_term_investments": 500e6}, {"amount_conflicts", "doubt:short_term_investments"}),
        (statements() | LISTED, {"properties_do_not_add_up"}),
        (statements(cash=100e6) | {"use_net_debt": True, "debt_to_gav": 0.4}, {"net_debt_ignores_ratio"}),
        (NO_RATIOS | {"years": five_years(**FIGURES)[1:]}, {"unusual_period"}),
        (OFFICES | LISTED | {"gav": 2.05e9}, set()),
        (OFFICES | LISTED | {"gav": 2.2e9}, {"properties_do_not_add_up", "doubt:gav"}),
        (OFFICES | LISTED | {"asset_classes": 1}, {"doubt:asset_classes"}),
        (OFFICES | LISTED | HOMES, {"residential_with_commercial_assets"}),
        (OFFICES | HOMES | {"tenants": COMPANY_LEASES, "top_tenant_share": None}, {"residential_with_companies"}),
        (OFFICES | {"gav": 2400}, {"doubt:gav"}),
        (OFFICES | {"gav": 120e9}, {"largest_asset_too_large"}),
        (OFFICES | {"debt_to_gav": 0.0042}, {"debt_too_small"}),
        (OFFICES | {"largest_asset_share": 0.0009}, {"largest_asset_too_small"}),
        (OFFICES | {"top_tenant_share": 0.0012}, {"top_tenant_too_small"}),
        (OFFICES | {"interest_cover": 340}, {"doubt:yield_to_rate"}),
        (OFFICES | {"interest_cover": -3, "debt_to_gav": 1.6}, {"loss_making", "debt_exceeds_assets"}),
        (OFFICES | {"net_debt_to_ebitda": -20}, {"net_cash_with_debt"}),
        (MATURING | {"market_price_fall": 0.3, "market_crisis": False}, {"doubt:market_crisis"}),
    ],
)
def test_inputs_at_odds_with_each_other_are_flagged(case, flags):
    assert raised(COMPANIES, case) == flags


@pytest.mark.parametrize(
    ("case", "message"),
    [
        (statements() | {"net_debt_to_ebitda": -20, "interest_cover": -0.4}, "one shows a loss and the other does not"),
        (statements(ebitda=-1e6) | {"interest_cover": 3}, "one shows a loss and the other does not"),
        (statements(unencumbered_assets=1500e6), "unencumbered_assets is a part of gav"),
        (statements(cash=80e6) | {"use_net_debt": True}, "only when cash exceeds 10%"),
        (OFFICES | {"use_net_debt": True}, "gross_debt is missing"),
        (LEANING | {"cap_at_main_tenant": True, "main_tenant_rating": None}, "main_tenant_rating is missing"),
        (OFFICES | {"maturing_debt": 100}, "central_unencumbered_assets is missing"),
    ],
)
def test_refusals_name_the_cause(case, message):
    assert message in refusal_of(COMPANIES.result, case)
