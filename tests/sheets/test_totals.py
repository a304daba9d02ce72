"""Rows that total others, and the control totals that a file is said to have."""

import polars as pl
import pytest
import xlsxwriter

from notchwork.sheets import blocks
from sheet_support import cases, listed, rated, rater, text_file, workbook_file
from support import refusal_of, sketch


def roll(folder, rows):
    return text_file(folder, "name,rent\n" + rows.replace(" | ", "\n") + "\n")


@pytest.mark.parametrize(
    "rows, rents",
    [
        *((f"a,30 | b,20 | {label},50", [30, 20]) for label in ("Portfolio total", "Gesamtsumme", "", "All tenants")),
        ("Total,50 | a,30 | b,20", [30, 20]),
        ("a,30 | Portfolio total,30", [30]),
        *(
            (f"a,30 | b,20 | c,7 | {label},57", [30, 20, 7])
            for label in ("Eindtotaal", "Group", "Ensemble", "Tot.", "Összesen", "Итого", "3 assets", "3")
        ),
        ("a,12 | b,8 | c,15 | d,9 | Portfolio total,45", [12, 8, 15, 9]),
        ("a,1 | b,2 | c,4 | d,8 | Total offices,9 | Total retail,6", [1, 2, 4, 8]),
        ("North,7 | a,1 | b,2 | c,4 | South,8 | d,8 | Grand Total,15", [1, 2, 4, 8]),
        ("a,1 | b,2 | North Total,3 | c,4 | South Total,4 | Grand Total,7", [1, 2, 4]),
        ("a,1 | b,2 | ,3 | c,4 | d,8 | ,12 | ,15", [1, 2, 4, 8]),
        ("Summe Nord,3 | a,1 | b,2 | Summe Süd,12 | c,4 | d,8", [1, 2, 4, 8]),
        ("Total,15 | a,1 | b,2 | Subtotal,3 | c,4 | d,8 | Subtotal,12", [1, 2, 4, 8]),
        ("z,64 |  | a,1 | b,2 | Zwischensumme,3", [64, 1, 2]),
        ("a,1 | b,2 | Sum,3 | c,4 | d,8 | Sum,12 | EU total,15 | e,16 | f,32 | Sum,48", [1, 2, 4, 8, 16, 32]),
        ("a,100.4 | b,200.4 | North total,300.9 | c,7", [100.4, 200.4, 7]),
        ("a,5 | Total SE,5 | b,7 | Total,17", [5, 5, 7]),
        ("a,1 | b,2 | Sum,3 | Total SE,7 | Total SE,7 | c,4 | d,5 | Sum,23", [1, 2, 7, 7, 4, 5]),
    ],
)
def test_a_total_is_refused_or_skipped(tmp_path, rows, rents):
    file = roll(tmp_path, rows)
    message = refusal_of(listed, file, "rent")
    assert message.count("this row is the total of the others") == rows.count(",") - len(rents)
    kept, notes = listed(file, "rent", totals="skip")
    assert (kept, "left out, as totals of the others: row " in notes) == (rents, True)


@pytest.mark.parametrize(
    "rows",
    [
        "a,30 | b,20 | c,50",
        "a,30 | b,20 | TotalEnergies,50",
        "a,5 | Total SE,5 | b,7",
        "a,1 | b,1 | c,1 | d,1 | Total SE,3 | e,1",
        "a,1000 | b,2001 | Total SE,3010 | c,700",
        ",30 | ,20 | ,50",
        "Office portfolio,30 | Retail portfolio,20 | Housing portfolio,50",
        "a,30 | b,20 | All Saints,50",
        "a,30 | ,30 | b,7",
    ],
)
def test_a_real_row_is_kept_in_silence(tmp_path, rows):
    expected = [float(row.split(",")[1]) for row in rows.split(" | ")]
    assert listed(roll(tmp_path, rows), "rent", totals="skip") == (expected, "")


def test_a_named_row_is_not_judged_by_its_other_cells(tmp_path):
    file = text_file(tmp_path, "owner,name,rent\nAisne,a,30\nOise,b,20\nSomme,c,50\n")
    assert listed(file, "rent") == ([30, 20, 50], "")


def test_a_total_that_does_not_add_up_is_named(tmp_path):
    rents, notes = listed(roll(tmp_path, "a,30 | b,20 | Total,45"), "rent")
    assert (rents, "row 4 is called a total, but no rows were found" in notes) == ([30, 20, 45], True)


@pytest.mark.parametrize(
    "rows, notice",
    [
        ("a,310 | b,125 | c,135 | Total portfolio,560", "row 5 is called a total"),
        ("a,310 | b,125 | c,135 | Total Germany,560", "row 5 is called a total"),
        ("a,1 | b,2 | c,4 | Northgate,7", "row 5 equals the sum"),
        ("a,1 | b,2 | North,3 | c,4 | d,8 | South,12", "row 7 equals the sum"),
        ("a,1 | b,2 | c,4 | North,7 |  | d,9", "row 5 equals the sum"),
        ("a,1 | b,2 | of which offices,2", "row 4 is called an average or a part"),
        ("0,1 | 1,2 | 2,4 | 3,7", "row 5 equals the sum"),
    ],
)
def test_a_row_that_may_be_a_total_is_read_and_named(tmp_path, rows, notice):
    rents, notes = listed(roll(tmp_path, rows), "rent", totals="skip")
    assert (len(rents), notice in notes) == (rows.count(","), True)


@pytest.mark.parametrize(
    "rows, rents",
    [
        ("a,30,x | b,20,y | Total Fitness Ltd,50,z | c,7,x", [30, 20, 50, 7]),
        ("a,30,x | b,20,y | Total Fitness Ltd,50,z | c,7,x | Total,107,", [30, 20, 50, 7]),
        ("a,30,x | b,20,y | ,50,z | c,7,x", [30, 20, 50, 7]),
        ("a,30,x | b,20,y | c,50, | d,7,x", [30, 20, 50, 7]),
        ("a,30,x | b,20,x | Total North,50,x | c,7,y | Total,57,", [30, 20, 7]),
        ("a,1,x | b,2,x | Total North,3,x | c,4,y | d,8,y | Total South,12,y", [1, 2, 4, 8]),
        ("a,1,x | b,2,y | North,3, | c,4,x | d,8,y | South,12,", [1, 2, 4, 8]),
    ],
)
def test_attributes_of_its_own_speak_for_a_row(tmp_path, rows, rents):
    file = text_file(tmp_path, "name,rent,owner\n" + rows.replace(" | ", "\n") + "\n")
    assert listed(file, "rent", totals="skip")[0] == rents


def test_attributes_speak_for_a_row_that_a_case_writes_out():
    rows = [("a", 30), ("b", 20), ("Total Fitness Ltd", 50), ("c", 7)]
    units = [{"name": name, "rent": rent, "start": "2025-06-30"} for name, rent in rows]
    assert rater().result({"units": units}, ["rents"]).outputs == {"rents": 107}


@pytest.mark.parametrize("rents, notices", [((1, 2, 4, 7), 1), ((7, 1, 2, 4), 0)])
def test_only_the_last_written_row_is_named_for_its_arithmetic(rents, notices):
    units = [{"name": name, "rent": rent} for name, rent in zip("abcd", rents, strict=True)]
    assert (
        sum("equals the sum" in flag.message for flag in rater().result({"units": units}, ["rents"]).flags) == notices
    )


def test_a_total_that_only_another_column_or_its_formula_shows(tmp_path):
    file = text_file(tmp_path, "No,name,rent\n1,a,30\n2,b,20\nTotal,two shops,50\n")
    assert "if it is a real row, give it a name" in refusal_of(listed, file, "rent")
    with xlsxwriter.Workbook(tmp_path / "sum.xlsx") as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([("name", "rent"), ("a", 30), ("b", 20), ("Northgate",)]):
            sheet.write_row(at, 0, row)
        sheet.write_formula("B4", "=SUM(B2:B3)", value=50)
    assert listed(tmp_path / "sum.xlsx", "rent", totals="skip")[0] == [30, 20]


def test_a_total_with_no_label_in_a_long_list(tmp_path):
    rows = " | ".join(f"L{value},{value}" for value in range(1, 3001))
    whole = 3000 * 3001 // 2
    assert sum(listed(roll(tmp_path, f"{rows} | 3000,{whole}"), "rent", totals="skip")[0]) == whole
    assert "row 3002 equals the sum" in listed(roll(tmp_path, f"{rows} | Northgate,{whole}"), "rent")[1]


def test_subtotals_that_a_late_grand_total_shows_up_are_named(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 32)
    file = roll(tmp_path, "North,7 | a,1 | b,2 | c,4 | South,24 | d,8 | e,16 | Grand Total,31")
    assert "row 2 equals the sum" in listed(file, "rent", totals="skip")[1]


def test_totals_in_other_shapes(tmp_path):
    assert listed(text_file(tmp_path, "Nr,rent\n1,30\n2,20\nTotal,50\n"), "rent", totals="skip")[0] == [30, 20]
    frame = pl.DataFrame({"name": ["a", "b", None], "rent": [30, 20, 50]})
    assert listed(frame, "rent", totals="skip")[0] == [30, 20]
    formula = workbook_file(tmp_path, roll=[["name", "rent"], ["a", 30], ["b", 20], ["Total", "=SUM(B2:B3)"]])
    assert listed(formula, "rent", totals="skip")[0] == [30, 20]
    across = workbook_file(tmp_path, accounts=[[None, 2023, 2024, "Total"], ["income", 1, 2, 3], ["debt", 4, 5, None]])
    assert "column D): row: this column is the total" in refusal_of(listed, across, "year", name="years")
    assert listed(across, "year", name="years", totals="skip")[0] == [2023, 2024]


def test_a_total_in_a_book_that_is_read_in_parts(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 64)
    rows = "".join(f"K{value},{value}\n" for value in range(1, 41))
    for text in (f"Total,820\n{rows}", f"{rows},820\n"):
        file = text_file(tmp_path, f"id,value\n{text}")
        assert sum("total of the others" in str(each) for each in cases(file, "value")) == 1
        assert cases(file, "value", columns={"totals": "skip"}) == list(range(1, 41))


def test_a_company_called_total_is_rated(tmp_path):
    assert cases(text_file(tmp_path, "id,value\nTarn,5\nTotal SE,5\n"), "value") == [5, 5]


def test_totals_in_the_lists_of_a_book(tmp_path):
    units = text_file(tmp_path, "id,name,rent\nK1,a,1\nK1,b,2\nK1,,3\nK2,c,4\nK2,d,8\nTotal,,15\n", "units.csv")
    result = rated(text_file(tmp_path, "id\nK1\nK2\n"), "rents", {"units": units}, totals="skip")
    assert (result.table["rents"].to_list(), result.strays) == ([3, 12], [])


@pytest.mark.parametrize(
    "stated, message",
    [
        ({"rows": 3}, "2 rows were read, and 3 are stated"),
        ({"sums": {"rent": "1.2m"}}, "rent adds up to 1,200,000.75, and 1,200,000 is stated"),
        ({"sums": {"rent": "1200000.74"}}, "and 1,200,000.74 is stated"),
        ({"sums": {"term": 6}}, "term adds up to 0"),
        ({"sums": {"rnet": 6}}, "did you mean rent?"),
        ({"sums": {"name": 6}}, "it is no number"),
        ({"rows": "many"}, "rows is a count"),
    ],
)
def test_control_totals(tmp_path, stated, message):
    file = roll(tmp_path, "a,1000000.25 | b,200000.5 | Total,1200000.75")
    assert listed(file, "name", totals="skip", rows=2, sums={"rent": 1200001})[0] == ["a", "b"]
    assert message in refusal_of(listed, file, "name", totals="skip", **stated)


def test_control_totals_of_a_book(tmp_path):
    book, lists = (
        text_file(tmp_path, "id,value\nK1,5\n"),
        {"units": text_file(tmp_path, "id,rent\nK1,1\nK1,2\n", "u.csv")},
    )
    assert cases(book, "rents", lists=lists, columns={"rows": 1, "sums": {"value": 5, "units.rent": 3}}) == [3]
    for stated in ({"rows": 2}, {"sums": {"value": 6}}, {"sums": {"units.rent": 4}}, {"sums": {"years.debt": 4}}):
        assert "control total" in refusal_of(cases, book, "rents", lists=lists, columns=stated)


@pytest.mark.parametrize(("last", "is_total"), [("Portfolio total", True), ("Summe", True), ("TotalEnergies", False)])
def test_a_total_among_rows_that_a_case_writes_out_is_refused(last, is_total):
    rules = "{collections: {leases: {inputs: {name: text, rent: amount}}}, steps: {income: sum(leases.rent)}}"
    leases = [{"name": name, "rent": rent} for name, rent in (("a", 30), ("b", 20), (last, 50))]
    if is_total:
        assert "row 3 of leases is the total of the others" in refusal_of(sketch(rules).result, {"leases": leases})
    else:
        assert sketch(rules).result({"leases": leases}).outputs == {"income": 100}
