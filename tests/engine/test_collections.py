"""Collections: aggregates, running sums, groups, ranges and matches."""

import pytest

from support import refusal_of, sketch

ROWS = [
    {"name": "a", "size": 10, "town": "x", "level": 2},
    {"name": "b", "size": 30, "town": "y", "level": 1},
    {"name": "c", "size": 20, "town": "x", "level": 2},
    {"name": "d", "size": 40, "town": "z", "level": 3},
]
PLOTS = """
collections:
  plots:
    inputs: {size: {type: number, optional: true}, town: text, level: number}
    steps:
      all_used: size + level if town == "x" else 0
      y: |
        %s
%s
"""


def of_case(formula, rows=ROWS):
    return sketch(PLOTS % ("0", f"steps:\n  y: |\n    {formula}")).value("y", plots=rows)


def of_rows(formula, rows=ROWS, more=""):
    return sketch(PLOTS % (formula, more)).value("plots.y", plots=rows)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("sum(plots.size)", 100),
        ('sum(plots.size, where=plots.town == "x")', 30),
        ("mean(plots.size)", 25),
        ("weighted_mean(plots.level, plots.size)", 2.1),
        ("stdev(plots.size)", (500 / 3) ** 0.5),
        ("min(plots.size) + max(plots.size)", 50),
        ("count(plots)", 4),
        ("count(plots, by=plots.town)", 3),
        ("count(plots, where=plots.size > mean(plots.size))", 2),
        ("top_share(plots.size, 2)", 0.7),
        ("top_share(plots.size, 3, by=plots.town)", 1),
        ("effective_number(plots.size)", 1 / 0.3),
        ("effective_number(plots.size, by=plots.town)", 1 / 0.34),
        ("first(plots.name, order=plots.level)", "b"),
        ("last(plots.size)", 40),
        ("worst(grades(plots.level))", "C"),
        ("best(grades(plots.level))", "A"),
        ("any(plots.level == 1)", True),
        ("all(plots.level > 1)", False),
        ('match("c", plots.name, plots.size)', 20),
        ('match("q", plots.name, plots.size)', None),
    ],
)
def test_aggregate(formula, expected):
    assert of_case(formula) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("running_sum(size)", [10, 40, 60, 100]),
        ("running_sum(size, order=level)", [60, 30, 60, 100]),
        ("sum_before(size, order=level)", [30, 0, 30, 60]),
        ("sum_before(size, by=town)", [0, 0, 10, 0]),
        ("group_sum(size, by=town)", [30, 30, 30, 40]),
        ("rank(size)", [4, 2, 3, 1]),
        ("rank(size, by=town)", [2, 1, 1, 1]),
        ("previous(size, order=size)", [None, 20, 10, 30]),
        ("size / sum(size)", [0.1, 0.3, 0.2, 0.4]),
    ],
)
def test_window(formula, expected):
    assert of_rows(formula) == expected


def test_no_rows_is_zero_but_no_list_is_missing():
    assert of_case("sum(plots.size)", []) == 0
    assert of_case("mean(plots.size)", []) is None
    assert of_case("given(plots)", None) is False
    assert "plots is missing" in refusal_of(of_case, "sum(plots.size)", None)
    assert of_rows("running_sum(size) + rank(size) + previous(size)", []) == []


def test_a_row_that_is_not_applicable_is_left_out_and_a_missing_one_is_named():
    assert of_case("mean(plots.size)", [{"size": 4}, {"size": "n/a"}]) == 4
    assert "plots.size is missing in row q" in refusal_of(of_case, "mean(plots.size)", [{"size": 4}, {"name": "q"}])
    assert of_case("sum(plots.size, where=plots.level > 0)", [{"size": 4, "level": 1}, {"level": 0}]) == 4


def test_a_match_with_two_rows_is_refused():
    assert "several rows of plots have x" in refusal_of(of_case, 'match("x", plots.town, plots.size)')


GROUPS = """  towns:
    group: plots
    by: town
    steps:
      area: sum(plots.size)
      share: area / sum(area)
"""


def test_groups_aggregate_their_members_and_members_read_their_group():
    assert of_rows("towns.share", more=GROUPS) == [0.3, 0.3, 0.3, 0.4]
    towns = sketch(PLOTS % ("0", GROUPS)).result({"plots": ROWS}, "towns.area").outputs["towns"]
    assert towns == [{"name": "x", "area": 30}, {"name": "y", "area": 30}, {"name": "z", "area": 40}]
    assert "plots.town is missing in row 2" in refusal_of(of_rows, "towns.share", [ROWS[0], {"size": 1}], GROUPS)


def test_rows_range_over_a_scale_for_each_row_of_another_collection():
    trials = """  trials:
    each: plots
    over: grades
    key: grade
    steps:
      holds: level <= position(grade)
"""
    assert of_rows("best(trials.grade, where=trials.holds)", more=trials) == ["B", "A", "B", "C"]


def test_rows_range_over_whole_numbers_and_over_another_collection():
    rater = sketch(
        """
        inputs: {last: integer}
        collections:
          shocks: {inputs: {factor: number}}
          years:
            over: {from: 1, to: last}
            key: year
            steps: {worst_case: max(pairs.loss)}
          pairs: {each: years, over: shocks, steps: {loss: year * shocks.factor}}
        steps: {total: sum(pairs.loss)}
        """
    )
    inputs = {"last": 3, "shocks": [{"name": "mild", "factor": 1}, {"name": "deep", "factor": 10}]}
    assert rater.value("years.worst_case", **inputs) == [10, 20, 30]
    assert rater.value("total", **inputs) == 66
    assert rater.result(inputs, "pairs.loss").outputs["pairs"][3] == {"name": "2 / deep", "loss": 20}
    assert "shocks is missing" in refusal_of(rater.value, "total", last=3)
    assert "more than 10,000 rows" in refusal_of(rater.value, "total", **inputs | {"last": 10**9})
