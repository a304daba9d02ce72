"""What stands around a table's figures: notes, currencies, words in formats, and years under the headers."""

import openpyxl
import pytest

import notchwork
from sheet_support import cases, listed, text_file, workbook_file
from support import refusal_of


def formatted(folder, header, figure, code):
    book = openpyxl.load_workbook(file := workbook_file(folder, units=[["name", header], ["a", figure]]))
    book.active["B2"].number_format = code
    book.save(file)
    return file


@pytest.mark.parametrize(
    "header, code, shown",
    [
        *(("term", f'0" {word}"', word) for word in ("years", "Jahre", "yrs", "days", "weeks")),
        ("rent", '#,##0 "Ft"', "Ft"),
        ("rent", '#,##0 "€/month"', "month"),
        ("rent", '#,##0 "lakh"', "lakh"),
        ("share", '0"‰"', "‰"),
    ],
)
def test_a_word_in_a_format_that_does_not_fit_is_refused(tmp_path, header, code, shown):
    assert f"format shows '{shown}'" in refusal_of(listed, formatted(tmp_path, header, 25, code), header)


@pytest.mark.parametrize(
    "header, code",
    [
        *(("term", f'0" {word}"') for word in ("months", "Monate", "mths", "m")),
        *(("rent", code) for code in ('0" € p.a."', '0"E"', '0"¹"', '0;"n.m."', "[$-409]#,##0_);[Red](#,##0)")),
    ],
)
def test_a_word_in_a_format_that_fits_is_read(tmp_path, header, code):
    assert listed(formatted(tmp_path, header, 25, code), header) == ([25], "")


@pytest.mark.parametrize(
    "words",
    [
        *("Bedragen x € 1.000", "en miles de euros", "1 000 EUR", "in duizenden euro", "em milhares de euros"),
        *("EUR in mil.", "milj. euroa", "Swiss francs", "All amounts in SEK", "All amounts in EUR million"),
    ],
)
def test_a_unit_above_or_below_the_table_is_refused(tmp_path, words):
    assert "the title says" in refusal_of(cases, text_file(tmp_path, f"{words}\nid,value\nK1,5\n"), "value")
    assert "a note says" in refusal_of(cases, text_file(tmp_path, f"id,value\nK1,5\n\n{words},\n"), "value")
    assert cases(text_file(tmp_path, f"id,value (EUR)\nK1,5\n\n{words},\n"), "value") == [5]


@pytest.mark.parametrize(
    "title", ["Rents above 1 000 EUR", "Distances in miles", "Areas in sq ft", "Floor area in thousand sqm"]
)
def test_a_title_that_only_resembles_a_unit(tmp_path, title):
    assert cases(text_file(tmp_path, f"{title}\nid,value\nK1,5\n"), "value") == [5]


def test_a_column_or_row_of_currencies(tmp_path):
    for text in (
        "id,value,Currency\nK1,5,EUR\nK2,6,SEK\nK3,7,TEUR\n",
        ",K1,K2,K3\nCurrency,EUR,SEK,TEUR\nvalue,5,6,7\nnotches,0,0,0\n",
    ):
        euros, crowns, thousands = cases(text_file(tmp_path, text), "value")
        assert euros == 5
        assert "'Currency' gives 'SEK' as the unit of the amounts, and the rules need EUR" in crowns
        assert "'Currency' gives 'TEUR' as the unit of the amounts, and no unit stands beside value" in thousands
    assert cases(text_file(tmp_path, "id,value (EUR),Local currency\nK1,5,SEK\n"), "value") == [5]
    assert listed(text_file(tmp_path, "rent,Ccy\n5,SEK\n"), "rent", columns={"Ccy": "ignore"}) == ([5], "")


@pytest.mark.parametrize("head", ["name,rent,\n,2024,2025", "name,rent,term\n,2025,"])
def test_years_under_the_headers_are_not_figures(tmp_path, head):
    assert "as a second row of headers" in refusal_of(listed, text_file(tmp_path, f"{head}\na,1,2\n"), "rent")


def test_a_rent_that_looks_like_a_year(tmp_path):
    assert listed(text_file(tmp_path, "name,rent\na,2024\nb,2025\n"), "rent") == ([2024, 2025], "")
    assert listed(text_file(tmp_path, "rent\n2024\n2025\n"), "rent") == ([2024, 2025], "")


def test_headings_and_notes_are_left_out_by_name(tmp_path):
    rows = [["name", "rent"], ["Germany"], ["a", 1], ["Ash Fund (USD)"], ["Source: company data"], ["* Let in May"]]
    book = openpyxl.load_workbook(file := workbook_file(tmp_path, units=rows))
    book.active.merge_cells("A2:B2")
    book.save(file)
    assert listed(file, "name") == (["a", "Ash Fund (USD)"], "left out, as headings or notes: row 2, row 5 and row 6")
    assert listed(text_file(tmp_path, "```csv\nname,rent\na,1\n```\n"), "name")[0] == ["a"]


def test_names_that_differ_by_a_footnote_mark(tmp_path):
    _, notes = listed(text_file(tmp_path, "name,rent\nAsh,30\nAsh¹,31\nElm*,40\n"), "rent")
    assert notes.startswith("units.name: 'Ash' and 'Ash¹' differ only by a footnote mark, and count separately")


def test_inspect_names_percentages_that_may_be_fractions(tmp_path):
    file = text_file(tmp_path, "id,debt_to_gav (%)\nK1,0.497\nK2,0.356\n")
    (notice,) = notchwork.inspect(file, using="ethifinance-reic").tables[0].notices
    assert "may be fractions; they are read as points" in notice.message
