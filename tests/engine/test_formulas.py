"""Formulas on one case: branches, blanks and exact boundaries."""

import pytest

from support import refusal_of, sketch


def value(formula, **inputs):
    kinds = {bool: "boolean", str: "text"}
    declared = ", ".join(f"{name}: {kinds.get(type(given), 'number')}" for name, given in inputs.items())
    return sketch(f"inputs: {{{declared}}}\nsteps:\n  y: |\n    {formula}").value("y", **inputs)


@pytest.mark.parametrize(
    ("formula", "inputs", "expected"),
    [
        ("a + b * 2 - a / b", {"a": 6, "b": 3}, 10),
        ("-a ** 2", {"a": 3}, -9),
        ("a + b == c", {"a": 0.1, "b": 0.2, "c": 0.3}, True),
        ("a + b > c", {"a": 0.1, "b": 0.2, "c": 0.3}, False),
        ("a + b - c > 0", {"a": 0.1, "b": 0.2, "c": 0.3}, False),
        ("a > b", {"a": 0.300000001, "b": 0.3}, True),
        ("0 < a <= b", {"a": 2, "b": 2}, True),
        ("round(a, 2)", {"a": 3.675}, 3.68),
        ("round(a, 2)", {"a": 1.005}, 1.01),
        ("round(a)", {"a": 2.5}, 3),
        ("round(a)", {"a": 2e10}, 2e10),
        ("floor(a / b)", {"a": 0.3, "b": 0.1}, 3),
        ("ceil(a * 3 * 10)", {"a": 0.1}, 3),
        ("clamp(a, b, c)", {"a": 9, "b": 1, "c": 4}, 4),
        ("min(a, b) + max(a, b, 0) + abs(b)", {"a": 2, "b": -5}, 2),
        ("sqrt(a) + log(exp(a))", {"a": 4}, pytest.approx(6)),
        ('a in ["x", "y"]', {"a": "y"}, True),
        ('a not in ["x", "y"]', {"a": "y"}, False),
        ('"p" if a else "q"', {"a": False}, "q"),
        ("average(a, na, b)", {"a": 1, "b": 4}, 2.5),
        ("blend(a, 3, na, 5, b, 1)", {"a": 1, "b": 5}, 2),
        ("a + na", {"a": 1}, None),
        ("a / b if b > 0 else 0", {"a": 1, "b": 0}, 0),
        ("b == 0 or a / b > 1", {"a": 1, "b": 0}, True),
        ('notch(grades("B"), a)', {"a": 5}, "A"),
        ('notch(grades("B"), a)', {"a": -5}, "D"),
        ('notch(grades("E"), a)', {"a": 1}, "E"),
        ('cap(grades(a), "B")', {"a": 1}, "B"),
        ('cap(grades(a), "B")', {"a": 3}, "C"),
        ('best(grades(a), "D", "B")', {"a": "C"}, "B"),
        ('grades(a) >= "B"', {"a": "A"}, True),
        ('notches_above(grades(a), "D") + position(grades(a))', {"a": "B"}, 4),
    ],
)
def test_formula(formula, inputs, expected):
    assert value(formula, **inputs) == expected


@pytest.mark.parametrize(
    ("formula", "inputs", "message"),
    [
        ("a / b", {"a": 1, "b": 0}, "y: division by zero: b is 0"),
        ("log(a)", {"a": -1}, "log(a) has no finite value"),
        ("a ** a ** a", {"a": 99}, "has no finite value"),
        ('notch(grades("B"), a)', {"a": 0.5}, "must be a whole number, not 0.5"),
        ("grades(a)", {"a": 9}, "9 is not on the scale grades"),
    ],
)
def test_a_value_that_cannot_be_computed_refuses_the_case(formula, inputs, message):
    assert message in refusal_of(value, formula, **inputs)


def test_dates():
    rater = sketch("inputs: {a: date, b: date}\nsteps:\n  m: months_between(a, b)\n  y: years_between(a, b)")
    assert rater.value("m", a="2024-01-31", b="2024-02-29") == 1
    assert rater.value("m", a="2024-01-15", b="2025-01-14") == 11
    assert rater.value("y", a="2020-01-01", b="2024-01-01") == 4


BLANKS = """
    inputs:
      a: {type: number, optional: true}
      b: number
      use_b: boolean
    steps:
      has_a: given(a)
      twice_a: a * 2
      banded: levels(a)
      y: b if use_b else 0
"""
LEVELS = "bands: {x <= 0: 1, x > 0: 2}"


def test_missing_not_applicable_and_zero_are_three_things():
    rater = sketch(BLANKS, levels=LEVELS)
    assert [rater.value("has_a", **given) for given in ({}, {"a": "n/a"}, {"a": 0})] == [False, False, True]
    assert [rater.value("banded", a=given) for given in ("n/a", 0)] == [None, 1]
    assert "a is missing" in refusal_of(rater.value, "banded")


def test_an_input_is_missing_only_on_the_branch_taken():
    rater = sketch(BLANKS, levels=LEVELS)
    assert rater.value("y", use_b=False) == 0
    assert rater.value("y", use_b=False, b="n/a") == 0
    assert "b is missing" in refusal_of(rater.value, "y", use_b=True)
    assert "gives n/a, and the rules need a value" in refusal_of(rater.value, "y", use_b=True, b="n/a")
    undecided = refusal_of(rater.value, "y")
    assert "use_b is missing" in undecided
    assert "may also need b" in undecided


def test_each_kind_of_table():
    rater = sketch(
        """
        inputs: {a: number, b: number, kind: text}
        steps:
          g: matrix(kind, a)
          c: line(a)
          s: sheet(a, b)
          by_label: terms(kind, b)
          l: names(kind)
          slid: steps(a, slide=1)
          printed: cell_label(steps, a)
          top: highest_in(steps) - lowest_in(steps)
        """,
        matrix="grid: {columns: [x < 1, x >= 1], rows: {p: [1, 2], 'q, r': [3, n/a]}}",
        line="beyond: flat\ncurve: {0: 10, 2: 20, 4: 0}",
        sheet="surface: {columns: [0, 10], rows: {0: [0, 10], 1: [100, 130]}}",
        terms="surface: {columns: [0, 10], rows: {p: [0, 10], q: [100, 130]}}",
        names="lookup: {p: first, otherwise: later}",
        steps="bands: {x > 8: 1, 4 < x <= 8: {value: 2, label: good}, x <= 4: 5}",
    )
    assert [rater.value("g", kind=k, a=a) for k, a in (("p", 0), ("p", 1), ("r", 0), ("q", 1))] == [1, 2, 3, None]
    assert "has no entry for z, 0" in refusal_of(rater.value, "g", kind="z", a=0)
    assert [rater.value("c", a=a) for a in (-1, 0.5, 3, 9)] == [10, 12.5, 10, 0]
    assert rater.value("s", a=0.5, b=5) == 60
    assert "has no entry for 2, 5" in refusal_of(rater.value, "s", a=2, b=5)
    assert rater.value("by_label", kind="q", b=5) == 115
    assert [rater.value("l", kind=kind) for kind in "pz"] == ["first", "later"]
    assert [rater.value("slid", a=a) for a in (9, 8, 7, 4)] == [1, 2, 2.75, 5]
    assert rater.value("printed", a=5) == "good"
    assert rater.value("top") == 4


def test_a_step_picks_the_first_entry_that_meets_its_condition():
    rater = sketch(
        """
        inputs: {loss: number}
        steps:
          y: {pick: {over: grades, as: grade, where: loss <= limits(grade), otherwise: '"E"'}}
        """,
        limits="lookup: {A: 1, B: 2, C: 3, 'D, E': 4}",
    )
    assert [rater.value("y", loss=loss) for loss in (0, 2, 2.1, 9)] == ["A", "B", "C", "E"]


WHAT_IF = """
    inputs: {rent: number, cost: number}
    steps:
      income: rent - cost
      stressed: {what_if: {rent: rent / 2}, formula: income}
      doubly: {what_if: {cost: cost * 3}, formula: stressed}
      break_even: {solve: {vary: rent, from: 0, to: rent, until_zero: income}}
"""


def test_what_if_leaves_the_case_itself_alone():
    outputs = sketch(WHAT_IF).result({"rent": 100, "cost": 10}, ["doubly", "stressed", "income"]).outputs
    assert outputs == {"doubly": 20, "stressed": 40, "income": 90}


def test_solve_finds_the_break_even_or_says_there_is_none():
    rater = sketch(WHAT_IF)
    assert rater.value("break_even", rent=100, cost=37) == pytest.approx(37, rel=1e-9)
    assert rater.value("break_even", rent=100, cost=120) is None
    assert "cost is missing" in refusal_of(rater.value, "break_even", rent=100)
