"""The report places a case among the cases of a book."""

import json

import pytest

import notchwork
from html_pages import HOSTILE, Page
from support import FICTIONAL, copy_fictional, edit, refusal_of, run_cli


def orchard(name, ratio, **inputs):
    return {"id": name, "debt_ratio": ratio, "land_value": "2m", "soil": "clay"} | inputs


CASE = {"methodology": "orchard", "id": "hill", "inputs": {"debt_ratio": "48%", "land_value": "2m", "soil": "clay"}}
BOOK = [
    orchard("safe", "10%", soil="loam"),
    orchard("far", "31%"),
    orchard(HOSTILE, "47%"),
    orchard("weak", "70%"),
    orchard("weaker", "90%"),
]


def paper(tmp_path, book, case=CASE, **options):
    notchwork.rate(case, report=tmp_path / "paper.html", peers=book, workspace=FICTIONAL, **options)
    return Page((tmp_path / "paper.html").read_text(encoding="utf-8"))


def test_peers_are_counted_on_each_side_and_the_nearest_come_first(tmp_path):
    assert notchwork.batch(BOOK, using="orchard", workspace=FICTIONAL).table["rating"].to_list() == list("ABBCC")
    page = paper(tmp_path, BOOK)
    assert "Of 5 peers, 1 rated higher, 2 the same and 2 lower." in page.text
    start = page.rows.index(page.row("This case"))
    assert [row[:3] for row in page.rows[start : start + 3]] == [
        ["This case", "B", "48%"],
        [HOSTILE, "B", "47%"],
        ["far", "B", "31%"],
    ]
    assert [page.row(title)[2] for title in ("Lower quartile", "Median", "Upper quartile")] == ["31%", "47%", "70%"]
    assert not page.is_injected


def test_the_case_itself_and_a_row_that_fails_are_left_out_and_named(tmp_path):
    page = paper(tmp_path, [*BOOK, orchard("hill", "48%"), orchard("slip", "lots")])
    assert "Of 5 peers" in page.text
    assert "Left out as this case itself, by its id or name: hill." in page.text
    assert "Left out as unrated: 1 case. slip:" in page.text and "'lots' is not a number" in page.text


def test_a_doubted_peer_and_one_that_lacks_a_figure_are_counted_and_told_of(tmp_path):
    doubted = orchard("odd", "48%", loans=[{"name": "Bank", "amount": "100k"}])  # its loans come to 5%
    rows = [*BOOK, doubted, orchard("glass", "48%", soil=None, indoors=True)]
    (tmp_path / "book.jsonl").write_text("\n".join(map(json.dumps, rows)))
    page = paper(tmp_path, tmp_path / "book.jsonl")
    assert "Of 7 peers" in page.text and "a doubt was raised about their inputs: odd." in page.text
    counts = dict(zip(page.rows[page.rows.index(page.row("This case")) - 1], page.row("Peers that have"), strict=True))
    assert (counts["Debt to land value"], counts["Soil quality"]) == ("7", "6")


def test_peers_are_rated_under_the_cases_version_and_not_their_own(tmp_path):
    workspace = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=workspace)
    debt = workspace / "tables/orchard-tables/2/debt.yaml"
    edit(debt, "x <= 50%", "x <= 45%")
    edit(debt, "50% < x", "45% < x")
    (tmp_path / "peers").mkdir()
    (tmp_path / "peers/one.json").write_text(json.dumps(CASE | {"id": "one", "version": "1"}))
    report = tmp_path / "paper.html"
    notchwork.rate(CASE, using="orchard@2", report=report, peers=tmp_path / "peers", workspace=workspace)
    assert Page(report.read_text(encoding="utf-8")).row("one")[1] == "C"  # 48% scores a band worse than in version 1


@pytest.mark.parametrize(
    ("book", "options", "message"),
    [
        ([orchard("slip", "lots")], {}, "holds no other case that orchard@1 can rate"),
        (BOOK, {"only": "debt_score"}, "the case gives no rating"),
        ("no-such-book.csv", {}, "no-such-book.csv"),
    ],
)
def test_peers_that_cannot_be_compared_are_refused_and_nothing_is_written(tmp_path, book, options, message):
    assert message in refusal_of(paper, tmp_path, book, record=tmp_path / "record.json", **options)
    assert list(tmp_path.iterdir()) == []


def test_the_command_needs_a_report_and_does_not_write_over_the_book(tmp_path):
    assert "add --report" in run_cli("rate", "example:reic-offices", "--peers", "example:reic-book.csv").stderr
    book = tmp_path / "book.json"
    book.write_text(json.dumps(BOOK))
    assert "would replace" in refusal_of(paper, tmp_path, book, record=book)


def test_a_note_on_how_the_book_was_read_names_its_file(tmp_path):
    (tmp_path / "book.csv").write_text("Orchards of the valley\n\nid,debt_ratio,land_value,soil\nsafe,10%,2m,loam\n")
    assert "book.csv:3: the headers are on line 3" in paper(tmp_path, tmp_path / "book.csv").text
