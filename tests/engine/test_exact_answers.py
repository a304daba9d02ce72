"""Places where a result could be plausible and wrong, or could leave out what it rests on."""

import pytest

from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from support import refusal_of, sketch

OURS = "basis: assumed, note: A stand-in."
SLOT = """
    inputs:
      country: {type: tables, holds: {parameters: {haircut: {type: percent}}}}
    steps:
      abroad: {what_if: {country: '"south"'}, formula: country.haircut}
"""


def assumed(rater, **inputs):
    return [each.cell for each in rater.result(inputs).assumptions]


def test_a_what_if_cannot_swap_a_set_that_the_version_does_not_pin():
    assert "a what-if cannot change the table slot country" in refusal_of(sketch, SLOT)


def test_the_weight_of_a_group_is_listed_where_the_group_counts():
    rater = sketch(
        """
        inputs: {a: number, b: {type: number, optional: true}}
        steps: {score: "shares(a, b)"}
        """,
        shares=f"weights: {{a: 60%, rest: {{weight: 40%, {OURS}, items: {{b: 40%}}}}}}",
    )
    assert assumed(rater, a=1, b=2) == ["rest"]
    assert assumed(rater, a=1, b="n/a") == []


@pytest.mark.parametrize(
    ("inputs", "score", "cells"),
    [
        ({"a": 15, "share": 1}, 3.0, ["x > 20"]),  # halfway from 2 to 4
        ({"a": 15, "share": 0}, 2.0, []),
        ({"a": 5, "share": 1}, 1.0, []),
    ],
)
def test_sliding_toward_a_band_rests_on_that_band(inputs, score, cells):
    rater = sketch(
        """
        inputs: {a: number, share: number}
        steps: {score: "levels(a, slide=share)"}
        """,
        levels=f"bands: {{x <= 10: 1, 10 < x <= 20: 2, x > 20: {{value: 4, {OURS}}}}}",
    )
    assert (rater.value("score", **inputs), assumed(rater, **inputs)) == (score, cells)


def test_a_lookup_finds_a_number_however_its_label_is_spelt():
    rater = sketch(
        "{inputs: {a: number}, steps: {b: kinds(a)}}", kinds="lookup: {50%: 1, '2.0': 2, 1k: 3, otherwise: 9}"
    )
    assert [rater.value("b", a=a) for a in (0.5, 2, 1000, 7)] == [1, 2, 3, 9]


@pytest.mark.parametrize(
    ("declared", "label", "message"),
    [
        ("{type: choice, choices: [loam, clay]}", "caly", "has the label caly, so clay falls under otherwise"),
        ("rating", "B+", "has the label B+, which is not on the scale grades"),
        ("number", "1-5", "has the label 1-5, which is not one number"),
        ("number", "'1,000'", "has the label 000, which is not one number"),
        ("boolean", "yes", "has the label yes, which is not false or true"),
    ],
)
def test_otherwise_does_not_hide_a_misspelt_label(declared, label, message):
    rules = f"{{inputs: {{a: {declared}}}, steps: {{b: kinds(a)}}}}"
    assert message in refusal_of(sketch, rules, kinds=f"lookup: {{{label}: 1, otherwise: 9}}")


def test_what_is_declared_whole_must_be_whole():
    """A book holds it in a column of integers, which would otherwise round it where a single case does not."""
    rater = sketch("""
        inputs: {months: number, years: {type: integer, derive: months / 12}}
        steps: {halves: {type: integer, formula: years / 2}}
    """)
    assert rater.value("halves", months=48) == 2
    assert "the rules give 2.5, which is not a whole number" in refusal_of(rater.value, "years", months=30)
    assert "the rules give 1.5, which is not a whole number" in refusal_of(rater.value, "halves", years=3)
    curve = sketch("{inputs: {a: number}, steps: {b: line(a)}}", line="gives: integer\ncurve: {0: 0, 2: 1}")
    assert (curve.value("b", a=1), curve.rulebook.rules["b"].type.name) == (0.5, "number")


@pytest.mark.parametrize("table", ["bands: {x <= 30%: 1, 30% < x <= 50: 2, x > 50: 3}", "curve: {0: 1, 50: 2}"])
def test_a_limit_that_lost_its_percent_sign_is_found(table):
    rules = "{inputs: {a: %s}, steps: {b: levels(a)}}"
    assert "its limit 50 is 5000%" in refusal_of(sketch, rules % "percent", levels=table)
    assert sketch(rules % "number", levels=table).value("b", a=50) == 2


def test_a_choice_that_no_case_could_make_is_found():
    rules = "{inputs: {a: {type: choice, choices: [low, n/a]}}, steps: {b: a}}"
    assert "n/a cannot be a choice" in refusal_of(sketch, rules)


def test_a_raised_flag_lists_its_stand_in_and_does_not_refuse_a_strict_result():
    rater = sketch(
        "{inputs: {a: number}, steps: {b: a}, flags: {high: {when: a > usual, message: It is high.}}}",
        limits=f"parameters: {{usual: {{value: 5, {OURS}}}}}",
    )
    assert (assumed(rater, a=6), assumed(rater, a=5)) == (["usual"], [])
    strict = rate_case(rater.rulebook, read_case({"inputs": {"a": 6}}), Request(strict=True))
    assert strict.result.outputs == {"b": 6}


def test_a_result_gives_decimals_without_binary_noise():
    rater = sketch("inputs: {a: number}\nsteps: {tripled: a * 3}")
    wanted = {
        0.1: 0.3,
        -1.1: -3.3,
        0: 0,
        411522630041.15: 1234567890123.45,
        2.0**70: 3 * 2.0**70,
        2.0**-70: 3 * 2.0**-70,
    }
    assert {a: rater.result({"a": a}).outputs["tripled"] for a in wanted} == wanted


def test_the_trace_of_rows_that_take_different_lines_has_the_basis_of_our_line():
    rules = f"""
        collections:
          loans:
            inputs: {{size: number}}
            steps: {{loss: {{formula: [{{when: size > 1, then: size, {OURS}}}, {{otherwise: 0}}]}}}}
        steps: {{total: sum(loans.loss)}}
    """

    def basis(*sizes):
        trace = sketch(rules).result({"loans": [{"size": size} for size in sizes]}).trace
        return next(entry.basis for entry in trace if entry.name == "loans.loss")

    assert (basis(0, 1), basis(0, 2), basis(2, 3)) == ("published", "assumed", "assumed")
