"""Cells pasted into a list, as spreadsheets copy them."""

import pytest

from case_forms import marks_of, opened, rows_of, sent

BANK, FAMILY = {"name": "Bank", "amount": "600k"}, {"name": "Family", "amount": "360k", "seniority": "2"}


@pytest.fixture
def blank(client):
    return opened(client, "orchard@1")


@pytest.fixture
def filled(client, blank):
    rows = {f"row.loans.{at}.{key}": value for at, row in enumerate([BANK, FAMILY]) for key, value in row.items()}
    return sent(client, blank, rows)


@pytest.fixture
def company(client):
    return opened(client, "ethifinance-reic@2024-11.1")


def pasted(client, page, text, name="loans", **boxes):
    fields = {f"paste.{name}.{key}": value for key, value in {"text": text, **boxes}.items()}
    return sent(client, page, fields | {"do": f"take.{name}"})


@pytest.mark.parametrize(
    "text",
    [
        "Amount\tName\r\n1.250.000,50\tAsh\r\n980,00\tElm\r\n",
        "name\tamount\nAsh\t1,250,000.50\nElm\t980\n",
        "Loans (fictional)\t\n\t\nName\tAmount (k)\nAsh\t1\u00a0250,0005\nElm\t0,98\n",
        "name\tamount\nAsh\t€1,250,000.50\nElm\t€980.00\nTotal\t€1,250,980.50\n",
        "name;amount\nAsh;1250000,5\nElm;980\n",
        "Ash\t1'250'000.50\nElm\t980\n",
    ],
)
def test_the_same_loans_are_read_however_a_spreadsheet_writes_them(client, blank, text):
    rows = rows_of(pasted(client, blank, text), "loans")
    assert rows == [{"name": "Ash", "amount": "1 250 000.5"}, {"name": "Elm", "amount": "980"}]


@pytest.mark.parametrize("head", ["name\tamount\n", ""])
def test_a_total_that_is_left_out_is_named_by_its_own_row(client, blank, head):
    page = pasted(client, blank, head + "Ash\t100\nElm\t250\nTotal\t350")
    assert "1 left out (totals)" in page.text and f"Left out (totals): row {4 if head else 3}." in page.text


def test_a_figure_that_could_be_two_waits_for_its_decimal_mark_and_changes_nothing(client, filled):
    page = pasted(client, filled, "1,200\n3,400", at="row.loans.0.amount")
    assert rows_of(page, "loans") == [BANK, FAMILY] and page.fields["paste.loans.text"] == "1,200\n3,400"
    assert "could be 1200 or 1.200" in page.text and "are not in the case yet" in page.text
    page = sent(client, page, {"new.loans.decimal": ".", "do": "take.loans"})
    assert rows_of(page, "loans") == [BANK | {"amount": "1200"}, FAMILY | {"amount": "3400"}]


def test_cells_with_no_headers_go_where_they_are_pasted_and_a_blank_one_keeps_its_place(client, filled):
    page = pasted(client, filled, "\t3\n2,5\t4", at="row.loans.1.amount")
    assert rows_of(page, "loans") == [BANK, {"name": "Family", "seniority": "3"}, {"amount": "2.5", "seniority": "4"}]
    page = pasted(client, filled, "\n7\n", at="row.loans.0.seniority")
    assert rows_of(page, "loans") == [BANK, FAMILY | {"seniority": "7"}]


def test_rows_that_close_up_are_told_of(client, blank, filled):
    assert "closed up" in pasted(client, blank, "5\n\n7", at="row.loans.0.amount").text
    assert "closed up" not in pasted(client, filled, "5\n\n7", at="row.loans.0.amount").text


def test_a_first_row_that_looks_like_headers_can_be_taken_as_values(client, blank):
    page = pasted(client, blank, "Amount\t5\nElm\t7")
    assert rows_of(page, "loans") == []
    assert (
        rows_of(sent(client, page, {"paste.loans.headers": "no", "do": "take.loans"}), "loans")[0]["name"] == "Amount"
    )


def test_cells_that_overrun_the_grid_are_refused(client, filled):
    page = pasted(client, filled, "1\t2\t3", at="row.loans.0.amount")
    assert "they have 3 columns, and the grid has 2" in page.text and rows_of(page, "loans") == [BANK, FAMILY]


def test_a_table_pasted_over_rows_asks_whether_it_adds_to_them(client, filled):
    text, ash = "name\tamount\nAsh\t5", {"name": "Ash", "amount": "5"}
    asked = pasted(client, filled, text, at="row.loans.0.name")
    assert "has 2 rows already" in asked.text and rows_of(asked, "loans") == [BANK, FAMILY]
    assert rows_of(pasted(client, asked, text, mode="replace"), "loans") == [ash]
    assert rows_of(pasted(client, filled, text, at="row.loans.2.name"), "loans") == [BANK, FAMILY, ash]


def test_an_unknown_column_waits_until_it_is_mapped_or_left_out(client, blank):
    page = pasted(client, blank, "Gläubiger\tBetrag (k)\tNotiz\nAsh\t12,5\tneu", headers="yes")
    assert rows_of(page, "loans") == [] and page.fields["new.loans.map.2.header"] == "Notiz"
    page = sent(client, page, {"new.loans.map.0.input": "name", "new.loans.map.1.input": "amount", "do": "take.loans"})
    assert rows_of(page, "loans") == [{"name": "Ash", "amount": "12 500"}] and "Not used: Notiz" in page.text


def test_statements_come_with_their_years_across_in_parts_and_in_the_unit_that_is_chosen(client, company):
    text = "EUR m\t2024A\t2025E\nEBITDA\t104,5\t(3,2)\nVacancy\t5,0%\t4,5 %\n"
    page = pasted(client, company, text, "years")
    assert "no unit stands beside 'EBITDA'" in page.text and rows_of(page, "years") == []
    page = pasted(client, page, text, "years", unit="m")
    page = pasted(client, page, "\t2025\t2024\nCash (EUR k)\t45\t50\n", "years", at="row.years.0.year")
    assert rows_of(page, "years") == [
        {"year": "2024", "forecast": "false", "vacancy": "5%", "ebitda": "104 500 000", "cash": "50 000"},
        {"year": "2025", "forecast": "true", "vacancy": "4.5%", "ebitda": "-3 200 000", "cash": "45 000"},
    ]


def test_a_line_of_figures_pasted_into_statements_runs_across_the_years(client, company):
    page = pasted(client, company, "2024\t2025", "years", at="row.years.0.year")
    page = pasted(client, page, "7,5\t8", "years", at="row.years.0.cash")
    assert rows_of(page, "years") == [{"year": "2024", "cash": "7.5"}, {"year": "2025", "cash": "8"}]


def test_blank_cells_at_the_edges_of_a_paste_empty_what_they_cover(client, filled):
    page = pasted(client, filled, "7\r\n\r\n\r\n", at="row.loans.0.amount")
    assert rows_of(page, "loans") == [BANK | {"amount": "7"}, {"name": "Family", "seniority": "2"}]
    assert "cells emptied: 1" in page.text and "closed up" not in page.text
    page = pasted(client, filled, "7\t\t\t\r\n", at="row.loans.1.amount")
    assert rows_of(page, "loans") == [BANK, {"name": "Family", "amount": "7"}]


def test_a_column_with_its_header_can_be_pasted_over_the_rows(client, filled):
    page = pasted(client, filled, "Amount (k)\n5\n7\n", at="row.loans.0.amount", mode="over")
    assert rows_of(page, "loans") == [BANK | {"amount": "5000"}, FAMILY | {"amount": "7000"}]


@pytest.mark.parametrize("more", ["", "\t\t\nEBITDA\t\t\n"])
def test_labelled_lines_without_their_years_go_across_the_years_that_are_there(client, company, more):
    page = pasted(client, company, "2023\t2024\t2025", "years", at="row.years.0.year")
    page = pasted(client, page, "Cash (EUR k)\t45\t50\n" + more, "years", at="row.years.1.vacancy")
    assert rows_of(page, "years") == [
        {"year": "2023"},
        {"year": "2024", "cash": "45 000"},
        {"year": "2025", "cash": "50 000"},
    ]


def test_a_table_that_names_no_years_is_not_taken_for_further_years(client, company):
    page = pasted(client, company, "2024\t2025", "years", at="row.years.0.year")
    page = pasted(client, page, "Cash\tEBITDA\n1\t2\n3\t4\n", "years", at="row.years.0.cash")
    assert "has 2 columns already" in page.text and rows_of(page, "years") == [{"year": "2024"}, {"year": "2025"}]


@pytest.mark.parametrize(
    "text",
    [
        "Year\t2024\t2025\nEBITDA\t(3)\t(4)\nInterest expense\t(28,5)\t(30,0)\n",
        "Year\tEBITDA\tInterest expense\n2024\t-3\t-28.5\n2025\t-4\t\u221230\n",
    ],
)
def test_costs_that_are_shown_as_negative_are_turned_on_request_and_a_loss_is_not(client, company, text):
    asked = pasted(client, company, text, "years")
    assert rows_of(asked, "years") == [] and "say so under “Costs are shown”" in asked.text
    page = pasted(client, asked, text, "years", costs="negative")
    assert [(row["ebitda"], row["interest_expense"]) for row in rows_of(page, "years")] == [
        ("-3", "28.5"),
        ("-4", "30"),
    ]
    assert "made positive, as costs: Interest expense" in page.text


@pytest.mark.parametrize("line", ["Interest expense\t(28)\t3", "Cash\t(28)\t(3)"])
def test_costs_of_both_signs_and_an_overdraft_are_never_turned(client, company, line):
    page = pasted(client, company, f"Year\t2024\t2025\n{line}\n", "years", costs="negative")
    assert rows_of(page, "years") == [] and "-28 is outside" in page.text


@pytest.mark.parametrize(
    ("name", "text", "hint"),
    [
        ("tenants", "name\trent\nAsh\t1,200", "the field “Decimal mark”"),
        ("tenants", "name\tlease_end\nAsh\t01/02/2030", "the field “Order of dates”"),
        ("tenants", "name\trents\nAsh\t5", "Say in its box"),
        ("years", "EUR m\t2024\t2025\nEBITDA\t1\t2", "or choose what the “Amounts are in”"),
    ],
)
def test_a_hint_names_the_forms_box_and_no_option_of_the_command_line(client, company, name, text, hint):
    assert hint in pasted(client, company, text, name).text


def test_a_bare_percentage_stays_bare_so_that_it_is_still_marked(client, company):
    page = pasted(client, company, "year\tvacancy\n2024\t1\n2025\t4%", "years")
    assert [row["vacancy"] for row in rows_of(page, "years")] == ["1", "4%"]
    assert marks_of(page)["row.years.0.vacancy"] == "bare"


def test_cells_that_wait_outlive_a_version_that_lacks_their_list(client, blank):
    elsewhere = sent(client, blank, {"paste.tenants.text": "\tAsh\t5\n"})
    assert sent(client, elsewhere).fields["paste.tenants.text"] == "\tAsh\t5\n"


def test_a_long_paste_is_kept_whole_as_a_file(client, blank):
    page = pasted(client, blank, "".join(f"L{at}\t{at},5\n" for at in range(1, 401)))
    assert page.fields["read.loans.file"] == "loans-pasted.txt"
    assert page.row("amount")[-1] == "80,400"  # 400 * 401 / 2, and 400 halves
