"""The acceptance cases, and the complete examples."""

import pytest

import notchwork
from support import ROOT, shared_file

ACCEPTANCE = {
    "reic-boundaries": "BBB+",
    "reic-loss-making": "BBB+",
    "reic-offices": "A",
    "reic-residential": "A-",
    "ret-construction": "BBB-",
    "ret-logistics": "AA-",
}


@pytest.mark.parametrize("name", ACCEPTANCE)
def test_the_acceptance_cases_are_bundled_unchanged(name):
    bundled = ROOT / "rules" / f"ethifinance-{name.split('-')[0]}" / "2024-11" / "examples" / f"{name}.yaml"
    assert bundled.read_bytes() == shared_file(f"cases/{name}.yaml").read_bytes()


@pytest.mark.parametrize(("name", "rating"), [*ACCEPTANCE.items(), ("reic-statements", "A-"), ("ret-statements", "A+")])
def test_each_example_meets_its_expectations_with_no_stand_in_and_no_conflict(name, rating):
    result = notchwork.rate(f"example:{name}", strict=True)
    assert result.outputs["rating"] == rating
    assert {each.met for each in result.expectations} == {True}
    assert [flag.name for flag in result.flags if flag.prominent] == []


@pytest.mark.parametrize(("name", "flags"), [("reic-statements", []), ("ret-statements", ["main_tenant_cap"])])
def test_the_complete_examples_compute_every_required_step_and_check_every_flag(name, flags):
    result = notchwork.rate(f"example:{name}")
    assert {entry.origin for entry in result.trace if entry.required_step} == {"derived", "computed"}
    assert [flag.name for flag in result.flags if flag.status != "note"] == flags


def test_ratios_given_by_hand_are_marked_for_an_audit():
    trace = notchwork.rate("example:ret-logistics").trace
    by_hand = {entry.name for entry in trace if entry.required_step and entry.origin == "given"}
    assert by_hand == {"wault", "vacancy", "ltv", "icr", "dscr"}
