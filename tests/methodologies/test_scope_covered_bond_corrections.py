"""What the corrected covered bond version mends, beside what the sealed first version still gives."""

import pytest

from covered_programmes import BOND, HOME, ISSUER, MORTGAGES, TOWN
from support import Rater, refusal_of

RATER, FIRST = Rater("scope-covered-bond@2025.1"), Rater("scope-covered-bond@2025")
FEATURES = ["segregation", "continued_payments", "eligibility_rules", "enhancements_survive", "independent_oversight"]
CHECKLIST = {name: value for name, value in ISSUER.items() if name != "legal_uplift"} | dict.fromkeys(FEATURES, True)
QUICK = MORTGAGES | {"integration_points": 16}
TOWNS = QUICK | {"paths": 1000, "municipal_notches": -3}


def both(name, **inputs):
    return FIRST.value(name, **inputs), RATER.value(name, **inputs)


def flags(inputs, only="rating"):
    return {flag.name for flag in RATER.result(inputs, only).flags if flag.status == "raised"}


@pytest.mark.parametrize(
    ("lacking", "first", "corrected"),
    [("segregation", 6, 3), ("continued_payments", 7, 4), ("enhancements_survive", 7, 4), ("eligibility_rules", 7, 7)],
)
def test_a_pool_that_does_not_survive_the_issuer_gets_no_credit(lacking, first, corrected):
    # Appendix V §7. The resolution regime gives 3 notches, the law 0 or 1, and the pool up to 3.
    assert both("max_uplift", **CHECKLIST | {lacking: False}) == (first, corrected)


def test_safeguards_do_not_restore_that_credit_and_an_unnamed_legal_gap_is_flagged():
    guarded = CHECKLIST | {"pass_through": True, "pass_through_safeguards": True, "enhancements_survive": False}
    assert RATER.value("max_uplift", **guarded) == 4
    assert "legal_gap_not_named" in flags(ISSUER | {"legal_uplift": 1, "cover_pool_uplift": 7})


@pytest.mark.parametrize(("issuer", "first", "corrected"), [("A", 5, 8), ("BB", 11, 11)])
def test_safeguards_never_shorten_the_scale_of_stress(issuer, first, corrected):
    guarded = ISSUER | {"issuer_rating": issuer, "pass_through": True, "pass_through_safeguards": True}
    assert both("max_uplift", **guarded) == (first, corrected)
    assert RATER.value("max_rating", **guarded | {"complexity": None}) == "AAA"


def test_a_pool_with_half_its_assets_supports_nothing():
    thin = QUICK | {"issuer_rating": "A-", "legal_minimum_oc": "10%", "assets": [HOME | {"balance": 50}]}
    assert both("rating", **thin) == ("AAA", "AA+")


@pytest.mark.parametrize(
    "changes",
    [
        {"assets": [HOME | {"balance": 103}]},
        {"assets": [HOME | {"balance": 108}]},
        {},
        {"robust_oc_communication": True},
        {
            "robust_oc_communication": True,
            "pass_through": True,
            "pass_through_safeguards": True,
            "contractual_oc": "4%",
        },
        {"auxiliary_notches": -1},
        {"country_cap": "AA+"},
    ],
)
def test_the_buffer_is_the_number_of_downgrades_that_leave_the_rating(changes):
    case = QUICK | {"issuer_rating": "A", "resolution_uplift": 4} | changes
    outputs = RATER.result(case, ["rating", "rating_buffer"]).outputs
    scale, buffer = ["A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB", "BB-"], int(outputs["rating_buffer"])
    # Where the case is silent on the issuer's statements, none of its voluntary OC counts below BBB.
    silent = {"robust_oc_communication": False, "oc_haircut": "100%"}
    kept, lost = (RATER.value("rating", **silent | case | {"issuer_rating": scale[at]}) for at in (buffer, buffer + 1))
    assert outputs["rating"] == kept == "AAA" != lost


def test_each_downgrade_needs_the_oc_of_the_same_case_under_that_issuer():
    case = QUICK | {"issuer_rating": "A", "resolution_uplift": 4}
    rows = RATER.result(case, "downgrades").outputs["downgrades"]
    assert [row["issuer_rating"] for row in rows] == ["A-", "BBB+", "BBB", "BBB-"]
    assert rows[0]["supporting_oc"] == 0.02
    assert rows[2]["supporting_oc"] == RATER.value("supporting_oc", **case | {"issuer_rating": "BBB"}) > 0.02


def test_without_a_pool_only_governance_gives_a_buffer():
    assert both("rating_buffer", **ISSUER | {"issuer_rating": "A+"}) == (4, 1)


def qualities(rater, *changes):
    assets = [TOWN | {"name": f"town {at}", "obligor_count": 100} | change for at, change in enumerate(changes)]
    return rater.value("assets.credit_quality", **TOWNS | {"assets": assets})


def test_the_issuers_weaker_view_counts_for_the_whole_obligor():
    rows = [{source: "AA", "mapped_rating": "BB"} for source in ("scope_rating", "external_rating", "credit_estimate")]
    rows += [{"credit_estimate": "BBB", "mapped_rating": "AA"}, {"credit_estimate": "AA", "obligor": "town 0"}]
    assert qualities(RATER, *rows) == ["BB", "BB", "BB", "BBB", "BB"]
    assert qualities(FIRST, *rows) == ["AA", "AA", "AA", "BBB", "AA"]


def test_the_issuers_view_of_a_large_ranked_obligor_does_not_refuse_the_case():
    large = TOWNS | {"assets": [TOWN | {"obligor_count": 15, "mapped_rating": "BB"}]}
    assert "too much to assess by mapping" in refusal_of(FIRST.value, "pools.obligors", **large)
    assert RATER.value("pools.obligors", **large) == [15]
    assert qualities(RATER, {"obligor_count": 15, "mapped_rating": "AAA"}) == ["AA-"]


def test_the_second_best_agency_counts_whichever_columns_are_blank():
    second, third = {"second_external_rating": "A"}, {"third_external_rating": "BB+"}
    assert qualities(RATER, third | {"external_rating": "BB"}, second | third, second, third) == [
        "BB",
        "BB+",
        "A",
        "BB+",
    ]


def test_a_guaranteed_debtor_has_the_states_quality_and_a_companys_recovery():
    assets = [TOWN | {"name": kind, "debtor_type": kind} for kind in ("sovereign", "guaranteed")]
    result = RATER.result(TOWNS | {"assets": assets}, ["assets.credit_quality", "assets.stressed_recovery"])
    found = [(row["credit_quality"], row["stressed_recovery"]) for row in result.outputs["assets"]]
    assert found == [("AAA", 0.4), ("AAA", 0.5)]
    assert "assets.stressed_recovery" in {item.name for item in result.assumptions}


@pytest.mark.parametrize(
    ("rate", "flag"),
    [("9%", {"curves.curve_above_the_stress"}), ("-1%", {"curves.curve_below_the_stress"}), ("8%", set())],
)
def test_the_rating_alone_carries_its_warnings(rate, flag):
    assert flags(QUICK | {"forward_rates": [{"years": 0, "rate": rate}]}) == {"stand_in_table"} | flag


def test_low_complexity_on_a_template_is_flagged_and_not_capped():
    template = QUICK | {"assets": [HOME | {"estimated": True}]}
    assert "low_complexity_on_a_template" in flags(template, "max_uplift")
    assert RATER.value("max_uplift", **template) == 8
    assert not flags(template | {"complexity": "moderate"}, "max_uplift")


def test_at_the_oc_for_half_the_tolerated_loss_the_bonds_lose_that_much():
    case = QUICK | {"bonds": [BOND | {"remaining_years": 3}]}
    halved = RATER.value("oc_halved_loss", **case)

    def share_of_tolerated(oc):
        top = RATER.result(case | {"tested_oc": oc}, ["uplifts.tested_loss", "uplifts.tolerated_loss"]).outputs[
            "uplifts"
        ][-1]
        return top["tested_loss"] / top["tolerated_loss"]

    assert share_of_tolerated(halved) <= 0.5 < share_of_tolerated(halved - 0.001)


def test_bespoke_terms_raise_no_doubt_and_slips_do():
    def doubts(**fields):
        case = QUICK | {"assets": [HOME | fields], "short_history": True}
        return {doubt.name for doubt in RATER.result(case, "rating").doubts}

    assert not doubts(fee="0.5%", liquidity_premium="3%", recovery_months=36)
    assert doubts(ltv="0.8%") == {"doubt:assets.ltv"}
    assert doubts(balance=1300) == {"doubt:available_oc"}


@pytest.mark.parametrize("kind", ["sovereign", "guaranteed"])
def test_a_state_is_one_obligor_whichever_borrowers_are_named(kind):
    rows = [TOWN | {"name": name, "obligor": name, "debtor_type": kind} for name in ("rail", "post", "port")]
    assert RATER.value("pools.obligors", **TOWNS | {"assets": rows}) == [1]
    assert RATER.value("assets.obligor_share", **TOWNS | {"assets": rows}) == [1, 1, 1]
    rows[0] |= {"scope_rating": "A"}
    assert RATER.value("assets.credit_quality", **TOWNS | {"assets": rows}) == ["A", "A", "A"]


def test_no_legal_credit_means_no_segregation_unless_the_case_says_otherwise():
    assert both("max_uplift", **ISSUER | {"legal_uplift": 0}) == (6, 3)
    assert RATER.value("max_uplift", **ISSUER | {"legal_uplift": 0, "segregation": True}) == 6


@pytest.mark.parametrize(
    "limit",
    [{}, {"country_cap": "AA+"}, {"counterparty_cap": "AA"}, {"auxiliary_notches": -1}, {"issuer_rating": "BBB+"}],
)
def test_the_rating_within_reach_is_what_a_downgrade_gives_with_ample_oc(limit):
    case = QUICK | {"issuer_rating": "A", "assets": [HOME | {"balance": 200}]} | limit
    lower = {"A": "A-", "BBB+": "BBB"}[case["issuer_rating"]]
    assert RATER.value("rating_kept_after_downgrade", **case) == RATER.value(
        "rating", **case | {"issuer_rating": lower}
    )


def test_an_unlimited_uplift_has_a_buffer_down_to_the_last_tabulated_rating():
    guarded = ISSUER | {"issuer_rating": "A-", "pass_through": True, "pass_through_safeguards": True}
    outputs = RATER.result(guarded | {"cover_pool_uplift": 19}, ["rating_buffer", "max_rating_buffer"]).outputs
    # BBB+ to B- are nine notches, and CCC is the tenth.
    assert (outputs["rating_buffer"], outputs["max_rating_buffer"]) == (10, 10)


def test_an_unrated_country_is_the_only_error():
    message = refusal_of(RATER.value, "rating", **QUICK | {"assets": [HOME | {"country": "Southland"}]})
    assert "some assets are in Southland" in message
    assert "missing" not in message


HEDGE = {"name": "hedge", "bond": "bond", "notional": 100, "remaining_years": 2}
HEDGE |= {"pay_interest": "floating", "pay_rate": "0.3%"}


@pytest.mark.parametrize(
    ("changes", "doubt"),
    [
        ({"swaps": [HEDGE], "residential_default_rate": "0.4%"}, None),
        ({"assets": [HOME, HOME | {"name": "other", "ltv": "60%"}]}, None),
        ({"assets": [HOME | {"name": name, "region": name} for name in ("north", "south")]}, None),
        ({"assets": [HOME, HOME | {"name": "copy"}]}, "assets.repeated_under_another_name"),
        ({"bonds": [BOND, BOND | {"name": "small", "balance": 0.05}]}, "doubt:bonds.relative_size"),
        ({"swaps": [HEDGE], "bonds": [BOND | {"balance": 80}]}, "doubt:swaps.hedged_share"),
        ({"swaps": [HEDGE, HEDGE | {"name": "copy"}]}, "doubt:swaps.hedged_share"),
        ({"swaps": [HEDGE | {"remaining_years": 24}]}, "doubt:swaps.years_beyond_its_bond"),
        ({"swaps": [HEDGE | {"receive_rate": "5.2%"}]}, "doubt:swaps.rate_beyond_its_bond"),
        ({"swaps": [HEDGE | {"pay_interest": "fixed", "pay_rate": "0.033%"}]}, "doubt:swaps.fixed_rate_paid"),
        ({"swaps": [HEDGE | {"pay_rate": "0.003%"}]}, "doubt:swaps.margin_paid"),
        ({"bonds": [BOND | {"interest": "floating", "margin": "0.0045%"}]}, "doubt:bonds.margin_paid"),
        ({"base_decline": "0.1%"}, "doubt:base_decline_size"),
        ({"base_decline": "0%"}, None),
    ],
)
def test_rows_are_checked_against_each_other(changes, doubt):
    assert [found.name for found in RATER.result(QUICK | changes, "rating").doubts] == ([doubt] if doubt else [])
