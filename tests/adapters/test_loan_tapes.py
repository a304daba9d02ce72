"""ESMA and ECB loan tapes, written here from their specifications."""

import csv
import re
import zipfile
from xml.etree import ElementTree

import pytest
import xlsxwriter

from notchwork.adapters.layouts._tape_template import template_named
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.reports.scorecard import sections_of
from rmbs_support import loan, readings, rmbs
from rmbs_tapes import (
    COLLATERAL,
    ECB,
    EXPECTED,
    LOANS,
    as_xml,
    flat_rows,
    loans_of,
    notices,
    read,
    read_xml,
    table,
    written,
)
from support import refusal_of, shared_file


def test_a_flat_esma_tape_gives_a_row_for_each_loan_and_says_what_it_left_out(tmp_path):
    result = read(written(tmp_path / "tape.csv", flat_rows()), "region", "has_defaulted_before")
    assert [row[:-2] for row in loans_of(result)] == EXPECTED
    assert [row[-2:] for row in loans_of(result)] == [["ZZ1", False], ["ZZ3", True], ["ZZ1", None]]
    for words in (
        "1 redeemed loans",
        "1 loans have several collateral rows",
        "RREC13 (1 ND4, 1 ND5)",
        "with a balloon",
    ):
        assert words in notices(result)


def test_collateral_may_come_in_its_own_file(tmp_path):
    written(tmp_path / "collateral.csv", [*table(COLLATERAL), ["stray", "ZZ1", "FOWN", "RHOS", "1", "50"]])
    result = read(written(tmp_path / "tape.csv", table(LOANS)), collateral="collateral.csv")
    assert loans_of(result) == EXPECTED
    assert "1 collateral rows name no loan" in notices(result)


def test_a_workbook_may_hold_loans_and_collateral_on_two_sheets_with_typed_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "tape.xlsx", {"strings_to_numbers": True}) as book:
        book.add_worksheet("Notes").write(0, 0, "Fictional")
        for name, text in (("Properties", COLLATERAL), ("Exposures", LOANS)):
            sheet = book.add_worksheet(name)
            for at, row in enumerate(table(text)):
                sheet.write_row(at + 1, 0, row)
        sheet.write(2, 9, 0.035, book.add_format({"num_format": "0.00%"}))
    assert loans_of(read(tmp_path / "tape.xlsx")) == EXPECTED


def test_a_zipped_tape_with_semicolons_decimal_commas_and_a_row_of_names(tmp_path):
    head, *rows = flat_rows()
    names = [getattr(template_named("esma").fields.get(code), "name", "Other") for code in head]
    tape = written(
        tmp_path / "tape.csv", [head, names, *([cell.replace(".", ",") for cell in row] for row in rows)], ";"
    )
    with zipfile.ZipFile(tmp_path / "tape.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(tape, "tape.csv")
    assert loans_of(read(tmp_path / "tape.zip")) == EXPECTED


def test_a_column_map_reads_any_other_layout_and_a_percent_format_is_not_divided_again(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "tape.xlsx") as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([["Ref", "Owed", "Rente"], ["a", 5, 3.5], ["b", 6]]):
            sheet.write_row(at, 0, row)
        sheet.write(2, 2, 0.04, book.add_format({"num_format": 10}))
    columns = {"Ref": "loan_id", "Owed": "balance", "Rente": {"input": "interest_rate", "unit": "%"}}
    loans = {"file": str(tmp_path / "tape.xlsx"), "columns": columns}
    assert rmbs().value("loans.rate", loans=loans) == [0.035, 0.04]


def changed(row, code, cell):
    rows = flat_rows()
    rows[row][rows[0].index(code)] = cell
    return rows


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (changed(1, "RREL69", "PREF"), "tape.csv:2: value: RREL69: 'PREF' is not one of its codes"),
        (changed(1, "RREL69", "OTHR"), "defaulted is missing in row a"),
        (changed(1, "RREL30", "ND5"), "balance is missing in row a"),
        (changed(1, "RREL30", "lots"), "tape.csv:2"),
        (changed(1, "RREC16", "ND3"), "original_ltv is missing in row a"),
        (changed(1, "RREL3", ""), "tape.csv:2: missing: the row has no RREL3"),
        (changed(3, "RREL30", "5"), "the loan b is also on line 3, with another RREL30"),
        (changed(0, "RREL69", "Other"), "no usable RREL69"),
        (changed(0, "RREL16", "RREL30"), "two columns give RREL30"),
        ([*flat_rows(), flat_rows()[1]], "tape.csv:7: duplicate: the loan a is repeated with the same collateral"),
        ([*flat_rows(), ["ND1"] * 20], "tape.csv:7: row: the row has no data"),
        ([*flat_rows(), [*[""] * 13, "50000", *[""] * 6]], "tape.csv:7: row: the row has no data"),
        ([*table(ECB), table(ECB)[1]], "the loan a is also on line 2"),
        (flat_rows()[:1], "no rows"),
        (changed(1, "RREL69", "RDMD")[:2], "the pool is empty"),
    ],
)
def test_a_faulty_tape_is_refused_with_its_place(tmp_path, rows, words):
    assert words in refusal_of(read, written(tmp_path / "tape.csv", rows))


def test_fractions_where_points_belong_are_not_guessed_at(tmp_path):
    head, first = flat_rows()[:2]
    first[head.index("RREL43")], first[head.index("RREC16")] = "0.035", "0.8"
    tape = written(tmp_path / "tape.csv", [head, first])
    assert "looks like fractions" in refusal_of(read, tape)
    assert loans_of(read(tape, percentages="fractions")) == EXPECTED[:1]


def test_an_ecb_tape_counts_arrears_in_months_and_has_commas_in_its_no_data_codes(tmp_path):
    result = read(written(tmp_path / "tape.csv", table(ECB)))
    assert loans_of(result) == EXPECTED
    assert "1 repurchased loans, with a balance of 500.00" in notices(result)


def test_our_own_tape_is_not_taken_for_the_ecbs_because_of_its_identifiers(tmp_path):
    rows = [["loan_id", "balance"], *([f"AR{number}", 0] for number in range(1, 80))]
    assert "no performing balance" in refusal_of(read, written(tmp_path / "tape.csv", rows))


def test_the_xml_report_reads_as_the_table_does(tmp_path):
    assert loans_of(read_xml(tmp_path, as_xml(LOANS, COLLATERAL))) == EXPECTED


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("<Document", '<!DOCTYPE d [<!ENTITY e "x">]><Document', "declares a document type"),
        ("</Document>", "", "damaged or cut short"),
        ("ResdtlRealEsttLn", "AutomblLn", "tape.xml:2: row: this exposure is not a residential mortgage"),
        ("<Val>b</Val>", "<Val>a</Val>", "tape.xml:3: duplicate: the loan a also has the record on line 2"),
        ("UndrlygXpsrRcrd>", "Rcrd>", "stands outside any UndrlygXpsrRcrd"),
        ("</UndrlygXpsrRcrd>\n<UndrlygXpsrRcrd>", "", "RREL3 is given twice in one record"),
        ("</UndrlygXpsrRcrd>\n", "", "stands inside another"),
        ("NewUndrlygXpsrIdr", "Idr", "tape.xml:2: missing: the record has no RREL3"),
        ("<ScrtstnRpt>", "<Cxl/><ScrtstnRpt>", "cancels earlier records"),
        ("<Val>70000</Val>", "<Val><Amt>70000</Amt><Sgn>false</Sgn></Val>", "-70000 is outside"),
        ("<Val>2022-06-30</Val>", "<NoData4><Dt>2020-01-01</Dt><NoData>ND4</NoData></NoData4>", "missing in row a"),
    ],
)
def test_a_faulty_xml_report_is_refused(tmp_path, old, new, words):
    assert words in refusal_of(read_xml, tmp_path, as_xml(LOANS, COLLATERAL).replace(old, new))


def test_esmas_own_sample_report(tmp_path):
    sample = shared_file("data/esma_auth099_sample.xml").read_text(encoding="utf-8")
    assert "the pool is empty" in refusal_of(read_xml, tmp_path, sample)
    live = re.sub(r"(<Tp>\s*<Cd>)OTHR", r"\1FLIF", sample.replace("REDF", "ARRE"))
    assert loans_of(read_xml(tmp_path, live, "currency", "region", "prior_balance", "originator")) == [
        [
            *("Max1000TestText", 100e6, False, 0.7, 35, 132, "bullet", "buy_to_let", "floating", 0.1, 13),
            *("EUR", "FR1", 500_000, "Max100TestText"),
        ]
    ]


@pytest.mark.parametrize("branch", ["PrfrmgLn", "NonPrfrmgLn"])
def test_each_xml_path_names_one_element_of_the_schema(branch):
    schema = ElementTree.parse(shared_file("data/esma_auth099.xsd")).getroot()
    types = {each.get("name"): each for each in schema if each.tag.endswith("complexType")}

    def paths(type_name, path):
        yield path
        for element in types[type_name].iterfind(".//{*}element") if type_name in types else ():
            is_another_kind = path.endswith("Rcrd/UndrlygXpsrData") and element.get("name") != "ResdtlRealEsttLn"
            if not is_another_kind and (not path.endswith("ResdtlRealEsttLn") or element.get("name") == branch):
                yield from paths(element.get("type"), f"{path}/{element.get('name')}")

    every = list(paths("Securitisation1", "/ScrtstnRpt"))
    for field in (field for field in template_named("esma").fields.values() if field.xml):
        assert sum(path.endswith("/" + field.xml.partition("/@")[0]) for path in every) == 1, field.code


def test_the_esma_mapping_has_the_templates_names_and_every_code():
    with shared_file("data/esma_annex2_fields.csv").open(encoding="utf-8") as file:
        listed = {row["code"]: row for row in csv.DictReader(file)}
    for code, field in template_named("esma").fields.items():
        # The code of an index is its name, and is not grouped.
        codes = set() if field.for_input == "rate_index" else set(listed[code]["list_codes"].split())
        assert (field.name, set(field.codes)) == (listed[code]["name"], codes)


def test_the_printed_result_lists_only_the_fields_that_were_replaced():
    inputs = {"loans": [loan(usage=None)], "missing_values": "replace"}
    rated = rate_case(rmbs().rulebook, read_case({"inputs": inputs}), Request(["data_gaps.loans_lacking"]))
    assert [section.rows for section in sections_of(rated)] == [[["usage", "1"]]]


def with_column(rows, code, *cells):
    return [[*row, cell] for row, cell in zip(rows, (code, *cells), strict=True)]


def test_two_like_properties_of_one_loan_are_told_apart_by_their_identifiers(tmp_path):
    head, first = flat_rows()[:2]
    tape = written(tmp_path / "tape.csv", with_column([head, first, first], "RREC4", "house", "twin"))
    assert loans_of(read(tape)) == EXPECTED[:1]


def test_an_ecb_tape_shows_commercial_use(tmp_path):
    tape = written(tmp_path / "tape.csv", with_column(table(ECB), "AR131", "8", "2", "1", "1"))
    assert [row["property_use"] for row in read(tape).outputs["loans"]] == ["commercial", "buy_to_let", None]


def test_balances_in_several_currencies_are_not_added_up_without_rates(tmp_path):
    tape = written(tmp_path / "tape.csv", with_column(table(ECB), "AR65", "EUR", "HUF", "EUR", "CHF"))
    assert "the balances are in EUR and HUF" in refusal_of(read, tape)
    assert "no exchange rate for HUF" in refusal_of(read, tape, exchange_rates={"EUR": 1})
    assert "HUF must be a number above 0" in refusal_of(read, tape, exchange_rates={"EUR": 1, "HUF": 0})
    result = read(tape, exchange_rates={"EUR": 1, "HUF": 0.0025})
    assert [row[1] for row in loans_of(result)] == [200000.5, 250, 70000]
    assert "HUF 0.0025" in notices(result)


def test_a_result_lists_our_mapping_of_a_regulators_codes_among_its_readings(tmp_path):
    mapped = {f"loans.{name}" for name in ("ltv", "product", "property_use", "rate_kind", "has_defaulted_before")}
    assert mapped <= readings(read(written(tmp_path / "tape.csv", flat_rows()), "has_defaulted_before"))
    assert not mapped & readings(rmbs().result({"loans": [loan()]}, sorted(mapped)))
