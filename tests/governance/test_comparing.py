"""`diff` and `impact`."""

import random
import re
import shutil

import openpyxl
import pytest

import notchwork
from support import copy_fictional, edit, refusal_of

RULES, TABLES, MANIFEST = "rules/orchard/2/rules.yaml", "tables/orchard-tables/2/", "rules/orchard/2/methodology.yaml"
LOWER_THRESHOLD = (TABLES + "debt.yaml", "50%: 2\n  50% <", "45%: 2\n  45% <")


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    return folder


def changes(workspace, *edits):
    """Those beyond the new pins, which every draft has."""
    for file, old, new in edits:
        edit(workspace / file, old, new)
    found = notchwork.diff("orchard@1", "orchard@2", workspace=workspace).changes
    return [change for change in found if change.kind != "pin" and change.after != "north@2"]


def rename(workspace, old, new):
    for file in (*workspace.glob("*/orchard*/2/*.yaml"),):
        file.write_text(re.sub(rf"\b{old}\b", new, file.read_text(encoding="utf-8")), encoding="utf-8")


def test_a_moved_threshold_gives_the_exact_range_and_what_it_reaches(workspace):
    (change,) = changes(workspace, LOWER_THRESHOLD)
    assert (change.name, change.detail, change.material) == ("debt", "45% < x <= 50%: 2 → 3", True)
    assert change.reaches == ("rating", "score", "loans.grade")


@pytest.mark.parametrize(
    ("edited", "described", "reaches"),
    [
        ((TABLES + "debt.yaml", "x <= 30%: 1\n  30% <", "x < 30%: 1\n  30% <="), "debt: x = 30%: 1 → 2", "score"),
        ((TABLES + "soil-quality.yaml", "clay: 2", "clay: 3"), "soil_quality: clay: 2 → 3", "score"),
        ((TABLES + "limits.yaml", "30", "20"), "frost_limit: 30 → 20", "flags"),
        ((TABLES + "grades.yaml", "at: D", "at: C"), "grades: notching: A to D → A to C", "rating"),
        (("tables/north/2/prices.yaml", "60%", "50%"), "climate.price_fall: 60% → 50%", "loans.grade"),
        ((RULES, "default: 0", "default: -1"), "notches: default: 0 → -1", "rating"),
        ((RULES, "x <= 200%", "x <= 100%"), "debt_ratio: range: 0% <= x <= 200% → 0% <= x <= 100%", "rating"),
        (
            (RULES, "(anchor, notches)", "(anchor, -notches)"),
            "rating: formula: notch(anchor, notches) → notch(anchor, -notches)",
            "rating",
        ),
        ((RULES, "require: not (", "require: ("), "no_frost_indoors: condition: not (indoors", "rating"),
    ],
)
def test_a_material_change(workspace, edited, described, reaches):
    (change,) = changes(workspace, edited)
    assert str(change).startswith(described)
    assert change.material
    assert reaches in change.reaches


@pytest.mark.parametrize(
    ("edited", "described"),
    [
        ((RULES, "label: Size", "label: Scale"), "size_score: label: Size → Scale"),
        ((TABLES + "size.yaml", "Table 2", "Table 9"), "size: source: Table 2 → Table 9"),
        ((TABLES + "limits.yaml", "30", "30\n  spare: 1"), "spare: added: 1"),
    ],
)
def test_an_editorial_change(workspace, edited, described):
    assert [(str(change), change.material) for change in changes(workspace, edited)] == [(described, False)]


def test_reformatting_reordering_and_respelling_are_no_change(workspace):
    shutil.move(workspace / RULES, workspace / RULES.replace("rules.yaml", "other.yaml"))
    moved = RULES.replace("rules.yaml", "other.yaml")
    assert (
        changes(
            workspace,
            (TABLES + "debt.yaml", "30% < x <= 50%: 2", "0.4 >= x > 0.30: 2.0\n  40% < x <= 0.5: 2"),
            (TABLES + "size.yaml", "  x >= 5m: 1\n  1m <= x < 5m: 2\n", "  1000k<=x<5e6: 2\n  x >= 5m: 1\n"),
            (TABLES + "soil-quality.yaml", "  loam: 1\n  clay: 2\n", "  clay: 2\n  loam: 1  # best\n"),
            (TABLES + "factor-weights.yaml", "debt_score: 50%", "debt_score: {weight: 0.5}"),
            (moved, "(debt_score, size_score, soil_score)", "( soil_score,debt_score, size_score=(size_score) )"),
            (moved, "frost_days > frost_limit", "frost_limit < frost_days"),
            (moved, "0% <= x <= 200%", "2 >= x >= 0"),
        )
        == []
    )


def test_renames_are_recognised(workspace):
    rename(workspace, "size_score", "scale_score")
    rename(workspace, "frost_limit", "frost_cap")
    rename(workspace, "loans", "debts")
    shutil.move(workspace / TABLES / "debt.yaml", workspace / TABLES / "gearing.yaml")
    found = changes(
        workspace, (RULES, "debt(debt_ratio)", "gearing(debt_ratio)"), (TABLES + "gearing.yaml", *LOWER_THRESHOLD[1:])
    )
    assert {(str(change), change.material) for change in found if change.kind != "manifest"} == {
        ("gearing: renamed: debt → gearing", False),
        ("gearing: 45% < x <= 50%: 2 → 3", True),
        ("scale_score: renamed: size_score → scale_score", True),
        ("frost_cap: renamed: frost_limit → frost_cap", False),
        ("debts: renamed: loans → debts", True),
    }


def test_either_side_may_be_a_folder_and_table_sets_compare_too(workspace, tmp_path):
    other = shutil.copytree(workspace, tmp_path / "other")
    edit(other / LOWER_THRESHOLD[0], *LOWER_THRESHOLD[1:])
    found = notchwork.diff("orchard@2", other / "rules/orchard/2", workspace=workspace)
    assert [change.detail for change in found.changes] == ["45% < x <= 50%: 2 → 3"]
    found = notchwork.diff("north", "south", workspace=workspace)
    assert [str(change) for change in found.changes if change.material] == ["price_fall: 60% → 20%"]
    assert "cannot be compared with a table set" in refusal_of(notchwork.diff, "north", "orchard", workspace=workspace)


def row(case_id, debt_ratio, land_value="2m", soil="clay", **others):
    return {"id": case_id, "debt_ratio": debt_ratio, "land_value": land_value, "soil": soil, **others}


def impact(workspace, book, **options):
    return notchwork.impact("orchard@1", "orchard@2", book, workspace=workspace, **options)


def test_impact_names_the_changes_that_moved_each_rating(workspace, tmp_path):
    changes(
        workspace,
        LOWER_THRESHOLD,
        (TABLES + "debt.yaml", "x <= 30%: 1\n  30% <", "x <= 35%: 1\n  35% <"),
        (TABLES + "size.yaml", "1m <= x < 5m: 2\n  x < 1m", "1.5m <= x < 5m: 2\n  x < 1.5m"),
        (TABLES + "soil-quality.yaml", "clay: 2", "clay: 3"),
        (RULES, "x <= 200%", "x <= 150%"),
    )
    book = [
        row("same", "40%"),  # 2 becomes 2.2
        row("down", "48%", soil="loam", land_value="0.5m"),  # 2.1 becomes 2.6
        row("up", "33%", soil="loam", land_value="6m"),  # 1.5 becomes 1
        row("joint", "40%", land_value="1.2m"),  # 2 becomes 2.3 by size, 2.2 by soil, and 2.5 by both
        row("lost", "180%"),
    ]
    study = impact(workspace, book, output=tmp_path / "impact.xlsx")
    assert study.moved.select("id", "before", "after", "notches", "causes").rows() == [
        ("down", "B", "C", -1, "debt: 45% < x <= 50%: 2 → 3"),
        ("up", "B", "A", 1, "debt: 30% < x <= 35%: 2 → 1"),
        ("joint", "B", "C", -1, "jointly: size: 1m <= x < 1.5m: 2 → 3 + soil_quality: clay: 2 → 3"),
    ]
    assert (study.upgrades, study.downgrades, study.unchanged) == (1, 2, 1)
    assert study.migration == {"B": {"A": 1, "B": 1, "C": 2}}
    assert study.unrated.select("id", "before", "after").rows() == [("lost", "C", None)]
    assert study.unrated["error"][0].startswith("orchard@2 cannot rate it: debt_ratio: 180% is outside")
    header, *rows = openpyxl.load_workbook(tmp_path / "impact.xlsx").active.values
    assert {"id", "before", "after", "notches", "causes"} <= set(header)
    assert (len(rows), rows[0][-1]) == (5, "orchard@2 (draft)")


def test_impact_follows_each_debt_class_in_a_folder_of_cases(workspace):
    changes(workspace, ("tables/north/2/prices.yaml", "60%", "75%"), (TABLES + "size.yaml", "x >= 5m: 1", "x >= 5m: 2"))
    study = impact(workspace, workspace / "rules/orchard/1/examples")
    assert study.table.select("item", "before", "after", "causes").rows() == [
        (None, "B", "B", None),
        ("Bank", "A", "B", "climate.price_fall: 60% → 75%"),
        ("Family", "B", "C", "climate.price_fall: 60% → 75%"),
    ]


def test_a_case_that_gives_no_rating_is_counted(workspace, tmp_path):
    (tmp_path / "case.yaml").write_text("inputs: {debt_ratio: 40%, soil: clay}\nexpect: {debt_score: 2}")
    (error,) = set(impact(workspace, tmp_path / "case.yaml").unrated["error"])
    assert error.startswith("neither version can rate it: it has no rating for want of land_value")
    assert notchwork.batch(tmp_path / "case.yaml", using="orchard", workspace=workspace).flags == {"no rating": 1}


def test_impact_across_a_renamed_input_a_new_input_and_changes_that_need_each_other(workspace, tmp_path):
    rename(workspace, "land_value", "site_value")
    changes(
        workspace,
        (RULES, "inputs:\n", "inputs:\n  pests: {label: Pests, type: number, source: §9}\n"),
        (RULES, "size_score, soil_score)", "size_score, soil_score, pests)"),
        (TABLES + "factor-weights.yaml", "debt_score: 50%", "debt_score: 25%\n  pests: 25%"),
        (TABLES + "soil-quality.yaml", "loam: 1", "loam: 2"),
    )
    (tmp_path / "case.yaml").write_text("inputs: {land_value: 2m, soil: clay, debt_ratio: 40%, pests: 4}")
    for book in ([row("a", "40%", pests=4)], tmp_path / "case.yaml"):
        ((after, causes),) = impact(workspace, book).table.select("after", "causes").rows()
        assert after == "C"
        assert causes.startswith("jointly: factor_weights: debt_score: 50% → 25%, pests: (none) → 25% + score: formula")


def test_a_what_if_on_a_new_input_is_tried_only_with_the_change_that_reads_it(workspace):
    """With the surcharge, debt of 48% scores 3, which is C. Neither change does that alone."""
    stressed = "  stressed: {label: S, what_if: {surcharge: 1}, formula: debt_score, source: §9, basis: published}\n"
    changes(
        workspace,
        (RULES, "inputs:\n", "inputs:\n  surcharge: {label: Surcharge, type: number, default: 0, source: §9}\n"),
        (RULES, "formula: debt(debt_ratio)", "formula: debt(debt_ratio) + surcharge"),
        (RULES, "\nsteps:\n", f"\nsteps:\n{stressed}"),
        (RULES, "formula: score_grade(score)", "formula: score_grade(max(score, stressed))"),
        (TABLES + "size.yaml", "x >= 5m: 1", "x >= 5m: 2"),
    )
    ((after, causes),) = impact(workspace, [row("a", "48%")]).table.select("after", "causes").rows()
    assert after == "C"
    assert causes.startswith("jointly: ") and "debt_score: formula" in causes and "anchor: formula" in causes
    assert "size" not in causes


SWAPS = [
    ("<=", "<"),
    (" > ", " >= "),
    ("not ", ""),
    (" / ", " * "),
    (" - ", " + "),
    ("false", "true"),
    ("sum_before", "running_sum"),
]
SWAPS += [
    ("clay", "loam"),
    (": B", ": C"),
    ("debt(", "size("),
    ("north@2", "south@1"),
    ("order=seniority", "order=amount"),
]


def mutate(workspace, draw):
    """Change one figure or word; or a figure wherever it stands in its file, as moving a threshold does."""
    file = draw.choice([*sorted(workspace.glob("tables/*/2/*.yaml")), *[workspace / RULES] * 6])
    text = file.read_text(encoding="utf-8")
    spots = [(found, str(int(found[0]) + draw.choice([-1, 1, 5]))) for found in re.finditer(r"(?<![§\w.@])\d+", text)]
    spots += [(found, new) for old, new in SWAPS for found in re.finditer(re.escape(old), text)]
    spots = [spot for spot in spots if not re.search(r"(source|format|based_on): [^,\n]*$", text[: spot[0].start()])]
    if spots:
        found, new = draw.choice(spots)
        everywhere = found[0].isdigit() and draw.random() < 0.5
        text = (
            re.sub(rf"\b{found[0]}(?=\D)", new, text)
            if everywhere
            else text[: found.start()] + new + text[found.end() :]
        )
        file.write_text(text, encoding="utf-8")


@pytest.mark.parametrize("seed", range(2))
def test_whenever_a_result_changes_diff_has_reported_a_material_change_that_reaches_it(workspace, seed):
    draw, outputs = random.Random(seed), ["rating", "score", "loans.grade", "flags"]
    book = [
        row(
            at,
            draw.choice([None, draw.randint(25, 86) / 100]),
            draw.choice([9e5, 1e6, 2e6, 5e6, 6e6]),
            draw.choice(["loam", "clay", "sand"]),
        )
        | {
            "indoors": draw.choice([None, True]),
            "notches": draw.choice([None, -3, 2]),
            "frost_days": draw.choice([None, None, 30, 31]),
        }
        for at in range(400)
    ]
    loans = [
        {"id": at // 2, "name": at, "amount": draw.uniform(1e5, 8e5), "seniority": draw.choice([None, 2])}
        for at in range(800)
    ]

    def results(version):
        return notchwork.batch(
            book, using=f"orchard@{version}", collections={"loans": loans}, workspace=workspace
        ).table

    before, moved = results(1), 0
    originals = {file: file.read_bytes() for file in workspace.glob("*/*/2/*.yaml")}
    for _ in range(70):
        for file, content in originals.items():
            file.write_bytes(content)
        for _ in range(draw.choice([1, 1, 2])):
            mutate(workspace, draw)
        try:
            after = results(2)
        except notchwork.NotchworkError:
            continue  # the mutant is no rulebook
        reached = {name for change in changes(workspace) if change.material for name in change.reaches}
        rated = before["error"].is_null() & after["error"].is_null()
        differing = {name for name in outputs if not before[name].filter(rated).equals(after[name].filter(rated))}
        assert differing <= reached
        assert reached or before["error"].is_null().equals(after["error"].is_null())
        moved += bool(differing)
    assert moved > 12


def moves(workspace, book, **options):
    table = notchwork.impact("orchard@1", "orchard@2", book, workspace=workspace, **options).table
    return table.select("before", "after", "error").rows()


def test_a_rename_alone_moves_no_rating_in_a_table(workspace):
    """Scores 2, 1 (overridden) and 2 give 1.7, which is B, and one notch down C. The loan recovers 80%."""
    for old, new in (("size_score", "scale_score"), ("loans", "debts"), ("notches", "steps_up")):
        rename(workspace, old, new)
    edit(workspace / RULES, "label: Soil,", "label: Ground,")
    edit(workspace / RULES, "label: Land value,", "label: Worth,")
    row = {"id": "a", "Land value (EUR m)": 2, "soil": "clay", "Notches": -1}
    book = [row | {"override:size_score": 1, "reason:size_score": "A purchase is signed."}]
    assert moves(workspace, book, collections={"loans": [{"id": "a", "amount": "1m"}]}) == [("C", "C", None)] * 2


def test_a_renamed_collection_moves_no_rating_in_a_case(workspace, tmp_path):
    """Each score is 2, which is B. The loan recovers 80%."""
    rename(workspace, "loans", "debts")
    (tmp_path / "case.yaml").write_text("inputs: {land_value: 2m, soil: clay, loans: [{amount: 1m}]}")
    assert moves(workspace, tmp_path / "case.yaml") == [("B", "B", None)] * 2


def test_a_slot_reads_a_set_by_name_so_a_rename_there_is_material(workspace):
    edit(workspace / "tables/north/2/prices.yaml", "price_fall", "price_drop")
    (change,) = notchwork.diff("north@1", "north@2", workspace=workspace).changes
    assert (str(change), change.material) == ("price_drop: renamed: price_fall → price_drop", True)


CLIMATES = [
    {"id": climate, "climate": climate, "land_value": 1e6, "soil": "clay"}
    for climate in ("north @1", "north", "south@1")
]
ONE_LOAN = {"loans": [{"id": case["id"], "name": "Bank", "amount": 4e5} for case in CLIMATES]}


@pytest.mark.parametrize("jobs", [1, 2])
def test_impact_of_a_set_moves_only_the_cases_that_choose_it(workspace, jobs):
    # After a fall of 60%, land of 1m covers a loan of 0.4m in full. After 90% it covers a quarter.
    changes(workspace, ("tables/north/2/prices.yaml", "60%", "90%"))
    study = notchwork.impact(
        "north@1", "north@2", CLIMATES, collections=ONE_LOAN, using="orchard@1", jobs=jobs, workspace=workspace
    )
    cause = "climate.price_fall: 60% → 90%"
    assert study.moved.select("id", "item", "causes").rows() == [("north @1", "Bank", cause), ("north", "Bank", cause)]
    assert (study.downgrades, study.upgrades, study.unrated.height) == (2, 0, 0)
    stamps = study.stamped_table().select("version_before", "version_after", "using")
    assert stamps.row(0) == ("north@1", "north@2 (draft)", "orchard@1")


@pytest.mark.parametrize(
    ("before", "after", "using", "words"),
    [
        ("north@1", "north@2", None, "north@1 is a table set, which cannot rate alone"),
        ("orchard@1", "orchard@2", "orchard", "--using is for two table sets"),
        ("orchard-tables@1", "orchard-tables@2", "orchard", "orchard-tables@1 fits no table slot of orchard@1"),
    ],
)
def test_impact_refuses_sets_that_it_cannot_rate_with(workspace, before, after, using, words):
    assert words in refusal_of(notchwork.impact, before, after, CLIMATES, using=using, workspace=workspace)
