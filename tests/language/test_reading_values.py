"""Numbers, dates, intervals and formulas, as people write them."""

from datetime import date

import pytest

from notchwork.language.dates import read_date
from notchwork.language.findings import UnreadableError
from notchwork.language.formulas import parse_formula
from notchwork.language.intervals import read_interval
from notchwork.language.numbers import read_number, write_number
from notchwork.language.scales import Scale
from notchwork.language.types import BOOLEAN, PERCENT, ValueType


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[("5.5%", 0.055), ("5 %", 0.05), ("5,5\u00a0%", 0.055), ("25bp", 0.0025), ("3.4x", 3.4), ("3,4 ×", 3.4)],
        *[("2.4bn", 2.4e9), ("600k", 6e5), ("EUR 1.5m", 1.5e6), ("€1.234,5", 1234.5), ("1 234,5 €", 1234.5)],
        *[("1e5", 1e5), ("010", 10), ("1.234", 1.234), ("1,234.5", 1234.5), ("1,234,567", 1234567), ("12-", -12)],
        *[("(1.2)", -1.2), ("(5%)", -0.05), ("−2", -2), ("-€5", -5), ("+3", 3), (".5", 0.5), ("0,123", 0.123)],
    ],
)
def test_number(text, number):
    assert read_number(text) == number


@pytest.mark.parametrize(
    "text",
    ["", "nan", "inf", "1e999", "1..2", "1,23,4", "12 34", "1_000", "0x10", "--1", "(-1)", "5%%", "1-2", "12€50"],
)
def test_what_is_no_number(text):
    with pytest.raises(UnreadableError):
        read_number(text)


def test_a_comma_that_could_be_either_mark_is_refused():
    with pytest.raises(UnreadableError, match=r"'1,234' could be 1234 or 1\.234"):
        read_number("1,234")


@pytest.mark.parametrize(
    ("value_type", "text", "message"),
    [
        (PERCENT, "3x", "is not a percentage"),
        (ValueType("amount", unit="EUR"), "$5m", "is in USD, and the rules need EUR"),
        (ValueType("number"), "5%", "is not a number"),
        (ValueType("integer"), "1.5", "is not a whole number"),
        (BOOLEAN, "maybe", "neither yes nor no"),
        (ValueType("choice", ("well", "mild")), "wel", "not one of the choices"),
    ],
)
def test_a_value_of_the_wrong_type(value_type, text, message):
    with pytest.raises(UnreadableError, match=message):
        value_type.read(text)


def test_a_rating_in_lower_case_or_with_a_typographic_minus():
    rating = ValueType("rating", scale=Scale(("BBB+", "BBB", "BBB-"), 2))
    assert [rating.read(text) for text in ("bbb", "BBB−", "bbb –", " Bbb+")] == ["BBB", "BBB-", "BBB-", "BBB+"]


@pytest.mark.parametrize(
    "text",
    [
        *["2025-06-30", "30.06.2025", "30/06/2025", "6/30/2025", "30 June 2025", "Jun 30, 2025", "30-Jun-2025"],
        *["20250630", "2025-06-30T00:00:00", "30. Juni 2025"],
    ],
)
def test_date(text):
    assert read_date(text) == date(2025, 6, 30)


@pytest.mark.parametrize(
    ("text", "message"),
    [("01/02/2025", "2025-02-01 or 2025-01-02"), ("30/06/25", "not a date"), ("2025-02-30", "not a date")],
)
def test_a_date_in_doubt(text, message):
    with pytest.raises(UnreadableError, match=message):
        read_date(text)


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [
        ("10% < x <= 20%", [0.1 + 1e-9, 0.2, 0.2 + 1e-16], [0.1, 0.4 - 0.3, 0.2 + 1e-9]),
        ("20 ≥ x > 10", [20, 11], [10, 21]),
        ("x = 3", [3, 0.1 * 3 * 10], [3.000001]),
        ("5 > x", [-1e99], [5]),
    ],
)
def test_interval(text, inside, outside):
    interval = read_interval(text)
    assert interval.holds(inside).all()
    assert not interval.holds(outside).any()
    assert read_interval(str(interval)) == interval


@pytest.mark.parametrize("text", ["10 to 20", "x", "1 < x > 2", "5 < x < 1", "1 < x < 1", "x < y", "1 < 2 < x"])
def test_what_is_no_interval(text):
    with pytest.raises(UnreadableError):
        read_interval(text)


@pytest.mark.parametrize(
    "text",
    [
        *["a.__class__", "__import__('os').system('x')", "(lambda: 1)()", "[x for x in a]", "a[0]", "f'{a}'", "a; b"],
        *["(a := 1)", "f(*a)", "f(**a)", "a << 9", "None", "'a'.upper()", "import os", "a # + b", "1j", "9" * 400],
        *["(" * 500 + "a" + ")" * 500, "-" * 3000 + "a", "a+" * 3000 + "a"],
    ],
    ids=lambda text: text[:12],
)
def test_a_formula_cannot_reach_python(text):
    with pytest.raises(UnreadableError):
        parse_formula(text)


@pytest.mark.parametrize(("value", "written"), [(1.46e-7, "0.0000146%"), (-1.92e-7, "-0.0000192%")])
def test_a_very_small_number_is_written_with_its_own_digits_alone(value, written):
    assert write_number(value, "%") == written
