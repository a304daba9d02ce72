"""What a spreadsheet or a printed table gives is read as it was meant, or refused."""

from copy import deepcopy

import pytest

from notchwork.catalog.yaml_reader import read_yaml
from notchwork.governance.editing.boundaries import with_neighbours_moved
from notchwork.governance.editing.grids import Cell, Row, grid_of
from notchwork.governance.editing.printed_bands import respelt_band
from notchwork.governance.editing.typed_figures import misread_figures

HEAD = "title: T\nsource: S\nbasis: published\n"
RATES = "curve: {1: 0.1%, 2: 0.2%}"
SIZES = "bands: {x <= 500m: 1, x > 500m: 2}"


def hints(body, *rows):
    """Each row is a heading and a value, typed over the table from its top."""
    old = grid_of(read_yaml(HEAD + body, ""))
    new = deepcopy(old)
    new.rows += [Row([""], [Cell("")]) for _ in rows[len(old.rows) :]]
    for row, (heading, value) in zip(new.rows, rows, strict=False):
        row.headings[0], row.cells[0].value = heading, value
    return [(each.place.cell, each.hint.split(";")[0]) for each in misread_figures(old, new, "t.yaml")]


@pytest.mark.parametrize(
    ("body", "rows", "where", "hint"),
    [
        (RATES, [("1", "0.15")], "row 1, column 1", "write 0.15% or 15%"),
        (RATES, [("1", "0.1%"), ("2", "0.2%"), ("3", "0,3")], "row 3, column 1", "write 0.3% or 30%"),
        (SIZES, [("x <= 600", "1")], "row 1", "write 600m or 0.0006m"),
        ("parameters: {fee: 25bp}", [("fee", "0.5")], "row 1, column 1", "write 0.5bp or 5000bp"),
        ("parameters: {a: {value: n/a, type: percent}}", [("a", "0.8")], "row 1, column 1", "write 0.8% or 80%"),
        ("parameters: {a: [1%, 2%]}", [("a", "[1%, 1.5]")], "row 1, column 1", "write 1.5% or 150%"),
        ("parameters: {floor: 1500}", [("floor", "1.600")], "row 1, column 1", "write 1600 or 1.6000"),
        ("lookup: {a: 1, b: 2}", [("a", "2,5"), ("b", "1.250")], "row 2, column 1", "write 1250 or 1.2500"),
    ],
)
def test_a_figure_that_may_have_changed_its_sense_is_refused_with_both_readings(body, rows, where, hint):
    assert hints(body, *rows) == [(where, hint)]


@pytest.mark.parametrize(
    ("body", "row"), [("parameters: {a: [1, 2]}", ("a", "[1,5, 2]")), ("lookup: {a: 1}", ("2,5", "1"))]
)
def test_a_decimal_comma_does_not_split_a_figure_in_two(body, row):
    [(_, hint)] = hints(body, row)
    assert hint.startswith("write decimals with a dot")


@pytest.mark.parametrize(
    ("body", "rows"),
    [
        (RATES, [("1", "0"), ("2.5", "1.234%"), ("3", "25bp"), ("4", "n/a")]),
        (SIZES, [("x <= 1bn", "1,5"), ("x > 1bn", "3")]),
        ("parameters: {a: 0.8, b: 2x, c: 5%}", [("a", "1.125"), ("b", "3"), ("c", "5%"), ("months", "12")]),
        ("parameters: {floor: 1500}", [("floor", "1.6000")]),
        ("lookup: {a: 1}", [("1, 2", "1")]),
    ],
)
def test_a_clear_figure_passes(body, rows):
    assert hints(body, *rows) == []


@pytest.mark.parametrize(
    ("printed", "band"),
    [
        ("≤ 25%", "x <= 25%"),
        (">-1,5x", "x > -1,5x"),
        ("> 25% and ≤ 45%", "25% < x <= 45%"),
        ("≥2 - <3.5", "2 <= x < 3.5"),
        ("]25%; 45%]", "25% < x <= 45%"),
        ("[1,5; 2)", "1,5 <= x < 2"),
        *((text, text) for text in ("25% – 45%", "< BBB", "[1, 2]", "x ≤ 5", "> 5 and < 2")),
    ],
)
def test_a_printed_band_is_respelt_only_if_it_says_which_limits_it_holds(printed, band):
    assert respelt_band(printed) == band


def test_a_printed_band_moves_its_neighbour():
    assert with_neighbours_moved(["< 25%", "x > 30%"], 0, "x <= 30%") == ["x < 25%", "x >= 25%"]
