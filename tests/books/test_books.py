"""Books: every kind of file gives the same result, doubt is refused, and nothing is lost."""

import csv
import io
import json
import random
import zipfile
from collections import Counter

import openpyxl
import pandas as pd
import polars as pl
import pytest
import xlwt
from odf import opendocument, table, text

import notchwork
from notchwork.sheets import blocks
from support import FICTIONAL, Rater, refusal_of, sketch_catalog

HEADERS = ["id", "land_value", "debt_ratio", "soil", "indoors", "notches"]
TYPED = [["007", 2_500_000.5, 0.3, "clay", False, -1], ["Büro", 999_999, 0.455, "loam", True, 0]]
CLEAN = ",".join(HEADERS) + "\n007,2500000.5,0.3,clay,false,-1\nBüro,999999,0.455,loam,true,0\n"
READ = [("007", 2_500_000.5, 0.3, "C"), ("Büro", 999_999, 0.455, "C")]


def batch(book, **options):
    return notchwork.batch(book, using="orchard", workspace=FICTIONAL, **options)


def read(book, **options):
    result = batch(book, only="land_value,debt_ratio,rating", **options)
    assert result.first_errors == []
    return result.table.select("id", "land_value", "debt_ratio", "rating").rows()


def written(tmp_path, content, name="book.csv"):
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return tmp_path / name


def column(tmp_path, header, cells, delimiter=";", **options):
    """The values of one column, with the error of each row that has one."""
    name = header.partition(" ")[0]
    rows = "".join(f'{at}{delimiter}"{cell}"\n' for at, cell in enumerate(cells))
    result = batch(written(tmp_path, f"id{delimiter}{header}\n{rows}"), only=name, **options)
    return [error or value for value, error in result.table.select(name, "error").rows()]


TEXT_FILES = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows code page": CLEAN.encode("cp1252"),
    "combining accent": CLEAN.replace("ü", "u\u0308"),
    "old line ends": CLEAN.replace("\n", "\r").rstrip(),
    "padded quotes": CLEAN.replace("clay", ' "clay" '),
    "bars": CLEAN.replace(",", " | "),
    "stated separator": "sep=;\n" + CLEAN.replace(",", ";").replace("0.", "0,"),
    "all quoted": "".join(",".join(f'"{cell}"' for cell in line.split(",")) + "\n" for line in CLEAN.splitlines()),
    "continental": "ID;Land value;Debt ratio;Soil;Grown indoors;Adjustment\n007;2.500.000,50 €;30 %;Clay;nein;(1)\n"
    "Büro;999\u00a0999 €;45,5\u00a0%;LOAM;JA;0\n",
    "units in headers": "id,Land value (EUR m),debt_ratio (%),soil,indoors,notches\n007,2.5000005,30,clay,N,−1\n"
    "Büro,0.999999,45.5,loam,Y,\n",
    "titles and blanks": "Orchards, 2025\n\n,id,land_value,,debt_ratio,soil,indoors,notches,\n,,,,,,,,\n"
    ',007,"2,500,000.5",,0.3,clay,0,-1,\n\n,Büro,999999,,0.455,loam,1\n\n',
}


@pytest.mark.parametrize("kind", TEXT_FILES)
def test_delimited_text(tmp_path, kind):
    assert read(written(tmp_path, TEXT_FILES[kind], "book.txt")) == READ


def test_another_code_page_is_reported_and_can_be_stated(tmp_path):
    book = written(tmp_path, CLEAN.replace("Büro", "Łódź").encode("cp1250"))
    assert "read as Western Windows text" in batch(book).notices[0].message
    assert read(book, encoding="cp1250")[1][0] == "Łódź"


def save_xlsx(path, rows, percent_cell=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if percent_cell:
        book.active.cell(percent_cell[0] + 1, percent_cell[1] + 1).number_format = "0.0%"
    book.save(path)
    return path


def save_xls(path, rows, percent_cell=None):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for down, row in enumerate(rows):
        for across, value in enumerate(row):
            style = xlwt.easyxf(num_format_str="0.0%" if (down, across) == percent_cell else "General")
            sheet.write(down, across, value, style)
    book.save(path)
    return path


def save_ods(path, rows, percent_cell=None):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sheet1")
    for down, row in enumerate(rows):
        sheet.addElement(line := table.TableRow())
        for across, value in enumerate(row):
            number = {"valuetype": "percentage" if (down, across) == percent_cell else "float", "value": value}
            line.addElement(
                cell := table.TableCell(**{"valuetype": "string"} if isinstance(value, str | bool) else number)
            )
            cell.addElement(text.P(text=str(value)))
    book.spreadsheet.addElement(sheet)
    book.save(path)
    return path


@pytest.mark.parametrize("save", [save_xlsx, save_xls, save_ods])
def test_workbooks(tmp_path, save):
    path = tmp_path / f"book.{save.__name__[5:]}"
    assert read(save(path, [["A title"], [""], HEADERS, *TYPED])) == READ
    # Under (%), a cell formatted as a percentage is a fraction already, and a plain one is in points.
    rows = [["id", "land_value", "debt_ratio (%)", *HEADERS[3:]], TYPED[0], [*TYPED[1][:2], 45.5, *TYPED[1][3:]]]
    assert read(save(path, rows, (1, 2))) == READ
    rows[0][2] = "Gearing"
    assert (
        read(save(path, rows, (1, 2)), columns={"columns": {"Gearing": {"input": "debt_ratio", "unit": "%"}}}) == READ
    )


def test_an_error_cell_or_an_uncomputed_formula_is_no_blank(tmp_path):
    book = save_xlsx(tmp_path / "book.xlsx", [HEADERS, [*TYPED[0][:5], "#DIV/0!"], [*TYPED[1][:5], "=1-2"]])
    assert batch(book).table["error"].to_list() == [
        "notches: '#DIV/0!' is not a number",
        "notches: '#NOT CALCULATED' is not a number "
        "(its formula was never calculated: recalculate in a spreadsheet, and save)",
    ]


def test_parquet_json_lines_frames_and_a_zipped_file(tmp_path):
    frame = pl.DataFrame(TYPED, schema=HEADERS, orient="row")
    frame.with_columns(pl.col("debt_ratio").cast(pl.Float32)).write_parquet(tmp_path / "book.parquet")
    frame.write_ndjson(tmp_path / "book.jsonl")
    with zipfile.ZipFile(tmp_path / "book.zip", "w") as archive:
        archive.writestr("book.csv", CLEAN)
    files = [tmp_path / f"book.{suffix}" for suffix in ("parquet", "jsonl", "zip")]
    for book in (*files, frame, frame.lazy(), pd.DataFrame(TYPED, columns=HEADERS).set_index("id"), frame.to_dicts()):
        assert read(book) == READ


def test_a_folder_of_cases_and_lines_that_hold_whole_cases(tmp_path):
    (tmp_path / "cases").mkdir()
    for case_id, *values in TYPED:
        case = {"methodology": "orchard", "inputs": dict(zip(HEADERS[1:], values, strict=True))}
        written(tmp_path / "cases", json.dumps(case), f"{case_id}.json")
    assert read(tmp_path / "cases") == READ
    written(tmp_path / "cases", "inputs: [", "broken.yaml")
    written(tmp_path / "cases", "methodology: other", "other.yaml")
    errors = batch(tmp_path / "cases").table["error"].to_list()
    assert errors[:2] == [None, None]
    assert "not valid YAML" in errors[2]
    assert errors[3] == "the case is for other, not orchard"
    line = json.dumps({"id": "a", "land_value": "2m", "soil": "clay", "loans": [{"name": "L", "amount": "1m"}]})
    assert batch(written(tmp_path, line, "book.jsonl")).table.select("id", "rating", "loans.grade").rows() == [
        ("a", "B", "L: B")
    ]


def test_a_column_map(tmp_path):
    rows = "007;2500,0005;30;T;-;-1;x\nBüro;999,999;45,5;L;X;ND;y\n"
    book = written(tmp_path, "Nr;Wert;Schuld;Boden;Halle;Note;Rem\n" + rows)
    columns = {"Nr": "id", "Wert": {"input": "land_value", "unit": "k"}, "Schuld": {"input": "debt_ratio", "unit": "%"}}
    columns |= {"Boden": {"input": "soil", "codes": {"T": "clay", "L": "loam"}}, "Note": "notches", "Rem": "ignore"}
    columns |= {"Halle": {"input": "indoors", "codes": {"X": True, "-": False}}}
    assert read(book, columns=written(tmp_path, json.dumps({"columns": columns, "blanks": ["ND"]}), "map.yaml")) == READ
    assert "did you mean soil?" in refusal_of(batch, book, columns={"columns": {"Boden": "soyl"}})


@pytest.mark.parametrize(
    ("cells", "options", "values"),
    [
        (["1,234", "5,5"], {}, [1.234, 5.5]),
        (["1,234", "1,234,567"], {}, [1234, 1234567]),
        (["1,234", "2.5"], {}, [1234, 2.5]),
        (["1.234", "2,5"], {}, [1234, 2.5]),
        (["1.234", "2,5"], {"delimiter": ","}, [1234, 2.5]),
        (["1.234", "7"], {"delimiter": ","}, [1.234, 7]),
        (["1,234 m", "€ 2,5m"], {}, [1_234_000, 2_500_000]),
        (["1,234", "7"], {"decimal": ","}, [1.234, 7]),
    ],
)
def test_a_column_settles_its_own_decimal_mark(tmp_path, cells, options, values):
    assert column(tmp_path, "land_value", cells, **options) == values


@pytest.mark.parametrize("cells", [["1,234", "7"], ["1.234", "7"], ["1,234", "1,5", "2.5"]])
def test_a_figure_that_nothing_settles_is_refused_by_name(tmp_path, cells):
    first, second, *_ = column(tmp_path, "land_value", cells)
    assert f"land_value: '{cells[0]}' could be" in first
    assert isinstance(second, float)


def test_a_percentage_column_cannot_mix_fractions_with_points(tmp_path):
    first, second, third = column(tmp_path, "debt_ratio", ["0.45", "45", "45%"])
    assert "debt_ratio: the column also holds 45" in first
    assert "write 45% or 0.45" in second
    assert third == 0.45
    assert column(tmp_path, "debt_ratio (%)", ["0.45", "45"]) == [0.0045, 0.45]


def test_late_rows_settle_early_ones(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 64)
    assert column(tmp_path, "land_value", ["1.234", *["7"] * 50, "2,5"], ",") == [1234, *[7] * 50, 2.5]


def test_dates_are_settled_by_their_column_or_refused(tmp_path):
    catalog = sketch_catalog("inputs: {day: date}\nsteps: {y: day}")
    for path, content in catalog.texts_of(catalog.editions).items():
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / path).write_text(content, encoding="utf-8")

    def days(*cells, **options):
        result = notchwork.batch([{"day": cell} for cell in cells], using="sketch@1", workspace=tmp_path, **options)
        return [error or day.isoformat() for day, error in result.table.select("y", "error").rows()]

    assert days("01/02/2025", "30/06/2025", "1 Mar 2025", 45000) == [
        "2025-02-01",
        "2025-06-30",
        "2025-03-01",
        "2023-03-15",
    ]
    assert days("01/02/2025", "06/30/2025")[0] == days("01/02/2025", dates="mdy")[0] == "2025-01-02"
    assert "day: '01/02/2025' could be 2025-02-01 or 2025-01-02" in days("01/02/2025", "2025-06-30")[0]


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("soil,Soil", "the columns 'soil' and 'Soil' both give soil"),
        ("soil,notchs", "did you mean notches?"),
        ("soil,land_value (USD)", "is in USD, and the rules need EUR"),
        ("soil,debt_ratio (m)", "the unit 'm' does not suit it"),
        ("a,b", "no row of known headers"),
    ],
)
def test_headers_in_doubt_refuse_the_book(tmp_path, header, message):
    assert message in refusal_of(batch, written(tmp_path, f"{header}\nx,1\n"))


def test_an_unknown_column_is_reported_and_the_book_is_rated(tmp_path):
    result = batch(written(tmp_path, "id,debt_ratio,Analyst,size_score\n1,5%,AB,2\n"), only="debt_score")
    assert result.is_complete
    assert "not used: 'Analyst'" in result.notices[0].message


def test_a_bad_row_gets_its_reason_and_the_others_are_rated(tmp_path):
    lines = ["a,2m,40%,clay,,", "b,2m,40%,mud,,", "c,,40%,clay,,", "d,2m,4,5%,clay,no,0", '"e\nf",2m,40%,clay,,']
    result = batch(written(tmp_path, "\n".join([",".join(HEADERS), *lines, ",2m,40%,clay"])))
    assert result.table["id"].to_list() == ["a", "b", "c", "d", "e\nf", None]
    assert result.table["rating"].to_list() == ["B", None, None, None, "B", "B"]
    errors = result.table["error"].to_list()
    assert "'mud' is not one of the choices" in errors[1]
    assert "land_value is missing" in errors[2]
    assert "7 cells under 6 headers" in errors[3]
    assert (result.failed, result.ratings) == (3, {"rating": {"B": 3}})


def test_an_open_quote_cannot_swallow_rows(tmp_path):
    assert "book.csv:2: syntax" in refusal_of(batch, written(tmp_path, 'id,soil\n"a,clay\nb,clay\nc,clay\n'))


def test_collections_join_on_id_and_no_row_of_them_is_lost(tmp_path):
    book = written(tmp_path, "id,land_value,soil\n01,2m,clay\n02,2m,clay\n03,2m,clay\n04,1m,clay\n04,1m,clay\n")
    rows = "id,name,amount\n02,X,1.8m\n01,A,100k\n1,B,5m\n01,C,100k\n03,D,bad\n04,E,1\n"
    result = batch(book, collections={"loans": written(tmp_path, rows, "loans.csv")})
    assert result.table["loans.grade"].to_list()[:3] == ["A: A; C: A", "X: D", None]
    errors = result.table["error"].to_list()
    assert "loans.csv:6: loans.amount: 'bad' is not a number" in errors[2]
    assert all("another case has this id" in error for error in errors[3:])
    assert "loans.csv:4: row: 1 of the rows of loans belong to no case; their id is '1'" in str(result.strays[0])


def test_overrides_in_a_book_need_a_reason():
    row = {"land_value": "2m", "soil": "clay", "debt_ratio": 0.4}
    result = batch(
        [row, row | {"override:anchor": "a", "reason:anchor": "Guaranteed."}, row | {"override:anchor": "a"}]
    )
    assert result.table.select("rating", "flags").rows() == [("B", None), ("A", "overridden:anchor"), (None, None)]
    assert "needs a value, and a reason" in result.table["error"][2]


def test_strict_refuses_only_the_rows_that_rest_on_a_stand_in():
    rows = [{"land_value": "2m", "soil": soil, "debt_ratio": 0.4} for soil in ("clay", "sand")]
    first, second = batch(rows, strict=True).table["error"]
    assert first is None
    assert "rests on stand-ins: soil_quality sand" in second


def test_a_filled_template_goes_straight_into_batch(tmp_path):
    path = tmp_path / "book.xlsx"
    notchwork.template("orchard", output=path, workspace=FICTIONAL)
    assert batch(path).cases == 0
    book = openpyxl.load_workbook(path)
    headers = [cell.value for cell in book["cases"][1]]
    menus = {str(rule.sqref)[0]: rule.formula1 for rule in book["cases"].data_validations.dataValidation}
    soil_menu = menus["ABCDEFGHI"[headers.index("soil")]].partition("!")[2]
    assert [cell.value for cell in book["choices"][soil_menu][0]] == ["loam", "clay", "sand"]
    assert "Debt to land value" in [row[2] for row in book["guide"].values]
    book["cases"].append([{"id": "01", "land_value (EUR)": 2e6, "soil": "clay"}.get(header) for header in headers])
    book["loans"].append([{"id": "01", "name": "L", "amount": 1e6}.get(cell.value) for cell in book["loans"][1]])
    book.save(path)
    assert batch(path).table.select("id", "rating", "loans.grade").rows() == [("01", "B", "L: B")]
    assert "exists already" in refusal_of(notchwork.template, "orchard", output=path, workspace=FICTIONAL)


def test_each_kind_of_output_keeps_text_as_text(tmp_path):
    book = [{"id": "007", "name": "=SUM(A1)", "debt_ratio": 1 / 3}]
    for suffix in ("csv", "xlsx", "parquet", "jsonl"):
        batch(book, only="debt_ratio", output=tmp_path / f"out.{suffix}")
    row = next(csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8"))))
    assert [row[key] for key in ("id", "name", "debt_ratio", "version", "error")] == [
        "007",
        "'=SUM(A1)",
        "0.333333333333333",
        "1",
        "",
    ]
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in cells[:2]] == [("007", "s"), ("=SUM(A1)", "s")]
    for frame in (pl.read_parquet(tmp_path / "out.parquet"), pl.read_ndjson(tmp_path / "out.jsonl")):
        assert frame.row(0)[:3] == ("007", "=SUM(A1)", 0.333333333333333)
    batch(book, only="debt_ratio", output=tmp_path / "out.csv", regional=True)
    assert ";0,333333333333333;" in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")


def test_output_appears_whole_or_not_at_all_and_never_replaces_an_input(tmp_path, monkeypatch):
    book = written(tmp_path, CLEAN)
    (tmp_path / "link.csv").symlink_to(book)
    for output in (book, tmp_path / "link.csv"):
        assert "would replace" in refusal_of(batch, book, output=output)
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 200)
    earlier = written(tmp_path, "earlier", "out.csv")
    written(tmp_path, CLEAN + CLEAN.partition("\n")[2] * 40 + '"open')
    assert "syntax" in refusal_of(batch, book, output=earlier)
    assert earlier.read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["book.csv", "link.csv", "out.csv"]


@pytest.mark.parametrize("seed", range(3))
def test_a_case_rated_alone_and_in_a_book_gives_identical_results(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 1500)
    draw, orchard = random.Random(seed), Rater("orchard@1", FICTIONAL)
    choices = {
        "land_value": ["1m", "5m", "2345678.91", "0.9m", "3m", ""],
        "debt_ratio": ["30%", "50%", "0.8", "81.5%", "", ""],
        "soil": ["loam", "clay", "sand", "sand", ""],
        "indoors": ["yes", "no", ""],
        "notches": ["-3", "1", "", "", "", "9"],
        "frost_days": ["45", "n/a", "", ""],
        "climate": ["south", "north@1", ""],
    }
    cases = [{"id": f"c{at}"} | {name: draw.choice(cells) for name, cells in choices.items()} for at in range(120)]
    loans = [
        {
            "id": draw.choice(cases)["id"],
            "name": f"L{at}",
            "amount": draw.uniform(1e4, 4e5),
            "seniority": draw.randint(1, 2),
        }
        for at in range(300)
    ]
    pl.DataFrame(cases).write_csv(tmp_path / "book.csv", quote_style="never")
    only = ["rating", "score", "debt_ratio", "loans.recovery"]
    result, cited = batch(tmp_path / "book.csv", collections={"loans": loans}, only=only), Counter()
    for case, row in zip(cases, result.table.to_dicts(), strict=True):
        own = [{key: loan[key] for key in loan if key != "id"} for loan in loans if loan["id"] == case["id"]]
        try:
            alone = orchard.result({key: case[key] for key in choices} | {"loans": own or None}, only)
        except notchwork.NotchworkError as error:
            assert error.findings[0].message in row["error"]
            continue
        recoveries = [float(item.partition(": ")[2]) for item in row["loans.recovery"].split("; ")]
        assert recoveries == [loan["recovery"] for loan in alone.outputs["loans"]]
        assert [row[name] for name in only[:3]] == [alone.outputs[name] for name in only[:3]]
        assert (row["flags"] or "") == "; ".join(sorted(flag.name for flag in alone.flags if flag.status == "raised"))
        cited.update(alone.assumptions)
    assert result.assumptions == cited
    assert 20 < result.failed < 100


def test_a_failed_row_with_a_blank_id_is_named_in_words():
    book = [{"id": "a", "debt_ratio": "40%"}, {"id": None, "debt_ratio": "much"}]
    assert [name for name, _ in batch(book, only="debt_ratio").first_errors] == ["a row with no id"]


@pytest.mark.parametrize(("last_row", "warned"), [('b,"x, y",40%', 1), ('b,"x, y",40%,', 0), ("b,x,40%,1\n", 0)])
def test_a_row_with_too_few_cells_is_read_with_a_warning(tmp_path, last_row, warned):
    book = tmp_path / "book.csv"
    book.write_text(f"id,name,debt_ratio,notches\na,x,30%,1\n{last_row}\n", encoding="utf-8")
    result = batch(book, only="debt_ratio")
    assert result.table["debt_ratio"].to_list() == [0.3, 0.4]
    assert ["line 3 is the first with fewer cells" in notice.message for notice in result.notices] == [True] * warned
