"""The ends of a table: its extreme results, its outermost points, and the limits of its range."""

import pytest

from support import refusal_of, sketch


@pytest.mark.parametrize(("function", "expected"), [("highest_in", "B"), ("lowest_in", "D")])
def test_the_best_rating_in_a_table_is_its_highest(function, expected):
    rater = sketch(f"steps: {{grade: {function}(grading)}}", grading="scale: grades\nlookup: {p: C, q: B, r: D}")
    assert rater.value("grade") == expected


def on_curve(points, a, b):
    rules = "inputs: {a: number, b: number}\nsteps: {level: line(a + b)}"
    return sketch(rules, line=f"curve: {points}").value("level", a=a, b=b)


def test_a_sum_that_is_on_a_curves_last_point_is_not_beyond_it():
    """In binary, 0.1 + 0.2 is a little above 0.3."""
    assert on_curve("{0: 5, 0.3: 8}", 0.1, 0.2) == 8
    assert "has no entry for 0.3001" in refusal_of(on_curve, "{0: 5, 0.3: 8}", 0.1, 0.2001)


def test_a_sum_that_is_on_a_curves_first_point_is_not_before_it():
    """In binary, 0.1 + 0.7 is a little below 0.8."""
    assert on_curve("{0.8: 5, 1: 8}", 0.1, 0.7) == 5
    assert "has no entry for 0.7999" in refusal_of(on_curve, "{0.8: 5, 1: 8}", 0.1, 0.6999)


def banded(first, last):
    rules = "inputs: {level: number}\nsteps: {score: scores(level)}"
    return sketch(rules, scores=f"range: 0 <= x <= 10\nbands:\n  {first}: 1\n  {last}: 2")


def test_bands_that_reach_both_limits_of_their_range_answer_there():
    rater = banded("0 <= x < 5", "5 <= x <= 10")
    assert [rater.value("score", level=level) for level in (0, 10)] == [1, 2]


@pytest.mark.parametrize(
    ("first", "last", "uncovered"), [("0 < x < 5", "5 <= x <= 10", "x = 0"), ("0 <= x < 5", "5 <= x < 10", "x = 10")]
)
def test_a_band_that_stops_just_short_of_a_limit_of_the_range_leaves_a_gap(first, last, uncovered):
    assert f"no band covers {uncovered}" in refusal_of(banded, first, last)
