"""Default rates, recovery rates, addenda and ratings."""

from math import exp

import numpy as np
import pytest
from scipy import stats

import notchwork
from notchwork.api.cases import Request, rate_and_write
from notchwork.reports.html.chart_data import charts_of
from notchwork.reports.wording import Wording
from rmbs_support import NO_FEES, RISK, column, loan, note, outputs, raised, readings, rmbs
from support import Rater, edit, refusal_of


def pool(*special, size=250, **fields):
    """Equal loans, each too small to be a large borrower."""
    rows = [*special, *[{}] * (size - len(special))]
    return [loan(f"L{at}", **{"balance": 1e5} | fields | row) for at, row in enumerate(rows)]


def value(name, **inputs):
    return rmbs().value(name, **{"addendum": "example"} | inputs)


@pytest.mark.parametrize(
    ("fields", "case", "rate"),
    [
        ({}, {}, 0.2),
        ({"original_ltv": 0.95}, {}, 0.2 * exp(0.18)),
        ({"original_ltv": 0.55}, {}, 0.2 * exp(-0.18)),
        ({"seasoning_months": 36}, {}, 0.17),
        ({"seasoning_months": 120}, {}, 0.15),
        ({"seasoning_months": 36, "repayment": "bullet"}, {}, 0.2),
        ({"seasoning_months": None, "origination_date": "2022-06-30"}, {"tape_date": "2025-06-30"}, 0.17),
        ({"usage": "buy_to_let"}, {}, 0.36),
        ({"usage": "commercial", "rate_type": "resetting"}, {}, 0.2 * (1 + 0.8 + 0.6 * 0.7)),
        ({"previously_defaulted": True}, {"origination_adjustment": 0.1}, 1),
        ({"previously_defaulted": True}, {"reperforming_modifier": 1.5}, 0.5),
        ({"days_in_arrears": 45}, {}, 0.6),
        ({"days_in_arrears": 90}, {}, 1),
        (
            {"originator": "X"},
            {"originators": [{"name": "Y", "adjustment": 1}, {"name": "X", "adjustment": -0.2}]},
            0.16,
        ),
        ({}, {"country_default_rate": 0.1}, 0.1),
    ],
)
def test_each_modifier_of_the_distressed_rate(fields, case, rate):
    assert value("distressed_default_rate", loans=pool(**fields), **case) == pytest.approx(rate)


def test_a_borrower_is_penalised_only_above_half_a_percent():
    assert value("distressed_default_rate", loans=pool(size=200)) == pytest.approx(0.2)
    loans = pool(*[{"borrower_id": "big"}] * 4, size=200)
    assert value("distressed_default_rate", loans=loans) == pytest.approx(0.2 * (0.98 + 0.02 * 1.75))


def test_only_the_three_largest_regions_are_held_to_twice_their_benchmark():
    counts = {"ZZ4": 75, "ZZ1": 70, "ZZ2": 55, "ZZ5": 50}
    loans = pool(*({"region": name} for name, count in counts.items() for _ in range(count)))
    assert value("distressed_default_rate", loans=loans) == pytest.approx(0.2 * (1 + 0.5 * (0.30 - 0.24)))
    own = [{"name": name, "share": 0.1} for name in counts]
    assert value("regional_excess", loans=loans, benchmark_regions=own) == pytest.approx(0.10 + 0.08 + 0.02)


def test_a_tape_with_no_regions_is_flagged_and_loans_in_default_carry_no_weight():
    loans = pool({"defaulted": True, "original_ltv": None, "balance": 9e6}, defaulted=False)
    result = rmbs().result({"addendum": "example", "loans": loans}, "distressed_default_rate")
    assert result.outputs["distressed_default_rate"] == pytest.approx(0.2)
    assert "no_regions" in raised(result)


@pytest.mark.parametrize(
    ("loans", "case", "words"),
    [
        (pool({"original_ltv": None}), {}, "original_ltv is missing in row L0"),
        (pool({"original_ltv": "n/a"}), {}, "n/a"),
        (pool({"region": None}, region="ZZ1"), {}, "region is missing in row L0"),
        (pool({"days_in_arrears": None}, days_in_arrears=0), {}, "days_in_arrears is missing in row L0"),
        (pool({"defaulted": None}, defaulted=False), {}, "defaulted is missing in row L0"),
        (pool({"balance": None}), {"missing_values": "replace"}, "balance is missing in row L0"),
        (pool(region="NL3"), {}, "no entry for NL3"),
        (
            pool(region="NL3"),
            {"benchmark_regions": [{"name": "NL1", "share": 1}]},
            "no benchmark share is known for NL3",
        ),
        (pool({"region": "zz4"}, region="ZZ4"), {}, "differ only in capitals"),
        (pool({"region": "Z4"}, *({"region": f"ZZ{n}"} for n in "1122"), region="ZZ4"), {}, "no entry for Z4"),
        (
            pool({"region": "x"}, *({"region": name} for name in "aabb"), region="c"),
            {"benchmark_regions": [{"name": name, "share": 0.3} for name in "abc"]},
            "no benchmark share is known for x",
        ),
        (pool({"original_ltv": 0}), {}, "original_ltv is 0%"),
        (pool(originator="Z"), {"originators": [{"name": "X", "adjustment": 0}]}, "Z is not listed under originators"),
        (pool(defaulted=True), {}, "no performing balance"),
        (pool(), {"addendum": None}, "country_default_rate is missing"),
    ],
)
def test_a_gap_in_the_tape_refuses_the_case(loans, case, words):
    assert words in refusal_of(value, "distressed_default_rate", loans=loans, **case)


def test_missing_values_can_be_replaced_by_conservative_ones_and_are_counted():
    gaps = [{"original_ltv": None}, {"usage": None, "seasoning_months": None}, {"previously_defaulted": None}]
    loans = pool(*gaps, {"region": None}, {"interest_rate": None, "remaining_months": None}, region="ZZ1")
    names = ["loans.distressed_rate", "loans.term", "data_gaps.loans_lacking", "replaced_share"]
    result = rmbs().result({"addendum": "example", "loans": loans, "missing_values": "replace"}, names)
    country = 0.2 * (1 + 0.5 * (0.996 - 0.7 + 0.004))
    rates = column(result.outputs["loans"], "distressed_rate")
    assert rates[:4] == pytest.approx([country * exp(0.9 * 0.25), country * 1.8, 1, country])
    assert result.outputs["loans"][4]["term"] == 60
    counted = {row["name"]: row["loans_lacking"] for row in result.outputs["data_gaps"] if row["loans_lacking"]}
    fields = "original_ltv usage seasoning_months previously_defaulted region interest_rate remaining_months"
    assert counted == dict.fromkeys(fields.split(), 1)
    assert result.outputs["replaced_share"] == pytest.approx(0.02)
    assert "values_replaced" in raised(result)


def test_the_stratification_accounts_for_every_loan():
    loans = pool({"original_ltv": 0.95, "balance": 2e5}, {"defaulted": True}, size=4, defaulted=False)
    rows = outputs({"loans": loans}, "ltv_strata")["ltv_strata"]
    found = {row["name"]: (row["loans_counted"], row["share"]) for row in rows}
    assert found == {"60% to 80%": (2, 0.4), "90% to 100%": (1, 0.4), "not performing": (1, 0.2)}


def vintages(*curves):
    return [
        {"vintage": str(2020 + at), "volume": volume, "age": age, "rate": rate}
        for at, (volume, *rates) in enumerate(curves)
        for age, rate in enumerate(rates, start=1)
    ]


def test_vintages_grow_as_the_older_ones_did():
    rows = vintages((100, 0.01, 0.02, 0.03), (300, 0.02, 0.03), (100, 0.01))
    expected = (100 * 0.03 + 300 * 0.03 * 1.5 + 100 * 0.01 * (11 / 7) * 1.5) / 500
    result = rmbs().result({"default_method": "vintages", "default_vintages": rows}, "base_default_rate")
    assert result.outputs["base_default_rate"] == pytest.approx(expected)
    assert "default_vintages_still_rising" in raised(result)
    assert value("base_recovery_rate", recovery_method="vintages", recovery_vintages=rows) == pytest.approx(expected)
    late = vintages((100, 0, 0.02), (100, 0))
    assert value("base_default_rate", default_method="vintages", default_vintages=late) == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (vintages((1, 0.02, 0.01)), "vintage 2020 falls at age 2"),
        (vintages((1, 0.01, 0.02), (1, 0.01))[1:], "vintage 2020 has no rate at age 1"),
        (vintages((1, 0.01)) * 2, "two rates at age 1"),
    ],
)
def test_broken_vintages_are_refused(rows, words):
    assert words in refusal_of(value, "base_default_rate", default_method="vintages", default_vintages=rows)


def test_the_base_case_from_a_logistic_score_or_the_originators_grades():
    loans = [
        loan("1", balance=3, seasoning_months=24, score_grade="a"),
        loan("2", balance=1, usage="buy_to_let", default_probability=0.09),
    ]
    logistic = 0.75 / (1 + exp(5 - 1.5 + 0.1)) + 0.25 / (1 + exp(5 - 1.5 - 0.4))
    assert value("base_default_rate", default_method="generic_score", loans=loans) == pytest.approx(logistic)
    scored = {"default_method": "originator_scores", "loans": loans}
    assert value("base_default_rate", score_grades=[{"grade": "a", "default_rate": 0.01}], **scored) == pytest.approx(
        0.03
    )
    assert "default_probability is missing in row 1" in refusal_of(value, "base_default_rate", **scored)


def test_the_fundamental_recovery_pays_prior_claims_first_and_stops_at_95_percent():
    sale = {"recovery_method": "fundamental", "house_price_decline": 0.2, "foreclosure_costs": 0.1}
    second_lien = loan(balance=30, prior_balance=60, current_ltv=0.9)
    assert value("base_recovery_rate", loans=[second_lien], **sale) == pytest.approx((72 - 60) / 30)
    assert value("mean_recovery_rate", loans=[loan(current_ltv=0.3)], guarantee_uplift=0.03, **sale) == 0.95
    assert value("mean_recovery_rate", base_recovery_rate=0.95, guarantee_uplift=0.03) == pytest.approx(0.98)


def test_the_servicer_scales_the_haircut_and_physical_risk_the_whole_distribution():
    found = value(
        "distressed_recovery_rate", base_recovery_rate=0.7, servicer_adjustment=0.25, physical_risk_haircut=0.1
    )
    assert found == pytest.approx(0.7 * 0.9 * 0.5)
    assert "guarantee_strength is missing" in refusal_of(value, "effective_haircut", guaranteed_share=0.5)


def test_monitoring_keeps_the_distance_to_the_mean_and_needs_no_tape():
    review = {"previous_base_default_rate": 0.035, "previous_distressed_default_rate": 0.31}
    assert value("distressed_default_rate", base_default_rate=0.05, **review) == pytest.approx(0.325)


def test_a_distressed_rate_with_no_distribution_says_so():
    assert "above the mean" in refusal_of(value, "default_cov", base_default_rate=0.3, distressed_default_rate=0.2)


def test_segments_take_their_own_loans_rates_and_must_match_the_tape():
    loans = pool(*[{"usage": "buy_to_let", "segment": "let"}] * 50, segment="home")
    case = {"loans": loans, "base_default_rate": 0.03, "segments": [{"name": "home"}, {"name": "let"}]}
    assert value("segments.distressed_default_rate", **case) == pytest.approx([0.2, 0.36])
    assert "would go unused" in refusal_of(value, "sub_pools.cov", distressed_default_rate=0.3, **case)
    assert "not listed under segments" in refusal_of(value, "sub_pools.cov", **case | {"segments": [{"name": "let"}]})


def test_a_user_adds_a_country_from_the_template_with_no_code(tmp_path):
    (folder,) = notchwork.draft("addendum-template@2025-07", "ruritania@2026", workspace=tmp_path)
    case = {"addendum": "ruritania@2026", "loans": pool(original_ltv=0.85)}
    assert "has no value" in refusal_of(Rater("scope-rmbs", tmp_path).value, "distressed_default_rate", **case)
    for figure in ["12%", "80%", "50%", 2, "4%", 6, "50%", "30%", "35%", 18, "2%", "7%", "20%", "0.2%", "50k"]:
        edit(folder / "assumptions.yaml", "value: n/a", f"value: {figure}")
    (folder / "default-timing.yaml").write_text(
        "title: Timing\nsource: Own\nbasis: published\nbeyond: flat\ncurve: {1: 3, 2: 1}\n", encoding="utf-8"
    )
    rater = Rater("scope-rmbs", tmp_path)
    assert rater.value("distressed_default_rate", **case) == pytest.approx(0.12 * exp(0.1))
    assert rater.value("timing_years.weight", **case)[:3] == [3, 1, 1]


DEAL = RISK | NO_FEES | {"loans": [loan()], "notes": [note("A", 80e6), note("B", 12e6), note("C", 8e6)]}


def test_the_chart_of_thresholds_draws_the_loss_that_decides_each_rating():
    rated = rate_and_write("example:rmbs-british", Request())
    chart = charts_of(rated, Wording(rated.outcome.run))[0][0]
    notes = rated.result.outputs["notes"]
    assert chart.panels == column(notes, "name")
    for row in notes:
        thresholds, losses, mark = (each for each in chart.series if each.group_label == row["name"])
        assert losses.y[0] == pytest.approx(row["binding_loss"]) and losses.y[0] > row["expected_loss"]
        drawn = zip(thresholds.x, thresholds.y, losses.y, strict=True)
        met = [level for level, threshold, loss in drawn if loss is not None and loss <= threshold]
        assert met[0] == row["rating"] == mark.x[np.flatnonzero(mark.y)[0]]


def test_the_letter_is_the_best_whose_loss_is_not_exceeded_and_rests_on_the_table_chosen(tmp_path):
    result = rmbs().result(DEAL, ["notes.rating", "notes.expected_loss", "loss_thresholds"])
    for row in result.outputs["notes"]:
        levels = [level for level in result.outputs["loss_thresholds"] if level["note"] == row["name"]]
        met = [level["level"] for level in levels if level["threshold"] >= row["expected_loss"]]
        assert row["rating"] == met[0]
    assert len(set(column(result.outputs["notes"], "rating"))) == 3
    assert "stand_in_table" in raised(result)
    folder = tmp_path / "tables/licensed/1"
    folder.mkdir(parents=True)
    (folder / "set.yaml").write_text("format: 1\ntitle: Licensed\nstatus: published\neffective: 2025-01-01\n")
    for name in ("default-probability", "expected-loss"):
        surface = "surface: {columns: [1, 50], rows: {AAA: [0%, 0%], otherwise: [1%, 1%]}}"
        (folder / f"{name}.yaml").write_text(f"title: T\nsource: Own\nbasis: published\nbeyond: flat\n{surface}\n")
    licensed = Rater("scope-rmbs", tmp_path).result(DEAL | {"idealised": "licensed"}, "notes.rating")
    assert column(licensed.outputs["notes"], "rating") == ["AA+", "AA+", "CC"]
    assert "stand_in_table" not in raised(licensed)


@pytest.mark.parametrize(("shift", "defaults", "recoveries"), [("default_shift", 0.5, 0), ("recovery_shift", 0, -0.1)])
def test_a_sensitivity_is_a_parallel_shift(shift, defaults, recoveries):
    tails = stats.norm.sf(scores := np.linspace(-5, 6, 2000))
    rate = np.minimum(stats.invgauss(1.2271513**2, scale=0.035 / 1.2271513**2).isf(tails) + defaults * 0.035, 1)
    lost = rate * (1 - np.maximum(stats.beta(18.256758, 9.830562).ppf(tails) + recoveries, 0))
    expected = np.average(np.clip((lost - 0.08) / 0.12, 0, 1), weights=stats.norm.pdf(scores))
    shifted = outputs(DEAL | {shift: defaults or recoveries}, "notes.expected_loss", "notes.rating")["notes"]
    assert shifted[1]["expected_loss"] == pytest.approx(expected, rel=1e-3)
    sensitivity = "notes.higher_default_rating" if defaults else "notes.lower_recovery_rating"
    assert rmbs().value(sensitivity, **DEAL) == column(shifted, "rating") != rmbs().value("notes.rating", **DEAL)


@pytest.mark.parametrize(
    ("support", "rating"),
    [
        ({"other_liquidity": 1.2e6}, "AAA"),
        ({"other_liquidity": 1.19e6}, "A+"),
        ({"other_liquidity": 4e5, "required_liquidity_months": 2}, "AAA"),
        ({"deal": {"accounts": {"cash": {"opening": 1.2e6, "floor": 1.2e6}}}}, "AAA"),
        ({"principal_counts_as_liquidity": True}, "AAA"),
        ({"other_liquidity": 2e6, "governance_cap": "AA", "counterparty_cap": "A-"}, "A-"),
        ({"notes": [note("A", 60e6, 0.03, timely_interest=False, rating_cap="AA", committee_notches=-1)]}, "AA-"),
    ],
)
def test_aa_and_aaa_need_liquidity_and_caps_apply(support, rating):
    """Fees of 50,000 and interest of 150,000 fall due each month."""
    case = DEAL | {"senior_fee": 0.006, "notes": [note("A", 60e6, 0.03)], "loans": [loan(interest_rate=0.04)]}
    assert rmbs().value("notes.rating", **case | support) == [rating]


def test_an_unhedged_note_takes_the_best_category_whose_own_rate_stress_it_survives():
    """With next to no defaults, the note is whole until the index passes 4%. It rises to 4.4% at BBB and 3.2% at BB."""
    case = DEAL | {"base_default_rate": 1e-5, "distressed_default_rate": 2e-5, "reference_rate": 0.02}
    case |= {"rate_ramp_months": 1, "prepayment_rate": 0, "recovery_months": 0}
    case |= {"loans": [loan(repayment="bullet", remaining_months=120, interest_rate=0.04)]}
    case |= {"notes": [note("A", 99e6, rate_type="floating", timely_interest=False)]}
    (found,) = outputs(case, "notes.rating", "notes.expected_loss", "notes.binding_case", "notes.binding_loss")["notes"]
    growth = 1 + 0.044 / 12
    owed = (99e6 * (1 + 0.02 / 12) - 4e6 / 12) * growth**119 - 4e6 / 12 * (growth**119 - 1) / (growth - 1) - 100e6
    bbb_loss = owed / growth**119 / (1 + 0.02 / 12) / 99e6
    assert 0.014 < bbb_loss < 0.0208  # between the stand-in's BBB+ and BBB at ten years
    assert (found["expected_loss"], found["binding_case"]) == (0, "central, medium, rising BBB")
    assert (found["rating"], found["binding_loss"]) == ("BBB", pytest.approx(bbb_loss, rel=1e-3))
    untested = rmbs().result(case | {"test_interest_rates": False}, "notes.rating")
    assert column(untested.outputs["notes"], "rating") == ["AAA"]
    assert "rates_not_tested" in raised(untested)


def test_the_charted_densities_are_those_of_the_distributions():
    rows = outputs(DEAL, "distribution")["distribution"][1:-1]
    defaults = stats.invgauss(1.2271513**2, scale=0.035 / 1.2271513**2)
    assert column(rows, "default_density") == pytest.approx(defaults.pdf(column(rows, "default_rate")), rel=0.01)
    recoveries = stats.beta(18.256758, 9.830562)
    assert column(rows, "recovery_density") == pytest.approx(recoveries.pdf(column(rows, "recovery_rate")), rel=0.01)


PLAIN_DEAL = RISK | {"loans": [loan()], "notes": [note("A", 90e6), note("B", 10e6)]}


@pytest.mark.parametrize(
    ("change", "name", "item"),
    [
        ({"base_default_adjustment": 0.2}, "default_cov", "base_default_factor"),
        ({"guarantee_uplift": 0.05}, "mean_recovery_rate", "guarantee_points"),
        ({"set_off_loss": 0.01}, "notes.expected_loss", "opening_loss"),
        ({"commingling_months": 1}, "notes.expected_loss", "commingled_months"),
        ({"loans": [loan(remaining_months=0)]}, "average_term", "loans.term"),
        ({"loans": [loan(defaulted=False), loan("2", defaulted=True)]}, "pool_balance", "loans.performing"),
        (
            {"loans": [loan(previously_defaulted=True)], "reperforming_modifier": 1},
            "loan_by_loan_default_rate",
            "loans.history_rate",
        ),
    ],
)
def test_a_reading_is_listed_only_by_a_result_that_rests_on_it(change, name, item):
    without, with_it = (readings(rmbs().result(case, name)) for case in (PLAIN_DEAL, PLAIN_DEAL | change))
    assert item in with_it - without


@pytest.mark.parametrize(
    ("change", "flag"),
    [
        ({"notes": [note("A", 90e3), note("B", 10e3)]}, "notes_are_a_sliver_of_the_pool"),
        ({"base_default_adjustment": 1}, "only_the_mean_is_stressed"),
    ],
)
def test_inputs_that_flatter_a_note_are_flagged(change, flag):
    without, with_it = (raised(rmbs().result(case, "notes.rating")) for case in (PLAIN_DEAL, PLAIN_DEAL | change))
    assert flag in with_it - without


def test_a_tape_with_no_arrears_is_flagged():
    for loans, flagged in ((pool(), True), (pool(days_in_arrears=0), False)):
        result = rmbs().result({"addendum": "example", "loans": loans}, "distressed_default_rate")
        assert ("no_arrears" in raised(result)) == flagged


def test_a_currency_is_the_same_in_small_letters():
    assert value("foreign_currency_share", loans=pool({"currency": "eur"}, currency="EUR"), note_currency="EUR") == 0


def test_expected_loss_and_life_do_not_rest_on_the_idealised_table():
    figures, letters = (
        readings(rmbs().result(PLAIN_DEAL, names))
        for names in (["notes.expected_loss", "notes.average_life"], "notes.rating")
    )
    assert any(item.endswith("expected_loss") for item in letters - figures)
    assert not any(item.endswith("expected_loss") for item in figures)
