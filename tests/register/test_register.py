"""The register: listing it, and what `check` asks of it."""

import json

import pytest

import notchwork
from notchwork.catalog.catalog import Catalog
from notchwork.governance.register_checks import register_findings
from notchwork.register.entries import Register
from support import copy_fictional, edit, refusal_of, register_correction, run_cli

CASE = {"methodology": "orchard", "inputs": {"land_value": "2m", "soil": "clay", "debt_ratio": "48%"}}
STEP = {"steps": ["score"]}


@pytest.fixture
def workspace(tmp_path):
    return copy_fictional(tmp_path)


def test_the_bundled_register_is_well_formed_and_names_only_what_exists():
    assert register_findings(Catalog.open(), Register()) == []


def test_corrections_are_listed_whole_by_id_or_by_version(workspace):
    register_correction(workspace, "ours", STEP)
    register_correction(workspace, "sizes", {"tables": ["size"]}, affects={"versions": ["orchard-tables@1"]})

    def ids(name=None):
        return [each.id for each in notchwork.corrections(name, workspace=workspace)]

    assert {"engine-solve-false-root", "ours", "sizes"} <= set(ids())
    assert ids("ours") == ["ours"]
    assert ids("orchard") == ids("orchard@1") == ["ours", "sizes"]
    assert (ids("orchard-tables"), ids("south")) == (["sizes"], [])
    assert "did you mean sizes" in refusal_of(ids, "size")
    assert "no correction has the id sizs" in refusal_of(
        notchwork.audit, workspace, correction="sizs", workspace=workspace
    )


def test_the_command_prints_one_in_full_or_as_json(workspace):
    register_correction(workspace, "ours", STEP)
    text = run_cli("corrections", "ours", "--workspace", workspace).stdout
    assert "Affects orchard@1. It made ratings better than they should be. Not mended yet." in text
    assert "It was wrong.\n\nSteps: score" in text
    (found,) = json.loads(run_cli("corrections", "orchard", "--json", "--workspace", workspace).stdout)
    assert (found["id"], found["concerns"], found["bundled"]) == ("ours", STEP, False)


@pytest.mark.parametrize(
    ("concerns", "keys", "words"),
    [
        ({"steps": ["scor"]}, {}, "scor is no step, input, list or flag of orchard@1\n  did you mean score"),
        ({"steps": ["recovery"]}, {}, "did you mean loans.recovery"),
        ({"tables": ["sise"]}, {}, "sise is no table or parameter of orchard@1"),
        ({"plugins": ["note_loss"]}, {}, "no plugin is named note_loss"),
        ({"readers": ["excel"]}, {}, "no reader is named excel"),
        ({"mechanisms": ["slove"]}, {}, "no mechanism or function is named slove"),
        ({}, {}, "concerns"),
        (STEP, {"affects": {"versions": ["orchard@9"]}}, "there is no version orchard@9"),
        (STEP, {"affects": {"versions": ["orchard"]}}, "NAME@VERSION"),
        (STEP, {"affects": {"releases": ["0.1.0"]}}, "steps belong to a methodology"),
        (STEP, {"affects": {"versions": ["orchard-tables@1"]}}, "steps belong to a methodology"),
        (STEP, {"affects": {"versions": ["orchard@1"], "releases": ["0.0.9"]}}, "no release 0.0.9"),
        (STEP, {"mended_in": {"versions": ["orchard@1.1"]}}, "there is no version orchard@1.1"),
        (STEP, {"mended_in": {"versions": ["orchard@1"]}}, "cannot both have the fault and mend it"),
        (STEP, {"mended_in": {"release": "0.2.0"}}, "list those releases under affects"),
        (STEP, {"when": {"soyl": "clay"}}, "soyl: orchard@1 has no such name\n  did you mean soil"),
        (STEP, {"when": {"soil": "mud"}}, "soil: 'mud' is not one of the choices"),
        (STEP, {"when": {"land_value": "big"}}, "land_value: 'big'"),
        (STEP, {"when": {"loans": 2}}, "loans: its value cannot be tested"),
        (STEP, {"moved": "up"}, "is not better, worse, either or neither"),
        (STEP, {"id": "theirs"}, "the id is theirs, and the file is named ours"),
    ],
)
def test_check_names_the_place_of_a_fault_in_the_register(workspace, concerns, keys, words):
    register_correction(workspace, "ours", concerns, **keys)
    (finding,) = register_findings(Catalog.open(workspace), Register(workspace))
    assert words in str(finding)
    assert finding.place.file.endswith("corrections/ours.yaml")
    assert finding.place.line


def test_check_takes_all_that_a_correction_may_name_and_reports_what_it_may_not(workspace):
    concerns = {
        "steps": ["score", "soil", "loans", "loans.recovery", "frost", "no_frost_indoors"],
        "tables": ["size", "frost_limit", "price_fall", "grades"],
        "readers": ["csv", "esma", "htt"],
        "plugins": ["note_losses"],
        "mechanisms": ["solve", "clamp"],
    }
    path = register_correction(workspace, "ours", concerns)
    assert notchwork.check("orchard@1", workspace=workspace).findings == []
    edit(path, "- frost\n", "- frosty\n")
    assert "frosty is no step" in str(notchwork.check("orchard", workspace=workspace).findings[0])


def test_a_workspace_cannot_replace_a_bundled_correction(workspace):
    register_correction(workspace, "engine-solve-false-root", STEP)
    assert "another correction has the id" in refusal_of(notchwork.corrections, workspace=workspace)


@pytest.mark.parametrize("content", [b"id: [", b"", b"- a list", b"\xff\xfe\x00"])
def test_a_file_that_cannot_be_read_is_never_passed_over_in_silence(workspace, content):
    register_correction(workspace, "ours", STEP).write_bytes(content)
    assert "ours.yaml" in refusal_of(notchwork.corrections, workspace=workspace)
    assert "ours.yaml cannot be read" in notchwork.rate(CASE, workspace=workspace).warnings[-1]
    assert not notchwork.check("orchard", workspace=workspace).is_clean
