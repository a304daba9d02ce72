"""Spoilt workbooks, tables, column maps and pasted cells are read, or refused by name."""

import io
import json
import re
import zipfile

import pytest
import xlsxwriter
import xlwt
import yaml

import notchwork
from mutations import ODD_CELLS, ODD_PARTS, altered, damaged, fuzz, mangled, slipped, zip_of
from notchwork.api.pasted_cells import has_headers
from notchwork.api.pasting import read_as_rows, read_pasted
from notchwork.sheets.attachments import Source
from sheet_support import listed, rated, rater, text_file
from support import FICTIONAL, ROOT, refusal_of

SAVED = ROOT / "tests/sheets/saved"
SHEETS = ["scaled", "whole", "footnote", "merged", "shared rent", "tall", "hidden rows", "formulas", "foreign"]
CELLS = [*ODD_CELLS, "Total", "Subtotal", "3 assets", "in EUR m", "(%)", "FY24", "2025E", "Dec-24", "H1 24", "3¹", "²"]
CELLS += ["Unit", "forecast", "Source: x", "-1e308", "1e-320", "9" * 30, "0000", "31.12.9999", "2023/24", "٢٠٢٤", "```"]
TOTALS = [
    ["Rent roll"],
    ["name", "rent (EUR m)", "share (%)", "start", "Currency"],
    ["Ash", "3", "30", "2020-01-31", "EUR"],
    ["Elm", "1", "10", "2021-02-28", "EUR"],
    ["Total north", "4", "40", "", ""],
    ["Oak", "2.5", "25", "2022-03-31", "EUR"],
    ["Yew", "3.5", "35", "2023-04-30", "EUR"],
    ["Total south", "6", "60", "", ""],
    ["Total", "10", "100", "", ""],
]
TURNED = [
    ["", "Unit", "2023", "FY2024", "2025E", "Note"],
    ["Earnings", "", "", "", "", ""],
    ["income", "EUR m", "150", "160", "170", "audited"],
    ["debt", "EUR k", "2300", "2352", "2400", ""],
]
FORMAT_PIECES = [*'0#?,.;%"\\_*@[]/E+- ', "0.0", "#,##0", ",,", '"m"', '" bp"', "[$€-407]", "[$", "[Red]", "[>=1000]"]
FORMAT_PIECES += ["[<1e999]", "[>.]", "[=-]", "General", "yyyy", "[h]", "0000", '" Mio. €"', "," * 120]
ODD_ATTRIBUTES = ["", "0", "-1", "x", "1.5", "99999999999", "A0", "B2:A1", "A1:XFD1048576", "ZZZZ1", "true", "²", "nan"]


def as_text(rows, delimiter=";"):
    return "".join(delimiter.join(row) + "\n" for row in rows)


def read_sheet(content, suffix, sheet):
    book = Source(f"book.{suffix}", content=content)
    if sheet in ("footnote", "merged", "formulas", "foreign"):
        return rated(book, "notches", sheet=sheet)
    return read_list(book, sheet=sheet)


def read_list(source, **options):
    written = {"file": source.name, **options}
    return not read_as_rows(rater().rulebook, "units", written, {source.name: source.content}, 300).summary.problems


@pytest.mark.parametrize("name", ["library.xlsx", "office.ods"])
def test_the_marks_inside_a_workbook(name):
    with zipfile.ZipFile(SAVED / name) as archive:
        parts = {each: archive.read(each) for each in archive.namelist()}
    marked = [each for each in parts if re.search(r"content|styles|sheet\d|workbook|Strings", each)]

    def spoil(draw):
        part = draw.choice(marked)
        text = parts[part].decode()
        spot = draw.choice(list(re.finditer(r'(?<==")(?!http|urn)[^"]*|(?<=>)[^<]+|<[^<>]+/>', text)))
        number = re.search(r"sheet(\d)", part)
        sheet = (
            re.findall(r'<sheet name="([^"]+)', parts["xl/workbook.xml"].decode())[int(number[1]) - 1] if number else ""
        )
        return (
            part,
            text[max(spot.start() - 40, 0) : spot.end()],
            spot.span(),
            draw.choice(ODD_ATTRIBUTES),
            sheet or draw.choice(SHEETS),
        )

    def read(spoilt):
        part, _, (start, end), new, sheet = spoilt
        text = parts[part].decode()
        return read_sheet(zip_of((parts | {part: text[:start] + new + text[end:]}).items()), name.split(".")[1], sheet)

    fuzz(15, spoil, read)


def test_a_merge_may_name_its_corners_in_either_order(tmp_path):
    with zipfile.ZipFile(SAVED / "library.xlsx") as archive:
        parts = [(name, archive.read(name).replace(b'"B2:B3"', b'"B3:B2"')) for name in archive.namelist()]
    (file := tmp_path / "list.xlsx").write_bytes(zip_of(parts))
    assert "merged" in refusal_of(listed, file, "rent", sheet="shared rent")


def test_a_merge_of_no_cells_is_refused(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("units")
    sheet.write(0, 0, "rent")
    sheet.write(1, 0, 5)
    sheet.merged_ranges.append((3, 1, 0, 0))
    book.save(tmp_path / "list.xls")
    assert "a merge of cells is damaged" in refusal_of(listed, tmp_path / "list.xls", "rent")


def test_a_damaged_xls():
    content = (SAVED / "office.xls").read_bytes()
    fuzz(15, lambda draw: (draw.choice(SHEETS), damaged(content, draw)), lambda it: read_sheet(it[1], "xls", it[0]))


def test_number_formats():
    def spoil(draw):
        code = "".join(draw.choices(FORMAT_PIECES, k=draw.randint(1, 5)))
        return code, draw.choice([0, 7, -480e6, 0.055, 1e300]), draw.randrange(4)

    def read(spoilt):
        (code, value, column), content = spoilt, io.BytesIO()
        with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["name", "rent (EUR m)", "share", "term"])
            sheet.write_row(1, 0, ["Ash", 1, 0.5, 6])
            sheet.write(1, column, value, book.add_format({"num_format": code}))
        return read_list(Source("list.xlsx", content=content.getvalue()))

    fuzz(15, spoil, read)


def test_totals_lose_no_row_in_silence(tmp_path):
    def read(rows):
        names, notes = listed(text_file(tmp_path, as_text(rows)), "name", totals="skip")
        for number, row in enumerate(rows, start=1):
            if row in TOTALS[2:] and not row[0].startswith("Total") and row[0] not in str(names):
                assert str(number) in notes

    fuzz(25, lambda draw: slipped(TOTALS, draw, CELLS), read)


def test_turned_tables(tmp_path):
    def read(rows):
        listed(text_file(tmp_path, as_text(rows)), "year", "income", "forecast", name="years")

    fuzz(25, lambda draw: slipped(TURNED, draw, CELLS), read)


def test_column_maps_with_constants_and_control_totals(tmp_path):
    file = text_file(tmp_path, "Nr;Miete;Beginn;Art\na;1,5;202001;W\nb;2,5;202102;k.A.\n")
    columns = {"Nr": ["name"], "Miete": {"input": "rent", "unit": "k"}, "Art": {"input": "owner", "codes": {"W": "We"}}}
    columns["Beginn"] = {"input": "start", "format": "yyyymm"}
    whole = {"columns": columns, "constants": {"term": 6}, "rows": 2, "sums": {"rent": "4k"}, "totals": "skip"}
    whole |= {"decimal": ",", "dates": "dmy", "encoding": "utf-8"}
    odd = [
        *ODD_PARTS,
        "1e999",
        "nan",
        "rent",
        "start",
        "ignore",
        "%",
        "mm/yyyy",
        "utf-16",
        "hex",
        {"owner": 1},
        {"start": 1},
    ]

    def read(spoilt):
        document, is_in_a_file = spoilt
        options = {"columns": text_file(tmp_path, yaml.safe_dump(document), "map.yaml")} if is_in_a_file else document
        rater().result({"units": {"file": file, **options}}, "rents")

    fuzz(30, lambda draw: (altered(whole, draw, odd), draw.random() < 0.5), read)


def test_a_drafted_column_map_changes_nothing(tmp_path):
    rows = [["id", "Land value (EUR m)", "soil", "Remark"], ["a", "2", "clay", "dry"], ["b", "3", "sand", "wet"]]
    odd = [*CELLS, "a: b", "# x", "null", "'", '"a\nb"', "*x", "{", "yes", "\x85", "\u2028", "\x7f", "x" * 1100]

    def read(spoilt):
        book, draft = text_file(tmp_path, as_text(spoilt)), tmp_path / "map.yaml"
        draft.unlink(missing_ok=True)
        first = notchwork.inspect(book, using="orchard", write_map=draft, workspace=FICTIONAL)
        json.dumps(first.to_dict(), allow_nan=False)
        if draft.exists():
            yaml.safe_load(draft.read_text(encoding="utf-8"))
        if first.is_readable:
            second = notchwork.inspect(book, using="orchard", columns=draft, workspace=FICTIONAL)
            assert [each.columns for each in second.tables] == [each.columns for each in first.tables]
        return first.is_readable

    fuzz(15, lambda draw: slipped(rows, draw, odd), read)


def test_a_drafted_column_map_spells_out_what_yaml_cannot_hold(tmp_path):
    book, draft = text_file(tmp_path, "id;soil;Re\x7fmark\na;clay;dry\x85 or\u2028wet\n"), tmp_path / "map.yaml"
    notchwork.inspect(book, using="orchard", write_map=draft, workspace=FICTIONAL)
    finished = draft.read_text(encoding="utf-8").replace('# "Re', '"Re')
    assert yaml.safe_load(finished) == {"columns": {"id": "id", "soil": "soil", "Re\x7fmark": "INPUT"}}


def test_pasted_cells():
    rulebook = rater().rulebook

    def spoil(draw):
        name, rows = draw.choice([("units", TOTALS[1:]), ("units", TOTALS[2:4]), ("years", TURNED)])
        text = as_text([row[:3] for row in slipped(rows, draw, CELLS)], draw.choice("\t\t;"))
        return name, mangled(text, draw) if draw.random() < 0.4 else text, draw.choice(["", "", "m", "%", "x"])

    def read(spoilt):
        name, text, unit = spoilt
        fields, is_turned = rulebook.inputs(name), name == "years"
        under = None if has_headers(fields, text, is_turned) else list(fields)
        return not read_pasted(rulebook, name, text, {"totals": "skip"}, 300, under, is_turned, unit).summary.problems

    fuzz(20, spoil, read)
