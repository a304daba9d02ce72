"""Headroom. The expected boundaries are worked out by hand from each rulebook's tables."""

import json

import pytest

import notchwork
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.catalog.catalog import Catalog
from notchwork.governance.examples import find_example
from notchwork.headroom import search
from notchwork.reports.headroom_text import headroom_tables
from support import FICTIONAL, refusal_of, run_cli, sketch

HILLSIDE = FICTIONAL / "rules/orchard/1/examples/hillside.yaml"
GRADE = "scale: grades\nbands: {x <= 10: A, 10 < x < 20: B, x >= 20: C}"


def lines_of(found, item=""):
    return {line.name: line for rating in found.ratings if rating.item == item for line in rating.inputs}


def brief(line):
    return tuple(move and (move.condition, move.rating) for move in (line.up, line.down))


def searched(rules, inputs, seconds=None, **tables):
    rated = rate_case(sketch(rules, **tables).rulebook, read_case({"inputs": inputs}))
    return search.find_headroom(rated.outcome, seconds=seconds)


def test_each_boundary_is_exact_and_says_which_side_moves():
    lines = lines_of(notchwork.headroom(HILLSIDE, workspace=FICTIONAL))
    # The score is 2, and B holds up to 2.3. A worse debt band adds 0.5; 960k of loans are 50% of 1.92m.
    assert brief(lines["debt_ratio"]) == (None, ("> 50%", "C"))
    assert brief(lines["land_value"]) == (("≥ EUR 5m", "A"), ("< EUR 1.92m", "C"))
    assert brief(lines["soil"]) == (None, ("sand", "C"))
    assert brief(lines["notches"]) == (("≥ 1", "A"), ("≤ -1", "C"))
    down = lines["debt_ratio"].down
    assert (down.boundary, down.side, down.notches, down.written) == (0.5, ">", -1, "50.01%")
    assert (lines["debt_ratio"].origin, lines["debt_ratio"].search) == ("derived", "full")


# North leaves 40% of the land, which must cover 600k and half of 360k. South leaves 80%, to cover all 960k.
@pytest.mark.parametrize(("inputs", "boundary"), [({}, 1_950_000), ({"climate": "south"}, 1_200_000)])
def test_each_row_has_its_own_headroom_under_the_set_that_the_case_chose(inputs, boundary):
    case = {"methodology": "orchard", "inputs": dict(read_case(HILLSIDE).section("inputs")) | inputs}
    overrides = {"rating": {"value": "B", "reason": "Held, to isolate recovery."}}
    found = notchwork.headroom(case | {"overrides": overrides}, workspace=FICTIONAL)
    move = lines_of(found, "Family")["land_value"].down
    assert (move.boundary, move.side) == (boundary, "<")
    assert found.not_searched["loans"] == "the rows of a list are held fixed"


def test_an_override_of_one_row_holds_in_every_trial():
    case = dict(read_case(HILLSIDE).document)
    case["overrides"] = {"loans.recovery": {"row": "Family", "value": "60%", "reason": "Guaranteed."}}
    line = lines_of(notchwork.headroom(case, workspace=FICTIONAL), "Family")["land_value"]
    assert brief(line) == (("≥ EUR 5m", "A"), ("< EUR 1.92m", "C"))


def test_a_narrow_band_is_found_through_a_formula():
    bands = (
        "scale: grades\nmonotonic: false\nbands: {x < 70: B, 70 <= x <= 70.001: D, 70.001 < x < 900: B, x >= 900: C}"
    )
    found = searched("{inputs: {a: number, b: number}, steps: {g: t(a * b)}}", {"a": 2, "b": 5}, t=bands)
    assert brief(lines_of(found)["a"]) == (None, ("≥ 14", "D"))


def test_the_nearer_side_wins_where_both_sides_are_worse():
    bands = "scale: grades\nmonotonic: false\nbands: {x < 3: D, 3 <= x <= 8: B, x > 8: C}"
    rules = "{inputs: {a: number}, steps: {g: t(a)}}"
    assert brief(lines_of(searched(rules, {"a": 5}, t=bands))["a"]) == (None, ("< 3", "D"))
    assert brief(lines_of(searched(rules, {"a": 6}, t=bands))["a"]) == (None, ("> 8", "C"))


def test_a_boundary_that_is_no_round_figure_is_rounded_to_the_side_that_moves():
    line = lines_of(searched("{inputs: {a: number, b: number}, steps: {g: t(a * b)}}", {"a": 5, "b": 3}, t=GRADE))["a"]
    assert brief(line) == (("≤ 3.333", "A"), ("≥ 6.667", "C"))
    assert line.down.boundary == pytest.approx(20 / 3, rel=1e-8)


def test_a_boundary_at_zero_or_on_the_case_itself():
    bands, rules = "scale: grades\nbands: {x < 0: A, x = 0: B, x > 0: C}", "{inputs: {a: number}, steps: {g: t(a)}}"
    assert brief(lines_of(searched(rules, {"a": 0}, t=bands))["a"]) == (("< 0", "A"), ("> 0", "C"))
    assert brief(lines_of(searched(rules, {"a": 7}, t=bands))["a"]) == (("≤ 0", "B"), None)


def test_values_that_the_range_or_a_requirement_refuses_are_no_moves():
    rules = """
        inputs: {a: {type: number, range: x > 10}, most: integer}
        steps: {g: t(a)}
        requirements: {bounded: {require: a < most, message: too much}}
    """
    found = searched(rules, {"a": 15, "most": 18}, t=GRADE)
    assert brief(lines_of(found)["a"]) == (None, None)
    assert found.unused == ["most"]


@pytest.mark.parametrize(
    "example", ["reic-offices", "reic-loss-making", "ret-construction", "project-matrix", "corporate-recovery-1"]
)
def test_each_value_fed_back_moves_the_rating_and_each_open_boundary_does_not(example):
    catalog = Catalog.open()
    case = read_case(find_example(catalog, example))
    rulebook = catalog.load(case.reference)

    def rating_with(rating, name, value):
        outputs = rate_case(rulebook, case, Request(settings={name: value})).result.outputs
        collection, _, field = rating.output.rpartition(".")
        return (
            next(row for row in outputs[collection] if row["name"] == rating.item)[field]
            if collection
            else outputs[field]
        )

    found = search.find_headroom(rate_case(rulebook, case).outcome)
    moves = [
        (each, line.name, move)
        for each in found.ratings
        for line in each.inputs
        for move in (line.up, line.down)
        if move
    ]
    assert len(moves) >= 3
    for rating, name, move in moves:
        assert rating_with(rating, name, move.written) == move.rating != rating.rating, name
        if move.side in ("<", ">"):
            assert rating_with(rating, name, move.boundary) != move.rating, name


def test_the_command_takes_settings_and_prints_json_or_words():
    arguments = ("headroom", HILLSIDE, "--workspace", FICTIONAL, "--using", "orchard@1", "--set", "notches=-1")
    (grade, *_) = json.loads(run_cli(*arguments, "--json", "--only", "debt_ratio").stdout)["ratings"]
    assert (grade["rating"], grade["inputs"][0]["down"]["rating"], len(grade["inputs"])) == ("C", "D", 1)
    assert "> 50%" in (printed := run_cli(*arguments).stdout) and "no value" in printed


def test_bad_requests_are_refused():
    assert "did you mean soil" in refusal_of(notchwork.headroom, HILLSIDE, workspace=FICTIONAL, only="soill")
    assert "above zero" in refusal_of(notchwork.headroom, HILLSIDE, workspace=FICTIONAL, seconds=0)
    assert "gives no rating" in refusal_of(searched, "{inputs: {a: number}, steps: {b: a + 1}}", {"a": 1})


def test_a_weight_that_must_add_up_makes_no_move_from_a_tie():
    # 3 × 30% + 2 × 10% + 4 × 60% is 3.5, a tie. Any other weight on its own no longer adds up to 100%.
    risks = {"location_risk": "moderate", "property_risk": "low", "leasing_risk": "slightly_elevated"}
    weights = {"location_weight": "30%", "property_weight": "10%", "leasing_weight": "60%"}
    case = {"methodology": "euler-hermes-project", "inputs": risks | weights | {"financial_risk": "moderate"}}
    lines = lines_of(notchwork.headroom(case))
    assert [brief(lines[name]) for name in weights] == [(None, None)] * 3
    assert brief(lines["location_risk"]) == (("low", "BBB"), None)


def test_a_round_boundary_is_found_for_an_input_with_a_small_weight():
    # The score is 3.6 + 5% × 4.1 = 3.805. It is below 3.675, and so A, once this input has fallen by more than 2.6.
    inputs = {"financial_policy_score": 4, "shareholding_score": 7.1}
    found = notchwork.headroom("example:reic-offices", inputs=inputs, only=["financial_policy_score"])
    assert lines_of(found)["financial_policy_score"].up.condition == "< 1.4"


def test_one_step_of_a_judgement_is_listed_before_a_default_and_before_many_notches():
    found = notchwork.headroom("example:ret-construction")
    names = [row.name for row in headroom_tables(found)[0].movers]
    assert lines_of(found)["physical_risk_notches"].down.boundary < -1
    assert names.index("constructors") < names.index("liquidity_notches") < names.index("physical_risk_notches")
