"""Records: `replay` and `audit`."""

import json
import shutil
import zlib
from base64 import b64encode

import polars as pl
import pytest

import notchwork
from support import FICTIONAL, copy_fictional, edit, refusal_of, rewritten

PLAIN = {"land_value": "2m", "soil": "clay"}
LOANS = "name,amount\nBank,600k\nFamily,360k\n"
CURVE = "curve: {1m: 3, 5m: 1, 9m: 1}"


@pytest.fixture
def record(tmp_path):
    """The record of a case with a file, a chosen set and an override. All of those are gone before it is replayed."""
    workspace = copy_fictional(tmp_path)
    (workspace / "loans.csv").write_text(LOANS)
    overrides = {"size_score": {"value": 1, "reason": "A purchase is signed."}}
    case = {
        "methodology": "orchard",
        "inputs": PLAIN | {"loans": "loans.csv", "climate": "south"},
        "overrides": overrides,
    }
    (workspace / "case.json").write_text(json.dumps(case))
    notchwork.rate(
        workspace / "case.json", inputs={"notches": -1}, workspace=workspace, record=tmp_path / "case.record"
    )
    shutil.rmtree(workspace)
    return tmp_path / "case.record"


def test_a_record_replays_from_nothing_but_itself(record):
    replay = notchwork.replay(record)
    assert replay.reproduced
    assert replay.rating == "C; Bank: B; Family: B"
    assert (replay.outputs["rating"], replay.outputs["score"]) == ("C", pytest.approx(1.7))


def test_a_mapping_with_a_frame_is_recorded_whole(tmp_path):
    case = {"methodology": "orchard", "inputs": PLAIN | {"loans": pl.DataFrame({"amount": [600e3, 360e3]})}}
    notchwork.rate(case, workspace=FICTIONAL, record=tmp_path / "record.json")
    assert notchwork.replay(tmp_path / "record.json").outputs["score"] == 2


@pytest.mark.parametrize(
    ("old", "new"), [('"rating": "C"', '"rating": "A"'), ("x <= 30%: 1", "x <= 31%: 1"), ("}\n", "")]
)
def test_damage_is_reported(record, old, new):
    edit(record, old, new)
    assert notchwork.replay(record).damage
    assert notchwork.audit(record.parent).damaged


def test_a_forged_result_shows_as_a_difference(record):
    rewritten(record, lambda content: content["result"]["outputs"].update(rating="A"))
    assert notchwork.replay(record).differences == ["outputs rating: recorded A, now C"]


def test_a_file_inside_cannot_expand_past_its_stated_size_or_the_limit(record):
    data = b64encode(zlib.compress(bytes(50_000_000))).decode()
    rewritten(record, lambda content: content["files"]["loans.csv"].update(zlib_base64=data))
    assert notchwork.replay(record).damage == ["a file inside it does not match its digest"]
    rewritten(record, lambda content: content["files"]["loans.csv"].update(size=10**12))
    assert "unpacks to more than" in refusal_of(notchwork.replay, record)


def test_a_later_format_asks_for_an_upgrade(record):
    rewritten(record, lambda content: content.update(notchwork_record=2))
    assert "upgrade Notchwork" in refusal_of(notchwork.replay, record)


@pytest.fixture
def records(record):
    book = [
        PLAIN | {"id": "low", "debt_ratio": "10%"},
        PLAIN | {"id": "derived"},
        PLAIN | {"id": "bad", "debt_ratio": "much"},
        PLAIN | {"id": "high", "debt_ratio": "70%", "override:anchor": "D", "reason:anchor": "In arrears."},
    ]
    loans = [{"id": "derived", "amount": "0.9m"}]
    notchwork.batch(
        book, using="orchard", collections={"loans": loans}, workspace=FICTIONAL, record=record.parent / "book.json"
    )
    notchwork.batch(
        FICTIONAL / "rules/orchard/1/examples",
        using="orchard",
        workspace=FICTIONAL,
        record=record.parent / "folder.json",
    )
    (record.parent / "notes.txt").write_text("Not a record.")
    return record.parent


def test_the_record_of_a_book_replays(records):
    assert [(each.reproduced, each.cases) for each in map(notchwork.replay, sorted(records.glob("*.json")))] == [
        (True, 4),
        (True, 1),
    ]
    rewritten(records / "book.json", lambda content: content["rules"].pop("tables/north/1/prices.yaml"))
    assert not notchwork.replay(records / "book.json").reproduced


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({}, ["low", "derived", "high", "case.json", "hillside"]),
        ({"version": "orchard@2"}, []),
        ({"version": "south@1"}, ["case.json"]),
        ({"table": "debt", "band": "x <= 30%"}, ["low"]),
        ({"table": "debt", "band": "45% < x <= 50%"}, ["derived", "case.json", "hillside"]),
        ({"table": "size"}, ["low", "derived", "high", "hillside"]),
        ({"table": "price_fall", "version": "north"}, ["derived", "hillside"]),
        ({"overrides": True}, ["high", "case.json"]),
        ({"by_hand": True}, ["low", "high"]),
    ],
)
def test_audit(records, query, found):
    audit = notchwork.audit(records, **query)
    assert [match.id for match in audit.matches] == found
    assert (audit.records, audit.results) == (3, 5)


def test_audit_gives_each_overrides_reason_and_warns_of_a_misspelt_table(records):
    (override,) = notchwork.audit(records, overrides=True).matches[0].overrides
    assert [override[key] for key in ("name", "value", "model_value", "reason")] == ["anchor", "D", "C", "In arrears."]
    assert notchwork.audit(records, table="dept").warnings == ["no record holds a table named dept"]


def test_a_slip_in_an_audits_question_does_not_pass_for_an_all_clear(records):
    assert "is not an interval" in refusal_of(notchwork.audit, records, table="debt", band="45% < x =< 50%")
    assert notchwork.audit(records, version="orchard@01").warnings[0].startswith("no record holds orchard@01")
    warnings = notchwork.audit(records, table="soil_quality", band="caly").warnings
    assert warnings[0].startswith("no result read caly in soil_quality; they read clay")
    assert notchwork.audit(records, version="orchard@1", table="soil_quality", band="clay").warnings == []


def test_audit_finds_the_threshold_of_a_flag_and_the_points_of_a_curve(tmp_path):
    workspace = copy_fictional(tmp_path)
    edit(workspace / "tables/orchard-tables/1/size.yaml", "bands:\n  x >= 5m: 1\n  1m <= x < 5m: 2\n  x < 1m: 3", CURVE)
    (tmp_path / "kept").mkdir()
    case = {"methodology": "orchard", "inputs": PLAIN | {"debt_ratio": "40%", "frost_days": 40}}
    notchwork.rate(case, workspace=workspace, record=tmp_path / "kept/a.json")

    def cells(**query):
        return [cell for match in notchwork.audit(tmp_path / "kept", **query).matches for cell in match.cells]

    assert cells(table="frost_limit") == ["limits: frost_limit"]
    assert cells(table="size", band="x >= 4m") == ["size: 5m"]
    assert cells(table="size", band="x > 5m") == []


def test_audit_does_not_pass_over_a_record_that_was_emptied_or_saved_as_utf16(record):
    record.write_text(record.read_text(), encoding="utf-16")
    (record.parent / "lost.json").touch()
    audit = notchwork.audit(record.parent)
    assert ([match.id for match in audit.matches], len(audit.damaged)) == (["case.json"], 1)
    assert "lost.json: damaged: it is empty" in str(audit.damaged[0])
