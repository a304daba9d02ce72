"""A compliance officer's journey, in headless Chromium, against `notchwork serve` on loopback."""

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
    assert notchwork.replay(saved(page, "Download the record", tmp_path)).cases == 2

    # From the book's rows to one case, and from its scorecard to a table and a rule.
    page.get_by_role("link", name="Id", exact=True).press("Enter")
    expect(page.locator("#rows tbody th")).to_have_text(["near", "safe"])
    page.get_by_role("link", name="near").press("Enter")
    expect(page.locator(".rating").first).to_have_text("B")
    page.locator(".scorecard").get_by_role("link", name="Table 1").press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Debt to land value")
    page.get_by_role("link", name="Debt", exact=True).press("Enter")
    expect(page.locator(".formula")).to_have_text("debt(debt_ratio)")


def test_a_manual_with_wide_tables_fits_a4_and_loses_no_column(browser, tmp_path):
    notchwork.show("idealised-stand-in", report=tmp_path / "manual.html")
    with browser.new_page() as page:
        page.goto((tmp_path / "manual.html").as_uri())
        assert fits_a4(page)
        headers = page.locator("#table-expected_loss thead th[scope=col]").all_inner_texts()
    assert [header for header in headers if header.isdigit()] == [str(year) for year in range(1, 51)]
