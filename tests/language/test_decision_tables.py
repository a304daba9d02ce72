"""Decision tables, on a fictional version of supervisory slotting."""

import random
from itertools import product

import openpyxl
import pytest

import notchwork
from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.reports.printed_tables import print_table
from support import copy_fictional, refusal_of, sketch, sketch_catalog

RULES = """
    inputs:
      category: {type: choice, choices: [strong, good, weak]}
      years: number
    steps:
      loss: slots.loss(years=years, category=category)
      weight: slots.weight(category, years)
"""
HEAD = """
match: one
inputs: {category: [strong, good, weak], years: {range: x >= 0}}
outputs: {weight: percent, loss: percent}
decision:
"""
ROWS = [
    "[strong, x < 2.5, 50%, 0%]",
    "[strong, x >= 2.5, 70%, 0.4%]",
    "[good, x < 2.5, 70%, 0.4%]",
    "[good, x >= 2.5, 90%, {value: 0.8%, basis: assumed, note: Our guess.}]",
    "[weak, any, 250%, 8%]",
]


def table(rows=ROWS, head=HEAD):
    return head + "".join(f"  - {row}\n" for row in rows)


def findings(slots, rules=RULES):
    catalog = sketch_catalog(rules, slots=slots)
    return [(each.code, each.message) for each in catalog.build(catalog.find("rules", "sketch@1")).findings]


def changes(before, after):
    catalogs = [sketch_catalog(RULES, slots=slots) for slots in (before, after)]
    diff = Comparison(*(Side(catalog, catalog.load("sketch@1")) for catalog in catalogs)).diff
    return [change.detail for change in diff.changes if change.material]


@pytest.mark.parametrize(
    ("category", "years", "weight", "loss"),
    [("strong", 2.4, 0.5, 0), ("strong", 2.5, 0.7, 0.004), ("good", 0, 0.7, 0.004), ("weak", 30, 2.5, 0.08)],
)
def test_each_output_comes_from_the_row_that_matches(category, years, weight, loss):
    outputs = sketch(RULES, slots=table()).result({"category": category, "years": years}, ["weight", "loss"]).outputs
    assert outputs == {"weight": weight, "loss": loss}


def test_a_result_cites_the_cell_that_it_read_and_no_other():
    rater, inputs = sketch(RULES, slots=table()), {"category": "good", "years": 3}
    assert [each.cell for each in rater.result(inputs, "loss").assumptions] == ["good | x >= 2.5 | loss"]
    weighed = rater.result(inputs, "weight")
    assert weighed.assumptions == []
    assert [(cell.cell, cell.argument) for cell in weighed.trace[-1].cells] == [("good | x >= 2.5 | weight", "good, 3")]


def test_an_input_is_needed_only_if_the_row_tests_it():
    rater = sketch(RULES, slots=table())
    assert rater.value("weight", category="weak") == 2.5
    assert "years is missing" in refusal_of(rater.value, "weight", category="good")


def test_the_first_match_waits_for_an_input_that_an_earlier_row_tests():
    rater = sketch(RULES, slots=table(["[any, x < 1, 1%, 1%]", "[any, any, 2%, 2%]"], HEAD.replace("one", "first")))
    assert [rater.value("weight", years=years) for years in (0.5, 1)] == [0.01, 0.02]
    assert "years is missing" in refusal_of(rater.value, "weight", category="good")


def test_a_value_outside_the_range_is_refused_even_under_any():
    assert "no entry for weak, -1" in refusal_of(
        sketch(RULES, slots=table()).value, "weight", category="weak", years=-1
    )


def test_gaps_and_overlaps_are_exact_regions():
    rows = ["[[strong, good], x < 2, 1%, 1%]", "[[strong, good], x > 2.5, 1%, 1%]", "[[good, weak], x >= 10, 1%, 1%]"]
    assert sorted(findings(table(rows))) == [
        ("gap", "no row covers category is strong or good and 2 <= years <= 2.5"),
        ("gap", "no row covers category is weak and 0 <= years < 10"),
        ("overlap", "two rows cover category is good and years >= 10"),
    ]


def test_a_row_that_several_earlier_rows_hide_is_dead():
    rows = ["[any, x < 5, 1%, 1%]", "[any, x >= 5, 2%, 2%]", "[good, 4 < x < 6, 3%, 3%]"]
    assert [code for code, _ in findings(table(rows, HEAD.replace("one", "first")))] == ["dead row"]


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("[wek, any, 250%, 8%]", "'wek' is not one of the choices"),
        ("[weak, good, any, 250%, 8%]", "5 cells for 4 columns"),
        ("[weak, long, 250%, 8%]", "'long' is not a number"),
        ("[weak, x < 30m, 250%, 8%]", "30m is not a number of years"),
        ("[x > 1, any, 250%, 8%]", "an interval is for a number"),
        ("[weak, any, [1, 2], 8%]", "a result is one value"),
    ],
)
def test_a_slip_in_a_row_is_the_only_finding(row, words):
    ((_, message),) = findings(table([*ROWS[:-1], row]))
    assert words in message


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("slots.weight(category, years)", "slots(category, years)", "slots has several outputs"),
        ("slots.weight(category, years)", "slots.weight(category)", "takes category and years"),
        ("slots.weight(category, years)", "slots.weight(years, category)", "years is a number, where text is needed"),
        ("good, weak]", "good, weak, default]", "has no choice default"),
    ],
)
def test_a_slip_in_a_call(old, new, words):
    assert any(words in message for _, message in findings(table(), RULES.replace(old, new)))


def test_ratings_booleans_and_whole_numbers():
    slots = """
        match: one
        inputs: {grade: rating, listed: boolean, breaches: {type: integer, range: x >= 0}}
        outputs: {limit: rating}
        decision:
          - [A to C, true, x <= 1, A]
          - [A to C, true, x >= 2, B]
          - [A to C, false, any, C]
          - ["D, E", any, any, E]
    """
    rules = """
        inputs: {grade: rating, listed: boolean, breaches: integer}
        steps: {limit: 'slots(grade, listed, breaches)'}
    """
    rater = sketch(rules, slots=slots)
    cases = [("B", True, 1), ("C", True, 2), ("A", False, 0), ("D", True, 0)]
    assert [rater.value("limit", grade=g, listed=x, breaches=n) for g, x, n in cases] == ["A", "B", "C", "E"]
    gapped = findings(slots.replace("x >= 2", "x >= 4"), rules)
    assert gapped == [("gap", "no row covers grade is A, B or C and listed is true and 2 <= breaches <= 3")]


@pytest.mark.parametrize("seed", range(20))
def test_gaps_overlaps_and_dead_rows_agree_with_trying_every_point(seed):
    draw, labels = random.Random(seed), ["strong", "good", "weak"]
    rows = [
        (draw.sample(labels, draw.randint(1, 3)), *sorted(draw.sample(range(5), 2))) for _ in range(draw.randint(2, 6))
    ]
    written = [f"[[{', '.join(chosen)}], {low} <= x < {high}, 1%, 1%]" for chosen, low, high in rows]
    matches = [
        [at for at, (chosen, low, high) in enumerate(rows) if label in chosen and low <= years < high]
        for label, years in product(labels, range(4))
    ]
    head = HEAD.replace("x >= 0", "0 <= x < 4")
    codes = [code for code, _ in findings(table(written, head))]
    assert ("gap" in codes, "overlap" in codes) == ([] in matches, any(len(found) > 1 for found in matches))
    dead = [code for code, _ in findings(table(written, head.replace("one", "first"))) if code == "dead row"]
    assert len(dead) == len(rows) - len({found[0] for found in matches if found})


def test_reordering_and_splitting_rows_changes_no_meaning():
    split = [*ROWS[3::-1], "[weak, x < 1, 250%, 8%]", "[weak, x >= 1, 250%, 0.08]"]
    assert changes(table(), table(split)) == []
    assert changes(table(), table([*ROWS[:-1], "[any, any, 250%, 8%]"], HEAD.replace("one", "first"))) == []


def test_a_moved_limit_is_reported_as_the_region_that_moves():
    moved = [row.replace("2.5", "3") if "strong" in row else row for row in ROWS]
    assert changes(table(), table(moved)) == [
        "weight where category is strong and 2.5 <= years < 3: 70% → 50%",
        "loss where category is strong and 2.5 <= years < 3: 0.4% → 0%",
    ]


def test_it_prints_a_row_for_each_rule():
    lines = print_table(sketch(RULES, slots=table()).rulebook.tables["slots"]).as_text().splitlines()
    assert ["good", "x", ">=", "2.5", "90%", "0.8%", "[1]"] in [line.split() for line in lines]


def test_it_goes_to_a_workbook_and_back(tmp_path):
    workspace, book = copy_fictional(tmp_path), tmp_path / "slots.xlsx"
    head = "title: Slots\nsource: Table 9\nbasis: published\n"
    (workspace / "tables/orchard-tables/1/slots.yaml").write_text(head + table())
    notchwork.draft("orchard-tables@1", "2", workspace=workspace)
    notchwork.export_table("orchard-tables@2", "slots", book, workspace=workspace)
    notchwork.import_table("orchard-tables@2", "slots", book, workspace=workspace)
    assert notchwork.diff("orchard-tables@1", "orchard-tables@2", workspace=workspace).changes == []

    edited = openpyxl.load_workbook(book)
    assert [cell.value for cell in edited["table"][6]] == ["weak", "any", 2.5, 0.08]
    edited["table"]["B5"] = "x > 2.5"
    edited.save(book)
    message = refusal_of(notchwork.import_table, "orchard-tables@2", "slots", book, workspace=workspace)
    assert "good | x >= 2.5 | loss is assumed, and the table no longer has it" in message
    edited["table"]["B5"] = "x >= 2.5"
    edited["table"]["B6"] = "x < 10"
    edited.save(book)
    message = refusal_of(notchwork.import_table, "orchard-tables@2", "slots", book, workspace=workspace)
    assert "no row covers category is weak and years >= 10" in message
    edited["table"].append(["weak", "x >= 10", "300%", "8%"])
    edited.save(book)
    notchwork.import_table("orchard-tables@2", "slots", book, workspace=workspace)
    (change,) = notchwork.diff("orchard-tables@1", "orchard-tables@2", workspace=workspace).changes
    assert change.detail == "weight where category is weak and years >= 10: 250% → 300%"
