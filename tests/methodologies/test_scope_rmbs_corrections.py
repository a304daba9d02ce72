"""What was once rated wrongly, or in silence. A mend in the code must hold for the first version too."""

import pytest

from rmbs_support import BULLET, QUIET, RISK, column, first_rmbs, flows, loan, note, pay, raised, rmbs, separate
from support import refusal_of

BOTH_VERSIONS = pytest.mark.parametrize("version", [first_rmbs, rmbs])
POOL = [loan(remaining_months=60, repayment="annuity", interest_rate=0.04, defaulted=False)]
NOTES = [note("A", 80e6), note("B", 20e6)]


def switching(when, **terms):
    """Pro rata until the trigger is breached."""
    deal = separate(triggers={"hit": {"when": when, "curable": False}}, **terms)
    deal["principal"].insert(0, pay("principal", "A", "B", when="not hit"))
    return deal


def first_triggers(version, deal, **inputs):
    case = QUIET | {"loans": POOL, "notes": NOTES, "deal": deal} | inputs
    return version().value("cash_flows.triggers", **case)[0]


REVOLVING = {"revolving_months": 36, "migration": 0, "early_amortisation_triggers": "weak", "trigger_loss": 0.025}


@BOTH_VERSIONS
@pytest.mark.parametrize(("limit", "breached"), [("2.4%", "hit"), ("2.6%", None)])
def test_a_revolving_loss_reaches_the_loss_trigger(version, limit, breached):
    assert first_triggers(version, switching(f"cumulative_losses > {limit}"), **REVOLVING) == breached


@pytest.mark.parametrize(("limit", "breached"), [("7.1%", "hit"), ("7.2%", None)])
def test_the_defaults_behind_a_revolving_loss_reach_the_default_trigger(limit, breached):
    """2.5% lost at a recovery of 65% is 7.14% defaulted."""
    assert first_triggers(rmbs, switching(f"cumulative_defaults > {limit}"), **REVOLVING) == breached


@BOTH_VERSIONS
@pytest.mark.parametrize(
    ("limit", "terms", "breached"),
    [("4.7%", {}, "hit"), ("4.8%", {}, None), ("5.8%", {"defaults_to_date": 6e6}, None)],
)
def test_defaults_on_the_tape_reach_the_trigger_and_count_once(version, limit, terms, breached):
    loans = [*POOL, loan("gone", balance=5e6, defaulted=True)]
    assert first_triggers(version, switching(f"cumulative_defaults > {limit}", **terms), loans=loans) == breached


@BOTH_VERSIONS
@pytest.mark.parametrize(
    ("deal", "words"),
    [
        ({"losses_to_date": "2.5%"}, "losses_to_date"),
        ({"accounts": {"cash": {"opening": "1m", "floor": "1.5%"}}}, "floor"),
        (switching("cumulative_losses > 2% * pool_balance"), "is an amount"),
        (switching("cumulative_losses / pool_balance > 5%"), "a share divided by an amount"),
        (switching("pool_factor + deficiency > 1m"), "deficiency is an amount"),
        (switching("month > 60m"), "a number of months"),
        (switching("1 - pool_factor > 40"), "its limit must be below 100%"),
        (switching("cumulative_defaults > (2 if month < 12 else 3%)"), "its limit must be below 100%"),
        (switching("deficiency > max(1%, 100k)"), "is an amount"),
    ],
)
def test_a_figure_in_the_wrong_unit_is_refused(version, deal, words):
    assert words in refusal_of(first_triggers, version, deal)


@pytest.mark.parametrize(
    "when",
    [
        "cumulative_defaults > 1% + 0.5% * month / 12",
        "deficiency > 2% * 100000000 or deficiency / note_balance > 0.05",
        "cumulative_losses * 100000000 > 2m",
        "pool_balance < 10 * balance.B / 1000 or pool_factor + cumulative_defaults > 1.5",
        "loss_amount > 2% * original_pool_balance",
    ],
)
def test_a_formula_whose_units_agree_is_taken(when):
    assert first_triggers(rmbs, switching(when)) is None


@pytest.mark.parametrize("formula", ["1.5%", "0.015", "pool_factor", "balance.A > 0"])
def test_a_target_must_be_an_amount(formula):
    deal = separate(accounts={"cash": {"opening": 1e6, "target_formula": formula}})
    assert "is not an amount" in refusal_of(flows, deal=deal)


def expected_losses(deal):
    return rmbs().value("notes.expected_loss", **QUIET | {"loans": POOL, "notes": NOTES, "deal": deal})


def test_an_empty_pool_refuses_no_deal_whose_payments_do_not_depend_on_it():
    """The pool is empty in the last three months. Wherever a note is still owed anything, the trigger has tripped."""
    bare, guarded = (switching(f"{guard}deficiency / pool_balance > 0%") for guard in ("", "pool_balance > 0 and "))
    assert expected_losses(bare) == expected_losses(guarded)


def test_a_condition_with_no_answer_is_refused_where_a_note_depends_on_it():
    message = refusal_of(flows, deal=switching("deficiency / deficiency == 7"), loans=POOL)
    for words in ("trigger hit", "no answer in month 1", "note A", "test the divisor first"):
        assert words in message


def test_a_condition_with_no_answer_never_holds():
    """One bullet repays both notes at once, whichever way they share it."""
    dates, _, _ = flows(deal=switching("deficiency / deficiency == 7"), loans=[BULLET])
    assert set(column(dates, "triggers")) == {None}


def test_a_target_with_no_answer_is_refused_where_a_note_depends_on_it():
    reserve = {"opening": 1e6, "target_formula": "1m * deficiency / deficiency", "releases_to": "principal"}
    assert "account cash" in refusal_of(flows, deal=separate(accounts={"cash": reserve}))


def liquidity_case(reserve, *expenses):
    steps = [
        *expenses,
        pay("interest", "A", draw_on=["cash"]),
        {"pay": "expense", "name": "junior", "yearly_amount": 9e6},
    ]
    deal = separate(*steps, accounts={"cash": {"opening": 1.5e6, **reserve}})
    notes = [note("A", 88e6, 0.025), note("B", 12e6, timely_interest=False)]
    return RISK | {"loans": POOL, "notes": notes, "deal": deal}


@pytest.mark.parametrize(
    ("case", "months"),
    [
        (liquidity_case({"floor": 1.5e6}), 1.5e6 / (2.5e6 / 12)),
        (liquidity_case({"target": 0.0025, "of": ["A"]}), 220_000 / (2.5e6 / 12)),
        (liquidity_case({"target": 0.005}), 500_000 / (2.5e6 / 12)),
        (liquidity_case({"target_formula": "1% * balance.A"}), 880_000 / (2.5e6 / 12)),
        (liquidity_case({"floor": 2e6}, {"pay": "expense", "name": "trustee", "yearly_rate": 0.011}), 5),
    ],
)
def test_liquidity_counts_a_reserve_up_to_its_target_against_all_that_ranks_ahead(case, months):
    assert rmbs().value("notes.liquidity_months", **case)[0] == pytest.approx(months)


def test_late_interest_under_the_ratings_own_rate_stress_is_flagged():
    """Fixed loans at 4% cannot pay a floating note at 8.6%, though it is repaid in the end."""
    deal = separate(pay("interest", "A"), pay("ledger", "A"), pay("ledger", "B"))
    deal["principal"].insert(1, pay("interest", "A"))
    notes = [note("A", 70e6, 0.006, rate_type="floating"), note("B", 30e6, timely_interest=False)]
    case = RISK | {"loans": POOL, "notes": notes, "deal": deal, "reference_rate": 0.02, "other_liquidity": 2e6}
    case |= {"rate_ramp_months": 6, "loans": [POOL[0] | {"remaining_months": 240}]}
    result = rmbs().result(case, ["notes.rating", "notes.late_probability", "notes.worst_late_probability"])
    senior = result.outputs["notes"][0]
    assert (senior["rating"], senior["worst_late_probability"]) == ("AAA", pytest.approx(1))
    assert senior["late_probability"] < 1e-3
    assert "notes.late_interest" in raised(result)


@pytest.mark.parametrize(("support", "is_flagged"), [(0, True), (2e6, False)])
def test_a_note_rated_above_its_senior_is_flagged(support, is_flagged):
    notes = [note("A", 60e6, 0.02), note("B", 5e6, 0.02, timely_interest=False), note("C", 35e6, timely_interest=False)]
    result = rmbs().result(RISK | {"loans": POOL, "notes": notes, "other_liquidity": support}, "notes.rating")
    assert column(result.outputs["notes"], "rating")[:2] == ["A+" if is_flagged else "AAA", "AAA"]
    assert ("notes.above_a_senior_note" in raised(result)) == is_flagged


def test_a_base_case_that_thins_the_tail_is_flagged():
    mild, high = (
        rmbs().result(RISK | {"loans": POOL, "notes": NOTES, "base_default_rate": rate}, "notes.expected_loss")
        for rate in (0.035, 0.09)
    )
    assert high.outputs["notes"][0]["expected_loss"] < mild.outputs["notes"][0]["expected_loss"]
    assert ["sub_pools.thin_tail" in raised(result) for result in (mild, high)] == [False, True]


def test_a_sensitivity_gives_the_letters_of_the_fully_screened_case():
    notes = [note(name, size, timely_interest=False) for name, size in zip("ABCDE", (84e6, *[4e6] * 4), strict=True)]
    case = RISK | {"loans": POOL, "notes": notes, "test_prepayments": True}
    case["deal"] = {"clean_up_call": 0.1}
    assert rmbs().value("notes.higher_default_rating", **case) == rmbs().value(
        "notes.rating", **case, default_shift=0.5
    )
    assert rmbs().value("notes.lower_recovery_rating", **case) == rmbs().value(
        "notes.rating", **case, recovery_shift=-0.1
    )


def test_both_versions_give_a_deal_that_no_correction_touches_the_same_losses():
    case = RISK | {"loans": POOL, "notes": NOTES, "deal": switching("cumulative_defaults > 2%")}
    assert first_rmbs().value("notes.expected_loss", **case) == rmbs().value("notes.expected_loss", **case)
