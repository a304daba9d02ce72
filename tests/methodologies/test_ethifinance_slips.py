"""Sound cases raise no doubt, and a slip in one that lifts its rating does not pass in silence."""

from pathlib import Path

import pytest

import notchwork
from ethifinance_cases import COMPANIES, OFFICES, REIC, RET, TRANSACTIONS, WAREHOUSE, five_years, raised
from notchwork.language.rules import Input

SOUND = Path(__file__).parent / "ethifinance_sound"


@pytest.mark.parametrize("case", sorted(SOUND.glob("*/*.yaml")), ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_sound_case_raises_no_doubt(case):
    result = notchwork.rate(case, strict=True)
    assert result.version == "2024-11.1"
    assert result.doubts == []


@pytest.mark.parametrize(("using", "folder"), [(REIC, "reic"), (RET, "ret")])
def test_no_slip_lifts_a_sound_cases_rating_in_silence(using, folder):
    found = notchwork.probe(using, SOUND / folder, effort=0.3)
    assert found.not_probed == {}
    assert found.findings == []
    assert found.slips.improving > 25
    assert found.slips.silent == 0


@pytest.mark.parametrize("rater", [COMPANIES, TRANSACTIONS], ids=["reic", "ret"])
def test_every_input_states_its_direction(rater):
    inputs = [rule for rule in rater.rulebook.rules.values() if isinstance(rule, Input) and rule.short_name != "name"]
    assert len(inputs) > 50
    assert [rule.name for rule in inputs if not {"better", "ordered"} & rule.written.keys()] == []


def test_statements_in_thousands_beside_a_value_in_euros_are_doubted():
    years = five_years(ebitda=120_000, interest_expense=35_000, gross_debt=1_000_000, cash=20_000)
    case = OFFICES | dict.fromkeys(["net_debt_to_ebitda", "interest_cover", "debt_to_gav"]) | {"years": years}
    assert raised(COMPANIES, case) >= {"debt_too_small", "doubt:earnings_to_value"}


STATEMENTS = {"ebitda": 110e6, "interest_expense": 35e6, "gross_debt": 1000e6, "cash": 20e6, "gav": 2400e6}


@pytest.mark.parametrize(
    ("slip", "doubts"),
    [
        ({}, set()),
        ({"ebitda": [300e6, 110e6, 110e6, 110e6, 110e6]}, {"years.earnings_to_usual"}),
        ({"gross_debt": [1000e6, 1000e6, 1000e6, 100e6, 1000e6]}, {"years.debt_to_usual"}),
        ({"gav": [2400e6, 2400e6, 2400e6, 24000e6, 2400e6]}, {"years.debt_to_usual"}),
        ({"interest_expense": 3.5e6}, {"interest_to_debt"}),
        ({"gav": 24000e6}, {"earnings_to_value"}),
        ({name: [value, value, value, 3 * value, 3 * value] for name, value in STATEMENTS.items()}, set()),
    ],
    ids=["sound", "revaluation", "debt-one-year", "value-one-year", "interest", "value", "sound-takeover"],
)
def test_a_companys_figure_that_is_a_digit_out_or_holds_a_revaluation_is_doubted(slip, doubts):
    derived = dict.fromkeys(["net_debt_to_ebitda", "interest_cover", "debt_to_gav", "gav"])
    found = raised(COMPANIES, OFFICES | derived | {"years": five_years(**STATEMENTS | slip)})
    assert {name.removeprefix("doubt:") for name in found if name.startswith("doubt:")} == doubts


@pytest.mark.parametrize(
    ("value", "interest", "doubts"),
    [
        (80e6, 2e6, set()),
        (80e6, [2e6, 2e6, 2e6, 2e6, 0.2e6], set()),
        (800e6, 2e6, {"doubt:income_to_value"}),
        (80e6, 0.2e6, {"doubt:highest_interest_to_debt"}),
    ],
    ids=["sound", "sound-part-year", "value", "interest"],
)
def test_a_transactions_figure_that_is_a_digit_out_is_doubted(value, interest, doubts):
    years = five_years(net_operating_income=5e6, interest_expense=interest, principal=0, debt=48e6, cash=1e6)
    case = WAREHOUSE | dict.fromkeys(["ltv", "icr", "dscr"]) | {"asset_value": value, "years": years}
    assert {name for name in raised(TRANSACTIONS, case) if name.startswith("doubt:")} == doubts
