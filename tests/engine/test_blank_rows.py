"""Rows that are n/a are left out. Rows that lack a value refuse the case, and are never skipped."""

from support import refusal_of, sketch


def test_a_row_that_does_not_apply_takes_no_rank_from_a_zero_or_a_loss():
    rater = sketch(
        """
        collections:
          shops:
            inputs: {profit: {type: number, optional: true}}
            steps: {place: rank(profit)}
        """
    )
    shops = [{"profit": profit} for profit in ("n/a", -5, 0, 8, -1)]
    assert rater.value("shops.place", shops=shops) == [None, 4, 2, 1, 3]


def test_a_row_that_cannot_be_tested_is_not_left_out_of_a_sum():
    rater = sketch(
        """
        collections:
          shops: {inputs: {rent: number, is_let: boolean}}
        steps:
          let_rent: sum(shops.rent, where=shops.is_let)
        """
    )
    known = [{"rent": 10, "is_let": True}, {"rent": 20, "is_let": False}]
    assert rater.value("let_rent", shops=known) == 10
    assert "is_let" in refusal_of(rater.value, "let_rent", shops=[*known, {"rent": 40}])


def test_a_row_with_no_key_might_be_the_match():
    rater = sketch(
        """
        inputs: {wanted: text}
        collections:
          towns: {inputs: {code: text, rent: number}}
        steps:
          town_rent: match(wanted, towns.code, towns.rent)
        """
    )
    north = {"code": "north", "rent": 10}
    assert rater.value("town_rent", wanted="south", towns=[north]) is None
    assert "code" in refusal_of(rater.value, "town_rent", wanted="south", towns=[north, {"rent": 20}])
