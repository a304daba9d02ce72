"""`validate` on a book with assigned ratings, and on a folder of records."""

import math
from dataclasses import replace

import numpy as np
import polars as pl
import pytest
import yaml
from scipy import stats

import notchwork
from notchwork.reports.validation.summary import summary_of
from rating_histories import EXAMPLES
from support import ROOT, refusal_of

FIRST, SECOND = "ethifinance-reic@2024-11", "ethifinance-reic@illustrative"


@pytest.fixture(scope="module")
def book():
    return pl.read_csv(EXAMPLES / "fictional-assigned.csv", infer_schema=False)


def model_ratings(book, using=FIRST):
    return notchwork.batch(book.drop("assigned"), using=using).table["rating"].to_list()


def mean_ranks(values):
    return [sum(other < value for other in values) + (values.count(value) + 1) / 2 for value in values]


def test_both_versions_agree_with_a_count_of_the_batch_results(book, tmp_path):
    validation = notchwork.validate(book, using=FIRST, against=SECOND, report=tmp_path / "v.html")
    place, sizes = validation.scale.index, []
    assigned = list(map(place, book["assigned"]))
    for fit, using in zip(validation.agreement, (FIRST, SECOND), strict=True):
        model = list(map(place, model_ratings(book, using)))
        gaps = np.subtract(assigned, model)
        assert (fit.version, fit.ratings) == (using, 60)
        assert (fit.exact, fit.within_one_notch) == pytest.approx((np.mean(gaps == 0), np.mean(abs(gaps) <= 1)))
        assert (fit.bias, fit.mean_gap) == pytest.approx((gaps.mean(), abs(gaps).mean()))
        assert fit.rank_correlation == pytest.approx(np.corrcoef(mean_ranks(model), mean_ranks(assigned))[0, 1])
        cells = [
            (place(a), place(m)) for a, row in fit.matrix.items() for m, count in row.items() for _ in range(count)
        ]
        assert cells == sorted(zip(assigned, model, strict=True))
        assert [abs(gap.notches) for gap in fit.largest_gaps] == sorted(abs(gaps), reverse=True)[:20]
        assert fit.bias_interval == pytest.approx(tuple(stats.ttest_1samp(gaps, 0).confidence_interval()))
        sizes.append(abs(gaps))
    (refit,) = validation.refits
    assert (refit.closer, refit.further) == (sum(sizes[1] < sizes[0]), sum(sizes[1] > sizes[0]))
    moved, fewer = refit.closer + refit.further, min(refit.closer, refit.further)
    assert refit.p == pytest.approx(2 * sum(math.comb(moved, k) for k in range(fewer + 1)) / 2**moved)
    assert [warning.split()[0] for warning in validation.warnings if "stand-ins" in warning] == [SECOND]
    assert "Gaps between the model" in (tmp_path / "v.html").read_text(encoding="utf-8")


def test_a_lenient_model_has_a_positive_bias_and_alerts(book):
    scale = notchwork.validate(book, using=FIRST).scale
    harsher = book.with_columns(assigned=pl.Series([scale[scale.index(each) + 2] for each in model_ratings(book)]))
    validation = notchwork.validate(harsher, using=FIRST)
    assert validation.agreement[0].bias == 2
    assert [alert.limit for alert in validation.alerts] == ["min_within_one_notch", "max_bias"]
    few = notchwork.validate(harsher.head(2), using=FIRST)
    assert (few.too_thin, few.alerts) == (True, [])


def test_rows_that_cannot_be_compared_are_named(book):
    rows = book.head(5).rename({"assigned": "Komitee"}).to_dicts()
    rows[0]["Komitee"], rows[1]["Komitee"], rows[2]["gav"], rows[3]["Komitee"] = "XYZ", None, "lots", "Baa2/Stable"
    validation = notchwork.validate(rows, using=FIRST, columns={"columns": {"Komitee": "assigned"}})
    assert {case.id: case.failed for case in validation.left_out} == {"F001": True, "F002": False, "F003": True}
    assert (validation.agreement[0].ratings, validation.is_complete) == (2, False)
    assert "BBB" in validation.agreement[0].matrix


def test_what_is_no_evidence_is_refused(book):
    assert "a book with a column assigned" in refusal_of(notchwork.validate, book.drop("assigned"), using=FIRST)
    assert "no case has both" in refusal_of(notchwork.validate, book.with_columns(assigned=None), using=FIRST)
    assert "for a history or counts" in refusal_of(notchwork.validate, book, using=FIRST, horizon=2)
    assert "for a book" in refusal_of(notchwork.validate, "example:fictional-history.csv", using=FIRST, against=SECOND)


def test_the_rows_of_a_list_may_have_assigned_ratings(tmp_path):
    path = ROOT / "rules/scope-real-estate/2025.1/examples/corporate-recovery-1.yaml"
    case = yaml.safe_load(path.read_text(encoding="utf-8"))
    debt = notchwork.rate(path, only="debt.rating").outputs["debt"]
    case["inputs"]["debt"][1]["assigned"] = "AAA (sf)"
    (tmp_path / "one.yaml").write_text(yaml.safe_dump(case), encoding="utf-8")
    validation = notchwork.validate(tmp_path, using="scope-real-estate@2025.1")
    (fit,) = validation.agreement
    assert [(each.id, each.failed) for each in validation.left_out] == [(f"one: {debt[0]['name']}", False)]
    assert fit.output == "debt.rating"
    assert {gap.id: gap.model for gap in fit.largest_gaps} == {f"one: {debt[1]['name']}": debt[1]["rating"]}


def record(folder, row, name, **overrides):
    inputs = {key: value for key, value in row.items() if key not in ("id", "name", "assigned")}
    overrides = {step: {"value": value, "reason": "The committee's view"} for step, value in overrides.items()}
    case = {"id": row["id"], "inputs": inputs, "overrides": overrides}
    return notchwork.rate(case, using=FIRST, record=folder / f"{name}.json").outputs["rating"]


def test_records_set_the_overridden_rating_against_the_model_without_overrides(book, tmp_path):
    rows, model = book.head(5).to_dicts(), model_ratings(book.head(5))
    record(tmp_path, rows[0], "superseded", rating="C")
    committee = [
        record(tmp_path, rows[0], "a", rating="AAA"),
        record(tmp_path, rows[1], "b", financial_risk_score=7),
        record(tmp_path, rows[2], "c"),
    ]
    table = [rows[3] | {"override:rating": "CC", "reason:rating": "The committee's view"}, rows[4]]
    committee += notchwork.batch(table, using=FIRST, record=tmp_path / "book.json").table["rating"].to_list()
    notchwork.rate("example:ret-logistics", record=tmp_path / "other.json")

    validation = notchwork.validate(tmp_path, using=FIRST, against=SECOND)
    first, second = validation.agreement
    assert (validation.kind, first.ratings, first.exact) == ("records", 5, 0.4)
    gaps = {gap.id: (gap.model, gap.assigned) for gap in first.largest_gaps}
    assert gaps == {rows[at]["id"]: (model[at], committee[at]) for at in (0, 1, 3)}
    place = validation.scale.index
    later = model_ratings(book.head(5), SECOND)
    assert second.bias == pytest.approx(np.mean([place(a) - place(m) for a, m in zip(committee, later, strict=True)]))
    steps = [(s.step, s.cases, s.share, s.raised, s.lowered, s.upgrades, s.downgrades) for s in validation.overrides]
    assert steps == [("rating", 2, 0.4, 1, 1, 1, 1), ("financial_risk_score", 1, 0.2, 1, 0, 0, 1)]
    assert validation.is_complete
    assert any("under ethifinance-ret (1)" in notice.message for notice in validation.notices)

    (tmp_path / "c.json").write_text((tmp_path / "c.json").read_text().replace("F003", "F033"))
    damaged = notchwork.validate(tmp_path, using=FIRST)
    assert (damaged.agreement[0].ratings, damaged.is_complete) == (4, False)


def test_an_assigned_default_is_named(book):
    rows = book.head(3).with_columns(assigned=pl.Series(["BBB", "SD", "A"]))
    assert "The assigned rating of F002 is a default" in str(notchwork.validate(rows, using=FIRST).warnings)


def test_a_matrix_is_shown_on_the_scale_of_its_own_output(book):
    validation = replace(notchwork.validate(book, using=FIRST), scale=["the first output's"])
    (matrix,) = [block for block in summary_of(validation).sections[0].blocks if getattr(block, "is_matrix", False)]
    assert sum(int(cell or 0) for row in matrix.rows for cell in row[1:-1]) == 60
