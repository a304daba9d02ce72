"""Dates, withdrawals and seals decide which version rates, and every kind of result says where that one stands."""

import json
import shutil
import warnings
from datetime import date, timedelta
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import notchwork
from notchwork.catalog.catalog import Catalog
from notchwork.web.application import create_app
from support import FICTIONAL, ROOT, copy_fictional, edit, refusal_of, rewritten, run_cli

INPUTS = {"land_value": "2m", "soil": "clay", "debt_ratio": "48%"}
CASE = {"methodology": "orchard", "inputs": INPUTS}
TOMORROW = date.today() + timedelta(days=1)
MANIFEST = "rules/orchard/2/methodology.yaml"


@pytest.fixture
def workspace(tmp_path):
    return copy_fictional(tmp_path)


def publish(workspace, effective="2025-01-01", origin="orchard@1", version="2"):
    notchwork.draft(origin, version, workspace=workspace)
    notchwork.publish(f"{origin[:-2]}@{version}", effective=effective, note="New.", workspace=workspace)


def chosen(workspace, **options):
    return notchwork.rate(CASE, workspace=workspace, **options).version


@pytest.fixture
def two_climates(workspace):
    """Prices fall by 50% in `east@1`, from 2025, and by 80% in `east@2`, from 2090."""
    for version, effective, fall in (("1", "2025-01-01", "50%"), ("2", "2090-01-01", "80%")):
        folder = workspace / "tables/east" / version
        folder.mkdir(parents=True)
        (folder / "set.yaml").write_text("format: 1\ntitle: East (fictional)\nstatus: draft\n")
        parameters = f"parameters: {{price_fall: {{value: {fall}, label: Fall}}}}"
        (folder / "prices.yaml").write_text(f"title: Prices\nsource: Table 1\nbasis: published\n{parameters}\n")
        notchwork.publish(f"east@{version}", effective=effective, note="New.", workspace=workspace)
    return workspace


def in_the_east(climate="east"):
    """A loan of the land's whole value recovers what is left after the fall."""
    return {"land_value": "2m", "soil": "clay", "loans": [{"name": "Bank", "amount": "2m"}], "climate": climate}


def test_a_date_chooses_the_set_that_a_case_names_too(two_climates, tmp_path):
    def rate(climate="east", **options):
        case = {"methodology": "orchard", "inputs": in_the_east(climate)}
        return notchwork.rate(case, only="loans.recovery", workspace=two_climates, **options)

    dated = rate(as_of="2026-06-30", record=tmp_path / "record.json")
    assert (dated.table_sets[0].version, dated.outputs["loans"][0]["recovery"]) == ("1", 0.5)
    assert notchwork.replay(tmp_path / "record.json").reproduced
    assert rate(as_of="2090-01-01").outputs["loans"][0]["recovery"] == pytest.approx(0.2)
    assert "east has no published version in force on 2024-12-31" in refusal_of(rate, as_of="2024-12-31")
    for early in (rate(), rate("east@2", as_of="2026-06-30")):
        assert "the table set east@2 is not in force until 2090-01-01" in early.warnings


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_date_chooses_the_sets_of_a_book_in_any_worker_and_in_its_record(two_climates, tmp_path, jobs):
    (tmp_path / "book.jsonl").write_text("".join(json.dumps(in_the_east(name)) + "\n" for name in ("east", "east@2")))
    options = {"as_of": "2026-06-30", "record": tmp_path / "record.json", "jobs": jobs}
    book = notchwork.batch(tmp_path / "book.jsonl", using="orchard", workspace=two_climates, **options)
    assert book.table["climate"].to_list() == ["east@1", "east@2"]
    assert notchwork.replay(tmp_path / "record.json").reproduced
    warning = "the table set east@2 is not in force until 2090-01-01"
    assert warning in book.warnings
    assert [warning in match.warnings for match in notchwork.audit(tmp_path).matches] == [False, True]


def test_a_withdrawal_takes_effect_on_its_date(workspace):
    publish(workspace)
    notchwork.withdraw("orchard@2", reason="Planned end.", on=TOMORROW, workspace=workspace)
    result = notchwork.rate(CASE, workspace=workspace)
    assert (result.version, result.status) == ("2", "published")
    assert result.warnings == [f"orchard@2 will be withdrawn on {TOMORROW}: Planned end."]
    assert [chosen(workspace, as_of=day) for day in (date.today(), TOMORROW)] == ["2", "1"]

    # The same files, read again by a process that is still running on the day.
    catalog = Catalog.open(workspace)
    for edition in catalog.editions:
        edition.today = TOMORROW
    assert catalog.load("orchard").identity.version == "1"
    assert catalog.load("orchard@2").identity.status == "withdrawn"


def test_a_withdrawal_may_be_brought_forward_and_never_put_back(workspace):
    def withdraw(**options):
        notchwork.withdraw("orchard@2", reason="An error.", workspace=workspace, **options)

    publish(workspace)
    withdraw(on="2090-01-01")
    assert "withdrawn already, from 2090-01-01" in refusal_of(withdraw, on="2091-01-01")
    withdraw()
    assert chosen(workspace) == "1"
    assert "withdrawn already" in refusal_of(withdraw)


def test_a_record_replays_after_the_day_on_which_its_set_is_withdrawn(two_climates, tmp_path):
    record = tmp_path / "record.json"
    notchwork.withdraw("east@2", reason="Dropped.", on="2025-01-01", workspace=two_climates)
    notchwork.withdraw("east@1", reason="Ended.", on=TOMORROW, workspace=two_climates)
    notchwork.rate({"methodology": "orchard", "inputs": in_the_east()}, workspace=two_climates, record=record)
    assert notchwork.replay(record).reproduced
    # Replay goes by the record's own day, and not by today's.
    rewritten(record, lambda content: content.update(created="2089-01-01T00:00:00+00:00"))
    assert "east has no published version" in notchwork.replay(record).differences[0]


@pytest.mark.parametrize(
    ("old", "new"),
    [("status: withdrawn", "status: published"), ("2025-06-01", "2095-06-01"), ("An error.", "A whim.")],
)
def test_a_withdrawal_is_sealed(workspace, old, new):
    publish(workspace)
    notchwork.withdraw("orchard@2", reason="An error.", on="2025-06-01", workspace=workspace)
    edit(workspace / MANIFEST, old, new)
    assert chosen(workspace) == "1"
    assert "has changed since the withdrawal of orchard@2" in refusal_of(chosen, workspace, using="orchard@2")


def test_a_withdrawal_that_is_only_typed_or_was_cut_short_does_not_fall_back_in_silence(workspace):
    publish(workspace)
    edit(workspace / MANIFEST, "status: published", "status: withdrawn\nwithdrawn_on: 2025-06-01")
    assert "the withdrawal of orchard@2 is not sealed" in refusal_of(chosen, workspace)
    notchwork.withdraw("orchard@2", reason="An error.", on="2025-06-01", workspace=workspace)
    assert (chosen(workspace), chosen(workspace, using="orchard@2")) == ("1", "2")


def test_seals_and_withdrawals_that_the_first_release_wrote_still_open(tmp_path):
    """It withdrew `slips@1` from 2022, and `slips@2`, which doubles the rent, from 2090."""
    workspace = Path(shutil.copytree(ROOT / "tests/released/workspace", tmp_path / "workspace"))
    case = {"methodology": "slips", "inputs": {"rent": 100}}
    assert notchwork.check("slips", workspace=workspace).is_clean
    assert notchwork.rate(case, workspace=workspace).outputs == {"net_rent": 200}
    old = notchwork.rate(case, as_of="2021-06-30", workspace=workspace)
    assert (old.version, old.status, old.sealed) == ("1", "withdrawn", True)

    def note():
        return notchwork.versions("slips", workspace=workspace)[0].change_note

    assert note().endswith("Withdrawn on 2022-01-01: Superseded. (The withdrawal is not sealed.)")
    notchwork.withdraw("slips@1", reason="Superseded.", workspace=workspace)
    assert note().endswith("Withdrawn on 2022-01-01: Superseded.")
    assert notchwork.rate(case, using="slips@1", workspace=workspace).digest == old.digest


def warnings_everywhere(workspace, folder):
    """From a case and a book, and from the replay and the audit of each one's record."""
    folder.mkdir()
    results = [
        notchwork.rate(CASE, workspace=workspace, record=folder / "case.json"),
        notchwork.batch([INPUTS], using="orchard", workspace=workspace, record=folder / "book.json"),
        *map(notchwork.replay, folder.iterdir()),
        *notchwork.audit(folder).matches,
    ]
    assert len(results) == 6
    return {(result.sealed, *result.warnings) for result in results}


def test_every_kind_of_result_says_where_its_version_stands(workspace, tmp_path):
    assert warnings_everywhere(workspace, tmp_path / "a") == {(False, "orchard@1 is not sealed")}
    publish(workspace)
    assert warnings_everywhere(workspace, tmp_path / "b") == {(True,)}
    publish(workspace, "2090-01-01", version="3")
    assert warnings_everywhere(workspace, tmp_path / "c") == {(True, "orchard@3 is not in force until 2090-01-01")}


def test_the_commands_and_the_api_say_so_too(workspace, tmp_path):
    edit(workspace / "rules/orchard/1/methodology.yaml", "2024-01-01", "2090-01-01")
    (tmp_path / "records").mkdir()
    (tmp_path / "book.csv").write_text("id,land_value,soil,debt_ratio\na,2m,clay,48%\n")
    record = tmp_path / "records/book.json"
    with TestClient(create_app(workspace, None), base_url="http://127.0.0.1:8000") as client:
        answer = client.post("/api/batch", json={"book": [INPUTS], "using": "orchard"}).text
    for text in (
        answer,
        run_cli(
            "batch", tmp_path / "book.csv", "--using", "orchard", "--workspace", workspace, "--record", record
        ).stderr,
        run_cli("replay", record).stdout,
        run_cli("audit", record.parent).stdout,
    ):
        assert "orchard@1 is not sealed" in text
        assert "orchard@1 is not in force until 2090-01-01" in text


def test_a_withdrawn_set_marks_whatever_uses_it(workspace, tmp_path):
    publish(workspace)
    with pytest.warns(UserWarning, match="orchard@2 uses orchard-tables@2"):
        notchwork.withdraw("orchard-tables@2", reason="A limit is wrong.", workspace=workspace)
    warning = f"the table set orchard-tables@2 was withdrawn on {date.today()}: A limit is wrong."
    assert warnings_everywhere(workspace, tmp_path / "records") == {(True, warning)}
    assert notchwork.headroom(CASE, only="debt_ratio", workspace=workspace).warnings == [warning]
    assert warning in notchwork.versions("orchard", workspace=workspace)[1].change_note
    assert warning in notchwork.show("orchard", workspace=workspace)
    assert notchwork.diff("orchard@1", "orchard@2", workspace=workspace).warnings == [warning]
    study = run_cli(
        "impact", "orchard@1", "orchard@2", FICTIONAL / "rules/orchard/1/examples", "--workspace", workspace
    )
    assert warning in study.stdout
    assert [finding.code for finding in notchwork.check("orchard@2", workspace=workspace).findings] == ["withdrawn"]
    notchwork.withdraw("orchard@2", reason="Its tables are wrong.", workspace=workspace)
    assert notchwork.check("orchard@2", workspace=workspace).is_clean


def test_a_withdrawn_set_that_a_case_chooses_marks_only_that_case(two_climates):
    notchwork.withdraw("east@1", reason="Wrong.", on="2025-06-01", workspace=two_climates)
    warning = "the table set east@1 was withdrawn on 2025-06-01: Wrong."
    for climate, is_marked in (("east@1", True), ("south", False)):
        result = notchwork.rate({"methodology": "orchard", "inputs": in_the_east(climate)}, workspace=two_climates)
        assert (warning in result.warnings) == is_marked


def test_publishing_with_a_past_date_warns_of_what_it_changes(workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    done = run_cli("publish", "orchard@2", "--effective", "2025-01-01", "--note", "New.", "--workspace", workspace)
    assert done.returncode == 0
    assert "changes what --as-of answers for orchard: for that day it gave orchard@1" in done.stderr
    with warnings.catch_warnings(action="error"):
        publish(workspace, date.today(), version="3")
    with pytest.warns(UserWarning, match="correction of orchard@1, but does not share its date, 2024-01-01"):
        publish(workspace, TOMORROW, version="1.1")
