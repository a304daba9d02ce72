"""Choosing a version, and its digest."""

import shutil

import pytest
import yaml

import notchwork
from support import ROOT, copy_fictional, edit, refusal_of

CASE = {"methodology": "orchard", "inputs": {"land_value": "2m", "soil": "clay", "debt_ratio": "40%"}}


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    for version, lines in {"2025.10": "published\neffective: 2025-10-01", "next": "draft"}.items():
        shutil.copytree(folder / "rules/orchard/1", folder / "rules/orchard" / version)
        edit(folder / "rules/orchard" / version / "methodology.yaml", "published\neffective: 2024-01-01", lines)
    return folder


@pytest.mark.parametrize(
    ("stated", "options", "version", "selection"),
    [
        ({}, {}, "2025.10", "latest published version"),
        ({"version": "1"}, {}, "1", "named"),
        ({"version": "1"}, {"using": "orchard"}, "1", "named"),
        ({"version": "1"}, {"using": "orchard@next"}, "next", "named"),
        ({}, {"as_of": "2025-09-30"}, "1", "in force on 2025-09-30"),
        ({}, {"as_of": "2025-10-01"}, "2025.10", "in force on 2025-10-01"),
    ],
)
def test_selection(workspace, stated, options, version, selection):
    result = notchwork.rate(CASE | stated, workspace=workspace, **options)
    assert result.version == version
    assert result.selection.startswith(selection)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"as_of": "2023-01-01"}, "no published version in force on 2023-01-01"),
        ({"using": "orchard@2025.1"}, "its versions are 1, 2025.10 and next"),
        ({"using": "orchrd"}, "did you mean orchard?"),
    ],
)
def test_no_version_is_guessed(workspace, options, message):
    assert message in refusal_of(notchwork.rate, CASE, workspace=workspace, **options)


def test_a_damaged_draft_is_passed_over_and_a_damaged_published_version_is_not(workspace):
    edit(workspace / "rules/orchard/next/methodology.yaml", "outputs: [", "outputs: [[")
    assert notchwork.rate(CASE, workspace=workspace).version == "2025.10"
    edit(workspace / "rules/orchard/2025.10/methodology.yaml", "outputs: [", "outputs: [[")
    assert "2025.10/methodology.yaml" in refusal_of(notchwork.rate, CASE, workspace=workspace)


def test_the_environment_names_the_workspace(workspace, monkeypatch):
    monkeypatch.setenv("NOTCHWORK_WORKSPACE", str(workspace))
    assert [each.version for each in notchwork.versions("orchard")] == ["1", "2025.10", "next"]


def test_a_workspace_cannot_pass_off_its_own_tables_as_bundled_ones(tmp_path):
    folder = "tables/ethifinance-real-estate/2024-11.1"
    edit(shutil.copytree(ROOT / folder, tmp_path / folder) / "leverage.yaml", "x > 12:       7", "x > 12:       6")
    assert "differs from the bundled" in refusal_of(notchwork.rate, "example:reic-offices", workspace=tmp_path)


def test_the_digest_follows_content_and_not_comments_line_ends_or_key_order(workspace):
    def digest():
        return notchwork.rate(CASE, using="orchard@1", workspace=workspace).digest

    first, table = digest(), workspace / "tables/orchard-tables/1/factor-weights.yaml"
    reordered = yaml.safe_dump(yaml.safe_load(table.read_text(encoding="utf-8")), sort_keys=True)
    table.write_bytes(f"# a comment\n{reordered}".replace("\n", "\r\n").encode("utf-8-sig"))
    assert digest() == first
    edit(table, "Table 4", "Table 5")
    assert digest() != first
