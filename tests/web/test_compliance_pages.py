"""The compliance pages, on records of fictional orchards.

With 2m of clay, debt of 20% or 48% is B and 70% is C. Only a case with loans draws on the step `loans.recovery`.
"""

import csv
import io
import re
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

import notchwork
from browsing import fits, saved
from html_pages import HOSTILE, Page
from signing import make_key, signer_line
from support import copy_fictional, edit, redated, register_correction

LOANS = {"loans": [{"name": "Bank", "amount": "960k"}]}
REVIEWS = [
    ("2024/alder", "alder", "2024-03-01", LOANS),
    ("2025/alder", "alder", "2025-03-01", {"debt_ratio": "70%"}),
    ("2024/birch", "birch", "2024-04-01", LOANS),
    ("2025/cedar", "cedar", "2025-05-01", {"debt_ratio": "20%"}),
]
RECORDS = {"records": "folder:records"}


def record(workspace, path, case_id, inputs, **options):
    case = {"methodology": "orchard", "id": case_id, "inputs": {"land_value": "2m", "soil": "clay", **inputs}}
    path.parent.mkdir(parents=True, exist_ok=True)
    notchwork.rate(case, record=path, workspace=workspace, **options)
    return path


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path / "workspace")
    for name, case_id, day, inputs in REVIEWS:
        redated(record(folder, folder / f"records/{name}.json", case_id, inputs), f"{day}T09:00:00Z")
    register_correction(folder, "recovery-overstated", {"steps": ["loans.recovery"]}, title="Recovery was overstated")
    return folder


def asked(client, question, uploads=(), files=(), **fields):
    files = [*(("uploads", each) for each in uploads), *files]
    return Page(client.post(f"/compliance/{question}", data=fields, files=files).text)


def cells(page, *labels):
    header, *rows = page.rows
    return [tuple(row[header.index(label)] for label in labels) for row in rows]


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def test_a_compliance_officer_finds_the_live_ratings_that_a_correction_touches(page, workspace, tmp_path):
    page.get_by_role("link", name="Compliance").press("Enter")
    page.get_by_role("link", name="Which ratings does a correction touch?").press("Enter")
    page.get_by_role("link", name="Recovery was overstated").press("Enter")
    page.get_by_role("button", name="Find the live ratings").press("Enter")
    # Alder had loans too, and has been reviewed since without them.
    cases = page.locator("#rows tbody th")
    expect(cases).to_have_text(["birch"])
    expect(page.get_by_role("row", name="birch")).to_contain_text("overdue")
    assert fits(page, 375)
    page.reload()
    assert "records/2024/birch.json" in saved(page, "CSV", tmp_path).read_text(encoding="utf-8")

    page.get_by_role("link", name="Audit").click()
    page.get_by_text("Further conditions").press("Enter")
    page.get_by_label("In its band").fill("50%")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("band")
    page.get_by_label("In its band").fill("")
    page.keyboard.press("Enter")
    expect(cases).to_have_count(4)
    page.get_by_role("link", name="Compare with the match before").click()
    page.get_by_role("button", name="Explain the move").click()
    expect(page.get_by_role("heading", name="Grade: B → C, down 1 notch")).to_be_visible()


def test_live_ratings_and_audit_answer_their_conditions(client, workspace):
    live = asked(client, "live", today="2025-04-15", **RECORDS)
    assert cells(live, "Case", "Age in days", "Review") == [("alder", "45", "current"), ("birch", "379", "overdue")]
    assert "recorded after 2025-04-15" in live.text and str(workspace) not in live.text
    in_band = asked(client, "audit", table="debt", band="70%", **RECORDS)
    assert cells(in_band, "Case", "Record", "Rating") == [("alder", "records/2025/alder.json", "C")]
    assert len(cells(asked(client, "audit", records="folder:records/2024"))) == 2


def test_uploads_of_one_name_are_all_kept_and_none_leaves_its_folder(client, workspace):
    first, second = ((workspace / f"records/{year}/alder.json").read_bytes() for year in (2024, 2025))
    archive = zipped({"../../up.json": first, "/abs.json": first, ".hidden.json": second[:-40], "notes.txt": "Hello"})
    page = asked(client, "replay", [("a.json", first), ("a.json", second), ("more.zip", archive)])
    assert sorted(cells(page, "Record", "Outcome", "Recorded rating")) == [
        ("uploaded/a.json", "reproduced", "B; Bank: B"),
        ("uploaded/copy 2/a.json", "reproduced", "C"),
        ("uploaded/more.zip/_./_./up.json", "reproduced", "B; Bank: B"),
        ("uploaded/more.zip/_hidden.json", "damaged", ""),
        ("uploaded/more.zip/abs.json", "reproduced", "B; Bank: B"),
    ]
    assert "NOT reproduced: 1 of 5" in page.text and "uploaded/more.zip/notes.txt" in page.text
    # The next question needs no second upload.
    live = asked(client, "live", records=page.fields["records"])
    assert cells(live, "Case", "Rating") == [("alder", "C")] and "may be incomplete" in live.text


def test_replay_names_the_correction_that_explains_a_difference(client):
    faulty = Path(__file__).parents[1] / "released/faulty-records/engine-number-keys.json"
    ((outcome, details),) = cells(asked(client, "replay", [("r.json", faulty.read_bytes())]), "Outcome", "Details")
    assert outcome == "differs, explained" and "Explained by corrections: engine-number-keys" in details


def test_no_record_outside_the_workspace_can_be_named(client, workspace, tmp_path):
    outside = record(workspace, tmp_path / "outside/secret.json", "secret", LOANS)
    (workspace / "linked").symlink_to(outside.parent)
    for name in ("../outside", str(outside.parent), "records/../../outside", "linked", "rules"):
        assert "has no folder of records" in asked(client, "audit", records=f"folder:{name}").text
    assert "there is no record" in asked(client, "explain", before=str(outside), after=str(outside), **RECORDS).text
    (workspace / "records/link.json").symlink_to(outside)
    assert "leads out of the workspace" in asked(client, "audit", **RECORDS).text


@pytest.mark.parametrize(
    ("question", "uploads", "reason"),
    [
        ("audit", [], "choose a folder of records"),
        ("replay", [("book.csv", b"id\n1\n")], "none of the files is a record"),
        ("replay", [("cut.zip", b"PK\x03\x04 no")], "damaged or cut short"),
        ("verify", [], "signers whom you trust"),
        ("explain", [], "the earlier record"),
        ("validate", [], "choose a file, or records"),
    ],
)
def test_what_is_lacking_is_named(client, question, uploads, reason):
    page = asked(client, question, uploads)
    assert reason in page.text and "cannot be answered" in page.text


def test_each_signature_finds_its_record_whatever_their_order(client, workspace, tmp_path):
    known, unknown = (make_key(tmp_path / "keys", name) for name in ("known", "unknown"))
    keys = [known, known, unknown]
    paths = [record(workspace, tmp_path / f"{at}/r.json", f"c{at}", LOANS, key=key) for at, key in enumerate(keys)]
    signatures = [("r.json.sig", Path(f"{path}.sig").read_bytes()) for path in reversed(paths)]
    uploads = [*(("r.json", path.read_bytes()) for path in paths), *signatures]
    page = asked(client, "verify", uploads, [("signers", ("signers", signer_line(known)))])
    assert cells(page, "Record or version", "Outcome", "Signed by") == [
        ("uploaded/copy 3/r.json", "NOT verified", ""),
        ("uploaded/copy 2/r.json", "verified", "known@example.org"),
        ("uploaded/r.json", "verified", "known@example.org"),
    ]
    version = asked(client, "verify", [], [("signers", ("signers", signer_line(known)))], version="orchard@1")
    assert cells(version, "Record or version", "Outcome") == [("orchard@1", "NOT verified")]


def test_impact_lists_the_live_ratings_that_a_draft_moves(client, workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    for band in ("x <= 50%", "50% < x"):
        edit(workspace / "tables/orchard-tables/2/debt.yaml", band, band.replace("50%", "45%"))
    page = asked(client, "impact", before="orchard@1", after="orchard@2", **RECORDS)
    results = client.get(page.link("/downloads/")[1]).text
    # Only birch has a live debt of 48%.
    moved = [row for row in csv.DictReader(io.StringIO(results)) if row["output"] == "rating" and row["notches"] != "0"]
    assert [(row["id"], row["before"], row["after"]) for row in moved] == [("birch", "B", "C")]


def test_validate_takes_a_file_of_counts(client):
    counts = "year,rating,obligors,defaults\n2020,A,900,10\n2020,C,100,30\n"
    files = [("book", ("counts.csv", counts)), ("limits", ("limits.yaml", "default_ratings: [E]"))]
    page = asked(client, "validate", files=files, using="orchard@1")
    # (30 x 890 - 10 x 70) / (40 x 960) pairs is 67.7%.
    assert re.search(r"67\.7%|0\.677|0\.68\b", page.text)
    assert "counts.csv" in client.get(page.link("/downloads/")[0]).text


def test_users_text_stays_text(client, workspace, tmp_path):
    register_correction(workspace, "loud", {"steps": ["score"]}, title=HOSTILE, wrong=HOSTILE)
    paths = [record(workspace, tmp_path / f"{n}.json", HOSTILE, {"debt_ratio": n}) for n in ("20%", "70%")]
    uploads = [("<b id=injected>.json", path.read_bytes()) for path in paths]
    pages = [
        asked(client, "audit", uploads, correction="loud"),
        asked(client, "explain", files=list(zip(("before_file", "after_file"), uploads, strict=True))),
        Page(client.get("/compliance/corrections/loud").text),
        Page(client.get("/compliance/corrections?name=orchard").text),
    ]
    assert [(HOSTILE in page.text, page.is_injected) for page in pages] == [(True, False)] * len(pages)
    filled = Page(client.get("/compliance/live", params={"table": HOSTILE, "records": HOSTILE}).text)
    assert (filled.fields["table"], filled.is_injected) == (HOSTILE, False)


def test_a_message_names_the_field_and_not_the_option(client):
    def said(history, **fields):
        book = ("book", ("history.csv", f"id,date,rating\n{history}".encode()))
        return asked(client, "validate", files=[book], using="ethifinance-reic", **fields).text

    assert "state the order with the field “Order of dates”, or" in said("a,01/02/2020,A\n")
    history = "a,2020-01-01,A\na,2022-04-03,B\n"
    assert "check the field “From” and the field “To”" in said(history, start="2024")
    assert "give the field “To”" in said(history)


def test_a_private_key_is_not_taken_for_the_signers(client, tmp_path):
    key = make_key(tmp_path / "keys", "analyst")
    page = asked(client, "verify", files=[("signers", ("analyst", key.read_bytes()))], **RECORDS)
    assert "analyst is a private key, and was not used" in page.text
