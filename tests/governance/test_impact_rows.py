"""`impact` keeps each rated output apart, names its cases, and reads its rows back a part at a time."""

import json

import polars as pl
import pytest

import notchwork
from html_pages import Page
from notchwork.books import spool
from notchwork.books.spool import Spool
from notchwork.cli.impact_view import print_impact, print_impact_json
from support import copy_fictional, edit

# Land of 2m on clay scores 2 twice. Debt of 48% scores 2, and then 3, so the grade goes from B to C. At 40% it stays B.
BOOK = [
    {"id": "o1", "name": "Hillside (fictional)", "debt_ratio": "48%", "land_value": "2m", "soil": "clay"},
    {"id": "o2", "name": "Riverside (fictional)", "debt_ratio": "40%", "land_value": "2m", "soil": "clay"},
    {"id": "o3", "name": "Rockside (fictional)", "debt_ratio": "40%", "land_value": "2m", "soil": "rock"},
]
# The land covers each loan in full, which is worth one notch.
LOANS = {"loans": [{"id": case, "name": "Bank", "amount": "100k"} for case in ("o1", "o2")]}


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    folder = copy_fictional(tmp_path_factory.mktemp("rows"))
    notchwork.draft("orchard@1", "2", workspace=folder)
    edit(folder / "tables/orchard-tables/2/debt.yaml", "50%: 2\n  50% <", "45%: 2\n  45% <")
    return folder


def impact(workspace, book=BOOK, **options):
    return notchwork.impact("orchard@1", "orchard@2", book, workspace=workspace, **options)


def test_each_rated_output_has_a_matrix_of_its_own(workspace, tmp_path, capsys):
    study = impact(workspace, collections=LOANS, report=tmp_path / "impact.html")
    assert [(each["output"], each["migration"], each["downgrades"]) for each in study.to_dict()["matrices"]] == [
        ("rating", {"B": {"B": 1, "C": 1}}, 1),
        ("loans.grade", {"A": {"A": 1, "B": 1}}, 1),
    ]
    assert study.migration == {"A": {"A": 1, "B": 1}, "B": {"B": 1, "C": 1}}
    page = Page((tmp_path / "impact.html").read_text(encoding="utf-8"))
    assert page.rows[:4] == [["", "B", "C"], ["B", "1", "▼ 1"], ["", "A", "B"], ["A", "1", "▼ 1"]]
    print_impact(study)
    for text in (page.text, capsys.readouterr().out):
        assert "Migration: Grade" in text and "Migration: Loan grade" in text
        assert "o1 (Hillside (fictional)) / Bank" in text and "o3 (Rockside (fictional))" in text


def test_names_follow_the_columns_that_every_study_has(workspace, tmp_path):
    study = impact(workspace, output=tmp_path / "impact.csv", follow="score")
    assert [row["name"] for row in study.to_dict()["moved"]] == ["Hillside (fictional)"]
    written = pl.read_csv(tmp_path / "impact.csv")
    assert written.columns[7:] == ["error", "change", "version_before", "version_after", "name"]
    assert written.filter(output="score")["name"].to_list() == ["Hillside (fictional)", "Riverside (fictional)"]
    nameless = [{key: value for key, value in row.items() if key != "name"} for row in BOOK]
    assert impact(workspace, nameless).table.columns[-1] == "error"


@pytest.mark.parametrize("suffix", [".csv", ".parquet"])
def test_no_output_needs_the_whole_table_and_it_can_still_be_read_back(
    workspace, tmp_path, monkeypatch, capsys, suffix
):
    monkeypatch.setattr(spool, "_ROWS_IN_A_PART", 1)
    monkeypatch.setattr(spool, "_BYTES_IN_MEMORY", 1)
    for row in BOOK:
        inputs = {key: row[key] for key in ("debt_ratio", "land_value", "soil")}
        (tmp_path / f"{row['id']}.json").write_text(json.dumps({"inputs": inputs}))
    output = tmp_path / f"impact{suffix}"
    with monkeypatch.context() as streaming:
        streaming.delattr(Spool, "whole")
        streaming.delattr(Spool, "matching")
        study = impact(workspace, tmp_path, output=output, report=tmp_path / "impact.html", follow="score")
        print_impact_json(study)
        printed = capsys.readouterr().out
        print_impact(study)
    assert printed == json.dumps(study.to_dict(), indent=2) + "\n"
    written = (pl.read_csv if suffix == ".csv" else pl.read_parquet)(output)
    assert written["after"].to_list() == ["C", "B", None, "2.5", "2.0"]
    output.unlink()
    assert study.table.select("id", "before", "after").rows() == [
        ("o1", "B", "C"),
        ("o2", "B", "B"),
        ("o3", None, None),
    ]
    assert study.figures["change"].to_list() == [0.5, 0]
