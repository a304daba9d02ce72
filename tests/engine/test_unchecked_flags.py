"""What a flag asks for when it cannot be checked."""

from support import sketch

RULES = """
    collections:
      years: {default: [], inputs: {debt: amount}}
    inputs:
      cash: amount
      debt: {type: amount, derive: mean(years.debt)}
    steps: {held: cash}
    flags:
      indebted: {when: debt > cash, message: Debt exceeds cash.}
"""


def unchecked(**inputs):
    return [flag.message for flag in sketch(RULES).result({"cash": 1, **inputs}).flags]


def test_a_gap_in_a_list_is_named_and_not_the_input_derived_from_it():
    assert unchecked(years=[{"debt": 5}, {"name": "late"}]) == ["needs years.debt"]


def test_with_no_rows_the_derived_input_is_named():
    assert unchecked() == ["needs debt"]
