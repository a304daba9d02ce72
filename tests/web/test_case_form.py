"""The form for a case, as a browser with no scripts would use it."""

import io
import zipfile

import pytest

import notchwork
from case_forms import marks_of, opened, sent
from html_pages import HOSTILE, Page
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.examples import example_paths
from notchwork.web import limits
from notchwork.web.case_form.draft import example_draft
from notchwork.web.case_form.posted import posted_draft
from notchwork.web.case_form.showing import CasePage
from notchwork.web.file_store import FileStore
from notchwork.web.guards import Access
from notchwork.web.posts import Post
from notchwork.web.workbench import Workbench

TAPE = b"name,amount,seniority\nBank,600000,1\nFamily,500000,2\n"


@pytest.fixture
def fields(client):
    return Page(client.get("/case", params={"using": "orchard@1", "example": "hillside"}).text).fields


def test_a_blank_form_lists_what_is_missing_with_links_to_the_fields(client):
    page = Page(client.get("/case?using=orchard").text)
    assert {link["href"] for link in page.having("a", "fault")} == {
        "#field-debt_ratio",
        "#field-land_value",
        "#field-soil",
    }
    assert "This case still needs" in page.text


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


def test_the_store_lets_go_of_what_was_used_longest_ago(monkeypatch):
    monkeypatch.setattr(limits, "STORE_BYTES", 10)
    store = FileStore()
    first, second = store.put("a", b"1234"), store.put("b", b"5678")
    store.get(first)
    store.put("c", b"9012")
    assert (store.find(first), store.find(second)) == (("a", b"1234"), None)


CATALOG, BENCH = Catalog.open(), Workbench(None, Access())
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
    draft.files = {}  # reading them is slow, and changes no field
    html = CasePage(BENCH, CATALOG, reference, draft).whole().body.decode()
    posted = posted_draft(Post(Page(html).fields, {}), FileStore())
    assert as_typed(read_yaml(posted.text(), "")) == as_typed(draft.document) | {"version": rulebook.identity.version}


@pytest.mark.parametrize(
    ("using", "example", "subjects"),
    [
        ("scope-rmbs", "rmbs-canal", ["Default rate distribution", "Note paydown"]),
        ("scope-covered-bond", "covered-mortgage", ["Uplift ladder", "Maturity mismatch", "Supporting OC"]),
        ("euler-hermes-project", "project-business-park", ["Range of the DSCR"]),
    ],
)
def test_the_bundled_deals_open_with_their_files_and_draw_their_charts(client, using, example, subjects):
    form = opened(client, using, example=example)
    if using.startswith("scope"):
        assert not form.having("img")  # a deal's form comes at once, and does not wait for the model
    page = result_of(client, form.fields)
    titles = " ".join(image["alt"] for image in page.having("img"))
    assert [subject for subject in subjects if subject in titles] == subjects


DEPOT = {
    "using": "ethifinance-ret@2024-11.1",
    **{"in.residential": "false", "in.under_construction": "false", "in.asset_attractiveness": "4", "in.wault": "8"},
    **{"in.tenant_rating": "A-", "in.energy_class": "B", "in.ltv": "58%", "in.icr": "2.9", "in.vacancy": "1%"},
}


def result_of(client, fields):
    return Page(client.post("/case", data=fields | {"part": "result"}).text)


def test_the_corporate_form_follows_the_methodology_and_does_not_ask_for_the_rating(client):
    page = opened(client, "scope-real-estate@2025.1")
    keys = [found.get("name") for _, found in page.tags]
    asked = ["business_model", "business_risk_profile", "ltv", "interest_cover", "governance_notches", "issuer_rating"]
    assert sorted(asked, key=lambda name: keys.index(f"in.{name}")) == asked
    needed = marks_of(page)
    assert needed["in.business_model"] == needed["in.ltv"] == "needed"
    assert not [key for key in needed if key.endswith(("_rating", "_profile", "_weight"))]


def test_a_rating_that_is_typed_is_marked_as_given_and_doubted_at_its_field(client):
    fields = {"using": "scope-real-estate@2025.1", "in.ltv": "45%", "in.debt_exposed_to_rates": "10%"}
    fields |= {"in.business_risk_profile": "BB-", "in.financial_risk_profile": "BB-"}
    assert marks_of(result_of(client, fields), "derived")["in.issuer_rating"] == "= BB-"  # two BB- profiles
    page = result_of(client, fields | {"in.issuer_rating": "A"})
    assert "Issuer rating A given" in page.text and "other inputs give BB-" in page.text
    assert marks_of(page)["in.issuer_rating"] == "doubt"


def test_a_bare_percentage_is_marked_before_the_case_can_be_rated_and_where_no_doubt_rises(client):
    assert marks_of(result_of(client, DEPOT)) == {}
    assert marks_of(result_of(client, DEPOT | {"in.vacancy": "1"})) == {"in.vacancy": "doubt"}
    unfinished = result_of(client, DEPOT | {"in.vacancy": "1", "in.icr": ""})
    assert marks_of(unfinished)["in.vacancy"] == "bare" and "1 is read as 100%" in unfinished.text
    assert "0.58 is read as 58%" in result_of(client, DEPOT | {"in.ltv": "0.58"}).text


def test_an_amount_whose_dot_may_part_thousands_is_marked(client, fields):
    marks = marks_of(result_of(client, fields | {"row.loans.1.amount": "360.000", "in.land_value": "2.125m"}), "note")
    assert "read as 360" in marks["row.loans.1.amount"] and "in.land_value" not in marks


def test_slow_work_runs_as_a_job_and_a_scorecard_is_rated_at_once(client, fields):
    def asked(fields, action):
        return client.post("/case", data=fields | {"part": "result", "do": action}, headers={"Prefer": "respond-async"})

    assert asked(fields, "rate").status_code == 200
    for job in (asked(fields, "headroom").json(), asked(fields, "report").json(), asked(STEPS, "rate").json()):
        client.post(f"{job['address']}/cancel")
        assert client.get(f"{job['address']}/state").json()["state"] in ("cancelled", "done")


def test_an_answer_is_kept_while_the_case_is_refused_and_reaches_the_case_file(client):
    answered = DEPOT | {"in.vacancy": "1", "answer.doubt:vacancy": "The tenant left: it is # empty"}
    page = Page(client.post("/case", data=answered | {"in.icr": "high"}).text)
    page = sent(client, page, {"in.icr": "2.9"})
    assert "Doubt, answered." in page.text
    case = read_yaml(client.post("/case", data=page.fields | {"do": "case"}).text, "")
    assert notchwork.rate(case).doubts[0].answer == "The tenant left: it is # empty"


def test_the_analyst_the_rationale_and_the_sources_have_fields(client, fields):
    words = {"analyst": "Desk 4", "rationale": "Low debt.\nGood soil.", "source.land_value": "Valuation, page 3"}
    words |= {"source.loans": "Loan book", "source.loans.amount": "Bank letters"}
    page = Page(client.post("/case", data=fields | words).text)
    assert words.items() <= page.fields.items() and not page.fields["rest"]
    report = Page(client.post("/case", data=page.fields | {"do": "report"}).text).text
    assert all(text in report for text in ("Desk 4", "Good soil.", "Valuation, page 3"))


def test_a_derived_value_shows_before_the_case_can_be_rated(client, fields):
    page = result_of(client, fields | {"in.soil": "", "row.loans.0.amount": "700k", "row.loans.1.amount": "200k"})
    assert marks_of(page, "derived") == {"in.debt_ratio": "= 45%"}  # 900k over 2m
    assert marks_of(page) == {"in.soil": "needed"}


@pytest.mark.parametrize(
    "slip",
    [
        {"row.loans.5.name": "Total", "row.loans.5.amount": "960k"},  # it would give 96%
        {"in.debt_ratio": "half"},
        {"rest": "inputs: {dept_ratio: 70%}"},
    ],
)
def test_nothing_is_derived_past_an_entry_that_is_refused(client, fields, slip):
    assert marks_of(result_of(client, fields), "derived") == {"in.debt_ratio": "= 48%"}
    assert marks_of(result_of(client, fields | slip), "derived") == {}


def test_a_mark_falls_on_its_cell_past_blank_rows(client, fields):
    rows = {"row.loans.4.name": "Third", "row.loans.4.amount": "lots", "row.loans.7.name": "Fourth"}
    assert marks_of(result_of(client, fields | rows))["row.loans.4.amount"] == "error"
    marks = marks_of(result_of(client, fields | rows | {"row.loans.4.amount": "1k"}))
    assert marks == {"row.loans.7.amount": "needed"}


def test_an_analysis_that_is_skipped_for_one_empty_cell_says_so(client):
    page = opened(client, "scope-real-estate@2025.1", example="corporate-landlord")
    assert "skipped" not in marks_of(page).values()
    cell = "row.years.1.capex"
    without = result_of(client, page.fields | {cell: ""})
    assert marks_of(without)[cell] == "skipped" and "so this was skipped" in without.text


STEPS = {
    "using": "scope-rmbs@2025-07.1",
    **{"part.deal.revenue.#10.pay": "seller", "part.deal.revenue.#0.pay": "senior_fees"},
    **{"part.deal.revenue.#2.pay": "interest", "part.deal.revenue.#2.notes.*": "A, B"},
    **{
        "part.deal.accounts.@0.@": "cash.box",
        "part.deal.accounts.@0.opening": "1m",
        "part.deal.call.exercised": "true",
    },
}


def test_a_priority_of_payments_is_a_list_of_steps_in_the_order_of_their_rows(client):
    page = Page(client.post("/case", data=STEPS).text)
    assert "yaml.deal" not in page.fields and page.fields["part.deal.revenue.#1.notes.*"] == "A, B"
    assert read_yaml(client.post("/case", data=page.fields | {"do": "case"}).text, "")["inputs"]["deal"] == {
        "revenue": [{"pay": "senior_fees"}, {"pay": "interest", "notes": ["A", "B"]}, {"pay": "seller"}],
        "accounts": {"cash.box": {"opening": "1m"}},
        "call": {"exercised": True},
    }


@pytest.mark.parametrize(
    ("key", "value"), [("part.deal.revenue.#10.pay", "sellr"), ("part.deal.accounts.@0.opening", "much")]
)
def test_a_fault_in_a_structure_marks_its_cell(client, key, value):
    assert marks_of(result_of(client, STEPS | {key: value}))[key] == "error"


def test_a_step_that_the_model_refuses_is_marked(client):
    fields = opened(client, "scope-rmbs", example="rmbs-spanish").fields
    marks = marks_of(result_of(client, fields | {"part.deal.combined.#1.notes.*": "Q"}))
    assert [key for key in marks if key.startswith("part.")] == ["part.deal.combined.#1.pay"]


def test_two_rows_of_one_name_in_a_structure_are_refused_and_both_kept(client):
    twin = {"part.deal.accounts.@1.@": "cash.box", "part.deal.accounts.@1.opening": "2m"}
    page = Page(client.post("/case", data=STEPS | twin).text)
    assert "two rows are called 'cash.box'" in page.text and twin.items() <= page.fields.items()


@pytest.mark.parametrize("deal", ["{revenu: [{pay: seller}]}", "{revenue: [{pay: interest, notes: ['A, 1']}]}"])
def test_a_structure_that_the_fields_cannot_hold_stays_whole_as_yaml(client, deal):
    page = Page(client.post("/case", data={"using": "scope-rmbs@2025-07.1", "yaml.deal": deal}).text)
    assert read_yaml(page.fields["yaml.deal"], "") == read_yaml(deal, "")
