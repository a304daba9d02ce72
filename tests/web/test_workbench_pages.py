"""The workbench's pages, as a browser with no scripts would use them."""

import io
import zipfile

import pytest
from fastapi.testclient import TestClient

import notchwork
from html_pages import HOSTILE, Page
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.examples import example_paths
from notchwork.web import limits
from notchwork.web.application import create_app
from notchwork.web.case_drafts import example_draft, posted_draft
from notchwork.web.case_form import form_of
from notchwork.web.file_store import FileStore
from notchwork.web.posts import Post
from notchwork.web.responses import page as rendered
from support import copy_fictional, edit

TAPE = b"name,amount,seniority\nBank,600000,1\nFamily,500000,2\n"


@pytest.fixture
def workspace(tmp_path):
    return copy_fictional(tmp_path)


@pytest.fixture
def client(workspace):
    with TestClient(create_app(workspace), base_url="http://127.0.0.1") as opened:
        yield opened


@pytest.fixture
def fields(client):
    return Page(client.get("/case", params={"using": "orchard@1", "example": "hillside"}).text).fields


def test_a_blank_form_lists_what_is_missing_with_links_to_the_fields(client):
    page = Page(client.get("/case?using=orchard").text)
    assert set(page.link("#field-")) == {"#field-debt_ratio", "#field-land_value", "#field-soil"}
    assert "fill in what is missing" in page.text


def test_a_bad_value_is_explained_and_stays_in_its_field(client, fields):
    page = Page(client.post("/case", data=fields | {"in.debt_ratio": "48", "rest": "inputs: ["}).text)
    assert "Other entries:" in page.text and "not valid YAML" in page.text
    assert (page.fields["in.debt_ratio"], page.fields["rest"]) == ("48", "inputs: [")
    assert "write 48% or 0.48" in Page(client.post("/case", data=page.fields | {"rest": ""}).text).text


@pytest.mark.parametrize(
    ("rest", "reason"),
    [("inputs: {soil: loam}", "soil is also given"), ("inputs: 3", "must be a mapping"), ("- 1", "write a mapping")],
)
def test_other_entries_cannot_quietly_replace_a_field(client, fields, rest, reason):
    page = Page(client.post("/case", data=fields | {"rest": rest}).text)
    assert reason in page.text and (page.fields["rest"], page.fields["in.soil"]) == (rest, "clay")


def test_an_input_that_another_version_lacks_is_kept_and_reported(client, fields, workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    rules = workspace / "rules/orchard/2/rules.yaml"
    rules.write_text(rules.read_text(encoding="utf-8").replace("frost_days", "cold_days"), encoding="utf-8")
    page = Page(client.post("/case", data=fields | {"in.frost_days": "40", "using": "orchard@2"}).text)
    assert "orchard@2 has no input frost_days" in page.text and "DRAFT. orchard@2" in page.text
    back = Page(client.post("/case", data=page.fields | {"using": "orchard@1"}).text)
    assert back.fields["in.frost_days"] == "40" and "There are 40 days of frost." in back.text


def test_a_tape_is_held_between_requests_and_travels_with_the_case_and_the_record(client, fields, workspace, tmp_path):
    page = Page(client.post("/case", data=fields, files={"file.loans": ("C:\\deals\\tape.csv", TAPE)}).text)
    assert "Grade C" in page.text  # 1.1m is 55% of the land
    archive = zipfile.ZipFile(io.BytesIO(client.post("/case", data=page.fields | {"do": "case"}).content))
    archive.extractall(tmp_path)
    assert notchwork.rate(tmp_path / "hillside-fictional.yaml", workspace=workspace).outputs["rating"] == "C"
    (tmp_path / "record.json").write_bytes(client.post("/case", data=page.fields | {"do": "record"}).content)
    assert notchwork.replay(tmp_path / "record.json").reproduced


def test_a_case_file_opens_with_its_files_and_cannot_name_one_on_the_server(client, tmp_path):
    def opened(name, *files):
        case = f"methodology: orchard\ninputs: {{land_value: 2m, soil: clay, loans: '{name}'}}"
        return Page(client.post("/case/open", files=[("case", ("c.yaml", case)), *files]).text).text

    assert "Grade C" in opened("tape.csv", ("files", ("tape.csv", TAPE)))
    (tmp_path / "tape.csv").write_bytes(TAPE)
    assert "came with this case" in opened(tmp_path / "tape.csv")


def test_a_name_stays_text_in_the_page_and_in_the_header(client, fields):
    hostile = fields | {
        "name": HOSTILE + " Łódź\r\nX-Evil: 1",
        "row.loans.0.name": HOSTILE,
        "rest": f"# </textarea>{HOSTILE}\n[",
    }
    assert not Page(client.post("/case", data=hostile).text).is_injected
    page = Page(client.post("/case", data=hostile | {"rest": ""}).text)
    assert not page.is_injected and f"Loan grade, {HOSTILE}" in page.text
    response = client.post("/case", data=hostile | {"rest": "", "do": "case"})
    assert response.headers["content-disposition"].isascii() and response.headers["content-disposition"].count('"') == 2
    assert "x-evil" not in response.headers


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


def test_the_store_lets_go_of_what_was_used_longest_ago(monkeypatch):
    monkeypatch.setattr(limits, "STORE_BYTES", 10)
    store = FileStore()
    first, second = store.put("a", b"1234"), store.put("b", b"5678")
    store.get(first)
    store.put("c", b"9012")
    assert (store.find(first), store.find(second)) == (("a", b"1234"), None)


CATALOG = Catalog.open()
EXAMPLES = [(str(edition), path.stem) for edition in CATALOG.editions for path in example_paths(edition)]


def as_typed(value):
    if isinstance(value, dict):
        return {key: as_typed(item) for key, item in value.items() if item is not None}
    return (
        list(map(as_typed, value))
        if isinstance(value, list)
        else str(value).lower()
        if isinstance(value, bool)
        else value.strip()
    )


@pytest.mark.parametrize(("reference", "example"), EXAMPLES)
def test_every_example_comes_back_from_its_form_unchanged(reference, example):
    rulebook, draft = CATALOG.load(reference), example_draft(CATALOG, reference, example)
    shown = {"identity": rulebook.identity, "edition": rulebook.identity, "view": None, "findings": (), "held": {}}
    html = rendered("case.html", form=form_of(CATALOG, rulebook, draft), versions=[], **shown).body.decode()
    posted = posted_draft(Post(Page(html).fields | {"using": reference}, {}), FileStore())
    assert as_typed(read_yaml(posted.text(), "")) == as_typed(draft.document) | {"version": rulebook.identity.version}


@pytest.mark.parametrize(
    ("using", "example", "subjects"),
    [
        ("scope-rmbs", "rmbs-canal", ["Default rate distribution", "Note paydown", "rating thresholds"]),
        ("scope-covered-bond", "covered-mortgage", ["Uplift ladder", "Maturity mismatch", "Supporting OC"]),
        ("euler-hermes-project", "project-business-park", ["Range of the DSCR"]),
    ],
)
def test_the_bundled_deals_open_with_their_files_and_draw_their_charts(client, using, example, subjects):
    page = Page(client.get("/case", params={"using": using, "example": example}).text)
    titles = " ".join(image["alt"] for image in page.having("img"))
    assert [subject for subject in subjects if subject in titles] == subjects
