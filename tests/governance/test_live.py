"""Which recorded result is the live rating of each case."""

import json
import shutil
from datetime import date

import pytest

import notchwork
from notchwork.governance.live import live_ratings
from support import FICTIONAL, ROOT, copy_fictional, edit, redated, refusal_of

PLAIN = {"land_value": "2m", "soil": "clay", "debt_ratio": "10%"}


@pytest.fixture
def rate(tmp_path):
    def recorded(file, on=None, options=None, **outline):
        case = {"methodology": "orchard", "inputs": PLAIN, **outline}
        notchwork.rate(case, **{"workspace": FICTIONAL, **(options or {})}, record=tmp_path / file)
        return redated(tmp_path / file, f"{on}T09:00:00+00:00") if on else tmp_path / file

    return recorded


@pytest.fixture
def batch(tmp_path):
    def recorded(file, book, on=None):
        rows = [PLAIN | row for row in book] if isinstance(book, list) else book
        notchwork.batch(rows, using="orchard", workspace=FICTIONAL, record=tmp_path / file)
        return redated(tmp_path / file, f"{on}T09:00:00+00:00") if on else tmp_path / file

    return recorded


def live(folder, today=None):
    ratings = live_ratings(folder, today).ratings
    return [(each.id, each.review.path.removeprefix(f"{folder}/"), each.case) for each in ratings]


def notes(folder):
    return [note.replace(f"{folder}/", "") for each in live_ratings(folder).ratings for note in each.notes]


def reasons(folder):
    return [(each.ids, each.reason) for each in live_ratings(folder).set_aside]


def test_the_latest_record_of_an_id_is_live_whatever_the_files_are_called(tmp_path, rate, batch):
    rate("z.json", "2024-01-01", id="A")
    batch("m.json", [{"id": "A"}, {"id": "B"}], "2025-01-01")
    rate("a.json", "2026-01-01", ID="A", name="Hillside")
    assert live(tmp_path) == [("A", "a.json", 0), ("B", "m.json", 1)]
    assert live(tmp_path, date(2025, 12, 31)) == [("A", "m.json", 0), ("B", "m.json", 1)]
    assert notes(tmp_path) == reasons(tmp_path) == []


def test_a_case_is_known_alike_alone_in_a_folder_and_in_a_table(tmp_path, batch):
    cases = tmp_path / "cases"
    cases.mkdir()
    for file, outline in {"one": {"id": 7}, "two": {"name": "Vale"}, "three": {}}.items():
        (cases / f"{file}.json").write_text(json.dumps({"methodology": "orchard", "inputs": PLAIN, **outline}))
    batch("folder.json", cases)
    assert [each.known_by for each in live_ratings(tmp_path).ratings] == ["id", "name", "file"]
    for file in ("one", "two", "three"):
        notchwork.rate(cases / f"{file}.json", workspace=FICTIONAL, record=tmp_path / f"{file}.record")
    assert live(tmp_path) == [("7", "one.record", 0), ("Vale", "two.record", 0), ("three", "three.record", 0)]
    batch("names.json", [{"name": "Vale"}])
    assert live(tmp_path)[1] == ("Vale", "names.json", 0)
    assert notes(tmp_path) == ["it has no id or name, so it is followed by the name of its file"]


def test_row_numbers_are_no_ids_but_ids_may_count_from_one(tmp_path, batch):
    batch("counted.json", [{"id": "1"}, {"id": "2"}])
    batch("rows.json", [{}, {}])
    assert live(tmp_path) == [("1", "counted.json", 0), ("2", "counted.json", 1)]
    assert reasons(tmp_path) == [
        (["case 1", "case 2"], "it has no id or name, so it cannot be followed from one record to the next")
    ]


def test_of_two_records_in_one_second_the_later_is_live_or_else_both_are(tmp_path, rate):
    first, second = rate("b.json", id="A"), rate("a.json", id="A", inputs=PLAIN | {"debt_ratio": "90%"})
    assert live(tmp_path) == [("A", "a.json", 0)]
    for path in (first, second):
        redated(path, "2026-01-01T09:00:00+00:00")
    shutil.copy(first, tmp_path / "copy.json")
    assert live(tmp_path) == [("A", "a.json", 0), ("A", "b.json", 0)]
    assert notes(tmp_path) == ["ambiguous: a.json and b.json were recorded in the same second, and each is listed"] * 2


def test_an_id_that_stands_twice_in_a_book_is_ambiguous(tmp_path, batch):
    batch("book.json", [{"id": "A"}, {"id": "A"}])
    assert notes(tmp_path) == ["ambiguous: 2 cases of this record have this id, and each is listed"] * 2


def test_a_later_failure_or_partial_run_leaves_the_earlier_rating_live(tmp_path, rate, batch):
    batch("1.json", [{"id": "A"}, {"id": "B"}], "2024-01-01")
    batch("2.json", [{"id": "A", "debt_ratio": "much"}], "2025-01-01")
    rate("3.json", "2025-06-01", {"only": ["score"]}, id="B")
    assert live(tmp_path) == [("A", "1.json", 0), ("B", "1.json", 1)]
    assert notes(tmp_path) == [
        "its result in 2.json, of 2025-01-01, was set aside: it could not be rated",
        "its result in 3.json, of 2025-06-01, was set aside: "
        "it was rated with --only, and lacks rating and loans.grade",
    ]


def test_a_trial_on_a_draft_is_set_aside_and_a_changed_input_is_noted(tmp_path, rate):
    workspace = copy_fictional(tmp_path)
    edit(workspace / "rules/orchard/1/methodology.yaml", "status: published", "status: draft")
    rate("1.json", "2024-01-01", {"inputs": {"soil": "loam"}}, id="A")
    rate("2.json", "2023-01-01", {"workspace": workspace}, id="A", version="1")
    assert notes(tmp_path) == ["it was rated with --set, which gave soil"]
    assert reasons(tmp_path) == [(["A"], "it was rated with the draft orchard@1")]


def test_ids_that_may_or_may_not_be_one_case_are_pointed_out(tmp_path, rate):
    rate("1.json", "2024-01-01", id="Office landlord", name="Hillside")
    rate("2.json", "2025-01-01", id="Office landlord", name="Vale")
    rate("3.json", "2025-01-01", name="Vale")
    shutil.copy(ROOT / "tests/released/records/reic-offices.json", tmp_path)
    assert notes(tmp_path) == [
        "this id also has a live rating under orchard",
        "earlier records give this id to Hillside, taken to be the same case",
        "this id also has a live rating under ethifinance-reic",
        "it has no id, and may be the same case as Office landlord, which has this name",
    ]


def test_released_records_are_read():
    found = live_ratings(ROOT / "tests/released/records")
    offices = next(each for each in found.ratings if each.review.path.endswith("reic-offices.json"))
    assert (found.damaged, offices.id, offices.rating) == ([], "Office landlord", "A")


def test_signatures_other_files_and_damage_are_told_apart(tmp_path, rate):
    path = rate("a.json", id="A")
    (tmp_path / "a.json.sig").write_text("-----BEGIN SSH SIGNATURE-----")
    (tmp_path / "notes.txt").write_text("Not a record.")
    (tmp_path / "b.json").write_text(path.read_text()[:-500])
    found = live_ratings(tmp_path)
    assert (found.records, len(found.damaged), found.other_files) == (2, 1, [str(tmp_path / "notes.txt")])
    assert found.ratings[0].review.open()["methodology"] == "orchard"
    rate("a.json", id="B")
    assert "was replaced" in refusal_of(found.ratings[0].review.open)


@pytest.mark.parametrize(
    ("line", "case_id"),
    [
        ("id: R-007\n", "R-007"),
        ('id: "007"\n', "007"),
        ("id: 007 # kept as written\n", "007"),
        ("Id: 'A B'\n", "A B"),
        ("id: A\n  B\n", "A B"),
        ("id: null\n", "Vale"),
        ("# id: old\n", "Vale"),
    ],
)
def test_an_id_is_read_as_the_case_spells_it(tmp_path, line, case_id):
    (tmp_path / "case.yaml").write_text(f"{line}name: Vale\nmethodology: orchard\ninputs: {json.dumps(PLAIN)}\n")
    notchwork.rate(tmp_path / "case.yaml", workspace=FICTIONAL, record=tmp_path / "1.json")
    assert live(tmp_path) == [(case_id, "1.json", 0)]


def test_a_place_that_may_hold_records_and_is_not_searched_is_named(tmp_path, rate):
    folder = tmp_path / "records"
    (folder / "2024").mkdir(parents=True)
    (tmp_path / "elsewhere").mkdir()
    rate("records/2024/a.json", id="A")
    rate("elsewhere/a.json", id="A")
    shutil.make_archive(folder / "2025", "zip", tmp_path / "elsewhere")
    for name, target in (("2026", tmp_path / "elsewhere"), ("gone.json", "nowhere"), ("first", "2024")):
        (folder / name).symlink_to(target)
    expected = [
        f"{folder}/2025.zip was not searched, since it is an archive; unpack any records in it",
        f"{folder}/2026 was not searched, since it is a link to another folder",
        f"{folder}/gone.json was not searched, since it is a link that leads nowhere",
    ]
    assert notchwork.audit(folder).warnings == notchwork.audit(folder, live=True).warnings == expected
    study = notchwork.impact("orchard@1", "orchard@1", folder, workspace=FICTIONAL)
    assert [notice.message for notice in study.notices] == expected
