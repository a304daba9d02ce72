"""A workbook is read as its author sees it. The files in saved/ are written by the script beside them."""

import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text

import notchwork
from sheet_support import cases, listed, rated, rater, workbook_file
from support import refusal_of

SAVED = Path(__file__).parent / "saved"
each_format = pytest.mark.parametrize(
    "file", [SAVED / name for name in ("library.xlsx", "office.xlsx", "office.xls", "office.ods")], ids=lambda p: p.name
)
UNITS = [["name", "rent", "term"], ["a", 10, 6], ["b", 20, 6]]


def rewritten(folder, change):
    with zipfile.ZipFile(SAVED / "library.xlsx") as old, zipfile.ZipFile(folder / "new.xlsx", "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name).decode()))
    return folder / "new.xlsx"


@each_format
def test_a_figure_is_read_in_the_unit_that_it_is_shown_in(file):
    rows, notes = listed(file, "rent", "share", "term", sheet="scaled")
    assert rows == [(480e6, 0.055, 6), (480e6, 0.055, 6), (480e6, 0.0025, 6), (480e3, 0.055, 6)]
    assert notes == ""


@each_format
def test_with_no_unit_in_sight_a_scale_only_shortens_the_figure(file):
    rows, _ = listed(file, "name", "rent", sheet="whole")
    assert rows == [("0007", 480e6), ("8", 480e6), ("c", 480e6), ("d", -480), ("e", 480)]


@each_format
def test_another_currency_in_the_format_is_refused(file):
    shown = [
        re.search("shows '(.+)', and the rules need EUR", error)[1] for error in cases(file, "value", sheet="foreign")
    ]
    assert shown == ["SEK", "kr", "$", "£"]


@each_format
def test_a_footnote_mark_is_no_digit(file):
    first, second = cases(file, "value", sheet="footnote")
    assert ("'3¹' is not a number (it has a raised footnote mark" in first, second) == (True, 6)


@each_format
def test_merged_cells_and_headers_of_two_rows(file):
    result = rated(file, "notches", sheet="merged")
    assert result.table.select("id", "notches").rows() == [("K1", -2), ("K2", -2), ("K3", 0)]
    assert [notice.code for notice in result.notices] == ["unknown sheet"]


@each_format
def test_a_merged_amount_is_never_counted_twice(file):
    assert "row 3): ambiguous: units.rent: the amount is merged" in refusal_of(
        listed, file, "rent", sheet="shared rent"
    )
    assert listed(file, "name", "rent", sheet="tall")[0] == [("a", 100), ("b", 50)]


@each_format
def test_hidden_rows_and_columns_are_read_and_named(file):
    rents, notes = listed(file, "rent", sheet="hidden rows")
    assert rents == [1, 2, 4]
    assert "filtered out, and read like the rest: row 3 " in notes
    assert "hidden, and read like the rest: 'term'" in notes


@pytest.mark.parametrize("name", ["office.xlsx", "office.xls", "office.ods"])
def test_a_calculated_formula_may_give_zero_or_nothing(name):
    *values, error = cases(SAVED / name, "notches", sheet="formulas")
    assert (values, "#DIV/0!" in error) == ([-2, 0, 0], True)


def test_the_placeholder_of_a_formula_is_no_figure(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["id", "K1", "K2", "K3", "K4", "K5"])
        sheet.write_column("B1", ["notches", 0, "=1-3"])
        sheet.write_formula("B4", "=1-3", None, -2)
        sheet.write_array_formula("B5:B6", "{=-ROW(A1:A2)}")
    values = [
        "refused" if "never calculated" in str(each) else each for each in cases(tmp_path / "book.xlsx", "notches")
    ]
    assert values == [0, "refused", -2, "refused", "refused"]


def test_the_placeholders_of_the_other_formats(tmp_path):
    old = xlwt.Workbook()
    sheet = old.add_sheet("cases")
    for row, cells in enumerate([("id", "notches"), ("K1", xlwt.Formula("1-3"))]):
        sheet.write(row, 0, cells[0])
        sheet.write(row, 1, cells[1])
    old.save(tmp_path / "book.xls")
    document, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="cases")
    header, formula = (
        table.TableCell(valuetype="string"),
        table.TableCell(formula="of:=1-3", valuetype="float", value=0),
    )
    header.addElement(text.P(text="notches"))
    for cell in (header, formula):
        sheet.addElement(row := table.TableRow())
        row.addElement(cell)
    document.spreadsheet.addElement(sheet)
    document.save(tmp_path / "book.ods")
    assert all("never calculated" in cases(tmp_path / name, "notches")[0] for name in ("book.xls", "book.ods"))


def strict(name, xml):
    for old, new in {"spreadsheetml/2006": "spreadsheetml", "officeDocument/2006": "officeDocument"}.items():
        xml = xml.replace(f"schemas.openxmlformats.org/{old}", f"purl.oclc.org/ooxml/{new}")
    return xml


def without_addresses(name, xml):
    return re.sub(r'<(c|row) r="\w+"', r"<\1", xml) if "worksheets/sheet" in name else xml


def with_prefixes(name, xml):
    return re.sub(r"<(/?)(?=\w)", r"<\1x:", xml).replace("xmlns=", "xmlns:x=") if "worksheets/sheet" in name else xml


@pytest.mark.parametrize("change", [strict, without_addresses, with_prefixes])
def test_other_ways_to_write_the_same_xlsx(tmp_path, change):
    assert listed(rewritten(tmp_path, change), "rent", sheet="scaled")[0] == [480e6, 480e6, 480e6, 480e3]


@pytest.mark.parametrize("hidden_name", ["old", "units"])
def test_a_visible_sheet_comes_before_a_hidden_one(tmp_path, hidden_name):
    file = workbook_file(tmp_path, [hidden_name], now=[["name", "rent"], ["c", 5]], **{hidden_name: UNITS})
    assert listed(file, "rent") == ([5], f"the sheet now was read; not used: {hidden_name} (hidden)")


def test_a_hidden_sheet_is_read_if_no_other_has_the_table(tmp_path):
    rents, notes = listed(workbook_file(tmp_path, ["data"], cover=[["A rent roll"]], data=UNITS), "rent")
    assert (rents, "the sheet data is hidden, and was read" in notes) == ([10, 20], True)


@pytest.mark.parametrize("first", ["units", "one"])
@pytest.mark.parametrize(
    "more", [[["continued"], ["owner", 30, 6]], [["name", "rent"], ["c", 30]], [UNITS[0], ["c", 30, 6]]]
)
def test_a_table_that_goes_on_in_another_sheet_is_refused(tmp_path, first, more):
    file = workbook_file(tmp_path, **{first: UNITS}, two=more)
    assert re.search("go on in two|one and two could each be meant", refusal_of(listed, file, "rent"))
    assert listed(file, "rent", sheet=first) == ([10, 20], f"the sheet {first} was read; not used: two")


def test_a_book_and_its_lists_cannot_go_on_in_another_sheet(tmp_path):
    file = workbook_file(tmp_path, cases=[["id", "value"], ["K1", 5]], more=[["K2", 6]])
    assert "cases seems to go on in more" in refusal_of(cases, file, "value")
    units = [["id", "name", "rent"], ["K1", "a", 5], ["K1", "c", 5]]
    file = workbook_file(tmp_path, cases=[["id"], ["K1"]], units=units, more=[units[0], ["K1", "b", 6]])
    assert "units seems to go on in more" in refusal_of(cases, file, "rents")


def test_other_sheets_that_are_no_continuation(tmp_path):
    guide = [["name", "The tenant"], ["rent", "A year's rent"], ["term", "Months left"], ["share", "Of the area"]]
    years = [["year", "income"], [2024, 5]]
    file = workbook_file(tmp_path, guide=guide, roll=UNITS, before=[row[:2] for row in UNITS], years=years, empty=[])
    assert listed(file, "rent") == ([10, 20], "the sheet roll was read; not used: guide and before")
    assert rater().result({"years": file}, "years.income").outputs["years"][0]["income"] == 5


def test_an_id_joins_whether_or_not_it_is_padded(tmp_path):
    for padded in ("cases", "units"):
        with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
            for name, rows in {"cases": [["id"], [7]], "units": [["id", "rent"], [7, 5]]}.items():
                sheet = book.add_worksheet(name)
                sheet.write_row(0, 0, rows[0])
                sheet.write_row(1, 0, rows[1], book.add_format({"num_format": "0000" if name == padded else "0"}))
        assert cases(tmp_path / "book.xlsx", "rents") == [5]


def test_an_imported_table_is_read_as_it_is_shown(tmp_path):
    path, options = tmp_path / "table.xlsx", {"workspace": tmp_path / "ours"}
    notchwork.export_table("idealised-stand-in@2025", "expected_loss", path)
    book = openpyxl.load_workbook(path)
    book["table"]["B2"], book["table"]["B2"].number_format = 0.000123, '0.000000"%"'
    book.save(path)
    notchwork.draft("idealised-stand-in@2025", "licensed@1", **options)
    notchwork.import_table("licensed@1", "expected_loss", path, basis="published", source="Our licence", **options)
    changes = notchwork.diff("idealised-stand-in@2025", "licensed@1", **options).changes
    assert [change.after for change in changes if change.part == "AAA | 1" and change.material] == ["0.000123%"]
