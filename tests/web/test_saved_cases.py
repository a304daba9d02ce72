"""Saving a case in the workspace, and the guards on the one route that does."""

from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import notchwork
from browsing import TOKEN
from case_forms import opened, sent
from html_pages import HOSTILE, Page
from notchwork.web.application import create_app
from notchwork.web.guards import Access
from support import edit

CASE = {"using": "orchard@1", "name": "Dell", "in.land_value": "2m", "in.soil": "clay", "in.debt_ratio": "20%"}
SMALL, LARGE = b"name,amount\nBank,400000\n", b"name,amount\nBank,1700000\n"


def editing(workspace, access=None, edit=True):
    return TestClient(create_app(workspace, access, edit=edit), base_url="http://127.0.0.1")


@pytest.fixture
def client(workspace):
    return editing(workspace)


@pytest.fixture
def dell(client):
    """Saved, with a tape that is 20% of the land."""
    fields = CASE | {"in.debt_ratio": ""}
    return Page(client.post("/cases", data=fields, files={"file.loans": ("tape.csv", SMALL)}).text)


def files_under(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def debt_ratio(workspace, folder="dell"):
    case = workspace / "cases" / folder / "case.yaml"
    return notchwork.rate(case, only="debt_ratio", workspace=workspace).outputs["debt_ratio"]


def test_a_saved_case_is_listed_rates_from_its_folder_and_outlives_the_server(dell, workspace):
    assert debt_ratio(workspace) == 0.2
    restarted = editing(workspace)
    assert Page(restarted.get("/cases").text).link("/cases/") == ["/cases/dell"]
    sent(restarted, dell, {"in.land_value": "4m"}, to="/cases")
    assert debt_ratio(workspace) == 0.1
    assert Page(editing(workspace, edit=False).get("/cases/dell").text).fields["in.land_value"] == "4m"


def test_a_new_case_of_the_same_name_gets_its_own_folder(client, dell, workspace):
    client.post("/cases", data=CASE | {"in.debt_ratio": "70%"})
    assert (debt_ratio(workspace), debt_ratio(workspace, "dell-2")) == (0.2, 0.7)


@pytest.mark.parametrize(("file", "old", "new"), [("case.yaml", "2m", "8m"), ("tape.csv", "400000", "100000")])
def test_a_save_is_refused_if_the_case_or_its_file_changed_on_disk(client, dell, workspace, file, old, new):
    edit(workspace / "cases/dell" / file, old, new)
    response = client.post("/cases", data=dell.fields | {"in.land_value": "1m"})
    page = Page(response.text)
    assert response.status_code == 409 and "changed on disk" in page.text and debt_ratio(workspace) == 0.05
    sent(client, page, {"do": "copy"}, to="/cases")
    assert debt_ratio(workspace, "dell-2") == 0.4


def test_a_save_that_fails_half_way_leaves_the_earlier_case_whole(client, dell, workspace, monkeypatch):
    page, replace = sent(client, dell, files={"file.loans": ("tape.csv", LARGE)}), Path.replace

    def disk_fills_up(path, target):
        if target.name == "case.yaml":
            raise OSError(28, "No space left on device")
        return replace(path, target)

    with monkeypatch.context() as patched:
        patched.setattr(Path, "replace", disk_fills_up)
        page = sent(client, page, to="/cases")
    assert "No space left" in page.text and debt_ratio(workspace) == 0.2
    assert not list(workspace.rglob("*.part"))
    sent(client, page, to="/cases")
    assert debt_ratio(workspace) == 0.85


def test_a_case_that_cannot_be_written_whole_is_not_saved(client, workspace):
    page = Page(client.post("/cases", data=CASE | {"rest": "import: ["}).text)
    assert "was not saved" in page.text and page.fields["rest"] == "import: [" and not (workspace / "cases").exists()


@pytest.mark.parametrize("folder", ["..", "../rules/orchard/1", "/", "dell/..", "linked"])
def test_nothing_is_written_outside_the_cases_folder(client, dell, workspace, tmp_path_factory, folder):
    outside = tmp_path_factory.mktemp("outside")
    for path, content in files_under(workspace / "cases/dell").items():
        (outside / path.name).write_bytes(content)
    (workspace / "cases/linked").symlink_to(outside)
    before = files_under(workspace) | files_under(outside)
    response = client.post("/cases", data=dell.fields | {"saved": folder, "in.land_value": "9m"})
    assert response.status_code in (409, 422) and files_under(workspace) | files_under(outside) == before
    assert client.get("/cases/linked").status_code == 422


def test_names_that_lead_elsewhere_are_saved_inside_and_stay_text(client, workspace):
    fields = CASE | {"name": f"../../{HOSTILE}", "analyst": HOSTILE, "yaml.loans": "../../rules/tape.csv"}
    before = files_under(workspace)
    page = Page(client.post("/cases", data=fields, files={"files": ("tape.csv", SMALL)}).text)
    written = files_under(workspace).keys() - before.keys()
    assert {(path.parents[1].name, path.name) for path in written} == {("cases", "case.yaml"), ("cases", "tape.csv")}
    listed = Page(client.get("/cases").text)
    assert page.fields["analyst"] == HOSTILE and HOSTILE in listed.text and not (page.is_injected or listed.is_injected)


def test_a_saved_case_that_is_damaged_is_listed_with_its_fault(client, dell, workspace):
    edit(workspace / "cases/dell/case.yaml", "soil: clay", "soil: [")
    assert "cannot be read: not valid YAML" in Page(client.get("/cases").text).text


@pytest.mark.parametrize(
    ("headers", "edit", "status"),
    [
        ({"Host": "elsewhere.example"}, True, 400),
        ({"Origin": "http://elsewhere.example"}, True, 403),
        ({"Sec-Fetch-Site": "cross-site"}, True, 403),
        ({"Authorization": "Bearer not-the-right-token"}, True, 401),
        ({}, False, 403),
        ({}, True, 303),
    ],
)
def test_only_a_request_that_passes_every_guard_saves(workspace, headers, edit, status):
    client, headers = editing(workspace, Access(token=TOKEN), edit), {"Authorization": f"Bearer {TOKEN}"} | headers
    assert client.post("/cases", data=CASE, headers=headers, follow_redirects=False).status_code == status
    assert (workspace / "cases").exists() == (status == 303)


def test_a_workbench_that_only_reads_offers_no_save(client, workspace):
    def offers_save(client):
        return any(button.get("value") == "save" for button in opened(client, "orchard@1").having("button"))

    assert offers_save(client) and not offers_save(editing(workspace, edit=False))
