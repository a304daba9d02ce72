"""Every band, cell and weight, against figures typed from the publication."""

from fractions import Fraction
from itertools import product

import pytest

import ethifinance_reference as published
from ethifinance_cases import COMPANIES, OFFICES, REIC, RET, SITE, TRANSACTIONS, WAREHOUSE, rated_book

STARTS = {REIC: OFFICES, RET: SITE | {"under_construction": False}}
HAIR = Fraction(1, 10**8)


def around(name):
    return [limit * (1 + side * HAIR) for limit in published.limits_of(name) for side in (-1, 0, 1)]


def scores(using, step, changes):
    return [row[step] for row in rated_book(using, [STARTS[using] | each for each in changes], step)]


def overridden(rater, inputs, output, **steps):
    overrides = {name: {"value": value, "reason": "A test."} for name, value in steps.items()}
    return rater.result(inputs, output, overrides=overrides).outputs[output]


@pytest.mark.parametrize(
    ("using", "name", "step", "best"),
    [
        *((using, name, f"{name}_score", 1) for using in (REIC, RET) for name in ("wault", "vacancy")),
        (REIC, "gav", "scale_score", 1),
        (REIC, "net_debt_to_ebitda", "leverage_score", 1),
        (REIC, "interest_cover", "interest_cover_score", 1),
        (REIC, "debt_to_gav", "capitalisation_score", 1),
        (REIC, "unencumbered_share", "asset_availability_score", 1),
        (RET, "ltv", "ltv_score", 1),
        (RET, "icr", "icr_score", 1),
        (RET, "dscr", "dscr_score", 1),
        (RET, "completion", "completion_score", 4),
        (RET, "pre_let_share", "pre_letting_score", 4),
    ],
)
def test_each_band_below_on_and_above_its_boundaries(using, name, step, best):
    expected = [published.band(name, value) + best - 1 for value in around(name)]
    assert set(expected) == set(range(best, 8))
    assert scores(using, step, [{name: value} for value in around(name)]) == expected


def test_a_lease_term_around_and_below_the_end_of_table_5_takes_the_last_band():
    assert scores(REIC, "wault_score", [{"wault": years} for years in (0, 1 - HAIR, 1, 1 + HAIR)]) == [7] * 4


@pytest.mark.parametrize("using", [REIC, RET])
def test_tables_6_and_8(using):
    tenants = published.TENANT_SCORES
    assert scores(using, "tenant_score", [{"tenant_rating": each} for each in tenants]) == list(tenants.values())
    assert scores(using, "energy_score", [{"energy_class": each} for each in "ABCDEFG"]) == [1, 2, 3, 4, 5, 6, 7]


def test_every_cell_and_boundary_of_table_10():
    cells = list(product([1, 2, 5], [True, False], around("largest_asset_share")))
    names = ["asset_classes", "balanced_asset_classes", "largest_asset_share"]
    found = scores(REIC, "asset_concentration_score", [dict(zip(names, cell, strict=True)) for cell in cells])
    assert found == [published.asset_concentration(*cell) for cell in cells]


@pytest.mark.parametrize(
    ("step", "name", "rows"),
    [
        ("geographic_gain", "geographic_diversification", {"well": 0, "mild": 1, "poor": 2}),
        ("tenant_gain", "top_tenant_share", dict(zip(around("top_tenant_share"), [0, 0, 1, 1, 1, 2], strict=True))),
    ],
)
def test_every_cell_of_tables_11_and_12(step, name, rows):
    cells = list(product(rows, range(1, 8), [0, 0.9]))
    found = scores(REIC, step, [{name: row, "asset_attractiveness": whole + part} for row, whole, part in cells])
    assert found == [published.GAINS[rows[row]][whole - 1] for row, whole, _ in cells]


@pytest.mark.parametrize(("rater", "start"), [(COMPANIES, OFFICES), (TRANSACTIONS, WAREHOUSE)])
def test_table_3_on_each_boundary_and_each_rounding_tie(rater, start):
    firsts = [whole + Fraction(part, 100) for whole in range(2, 8) for part in (0, 34, 68)]
    tie = Fraction(5, 1000)
    for first, better, own in zip(firsts, published.SCALE, published.SCALE[1:], strict=False):
        points = [first - 2 * tie, first - tie - HAIR, first - tie, first]
        found = [overridden(rater, start, "anchor_rating", anchor_score=float(point)) for point in points]
        assert found == [better, better, own, own]
    assert [overridden(rater, start, "anchor_rating", anchor_score=end) for end in (1, 7.9)] == ["AAA", "CCC-"]


def test_the_score_at_which_each_tenant_rating_caps():
    best = {"ltv": 0.1, "icr": 20, "dscr": 2, "cap_at_main_tenant": True}
    found = scores(RET, "financial_risk_score", [best | {"main_tenant_rating": each} for each in published.SCALE])
    assert found == pytest.approx([float(published.best_score_of(each)) for each in published.SCALE])


TABLE_2 = {
    **dict.fromkeys(["wault", "tenant", "vacancy", "energy", "diversification", "scale"], 5),
    **{"financial_policy": 5, "shareholding": 5, "leverage": 10, "interest_cover": 15},
    **{"capitalisation": 15, "asset_availability": 10, "attractiveness": 10},
}
TABLE_19 = {"attractiveness": 20, "wault": 10, "tenant": 10, "vacancy": 10, "energy": 10, "ltv": 33, "coverage": 7}
TABLE_22 = {
    **{"constructors": 15, "complexity": 20, "execution": 15},
    **dict.fromkeys(["financing", "loan_administration", "insurance", "completion", "pre_letting"], 10),
}
HOMES_2 = {name: weight for name, weight in TABLE_2.items() if name not in ("wault", "tenant")}
HOMES_2 |= {"attractiveness": 15, "vacancy": 7.5, "energy": 7.5}
HOMES_19 = {"attractiveness": 30, "vacancy": 15, "energy": 15, "ltv": 33, "coverage": 7}


@pytest.mark.parametrize(
    ("rater", "start", "output", "weights"),
    [
        (COMPANIES, OFFICES, "anchor_score", TABLE_2),
        (COMPANIES, OFFICES | {"residential": True}, "anchor_score", HOMES_2),
        (TRANSACTIONS, WAREHOUSE, "anchor_score", TABLE_19),
        (TRANSACTIONS, WAREHOUSE | {"residential": True}, "anchor_score", HOMES_19),
        (TRANSACTIONS, SITE, "construction_score", TABLE_22),
    ],
)
def test_one_point_on_a_factor_moves_the_score_by_its_weight(rater, start, output, weights):
    judged = {
        "attractiveness": "asset_attractiveness",
        "financial_policy": "financial_policy_score",
        "shareholding": "shareholding_score",
    }
    for moved, weight in weights.items():
        points = {name: 5 if name == moved else 4 for name in weights}
        inputs = start | {judged[name]: point for name, point in points.items() if name in judged}
        steps = {f"{name}_score": point for name, point in points.items() if name not in judged}
        assert overridden(rater, inputs, output, **steps) == pytest.approx(4 + weight / 100), moved


@pytest.mark.parametrize(("name", "weight"), published.CONSTRUCTION_WEIGHTS.items())
def test_each_judged_cell_of_table_22(name, weight):
    found = scores(RET, "construction_score", [SITE | {name: each} for each in ("BBB", "BB", "B", "CCC")])
    assert found == pytest.approx([4 + steps * weight / 100 for steps in range(4)])


@pytest.mark.parametrize(
    ("using", "name", "step", "expected"),
    [
        (REIC, "debt_to_gav", "capitalisation_score", {0.05: 1, 0.35: 4.25, 0.5: 5, 0.9: 7}),
        (REIC, "interest_cover", "interest_cover_score", {12: 1, 5.25: 4.25, 3: 5, 1: 7}),
        (REIC, "net_debt_to_ebitda", "leverage_score", {9: 6.25}),
        (REIC, "unencumbered_share", "asset_availability_score", {0.875: 3.25}),
        (REIC, "gav", "scale_score", {17.5e9: 2.25}),
        (REIC, "wault", "wault_score", {10: 2, 9.25: 2.25, 1.5: 7}),
        (RET, "vacancy", "vacancy_score", {0.1125: 5.25}),
        (RET, "ltv", "ltv_score", {0.625: 4.25}),
        (RET, "icr", "icr_score", {4: 4.25}),
        (RET, "dscr", "dscr_score", {1.0875: 6.25}),
    ],
)
def test_linear_placement_runs_from_the_strong_end_of_a_band_to_the_weak(using, name, step, expected):
    found = scores(using, step, [{name: value, "linear_within_bands": True} for value in expected])
    assert found == pytest.approx(list(expected.values()))
