"""The terms of real deals, each in a case small enough to work out by hand."""

from datetime import date

import pytest

from rmbs_support import BULLET, FEES, QUIET, column, flows, loan, note, outputs, pay, raised, rmbs, separate
from support import refusal_of

DATES = {"start_date": "2027-01-10", "first_payment_date": "2027-02-25", "payment_dates": "quarterly"}
RESETTING = BULLET | {"rate_type": "resetting", "months_to_reset": 3}
RISING = {"reference_rate": 0.02, "scenario_rates": "rising AAA", "rate_ramp_months": 1}
SAFE = {"base_default_rate": 1e-9, "distressed_default_rate": 2e-9}
FLOATING = BULLET | {"rate_type": "floating"}


def yearly_yields(**inputs):
    return [12 * interest / 100e6 for interest in column(flows(**inputs)[0], "interest")]


def test_a_loan_reverts_to_the_index_plus_its_margin_or_the_cases():
    assert yearly_yields(loans=[RESETTING | {"reversion_margin": 0.015}], reference_rate=0.02)[2:4] == pytest.approx(
        [0.06, 0.035]
    )
    assert yearly_yields(loans=[RESETTING], reversion_margin=0.01, **RISING)[2:4] == pytest.approx([0.06, 0.09])


def test_an_annuity_is_set_anew_when_it_reverts():
    annuity = RESETTING | {"repayment": "annuity", "interest_rate": 0, "reversion_margin": 0.1}
    dates, _, _ = flows(loans=[annuity], reference_rate=0.02)
    instalments = [row["interest"] + row["principal"] for row in dates[3:12]]
    assert instalments == pytest.approx([75e6 * 0.01 / (1 - 1.01**-9)] * 9)


@pytest.mark.parametrize(
    ("fields", "is_flagged"),
    [
        ({}, True),
        ({"months_to_reset": None, "reversion_margin": 0.01}, True),
        ({"reversion_margin": 0.01}, False),
        ({"months_to_reset": 12}, False),
    ],
)
def test_a_loan_that_resets_to_an_unknown_rate_is_flagged(fields, is_flagged):
    case = QUIET | {"loans": [RESETTING | fields], "notes": [note("A", 80e6)], "test_interest_rates": False}
    result = rmbs().result(case | {"reference_rate": 0.02}, "notes.expected_loss")
    assert [flag.prominent for flag in result.flags if flag.name == "reversion_unknown"] == [True] * is_flagged


def test_each_loan_has_its_own_cap_and_floor():
    halves = [
        FLOATING | {"balance": 50e6, "rate_cap": 0.07},
        FLOATING | {"loan_id": "2", "balance": 50e6, "rate_floor": 0.05},
    ]
    assert yearly_yields(loans=halves, **RISING)[1] == pytest.approx((0.07 + 0.12) / 2)
    assert yearly_yields(loans=halves, **RISING | {"scenario_rates": "falling AAA"})[1] == pytest.approx(
        (0.03 + 0.05) / 2
    )


def test_another_index_falls_behind_and_yearly_fixings_lag():
    indices = [{"name": "SVR", "level": 0.06, "basis_stress": 0.01}]
    assert yearly_yields(loans=[FLOATING | {"rate_index": "SVR"}], loan_indices=indices, **RISING)[1] == pytest.approx(
        0.11
    )
    assert yearly_yields(loans=[FLOATING | {"reset_interval": 12}], **RISING)[3] == pytest.approx(0.06 + 0.06 * 3 / 12)
    assert "a rate_index that is listed" in refusal_of(flows, loans=[FLOATING], loan_indices=indices, **RISING)


def test_the_index_follows_the_forward_curve_and_a_fall_stops_at_its_floor():
    curve = {"loans": [FLOATING], "reference_rate": 0.02, "forward_curve": [{"month": 4, "rate": 0.04}]}
    assert column(flows(**curve)[0], "index")[:6] == pytest.approx([0.02, 0.025, 0.03, 0.035, 0.04, 0.04])
    falling = flows(**curve, scenario_rates="falling AAA", rate_ramp_months=1)[0]
    assert column(falling, "index")[1:5] == pytest.approx([-0.01, -0.01, -0.005, 0])


@pytest.mark.parametrize(
    ("day_count", "years"),
    [("actual/360", [46 / 360, 89 / 360]), ("actual/365", [46 / 365, 89 / 365]), ("30/360", [45 / 360, 0.25])],
)
def test_real_dates_give_a_short_first_period_and_count_its_days(day_count, years):
    deal = separate(pay("interest", "A"), day_count=day_count, **DATES)
    dates, by_note, _ = flows(deal=deal, notes=[note("A", 50e6, 0.03), note("B", 50e6)])
    assert [str(day) for day in column(dates, "date")[:2]] == ["2027-02-25", "2027-05-25"]
    assert column(dates, "interest")[:2] == pytest.approx([1e6, 1.5e6])
    assert column(by_note, "interest", note="A")[:2] == pytest.approx([1.5e6 * each for each in years])


def test_dates_keep_their_place_when_the_projection_starts_after_a_revolving_period():
    revolving = {"revolving_months": 12, "migration": 0, "revolving_loss": 0}
    notes = [note("A", 50e6, 0.01, step_up_date=date(2028, 5, 25), step_up_coupon=0.02)]
    dates, by_note, _ = flows(deal=DATES, notes=notes, **revolving)
    assert str(dates[0]["date"]) == "2028-02-25"
    assert column(by_note, "rate")[:3] == pytest.approx([0.01, 0.01, 0.02])


def test_a_subordinated_step_up_waits_its_turn_and_is_no_loss():
    notes = [note("A", 100e6, 0.05, step_up_coupon=0.08, subordinated_step_up=True)]
    deal = {"call": {"month": 2}, "revenue": [FEES, pay("interest", "A"), pay("step_up", "A")]}
    deal["principal"] = [pay("principal", "A")]
    _, by_note, _ = flows(deal=deal, notes=notes)
    assert column(by_note, "step_up")[1:3] == pytest.approx([0, 1e6 / 12])
    safe = SAFE | {"loans": [BULLET], "notes": notes, "deal": deal}
    assert outputs(QUIET | safe, "notes.expected_loss")["notes"][0]["expected_loss"] < 1e-8


def test_a_dated_call_is_counted_only_if_the_case_says_so():
    assert not any(column(flows(deal={"call": {"month": 4}})[0], "call_proceeds"))
    dates, _, _ = flows(deal={"call": {"month": 4, "exercised": True}})
    assert column(dates, "call_proceeds") == pytest.approx([0, 0, 0, 100e6])


def test_deferral_without_interest_loses_the_interest_on_interest():
    case = {"loans": [BULLET | {"interest_rate": 0}], "notes": [note("A", 50e6, 0.12, interest_on_deferred=False)]}
    (found,) = outputs(QUIET | case | SAFE, "notes.expected_loss")["notes"]
    assert found["expected_loss"] == pytest.approx(1 - 1.12 / 1.01**12)


def test_loans_are_in_arrears_until_the_deal_counts_them_as_defaulted():
    deal = separate(default_after_months=4, arrears_from_months=2)
    scenario = {"scenario_default_rate": 0.1, "recovery_months": 6}
    dates, _, _ = flows(deal=deal, loans=[loan(remaining_months=1)], **scenario)
    assert column(dates, "pool_balance")[:4] == pytest.approx([10e6, 10e6, 10e6, 0])
    assert column(dates, "arrears")[:4] == pytest.approx([0, 10e6, 10e6, 0])
    assert column(dates, "deficiency")[:4] == pytest.approx([0, 0, 0, 10e6])


def test_a_case_has_its_own_default_timing():
    timing = [{"year": 1, "intensity": 1}, {"year": 3, "intensity": 5}]
    dates, _, _ = flows(loans=[BULLET | {"remaining_months": 60}], default_timing=timing, scenario_default_rate=1e-5)
    defaults = column(dates, "defaults")
    assert [defaults[month] / defaults[0] for month in (23, 24, 59)] == pytest.approx([1, 5, 5], rel=1e-3)
    assert "a row for year 1" in refusal_of(flows, default_timing=timing[1:])


def test_a_segment_has_its_own_guarantee():
    guarantee = {"guaranteed_share": 1, "guarantee_strength": 1, "guarantor_efficiency": 0.6, "guarantee_stability": 1}
    segments = [{"name": "x", "guarantee_uplift": 0.1, **guarantee}, {"name": "y"}]
    case = QUIET | {"distressed_default_rate": None, "segments": segments, "loans": [loan(s, segment=s) for s in "xy"]}
    assert rmbs().value("segments.effective_haircut", **case) == pytest.approx([0.16, 0.4])
    assert rmbs().value("sub_pools.mean_recovery", **case) == pytest.approx([0.75, 0.65])


def test_a_reserve_stops_amortising_on_a_trigger_and_earns_interest():
    reserve = {"opening": 8e6, "target_formula": "target.cash if stop else 10% * balance.A", "interest_rate": 0.012}
    deal = separate(accounts={"cash": reserve}, triggers={"stop": {"when": "month >= 3", "curable": False}})
    dates, _, _ = flows(deal=deal, loans=[loan(remaining_months=10)])
    assert column(dates, "accounts")[:4] == pytest.approx([8e6, 7e6, 7e6, 7e6])
    assert column(dates, "account_interest")[:3] == pytest.approx([8000, 8000, 7000])


def test_a_facility_is_drawn_up_to_its_limit_and_repaid_with_interest():
    steps = [pay("interest", "A", draw_on=["liquidity_facility"]), {"pay": "liquidity_facility"}]
    deal = separate(*steps, liquidity_facility={"limit": 150_000, "margin": 0.01})
    notes = [note("A", 80e6, 0.015), note("B", 20e6)]
    dates, _, _ = flows(deal=deal, notes=notes, reference_rate=0.11, commingling_months=2)
    assert column(dates, "facility_drawn")[:3] == pytest.approx([100_000, 50_000, 0])
    assert column(dates, "facility_paid")[:4] == pytest.approx([0, 0, 150_000 + 1000 + 1500, 0])


def test_a_swap_follows_its_schedule_and_a_cap_pays_above_its_strike():
    schedule = [{"from_month": 0, "amount": 60e6}, {"from_month": 2, "amount": 24e6}]
    swap = {"kind": "fixed_for_floating", "fixed_rate": 0.09, "notional": "schedule", "schedule": schedule}
    cap = {"strike": 0.05, "notional": "pool", "end_month": 3}
    dates, _, _ = flows(deal={"swap": swap, "interest_rate_cap": cap}, **RISING)
    assert column(dates, "swap_paid")[:3] == pytest.approx([350_000, 50_000, 20_000])
    assert column(dates, "cap_received")[:4] == pytest.approx([0, 250_000, 250_000, 0])


def test_after_enforcement_all_cash_and_the_accounts_follow_one_priority():
    enforcement = {"when": "month == 2", "priority": [FEES, pay("principal", "A"), pay("principal", "B")]}
    dates, _, _ = flows(deal=separate(enforcement=enforcement, accounts={"cash": {"opening": 1e6, "floor": 1e6}}))
    assert column(dates, "note_principal")[:3] == pytest.approx([0, 1.5e6, 0.5e6])
    assert column(dates, "triggers")[:3] == [None, "enforcement", "enforcement"]


def test_a_seasoned_deal_opens_with_its_debts_its_triggers_and_the_age_of_its_defaults():
    deal = separate(pay("interest", "A"), unpaid_fees=100_000)
    deal["triggers"] = {"hit": {"when": "month > 99", "curable": False, "breached": True}}
    deal["principal"].insert(0, pay("principal", "A", "B", when="not hit"))
    gone = [loan(str(age), balance=2e6, defaulted=True, months_in_default=age) for age in (4, 30)]
    notes = [note("A", 80e6, deferred_interest=250_000), note("B", 20e6)]
    scenario = {"recovery_months": 7, "scenario_recovery_rate": 0.5}
    dates, _, _ = flows(deal=deal, notes=notes, loans=[BULLET | {"defaulted": False}, *gone], **scenario)
    assert (dates[0]["senior_fees"], dates[0]["note_interest"], dates[0]["triggers"]) == (100_000, 250_000, "hit")
    assert column(dates, "recoveries")[:7] == pytest.approx([1e6, 0, 1e6, 0, 0, 0, 0])


BOTH = [pay("principal", "A"), pay("principal", "B")]


@pytest.mark.parametrize(
    ("deal", "words"),
    [
        ({"day_count": "actual/360"}, "actual/360 needs the deal's start_date"),
        ({"start_date": "2027-01-10"}, "give both start_date and first_payment_date"),
        (DATES | {"start_date": "2027-03-01"}, "must be after start_date"),
        (DATES | {"start_date": "01/02/2027"}, "write the year first"),
        (DATES | {"legal_maturity_date": "2026-01-01"}, "before the first payment date"),
        ({"call": {"exercised": True}}, "give its month or its date"),
        ({"accounts": {"cash": {"opening": 1, "target": 0.01, "target_formula": "1m"}}}, "not both"),
        ({"combined": [FEES | {"when": "arrears_share > 1%"}, *BOTH]}, "give default_after_months"),
        (separate(liquidity_facility={"limit": 1e6, "margin": 0}), "no step pays the liquidity_facility"),
        ({"enforcement": {"when": "month > 1", "priority": [FEES, BOTH[0]]}}, "principal to B after enforcement"),
        (
            {"interest_rate_cap": {"strike": 0.03, "notional": "schedule"}},
            "takes exactly strike, notional and schedule",
        ),
    ],
)
def test_terms_that_do_not_hang_together_are_refused(deal, words):
    assert words in refusal_of(flows, deal=deal, reference_rate=0.02)


def test_an_exercised_call_and_a_stale_default_are_flagged():
    loans = [BULLET | {"defaulted": False}, loan("old", balance=1e6, defaulted=True, months_in_default=9)]
    case = QUIET | {"loans": loans, "notes": [note("A", 90e6)], "deal": {"call": {"month": 4, "exercised": True}}}
    assert {"dated_call_counted", "defaults_past_their_recovery"} <= raised(rmbs().result(case, "notes.expected_loss"))


@pytest.mark.parametrize(
    ("fields", "doubt"),
    [
        ({"rate_floor": 0.07}, "loans.rate_outside_its_limits"),
        ({"rate_type": "fixed", "months_to_reset": 3}, "loans.fixed_loan_has_a_reset"),
    ],
)
def test_rate_terms_that_contradict_each_other_are_doubted(fields, doubt):
    case = QUIET | {"notes": [note("A", 90e6)], "test_interest_rates": False}
    assert doubt in raised(rmbs().result(case | {"loans": [FLOATING | fields]}, "notes.expected_loss"))
    assert doubt not in raised(rmbs().result(case | {"loans": [FLOATING]}, "notes.expected_loss"))
