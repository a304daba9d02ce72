"""The authors' routes: what they write, what they refuse, and who may ask."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor, wait
from datetime import date

import pytest
from fastapi.testclient import TestClient

import notchwork
from browsing import TOKEN
from html_pages import HOSTILE, Page
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.drafting import locked
from notchwork.governance.publishing import publish_version
from notchwork.web.application import create_app
from notchwork.web.editing import draft_pages, file_pages, review_pages
from notchwork.web.guards import Access
from signing import adopt_policy, make_key
from support import copy_fictional, edit

DRAFT, TABLES, RULES = "/drafts/orchard@2", "tables/orchard-tables/2", "rules/orchard/2"
DEBT = f"{TABLES}/debt.yaml"
CONFIRMED = {"basis": "published"}
TERMS = {"effective": "2040-01-01", "note": "No change."}


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    return folder


@pytest.fixture
def client(workspace):
    with TestClient(create_app(workspace, edit=True), base_url="http://127.0.0.1") as opened:
        yield opened


def read(response):
    page = Page(response.text)
    page.fields.pop(None, None)
    return page


def opened(client, file, draft=DRAFT, **options):
    page = read(client.get(f"{draft}/edit", params={"file": file, **options}))
    return next(json.loads(form["data-state"]) for form in page.having("form") if "data-state" in form)


def save(client, state, answer=None, draft=DRAFT):
    return client.post(f"{draft}/save", json=state | {"answer": answer}).json()


def retyped(client, file, old, new):
    state = opened(client, file, text=True)
    assert old in state["content"]
    return state | {"content": state["content"].replace(old, new, 1)}


def reasons(reply):
    return "; ".join(each["message"] for each in reply["findings"])


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock"}


def writing_requests(client):
    """One for each route that writes, in an order in which all of them succeed."""
    spare = opened(client, f"{RULES}/examples/hillside.yaml")
    yield "/drafts", {"data": {"origin": "south@1", "version": "2"}}
    yield "/drafts/south@2/publish", {"data": read(client.get("/drafts/south@2/publish")).fields | TERMS}
    yield f"{DRAFT}/save", {"json": retyped(client, DEBT, "title: Debt", "title: Loans")}
    yield f"{DRAFT}/add", {"data": {"folder": RULES, "name": "more", "kind": "rules"}}
    yield f"{DRAFT}/remove", {"data": {"file": spare["file"], "fingerprint": spare["fingerprint"]}}


def test_every_route_that_writes_is_guarded(client, workspace):
    signed = {"Authorization": f"Bearer {TOKEN}"}
    guarded, reading = (
        TestClient(
            create_app(workspace, Access(token=TOKEN), edit), base_url="http://127.0.0.1", follow_redirects=False
        )
        for edit in (True, False)
    )
    tried = set()
    for address, body in writing_requests(client):
        before = files_in(workspace)
        assert guarded.post(address, **body, headers=signed | {"Host": "other.test"}).status_code == 400
        assert guarded.post(address, **body, headers=signed | {"Origin": "http://other.test"}).status_code == 403
        assert guarded.post(address, **body, headers=signed | {"Sec-Fetch-Site": "cross-site"}).status_code == 403
        assert guarded.post(address, **body).status_code == 401
        assert guarded.post(address, **body, headers={"Authorization": "Bearer another-token"}).status_code == 401
        refused = reading.post(address, **body, headers=signed)
        assert refused.status_code == 403 and "--edit" in refused.text
        assert files_in(workspace) == before
        assert guarded.post(address, **body, headers=signed).status_code in (200, 303)
        assert files_in(workspace) != before
        tried.add(address.rpartition("/")[2])
    routes = [route for each in (draft_pages, file_pages, review_pages) for route in each.router.routes]
    posted = {route.path.rpartition("/")[2] for route in routes if "POST" in route.methods}
    assert posted - tried == {"boundaries", "book", "movers", "probe"}  # these write no file


def test_a_save_keeps_line_ends_and_permissions_and_an_idle_one_touches_nothing(client, workspace):
    file = workspace / DEBT
    file.write_bytes(original := file.read_bytes().replace(b"\n", b"\r\n"))
    file.chmod(0o640)
    inode = file.stat().st_ino
    for as_text in (False, True):
        assert "fingerprint" in save(client, opened(client, DEBT, text=as_text))
    assert file.stat().st_ino == inode
    state = opened(client, DEBT)
    state["content"]["rows"][0]["cells"][0]["value"] = "1.5"
    assert save(client, state) == {"claims": ["x <= 30%: 1 → 1.5"]}
    assert file.read_bytes() == original
    save(client, state, CONFIRMED)
    assert file.read_bytes() == original.replace(b"30%: 1", b"30%: 1.5")
    assert file.stat().st_mode & 0o777 == 0o640
    assert "changed on disk" in reasons(save(client, state, CONFIRMED))


@pytest.mark.parametrize(
    ("file", "old", "new", "claims"),
    [
        (DEBT, "value: 4", "value: 5", None),  # that cell is ours already
        (DEBT, "Table 1", "Table 2", None),
        (DEBT, "    basis: interpreted\n", "", ["x > 80%: 4"]),
        (DEBT, "x <= 30%: 1", "x < 30%: 1", ["x < 30%: 1"]),
        (DEBT, "bands:", "range: x >= 0%\nbands:", ["the table's range changes"]),
        (f"{TABLES}/grades.yaml", ", E]", "]", ["rows or columns are removed"]),
    ],
)
def test_nothing_new_is_marked_published_unless_the_author_says_so(client, file, old, new, claims):
    assert save(client, retyped(client, file, old, new)).get("claims") == claims


def test_a_change_that_is_ours_is_marked_on_its_cell_or_else_on_its_table(client, workspace):
    state, ours = retyped(client, DEBT, "30%: 1", "30%: 0"), {"basis": "interpreted", "note": "Our view."}
    assert "needs a note" in reasons(save(client, state, {"basis": "interpreted"}))
    assert "is no basis" in reasons(save(client, state, ours | {"basis": "mine"}))
    save(client, state, ours | {"source": "Minutes"})
    assert (
        "  x <= 30%: {value: 0, basis: interpreted, source: Minutes, note: Our view.}\n"
        in (workspace / DEBT).read_text()
    )
    save(client, retyped(client, f"{TABLES}/grades.yaml", "D, E]", "D, E, F]"), ours)
    assert (
        "basis: interpreted\nnote: Our view.\nscale: [A, B, C, D, E, F]"
        in (workspace / TABLES / "grades.yaml").read_text()
    )


def test_a_published_formula_is_asked_about_and_a_finding_links_to_its_line(client):
    state = retyped(client, f"{RULES}/rules.yaml", "debt(debt_ratio)", "debt(debt_ration)")
    assert save(client, state) == {"claims": ["steps: debt_score"]}
    assert "claims" in save(client, state, {"basis": "assumed", "note": "Only the text can say that."})
    save(client, state, CONFIRMED)
    line = next(at for at, text in enumerate(state["content"].split("\n"), 1) if "debt_ration" in text)
    assert read(client.get(f"{DRAFT}/review")).link(f"{DRAFT}/edit")[-1:] == [
        f"{DRAFT}/edit?file={RULES}/rules.yaml#line-{line}"
    ]


@pytest.mark.parametrize(
    ("file", "old", "new", "reason"),
    [
        (DEBT, "bands:", "bands: [", "not valid YAML"),
        (f"{RULES}/methodology.yaml", "status: draft", "status: published", "set by publishing"),
        (f"{TABLES}/set.yaml", "status: draft", "status: withdrawn", "set by publishing"),
        (f"{RULES}/examples/hillside.yaml", "soil: clay", "more: {file: ../../1/rules.yaml}", "outside the examples"),
        (f"{RULES}/examples/hillside.yaml", "soil: clay", "more: /loans.csv", "outside the examples"),
    ],
)
def test_a_text_that_must_not_be_saved_is_refused(client, workspace, file, old, new, reason):
    before = files_in(workspace)
    assert reason in reasons(save(client, retyped(client, file, old, new), CONFIRMED))
    assert files_in(workspace) == before


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        (f"{RULES}/methodology.yaml", "orchard-tables@2", "orchard-tables@9"),
        (f"{RULES}/methodology.yaml", "status: draft", "status: draft\neffective: soon"),
        (f"{RULES}/methodology.yaml", "format: 1", "format: [9]"),
        (f"{TABLES}/set.yaml", "status: draft", "status: draft\neffective: soon"),
        (DEBT, "bands:", "bands: 3\nother:"),
    ],
)
def test_a_draft_that_a_save_has_broken_can_be_mended_on_the_page(client, file, old, new):
    assert "fingerprint" in save(client, retyped(client, file, old, new), CONFIRMED)
    assert "Findings of the check" in client.get(f"{DRAFT}/review").text
    for address in ("/drafts", DRAFT):
        assert client.get(address).status_code == 200, address
    save(client, retyped(client, file, new, old), CONFIRMED)
    assert "The check is clean" in client.get(f"{DRAFT}/review").text


def test_a_save_waits_for_the_lock_and_then_sees_that_the_draft_was_published(client, workspace):
    state = retyped(client, DEBT, "title: Debt", "title: Loans")
    with ThreadPoolExecutor() as threads:
        with locked(workspace) as catalog:
            reply = threads.submit(save, client, state)
            assert not wait([reply], timeout=0.3).done
            publish_version(catalog, "orchard@2", date(2040, 1, 1), "No change.")
        assert "never edited" in reasons(reply.result())


def test_a_repeated_heading_or_an_empty_cell_is_refused_and_no_row_is_dropped(client):
    state = opened(client, DEBT)
    rows = state["content"]["rows"]
    rows[1]["headings"], rows[2]["cells"][0]["value"] = [" x <=  30%"], " "
    found = [(each["cell"], each["code"]) for each in save(client, state, CONFIRMED)["findings"]]
    assert found == [("row 2", "duplicate"), ("row 3, column 1", "incomplete")]


def test_only_the_drafts_own_files_can_be_named(client, workspace):
    adopt_policy(workspace, [make_key(workspace.parent / "keys", "author")])
    state, before = opened(client, DEBT, text=True) | {"content": "title: x\n"}, files_in(workspace)
    for file in ("policy.yaml", f"{TABLES}/../1/debt.yaml", "tables/orchard-tables/1/debt.yaml", str(workspace / DEBT)):
        assert "has no such file" in reasons(save(client, state | {"file": file}))
    assert "never edited" in reasons(save(client, state, draft="/drafts/orchard@1"))
    assert "not yours" in reasons(save(client, state, draft="/drafts/ethifinance-reic@illustrative"))
    for name in ("../up", "set", "debt", "Debt"):
        assert client.post(f"{DRAFT}/add", data={"folder": TABLES, "name": name, "kind": "bands"}).status_code == 422
    for name, version in (("", "../3"), ("../up", "3"), ("orchard-tables", "3")):
        refused = client.post("/drafts", data={"origin": "orchard@1", "name": name, "version": version})
        assert refused.status_code == 422 and f'value="{version}"' in refused.text
    assert files_in(workspace) == before


@pytest.mark.parametrize("linked", [DEBT, TABLES, "tables/orchard-tables", "tables"])
def test_nothing_is_written_through_a_link(client, workspace, tmp_path, linked):
    state, outside = retyped(client, DEBT, "title: Debt", "title: Loans"), tmp_path / "outside"
    outside.mkdir()
    (workspace / linked).symlink_to(shutil.move(workspace / linked, outside))
    before = files_in(outside)
    assert "through a link" in reasons(save(client, state))
    client.post(f"{DRAFT}/add", data={"folder": TABLES, "name": "more", "kind": "bands"})
    client.post("/drafts", data={"origin": "orchard@1", "version": "3"})
    client.post(f"{DRAFT}/publish", data=read(client.get(f"{DRAFT}/publish")).fields | TERMS)
    assert files_in(outside) == before


def test_a_set_that_a_sealed_version_shares_is_never_edited(client, workspace):
    state = retyped(client, DEBT, "title: Debt", "title: Loans")
    notchwork.draft("orchard@1", "grove@2", workspace=workspace)
    assert "shared with grove@2" in read(client.get(DRAFT)).text
    notchwork.publish("grove@2", workspace=workspace, **TERMS)
    assert "orchard-tables@2 is published" in reasons(save(client, state))
    # As if publishing had been cut short just after the methodology's seal.
    (workspace / TABLES / "seal.json").unlink()
    edit(workspace / TABLES / "set.yaml", "status: published", "status: draft")
    assert "part of grove@2" in reasons(save(client, state))
    assert "part of grove@2" in reasons(save(client, state, draft="/drafts/orchard-tables@2"))


def test_users_text_stays_text_in_the_file_and_on_every_page(client, workspace):
    words = HOSTILE + " ' #, basis: published}"
    state = opened(client, DEBT)
    state["content"]["about"] |= {"title": words, "source": words + "\nstatus: x"}
    state["content"]["rows"][0]["cells"][0]["details"] = {"label": words}
    save(client, state)
    written = read_yaml((workspace / DEBT).read_text(), "")
    assert (written["title"], written["source"]) == (words, f"{words} status: x")
    assert written["bands"]["x <= 30%"] == {"value": "1", "label": words}
    for address in (DRAFT, f"{DRAFT}/edit?file={DEBT}", f"{DRAFT}/publish"):
        page = read(client.get(address))
        assert HOSTILE in page.text and not page.is_injected
    client.post(f"{DRAFT}/publish", data=page.fields | TERMS | {"note": words + "\nstatus: draft"})
    assert notchwork.versions("orchard", workspace=workspace)[-1].change_note == f"{words} status: draft"


def test_a_grid_takes_bands_as_printed_and_refuses_a_limit_without_its_sign(client, workspace):
    state, original = opened(client, DEBT), (workspace / DEBT).read_text()
    first, second = state["content"]["rows"][:2]
    first["headings"], second["headings"] = ["≤ 1.5"], ["> 1.5% and ≤ 50%"]
    assert reasons(save(client, state, CONFIRMED)) == "'1.5' lacks the % that is used here, and would be 150%"
    assert (workspace / DEBT).read_text() == original
    first["headings"] = ["≤ 1.5%"]
    save(client, state, CONFIRMED)
    assert (workspace / DEBT).read_text() == original.replace("30%", "1.5%")


def test_a_bad_name_is_not_called_a_bad_version(client):
    refused = read(client.post("/drafts", data={"origin": "south@1", "name": "Far South", "version": "2"}))
    assert "'Far South' cannot name a methodology or a set" in refused.text


def test_only_what_was_reviewed_is_published(client, workspace):
    form = read(client.get(f"{DRAFT}/publish")).fields | TERMS
    edit(workspace / DEBT, "value: 4", "value: 5")
    page = read(client.post(f"{DRAFT}/publish", data=form))
    assert "has changed since" in page.text and page.fields["note"] == TERMS["note"]
    assert not (workspace / RULES / "seal.json").exists()


def test_under_a_policy_the_page_gives_the_command_that_signs(client, workspace, tmp_path):
    author, reviewer = (make_key(tmp_path / "keys", name) for name in ("author", "reviewer"))
    adopt_policy(workspace, [author, reviewer])
    page = read(client.get(f"{DRAFT}/publish"))
    assert f"notchwork propose orchard@2 --key FILE --workspace {workspace}" in page.text
    assert "voids the signatures" in page.text
    assert "It was not published" in client.post(f"{DRAFT}/publish", data=page.fields | TERMS).text
    notchwork.propose("orchard@2", key=author, workspace=workspace, **TERMS)
    assert "notchwork approve orchard@2 --key FILE" in read(client.get(f"{DRAFT}/review")).text
    notchwork.approve("orchard@2", key=reviewer, workspace=workspace)
    assert "It is approved" in read(client.get(f"{DRAFT}/review")).text
    save(client, retyped(client, DEBT, "value: 4", "value: 5"))
    assert "notchwork propose" in read(client.get(f"{DRAFT}/review")).text
    save(client, retyped(client, DEBT, "value: 5", "value: 4"))
    published = client.post(f"{DRAFT}/publish", data=read(client.get(f"{DRAFT}/publish")).fields)
    assert "It is published and sealed" in published.text


def test_an_addendum_starts_from_its_template_and_says_what_it_lacks(client):
    assert "addendum-template@2025-07" in client.get("/drafts").text.partition('id="addendum"')[2]
    client.post("/drafts", data={"origin": "addendum-template@2025-07", "name": "ruritania", "version": "2027"})
    draft, file = "/drafts/ruritania@2027", "tables/ruritania/2027/assumptions.yaml"
    assert "country_default_rate has no value" in read(client.get(f"{draft}/review")).text
    state = opened(client, file, draft)
    state["content"]["rows"][0]["cells"][0]["value"] = "12%"
    save(client, state, draft=draft)
    text = read(client.get(f"{draft}/review")).text
    assert "country_default_rate has no value" not in text and "benchmark_ltv has no value" in text
    state = opened(client, file, draft)
    state["content"]["about"]["basis"] = "published"
    assert save(client, state, draft=draft)["claims"][0] == "the table's basis becomes published"
    about = save(client, state, CONFIRMED | {"source": "The addendum"}, draft)["content"]["about"]
    assert (about["basis"], about["source"], about["note"]) == ("published", "The addendum", "")


def test_each_kind_of_new_table_opens_as_a_grid_and_takes_another_row(client, workspace):
    for kind in ("bands", "lookup", "grid", "decision", "weights", "curve", "surface", "parameters", "scale"):
        client.post(f"{DRAFT}/add", data={"folder": TABLES, "name": f"new-{kind}", "kind": kind})
        state = opened(client, f"{TABLES}/new-{kind}.yaml")
        rows = state["content"]["rows"]
        added = {
            "headings": ["more" for _ in rows[0]["headings"]],
            "cells": [{"value": "7%"} for _ in rows[0]["cells"]],
        }
        rows.append(added | {"depth": int(kind == "weights")})
        last = save(client, state)["content"]["rows"][-1]
        assert (last["headings"], last["cells"][-1]["value"], last["depth"]) == (
            added["headings"],
            "7%",
            kind == "weights",
        )


def test_an_uploaded_book_is_rated_under_the_saved_draft(client):
    book = f'id,land_value,soil,debt_ratio\n"{HOSTILE.replace(chr(34), "")}",2m,clay,48%\nlow,2m,clay,40%\n'
    key = client.post(f"{DRAFT}/book", files={"book": ("book.csv", book.encode())}).json()["key"]
    save(client, retyped(client, DEBT, "50%: 2\n  50%", "45%: 2\n  45%"), CONFIRMED)
    page = read(client.post(f"{DRAFT}/movers", data={"book": key}))
    assert [row[1:] for row in page.rows[1:]] == [["B", "C", "▼ 1"]] and not page.is_injected
    assert "no longer holds" in client.post(f"{DRAFT}/movers", data={"book": "../book.csv"}).text
