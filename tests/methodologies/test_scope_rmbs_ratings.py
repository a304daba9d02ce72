"""From losses to letters: the cases that a rating must bear, and what a letter does not say."""

import pytest

from rmbs_support import NO_FEES, RISK, column, loan, note, outputs, pay, raised, rmbs, separate


def test_a_rating_bears_a_milder_rate_stress_that_costs_more():
    """The index rises to 4.4% at BBB, under the cap's strike. From A up, the oversized cap makes the note whole."""
    cap = {"strike": 0.045, "notional": "schedule", "schedule": [{"from_month": 0, "amount": 140e6}]}
    case = RISK | NO_FEES | {"base_default_rate": 1e-5, "distressed_default_rate": 2e-5, "reference_rate": 0.02}
    case |= {"rate_ramp_months": 1, "prepayment_rate": 0, "recovery_months": 0, "deal": {"interest_rate_cap": cap}}
    case |= {"loans": [loan(repayment="bullet", remaining_months=120, interest_rate=0.042)]}
    case |= {"notes": [note("A", 99e6, rate_type="floating", timely_interest=False)]}
    growth, income = 1 + 0.044 / 12, 4.2e6 / 12
    owed = (99e6 * (1 + 0.02 / 12) - income) * growth**119 - income * (growth**119 - 1) / (growth - 1) - 100e6
    bbb_loss = owed / growth**119 / (1 + 0.02 / 12) / 99e6
    assert 0.0035 < bbb_loss < 0.0046  # between the stand-in's AA- and A+ at ten years
    (found,) = outputs(case, "notes.rating", "notes.binding_case", "notes.binding_loss")["notes"]
    assert (found["rating"], found["binding_case"]) == ("A+", "central, medium, rising BBB")
    assert found["binding_loss"] == pytest.approx(bbb_loss, rel=5e-3)


def junior_note_with_no_ledger(balance, **inputs):
    """Excess spread and recoveries go to the seller, so each default takes its whole balance from B."""
    deal = separate(pay("interest", "A"), pay("interest", "B"), {"pay": "seller"})
    case = RISK | NO_FEES | {"base_default_rate": 0.03, "distressed_default_rate": 0.18, "deal": deal}
    case |= {"loans": [loan(repayment="annuity", remaining_months=360, interest_rate=0.065)]}
    case |= {"notes": [note("A", 88e6, 0.04), note("B", balance, 0.06, timely_interest=False)]}
    return rmbs().result(case | inputs, ["notes.rating", "notes.unpaid_in_base_case"])


@pytest.mark.parametrize("exported", [{}, {"scenario_default_rate": 0, "scenario_recovery_rate": 1}])
def test_a_note_that_the_base_case_does_not_repay_is_flagged_whichever_scenario_is_exported(exported):
    result = junior_note_with_no_ledger(12e6, **exported)
    senior, junior = (row["unpaid_in_base_case"] for row in result.outputs["notes"])
    assert senior == 0
    assert junior >= 3e6  # 3% of the pool, and the interest on it once the pool has run off
    assert "notes.not_repaid" in raised(result)


def test_a_note_whose_cushion_covers_the_base_case_is_not_flagged():
    assert "notes.not_repaid" not in raised(junior_note_with_no_ledger(8.9e6))


def test_a_sequential_deal_has_the_losses_lives_and_ratings_of_a_separate_calculation():
    """That used scipy's distributions, 3,000 steps in the default rate, and the notes' discounted receipts."""
    loans = [
        loan("1", balance=60e6, interest_rate=0.045, remaining_months=180, repayment="annuity"),
        loan("2", balance=25e6, interest_rate=0.04, remaining_months=120, repayment="linear"),
        loan("3", balance=15e6, interest_rate=0.05, remaining_months=96, repayment="bullet"),
    ]
    notes = [note("A", 86e6, 0.028), note("B", 8e6, 0.034), note("C", 5e6, 0.045)]
    case = RISK | {"loans": loans, "notes": notes}
    found = outputs(case, "notes.expected_loss", "notes.average_life", "notes.model_rating")["notes"]
    assert column(found, "expected_loss") == pytest.approx([0.000398612, 0.00682429, 0.0149663], rel=1e-3)
    assert column(found, "average_life") == pytest.approx([4.4109, 9.7025, 11.348], abs=1e-3)
    assert column(found, "model_rating") == ["AA+", "A-", "BBB+"]
