"""Transactions: ratios from the forecast, the weaker cover, the tenant cap, and construction."""

import pytest

from ethifinance_cases import SITE, TRANSACTIONS, WAREHOUSE, five_years, raised, weak_years
from support import refusal_of

# Past years hold figures that must not count. The forecast means are 10, 3, 2, 60 and 4.
FIGURES = {
    "net_operating_income": [99, 99, 9, 10, 11],
    "interest_expense": [99, 99, 4, 3, 2],
    "principal": [99, 99, 2, 2, 2],
    "maintenance_capex": 1,
    "debt": [99, 99, 62, 60, 58],
    "cash": [99, 99, 3, 4, 5],
}
NO_RATIOS = WAREHOUSE | {"ltv": None, "icr": None, "dscr": None, "asset_value": 96}


def forecast(**changes):
    return NO_RATIOS | {"years": five_years(**FIGURES | changes)}


def ratios(case):
    return list(TRANSACTIONS.result(case, ["ltv", "icr", "dscr"]).outputs.values())


def test_ratios_come_from_the_forecast_years():
    assert ratios(forecast()) == pytest.approx([0.6, 10 / 3, 1.8])
    assert ratios(forecast(working_capital=0.5, specific_outflow=1.5))[2] == pytest.approx(1.4)
    assert raised(TRANSACTIONS, forecast()) == set()


def test_cover_spans_the_life_of_the_debt_and_ltv_three_years():
    case = forecast()
    case["years"].append(
        case["years"][-1] | {"year": 2028, "net_operating_income": 2, "interest_expense": 7, "debt": 0}
    )
    assert ratios(case) == pytest.approx([0.6, 2, 7 / 6])


def test_the_year_of_repayment_counts_for_cover_and_not_for_ltv():
    case = forecast(debt=[0, 0, 84, 84, 0], cash=[0, 0, 4, 4, 50])
    assert ratios(case) == pytest.approx([0.84, 10 / 3, 1.8])


@pytest.mark.parametrize(
    "after", [{"interest_expense": 0, "principal": 0}, {"interest_expense": None, "principal": None}]
)
def test_income_after_the_debt_is_repaid_is_no_cover(after):
    case = forecast()
    case["years"] += [case["years"][-1] | after | {"year": year, "debt": 0} for year in range(2028, 2034)]
    assert ratios(case) == pytest.approx([0.6, 10 / 3, 1.8])


def test_a_loan_repaid_within_the_year_is_measured_at_the_last_year_end():
    assert ratios(forecast(debt=[90, 80, 0, 0, 0], cash=4))[0] == pytest.approx(0.8)
    assert "no year ends with debt" in refusal_of(ratios, forecast(debt=[None, None, 0, 0, 0]))


def test_expected_ltv_takes_the_fully_drawn_loan_and_the_cash_that_is_left_then():
    case = forecast(debt=[0, 0, 20, 50, 75], cash=[0, 0, 30, 15, 4]) | {"under_construction": True}
    assert ratios(case)[0] == pytest.approx(0.75)
    case["years"].append(case["years"][-1] | {"year": 2028, "debt": 84, "cash": None})
    assert ratios(case)[0] == pytest.approx(84 / 96)


def test_cash_that_builds_up_after_the_loan_is_drawn_does_not_lower_the_expected_ltv():
    case = forecast(debt=[0, 0, 26, 54, 54], cash=[0, 0, 1, 1, 9]) | {"under_construction": True, "asset_value": 95}
    assert ratios(case)[0] == pytest.approx(54 / 96)


@pytest.mark.parametrize(
    ("debt", "investment", "ltv", "flags"),
    [
        ([0, 0, 10, 60, 60], 0, 60 / 100, {"years.part_drawn_year"}),
        ([0, 0, 48, 60, 60], 0, 56 / 100, set()),
        ([0, 0, 40, 40, 70], [0, 0, 0, 0, 30], 50 / 110, set()),
    ],
)
def test_a_partly_drawn_loan_does_not_lower_ltv(debt, investment, ltv, flags):
    case = forecast(debt=debt, cash=4, net_investment=investment, interest_expense=2)
    assert ratios(case)[0] == pytest.approx(ltv)
    assert raised(TRANSACTIONS, case) == flags


def test_a_loan_that_is_drawn_after_the_scored_years_is_flagged():
    case = forecast(debt=30, cash=4)
    case["years"].append(case["years"][-1] | {"year": 2028, "debt": 70})
    assert raised(TRANSACTIONS, case) == {"years.drawn_later"}


@pytest.mark.parametrize(
    ("debt", "is_doubted"),
    [
        ([80, 80, 80, 65, 53], True),  # 27 is repaid from 9 of spare income, and each fall is under a fifth
        ([80, 80, 50, 50, 50], True),
        ([80, 80, 77, 74, 71], False),
    ],
)
def test_debt_that_falls_with_no_source_is_doubted_however_it_is_spread(debt, is_doubted):
    case = forecast(debt=debt, cash=4, principal=0, net_operating_income=6, interest_expense=3)
    assert ("years.repayment_unexplained" in raised(TRANSACTIONS, case)) == is_doubted


@pytest.mark.parametrize(
    ("principal", "flags"),
    [(2, set()), (60, {"years.balloon_as_principal"}), (2000, {"doubt:years.principal_to_flow"})],
)
def test_a_balloon_given_as_principal_is_told_from_a_wrong_unit(principal, flags):
    assert raised(TRANSACTIONS, forecast(debt=[64, 64, 62, 60, 0], principal=[2, 2, 2, 2, principal])) == flags


def test_a_year_with_a_loss_is_flagged():
    assert raised(TRANSACTIONS, forecast(net_operating_income=[9, 9, 9, -2, 11])) == {"years.loss_making_year"}


def test_each_ratio_is_shown_by_year_and_a_weak_one_is_flagged():
    case = NO_RATIOS | {"years": five_years(**FIGURES | {"debt": [0, 0, 72, 60, 58]})[2:]}
    first = TRANSACTIONS.result(case).outputs["years"][0]
    assert [first[name] for name in ("ltv", "icr", "dscr")] == pytest.approx([72 / 99, 9 / 4, 8 / 6])
    assert weak_years(TRANSACTIONS, case) == {"ltv": "2025", "icr": "2025", "dscr": "2025"}


def test_the_valuation_takes_its_discount_and_the_investment_to_date():
    case = forecast(net_investment=[50, 50, 0, 12, -3]) | {"asset_value": None, "valuation_discount": 0.2}
    case["properties"] = [{"name": "North", "value": 70}, {"name": "South", "value": 30}]
    assert ratios(case)[0] == pytest.approx(60 / (80 + (0 + 12 + 9) / 3 + 4))


def test_an_income_given_directly_reaches_both_covers():
    assert ratios(forecast() | {"net_operating_income": 6})[1:] == pytest.approx([2, 1])


@pytest.mark.parametrize("blank", [None, "n/a"])
@pytest.mark.parametrize("field", FIGURES)
def test_a_forecast_year_that_lacks_a_figure_is_not_left_out(field, blank):
    case = forecast()
    case["years"][3][field] = blank
    message = refusal_of(TRANSACTIONS.result, case)
    assert f"years.{field}" in message
    assert "2026" in message


@pytest.mark.parametrize(
    ("case", "score"),
    [
        (WAREHOUSE, 5),
        (WAREHOUSE | {"dscr": 2}, 4),
        (WAREHOUSE | {"dscr": "n/a"}, 4),
        (forecast(principal=0), 4),
        (forecast(principal=6), 7),
        (forecast(principal=0, interest_expense=0), 1),
        (forecast(principal=0, interest_expense=0, net_operating_income=0), 7),
        (forecast(principal=0, interest_expense=0) | {"icr": 1.5}, 6),
        (forecast(net_operating_income=-1), 7),
    ],
)
def test_the_weaker_cover_counts(case, score):
    assert TRANSACTIONS.value("coverage_score", **case) == score


def test_maintenance_adds_to_physical_risk():
    found = TRANSACTIONS.value("asset_risk_score", **WAREHOUSE, maintenance_notches=-1, physical_risk_notches=-1)
    assert found == pytest.approx(10 / 3)


@pytest.mark.parametrize(("tenant", "score", "rating"), [("AA", 3.35, "AA-"), ("BB", 5.34, "A-")])
def test_the_financial_profile_is_capped_at_the_tenant_only_on_request(tenant, score, rating):
    case = WAREHOUSE | {"top_tenant_share": 1, "main_tenant_rating": tenant}
    assert TRANSACTIONS.value("rating", **case) == "AA-"
    assert "main_tenant_cap" in raised(TRANSACTIONS, case)
    outputs = TRANSACTIONS.result(case | {"cap_at_main_tenant": True}).outputs
    assert (outputs["financial_risk_score"], outputs["rating"]) == (pytest.approx(score), rating)


@pytest.mark.parametrize(
    ("changes", "rating"),
    [
        ({}, "BBB"),
        ({"project_complexity": "CCC", "execution_risk": "CCC"}, "BB+"),  # construction 5.05
        ({"asset_attractiveness": 7, "loan_to_cost": 0.9, "energy_class": "G"}, "BB"),  # anchor 5.56
        ({"liquidity_notches": -1, "country_notches": -1, "insurance_notches": -1, "other_notches": -1}, "BB-"),
    ],
)
def test_before_delivery_the_rating_is_the_worst_of_both_scorecards_and_bbb(changes, rating):
    assert TRANSACTIONS.value("rating", **SITE | changes) == rating


@pytest.mark.parametrize(("cost", "building", "ratio"), [(0.5, True, 0.58), (0.7, True, 0.7), (0.7, False, 0.58)])
def test_loan_to_cost_counts_before_delivery_if_it_is_the_higher(cost, building, ratio):
    assert TRANSACTIONS.value("loan_ratio", **SITE | {"loan_to_cost": cost, "under_construction": building}) == ratio


def test_loan_to_cost_takes_the_loan_when_fully_drawn():
    years = five_years(debt=[0, 0, 20, 50, 80])
    assert TRANSACTIONS.value("loan_to_cost", years=years, construction_cost=100) == pytest.approx(0.8)
    assert TRANSACTIONS.value("loan_to_cost", debt=70, construction_cost=100) == pytest.approx(0.7)


@pytest.mark.parametrize(("months", "score"), [(0, 6), (6, 6), (6.01, 4), (11.99, 4), (12, 2), (None, 2)])
def test_pre_letting_gives_way_to_vacancy_after_delivery(months, score):
    assert TRANSACTIONS.value("vacancy_score", **WAREHOUSE, pre_let_share=0.4, months_since_delivery=months) == score


@pytest.mark.parametrize("name", sorted(SITE.keys() - WAREHOUSE.keys()))
def test_no_construction_factor_can_be_left_out(name):
    assert f"{name} is missing" in refusal_of(TRANSACTIONS.result, SITE | {name: None})


@pytest.mark.parametrize(
    ("case", "flags"),
    [
        (SITE, set()),
        (SITE | {"financing": "CCC"}, {"very_weak_construction_factor"}),
        (SITE | {"under_construction": False}, {"construction_is_ignored"}),
        (SITE | {"debt": 70, "construction_cost": 100}, {"ratio_conflicts", "doubt:loan_to_cost"}),
        (WAREHOUSE | {"dscr": None}, {"taken_as_bullet"}),
        (WAREHOUSE | {"dscr": "n/a"}, set()),
        (WAREHOUSE | {"valuation_discount": 0.1}, {"discount_is_ignored"}),
        (WAREHOUSE | {"icr": 0.9, "ltv": 1.1}, {"interest_uncovered", "debt_exceeds_assets"}),
        (WAREHOUSE | {"ltv": 0.0058}, {"doubt:ltv"}),
        (forecast() | {"ltv": 0.61, "icr": 3.3, "dscr": 1.8}, set()),
        (forecast() | {"ltv": 0.59}, {"ratio_conflicts"}),
        (forecast() | {"icr": 5}, {"ratio_conflicts", "doubt:icr"}),
        (forecast() | {"principal": 0}, {"amount_conflicts", "doubt:principal"}),
        (forecast() | {"valuation_discount": 0.001}, {"discount_too_small"}),
        (forecast(debt=[62, 62, 62, 40, 38]), {"years.repayment_unexplained"}),
        (forecast(debt=[62, 62, 62, 40, 38], net_investment=[0, 0, 0, -30, 0]), set()),
        (forecast(net_investment=9) | SITE | dict.fromkeys(["ltv", "icr", "dscr"]), {"investment_counted_twice"}),
        (NO_RATIOS | {"years": five_years(**FIGURES)[:4]}, {"short_forecast"}),
    ],
)
def test_flags(case, flags):
    assert raised(TRANSACTIONS, case) == flags


@pytest.mark.parametrize(
    ("case", "message"),
    [
        (forecast(principal=None), "write 0 for a bullet"),
        (forecast() | {"dscr": "n/a"}, "the loan amortises, so it needs a dscr"),
        (WAREHOUSE | {"dscr": None, "principal": 2}, "dscr"),
        (NO_RATIOS | {"years": five_years(**FIGURES)[:2]}, "icr is missing"),
        (SITE | {"months_since_delivery": 3}, "has no months_since_delivery"),
        (WAREHOUSE | {"months_since_delivery": 9}, "pre_let_share is missing"),
        (WAREHOUSE | {"months_since_delivery": 9, "pre_let_share": 0.5, "vacancy": None}, "vacancy is missing"),
        (WAREHOUSE | {"maintenance_notches": -2}, "-1 <= x <= 0"),
        (WAREHOUSE | {"cap_at_main_tenant": True}, "main_tenant_rating is missing"),
    ],
)
def test_refusals_name_the_cause(case, message):
    assert message in refusal_of(TRANSACTIONS.result, case)
