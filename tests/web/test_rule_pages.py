"""The pages of rules and tables, and the search. What is expected is read off the fictional methodology's YAML."""

import pytest

import notchwork
from html_pages import HOSTILE, Page
from notchwork.catalog.catalog import Catalog
from notchwork.reports.html.rule_index import RuleIndex
from support import edit

RULES = "/versions/orchard@1/rules/"


def names_linked(html, start, end, kind="rules"):
    part = Page(html.partition(f'id="{start}"')[2].partition(end)[0])
    return {address.partition(f"/{kind}/")[2] for address in part.link("/versions/") if f"/{kind}/" in address}


def found(client, words, within="orchard@1"):
    page = Page(client.get("/search", params={"q": words, "within": within}).text)
    return [link["href"].removeprefix("/versions/") for link in page.having("a", "strong")]


def test_a_rule_shows_what_it_rests_on_and_what_uses_it(client):
    html = client.get(RULES + "debt_score").text
    assert names_linked(html, "rests-on", "<details") == {"debt_ratio"}
    assert names_linked(html, "rests-on", "</section>") == {"debt_ratio", "land_value", "loans.amount"}
    assert names_linked(html, "rests-on", "</section>", "tables") == {"debt?set=orchard-tables@1"}
    assert names_linked(html, "used-by", "<h3>") == {"score"}
    assert ["30% < x <= 50%", "2"] in Page(html).rows
    assert names_linked(client.get(RULES + "frost_days").text, "used-by", "</section>", "checks") == {
        "frost",
        "no_frost_indoors",
    }


def test_a_stand_in_shows_on_the_rules_above_it_and_on_no_other(client, workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    edit(workspace / "tables/orchard-tables/2/debt.yaml", "basis: published", "basis: assumed\nnote: A guess of ours.")
    pages = {name: client.get(f"/versions/orchard@2/rules/{name}").text for name in ("rating", "size_score")}
    assert ["A guess of ours." in html for html in pages.values()] == [True, False]
    assert "DRAFT. orchard@2" in Page(pages["rating"]).text


def test_a_table_that_a_case_chooses_shows_its_own_figures_and_its_users(client):
    assert "those of the default, north@1" in client.get(RULES + "loans.recovery").text
    for address in ("/versions/orchard@1/tables/prices?set=south@1", "/versions/south@1/tables/prices"):
        html = client.get(address).text
        assert Page(html).row("price_fall")[1] == "20%"
        assert names_linked(html, "used-by", "</ul>") == {"loans.recovery"}


def test_a_scorecard_links_to_the_set_that_its_case_chose(client):
    inputs = "{land_value: 2m, soil: clay, climate: south, loans: [{name: Bank, amount: 1m}]}"
    html = client.post("/case/open", files={"case": ("c.yaml", f"methodology: orchard\ninputs: {inputs}")}).text
    links = {address.removeprefix("/versions/orchard@1/") for address in Page(html).link("/versions/")}
    assert {"rules/debt_score", "rules/debt_score#rests-on", "rules/loans.recovery"} <= links
    assert [address for address in links if "prices" in address] == ["tables/prices?set=south@1"]


def test_the_search_finds_names_sources_and_figures(client):
    assert found(client, "Debt SCORE")[0] == "orchard@1/rules/debt_score"
    assert set(found(client, "table 2")[:2]) == {
        "orchard@1/rules/size_score",
        "orchard@1/tables/size?set=orchard-tables@1",
    }
    assert found(client, "5m") == ["orchard@1/tables/size?set=orchard-tables@1"]
    assert found(client, "indoor orchard") == ["orchard@1/checks/no_frost_indoors"]
    assert found(client, "(.*") == found(client, " _ ") == []
    assert not Page(client.get("/search", params={"q": HOSTILE, "within": "orchard@1"}).text).is_injected


def test_a_version_with_errors_is_named_as_not_searched(client, workspace):
    notchwork.draft("orchard@1", "2", workspace=workspace)
    edit(workspace / "rules/orchard/2/rules.yaml", "debt(debt_ratio)", "debt(nothing)")
    assert "not searched: orchard@2" in Page(client.get("/search?q=debt&within=orchard@2").text).text


@pytest.mark.parametrize("address", ["rules/debt_scor", "tables/deb", "checks/frosty"])
def test_an_unknown_name_gets_a_suggestion(client, address):
    response = client.get(f"/versions/orchard@1/{address}")
    assert (response.status_code, "did you mean" in response.text) == (422, True)


def test_every_link_of_a_manual_leads_to_a_page(client):
    addresses = [each for each in Page(client.get("/versions/orchard@1").text).link("/versions/") if "s/" in each[10:]]
    assert len(addresses) > 20
    assert {client.get(address).status_code for address in addresses} == {200}


def test_every_table_and_parameter_of_the_bundled_rules_is_found():
    catalog = Catalog.open()
    for name in catalog.names("rules"):
        index = RuleIndex(catalog.load(name))
        assert [read for rule in index.rules for read in index.reads(rule) if not read.table and not read.slot] == []
