"""A deal's first day: past resets, loans past the default definition, and the arrears that liquidity must meet."""

import pytest

from rmbs_support import BULLET, FEES, QUIET, column, flows, loan, note, pay, raised, rmbs, separate
from support import refusal_of

RESETTING = BULLET | {"rate_type": "resetting", "reversion_margin": 0.09}
DATED = {"reference_rate": 0.03, "tape_date": "2026-12-15"}


def flags_of(loans, **inputs):
    return raised(rmbs().result(QUIET | DATED | {"loans": loans, "notes": [note("A", 90e6)]} | inputs, "cash_flows"))


@pytest.mark.parametrize(
    ("reset", "interest"),
    [
        ({"reset_date": "2024-01-28"}, 500_000),
        ({"reset_date": "2026-12-15"}, 500_000),
        ({"months_to_reset": 0}, 500_000),
        ({"reset_date": "2026-12-20"}, 1_000_000),
    ],
)
def test_only_a_reset_to_come_replaces_todays_rate(reset, interest):
    """A month on 100m is 500,000 at today's 6%, and 1m at 3% plus 9%."""
    dates, _, _ = flows(loans=[RESETTING | reset], **DATED)
    assert dates[0]["interest"] == pytest.approx(interest)


@pytest.mark.parametrize(
    ("fields", "is_doubted"), [({}, True), ({"reversion_margin": 0.025}, False), ({"rate_cap": 0.06}, False)]
)
def test_a_past_reset_is_doubted_if_it_contradicts_todays_rate(fields, is_doubted):
    flags = flags_of([RESETTING | {"reset_date": "2024-01-28"} | fields])
    assert ("loans.past_reset_disagrees" in flags) == is_doubted
    assert "reversion_unknown" not in flags


@pytest.mark.parametrize(
    ("fields", "is_doubted"),
    [
        ({"reset_date": "2027-03-31"}, True),
        ({"reversion_margin": 0.02}, True),
        ({"reset_date": "2027-12-15", "reversion_margin": 0.02}, False),
        ({"reset_date": "2020-01-31", "reversion_margin": 0.02}, False),
        ({}, False),
    ],
)
def test_a_fixed_loan_with_a_reset_before_its_maturity_is_doubted(fields, is_doubted):
    assert ("loans.fixed_loan_has_a_reset" in flags_of([BULLET | fields], reversion_margin=0.02)) == is_doubted


@pytest.mark.parametrize(("days", "pool", "breached"), [(179, 125e6, None), (180, 100e6, "hit"), (400, 100e6, "hit")])
def test_a_loan_past_the_deals_definition_is_in_default(days, pool, breached):
    loans = [BULLET | {"days_in_arrears": 0}, BULLET | {"loan_id": "late", "balance": 25e6, "days_in_arrears": days}]
    deal = separate(default_after_months=6, triggers={"hit": {"when": "cumulative_defaults > 19%", "curable": False}})
    deal["principal"].insert(0, pay("principal", "A", "B", when="not hit"))
    first = flows(loans=loans, deal=deal)[0][0]
    assert (first["pool_balance"], first["triggers"]) == (pytest.approx(pool), breached)
    flags = flags_of(loans, deal={"default_after_months": 6})
    assert ("loans.past_the_default_definition" in flags) == bool(breached)


DRAWS = {"draw_on": ["cash"]}
SWAP = {"kind": "fixed_for_floating", "fixed_rate": 0.03, "notional": "pool"}
PAYING = SWAP | {"fixed_rate": 0.054}
HALF = {"notional": "schedule", "schedule": [{"from_month": 0, "amount": 50e6}, {"from_month": 6, "amount": 9e6}]}


def liquidity_months(terms, swap_is_senior=True, a=0, b=0):
    steps = [pay("interest", "A", **DRAWS), pay("interest", "B", **DRAWS)]
    if "swap" in terms:
        steps.insert(0 if swap_is_senior else 1, {"pay": "swap", **DRAWS})
    deal = separate(*steps, accounts={"cash": {"opening": 2.4e6, "floor": 2.4e6}}, **terms)
    notes = [note("A", 80e6, 0.03, deferred_interest=a), note("B", 20e6, 0.06, deferred_interest=b)]
    return rmbs().value("notes.liquidity_months", **QUIET | DATED | {"loans": [BULLET], "notes": notes, "deal": deal})


@pytest.mark.parametrize(
    ("terms", "others", "months"),
    [
        ({}, {}, [12, 8]),
        ({"unpaid_fees": 1.8e6}, {}, [3, 2]),
        ({"unpaid_fees": 3e6}, {}, [0, 0]),
        ({}, {"a": 1.8e6}, [3, 2]),
        ({}, {"b": 1.8e6}, [12, 2]),
        ({"swap": SWAP | {"unpaid": 1.8e6}}, {}, [3, 2]),
        ({"swap": SWAP | {"unpaid": 1.8e6}}, {"swap_is_senior": False}, [12, 2]),
        ({"swap": PAYING}, {}, [6, 4.8]),
        ({"swap": PAYING | {"notional": "fixed_loans"}}, {"swap_is_senior": False}, [12, 4.8]),
        ({"swap": PAYING | HALF}, {}, [8, 6]),
        ({"swap": SWAP | {"fixed_rate": 0.01}}, {}, [12, 8]),
    ],
)
def test_liquidity_is_net_of_what_ranks_down_to_the_note(terms, others, months):
    """2.4m stands against 200,000 a month for A and 100,000 for B. 2.4 points on 100m add 200,000."""
    assert liquidity_months(terms, **others) == pytest.approx(months)


def test_a_senior_facilitys_own_costs_need_liquidity():
    """1.2m is undrawn. A month costs 200,000 of interest, 1,000 of commitment fee and 2,000 on the drawing."""
    facility = {"limit": 1.8e6, "drawn": 0.6e6, "margin": 0.01, "commitment_fee": 0.01}
    steps = [FEES, {"pay": "liquidity_facility"}, pay("interest", "A", draw_on=["liquidity_facility"])]
    deal = {"combined": [*steps, pay("principal", "A")], "liquidity_facility": facility}
    case = QUIET | DATED | {"loans": [BULLET], "notes": [note("A", 80e6, 0.03)], "deal": deal}
    assert rmbs().value("notes.liquidity_months", **case) == pytest.approx([1.2e6 / 203_000])


def test_a_distant_point_of_the_curve_leaves_the_early_fall_alone():
    """The index falls from 3% to its lowest level of 0% over 24 months."""
    curve = [{"month": 200, "rate": 0.03}, {"month": 240, "rate": 0.05}]
    stress = {"rate_fall": 0.05, "lowest_index": 0, "rate_ramp_months": 24, "scenario_rates": "falling AAA"}
    dates, _, _ = flows(loans=[loan(rate_type="floating")], forward_curve=curve, **DATED, **stress)
    assert column(dates, "index")[:25:12] == pytest.approx([0.03, 0.015, 0])


@pytest.mark.parametrize(
    ("terms", "words"),
    [({"losses_to_date": "2.5%"}, "is not an amount"), (separate(swap=SWAP), "no step pays the swap")],
)
def test_a_fault_in_the_deal_is_told_once_and_alone(terms, words):
    notes = [note("A", 80e6, step_up_coupon=0.01), note("B", 20e6)]
    case = QUIET | DATED | {"loans": [BULLET], "notes": notes, "deal": {"call": {"month": 6}} | terms}
    message = refusal_of(rmbs().result, case, "notes.rating")
    assert message.count(words) == 1
    assert "step_up_coupon" not in message
