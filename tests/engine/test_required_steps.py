"""What a case is asked for when a required step cannot be computed."""

from support import refusal_of, sketch

RULES = """
    inputs:
      price: number
      total: {type: number, derive: sum(plots.size) * price, required_step: true}
    collections:
      plots: {inputs: {size: number}}
    steps:
      answer: total + 1
"""


def test_a_case_with_no_rows_may_give_the_value():
    assert "total is missing" in refusal_of(sketch(RULES).value, "answer")


def test_a_case_with_rows_is_asked_for_what_they_lack():
    message = refusal_of(sketch(RULES).value, "answer", plots=[{"size": 1}])
    assert "price is missing" in message
    assert "total" not in message
