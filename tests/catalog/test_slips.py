"""Likely slips: each is found, its mended form is not, and only a draft that adds one is stopped."""

import json

import pytest

import notchwork
from notchwork.catalog.catalog import Catalog
from notchwork.catalog.seals import make_seal
from notchwork.catalog.slips.finding import slips_of_rulebook
from support import copy_fictional, edit, refusal_of, run_cli, sketch

INPUTS = {
    "share": "percent",
    "size": "number",
    "void_months": "number",
    "grade": "rating",
    "listed": "boolean",
    "kind": {"type": "choice", "choices": ["a", "b", "c"]},
    "cover": {"type": "number", "optional": True},
}
LIMITS = "parameters: {bare: 55, limit: 55%, low: 1.2, high: 3}"


def slips(formula, tables=None, **steps):
    """Every input is used by a step of its own, so that none is unused."""
    uses = {f"has_{name}": f"given({name})" for name in INPUTS}
    rules = json.dumps({"inputs": INPUTS, "steps": {**uses, **steps, "result": formula}})
    rulebook = sketch(rules, limits=LIMITS, **tables or {}).rulebook
    return [slip.finding.message for slip in slips_of_rulebook(rulebook)]


def lines(*conditions, otherwise=None):
    last = [{"otherwise": otherwise}] if otherwise else []
    return [*({"when": condition, "then": "low"} for condition in conditions), *last]


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("share > bare", "bare is a bare 55 that result uses as a percentage, where it is 5500%"),
        ("min(1 - share, bare)", "bare is a bare 55"),
        ("share + bare", "bare is a bare 55"),
        ({"type": "percent", "formula": "bare"}, "bare is a bare 55"),
        ("limit if listed else bare", "bare is a bare 55"),
        ("size * 45 / 100", "size * 45 / 100 holds a figure"),
        ("size * (45 / 100)", "holds a figure"),
        ("size * (1 / 2)", "1 / 2 holds a figure"),
        ("size * (1 - 1 / 4)", "holds a figure"),
        ("size * 45 / (50 + 50)", "holds a figure"),
        ("size - 1 - 1", "holds a figure"),
        ("notch(notch(grade, -1), -1)", "notch(notch(grade, -1), -1) holds a figure"),
        ("notch(grade, -2)", "holds a figure"),
        (lines("cover >= low", otherwise="high"), "cover >= low can be n/a"),
        (lines("listed and cover >= low", otherwise="high"), "can be n/a"),
        (lines("given(cover) or cover >= low", otherwise="high"), "can be n/a"),
        ("low if cover >= low else high", "neither side of the if"),
        (lines("size < low", "size > low"), "every line can fail"),
        (lines('kind == "a"', 'kind == "b"'), "every line can fail"),
        (lines('grade >= "B"', 'grade < "C"'), "every line can fail"),
    ],
)
def test_a_slip_is_found(formula, words):
    (message,) = slips(formula)
    assert words in message


@pytest.mark.parametrize(
    "formula",
    [
        "share > limit",
        "size > bare",
        "share * size > bare",
        "size / 12 / 30",
        "size * (1 / 12)",
        "notch(notch(grade, -1), size)",
        lines("given(cover) and cover >= low", otherwise="high"),
        lines("not given(cover)", "cover >= low", otherwise="high"),
        lines("has_cover and cover >= low", otherwise="high"),
        lines("fallback(cover, 0) >= low", otherwise="high"),
        {"when": "given(cover)", "formula": lines("cover >= low", otherwise="high")},
        "cover if cover >= low else cover * high",
        lines("size < low", otherwise="na"),
        lines("size < low", "low <= size < high", "size >= high"),
        lines("listed", "not listed"),
        lines('kind == "a"', 'kind in ["b", "c"]'),
        lines('grade >= "B"', 'grade <= "C"'),
    ],
)
def test_a_sound_formula_is_left_alone(formula):
    assert slips(formula) == []


def test_n_a_is_followed_through_steps_and_their_own_conditions():
    partial = {"when": "listed", "formula": "size"}
    assert "partial > low can be n/a" in slips(lines("partial > low", otherwise="high"), partial=partial)[0]
    assert slips(lines("listed and partial > low", otherwise="high"), partial=partial) == []


@pytest.mark.parametrize(
    ("formula", "table", "words"),
    [
        ("levels(share)", "lookup: {0.5: 1, 50%: 2}", "the labels 0.5 and 50% of the table levels are one number"),
        ("levels(kind)", "lookup: {a: 10%, b: 20, c: 30%}", "b is a bare 20 among percentages"),
        ("levels(kind)", "lookup: {a: 0, b: 0.4, c: 0.8%}", "b is a bare 0.4 among percentages, where it is 40%"),
        ("levels(void_months)", "bands: {x < 30m: 1, x >= 30m: 2}", "takes months, and has a limit in millions"),
        ("void_months > long", "parameters: {long: 6m}", "long counts months, and is written in millions"),
        ("share > levels(kind)", "lookup: {a: 10, b: 20, c: 30}", "a is a bare 10 that result uses as a percentage"),
        ("levels(1 - share)", "bands: {x < 55: 1, x >= 55: 2}", "its limit 55 is 5500%"),
        ("cure_months", "parameters: {cure_months: 6m}", "cure_months counts months, and is written in millions"),
    ],
)
def test_a_slip_in_a_table(formula, table, words):
    (message,) = slips(formula, {"levels": table})
    assert words in message


@pytest.mark.parametrize(
    ("guard", "required", "found"),
    [
        ("", False, 1),
        ("given(rows) and", False, 0),
        ("count(rows) > 0 and", False, 0),
        ("count(rows) >= 0 and", False, 1),
        ("", True, 0),
    ],
)
def test_the_mean_of_a_list_that_may_be_empty(guard, required, found):
    rules = {"collections": {"rows": {"inputs": {"size": "number"}}}}
    rules["steps"] = {"result": lines(f"{guard} mean(rows.size) > low", otherwise="high")}
    rules["requirements"] = {"some": {"require": "count(rows) > 0", "message": "List one."}} if required else {}
    assert len(slips_of_rulebook(sketch(json.dumps(rules), limits=LIMITS).rulebook)) == found


def test_a_derivation_may_fall_through():
    rules = "{inputs: {a: number, b: {type: number, derive: [{when: a > 0, then: a}]}}, steps: {c: b}}"
    assert slips_of_rulebook(sketch(rules).rulebook) == []


SLIP = """
steps:
  capped: {label: Capped, formula: "notch(notch(anchor, -1), -1)", source: §9, basis: published}
"""
CASE = {"methodology": "orchard", "version": "1", "inputs": {"land_value": "2m", "soil": "clay", "debt_ratio": "40%"}}
PUBLISHED = {"effective": "2030-01-01", "note": "A test."}


@pytest.fixture
def stored(tmp_path):
    """A workspace whose sealed version holds a slip, as one sealed by an earlier release may."""
    workspace = copy_fictional(tmp_path)
    folder = workspace / "rules/orchard/1"
    (folder / "more.yaml").write_text(SLIP, encoding="utf-8")
    catalog = Catalog.open(workspace)
    edition = catalog.find("rules", "orchard@1")
    facts = {key: edition.lifecycle(key) for key in ("effective", "change_note")}
    (folder / "seal.json").write_text(json.dumps(make_seal(edition, catalog.sets_of(edition), **facts)))
    return workspace


def test_a_stored_version_still_rates_with_a_warning(stored):
    (warning,) = [each for each in notchwork.rate(CASE, workspace=stored).warnings if "slip" in each]
    assert "capped: notch(notch(anchor, -1), -1) holds a figure" in warning
    checked = run_cli("check", "orchard@1", "--workspace", stored)
    assert (checked.returncode, checked.stdout.count("warning")) == (0, 1)


def test_a_draft_publishes_until_it_changes_the_rule_that_holds_the_slip(stored):
    for version in ("2", "3"):
        notchwork.draft("orchard@1", version, workspace=stored)
    edit(stored / "rules/orchard/2/more.yaml", "label: Capped", "label: Limited")
    assert notchwork.publish("orchard@2", **PUBLISHED, workspace=stored).startswith("sha256:")
    edit(stored / "rules/orchard/3/more.yaml", "formula:", "when: land_value > 0, formula:")
    assert "holds a figure in disguise" in refusal_of(notchwork.publish, "orchard@3", **PUBLISHED, workspace=stored)


def test_a_negative_percentage_in_brackets_keeps_its_sign():
    assert slips("levels(kind)", {"levels": "lookup: {a: 10%, b: (3%), c: 30%}"}) == []
