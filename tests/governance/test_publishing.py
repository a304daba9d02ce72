"""From a draft to a sealed version, and what the seal then guards."""

import json
import subprocess
import sys

import openpyxl
import pytest

import notchwork
from support import copy_fictional, edit, refusal_of, run_cli

CASE = {"methodology": "orchard", "inputs": {"land_value": "2m", "soil": "clay", "debt_ratio": "48%"}}
DEBT = "tables/orchard-tables/2/debt.yaml"


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    edit(folder / "rules/orchard/1/methodology.yaml", "outputs: [rating", "# The headline.\noutputs: [rating")
    notchwork.draft("orchard@1", "2", workspace=folder)
    return folder


def publish(workspace, **options):
    return notchwork.publish(
        "orchard@2", workspace=workspace, **{"effective": "2025-01-01", "note": "New: bands."} | options
    )


def history(workspace):
    return [(each.version, each.status, each.sealed) for each in notchwork.versions("orchard", workspace=workspace)]


def test_a_draft_is_a_whole_copy_that_rates_only_when_named(workspace):
    manifest = (workspace / "rules/orchard/2/methodology.yaml").read_text(encoding="utf-8")
    assert "# The headline." in manifest
    assert "tables: [orchard-tables@2]" in manifest
    assert "default: north@2" in (workspace / "rules/orchard/2/rules.yaml").read_text(encoding="utf-8")
    assert notchwork.rate(CASE, workspace=workspace).version == "1"
    assert notchwork.rate(CASE, using="orchard@2", workspace=workspace).status == "draft"
    assert not notchwork.diff("orchard@1", "orchard@2", workspace=workspace).material
    assert "exists already" in refusal_of(notchwork.draft, "orchard@1", "2", workspace=workspace)
    assert "cannot name a version" in refusal_of(notchwork.draft, "orchard@1", "../x", workspace=workspace)


def test_two_methodologies_share_the_draft_of_their_set_and_editors_find_the_schemas(tmp_path):
    rules, tables = notchwork.draft("ethifinance-reic@2024-11", "next", workspace=tmp_path / "new")
    edit(tables / "leverage.yaml", "title:", "# Edited.\ntitle:")
    assert notchwork.draft("ethifinance-ret@2024-11", "next", workspace=tmp_path / "new")[1] == tables
    assert "# Edited." in (tables / "leverage.yaml").read_text(encoding="utf-8")
    for file in (*rules.glob("*.yaml"), *tables.glob("*.yaml")):
        assert (file.parent / file.read_text(encoding="utf-8").split("\n")[0].partition("$schema=")[2]).is_file()
    for name in ("ethifinance-reic", "ethifinance-ret"):
        notchwork.publish(f"{name}@next", effective="2026-01-01", note=name, workspace=tmp_path / "new")
    assert notchwork.rate("example:ret-logistics", workspace=tmp_path / "new").version == "next"


def test_publishing_needs_a_date_a_note_and_a_clean_check(workspace):
    message = refusal_of(publish, workspace, effective=None, note=" ")
    assert "an effective date" in message
    assert "a change note" in message
    edit(workspace / DEBT, "<= 50%: 2", "<= 50%: 3")
    assert "the case expects B" in refusal_of(publish, workspace)
    assert history(workspace)[1] == ("2", "draft", False)
    assert "not yours to change" in refusal_of(notchwork.publish, "ethifinance-reic@illustrative", workspace=workspace)


def test_publishing_seals_the_digest_that_the_draft_had(workspace):
    drafted = notchwork.rate(CASE, using="orchard@2", workspace=workspace).digest
    assert publish(workspace) == drafted
    result = notchwork.rate(CASE, workspace=workspace)
    assert (result.version, result.digest, result.sealed) == ("2", drafted, True)
    assert notchwork.versions("orchard-tables", workspace=workspace)[1].sealed
    assert "published already" in refusal_of(publish, workspace)


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        (DEBT, "x <= 30%: 1", "x <= 30%: 2"),
        ("tables/north/2/prices.yaml", "60%", "61%"),
        ("rules/orchard/2/rules.yaml", "default: 0", "default: 1"),
        ("rules/orchard/2/methodology.yaml", "2025-01-01", "2024-06-01"),
        ("rules/orchard/2/seal.json", "2025-01-01", "2024-06-01"),
    ],
)
def test_a_sealed_version_that_has_changed_refuses_to_rate_and_names_the_file(workspace, file, old, new):
    publish(workspace)
    edit(workspace / file, old, new)
    assert f"{file}: seal" in refusal_of(notchwork.rate, CASE, workspace=workspace)


def test_comments_and_line_ends_are_not_content_but_an_added_or_lost_file_is(workspace):
    digest = publish(workspace)
    (workspace / DEBT).write_bytes(b"# Checked.\r\n" + (workspace / DEBT).read_bytes().replace(b"\n", b"\r\n"))
    assert notchwork.rate(CASE, workspace=workspace).digest == digest
    (workspace / DEBT).rename(workspace / DEBT.replace("debt", "debts"))
    message = refusal_of(notchwork.rate, CASE, workspace=workspace)
    assert "debt.yaml: seal: this file was lost" in message
    assert "debts.yaml: seal: this file was added" in message


def test_a_withdrawn_version_is_no_longer_chosen_and_still_replays(workspace, tmp_path):
    digest = publish(workspace)
    notchwork.rate(CASE, workspace=workspace, record=tmp_path / "record.json")
    notchwork.withdraw("orchard@2", reason="An error in Table 1.", on="2025-06-01", workspace=workspace)
    assert history(workspace) == [("1", "published", False), ("2", "withdrawn", True)]
    chosen = [
        notchwork.rate(CASE, as_of=day, workspace=workspace).version for day in (None, "2025-05-31", "2025-06-01")
    ]
    assert chosen == ["1", "2", "1"]
    named = notchwork.rate(CASE, using="orchard@2", workspace=workspace)
    assert (named.status, named.digest) == ("withdrawn", digest)
    assert notchwork.replay(tmp_path / "record.json").reproduced


KILLED = """
import os, pathlib, sys, notchwork
renames, real = [], pathlib.Path.replace
def replace(self, target):
    if len(renames) == int(sys.argv[1]):
        os._exit(9)
    renames.append(real(self, target))
pathlib.Path.replace = replace
"""


def killed_at(rename, call):
    """Run a call in a process that dies, with no clean-up, just before its nth rename."""
    return subprocess.run([sys.executable, "-c", KILLED + call, str(rename)], check=False).returncode


@pytest.mark.parametrize("rename", range(6))
def test_a_kill_during_publish_leaves_a_whole_draft_or_a_whole_published_version(workspace, rename):
    call = f"notchwork.publish('orchard@2', effective='2025-01-01', note='New.', workspace={str(workspace)!r})"
    assert killed_at(rename, call) == 9
    assert history(workspace)[1] == (("2", "published", True) if rename else ("2", "draft", False))
    assert notchwork.check("orchard@2", workspace=workspace).is_clean
    if rename:
        assert "published already" in refusal_of(publish, workspace)
    else:
        publish(workspace)
    for manifest in ("rules/orchard/2/methodology.yaml", "tables/north/2/set.yaml", "tables/orchard-tables/2/set.yaml"):
        assert "status: published" in (workspace / manifest).read_text(encoding="utf-8")
    assert notchwork.rate(CASE, workspace=workspace).sealed


def test_a_kill_while_writing_a_record_leaves_the_earlier_one(workspace, tmp_path):
    record = tmp_path / "records" / "case.json"
    record.parent.mkdir()
    notchwork.rate(CASE, workspace=workspace, record=record)
    earlier = record.read_bytes()
    assert killed_at(0, f"notchwork.rate('example:reic-offices', record={str(record)!r})") == 9
    assert record.read_bytes() == earlier
    assert notchwork.audit(record.parent).records == 1


def test_two_publishes_at_once_cannot_both_win(workspace):
    command = [
        sys.executable,
        "-m",
        "notchwork",
        "publish",
        "orchard@2",
        "--workspace",
        workspace,
        "--effective=2025-01-01",
    ]
    runs = [
        subprocess.Popen([*command, f"--note=Note {at}"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        for at in range(3)
    ]
    statuses = [run.wait() for run in runs]
    assert sorted(statuses) == [0, 2, 2]
    assert (
        json.loads((workspace / "rules/orchard/2/seal.json").read_text())["change_note"] == f"Note {statuses.index(0)}"
    )
    assert run_cli("check", "orchard@2", "--workspace", workspace).returncode == 0


@pytest.mark.parametrize(
    "table", ["debt", "soil_quality", "factor_weights", "grades", "limits", "score_grade", "prices"]
)
def test_a_table_goes_to_a_workbook_and_back_unchanged(workspace, tmp_path, table):
    before = notchwork.diff("orchard@1", "orchard@2", workspace=workspace).changes
    notchwork.export_table("orchard@1", table, tmp_path / "table.xlsx", workspace=workspace)
    notchwork.import_table("orchard@2", table, tmp_path / "table.xlsx", workspace=workspace)
    assert notchwork.diff("orchard@1", "orchard@2", workspace=workspace).changes == before


def test_a_licensed_table_replaces_a_stand_in(tmp_path):
    path, options = tmp_path / "table.xlsx", {"workspace": tmp_path / "ours"}
    notchwork.export_table("idealised-stand-in", "expected_loss", path)
    book = openpyxl.load_workbook(path)
    assert (book["table"]["A2"].value, book["table"]["B1"].value) == ("AAA", "1")
    book["table"]["B2"] = 0.00000123
    book.save(path)
    notchwork.draft("idealised-stand-in", "licensed@1", **options)
    assert "is never edited" in refusal_of(
        notchwork.import_table, "orchard-tables@1", "debt", path, workspace=copy_fictional(tmp_path)
    )
    assert "say whose figures" in refusal_of(
        notchwork.import_table, "licensed@1", "expected_loss", path, basis="published", **options
    )
    notchwork.import_table("licensed@1", "expected_loss", path, basis="published", source="Our licence", **options)
    changes = notchwork.diff("idealised-stand-in", "licensed@1", **options).changes
    material = [(change.part, change.after) for change in changes if change.material]
    assert material == [("basis", "published"), ("AAA | 1", "0.000123%")]  # the basis decides --strict
    assert "Our licence; published" in notchwork.show("licensed@1", "expected_loss", **options)
    book["table"]["C2"] = None
    book.save(path)
    assert "row 2): incomplete: the cell AAA | 2" in refusal_of(
        notchwork.import_table, "licensed@1", "expected_loss", path, **options
    )


def test_reordering_the_labels_of_a_sealed_table_breaks_the_seal(workspace):
    """A step that picks the first label to meet a condition would give another answer."""
    publish(workspace)
    edit(workspace / "tables/orchard-tables/2/soil-quality.yaml", "  loam: 1\n  clay: 2\n", "  clay: 2\n  loam: 1\n")
    assert "soil-quality.yaml: seal: this file has changed" in refusal_of(notchwork.rate, CASE, workspace=workspace)
