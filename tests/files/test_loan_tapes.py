"""ESMA and ECB loan tapes, written here from their specifications."""

import csv
import re
import zipfile
from xml.etree import ElementTree

import pytest
import xlsxwriter

from notchwork.files.cases import read_case
from notchwork.files.layouts._tape_template import template_named
from notchwork.files.rating import Request, rate_case
from notchwork.reports.scorecard import sections_of
from rmbs_support import loan, rmbs
from support import refusal_of, shared_file

FIELDS = (
    "balance",
    "in_default",
    "ltv",
    "seasoning",
    "term",
    "product",
    "property_use",
    "rate_kind",
    "rate",
    "arrears",
)
LOANS = """RREL3,RREL5,RREL6,RREL23,RREL24,RREL30,RREL35,RREL41,RREL42,RREL43,RREL68,RREL69,RREL72,RREL16
a,p,2025-06-30,2022-06-30,2045-06-30,200000.50,FRXX,ND5,FXRL,3.5,0,PERF,ND5,ND1
b,p,2025-06-30,2024-06-30,2035-06-30,100000,FIXE,40000,FXPR,0.9,30,RARR,ND5,50000
c,q,2025-06-30,2020-06-30,2040-06-30,70000,BLLT,0,FLIF,4,200,NDFT,2025-01-31,ND2
d,r,2025-06-30,2020-06-30,ND5,ND5,FRXX,ND5,ND5,ND5,0,RDMD,ND5,ND2
"""
COLLATERAL = """RREC2,RREC6,RREC7,RREC9,RREC13,RREC16
a,ZZ123,FOWN,RHOS,300000,80
b,ZZ211,TLET,RFLT,90000,65.5
b,ZZ301,FOWN,RHOS,400000,60
c,ZZ123,FOWN,BIZZ,ND4-2026-01-01,ND1
d,ZZ123,FOWN,RHOS,ND5,70
"""
EXPECTED = [
    ["a", 200000.5, False, 0.8, 36, 240, "annuity", "owner_occupied", "fixed", 0.035, 0],
    ["b", 100000, False, 0.655, 12, 120, "bullet", "buy_to_let", "resetting", 0.009, 30],
    ["c", 70000, True, *[None] * 8],
]


def table(text):
    return list(csv.reader(text.splitlines()))


def flat_rows():
    (head, *loans), (more, *collateral) = table(LOANS), table(COLLATERAL)
    return [head + more, *(loan + row for loan in loans for row in collateral if row[0] == loan[0])]


def written(path, rows, delimiter=","):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


def read(path, *more, **options):
    case = path.parent / "case.yaml"
    case.write_text(f"inputs: {{loans: { {'file': path.name, **options} }}}", encoding="utf-8")
    return rate_case(rmbs().rulebook, read_case(case), Request([f"loans.{name}" for name in (*FIELDS, *more)])).result


def loans_of(result):
    return [list(row.values()) for row in result.outputs["loans"]]


def notices(result):
    return " | ".join(flag.message for flag in result.flags)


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
    text = """AR1,AR3,AR7,AR55,AR56,AR67,AR69,AR72,AR107,AR109,AR130,AR135,AR166,AR170,AR178
2025-06-30,a,p,2022-06,2045-06,200000.50,2,1.0,3.0,3.5,1,80,1,0,"ND,5"
2025-06-30,b,p,2024-06,2035-06,100000,7,2,4,0.9,3,65.5,2,1,"ND,5"
2025-06-30,c,q,2020-06,2040-06,70000,1,6,1,4,1,"ND,4,2026-01",3,7,2025-01
2025-06-30,d,r,2020-06,2040-06,500,2,1,3,4,1,70,5,0,ND
"""
    result = read(written(tmp_path / "tape.csv", table(text)))
    assert loans_of(result) == EXPECTED
    assert "1 repurchased loans, with a balance of 500.00" in notices(result)


def test_our_own_tape_is_not_taken_for_the_ecbs_because_of_its_identifiers(tmp_path):
    rows = [["loan_id", "balance"], *([f"AR{number}", 0] for number in range(1, 80))]
    assert "no performing balance" in refusal_of(read, written(tmp_path / "tape.csv", rows))


def as_xml(loans, collateral):
    """Each value under the end of its path, wrapped as the schema wraps it."""
    fields = template_named("esma").fields

    def elements(head, row):
        for code, cell in zip(head, row, strict=True):
            if code in fields and fields[code].xml and code != "RREL6":
                inner = (
                    f"<NoDataOptn><NoData>{cell}</NoData></NoDataOptn>"
                    if cell.startswith("ND") and cell != "NDFT"
                    else f"<Val>{cell}</Val>"
                )
                if cell.startswith("ND4"):
                    inner = f"<NoDataOptn><NoData4><Dt>{cell[4:]}</Dt><NoData>ND4</NoData></NoData4></NoDataOptn>"
                for name in reversed(fields[code].xml.split("/")):
                    inner = f"<{name}>{inner}</{name}>"
                yield inner

    (head, *rows), (more, *properties) = table(loans), table(collateral)
    records = [
        "<UndrlygXpsrRcrd><ResdtlRealEsttLn>"
        + "".join(elements(head, row))
        + "".join(f"<Coll>{''.join(elements(more, each))}</Coll>" for each in properties if each[0] == row[0])
        + "</ResdtlRealEsttLn></UndrlygXpsrRcrd>\n"
        for row in rows
    ]
    root = '<Document xmlns="urn:esma:xsd:DRAFT1auth.099.001.04">'
    return f"{root}<ScrtstnRpt><CutOffDt>2025-06-30</CutOffDt>\n{''.join(records)}</ScrtstnRpt></Document>"


def read_xml(folder, text, *more):
    (folder / "tape.xml").write_text(text, encoding="utf-8")
    return read(folder / "tape.xml", *more)


def test_the_xml_report_reads_as_the_table_does(tmp_path):
    assert loans_of(read_xml(tmp_path, as_xml(LOANS, COLLATERAL))) == EXPECTED


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("<Document", '<!DOCTYPE d [<!ENTITY e "x">]><Document', "declares a document type"),
        ("</Document>", "", "damaged or cut short"),
        ("ResdtlRealEsttLn", "AutomblLn", "tape.xml:2: row: this exposure is not a residential mortgage"),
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
        assert (field.name, set(field.codes)) == (listed[code]["name"], set(listed[code]["list_codes"].split()))


def test_the_printed_result_lists_only_the_fields_that_were_replaced():
    inputs = {"loans": [loan(usage=None)], "missing_values": "replace"}
    rated = rate_case(rmbs().rulebook, read_case({"inputs": inputs}), Request(["data_gaps.loans_lacking"]))
    assert [section.rows for section in sections_of(rated)] == [[["usage", "1"]]]
