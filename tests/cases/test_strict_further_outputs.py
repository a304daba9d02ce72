"""A strict result holds nothing that rests on a stand-in, and a mere further output does not sink the rating."""

from textwrap import dedent

import pytest

import notchwork
from support import refusal_of

MANIFEST = """
    format: 1
    title: Sketch
    publisher: None
    document: None
    status: draft
    tables: []
    outputs: [score]
    further_outputs: [stressed, doubled]
"""
RULES = """
    inputs:
      size: {label: Size, type: number, source: §1, default: 5, basis: assumed, note: A stand-in.}
      shock: {label: Shock, type: number, source: §1, default: 3, basis: assumed, note: A stand-in.}
    steps:
      score: {label: Score, formula: size + 1, source: §1, basis: published}
      doubled: {label: Doubled, formula: size + size, source: §1, basis: published}
      stressed: {label: Stressed, formula: size - shock, source: §1, basis: published}
"""


@pytest.fixture
def strictly(tmp_path):
    folder = tmp_path / "rules" / "sketch" / "1"
    folder.mkdir(parents=True)
    (folder / "methodology.yaml").write_text(dedent(MANIFEST), encoding="utf-8")
    (folder / "rules.yaml").write_text(dedent(RULES), encoding="utf-8")
    return {"using": "sketch@1", "workspace": tmp_path, "strict": True}


def test_a_further_output_on_a_stand_in_is_left_out_with_a_note(strictly):
    result = notchwork.rate({"inputs": {"size": 10}}, **strictly)
    assert (result.outputs, result.assumptions) == ({"score": 11, "doubled": 20}, [])
    assert [flag.message for flag in result.flags] == ["Left out of a strict result, as resting on stand-ins: stressed"]


def test_a_headline_output_or_one_asked_for_is_still_refused(strictly):
    assert "rests on stand-ins: size" in refusal_of(notchwork.rate, {"inputs": {"shock": 1}}, **strictly)
    asked = refusal_of(notchwork.rate, {"inputs": {"size": 10}}, only="stressed", **strictly)
    assert "rests on stand-ins: shock" in asked


def test_each_row_of_a_book_is_treated_on_its_own(strictly):
    table = notchwork.batch([{"size": 10, "shock": 1}, {"size": 10}, {"shock": 1}], **strictly).table
    assert table.select("score", "stressed").rows() == [(11, 9), (11, None), (None, None)]
    assert table["error"].is_null().to_list() == [True, True, False]
