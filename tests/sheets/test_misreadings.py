"""Files that could be read in a plausible and wrong way."""

from datetime import date

import numpy as np
import openpyxl
import pytest

import notchwork
from notchwork.books.batching import BookRequest, rate_book
from notchwork.books.opening import BookFiles, as_source, open_book
from notchwork.books.workers import PortableRules, Workers
from notchwork.sheets.column_maps import ColumnMap
from support import FICTIONAL, Rater, copy_fictional, refusal_of, sketch, sketch_catalog


@pytest.fixture
def book(tmp_path):
    def write(text, name="book.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


def read(book, only="land_value", **options):
    """Each row's value, or its error."""
    table = notchwork.batch(book, using="orchard", workspace=FICTIONAL, only=only, **options).table
    return [error or value for value, error in table.select(only, "error").rows()]


def read_as(declared, path, **conventions):
    """The column `a` of a book, and a rater for the same input."""
    catalog, frames = sketch_catalog(f"{{inputs: {{a: {declared}}}, steps: {{b: a}}}}"), []
    rulebook = catalog.load("sketch@1")
    opened = open_book(BookFiles(as_source(path), columns=ColumnMap(**conventions)), [rulebook])
    rate_book(PortableRules(catalog, rulebook), opened, frames.extend, BookRequest(), Workers())
    return [error or value for value, error in frames[0].select("b", "error").rows()], Rater(
        "sketch@1", catalog=catalog
    )


def test_a_bare_currency_sign_in_a_header_is_a_unit(book):
    assert read(book("id,Land value (€)\na,5\n")) == [5]
    assert "is in USD, and the rules need EUR" in refusal_of(read, book("id,Land value ($)\na,5\n"))
    assert "does not suit it" in refusal_of(read, book("id,debt_ratio (‰)\na,0.5\n"))
    assert "is in GBP" in refusal_of(Rater("orchard", FICTIONAL).result, {"land_value £": 5}, "land_value")


@pytest.mark.parametrize("title", ["FY 2025 EUR m", "€'000", "Bestand (Mio. EUR)", "in TEUR", "In millions", ",€m"])
def test_a_unit_in_the_title_is_not_passed_over(book, title):
    assert "no unit stands beside 'land_value'" in refusal_of(read, book(f"{title}\nid,land_value\na,5\n"))
    assert read(book(f"{title}\nid,land_value (EUR m)\na,5\n")) == [5e6]


@pytest.mark.parametrize("title", ["The EUR 500m fund", "The 500m EUR fund", "The 500 m EUR fund", "Orchards in May"])
def test_a_figure_in_the_title_is_no_unit(book, title):
    assert read(book(f"{title}\nid,land_value\na,5\n")) == [5]


def test_a_unit_in_the_title_of_a_workbook(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["EUR million"], ["id", "land_value"], ["a", 5]):
        workbook.active.append(row)
    workbook.save(tmp_path / "book.xlsx")
    assert "the title says 'EUR million'" in refusal_of(read, tmp_path / "book.xlsx")


def test_a_row_of_units_refuses_the_file(book):
    assert "'[EUR m]' under 'land_value' is a unit" in refusal_of(read, book("id,land_value\n,[EUR m]\na,5\n"))


def test_decimal_commas_elsewhere_put_a_lone_dot_in_doubt(book):
    assert read(book("id,land_value,debt_ratio\na,1.234,0.3\n")) == [1.234]
    assert "could be 1.234 or 1234" in read(book('id,land_value,debt_ratio\na,1.234,"0,3"\n'))[0]


def test_a_split_figure_cannot_hide_behind_an_empty_last_cell(book):
    first, second = read(book("id,land_value,notches,frost_days\na,5,000,-1,\nb,5000,-1,\n"))
    assert ("5 cells under 4 headers" in first, second) == (True, 5000)
    assert read(book("id,land_value\na,5,\nb,6,\n,,,,\n")) == [5, 6]


def test_text_that_starts_as_a_compressed_file_does(book):
    assert read(book("id,land_value\nx^2,5\n")) == [5]


def test_a_date_that_contradicts_the_stated_order_is_refused(book):
    values, _ = read_as("date", book("id,a\n1,01/02/2025\n2,2025-06-30\n3,30/06/2025\n4,01.02.2025\n"), dates="mdy")
    assert values[:2] == [date(2025, 1, 2), date(2025, 6, 30)]
    assert all("is not a date in the order mdy" in error for error in values[2:])


def test_free_text_reads_alike_in_a_book_and_in_a_case(book):
    cells = ["n.a.", "Not applicable", "Bu\u0308ro\u00a0AG"]
    values, rater = read_as("{type: text, optional: true}", book("id,a\n" + "".join(f"1,{c}\n" for c in cells)))
    assert values == [rater.value("b", a=cell) for cell in cells] == [None, None, "Büro AG"]


def test_single_precision_stays_on_its_threshold():
    inputs = {"debt_ratio": np.float32(0.3)}
    assert Rater("orchard", FICTIONAL).value("debt_score", **inputs) == 1
    assert read([inputs], only="debt_score") == [1]


@pytest.mark.parametrize("rows", ["a,Bank,6\na,Aunt,4\na,Total:,10\n", "a,Total loans,10\na,Bank,6\na,Aunt,4\n"])
def test_a_total_among_the_rows_of_a_case_in_a_book(book, rows):
    loans = book(f"id,name,amount\n{rows}b,Bank,6\nb,Total,4\n", "loans.csv")
    first, second = read(book("id,land_value\na,100\nb,100\n"), only="debt_ratio", collections={"loans": loans})
    assert ("this row is the total of the others" in first, second) == (True, 0.1)


def test_rows_inside_a_column_are_not_passed_over():
    rows = [{"land_value": 100, "loans": [{"amount": 6}]}]
    assert "loans is a collection, which one column cannot hold" in refusal_of(read, rows)
    assert read(rows, columns={"columns": {"loans": "ignore"}}) == [100]


def test_a_convention_that_whole_cases_would_ignore_is_refused(book):
    case = book("inputs: {land_value: 1.234}", "case.yaml")
    assert "whole cases take no" in refusal_of(read, case, decimal=",")


def test_a_spelling_that_fits_two_inputs_is_not_guessed():
    rater = sketch("{inputs: {tier_1_2: number, tier_12: number}, steps: {b: tier_1_2 - tier_12}}")
    assert rater.value("b", tier_1_2=5, tier_12=2) == 3
    assert "has no input Tier 12" in refusal_of(rater.result, {"Tier 12": 2})


def test_what_is_no_table_is_refused_by_name(book, tmp_path):
    assert "not a folder" in refusal_of(read, book("id,land_value\na,5\n"), collections={"loans": tmp_path})
    assert "not a dict" in refusal_of(read, {"land_value": [5]})


def test_an_output_never_replaces_a_file_of_the_rules(tmp_path):
    workspace = copy_fictional(tmp_path)
    rules = workspace / "rules/orchard/1/rules.yaml"
    before, case = rules.read_bytes(), rules.parent / "examples/hillside.yaml"
    assert "part of a version" in refusal_of(notchwork.rate, case, workspace=workspace, record=rules)
    assert rules.read_bytes() == before


def test_the_stated_decimal_mark_holds_inside_a_list(book):
    values, _ = read_as("list", book("id|a\n1|1.234; 2,500; 0,5\n"), decimal=",")
    assert values == ["1234.0; 2.5; 0.5"]
    assert read_as("list", [{"a": [1.234, 2]}], decimal=",")[0] == ["1.234; 2.0"]
