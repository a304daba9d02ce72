"""A book's results: sorted, filtered, opened as cases and recorded.

The ratings are worked out from the fictional tables. With 2m of clay, debt of 20% scores 1.5 (B), 48% scores 2 (B),
70% scores 2.5 (C) and 90% scores 3 (C). With 6m of loam, debt of 20% scores 1 (A).
"""

import json
import re

import polars as pl
import pytest

import notchwork
from html_pages import HOSTILE, Page
from notchwork.api.books import book_files
from notchwork.api.rated_books import case_in_book
from notchwork.catalog.catalog import Catalog
from notchwork.reports.result_rows import Heading, Selection, select
from notchwork.sheets.attachments import Source
from support import edit, refusal_of

BOOK = """id,debt_ratio,land_value,soil,frost_days
P10,70%,2m,clay,40
P2,48%,2m,clay,
P1,20%,6m,loam,
P3,48%,2m,chalk,
P4,90%,2m,clay,
"""


def rated(client, book, using="orchard@1", **lists):
    files = [("book", ("b.csv", book)), *(("lists", (f"{name}.csv", text)) for name, text in lists.items())]
    html = client.post("/books", data={"using": using}, files=files).text
    return re.search(r"/books/[0-9a-f]+", html)[0]


def ids(client, address, **query):
    html = client.get(address, params=query).text
    return [row[0] for row in Page(html.partition('id="rows"')[2].partition("</section>")[0]).rows[1:]]


def test_results_sort_and_filter(client):
    book = rated(client, BOOK)
    assert ids(client, book) == ["P10", "P2", "P1", "P3", "P4"]
    assert ids(client, book, sort="id") == ["P1", "P2", "P3", "P4", "P10"]
    assert ids(client, book, sort="rating") == ["P1", "P2", "P10", "P4", "P3"]
    assert ids(client, book, sort="-score") == ["P4", "P10", "P2", "P1", "P3"]
    assert ids(client, book, **{"is.rating": "C"}) == ["P10", "P4"]
    assert ids(client, book, **{"is.#outcome": "failed"}) == ids(client, book, q="CHALK") == ["P3"]
    assert ids(client, book, **{"is.flags": "frost"}) == ["P10"]
    assert ids(client, book, figure="score", least="2", most="2.5") == ["P10", "P2"]
    lines = client.get(book, params={"is.rating": "C", "sort": "-score", "download": ".csv"}).text.splitlines()
    assert [line.split(",")[:2] for line in lines] == [["id", "rating"], ["P4", "C"], ["P10", "C"]]
    for query, reason in (({"figure": "score", "least": "two"}, "is not a number"), ({"sort": "x"}, "no column x")):
        assert reason in client.get(book, params=query).text and ids(client, book, **query) == []


def test_ratings_sort_by_their_scale_and_match_whole():
    table = pl.DataFrame({"notes": ["A: BB; B: B", "A: AA-; B: BB+", None, "A: AAA"], "share": [0.5, 0.4, 0.3, 0.2]})
    scale = ["AAA", "AA-", "BB+", "BB", "B"]
    headings = [Heading("notes", "Notes", choices=scale, has_items=True), Heading("share", "Share", "percent")]
    assert select(table, headings, Selection(sort="notes"))["#"].to_list() == [4, 2, 1, 3]
    assert select(table, headings, Selection(chosen={"notes": "BB"}))["#"].to_list() == [1]
    assert select(table, headings, Selection(figure="share", least="40%"))["#"].to_list() == [1, 2]
    assert "percent sign" in refusal_of(select, table, headings, Selection(figure="share", least="40"))


def test_a_large_book_is_shown_a_page_at_a_time(client):
    book = rated(client, "id,debt_ratio,land_value,soil\n" + "".join(f"c{n},48%,2m,clay\n" for n in range(1, 1021)))
    assert ids(client, book, page=2) == [f"c{n}" for n in range(51, 101)]
    assert ids(client, book, page=999, sort="-id") == [f"c{n}" for n in range(20, 0, -1)]


def test_a_row_opens_as_a_case_with_its_joined_rows(client):
    cases = f'id,name,land_value,soil\none,,2m,clay\ntwo,"{HOSTILE.replace(chr(34), "")}",2m,clay\n'
    book = rated(client, cases, loans="id,name,amount\ntwo,Bank,900000\none,Other,100000\ntwo,Family,500000\n")
    results = Page(client.get(book, params={"sort": "-id"}).text)
    case = Page(client.get(results.link(f"{book}/rows/")[0]).text)
    assert not results.is_injected and not case.is_injected
    assert "Grade C" in case.text  # 1.4m is 70% of the land
    assert {"Bank", "Family"} <= set(case.fields.values()) and "Other" not in case.fields.values()


@pytest.fixture
def case_of(workspace):
    def opened(text, number=1, name="b.csv", beside=None):
        catalog, files = Catalog.open(workspace), book_files(Source(name, content=text.encode()), {}, None, {}, beside)
        return case_in_book(catalog, files, "orchard@1", catalog.load("orchard@1").identity.digest, number)

    return opened


def test_a_row_keeps_its_units_decimal_commas_and_overrides(case_of):
    headers = "id;debt_ratio (%);land_value (m);soil;frost_days;override:size_score;reason:size_score\n"
    document = case_of(headers + "a;50,0000001;2,25;Clay;n/a;1;A purchase is signed.\n").document
    inputs = {"debt_ratio": "50.0000001%", "land_value": "2 250 000", "soil": "clay", "frost_days": "n/a"}
    assert document["inputs"] == inputs
    assert document["overrides"] == {"size_score": {"value": "1", "reason": "A purchase is signed."}}


def test_a_row_with_an_unreadable_cell_does_not_open_with_a_default_in_its_place(case_of):
    book = "id,debt_ratio,land_value,soil,notches\na,48%,2m,clay,down\nb,48%,2m,,\n"
    assert "cannot be opened" in refusal_of(case_of, book)
    assert "soil" not in case_of(book, 2).document["inputs"]
    assert "no row 3" in refusal_of(case_of, book, 3)


def test_a_whole_case_opens_with_only_the_files_that_it_names(case_of):
    line = json.dumps({"id": "a", "inputs": {"land_value": "2m", "soil": "clay", "loans": "tape.csv"}})
    beside = {"tape.csv": b"name,amount\nBank,1\n", "other.csv": b"name,amount\nBank,2\n"}
    assert case_of(line, name="b.jsonl", beside=beside).files == {"tape.csv": beside["tape.csv"]}


def test_a_book_downloads_as_a_record_until_its_rules_change(client, workspace, tmp_path):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    book = rated(client, BOOK, "orchard@2")
    (tmp_path / "record.json").write_bytes(client.post(f"{book}/record").content)
    replay = notchwork.replay(tmp_path / "record.json")
    assert (replay.reproduced, replay.cases, replay.version) == (True, 5, "2")
    edit(workspace / "tables/orchard-tables/2/debt.yaml", "x <= 30%: 1", "x <= 30%: 2")
    for response in (client.post(f"{book}/record"), client.get(f"{book}/rows/1")):
        assert (response.status_code, "have changed since" in response.text) == (422, True)


def test_two_files_of_one_name_are_refused(client):
    files = [("book", ("b.csv", BOOK)), ("files", ("tape.csv", "one")), ("files", ("tape.csv", "two"))]
    assert (
        "two different files are named tape.csv" in client.post("/books", data={"using": "orchard"}, files=files).text
    )
