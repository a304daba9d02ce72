"""Reading the Harmonised Transparency Template, with the traps of real filings."""

from datetime import date

import openpyxl
import pytest
import xlwt

from htt_workbooks import TABS, general, mortgages, public_sector, write_htt
from notchwork.adapters.imports import htt
from notchwork.sheets.attachments import Source
from support import refusal_of


@pytest.fixture
def read(tmp_path):
    def read(changes=(), options=(), **layout):
        rows = {number: row for number, row in (general() | mortgages() | dict(changes)).items() if row}
        inputs, notices = htt.read(Source.at(write_htt(tmp_path / "htt.xlsx", rows, **layout)), dict(options))
        return inputs, "\n".join(str(notice) for notice in notices)

    return read


def millions(rows, **wanted):
    return pytest.approx(sum(row["balance"] for row in rows if wanted.items() <= row.items()) / 1e6)


def test_the_pool_and_the_bonds_keep_every_reported_breakdown(read):
    inputs, _ = read()
    assets, bonds = inputs["assets"], inputs["bonds"]
    assert millions(assets) == 1040
    assert millions(assets, asset_type="residential", interest="fixed") == 540
    assert millions(assets, asset_type="residential", ltv_up_to="60%") == 400
    assert millions(assets, ltv_above="100%") == 10
    assert millions(assets, asset_type="commercial", country="Southland") == 20
    assert millions(bonds, average_extension_months=12) == 800
    assert millions(bonds, interest="floating", remaining_years=1.5) == 50
    assert millions(bonds, remaining_years=9.5) == 40
    assert {name: value for name, value in inputs.items() if not isinstance(value, list)} == {
        "country": "Northland",
        "base_currency": "EUR",
        "cut_off_date": date(2023, 6, 30),
        "legal_minimum_oc": 0.05,
        "reported_commitment": 0.08,
        "non_performing_share": pytest.approx(2.8 / 1040),
        "commercial_top_ten_share": 0.2,
        "reported_bond_balance": 800e6,
    }


def test_the_user_is_told_what_came_from_which_cell_and_how_it_adds_up(read):
    _, notices = read()
    assert "sheet A. HTT General, cell C7): import: G.3.1.1 Total Cover Assets: read 1040" in notices
    assert "G.3.4.7 5 - 10 Y C23 = 280" in notices
    assert "They add up to 1000, against 1000 for the loans" in notices
    assert "the totals give an OC of 30.00%" in notices


def test_the_last_bucket_ends_where_the_average_life_puts_it(read):
    # The closed buckets give 3.35 of the 6.35 years, so the last 22% are due after 3 / 0.22 years on average.
    assert read()[0]["run_off"][-1] == pytest.approx({"from_years": 10, "to_years": 6 / 0.22 - 10, "amount": 0.22})
    no_life = {"G.3.4.1": ["Weighted Average Life", "ND3"]}
    assert "give the option asset_maturities_end" in refusal_of(read, no_life)
    assert read(no_life, {"asset_maturities_end": "25"})[0]["run_off"][-1]["to_years"] == 25
    assert "cannot end after" in refusal_of(read, {"G.3.4.1": ["Weighted Average Life", 4]})


@pytest.mark.parametrize(
    "changes",
    [
        {"G.1.1.4": ["Link to Issuer's Website", "ND2"], "G.1.1.5": ["Cut-off date", "2023-06-30"]},
        {"G.3.8.2": None, "G.3.8.2.": ["Floating coupon", 200, 800]},
        {"G.3.1.1": ["Total Cover Assets", "1 040,0"], "G.3.2.1": ["OC (%)", "5,0%", "22,0%", "8,0%"]},
        {"G.3.2.1": ["OC (%)", 5, 22, 8]},
        {"G.3.2.1": ["OC (%)", 0.05, 0.33, 0.08]},  # on present values, and so above what the totals give
        {"G.3.6.1": ["USD", "ND2"], "G.3.6.2": ["EUR", 1000]},
        {"G.3.6.1": ["EUR", 1040]},
        {"M.7.6.1": ["Fixed rate", 60, 0], "M.7.6.2": ["Floating rate", 40, 1], "M.7.9.1": ["% NPLs", 0.2, 0.01]},
    ],
)
def test_other_spellings_of_the_same_report_read_the_same(read, changes):
    assert read(changes)[0] == read()[0]


def test_columns_may_be_shifted_and_the_file_may_be_an_old_xls(read, tmp_path):
    assert read(first_column=2)[0] == read()[0]
    book = xlwt.Workbook()
    for letter, rows in (("G", general()), ("M", mortgages())):
        sheet = book.add_sheet(TABS[letter])
        for line, (number, row) in enumerate(rows.items()):
            for column, value in enumerate([number, *row]):
                sheet.write(line, column, value)
    book.save(tmp_path / "old.xls")
    assert htt.read(Source.at(tmp_path / "old.xls"), {"currency": "eur"})[0] == read()[0]


@pytest.mark.parametrize(("written", "shown"), [(-1, "-100.0%"), (0.93, "93.0%"), (1.05, "105.0%"), (105, "105.0%")])
def test_a_doubtful_commitment_is_not_imported(read, written, shown):
    inputs, notices = read({"G.3.2.1": ["OC (%)", 0.05, 0.25, written]})
    assert "reported_commitment" not in inputs
    assert f"{shown} is no clear level of OC" in notices


def test_unindexed_ltvs_serve_where_indexed_ones_are_missing_and_then_the_average(read):
    def blank(*sections):
        return {number: [row[0], "ND3"] for number, row in mortgages().items() if number.startswith(sections)}

    assert millions(read(blank("M.7A.12"))[0]["assets"], asset_type="residential", ltv_up_to="80%") == 500
    inputs, _ = read(blank("M.7A.1") | {"M.7A.11.1": ["Weighted Average LTV (%)", 61]})
    assert millions(inputs["assets"], ltv=0.61) == 900
    assert {"name": "average LTV", "concerns": "assets"} in inputs["report_gaps"]


def test_hedges_count_only_when_asked_for(read):
    assert millions(read(options={"hedging": "after"})[0]["bonds"], interest="floating") == 800


def test_a_sovereign_stays_one_obligor_across_the_breakdowns(read):
    swapped = {"G.3.3.1": ["Mortgages", 0], "G.3.3.2": ["Public Sector", 1000]}
    assets = read(public_sector() | swapped)[0]["assets"]
    counts = {row["obligor"]: row["obligor_count"] for row in assets if "obligor" in row}
    assert (counts["sovereign, Northland"], counts["regional, Northland, Coast"]) == (1, 1)
    assert counts["municipal, Northland, Coast"] == 24
    assert millions(assets, obligor="sovereign, Northland") == 200


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"G.3.1.2": ["Total Cover Assets", 800]}, "cell B8): import: G.3.1.2 is labelled 'Total Cover Assets'"),
        ({"G.3.1.2": ["Outstanding Covered Bonds", "ND3"]}, "must be an amount above zero"),
        ({"G.3.1.1": None}, "is this an HTT workbook?"),
        ({"G.3.1.1": ["Total Cover Assets", "1,040"]}, "could be 1040 or 1.040"),
        ({"G.3.1.1": ["Total Cover Assets", "1.04bn"]}, "has a unit of its own"),
        ({"G.3.4.2": ["0 - 1 Y", "about 100"]}, "cell C18): value: G.3.4.2: 'about 100' is not a number"),
        ({"G.3.4.2": ["0 - 1 Y", 300]}, "add up to 1200, against 1040 for the total cover assets"),
        ({"G.3.4.2": ["0 - 6 M", 100]}, "G.3.4.2 is labelled '0 - 6 M'"),
        ({"G.3.4.2": ["0 - 1 Y", -100]}, "is below zero"),
        ({"G.3.7.1": ["EUR", 700], "G.3.7.3": ["Other", 100]}, "name the currency in the option other_currency"),
        ({"G.3.1.1.": ["Total Cover Assets", 7]}, "G.3.1.1 stands twice"),
    ],
)
def test_a_doubtful_report_is_refused_with_its_place(read, changes, message):
    assert message in refusal_of(read, changes)


def test_options_settle_what_the_report_leaves_open(read):
    assert read({"G.3.1.1": ["Total Cover Assets", "1,040"]}, {"decimal": "."})[0] == read()[0]
    assert read({"G.3.1.2": ["Pfandbriefe", 800]}, {"fields": {"bonds": {"label": "pfandbriefe"}}})[0] == read()[0]
    other = {"G.3.7.1": ["EUR", 700], "G.3.7.3": ["Other", 100]}
    assert millions(read(other, {"other_currency": "USD"})[0]["bonds"], currency="USD") == 100
    assert "name it in the option currency" in refusal_of(read, currency="")
    assert "did you mean hedging" in refusal_of(read, options={"hedgin": "after"})
    assert "must be before or after" in refusal_of(read, options={"hedging": "yes"})
    assert "not a regular expression" in refusal_of(read, options={"fields": {"bonds": {"label": "("}}})


def under(headings, number, *row):
    """A row with a line of headings above it, moved to the end of its tab."""
    return {number: None, f"{number[0]} headings {number}": ["A section", *headings], f"{number}.": list(row)}


@pytest.mark.parametrize(
    "changes",
    [
        under(["Statutory", "Voluntary", None, "Contractual", "Purpose"], "G.3.2.1", "OC (%)", 0.05, 0.22, None, 0.08),
        under(["Minimum Committed", "Actual", "Legal / Regulatory"], "G.3.2.1", "OC (%)", 0.08, 0.22, 0.05),
        under(["Statutory", "Voluntary", "Vertraglich"], "G.3.2.1", "OC (%)", 0.05, 0.22, 0.08),
        under(["Extended Maturity", "Initial Maturity"], "G.3.5.1", "Weighted Average life", 4.75, 3.75),
        under(["% Total Contractual", "Expected", "Contractual"], "G.3.4.1", "Weighted Average Life", None, 5, 6.35),
        under(["Commercial Loans", "Residential Loans"], "M.7.2.1", "Number of mortgage loans", 200, 9000),
        {"G.1.1.4": ["Cut-off date", 45107]},
    ],
)
def test_a_column_is_found_by_its_heading_and_a_date_may_be_a_serial(read, changes):
    assert read(changes)[0] == read()[0]


def test_a_figure_that_no_heading_explains_is_named(read):
    inputs, notices = read(under(["Statutory", "Voluntary", "Purpose"], "G.3.2.1", "OC (%)", 0.05, 0.22, 0.3))
    assert "reported_commitment" not in inputs
    assert "no heading names the committed column" in notices
    assert "also holds 0.2, under no heading" in read({"G.3.2.1": ["OC (%)", 0.05, 0.1, None, 0.2]})[1]


@pytest.mark.parametrize(
    ("head", "listed"), [("AT", "Austria"), ("AUT", "Austria"), ("Austria", "AT"), ("NO", "Norway")]
)
def test_a_country_is_known_by_its_code(read, head, listed):
    inputs, _ = read({"G.1.1.1": ["Country", head], "M.7.4.2": [listed, 1, 0.8]})
    assert inputs["country"] == max(head, listed, key=len)
    assert millions(inputs["assets"], asset_type="residential", country=inputs["country"]) == 900


def test_an_extension_of_decades_is_no_soft_bullet(read):
    inputs, notices = read({"G.3.5.1": ["Weighted Average life", 3.75, 35.75]})
    assert not any("average_extension_months" in bond for bond in inputs["bonds"])
    assert "384 months is no soft bullet's" in notices


@pytest.mark.parametrize(
    ("fixed_before", "fixed_after", "fixed_loans"),
    # 540 of the 1,000 of loans are fixed, and there are 800 of bonds.
    [(432, 0, 0), (600, 0, 210), (800, 432, 540), (432, 800, 1000), (600, 600, 540)],
)
def test_hedging_does_not_widen_the_gap_between_loans_and_bonds(read, fixed_before, fixed_after, fixed_loans):
    changes = {
        "G.3.8.1": ["Fixed coupon", fixed_before, fixed_after],
        "G.3.8.2": ["Floating coupon", 800 - fixed_before, 800 - fixed_after],
    }
    assets = read(changes, {"hedging": "after"})[0]["assets"]
    assert (millions(assets), millions(assets, interest="fixed")) == (1040, fixed_loans)
    assert len({row["name"] for row in assets}) == len(assets)


def test_a_cell_is_read_as_its_format_shows_it(read, tmp_path):
    expected = read()[0]
    book = openpyxl.load_workbook(tmp_path / "htt.xlsx")
    for address, value, shown_as in (("C7", 1040e6, "#,##0,,"), ("C9", 5, '0.0"%"'), ("E9", 0.8, '0.0"%"')):
        cell = book[TABS["G"]][address]
        cell.value, cell.number_format = value, shown_as
    book.save(tmp_path / "formatted.xlsx")
    assert htt.read(Source.at(tmp_path / "formatted.xlsx"), {})[0] == expected | {"reported_commitment": 0.008}


@pytest.mark.parametrize(
    ("cells", "legal", "committed"),
    [
        ([2, 28, 0.4], 0.02, 0.004),
        ([0.5, 29.5, 1], 0.005, 0.01),
        ([2, "ND1", 0.4], 0.02, 0.004),
        (["2%", 28, 0.4], 0.02, 0.004),
        ([0.02, 0.28, 0.3], 0.02, 0.3),
        (["ND1", 0.3, 0.3], None, 0.3),
    ],
)
def test_the_whole_oc_row_settles_its_scale(read, cells, legal, committed):
    inputs, _ = read({"G.3.2.1": ["OC (%)", *cells]})
    assert inputs.get("legal_minimum_oc") == legal
    assert inputs["reported_commitment"] == pytest.approx(committed)


@pytest.mark.parametrize("cells", [[2, 0.28, 0.4], ["2%", "28%", 0.4], ["ND1", "ND1", 0.4]])
def test_a_level_of_oc_that_its_row_leaves_open_is_refused(read, cells):
    message = refusal_of(read, {"G.3.2.1": ["OC (%)", *cells]})
    assert "may be 0.4% or 40%" in message
    assert "cell E9" in message


@pytest.mark.parametrize(
    ("cells", "late"),
    [
        (["ND3", "ND3", 0.08], 80),
        (["ND3", 0.1, 0.08], 80),
        ([0, 0, 0.08], 80),
        ([0.02, 0.1, 0.03], 18 + 10),
        ([0.5, 3, 0.8], 4.5 + 3),
        (["0.8%", "ND3", 0.8], 8),
    ],
)
def test_non_performing_loans_count_in_whichever_column_they_stand(read, cells, late):
    # There are 900 of residential loans and 100 of commercial ones, in a pool of 1,040.
    inputs, notices = read({"M.7.9.1": ["% NPLs", *cells]})
    assert inputs["non_performing_share"] == pytest.approx(late / 1040)
    assert "assets perform" not in notices


def test_a_breakdown_of_all_mortgages_stands_in_for_a_blank_column(read):
    countries = {f"M.7.4.{at}": None for at in range(3, 6)}
    countries |= {"M.7.4.1": ["Northland", "ND3", "ND3", 0.7], "M.7.4.2": ["Southland", "ND3", "ND3", 0.3]}
    inputs, _ = read(countries)
    assert millions(inputs["assets"], country="Southland") == 300
