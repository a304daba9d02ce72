"""An analyst's and a compliance officer's journeys, in headless Chromium, against `notchwork serve` on loopback."""

import shutil

import pytest
from playwright.sync_api import expect

import notchwork
from browsing import fits_a4, saved
from support import copy_fictional, edit


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    return folder


def move_the_debt_boundary(workspace, *bands):
    for old in bands:
        edit(workspace / "tables/orchard-tables/2/debt.yaml", old, old.replace("50%", "45%"))


def test_an_analyst_rates_a_case_and_takes_it_to_committee(page, workspace, tmp_path):
    move_the_debt_boundary(workspace, "x <= 50%", "50% < x")
    page.get_by_role("link", name="hillside").click()
    rating, result = page.locator(".rating").first, page.locator("#result")
    expect(rating).to_have_text("B")
    page.get_by_text("Trace", exact=True).click()

    # A third loan takes the debt from 48% to 53% of the land. The open trace follows.
    page.get_by_label("Amount, row 3").fill("100k")
    expect(rating).to_have_text("C")
    expect(page.locator("#trace").get_by_text("53% in 50% < x <= 80%")).to_be_visible()
    expect(page.get_by_label("Amount, row 4")).to_have_value("")
    page.get_by_label("Amount, row 3").fill("")

    # A slip takes the rating away and marks the field, which keeps the focus.
    land = page.get_by_label("Land value", exact=True)
    land.fill("two million")
    expect(result).to_contain_text("'two million' is not a number")
    expect(rating).to_have_count(0)
    expect(land).to_have_attribute("aria-invalid", "true")
    expect(land).to_be_focused()
    land.fill("2m")
    page.get_by_role("button", name="Find headroom").press("Enter")
    expect(page.locator(".headroom").first).to_contain_text("< EUR 1.92m")

    page.get_by_label("Version").select_option("orchard@2")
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
    page.get_by_label("Replace with a file").set_input_files(tmp_path / "tape.csv")
    expect(result).to_contain_text("Loan grade, Big bank")
    expect(result.get_by_role("row", name="A sale will repay")).to_contain_text("Debt4")

    shutil.unpack_archive(saved(page, "Download the case", tmp_path), tmp_path / "case")
    again = notchwork.rate(tmp_path / "case/hillside-fictional.yaml", workspace=workspace)
    assert (again.version, again.outputs["rating"]) == ("2", "B")
    assert notchwork.replay(saved(page, "Download the record", tmp_path)).reproduced
    page.goto(saved(page, "Download the report", tmp_path).as_uri())
    expect(page).to_have_title("DRAFT: Hillside (fictional)")
    assert fits_a4(page)


def test_a_compliance_officer_checks_a_draft_and_studies_its_impact(page, workspace, tmp_path):
    page.get_by_role("link", name="orchard@2", exact=True).click()
    expect(page.locator("#check")).to_contain_text("The check is clean")
    move_the_debt_boundary(workspace, "x <= 50%")
    page.reload()
    expect(page.locator("#check")).to_contain_text("no band covers 45% < x <= 50%")
    move_the_debt_boundary(workspace, "50% < x")
    page.reload()
    expect(page.locator("#table-debt")).to_contain_text("45% < x <= 80%")

    page.get_by_role("link", name="1", exact=True).click()
    expect(page.locator("th.marked")).to_have_text(["30% < x <= 50%", "45% < x <= 80%"])
    assert "Comparison of versions" in saved(page, "Download the report", tmp_path).read_text(encoding="utf-8")

    book = tmp_path / "book.csv"
    book.write_text("id,debt_ratio,land_value,soil\nsafe,20%,2m,clay\nnear,48%,2m,clay\n")
    page.get_by_role("link", name="Run an impact study").click()
    page.get_by_label("Book", exact=True).set_input_files(book)
    page.get_by_role("button", name="Run the study").press("Enter")
    expect(page.locator(".matrix .down.shade4")).to_have_text("▼ 1")
    expect(page.locator(".movers tbody tr")).to_have_text(["nearBC ▼ 1debt: 45% < x <= 50%: 2 → 3"])
    assert "near,rating,,B,C,-1" in saved(page, "Download the results", tmp_path).read_text(encoding="utf-8").replace(
        '""', ""
    )

    page.get_by_role("link", name="Books").click()
    page.get_by_label("Version").select_option("orchard@1")
    page.get_by_label("Book", exact=True).set_input_files(book)
    page.get_by_role("button", name="Rate the book").click()
    assert "near,B," in saved(page, "Download the results", tmp_path).read_text(encoding="utf-8")


def test_a_manual_with_wide_tables_fits_a4_and_loses_no_column(browser, tmp_path):
    notchwork.show("idealised-stand-in", report=tmp_path / "manual.html")
    with browser.new_page() as page:
        page.goto((tmp_path / "manual.html").as_uri())
        assert fits_a4(page)
        headers = page.locator("#table-expected_loss thead th[scope=col]").all_inner_texts()
    assert [header for header in headers if header.isdigit()] == [str(year) for year in range(1, 51)]
