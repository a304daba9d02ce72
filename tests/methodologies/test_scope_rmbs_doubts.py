"""Impossible figures in a deal raise a doubt, and the sound deal that they are slipped into raises none."""

from copy import deepcopy

import pytest

from rmbs_support import FEES, loan, note, pay, rmbs

LOAN = loan(balance=60_000_000.25, interest_rate=0.045, remaining_months=60)
SCHEDULE = [{"from_month": 0, "amount": 40e6}, {"from_month": 6, "amount": 8e6}]
SOUND = {
    "addendum": "example",
    "base_default_rate": 0.035,
    "base_recovery_rate": 0.65,
    "loans": [LOAN],
    "notes": [note("A", 55e6, 0.007, rate_type="floating")],
    "reference_rate": 0.03,
    "forward_curve": [{"month": 12, "rate": 0.035}],
    "deal": {
        "original_pool_balance": 75e6,
        "defaults_to_date": 1.2e6,
        "losses_to_date": 150e3,
        "unpaid_fees": 20e3,
        "accounts": {"cash": {"opening": 900e3, "target_formula": "1.75% * balance.A", "floor": 300e3}},
        "triggers": {"hit": {"when": "cumulative_defaults > 4% or deficiency > 500k", "curable": False}},
        "swap": {"kind": "fixed_for_floating", "fixed_rate": 0.029, "notional": "schedule", "schedule": SCHEDULE},
        "interest_rate_cap": {"strike": 0.05, "notional": "pool"},
        "revenue": [
            FEES,
            {"pay": "expense", "name": "trustee", "yearly_amount": 30e3},
            {"pay": "swap"},
            pay("interest", "A"),
            {"pay": "account", "name": "cash", "when": "not hit"},
        ],
        "principal": [pay("principal", "A")],
    },
}


def doubts_with(path, value):
    case = holder = deepcopy(SOUND)
    *owners, last = (int(key) if key.isdigit() else key for key in path.split("."))
    for key in owners:
        holder = holder[key]
    holder[last] = value
    return rmbs().result(case, "notes.expected_loss").doubts


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        ("deal.defaults_to_date", 1.2e9, "deal_figures: defaults_to_date"),
        ("deal.original_pool_balance", 75e9, "pool_factor_today"),
        ("deal.opening_deficiency", 6e9, "deal_figures: opening_deficiency"),
        ("deal.losses_to_date", 5e6, "losses_to_date is above its defaults_to_date"),
        ("deal.unpaid_fees", 20e6, "deal_figures: unpaid_fees"),
        ("deal.accounts.cash.opening", 900e6, "account cash opening"),
        ("deal.accounts.cash.floor", 300, "account cash floor"),
        ("deal.accounts.cash.target_formula", "1.75 * balance.A", "account cash target today"),
        ("deal.swap.fixed_rate", 0.00029, "swap fixed_rate"),
        ("deal.interest_rate_cap.strike", 0.0005, "interest_rate_cap strike"),
        ("deal.revenue.1.yearly_amount", 30, "expense trustee yearly_amount"),
        ("deal.swap.schedule.1.amount", 8e9, "swap schedule item 2"),
        ("deal.swap.schedule.1.amount", 8e3, "swap schedule items 1 and 2"),
        ("deal.triggers.hit.when", "cumulative_defaults > 0.04%", "limit on cumulative_defaults"),
        ("deal.triggers.hit.when", "500 < deficiency", "limit on deficiency"),
        ("deal.triggers.hit.when", "ledger.A > 2 * pool_balance", "limit on ledger.A"),
        ("deal.triggers.hit.when", "pool_factor < 0.4%", "limit on pool_factor"),
        ("reference_rate", 0.0005, "100 times too small"),
        ("forward_curve.0.rate", 0.00035, "100 times too small"),
        ("notes.0.coupon", 0.0004, "100 times too small"),
        ("notes.0.balance", 55e3, "1,000 times too small"),
    ],
)
def test_a_slip_is_doubted_and_named(path, value, words):
    assert any(words in doubt.message for doubt in doubts_with(path, value))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("deal.unpaid_fees", 0),
        ("deal.original_pool_balance", 600e6),
        ("deal.swap.fixed_rate", -0.003),
        ("deal.triggers.hit.when", "deficiency > 0 or cumulative_losses > 0.25% + 0.1% * month / 12"),
        ("deal.triggers.hit.when", "pool_balance < 10% * original_pool_balance"),
        ("reference_rate", -0.0045),
    ],
)
def test_a_sound_deal_raises_no_doubt(path, value):
    assert not doubts_with(path, value)


@pytest.mark.parametrize(
    ("balance", "second", "is_doubted"),
    [
        (30e6, {}, True),
        (30_000_000.25, {"borrower_id": "other"}, True),
        (30e6, {"borrower_id": "other"}, False),
        (30_000_000.25, {"repayment": "bullet"}, False),
    ],
)
def test_a_loan_repeated_under_another_identifier_is_doubted(balance, second, is_doubted):
    first = LOAN | {"balance": balance}
    names = [doubt.name for doubt in doubts_with("loans", [first, first | {"loan_id": "L2"} | second])]
    assert names == ["loans.repeated_under_another_id"] * is_doubted


def test_the_default_result_holds_the_case_that_the_late_interest_flag_points_to():
    assert "notes.latest_case" in rmbs().rulebook.further_outputs


MATURED = loan("old", balance=4e6, remaining_months=None, maturity_date="2026-01-31", cut_off_date="2026-06-30")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"loans": [LOAN | {"remaining_months": 30}]}, "longest_stated_term"),
        ({"loans": [LOAN | {"interest_rate": 0.00045}]}, "highest_loan_rate"),
        ({"loans": [LOAN, MATURED]}, "matured_share"),
        ({"loans": [LOAN, MATURED | {"balance": 3e6}]}, None),
        ({"test_prepayments": True, "prepayment_rate": 0.25}, "one direction only"),
        ({"test_prepayments": True, "low_prepayment_rate": 0.06}, "one direction only"),
        ({"test_prepayments": True, "prepayment_rate": 0.15}, None),
        ({"prepayment_rate": 0.25}, None),
    ],
)
def test_a_slip_in_the_tape_or_the_prepayments_is_doubted(change, words):
    """The addendum's prepayments are 1%, 5% and 15%. The matured loan is 6.25% of the pool, or 4.8% at 3m."""
    doubts = rmbs().result(SOUND | change, "notes.expected_loss").doubts
    assert [words in doubt.message for doubt in doubts] == ([True] if words else [])
