"""What-ifs inside one another and beside one another each keep their own changes."""

import pytest

from support import sketch


def test_an_outer_change_holds_where_an_inner_one_would_work_the_step_out_again():
    rater = sketch(
        """
        inputs: {rent: number}
        steps:
          costs: rent / 10
          income: rent - costs
          income_at_double_rent: {what_if: {rent: rent * 2}, formula: income}
          with_costs_fixed: {what_if: {costs: 30}, formula: income_at_double_rent}
        """
    )
    assert rater.value("income_at_double_rent", rent=100) == 200 - 20
    assert rater.value("with_costs_fixed", rent=100) == 200 - 30


def test_a_solve_inside_a_what_if_keeps_the_change():
    rater = sketch(
        """
        inputs: {rent: number}
        steps:
          costs: rent / 2 + 10
          break_even: {solve: {vary: rent, from: 0, to: 100, until_zero: rent - costs}}
          with_costs_fixed: {what_if: {costs: 30}, formula: break_even}
        """
    )
    assert rater.value("break_even", rent=100) == pytest.approx(20)
    assert rater.value("with_costs_fixed", rent=100) == pytest.approx(30)


def test_two_what_ifs_that_give_one_input_different_values_do_not_share_an_answer():
    rater = sketch(
        """
        inputs: {rent: number}
        steps:
          income: rent - 10
          boom: {what_if: {rent: rent * 2}, formula: income}
          bust: {what_if: {rent: rent / 2}, formula: income}
        """
    )
    assert rater.result({"rent": 100}, ["boom", "bust"]).outputs == {"boom": 190, "bust": 40}
