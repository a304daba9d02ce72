"""Sound cases raise no doubt, and a slip in one that lifts its rating does not pass in silence."""

from pathlib import Path

import pytest

import notchwork
from ethifinance_cases import COMPANIES, OFFICES, REIC, RET, TRANSACTIONS, five_years, raised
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
