"""Changes that leave every calculation alone, and still alter how a stored case is read or what `--strict` allows."""

import pytest

import notchwork
from notchwork.cases.rating import Request, rate_case
from notchwork.cases.reading import read_case
from notchwork.catalog.catalog import Catalog
from notchwork.governance.comparing.diffing import Comparison, Side
from notchwork.reports.diff_text import diff_as_markdown, diff_as_text
from notchwork.reports.html.diff_report import diff_report
from support import refusal_of

HEAD = "title: A table\nsource: Table 1\nbasis: published\n"
FILES = {
    "rules/quay/V/methodology.yaml": (
        "{format: 1, title: Quay, publisher: None, document: None, status: draft, tables: [quay@V], outputs: [grade]}"
    ),
    "rules/quay/V/rules.yaml": """
inputs:
  cover: {type: multiple, label: Interest cover, source: §1, basis: published}
  spare: {type: number, label: Margin, source: §1, default: 0}
  region:
    type: tables
    label: Region
    source: §1
    default: north@1
    holds: {parameters: {cut: {type: number}}}
collections:
  berths:
    label: Moorings
    source: §1
    default: []
    inputs: {depth: {type: number, label: Draught, source: §1}}
steps:
  stressed: {label: Stressed, source: §2, basis: published, type: multiple, formula: cover * region.cut - spare - toll}
  indicated:
    label: Indicated
    source: §2
    basis: published
    formula:
      - {when: sum(berths.depth) > 0, then: 'by_depth(sum(berths.depth))', source: §2.1}
      - {otherwise: cover_grade(stressed)}
  grade: {label: Grade, source: §3, basis: published, formula: indicated}
flags:
  thin: {when: cover < 1, message: Thin cover, source: §4, kind: doubt}
  northern: {when: 'spare > 0', message: A margin, source: §4, basis: published}
requirements:
  positive: {require: cover > 0, message: No cover, source: §4}
""",
    "tables/quay/V/grades.yaml": HEAD + "scale: [A, B, C, D]",
    "tables/quay/V/cover-grade.yaml": HEAD + "scale: grades\nbands: {x >= 1.5: A, x < 1.5: C}",
    "tables/quay/V/by-depth.yaml": HEAD + "scale: grades\nbands: {any x: B}",
    "tables/quay/V/tolls.yaml": HEAD + "parameters: {toll: 0}",
    "tables/quay/V/idle.yaml": HEAD + "bands: {any x: 1}",
}
SETS = {
    "tables/north/1/cuts.yaml": HEAD + "parameters: {cut: 1}",
    "tables/north/2/cuts.yaml": HEAD + "parameters: {cut: 1}",
    "tables/south/1/cuts.yaml": HEAD + "parameters: {cut: 1}",
    "tables/guess/1/cuts.yaml": HEAD + "parameters: {cut: {value: 1, basis: assumed, note: Ours}}",
}
ASSUMED, INTERPRETED = "basis: assumed, note: Ours", "basis: interpreted, note: Ours"
READS_THE_NAME = ("formula: indicated}", """formula: 'indicated if set_name(region) == "north" else by_depth(0)'}""")


def texts(*edits, in_both=()):
    """`quay@1`, and `quay@2` with the edits. An edit may name the end of its file first."""
    files = dict(SETS)
    for version, own in (("1", in_both), ("2", (*in_both, *edits))):
        written = dict(FILES)
        for *ending, old, new in own:
            paths = [path for path in written if path.endswith(tuple(ending) or "") and old in written[path]]
            assert paths, old
            written |= {path: written[path].replace(old, new) for path in paths}
        files |= {path.replace("V", version): text.replace("@V", f"@{version}") for path, text in written.items()}
    return files


def compared(*edits, in_both=()):
    catalog = Catalog.of_texts(texts(*edits, in_both=in_both))
    return Comparison(*(Side(catalog, catalog.load(f"quay@{version}")) for version in "12"))


def outcome(rulebook, case, strict=False):
    try:
        case = read_case({**case, "inputs": {"cover": 2, **case.get("inputs", {})}})
        return rate_case(rulebook, case, Request(strict=strict)).result.outputs["grade"]
    except notchwork.NotchworkError:
        return "refused"


def material(comparison):
    return [change for change in comparison.diff.changes if change.material]


def overriding(step, value):
    return {"overrides": {step: {"value": value, "reason": "Committee"}}}


# The edit, a stored case that it spoils, and some words of the reason.
UNREADABLE = {
    "a renamed step": (("indicated", "outcome"), overriding("indicated", "D"), "override, expect or answer"),
    "a renamed flag": (("northern", "margin"), {"expect": {"flags": {"northern": False}}}, "may expect it"),
    "a renamed doubt": (("thin:", "slim:"), {"answers": {"thin": "It is so"}}, "answer or expect"),
    "a doubt that becomes a flag": ((", kind: doubt", ""), {"answers": {"thin": "It is so"}}, "only a doubt"),
    "an input's label": (("Margin", "Buffer"), {"inputs": {"Margin": 1}}, "is no longer read"),
    "a list's label": (("Moorings", "Piers"), {"inputs": {"Moorings": [{"depth": 1}]}}, "a sheet or key named"),
    "a field's label": (("Draught", "Water"), {"inputs": {"berths": [{"Draught": 1}]}}, "named 'Draught'"),
    "a label that another comes to share": (("label: Region", "label: Margin"), {"inputs": {"Margin": 1}}, "'Margin'"),
    "a step's type": (("type: multiple, formula", "type: amount, formula"), overriding("stressed", "1x"), "its type"),
}  # fmt: skip


@pytest.mark.parametrize("kind", UNREADABLE)
def test_what_spoils_a_stored_case_is_material_and_no_cause(kind):
    edit, case, words = UNREADABLE[kind]
    comparison = compared(edit)
    assert outcome(comparison.before, case) != "refused"
    assert outcome(comparison.after, case) == "refused"
    (change,) = material(comparison)
    assert words in change.reason
    assert not any(change.unit)


def test_labels_that_change_places_are_named_with_where_each_now_leads():
    found = material(compared(("Interest cover", "X"), ("Margin", "Interest cover"), ("label: X", "label: Margin")))
    assert [change.reason.rpartition(" is ")[2] for change in found] == ["now read as spare", "now read as cover"]


def cell(provenance, key="x >= 1.5", value="A"):
    return f"{key}: {value}", f"{key}: {{value: {value}, {provenance}}}"


WITH_A_BERTH = {"inputs": {"berths": [{"depth": 1}]}}
STRICT = {
    "a step": (("§3, basis: published", f"§3, {ASSUMED}"), {}),
    "a default": (("default: 0", f"default: 0, {ASSUMED}"), {}),
    "a line": (("source: §2.1", f"source: §2.1, {ASSUMED}"), WITH_A_BERTH),
    "a table": (("cover-grade.yaml", "basis: published", "basis: assumed\nnote: Ours"), {}),
    "a cell": (cell(ASSUMED), {}),
    "a parameter": (cell(ASSUMED, "toll", "0"), {}),
    "a table of parameters": (("tolls.yaml", "basis: published", "basis: assumed\nnote: Ours"), {}),
    "a figure of the default set": (("north@1", "guess@1"), {}),
}


@pytest.mark.parametrize("kind", STRICT)
def test_a_basis_that_alters_strict_is_material_either_way_and_no_cause(kind):
    edit, case = STRICT[kind]
    comparison = compared(edit)
    assert outcome(comparison.before, case, strict=True) == outcome(comparison.after, case) != "refused"
    assert outcome(comparison.after, case, strict=True) == "refused"
    for each in (comparison, Comparison(*comparison.sides[::-1])):
        (change,) = material(each)
        assert (change.reason[:8], change.reaches, any(change.unit)) == ("--strict", ("grade",), False)


def test_a_stand_in_that_moves_to_another_line_is_material():
    first, second = ("source: §2.1", ASSUMED), ("cover_grade(stressed)}", f"cover_grade(stressed), {ASSUMED}}}")
    comparison = compared((f", {ASSUMED}", ""), second, in_both=[first])
    assert [outcome(book, {}, strict=True) for book in (comparison.before, comparison.after)] == ["A", "refused"]
    assert [change.part for change in material(comparison)] == ["basis of its lines"]


EDITORIAL = {
    "a step's label": ("label: Stressed", "label: Under stress"),
    "a label respelt": ("Interest cover", "INTEREST-COVER"),
    "a label that was the name": ("label: Region", "label: Coast"),
    "a renamed requirement": ("positive:", "covered:"),
    "a step's wider type": ("type: multiple, formula", "type: multiple, unit: times, formula"),
    "a reading": ("§3, basis: published", f"§3, {INTERPRETED}"),
    "a cell's reading": cell(INTERPRETED),
    "the basis of a given input": ("§1, basis: published", f"§1, {ASSUMED}"),
    "the basis of a flag": ("§4, basis: published", f"§4, {ASSUMED}"),
    "the basis of an unused table": ("idle.yaml", "basis: published", "basis: assumed\nnote: Ours"),
    "an equal default set": ("north@1", "south@1"),
    "an acceptance": ("default: 0", "default: 0, accept: [{finding: sign, reason: It may be negative}]"),
}


@pytest.mark.parametrize("kind", EDITORIAL)
def test_an_editorial_change(kind):
    comparison = compared(EDITORIAL[kind])
    assert [change.kind for change in comparison.diff.changes if change.kind != "pin"]
    assert not comparison.diff.material
    assert outcome(comparison.after, {}, strict=True) == "A"


def test_a_default_set_is_material_where_its_name_is_read():
    comparison = compared(("north@1", "south@1"), in_both=[READS_THE_NAME])
    assert [outcome(book, {}) for book in (comparison.before, comparison.after)] == ["A", "B"]
    (change,) = material(comparison)
    assert (change.reason, change.reaches) == ("the name of the set is read by grade", ("grade",))
    assert not compared(("north@1", "north@2"), in_both=[READS_THE_NAME]).diff.material


def test_a_set_name_that_only_a_flag_reads_reaches_only_the_flags():
    reading = ("spare > 0", 'set_name(region) == "north"')
    assert [change.reaches for change in material(compared(("north@1", "south@1"), in_both=[reading]))] == [("flags",)]


def test_every_view_says_why():
    comparison = compared(("indicated", "outcome"), ("x >= 1.5: A", "x >= 1.5: B"))
    views = [diff_as_text(comparison.diff), diff_as_markdown(comparison.diff), diff_report(comparison)]
    for view in (*views, str(comparison.diff.to_dict())):
        assert "may override, expect or answer it by its old name" in view
        assert "it can alter a result" in view


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    """`quay@2` renames a step and a doubt, relabels an input, assumes a step, and moves one band."""
    folder = tmp_path_factory.mktemp("quay")
    edits = [
        ("indicated", "outcome"),
        ("thin:", "slim:"),
        ("Margin", "Buffer"),
        STRICT["a step"][0],
        ("1.5: C", "1.5: B"),
    ]
    for path, text in texts(*edits).items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text, encoding="utf-8")
    return folder


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        (
            {"override:indicated": "D", "reason:indicated": "Committee"},
            "quay@2 has no step named indicated to override",
        ),
        ({"Override Indicated": "D", "reason_indicated": "Committee"}, "no step named Indicated"),
        ({"Reason : indicated": "Committee"}, "no step named indicated"),
        ({"override:outcom": "D"}, "did you mean outcome?"),
        ({"answer:thin": "It is so"}, "quay@2 has no doubt named thin"),
        ({"override:spare": 1}, "spare is an input"),
        ({"override:berths.depth": 1}, "in the rows of a list"),
    ],
)
def test_a_column_for_an_unknown_step_or_doubt_refuses_the_book(workspace, columns, words):
    assert words in refusal_of(notchwork.batch, [{"cover": 2, **columns}], using="quay@2", workspace=workspace)


def test_an_override_among_the_rows_of_a_list_refuses_the_book(workspace):
    lists = {"berths": [{"id": "a", "depth": 1, "override:grade": "D"}]}
    book = [{"id": "a", "cover": 2}]
    assert "in the rows of a list" in refusal_of(
        notchwork.batch, book, using="quay@2", collections=lists, workspace=workspace
    )


def test_a_column_of_ones_own_or_one_marked_ignore_is_passed_over(workspace):
    book = [{"cover": 2, "Reason for review": "Annual", "override:indicated": "D"}]
    columns = {"columns": {"override:indicated": "ignore"}}
    assert notchwork.batch(book, using="quay@2", columns=columns, workspace=workspace).table["grade"].to_list() == ["A"]


def test_impact_reads_across_the_renames_and_names_only_the_band(workspace):
    plain = {"override:indicated": None, "reason:indicated": None, "answer:thin": None}
    book = [
        {
            "id": "held",
            "cover": 2,
            "Margin": 0,
            "override:indicated": "D",
            "reason:indicated": "So",
            "answer:thin": "So",
        },
        {"id": "moved", "cover": 2, "Margin": 1, **plain},
    ]
    rows = notchwork.impact("quay@1", "quay@2", book, workspace=workspace).table.select("before", "after", "causes")
    assert rows.rows() == [("D", "D", None), ("C", "B", "cover_grade: x < 1.5: C → B")]
