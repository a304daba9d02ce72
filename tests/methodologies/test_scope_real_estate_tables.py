"""Each cell and boundary of the publication's tables, reached through the rules."""

import pytest

from scope_corporate_cases import raised, rater, refusal, value

LANDLORD, HOMES = {"business_model": "commercial"}, {"business_model": "multifamily"}
DEVELOPER = {"business_model": "commercial_developer"}
LEVELS = ["low", "medium", "high"]

# For each boundary: the category just below it, on it, and just above it.
BOUNDARIES = [
    ("asset_value", "asset_value", {}, "100e6 CCC B B, 500e6 B B BB, 2e9 BB BB BBB, 10e9 BBB BBB A, 20e9 A A AA"),
    ("lettable_area", "lettable_area", LANDLORD, "5e4 CCC B B, 25e4 B B BB, 1e6 BB BB BBB, 5e6 BBB BBB A, 1e7 A A AA"),
    ("apartments", "apartments", HOMES, "1500 CCC B B, 7500 B B BB, 30000 BB BB BBB, 150000 BBB BBB A, 300000 A A AA"),
    ("regions", "region_count", {"international": True}, "2 B BB BB, 3 BB BB BBB, 5 BBB BBB A"),
    ("regions", "region_count", {"international": False}, "5 BBB BBB BBB"),
    ("top_three", "top_three_share", {}, ".025 A BBB BBB, .05 BBB BB BB, .1 BB B B, .2 B B CCC"),
    ("top_ten", "top_ten_share", {}, ".1 A BBB BBB, .2 BBB BB BB, .5 BB B B"),
    ("top_ten", "tenant_count", {"top_ten_share": 1}, "10 CCC B B"),
    ("top_industry", "top_industry_share", LANDLORD, ".15 A BBB BBB, .2 BBB BB BB, .25 BB B B, .5 B B CCC"),
    ("economic_age", "economic_age", LANDLORD, "5 A BBB BBB, 10 BBB BB BB, 15 BB B B, 25 B B CCC"),
    ("occupancy", "occupancy", LANDLORD, ".7 CCC B B, .8 B B BB, .9 BB BB BBB, .95 BBB BBB A"),
    ("pre_letting", "pre_letting_rate", DEVELOPER, ".7 CCC B B, .8 B B BB, .9 BB BB BBB, .95 BBB BBB A"),
    ("wault", "wault", LANDLORD, "4.6 B BB BB, 5.8 BB BB BBB, 7 BBB BBB A, 10 A A AA"),
    ("pre_sale", "pre_sale_rate", DEVELOPER, ".8 B BB BB, 1 BB BB BBB, 1.1 BBB BBB A"),
    ("ebitda_margin", "ebitda_margin", {}, ".3 CCC B B, .45 B B BB, .6 BB BB BBB, .75 BBB BBB A, .9 A A AA"),
    ("levered_irr", "levered_irr", DEVELOPER, "0 CCC B B, .09 B B BB, .23 BB BB BBB, .36 BBB BBB A, .5 A A AA"),
    ("backlog", "backlog", DEVELOPER, "1 CCC B B, 2 B B BB, 4 BB BB BBB, 6 BBB BBB A, 8 A A AA"),
    ("ltv", "ltv", {}, ".1 AA A A, .3 A BBB BBB, .5 BBB BB BB, .6 BB B B, .8 B B CCC"),
    ("debt_to_ebitda", "debt_to_ebitda", {"ebitda": 1}, "2 AA A A, 4 A BBB BBB, 6 BBB BB BB, 8 BB B B, 15 B B CCC"),
    ("interest_cover", "interest_cover", HOMES, "1.2 CCC B B, 1.7 B B BB, 2.2 BB BB BBB, 3 BBB BBB A, 10 A A AA"),
    ("interest_cover", "interest_cover", DEVELOPER, "1 CCC B B, 2 B B BB, 4 BB BB BBB, 7 BBB BBB A, 10 A A AA"),
]


def around(edge, step=None):
    step = step or max(abs(edge), 1) * 1e-7
    return edge - step, edge, edge + step


@pytest.mark.parametrize(("metric", "name", "others", "boundaries"), BOUNDARIES, ids=[row[1] for row in BOUNDARIES])
def test_each_boundary_of_tables_3_to_7(metric, name, others, boundaries):
    step = 1 if name in ("apartments", "region_count", "tenant_count") else None
    for edge, *expected in map(str.split, boundaries.split(",")):
        assert [value(f"{metric}_category", **{name: x}, **others) for x in around(float(edge), step)] == expected, edge


@pytest.mark.parametrize(
    ("name", "levels", "categories"),
    [
        ("market_share", "strong good moderate weak", "A BBB BB B"),
        ("tenant_quality", "very_strong strong good moderate weak very_weak", "AA A BBB BB B CCC"),
        ("location", "mainly_a a_and_b mainly_b b_and_c mainly_c", "A BBB BB B CCC"),
        ("volatility", "low medium high", "A BB B"),
        (
            "capex_cover",
            "very_high high solid moderate_dependence strong_dependence very_strong_dependence",
            "AA A BBB BB B CCC",
        ),
    ],
)
def test_each_judged_level(name, levels, categories):
    assert [value(f"{name}_category", **{name: level}) for level in levels.split()] == categories.split()


def test_a_merged_cell_reports_its_span():
    trace = rater().result({**LANDLORD, "wault": 3}, "wault_category").trace
    assert [cell.shown for entry in trace for cell in entry.cells] == ["B (B and below)"]


def test_only_a_value_on_a_shared_boundary_rests_on_a_reading():
    readings = [len(rater().result({"ltv": ltv}, "ltv_category").assumptions) for ltv in ("49%", "50%", "80%")]
    assert readings == [0, 1, 0]


@pytest.mark.parametrize(
    ("cyclicality", "cells"),
    [("high", "CCC/B B/BB BB/BBB"), ("medium", "B/BB BB/BBB BBB/A"), ("low", "BB/BBB BBB/A A/AA")],
)
def test_each_cell_of_table_2(cyclicality, cells):
    for barriers, cell in zip(LEVELS, cells.split(), strict=True):
        left, right = cell.split("/")
        drivers = {**HOMES, "cyclicality": cyclicality, "entry_barriers": barriers}
        assert [value("industry_risk", **drivers, substitution_risk=risk) for risk in LEVELS] == [right, right, left]


def test_the_sub_sectors_take_their_published_ratings():
    published = {"commercial_developer": "B", "homebuilder": "BB", "commercial": "BB", "multifamily": "A"}
    assert {model: value("industry_risk", business_model=model) for model in published} == published
    assert value("industry_risk", **LANDLORD, community_service=True) == "A"
    assert "applies to a landlord" in refusal("industry_risk", **DEVELOPER, community_service=True)


TABLE_8 = [[0, 0, 0, 0, -1], [0, 0, 0, -1, -1], [0, 0, -1, -1, -2], [0, -1, -1, -2, -2], [-1, -1, -2, -2, -3]]
# The values at each end of every row and column. Only the last boundary belongs to the band below it.
LTV_ENDS = [(0, 0.2999), (0.3, 0.4999), (0.5, 0.5999), (0.6, 0.8), (0.8001, 1.5)]
EXPOSURE_ENDS = [(0, 0.4499), (0.45, 0.5999), (0.6, 0.7499), (0.75, 0.9), (0.9001, 1)]


@pytest.mark.parametrize(("ltvs", "row"), list(zip(LTV_ENDS, TABLE_8, strict=True)))
def test_each_cell_of_table_8_at_its_corners(ltvs, row):
    for shares, notches in zip(EXPOSURE_ENDS, row, strict=True):
        points = [(ltv, share) for ltv in (*ltvs, ltvs[0] + 1e-4) for share in (*shares, shares[0] + 1e-4)]
        assert {value("rate_exposure_notches", ltv=x, debt_exposed_to_rates=y) for x, y in points} == {notches}


@pytest.mark.parametrize(("edge", "ceilings"), [(1, ["B+", "BB+", "BB+"]), (1.67, ["BB+", "BB+", "BBB+"])])
def test_each_boundary_of_table_9(edge, ceilings):
    assert [value("unsecured_ceiling", unencumbered_asset_ratio=x) for x in around(edge)] == ceilings


@pytest.mark.parametrize(
    ("model", "name", "low", "high", "other"),
    [
        (LANDLORD, "office_stock", 2e6, 7e6, {"office_turnover": 1e6}),
        (LANDLORD, "office_turnover", 35e3, 150e3, {"office_stock": 1e7}),
        (HOMES, "growth_ten_years", -0.025, 0.025, {"growth_three_years": 0.02}),
        (HOMES, "growth_three_years", -0.0075, 0.0075, {"growth_ten_years": 0.1}),
    ],
)
def test_each_boundary_of_the_location_classes(model, name, low, high, other):
    cities = [{"name": f"City {at}", name: x, **other} for at, x in enumerate((*around(low), *around(high)))]
    assert value("cities.location_class", **model, cities=cities) == list("CCBBBA")


COST_RANGES = {
    "legal_costs": (0.01, 0.025),
    "notary_costs": (0.0025, 0.03),
    "broker_costs": (0.0025, 0.06),
    "transfer_tax": (0.01, 0.12),
    "servicer_costs": (0.0025, 0.015),
    "liquidation_costs": (0.0275, 0.25),
}


@pytest.mark.parametrize("name", COST_RANGES)
def test_a_cost_outside_its_range_is_flagged(name):
    low, high = COST_RANGES[name]
    flagged = [f"unusual_{name}" in raised(name, **{name: x}) for x in (*around(low), *around(high))]
    assert flagged == [True, False, False, False, False, True]
