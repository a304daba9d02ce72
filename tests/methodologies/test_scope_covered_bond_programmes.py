"""Covered bonds from end to end: the supporting OC, its sensitivities, and each kind of input."""

import csv

import pytest
from scipy import integrate, optimize, stats

from covered_programmes import BOND, HOME, ISSUER, MARKET, MORTGAGES, TOWN
from htt_workbooks import SPANS, general, listed, mortgages, public_sector, write_htt
from support import Rater, refusal_of, shared_file

RATER = Rater("scope-covered-bond@2025.1")
YIELDS = {"asset_rate": "3%", "asset_margin": "0.8%", "bond_coupon": "2.5%", "bond_margin": "0.3%"}


def outputs(*names, **changes):
    return RATER.result(MORTGAGES | changes, names).outputs


@pytest.fixture(scope="module")
def full():
    requests = {"test_no_extensions": True, "test_time_subordination": True, "margin_cut": "1%", "extension_months": 12}
    assets = [
        HOME | {"balance": 100},
        HOME | {"name": "trackers", "balance": 30, "interest": "floating", "margin": "1%"},
    ]
    bonds = [BOND, BOND | {"name": "next", "remaining_years": 0.25, "planned": True}]
    inputs = MORTGAGES | requests | {"assets": assets, "bonds": bonds, "sovereign_rating": "A"}
    return inputs, RATER.result(inputs).outputs


def test_each_rating_is_tested_at_its_own_stress(full):
    rows = full[1]["uplifts"]
    assert [row["rating"] for row in rows] == ["BBB", "BBB+", "A-", "A", "A+", "AA-", "AA", "AA+", "AAA"]
    assert [row["premium"] for row in rows] == pytest.approx([0.025 * uplift / 8 for uplift in range(9)])
    needed = [row["supporting_oc"] for row in rows]
    assert needed == sorted(needed)
    assert needed[0] == 0.02 < needed[-1] == full[1]["supporting_oc"]
    assert full[1]["available_oc"] == pytest.approx(0.3)


def test_the_split_adds_up(full):
    parts = [full[1][name] for name in ("credit_risk_oc", "market_risk_oc", "legal_top_up_oc")]
    assert min(parts[:2]) > 0
    assert sum(parts) == pytest.approx(full[1]["supporting_oc"])


@pytest.mark.parametrize(
    ("sensitivity", "changes"),
    [
        ("oc_higher_premiums", {"sovereign_rating": "BBB"}),
        ("oc_issuer_downgrade", {"issuer_rating": "BBB-"}),
        ("oc_no_extensions", {"extension_months": 0}),
        ("oc_new_issuance", {"bonds": [BOND, BOND | {"name": "next", "remaining_years": 0.25}]}),
    ],
)
def test_a_sensitivity_is_what_the_changed_case_needs(full, sensitivity, changes):
    inputs, found = full
    assert found[sensitivity] == RATER.value("uplifts.supporting_oc", **inputs | changes)[-1] != found["supporting_oc"]


@pytest.mark.parametrize("sensitivity", ["oc_front_loaded", "oc_lower_margins", "oc_time_subordination"])
def test_harsher_assumptions_need_more_oc(full, sensitivity):
    assert full[1][sensitivity] > full[1]["supporting_oc"]


def test_the_reported_oc_earns_the_rating_and_a_tenth_of_a_point_less_does_not():
    oc = outputs("supporting_oc")["supporting_oc"]
    for level, rating, passes in ((oc, "AAA", True), (oc - 0.001, "AA+", False)):
        found = outputs("rating", "uplifts.tested_loss", "uplifts.tolerated_loss", available_oc=level, tested_oc=level)
        assert found["rating"] == rating
        assert (found["uplifts"][-1]["tested_loss"] <= found["uplifts"][-1]["tolerated_loss"]) == passes


def test_a_one_period_case_needs_the_oc_of_a_direct_integral():
    # All falls due in a month and nothing recovers, so only defaults and one month's fee are left.
    month = {"remaining_years": 1 / 12, "rate": 0}
    case = {"assets": [HOME | month], "bonds": [BOND | {"remaining_years": 1 / 12, "coupon": 0}], "vintage_recovery": 0}
    names = ("uplifts.break_even_oc", "uplifts.issuer_default_probability", "uplifts.tolerated_loss")
    top = outputs(*names, **case)["uplifts"][-1]
    rates = stats.invgauss(0.55**2, scale=0.06 / 0.55**2)

    def excess_loss(oc):
        def weighted(rate):
            return max(1 - (1 + oc) * (1 - min(rate, 1)) * (1 - 0.0025 / 12), 0) * rates.pdf(rate)

        return integrate.quad(weighted, rates.isf(top["issuer_default_probability"]), 2)[0] - top["tolerated_loss"]

    assert top["break_even_oc"] == pytest.approx(optimize.brentq(excess_loss, 0, 1), abs=0.0015)


def test_a_pass_through_programme_needs_less_oc_and_its_bonds_live_longer():
    names = ("uplifts.supporting_oc", "uplifts.bond_life")
    bullet = outputs(*names)["uplifts"][-1]
    waiting = outputs(*names, pass_through=True, pass_through_safeguards=True)["uplifts"][-1]
    assert waiting["supporting_oc"] < bullet["supporting_oc"]
    assert waiting["bond_life"] > bullet["bond_life"] == 2


def test_a_pool_that_cannot_be_sold_supports_nothing_and_the_floor_holds():
    result = RATER.result(
        MORTGAGES
        | {
            "sale_cap": 0,
            "assets": [HOME | {"repayment": "bullet", "remaining_years": 3}],
            "bonds": [BOND | {"remaining_years": 0.1}],
        }
    )
    assert (result.outputs["rating"], result.outputs["supporting_oc"], result.outputs["pool_oc"]) == ("AA-", 0.02, None)
    assert "uplifts.no_oc_is_enough" in {flag.name for flag in result.flags}


def test_an_issuer_below_ccc_defaults_for_certain():
    weak = outputs("uplifts.issuer_default_probability", "rating", issuer_rating="CC")
    assert {row["issuer_default_probability"] for row in weak["uplifts"]} == {1}


def test_a_bucket_needs_what_its_loans_need_and_a_mixed_pool_lies_between_its_parts():
    def needed(*assets):
        return outputs("uplifts.supporting_oc", assets=list(assets), paths=5000)["uplifts"][-1]["supporting_oc"]

    towns = TOWN | {"obligor_count": 40, "mapped_rating": "A"}
    spread = {"repayment": "run_off", "remaining_years": None}
    profile = [{"from_years": 0, "to_years": 6, "amount": 1}]
    homes = needed(*(HOME | {"name": str(at), "balance": 13} for at in range(10)))
    assert homes == outputs("supporting_oc", assets=[HOME | spread], run_off=profile)["supporting_oc"]
    assert needed(towns) < needed(towns, HOME) < homes


@pytest.mark.parametrize("rows", [1, 20])
def test_claims_on_one_state_need_the_oc_of_one_default(rows):
    # All is due in a month, long before any recovery, so the bond has only the sale of what is reinstated.
    claim = TOWN | {"debtor_type": "sovereign", "remaining_years": 1 / 12, "rate": 0, "fee": 0, "liquidity_premium": 0}
    case = {
        "assets": [claim | {"name": f"bill {at}"} for at in range(rows)],
        "bonds": [BOND | {"remaining_years": 1 / 12, "coupon": 0}],
        "forward_rates": [{"years": 0, "rate": 0}],
    }
    names = ("uplifts.break_even_oc", "uplifts.tolerated_loss", "pools.obligors", "pools.mean_default_rate")
    found = outputs(*names, **case, sovereign_rating="A")
    (pool,), top = found["pools"], found["uplifts"][-1]
    assert pool["obligors"] == 1
    # The worst shift is the gradual rise after one month, and the 40% that recovers comes 48 months late.
    price = 0.4 / (1 + 0.09 * (1 / 60) ** 0.5 / 12) ** 48
    assert top["break_even_oc"] == pytest.approx(
        (1 - top["tolerated_loss"] / pool["mean_default_rate"]) / price - 1, abs=0.0011
    )


def test_lower_margins_reach_a_fixed_rate_from_its_reset():
    def lowered(**terms):
        case = MORTGAGES | {"margin_cut": "1%", "assets": [HOME | terms]}
        result = RATER.result(case, ["oc_lower_margins", "pool_oc"])
        extra = result.outputs["oc_lower_margins"] - result.outputs["pool_oc"]
        return extra, "no_margin_to_cut" in {flag.name for flag in result.flags}

    assert lowered() == (0, True)
    floating = lowered(interest="floating", margin="1%")
    assert lowered(reset_years=0, margin="1%") == floating
    assert 0 < lowered(reset_years=3, margin="1%")[0] < floating[0]
    assert "asset_margin" in refusal_of(lowered, reset_years=3)


@pytest.mark.parametrize(
    ("changes", "flag", "is_raised"),
    [
        ({}, "downgrade_limits_oc", True),
        ({"contractual_oc": "30%"}, "downgrade_limits_oc", False),
        ({"issuer_rating": "BBB+"}, "downgrade_limits_oc", False),
        ({"assets": [HOME | {"country": "Southland", "sovereign_rating": "A"}]}, "assets.foreign_homes", True),
        ({"assets": [HOME | {"country": "Northland"}]}, "assets.foreign_homes", False),
    ],
)
def test_flags(changes, flag, is_raised):
    flags = RATER.result(MORTGAGES | changes, "oc_issuer_downgrade").flags
    assert (flag in {each.name for each in flags}) == is_raised


def test_the_charts_have_their_rows():
    found = outputs("ladder.notches", "mismatch.cumulative_gap", assets=[HOME | {"balance": 150}])
    assert [row["notches"] for row in found["ladder"]] == [2, 5, 8, 8, 8]
    assert [row["cumulative_gap"] for row in found["mismatch"]] == pytest.approx([25, -50, -25, 0, 25, 50])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"assets": [HOME | {"ltv": None}]}, "assets.ltv is missing"),
        ({"assets": [HOME | {"remaining_years": None}]}, "assets.remaining_years is missing"),
        ({"assets": [HOME | {"repayment": "run_off"}]}, "no run_off profile"),
        (
            {"assets": [HOME | {"currency": "USD", "interest": "floating", "margin": 0}]},
            "forward_rates has no row for USD",
        ),
        ({"assets": [HOME | {"country": "Southland"}]}, "not among countries"),
        ({"bonds": [BOND | {"currency": "USD"}]}, "needs exchange_rates"),
        ({"bonds": [BOND | {"coupon": None}]}, "bond_coupon"),
        (
            {"bonds": [BOND | {"remaining_years": None, "maturity_date": "2020-01-01"}], "cut_off_date": "2025-01-01"},
            "outside",
        ),
        ({"assets": [TOWN | {"debtor_type": "sovereign", "obligor_count": 9}]}, "its obligor_count is 1"),
        ({"bonds": []}, "no bond that is outstanding"),
        ({"bonds": [BOND | {"planned": True}]}, "no bond that is outstanding"),
        ({"assets": [], "available_oc": "9%"}, "no assets that count"),
        ({"residential_default_rate": None}, "residential_default_rate is missing"),
        ({"sovereign_rating": None}, "sovereign_rating"),
        ({"sovereign_rating": "n/a"}, "sovereign_rating"),
        ({"base_decline": "50%"}, "above the decline at full stress"),
        ({"forward_rates": MARKET["forward_rates"] * 2}, "gives EUR twice"),
    ],
)
def test_a_gap_in_the_case_is_an_error(changes, message):
    assert message in refusal_of(outputs, "rating", **changes)


def test_a_mortgage_htt_rates_and_its_readings_reach_the_result(tmp_path):
    workbook = write_htt(tmp_path / "htt.xlsx", general() | mortgages())
    own = {name: value for name, value in MORTGAGES.items() if name not in ("assets", "bonds")}
    commercial = {"commercial_granular": False, "commercial_sector_rating": "BB", "paths": 5000}
    inputs = own | YIELDS | commercial | {"countries": [{"name": "Southland", "rating": "A"}]}
    result = RATER.result(inputs, ["rating", "available_oc", "pools.obligors"], **{"import": {"htt": str(workbook)}})
    assert result.outputs["available_oc"] == pytest.approx((1000 - 2.8) / 800 - 1)
    assert [row["obligors"] for row in result.outputs["pools"]] == [200, None, None]
    assert any("G.3.1.1 Total Cover Assets: read 1040" in flag.message for flag in result.flags)


def test_a_programme_on_real_public_sector_figures_runs_and_is_marked_illustrative(tmp_path):
    with shared_file("data/htt_public_sector_figures.csv").open(encoding="utf-8") as file:
        lines = list(csv.DictReader(file))
    real = {
        line["field"]: [line["label"], *(float(line[key]) for key in ("v1", "v2", "v3") if line[key])] for line in lines
    }
    assets, bonds, loans = (real[number][1] for number in ("G.3.1.1", "G.3.1.2", "G.3.3.2"))
    made_up = public_sector() | {
        "G.1.1.1": ["Country", "Northland"],
        **listed("G.3.5", 3, SPANS[:6], [bonds / 6] * 6),
        "G.3.6.1": ["EUR", assets],
        "G.3.7.1": ["EUR", bonds],
        "G.3.8.1": ["Fixed coupon", bonds],
    }
    inputs = {name: value for name, value in (ISSUER | MARKET | YIELDS).items() if name != "legal_minimum_oc"} | {
        **{"regional_notches": -1, "municipal_notches": -3, "company_notches": -5, "paths": 20_000},
        "illustrative_inputs": "all but the totals, the OC levels and the assets' run-off",
    }
    workbook = write_htt(tmp_path / "htt.xlsx", real | made_up)
    result = RATER.result(inputs, **{"import": {"htt": str(workbook)}})
    found = result.outputs
    assert found["available_oc"] == pytest.approx(loans / bonds - 1, abs=1e-4)
    assert found["segments"][0]["life"] == pytest.approx(real["G.3.4.1"][1], abs=0.05)
    assert real["G.3.2.1"][1] <= found["supporting_oc"] <= found["available_oc"]
    assert [flag.name for flag in result.flags if flag.prominent] == [
        "illustrative",
        "stand_in_table",
        "estimated_bonds",
        "low_complexity_on_a_template",
    ]
