"""`check`: each kind of fault, with its file and line."""

import pytest

import notchwork
from support import FICTIONAL, ROOT, copy_fictional, edit, refusal_of

RULES, TABLES = "rules/orchard/1/rules.yaml", "tables/orchard-tables/1/"
MANIFEST, EXAMPLE = "rules/orchard/1/methodology.yaml", "rules/orchard/1/examples/hillside.yaml"
# The file, what is replaced by what, some text of the line at fault, and the finding.
FAULTS = {
    "gap": (TABLES + "debt.yaml", "30% < x <= 50%", "30% < x <= 45%", "50% < x", "gap: no band covers 45% < x <= 50%"),
    "point gap": (TABLES + "debt.yaml", "x <= 30%", "x < 30%", "30% < x", "gap: no band covers x = 30%"),
    "open end": (TABLES + "size.yaml", "x < 1m", "0 < x < 1m", "0 < x", "gap: no band covers x <= 0"),
    "overlap": (TABLES + "debt.yaml", "50% < x <= 80%", "40% < x <= 80%", "40% <", "two bands cover 40% < x <= 50%"),
    "results": (TABLES + "debt.yaml", "<= 80%: 3", "<= 80%: 1", "<= 80%", "the result 1 is out of order after 2"),
    "bands": (
        TABLES + "size.yaml",
        "  1m <= x < 5m: 2\n  x < 1m: 3",
        "  x < 1m: 3\n  1m <= x < 5m: 2",
        "1m <=",
        "out of order",
    ),
    "figure": (TABLES + "debt.yaml", "<= 80%: 3", "<= 80%: 3O", "3O", "'3O' is not a number"),
    "weights": (TABLES + "factor-weights.yaml", "30%", "35%", "land:", "add up to 55%, not 50%"),
    "rating": (TABLES + "score-grade.yaml", "x > 3: D", "x > 3: F", "F", "'F' is not on the scale"),
    "note": (TABLES + "debt.yaml", "    note: The table stops at 80%.\n", "", "x > 80%", "interpreted needs a note"),
    "table basis": (TABLES + "size.yaml", "basis: published\n", "", "title", "basis is missing"),
    "syntax": (TABLES + "size.yaml", "x >= 5m: 1", "x >= 5m: [1", "1m <=", "syntax: not valid YAML"),
    "source": (RULES, "    source: Table 2\n", "", "size_score:", "size_score: source is missing"),
    "key": (RULES, "formula: size(", "formla: size(", "formla", "unknown key 'formla' (did you mean formula?)"),
    "name": (RULES, "debt(debt_ratio)", "debt(debt_ratio if true else debt_rato)", "debt_rato", "mean debt_ratio?"),
    "table": (RULES, "size(land_value)", "sise(land_value)", "sise", "no table or function is named sise"),
    "type": (RULES, "size(land_value)", "size(soil)", "size(soil)", "soil is text, where a number is needed"),
    "arity": (RULES, "notch(anchor, notches)", "notch(anchor, notches, 1)", "notch(anchor", "takes 2 arguments"),
    "label": (RULES, "when: not indoors", 'when: soil != "laom"', "laom", "did you mean loam?"),
    "lookup": (RULES, "[loam, clay, sand]", "[loam, clay, sand, peat]", "soil_quality(", "has no entry for peat"),
    "rows": (RULES, "sum(loans.amount) /", "loans.amount /", "derive", "has a value for each row of loans"),
    "cycle": (RULES, "size(land_value)", "size(land_value) + score", None, "these need each other"),
    "threshold": (RULES, "> frost_limit", "> frost_limit or frost_days > 45", "> 45", "the figure 45 stands bare"),
    "weight": (RULES, "debt(debt_ratio)", "debt(debt_ratio) * 50%", "* 50%", "the figure 0.5 stands bare"),
    "input": (RULES, "inputs:\n", "inputs:\n  spare: {label: S, type: number, source: x}\n", "spare", "no rule uses"),
    "item": (RULES, "size_score, soil_score)", "size_score)", "factor_weights(", "also weights soil_score"),
    "output": (MANIFEST, "[rating, score]", "[rating, scor]", "scor]", "nothing is named scor"),
    "pin": (MANIFEST, "orchard-tables@1", "orchard-tables@2", "tables:", "orchard-tables has no version 2"),
    "format": (MANIFEST, "format: 1", "format: 2", "format", "'2' is not"),
}


def findings(workspace):
    return [str(finding) for finding in notchwork.check("orchard@1", workspace=workspace).findings]


def test_the_fictional_rulebook_and_everything_bundled_are_clean():
    report = notchwork.check(workspace=FICTIONAL)
    assert [str(finding) for finding in report.findings] == []
    assert report.examples == 1 + len(list(ROOT.glob("rules/*/*/examples/*.yaml")))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_named_with_its_line_and_stops_rating(fault, tmp_path):
    file, old, new, culprit, message = FAULTS[fault]
    workspace = copy_fictional(tmp_path)
    edit(workspace / file, old, new)
    lines = (workspace / file).read_text(encoding="utf-8").splitlines()
    line = next(at for at, text in enumerate(lines, start=1) if culprit in text) if culprit else ""
    found = findings(workspace)
    assert any(f"{file}:{line}" in finding and message in finding for finding in found), found
    assert message in refusal_of(notchwork.rate, workspace / EXAMPLE, workspace=workspace)


def test_faults_in_many_places_show_in_one_run(tmp_path):
    workspace = copy_fictional(tmp_path)
    chosen = ["gap", "weights", "source", "name", "type", "threshold", "input", "output", "table basis"]
    for fault in chosen:
        edit(workspace / FAULTS[fault][0], *FAULTS[fault][1:3])
    found = findings(workspace)
    assert [fault for fault in chosen if not any(FAULTS[fault][4] in finding for finding in found)] == []
    assert len(found) == len(chosen), found


def test_an_incomplete_grid(tmp_path):
    workspace = copy_fictional(tmp_path)
    grid = "title: G\nsource: T\nbasis: published\ngrid:\n  columns: [p, q]\n  rows:\n    a: [1, 2]\n    b: [1]\n"
    (workspace / TABLES / "matrix.yaml").write_text(grid)
    assert "matrix.yaml:8: incomplete: the row b has 1 cells for 2 columns" in findings(workspace)[0]


def test_an_unused_table_and_a_failing_example_are_findings_that_do_not_stop_rating(tmp_path):
    workspace = copy_fictional(tmp_path)
    (workspace / TABLES / "spare.yaml").write_text("title: S\nsource: T\nbasis: published\nlookup: {a: 1}\n")
    edit(workspace / TABLES / "debt.yaml", "30% < x <= 50%: 2", "30% < x <= 50%: 3")
    example, unused = findings(workspace)[1:]
    assert "hillside.yaml:11: example: rating is C, and the case expects B" in example
    assert "no methodology that pins orchard-tables uses the table spare" in unused
    assert notchwork.rate(workspace / EXAMPLE, workspace=workspace).outputs["rating"] == "C"
