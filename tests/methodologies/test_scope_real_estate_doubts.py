"""Sound fictional companies raise no doubt, and a slip in one of their figures does."""

from pathlib import Path

import pytest
import yaml

from scope_corporate_cases import doubts, example

SOUND = Path(__file__).parent / "scope_real_estate_sound"


def sound(name):
    return yaml.safe_load((SOUND / f"{name}.yaml").read_text(encoding="utf-8"))["inputs"]


@pytest.mark.parametrize("name", sorted(path.stem for path in SOUND.glob("*.yaml")))
def test_a_sound_company_raises_no_doubt(name):
    assert doubts(sound(name)) == set()


@pytest.mark.parametrize(
    "choice",
    [
        {"carbon_haircut": "8%"},
        {"cyclicality": "high"},
        {"business_profile_weight": "65%"},
        {"location_weight": "40%", "economic_age_weight": "20%", "occupancy_weight": "20%", "wault_weight": "20%"},
    ],
)
def test_replacing_a_default_raises_no_doubt(choice):
    assert doubts(example("landlord", **choice)) == set()


@pytest.mark.parametrize(
    ("name", "slip", "doubt"),
    [
        ("nordic-ratios", {"ltv": "0.63%"}, "income_to_value"),
        ("nordic-ratios", {"interest_cover": 145}, "interest_to_debt"),
        ("nordic-ratios", {"top_three_share": "0.38%"}, "top_ten_to_top_three"),
        ("nordic-ratios", {"debt_exposed_to_rates": "0.64%"}, "given_exposure"),
        ("distressed-ratios", {"ltv": "1.04%"}, "given_leverage"),
        ("distressed-ratios", {"ebitda_margin": "24%"}, "margin_without_earnings"),
        ("net-cash", {"asset_value": "110m"}, "asset_value_to_properties"),
        ("net-cash-ratios", {"asset_value": "80bn"}, "value_per_apartment"),
        ("retail-amounts", {"adjusted_debt": "-420m"}, "cover_with_net_cash"),
        ("retail-amounts", {"interest_expense": 0}, "interest_on_given_debt"),
        ("retail-amounts", {"unencumbered_assets": "2bn"}, "property_to_accounts"),
        ("retail-amounts", {"governance_notches": 1}, "governance_notches"),
        ("debt-only", {"unencumbered_assets": "110bn"}, "debt_to_property"),
        ("debt-only", {"going_concern_ebitda": "300m"}, "going_concern_to_assets"),
    ],
)
def test_a_slip_in_a_figure_is_doubted(name, slip, doubt):
    assert doubt in doubts(sound(name) | slip)


@pytest.mark.parametrize(
    ("name", "rows", "slip", "doubt"),
    [
        ("cost-accounts", "years", {"interest_expense": "11k"}, "years.interest_rate"),
        ("cost-accounts", "years", {"gross_debt": "980k"}, "years.debt_to_assets"),
        ("cost-accounts", "years", {"total_assets": "13bn"}, "years.assets_on_year_before"),
        ("distressed-developer", "debt", {"hedged_share": "0.8%"}, "debt.given_hedge"),
        ("distressed-developer", "debt", {"hedged_share": "1%"}, "debt.given_hedge"),
        ("net-cash", "properties", {"value": "550m"}, "properties_to_accounts"),
        ("net-cash", "tenants", {"rent": "1.4k"}, "tenants.rent_to_usual"),
        ("distressed-developer", "debt", {"amount": "26m"}, "accounts_to_debt_list"),
        ("distressed-developer", "projects", {"rental_value": "2.4m"}, "projects.yield_on_cost"),
        ("holding-company", "holdings", {"adjusted_debt": "-380m"}, "holdings.carrying_value_to_equity"),
    ],
)
def test_a_slip_in_the_first_row_is_doubted(name, rows, slip, doubt):
    case = sound(name)
    case[rows][0] |= slip
    assert doubt in doubts(case)


@pytest.mark.parametrize(
    ("rent", "vacant", "doubted"),
    [
        ("7m", 0, set()),
        ("7m", "140k", set()),
        ("7m", "20k", set()),
        ("4m", "3m", set()),
        (0, "7m", set()),
        ("4m", "3.5k", {"properties.vacancy_to_rent"}),
        (0, "7k", {"properties.full_rent_to_value"}),
    ],
)
def test_vacant_rent_in_thousands_is_doubted(rent, vacant, doubted):
    mall = {"name": "Mall", "value": "100m", "rent": rent, "vacant_rental_value": vacant}
    full = mall | {"name": "Depot", "rent": "8m", "vacant_rental_value": 0}
    assert doubts({"properties": [mall, full]}, "occupancy") == doubted


def linked_lists():
    """A fictional group whose properties, debt and markets name each other rightly."""
    site = {"value": "100m", "value_source": "book_value", "country": "DE", "property_type": "office"}
    declines = {f"market_value_decline_{stress}": "30%" for stress in ("b", "bb", "bbb")}
    loan = {"rank": "senior_unsecured", "amount": "80m"}
    return {
        "issuer_rating": "B+",
        "liquidation_costs": "10%",
        **declines,
        "properties": [
            site | {"name": "North", "pledged": True, "collateral_pool": "Bank"},
            site | {"name": "South", "pledged": True, "collateral_pool": "Bank"},
            site | {"name": "East", "pledged": False, "owner": "Estates"},
            site | {"name": "West", "pledged": False, "owner": "Estates", "property_type": "retail"},
        ],
        "debt": [
            loan | {"name": "Mortgage", "rank": "secured", "collateral_pool": "Bank"},
            loan | {"name": "Loan", "borrower": "Estates"},
            loan | {"name": "Bond"},
        ],
        "markets": [
            {"name": "Germany", "country": "DE"},
            {"name": "Shops", "country": "DE", "property_type": "retail"},
        ],
    }


@pytest.mark.parametrize(
    ("rows", "row", "slip", "doubted"),
    [
        ("properties", 3, {"owner": "ESTATES"}, set()),
        ("properties", 3, {"owner": "Estates Ltd"}, {"properties.owner_is_no_borrower"}),
        ("debt", 1, {"borrower": "n/a"}, {"properties.owner_is_no_borrower"}),
        ("properties", 1, {"collateral_pool": "Bnak"}, {"properties.pool_secures_no_debt"}),
        ("properties", 1, {"pledged": False}, {"properties.pool_is_not_pledged"}),
        ("markets", 1, {"country": "Germny"}, {"markets.market_has_no_property"}),
        ("markets", 1, {"property_type": "land"}, {"markets.market_has_no_property"}),
    ],
)
def test_a_name_with_no_partner_in_the_other_list_is_doubted(rows, row, slip, doubted):
    case = linked_lists()
    case[rows][row] |= slip
    assert doubts(case) == doubted


@pytest.mark.parametrize(
    ("slip", "doubt"),
    [
        ({"borrower": "Estates Ltd", "borrower_property": "10m"}, "debt.borrower_is_no_owner"),
        ({"rank": "secured", "collateral_pool": "Bnak", "collateral_value": "10m"}, "debt.pool_holds_no_property"),
    ],
)
def test_a_value_given_by_hand_does_not_hide_a_misspelt_name(slip, doubt):
    case = linked_lists() | {"markets": []}
    case["debt"][0]["collateral_value"] = "150m"
    case["debt"][2] |= slip
    assert doubt in doubts(case)


@pytest.mark.parametrize(
    ("cash", "receivables", "expected"),
    [
        ("20m", "12m", set()),
        ("200m", "12m", {"properties_and_cash_to_accounts"}),  # 650 + 200 is 125% of 682
        ("20m", "240m", {"assets_at_default_to_accounts"}),  # 650 + 240 is 130% of 682
    ],
)
def test_assets_that_the_balance_sheet_has_no_room_for_are_doubted(cash, receivables, expected):
    valued = {"value_source": "valuation", "valued_on": "2025-12-31", "pledged": False}
    case = {
        "assessment_date": "2026-03-31",
        "years": [{"year": 2025, "forecast": False, "gross_debt": "437m", "cash": cash, "total_assets": "682m"}],
        "properties": [{"name": "Mall", "value": "650m", **valued}],
        "other_assets": [{"name": "Receivables", "value": receivables, "discount": "50%"}],
        "debt": [{"name": "Bond", "rank": "senior_unsecured", "amount": "437m"}],
    }
    assert doubts(case, ["ltv", "unencumbered_asset_ratio"]) == expected
