"""Changes that alter a result while every figure and formula stays as it was."""

import pytest

from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.governance.comparing.hybrids import Hybrid
from support import Rater, sketch_catalog

PICK = "steps: {b: {pick: {over: costs, as: kind, where: costs(kind) > 0}}}"
GROUP = """
    collections:
      loans: {inputs: {kind: {type: choice, choices: [%s]}}}
      kinds: {group: loans, by: kind}
    steps: {b: first(kinds.name)}
"""
NOTCH = "steps: {b: 'notch(anchor(0), -1)'}"
DECLARED = """steps: {a: {type: rating, scale: %s, formula: '"A"'}, b: 'notch(a, -1)'}"""
SHORT = {"short": "scale: [A, C, E]"}
# The two versions, as rules and tables; what `b` is under each; and the change.
HIDDEN = {
    "labels": (
        (PICK, {"costs": "lookup: {x: 1, y: 2}"}),
        (PICK, {"costs": "lookup: {y: 2, x: 1}"}),
        ["x", "y"],
        "costs: labels in order: x, y → y, x",
    ),
    "choices": ((GROUP % "x, y", {}), (GROUP % "y, x", {}), ["x", "y"], "kinds: order of groups: x, y → y, x"),
    "a table's scale": (
        (NOTCH, SHORT | {"anchor": "scale: grades\nbands: {any x: A}"}),
        (NOTCH, SHORT | {"anchor": "scale: short\nbands: {any x: A}"}),
        ["B", "C"],
        "anchor: scale: grades → short",
    ),
    "a step's scale": (
        (DECLARED % "grades", SHORT),
        (DECLARED % "short", SHORT),
        ["B", "C"],
        "a: scale: grades → short",
    ),
}


def compared(*versions):
    catalogs = [sketch_catalog(rules, **tables) for rules, tables in versions]
    return catalogs, Comparison(*(Side(catalog, catalog.load("sketch@1")) for catalog in catalogs))


@pytest.mark.parametrize("kind", HIDDEN)
def test_it_is_material_and_reaches_the_result(kind):
    before, after, results, described = HIDDEN[kind]
    catalogs, comparison = compared(before, after)
    inputs = {"loans": [{"kind": "x"}, {"kind": "y"}]} if kind == "choices" else {}
    assert [Rater("sketch@1", catalog=catalog).value("b", **inputs) for catalog in catalogs] == results
    assert [(str(each), each.material, each.reaches) for each in comparison.diff.changes] == [(described, True, ("b",))]


def test_the_order_of_labels_can_be_applied_alone_as_a_cause():
    _, comparison = compared(*HIDDEN["labels"][:2])
    (change,) = comparison.diff.changes
    assert Hybrid(comparison, [change.unit]).rulebook.rules["b"].entries.values == ("y", "x")
