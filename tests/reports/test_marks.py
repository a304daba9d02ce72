"""What is ours or the analyst's is marked wherever the paper shows it."""

import pytest

import notchwork
from html_pages import Page

CASE = {
    "methodology": "scope-real-estate",
    "inputs": {
        "business_risk_profile": "BBB-",
        "financial_risk_profile": "BB+",
        "rate_risk_counted": True,
        "encumbered_assets": 0,
        "unencumbered_assets": "400m",
        "market_value_decline_b": "25%",
        "market_value_decline_bb": "35%",
        "market_value_decline_bbb": "45%",
        "liquidation_costs": "10%",
        "debt": [
            {"name": "Bond", "rank": "senior_unsecured", "amount": "100m"},
            {"name": "Hybrid", "rank": "subordinated", "amount": "20m"},
        ],
    },
    "overrides": {"debt.rating": [{"row": "Hybrid", "value": "B", "reason": "Its coupon can be deferred."}]},
}


@pytest.fixture(scope="module")
def paper(tmp_path_factory):
    def of(**changes):
        path = tmp_path_factory.mktemp("paper") / "paper.html"
        notchwork.rate(CASE | changes, report=path, trace=False)
        return Page(path.read_text(encoding="utf-8"))

    return of


def test_an_overridden_cell_of_a_table_says_so(paper):
    page = paper()
    assert [page.row(name)[-1] for name in ("Bond", "Hybrid")] == ["BBB-", "B (overridden)"]


def test_both_weights_of_a_crossover_are_ours_and_stand_ins_of_one_name_are_counted(paper):
    page = paper(overrides={})
    assert ["†" in page.row(name)[-1] for name in ("Business risk profile", "Financial risk profile")] == [True, True]
    # One is for the bond, and one for the hybrid.
    assert "non-investment-grade issuer, in notches (2 stand-ins)" in page.text
