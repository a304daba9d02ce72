"""A case's uploads, its archive and its comments."""

import io
import zipfile

import pytest

import notchwork
from case_forms import opened, rows_of, sent
from html_pages import HOSTILE, Page
from notchwork.catalog.yaml_reader import read_yaml
from notchwork.web.case_form.case_text import Comment, case_text, comments_in

SMALL, LARGE = b"name,amount\nBank,400000\n", b"name,amount\nBank,1700000\n"  # 20% and 85% of the land
CASE = "methodology: orchard\nname: Dell\ninputs:\n  land_value: 2m   # valued in June\n  soil: clay\n  loans: '{}'\n"
DEAL = "methodology: scope-rmbs\ninputs: {default_vintages: a/v.csv, recovery_vintages: b/v.csv}"


def open_file(client, name, content, *files):
    return Page(client.post("/case/open", files=[("case", (name, content)), *(("files", f) for f in files)]).text)


def downloaded(client, page):
    return client.post("/case", data=page.fields | {"do": "case"}).content


def members(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


@pytest.mark.parametrize("name", ["data/tape.csv", "data\\Tape.csv", "../tape.csv", "C:\\deals\\tape.csv"])
def test_a_file_named_with_a_folder_is_found_and_its_archive_opens_again(client, workspace, tmp_path, name):
    page = open_file(client, "dell.yaml", CASE.format(name), ("tape.csv", LARGE))
    archive = downloaded(client, page)
    assert "85%" in page.text and "85%" in open_file(client, "dell.zip", archive).text
    zipfile.ZipFile(io.BytesIO(archive)).extractall(tmp_path / "out")
    assert (
        notchwork.rate(tmp_path / "out/dell.yaml", only="debt_ratio", workspace=workspace).outputs["debt_ratio"] == 0.85
    )


def test_a_missing_file_can_be_attached_afterwards(client):
    page = open_file(client, "dell.yaml", CASE.format("data/tape.csv"))
    assert "no file named data/tape.csv" in page.text
    assert "85%" in sent(client, page, files={"files": ("tape.csv", LARGE)}).text


@pytest.mark.parametrize("folder", ["", "Dell/"])
def test_an_archive_opens_when_its_files_lost_their_folder(client, folder):
    archive = zipped({f"{folder}dell.yaml": CASE.format("data/tape.csv"), f"{folder}tape.csv": LARGE})
    assert "85%" in open_file(client, "dell.zip", archive).text


@pytest.mark.parametrize(
    ("files", "reason"),
    [({"a.csv": "x"}, "holds no case file"), ({"a.yaml": DEAL, "b.yaml": DEAL}, "a.yaml and b.yaml")],
)
def test_an_archive_needs_one_case(client, files, reason):
    assert reason in open_file(client, "some.zip", zipped(files)).text


def test_two_uploads_of_one_name_each_stay_with_their_own_list(client):
    defaults, recoveries = b"vintage,age,rate\n2020,1,3%\n", b"vintage,age,rate\n2020,1,70%\n"
    page = sent(client, opened(client, "scope-rmbs"), files={"file.recovery_vintages": ("v.csv", recoveries)})
    page = sent(client, page, files={"file.default_vintages": ("V.csv", defaults)})
    files = members(downloaded(client, page))
    inputs = read_yaml(files["case.yaml"].decode(), "")["inputs"]
    assert (files[inputs["default_vintages"]], files[inputs["recovery_vintages"]]) == (defaults, recoveries)
    assert "read from V-2.csv" in page.text


@pytest.mark.parametrize("uploads", [[SMALL], [SMALL, LARGE]])
def test_an_upload_that_could_be_either_of_two_files_is_given_to_neither(client, uploads):
    page = open_file(client, "deal.yaml", DEAL, *(("v.csv", content) for content in uploads))
    assert (
        "It is not clear" in page.text and "no file named a/v.csv" in page.text and "no file named b/v.csv" in page.text
    )


def test_an_archive_keeps_two_files_of_one_name_apart(client):
    files = {"a/v.csv": b"rate\n3%\n", "b/v.csv": b"rate\n70%\n"}
    page = open_file(client, "deal.zip", zipped({"deal.yaml": DEAL, **files}))
    assert files.items() <= members(downloaded(client, page)).items()


def test_only_an_upload_under_its_list_replaces_a_file(client):
    page = open_file(client, "dell.yaml", CASE.format("tape.csv"), ("tape.csv", SMALL))
    attached = sent(client, page, files={"files": ("tape.csv", LARGE)})
    assert "kept as tape-2.csv, and not used" in attached.text and "85%" not in attached.text
    replaced = sent(client, page, files={"file.loans": ("tape.csv", LARGE)})
    assert "85%" in replaced.text and SMALL not in members(downloaded(client, replaced)).values()


def test_a_refused_upload_leaves_the_typed_rows_and_can_be_mended_in_the_page(client):
    page = opened(client, "orchard@1", example="hillside")
    refused = sent(client, page, files={"file.loans": ("t.csv", b"name,amount\nAsh,5\nElm,7\nTotal,12\n")})
    assert rows_of(refused, "loans") == rows_of(page, "loans") != [] and "is the total of the others" in refused.text
    taken = sent(client, refused, {"new.loans.totals": "skip", "do": "take.loans"})
    assert "Rows read: 2" in taken.text and taken.row("amount")[-3:] == ["5", "7", "12"]
    unfolded = sent(client, taken, {"do": "unfold.loans"})
    assert rows_of(unfolded, "loans") == [{"name": "Ash", "amount": "5"}, {"name": "Elm", "amount": "7"}]


COMMENTED = """\
# For the June committee.
methodology: orchard
description: >   # from the analyst
  Plot # 4
inputs:
  # Two valuers agreed.
  land_value: 2m   # page 12
  frost_days: 3    # the station's count
  soil: "clay"
  loans:
    - {name: "Bank #1", amount: 1m}   # repaid in May
    - name: Family
      amount: 5k   # by word of mouth
# Look again in autumn.
"""


def test_comments_stay_with_their_entries_as_the_case_is_edited(client):
    page = open_file(client, "c.yaml", COMMENTED.replace("\n", "\r\n"))
    assert "# page 12" in page.text
    page = sent(
        client, page, {"in.land_value": "3m", "in.frost_days": "", "row.loans.0.name": "", "row.loans.0.amount": ""}
    )
    lines = downloaded(client, page).decode().splitlines()
    assert lines[0] == "# For the June committee."
    assert lines[lines.index("  land_value: 3m   # page 12") - 1] == "  # Two valuers agreed."
    assert "    - {name: Family, amount: 5k}   # amount: by word of mouth" in lines
    text = "\n".join(lines)
    once = ("from the analyst", "frost_days: the station's count", "repaid in May", "Look again in autumn.", "Plot # 4")
    assert [text.count(words) for words in once] == [1] * 5


@pytest.mark.parametrize(
    "text",
    [HOSTILE, "a: b # c", "x\ninputs: {soil: sand}", "null", "~", "*alias", "[1", "a\u2028b", "a\x85b", "é, ü", "010"],
)
def test_text_stays_text_in_the_yaml_that_is_written(text):
    document = {"name": text, "inputs": {"loans": [{"name": text}], "words": [text]}, "answers": {f"k{text}k": text}}
    written = case_text(document, [Comment(("name",), f" {text}", True), Comment((text,), text, False)])
    assert read_yaml(written, "") == document and len(comments_in(written, read_yaml(written, ""))) == 2


@pytest.mark.parametrize(
    "upload",
    [{"file.loans": ("l.csv", b"name,amount\nBank,much\n")}, {"files": ("l.csv", LARGE)}],
    ids=["bad", "rival"],
)
def test_no_record_is_made_from_the_rows_that_an_upload_failed_to_replace(client, upload):
    page = open_file(client, "c.yaml", CASE.format("l.csv"), ("l.csv", SMALL))
    response = client.post("/case", data=page.fields | {"do": "record"}, files=upload)
    assert "content-disposition" not in response.headers
    assert "No record was made, because the case does not use this l.csv." in Page(response.text).text
