"""`audit`: live ratings, the search by step, flag, doubt and date, and the reading of many records."""

import json
import shutil

import pytest

import notchwork
from notchwork.catalog.contents import digest_of
from notchwork.governance.record_format import read_record
from notchwork.sheets.attachments import Source
from support import FICTIONAL, ROOT, copy_fictional, edit, redated, refusal_of, rewritten, run_cli

PLAIN = {"land_value": "2m", "soil": "clay", "debt_ratio": "40%"}
RELEASED = ROOT / "tests/released/records"


def rate(path, on, inputs=(), workspace=FICTIONAL, **outline):
    case = {"methodology": "orchard", "inputs": PLAIN | dict(inputs), **outline}
    notchwork.rate(case, workspace=workspace, record=path)
    return redated(path, f"{on}T09:00:00+00:00")


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    rate(folder / "1.json", "2023-05-01", {"frost_days": 40}, id="A", name="Alder")
    book = [
        PLAIN | {"id": "A"},
        PLAIN | {"id": "B", "frost_days": 31, "override:size_score": 1, "reason:size_score": "It is growing."},
        PLAIN | {"id": "C", "indoors": "yes", "override:anchor": "D", "reason:anchor": "In arrears."},
    ]
    notchwork.batch(book, using="orchard", workspace=FICTIONAL, record=folder / "2.json")
    redated(folder / "2.json", "2024-02-29T23:59:59+00:00")
    rate(folder / "3.json", "2025-01-01", {"debt_ratio": "90%"}, id="A", name="Alder")
    return folder


def found(folder, **query):
    return [(match.record[-6], match.id) for match in notchwork.audit(folder, **query).matches]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"step": "soil_score"}, [("1", "Alder"), ("2", "A"), ("2", "B"), ("3", "Alder")]),
        ({"step": "anchor", "overrides": True}, [("2", "C")]),
        ({"step": "size_score", "since": "2024-02-29", "until": "2024-02-29"}, [("2", "A"), ("2", "B"), ("2", "C")]),
        ({"step": "score", "by_hand": True}, []),
        ({"flag": "frost"}, [("1", "Alder"), ("2", "B")]),
        ({"flag": True}, [("1", "Alder"), ("2", "B")]),
        ({"flag": "frost", "live": True}, [("2", "B")]),
        ({"since": "2024-03-01"}, [("3", "Alder")]),
        ({"until": "2024-02-28"}, [("1", "Alder")]),
        # The latest record of A is too late for this search, and that does not make an earlier one live.
        ({"until": "2024-12-31", "live": True}, [("2", "B"), ("2", "C")]),
        ({"today": "2024-12-31", "live": True}, [("2", "A"), ("2", "B"), ("2", "C")]),
    ],
)
def test_search(records, query, expected):
    assert found(records, **query) == expected
    assert notchwork.audit(records, **query).warnings == []


def test_a_live_rating_has_its_age_and_is_overdue_from_its_anniversary(records):
    def ages(today):
        matches = notchwork.audit(records, live=True, today=today).matches
        return [(match.id, match.rating, match.age_days, match.overdue) for match in matches[:2]]

    # Debt of 90% scores 0.5 * 4 + 0.5 * 2 = 3, a C. B scores 0.5 * 2 + 0.3 * 1 + 0.2 * 2 = 1.7, a B.
    assert ages("2025-02-28") == [("A", "C", 58, False), ("B", "B", 365, False)]
    assert ages("2025-03-01") == [("A", "C", 59, False), ("B", "B", 366, True)]
    assert ages("2026-01-01")[0] == ("A", "C", 365, True)


def test_a_slip_in_a_name_or_a_date_does_not_pass_for_an_all_clear(records, tmp_path):
    def warning(folder=records, **query):
        (only,) = notchwork.audit(folder, **query).warnings
        return only

    assert warning(step="ancor") == "no record's rules have a step or input named ancor; did you mean anchor?"
    assert warning(flag="frosty") == "no record's rules have a flag named frosty; did you mean frost?"
    assert warning(doubt="frost").startswith("no record's rules have a doubt named frost")
    assert warning(since="2052-01-01") == "no record was written in that period; they run from 2023-05-01 to 2025-01-01"
    assert warning(tmp_path).endswith("holds no record")
    assert "no day is both" in refusal_of(notchwork.audit, records, since="2025-01-02", until="2025-01-01")
    assert "add --live" in refusal_of(notchwork.audit, records, today="2025-01-01")
    assert "soon" in refusal_of(notchwork.audit, records, since="soon")


def test_doubts_are_found_in_a_case_and_in_a_book(tmp_path):
    workspace, folder = copy_fictional(tmp_path), tmp_path / "records"
    rules = workspace / "rules/orchard/1/rules.yaml"
    edit(rules, "unit: EUR,", "unit: EUR, plausible: x < 100m,")
    edit(rules, "    for: rating\n", "    for: rating\n    kind: doubt\n")
    folder.mkdir()
    rate(folder / "1.json", "2025-01-01", {"land_value": "2bn"}, workspace, name="Vast")
    book = [PLAIN | {"id": "A"}, PLAIN | {"id": "B", "land_value": "2bn"}, PLAIN | {"id": "C", "frost_days": 99}]
    notchwork.batch(book, using="orchard", workspace=workspace, record=folder / "2.json")
    assert found(folder, doubt="land_value") == found(folder, doubt="doubt:land_value") == [("1", "Vast"), ("2", "B")]
    assert found(folder, doubt=True) == [("1", "Vast"), ("2", "B"), ("2", "C")]
    assert found(folder, doubt="frost") == found(folder, flag="frost") == [("2", "C")]
    assert found(folder, flag=True) == []


def test_steps_are_found_in_records_of_the_first_release(tmp_path):
    for name in ("book.json", "reic-offices.json"):
        shutil.copy(RELEASED / name, tmp_path)

    def records_using(step):
        return {match.record.removeprefix(f"{tmp_path}/") for match in notchwork.audit(tmp_path, step=step).matches}

    assert records_using("debt_score") == {"book.json"}
    assert records_using("wault_score") == {"reic-offices.json"}
    assert records_using("tenants.tenant_rent") == set()
    assert "release 0.1.0 raised no doubts" in notchwork.audit(tmp_path, doubt=True).warnings[0]


def test_one_name_with_two_digests_is_a_warning(tmp_path):
    workspace, folder = copy_fictional(tmp_path), tmp_path / "records"
    folder.mkdir()
    case = {"climate": "south", "loans": [{"amount": "1m"}]}
    rate(folder / "1.json", "2025-01-01", case, workspace)
    edit(workspace / "tables/south/1/prices.yaml", "title:", "# Only a comment.\ntitle:")
    rate(folder / "2.json", "2025-01-01", case, workspace)
    assert notchwork.audit(folder).warnings == []
    edit(workspace / "tables/south/1/prices.yaml", "20%", "25%")
    edit(workspace / "rules/orchard/1/rules.yaml", "default: 0", "default: 1")
    rate(folder / "3.json", "2025-01-01", case, workspace)
    of_rules, of_set = notchwork.audit(folder).warnings
    assert of_rules.startswith("orchard@1 has two digests")
    assert of_set.startswith("the table set south@1 has two digests")
    assert all("1.json" in each and "3.json" in each for each in (of_rules, of_set))


def test_a_match_says_who_approved_its_version(tmp_path):
    rewritten(rate(tmp_path / "1.json", "2025-01-01"), lambda record: record.update(approved_by=["committee"]))
    assert notchwork.audit(tmp_path).matches[0].approved_by == ["committee"]
    assert "version approved by committee" in run_cli("audit", tmp_path).stdout


def test_progress_is_told_and_may_end_the_audit(records):
    shares = []
    notchwork.audit(records, progress=shares.append)
    assert shares == [1 / 3, 2 / 3, 1]

    def cancel(share):
        raise notchwork.NotchworkError(notchwork.Finding("cancelled", "stop"))

    assert "stop" in refusal_of(notchwork.audit, records, progress=cancel)


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*.json")), ids=lambda path: path.stem)
def test_the_quick_reading_gives_what_plain_json_gives(path):
    plain = json.loads(path.read_text())
    assert read_record(Source.at(path)) == plain
    assert plain.pop("record_digest") == digest_of(plain)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("x <= 30%: 1", "x <= 30%: 2"),
        ('\n "rules": {', '\n "rules": {"rules/a/1/b.yaml": "",'),
        ('\n "files"', '\n "rules": {},\n "files"'),
        ('\n "rules": {', '\n "other": {\n "rules": {'),
    ],
)
def test_damage_to_the_rules_shows_after_a_sound_copy_was_read(tmp_path, old, new):
    notchwork.rate({"methodology": "orchard", "inputs": PLAIN}, workspace=FICTIONAL, record=tmp_path / "1.json")
    edit(shutil.copy(tmp_path / "1.json", tmp_path / "2.json"), old, new)
    audit = notchwork.audit(tmp_path, live=True)
    assert [finding.place.file for finding in audit.damaged] == [str(tmp_path / "2.json")]
    assert audit.warnings == ["a damaged record may hold a later rating than one that is listed"]


def test_the_command_lists_live_ratings(records):
    shown = run_cli("audit", ".", "--live", "--today", "2025-06-30", cwd=records)
    assert "3.json: A (Alder): C  [orchard@1, 2025-01-01T09:00:00+00:00, 180 days old]" in shown.stdout
    assert shown.stdout.endswith("  orchard@1: 3\nNot reviewed for a year: 2 (B and C)\n")
    as_json = json.loads(run_cli("audit", records, "--live", "--flag", "--json").stdout)
    assert [(match["id"], match["flags"], match["overdue"]) for match in as_json["matches"]] == [("B", ["frost"], True)]
