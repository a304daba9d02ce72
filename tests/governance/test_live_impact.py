"""`impact` on a folder of records.

Under orchard@1, land of 2m on clay with debt of 30% to 50% scores 2 throughout, which is B. The draft scores debt above
45% as 3, so the score is 2.5, which is C.
"""

import json
import shutil
from datetime import date

import polars as pl
import pytest

import notchwork
from html_pages import Page
from notchwork.governance.comparing.review_list import months_after
from notchwork.governance.record_format import pack, unpack
from support import ROOT, copy_fictional, edit, redated, refusal_of, rewritten, run_cli

CAUSE = "debt: 45% < x <= 50%: 2 → 3"


class Agency:
    """A workspace with the draft orchard@2, and a folder of records that are written a day apart."""

    def __init__(self, folder):
        self.workspace, self.records, self.day = copy_fictional(folder), folder / "records", 0
        self.records.mkdir()
        notchwork.draft("orchard@1", "2", workspace=self.workspace)
        self.edit("tables/orchard-tables/2/debt.yaml", "50%: 2\n  50% <", "45%: 2\n  45% <")

    def edit(self, file, old, new):
        edit(self.workspace / file, old, new)

    def publish(self, version, effective):
        example = self.workspace / "rules" / version.replace("@", "/") / "examples/hillside.yaml"
        example.write_text(json.dumps({"methodology": "orchard", **case("a", "44%"), "expect": {"rating": "B"}}))
        notchwork.publish(version, effective=effective, note="A change", workspace=self.workspace)

    def _record(self, verb, given, **options):
        self.day += 1
        path = self.records / f"{self.day}.json"
        verb(given, record=path, workspace=self.workspace, **{"using": "orchard@1", **options})
        return redated(path, f"2025-01-{self.day:02}T09:00:00+00:00")

    def rate(self, case, **options):
        return self._record(notchwork.rate, case, **options)

    def batch(self, book, **options):
        return self._record(notchwork.batch, book, **options)

    def impact(self, before="orchard@1", after="orchard@2", **options):
        return notchwork.impact(before, after, self.records, workspace=self.workspace, **options)

    def command(self, *options):
        return run_cli("impact", "orchard@1", "orchard@2", self.records, "--workspace", self.workspace, *options)


@pytest.fixture
def agency(tmp_path):
    return Agency(tmp_path)


def row(case_id, debt_ratio, **others):
    return {"id": case_id, "debt_ratio": debt_ratio, "land_value": "2m", "soil": "clay", **others}


def case(case_id, debt_ratio, overrides=None, **others):
    inputs = row(case_id, debt_ratio, **others)
    return {"id": inputs.pop("id"), "name": f"Orchard {case_id}", "inputs": inputs, "overrides": overrides}


def ratings(frame, *more):
    return sorted(frame.select("id", "recorded", "before", "after", *more).rows(), key=str)


@pytest.mark.parametrize("jobs", [1, 2])
def test_only_the_latest_record_of_each_case_is_rated_again(agency, jobs):
    agency.rate(case("a", "48%"))
    agency.batch([row("a", "40%"), row("b", "40%"), row("c", "48%")])
    agency.rate(case("b", "48%"))
    study = agency.impact(jobs=jobs)
    assert ratings(study.table) == [("a", "B", "B", "B"), ("b", "B", "B", "C"), ("c", "B", "B", "C")]
    assert ratings(study.review.ratings, "causes", "recorded_on") == [
        ("b", "B", "B", "C", CAUSE, date(2025, 1, 3)),
        ("c", "B", "B", "C", CAUSE, date(2025, 1, 2)),
    ]
    assert (study.review.records, study.review.live, study.cases, study.downgrades) == (3, 3, 3, 2)
    assert study.is_complete


def test_a_case_keeps_its_settings_overrides_and_files_across_a_rename(agency, tmp_path):
    agency.rate(case("set", "40%"), inputs={"debt_ratio": "48%", "land_value": "3m"})
    agency.rate(case("held", "48%", {"debt_score": {"value": 2, "reason": "A sale is agreed"}}))
    cases = tmp_path / "cases"
    cases.mkdir()
    # 960k is 48% of the land. After a fall of 60% the land covers the first loan in full, and 5/9 of the second.
    (cases / "loans.csv").write_text("name,amount,seniority\nBank; senior: 1,600k,1\nFamily,360k,2\n")
    (cases / "in-book.yaml").write_text("id: in-book\ninputs: {land_value: 2m, soil: clay, loans: loans.csv}")
    agency.batch(cases)
    (cases / "alone.yaml").write_text("id: alone\ninputs: {land_value: 2m, soil: clay, loans: loans.csv}")
    agency.rate(cases / "alone.yaml")
    shutil.rmtree(cases)
    rules = agency.workspace / "rules/orchard/2/rules.yaml"
    rules.write_text(rules.read_text().replace("land_value", "site_value"))
    study = agency.impact()
    with_loans = [("A", "A", "B", "Bank; senior: 1"), ("B", "B", "C", "Family"), ("B", "B", "C", None)]
    assert ratings(study.table, "item") == [
        *(("alone", *rating) for rating in with_loans),
        ("held", "B", "B", "B", None),
        *(("in-book", *rating) for rating in with_loans),
        ("set", "B", "B", "C", None),
    ]


def test_a_rating_of_other_rules_is_shown_beside_what_each_version_gives(agency):
    notchwork.draft("orchard@1", "0", workspace=agency.workspace)
    agency.edit("tables/orchard-tables/0/debt.yaml", "x <= 30%: 1\n  30% <", "x <= 42%: 1\n  42% <")
    agency.publish("orchard@0", "2023-01-01")
    agency.publish("orchard@2", "2025-01-01")
    agency.rate(case("old", "40%", soil="loam", land_value="6m"), using="orchard@0")  # 1 then, and 1.5 under the others
    agency.rate(case("new", "48%"), using="orchard@2")
    changed = agency.rate(case("changed", "40%"))
    rewritten(changed, lambda record: record["result"]["outputs"].update(rating="A"))
    agency.rate("example:reic-offices", using="ethifinance-reic@2024-11")
    study = agency.impact()
    left_out = {row["left_out"]: row for row in study.review.left_out.to_dicts()}
    assert {why: (row["before"], row["after"], row["review"]) for why, row in left_out.items()} == {
        "rated on orchard@0, not orchard@1": ("B", "B", True),
        "rated on orchard@2, not orchard@1": ("B", "C", False),
        "the earlier version no longer gives what the record of this case holds": ("B", "B", True),
        "rated under another methodology, ethifinance-reic": (None, None, False),
    }
    assert ratings(study.review.ratings) == [("changed", "A", "B", "B"), ("old", "A", "B", "B")]
    assert (study.cases, study.downgrades, study.review.live, study.review.not_reproduced) == (0, 0, 4, 1)
    assert not study.is_complete


def test_a_rating_made_since_on_a_newer_version_is_not_to_be_reviewed(agency):
    notchwork.draft("orchard@1", "3", workspace=agency.workspace)
    agency.publish("orchard@2", "2024-06-01")
    agency.publish("orchard@3", "2025-01-01")
    agency.rate(case("a", "48%"), using="orchard@3")
    review = agency.impact().review
    assert (ratings(review.left_out), review.ratings.height) == ([("a", "B", "B", "C")], 0)
    assert review.note.endswith("The review date has passed.")
    assert ratings(agency.impact("orchard@3", "orchard@2").review.ratings) == [("a", "B", "B", "C")]


def test_an_assumed_date_of_a_draft_is_marked(agency):
    agency.rate(case("a", "48%"))
    dated = "status: draft\neffective: 2099-03-31\neffective_basis: assumed"
    agency.edit("rules/orchard/2/methodology.yaml", "status: draft", dated)
    ((review_by, note),) = agency.impact().stamped_table().select("review_by", "review_note").rows()
    assert review_by == date(2099, 9, 30)
    assert "is assumed" in note and "is a draft" in note


def test_a_case_that_the_later_version_refuses_is_to_be_reviewed(agency):
    agency.rate(case("high", "180%"))
    agency.edit("rules/orchard/2/rules.yaml", "x <= 200%", "x <= 150%")
    study = agency.impact()
    assert ratings(study.review.ratings) == ratings(study.unrated) == [("high", "C", "C", None)]
    assert study.review.ratings["error"][0].startswith("orchard@2 cannot rate it")


def test_a_book_that_is_read_as_other_cases_lends_no_rating_to_another(agency):
    def swap_ids(record):
        record["results"] = pack(unpack(record["results"], "").replace(b"\nfirst,", b"\nother,"))

    rewritten(agency.batch([row("first", "48%")]), swap_ids)
    agency.rate(case("sound", "48%"))
    study = agency.impact()
    assert ratings(study.review.left_out) == [("other", "B", None, None)]
    assert "no longer read as the same cases" in study.review.left_out["error"][0]
    assert study.moved["id"].to_list() == ["sound"]


def test_a_case_with_no_live_rating_is_named_with_the_reason(agency):
    agency.batch([row("mended", "900%"), row("failed", "900%")])
    agency.rate(case("mended", "40%"))
    agency.rate(case("trial", "48%"), using="orchard@2")
    study = agency.impact()
    assert study.review.left_out.select("id", "left_out").rows() == [
        ("failed", "no live rating: it could not be rated"),
        ("trial", "no live rating: it was rated with the draft orchard@2"),
    ]
    assert ratings(study.table) == [("mended", "B", "B", "B")]


def test_a_change_of_table_set_touches_the_cases_that_chose_it(agency):
    # After a fall of 60%, land of 2m covers a loan of 0.8m in full, for a notch up. After 90% it covers a quarter.
    agency.edit("tables/north/2/prices.yaml", "60%", "90%")
    agency.edit("tables/north/2/set.yaml", "status: draft", "status: published\neffective: 2025-01-01")
    climates = {"north": "north@1", "south": "south@1", "moved on": "north@2"}
    loans = [{"id": name, "name": "Bank", "amount": "800k"} for name in climates]
    agency.batch([row(name, "40%", climate=each) for name, each in climates.items()], collections={"loans": loans})
    study = agency.impact("north@1", "north@2", using="orchard@1")
    assert ratings(study.review.ratings, "item") == [("north", "A", "A", "C", "Bank")]
    assert study.review.reasons == {"rated with north@2, not north@1": 1}
    assert study.cases == 2
    assert "2025-07-01, six months after 2025-01-01, the effective date of north@2" in study.review.note


@pytest.mark.parametrize(
    ("effective", "review_by"),
    [
        ("2027-01-15", "2027-07-15"),
        ("2027-06-30", "2027-12-30"),
        ("2027-03-31", "2027-09-30"),
        ("2026-08-31", "2027-02-28"),
        ("2027-08-31", "2028-02-29"),
    ],
)
def test_six_months_end_on_the_same_day_or_the_last_of_a_shorter_month(effective, review_by):
    assert str(months_after(date.fromisoformat(effective), 6)) == review_by


def test_every_view_gives_the_review_date_and_what_was_left_out(agency, tmp_path):
    agency.rate(case("a", "48%"))
    agency.rate(case("same", "40%"))
    damaged = agency.rate(case("lost", "48%"))
    damaged.write_text(damaged.read_text()[:500])
    assert agency.impact().review.review_by is None
    agency.publish("orchard@2", "2099-08-31")
    agency.rate(case("new", "48%"), using="orchard@2")
    done = agency.command("-o", tmp_path / "impact.csv", "--report", tmp_path / "impact.html")
    assert done.returncode == 1
    for text in (" ".join(done.stdout.split()), Page((tmp_path / "impact.html").read_text(encoding="utf-8")).text):
        for words in ("Review by 2100-02-28", "a (Orchard a)", "rated on orchard@2, not orchard@1", "3.json"):
            assert words in text
    written = pl.read_csv(tmp_path / "impact.csv")
    assert written.select("id", "review", "review_by", pl.col("left_out").is_null()).rows() == [
        ("a", True, "2100-02-28", True),
        ("same", False, None, True),
        ("new", False, None, False),
        (None, None, None, False),
    ]
    document = json.loads(agency.command("--json").stdout)
    assert (document["review"]["review_by"], len(document["review"]["damaged"])) == ("2100-02-28", 1)
    assert document["moved"][0]["recorded_on"] == "2025-01-01"


def test_a_folder_of_both_kinds_is_refused_and_no_output_replaces_a_record(agency, tmp_path):
    record = agency.rate(case("a", "48%"))
    (agency.records / "audit.json").write_text('{"matches": []}')
    assert agency.impact().cases == 1
    disguised = record.rename(agency.records / "record.csv")
    assert "would replace" in refusal_of(agency.impact, output=disguised)
    assert "records hold their own" in refusal_of(agency.impact, decimal=",")
    (agency.records / "hill.yaml").write_text("# not a notchwork_record\ninputs: {debt_ratio: 48%, soil: clay}")
    assert "both records (record.csv) and case files (hill.yaml)" in refusal_of(agency.impact)
    disguised.unlink()
    assert agency.impact().review is None


def test_the_records_of_the_first_release_are_rated_again_with_their_tapes(tmp_path):
    shutil.copy(ROOT / "tests/released/records/rmbs-canal.json", tmp_path)
    recorded = json.loads((tmp_path / "rmbs-canal.json").read_text())["result"]["outputs"]["notes"]
    study = notchwork.impact("scope-rmbs@2025-07", "scope-rmbs@2025-07", tmp_path)
    assert study.table.select("item", "after").rows() == [(note["name"], note["rating"]) for note in recorded]
