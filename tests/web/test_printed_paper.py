"""The paper, printed to A4 in headless Chromium: one first page, at most six before the annexes, a head on each."""

import re
import zlib

import notchwork
from html_pages import Page
from support import edit

SENTENCE = "The orchard has borne fruit in each of the last ten years, and its debt is modest. "


def is_marked(stream):
    try:
        return b"1 0 1 rg" in zlib.decompress(stream)
    except zlib.error:
        return False  # it is not a page's contents


def printed_pages(browser, path):
    """The pages in all, those that carry the running head, those before the annexes, and those of the first page."""
    page = browser.new_page()
    page.goto(path.as_uri())

    def pages_without(selector):
        page.add_style_tag(content=f"{selector} {{ display: none !important }}")
        pdf = page.pdf(prefer_css_page_size=True)
        return len(re.findall(rb"/Type\s*/Page\b", pdf)), sum(
            map(is_marked, re.findall(rb"(?s)stream\n(.*?)endstream", pdf))
        )

    # A PDF's text is hard to read back, so the head is found by a colour that nothing else has.
    page.add_style_tag(content=".running b { color: #f0f }")
    whole, heads = pages_without("no-such-element")
    counts = whole, heads, pages_without(".annexes")[0], pages_without(".first-page ~ *")[0]
    page.close()
    return counts


def test_a_bundled_paper_keeps_to_its_pages_and_reads_in_words(browser, tmp_path):
    notchwork.rate("example:project-business-park", inputs={"paths": 200}, report=tmp_path / "paper.html", trace=False)
    whole, heads, body, first = printed_pages(browser, tmp_path / "paper.html")
    assert (heads, first) == (whole, 1) and body <= 6 < whole
    text = Page((tmp_path / "paper.html").read_text(encoding="utf-8")).text
    assert "euler-hermes-project@2017-06.1 Not a credit rating, and not issued by Euler Hermes Rating" in text
    assert re.findall(r"\w+_\w+|\d\.\d{4,}[%x]", text) == [] and "Trace" not in text


def test_a_crowded_paper_keeps_to_its_pages_and_drops_nothing(browser, workspace, tmp_path):
    tables = "".join(f"  - {{title: Table {at}, table: [loans.amount, loans.recovery]}}\n" for at in range(9))
    edit(workspace / "rules/orchard/1/methodology.yaml", "  - title: Loans\n", f"{tables}  - title: Loans\n")
    inputs = {
        "land_value": "2m",
        "soil": "clay",
        "loans": [{"name": f"L{at}", "amount": 9000 + at} for at in range(40)],
    }
    case = {"methodology": "orchard", "name": "Hillside", "inputs": inputs}
    notchwork.rate(case, record=tmp_path / "last.json", workspace=workspace)
    reasons = [f"{SENTENCE * 3}Reason {at}." for at in range(25)]
    case |= {
        "analyst": "Lead analyst",
        "rationale": "\n".join(f"{SENTENCE * 8}Paragraph {at}." for at in range(20)),
        "sources": {"soil": "Soil survey, page 3"},
        "overrides": {
            "loans.grade": [{"row": f"L{at}", "value": "C", "reason": why} for at, why in enumerate(reasons)]
        },
    }
    peers = [{"id": at, "debt_ratio": f"{at}%", "land_value": "2m", "soil": "clay"} for at in range(5, 95)]
    paper = tmp_path / "paper.html"
    notchwork.rate(case, report=paper, previous=tmp_path / "last.json", peers=peers, workspace=workspace)

    whole, heads, body, first = printed_pages(browser, paper)
    assert (heads, first) == (whole, 1) and body <= 6 < whole
    page = Page(paper.read_text(encoding="utf-8"))
    wanted = [*reasons, *(f"Paragraph {at}." for at in range(20)), *(f"Table {at} " for at in range(9))]
    assert [text for text in wanted if text not in page.text] == []
    assert "Grade B Loan grade, L0 C overridden" in page.text
    assert "Analyst: Lead analyst" in page.text and ["Soil", "clay", "Soil survey, page 3"] in page.rows
