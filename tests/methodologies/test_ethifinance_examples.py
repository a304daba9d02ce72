"""The acceptance cases, and the complete examples."""

from operator import ge, gt

import polars as pl
import pytest

import notchwork
from ethifinance_cases import REIC
from ethifinance_reference import SCALE
from support import ROOT, shared_file

ACCEPTANCE = {
    "reic-boundaries": "BBB+",
    "reic-loss-making": "BBB+",
    "reic-offices": "A",
    "reic-residential": "A-",
    "ret-construction": "BBB-",
    "ret-logistics": "AA-",
}
VERSIONS = pytest.mark.parametrize("version", ["2024-11", "2024-11.1"])


@VERSIONS
@pytest.mark.parametrize("name", ACCEPTANCE)
def test_the_acceptance_cases_are_bundled_unchanged(name, version):
    bundled = ROOT / "rules" / f"ethifinance-{name.split('-')[0]}" / version / "examples" / f"{name}.yaml"
    assert bundled.read_bytes() == shared_file(f"cases/{name}.yaml").read_bytes()


@VERSIONS
@pytest.mark.parametrize(("name", "rating"), [*ACCEPTANCE.items(), ("reic-statements", "A-"), ("ret-statements", "A+")])
def test_each_example_meets_its_expectations_with_no_stand_in_and_no_doubt(name, rating, version):
    result = notchwork.rate(f"example:{name}", using=f"ethifinance-{name.split('-')[0]}@{version}", strict=True)
    assert result.outputs["rating"] == rating
    assert {each.met for each in result.expectations} == {True}
    assert {flag.name for flag in result.flags if flag.prominent} <= {"loss_making"}


@pytest.mark.parametrize(
    ("name", "flags"),
    [
        ("reic-statements", []),
        ("ret-statements", ["main_tenant_cap", "years.weaker_vacancy_year", "years.weaker_icr_year"]),
    ],
)
def test_the_complete_examples_compute_every_required_step_and_check_every_flag(name, flags):
    result = notchwork.rate(f"example:{name}")
    assert {entry.origin for entry in result.trace if entry.required_step} == {"derived", "computed"}
    assert [flag.name for flag in result.flags if flag.status != "note"] == flags


def test_ratios_given_by_hand_are_marked_for_an_audit():
    trace = notchwork.rate("example:ret-logistics").trace
    by_hand = {entry.name for entry in trace if entry.required_step and entry.origin == "given"}
    assert by_hand == {"wault", "vacancy", "ltv", "icr", "dscr"}


def test_linear_scoring_alone_lowers_55_of_the_books_60_ratings_and_the_stricter_rating_shows_it():
    rows = notchwork.batch("example:reic-book.csv", using=REIC).table
    book = pl.read_csv(ROOT / "rules/ethifinance-reic/2024-11.1/examples/reic-book.csv", infer_schema=False)
    linear = notchwork.batch(book.with_columns(linear_within_bands=pl.lit("yes")), using=REIC).table
    ours, placed, stricter = (
        [SCALE.index(rating) for rating in ratings]
        for ratings in (rows["rating"], linear["rating"], rows["stricter_rating"])
    )
    assert sum(map(gt, placed, ours)) == 55
    assert all(map(ge, stricter, placed))
    assert rows["doubts"].drop_nulls().to_list() == []
