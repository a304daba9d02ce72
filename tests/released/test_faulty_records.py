"""Records in which release 0.1.0 went wrong, each named for its correction. None is ever regenerated.

Their rules and cases are fictional. The right values are worked out in the comments.
"""

import json
import shutil
from pathlib import Path

import pytest

import notchwork
from notchwork.language.release import VERSION
from support import register_correction, rewritten, run_cli

FOLDER = Path(__file__).parent / "faulty-records"
# A root that moved at all can be the work of any of these.
SOLVES = ["engine-solve-citations", "engine-solve-false-root", "engine-solve-short-of-root"]
DIFFERENCES = {
    # Profit is fare/2 - 30 below a fare of 40 and fare - 30 from there, so it jumps from -10 to 10.
    "engine-solve-false-root": "outputs break_even: recorded 39.999999996, now None",
    # Fares of 10m cover a cost of 6m up to exactly 40% of empty seats, which scores 1.
    "engine-solve-short-of-root": "outputs score: recorded 2.0, now 1.0",
    # The root is the curve's point at 40%, which is a stand-in.
    "engine-solve-citations": "assumptions: recorded [], now ['wear 40% (assumed)']",
    # 8% + 12%, and not the 4% that applies when nothing is stated.
    "engine-stated-in-what-if": "outputs stressed: recorded 0.04, now 0.2",
    # 10% + 20% is the tariff's 30%, whose toll is 7.
    "engine-number-keys": "outputs toll_due: recorded None, now 7.0",
    "engine-months-as-millions": "lease: '6m' is not a number of months",
    "engine-hyphen-in-labels": "length: '12' is not one of the choices",
    "engine-clamp-crossed-limits": "the lower limit of clamp, 9, is above its upper limit, 2",
    # One year costs 1 and reads no stand-in. Three years do read it.
    "engine-what-if-rows": "shorter extended_cost: recorded None, now 1.0",
}


@pytest.fixture
def records(tmp_path):
    """Without the one deal among them, which is slow to run."""
    return Path(shutil.copytree(FOLDER, tmp_path / "records", ignore=shutil.ignore_patterns("*plugin*")))


def of_the_engine(replay):
    """The correction of a reader may also have to be named, since a record does not hold all that was read."""
    return [name for name in replay.corrections if name.startswith("engine-")]


def affected(folder, correction, **options):
    matches = notchwork.audit(folder, correction=correction, **options).matches
    return [(Path(match.record).stem, match.id) for match in matches]


@pytest.mark.parametrize("correction", DIFFERENCES)
def test_replay_names_the_correction_that_a_record_drew_on(correction):
    replay = notchwork.replay(FOLDER / f"{correction}.json")
    assert any(DIFFERENCES[correction] in difference for difference in replay.differences)
    assert (replay.reproduced, replay.unexplained) == (False, [])
    assert correction in of_the_engine(replay)
    assert set(of_the_engine(replay)) <= set(SOLVES if correction in SOLVES else [correction])


def test_a_trigger_that_divided_by_zero_is_put_down_to_its_correction():
    replay = notchwork.replay(FOLDER / "engine-plugin-conditions.json")
    assert (replay.reproduced, replay.unexplained) == (False, [])
    assert "engine-plugin-conditions" in replay.corrections
    assert "engine-months-as-millions" not in replay.corrections


def test_every_correction_of_the_engine_has_a_record_that_shows_it():
    registered = {each.id for each in notchwork.corrections() if each.id.startswith("engine-")}
    assert registered == {path.stem for path in FOLDER.glob("engine-*")}


@pytest.mark.parametrize("name", ["sound-solve", "sound-berths"])
def test_a_record_that_a_fault_did_not_touch_is_reproduced(name):
    replay = notchwork.replay(FOLDER / f"{name}.json")
    assert (replay.reproduced, replay.corrections) == (True, [])


def test_audit_finds_every_root_that_moved_and_no_other(records):
    assert affected(records, "engine-solve-false-root") == [(name, "") for name in SOLVES]


def test_a_difference_still_exits_1_and_says_whether_it_is_explained(records):
    done = run_cli("replay", records / "engine-number-keys.json")
    assert done.returncode == 1
    assert "Explained by corrections: engine-number-keys" in done.stdout
    assert "unexplained" not in done.stdout
    rewritten(records / "engine-number-keys.json", lambda record: record.update(engine=VERSION))
    done = run_cli("replay", records / "engine-number-keys.json")
    assert done.returncode == 1
    assert "unexplained" in done.stdout
    assert "engine-number-keys" not in done.stdout


def set_value(name, value):
    def change(record):
        record["result"]["outputs"][name] = value
        next(entry for entry in record["result"]["trace"] if entry["name"] == name)["value"] = value

    return change


def test_a_correction_explains_only_what_its_fault_can_reach(records):
    rewritten(records / "engine-solve-false-root.json", set_value("double_cost", 61.0))
    replay = notchwork.replay(records / "engine-solve-false-root.json")
    assert replay.corrections == ["engine-solve-false-root", "engine-solve-short-of-root"]
    assert replay.unexplained == [f"{part} double_cost: recorded 61.0, now 60.0" for part in ("outputs", "trace")]


@pytest.mark.parametrize(("name", "value"), [("is_long", True), ("is_short", True), ("usable_depth", 6.0)])
def test_a_fault_in_reading_or_refusing_explains_nothing_where_the_inputs_read_the_same(records, name, value):
    rewritten(records / "sound-berths.json", set_value(name, value))
    replay = notchwork.replay(records / "sound-berths.json")
    assert (replay.corrections, replay.unexplained) == ([], replay.differences)
    assert replay.differences


def test_a_fault_in_a_version_explains_no_difference_since_the_record_holds_that_version(records, tmp_path):
    register_correction(tmp_path, "ours", {"steps": ["double_cost"]}, affects={"versions": ["ferries@1"]})
    rewritten(records / "sound-solve.json", set_value("double_cost", 1.0))
    assert notchwork.replay(records / "sound-solve.json", workspace=tmp_path).corrections == []
    affects = {"versions": ["ferries@1"], "releases": ["0.1.0"]}
    register_correction(tmp_path, "ours", {"steps": ["double_cost"]}, affects=affects)
    assert notchwork.replay(records / "sound-solve.json", workspace=tmp_path).corrections == ["ours"]


@pytest.mark.parametrize(
    ("correction", "in_the_book"),
    [
        ("engine-clamp-crossed-limits", ["crossed"]),
        ("engine-months-as-millions", ["months"]),
        ("engine-stated-in-what-if", []),
        ("engine-number-keys", []),
        ("engine-addendum-as-of", []),
    ],
)
def test_audit_finds_the_records_that_a_fault_of_the_engine_touched(records, correction, in_the_book):
    assert affected(records, correction) == [*(("book-of-berths", case) for case in in_the_book), (correction, "")]


def test_audit_counts_what_it_leaves_out(records):
    warnings = notchwork.audit(records, correction="engine-months-as-millions").warnings
    assert "left out: 2 that drew on engine-months-as-millions" in warnings[0]
    assert "book-of-berths.json: crossed" in warnings[1]


def test_audit_finds_both_the_case_that_wrongly_passed_and_the_one_wrongly_refused(records):
    done = run_cli("audit", records, "--correction", "engine-what-if-rows", "--json")
    assert [match["id"] for match in json.loads(done.stdout)["matches"]] == ["longer", "shorter"]


def test_a_version_that_was_passed_over_too_early_is_found_with_the_workspace(records):
    name = "engine-early-withdrawal"
    assert notchwork.replay(records / f"{name}.json").reproduced
    assert affected(records, name, workspace=FOLDER.parent / "workspace") == [(name, "")]
    assert "name the one that wrote the records" in notchwork.audit(records, correction=name).warnings[0]


def test_an_addendum_that_was_not_yet_in_force_replays_with_a_warning():
    """The case was rated as of 2022-06-30."""
    replay = notchwork.replay(FOLDER / "engine-addendum-as-of.json")
    assert replay.reproduced
    assert replay.warnings == ["the table set freedonia@2024 is not in force until 2024-01-01"]


@pytest.mark.parametrize(
    ("version", "concerns", "expected"),
    [
        # A book's record of that release lists only cells, and a trace does not go inside a what-if.
        ("piers@1", {"steps": ["years.repair"]}, [("engine-what-if-rows", "longer")]),
        ("locks@1", {"steps": ["excess"]}, [("engine-solve-citations", "")]),
        ("barges@1", {"tables": ["usual_idle"]}, [("engine-stated-in-what-if", "")]),
        ("tolls@1", {"readers": ["yaml"]}, [("engine-number-keys", "")]),
        ("tolls@1", {"readers": ["csv"]}, []),
        ("berths@1", {"readers": ["csv"]}, [("book-of-berths", case) for case in ("sound", "crossed", "months")]),
        ("freedonia@2024", {"tables": ["cut"]}, [("engine-addendum-as-of", "")]),
        ("freedonia@2020", {"tables": ["cut"]}, []),
    ],
)
def test_audit_finds_what_an_old_record_drew_on(records, tmp_path, version, concerns, expected):
    register_correction(tmp_path, "ours", concerns, affects={"versions": [version]})
    assert affected(records, "ours", workspace=tmp_path) == expected


def test_audit_follows_a_plugin_and_a_record_that_no_longer_runs(tmp_path):
    (tmp_path / "records").mkdir()
    shutil.copy(FOLDER / "engine-plugin-conditions.json", tmp_path / "records")
    for plugin, count in (("note_losses", 1), ("extrapolate_vintages", 0)):
        register_correction(tmp_path, "ours", {"plugins": [plugin]}, affects={"versions": ["scope-rmbs@2025-07"]})
        assert len(affected(tmp_path / "records", "ours", workspace=tmp_path)) == count


def test_a_refusal_is_put_down_to_the_correction_that_brought_it_in_and_no_other():
    replay = notchwork.replay(Path(__file__).parent / "refused-records" / "total-row.json")
    assert len(replay.differences) == 1
    assert (replay.corrections, replay.unexplained) == (["sheets-total-rows"], [])
