"""Covered bonds: governance support, the limits on uplift, the OC that counts, and monitoring."""

import pytest

from covered_programmes import ISSUER, MORTGAGES
from support import Rater, refusal_of

RATER = Rater("scope-covered-bond@2025.1")
LEGAL = ["segregation", "continued_payments", "eligibility_rules", "enhancements_survive", "independent_oversight"]
RESOLUTION = ["statutory_provisions", "strong_provisions", "systemic_issuer", "systemic_product", "active_stakeholders"]
GIVEN = {**ISSUER, "issuer_rating": "BBB-", "cover_pool_uplift": 8}


def raised(inputs, only="rating"):
    return {flag.name: flag for flag in RATER.result(inputs, only).flags if flag.status == "raised"}


@pytest.mark.parametrize(("lacking", "notches"), [(None, 2), ("segregation", 0), *((name, 1) for name in LEGAL[1:])])
def test_legal_checklist(lacking, notches):
    assert RATER.value("legal_uplift", **{name: name != lacking for name in LEGAL}) == notches


@pytest.mark.parametrize(
    ("lacking", "notches"),
    [((), 4), (RESOLUTION[:1], 0), (RESOLUTION[1:], 0), *(([name], 3) for name in RESOLUTION[1:])],
)
def test_resolution_checklist(lacking, notches):
    assert RATER.value("resolution_uplift", **{name: name not in lacking for name in RESOLUTION}) == notches


@pytest.mark.parametrize(
    ("changes", "rating"),
    [
        ({}, "AA+"),
        ({"complexity": "high"}, "AA-"),
        ({"complexity": "highest"}, "A+"),
        ({"liquidity_protection": False}, "A+"),
        ({"auxiliary_notches": -1}, "AA"),
        ({"country_cap": "AA-"}, "AA-"),
        ({"counterparty_cap": "AA"}, "AA"),
        ({"counterparty_cap": "BB"}, "A+"),
        ({"issuer_rating": "B", "cover_pool_uplift": 14, "pass_through": True, "pass_through_safeguards": True}, "AAA"),
        ({"issuer_rating": "B", "cover_pool_uplift": 14, "pass_through": True, "pass_through_safeguards": False}, "A-"),
    ],
)
def test_limits_on_the_rating(changes, rating):
    assert RATER.value("rating", **GIVEN | changes) == rating


def test_appendix_viii_example_3_and_the_buffer_of_note_49():
    example = {**ISSUER, "issuer_rating": "BBB+", "resolution_uplift": 2}
    assert (RATER.value("max_rating", **example), RATER.value("max_rating_stress", **example)) == ("AAA", 1)
    note_49 = ISSUER | {"issuer_rating": "A-", "resolution_uplift": 4}
    assert (
        RATER.value("max_rating_buffer", **note_49) == RATER.value("rating_buffer", **note_49, cover_pool_uplift=9) == 3
    )


def test_no_uplift_means_no_stress():
    assert (
        RATER.value("max_rating_stress", **GIVEN | {"legal_uplift": 0, "resolution_uplift": 0, "complexity": "highest"})
        == 0
    )


def test_a_rating_that_skipped_the_cover_pool_analysis_says_so_prominently():
    assert RATER.value("rating", **ISSUER) == "AA-"
    assert raised(ISSUER)["cover_pool_not_analysed"].prominent
    assert raised(GIVEN)["cover_pool_uplift_given"].prominent
    assert raised(MORTGAGES | {"cover_pool_uplift": 8})["cover_pool_uplift_given"].prominent
    assert list(raised(MORTGAGES)) == ["stand_in_table"]


def test_half_a_pool_is_an_error_and_not_a_skipped_analysis():
    assert "bonds is missing" in refusal_of(RATER.value, "rating", **MORTGAGES | {"bonds": None})


def test_foreign_currency_bonds_are_capped_only_where_capital_controls_matter():
    weak = GIVEN | {"sovereign_rating": "BB+", "euro_area": False}
    assert {"capital_controls", "weak_sovereign"} <= raised(weak).keys()
    assert "capital_controls" not in raised(weak | {"euro_area": True})
    capped = weak | {"foreign_currency_ceiling": "BB"}
    assert RATER.value("foreign_currency_rating", **capped) == "BB"
    assert RATER.value("foreign_currency_rating", **capped, offshore_reserves=True) == "AA+"
    assert "applies only" in refusal_of(RATER.value, "foreign_currency_rating", **capped | {"euro_area": True})


def test_a_weak_issuer_is_asked_about_its_counterparties():
    assert "counterparty_link" not in raised(GIVEN)
    assert "counterparty_link" in raised(GIVEN | {"issuer_rating": "BB+"})
    assert "counterparty_link" not in raised(GIVEN | {"issuer_rating": "BB+", "counterparties_shielded": True})


@pytest.mark.parametrize(
    ("issuer", "changes", "recognised"),
    [
        ("BBB", {}, 0.3),
        ("BBB", {"oc_volatile": True, "oc_low_point": "12%"}, 0.12),
        ("BBB-", {"robust_oc_communication": True}, 0.3),
        ("BB+", {"robust_oc_communication": False, "oc_haircut": "40%"}, 0.18),
        ("BB+", {"robust_oc_communication": False, "oc_haircut": "100%"}, 0.08),
        ("BB", {"robust_oc_communication": True}, 0.08),
        ("BB", {"contractual_oc": 0}, 0.02),
        ("BB", {"available_oc": "6%"}, 0.06),
        ("BBB+", {"dormancy": "technical"}, 0.3),
        ("BBB", {"dormancy": "technical"}, 0.02),
        ("A", {"dormancy": "strategic", "oc_sustainable": True}, 0.3),
        ("A", {"dormancy": "strategic", "oc_sustainable": False}, 0.08),
        ("A", {"available_oc": "1%"}, 0.01),
        ("BBB", {"available_oc": "-50%", "dormancy": "technical"}, -0.5),
        ("BB+", {"available_oc": "-50%", "robust_oc_communication": False, "oc_haircut": "40%"}, -0.5),
    ],
)
def test_recognised_oc(issuer, changes, recognised):
    inputs = {**ISSUER, "issuer_rating": issuer, "available_oc": "30%", "contractual_oc": "8%", **changes}
    assert RATER.value("recognised_oc", **inputs) == pytest.approx(recognised)


def test_oc_below_the_legal_minimum_is_prominent():
    assert raised(ISSUER | {"available_oc": "1%"}, "recognised_oc")["below_legal_minimum"].prominent


@pytest.mark.parametrize(
    ("supporting", "changes", "years"),
    [
        ("10%", {}, 3),
        ("10.1%", {}, 1),
        ("3%", {"available_oc": "12.9%"}, 1),
        ("10%", {"issuer_rating": "BBB"}, 1),
        ("10%", {"environment_stable": False}, 1),
        ("10%", {"issuer_support_stable": False}, 1),
        ("10%", {"programme_stable": False}, 1),
        ("19%", {"cover_pool_uplift": 5}, 3),
    ],
)
def test_monitoring(supporting, changes, years):
    stable = dict.fromkeys(["environment_stable", "issuer_support_stable", "programme_stable"], True)
    inputs = {**GIVEN, **stable, "issuer_rating": "BBB+", "available_oc": "20%", **changes}
    overrides = {"supporting_oc": {"value": supporting, "reason": "A test."}}
    assert RATER.result(inputs, "review_years", overrides=overrides).outputs["review_years"] == years
