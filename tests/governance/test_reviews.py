"""`explain`. The expected grades are worked out from the fictional orchard's tables.

Its score is 50% debt, 30% size and 20% soil. Below 1.5 is A, up to 2.3 is B, up to 3 is C, and the rest is D.
"""

import json
import shutil
from itertools import count

import pytest

import notchwork
from notchwork.api.records import explain_sources
from notchwork.sheets.attachments import Source
from support import ROOT, copy_fictional, edit, refusal_of, rewritten, run_cli

# 0.5 * 2 + 0.3 * 2 + 0.2 * 2 = 2, which is B.
PLAIN = {"land_value": "2m", "soil": "clay", "debt_ratio": "40%"}
TABLES, RULES = "tables/orchard-tables/1", "rules/orchard/1/rules.yaml"
FAULTY = ROOT / "tests/released/faulty-records"


@pytest.fixture
def workspace(tmp_path):
    return copy_fictional(tmp_path)


@pytest.fixture
def review(tmp_path, workspace):
    numbers = count(1)

    def recorded(inputs=(), **outline):
        path = tmp_path / f"{next(numbers)}.json"
        given = {name: value for name, value in (PLAIN | dict(inputs)).items() if value is not None}
        case = {"methodology": "orchard", "id": "A", "inputs": given, **outline}
        (workspace / "case.json").write_text(json.dumps(case))
        notchwork.rate(workspace / "case.json", workspace=workspace, record=path)
        return path

    return recorded


def shares(before, after, item="", **options):
    """The move of one rating, and its parts. In every move, the parts must add up."""
    moves = notchwork.explain(before, after, **options).moves
    for move in moves:
        assert move.notches is None or move.notches == sum(part.notches or 0 for part in move.parts)
    (move,) = (move for move in moves if move.item == item)
    return move.before, move.after, [(part.kind, *part.names, part.notches) for part in move.parts]


def test_each_input_has_its_own_share_and_one_that_moves_nothing_is_still_listed(review):
    # Debt of 60% gives 2.5, a C. Loam gives 1.8, still a B; and both give 2.3, a B again.
    before = review()
    assert shares(before, review({"debt_ratio": "60%", "notches": -1})) == (
        "B",
        "D",
        [("input", "debt_ratio", -1), ("input", "notches", -1)],
    )
    after = review({"debt_ratio": "60%", "soil": "loam"})
    assert shares(before, after) == ("B", "B", [("input", "debt_ratio", -1), ("together", "debt_ratio", "soil", 1)])
    assert [(change.words, change.figure) for change in notchwork.explain(before, after).changes] == [
        ("debt_ratio: 40% → 60%", "score 2 → 2.5"),
        ("soil: clay → loam", "score 2 → 1.8"),
    ]


def test_changes_that_move_a_rating_only_together_are_named_without_the_idle_one(review):
    # From 1.5, small land and sand give 2.1 each, and 2.7 together.
    before = review({"land_value": "6m", "soil": "loam"})
    after = review({"land_value": "0.5m", "soil": "sand", "frost_days": 3})
    assert shares(before, after) == ("B", "C", [("together", "land_value", "soil", -1)])
    assert "rests on stand-ins: soil_quality sand" in notchwork.explain(before, after).warnings[0]


def test_changes_that_overlap_leave_a_remainder(review):
    # Debt of 60% gives 2.5, sand gives 2.4, and both give 2.9. Each is a C.
    parts = [("input", "debt_ratio", -1), ("input", "soil", -1), ("together", "debt_ratio", "soil", 1)]
    assert shares(review(), review({"debt_ratio": "60%", "soil": "sand"})) == ("B", "C", parts)


def test_an_override_that_comes_or_goes(review):
    plain, overridden = review(), review(overrides={"anchor": {"value": "D", "reason": "In arrears."}})
    assert shares(plain, overridden) == ("B", "D", [("override", "anchor", -2)])
    assert notchwork.explain(plain, overridden).changes[0].words == "anchor: none → D (In arrears.)"
    assert shares(overridden, plain) == ("D", "B", [("override", "anchor", 2)])
    assert "reads backwards in time" in notchwork.explain(overridden, plain).warnings[0]


def test_a_rule_and_an_input(review, workspace):
    before = review()
    edit(workspace / TABLES / "debt.yaml", "30% < x <= 50%: 2", "30% < x <= 50%: 3")
    edit(workspace / TABLES / "size.yaml", "x < 1m: 3", "x < 1m: 4")
    after = review({"notches": -1})
    assert shares(before, after) == ("B", "D", [("input", "notches", -1), ("rule", "debt", -1)])
    assert "orchard@1 has two digests" in notchwork.explain(before, after).warnings[0]


def test_an_input_that_was_only_renamed_is_no_change(review, workspace):
    before = review()
    rules = workspace / RULES
    rules.write_text(rules.read_text().replace("land_value", "site_value"))
    edit(workspace / TABLES / "debt.yaml", "30% < x <= 50%: 2", "30% < x <= 50%: 3")
    assert shares(before, review({"land_value": None, "site_value": "2m"})) == ("B", "C", [("rule", "debt", -1)])


def test_a_value_in_another_unit_is_never_tried_under_the_old_one(review, workspace):
    before = review()
    edit(workspace / RULES, "unit: EUR", "unit: USD")
    assert shares(before, review({"land_value": "2m", "notches": 1})) == ("B", "A", [("input", "notches", 1)])
    assert shares(before, review({"land_value": "2m"})) == ("B", "B", [])


def test_a_new_input_moves_a_rating_together_with_the_rule_that_reads_it(review, workspace):
    before = review()
    edit(workspace / RULES, "inputs:\n", "inputs:\n  blight: {label: Blight, type: integer, source: §3}\n")
    edit(workspace / RULES, "notch(anchor, notches)", "notch(anchor, notches - blight)")
    assert shares(before, review({"blight": 2})) == ("B", "D", [("together", "blight", "rating", -2)])


def test_an_attached_file_a_list_and_a_table_set(review, workspace):
    # 40% of the land, 800k, is left for the loans. In the south 1.6m is.
    def with_loans(rows, **inputs):
        (workspace / "loans.csv").write_text(f"name,amount,seniority\n{rows}")
        return review({"loans": "loans.csv", **inputs})

    before = with_loans("Bank,600k,1\nKin; B: A,150k,2\n")
    larger = with_loans("Bank,750k,1\nKin; B: A,150k,2\n")
    assert shares(before, larger, "Kin; B: A") == ("A", "C", [("list", "loans.amount", -2)])
    assert notchwork.explain(before, larger).changes[0].words == "loans.amount: Bank 600,000 → 750,000"
    south = with_loans("Bank,750k,1\nKin; B: A,150k,2\n", climate="south")
    assert shares(larger, south, "Kin; B: A") == ("C", "A", [("table set", "climate", 2)])
    other = with_loans("Bank,600k,1\nFund,100k,2\n")
    assert shares(before, other, "Fund") == ("no rating", "A", [("list", "loans", None)])
    assert shares(review(), other, "Fund") == ("no rating", "A", [("list", "loans", None)])
    assert shares(other, review(), "Fund") == ("A", "no rating", [("list", "loans", None)])


def test_a_newer_version_of_the_set_that_a_case_names(review, workspace):
    case = {"loans": [{"name": "Bank", "amount": "1m"}], "climate": "south"}
    before = review(case)
    newer = shutil.copytree(workspace / "tables/south/1", workspace / "tables/south/2")
    edit(newer / "prices.yaml", "20%", "60%")
    assert shares(before, review(case), "Bank") == ("A", "B", [("table set", "climate", -1)])


@pytest.fixture
def books(tmp_path, workspace):
    def recorded(file, rows, amount):
        loans = {"loans": [{"id": "A", "name": "Kin; and kith", "amount": amount}]}
        book = [PLAIN | row for row in rows]
        notchwork.batch(book, using="orchard", collections=loans, workspace=workspace, record=tmp_path / file)
        return tmp_path / file

    first = recorded("first.json", [{"id": "A"}, {"id": "B"}, {"id": "C"}], "500k")
    rows = [{"id": "C", "debt_ratio": "much"}, {"id": "B", "debt_ratio": "60%"}, {"id": "A"}]
    return first, recorded("second.json", rows, "900k")


def test_a_case_inside_books(books, review):
    assert shares(*books, id="B") == ("B", "C", [("input", "debt_ratio", -1)])
    assert shares(*books, "Kin; and kith", id="A") == ("A", "B", [("list", "loans.amount", -1)])
    assert shares(books[0], review({"notches": 1}, id="B")) == ("B", "A", [("input", "notches", 1)])
    assert "the rating moved for A, B and C" in refusal_of(notchwork.explain, *books)
    assert "no case with the id or name Z" in refusal_of(notchwork.explain, *books, id="Z")
    assert "C could not be rated: debt_ratio" in refusal_of(notchwork.explain, *books, id="C")


def test_a_recorded_rating_that_its_inputs_do_not_give_is_unexplained(review):
    before, after = review(), review({"notches": -1})
    rewritten(after, lambda record: record["result"]["outputs"].update(rating="D"))
    assert shares(before, after) == ("B", "D", [("input", "notches", -1), ("unexplained", -1)])
    edit(after, '"rating": "D"', '"rating": "A"')
    assert "does not match its digest" in refusal_of(notchwork.explain, before, after)


def test_a_mend_of_the_software_is_named():
    # Release 0.1.0 gave a break-even fare where profit only jumps past zero, and has no root.
    (move,) = notchwork.explain(FAULTY / "engine-solve-false-root.json", FAULTY / "sound-solve.json").moves
    mend, change = move.parts
    assert (move.before, move.after, mend.kind, change.kind) == ("40", "50", "software", "input")
    assert "engine-solve-false-root" in mend.names


def test_a_record_that_no_longer_runs_says_why():
    record = FAULTY / "engine-months-as-millions.json"
    found = notchwork.explain(record, FAULTY / "sound-berths.json")
    assert any("no longer runs" in each and "engine-months-as-millions" in each for each in found.warnings)
    assert {part.kind for move in found.moves for part in move.parts} <= {"unexplained"}


def test_a_released_record_against_a_fresh_rating_held_in_memory(tmp_path):
    notchwork.rate("example:reic-offices", inputs={"net_debt_to_ebitda": 14}, record=tmp_path / "new.json")
    fresh = Source("this rating", content=(tmp_path / "new.json").read_bytes())
    found = explain_sources(Source.at(ROOT / "tests/released/records/reic-offices.json"), fresh)
    rating = json.loads(fresh.content)["result"]["outputs"]["rating"]
    assert [(part.names, part.rating) for part in found.moves[0].parts] == [(["net_debt_to_ebitda"], rating)]
    assert [change.kind for change in found.changes] == ["input", "rule"]


def test_the_command(books):
    shown = run_cli("explain", *books, "--id", "B")
    assert "Grade: B → C, down 1 notch\n   -1  input: debt_ratio: 40% → 60%; alone it gives C" in shown.stdout
    assert json.loads(run_cli("explain", *books, "--id", "B", "--json").stdout)["moves"][0]["notches"] == -1
