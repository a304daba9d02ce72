"""What 2017-06.1 corrects, and its doubts. The sound cases are fictional."""

import copy
from pathlib import Path

import pytest
import yaml

import notchwork
from notchwork.language.rules import Input
from property_reference import flat_project, lease, loan
from support import ROOT, Rater, shared_file

VERSION = "euler-hermes-project@2017-06.1"
RATER = Rater(VERSION)
FIRST = Rater("euler-hermes-project@2017-06")
EXAMPLES = ROOT / "rules" / "euler-hermes-project" / "2017-06.1" / "examples"
FILES = [
    *sorted((Path(__file__).parent / "sound_projects").glob("*.yaml")),
    EXAMPLES / "project-business-park.yaml",
    EXAMPLES / "project-logistics-development.yaml",
]
SOUND = {path.stem.removeprefix("project-"): yaml.safe_load(path.read_text())["inputs"] for path in FILES}
BBB = {"project_risk": "moderate", "financial_risk": "moderate"}


def doubts(inputs, only=()):
    return {flag.name.removeprefix("doubt:") for flag in RATER.result(inputs, only).flags if flag.kind == "doubt"}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_case_raises_no_doubt(name):
    assert doubts(SOUND[name] | {"paths": 100}) == set()


@pytest.mark.parametrize(
    ("name", "place", "value", "doubt"),
    [
        ("business-park", "statements.1.gross_revenue", "5.8bn", "statements.revenue_to_value"),
        ("business-park", "statements.0.interest_expense", 1700, "statements.interest_to_debt"),
        ("business-park", "statements.0.principal", 600, "statements.principal_to_debt"),
        ("business-park", "statements.2.property_value", "80bn", "statements.value_to_assets"),
        ("business-park", "statements.0.investing_cash_flow", "0.4m", "statements.investing_inflow_without_a_sale"),
        ("business-park", "statements.0.operating_cash_flow", "4.5bn", "statements.cash_flow_to_value"),
        ("business-park", "leases.1.rent", "3m", "rent_exceeds_revenue"),
        ("business-park", "leases.6.market_rent", "200m", "rent_to_value"),
        ("business-park", "loans.1.balance", 8000, "loans_left_out"),
        ("business-park", "loans.0.fixed_rate", "0.034%", "loans.fixed_rate_size"),
        ("business-park", "loans.0.years_to_maturity", 72, "loans.years_to_maturity"),
        ("business-park", "operating_costs", "0.4m", "costs_below_statements"),
        ("business-park", "market_value", "100m", "value_differs_from_statements"),
        ("business-park", "reference_rate", "-2.5%", "reference_rate"),
        ("business-park", "scenarios.0.value_change", "25%", "scenarios.shock_helps"),
        ("business-park", "operational_notches", 1, "operational_uplift"),
        ("housing", "public_sector_rating", "A", "support_from_a_weaker_body"),
        ("housing", "leases.0.rent", "3.2m", "rent_below_revenue"),
        ("shopping-centre", "statements.2.equity", "8m", "statements.capital_to_assets"),
        ("supermarket", "market_value", "6.2bn", "rent_to_value"),
        ("supermarket", "loans.0.balance", 3700, "loans.loan_to_value"),
        ("supermarket", "cash", "45m", "cash_to_value"),
        ("logistics-development", "works.0.cost", 24000, "works_to_funding"),
        ("logistics-development", "drawdowns.1.amount", 16000, "drawdowns.drawdown_to_value"),
        ("office-means", "net_debt", "-116m", "given_interest_to_debt"),
        ("office-means", "free_cash_flow", "8.8bn", "given_cash_flow_to_ebitda"),
    ],
)
def test_a_slip_is_doubted(name, place, value, doubt):
    holder = inputs = copy.deepcopy(SOUND[name])
    *way, field = place.split(".")
    for step in way:
        holder = holder[int(step) if step.isdigit() else step]
    holder[field] = value
    has = {"dscr": "statements" in inputs or "ebitda" in inputs, "lowest_dscr": "loans" in inputs}
    has |= {"rating": True, "scenarios.lowest_dscr": "scenarios" in inputs}
    assert doubt in doubts(inputs, [figure for figure, is_there in has.items() if is_there])


def test_the_acceptance_case_is_bundled_unchanged():
    assert (EXAMPLES / "project-matrix.yaml").read_bytes() == shared_file("cases/project-matrix.yaml").read_bytes()


def test_the_first_versions_names_are_kept_and_every_figure_has_a_direction():
    assert FIRST.rulebook.rules.keys() <= RATER.rulebook.rules.keys()
    assert set(FIRST.rulebook.further_outputs) <= set(RATER.rulebook.further_outputs)
    inputs = [rule for rule in RATER.rulebook.rules.values() if isinstance(rule, Input)]
    assert [rule.name for rule in inputs if rule.type.kind in ("number", "boolean") and rule.better is None] == []


@pytest.mark.parametrize("terms", [{"margin": 0.08}, {"fixed_rate": 0.11}])
def test_a_dear_loan_keeps_its_margin_when_it_is_refinanced(terms):
    case = flat_project(loans=[loan(balance=500, years_to_maturity=2, **terms)])
    assert RATER.value("projected_years.interest", **case) == pytest.approx([55] * 5)
    assert FIRST.value("projected_years.interest", **case) == pytest.approx([55, 55, 25, 25, 25])
    # Cash flow of 80 pays 16% on 500, of which 8% is margin.
    assert RATER.value("break_even_reference_rate", **case) == pytest.approx(0.08)


def test_a_loan_may_give_a_lower_margin_of_its_own_and_that_is_flagged():
    case = flat_project(loans=[loan(years_to_maturity=4, margin=0.04, refinancing_margin=0.015)])
    result = RATER.result(case, "projected_years.interest")
    assert result.outputs["projected_years"][-1]["interest"] == pytest.approx(45)
    assert [flag.name for flag in result.flags] == ["loans.refinanced_more_cheaply"]


@pytest.mark.parametrize("size", [0.05, -0.05])
def test_inflation_is_stressed_both_ways_whatever_the_sign(size):
    rows = RATER.result(flat_project(inflation_stress=size), "standard_scenarios.lowest_dscr").outputs
    covers = {row["name"]: row["lowest_dscr"] for row in rows["standard_scenarios"]}
    assert covers["higher_inflation"] == pytest.approx((100 - 20 * 1.05**4) / 50)
    assert covers["lower_inflation"] == pytest.approx(1.6)


@pytest.mark.parametrize("building", [{"building_years": 2}, {}])
def test_the_largest_pre_let_tenant_defaults_in_its_first_year(building):
    pre_let = {"rent": 0, "unexpired_years": 0, "void_months": 24}
    leases = [lease(market_rent=75, **pre_let), lease(name="Bank", market_rent=25, **pre_let)]
    case = flat_project(leases=leases, **building)
    rows = RATER.result(case, ["standard_scenario_years.rent", "standard_scenario_years.scenario"]).outputs
    rents = [row["rent"] for row in rows["standard_scenario_years"] if row["scenario"] == "tenant_default"]
    assert rents == [0, 0, 25, 100, 100]
    assert RATER.value("standard_events.lost_rent", **case) == [0.75, 0]


@pytest.mark.parametrize(
    ("inputs", "flags"),
    [
        ({"public_sector_notches": -1}, {"public_notches_without_link"}),
        (
            {"public_sector_notches": 6},
            {"public_notches_without_link", "public_uplift_unsupported", "public_body_not_rated"},
        ),
        ({"public_sector_notches": 6, "public_sector_link": "control"}, {"public_body_not_rated"}),
        ({"public_sector_notches": 6, "public_sector_link": "control", "public_sector_rating": "AAA"}, set()),
    ],
)
def test_public_support_needs_a_link_and_a_large_uplift_a_rated_body(inputs, flags):
    assert {flag.name for flag in RATER.result(BBB | inputs, "rating").flags} == flags


def test_nothing_in_the_stress_analysis_or_the_checks_is_marked_as_the_publishers():
    result = RATER.result(SOUND["business-park"] | {"paths": 100})
    published = {
        entry.name for entry in result.trace if entry.basis == "published" and entry.source.startswith("Stress")
    }
    steps = {name for name, rule in RATER.rulebook.rules.items() if not isinstance(rule, Input)}
    assert published & (steps - RATER.rulebook.collections.keys()) == set()
    assert {entry.name: entry.basis for entry in result.trace}["latest_debt"] == "interpreted"


def test_strict_accepts_the_rating_and_leaves_out_the_stress_figures():
    outputs = notchwork.rate("example:project-business-park", using=VERSION, strict=True).outputs
    assert outputs["rating"] == "BBB-"
    assert not {"lowest_dscr", "tranches", "standard_scenarios", "scenarios", "shortfall_probability"} & outputs.keys()


def test_what_a_case_may_omit_leaves_no_note():
    case = copy.deepcopy(SOUND["business-park"]) | {"paths": 100}
    del case["scenarios"]
    for row in [*case["statements"], *case["leases"]]:
        row.pop("financing_cash_flow", None)
        row.pop("industry", None)
    assert [flag.message for flag in RATER.result(case).flags if flag.status != "raised"] == []


def test_capitals_and_spacing_do_not_split_a_tenant_or_an_industry():
    leases = [
        lease(name="Corner Shop", industry="Food", rent=35),
        lease(name="CORNER  shop", industry="food", rent=25),
        lease(name="Bank", industry="Finance", rent=40),
    ]
    case = flat_project(leases=leases)
    assert RATER.value("largest_tenant_share", **case) == pytest.approx(0.6)
    assert RATER.value("largest_industry_share", **case) == pytest.approx(0.6)
    assert RATER.value("standard_events.lost_rent", **case) == pytest.approx([0.6, 0])
    assert FIRST.value("largest_tenant_share", **case) == pytest.approx(0.4)

    pre_let = [row | {"rent": 0, "unexpired_years": 0, "market_rent": row["rent"]} for row in leases]
    assert RATER.value("defaulting_share", **flat_project(leases=pre_let)) == pytest.approx(0.6)


@pytest.mark.parametrize(("term", "expected"), [(6, set()), (72, {"wault"})])
def test_lease_terms_in_months_are_doubted(term, expected):
    assert doubts(flat_project(leases=[lease(unexpired_years=term)]), ["wault"]) == expected


def test_the_paper_gives_the_size_of_each_shock_that_it_shows(tmp_path):
    inputs = {"rent_stress": "-17.5%", "paths": 100}
    notchwork.rate("example:project-business-park", inputs=inputs, report=tmp_path / "paper.html", trace=False)
    sizes = (tmp_path / "paper.html").read_text().partition("Sizes of the shocks")[2].partition("</table>")[0]
    assert "-17.5%" in sizes
    assert "Stress on capital expenditure" in sizes
