"""`validate` on histories and counts."""

import json
import random
from collections import Counter
from datetime import date, timedelta

import polars as pl
import pytest
import xlsxwriter

import notchwork
from notchwork.governance.validation.limits import read_limits
from notchwork.reports.validation.summary import summary_of
from notchwork.sheets.sheet import ROWS_PER_BATCH
from rating_histories import EXAMPLES, RATES, fictional_history, followed
from support import ROOT, copy_fictional, edit, refusal_of, run_cli, shared_file

USING = "ethifinance-reic"
HISTORY, EXPECTED = "example:fictional-history.csv", "example:fictional-expected.csv"


def actions(*written):
    return [dict(zip(("id", "date", "rating"), each.split(maxsplit=2), strict=True)) for each in written]


def counts(*rows):
    return [dict(zip(("year", "rating", "obligors", "defaults"), row, strict=True)) for row in rows]


def rates(**by_rating):
    return [{"rating": rating, "default_probability": rate} for rating, rate in by_rating.items()]


def validate(file, **options):
    return notchwork.validate(file, **{"using": USING, **options})


def grades(validation):
    return {grade.rating: (grade.obligors, grade.defaults) for grade in validation.grades}


def saved(folder, text, name="history.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


@pytest.mark.parametrize("using", [USING, "scope-rmbs"])
def test_the_public_counts_have_the_known_accuracy_ratio(using):
    validation = validate(shared_file("data/sp_defaults_1981_2000.csv"), using=using)
    assert round(validation.accuracy_ratio, 4) == 0.7620
    assert list(grades(validation)) == ["A", "BBB", "BB", "B", "CCC"]
    assert len(validation.cohorts) == 20


@pytest.mark.parametrize("horizon", [1, 2, 3])
def test_cohorts_of_a_disorderly_history_agree_with_following_each_obligor(horizon):
    draw, ratings = random.Random(horizon), ["A", "BBB", "BBB-", "BB", "B", "B", "D", "SD", "NR", "WR"]
    days = [date(year, 1, 1) + timedelta(step) for year in range(2010, 2019) for step in (-1, 0, 1, 180)]
    rows = [(f"o{at}", day, draw.choice(ratings)) for at in range(300) for day in draw.sample(days, draw.randint(1, 9))]
    draw.shuffle(rows)
    frame = pl.DataFrame(rows, ["id", "date", "rating"], orient="row")
    validation = validate(frame, start="2010-06-01", end="2018-03-01", horizon=horizon)
    truth = followed(rows, range(2011, 2019 - horizon), horizon)
    found = {
        (cohort.year, first, final): count
        for cohort in validation.cohorts
        for first, row in cohort.moves.matrix.items()
        for final, count in row.items()
    }
    assert found == truth
    each = list(truth.elements())
    obligors, defaults = Counter(key[1] for key in each), Counter(key[1] for key in each if key[2] == "D")
    assert grades(validation) == {rating: (obligors[rating], defaults[rating]) for rating in obligors}
    place = validation.scale.index
    steps = [place(final) - place(first) for _, first, final in each if final not in ("D", "NR")]
    moves = validation.moves
    assert moves.upgrades == pytest.approx(sum(step < 0 for step in steps) / len(each))
    assert moves.downgrades == pytest.approx(sum(step > 0 for step in steps) / len(each))
    assert moves.large_moves == pytest.approx(sum(abs(step) >= 3 for step in steps) / len(each))
    assert moves.upgrades + moves.downgrades + moves.unchanged + moves.defaults + moves.withdrawn == pytest.approx(1)


EDGES = actions(
    *("new 2020-01-01 A", "late 2020-01-02 A", "late 2020-05-01 D"),
    *("cured 2019-03-01 B", "cured 2020-02-01 SD", "cured 2020-03-01 CCC"),
    *("gone 2019-03-01 BB", "gone 2020-02-01 WR"),
    *("gone-bad 2019-03-01 BB", "gone-bad 2020-02-01 NR", "gone-bad 2020-09-01 D"),
    *("eve 2019-03-01 BBB", "eve 2021-01-01 D"),
)


def test_new_years_day_cures_and_withdrawals():
    validation = validate(EDGES, start="2020-01-01", end="2021-06-30")
    assert grades(validation) == {"A": (1, 0), "BBB": (1, 1), "BB": (2, 1), "B": (1, 1)}
    assert [grade.withdrawn for grade in validation.grades] == [0, 0, 1, 0]
    assert "no cohort counts: 1." in validation.warnings[0]
    without = validate(EDGES, start="2020-01-01", end="2021-06-30", limits={"withdrawals": "left_out"})
    assert grades(without)["BB"] == (1, 1)


def test_a_period_may_end_on_31_december_and_nothing_after_it_counts():
    assert grades(validate(EDGES, start=2020, end=2020))["BBB"] == (1, 0)
    assert "no 1 January is followed by 1 whole year" in refusal_of(validate, EDGES, start=2020, end="2020-12-30")
    assert "after it ends" in refusal_of(validate, EDGES, start=2022, end=2020)
    assert "whole number of years" in refusal_of(validate, EDGES, horizon=0)


def test_years_that_the_history_cannot_speak_for_are_named():
    assert "last action is of 2021-01-01" in validate(EDGES, end=2023).warnings[0]
    assert validate(EDGES, end=2999).end == date.today()
    assert "9999-12-31 is in the future" in refusal_of(validate, [*EDGES, *actions("new 9999-12-31 NR")])


def test_overlapping_cohorts_count_a_default_once_as_evidence():
    rows = actions(*(f"b{at} 2009-05-01 B" for at in range(40)), *(f"a{at} 2009-05-01 A" for at in range(200)))
    rows += actions(*(f"b{at} 2012-05-01 D" for at in range(10)))
    validation = validate(rows, end=2014, horizon=3, expected=rates(A=0.001, B=0.1), limits={"correlation": 0})
    assert (validation.defaults, validation.distinct_defaults, validation.too_thin) == (30, 10, True)
    alone = validate(counts((2010, "B", 40, 10)), expected=rates(B=0.1)).grades[0]
    assert validation.grades[1].correlated_p == pytest.approx(3 * alone.binomial_p)
    assert validation.grades[1].default_rate_interval == pytest.approx(alone.default_rate_interval)


def test_every_bad_row_is_refused_with_its_line(tmp_path):
    text = "id,date,rating\na,2019-01-05,A\nb,2019-01-05,B\na,2019-01-05,A\nb,2019-01-05,D\nc,2019-01-05,XYZ\n"
    text += "d,2019-01-05,\n,2019-01-05,A\ne,2019-02-30,A\nf,2019-01-05,n/a\n"
    with pytest.raises(notchwork.NotchworkError) as caught:
        validate(saved(tmp_path, text))
    findings = caught.value.findings
    codes = ["duplicate", "contradiction", "value", "missing", "missing", "value", "missing"]
    assert [(finding.place.line, finding.code) for finding in findings] == list(enumerate(codes, start=4))
    assert "repeats row 2" in findings[0].message
    assert "B on the same day in row 3" in findings[1].message


def test_an_obligor_is_followed_across_the_batches_of_a_long_table():
    rated = pl.select(id=pl.int_range(ROWS_PER_BATCH), date=date(2019, 5, 1), rating=pl.lit("B"))
    defaulted = pl.select(id=pl.int_range(0, 3000, 3), date=date(2020, 5, 1), rating=pl.lit("D"))
    assert grades(validate(pl.concat([rated, defaulted]), end=2020)) == {"B": (ROWS_PER_BATCH, 1000)}
    assert "repeats row 1" in refusal_of(validate, pl.concat([rated, rated.head(1)]))


def test_a_long_list_of_bad_rows_is_cut_short_with_a_count():
    assert "70 more rows are refused" in refusal_of(validate, actions(*(f"o{at} 2019-01-05 Z" for at in range(120))))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([(2000, "B", 5, 6)], "6 defaults among only 5"),
        ([(2000, "B", 5, 1), (2000, "b", 7, 1)], "is counted in row 1 already"),
        ([(2000, "D", 5, 5)], "no grade that a cohort can start from"),
        ([(2000, "B", 5.5, 1)], "not a whole number"),
        ([(2000, "B", 5, -1)], "outside"),
        ([(2000, "B", 0, 0)], "no obligor is counted"),
    ],
)
def test_counts_that_cannot_be_true_are_refused(rows, message):
    assert message in refusal_of(validate, counts(*rows))


def test_counts_are_cut_to_the_period_and_merged_into_the_scale():
    rows = counts((2000, "CCC+", 10, 1), (2000, "CCC-", 5, 2), (2001, "B", 9, 0))
    assert grades(validate(rows, using="scope-rmbs", end=2000)) == {"CCC": (15, 3)}
    assert "defaults of one year" in refusal_of(validate, rows, horizon=3)


def test_a_total_row_of_counts_is_refused_or_skipped(tmp_path):
    file = saved(tmp_path, "year,rating,obligors,defaults\n2000,A,60,1\n2000,BB,25,2\n2000,B,40,4\nTotal,,125,7\n")
    assert "total of the others" in refusal_of(validate, file)
    assert validate(file, totals="skip").obligors == 125


def test_a_regional_file_with_its_own_headers_and_agency_spellings(tmp_path):
    text = "Ratinghistorie\nNr;Datum;Note;Ort\n1;15.03.2019;BBB- (sf);Köln\n2;01.02.2019;Ba2/Negative;\n"
    text += "3;01.02.2019;B *-;\n2;02.01.2020;Ausfall;\n3;13.06.2020;withdrawn;\n"
    (tmp_path / "h.csv").write_bytes(text.encode("cp1252"))
    columns = {"columns": {"Nr": "id", "Datum": "date", "Note": {"input": "rating", "codes": {"Ausfall": "D"}}}}
    validation = validate(tmp_path / "h.csv", columns=columns, end=2020)
    assert validation.moves.matrix == {"BBB-": {"BBB-": 1}, "BB": {"D": 1}, "B": {"NR": 1}}
    assert "a column map" in refusal_of(validate, tmp_path / "h.csv").lower()


def test_a_workbook_gives_what_the_csv_gives(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "h.xlsx") as book:
        book.add_worksheet("Read me").write(0, 0, "Fictional")
        pl.read_csv(EXAMPLES / "fictional-history.csv", try_parse_dates=True).write_excel(book, "Actions")
    assert validate(tmp_path / "h.xlsx").cohorts == validate(HISTORY).cohorts


@pytest.mark.parametrize(("one", "other"), [("Acme", "ACME"), ("007", "7"), ("70.0", "70")])
def test_ids_that_may_be_one_obligor_are_named(one, other):
    validation = validate(actions(f"{one} 2019-01-05 B", f"{other} 2020-03-05 D"), end=2020)
    assert "differ only in capitals" in validation.warnings[1]


def test_a_scale_on_which_d_is_a_grade_needs_the_default_stated(tmp_path):
    workspace = copy_fictional(tmp_path)
    (scale,) = [path for path in workspace.glob("tables/orchard-tables/1/*.yaml") if "\nscale: [" in path.read_text()]
    edit(scale, "scale: [", "scale: [SD, ")
    options = {"using": "orchard@1", "workspace": workspace}
    assert "has worse ratings" in refusal_of(validate, counts((2000, "SD", 10, 1)), **options)
    assert grades(validate(counts((2000, "SD", 10, 1)), limits={"default_ratings": ["X"]}, **options)) == {
        "SD": (10, 1)
    }


def test_expected_rates_from_a_set_are_read_at_the_horizon_and_marked_as_ours():
    rows = actions("a 2009-05-01 BB", "b 2009-05-01 CC")
    validation = validate(rows, start=2010, end=2012, horizon=3, expected="idealised-stand-in")
    assert [grade.default_probability for grade in validation.grades] == [pytest.approx(0.075), None]
    assert {each.basis for each in validation.assumptions} == {"assumed"}
    assert any("no default probability for CC" in warning for warning in validation.warnings)


@pytest.mark.parametrize(
    ("expected", "message"),
    [
        (rates(A=0.01), "no default_probability for B"),
        (rates(A=0.01, B=5), "write 5% or 0.05"),
        (rates(A=0.01, B=0.1, B2=0.2), "B has a default_probability in row 2 already"),
        ("example", "no table of default probabilities"),
        ("absent.csv", "no file or table set"),
    ],
)
def test_unusable_expected_rates_are_refused(expected, message):
    assert message in refusal_of(validate, counts((2000, "A", 10, 0), (2000, "B", 10, 1)), expected=expected)


def test_the_example_is_sound_under_its_own_rates_and_not_under_a_third_of_them():
    assert pl.read_csv(EXAMPLES / "fictional-history.csv", try_parse_dates=True).equals(fictional_history(500))
    assert validate(HISTORY, expected=EXPECTED, end=2024).alerts == []
    too_low = validate(HISTORY, expected=rates(**{rating: rate / 3 for rating, rate in RATES.items()}), end=2024)
    assert {alert.limit for alert in too_low.alerts} == {"min_correlated_p"}


def test_without_expected_rates_their_tests_are_left_out():
    validation = validate(HISTORY)
    assert {validation.chi_square, validation.brier_score, *(grade.binomial_p for grade in validation.grades)} == {None}


def test_limits_on_ranking_and_stability():
    rows = counts((2000, "A", 900, 20), (2000, "B", 100, 3), (2001, "A", 300, 5), (2001, "B", 700, 20))
    assert [alert.limit for alert in validate(rows).alerts] == ["min_accuracy_ratio", "max_stability_index"]
    own = validate(rows, limits={"min_accuracy_ratio": "n/a", "max_stability_index": {"value": 3, "note": "Policy"}})
    assert own.alerts == []
    assert {limit.name for limit in own.limits if limit.basis == "given"} == {
        "min_accuracy_ratio",
        "max_stability_index",
    }
    jumps = actions(*(f"o{at} 2019-05-01 A" for at in range(100)), *(f"o{at} 2020-05-01 BBB" for at in range(11)))
    assert [alert.limit for alert in validate(jumps, end=2020).alerts] == ["max_large_moves"]


def test_thin_evidence_alerts_only_if_its_whole_interval_does():
    assert validate(counts((2000, "A", 50, 1), (2000, "B", 50, 1))).alerts == []
    backwards = validate(counts((2000, "A", 50, 9), (2000, "B", 50, 0)))
    assert (backwards.too_thin, backwards.alerts[0].limit) == (True, "min_accuracy_ratio")
    none = validate(counts((2000, "A", 50, 0)))
    assert (none.accuracy_ratio, none.accuracy_ratio_interval, none.too_thin) == (None, (-1, 1), True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# Ours\nconfidense: 90%", "limits.yaml:2: schema: unknown key 'confidense' (did you mean confidence?)"),
        ("correlation: 12", "write 12% or 0.12"),
        ("confidence: n/a", "only an alert can be turned off"),
        ("default_ratings: []", "a value is needed"),
        ("withdrawals: half", "survive or left_out"),
    ],
)
def test_a_bad_file_of_limits_is_refused(tmp_path, text, message):
    assert message in refusal_of(validate, HISTORY, limits=saved(tmp_path, text, "limits.yaml"))


def test_the_bundled_limits_fit_their_schema_and_are_all_marked_as_ours():
    bundled = validate(HISTORY, expected=EXPECTED, limits=EXAMPLES.parent / "limits.yaml").limits
    assert {limit.basis for limit in bundled} == {"assumed", "interpreted"}


def test_the_command_prints_no_thin_figure_and_exits_1_on_a_breach(tmp_path):
    file = saved(tmp_path, "year,rating,obligors,defaults\n2000,A,60,1\n2000,B,40,4\n")
    thin = run_cli("validate", file, "--using", USING)
    assert (thin.returncode, "too thin" in thin.stdout, "Accuracy ratio:" in thin.stdout) == (0, True, False)
    expected = saved(tmp_path, "rating,default_probability\nA,1%\nB,0.1%\n", "expected.csv")
    breach = run_cli("validate", file, "--using", USING, "--expected", expected, "--json")
    document = json.loads(breach.stdout)
    assert breach.returncode == 1
    assert document["accuracy_ratio"] == pytest.approx((4 * 59 - 1 * 36) / (5 * 95))
    assert document["grades"][0]["binomial_p"] == pytest.approx(1 - 0.99**60)


def test_the_report_has_its_charts_its_method_and_our_marks(tmp_path):
    validate(HISTORY, expected="idealised-stand-in", report=tmp_path / "v.html")
    page = (tmp_path / "v.html").read_text(encoding="utf-8")
    assert page.count("<img") == 5
    for words in ("(CAP)", "(ROC)", ">Method<", "Expected (assumed)", "stays in its cohort", "claims no conformity"):
        assert words in page


def test_the_guide_lists_the_bundled_limits():
    guide = (ROOT / "docs/validation.md").read_text(encoding="utf-8")
    for limit in read_limits().every.values():
        assert f"| `{limit.name}` | {limit.shown.replace(';', ',')} |" in guide


def told(validation):
    summary = summary_of(validation)
    return [block for section in summary.sections for block in section.blocks if isinstance(block, str)]


def test_a_default_on_the_day_after_the_period_is_not_lost_in_silence():
    assert "Defaults dated 2021-01-01, the day after the period: 1." in validate(EDGES, end=2020).warnings[-1]
    assert "day after" not in str(validate(EDGES, end="2021-01-01").warnings)
    assert grades(validate(EDGES, end="2021-01-01"))["BBB"] == (1, 1)


def test_ids_that_number_the_rows_are_doubted():
    assert "not the row" in validate(actions("1 2019-01-05 B", "2 2020-03-05 D"), end=2020).warnings[-1]
    assert validate(actions("1 2019-01-05 B", "1 2020-03-05 D", "10 2019-01-05 A"), end=2020).warnings == []


def test_missing_years_are_named():
    rows = counts((2010, "B", 10, 1), (2011, "B", 0, 0), (2013, "B", 10, 1))
    assert "no cohort for 2011 or 2012" in validate(rows).warnings[0]


def test_own_default_ratings_that_turn_d_into_a_grade_are_doubted():
    assert "leave out D" in validate(EDGES, end=2021, limits={"default_ratings": ["DEF"]}).warnings[-1]


def test_a_grouped_label_is_refused_with_the_way_to_map_it():
    rows = counts((2010, "CCC/C", 10, 1))
    assert "under codes in a column map" in refusal_of(validate, rows)
    assert grades(validate(rows, columns={"columns": {"rating": {"codes": {"CCC/C": "CCC"}}}})) == {"CCC": (10, 1)}


def test_points_that_are_read_as_fractions_do_not_pass_as_all_clear():
    rows = counts((2010, "A", 2000, 2), (2010, "BB", 3000, 27))
    slip, meant = (validate(rows, expected=rates(A=f"0.1{unit}", BB=f"0.9{unit}")) for unit in ("", "%"))
    assert "Defaults in the tested grades: 29. Expected: 2,900.0." in told(slip)
    assert "rejects the expected rates" in summary_of(slip).verdict
    assert "rejects" not in summary_of(meant).verdict
    assert "of A, 10%, is above that of BB, 0.9%" in validate(rows, expected=rates(A="0.1", BB="0.9%")).warnings[0]


def test_a_grade_with_no_expected_rate_keeps_the_verdict_from_being_all_clear():
    rows = counts((2010, "BB", 1000, 25), (2010, "CC", 100, 90))
    summary = summary_of(validate(rows, expected="idealised-stand-in"))
    assert (summary.is_all_clear, "The defaults of CC were not tested." in summary.verdict) == (False, True)
    assert summary_of(validate(rows)).is_all_clear


def test_overlapping_cohorts_give_the_chi_square_of_their_evidence_and_no_thin_brier_score():
    rows = actions(*(f"b{at} 2009-05-01 B" for at in range(100)), *(f"b{at} 2011-05-01 D" for at in range(16)))
    validation = validate(rows, end=2012, horizon=2, expected=rates(B=0.1))
    # Both cohorts hold the same 100 obligors and the same 16 defaults.
    assert validation.chi_square.statistic == pytest.approx((16 - 10) ** 2 / (100 * 0.1 * 0.9))
    assert validation.chi_square.p == pytest.approx(0.0455, abs=1e-4)
    assert "taken to cover 2 years" in str(told(validation))
    assert "Brier" not in str(told(validation))


def test_three_obligors_in_the_wrong_order_raise_no_alert():
    # With a true ratio of 0.5, one defaulter outranks two survivors at least one time in sixteen.
    validation = validate(counts((2010, "A", 1, 1), (2010, "B", 2, 0)))
    assert (validation.accuracy_ratio, validation.alerts) == (-1, [])


@pytest.mark.parametrize("form", ["%Y-%m-%dT23:59:59.5-05:00", "%d.%m.%Y 00:30", "%m/%d/%Y 3:04 pm", "%d %b %Y 12:00"])
def test_a_time_of_day_is_ignored(form):
    rows = [row | {"date": date.fromisoformat(row["date"]).strftime(form)} for row in EDGES]
    order = "mdy" if form.startswith("%m") else None
    assert validate(rows, end=2021, dates=order).cohorts == validate(EDGES, end=2021).cohorts


def test_dates_in_doubt_point_to_the_option():
    assert "--dates" in refusal_of(validate, actions("a 01/02/2019 A"))
