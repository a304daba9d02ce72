"""Covered bonds with swaps, schedules and a line. Each expected OC is that of a simpler programme like it."""

from functools import cache

import pytest
import yaml

from covered_programmes import BOND, HOME, MORTGAGES
from support import ROOT, Rater, refusal_of

RATER, FIRST = Rater("scope-covered-bond@2025.1"), Rater("scope-covered-bond@2025")
FLOATING_HOME = HOME | {"interest": "floating", "margin": "1%"}
FLOATER = {"name": "bond", "balance": 100, "interest": "floating", "margin": "0.3%", "remaining_years": 2}
FRANC_BOND = BOND | {"currency": "CHF", "coupon": "1%"}
LATER = FLOATER | {"name": "later", "balance": 20, "remaining_years": 4}
PAYS_FLOATING = {"name": "hedge", "notional": 100, "pay_interest": "floating", "pay_rate": "0.3%"}
HEDGE = PAYS_FLOATING | {
    "remaining_years": 2,
    "receive_currency": "CHF",
    "receive_interest": "fixed",
    "receive_rate": "1%",
}
POOL_HEDGE = {"name": "hedge", "notional": 130, "pay_interest": "fixed", "pay_rate": "3%"} | {
    **{"receive_interest": "floating", "receive_rate": "1%"}
}
CASE = MORTGAGES | {
    "assets": [FLOATING_HOME],
    "bonds": [FLOATER],
    "forward_rates": [{"years": 0, "rate": "2%"}, {"currency": "CHF", "years": 0, "rate": "0.5%"}],
    "exchange_rates": str(ROOT / "rules/scope-covered-bond/2025/examples/covered-fictional-rates.csv"),
    "integration_points": 16,
}
ONLY_AAA = {"lowest_tested_uplift": {"value": 8, "reason": "The other ratings only take time."}}


@cache
def _oc(written, rater):
    outputs = rater.result(CASE | yaml.safe_load(written), "uplifts.break_even_oc", overrides=ONLY_AAA).outputs
    return outputs["uplifts"][0]["break_even_oc"]


def oc(rater=RATER, **changes):
    """The break-even OC at AAA."""
    return _oc(yaml.safe_dump(changes), rater)


@pytest.mark.parametrize(
    "hedged",
    [
        {"bonds": [FRANC_BOND], "swaps": [HEDGE]},
        {"bonds": [BOND], "swaps": [PAYS_FLOATING | {"bond": "bond", "remaining_years": 2}]},
        {"bonds": [FRANC_BOND], "swaps": [PAYS_FLOATING | {"bond": "bond", "repayment": "balance_guaranteed"}]},
        {"assets": [HOME], "swaps": [POOL_HEDGE | {"repayment": "balance_guaranteed"}]},
    ],
    ids=["currency", "interest", "follows its bond", "follows the assets"],
)
def test_a_perfect_hedge_needs_the_oc_of_no_mismatch(hedged):
    assert oc(**hedged) == pytest.approx(oc(), abs=0.0011)
    assert abs(oc(**hedged | {"swaps": []}) - oc()) > 0.005


def test_a_swap_that_follows_its_bond_hedges_a_pass_through_too():
    terms = {"pass_through": True, "pass_through_safeguards": False}
    swap = PAYS_FLOATING | {"bond": "bond", "repayment": "balance_guaranteed"}
    assert oc(**terms, bonds=[FRANC_BOND], swaps=[swap]) == oc(**terms) < oc(**terms, bonds=[FRANC_BOND])


def test_an_amortising_swap_hedges_an_amortising_bond():
    linear = {"repayment": "linear"}
    assert oc(bonds=[FRANC_BOND | linear], swaps=[HEDGE | linear]) == oc(bonds=[FLOATER | linear])


@pytest.mark.parametrize("others", [[], [LATER]], ids=["last bond", "earlier bond"])
@pytest.mark.parametrize("months", [23, 25])
def test_a_month_between_a_swap_and_its_bond_makes_no_jump(months, others):
    found = oc(bonds=[FRANC_BOND, *others], swaps=[HEDGE | {"remaining_years": months / 12}])
    assert found == pytest.approx(oc(bonds=[FLOATER, *others]), abs=0.006)


def test_the_first_version_also_values_a_swap_that_outlives_the_last_bond():
    late = oc(FIRST, bonds=[FRANC_BOND], swaps=[HEDGE | {"remaining_years": 25 / 12}])
    assert late == pytest.approx(oc(FIRST, bonds=[FRANC_BOND], swaps=[HEDGE]), abs=0.006)


def test_a_costly_swap_costs_about_its_payments():
    costly = PAYS_FLOATING | {"pay_rate": "1%", "receive_interest": "floating", "receive_rate": 0}
    short, long = (oc(swaps=[costly | {"remaining_years": years}]) for years in (2, 12))
    # Ten more years at 1% of the bonds, raised from a pool that has lost some of its value.
    assert 0.08 < long - short < 0.15


def test_a_swap_extends_with_its_soft_bullet_only_where_its_terms_say_so():
    soft = {"extension_months": 12, "bonds": [FRANC_BOND | {"extension_margin": "0.2%"}]}
    swap = PAYS_FLOATING | {"bond": "bond", "maturity_date": "2027-12-31"}
    dated = soft | {"cut_off_date": "2025-12-31"}
    assert oc(**dated, swaps=[swap | {"extends": True}]) == oc(extension_months=12) < oc(**dated, swaps=[swap])


def test_a_swap_that_does_not_say_what_it_hedges_is_told_by_its_legs():
    swaps = [HEDGE, POOL_HEDGE | {"name": "pool", "remaining_years": 6}]
    swaps += [swaps[1] | {"name": "mirror", "notional": 20, "receive_rate": "0.3%"}]
    swaps += [swaps[1] | {"name": "no such assets", "pay_interest": "floating"}]
    result = RATER.result(CASE | {"assets": [HOME], "bonds": [FRANC_BOND, LATER], "swaps": swaps}, "swaps.hedges")
    assert [row["hedges"] for row in result.outputs["swaps"]] == ["bonds", "assets", "bonds", "bonds"]
    assert any("pool is taken to hedge the assets" in flag.message for flag in result.flags)


def test_match_funding_leaves_no_market_risk():
    safe = {"residential_default_rate": 0, "assets": [HOME | {"fee": 0, "repayment": "annuity"}]}
    matched = {"name": "bond", "balance": 100, "interest": "fixed", "coupon": "3%", "repayment": "match_funded"}
    assert (
        oc(**safe, bonds=[matched]) == 0 < oc(**safe, bonds=[matched | {"repayment": "annuity", "remaining_years": 6}])
    )


def test_a_match_funded_bond_follows_the_loans_that_name_it_and_else_the_rest():
    assets = [HOME | {"funded_by": "bond"}, HOME | {"name": "short", "remaining_years": 2}]
    matched = {"name": "bond", "balance": 100, "interest": "fixed", "coupon": "2%", "repayment": "match_funded"}
    lives = RATER.value("bonds.life", **CASE | {"assets": assets, "bonds": [matched, matched | {"name": "rest"}]})
    assert lives == pytest.approx([73 / 24, 25 / 24])


def test_a_call_is_exercised_unless_that_is_what_is_tested():
    called = {"bonds": [FLOATER | {"remaining_years": 4, "call_years": 2}], "legal_minimum_oc": 0}
    assert oc(**called) == oc()
    uncalled = RATER.value("oc_no_calls", **CASE | called, test_no_calls=True)
    assert uncalled == oc(bonds=[FLOATER | {"remaining_years": 4}]) != oc()


def test_a_liquidity_line_can_spare_a_sale_and_never_costs_oc():
    early = {
        "bonds": [FLOATER | {"remaining_years": 0.5, "balance": 50}, LATER | {"balance": 50, "remaining_years": 6}]
    }
    assert oc(**early, liquidity_line=50, liquidity_line_margin=0) < oc(**early)
    assert oc(**early, liquidity_line=50, liquidity_line_margin="25%") == oc(**early)


GUARANTEED = PAYS_FLOATING | {"bond": "bond", "repayment": "balance_guaranteed"}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"swaps": [HEDGE | {"bond": "bund"}]}, "hedge hedges bund, and no bond has that name"),
        ({"swaps": [HEDGE | {"bond": "bond", "hedges": "assets"}]}, "cannot hedge the assets"),
        ({"swaps": [HEDGE | {"extends": True}]}, "it must name its bond, or the case must give extension_months"),
        ({"swaps": [GUARANTEED | {"notional": 120}]}, "more than the balance that they follow"),
        ({"swaps": [GUARANTEED | {"remaining_years": 1}]}, "ends before that bond's last payment"),
        ({"swaps": [GUARANTEED | {"receive_rate": "2%"}]}, "it receives what that bond pays"),
        ({"swaps": [POOL_HEDGE | {"repayment": "balance_guaranteed"}]}, "follows the assets that earn what it pays"),
        ({"bonds": [FLOATER | {"call_years": 3}]}, "bond is called after it matures"),
        ({"bonds": [BOND | {"repayment": "match_funded"}]}, "no other fixed-rate asset is in EUR"),
        ({"assets": [HOME | {"funded_by": "bond"}]}, "no match-funded bond has that name"),
        ({"liquidity_line": 10}, "liquidity_line_margin is missing"),
    ],
)
def test_terms_that_do_not_fit_together_are_refused(changes, message):
    assert message in refusal_of(oc, **changes)


def test_rows_need_no_names():
    bond, swap = ({key: value for key, value in row.items() if key != "name"} for row in (FRANC_BOND, HEDGE))
    assert oc(bonds=[bond], swaps=[swap]) == oc(bonds=[FRANC_BOND], swaps=[HEDGE])


@pytest.mark.parametrize("home", [HOME, FLOATING_HOME])
def test_a_month_on_a_pass_throughs_swap_does_not_make_its_oc_jump(home):
    terms = {"pass_through": True, "pass_through_safeguards": False, "assets": [home]}
    terms["bonds"] = [FRANC_BOND | {"coupon": "4.5%"}]
    swaps = [HEDGE | {"receive_rate": "4.5%", "remaining_years": months / 12} for months in (24, 25)]
    with_the_bond, a_month_later = (oc(**terms, swaps=[swap]) for swap in swaps)
    # A month of the swap's legs is worth less than half a point.
    assert a_month_later == pytest.approx(with_the_bond, abs=0.005)


def test_a_swap_on_an_unlisted_bond_has_that_one_error():
    swap = PAYS_FLOATING | {"bond": "other", "remaining_years": 2}
    message = refusal_of(RATER.value, "rating", **CASE | {"swaps": [swap]})
    assert "no bond has that name" in message
    assert "missing" not in message
