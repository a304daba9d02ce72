"""The JSON API and the guards before it, all in-process."""

import base64
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi.testclient import TestClient

import notchwork
from notchwork.web import api, limits
from notchwork.web.application import create_app
from notchwork.web.guards import Access
from support import FICTIONAL, copy_fictional, edit, refusal_of, run_cli

INPUTS = {"land_value": "2m", "soil": "clay", "debt_ratio": 0.48}
CASE = {"methodology": "orchard", "inputs": INPUTS}
TOKEN = "a-token-for-this-test"


def opened(access=None, workspace=FICTIONAL):
    return TestClient(create_app(workspace, access), base_url="http://127.0.0.1:8000")


@pytest.fixture(scope="module")
def client():
    with opened() as each:
        yield each


def reasons(response):
    assert response.status_code == 422
    return " ".join(finding["message"] for finding in response.json()["findings"])


def test_rate_answers_as_the_command_line_does(client):
    answer = client.post("/api/rate", json={"case": CASE}).json()
    assert answer["outputs"] == {"rating": "B", "score": 2}
    assert answer == notchwork.rate(CASE, workspace=FICTIONAL).to_dict()


def test_a_case_may_be_text_and_bring_its_files(client):
    files = [{"name": "t.csv", "base64": base64.b64encode(b"name,amount\nBank,1100000\n").decode()}]
    body = {
        "case": "methodology: orchard\ninputs: {land_value: 2m, loans: t.csv}",
        "inputs": {"soil": "clay"},
        "files": files,
    }
    assert client.post("/api/rate", json=body).json()["outputs"]["rating"] == "C"


def test_headroom_report_and_record(client, tmp_path):
    (line,) = client.post("/api/headroom", json={"case": CASE, "only": ["debt_ratio"]}).json()["ratings"][0]["inputs"]
    assert (line["down"]["side"], line["down"]["boundary"]) == (">", 0.5)
    assert "Rating report" in client.post("/api/report", json={"case": CASE}).text
    (tmp_path / "r.json").write_bytes(client.post("/api/record", json={"case": CASE}).content)
    assert notchwork.replay(tmp_path / "r.json").reproduced


def test_books_and_versions(tmp_path):
    workspace = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=workspace)
    edit(workspace / "tables/orchard-tables/2/soil-quality.yaml", "clay: 2", "clay: 4")
    client, pair = opened(workspace=workspace), {"before": "orchard@1", "after": "orchard@2"}
    book = [{"id": "one", **INPUTS}, {"id": "two", **INPUTS, "soil": "chalk"}]
    rows = client.post("/api/batch", json={"using": "orchard", "book": book}).json()["rows"]
    assert [row["rating"] for row in rows] == ["B", None] and "chalk" in rows[1]["error"]
    assert client.post("/api/impact", json={**pair, "book": book}).json()["migration"] == {"B": {"C": 1}}
    assert client.get("/api/diff", params=pair).json()["changes"][0]["detail"] == "clay: 2 → 4"
    assert [each["status"] for each in client.get("/api/versions?name=orchard").json()] == ["published", "draft"]
    assert "x > 80%" in client.get("/api/show/orchard?table=debt").json()["text"]
    assert "soil:" in client.get("/api/template/orchard").json()["case"]
    assert client.get("/api/check/orchard@1").json()["findings"] == []


def test_openapi_describes_each_verb(client):
    paths = client.get("/api/openapi.json").json()["paths"]
    assert {f"/api/{verb}" for verb in ("rate", "headroom", "batch", "impact", "diff", "versions")} <= paths.keys()
    assert "POST /api/rate" in client.get("/api").text


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ('{"case": {"inputs": {"soil": "clay", "soil": "loam"}}}', "'soil' stands twice"),
        ('{"case": {"inputs": {"notches": NaN}}}', "NaN is not a number"),
        ('{"case": {}, "usnig": "orchard"}', "body.usnig"),
        ('{"case": {}, "files": [{"name": "a", "base64": "?"}]}', "not valid Base64"),
        ('{"case": {"methodology": "orchard"}}', "land_value is missing"),
        ('{"case": {"methodology": "orchard\\ud800"}}', "not valid YAML"),
        ("{", "JSON"),
    ],
)
def test_a_bad_body_gets_its_reason(client, body, reason):
    assert reason in reasons(client.post("/api/rate", content=body, headers={"content-type": "application/json"}))


def test_a_request_cannot_name_a_file_or_folder_on_the_server(client, tmp_path):
    tape = tmp_path / "tape.csv"
    tape.write_text("name,amount\nBank,1\n")
    for loans in (str(tape), {"file": str(tape)}, {"file": "t.csv", "columns": str(tape)}):
        body = {"case": CASE, "inputs": {"loans": loans}, "files": [{"name": "t.csv", "text": tape.read_text()}]}
        assert "came with this case" in reasons(client.post("/api/rate", json=body))
    book = [{"id": "one", "inputs": INPUTS | {"loans": str(tape)}}]
    assert (
        "came with this case"
        in client.post("/api/batch", json={"using": "orchard", "book": book}).json()["rows"][0]["error"]
    )
    folder = str(FICTIONAL / "rules/orchard/1")
    assert "no methodology is named" in reasons(client.get("/api/diff", params={"before": folder, "after": "orchard"}))
    assert "no methodology is named" in reasons(
        client.post("/api/impact", json={"before": folder, "after": "orchard", "book": book})
    )


def test_simulation_sizes_and_search_times_are_limited(client):
    body = {"case": {"methodology": "euler-hermes-project", "inputs": {"paths": 10**9}}, "only": ["paths"]}
    assert "is outside" in reasons(client.post("/api/rate", json=body))
    assert "body.seconds" in reasons(client.post("/api/headroom", json={"case": CASE, "seconds": 61}))


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"host": "localhost:8000", "origin": "http://localhost:8000"}, 200),
        ({"host": "[::1]:8000"}, 200),
        ({"host": "elsewhere.example"}, 400),
        ({"host": "127.0.0.1.elsewhere.example:8000"}, 400),
        ({"origin": "http://elsewhere.example"}, 403),
        ({"origin": "http://127.0.0.1:8001"}, 403),
        ({"origin": "null"}, 403),
        ({"sec-fetch-site": "cross-site", "sec-fetch-dest": "document"}, 403),
    ],
)
def test_host_and_origin_are_checked(client, headers, status):
    response = client.post("/api/rate", json={"case": CASE}, headers=headers)
    assert response.status_code == status and "default-src 'none'" in response.headers["content-security-policy"]


def test_any_address_but_loopback_needs_a_token():
    for host in ("0.0.0.0", "::", "", "workbench.example"):
        assert "needs a token" in refusal_of(Access, host)
    assert "needs a token" in refusal_of(Access, names=("workbench.example",))
    assert "at least 16" in refusal_of(Access, token="short")
    refused = run_cli("serve", "--token", "short", "--port", "0", timeout=120)
    assert (refused.returncode, "at least 16" in refused.stderr) == (2, True)


def test_a_token_is_taken_as_a_header_or_by_signing_in():
    client = opened(Access(token=TOKEN, names=("workbench.example",)))
    bearer = {"authorization": f"Bearer {TOKEN}"}
    assert [client.get(address).status_code for address in ("/", "/api/limits", "/api/openapi.json")] == [401] * 3
    assert client.get("/api/limits", headers={"authorization": f"Bearer {TOKEN}x"}).status_code == 401
    assert client.get("/api/limits", headers=bearer | {"host": "workbench.example"}).status_code == 200
    assert client.get("/api/limits", headers=bearer | {"host": "other.example"}).status_code == 400
    assert client.post("/sign-in", data={"token": "wrong"}).status_code == 401
    assert "Orchards" in client.post("/sign-in", data={"token": TOKEN}).text
    assert TOKEN not in "".join(client.cookies.values())


def test_a_body_over_the_limit_is_refused_whether_or_not_it_states_its_length(client, monkeypatch):
    monkeypatch.setattr(limits, "REQUEST_BYTES", 1000)
    assert client.post("/books", files={"book": ("b.csv", b"x" * 2000)}).status_code == 413
    chunks = iter([b" " * 600, b" " * 600, b"{}"])
    assert client.post("/api/rate", content=chunks, headers={"content-type": "application/json"}).status_code == 413


def test_long_work_holds_up_neither_pages_nor_ratings(client, monkeypatch):
    started, release, batch_in = threading.Semaphore(0), threading.Event(), api.batch_in

    def held(*arguments):
        started.release()
        assert release.wait(60)
        return batch_in(*arguments)

    monkeypatch.setattr(api, "batch_in", held)
    body = {"using": "orchard", "book": [{"id": "one", **INPUTS}]}
    with ThreadPoolExecutor(4) as pool:
        books = [pool.submit(client.post, "/api/batch", json=body) for _ in range(limits.LONG_JOBS_AT_ONCE + 1)]
        try:
            assert all(started.acquire(timeout=60) for _ in range(limits.LONG_JOBS_AT_ONCE))
            assert client.get("/").status_code == client.post("/api/rate", json={"case": CASE}).status_code == 200
            assert not any(book.done() for book in books)
        finally:
            release.set()
    assert [book.result().json()["cases"] for book in books] == [1] * len(books)
