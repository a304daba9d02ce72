"""`key_drivers` in a manifest: what `check` refuses, and how `diff` sees a change."""

import pytest

import notchwork
from support import copy_fictional, edit

MANIFEST = "rules/orchard/2/methodology.yaml"


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    return folder


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("debt_ration", "did you mean debt_ratio"),
        ("score", "score cannot be a key driver: it is a step"),
        ("loans", "the rows of a list are held fixed"),
        ("loans.amount", "the rows of a list are held fixed"),
        ("climate", "it is not a number, a rating or an ordered choice"),
        ("spare", "no rated output draws on it"),
    ],
)
def test_check_refuses_a_name_that_cannot_be_searched(workspace, name, said):
    edit(workspace / MANIFEST, "rated:", f"key_drivers: [soil, {name}]\nrated:")
    if name == "spare":
        (workspace / MANIFEST).with_name("spare.yaml").write_text(
            "inputs: {spare: {label: Spare, type: number, source: Test}}"
        )
    assert said in " ".join(map(str, notchwork.check("orchard@2", workspace=workspace).findings))


def test_a_change_of_key_drivers_is_editorial_and_orders_the_search(workspace):
    edit(workspace / MANIFEST, "rated:", "key_drivers: [soil, debt_ratio]\nrated:")
    changes = notchwork.diff("orchard@1", "orchard@2", workspace=workspace).changes
    assert "key_drivers" in [change.name for change in changes]
    assert not any(change.material for change in changes)
    found = notchwork.headroom(
        workspace / "rules/orchard/1/examples/hillside.yaml", using="orchard@2", workspace=workspace
    )
    assert [(line.name, line.is_key) for line in found.ratings[0].inputs][:2] == [("soil", True), ("debt_ratio", True)]
