"""Ratings as agencies print them."""

import json

import pytest

import notchwork
from notchwork.catalog.contents import digest_of
from notchwork.sheets import equivalents
from support import Rater, refusal_of, sketch

VERSION = "ethifinance-reic@2024-11"
PRINTED = {
    **dict.fromkeys(["BBB (sf)", "BBBsf", "BBB/Stable", "BBB (Negative)", "bbb *-", "BBBu", "BBB(EXP)sf"], "BBB"),
    **dict.fromkeys(
        ["BBB-/Stable", "BBB− / Watch Neg", "Baa3", "(P)Baa3 (sf)", "BBB (low)", "BBB(low) stable"], "BBB-"
    ),
    **{"Baa2": "BBB", "BBB (high)": "BBB+", "A1": "A+", "Caa1": "CCC+", "Ca": "CC", "SD": "D", "RD": "D"},
}


@pytest.fixture(scope="module")
def rater():
    return Rater(VERSION)


def test_a_case_and_a_book_read_them_alike(rater):
    book = notchwork.batch([{"tenant_rating": each} for each in PRINTED], using=VERSION, only="tenant_rating")
    in_cases = [rater.value("tenant_rating", tenant_rating=each) for each in PRINTED]
    assert book.table["tenant_rating"].to_list() == in_cases == list(PRINTED.values())
    assert "'Baa2' as BBB" in book.notices[0].message


def test_a_result_says_when_it_used_an_equivalent(rater):
    def notes(written):
        return [flag.message for flag in rater.result({"tenant_rating": written}, "tenant_rating").flags]

    assert notes("Baa2") == [
        "tenant_rating: read 'Baa2' as BBB, by the table of rating equivalents, which is interpreted"
    ]
    assert notes("BBB") == notes("BBB/Stable") == []


def test_not_rated_is_not_given(rater):
    assert "tenant_rating is missing" in refusal_of(rater.value, "tenant_rating", tenant_rating="NR")


@pytest.mark.parametrize("written", ["A-1", "A-1+", "P-1", "Baa", "BBB/A-2", "BBB/BB+", "Stable", "Baa4"])
def test_what_is_no_long_term_rating_is_refused(rater, written):
    assert "is not on the scale" in refusal_of(rater.value, "tenant_rating", tenant_rating=written)


def test_the_equivalent_suits_the_scale():
    assert Rater("scope-covered-bond@2025").value("issuer_rating", issuer_rating="Caa1") == "CCC"
    other = sketch("{inputs: {a: {type: rating, scale: grades}}, steps: {b: a}}")
    assert "is not on the scale" in refusal_of(other.value, "b", a="B2")


def test_a_record_replays_with_its_own_table(tmp_path, monkeypatch):
    case = {"methodology": "ethifinance-reic", "inputs": {"tenant_rating": "Baa2"}}
    (tmp_path / "cases").mkdir()
    (tmp_path / "cases/one.json").write_text(json.dumps(case))
    options = {"using": VERSION, "only": "tenant_rating"}
    notchwork.rate(case, record=tmp_path / "case.json", **options)
    notchwork.batch([case["inputs"]], record=tmp_path / "table.json", **options)
    notchwork.batch(tmp_path / "cases", record=tmp_path / "folder.json", **options)
    changed = equivalents.bundled_equivalents().replace(b"Baa2: [BBB]", b"Baa2: [B]")
    monkeypatch.setattr(equivalents, "bundled_equivalents", lambda: changed)
    assert notchwork.rate(case, **options).outputs == {"tenant_rating": "B"}
    assert all(notchwork.replay(tmp_path / f"{name}.json").reproduced for name in ("case", "table", "folder"))


def test_a_book_recorded_without_the_table_replays_without_it(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(equivalents, "bundled_equivalents", lambda: b"")
        book = notchwork.batch(
            [{"tenant_rating": "Baa2"}], using=VERSION, only="tenant_rating", record=tmp_path / "r.json"
        )
    record = json.loads((tmp_path / "r.json").read_text())
    del record["book"]["equivalents"], record["record_digest"]
    (tmp_path / "r.json").write_text(json.dumps({**record, "record_digest": digest_of(record)}))
    assert (book.failed, notchwork.replay(tmp_path / "r.json").reproduced) == (1, True)
