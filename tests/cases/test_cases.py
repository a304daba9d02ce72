"""One case: what its result tells, and how bad input is refused."""

import json

import pandas as pd
import polars as pl
import pytest

import notchwork
from support import FICTIONAL, Rater, refusal_of

ORCHARD = Rater("orchard@1", FICTIONAL)
PLAIN = {"land_value": "2m", "soil": "clay", "debt_ratio": "40%"}
LOANS = [{"name": "Bank", "amount": 600_000}, {"name": "Family", "amount": 360_000}]


def rate_text(tmp_path, text, name="case.yaml", **options):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return notchwork.rate(tmp_path / name, workspace=FICTIONAL, **options)


@pytest.mark.parametrize(
    ("changes", "cited"),
    [
        ({}, []),
        ({"debt_ratio": "81%"}, [("debt", "x > 80%", "interpreted")]),
        ({"soil": "sand"}, [("soil_quality", "sand", "assumed")]),
        ({"soil": "sand", "indoors": True}, []),
    ],
)
def test_a_result_lists_the_readings_that_it_drew_on_and_no_others(changes, cited):
    assert [(each.name, each.cell, each.basis) for each in ORCHARD.result(PLAIN | changes).assumptions] == cited


def test_strict_refuses_a_stand_in_and_accepts_a_reading():
    case = {"methodology": "orchard", "inputs": PLAIN | {"debt_ratio": "81%"}}
    assert notchwork.rate(case, strict=True, workspace=FICTIONAL).outputs["rating"] == "C"
    message = refusal_of(notchwork.rate, case, inputs={"soil": "sand"}, strict=True, workspace=FICTIONAL)
    assert "rests on stand-ins: soil_quality sand" in message


def test_a_factor_that_does_not_apply_leaves_its_weight_to_its_group():
    assert ORCHARD.value("score", land_value="9m", debt_ratio="60%", indoors=True) == 0.5 * 3 + 0.5 * 1


def test_an_override_stands_beside_the_models_value_and_hides_what_it_replaces():
    result = ORCHARD.result(PLAIN | {"soil": "sand"}, overrides={"soil_score": {"value": 1, "reason": "Resurveyed."}})
    (override,) = result.overrides
    assert result.outputs["score"] == pytest.approx(1.8)
    assert (override.value, override.model_value, override.reason, override.used) == (1, 4, "Resurveyed.", True)
    assert result.assumptions == []


def test_an_override_needs_no_inputs_for_its_step_and_an_idle_one_is_reported():
    overrides = {"soil_score": {"value": 1, "reason": "Known."}}
    assert ORCHARD.result({"land_value": "2m", "debt_ratio": 0.4}, overrides=overrides).overrides[0].model_value is None
    assert ORCHARD.result(PLAIN, "debt_score", overrides=overrides).overrides[0].used is False


def test_an_override_of_one_row():
    override = {"row": "Family", "value": "E", "reason": "Disputed."}
    result = ORCHARD.result(PLAIN | {"loans": LOANS}, overrides={"loans.grade": override})
    assert [row["grade"] for row in result.outputs["loans"]] == ["B", "E"]
    wrong = {"loans.grade": override | {"row": "Famly"}}
    assert "the rows are Bank and Family" in refusal_of(ORCHARD.result, PLAIN | {"loans": LOANS}, overrides=wrong)


@pytest.mark.parametrize(
    ("override", "message"),
    [
        ({"debt_score": {"value": 2}}, "needs a reason"),
        ({"debt_score": {"value": 2, "reason": " "}}, "needs a reason"),
        ({"debt_score": 2}, "an override has value and reason"),
        ({"debt_score": {"value": 30, "reason": "x"}}, "outside 1 <= x <= 4"),
        ({"debt_scor": {"value": 2, "reason": "x"}}, "did you mean debt_score?"),
        ({"soil": {"value": "clay", "reason": "x"}}, "this is an input"),
    ],
)
def test_a_bad_override(override, message):
    assert message in refusal_of(ORCHARD.result, PLAIN, overrides=override)


def test_flags_and_requirements():
    def frost(**inputs):
        return [(flag.status, flag.message) for flag in ORCHARD.result(PLAIN | inputs).flags if flag.name == "frost"]

    assert frost(frost_days=31) == [("raised", "There are 31 days of frost.")]
    assert frost(frost_days=30) == []
    assert frost() == [("not checked", "needs frost_days")]
    assert "an indoor orchard has no frost" in refusal_of(ORCHARD.result, PLAIN | {"indoors": True, "frost_days": 1})


def test_an_output_that_is_left_out_is_named():
    assert ORCHARD.result(PLAIN).flags[-1].message == "Left out for want of loans: loans.grade"


def test_a_case_chooses_a_table_set_and_the_result_names_it():
    inputs = PLAIN | {"loans": LOANS}
    for choice, name, recovery in (({}, "north", 800 / 960), ({"climate": "south"}, "south", 1)):
        result = ORCHARD.result(inputs | choice, "loans.recovery")
        assert result.outputs["loans"][0]["recovery"] == pytest.approx(recovery)
        assert [(each.name, each.version, each.digest[:7]) for each in result.table_sets] == [(name, "1", "sha256:")]
    assert "it lacks the parameter price_fall" in refusal_of(ORCHARD.result, inputs | {"climate": "orchard-tables"})
    assert "did you mean south?" in refusal_of(ORCHARD.result, inputs | {"climate": "sout"})


def test_one_message_lists_every_fault_with_its_line(tmp_path):
    text = "methodology: orchard\nnmae: x\ninputs:\n  debt_ratio: 5.5\n  soil: lome\n  notchs: 1\n  score: 2\n"
    message = refusal_of(rate_text, tmp_path, text)
    for expected in (
        "case.yaml:2: unknown name: a case has no nmae\n  did you mean name?",
        "case.yaml:4: range: debt_ratio: 5.5 would be 550%, outside 0% <= x <= 200%\n  write 5.5% or 0.055",
        "case.yaml:5: value: soil: 'lome' is not one of the choices",
        "case.yaml:6: unknown name: orchard@1 has no input notchs\n  did you mean notches?",
        "case.yaml:7: unknown name: score is a step",
        "case.yaml:3: missing: land_value is missing",
    ):
        assert expected in message
    assert "soil is missing" not in message


def test_a_derived_input_says_both_ways_to_give_it():
    message = refusal_of(ORCHARD.result, {"land_value": "2m", "soil": "clay"})
    assert "debt_ratio is missing" in message
    assert "or give loans to derive it" in message
    assert "two rows of loans have the name Bank" in refusal_of(ORCHARD.result, PLAIN | {"loans": LOANS[:1] * 2})


@pytest.mark.parametrize(
    "inputs",
    [
        {"Land Value": "€ 2 000 000", "SOIL": " Clay ", "Debt to land value": "40 %", "indoors": "No"},
        {"land_value (EUR m)": 2, "soil": "clay", "debt-ratio (%)": "40,0", "frost_days": "N/A", "notches": None},
        {"land_value": "2e6", "soil": "clay", "debt_ratio": "0.4"},
    ],
)
def test_yaml_and_json_cases_take_ordinary_spellings(tmp_path, inputs):
    text = json.dumps({"methodology": "orchard", "name": "🍎", "inputs": inputs}, indent="\t")
    result = rate_text(tmp_path, text, "case.json", only="land_value,debt_ratio,score")
    assert (result.name, result.outputs) == ("🍎", {"land_value": 2e6, "debt_ratio": 0.4, "score": 2})


def test_a_collection_may_be_a_file_or_a_frame(tmp_path):
    (tmp_path / "loans.csv").write_text("Loans, in euros\n\nName;Amount (k)\nBank;600\nFamily;360,0\n")
    (tmp_path / "own.csv").write_text("Lender,Sum\nBank,600000\nFamily,360000\n")
    head = "methodology: orchard\ninputs:\n  land_value: 2m\n  loans: "
    for loans in ("loans.csv", "{file: own.csv, columns: {Lender: name, Sum: amount}}"):
        assert rate_text(tmp_path, head + loans, only="debt_ratio").outputs == {"debt_ratio": 0.48}
    for frame in (pl.DataFrame(LOANS), pd.DataFrame(LOANS)):
        assert ORCHARD.value("debt_ratio", land_value="2m", loans=frame) == 0.48
    (tmp_path / "loans.csv").write_text("name,amount\nBank,600\nFamily,lots\nTotal,600\n")
    message = refusal_of(rate_text, tmp_path, head + "loans.csv")
    assert "loans.csv:3: value: loans.amount: 'lots' is not a number" in message
    assert "loans.csv:4: row: this row is the total of the others" in message
    assert "there is no file" in refusal_of(rate_text, tmp_path, head + "lost.csv")


def test_expect_makes_a_case_a_test_and_asks_only_for_what_it_names():
    result = ORCHARD.result({"debt_ratio": "40%"}, expect={"debt_score": 2.001}, tolerance="0.1%")
    assert (result.outputs, result.expectations[0].met) == ({"debt_score": 2}, True)
    rows = [{"name": "Bank", "grade": "b"}, {"name": "Family", "grade": "A"}, {"name": "Lost", "grade": "A"}]
    result = ORCHARD.result(PLAIN | {"loans": LOANS}, expect={"loans": rows, "score": 2.001})
    assert [each.met for each in result.expectations] == [True, False, False, False]
    assert "did you mean score?" in refusal_of(ORCHARD.result, PLAIN, expect={"scor": 2})
