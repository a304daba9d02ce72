"""Spoilt archives, forms and saves get an answer from the workbench, and never a fault of the server."""

import json
import tempfile
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import notchwork
from case_forms import opened
from html_pages import Page
from mutations import ODD_VALUES, altered, damaged, fuzz, mangled, zip_of
from notchwork.api.record_sets import RecordSet, unpack_uploads
from notchwork.sheets.attachments import Source
from notchwork.web.application import create_app
from support import FICTIONAL, copy_fictional, edit

CASE = """methodology: orchard
analyst: An analyst # a comment
inputs:
  land_value: 2m
  soil: clay
  loans: a/loans.csv
sources: {soil: A survey}
answers: {'doubt:soil': It is right.}
overrides: {size_score: {value: 1, reason: Large.}}
"""
ODD_NAMES = [
    "",
    ".",
    "..",
    "../x.json",
    "/x.json",
    "a/",
    "a",
    "a/b",
    "a\\b",
    "C:x",
    "x" * 300,
    "é",
    "a/" * 1500 + "x",
    "x.sig",
]
ODD_TEXTS = [*ODD_VALUES, "x < 1", "1e999", "²", "a: b", "# c", "*a", "'", "a\nb", "\0", "\ud800", "9" * 5000, "any"]
ODD_FIELDS = [
    "row.loans.²",
    "row.loans." + "9" * 5000 + ".amount",
    "row.x.0.y",
    "row.loans",
    "yaml.loans",
    "part.soil.a",
]
ODD_FIELDS += [
    "read.loans.file",
    "read.loans.map.0.header",
    "paste.loans.text",
    "paste.loans.at",
    "paste.x.text",
    "in.",
]
ODD_FIELDS += ["new.loans.columns", "columns.loans", "source.x", "answer.x", "comments", "saved", "held.x", "in.loans"]


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    return folder


@pytest.fixture
def client(workspace):
    """It raises whatever the server does not handle."""
    with TestClient(create_app(workspace, edit=True), base_url="http://127.0.0.1") as opened:
        yield opened


def is_taken(response):
    assert response.status_code in (200, 400, 409, 422)
    return response.status_code == 200


def spoilt_archive(members, draw):
    members = list(members)
    at, kind = draw.randrange(len(members)), draw.choice(["name", "more", "content", "content", "bytes"])
    name, content = members[at]
    if kind == "name":
        members[at] = draw.choice(ODD_NAMES), content
    elif kind == "more":
        members += [(each, content) for each in draw.sample(ODD_NAMES, 2)]
    elif kind == "content":
        members[at] = name, mangled(content, draw)
    return damaged(zip_of(members), draw) if kind == "bytes" else zip_of(members)


def test_the_archive_of_a_case(client):
    members = [("case.yaml", CASE), ("a/loans.csv", "name,amount\nBank,600k\n")]

    def read(content):
        response = client.post("/case/open", files={"case": ("case.zip", content)})
        return is_taken(response) and is_taken(client.post("/case", data=Page(response.text).fields | {"do": "case"}))

    fuzz(10, lambda draw: spoilt_archive(members, draw), read)


def test_an_archive_of_records(tmp_path):
    notchwork.rate(
        FICTIONAL / "rules/orchard/1/examples/hillside.yaml", workspace=FICTIONAL, record=tmp_path / "r.json"
    )
    members = [("a/r.json", (tmp_path / "r.json").read_text(encoding="utf-8")), ("a/r.json.sig", "a signature")]

    def read(content):
        with tempfile.TemporaryDirectory() as folder:
            unpack_uploads([Source("records.zip", content=content)], Path(folder))
            RecordSet.of(Path(folder)).replayed(None)

    fuzz(12, lambda draw: spoilt_archive(members, draw), read)


def test_the_form_of_a_case(client):
    fields = opened(client, "orchard@1", example="hillside").fields

    def spoil(draw):
        names = [draw.choice(draw.choice([list(fields), ODD_FIELDS])) for _ in range(draw.randint(1, 3))]
        changes = {name: draw.choice(ODD_TEXTS).replace("\ud800", "") for name in names}
        return changes | {"do": draw.choice(["rate", "case", "take.loans", "take.loans", "unfold.loans", "empty.x"])}

    fuzz(10, spoil, lambda changes: is_taken(client.post("/case", data=fields | changes)))


@pytest.mark.parametrize("as_text", [False, True], ids=["grid", "text"])
def test_the_editors_saves(client, workspace, as_text):
    """A refused save leaves the file as it was, and a saved file opens again."""

    def state_of(file):
        page = Page(client.get("/drafts/orchard@2/edit", params={"file": file, "text": as_text}).text)
        return next(json.loads(form["data-state"]) for form in page.having("form") if "data-state" in form)

    files = [
        "tables/orchard-tables/2/" + name + ".yaml"
        for name in ("debt", "factor-weights", "grades", "limits", "soil-quality")
    ]
    files += ["rules/orchard/2/methodology.yaml", "rules/orchard/2/rules.yaml"] * as_text
    states = {file: state_of(file) for file in files}

    def spoil(draw):
        state = states[draw.choice(files)]
        content = state["content"]
        return state | {
            "content": mangled(content, draw) if as_text else altered(content, draw, [*ODD_TEXTS, -1, 3, 99, [], None])
        }

    def read(state):
        path = workspace / state["file"]
        before, body = path.read_bytes(), json.dumps(state | {"answer": {"basis": "assumed", "note": "Ours."}})
        try:
            is_saved = is_taken(
                client.post("/drafts/orchard@2/save", content=body, headers={"content-type": "application/json"})
            )
            assert state_of(state["file"]) if is_saved else path.read_bytes() == before
        finally:
            path.write_bytes(before)
        return is_saved

    fuzz(8, spoil, read)


def test_a_member_with_no_name_does_not_stop_the_case(client):
    content = zip_of([("case.yaml", CASE), ("", "")])
    assert is_taken(client.post("/case/open", files={"case": ("case.zip", content)}))


def test_a_draft_whose_status_is_left_blank_can_still_be_edited(client, workspace):
    edit(workspace / "rules/orchard/2/methodology.yaml", "status: draft", "status:")
    assert is_taken(client.get("/drafts/orchard@2/edit", params={"file": "rules/orchard/2/methodology.yaml"}))
