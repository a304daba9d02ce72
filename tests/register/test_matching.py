"""A result names the corrections that its own case drew on, and no others."""

import json
import shutil

import pytest
from fastapi.testclient import TestClient

import notchwork
from notchwork.web.application import create_app
from support import copy_fictional, edit, register_correction, run_cli

LAND = {"land_value": "2m", "soil": "clay"}
LOANS = [{"name": "Bank", "amount": "600k"}]
CASES = {
    "given": {"inputs": LAND | {"debt_ratio": "48%"}},
    "derived": {"inputs": LAND | {"loans": LOANS}},
    "file": {"inputs": LAND | {"loans": "loans.csv", "climate": "south"}},
    "indoors": {"inputs": {"land_value": "2m", "debt_ratio": "48%", "indoors": True}},
    "frost": {"inputs": LAND | {"debt_ratio": "48%", "frost_days": 3}},
    "overridden": {
        "inputs": LAND | {"debt_ratio": "48%"},
        "overrides": {"size_score": {"value": 1, "reason": "Sold."}},
    },
}
# For each correction: what it concerns, the version that it affects, and the cases that draw on it.
CORRECTIONS = {
    "derivation": ({"steps": ["debt_ratio"]}, "orchard@1", {"derived", "file"}),
    "gated-step": ({"steps": ["soil_score"]}, "orchard@1", CASES.keys() - {"indoors"}),
    "step": ({"steps": ["size_score"]}, "orchard@1", CASES.keys() - {"overridden"}),
    "field": ({"steps": ["loans.recovery"]}, "orchard@1", {"derived", "file"}),
    "optional-input": ({"steps": ["frost_days"]}, "orchard@1", {"frost"}),
    "table": ({"tables": ["soil_quality"]}, "orchard-tables@1", CASES.keys() - {"indoors"}),
    "chosen-set": ({"tables": ["price_fall"]}, "south@1", {"file"}),
    "default-set": ({"tables": ["price_fall"]}, "north@1", {"derived"}),
    "scale": ({"tables": ["grades"]}, "orchard@1", set(CASES)),
    "function": ({"mechanisms": ["clamp"]}, "orchard@1", {"derived", "file"}),
    "reader": ({"readers": ["csv"]}, "orchard@1", {"file"}),
    "other-reader": ({"readers": ["workbook"]}, "orchard@1", set()),
    "other-version": ({"steps": ["score"]}, "orchard@2", set()),
}


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    folder = copy_fictional(tmp_path_factory.mktemp("matching"))
    for name, (concerns, version, _) in CORRECTIONS.items():
        register_correction(folder, name, concerns, affects={"versions": [version]})
    register_correction(
        folder, "old-release", {"steps": ["score"]}, affects={"versions": ["orchard@1"], "releases": ["0.1.0"]}
    )
    (folder / "cases").mkdir()
    (folder / "cases/loans.csv").write_text("name,amount\nBank,600k\n")
    for name, case in CASES.items():
        (folder / f"cases/{name}.json").write_text(json.dumps({"methodology": "orchard", "name": name, **case}))
    return folder


def drawn_on_by(case):
    return {name for name, (_, _, cases) in CORRECTIONS.items() if case in cases}


@pytest.mark.parametrize("case", CASES)
def test_a_case_names_its_own_corrections(workspace, case):
    result = notchwork.rate(workspace / f"cases/{case}.json", workspace=workspace)
    assert {note.id for note in result.corrections} == drawn_on_by(case)


def test_a_book_counts_what_its_cases_draw_on_and_audit_finds_the_same(workspace, tmp_path):
    book = notchwork.batch(workspace / "cases", using="orchard", workspace=workspace, record=tmp_path / "book.json")
    counts = {name: len(cases) for name, (_, _, cases) in CORRECTIONS.items() if cases}
    assert {note.id: count for note, count in book.corrections.items()} == counts
    for name, (_, _, cases) in CORRECTIONS.items():
        assert {match.id for match in notchwork.audit(tmp_path, correction=name, workspace=workspace).matches} == cases
    assert notchwork.replay(tmp_path / "book.json", workspace=workspace).reproduced


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_table_counts_row_by_row_and_leaves_out_the_rows_that_fail(workspace, tmp_path, jobs):
    (tmp_path / "book.csv").write_text(
        "id,land_value,soil,debt_ratio,indoors\na,2m,clay,48%,\nb,2m,,48%,yes\nc,2m,clay,,\nd,2m,mud,48%,\n"
    )
    loans = [{"id": "c", **LOANS[0]}]
    book = notchwork.batch(
        tmp_path / "book.csv", using="orchard", collections={"loans": loans}, workspace=workspace, jobs=jobs
    )
    counts = {note.id: count for note, count in book.corrections.items()}
    assert [counts[name] for name in ("derivation", "gated-step", "step", "reader")] == [1, 2, 3, 3]


@pytest.mark.parametrize(
    ("when", "cases"),
    [
        ({"indoors": True}, {"indoors"}),
        ({"indoors": False, "soil": ["loam", "clay"], "debt_ratio": "x < 40%"}, {"derived", "file"}),
        ({"soil": "sand"}, set()),
        ({"debt_ratio": "given"}, CASES.keys() - {"derived", "file"}),
        ({"frost_days": 3}, {"frost"}),
        ({"loans": "given", "climate": "south"}, {"file"}),
        ({"loans.amount": "x > 600k"}, set()),
        ({"loans.amount": "x >= 600k", "rating": list("ABCDE")}, {"derived", "file"}),
    ],
)
def test_when_narrows_a_correction_to_the_cases_with_certain_values(workspace, tmp_path, when, cases):
    ours = copy_fictional(tmp_path)
    register_correction(ours, "ours", {"steps": ["score"]}, when=when)
    (tmp_path / "records").mkdir()
    results = [
        notchwork.rate(workspace / f"cases/{name}.json", workspace=ours, record=tmp_path / f"records/{name}.json")
        for name in CASES
    ]
    assert {result.name for result in results if result.corrections} == cases
    book = notchwork.batch(workspace / "cases", using="orchard", workspace=ours, record=tmp_path / "records/book.json")
    assert sum(book.corrections.values()) == len(cases)
    matches = notchwork.audit(tmp_path / "records", correction="ours", workspace=ours).matches
    assert sorted(match.id for match in matches) == sorted([*cases, *cases])


def test_when_holds_row_by_row_in_a_table_and_in_its_record(tmp_path):
    ours = copy_fictional(tmp_path)
    register_correction(ours, "ours", {"steps": ["score"]}, when={"soil": "sand", "loans": "given"})
    rows = [
        {"id": name, **LAND, "soil": soil, "debt_ratio": 0.3}
        for name, soil in zip("abc", ("sand", "clay", "sand"), strict=True)
    ]
    loans = [{"id": name, **LOANS[0]} for name in "bc"]
    book = notchwork.batch(
        rows, using="orchard", collections={"loans": loans}, workspace=ours, record=ours / "book.json"
    )
    assert list(book.corrections.values()) == [1]
    assert [match.id for match in notchwork.audit(ours, correction="ours", workspace=ours).matches] == ["c"]


def test_a_superseded_version_names_its_mend_everywhere_and_the_mend_names_nothing(tmp_path):
    workspace = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "1.1", workspace=workspace)
    notchwork.publish("orchard@1.1", note="Mended.", workspace=workspace)
    case = {"methodology": "orchard", **CASES["given"]}
    (tmp_path / "case.json").write_text(json.dumps(case))
    notchwork.rate(case, using="orchard@1", workspace=workspace, record=tmp_path / "before.record")
    path = register_correction(
        workspace, "ours", {"steps": ["score"]}, mended_in={"versions": ["orchard@1.1", "south@1"]}
    )
    words = "A fault. It made ratings better than they should be. Mended in orchard@1.1."

    assert notchwork.rate(case, workspace=workspace).corrections == []
    assert notchwork.replay(tmp_path / "before.record", workspace=workspace).reproduced
    options = ("--using", "orchard@1", "--workspace", workspace)
    assert f"- ours: {words}" in run_cli("rate", tmp_path / "case.json", *options).stdout
    assert f"- ours (cases: 1): {words}" in run_cli("batch", tmp_path / "case.json", *options).stderr
    note = {"id": "ours", "title": "A fault", "moved": "better", "mended_in": "orchard@1.1"}
    with TestClient(create_app(workspace, None), base_url="http://127.0.0.1:8000") as client:
        body = {"case": case, "using": "orchard@1"}
        assert client.post("/api/rate", json=body).json()["corrections"] == [note]
        assert words in client.post("/api/report", json=body).text
        book = client.post("/api/batch", json={"book": [case["inputs"]], "using": "orchard@1"}).json()
        assert book["corrections"] == [note | {"cases": 1}]
        upload = {"book": ("book.csv", "id,land_value,soil,debt_ratio\na,2m,clay,48%\n")}
        assert f"(cases: 1): {words}" in client.post("/books", data={"using": "orchard@1"}, files=upload).text
        assert [each["id"] for each in client.get("/api/corrections?name=orchard").json()] == ["ours"]

    edit(path, "- score", "- loans.grade")
    assert notchwork.rate(case, using="orchard@1", workspace=workspace).corrections == []


def test_a_correction_that_pins_its_predecessors_set_of_the_same_name_has_none_of_its_faults(tmp_path):
    workspace = copy_fictional(tmp_path)
    (workspace / "tables/orchard-tables").rename(workspace / "tables/orchard")
    edit(workspace / "rules/orchard/1/methodology.yaml", "orchard-tables@1", "orchard@1")
    for folder in ("orchard/1.1", "grove/1"):
        shutil.copytree(workspace / "rules/orchard/1", workspace / "rules" / folder)
    register_correction(workspace, "step", {"steps": ["score"]})
    register_correction(workspace, "table", {"tables": ["size"]})

    def named(using):
        return [note.id for note in notchwork.rate(CASES["given"], using=using, workspace=workspace).corrections]

    assert (named("orchard@1"), named("orchard@1.1")) == (["step", "table"], [])
    # Another methodology shares the table, and not the step.
    assert named("grove@1") == ["table"]


def test_a_mend_that_cannot_be_used_says_why(tmp_path):
    workspace = copy_fictional(tmp_path)
    register_correction(workspace, "ours", {"steps": ["score"]}, mended_in={"versions": ["orchard@1.1"]})

    def mend():
        result = notchwork.rate({"methodology": "orchard", **CASES["given"]}, using="orchard@1", workspace=workspace)
        return result.corrections[0].mended_in

    notchwork.draft("orchard@1", "1.1", workspace=workspace)
    assert mend() == "orchard@1.1 (not yet published)"
    notchwork.publish("orchard@1.1", note="Mended.", workspace=workspace)
    assert mend() == "orchard@1.1"
    notchwork.withdraw("orchard@1.1", reason="Worse.", workspace=workspace)
    assert mend() == "orchard@1.1 (withdrawn)"
