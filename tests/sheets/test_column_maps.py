"""Column maps: constants, a column used twice, months, and a map on top of a regulator's layout."""

from datetime import date

import pytest

import notchwork
from sheet_support import cases, listed, text_file
from support import FICTIONAL, refusal_of

TAPE = "RREL3,RREL30,RREL43,RREL68,RREL69,RREL72,RREC16\nW1,100,4.5,0,PERF,ND5,0.7\nW2,300,3.5,0,PERF,ND5,0.9\n"


def loans(folder, text, *fields, **options):
    case = {"methodology": "scope-rmbs", "inputs": {"loans": {"file": text_file(folder, text), **options}}}
    result = notchwork.rate(case, using="scope-rmbs@2025-07", only=[f"loans.{field}" for field in fields])
    return [tuple(row[field] for field in fields) for row in result.outputs["loans"]], result


def test_constants_and_a_column_used_twice(tmp_path):
    options = {"columns": {"ref": ["name", "owner"], "rent": {"unit": "k"}}, "constants": {"share": "1.234%"}}
    file = text_file(tmp_path, "ref;rent\na;1,5\nb;2\n")
    rows = listed(file, "name", "owner", "rent", "share", decimal=",", **options)
    assert rows == ([("a", "a", 1500, 0.01234), ("b", "b", 2000, 0.01234)], "")


@pytest.mark.parametrize(
    "constants, message",
    [
        ({"rent": 5}, "has the column 'rent'"),
        ({"shrae": 5}, "did you mean share?"),
        ({"term": "x"}, "the constant term"),
    ],
)
def test_a_constant_that_cannot_stand(tmp_path, constants, message):
    assert message in refusal_of(listed, text_file(tmp_path, "rent\n1\n"), "rent", constants=constants)


def test_constants_in_a_book(tmp_path):
    book, units = text_file(tmp_path, "id\nK1\n"), text_file(tmp_path, "id,name\nK1,a\nK1,b\n", "units.csv")
    options = {"lists": {"units": units}, "columns": {"constants": {"notches": -1, "units.rent": 5}}}
    assert (cases(book, "notches", **options), cases(book, "rents", **options)) == ([-1], [10])


@pytest.mark.parametrize("form, cell", [("yyyymm", "202002"), ("mm/yyyy", "2/2020"), ("ddmmyyyy", "29022020")])
def test_a_stated_form_of_date(tmp_path, form, cell):
    columns = {"from": {"input": "start", "format": form}}
    [start], _ = listed(text_file(tmp_path, f"from\n{cell}\n"), "start", columns=columns)
    assert str(start) == str(date(2020, 2, 29))
    assert f"in the form {form}" in refusal_of(listed, text_file(tmp_path, "from\n202013\n"), "start", columns=columns)


def test_six_digits_are_not_guessed_to_be_a_month(tmp_path):
    assert "format: yyyymm" in refusal_of(listed, text_file(tmp_path, "start\n202006\n"), "start")


def test_a_unit_for_one_column_of_a_tape(tmp_path):
    columns = {"RREC16": {"unit": "fraction"}, "RREL30": {"unit": "k"}}
    rows, result = loans(tmp_path, TAPE, "balance", "interest_rate", "original_ltv", columns=columns)
    assert (rows, result.doubts) == ([(100e3, 0.045, 0.7), (300e3, 0.035, 0.9)], [])
    assert "{RREC16: {unit: fraction}}" in refusal_of(loans, tmp_path, TAPE, "original_ltv")
    _, result = loans(tmp_path, TAPE, "original_ltv", percentages="points")
    assert [doubt.name for doubt in result.doubts] == ["doubt:loans.original_ltv"]


def test_a_map_on_top_of_a_layout(tmp_path):
    text = "RREL3,Saldo,RREL68,RREL69,RREL72,Grade\nW0,0,0,RDMD,ND5,X\nW1,60,0,ok,ND5,A\nW2,40,0,DFLT,ND5,B\n"
    columns = {
        "RREL3": ["loan_id", "borrower_id"],
        "Saldo": {"input": "balance", "unit": "k"},
        "RREL69": {"codes": {"ok": "PERF"}},
        "Grade": "score_grade",
        "Absent": "region",
    }
    fields = ("borrower_id", "balance", "defaulted", "score_grade", "usage")
    options = {"layout": "esma", "columns": columns, "constants": {"usage": "buy_to_let"}, "sums": {"balance": "100k"}}
    rows, result = loans(tmp_path, text, *fields, **options)
    assert rows == [("W1", 60e3, False, "A", "buy_to_let"), ("W2", 40e3, True, "B", "buy_to_let")]
    assert "the column map names columns that were not read: absent" in [flag.message for flag in result.flags]


def test_a_size_in_the_header_of_a_tape_and_its_total(tmp_path):
    text = "RREL3,RREL30 (EUR k),RREL68,RREL69\nW1,60,0,PERF\nW2,40,0,PERF\nTotal,100,,\n"
    assert "total of the others" in refusal_of(loans, tmp_path, text, "balance")
    assert loans(tmp_path, text, "balance", totals="skip")[0] == [(60e3,), (40e3,)]


def test_a_book_with_a_map_replays(tmp_path):
    book = text_file(tmp_path, "ref,land\na,1\nb,2\nTotal,3\n")
    columns = {"columns": {"ref": ["id", "name"], "land": {"input": "land_value", "unit": "k"}}, "rows": 2}
    options = {"columns": columns, "totals": "skip", "record": tmp_path / "r.json", "workspace": FICTIONAL}
    result = notchwork.batch(book, using="orchard", only="land_value", **options)
    assert result.table.select("name", "land_value").rows() == [("a", 1000), ("b", 2000)]
    assert notchwork.replay(tmp_path / "r.json").reproduced
