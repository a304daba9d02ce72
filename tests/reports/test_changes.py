"""Given the previous record, the paper says what changed and why."""

import pytest

import notchwork
from html_pages import Page
from support import copy_fictional, edit, refusal_of

INPUTS = {"debt_ratio": "48%", "land_value": "2m", "soil": "clay"}
CASE = {"methodology": "orchard", "id": "hill", "inputs": INPUTS}


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.rate(CASE, record=tmp_path / "last.json", workspace=folder)
    return folder


def paper(workspace, case=CASE, previous="last.json", **options):
    report = workspace.parent / "paper.html"
    notchwork.rate(case, report=report, previous=workspace.parent / previous, workspace=workspace, **options)
    return Page(report.read_text(encoding="utf-8"))


def test_a_move_is_put_down_to_the_input_that_made_it(workspace):
    page = paper(workspace, CASE | {"inputs": INPUTS | {"debt_ratio": "70%", "land_value": "2.1m"}})
    assert "Grade: B → C, down 1 notch. It is due to “Debt to land value”." in page.text
    assert ["Debt to land value: 48% → 70%", "-1", "C"] in page.rows
    idle = page.rows.index(["Changes that moved no rating on their own"])
    assert page.rows[idle + 1] == ["Land value: EUR 2m → EUR 2.1m", "", ""]


def test_a_move_under_a_new_version_is_put_down_to_the_rules(workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    debt = workspace / "tables/orchard-tables/2/debt.yaml"
    edit(debt, "x <= 50%", "x <= 45%")
    edit(debt, "50% < x", "45% < x")
    page = paper(workspace, using="orchard@2")
    assert "down 1 notch. It is due to a change in the rules." in page.text
    assert "under orchard@1." in page.text and page.row("Rule,")[1:] == ["-1", "C"]


def test_an_unchanged_case_says_so_and_is_found_in_the_record_of_a_book(workspace):
    book = [{"id": "dale"} | INPUTS | {"debt_ratio": "90%"}, {"id": "hill"} | INPUTS]
    notchwork.batch(book, using="orchard", record=workspace.parent / "book.json", workspace=workspace)
    text = paper(workspace, previous="book.json").text
    assert "Grade: B, unchanged." in text and "No input, override or rule that can reach a rating has changed" in text


def test_the_first_page_warns_of_a_record_of_another_case(workspace):
    assert (
        "may be different cases: one is hill, and the other dale"
        in paper(workspace, CASE | {"id": "dale"}).row("Warnings")[1]
    )


def test_the_previous_record_must_be_sound_and_is_never_written_over(workspace):
    last = workspace.parent / "last.json"
    assert "would replace" in refusal_of(paper, workspace, record=last)
    assert "nowhere.json" in refusal_of(paper, workspace, previous="nowhere.json")
    edit(last, '"rating": "B"', '"rating": "A"')
    assert "last.json" in refusal_of(paper, workspace) and not (workspace.parent / "paper.html").exists()
