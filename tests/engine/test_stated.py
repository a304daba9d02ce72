"""`stated` tells a value that the case gave from one that the rules supplied."""

import pytest

from support import refusal_of, sketch

RULES = """
    inputs:
      base: number
      derived: {type: number, derive: base + 1}
      defaulted: {type: number, default: 1}
    collections:
      rows:
        inputs: {size: {type: number, derive: base}}
        steps: {own: stated(size)}
    steps:
      computed: derived + defaulted
      answer: stated(%s)
"""


@pytest.mark.parametrize("name", ["base", "derived", "defaulted"])
def test_an_input_is_stated_only_if_the_case_gives_it(name):
    rater = sketch(RULES % name)
    assert rater.value("answer", **{name: 1}) is True
    assert rater.value("answer") is False


def test_a_step_is_stated_if_it_is_overridden():
    rater = sketch(RULES % "computed")
    assert rater.value("answer", base=1) is False
    overridden = rater.result({"base": 1}, "answer", overrides={"computed": {"value": 5, "reason": "A test."}})
    assert overridden.outputs["answer"] is True


def test_each_row_answers_for_itself():
    assert sketch(RULES % "base").value("rows.own", base=1, rows=[{"size": 1}, {"name": "b"}]) == [True, False]


def test_it_takes_a_name():
    assert "stated takes the name of an input or a step" in refusal_of(sketch, RULES % "base + 1")
