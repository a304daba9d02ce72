"""The HTML reports, on the fictional orchards."""

from xml.etree import ElementTree

import pytest

import notchwork
from html_pages import HOSTILE, Page
from support import copy_fictional, edit, refusal_of, run_cli

LOANS = [{"name": "Bank", "amount": "600k"}, {"name": "Family", "amount": "360k", "seniority": 2}]
CASE = {"methodology": "orchard", "name": "Hillside", "inputs": {"land_value": "2m", "soil": "clay", "loans": LOANS}}
BOOK = [
    {"id": name, "debt_ratio": ratio, "land_value": "2m", "soil": "clay"}
    for name, ratio in (("low", "20%"), (HOSTILE, "48%"), ("high", "70%"))
]
METHODOLOGIES = [version for version in notchwork.versions() if version.kind == "methodology"]


@pytest.fixture
def workspace(tmp_path):
    return copy_fictional(tmp_path)


@pytest.fixture
def drafted(workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    debt = workspace / "tables/orchard-tables/2/debt.yaml"
    edit(debt, "x <= 50%", "x <= 45%")
    edit(debt, "50% < x", "45% < x")
    return workspace


def report_of(verb, *arguments, workspace, **options):
    path = workspace.parent / "report.html"
    verb(*arguments, report=path, workspace=workspace, **options)
    html = path.read_text(encoding="utf-8")
    page = Page(html)
    addresses = [value for _, found in page.tags for key, value in found.items() if key in ("src", "href")]
    assert all(address.startswith(("#", "data:")) for address in addresses) and "url(" not in html
    assert not page.is_injected
    return page


def with_charts(workspace, *charts):
    with (workspace / "rules/orchard/1/methodology.yaml").open("a") as file:
        file.write("charts:\n" + "".join(f"  - {chart}\n" for chart in charts))


def test_a_rating_leads_with_its_result_and_places_each_value_on_its_bands(workspace):
    overrides = {"size_score": {"value": 1, "reason": "Land is being bought."}}
    page = report_of(notchwork.rate, CASE | {"overrides": overrides}, workspace=workspace)
    assert "Grade B Loan grade, Bank A Loan grade, Family B This is not a credit rating." in page.text
    assert page.headings == [
        *("Path to the rating", "What would move it", "Main drivers", "Points to weigh"),
        *("Scorecard and figures", "Headroom"),
        "Annex A. The version, the inputs and their sources",
        "Annex B. Notes, stand-ins and readings",
        "Annex C. Trace",
    ]
    assert ["Debt", "48% 30% < x ≤ 50%", "1 2 30% 3 50% 4 80%", "2", "50%"] in page.rows
    assert page.having("span", "pin")[0]["style"] == "left: 90.0%"  # 48% is nine tenths of the way from 30% to 50%
    assert ["Overrides", "Size: 1; the model gives 2. Land is being bought."] in page.rows
    assert ["Debt to land value", "48% (derived)", "≤ 30%", "A", "> 80%", "C"] in page.rows
    assert "DRAFT" not in page.text


def test_readings_and_stand_ins_are_marked_as_ours(workspace):
    page = report_of(notchwork.rate, CASE, inputs={"soil": "sand", "debt_ratio": "90%"}, workspace=workspace)
    assert page.row("Soil quality")[0] == "Soil quality our stand-in"
    assert page.row("Debt")[0] == "Debt our reading"
    assert ["Soil", "our stand-in The soil survey would replace this.", "Table 3"] in page.rows
    assert "These are ours, not the publisher's." in page.text


@pytest.mark.parametrize("kind", ["line", "bar", "area", "range", "points"])
def test_a_declared_chart_is_drawn_and_a_name_in_it_stays_text(workspace, kind):
    with_charts(workspace, f"{{title: Recoveries, kind: {kind}, x: loans.name, y: [loans.recovery]}}")
    loans = [LOANS[0] | {"name": "$a^$ <b>&\x01"}, LOANS[1]]
    page = report_of(notchwork.rate, CASE | {"name": HOSTILE}, inputs={"loans": loans}, workspace=workspace)
    (chart,) = page.charts
    assert {"$a^$ <b>&", "Family"} <= {text.strip() for text in ElementTree.fromstring(chart).itertext()}
    assert ["Family", "55.6%"] in page.rows  # 200k of 360k
    assert HOSTILE in page.text


def test_a_chart_that_lacks_its_inputs_is_named_and_one_of_ratings_has_ratings_on_its_axis(workspace):
    edit(
        workspace / "rules/orchard/1/rules.yaml",
        "      seniority:",
        "      term: {label: Term, type: number, source: §4}\n      seniority:",
    )
    with_charts(
        workspace,
        "{title: Terms, kind: bar, x: loans.name, y: [loans.term]}",
        "{title: Grades, kind: points, x: loans.amount, y: [loans.grade], split: loans.name}",
    )
    page = report_of(notchwork.rate, CASE, workspace=workspace)
    assert {"A", "B", "Bank", "Family"} <= set(ElementTree.fromstring(page.charts[0]).itertext())
    assert "Not drawn: Terms needs “Loans: Term”." in page.text


def test_a_diff_marks_the_changed_cell_in_each_version(drafted):
    page = report_of(notchwork.diff, "orchard@1", "orchard@2", workspace=drafted)
    marked = [row for row in page.rows if "(changed)" in row[-1]]
    assert marked == [["30% < x <= 50%", "2 (changed)"], ["45% < x <= 80%", "3 (changed)"]]
    assert "DRAFT. orchard@2 is not a published version." in page.text


def test_an_impact_study_has_its_matrix_and_its_movers_with_causes(drafted):
    page = report_of(notchwork.impact, "orchard@1", "orchard@2", BOOK, workspace=drafted)
    assert page.rows[:3] == [["", "B", "C"], ["B", "1", "▼ 1"], ["C", "", "1"]]
    assert page.row(HOSTILE)[1:] == ["B", "C", "▼ 1", "debt: 45% < x <= 50%: 2 → 3"]
    assert "DRAFT. orchard@2" in page.text


def test_the_manual_prints_the_tables_and_rules_that_run(drafted):
    page = report_of(notchwork.show, "orchard@2", workspace=drafted)
    assert ["30% < x <= 45%", "2"] in page.rows and ["x > 80%", "4 a"] in page.rows
    assert page.row("Soil quality step")[1] == "soil_quality(soil) applies when not indoors"
    assert page.row("price_fall")[1] == "60%"
    assert "a our reading The table stops at 80%." in page.text and "DRAFT. orchard@2" in page.text


@pytest.mark.parametrize("version", METHODOLOGIES, ids=lambda version: f"{version.name}@{version.version}")
def test_every_bundled_methodology_has_a_manual(version, tmp_path):
    notchwork.show(f"{version.name}@{version.version}", report=tmp_path / "manual.html")
    page = Page((tmp_path / "manual.html").read_text(encoding="utf-8"))
    assert version.title in page.text and page.having("table", "printed")


def test_the_commands_write_their_reports(drafted, tmp_path):
    (tmp_path / "book.csv").write_text("id,debt_ratio,land_value,soil\nfirst,48%,2m,clay\n")
    commands = {
        "Rating report": (
            "rate",
            drafted / "rules/orchard/1/examples/hillside.yaml",
            "--using",
            "orchard@2",
            "--report",
        ),
        "Comparison of versions": ("diff", "orchard@1", "orchard@2", "-o"),
        "Impact study": ("impact", "orchard@1", "orchard@2", "book.csv", "-o"),
        "Manual": ("show", "orchard@2", "--report"),
    }
    for kind, command in commands.items():
        run_cli(*command, f"{kind}.html", "--workspace", drafted, cwd=tmp_path)
        text = Page((tmp_path / f"{kind}.html").read_text(encoding="utf-8")).text
        assert kind in text and text.startswith("DRAFT")


def test_a_report_cannot_replace_a_file_of_another_kind(workspace):
    case = workspace / "rules/orchard/1/examples/hillside.yaml"
    before = case.read_text()
    assert "end its name in .html" in refusal_of(notchwork.rate, case, report=case, workspace=workspace)
    assert case.read_text() == before
