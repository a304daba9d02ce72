"""What companies and transactions have in common: tenants, vacancy, and the adjustments to asset quality."""

import pytest

from ethifinance_cases import COMPANIES, OFFICES, TRANSACTIONS, WAREHOUSE, five_years, raised, weak_years
from support import refusal_of

RENT_ROLL = [
    {"name": "Bank", "rent": 30, "unexpired_years": 10, "rating": "AA"},
    {"name": "Shop", "rent": 25, "unexpired_years": 2, "rating": "BB"},
    {"name": "Shop", "rent": 15, "unexpired_years": 4, "rating": "BB"},
    {"name": "Mill", "rent": 20, "unexpired_years": 5, "rating": "BBB"},
    {"name": "Kiosk", "rent": 10, "unexpired_years": 1, "main": False},
]
SMALL_TENANTS = [{"name": f"Stall {at}", "rent": 3, "unexpired_years": 2} for at in range(12)]
FROM_LEASES = dict.fromkeys(["wault", "tenant_rating", "top_tenant_share"])
VACANCIES = [0.10, 0.06, 0.01, 0.02, 0.03]


@pytest.fixture(params=[COMPANIES, TRANSACTIONS], ids=["reic", "ret"])
def rater(request):
    return request.param


@pytest.fixture
def start(rater):
    return OFFICES if rater is COMPANIES else WAREHOUSE


def changed(rows, at, **fields):
    return [row | fields if place == at else row for place, row in enumerate(rows)]


def test_figures_from_the_rent_roll(rater):
    expected = {
        "wault": 5.2,
        "tenant_rating": "BBB+",  # (3 × 30 + 12 × 40 + 9 × 20) / 90 is 8.33
        "top_tenant_share": 0.4,
        "top_three_tenant_share": 0.9,
        "main_tenant_rating": "BB",
        "tenants_concentrated": True,
    }
    assert rater.result({"tenants": RENT_ROLL}, list(expected)).outputs == pytest.approx(expected)


def test_the_three_largest_tenants_count_whatever_main_says(rater):
    shares = [("Alder", 26, "A"), ("Birch", 25, "B"), ("Cedar", 25, "B-"), ("Dogwood", 24, "CCC")]
    tenants = [{"name": name, "rent": rent, "rating": rating, "main": rent > 25} for name, rent, rating in shares]
    assert rater.value("tenant_rating", tenants=tenants) == "BB"  # (26 × 6 + 25 × 15 + 25 × 16) / 76 is 12.25


def test_a_tenant_needs_no_rating_up_to_a_tenth_of_the_rent(rater):
    assert rater.value("tenant_rating", tenants=changed(RENT_ROLL, 4, main=None)) == "BBB+"
    for kiosk in ({"main": None, "rent": 10.1}, {"main": True}):
        message = refusal_of(rater.value, "tenant_rating", tenants=changed(RENT_ROLL, 4, **kiosk))
        assert "Kiosk" in message
        assert "write main: false" in message


def test_a_rent_roll_without_names_still_gives_a_rating(rater):
    assert rater.value("tenant_rating", tenants=[lease | {"name": None} for lease in RENT_ROLL]) == "BBB+"


@pytest.mark.parametrize(
    ("lease", "years"),
    [
        ({"lease_end": "2033-12-31"}, 8),
        ({"lease_end": "2033-12-31", "break_date": "2029-12-31"}, 4),
        ({"unexpired_years": 3, "break_date": "2029-12-31"}, 3),
        ({"lease_end": "2025-06-30"}, 0),
        ({"lease_end": "2033-12-31", "break_date": "2024-12-31"}, 0),
    ],
)
def test_a_term_runs_from_the_rent_rolls_date_to_the_first_chance_to_leave(rater, lease, years):
    tenants = [{"name": "Bank", "rent": 5} | lease]
    assert rater.value("wault", tenants=tenants, rent_roll_date="2025-12-31") == pytest.approx(years)
    assert "rent_roll_date is missing" in refusal_of(rater.value, "wault", tenants=tenants)


@pytest.mark.parametrize(
    ("lease", "dated", "flags"),
    [
        ({"break_date": "2041-03-30"}, "2025-09-30", {"tenants.break_after_lease_end"}),
        ({"years_to_break": 16}, "2025-09-30", {"tenants.break_after_lease_end"}),
        ({"break_date": "2035-09-30"}, "2025-09-30", set()),
        ({}, "2015-09-30", {"years.rent_roll_date_is_far"}),
        ({}, "2027-09-30", {"years.rent_roll_date_is_far"}),
        ({}, "2024-12-31", set()),
    ],
)
def test_dates_that_do_not_fit_are_doubted(rater, lease, dated, flags):
    tenants = [{"name": "Bank", "rent": 5, "lease_end": "2035-09-30"} | lease]
    case = {"tenants": tenants, "rent_roll_date": dated, "years": five_years()}
    assert raised(rater, case, "wault") - {"unused", "doubt:years"} == flags


def test_no_step_of_a_list_is_marked_published_but_the_periods_that_the_text_names(rater):
    steps = [rule for rule in rater.rulebook.rules.values() if rule.collection and "formula" in rule.written]
    published = {step.name for step in steps if not step.provenance.is_ours}
    assert published - {"years.is_near"} == {"years.counts_for_vacancy"}


def test_a_year_of_higher_vacancy_is_flagged_unless_it_is_history(rater, start):
    years = five_years(vacancy=[0.10, 0.02, 0.05, 0.07, 0.03])  # 5.5%
    assert weak_years(rater, start | {"vacancy": None, "years": years}) == {"vacancy": "2026"}


def test_ties_among_tenants_go_to_the_weaker(rater):
    tenants = [{"name": "One", "rent": 5, "rating": "BBB"}, {"name": "Other", "rent": 5, "rating": "BBB-"}]
    assert [rater.value(name, tenants=tenants) for name in ("tenant_rating", "main_tenant_rating")] == ["BBB-"] * 2


@pytest.mark.parametrize("blank", [None, "n/a"])
@pytest.mark.parametrize(
    ("field", "output"),
    [("rent", "wault"), ("unexpired_years", "wault"), ("rating", "tenant_rating"), ("name", "top_tenant_share")],
)
def test_a_gap_in_the_rent_roll_refuses_the_case(rater, field, output, blank):
    assert f"tenants.{field}" in refusal_of(rater.value, output, tenants=changed(RENT_ROLL, 3, **{field: blank}))


@pytest.mark.parametrize(
    ("tenants", "message"),
    [
        (changed(RENT_ROLL, 2, rating="AAA"), "the leases of Shop give it several"),
        (changed(RENT_ROLL, 4, rent=50), "the tenant that pays most rent is a main tenant"),
    ],
)
def test_a_rent_roll_that_would_flatter_the_tenants_is_refused(rater, tenants, message):
    assert message in refusal_of(rater.value, "tenant_rating", tenants=tenants)


@pytest.mark.parametrize(
    ("top", "top_three", "concentrated"),
    [(0.5, 0.66, False), (0.5001, 0.6, True), (0.3, 0.6601, True), (0.22, None, False), (None, 0.7, True)],
)
def test_concentration_is_flagged_and_only_then_may_be_penalised(rater, start, top, top_three, concentrated):
    case = start | {"top_tenant_share": top, "top_three_tenant_share": top_three, "tenant_rating": "BBB"}
    assert raised(rater, case, "tenant_score") == ({"tenant_concentration"} if concentrated else set())
    assert rater.value("tenant_score", **case) == 3
    case["tenant_concentration_notches"] = -2
    if concentrated:
        assert rater.value("tenant_score", **case) == pytest.approx(3 + 2 / 3)
        assert raised(rater, case, "tenant_score") == set()
    else:
        assert "whose tenants are concentrated" in refusal_of(rater.value, "tenant_score", **case)


def test_the_tenant_penalty_is_at_most_a_category_and_stops_at_the_worst_score(rater, start):
    case = start | {"top_tenant_share": 0.9, "tenant_rating": "B-"}
    assert rater.value("tenant_score", **case, tenant_concentration_notches=-3) == 7.9
    assert "-3 <= x <= 0" in refusal_of(rater.result, case | {"tenant_concentration_notches": -4})
    homes = case | {"tenant_concentration_notches": -1, "residential": True}
    assert "only to commercial property" in refusal_of(rater.result, homes)


def test_vacancy_is_half_past_and_half_forecast(rater):
    years = five_years(vacancy=VACANCIES)
    beyond = [{"year": 2022, "forecast": False, "vacancy": 0.9}, {"year": 2028, "forecast": True, "vacancy": 0.9}]
    assert rater.value("vacancy", years=beyond + years[::-1]) == pytest.approx(0.05)
    assert rater.value("vacancy", years=changed(years, 0, vacancy_outlier=True)) == pytest.approx(0.04)


@pytest.mark.parametrize(
    ("years", "message"),
    [
        (five_years(vacancy=VACANCIES)[2:], "years must hold one of each"),
        (five_years(vacancy=VACANCIES)[:2], "years must hold one of each"),
        (five_years(vacancy=[0.1, None, 0.1, 0.1, 0.1]), "years.vacancy is missing in row 2024"),
        (changed(five_years(vacancy=0.1), 3, vacancy_outlier=True), "only a past year can be a vacancy_outlier"),
        (changed(five_years(vacancy=0.1), 4, forecast=False), "a forecast year comes before a past one"),
        (changed(five_years(vacancy=0.1), 4, year=2026), "two rows of years have the year 2026"),
    ],
)
def test_years_that_cannot_give_a_vacancy_are_refused(rater, years, message):
    assert message in refusal_of(rater.value, "vacancy", years=years)


@pytest.mark.parametrize("blank", [None, "n/a"])
def test_no_factor_can_be_dropped_by_leaving_it_out(rater, start, blank):
    for name in start.keys() - {"dscr"} - ({"top_tenant_share"} if rater is TRANSACTIONS else set()):
        assert name in refusal_of(rater.result, start | {name: blank})


def test_no_factor_can_be_dropped_by_an_override(rater, start):
    overrides = {"vacancy_score": {"value": "n/a", "reason": "A test."}}
    assert "vacancy_score" in refusal_of(rater.result, start, overrides=overrides)


@pytest.mark.parametrize(
    ("changes", "flags"),
    [
        ({"tenants": RENT_ROLL, "wault": 5.2, "tenant_rating": "BBB+", "top_tenant_share": 0.4}, set()),
        (FROM_LEASES | {"tenants": RENT_ROLL, "wault": 7}, {"ratio_conflicts", "doubt:wault"}),
        (FROM_LEASES | {"tenants": RENT_ROLL, "tenant_rating": "A"}, {"doubt:tenant_rating"}),
        (FROM_LEASES | {"tenants": changed(RENT_ROLL, 3, rating=None, main=False)}, {"tenants.top_tenant_unrated"}),
        (FROM_LEASES | {"tenants": changed(RENT_ROLL, 3, main=False)}, {"tenants.top_tenant_counted"}),
        (FROM_LEASES | {"tenants": changed(RENT_ROLL, 4, name="VACANT")}, {"tenants.vacant_unit_pays_rent"}),
        (FROM_LEASES | {"tenants": changed(RENT_ROLL, 4, vacant=True)}, {"rent_roll_shows_more_vacancy"}),
        (FROM_LEASES | {"tenants": [RENT_ROLL[0], *SMALL_TENANTS]}, {"few_tenants_rated"}),
        (
            FROM_LEASES | {"tenants": changed(RENT_ROLL, 0, lease_end="2027-12-31"), "rent_roll_date": "2025-12-31"},
            {"tenants.term_disagrees_with_date"},
        ),
        ({"years": five_years(vacancy=0.2)}, {"ratio_conflicts", "doubt:vacancy"}),
        ({"vacancy": 0.00055}, {"vacancy_too_small"}),
        ({"vacancy": None, "years": five_years(vacancy=[0.1, 0.001, 0.1, 0, 0.1])}, {"years.year_vacancy_too_small"}),
        ({"residential": True}, {"residential_ignores_leases"}),
    ],
)
def test_a_given_value_that_is_at_odds_with_the_rest_is_flagged(rater, start, changes, flags):
    assert raised(rater, start | changes) - {"tenant_concentration", "main_tenant_cap"} == flags


def test_a_main_tenant_rating_at_odds_with_the_rent_roll_is_flagged(rater):
    case = {"tenants": RENT_ROLL, "main_tenant_rating": "AA"}
    assert raised(rater, case, "main_tenant_rating") == {"doubt:main_tenant_rating"}


@pytest.mark.parametrize(("notches", "added"), [(0, 0), (-1, 1 / 3), (-3, 1), (-20, None)])
def test_physical_risk_adds_a_third_of_a_point_a_notch(rater, start, notches, added):
    step, before = ("asset_quality_score", 3) if rater is COMPANIES else ("asset_risk_score", 8 / 3)
    expected = 7.9 if added is None else before + added
    assert rater.value(step, **start, physical_risk_notches=notches) == pytest.approx(expected)


@pytest.mark.parametrize("name", ["physical_risk_notches", "liquidity_notches", "country_notches"])
def test_adjustments_only_lower(rater, start, name):
    assert name in refusal_of(rater.result, start | {name: 1})


def test_our_reading_of_the_modifiers_is_listed_only_when_one_applies(rater, start):
    for notches in (0, -1):
        listed = {item.name for item in rater.result(start | {"country_notches": notches}).assumptions}
        assert ("rating" in listed) == bool(notches)
