"""Declines, the carbon haircut, the waterfall and debt ratings."""

import random
from statistics import stdev

import pytest

from scope_corporate_cases import example, raised, refusal, value

NO_STRESS = {f"market_value_decline_{stress}": 0 for stress in ("b", "bb", "bbb")} | {"liquidation_costs": 0}


def loan(name, rank, amount, **terms):
    return {"name": name, "rank": rank, "amount": amount, **terms}


def recoveries(encumbered, unencumbered, debt, **others):
    assets = {"encumbered_assets": encumbered, "unencumbered_assets": unencumbered}
    return value("debt.recovery_b", **NO_STRESS | assets | others, debt=debt)


def pay_in_order(cash, claims, tiers):
    paid = {}
    for tier in sorted({tiers[name] for name in claims}):
        members = [name for name in claims if tiers[name] == tier]
        owed = sum(claims[name] for name in members)
        payment = min(cash, owed)
        paid |= {name: payment * claims[name] / owed if owed else 0 for name in members}
        cash -= payment
    return paid, cash


@pytest.mark.parametrize("seed", range(25))
def test_the_waterfall_against_a_plain_one(seed):
    draw = random.Random(seed)
    pools, free = {name: draw.randint(10, 200) for name in "XYZ"}, draw.randint(0, 300)
    debt = []
    for at in range(draw.randint(2, 12)):
        rank, pool = draw.choice(["secured", "senior_unsecured", "subordinated"]), draw.choice("XYZ")
        terms = {"priority": 1 if rank == "senior_unsecured" else draw.randint(1, 3)}
        if rank == "secured":
            terms |= {"collateral_pool": pool, "collateral_value": pools[pool], "non_recourse": draw.random() < 0.3}
        debt.append(loan(f"Class {at}", rank, draw.randint(10, 150), **terms))

    realised, secured = 0.7 * 0.9, {}
    estate, priorities = free * realised, {row["name"]: row["priority"] for row in debt}
    for pool, worth in pools.items():
        claims = {row["name"]: row["amount"] for row in debt if row.get("collateral_pool") == pool}
        paid, surplus = pay_in_order(worth * realised, claims, priorities)
        secured, estate = secured | paid, estate + surplus
    unpaid = {row["name"]: row["amount"] - secured.get(row["name"], 0) for row in debt if not row.get("non_recourse")}
    tiers = {row["name"]: row["priority"] * (row["rank"] == "subordinated") for row in debt}
    unsecured, _ = pay_in_order(estate, unpaid, tiers)
    expected = [(secured.get(row["name"], 0) + unsecured.get(row["name"], 0)) / row["amount"] for row in debt]

    found = recoveries(sum(pools.values()), free, debt, market_value_decline_b="30%", liquidation_costs="10%")
    assert found == pytest.approx(expected)


@pytest.mark.parametrize(("going_concern", "recovery"), [(90, 0.4), (100, 0.4), (130, 0.7)])
def test_the_higher_of_going_concern_and_liquidation_value(going_concern, recovery):
    debt = [loan("Loan", "secured", 60), loan("Bond", "senior_unsecured", 100)]
    assert recoveries(80, 20, debt, going_concern_value=going_concern) == pytest.approx([1, recovery])


@pytest.mark.parametrize(
    ("edge", "below", "from_edge"),
    [(10, "CC", "B-"), (30, "B-", "B"), (50, "B", "B+"), (70, "B+", "BB-"), (90, "BB-", "BB")],
)
def test_each_boundary_of_the_recovery_bands(edge, below, from_edge):
    case = {**NO_STRESS, "issuer_rating": "B", "unencumbered_assets": 0, "debt": [loan("Loan", "secured", 100)]}
    ratings = [value("debt.rating", **case, encumbered_assets=edge + step)[0] for step in (-1e-5, 0, 1e-5)]
    assert ratings == [below, from_edge, from_edge]


@pytest.mark.parametrize(
    ("issuer", "ratio", "ratings"),
    [
        ("BB+", 2, ["BBB", "BBB-", "BB"]),
        ("BB+", 1.5, ["BBB", "BB+", "BB"]),
        ("BB", 0.5, ["BBB", "BB", "BB-"]),
        ("B", 0.5, ["BB", "B+", "B-"]),
        ("CCC", 0.5, ["B+", "B", "CC"]),
        ("D", 2, ["D", "D", "D"]),
        ("BBB-", 0.5, ["BBB", "BBB-", "BB"]),
    ],
)
def test_ratings_at_full_recovery(issuer, ratio, ratings):
    debt = [loan(rank, rank, 1) for rank in ("secured", "senior_unsecured", "subordinated")]
    assets = {"encumbered_assets": 100, "unencumbered_assets": 100, "unencumbered_asset_ratio": ratio}
    assert value("debt.rating", **NO_STRESS, **assets, issuer_rating=issuer, debt=debt) == ratings


def test_only_the_stresses_within_reach_are_needed():
    case = example("recovery-3", without=["market_value_decline_bbb"])
    assert value("debt.rating", **case) == ["BB+", "BB-"]
    assert "market_value_decline_bbb" in refusal("debt.rating", **case | {"issuer_rating": "BB-"})
    assert value("debt.rating", issuer_rating="A", debt=[{"name": "Bond", "rank": "senior_unsecured"}]) == ["A"]


def test_each_pool_below_the_threshold_is_partly_unencumbered():
    debt = [
        loan("Light", "secured", 30, undrawn=10, collateral_pool="X", collateral_value=100),
        loan("Heavy", "secured", 90, collateral_pool="Y", collateral_value=100),
        loan("Bond", "senior_unsecured", 40),
        loan("Junior", "subordinated", 10),
    ]
    others = [{"name": "Cash", "value": 5}, {"name": "Escrow", "value": 9, "restricted": True}]
    case = {"encumbered_assets": 200, "unencumbered_assets": 50, "other_assets": others, "debt": debt}
    assert value("unencumbered_asset_ratio", **case) == pytest.approx((50 + 20 + 5) / 50)


@pytest.mark.parametrize(
    ("debt", "cause"),
    [
        ([loan("A", "secured", 9, collateral_pool="X", collateral_value=9), loan("B", "secured", 9)], "must too"),
        (
            [loan("A", "secured", 9, collateral_value=40), loan("B", "secured", 9, collateral_value=60)],
            "same collateral",
        ),
        ([loan("A", "secured", 9, collateral_pool="X", collateral_value=101)], "more than the encumbered_assets"),
        ([loan("A", "secured", 9, collateral_pool="X")], "collateral_value"),
        ([loan("A", "senior_unsecured", 9, non_recourse=True)], "only secured debt"),
        ([loan("A", "senior_unsecured", 9, priority=2)], "rank equally"),
    ],
)
def test_debt_that_contradicts_itself_is_refused(debt, cause):
    assert cause in refusal("debt.recovery_b", **NO_STRESS, encumbered_assets=100, unencumbered_assets=0, debt=debt)


def test_debt_left_off_the_list_is_flagged():
    whole = example("homebuilder")
    flags = {"debt_list_is_short", "collateral_secures_nothing"}
    assert not flags & raised("debt.rating", **whole)
    assert flags <= raised("debt.rating", **whole | {"debt": whole["debt"][2:]})


@pytest.mark.parametrize(("listed", "is_short"), [("99.9m", False), ("99m", True)])
@pytest.mark.parametrize(
    ("flag", "total"),
    [
        ("debt_list_is_short", {"years": [{"year": 2025, "forecast": False, "gross_debt": "100m"}]}),
        ("debt_list_is_below_leverage", {"adjusted_debt": "100m"}),
        ("collateral_secures_nothing", {}),
    ],
)
def test_a_list_that_is_short_by_rounding_alone_is_not_flagged(flag, total, listed, is_short):
    loan = {"name": "Loan", "rank": "secured", "amount": listed, "collateral_value": listed}
    case = NO_STRESS | total | {"encumbered_assets": "100m", "unencumbered_assets": "50m", "debt": [loan]}
    assert (flag in raised("debt.recovery_b", **case)) == is_short


@pytest.mark.parametrize(("listed", "is_short"), [(9_999_999.98, False), ("9.9m", True)])
def test_a_rent_roll_that_is_short_by_cents_is_not_flagged(listed, is_short):
    case = {"properties": [{"name": "Tower", "rent": "10m"}], "tenants": [{"name": "Bank", "rent": listed}]}
    assert ("rent_roll_is_short" in raised("top_three_share", business_model="commercial", **case)) == is_short


def series(*prices):
    return [{"date": f"{2000 + at}-12-31", "price": price} for at, price in enumerate(prices)]


@pytest.mark.parametrize(
    ("case", "volatility", "at_aaa"),
    [
        ({"house_prices": series(100, 120, 96, 96)}, stdev([0.2, -0.2, 0]), 0.6),
        ({"price_volatility": "4%"}, 0.04, 0.3),
        ({"price_volatility": "4%", "volatility_floor": "15%"}, 0.04, 0.45),
        ({"price_volatility": "10%", "aaa_multiplier": 4}, 0.1, 0.4),
        ({"price_volatility": "40%"}, 0.4, 1),
    ],
)
def test_declines_by_the_formula(case, volatility, at_aaa):
    at_b = volatility * 0.5**0.5
    assert value("stresses.decline", **case) == pytest.approx([at_b + step * (at_aaa - at_b) / 5 for step in range(3)])
    assert "declines_from_the_formula" in raised("stresses.decline", **case)


def test_a_thin_price_series_is_flagged_or_refused():
    prices = series(100, 120, 96, 96, 90, 99)
    assert {"gap_in_prices", "short_price_series"} <= raised("price_volatility", house_prices=prices[:2] + prices[3:])
    assert "lengthen house_prices" in refusal("price_volatility", house_prices=prices[:2])


def test_declines_must_grow_with_the_stress():
    assert "milder than the B decline" in refusal("debt.rating", **example("recovery-1", market_value_decline_bb="20%"))


@pytest.mark.parametrize("rate", [0, 0.05])
def test_the_carbon_haircut_is_at_least_the_present_value_of_the_investment(rate):
    portfolio = {"lettable_area": 1000, "encumbered_assets": 1e6, "unencumbered_assets": 1e6}
    carbon = {"carbon_intensity": 50, "decarbonisation_cost": 4, "carbon_discount_rate": rate}
    case = {**portfolio, **carbon, "assessment_date": "2030-06-30"}
    assert value("minimum_carbon_investment", **case) == 10_000
    assert value("carbon_haircut", **case) == pytest.approx(sum(10_000 / (1 + rate) ** t for t in range(1, 21)) / 2e6)
    assert value("carbon_haircut", **case, carbon_haircut="20%") == 0.2
    assert "below the minimum" in refusal("carbon_haircut", **case, carbon_haircut="1%")
