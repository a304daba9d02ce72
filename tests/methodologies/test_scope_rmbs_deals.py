"""Each term of a deal, in a case small enough to work out by hand."""

import pytest

from rmbs_support import BULLET, FEES, QUIET, SELLER, column, flows, loan, note, outputs, pay, raised, rmbs, separate
from support import refusal_of


def test_a_dutch_revenue_priority_pays_as_its_investor_report_did():
    """The amounts are those of the January 2026 period. The balances are round, and the rates follow from both."""
    revenue, swap, interest, expenses = 13_750_041.27, 6_054_310.34, 6_281_555.56, 11_283.95
    deal = {
        "payment_dates": "quarterly",
        "accounts": {
            "reserve": {"opening": 10e6, "floor": 10e6},
            "expenses": {"opening": 50_000 - expenses, "floor": 50_000},
        },
        "swap": {
            "kind": "fixed_for_floating",
            "notional": "notes",
            "notes": ["A"],
            "fixed_rate": 0.02 + 4 * swap / 1e9,
        },
        "revenue": [
            FEES | {"draw_on": ["reserve"]},
            {"pay": "swap", "draw_on": ["reserve"]},
            pay("interest", "A", draw_on=["reserve"]),
            pay("ledger", "A"),
            {"pay": "account", "name": "reserve"},
            {"pay": "account", "name": "expenses"},
            pay("ledger", "B"),
            {"pay": "subordinated_swap"},
            pay("principal", "C", when="month >= 60"),
            SELLER,
        ],
        "principal": [pay("principal", "A"), pay("principal", "B")],
    }
    _, _, payments = flows(
        deal=deal,
        reference_rate=0.02,
        loans=[BULLET | {"balance": 1.1e9, "interest_rate": 4 * revenue / 1.1e9, "remaining_months": 72}],
        notes=[
            note("A", 1e9, 4 * interest / 1e9 - 0.02, rate_type="floating"),
            note("B", 100e6),
            note("C", 10e6, collateralised=False),
        ],
    )
    paid = column(payments, "paid", month=3)[:10]
    assert paid[:9] == pytest.approx([0, swap, interest, 0, 0, expenses, 0, 0, 0], abs=0.001)
    assert paid[9] == pytest.approx(1_402_891.43, abs=0.0101)
    assert column(payments, "paid", month=60, item="principal C") == pytest.approx([1_402_891.42 + expenses], abs=0.01)


def test_the_senior_fee_is_a_share_of_the_balance_with_a_minimum():
    dates, _, _ = flows(loans=[loan(remaining_months=4)], senior_fee=0.012, senior_fee_minimum=720_000)
    assert column(dates, "senior_fees")[:4] == pytest.approx([100_000, 75_000, 60_000, 60_000])


def test_a_floating_coupon_steps_up_and_is_never_negative():
    notes = [note("A", 100e6, -0.01, rate_type="floating", step_up_month=2, step_up_coupon=0.01)]
    _, by_note, _ = flows(notes=notes, reference_rate=0.005)
    assert column(by_note, "rate")[:3] == pytest.approx([0, 0, 0.015])


def test_deferred_interest_bears_interest_and_is_no_loss_once_paid():
    case = {"loans": [BULLET | {"interest_rate": 0}], "notes": [note("A", 50e6, 0.12)]}
    _, by_note, _ = flows(**case)
    assert column(by_note, "deferred_interest")[:2] == pytest.approx([500_000, 1_005_000])
    assert column(by_note, "interest", month=12) == pytest.approx([50e6 * (1.01**12 - 1)])
    result = rmbs().result(QUIET | case | {"distressed_default_rate": 0.04}, ["notes.rating", "notes.expected_loss"])
    assert result.outputs["notes"][0]["expected_loss"] == 0
    assert "notes.late_interest" in raised(result)


@pytest.mark.parametrize(("curable", "third"), [(True, 2e6), (False, 0)])
def test_a_trigger_turns_pro_rata_into_sequential_and_may_cure(curable, third):
    deal = {
        "triggers": {"hit": {"when": "month == 2", "curable": curable}},
        "combined": [FEES, pay("principal", "A", "B", when="not hit"), pay("principal", "A"), pay("principal", "B")],
    }
    _, by_note, _ = flows(deal=deal, loans=[loan(remaining_months=10)])
    assert column(by_note, "principal", note="B")[:3] == pytest.approx([2e6, 0, third * 9 / 8])


def test_a_combined_priority_can_repay_only_to_target_and_release_the_spread():
    deal = {"combined": [FEES, pay("principal", "A", to_target=True), pay("principal", "B", to_target=True), SELLER]}
    dates, _, _ = flows(deal=deal, loans=[loan(remaining_months=10, interest_rate=0.06)])
    assert (dates[0]["note_principal"], dates[0]["to_seller"]) == pytest.approx((10e6, 500_000))


def test_ledgers_fill_from_the_junior_note_and_revenue_clears_the_senior_one_first():
    deal = separate(pay("ledger", "A"), pay("ledger", "B"), opening_deficiency=20.3e6)
    _, by_note, payments = flows(deal=deal)
    assert column(payments, "paid", month=1)[1:3] == pytest.approx([300_000, 200_000])
    assert column(by_note, "ledger", month=1) == pytest.approx([0, 19.8e6])
    assert column(by_note, "principal", month=1) == pytest.approx([500_000, 0])


@pytest.mark.parametrize(("records", "debits"), [("defaults", [10e6] * 4), ("losses", [0, 0, 0, 4e6])])
def test_a_ledger_records_defaults_at_once_or_losses_when_known(records, debits):
    scenario = {"scenario_default_rate": 0.1, "scenario_recovery_rate": 0.6}
    dates, _, _ = flows(deal=separate(ledger_records=records), loans=[loan(remaining_months=1)], **scenario)
    assert column(dates, "deficiency") == pytest.approx(debits)


def test_interest_draws_on_the_reserve_and_then_on_principal_which_is_debited():
    deal = separate(
        pay("interest", "A", draw_on=["cash", "principal"]), accounts={"cash": {"opening": 3e5, "floor": 3e5}}
    )
    dates, _, payments = flows(deal=deal, loans=[loan()], notes=[note("A", 80e6, 0.06), note("B", 20e6)])
    assert column(payments, "drawn", month=1, item="interest A") == pytest.approx([400_000])
    assert (dates[0]["accounts"], dates[0]["deficiency"]) == pytest.approx((0, 100_000))


def test_a_reserve_follows_its_target_down_to_its_floor_and_ends_with_its_notes():
    deal = separate(accounts={"cash": {"opening": 8e6, "target": 0.1, "of": ["A"], "floor": 3e6}})
    dates, _, _ = flows(deal=deal, loans=[loan(remaining_months=5)])
    assert column(dates, "accounts")[:5] == pytest.approx([8e6, 6e6, 4e6, 3e6, 0])


def test_a_total_return_swap_leaves_the_issuer_its_margin():
    swap = {"kind": "total_return", "excess_margin": 0.006, "notes": ["A"]}
    deal = separate({"pay": "swap"}, pay("interest", "A"), swap=swap)
    for coupon in (0.02, 0.09):
        dates, _, _ = flows(deal=deal, reference_rate=0, notes=[note("A", 80e6, coupon), note("B", 20e6)])
        assert (dates[0]["note_interest"], dates[0]["to_seller"]) == pytest.approx((80e6 * coupon / 12, 50_000))


@pytest.mark.parametrize(("junior", "proceeds"), [(20e6, 10e6), (21e6, 0)])
def test_the_clean_up_call_happens_only_if_it_repays_every_note(junior, proceeds):
    notes = [note("A", 80e6), note("B", junior)]
    dates, _, _ = flows(deal={"clean_up_call": 0.101}, loans=[loan(remaining_months=10)], notes=notes)
    assert column(dates, "call_proceeds", month=9) == pytest.approx([proceeds])


def test_what_is_unpaid_at_legal_maturity_is_lost():
    case = QUIET | {"base_default_rate": 1e-7, "distressed_default_rate": 2e-7, "notes": [note("A", 100e6)]}
    case |= {"loans": [loan(remaining_months=10)], "deal": {"legal_maturity_month": 7, "payment_dates": "quarterly"}}
    (found,) = outputs(case, "notes.expected_loss", "notes.average_life")["notes"]
    assert (found["expected_loss"], found["average_life"]) == pytest.approx((0.3, (9 + 18 + 7) / 7 / 12))


def test_cures_and_recoveries_arrive_on_their_own_timing():
    dates, _, _ = flows(
        loans=[loan(remaining_months=1, defaulted=False), loan("gone", balance=5e6, defaulted=True, original_ltv=None)],
        recovery_timing=[{"month": 2, "share": 0.25}, {"month": 4, "share": 0.75}],
        cure_rate=0.2,
        cure_months=1,
        scenario_default_rate=0.1,
        scenario_recovery_rate=0.5,
    )
    assert column(dates, "recoveries") == pytest.approx([0, 2e6 + 625_000, 1e6, 1_875_000, 3e6])


def test_prepayments_run_at_their_yearly_rate():
    dates, _, _ = flows(loans=[BULLET | {"remaining_months": 30}], prepayment_rate=0.15)
    assert column(dates, "pool_balance", month=24) == pytest.approx([100e6 * 0.85**2])


@pytest.mark.parametrize(("timing", "ratio"), [("central", 1), ("front_loaded", 1 / 16), ("back_loaded", 16)])
def test_the_timing_tilts_the_marginal_default_rate(timing, ratio):
    scenario = {"scenario_default_rate": 1e-4, "scenario_timing": timing, "test_default_timing": True}
    defaults = column(flows(loans=[BULLET | {"remaining_months": 120}], **scenario)[0], "defaults")
    assert defaults[110] / defaults[0] == pytest.approx(ratio, rel=1e-3)


def test_a_resetting_loan_follows_the_index_only_from_its_reset():
    scenario = {"reference_rate": 0.02, "scenario_rates": "rising A", "rate_ramp_months": 1}
    dates, _, _ = flows(loans=[BULLET | {"rate_type": "resetting", "months_to_reset": 3}], **scenario)
    assert column(dates, "interest")[2:4] == pytest.approx([500_000, 100e6 * (0.06 + 0.036) / 12])


def test_currency_set_off_and_commingling_losses_cut_collections_and_are_debited():
    loans = [loan("1", balance=75e6, remaining_months=10, currency="EUR")]
    loans.append(loan("2", balance=25e6, remaining_months=10, currency="CHF"))
    risks = {"note_currency": "EUR", "currency_haircut": 0.4, "set_off_loss": 0.02, "commingling_months": 1.5}
    dates, _, _ = flows(loans=loans, deal=separate(), **risks)
    assert column(dates, "principal")[:3] == pytest.approx([0, 9.8e6 * 0.9 / 2, 9.8e6 * 0.9])
    assert dates[-1]["deficiency"] == pytest.approx(100e6 - sum(column(dates, "principal")))


@pytest.mark.parametrize(("triggers", "loss"), [("strong", 0.4 * 0.042 * 0.35), ("weak", 0.03)])
def test_a_revolving_period_migrates_the_pool_and_erodes_it(triggers, loss):
    revolving = {
        "revolving_months": 24,
        "migration": 0.5,
        "early_amortisation_triggers": triggers,
        "trigger_loss": 0.03,
    }
    case = {"loans": [loan(interest_rate=0.06)], "new_loan_rate_cut": 0.01, **revolving}
    assert rmbs().value("sub_pools.mean_default", **QUIET | case) == pytest.approx([0.035 * (1 + 0.4 * 0.5)])
    dates, _, _ = flows(**case)
    assert sum(column(dates, "principal")) == pytest.approx(100e6 * (1 - loss))
    assert dates[0]["interest"] == pytest.approx(100e6 * (1 - loss) * 0.056 / 12)


BOTH = [pay("principal", "A"), pay("principal", "B")]


@pytest.mark.parametrize(
    ("deal", "words"),
    [
        ({"revenue": [FEES]}, "give both revenue and principal"),
        ({"combined": BOTH}, "no step pays senior_fees"),
        ({"combined": [FEES, BOTH[0]]}, "no step pays principal to B"),
        ({"combined": [FEES, pay("principal", "AA")]}, "combined step 2: no note is named AA"),
        ({"combined": [FEES, SELLER, *BOTH]}, "steps after it would never be paid"),
        ({"combined": [FEES, pay("ledger", "A"), *BOTH]}, "only in the revenue priority"),
        ({"combined": [FEES | {"draw_on": ["cash"]}, *BOTH]}, "no account is named cash"),
        ({"combined": [FEES | {"when": "pool_facter < 10%"}, *BOTH]}, "did you mean pool_factor"),
        ({"combined": [FEES | {"when": "month"}, *BOTH]}, "a comparison is needed"),
        ({"combined": [FEES, {"pay": "interest"}, *BOTH]}, "pay: interest needs notes"),
        ({"triggers": {"idle": {"when": "month > 1", "curable": True}}}, "no step uses the trigger idle"),
        ({"swap": {"kind": "total_return", "fixed_rate": 0.02}}, "takes exactly excess_margin and notes"),
        ({"accounts": {"cash": {"opening": 1, "target": 1.5}}}, "accounts > cash > target"),
        ({"original_pool_balance": 100}, "below today's performing balance"),
        ({"combined": [FEES | {"when": "cumulative_defaults > 2"}, *BOTH]}, "its limit must be below 100%"),
        ({"combined": [FEES | {"when": "month > 1 and 40 > pool_factor"}, *BOTH]}, "pool_factor is a share"),
        (separate(FEES | {"when": "deficiency > 1%"}), "deficiency is not a share"),
        (separate(pay("ledger", "B"), pay("ledger", "A")), "A's ledger is cleared after B's"),
        (
            separate(*({"pay": "expense", "name": "audit", "yearly_amount": amount} for amount in (1e6, 1))),
            "gives the expense audit another amount",
        ),
        ({"clean_up": 0.1}, "unknown key 'clean_up'"),
    ],
)
def test_terms_that_do_not_hang_together_are_refused(deal, words):
    assert words in refusal_of(flows, deal=deal)


def test_a_recovery_timing_must_add_up_and_an_exported_case_must_be_tested():
    assert "add up to 50.0000%" in refusal_of(flows, recovery_timing=[{"month": 2, "share": 0.5}])
    assert "one that the case tests" in refusal_of(flows, scenario_prepayment="high")
