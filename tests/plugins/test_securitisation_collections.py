"""What a pool collects and loses when several stresses meet, in cases small enough for plain arithmetic."""

import pytest

from rmbs_support import NO_FEES, RISK, column, loan, note, outputs

QUIET = RISK | NO_FEES | {"prepayment_rate": 0, "recovery_months": 3, "scenario_default_rate": 0}
BULLET = loan(repayment="bullet", remaining_months=12, interest_rate=0.06)
FIFTH_LOST_TO_CURRENCY = {"foreign_currency_share": 0.5, "currency_haircut": 0.4}


def dates_of(**inputs):
    case = QUIET | {"loans": [BULLET], "notes": [note("A", 100e6)]} | inputs
    return outputs(case, "cash_flows")["cash_flows"]


@pytest.mark.parametrize("rate_type", ["fixed", "floating"])
def test_new_loans_of_a_revolving_pool_yield_less_whatever_their_rate_type(rate_type):
    revolving = {"revolving_months": 6, "replenished_share": 0.4, "migration": 0, "revolving_loss": 0}
    loans = [BULLET | {"rate_type": rate_type}]
    dates = dates_of(loans=loans, reference_rate=0.02, new_loan_rate_cut=0.01, **revolving)
    # Two fifths of the pool pay 5% in place of 6%.
    assert dates[0]["interest"] == pytest.approx((60e6 * 0.06 + 40e6 * 0.05) / 12)


@pytest.mark.parametrize(
    ("records", "first_debit", "last_debit"),
    [
        # Recoveries are revenue here, so losing some of them adds nothing to the ledger.
        ("defaults", 10e6 + 18e6, 0),
        ("losses", 18e6, 4e6 + 1.2e6),
    ],
)
def test_a_ledger_of_losses_is_debited_with_recoveries_that_never_reach_the_issuer(records, first_debit, last_debit):
    """Of 100m, 90m is repaid and 10m defaults. Then 6m is recovered and 4m written off. A fifth of all cash is lost."""
    deal = {
        "ledger_records": records,
        "revenue": [{"pay": "senior_fees"}],
        "principal": [{"pay": "principal", "notes": ["A"]}],
    }
    scenario = {"scenario_default_rate": 0.1, "scenario_recovery_rate": 0.6}
    dates = dates_of(loans=[loan(remaining_months=1)], deal=deal, **scenario, **FIFTH_LOST_TO_CURRENCY)
    assert column(dates, "recoveries") == pytest.approx([0, 0, 0, 4.8e6])
    assert column(dates, "deficiency") == pytest.approx([first_debit] * 3 + [first_debit + last_debit])
