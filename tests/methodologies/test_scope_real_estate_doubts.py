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
