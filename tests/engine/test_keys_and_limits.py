"""Keys follow the rule on exact boundaries, and a value that could be misread is refused."""

import numpy as np
import pytest

import notchwork
from notchwork.language.conditions import Expression
from support import refusal_of, sketch

KEYS = sketch("""
    inputs: {base: percent, margin: percent}
    collections:
      rows:
        inputs: {a: number, b: number, size: number}
        steps:
          level: a + b
          pooled: group_sum(size, by=level)
          so_far: running_sum(size, order=level)
          place: rank(level)
          before: previous(size, order=level)
      levels: {group: rows, by: level, steps: {size: sum(rows.size)}}
    steps:
      found: match(base + margin, rows.a, rows.size)
      different: count(rows, by=rows.level)
      earliest: first(rows.size, order=rows.level)
      top: top_share(rows.size, 1, by=rows.level)
""")
# As floats, 0.1 + 0.2 is just above 0.3.
ROWS = [{"a": 0.1, "b": 0.2, "size": 1}, {"a": 0.3, "b": 0, "size": 2}, {"a": 0.5, "b": 0, "size": 2}]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("found", 2),
        ("different", 2),
        ("earliest", 1),
        ("top", 0.6),
        ("levels.size", [3, 2]),
        ("rows.pooled", [3, 3, 2]),
        ("rows.so_far", [3, 3, 5]),
        ("rows.before", [None, 1, 2]),
    ],
)
def test_values_that_compare_as_equal_are_one_key(name, value):
    assert KEYS.value(name, base="10%", margin="20%", rows=ROWS) == value


def test_ties_in_rank_go_as_listed():
    assert KEYS.value("rows.place", rows=[ROWS[1], ROWS[0]]) == [1, 2]


def test_long_identifiers_stay_apart():
    assert KEYS.value("different", rows=[{"a": 10**13 + last, "b": 0, "size": 1} for last in range(3)]) == 3


@pytest.mark.parametrize(
    ("name", "declared"),
    [("age", "{type: number, unit: months}"), ("void_months", "integer"), ("years_to_maturity", "number")],
)
def test_a_count_of_time_takes_no_millions(name, declared):
    rater = sketch(f"{{inputs: {{{name}: {declared}}}, steps: {{same: {name}}}}}")
    assert "'3m' is not a number of" in refusal_of(rater.value, "same", **{name: "3m"})
    assert "does not suit it" in refusal_of(rater.value, "same", **{f"{name} (m)": "3"})
    assert rater.value("same", **{name: "3 years" if "years" in name else "3 months"}) == 3


def test_in_a_book_too():
    rows = [{"id": "a", "months_since_delivery": "3m"}, {"id": "b", "months_since_delivery": "3"}]
    table = notchwork.batch(rows, using="ethifinance-ret@2024-11", only="months_since_delivery").table
    assert table["months_since_delivery"].to_list() == [None, 3]


@pytest.mark.parametrize(("name", "declared"), [("area", "{type: number, unit: sqm}"), ("sales_per_month", "number")])
def test_other_counts_still_do(name, declared):
    assert sketch(f"{{inputs: {{{name}: {declared}}}, steps: {{same: {name}}}}}").value("same", **{name: "3m"}) == 3e6


def test_what_parts_two_digits_is_part_of_a_label():
    rater = sketch("{inputs: {term: {type: choice, choices: [1-2, 2-5, semi-annual]}}, steps: {same: term}}")
    assert [rater.value("same", term=term) for term in ("1 - 2", "1–2", "Semi annual")] == ["1-2", "1-2", "semi-annual"]
    assert "not one of the choices" in refusal_of(rater.value, "same", term="12")


def test_clamp_refuses_crossed_limits():
    rater = sketch("{inputs: {x: number, low: number, high: number}, steps: {held: 'clamp(x, low, high)'}}")
    assert rater.value("held", x=0, low=3, high=3) == 3
    assert "limit of clamp, 500, is above its upper limit, 300" in refusal_of(
        rater.value, "held", x=0, low=500, high=300
    )


@pytest.mark.parametrize(
    "formula",
    [
        "b / b == a",
        "b / b != a",
        "a / b > 1",
        "not a / b > 1",
        "b > 0 and a / b > 1",
        "a / b > 1 or a > 0",
        "a / b > 1 and a > 0",
        "(a / b if b != 0 else a) > 1",
        "min(a / b, 1) <= 1",
        "(a - b) ** a > 0",
        "0 <= a - b <= 1",
    ],
)
@pytest.mark.parametrize(("a", "b"), [(7, 0), (0, 0), (0.5, 2), (1.3, 0.1 + 0.2)])
def test_a_formula_means_the_same_in_a_step_and_in_a_plugin(formula, a, b):
    def answer(work, refusal):
        try:
            return bool(work())
        except refusal:
            return "refused"

    rater = sketch(f"{{inputs: {{a: number, b: number}}, steps: {{both: a + b, test: '{formula}'}}}}")
    in_step = answer(lambda: rater.value("test", a=a, b=b), notchwork.NotchworkError)
    assert answer(lambda: Expression(formula)({"a": a, "b": b}), notchwork.PluginError) == in_step
    assert in_step == "refused" or not formula.startswith("b / b") or b


def test_an_expression_keeps_the_shape_of_its_arrays():
    values = {"a": np.array([[1.0], [4.0]]), "b": np.array([2.0, 0.0, np.nan])}
    np.testing.assert_array_equal(Expression("a / b")(values), [[0.5, np.nan, np.nan], [2, np.nan, np.nan]])
    assert Expression("(a > 2) + 1 if true else 0")(values).tolist() == [[1], [2]]
