"""An analyst's journeys, in headless Chromium, against a workbench that may write, on loopback."""

import shutil

import pytest
from playwright.sync_api import expect

import notchwork
from browsing import TOKEN, fits, fits_a4, saved
from support import edit

STATEMENTS = """\
\t2023A\t2024A\t2025E\t2026E\t2027E
Cash (EUR m)\t40,0\t50,0\t45,0\t55,0\t60,0
EBITDA (EUR m)\t100,0\t104,0\t110,0\t116,0\t120,0
Interest expense (EUR m)\t28,0\t30,0\t32,0\t34,0\t36,0
Gross debt (EUR m)\t900,0\t940,0\t960,0\t980,0\t1.020,0
GAV (EUR m)\t2.200,0\t2.400,0\t2.450,0\t2.450,0\t2.500,0
Unencumbered assets (EUR m)\t1.500,0\t1.680,0\t1.700,0\t1.750,0\t1.770,0
"""
RENT_ROLL = """\
Rent\tName\tRating\tUnexpired years
60,000,000\tAlder (fictional)\tA\t8.0
40,000,000\tBirch (fictional)\tBBB\t5.5
25,000,000\tCedar (fictional)\tA-\t4.0
125,000,000\tTotal\t\t
"""
ENTRIES = "[...new FormData(document.getElementById('case'))].filter(([, value]) => value && !value.type).sort()"


@pytest.fixture
def serve_options():
    return ["--edit"]


def open_sheet(page, name):
    page.locator("#case.live").wait_for()
    page.get_by_role("navigation", name="Parts of the case").get_by_role("link", name=name).press("Enter")


def paste(page, cell, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    cell.focus()
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+V")


def find(page, name):
    page.get_by_label("Search the fields").fill(name)
    return page.locator(f"#field-{name}")


def test_an_analyst_pastes_statements_and_a_rent_roll_answers_a_doubt_and_loses_nothing(page, address, workspace):
    page.goto(f"{address}case?using=ethifinance-reic@2024-11.1")
    status, result = page.locator("#status"), page.locator("#result")
    page.get_by_label("Name", exact=True).fill("Quay (fictional)")
    result.get_by_role("link", name="Asset attractiveness").press("Enter")
    page.keyboard.type("3")

    open_sheet(page, "Years")
    paste(page, page.get_by_label("Year, column 1"), STATEMENTS)
    expect(page.locator("[name='row.years.4.gross_debt']")).to_have_value("1 020 000 000")
    open_sheet(page, "Tenants")
    paste(page, page.locator("[name='row.tenants.0.name']"), RENT_ROLL)
    expect(page.locator("#messages")).to_contain_text("3 rows pasted; 1 left out (totals)")

    open_sheet(page, "Inputs")
    expect(find(page, "wault")).to_have_attribute("placeholder", "= 6.4 years")  # (480 + 220 + 100) / 125
    expect(page.locator("#field-residential")).to_be_hidden()
    for name, value in {"residential": "false", "energy_class": "C", "geographic_diversification": "mild"}.items():
        find(page, name).select_option(value)
    figures = {"asset_classes": "1", "largest_asset_share": "18%", "financial_policy_score": "4", "vacancy": "1"}
    for name, value in (figures | {"shareholding_score": "3"}).items():
        find(page, name).fill(value)
    expect(status).to_contain_text("1 to answer")
    expect(page.locator("#field-vacancy")).to_have_attribute("data-mark", "doubt")

    # The result is drawn again in the middle of the answer, and the typing goes on where it was.
    result.get_by_label("If it is right, say why").press_sequentially("The leases ")
    expect(result).to_contain_text("Doubt, answered.")
    page.keyboard.type("start in May.")
    expect(status).not_to_contain_text("Working")
    rating, typed = status.inner_text(), page.evaluate(ENTRIES)
    assert ["answer.doubt:vacancy", "The leases start in May."] in typed

    page.reload()
    expect(status).to_have_text(rating)
    assert page.evaluate(ENTRIES) == typed
    page.get_by_role("link", name="Cases", exact=True).click()
    expect(page.locator("#unfinished")).to_contain_text("Quay (fictional)")
    page.go_back()
    expect(status).to_have_text(rating)
    assert page.evaluate(ENTRIES) == typed

    page.keyboard.press("Control+s")
    expect(page).to_have_url(f"{address}cases/quay-fictional")
    again = notchwork.rate(workspace / "cases/quay-fictional/case.yaml")
    assert (
        rating == f"Issuer rating: {again.outputs['rating']}" and again.doubts[0].answer == "The leases start in May."
    )
    for sheet in ("Years", "Inputs"):
        open_sheet(page, sheet)
        assert fits(page, 390)


def test_entries_outlive_a_reload_of_an_opened_file_a_refused_upload_and_signing_in(page, address, tmp_path):
    (tmp_path / "dell.yaml").write_text("methodology: orchard\ninputs: {land_value: 2m, soil: clay, loans: a/tape.csv}")
    (tmp_path / "tape.csv").write_text("name,amount\nBank,900000\n")
    page.goto(f"{address}cases")
    page.get_by_label("Case, as YAML").set_input_files(tmp_path / "dell.yaml")
    page.get_by_label("Files that it names").set_input_files(tmp_path / "tape.csv")
    page.get_by_role("button", name="Open").click()
    page.locator("#case.live").wait_for()
    land, ratio = page.get_by_label("Land value", exact=True), page.get_by_label("Debt to land value", exact=True)
    expect(ratio).to_have_attribute("placeholder", "= 45%")
    land.fill("3m")
    page.reload()
    expect(ratio).to_have_attribute("placeholder", "= 30%")

    with (tmp_path / "huge.csv").open("wb") as huge:
        huge.truncate(101 * 2**20)
    page.locator("[name='file.loans']").set_input_files(tmp_path / "huge.csv")
    expect(page.get_by_role("alert")).to_contain_text("An upload may hold 100 MB")

    page.context.clear_cookies()
    land.fill("9m")
    page.get_by_label("token").fill(TOKEN)
    page.keyboard.press("Enter")
    expect(ratio).to_have_attribute("placeholder", "= 10%")
    page.context.clear_cookies()
    page.reload()
    page.get_by_label("token").fill(TOKEN)
    page.keyboard.press("Enter")
    expect(land).to_have_value("9m")


def test_steps_are_typed_and_put_in_order_by_keyboard(page, address):
    page.goto(f"{address}case?using=scope-rmbs@2025-07.1")
    open_sheet(page, "Terms of the deal")
    page.locator("summary", has_text="Revenue").press("Enter")
    page.get_by_label("Pay, Revenue row 1").focus()
    for step in ("seller", "senior_fees", "interest"):
        page.keyboard.type(step)
        page.keyboard.press("Enter")
    for key in (
        "ArrowUp",
        "ArrowRight",
        "A",
        "Shift+Enter",
        "Shift+Enter",
        "Alt+Shift+ArrowDown",
        "Alt+Shift+ArrowDown",
    ):
        page.keyboard.press(key)
    steps = [("#0.pay", "senior_fees"), ("#1.notes.*", "A"), ("#1.pay", "interest"), ("#2.pay", "seller")]
    expected = [[f"part.deal.revenue.{key}", value] for key, value in steps]
    assert [entry for entry in page.evaluate(ENTRIES) if entry[0].startswith("part.")] == expected

    page.keyboard.press("Alt+Shift+Backspace")
    expect(page.get_by_label("Pay, Revenue row 3")).to_have_value("")
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_label("Pay, Revenue row 3")).to_have_value("seller")

    # Pasted steps go under their headers, from the row that they are pasted into, and the grid grows.
    paste(page, page.get_by_label("Pay, Revenue row 3"), "notes\tPay\r\nB\tinterest\r\nA, B\tledger\r\n\tseller\r\n")
    steps = [
        *steps[:3],
        ("#2.notes.*", "B"),
        ("#2.pay", "interest"),
        ("#3.notes.*", "A, B"),
        ("#3.pay", "ledger"),
        ("#4.pay", "seller"),
    ]
    expected = [[f"part.deal.revenue.{key}", value] for key, value in steps]
    assert [entry for entry in page.evaluate(ENTRIES) if entry[0].startswith("part.")] == expected


def test_a_cell_is_replaced_whole_and_two_tabs_each_keep_their_work(page):
    page.get_by_role("link", name="hillside").click()
    open_sheet(page, "Loans")
    assert page.evaluate("localStorage.length") == 0  # a case that was only opened is no unfinished work
    amount = page.get_by_label("Amount, row 1")
    amount.click()
    page.keyboard.type("5")
    expect(amount).to_have_value("5")
    paste(page, amount, "700000\r\n")
    expect(amount).to_have_value("700000")

    other = page.context.new_page()
    other.goto(page.url)
    expect(other.get_by_label("Amount, row 1")).to_have_value("700000")
    other.get_by_label("Amount, row 1").fill("800k")
    address_of_other = other.url
    other.close()
    amount.fill("900k")
    open_sheet(page, "Inputs")
    page.reload()
    expect(amount).to_have_value("900k")
    expect(amount).to_be_hidden()
    again = page.context.new_page()
    again.goto(address_of_other)
    expect(again.locator("#kept")).to_contain_text("kept in this browser")
    expect(again.get_by_label("Amount, row 1")).to_have_value("800k")


def test_what_is_done_before_the_script_has_come_is_not_lost(page):
    held = []
    page.route("**/case_work.js", lambda route: held.append(route))
    with page.expect_request("**/case_work.js"):
        page.get_by_role("link", name="hillside").click()
    page.get_by_role("navigation", name="Parts of the case").get_by_role("link", name="Loans").press("Enter")
    page.get_by_label("Amount, row 3").fill("100k")
    held[0].continue_()
    expect(page.locator(".rating").first).to_have_text("C")  # the debt goes from 48% to 53% of the land
    expect(page.get_by_label("Amount, row 3")).to_be_visible()


def test_an_analyst_rates_a_case_and_takes_it_to_committee(page, workspace, tmp_path):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    for band in ("x <= 50%", "50% < x"):
        edit(workspace / "tables/orchard-tables/2/debt.yaml", band, band.replace("50%", "45%"))
    page.get_by_role("link", name="hillside").click()
    page.locator("#case.live").wait_for()
    rating, result = page.locator(".rating").first, page.locator("#result")
    expect(rating).to_have_text("B")
    page.get_by_text("Trace", exact=True).click()

    # A third loan takes the debt from 48% to 53% of the land. The open trace follows.
    open_sheet(page, "Loans")
    page.get_by_label("Amount, row 3").fill("100k")
    expect(rating).to_have_text("C")
    expect(page.locator("#trace").get_by_text("53% in 50% < x <= 80%")).to_be_visible()
    expect(page.get_by_label("Amount, row 4")).to_have_value("")
    page.get_by_label("Amount, row 3").fill("")

    # A slip takes the rating away and marks the field, which keeps the focus.
    open_sheet(page, "Inputs")
    land = page.get_by_label("Land value", exact=True)
    land.fill("two million")
    expect(result).to_contain_text("'two million' is not a number")
    expect(rating).to_have_count(0)
    expect(land).to_have_attribute("aria-invalid", "true")
    expect(land).to_be_focused()
    land.fill("2m")
    page.get_by_role("button", name="Find headroom").press("Enter")
    expect(page.locator(".headroom").first).to_contain_text("< EUR 1.92m")

    page.get_by_label("Version", exact=True).select_option("orchard@2")
    expect(result).to_contain_text("DRAFT. orchard@2")
    expect(rating).to_have_text("C")
    page.locator("summary", has_text="Overrides").press("Enter")
    page.get_by_role("combobox", name="Step").first.select_option("debt_score")
    page.get_by_label("New value").first.fill("2")
    expect(result).to_contain_text("an override needs a reason")
    page.get_by_label("Reason").first.fill("A sale will repay the bank.")
    expect(rating).to_have_text("B")

    # The tape's 1.7m is 85% of the land, and the override outlives the new page.
    (tmp_path / "tape.csv").write_text("name,amount\nBig bank,1700000\n")
    open_sheet(page, "Loans")
    page.get_by_label("Replace with a file").set_input_files(tmp_path / "tape.csv")
    expect(result).to_contain_text("Loan grade, Big bank")
    expect(result.get_by_role("row", name="A sale will repay")).to_contain_text("Debt4")

    shutil.unpack_archive(saved(page, "Case", tmp_path), tmp_path / "case")
    again = notchwork.rate(tmp_path / "case/hillside-fictional.yaml", workspace=workspace)
    assert (again.version, again.outputs["rating"]) == ("2", "B")
    assert notchwork.replay(saved(page, "Record", tmp_path)).reproduced
    page.goto(saved(page, "Report", tmp_path).as_uri())
    expect(page).to_have_title("DRAFT: Hillside (fictional)")
    assert fits_a4(page)
