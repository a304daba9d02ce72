"""A result lists our own readings and stand-ins where it rests on them, and nowhere else."""

import pytest

from support import sketch

ASSUMED = "basis: assumed, note: A stand-in."


def cited(result):
    return [item.cell or item.name for item in result.assumptions]


@pytest.mark.parametrize(("has_view", "score", "readings"), [(True, 4, ["view_score"]), (False, 2, [])])
def test_a_step_that_does_not_apply_is_not_listed(has_view, score, readings):
    rater = sketch(
        """
        inputs: {size_score: number, view: number, has_view: boolean}
        steps:
          view_score: {when: has_view, formula: view, basis: interpreted, note: Our reading.}
          score: average(size_score, view_score)
        """
    )
    result = rater.result({"size_score": 2, "view": 6, "has_view": has_view})
    assert result.outputs["score"] == score
    assert cited(result) == readings


@pytest.mark.parametrize("band", ["x <= 10", "x > 90"])
def test_a_solve_that_finds_no_root_lists_the_stand_in_at_either_end(band):
    """The margin is above zero at both ends, so a stand-in at either one is why there is no answer."""
    cells = {"x <= 10": "5", "10 < x <= 90": "6", "x > 90": "7"}
    cells[band] = f"{{value: {cells[band]}, {ASSUMED}}}"
    rater = sketch(
        """
        inputs: {price: number}
        steps:
          break_even: {solve: {vary: price, from: 0, to: 100, until_zero: margin(price)}}
        """,
        margin="bands:\n" + "".join(f"  {interval}: {cell}\n" for interval, cell in cells.items()),
    )
    result = rater.result({"price": 50})
    assert result.outputs["break_even"] is None
    assert cited(result) == [band]


@pytest.mark.parametrize(
    ("soil", "water", "score", "stand_ins"),
    [(2, 4, 1.8, ["land"]), (2, "n/a", 1.4, ["land"]), ("n/a", 4, 2.2, ["land"]), ("n/a", "n/a", 1, [])],
)
def test_a_groups_weight_is_listed_while_any_of_its_items_applies(soil, water, score, stand_ins):
    rater = sketch(
        """
        inputs: {debt: number, soil: {type: number, optional: true}, water: {type: number, optional: true}}
        steps: {score: "shares(debt, soil, water)"}
        """,
        shares=f"weights: {{debt: 60%, land: {{weight: 40%, {ASSUMED}, items: {{soil: 20%, water: 20%}}}}}}",
    )
    result = rater.result({"debt": 1, "soil": soil, "water": water})
    assert result.outputs["score"] == pytest.approx(score)
    assert cited(result) == stand_ins
