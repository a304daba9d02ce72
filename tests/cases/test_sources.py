"""A case names its analyst, gives a rationale, and says where its inputs came from."""

import json

import pytest

import notchwork
from notchwork.api.cases import Request, rate_and_write
from notchwork.cases.reading import parse_case
from notchwork.sheets.attachments import Attachments
from support import FICTIONAL, refusal_of

LOANS = [{"name": "Bank", "amount": "600k"}]
CASE = {"methodology": "orchard", "inputs": {"land_value": "2m", "soil": "clay", "loans": LOANS}}


def rated(sources, **settings):
    return rate_and_write(CASE | {"sources": sources}, Request(settings=settings), workspace=FICTIONAL)


def test_an_input_a_list_and_a_field_can_each_have_a_source():
    sources = {"Land value": "Valuation,\n page 4", "loans": "Loan register", "loans.amount": 2025, "soil": None}
    expected = {"land_value": "Valuation, page 4", "loans": "Loan register", "loans.amount": "2025"}
    assert rated(sources).sources == expected


@pytest.mark.parametrize(
    ("sources", "message"),
    [
        ({"land_valeu": "Valuation"}, "did you mean land_value"),
        ({"loans.amuont": "Register"}, "loans.amount"),
        ({"size_score": "Valuation"}, "this is a step"),
        ({"soil": ["Survey", "Visit"]}, "the source of soil: a single value is needed"),
        ({"land_value": "Valuation", "Land value": "Deed"}, "it has two sources"),
        ("Annual report", "sources must be a mapping"),
    ],
)
def test_a_source_that_names_no_input_is_refused(sources, message):
    assert message in refusal_of(rated, sources)


def test_a_source_does_not_vouch_for_a_value_that_the_case_did_not_give():
    found = rated({"debt_ratio": "Accounts", "land_value": "Valuation", "soil": "Survey"}, land_value="3m")
    assert found.sources == {"soil": "Survey"}
    assert any("debt_ratio, which the case does not give" in flag.message for flag in found.result.flags)


def test_a_misspelt_key_is_refused_with_the_right_one():
    assert "did you mean rationale" in refusal_of(notchwork.rate, CASE | {"rationalle": "Sound."}, workspace=FICTIONAL)


def test_a_record_keeps_all_three_and_replays(tmp_path):
    written = {"analyst": "Lead analyst", "rationale": "Debt is modest.", "sources": {"soil": "Survey"}}
    notchwork.rate(CASE | written, record=tmp_path / "record.json", workspace=FICTIONAL)
    kept = json.loads(json.loads((tmp_path / "record.json").read_text())["case"]["text"])
    assert {key: kept[key] for key in written} == written
    assert notchwork.replay(tmp_path / "record.json").reproduced


def test_a_flat_line_of_a_book_may_still_give_inputs_with_these_names():
    inputs = {"analyst": "a", "rationale": "b", "sources": {"file": "sources.csv"}}
    case = parse_case(json.dumps(inputs), "book.jsonl", Attachments(), is_flat=True)
    assert dict(case.section("inputs")) == inputs
