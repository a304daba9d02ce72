"""A table set that a case chooses must fit what the rules ask of it."""

import pytest

from notchwork.catalog.catalog import Catalog
from support import Rater, refusal_of

MANIFEST = """
format: 1
title: Fictional haircuts
publisher: None
document: None
status: draft
tables: []
outputs: [kept]
"""
RULES = """
inputs:
  country:
    label: Country
    type: tables
    source: §1
    holds:
      parameters:
        haircut: {type: percent, range: 0% <= x < 100%}
      tables:
        regions: {takes: [text], gives: percent}
steps:
  kept: {label: Kept, formula: '(1 - country.haircut) * country.regions("north")', source: §1, basis: published}
"""
HEAD = "title: A table\nsource: Table 1\nbasis: published\n"


def kept(haircut="20%", regions="lookup: {north: 50%}"):
    catalog = Catalog.of_texts(
        {
            "rules/haircuts/1/methodology.yaml": MANIFEST,
            "rules/haircuts/1/rules.yaml": RULES,
            "tables/ruritania/1/set.yaml": "format: 1\ntitle: A fictional country\nstatus: draft\n",
            "tables/ruritania/1/figures.yaml": f"{HEAD}parameters: {{haircut: {haircut}}}",
            "tables/ruritania/1/regions.yaml": HEAD + regions,
        }
    )
    return Rater("haircuts@1", catalog=catalog).value("kept", country="ruritania@1")


@pytest.mark.parametrize(("haircut", "expected"), [("0%", 0.5), ("20%", 0.4), ("99%", 0.005)])
def test_a_parameter_within_its_range_is_used(haircut, expected):
    assert kept(haircut) == pytest.approx(expected)


@pytest.mark.parametrize("haircut", ["-1%", "100%", "140%"])
def test_a_parameter_outside_its_range_is_refused_with_its_place(haircut):
    message = refusal_of(kept, haircut)
    assert f"haircut is {haircut}, outside 0% <= x < 100%" in message
    assert "figures.yaml:4" in message


@pytest.mark.parametrize("regions", ["lookup: {north: high}", "lookup: {north: true}", "bands: {any x: 50%}"])
def test_a_table_that_takes_or_gives_another_kind_of_value_is_refused(regions):
    assert "regions must take text and give a percent" in refusal_of(kept, regions=regions)
