"""A deal's cash flows where several stresses or terms meet, in cases small enough for plain arithmetic."""

import pytest

from rmbs_support import NO_FEES, RISK, column, loan, note, outputs

QUIET = RISK | NO_FEES | {"prepayment_rate": 0, "recovery_months": 3, "scenario_default_rate": 0}
BULLET = loan(repayment="bullet", remaining_months=12, interest_rate=0.06)
FIFTH_LOST_TO_CURRENCY = {"foreign_currency_share": 0.5, "currency_haircut": 0.4}
FEES, REPAY = {"pay": "senior_fees"}, {"pay": "principal", "notes": ["A"]}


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
    deal = {"ledger_records": records, "revenue": [FEES], "principal": [REPAY]}
    scenario = {"scenario_default_rate": 0.1, "scenario_recovery_rate": 0.6}
    dates = dates_of(loans=[loan(remaining_months=1)], deal=deal, **scenario, **FIFTH_LOST_TO_CURRENCY)
    assert column(dates, "recoveries") == pytest.approx([0, 0, 0, 4.8e6])
    assert column(dates, "deficiency") == pytest.approx([first_debit] * 3 + [first_debit + last_debit])


def test_a_currency_loss_also_cuts_the_interest_that_a_rising_index_adds():
    rising = {"reference_rate": 0.02, "scenario_rates": "rising AAA", "rate_ramp_months": 1}
    dates = dates_of(loans=[BULLET | {"rate_type": "floating"}], **rising, **FIFTH_LOST_TO_CURRENCY)
    assert column(dates, "index")[:2] == pytest.approx([0.02, 0.08])
    assert column(dates, "interest")[:2] == pytest.approx([0.8 * 100e6 * rate / 12 for rate in (0.06, 0.12)])


def test_an_expense_accrues_on_the_balance_with_which_the_period_opens():
    trustee = {"pay": "expense", "name": "trustee", "yearly_amount": 120_000, "yearly_rate": 0.012}
    dates = dates_of(loans=[loan(remaining_months=4)], deal={"combined": [FEES, trustee, REPAY]})
    assert column(dates, "expenses")[:4] == pytest.approx([110_000, 85_000, 60_000, 35_000])


@pytest.mark.parametrize("measure", ["defaults", "losses"])
@pytest.mark.parametrize(("to_date", "breached"), [(3e6, None), (5e6, "hit")])
def test_a_seasoned_deal_counts_its_past_against_its_triggers(measure, to_date, breached):
    """The limit is 2% of 200m, which is 4m."""
    deal = {
        "original_pool_balance": 200e6,
        f"{measure}_to_date": to_date,
        "triggers": {"hit": {"when": f"cumulative_{measure} > 2%", "curable": False}},
        "combined": [FEES, {"pay": "seller", "when": "not hit and month < 12"}, REPAY],
    }
    assert dates_of(deal=deal)[0]["triggers"] == breached


@pytest.mark.parametrize(("reserve", "proceeds"), [(1.5e6, 10e6), (0.5e6, 0)])
def test_the_accounts_help_a_clean_up_call_to_repay_the_notes(reserve, proceeds):
    """After nine months the pool is 10m and the note 11m."""
    deal = {"clean_up_call": 0.101, "accounts": {"reserve": {"opening": reserve, "floor": reserve}}}
    dates = dates_of(loans=[loan(remaining_months=10)], notes=[note("A", 101e6)], deal=deal)
    assert column(dates, "call_proceeds", month=9) == pytest.approx([proceeds])
