"""The workbench's pages, as a browser with no scripts would use them."""

import io
import zipfile

import notchwork
from html_pages import Page
from support import edit


def test_a_book_gives_a_row_for_each_case_with_its_error(client):
    book = "id,debt_ratio,land_value,soil\nfirst,48%,2m,clay\nsecond,48%,2m,chalk\n"
    page = Page(client.post("/books", data={"using": "orchard@1"}, files={"book": ("b.csv", book)}).text)
    assert "Cases 2 Rated 1 Failed 1" in page.text and "'chalk' is not one of the choices" in page.text
    lines = client.get(page.link("/downloads/")[0]).text.splitlines()
    assert lines[1].startswith("first,B,") and "chalk" in lines[2]


def test_an_unreadable_book_is_refused_beside_its_form(client):
    response = client.post("/books", data={"using": "orchard@1"}, files={"book": ("b.xlsx", b"PK\x03\x04 no")})
    page = Page(response.text)
    assert response.status_code == 422 and "b.xlsx" in page.text and page.fields["using"] == "orchard@1"


def test_a_broken_draft_shows_its_findings_and_hides_no_other_version(client, workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    assert "The check is clean" in client.get("/versions/orchard@2/check").text
    edit(workspace / "tables/orchard-tables/2/debt.yaml", "x <= 50%", "x <= 45%")
    assert "no band covers 45% < x <= 50%" in Page(client.get("/versions/orchard@2/check").text).text
    assert "DRAFT. orchard@2" in Page(client.get("/versions/orchard@2").text).text
    assert "no band covers" in client.get("/case?using=orchard@2").text
    (workspace / "rules/orchard/2/methodology.yaml").write_text("status: draft\ntitle: [")
    assert "not valid YAML" in client.get("/versions/orchard@2/check").text
    assert [client.get(address).status_code for address in ("/", "/versions/orchard@2", "/versions/orchard@1")] == [
        200
    ] * 3


def test_blank_files_and_the_manual_can_be_downloaded(client):
    assert "land_value:" in client.get("/versions/orchard@1/template").text
    assert zipfile.is_zipfile(io.BytesIO(client.get("/versions/orchard@1/book").content))
    assert ["x >= 5m", "1"] in Page(client.get("/versions/orchard-tables@1/manual").text).rows
