"""What-ifs and solves: whose rows they have, what they cite, and what counts as a root."""

import pytest

import notchwork
from support import refusal_of, sketch

ASSUMED = "basis: assumed, note: Our guess."


def test_a_what_if_states_its_value():
    rules = """
        inputs: {vacancy: {type: percent, optional: true}}
        steps:
          charge: vacancy if stated(vacancy) else usual
          stressed: {what_if: {vacancy: vacancy + shock}, formula: charge}
    """
    rater = sketch(rules, figures="parameters: {usual: 5%, shock: 15%}")
    assert rater.value("stressed", vacancy="10%") == 0.25
    assert "vacancy is missing" in refusal_of(rater.value, "stressed")


YEARS = """
    inputs: {term: integer, shift: integer}
    collections:
      years: {over: {from: 1, to: term}, key: year, steps: {loss: losses(year), share: 1 / (last - year)}}
    steps:
      total: sum(years.loss)
      shares: sum(years.share)
      longer: {what_if: {term: term + shift}, formula: total}
      longer_shares: {what_if: {term: term + shift}, formula: shares}
      doubled: {what_if: {years.loss: loss + loss}, formula: longer}
"""
YEAR_TABLES = {"losses": f"bands: {{x <= 2: 1, x > 2: {{value: 2, {ASSUMED}}}}}", "limits": "parameters: {last: 4}"}


def test_a_what_if_with_more_rows_cites_and_names_its_own():
    rater = sketch(YEARS, **YEAR_TABLES)
    result = rater.result({"term": 2, "shift": 1}, "longer")
    assert (result.outputs, [each.cell for each in result.assumptions]) == ({"longer": 1 + 1 + 2}, ["x > 2"])
    assert "years.share in row 4: division by zero" in refusal_of(rater.value, "longer_shares", term=2, shift=3)


def test_an_outer_change_to_a_field_holds_for_the_rows_of_an_inner_what_if():
    assert sketch(YEARS, **YEAR_TABLES).value("doubled", term=2, shift=1) == 2 * (1 + 1 + 2)


def test_a_book_of_covered_bonds_with_different_uplifts_equals_its_cases():
    programme = {"legal_uplift": 2, "resolution_uplift": 2, "complexity": "low", "liquidity_protection": True}
    programme |= {"sovereign_rating": "AA", "legal_minimum_oc": "2%", "base_currency": "EUR", "base_decline": "5%"}
    programme |= {"residential_default_rate": "5%", "residential_cov": "50%"}
    homes = {"name": "Homes", "asset_type": "residential", "balance": "140m", "ltv": "60%", "interest": "fixed"}
    lists = {
        "assets": homes | {"rate": "3%", "repayment": "annuity", "remaining_years": 6},
        "bonds": {"name": "One", "balance": "100m", "interest": "fixed", "coupon": "2%", "remaining_years": 3},
        "forward_rates": {"years": 0, "rate": "2%"},
    }
    issuers, using = {"alder": "BBB", "birch": "A-"}, "scope-covered-bond@2025"
    rows = [{"id": name, "issuer_rating": rating, **programme} for name, rating in issuers.items()]
    joined = {name: [{"id": issuer, **row} for issuer in issuers] for name, row in lists.items()}
    book = notchwork.batch(rows, using=using, collections=joined).table
    for row, rating in zip(book.to_dicts(), issuers.values(), strict=True):
        inputs = programme | {"issuer_rating": rating} | {name: [each] for name, each in lists.items()}
        alone = notchwork.rate({"inputs": inputs}, using=using).outputs
        assert (row["rating"], row["supporting_oc"]) == (alone["rating"], alone["supporting_oc"])


def solver(goal, low=0, high=1000, **tables):
    rules = f"""
        inputs: {{x: number, target: number}}
        steps:
          gap: "{goal}"
          root: {{solve: {{vary: x, from: low, to: high, until_zero: gap}}}}
    """
    return sketch(rules, limits=f"parameters: {{low: {low}, high: {high}, third: 0.3333333333333333}}", **tables)


def test_solve_cites_what_it_read_at_the_root_and_not_on_the_way():
    rater = solver(
        "rise(x) - target", rise=f"curve: {{0: 0, 100: 10, 400: 40, 500: {{value: 50, {ASSUMED}}}, 600: 60, 1000: 100}}"
    )
    for target, root, cited in ((45, 450, ["500"]), (20, 200, [])):
        result = rater.result({"x": 1, "target": target}, "root")
        assert (result.outputs["root"], [each.cell for each in result.assumptions]) == (pytest.approx(root), cited)


KEPT = "bands: {x < 100: 50%, x >= 100: 90%}"


@pytest.mark.parametrize(
    ("goal", "high", "target", "root"),
    [
        ("x * kept(x) - target", 1000, 70, None),
        ("x * kept(x) - target", "1000bn", 70, None),
        ("x * kept(x) - target", 1000, 40, 80),
        ("x * kept(x) - target", 1000, 90, 100),
        ("x * kept(x) - target", "1bn", 180, 200),
        ("1 / (x * x - target) * kept(x)", 1000, 2, None),
        ("(abs(x - target) ** third) * (1 if x > target else -1) * kept(x)", 1000, 7, 7),
        ("x * kept(x) - target", 1000, 0, 0),
    ],
)
def test_a_jump_or_a_pole_is_no_root(goal, high, target, root):
    rater = solver(goal, high=high, kept=KEPT)
    if goal.startswith("1 /"):
        # Within the margin of the pole the divisor is exactly zero, so the search is refused, with the cause.
        assert "division by zero" in refusal_of(rater.value, "root", x=1, target=target)
    else:
        assert rater.value("root", x=1, target=target) == (None if root is None else pytest.approx(root))


def test_a_pole_that_the_search_never_hits_is_no_root():
    assert solver("1 / log(x / target)", low=1).value("root", x=1, target=3.3) is None


@pytest.mark.parametrize(
    ("interest", "root", "score"), [("6m", 0.4, 1), ("7.5m", 0.25, 2), ("9m", 0.1, 3), ("9.95m", 0.005, 4)]
)
@pytest.mark.parametrize("ends", ["from: 0, to: 1", "from: 1, to: 0"])
def test_a_root_on_a_threshold_is_on_it(interest, root, score, ends):
    rules = f"""
        inputs: {{rent: amount, vacancy: percent, interest: amount}}
        steps:
          surplus: rent * (1 - vacancy) - interest
          root: {{solve: {{vary: vacancy, {ends}, until_zero: surplus}}}}
          score: room(root)
    """
    room = "bands: {x >= 40%: 1, 25% <= x < 40%: 2, 10% <= x < 25%: 3, 0.5% <= x < 10%: 4, x < 0.5%: 5}"
    result = sketch(rules, room=room).result({"rent": "10m", "vacancy": 0, "interest": interest}, ["root", "score"])
    assert result.outputs == {"root": root, "score": score}
