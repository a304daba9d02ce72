"""Tranches, reserves, covenants and drawdowns, against closed forms and the scalar reference."""

import math
import random

import pytest

from property_reference import (
    by_tranche,
    flat_project,
    lease,
    loan,
    lowest_dscr,
    projected,
    random_project,
    random_scenario,
    scenario_shocks,
)
from support import Rater, refusal_of

RATER = Rater("euler-hermes-project@2017-06.1")
YEARLY = [
    "rent",
    "free_cash_flow",
    "available_cash",
    "interest",
    "principal",
    "capitalised_interest",
    "drawn",
    "works_funding",
    "works_reserve",
    "debt_service_reserve",
    "shortfall",
    "unpaid",
    "in_breach",
    "swept",
    "paid_out",
    "debt",
    "value",
    "dscr",
    "interest_cover",
    "ltv",
    "refinancing_gap",
]
BY_TRANCHE = ["rank", "lowest_dscr", "lowest_interest_cover", "highest_ltv", "total_unpaid", "refinancing_gap"]
# Interest of 32 on the senior loan and 20 on the junior, against a cash flow of 80.
SENIOR = loan(name="Senior", rank=1, balance=800, fixed_rate=0.04)
JUNIOR = loan(name="Junior", rank=2, balance=200, fixed_rate=0.1)


def values(name, **changes):
    return RATER.value(name, **flat_project(**changes))


def random_financing(draw):
    case = random_project(draw)
    case["leases"].append(lease(name="Anchor", rent=draw.uniform(10, 150), indexation=1))
    case["drawdowns"] = []
    for terms in case["loans"]:
        term = terms["years_to_maturity"]
        terms["rank"] = draw.choice([1, 2, 4])
        terms |= draw.choice([{}, {"interest_only_years": min(term, 2)}, {"capitalised_years": min(term, 3)}])
        terms |= draw.choice([{}, {"refinancing_ltv": draw.uniform(0.2, 0.9)}])
        terms |= draw.choice([{"min_dscr": 2}, {"min_interest_cover": 4}, {"max_ltv": draw.uniform(0.1, 0.6)}])
        for _ in range(draw.randint(0, 2)):
            case["drawdowns"].append(
                {"loan": terms["name"], "year": draw.randint(1, term), "amount": draw.uniform(5, 50)}
            )
    draw.choice(case["loans"])["rank"] = 1
    for work in case["works"]:
        work |= {"paid_by_owners": draw.choice([0, 10]), "added_value": draw.choice([0, 45])}
    return case | {
        "cash": 70,
        "debt_service_reserve": draw.choice([0, 10, 40]),
        "reserve_target": draw.choice([0, 25]),
        "reserve_rank": draw.choice([1, 4]),
        "works_reserve": draw.choice([0, 20]),
        "cash_sweep": draw.choice([0, 0.5, 1, 1]),
        "building_years": draw.choice([0, 0, 2]),
    }


@pytest.mark.parametrize("seed", range(50))
def test_random_financings_match_the_scalar_reference_and_conserve_cash(seed):
    draw = random.Random(seed)
    case, scenario = random_financing(draw), random_scenario(draw)
    usual, stressed = projected(case), projected(case, scenario_shocks(scenario, case["building_years"]))
    expected = {
        "projected_years": (usual, YEARLY),
        "scenario_years": (stressed, YEARLY),
        "tranches": (by_tranche(usual), BY_TRANCHE),
        "scenario_tranches": (by_tranche(stressed), BY_TRANCHE),
    }
    names = [f"{rows}.{field}" for rows, (_, fields) in expected.items() for field in fields]
    outputs = RATER.result(case | {"scenarios": [scenario]}, names).outputs
    for rows, (reference, fields) in expected.items():
        for found, wanted in zip(outputs[rows], reference, strict=True):
            assert {f: found[f] for f in fields} == pytest.approx({f: wanted[f] for f in fields}, abs=1e-7)

    by_rank, by_year = outputs["scenario_tranches"], outputs["scenario_years"]
    assert sum(row["total_unpaid"] for row in by_rank) == pytest.approx(sum(row["unpaid"] for row in by_year), abs=1e-7)

    held = case["debt_service_reserve"] + case["works_reserve"]
    debt = sum(terms["balance"] for terms in case["loans"])
    for year, row in enumerate(outputs["scenario_years"], 1):
        from_owners = row["unpaid"] + sum(work["paid_by_owners"] for work in case["works"] if work["year"] == year)
        held += row["free_cash_flow"] + row["drawn"] + from_owners
        held -= row["interest"] + row["principal"] + row["swept"] + row["paid_out"]
        debt += row["drawn"] + row["capitalised_interest"] - row["principal"] - row["swept"]
        assert (row["debt_service_reserve"] + row["works_reserve"], row["debt"]) == pytest.approx(
            (held, debt), abs=1e-7
        )


def test_a_tranche_counts_the_debt_that_ranks_with_or_before_it():
    loans = [JUNIOR, SENIOR]
    assert values("tranches.name", loans=loans) == ["Senior", "Junior"]
    assert values("tranches.lowest_dscr", loans=loans) == pytest.approx([80 / 32, 80 / 52])
    assert values("tranches.highest_ltv", loans=loans, cash=100) == pytest.approx([0.35, 0.45])
    assert values("tranches.total_unpaid", loans=loans, vacancy=0.5, horizon=1) == pytest.approx([2, 20])


@pytest.mark.parametrize(("junior_limit", "gaps"), [(0.6, [80, 200]), (0.7, [80, 80]), (0.8, [80, 0])])
def test_junior_lenders_advance_what_is_left_under_their_own_limit(junior_limit, gaps):
    loans = [SENIOR | {"years_to_maturity": 2}, JUNIOR | {"years_to_maturity": 2, "refinancing_ltv": junior_limit}]
    assert values("tranches.refinancing_gap", loans=loans, market_value=1200) == pytest.approx(gaps)
    assert values("refinancing_gap", loans=loans, market_value=1200) == pytest.approx(sum(gaps))


def test_the_reserve_meets_a_shortfall_is_filled_again_and_leaves_the_cover_alone():
    terms = {"cash": 40, "debt_service_reserve": 40, "works": [{"year": 2, "cost": 80}]}
    assert values("projected_years.debt_service_reserve", **terms) == [40, 0, 30, 40, 40]
    assert values("projected_years.unpaid", **terms) == [0, 10, 0, 0, 0]
    assert values("projected_years.paid_out", **terms) == [30, 0, 0, 20, 30]
    assert values("lowest_dscr", **terms) == 0


@pytest.mark.parametrize(("reserve_rank", "unpaid"), [(1, [0, 20]), (2, [0, 0])])
def test_the_reserve_serves_only_its_ranks(reserve_rank, unpaid):
    terms = {"loans": [SENIOR, JUNIOR], "cash": 40, "debt_service_reserve": 40, "vacancy": 0.5, "horizon": 1}
    assert values("tranches.total_unpaid", **terms, reserve_rank=reserve_rank) == pytest.approx(unpaid)


def test_a_sweep_prepays_until_the_covenant_is_met():
    terms = {"loans": [loan(max_ltv=0.48)], "cash_sweep": 1}
    assert values("projected_years.swept", **terms) == pytest.approx([30, 31.5, 0, 0, 0])
    assert values("first_breach_year", **terms) == 1
    assert values("first_breach_year", loans=[loan(max_ltv=0.5, min_dscr=1.6, min_interest_cover=1.6)]) is None


def test_a_building_loan_pays_for_the_works_and_an_overrun_is_a_shortfall():
    terms = {
        "leases": [lease(rent=0, unexpired_years=0, void_months=24)],
        "loans": [loan(balance=0, capitalised_years=2)],
        "drawdowns": [{"loan": "Loan", "year": year, "amount": 400} for year in (1, 2)],
        "works": [{"year": year, "cost": 500, "paid_by_owners": 100, "added_value": 750} for year in (1, 2)],
        "building_years": 2,
        "market_value": 500,
        "horizon": 3,
    }
    assert values("projected_years.debt", **terms) == pytest.approx([420, 861, 861])
    assert values("projected_years.ltv", **terms) == pytest.approx([420 / 1250, 861 / 2000, 861 / 2000])
    assert values("projected_years.dscr", **terms) == [None, None, pytest.approx(80 / 43.05)]
    assert values("break_even_vacancy", **terms) == pytest.approx(0.3695)
    assert values("scenarios.total_shortfall", **terms, scenarios=[{"name": "Dear", "capex_change": 0.1}]) == [100]


@pytest.mark.parametrize(
    ("costs", "unpaid"),
    [([150, 0], [0, 150]), ([300, 0], [100, 200]), ([150, 150], [100, 200]), ([1500, 0], [1300, 200])],
)
def test_unfunded_works_fall_on_the_junior_tranche_up_to_what_it_is_owed(costs, unpaid):
    case = flat_project(
        leases=[lease(rent=0, unexpired_years=0, void_months=24)],
        loans=[terms | {"fixed_rate": 0, "capitalised_years": 2} for terms in (SENIOR, JUNIOR)],
        works=[{"year": year, "cost": cost} for year, cost in enumerate(costs, 1)],
        building_years=2,
        horizon=3,
    )
    assert RATER.value("tranches.total_unpaid", **case) == pytest.approx(unpaid)
    assert RATER.value("total_unfunded", **case) == RATER.value("total_shortfall", **case) == sum(costs)
    assert RATER.value("simulated_tranches.shortfall_probability", **case, paths=1000)[1] == 1
    result = RATER.result(case | {"project_risk": "low", "financial_risk": "low"}, "rating")
    assert {"rating_case_unfunded", "rating_case_shortfall"} & {flag.name for flag in result.flags} == {
        "rating_case_unfunded"
    }


def test_a_drawdown_that_no_works_need_does_not_raise_the_cover():
    drawdowns = [{"loan": "Loan", "year": 1, "amount": 600}]
    assert values("projected_years.dscr", drawdowns=drawdowns, horizon=1) == [1]


@pytest.mark.parametrize("covenant", [{"min_dscr": 1.15}, {"min_interest_cover": 1.3}, {"max_ltv": 0.3}])
@pytest.mark.parametrize(
    ("varied", "step"),
    [
        ("rent_change", "break_even_rent_change"),
        ("vacancy", "break_even_vacancy"),
        ("reference_rate_change", "break_even_rate_change"),
    ],
)
def test_break_evens_have_answers_under_a_sweep_and_take_no_credit_for_it(covenant, varied, step):
    # The weakest year is the last, so a sweep in the years before makes its cover jump.
    case = flat_project(loans=[loan(margin=0.02, **covenant)], works=[{"year": 5, "cost": 7}], cash_sweep=1)
    fed_back = case | {varied: RATER.value(step, **case)}
    assert lowest_dscr(fed_back | {"cash_sweep": 0}) == pytest.approx(1, abs=1e-8)
    assert lowest_dscr(fed_back) > 1.001


def test_the_simulation_of_every_term_matches_a_scalar_simulation():
    case = flat_project(
        leases=[lease(rent=90, indexation=0.5), lease(name="Annex", rent=0, unexpired_years=0, market_rent=12)],
        loans=[
            loan(name="Senior", rank=1, balance=700, margin=0.015, years_to_maturity=5, min_dscr=1.5, max_ltv=0.62),
            loan(name="Junior", rank=2, balance=150, fixed_rate=0.09, years_to_maturity=5, capitalised_years=1),
        ],
        drawdowns=[{"loan": "Senior", "year": 1, "amount": 100}],
        works=[{"year": 1, "cost": 110, "paid_by_owners": 10, "added_value": 150}],
        **{"market_value": 1300, "refinancing_ltv": 0.65, "vacancy": 0.12, "inflation": 0.02, "operating_costs": 25},
        **{"cash": 8, "debt_service_reserve": 5, "reserve_target": 8, "reserve_rank": 2, "cash_sweep": 1},
    )
    draw, paths = random.Random(11), 2_500

    def path():
        rate = value = inflation = 0.0
        shocks = {}
        for year in range(1, 6):
            rate, value = 0.9 * rate + draw.gauss(0, 0.01), value + draw.gauss(0, 0.1)
            inflation = 0.5 * inflation + draw.gauss(0, 0.02)
            shocks[year] = {"rate_change": rate, "inflation_change": inflation, "vacancy_change": draw.gauss(0, 0.1)}
            shocks[year] |= {"value_change": math.exp(value - 0.01 * year / 2) - 1}
        return projected(case, shocks.get)

    runs = [path() for _ in range(paths)]

    def chance(field, rank=None):
        met = sum(any((row["tranches"][rank] if rank else row)[field] > 1e-9 for row in rows) for rows in runs) / paths
        assert 0.02 < met < 0.98
        return pytest.approx(met, abs=4 * math.sqrt(met * (1 - met) / paths))

    moving = {"rate": (0.01, 0.9), "value": (0.1, 1), "inflation": (0.02, 0.5), "vacancy": (0.1, 0), "rent": (0, 0)}
    settings = {
        "driver_settings": [{"name": name, "volatility": v, "persistence": p} for name, (v, p) in moving.items()],
        "correlations": [{"name": name, "correlation": 0} for name in RATER.value("driver_pairs.name")],
        **{"tenant_default_probability": 0, "damage_probability": 0, "paths": 40_000},
    }
    troubles = ["shortfall", "unpaid", "refinancing_gap"]
    names = [f"{trouble}_probability" for trouble in (*troubles, "breach")]
    outputs = RATER.result(case | settings, [*names, "simulated_tranches"]).outputs
    assert [outputs[name] for name in names] == [chance(field) for field in (*troubles, "in_breach")]
    for rank, found in enumerate(outputs["simulated_tranches"], 1):
        assert [found[f"{field}_probability"] for field in troubles] == [chance(field, rank) for field in troubles]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"drawdowns": [{"loan": "Lone", "year": 1, "amount": 5}]}, "names the loan Lone, but the loans are Loan"),
        ({"drawdowns": [{"loan": "Loan", "year": 51, "amount": 5}]}, "in year 51, outside its term of 50 years"),
        ({"drawdowns": [{"loan": "Loan", "year": 1}]}, "drawdowns.amount is missing"),
        ({"loans": [SENIOR, loan()]}, "give every loan its rank"),
        ({"loans": [JUNIOR]}, "no loan has rank 1"),
        ({"loans": [loan(capitalised_years=51)]}, "cannot run past years_to_maturity"),
        ({"debt_service_reserve": 10}, "a part of cash, which is 0"),
        ({"cash_sweep": 1}, "no loan has a min_dscr"),
        ({"building_years": 5}, "holds no year in use"),
    ],
)
def test_terms_that_cannot_hold_are_refused_with_the_cause(changes, message):
    assert message in refusal_of(values, "lowest_dscr", **changes)
