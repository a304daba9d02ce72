"""The property cash-flow model under one scenario, against closed forms and a scalar reference."""

import random

import pytest

from property_reference import flat_project, lease, loan, projected, random_project, random_scenario, scenario_shocks
from support import Rater, refusal_of

RATER = Rater("euler-hermes-project@2017-06")
FIELDS = ["rent", "free_cash_flow", "interest", "principal", "dscr", "interest_cover", "ltv", "refinancing_gap"]


def by_year(field, **changes):
    return RATER.value(f"projected_years.{field}", **flat_project(**changes))


@pytest.mark.parametrize("seed", range(20))
def test_random_projects_and_scenarios_match_the_scalar_reference(seed):
    draw = random.Random(seed)
    case = random_project(draw)
    # The first version refinances every loan at the case's margin.
    case["loans"] = [terms | {"refinancing_margin": case["refinancing_margin"]} for terms in case["loans"]]
    scenario = random_scenario(draw)
    expected = {"projected_years": projected(case), "scenario_years": projected(case, scenario_shocks(scenario))}
    names = [f"{rows}.{field}" for rows in expected for field in FIELDS]
    outputs = RATER.result(case | {"scenarios": [scenario]}, names).outputs
    for rows, reference in expected.items():
        for found, wanted in zip(outputs[rows], reference, strict=True):
            assert {field: found[field] for field in FIELDS} == pytest.approx(
                {field: wanted[field] for field in FIELDS}, abs=1e-9
            )


def test_rent_follows_its_share_of_prices_from_the_second_year():
    assert by_year("rent", leases=[lease(indexation=0.5)], inflation=0.1, horizon=3) == pytest.approx([100, 105, 110.5])


def test_a_lease_ends_stands_empty_and_is_let_again_at_the_market_rent():
    ending = {"leases": [lease(unexpired_years=1.25, market_rent=80)], "void_months": 15, "letting_cost": 0.1}
    assert by_year("rent", **ending) == pytest.approx([100, 25, 40, 80, 80])
    assert by_year("free_cash_flow", **ending) == pytest.approx([80, 5, 12, 60, 60])


def test_an_annuity_pays_the_textbook_instalment_and_then_has_no_cover_to_report():
    annuity = {"loans": [loan(repayment="annuity", amortisation_years=4)]}
    assert by_year("debt_service", **annuity) == pytest.approx([50 / (1 - 1.05**-4)] * 4 + [0])
    assert by_year("dscr", **annuity)[4] is None


def test_an_annuity_without_interest_is_linear():
    assert by_year("principal", loans=[loan(fixed_rate=0, repayment="annuity", amortisation_years=5)]) == [200] * 5


def test_a_refinanced_balloon_changes_the_rate_and_stays_out_of_the_cover():
    maturing = {"loans": [loan(years_to_maturity=2)], "reference_rate": 0.06, "market_value": 1500}
    assert by_year("dscr", **maturing) == pytest.approx([1.6, 1.6, 1, 1, 1])
    assert by_year("refinancing_gap", **maturing) == pytest.approx([0, 100, 0, 0, 0])
    assert by_year("shortfall", **maturing) == [0] * 5


def test_a_balloon_that_is_not_refinanced_is_debt_service():
    assert by_year("shortfall", loans=[loan(years_to_maturity=2, refinanced=False)]) == [0, 970, 0, 0, 0]


def test_a_loss_after_the_debt_is_repaid_is_no_shortfall():
    short_loan = loan(balance=50, years_to_maturity=1, refinanced=False)
    assert by_year("shortfall", loans=[short_loan], works=[{"year": 3, "cost": 500}]) == [0] * 5


def test_a_cap_ends_with_the_loans_first_term():
    capped = loan(margin=0.01, reference_cap=0.04, years_to_maturity=3)
    assert by_year("interest", loans=[capped], reference_rate=0.07) == pytest.approx([50, 50, 50, 90, 90])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"leases": []}, "leases has no rows"),
        ({"loans": []}, "loans holds no debt"),
        ({"loans": [loan(balance=0)]}, "loans holds no debt"),
        ({"loans": [loan(margin=0.01, fixed_rate=0.03)]}, "a loan with a fixed_rate has no margin"),
        ({"loans": [loan(margin=None)]}, "loans.margin is missing in row Loan"),
        ({"loans": [loan(repayment="annuity")]}, "loans.amortisation_years is missing in row Loan"),
        ({"loans": [loan(amortisation_years=20)]}, "a bullet has no amortisation_years"),
        ({"loans": [loan(margin=0.01, reference_cap=0.01, reference_floor=0.02)]}, "reference_floor is above"),
        ({"leases": [lease(rent=0, market_rent=None)]}, "leases.market_rent is missing in row Shop"),
        ({"leases": [lease(indexation=None)]}, "leases.indexation is missing in row Shop"),
        ({"works": [{"name": "Roof", "year": 2}]}, "works.cost is missing in row Roof"),
        ({"inflation": None}, "inflation is missing"),
    ],
)
def test_a_project_that_cannot_be_projected_is_refused_with_the_cause(changes, message):
    assert message in refusal_of(by_year, "dscr", **changes)
