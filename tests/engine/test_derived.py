"""`derived` gives what an input's formula would, so that a flag can set it against what the case stated."""

import pytest

from support import refusal_of, sketch

RULES = """
    inputs:
      top: number
      bottom: number
      ratio: {type: number, derive: top / bottom, basis: interpreted, note: A reading.}
    collections:
      rows:
        inputs: {size: {type: number, derive: top + 1}}
        steps: {usual: derived(size)}
    steps:
      answer: derived(%s)
    flags:
      conflict: {when: ratio != derived(ratio), for: ratio, message: "The amounts give {derived(ratio)}."}
"""
RATER = sketch(RULES % "ratio")


def test_it_looks_past_the_stated_value_and_lists_the_reading():
    result = RATER.result({"top": 6, "bottom": 3, "ratio": 9}, "answer")
    assert result.outputs == {"answer": 2}
    assert [item.name for item in result.assumptions] == ["ratio"]


@pytest.mark.parametrize("amounts", [{}, {"top": 6}, {"top": 6, "bottom": 0}])
def test_it_is_not_applicable_where_the_formula_has_no_value(amounts):
    result = RATER.result({"ratio": 9} | amounts, ["answer", "ratio"])
    assert (result.outputs["answer"], result.flags) == (None, [])


def test_a_flag_can_quote_it():
    flags = RATER.result({"top": 6, "bottom": 3, "ratio": 9}, "ratio").flags
    assert [flag.message for flag in flags if flag.kind == "flag"] == ["The amounts give 2."]


def test_it_works_row_by_row():
    assert RATER.value("rows.usual", top=1, rows=[{"size": 7}, {"name": "b"}]) == [2, 2]


@pytest.mark.parametrize("argument", ["top", "ratio + 1"])
def test_it_takes_an_input_that_can_be_derived(argument):
    assert "derived takes the name of an input that has a derive" in refusal_of(sketch, RULES % argument)
