"""Titles, headers of two rows, tables that lie the other way, and packed files."""

import gzip
import json
import zipfile

import openpyxl
import pandas as pd
import polars as pl
import pytest

import notchwork
from notchwork.sheets import blocks
from sheet_support import cases, listed, rated, text_file, workbook_file
from support import FICTIONAL, refusal_of

STATEMENT = [
    ["Tarn Offices (fictional)"],
    [None, 2023, "FY2024", "2025E"],
    ["Earnings"],
    ["Income (EUR m)", 1, 2, 3],
    ["Staff", 8, 8, 9],
    ["Debt", 10, 20, 30],
]
YEARS = [(2023, False, 1e6, 10), (2024, False, 2e6, 20), (2025, True, 3e6, 30)]


def as_csv(rows, mark=","):
    return "".join(mark.join(str(cell or "") for cell in [*row, *[""] * (4 - len(row))]) + "\n" for row in rows)


def years(file, **options):
    return listed(file, "year", "forecast", "income", "debt", name="years", **options)


@pytest.mark.parametrize(
    "title",
    [
        *("All amounts in SEK", "Currency: USD", "Accounts (GBP)", "in Swedish kronor", "Figures in US$", "SEK"),
        *("Angaben in Tsd. €", "('000)", "Rents (000s)", "T€", "kEUR", "in Mio. Euro", "(thousands)", "x 1.000"),
        "en milliers d'euros",
    ],
)
def test_a_currency_or_a_size_in_a_title_is_refused_by_name(tmp_path, title):
    assert "the title says" in refusal_of(cases, text_file(tmp_path, f"{title}\nid,value\nK1,5\n"), "value")
    assert cases(text_file(tmp_path, f"{title}\nid,value (EUR)\nK1,5\n"), "value") == [5]


@pytest.mark.parametrize(
    "title",
    ["All amounts in EUR", "in €", "USD Fund II", "A loan in USD 5m tranches", "10 000 flats", "1'000 flats", "Mill"],
)
def test_other_titles_are_only_titles(tmp_path, title):
    assert cases(text_file(tmp_path, f"{title}\nid,value\nK1,5\n"), "value") == [5]


def test_a_size_in_a_header_does_not_answer_a_currency_in_the_title(tmp_path):
    assert "the rules need EUR" in refusal_of(cases, text_file(tmp_path, "SEK m\nid,value (m)\nK1,5\n"), "value")


@pytest.mark.parametrize(
    "head",
    [
        "id,Assets,,notches\n,value,vacancy,\n",
        "id,value,Lettings,notches\n,,vacancy,\n",
        ",,,notches\nid,value,vacancy,\n",
    ],
)
def test_two_rows_of_headers_in_text(tmp_path, head):
    file = text_file(tmp_path, head + "K1,5,1%,-2\n")
    assert rated(file, "notches").table.select("id", "notches").rows() == [("K1", -2)]
    assert (cases(file, "vacancy"), cases(file, "value")) == ([0.01], [5])


def test_a_percent_sign_above_a_header_is_its_unit(tmp_path):
    assert cases(text_file(tmp_path, ",%\nid,vacancy\nK1,0.5\nK2,12\n"), "vacancy") == [0.005, 0.12]


def test_years_across_the_columns(tmp_path):
    for file in (workbook_file(tmp_path, accounts=STATEMENT), text_file(tmp_path, as_csv(STATEMENT, ";"))):
        rows, notes = years(file)
        assert rows == YEARS
        assert notes == "by their headings, the forecast years are: 2025\nnot used: 'Staff'"


def test_years_across_a_frame():
    columns = {"2023": [1e6, 10], "2024": [2e6, 20], "2025F": [3e6, 30]}
    labels = ["income", "debt"]
    for frame in (pl.DataFrame({"item": labels, **columns}), pd.DataFrame(columns, index=labels)):
        assert years(frame)[0] == YEARS


def test_rows_of_kinds_and_a_column_of_units(tmp_path):
    rows = [
        [None, None, "Actual", "Plan"],
        ["Year", "Unit", 2024, 2025],
        ["income", "EUR k", 1, 2],
        ["debt", "€", 3, 4],
    ]
    assert years(workbook_file(tmp_path, accounts=rows))[0] == [(2024, False, 1e3, 3), (2025, True, 2e3, 4)]


@pytest.mark.parametrize("corner, footer", [("EUR m", None), (None, "All amounts in SEK")])
def test_a_unit_around_a_turned_table_is_not_passed_over(tmp_path, corner, footer):
    file = workbook_file(tmp_path, accounts=[[corner, 2024], ["income", 1], ["debt", 2], [footer]])
    assert "the title says" in refusal_of(years, file)


@pytest.mark.parametrize(
    "head, message",
    [
        (",2024A,2025,2026E", None),
        (",2023A,2024A,2025", "not marked as actual or forecast"),
        (",Actual,Actual,Outlook\n,2024,2025,2026", "not marked as actual or forecast"),
        (",Actual,Actual,Forecast\n,2024,2025,2026A", "its marks are unknown or differ"),
        (",H1 24,H2 24,H1 25", "'H1 24' is not known as a whole year"),
        (",Dec-23,Dec-24,Jun-25", "'Jun-25' is not known as a whole year"),
        (",2025-10,2025-11,2025-12", "'2025-10' is not known as a whole year"),
        (",31.12.2023,31.12.2024,30.06.2025", "years.year: '30.06.2025' is not known as a whole year"),
    ],
)
def test_what_kind_a_year_is_is_not_guessed(tmp_path, head, message):
    file = text_file(tmp_path, f"{head}\nincome,1,2,3\ndebt,1,2,3\n")
    if message:
        assert message in refusal_of(years, file)
    else:
        assert [row[1] for row in years(file)[0]] == [False, False, True]


@pytest.mark.parametrize(
    "head",
    [
        *(",FY23,FY24E,FY25E", ",2022/23,2023/24E,2024/2025F", ",Dec-23,Dec-24E,Dec-25E"),
        ",2023 restated,Plan 2024,2025FC*",
        *(f",Historical,{word},{word}\n,2023,2024,2025" for word in ("Projected", "Plan", "Own estimates")),
        ",2023,2024,2025\n,Actual,Forecast,Forecast",
        ",Actual,Forecast,\n,2023,2024,2025",
    ],
)
def test_ordinary_headings_of_years(tmp_path, head):
    file = text_file(tmp_path, f"{head}\nincome,1,2,3\ndebt,4,5,6\n")
    assert years(file)[0] == [(2023, False, 1, 4), (2024, True, 2, 5), (2025, True, 3, 6)]


def test_columns_beside_the_years_are_left_out_by_name(tmp_path):
    text = ",Note,2023,2024,CAGR,Unit,Comment\nincome,7,1,2,100%,EUR k,audited\ndebt,8,4,5,25%,EUR,\n"
    rows, notes = years(text_file(tmp_path, text))
    assert rows == [(2023, False, 1e3, 4), (2024, False, 2e3, 5)]
    assert notes == "left out, as no years: 'Note', 'CAGR' and 'Comment'"
    file = text_file(tmp_path, ",2023,2024,Comment\nincome,1,2,in SEK\ndebt,4,5,\n")
    assert "says 'SEK'" in refusal_of(years, file)


def test_a_letter_that_a_format_puts_after_a_year(tmp_path):
    for rows in ([[None, 2024, 2025], ["income", 1, 2], ["debt", 1, 2]], [["income", "year"], [1, 2024], [2, 2025]]):
        book = openpyxl.load_workbook(file := workbook_file(tmp_path, accounts=rows))
        for cell in (cell for row in book.active for cell in row if cell.value == 2025):
            cell.number_format = '0"B"'
        book.save(file)
        assert listed(file, "year", "forecast", name="years")[0] == [(2024, False), (2025, rows[0][0] is None)]


def test_a_fault_in_a_turned_table_names_its_column(tmp_path):
    file = workbook_file(tmp_path, accounts=[[None, 2023, 2024], ["income", 1, "x"], ["debt", 2, 3]])
    assert "(sheet accounts, column C): value: years.income" in refusal_of(years, file)
    split = text_file(tmp_path, ",2023,2024\nincome,5,000,6\ndebt,1,2\n")
    assert "table.csv:2: row: the line has 4 cells" in refusal_of(years, split)


def test_a_book_with_a_company_to_a_column(tmp_path):
    file = text_file(tmp_path, "Company,Tarn,Fell\nvalue,5,6\nvacancy,1%,2%\nnotches,,-1\n")
    assert rated(file, "notches").table.select("id", "notches").rows() == [("Tarn", 0), ("Fell", -1)]


def test_values_that_are_also_headers_do_not_turn_a_table(tmp_path):
    file = text_file(tmp_path, "name,rent\nshare,1\nterm,2\nowner,4\n")
    assert listed(file, "name", "rent") == ([("share", 1), ("term", 2), ("owner", 4)], "")


def test_packed_files_and_arrays(tmp_path):
    rows, csv = [{"name": "a", "rent": 1.5}, {"name": "b", "rent": "2k"}], "name,rent\na,1.5\nb,2k\n"
    (tmp_path / "t.csv.gz").write_bytes(gzip.compress(csv.encode()))
    (tmp_path / "t.jsonl.gz").write_bytes(gzip.compress("\n".join(map(json.dumps, rows)).encode()))
    (tmp_path / "t.json").write_text(json.dumps(rows, indent=1), encoding="utf-16")
    for name in ("t.csv.gz", "t.jsonl.gz", "t.json"):
        assert listed(tmp_path / name, "rent") == ([1.5, 2000], "")
    with zipfile.ZipFile(tmp_path / "t.zip", "w") as archive:
        archive.writestr("README.txt", "Rents")
        archive.writestr("data/t.csv", csv)
    assert listed(tmp_path / "t.zip", "rent") == ([1.5, 2000], "not used from the zip: README.txt")
    with zipfile.ZipFile(tmp_path / "t.zip", "a") as archive:
        archive.writestr("more.csv", csv)
    assert "holds data/t.csv and more.csv, and one table is needed" in refusal_of(listed, tmp_path / "t.zip", "rent")
    (tmp_path / "cut.csv.gz").write_bytes(gzip.compress(csv.encode())[:-9])
    assert "damaged or cut short" in refusal_of(listed, tmp_path / "cut.csv.gz", "rent")


def test_an_array_as_a_book(tmp_path):
    whole = '[{"id": "K1", "units": [{"rent": 5}]}, {"id": "K2", "inputs": {"units": [{"rent": 6}]}}]'
    assert cases(text_file(tmp_path, whole, "b.json"), "rents") == [5, 6]
    assert cases(text_file(tmp_path, '[{"value": 1.234}, 7]', "b.json"), "value") == [
        1.234,
        "each row must be one JSON object",
    ]
    for broken in ('[{"value": 1} {"value": 2}]', '[{"value": 1},', '[{"value": 1}] [{"value": 2}]', '[,{"value": 1}]'):
        assert "not valid JSON" in refusal_of(cases, text_file(tmp_path, broken, "b.json"), "value")


def test_the_stated_limits_hold(tmp_path):
    long_cell, too_long = "x" * 500_000, "x" * blocks.MAX_LINE_BYTES
    assert cases(text_file(tmp_path, f'id,value\n"{long_cell}\n",5\nK2,6\n'), "value") == [5, 6]
    assert "a line is longer than 1 MB" in refusal_of(cases, text_file(tmp_path, f"id,value\n{too_long},5\n"), "value")
    pl.DataFrame({"value": [1], **{f"c{at}": [1] for at in range(2000)}}).write_parquet(tmp_path / "wide.parquet")
    assert "more than 2,000 columns" in refusal_of(cases, tmp_path / "wide.parquet", "value")


def test_yaml_in_a_code_page_gets_a_notice(tmp_path):
    for encoding, count in (("cp1252", 1), ("utf-8", 0), ("utf-16", 0)):
        (tmp_path / "case.yaml").write_text("methodology: orchard\nname: Büro\ninputs: {land_value: 5}", encoding)
        result = notchwork.rate(tmp_path / "case.yaml", only="land_value", workspace=FICTIONAL)
        book = notchwork.batch(tmp_path, using="orchard", only="land_value", workspace=FICTIONAL)
        assert [flag.name for flag in result.flags] == [notice.code for notice in book.notices] == ["encoding"] * count
    (tmp_path / "map.yaml").write_text("columns: {Größe: rent}", "cp1252")
    rents, notes = listed(text_file(tmp_path, "Größe\n5\n"), "rent", columns=str(tmp_path / "map.yaml"))
    assert (rents, "read as Western Windows text" in notes) == ([5], True)
