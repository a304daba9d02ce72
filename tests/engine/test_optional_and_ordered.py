"""Fallbacks, medians, ordered choices and whole-number bands."""

import random
import statistics

import pytest

from notchwork.governance.comparing.diffing import Comparison, Side
from support import refusal_of, sketch, sketch_catalog

CAPS = sketch("""
    inputs:
      base: rating
      ceiling: {type: rating, optional: true}
      other: {type: rating, optional: true}
    steps:
      erased: cap(base, ceiling)
      inside: cap(base, fallback(ceiling, base))
      around: fallback(cap(base, ceiling), base)
      either_one: fallback(ceiling, other)
      last_resort: fallback(ceiling, other, "E")
""")


@pytest.mark.parametrize("step", ["inside", "around"])
@pytest.mark.parametrize(("ceiling", "rating"), [({}, "A"), ({"ceiling": "n/a"}, "A"), ({"ceiling": "C"}, "C")])
def test_an_absent_cap_does_not_erase_a_rating(step, ceiling, rating):
    assert CAPS.value(step, base="A", **ceiling) == rating


def test_a_fallback_takes_the_first_value_and_hides_no_required_input():
    assert [CAPS.value("last_resort"), CAPS.value("last_resort", other="B"), CAPS.value("either_one")] == [
        "E",
        "B",
        None,
    ]
    assert "base is missing" in refusal_of(CAPS.value, "around", ceiling="C")


def test_the_refusal_of_an_omitted_optional_input_mentions_given():
    assert "given()" in refusal_of(CAPS.value, "erased", base="A")
    assert "given()" not in refusal_of(CAPS.value, "erased", ceiling="A")


MEDIANS = sketch("""
    inputs: {a: number, b: number, c: {type: number, optional: true}}
    collections:
      rows:
        inputs: {kind: text, size: {type: number, optional: true}}
      kinds: {group: rows, by: kind, steps: {middle: median(rows.size)}}
    steps:
      of_three: median(a, b, c)
      of_none: median(rows.size, where=rows.size < 0)
""")


@pytest.mark.parametrize("seed", range(5))
def test_the_median_of_rows_agrees_with_the_standard_library(seed):
    draw = random.Random(seed)
    rows = [{"kind": draw.choice("xyz"), "size": draw.choice(["n/a", *range(20)])} for _ in range(25)]
    kinds = dict.fromkeys(row["kind"] for row in rows)
    sizes = [[row["size"] for row in rows if row["kind"] == kind and row["size"] != "n/a"] for kind in kinds]
    assert MEDIANS.value("kinds.middle", rows=rows) == list(map(statistics.median, sizes))
    assert MEDIANS.value("of_none", rows=rows) is None


def test_the_median_of_values_leaves_out_what_does_not_apply():
    assert [MEDIANS.value("of_three", a=9, b=1, c=c) for c in (2, 20, "n/a")] == [2, 9, 5]


@pytest.mark.parametrize("name", ["median", "fallback"])
def test_a_table_keeps_a_name_that_is_also_a_later_function(name):
    rules = f"{{collections: {{rows: {{inputs: {{x: number}}}}}}, steps: {{total: 'sum({name}(rows.x))'}}}}"
    assert sketch(rules, **{name: "bands: {x < 1: 10, x >= 1: 20}"}).value("total", rows=[{"x": 0}, {"x": 5}]) == 30


ORDERED = """
    inputs:
      site: {type: choice, choices: [strong, good, fair, weak], ordered: true}
      sponsor: {type: choice, choices: [strong, good, fair, weak], ordered: true}
    steps:
      weaker: site if site < sponsor else sponsor
      is_sound: '"good" <= weaker'
"""


@pytest.mark.parametrize(
    ("site", "sponsor", "weaker", "is_sound"),
    [("strong", "good", "good", True), ("fair", "good", "fair", False), ("good", "weak", "weak", False)],
)
def test_the_better_choice_is_the_greater(site, sponsor, weaker, is_sound):
    outputs = sketch(ORDERED).result({"site": site, "sponsor": sponsor}, ["weaker", "is_sound"]).outputs
    assert outputs == {"weaker": weaker, "is_sound": is_sound}


@pytest.mark.parametrize("other", ["[strong, good, fair, weak]", "[weak, fair, good, strong], ordered: true"])
def test_choices_with_no_one_order_cannot_be_compared(other):
    rules = ORDERED.replace("[strong, good, fair, weak], ordered: true", other, 2 if "ordered" not in other else 1)
    assert "ordered: true" in refusal_of(sketch, rules)


def diff_of(*versions):
    catalogs = [sketch_catalog(rules, **tables) for rules, tables in versions]
    return Comparison(*(Side(catalog, catalog.load("sketch@1")) for catalog in catalogs)).diff


def test_reordering_choices_that_are_compared_is_material():
    assert diff_of((ORDERED, {}), (ORDERED.replace("good, fair", "fair, good"), {})).material


COUNTED = "{inputs: {tenants: integer}, steps: {score: spread(tenants)}}"
SPREAD = "bands: {x <= 3: 1, 4 <= x <= 6: 2, x >= 7: 3}"


def test_whole_number_bands_serve_an_integer():
    rater = sketch(COUNTED, spread=SPREAD)
    assert [rater.value("score", tenants=count) for count in (3, 4, 6, 7)] == [1, 2, 2, 3]


def test_they_are_a_gap_for_any_other_number_and_may_skip_no_whole_one():
    assert "no band covers 3 < x < 4" in refusal_of(sketch, COUNTED.replace("integer", "number"), spread=SPREAD)
    assert "no band covers 6 < x < 8" in refusal_of(sketch, COUNTED, spread=SPREAD.replace("7", "8"))


def test_a_moved_whole_number_limit_is_the_number_that_moves():
    moved = SPREAD.replace("3: 1, 4", "4: 1, 5")
    (change,) = diff_of((COUNTED, {"spread": SPREAD}), (COUNTED, {"spread": moved})).changes
    assert change.detail == "x = 4: 2 → 1"
