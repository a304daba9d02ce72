"""`impact` follows numeric outputs beside the ratings."""

import csv

import pytest

import notchwork
from support import copy_fictional, edit, refusal_of, run_cli

MANIFEST = "rules/orchard/2/methodology.yaml"
# Clay scores 2 and then 3, at a weight of a fifth. Loam is untouched.
BOOK = [
    {"id": "clay", "debt_ratio": "40%", "land_value": "2m", "soil": "clay"},
    {"id": "loam", "debt_ratio": "40%", "land_value": "2m", "soil": "loam"},
    {"id": "broken", "debt_ratio": "40%", "soil": "clay"},
]


@pytest.fixture
def workspace(tmp_path):
    folder = copy_fictional(tmp_path)
    notchwork.draft("orchard@1", "2", workspace=folder)
    edit(folder / "tables/orchard-tables/2/soil-quality.yaml", "clay: 2", "clay: 3")
    return folder


def impact(workspace, book=BOOK, **options):
    return notchwork.impact("orchard@1", "orchard@2", book, workspace=workspace, **options)


def test_a_declared_figure_is_followed_and_leaves_the_ratings_as_they_were(workspace):
    plain = impact(workspace)
    edit(workspace / MANIFEST, "rated:", "followed: [score]\nrated:")
    study = impact(workspace)
    assert study.figures.select("id", "before", "after", "change", "causes").rows() == [
        ("clay", 2, 2.2, 0.2, "soil_quality: clay: 2 → 3"),
        ("loam", 1.8, 1.8, 0, None),
    ]
    (moves,) = study.to_dict()["followed"]
    assert (moves["higher"], moves["lower"], moves["unchanged"], moves["median_change"]) == (1, 0, 1, 0.2)
    assert study.table.equals(plain.table)
    assert (study.upgrades, study.downgrades, study.unchanged, study.migration) == (0, 0, 2, plain.migration)
    assert (plain.followed, "change" in plain.stamped_table()) == ([], False)


def test_any_number_can_be_followed_on_request_and_by_row(workspace):
    edit(workspace / "tables/north/2/prices.yaml", "60%", "80%")
    loans = [{"id": "clay", "name": "Bank", "amount": "1m", "seniority": 1}]
    study = impact(workspace, follow="loans.recovery", collections={"loans": loans})
    assert study.figures.select("id", "item", "before", "after", "causes").rows() == [
        ("clay", "Bank", 0.8, 0.4, "climate.price_fall: 60% → 80%")
    ]


def test_a_figure_that_only_one_version_gives_is_counted_apart(workspace):
    edit(workspace / "rules/orchard/2/rules.yaml", "when: not indoors", 'when: not indoors and soil != "loam"')
    (moves,) = impact(workspace, follow="soil_score").followed
    assert (moves.higher, moves.unchanged, moves.one_sided) == (1, 0, 1)


def test_only_a_number_can_be_followed(workspace):
    assert "rating cannot be followed" in refusal_of(impact, workspace, follow="rating")
    assert "did you mean score" in refusal_of(impact, workspace, follow="scor")
    edit(workspace / MANIFEST, "rated:", "followed: [rating]\nrated:")
    assert "rating is followed, and is not a number" in refusal_of(impact, workspace)


def test_the_terminal_the_file_and_the_report_show_the_figures(workspace):
    (workspace / "book.csv").write_text("id,debt_ratio,land_value,soil\nclay,40%,2m,clay\n")
    options = ["--follow", "score", "-o", "moves.csv", "--report", "moves.html", "--workspace", "."]
    done = run_cli("impact", "orchard@1", "orchard@2", "book.csv", *options, cwd=workspace)
    assert "Median change of those that moved: +0.2" in done.stdout
    assert "+0.2" in (workspace / "moves.html").read_text(encoding="utf-8")
    with (workspace / "moves.csv").open(encoding="utf-8-sig") as file:
        assert [(row["output"], row["after"], row["change"]) for row in csv.DictReader(file)][-1] == (
            "score",
            "2.2",
            "0.2",
        )
