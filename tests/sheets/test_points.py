"""Figures under a header that says (%)."""

import pytest

from notchwork.sheets import blocks
from sheet_support import rated, rater, text_file


def read(folder, name, cells, **options):
    """The values, the rows that are doubted, and whether the column was said to be fractions."""
    text = f"id;{name} (%)\n" + "".join(f"K{at};{cell}\n" for at, cell in enumerate(cells.split()))
    result = rated(text_file(folder, text), name, **options)
    doubted = [f"doubt:{name}" in (flags or "") for flags in result.table["flags"]]
    return result.table[name].to_list(), doubted, [notice.code for notice in result.notices] == ["fractions"]


@pytest.mark.parametrize(
    "name, cells, values",
    [
        ("vacancy", "0.5 12", [0.005, 0.12]),
        ("vacancy", "1.5 0.9", [0.015, 0.009]),
        ("vacancy", "0 0", [0, 0]),
        ("vacancy", "0.5% 0.6", [0.005, 0.006]),
        ("gearing", "58 60", [0.58, 0.6]),
    ],
)
def test_points_are_read_in_silence(tmp_path, name, cells, values):
    assert read(tmp_path, name, cells) == (values, [False, False], False)


@pytest.mark.parametrize(
    "name, cells, values", [("gearing", "0.58 1.05", [0.58, 1.05]), ("vacancy", "7% 0.07", [0.07, 0.07])]
)
def test_fractions_are_settled_by_the_plausible_range_or_by_their_neighbours(tmp_path, name, cells, values):
    assert read(tmp_path, name, cells) == (values, [False, False], True)


def test_what_nothing_settles_is_doubted(tmp_path):
    assert read(tmp_path, "vacancy", "0.07 0 90%") == ([0.0007, 0, 0.9], [True, False, False], False)
    assert read(tmp_path, "vacancy", "0.3% 0.5 60%")[1] == [False, True, False]
    assert [flag.name for flag in rater().result({"vacancy (%)": 0.07}, "vacancy").doubts] == ["doubt:vacancy"]
    assert rater().result({"vacancy (%)": 7}, "vacancy").doubts == []


@pytest.mark.parametrize("unit, value", [("%", 0.0007), ("fraction", 0.07)])
def test_a_column_map_settles_it(tmp_path, unit, value):
    columns = {"columns": {"vacancy (%)": {"unit": unit}}}
    assert read(tmp_path, "vacancy", "0.07", columns=columns) == ([value], [False], False)


def test_a_late_row_settles_the_early_ones(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "BLOCK_BYTES", 32)
    assert read(tmp_path, "gearing", "0.5 " * 20 + "58")[0] == [0.005] * 20 + [0.58]
    assert not any(read(tmp_path, "vacancy", "0.5 " * 20 + "12")[1])
