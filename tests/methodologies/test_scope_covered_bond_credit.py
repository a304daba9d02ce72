"""Covered bonds: recoveries, premiums, credit assessments and the rules for substitute assets."""

import pytest

from covered_programmes import HOME, MORTGAGES, TOWN
from support import Rater, refusal_of

RATER = Rater("scope-covered-bond@2025.1")
BASE = MORTGAGES | {"commercial_granular": True, "paths": 1000}
DEPOSIT = {**TOWN, "name": "deposit", "asset_type": "substitute", "debtor_type": "bank", "balance": 10}


def value(name, *assets, **changes):
    return RATER.value(name, **BASE | {"assets": list(assets), **changes})


def raised(only, *assets, **changes):
    flags = RATER.result(BASE | {"assets": list(assets), **changes}, only).flags
    return {flag.name.rpartition(".")[2] for flag in flags if flag.status == "raised"}


@pytest.mark.parametrize(
    ("asset", "changes", "at_no_half_and_full_stress"),
    [
        (HOME, {}, [0.96 * 0.72 / 0.8, 0.78 * 0.72 / 0.8, 0.6 * 0.72 / 0.8]),
        (HOME, {"decline_loading": "front_loaded"}, [0.864, 0.69 * 0.9, 0.54]),
        (HOME, {"decline_loading": "back_loaded"}, [0.864, 0.87 * 0.9, 0.54]),
        (HOME, {"appraisal_haircut": "50%"}, [0.432, 0.351, 0.27]),
        (HOME, {"vintage_recovery": "65%"}, [0.65, 0.52, 0.39]),
        (HOME | {"ltv": None, "ltv_up_to": "80%"}, {}, [0.864, 0.702, 0.54]),
        (HOME | {"ltv": None, "ltv_above": "100%"}, {}, [0.6912 / 1.25, 0.5616 / 1.25, 0.432 / 1.25]),
        (HOME | {"ltv": "40%"}, {}, [1, 1, 1]),
        (HOME | {"ltv": "40%", "prior_ltv": "50%"}, {}, [0.478, 0.154, 0]),
        (HOME | {"ltv": None, "property_value": 130}, {}, [0.6912, 0.5616, 0.432]),
        (
            HOME | {"valuation_year": 2020},
            {"house_prices": [{"year": 2025, "index": 220}, {"year": 2020, "index": 200}]},
            [0.864 * 1.1, 0.702 * 1.1, 0.54 * 1.1],
        ),
        (HOME | {"asset_type": "commercial"}, {"vintage_recovery": "65%"}, [0.7 / 0.8, 0.475 / 0.8, 0.25 / 0.8]),
        (HOME | {"asset_type": "multifamily"}, {}, [0.7 / 0.8, 0.525 / 0.8, 0.35 / 0.8]),
        (TOWN, {}, [1, 0.875, 0.75]),
        (TOWN | {"integrated": True}, {}, [1, 0.7, 0.4]),
        (TOWN | {"debtor_type": "sovereign"}, {}, [1, 0.7, 0.4]),
        (TOWN | {"debtor_type": "company", "integrated": True}, {}, [1, 0.75, 0.5]),
        (DEPOSIT | {"debtor_type": "covered_bond", "obligor_count": 6}, {}, [1, 0.8, 0.6]),
        (DEPOSIT | {"debtor_type": "covered_bond", "obligor_count": 5}, {}, [1, 0.65, 0.3]),
    ],
)
def test_recoveries(asset, changes, at_no_half_and_full_stress):
    assert value("uplifts.recovery", asset, **changes)[::4] == pytest.approx(at_no_half_and_full_stress)


def test_an_appraisal_year_that_the_index_lacks_is_an_error():
    index = [{"year": 2025, "index": 220}]
    assert "indexation" in refusal_of(value, "uplifts.recovery", HOME | {"valuation_year": 2020}, house_prices=index)


@pytest.mark.parametrize(
    ("changes", "decline"),
    [
        ({"peak_adjustment": "-5%", "volatility_adjustment": "8%", "macro_adjustment": "2%"}, 0.45),
        ({"peak_adjustment": "-20%"}, 0.3),
        ({"macro_adjustment": "40%", "sovereign_rating": "BBB-"}, 0.6),
        ({"macro_adjustment": "40%", "sovereign_rating": "B"}, 0.75),
    ],
)
def test_the_decline_has_a_floor_and_caps(changes, decline):
    assert value("full_decline", HOME, **changes) == pytest.approx(decline)


@pytest.mark.parametrize(
    ("asset", "sovereign", "basis_points"),
    [
        (TOWN | {"debtor_type": "company"}, "AAA", 250),
        (TOWN, "A-", 400),
        (TOWN | {"debtor_type": "covered_bond"}, "AA-", 200),
        *((TOWN | {"debtor_type": "sovereign"}, *pair) for pair in [("BBB", 500), ("BB+", 900), ("B-", 1500)]),
        *((HOME, *pair) for pair in [("AAA", 150), ("AA", 150), ("A", 250), ("BBB", 300), ("BB", 500), ("B", 600)]),
        (HOME | {"asset_type": "commercial"}, "AA", 350),
        (HOME | {"asset_type": "multifamily"}, "AA", 150),
        (HOME | {"premium_adjustment": "-50bp"}, "AA", 100),
    ],
)
def test_liquidity_premiums(asset, sovereign, basis_points):
    assert value("assets.liquidity_premium", asset, sovereign_rating=sovereign) == pytest.approx([basis_points / 1e4])


def test_a_foreign_asset_takes_its_own_sovereign_and_never_the_issuers():
    abroad = HOME | {"country": "Southland"}
    assert value("assets.liquidity_premium", abroad, countries=[{"name": "Southland", "rating": "BBB"}]) == [0.03]
    assert "not among countries" in refusal_of(value, "assets.liquidity_premium", abroad)


def test_fees_and_recovery_times():
    assets = HOME, HOME | {"name": "shop", "asset_type": "commercial", "state_guaranteed": True}, TOWN
    assert value("assets.fee", *assets) == [0.0025, 0.005, 0.001]
    assert value("assets.recovery_months", *assets) == [24, 48, 48]


@pytest.mark.parametrize(
    ("assessments", "quality"),
    [
        ({"scope_rating": "BBB", "external_rating": "AA"}, "BBB"),
        ({"external_rating": "AA", "credit_estimate": "BB"}, "AA"),
        ({"external_rating": "AA", "second_external_rating": "A"}, "A"),
        ({"external_rating": "BBB", "second_external_rating": "AA", "third_external_rating": "A"}, "A"),
        ({"credit_estimate": "BB", "mapped_rating": "A"}, "BB"),
        ({"mapped_rating": "A"}, "A"),
        ({}, "AA"),
        ({"debtor_type": "sovereign"}, "AAA"),
    ],
)
def test_the_strongest_source_gives_the_credit_quality(assessments, quality):
    assert value("assets.credit_quality", TOWN | assessments, municipal_notches=-2) == [quality]


@pytest.mark.parametrize(("source", "limit"), [("mapped_rating", 5), ("credit_estimate", 10), ("external_rating", 25)])
def test_figure_2_limits_each_source_by_the_obligors_whole_exposure(source, limit):
    def obligors(share):
        loans = [TOWN | {"name": name, "obligor": "city", "balance": share / 2, source: "A"} for name in "ab"]
        return value("pools.obligors", *loans, TOWN | {"balance": 100 - share, "scope_rating": "AA"})

    assert obligors(limit - 0.1) == [2]
    assert f"city holds {limit}% of the pool" in refusal_of(obligors, limit)


def test_the_conservative_fallbacks_are_flagged():
    towns = TOWN | {"obligor_count": 30, "mapped_rating": "A"}
    assert {"one_region", "proxy_portfolio"} <= raised("pools.cov", towns)
    assert "one_region" not in raised("pools.cov", towns | {"region": "Coast"})
    assert "one_industry" in raised("pools.cov", towns | {"asset_type": "commercial"}, commercial_granular=False)
    short = {"short_history": True, "residential_cov": None}
    assert value("pools.cov", HOME, **short) == [0.6]
    assert "fallback_cov" in raised("pools.cov", HOME, **short)
    assert "between 50% and 60%" in refusal_of(value, "pools.cov", HOME, **short | {"residential_cov": "40%"})
    assert "residential_cov is missing" in refusal_of(value, "pools.cov", HOME, residential_cov=None)


def test_industries_cross_borders_and_regions_do_not():
    def cov(asset_type):
        bucket = TOWN | {"asset_type": asset_type, "obligor_count": 100, "mapped_rating": "BB", "repayment": "bullet"}
        abroad = bucket | {"name": "abroad", "country": "Southland"}
        return value("pools.cov", bucket, abroad, commercial_granular=False, paths=10_000)[0]

    # Across the border, companies still correlate at 22%, and towns at 2%.
    assert cov("commercial") > 1.25 * cov("public_sector")


@pytest.mark.parametrize(
    ("balance", "changes", "oc"),
    [
        (5, {}, -0.05),
        (5.1, {}, 0.001),
        (5, {"substitutes_committed": True}, 0),
        (5, {"early_liquidity_gap": True}, 0),
        (20, {"issuer_rating": "A+"}, -0.05),
    ],
)
def test_substitute_assets_count_only_where_they_matter(balance, changes, oc):
    found = value("available_oc", HOME | {"balance": 95}, DEPOSIT | {"balance": balance}, **changes)
    assert found == pytest.approx(oc)


def test_the_effective_number_counts_obligors_among_substitute_assets_only():
    bills = [DEPOSIT | {"name": name, "debtor_type": "sovereign"} for name in "abc"]
    loan = TOWN | {"debtor_type": "sovereign"}
    assert value("substitute_number", loan, DEPOSIT, *bills) == pytest.approx(1 / (0.75**2 + 0.25**2))


def test_a_few_substitute_assets_are_one_three_year_claim_on_an_a_minus_bank():
    assets = HOME, DEPOSIT | {"scope_rating": "AAA"}, DEPOSIT | {"name": "bill", "debtor_type": "sovereign"}
    assert value("segments.life", *assets)[1] == pytest.approx(3)
    assert value("pools.obligors", *assets) == [None, 1]
    assert value("assets.simulated_rating", *assets[1:]) == ["A-", "A-"]
    assert "substitutes_as_one" in raised("pools.cov", *assets)
