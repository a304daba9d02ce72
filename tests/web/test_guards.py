"""Every route is guarded, whoever adds it. These walk the application's own list of routes."""

import re

import pytest
from fastapi.testclient import TestClient

from browsing import TOKEN
from html_pages import Page
from notchwork.web.application import create_app
from notchwork.web.guards import SIGN_IN, Access
from notchwork.web.workbench import Writable
from released.surface import every_route

BEARER = {"authorization": f"Bearer {TOKEN}"}
OPEN_TO_ALL = (SIGN_IN, "/static/workbench.css")
OBJECTIONS = [
    (BEARER | {"host": "elsewhere.example"}, 400, "host name"),
    (BEARER | {"origin": "http://elsewhere.example"}, 403, "another site"),
    (BEARER | {"sec-fetch-site": "cross-site"}, 403, "another site"),
    ({}, 401, "token"),
    ({"authorization": f"Bearer {TOKEN}x"}, 401, "token"),
]


def guarded(workspace, edit=True):
    return TestClient(create_app(workspace, Access(token=TOKEN), edit), base_url="http://127.0.0.1")


def requests_of(app):
    for route in every_route(app.routes):
        path = re.sub(r"\{[^}]*\}", "x", route.path.replace("{question}", "audit"))
        yield from ((method, path, route) for method in route.methods - {"HEAD"})


def writes(dependant):
    gate = Writable.__metadata__[0].dependency
    return any(each.call is gate or writes(each) for each in dependant.dependencies)


def test_every_route_checks_the_host_the_origin_and_the_token(workspace):
    with guarded(workspace) as client:
        requests = [(method, path) for method, path, _ in requests_of(client.app)]
        assert {("POST", "/books"), ("POST", "/jobs/x/cancel"), ("POST", "/compliance/audit")} <= set(requests)
        for method, path in requests:
            for headers, status, words in OBJECTIONS[:3] if path in OPEN_TO_ALL else OBJECTIONS:
                response = client.request(method, path, headers=headers)
                assert (response.status_code, words in response.text) == (status, True), (method, path, headers)
        assert not client.app.state.jobs.tickets
        # It is the guards that refuse: the same requests get past them when they are in order.
        for method, path in (each for each in requests if each[0] != "GET" and each[1] != SIGN_IN):
            headers = BEARER | {"origin": "http://127.0.0.1"}
            assert client.request(method, path, headers=headers).status_code not in (400, 401, 403), path


def test_a_route_that_writes_needs_edit(workspace):
    with guarded(workspace, edit=False) as client:
        routes = [each for each in requests_of(client.app) if hasattr(each[2], "dependant")]
        writing = [(method, path) for method, path, route in routes if writes(route.dependant)]
        assert len(writing) >= 3
        for method, path in writing:
            response = client.request(method, path, headers=BEARER)
            assert (response.status_code, "only reads" in response.text) == (403, True), path


def test_signing_in_returns_to_the_page_that_was_asked_for(workspace):
    address = "/versions/orchard@1/tables/prices?set=south%401"
    with guarded(workspace) as client:
        fields = Page(client.get(address).text).fields
        after_a_slip = Page(client.post(SIGN_IN, data=fields | {"token": "wrong"}).text).fields
        response = client.post(SIGN_IN, data=after_a_slip | {"token": TOKEN})
        assert (response.url.raw_path.decode(), response.status_code) == (address, 200)
    with guarded(workspace) as client:
        refused = client.post("/books", headers={"referer": "http://127.0.0.1/books?using=orchard"})
        assert Page(refused.text).fields["next"] == "/books?using=orchard"


@pytest.mark.parametrize(
    "address", ["//elsewhere.example", "/\\elsewhere.example", "https://elsewhere.example", "/\t/"]
)
def test_signing_in_leads_to_no_other_site(workspace, address):
    with guarded(workspace) as client:
        response = client.post(SIGN_IN, data={"token": TOKEN, "next": address}, follow_redirects=False)
    assert response.headers["location"] == "/"


def test_only_scripts_and_styles_are_served(client):
    assert client.get("/static/jobs.js").headers["content-type"].startswith("text/javascript")
    assert [client.get(f"/static/{name}").status_code for name in ("none.js", "..%2Fguards.py")] == [404, 404]
