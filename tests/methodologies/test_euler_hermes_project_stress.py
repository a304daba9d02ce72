"""The stress analysis: scenarios, break-evens, stand-ins, and its distance from the rating."""

import pytest

import notchwork
from property_reference import flat_project, lease, loan, lowest_dscr, scenario_shocks
from support import Rater, refusal_of

FIRST = "euler-hermes-project@2017-06"
RATER = Rater(FIRST)
JUDGED = {"project_risk": "low", "financial_risk": "low"}
BREAK_EVENS = {
    "rent_change": "break_even_rent_change",
    "vacancy": "break_even_vacancy",
    "reference_rate": "break_even_reference_rate",
}
MIXED = flat_project(
    leases=[
        lease(rent=40, market_rent=45, unexpired_years=2.5, indexation=1),
        lease(name="Bank", rent=50, market_rent=50, unexpired_years=6, indexation=0.8),
        lease(rent=35, market_rent=30, unexpired_years=4, indexation=1),
    ],
    loans=[
        loan(balance=700, fixed_rate=0.03, repayment="annuity", amortisation_years=30, years_to_maturity=4),
        loan(name="Junior", balance=300, margin=0.025),
    ],
    inflation=0.02,
    vacancy=0.03,
    capex=5,
    void_months=3,
    letting_cost=0.1,
    horizon=8,
)


def flags_of(inputs, only):
    """The version's own flags, without the doubts that the engine has for every version."""
    return {flag.name: flag.message for flag in RATER.result(inputs, only).flags if flag.kind != "doubt"}


def test_standard_scenarios_apply_the_cases_sizes_alone_and_combined():
    sizes = {"rent": -0.3, "vacancy": 0.07, "rate": 0.025, "inflation": -0.01, "cost": 0.4, "capex": 0.9, "value": -0.5}
    rent, vacancy, rate, inflation, cost, capex, value = (
        {f"{'market_rent' if name == 'rent' else name}_change": size} for name, size in sizes.items()
    )
    tenant = {"lost_rent": 75 / 125, "lost_rent_years": 3}
    expected = {
        "lower_rents": rent,
        "higher_vacancy": vacancy,
        "tenant_default": tenant,
        "higher_rates": rate,
        "lower_inflation": inflation,
        "higher_costs": cost,
        "higher_capex": capex,
        "lower_values": value,
        "recession": rent | vacancy | tenant | inflation | value,
        "rates_and_costs": rate | cost | capex | value,
    }
    inputs = MIXED | {f"{name}_stress": size for name, size in sizes.items()} | {"tenant_default_years": 3}
    rows = {row["name"]: row for row in RATER.result(inputs, "standard_scenarios").outputs["standard_scenarios"]}
    assert {name: row["lowest_dscr"] for name, row in rows.items()} == pytest.approx(
        {name: lowest_dscr(MIXED, scenario_shocks(shocks)) for name, shocks in expected.items()}
    )
    usual = rows["higher_costs"]["highest_ltv"]
    assert rows["lower_values"]["highest_ltv"] == pytest.approx(usual / 0.5)
    assert rows["recession"]["highest_ltv"] == pytest.approx(usual / 0.5 / 0.7)


def test_a_case_adds_its_own_scenarios():
    scenarios = [{"name": "Half empty", "from_year": 4, "vacancy_change": "50%"}, {"name": "Dear", "cost_change": 1}]
    case = flat_project(scenarios=scenarios)
    assert RATER.value("scenarios.lowest_dscr", **case) == pytest.approx([0.6, 1.2])
    assert RATER.value("scenarios.total_shortfall", **case) == pytest.approx([40, 0])


def test_a_scenario_that_starts_after_the_horizon_is_refused():
    case = flat_project(scenarios=[{"name": "Late", "from_year": 6, "vacancy_change": "50%"}])
    assert "starts after the horizon" in refusal_of(RATER.value, "scenarios.lowest_dscr", **case)


def test_break_evens_match_their_closed_forms():
    case = flat_project(loans=[loan(margin=0.02)], vacancy=0.125)
    outputs = RATER.result(case, [*BREAK_EVENS.values(), "break_even_rent"]).outputs
    assert outputs == pytest.approx(
        {
            "break_even_rent_change": -0.2,
            "break_even_rent": 80,
            "break_even_vacancy": 0.3,
            "break_even_reference_rate": 0.0475,
        }
    )


@pytest.mark.parametrize(("varied", "step"), BREAK_EVENS.items())
def test_each_break_even_fed_back_gives_a_dscr_of_one(varied, step):
    fed_back = MIXED | {varied: RATER.value(step, **MIXED)}
    assert lowest_dscr(MIXED) > 1.1
    assert RATER.value("lowest_dscr", **fed_back) == pytest.approx(1, abs=1e-8)
    assert lowest_dscr(fed_back) == pytest.approx(1, abs=1e-8)


@pytest.mark.parametrize(("varied", "step"), BREAK_EVENS.items())
def test_the_examples_break_evens_fed_back_give_a_dscr_of_one(varied, step):
    found = notchwork.rate("example:project-business-park", using=FIRST, only=step).outputs[step]
    again = notchwork.rate("example:project-business-park", using=FIRST, only="lowest_dscr", inputs={varied: found})
    assert again.outputs["lowest_dscr"] == pytest.approx(1, abs=1e-8)


@pytest.mark.parametrize(
    ("changes", "step", "flag", "side"),
    [
        ({}, "break_even_reference_rate", "no_break_even_rate", "above"),
        ({"operating_costs": 60}, "break_even_vacancy", "no_break_even_vacancy", "below"),
        ({"vacancy": 1}, "break_even_rent_change", "no_break_even_rent", "below"),
    ],
)
def test_where_there_is_no_break_even_a_flag_says_on_which_side_the_cover_stays(changes, step, flag, side):
    assert RATER.value(step, **flat_project(**changes)) is None
    assert f"stays {side} 1" in flags_of(flat_project(**changes), step)[flag]


def test_a_shortfall_is_flagged_and_leaves_the_rating_to_the_analyst():
    result = RATER.result(flat_project(vacancy=0.9, paths=100) | JUDGED)
    assert (result.outputs["shortfall_probability"], result.outputs["rating"]) == (1, "A+")
    assert "leaves 300 of debt service uncovered" in {f.name: f.message for f in result.flags}["rating_case_shortfall"]
    assert "financial_risk is missing" in refusal_of(RATER.result, flat_project(project_risk="low"))


def test_a_stress_analysis_that_lacks_an_input_says_which():
    assert "needs inflation" in flags_of(flat_project(inflation=None) | JUDGED, ())["rating_case_shortfall"]


def test_the_horizon_reaches_past_the_last_maturity():
    assert RATER.value("horizon", loans=[loan(years_to_maturity=3), loan(name="Long", years_to_maturity=15)]) == 16


@pytest.mark.parametrize(
    ("changes", "flag"),
    [
        ({"loans": [loan(years_to_maturity=6)]}, "loans.maturity_beyond_horizon"),
        ({"works": [{"year": 6, "cost": 1}]}, "works.works_beyond_horizon"),
        ({"market_value": 1000}, "rating_case_refinancing_gap"),
        ({"statements": [{"year": 2025, "forecast": False, "debt": 1200}]}, "loans_differ_from_balance_sheet"),
    ],
)
def test_what_the_projection_leaves_out_is_flagged(changes, flag):
    case = flat_project(loans=[loan(years_to_maturity=3)])
    assert flags_of(case, "refinancing_gap") == {}
    assert set(flags_of(case | changes, "refinancing_gap")) == {flag}


def test_every_stand_in_is_listed_until_the_case_replaces_it():
    def stand_ins(inputs):
        result = RATER.result(flat_project(paths=100) | JUDGED | inputs)
        return {item.name for item in result.assumptions if item.basis == "assumed"}

    sizes = {f"{name}_stress": 0 for name in ("rent", "vacancy", "rate", "inflation", "cost", "capex", "value")}
    sizes |= {"tenant_default_years": 2, "tenant_default_probability": 0, "damage_probability": 0, "damage_cost": 0}
    assert stand_ins({}) == {*sizes, "driver_volatility", "driver_persistence", "driver_correlation"}
    drivers = [{"name": name, "volatility": 0.01, "persistence": 0} for name in RATER.value("drivers.name")]
    pairs = [{"name": name, "correlation": 0} for name in RATER.value("driver_pairs.name")]
    assert stand_ins(sizes | {"driver_settings": drivers, "correlations": pairs}) == set()


def test_a_driver_setting_replaces_only_what_it_gives():
    usual, own = RATER.value("drivers.volatility"), {"driver_settings": [{"name": "rent", "volatility": "9%"}]}
    assert RATER.value("drivers.volatility", **own) == [usual[0], 0.09, *usual[2:]]
    assert RATER.value("drivers.persistence", **own) == RATER.value("drivers.persistence")


@pytest.mark.parametrize(
    ("scenario", "message"),
    [({}, "the scenario changes nothing"), ({"cost_change": 1, "lost_rent_years": 2}, "needs a lost_rent")],
)
def test_a_half_filled_scenario_is_refused(scenario, message):
    case = flat_project(scenarios=[{"name": "Slump"} | scenario])
    assert message in refusal_of(RATER.value, "scenarios.lowest_dscr", **case)


def test_strict_accepts_the_rating_and_leaves_out_the_stress_figures_that_rest_on_stand_ins():
    result = notchwork.rate("example:project-business-park", using=FIRST, strict=True)
    assert (result.outputs["rating"], result.outputs["dscr"]) == ("BBB-", pytest.approx(17.1 / 9.2))
    assert not {"lowest_dscr", "standard_scenarios", "shortfall_probability"} & result.outputs.keys()
    assert {item.basis for item in result.assumptions} == {"interpreted"}
    assert [flag.name for flag in result.flags if flag.name != "unused"] == ["withheld"]
    asked = refusal_of(notchwork.rate, "example:project-business-park", using=FIRST, strict=True, only="lowest_dscr")
    assert "rests on stand-ins" in asked


@pytest.mark.parametrize("step", ["total_shortfall", "refinancing_gap", "break_even_vacancy", "shortfall_probability"])
def test_measures_of_our_own_are_not_marked_as_the_publishers(step):
    trace = RATER.result(flat_project(paths=100), step).trace
    assert {entry.name: entry.basis for entry in trace}[step] == "interpreted"
