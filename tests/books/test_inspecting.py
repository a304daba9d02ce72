"""`inspect` shows what would be read."""

import json

import pytest

import notchwork
from sheet_support import text_file, workbook_file
from support import refusal_of, run_cli

VERSION = "ethifinance-reic@2024-11"


def figures(table):
    return {
        each.input: (each.unit, each.count, each.blanks, each.minimum, each.maximum, each.sum) for each in table.columns
    }


def test_a_book_with_a_list(tmp_path):
    cases = [["Fictional"], ["id", "GAV (EUR m)", "Desk"], ["K1", 30, "x"], [], ["K2", 20], ["K3"], ["Total", 50]]
    file = workbook_file(tmp_path, cases=cases, tenants=[["id", "rent"], ["K1", 4], ["K9", 5]], notes=[["Hello"]])
    found = notchwork.inspect(file, using=VERSION, totals="skip")
    book, tenants = found.tables
    assert (book.sheet, book.header_row, book.rows, tenants.sheet) == ("cases", 2, 3, "tenants")
    assert figures(book) == {"id": ("", 3, 0, None, None, None), "gav": ("EUR m", 2, 1, 20e6, 30e6, 50e6)}
    assert book.rows_left_out == {"above the headers": [1], "totals": [7], "blank": [4]}
    assert [(each.header, each.reason) for each in book.columns_left_out] == [("Desk", "unknown")]
    assert any("not used: notes" in notice.message for notice in book.notices)
    assert ("belong to no case" in found.problems[0].message, found.is_readable) == (True, False)


def test_what_would_be_refused_is_shown_with_the_rest(tmp_path):
    file = text_file(tmp_path, "id,gav,vacancy (EUR),waullt\nK1,5,1,2\nK2,x,1,2\n")
    [table] = notchwork.inspect(file, using=VERSION).tables
    assert [problem.code for problem in table.problems] == ["value", "unknown column", "value"]
    assert (figures(table)["gav"], table.rows_refused) == (("EUR", 1, 1, 5, 5, 5), 1)


def test_a_case_with_its_lists(tmp_path):
    text_file(tmp_path, "name,rent\na,1\nb,2\n")
    inputs = "{tenants: {file: table.csv, rows: 3}, years: [{year: 2024, gav: 5m}], properties: absent.csv}"
    case = text_file(tmp_path, f"methodology: ethifinance-reic\ninputs: {inputs}", "case.yaml")
    tenants, years, properties = notchwork.inspect(case).tables
    assert (figures(tenants)["rent"][-1], tenants.problems[0].code) == (3, "control total")
    assert figures(years)["gav"][-1] == 5e6
    assert "there is no file" in properties.problems[0].message
    assert "a case says itself" in refusal_of(notchwork.inspect, case, totals="skip")


def test_the_first_map_changes_nothing_until_it_is_finished(tmp_path):
    file = text_file(tmp_path, "Stock list\nid;gav EUR m;Leer: stand;Debt to GAV (%)\nK1;5;2,5;58\n")
    options = {"using": VERSION, "columns": tmp_path / "map.yaml"}
    before = notchwork.inspect(file, using=VERSION, write_map=tmp_path / "map.yaml")
    assert figures(notchwork.inspect(file, **options).tables[0]) == figures(before.tables[0])
    draft = (tmp_path / "map.yaml").read_text(encoding="utf-8")
    finished = draft.replace('# "Leer: stand": INPUT', '"Leer: stand": {input: vacancy, unit: "%"}')
    text_file(tmp_path, finished.replace("# rows", "rows").replace("# sums", "sums"), "map.yaml")
    assert notchwork.batch(file, only="vacancy,gav", **options).table.select("vacancy", "gav").rows() == [(0.025, 5e6)]
    assert "it exists" in refusal_of(notchwork.inspect, file, using=VERSION, write_map=tmp_path / "map.yaml")


def test_a_list_with_no_known_header(tmp_path):
    file = text_file(tmp_path, "Mieterliste\nMieter;Miete\nAsh;5\n")
    [table] = notchwork.inspect(file, using=VERSION, collection="tenants").tables
    assert [(each.header, each.examples) for each in table.columns_left_out] == [("Mieter", ["Ash"]), ("Miete", ["5"])]


@pytest.mark.parametrize("balance, status", [("5", 0), ("x", 1)])
def test_the_command(tmp_path, balance, status):
    file = text_file(tmp_path, f"loan_id,balance,maturity_date\nL1,1200.5,2040-01-31\nL2,{balance},\n")
    arguments = ("inspect", file, "--using", "scope-rmbs@2025-07", "--collection", "loans")
    if status:
        done = run_cli(*arguments)
        assert ("1,200.5" in done.stdout, "Problem: " in done.stdout) == (True, True)
    else:
        done = run_cli(*arguments, "--json")
        columns = json.loads(done.stdout)["tables"][0]["columns"]
        assert (columns[1]["sum"], columns[2]["maximum"]) == (1205.5, "2040-01-31")
    assert done.returncode == status
